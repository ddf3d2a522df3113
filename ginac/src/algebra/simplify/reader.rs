//! From an expression to its value in a [`Ring`], within an allowance of work.

use super::ring::{Generator, Quotient, Ring, atom_of};
use super::skeleton::Skeleton;
use crate::algebra::solve::AlgebraicNumber;
use crate::expr::{Ex, Memo};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;
use crate::{Error, Limit, Result, budget};

/// The answer for an expression that is not worth multiplying out.
const TOO_LARGE: Error = Error::Limit(Limit::Terms);

pub(super) struct Reader<'a> {
    ring: &'a Ring,
    skeleton: Skeleton<'a>,
    /// The products of terms that may still be formed.
    allowance: u64,
    memo: Memo<Quotient>,
}

impl<'a> Reader<'a> {
    pub fn new(ring: &'a Ring, skeleton: Skeleton<'a>, allowance: u64) -> Self {
        Self { ring, skeleton, allowance, memo: Memo::default() }
    }

    /// Returns the polynomial that defines a variable, if there is one.
    pub fn relation(&mut self, variable: usize) -> Result<Option<Poly>> {
        const HIGHEST_ROOT: i64 = 64;
        let (count, (generator, unit)) = (self.ring.count(), &self.ring.generators[variable]);
        let own = Poly::variable(count, variable);
        match generator {
            Generator::Plain(atom) if *atom == Ex::i() => {
                Ok(Some(own.pow(2)?.add(&Poly::one(count))))
            }
            Generator::Plain(atom) => {
                let minimal = |root: &AlgebraicNumber| {
                    root.minimal_polynomial().remap(count, &[(variable, 1)])
                };
                atom.downcast_ref().map(minimal).transpose()
            }
            Generator::Power(base, exponent) if exponent.is_one() => {
                let Some(degree) = unit.denom().to_i64().filter(|&q| q <= HIGHEST_ROOT) else {
                    return Ok(None);
                };
                let Quotient { numer, denom } = self.read(base)?.cancelled()?;
                Ok(Some(own.pow(degree as u64)?.mul(&denom)?.sub(&numer)))
            }
            _ => Ok(None),
        }
    }

    fn mul(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        if a.is_one() || b.is_one() {
            return Ok(if a.is_one() { b.clone() } else { a.clone() });
        }
        let words = 1 + (a.coefficient_bits() + b.coefficient_bits()) / 128;
        self.allowance =
            self.allowance.checked_sub((a.len() * b.len()) as u64 * words).ok_or(TOO_LARGE)?;
        a.mul(b)
    }

    pub fn read(&mut self, ex: &Ex) -> Result<Quotient> {
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| {
                // Terms over one denominator are added first.
                let mut groups = Vec::<(Poly, Vec<Poly>)>::new();
                for (monomial, coefficient) in ex.terms() {
                    budget::poll()?;
                    let Quotient { numer, denom } = this.read_term(monomial, coefficient)?;
                    this.allowance =
                        this.allowance.checked_sub(groups.len() as u64 / 8).ok_or(TOO_LARGE)?;
                    match groups.iter_mut().find(|group| group.0 == denom) {
                        Some(group) => group.1.push(numer),
                        None => groups.push((denom, vec![numer])),
                    }
                }
                let count = this.ring.count();
                let mut total = Quotient::from(Poly::zero(count));
                for (denom, numerators) in groups {
                    let (_, ours, theirs) = total.denom.gcd_cofactors(&denom)?;
                    let more = this.mul(&Poly::sum(count, numerators), &ours)?;
                    total.numer = this.mul(&total.numer, &theirs)?.add(&more);
                    total.denom = this.mul(&total.denom, &theirs)?;
                }
                Ok(total)
            },
        )
    }

    fn read_term(&mut self, monomial: &Ex, coefficient: &Number) -> Result<Quotient> {
        let count = self.ring.count();
        let whole =
            |number: Number| Poly::constant(count, number.to_integer().unwrap_or(Integer::ONE));
        let mut sides = match atom_of(coefficient).and_then(|atom| self.ring.variable_of(&atom)) {
            None if coefficient.is_zero() => [Poly::zero(count), Poly::one(count)],
            None => [whole(coefficient.numer()), whole(coefficient.denom())],
            Some(atom) if coefficient.is_exact() => {
                let numer = coefficient.numer();
                let imaginary = Poly::variable(count, atom).mul(&whole(numer.imag_part()))?;
                [whole(numer.real_part()).add(&imaginary), whole(coefficient.denom())]
            }
            Some(atom) => {
                [Poly::variable(count, atom).scale(&coefficient.csgn().into()), Poly::one(count)]
            }
        };
        let (mut exponents, mut sums) = ([vec![0; count], vec![0; count]], Vec::new());
        for (base, exponent) in monomial.factors() {
            if self.skeleton.enters(base, exponent) {
                sums.push((base, exponent.to_i64().unwrap_or(0)));
                continue;
            }
            let (generator, power) = Ring::key(base, exponent, self.skeleton)?;
            let variable = self.ring.places[&generator];
            let steps = power.try_div(&self.ring.generators[variable].1)?.to_i64();
            let steps = steps.ok_or(Error::Limit(Limit::Degree))?;
            // With an allowance, the gcds that follow are to be quick as well.
            let highest =
                if matches!(self.skeleton, Skeleton::All) { Limit::Degree.value() } else { 10_000 };
            if steps.unsigned_abs() > highest {
                return Err(Error::Limit(Limit::Degree));
            }
            exponents[usize::from(steps < 0)][variable] += steps.unsigned_abs();
        }
        for (side, exponents) in sides.iter_mut().zip(&exponents) {
            if exponents.iter().any(|&exponent| exponent > 0) {
                *side = side.mul_monomial(exponents)?;
            }
        }
        for (base, power) in sums {
            let Quotient { numer, denom } = self.read(base)?;
            let parts = if power < 0 { [denom, numer] } else { [numer, denom] };
            for (side, part) in sides.iter_mut().zip(&parts) {
                if matches!(self.skeleton, Skeleton::All) {
                    *side = side.mul(&part.pow(power.unsigned_abs())?)?;
                    continue;
                }
                for _ in 0..power.unsigned_abs() {
                    *side = self.mul(side, part)?;
                }
            }
        }
        let [numer, denom] = sides;
        if denom.is_zero() { Err(Error::DivisionByZero) } else { Ok(Quotient { numer, denom }) }
    }
}
