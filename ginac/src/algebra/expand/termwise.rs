//! Multiplying out term by term, which works for everything: floats of any size and precision,
//! non-commuting factors, exponents of any size, and any number of variables.

use super::kernel::check_power;
use super::{Distribution, Expander};
use crate::compact::{Gather, Set};
use crate::expr::{Ex, Object, ProductBuilder, SumBuilder};
use crate::forecast::{Forecast, Size};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result};

/// A power up to this one is multiplied out without a look at its numbers.
const LOW_POWER: u64 = 8;

/// A longer binomial coefficient is rounded, if it only multiplies floats.
const LONG_BINOMIAL: u64 = 4096;

/// The digits that make up for rounding a binomial coefficient at each of 10^8 steps.
const BINOMIAL_GUARD_DIGITS: u32 = 10;

/// Sums of more terms are multiplied by the kernel, in a power by squaring.
const SHORT_SUM: usize = 16;

fn is_radical((base, exponent): (&Ex, &Number)) -> bool {
    base.as_number().is_some() && exponent.is_rational()
}

/// The sum of the distinct monomials of `sum`, without coefficients and numerical radicals.
fn support(sum: &Ex) -> Result<Ex> {
    let (mut seen, mut support) = (Set::default(), SumBuilder::new());
    for (monomial, _) in sum.terms() {
        let mut product = ProductBuilder::new();
        for (base, exponent) in monomial.factors().filter(|&factor| !is_radical(factor)) {
            product.push_power(base, exponent)?;
        }
        let monomial = product.finish()?;
        if seen.insert(monomial.clone()) {
            support.add(&monomial);
        }
    }
    Ok(support.finish())
}

/// The highest precision in one of these of which every coefficient is a real float.
fn mixed_digits(factor: &Ex, first: &Ex, others: &Ex) -> Option<u32> {
    let digits = |part: &Ex| {
        let mut coefficients = part.terms().map(|term| term.1);
        coefficients.try_fold(0, |most, c| Some(c.digits().filter(|_| c.is_real())?.max(most)))
    };
    [factor, first, others].into_iter().filter_map(digits).max()
}

impl Expander {
    /// Adds the expanded `product` to `out`.
    #[inline(never)]
    pub(super) fn distribute(
        &mut self,
        product: &Distribution,
        out: &mut SumBuilder,
    ) -> Result<()> {
        let Some(((last, exponent), others)) = product.sums.split_last() else {
            out.add(&product.rest);
            return Ok(());
        };
        let mut partial = product.rest.clone();
        for (sum, exponent) in others {
            let mut next = SumBuilder::new();
            self.add_power(&partial, sum, *exponent, &mut next)?;
            partial = next.finish();
        }
        self.add_power(&partial, last, *exponent, out)
    }

    /// Adds `left * right` to `out`.
    fn add_product(&mut self, left: &Ex, right: &Ex, out: &mut SumBuilder) -> Result<()> {
        for (a, c) in left.terms() {
            for (b, d) in right.terms() {
                out.add_scaled(self.settle(a.times(b)?)?, c.try_mul(d)?)?;
            }
            Limit::Terms.check(out.len() as u64)?;
        }
        Ok(())
    }

    pub(super) fn multiply(&mut self, left: &Ex, right: &Ex) -> Result<Ex> {
        let mut product = SumBuilder::new();
        self.add_product(left, right, &mut product)?;
        Ok(product.finish())
    }

    /// Adds `factor * sum^n` to `out`.
    fn add_power(&mut self, factor: &Ex, sum: &Ex, n: u64, out: &mut SumBuilder) -> Result<()> {
        if n == 1 {
            return self.add_product(factor, sum, out);
        }
        if factor.is_sum() || !sum.commutes() {
            let power = if sum.commutes() {
                let mut power = SumBuilder::new();
                self.add_power(&Ex::ONE, sum, n, &mut power)?;
                power.finish()
            } else {
                self.power_by_squaring(sum, &n.into())?
            };
            return self.add_product(factor, &power, out);
        }
        if n == 2 {
            return self.add_square(factor, sum, out);
        }
        // The binomial theorem on the first term and the others, whose powers grow step by step.
        let first = sum.op(0).unwrap_or_default();
        let others = sum.try_sub(&first)?;
        let (mut power, mut binomial) = (Ex::ONE, Number::ONE);
        let digits = mixed_digits(factor, &first, &others);
        for k in 0..=n {
            if k == n {
                binomial = Number::ONE;
            } else if let Some(digits) = digits.filter(|_| binomial.longest_bits() > LONG_BINOMIAL)
            {
                binomial = binomial.to_float(digits + BINOMIAL_GUARD_DIGITS);
            }
            let cofactor = first.power(&(n - k).into())?.times(factor)?.scale(&binomial)?;
            let cofactor = self.settle(cofactor)?;
            self.add_product(&cofactor, &power, out)?;
            if k < n {
                power = self.multiply(&power, &others)?;
                binomial = binomial.try_mul(&Number::ratio(n - k, k + 1)?)?;
            }
        }
        Ok(())
    }

