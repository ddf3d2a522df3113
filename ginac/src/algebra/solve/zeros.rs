//! The common zeros of polynomials, as expressions.

use std::sync::Arc;

use super::numerical::is_zero;
use super::polynomial::{irreducible_roots, roots_from};
use crate::algebra::simplify::Ring;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder};
use crate::kernel::poly::Poly;
use crate::kernel::poly::groebner::{MonomialOrder, Zeros, parametric_basis};
use crate::kernel::poly::roots::{FloatPoly, IsolatedRoots, locate};
use crate::{Error, Result, budget};

/// The roots of the irreducible polynomials met so far, in discs and by name.
#[derive(Default)]
struct RootSets(Vec<(Arc<IsolatedRoots>, Vec<Ex>)>);

impl RootSets {
    /// Returns the places of the sets of the factors of `poly`.
    fn of(&mut self, poly: &Poly) -> Result<Vec<usize>> {
        let mut places = Vec::new();
        for (factor, _) in poly.factor()?.factors {
            let coefficients = factor.to_dense(0)?;
            let place = self.0.iter().position(|set| set.0.coefficients() == coefficients);
            places.push(place.unwrap_or(self.0.len()));
            if place.is_none() {
                let roots = Arc::new(IsolatedRoots::new(coefficients)?);
                let names = irreducible_roots(roots.coefficients(), &|| Ok(roots.clone()))?;
                self.0.push((roots, names));
            }
        }
        Ok(places)
    }
}

/// Returns the zeros of polynomials over the integers, or `None` if they are infinitely many.
///
/// Each coordinate is named as a root of its own minimal polynomial. Which root it is, an enclosure
/// of its value at the separating root decides.
pub(super) fn rational_zeros(polys: &[Poly], variables: usize) -> Result<Option<Vec<Vec<Ex>>>> {
    let Some(zeros) = Zeros::of(polys, variables)? else { return Ok(None) };
    let mut sets = RootSets::default();
    let separating = sets.of(&zeros.separating)?;
    let values =
        zeros.eliminants.iter().map(|eliminant| sets.of(eliminant)).gather::<Result<Vec<_>>>()?;
    let floats = |poly: &Poly| poly.to_dense(0).map(|coefficients| FloatPoly::new(&coefficients));
    let (numerators, denominator) = (
        zeros.numerators.iter().map(floats).gather::<Result<Vec<_>>>()?,
        floats(&zeros.denominator)?,
    );
    let mut points = Vec::new();
    for roots in separating.iter().map(|&place| &sets.0[place].0) {
        for index in 0..roots.degree() {
            let (mut point, mut known) = (Vec::new(), Vec::new());
            for (numerator, places) in numerators.iter().zip(&values) {
                let candidates = Vec::from_iter(places.iter().map(|&place| &*sets.0[place].0));
                let found = locate(&candidates, &mut |bits| {
                    let level =
                        known.iter().position(|(own, _, _)| *own == bits).unwrap_or(known.len());
                    if level == known.len() {
                        let root = roots.refined(index, bits)?;
                        known.push((bits, denominator.evaluate(&root, bits), root));
                    }
                    Ok(numerator.evaluate(&known[level].2, bits).over(&known[level].1, bits))
                })?;
                let (set, root) =
                    found.ok_or(Error::NoConvergence { method: "the modular Gröbner basis" })?;
                point.push(sets.0[places[set]].1[root].clone());
            }
            points.push(point);
        }
    }
    Ok(Some(points))
}

/// Returns the zeros in the first `unknowns` variables for generic values of the others, or `None`
/// if they are infinitely many. `write` converts a polynomial in those others.
///
/// In a lexicographic basis, the values of one unknown over a zero in the later ones are the roots
/// of the least member whose leading coefficient does not vanish there (P. Gianni, and
/// M. Kalkbrener, both in EUROCAL '87).
pub(super) fn parametric_zeros(
    polys: &[Poly],
    unknowns: usize,
    ring: &Ring,
    write: &dyn Fn(&Poly) -> Result<Ex>,
) -> Result<Option<Vec<Vec<Ex>>>> {
    let is_independent = ring.is_independent();
    let vanishes =
        |poly: &Poly| Ok(!is_independent && !poly.is_constant() && is_zero(&write(poly)?)?);
    let basis = parametric_basis(polys, unknowns, MonomialOrder::Lexicographic, &vanishes)?;
    let first_unknown = |poly: &Poly| (0..unknowns).find(|&v| poly.degree(v) > 0);
    if basis.iter().any(|member| first_unknown(member).is_none()) {
        return Ok(Some(Vec::new()));
    }
    let mut points = vec![vec![Ex::ZERO; unknowns]];
    for unknown in (0..unknowns).rev() {
        let members =
            Vec::from_iter(basis.iter().filter(|member| first_unknown(member) == Some(unknown)));
        if members
            .iter()
            .all(|member| first_unknown(&member.leading_coefficient_in(unknown)).is_some())
        {
            return Ok(None);
        }
        for point in std::mem::take(&mut points) {
            for member in &members {
                let at_point = |k: u64| {
                    value_at(&member.coefficient_in(unknown, k), unknown + 1, &point, write)
                };
                if is_zero(&at_point(member.degree(unknown))?)? {
                    continue;
                }
                let coefficients =
                    (0..=member.degree(unknown)).map(at_point).gather::<Result<Vec<_>>>()?;
                for root in super::distinct(roots_from(&coefficients)?)? {
                    points.push([&point[..unknown], &[root], &point[unknown + 1..]].concat());
                }
                break;
            }
        }
    }
    Ok(Some(points))
}

/// Substitutes the entries of `point` from `first` on for their variables.
fn value_at(
    poly: &Poly,
    first: usize,
    point: &[Ex],
    write: &dyn Fn(&Poly) -> Result<Ex>,
) -> Result<Ex> {
    budget::poll()?;
    let Some(value) = point.get(first) else { return write(poly) };
    let mut sum = SumBuilder::new();
    for (k, coefficient) in poly.coefficients_in(first) {
        let coefficient = value_at(&coefficient, first + 1, point, write)?;
        sum.add(&if k == 0 { coefficient } else { coefficient.times(&value.try_pow(k)?)? });
    }
    Ok(sum.finish())
}
