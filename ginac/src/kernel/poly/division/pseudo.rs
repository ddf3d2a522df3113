//! Pseudo-division in one variable.
//!
//! With `l` the leading coefficient of `b`, it finds `l^k a = q b + r`, where `r` has a lower
//! degree than `b`. Each step that removes a term takes one more factor `l`.
//!
//! **Invariant.** Only the coefficients that the divisor has reached carry the factor `l^k`; the
//! lower ones get it when they are reached, so a long dividend costs linear time.
//!
//! **Reference.** D. E. Knuth, *The Art of Computer Programming*, volume 2, section 4.6.1.

use std::collections::BTreeMap;

use super::gap::{Crossing, SETTLED};
use crate::budget::checkpoint;
use crate::compact::Gather;
use crate::forecast::{Forecast, Size};
use crate::kernel::poly::packed::Poly;
use crate::{Error, Limit, Result};

/// A step of long division takes the time and memory of this many terms.
const STEP_TERMS: u64 = 32;

/// The result of [`Poly::pseudo_divide`]: `l^steps * dividend = quotient * divisor + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PseudoDivision {
    pub(crate) quotient: Poly,
    pub(crate) remainder: Poly,
    /// The number of powers of the variable in the quotient.
    pub(crate) steps: u64,
}

impl Poly {
    /// Divides in `variable`, after multiplying by the divisor's leading coefficient `l` as often
    /// as the quotient has powers of `variable`.
    pub(crate) fn pseudo_divide(&self, divisor: &Self, variable: usize) -> Result<PseudoDivision> {
        let (divisor, allowance) = (Divisor::new(divisor, variable)?, &mut Allowance::unlimited());
        let (mut parts, mut terms, mut bits) = (Vec::new(), 0, 0);
        let mut crossing = Crossing::default();
        let (remainder, steps) = divisor.long_division(self, allowance, |degree, part, gap| {
            (terms, bits) = (terms + part.len() as u64, bits + part.coefficients.long_bits());
            parts.push((degree, part));
            crossing.check(gap, divisor.degree.max(1), [terms, bits])?;
            Limit::Terms.check(terms)?;
            Limit::ExpansionBits.check(bits)
        })?;
        let mut scale = Self::one(self.variables());
        for (_, part) in parts.iter_mut().rev().skip(1) {
            scale = scale.mul(&divisor.lead)?;
            *part = part.mul(&scale)?;
        }
        let quotient = Self::from_coefficients_in(self.variables(), variable, &parts)?;
        Ok(PseudoDivision { quotient, remainder, steps })
    }

    /// Returns the remainder in `variable` of `l^k * self` and `k`, for the divisor's leading
    /// coefficient `l` and as small a `k` as comes without effort.
    pub(crate) fn scaled_remainder(&self, divisor: &Self, variable: usize) -> Result<(Self, u64)> {
        Divisor::new(divisor, variable)?.remainder(self, &mut Allowance::unlimited())
    }

    /// Returns the remainder in `variable` of `l^(m - n + 1) * self`, for the degrees `m >= n` and
    /// the divisor's leading coefficient `l`. For `m < n` it is `self`.
    pub(crate) fn pseudo_remainder(&self, divisor: &Self, variable: usize) -> Result<Self> {
        Divisor::new(divisor, variable)?.pseudo_remainder(self, &mut Allowance::unlimited())
    }
}

/// An allowance of work in rough nanoseconds, for a method that is only worth trying for so long.
pub(crate) struct Allowance(f64);

impl Allowance {
    pub(crate) fn new(nanoseconds: f64) -> Self {
        Self(nanoseconds)
    }

    pub(crate) fn unlimited() -> Self {
        Self(f64::INFINITY)
    }

    /// Pays for a product or a quotient with these operands, or fails.
    pub(crate) fn spend(&mut self, a: &Poly, b: &Poly) -> Result<()> {
        let words = |poly: &Poly| (poly.len() as u64 + poly.coefficients.long_bits() / 64) as f64;
        self.0 -= 200.0 + 4.0 * words(a) * words(b);
        if self.0 < 0.0 { Err(Error::Limit(Limit::DenseDegree)) } else { Ok(()) }
    }

    pub(crate) fn mul(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.spend(a, b)?;
        a.mul(b)
    }

    pub(crate) fn pow(&mut self, base: &Poly, exponent: u64) -> Result<Poly> {
        if exponent < 2 || self.0.is_infinite() {
            return base.pow(exponent);
        }
        let root = self.pow(base, exponent / 2)?;
        let square = self.mul(&root, &root)?;
        if exponent % 2 == 1 { self.mul(&square, base) } else { Ok(square) }
    }
}

/// A non-zero polynomial, prepared for dividing by it in one variable.
pub(crate) struct Divisor {
    variable: usize,
    degree: u64,
    lead: Poly,
    /// The other coefficients, each with the distance of its exponent from `degree`.
    tail: Vec<(u64, Poly)>,
}

impl Divisor {
    pub(crate) fn new(divisor: &Poly, variable: usize) -> Result<Self> {
        let mut parts = divisor.coefficients_in(variable).into_iter();
        let (degree, lead) = parts.next().ok_or(Error::DivisionByZero)?;
        Ok(Self { variable, degree, lead, tail: parts.map(|(e, c)| (degree - e, c)).gather() })
    }

    /// See [`Poly::pseudo_remainder`].
    pub(crate) fn pseudo_remainder(&self, a: &Poly, allowance: &mut Allowance) -> Result<Poly> {
        let (remainder, steps) = self.remainder(a, allowance)?;
        if remainder.is_zero() {
            return Ok(remainder);
        }
        let missing = (a.degree(self.variable) + 1).saturating_sub(self.degree) - steps;
        let scale = allowance.pow(&self.lead, missing)?;
        allowance.mul(&remainder, &scale)
    }

