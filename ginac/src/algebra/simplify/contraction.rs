//! The addition theorems, read from right to left: two terms of a sum become one.
//!
//! With a common factor `m`, and for the circular family:
//!
//! | Terms | Become |
//! |---|---|
//! | `m*sin(a)*cos(b) ± m*cos(a)*sin(b)` | `m*sin(a ± b)` |
//! | `m*cos(a)*cos(b) ∓ m*sin(a)*sin(b)` | `m*cos(a ± b)`, also if `a` is `b` |

use super::angles::Family;
use super::ring::Ring;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, ProductBuilder, SumBuilder};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;
use crate::{Result, budget};

/// The exponents of the cosine and the sine of each angle in turn, without trailing zeros.
type Exponents = Vec<u64>;

fn trimmed(mut exponents: Exponents) -> Exponents {
    exponents.truncate(exponents.iter().rposition(|&k| k > 0).map_or(0, |last| last + 1));
    exponents
}

/// Returns `exponents` with the factors at `removed` exchanged for those at `added`, if it has them.
fn exchanged(exponents: &[u64], removed: [usize; 2], added: &[usize]) -> Option<Exponents> {
    let needed = 1 + u64::from(removed[0] == removed[1]);
    if !removed.iter().all(|&place| exponents.get(place).is_some_and(|&k| k >= needed)) {
        return None;
    }
    let mut result = exponents.to_vec();
    result.resize(added.iter().fold(result.len(), |length, &place| length.max(place + 1)), 0);
    removed.iter().for_each(|&place| result[place] -= 1);
    added.iter().for_each(|&place| result[place] += 1);
    Some(trimmed(result))
}

struct TrigPolynomial {
    angles: Vec<(Family, Ex)>,
    /// A term that has been used up stays, with the coefficient 0.
    terms: Vec<(Exponents, Integer)>,
    places: Map<Exponents, usize>,
}

impl TrigPolynomial {
    fn add(&mut self, exponents: Exponents, coefficient: Integer) {
        let place = *self.places.entry(exponents).or_insert_with_key(|exponents| {
            self.terms.push((exponents.clone(), Integer::ZERO));
            self.terms.len() - 1
        });
        self.terms[place].1 += coefficient;
    }

    /// Returns the index of the sum or difference of two angles, and the sign that its sine takes.
    fn combined(&mut self, a: usize, b: usize, is_sum: bool) -> Result<(usize, i64)> {
        let ((family, a), (_, b)) = (&self.angles[a], &self.angles[b]);
        let angle = if is_sum { a.try_add(b)? } else { a.try_sub(b)? };
        let sign = if angle.terms().next().is_some_and(|term| term.1.csgn() < 0) { -1 } else { 1 };
        let angle = (*family, angle.scale(&sign.into())?);
        let index =
            self.angles.iter().position(|known| *known == angle).unwrap_or(self.angles.len());
        if index == self.angles.len() {
            self.angles.push(angle);
        }
        Ok((index, sign))
    }

    /// Joins all pairs of terms that the theorems join for two angles, and tells whether any were.
    fn contract(&mut self, a: usize, b: usize) -> Result<bool> {
        let ([ca, sa], [cb, sb]) = ([2 * a, 2 * a + 1], [2 * b, 2 * b + 1]);
        let (mut changed, is_circular) = (false, self.angles[a].0 == Family::Circular);
        for (first, second, is_sine) in [([sa, cb], [ca, sb], true), ([ca, cb], [sa, sb], false)] {
            for place in (0..self.terms.len()).filter(|_| a != b || !is_sine) {
                let (exponents, coefficient) = &self.terms[place];
                let partner =
                    exchanged(exponents, first, &second).and_then(|p| self.places.get(&p));
                let Some(&partner) = partner.filter(|_| !coefficient.is_zero()) else { continue };
                if coefficient.abs() != self.terms[partner].1.abs() {
                    continue;
                }
                let is_sum = (*coefficient == self.terms[partner].1) == (is_sine || !is_circular);
                let (index, sign) = self.combined(a, b, is_sum)?;
                let added = [2 * index + usize::from(is_sine)];
                let added =
                    if self.angles[index].1.is_zero() && !is_sine { &[][..] } else { &added };
                let joined = exchanged(&self.terms[place].0, first, added).unwrap_or_default();
                let coefficient = std::mem::take(&mut self.terms[place].1);
                self.terms[partner].1 = Integer::ZERO;
                self.add(joined, if is_sine && sign < 0 { -coefficient } else { coefficient });
                changed = true;
            }
        }
        Ok(changed)
    }
}

/// Contracts a polynomial in cosines and sines as far as it goes; `None` if no two terms join.
pub(super) fn contracted(ring: &Ring, poly: &Poly) -> Result<Option<Ex>> {
    let degrees = poly.degrees();
    let occurring =
        Vec::from_iter(ring.angles.iter().filter(|a| a.variables.iter().any(|&v| degrees[v] > 0)));
    let angles = occurring.iter().map(|angle| (angle.family, angle.value.clone())).gather();
    let mut sum = TrigPolynomial { angles, terms: Vec::new(), places: Map::default() };
    let mut exponents = degrees;
    for term in 0..poly.len() {
        poly.exponents(term, &mut exponents);
        let own = occurring.iter().flat_map(|angle| angle.variables).map(|v| exponents[v]);
        sum.add(trimmed(own.gather()), poly.coefficient(term));
    }
    let (mut changed, mut b) = (false, 0);
    while b < sum.angles.len() {
        for a in (0..=b).rev() {
            budget::poll()?;
            changed |= sum.angles[a].0 == sum.angles[b].0 && sum.contract(a, b)?;
        }
        b += 1;
    }
    if !changed {
        return Ok(None);
    }
    let calls = sum.angles.iter().map(|(family, angle)| family.cosine_and_sine(angle));
    let (calls, mut result) = (calls.gather::<Result<Vec<_>>>()?, SumBuilder::new());
    for (exponents, coefficient) in sum.terms.into_iter().filter(|term| !term.1.is_zero()) {
        let mut product = ProductBuilder::from(Number::from(coefficient));
        for (call, exponent) in calls.iter().flatten().zip(exponents).filter(|power| power.1 > 0) {
            product.push_power(call, &exponent.into())?;
        }
        result.add(&product.finish()?);
    }
    Ok(Some(result.finish()))
}