    /// Adds `factor * sum^2` to `out`, forming each mixed product once.
    fn add_square(&mut self, factor: &Ex, sum: &Ex, out: &mut SumBuilder) -> Result<()> {
        let (scale, outer) = factor.split_content()?;
        let terms: Vec<_> = sum.terms().gather();
        for (row, (a, c)) in terms.iter().enumerate() {
            let (a, mut c) = (a.times(&outer)?, c.try_mul(&scale)?);
            for (column, (b, d)) in terms[row..].iter().enumerate() {
                if column == 1 {
                    c = c.try_mul(&Number::TWO)?;
                }
                out.add_scaled(self.settle(a.times(b)?)?, c.try_mul(d)?)?;
            }
        }
        Ok(())
    }

    fn power_by_squaring(&mut self, sum: &Ex, n: &Number) -> Result<Ex> {
        let bits = n.to_bigint().unwrap_or_default();
        let (mut power, mut forecast) = (sum.clone(), Forecast::default());
        let goal = n.to_f64().unwrap_or_default();
        for bit in (0..bits.bits().saturating_sub(1)).rev() {
            power = self.next_power(&power, &power)?;
            if bits.bit(bit) {
                power = self.next_power(&power, sum)?;
            }
            forecast.check((goal / (bit as f64).exp2()).floor(), goal, || {
                let amount = power.terms().map(|term| term.1.longest_bits()).max().unwrap_or(0);
                let total = power.terms().map(|term| term.1.longest_bits()).sum();
                [
                    Size { limit: Limit::NumberBits, amount, most_power: 1 },
                    Size::of_coefficients(total, power.term_count() as u64, u8::MAX),
                ]
            })?;
        }
        Ok(power)
    }

    fn next_power(&mut self, power: &Ex, factor: &Ex) -> Result<Ex> {
        if power.term_count() > SHORT_SUM && power.commutes() && !power.has_indices() {
            return self.expand(&power.times(factor)?);
        }
        self.multiply(power, factor)
    }

    /// An entry of [`Distribution::sums`]. Powers of numerical radicals and of `I` stay short, which
    /// the kernel does not see. So a power is worked out here if it has nothing else, or if the
    /// kernel would refuse it only for them.
    pub(super) fn power_of_sum(&mut self, sum: Ex, n: &Number) -> Result<(Ex, u64)> {
        let small = n.to_i64().map(i64::unsigned_abs);
        if let Some(low) = small.filter(|&n| n <= LOW_POWER) {
            return Ok((sum, low));
        } else if sum.terms().all(|term| term.0.factors().all(is_radical)) {
            return Ok((self.power_by_squaring(&sum, n)?, 1));
        }
        let small = small.ok_or(Error::Limit(Limit::Terms))?;
        if sum.terms().any(|term| !term.1.is_exact()) {
            // Floats do not grow longer, so only the terms count.
            if sum.commutes()
                && let Err(refusal @ Error::Limit(Limit::Terms)) =
                    check_power(&support(&sum)?, small)
            {
                return Err(refusal);
            }
        } else if sum.terms().any(|term| !term.1.is_real() || term.0.factors().any(is_radical))
            && let Err(refusal) = check_power(&sum, small)
        {
            if refusal == Error::Limit(Limit::NumberBits) {
                return Err(refusal);
            }
            check_power(&support(&sum)?, small)?;
            return Ok((self.power_by_squaring(&sum, n)?, 1));
        }
        Ok((sum, small))
    }

    /// The sum of `object` on every choice of one term from each of its expanded `operands`.
    pub(super) fn distribute_object(&mut self, object: &dyn Object, operands: &[Ex]) -> Result<Ex> {
        let choices: Vec<Vec<_>> = operands.iter().map(|operand| operand.terms().gather()).gather();
        let count =
            choices.iter().fold(1_u64, |count, terms| count.saturating_mul(terms.len() as u64));
        Limit::Terms.check(count)?;
        let mut sum = SumBuilder::new();
        for mut code in 0..count as usize {
            let mut coefficient = Number::ONE;
            let mut chosen = Vec::with_capacity(operands.len());
            for terms in &choices {
                let (monomial, factor) = terms[code % terms.len()];
                code /= terms.len();
                coefficient = coefficient.try_mul(factor)?;
                chosen.push(monomial.clone());
            }
            sum.add_scaled(self.settle(object.with_operands(&chosen)?)?, coefficient)?;
        }
        Ok(sum.finish())
    }
}