    /// Returns the remainder of `l^k a`, and `k`, which is at most `m - n + 1`.
    pub(crate) fn remainder(&self, a: &Poly, allowance: &mut Allowance) -> Result<(Poly, u64)> {
        /// Steps of long division for each term of `a`, from which repeated squaring is quicker.
        const SQUARING_STEPS: u64 = 256;
        if self.degree == 0 {
            return Ok((Poly::zero(a.variables()), 0));
        } else if a.degree(self.variable) / self.degree <= SQUARING_STEPS * a.len() as u64 {
            return self.long_division(a, allowance, |_, _, _| Ok(()));
        }
        // Horner's rule, with each gap between exponents bridged by a reduced power.
        let zero = Poly::zero(a.variables());
        let (mut sum, mut above) = ((zero.clone(), 0), 0);
        for (exponent, part) in a.coefficients_in(self.variable).into_iter().chain([(0, zero)]) {
            if sum.0.is_zero() {
                sum = (part, 0);
            } else {
                let shift = self.reduced_power(above - exponent, allowance)?;
                sum = self.reduced_product(&sum, &shift, allowance)?;
                let scale = allowance.pow(&self.lead, sum.1)?;
                sum.0 = sum.0.add(&allowance.mul(&part, &scale)?);
            }
            above = exponent;
        }
        Ok(sum)
    }

    /// Returns the remainder of `l^k x^exponent`, and `k`.
    fn reduced_power(&self, exponent: u64, allowance: &mut Allowance) -> Result<(Poly, u64)> {
        let x = Poly::variable(self.lead.variables(), self.variable);
        let squarings = (0..u64::BITS).take_while(|bit| exponent >> bit >= self.degree).count();
        let (mut power, mut forecast) = ((x.pow(exponent >> squarings)?, 0), Forecast::default());
        for done in (0..squarings).rev().map(|bit| exponent >> bit) {
            let other = (power.0.mul(&x.pow(done % 2)?)?, power.1);
            power = self.reduced_product(&power, &other, allowance)?;
            if done / SETTLED >= self.degree {
                forecast.check(done as f64, exponent as f64, || self.sizes(&power.0))?;
            }
        }
        Ok(power)
    }

    fn sizes(&self, remainder: &Poly) -> [Size; 3] {
        // The terms go on growing only in other variables.
        let spreads = u8::from(remainder.len() as u64 > 2 * self.degree);
        let total_bits = remainder.coefficients.long_bits();
        [
            Size { limit: Limit::NumberBits, amount: remainder.coefficient_bits(), most_power: 1 },
            Size { limit: Limit::Terms, amount: remainder.len() as u64, most_power: spreads },
            Size::of_coefficients(total_bits, remainder.len() as u64, 1 + spreads),
        ]
    }

    fn reduced_product(
        &self,
        a: &(Poly, u64),
        b: &(Poly, u64),
        allowance: &mut Allowance,
    ) -> Result<(Poly, u64)> {
        let product = allowance.mul(&a.0, &b.0)?;
        let (remainder, steps) = self.long_division(&product, allowance, |_, _, _| Ok(()))?;
        Ok((remainder, a.1 + b.1 + steps))
    }

    /// Returns the remainder and the number of steps. `quotient` gets each exponent and
    /// coefficient, which lacks the factors `l` of the later steps; and within a gap of the
    /// dividend, the degrees behind and ahead.
    fn long_division(
        &self,
        a: &Poly,
        allowance: &mut Allowance,
        mut quotient: impl FnMut(u64, Poly, [u64; 2]) -> Result<()>,
    ) -> Result<(Poly, u64)> {
        let mut unreached = a.coefficients_in(self.variable).into_iter().peekable();
        let mut window = BTreeMap::<u64, Poly>::new();
        let (mut scale, mut steps, mut reached) = (Poly::one(a.variables()), 0, 0);
        loop {
            checkpoint();
            let next = unreached.peek().map(|part| part.0);
            let top = window.keys().next_back().copied().max(next).unwrap_or(0);
            let floor = top.saturating_sub(self.degree);
            while let Some((exponent, part)) = unreached.next_if(|part| part.0 >= floor) {
                checkpoint();
                window.insert(exponent, allowance.mul(&part, &scale)?);
                reached = exponent;
            }
            let Some(head) = (top >= self.degree).then(|| window.remove(&top)).flatten() else {
                let parts: Vec<_> = window.into_iter().rev().gather();
                return Ok((
                    Poly::from_coefficients_in(a.variables(), self.variable, &parts)?,
                    steps,
                ));
            };
            // Below all that was reached, the window is a remainder, which never vanishes by itself.
            let gap = if top < reached { floor.saturating_sub(next.unwrap_or(0)) } else { 0 };
            Limit::Terms.check((steps + gap / self.degree.max(1)).saturating_mul(STEP_TERMS))?;
            if !self.lead.is_one() {
                for part in window.values_mut().chain(unreached.peek().map(|_| &mut scale)) {
                    *part = allowance.mul(part, &self.lead)?;
                }
            }
            for (distance, part) in &self.tail {
                let product = allowance.mul(&head, part)?;
                let old = window.remove(&(top - distance));
                let new = old.map_or_else(|| product.neg(), |old| old.sub(&product));
                window.extend((!new.is_zero()).then_some((top - distance, new)));
            }
            quotient(floor, head, [reached.saturating_sub(top), gap])?;
            steps += 1;
        }
    }
}
