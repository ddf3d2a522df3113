//! The parts of simplifying that solving uses on their own.

use super::quotient::SINE;
use super::{Quotient, Ring, Simplifier, Skeleton, radicals, skeleton};
use crate::Result;
use crate::expr::Ex;
use crate::kernel::number::Number;

impl Ex {
    /// Returns some `n`th root, with all whole powers taken out: `x*sqrt(y)` for `x^2*y`. It is for
    /// formulas that list all `n` roots, and so need not have the principal one.
    pub(crate) fn any_root(&self, n: i64) -> Result<Ex> {
        let (degree, factored) =
            (Number::from(n), Simplifier::default().factored(&self.simplify()?)?);
        if factored.is_zero() {
            return Ok(factored);
        }
        let (coefficient, monomial) = factored.split_content()?;
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for (base, exponent) in monomial.factors() {
            let whole = if exponent.is_integer() { exponent.iquo(n)? } else { Number::ZERO };
            inside.push((base.clone(), exponent - &whole * &degree));
            outside.push((base.clone(), whole));
        }
        let (mut size, mut radicand) = (Number::ONE, skeleton::product_of(&coefficient, &inside)?);
        if coefficient.is_rational() {
            (size, radicand) = (coefficient.abs(), radicand.try_div(coefficient.abs())?);
        }
        let has_one_sign = |sum: &Ex| sum.terms().all(|term| term.1.is_positive());
        if n == 2
            && coefficient.is_negative()
            && inside.iter().all(|(base, k)| k.is_zero() || has_one_sign(base))
        {
            radicand = radicand.scale(&Number::MINUS_ONE)?;
            outside.push((Ex::i(), Number::ONE));
        }
        for part in [size.into(), radicand.simplify()?] {
            outside.push((part.power(&degree.inverse()?)?.simplify()?, Number::ONE));
        }
        skeleton::product_of(&Number::ONE, &outside)
    }

    /// Writes powers, exponentials and logarithms by the parts that `simplify` knows them by: `4^(x + 1)`
    /// becomes `4*2^(2*x)`, and `sqrt(6)` becomes `sqrt(2)*sqrt(3)`.
    pub(crate) fn opened(&self) -> Result<Ex> {
        Simplifier::default().opened(self)
    }

    /// Does the same for the roots of rationals alone.
    pub(crate) fn with_prime_roots(&self) -> Result<Ex> {
        Skeleton::All.map(self, &mut |base, exponent| {
            let radicand =
                base.as_number().filter(|number| number.is_rational() && exponent.is_rational());
            radicand.map(|radicand| radicals::root_of_rational(radicand, exponent)).transpose()
        })
    }
}

impl Ring {
    /// Returns the ring of `inputs`, however large they are, and their values in it.
    pub fn of(inputs: &[&Ex]) -> Result<(Self, Vec<Quotient>)> {
        Self::read(inputs, Skeleton::All, u64::MAX)
    }

    /// Applies the relations, so that equal polynomials become identical.
    pub fn canonical(&self, value: Quotient) -> Result<Quotient> {
        self.reduced(value, SINE)
    }
}
