//! The series of products and powers.
//!
//! A product is known for as many exponents past its first as the shortest of its factors, and a
//! power for as many as its base. So the first exponents of all factors fix one length for all.

use super::arithmetic::{EXACT, FAR, Truncated};
use super::branches::{is_negative, leading_power};
use super::engine::Engine;
use crate::expr::{Ex, Head, Info, ProductBuilder, SeriesContext, View};
use crate::kernel::number::Number;
use crate::sort::sort_by_key;
use crate::{Error, Limit, Result};

/// A factor `base^exponent`, in which the exponent does not vary.
struct Power<'a> {
    base: &'a Ex,
    exponent: Ex,
    /// The first exponent of the base; only a lower bound if nothing is divided by it.
    valuation: i64,
    /// The same for the power.
    low: i64,
}

/// `valuation * exponent`. Beyond all orders it matters only that it is large.
fn first_exponent(base: &Ex, valuation: i64, exponent: &Ex) -> Result<i64> {
    let low = exponent.scale(&valuation.into())?;
    match low.as_number().filter(|low| low.is_whole()).map(Number::floor) {
        Some(low) if low.is_negative() => {
            low.to_i64().filter(|low| *low >= -FAR).ok_or(Error::Limit(Limit::SeriesOrder))
        }
        Some(low) => Ok(low.to_i64().map_or(FAR, |low| low.min(FAR))),
        None => Err(Error::FractionalPower { term: base.raised_to(exponent)?.brief() }),
    }
}

impl Engine {
    #[inline(never)]
    pub(super) fn product(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let (mut constant, mut powers) = (ProductBuilder::new(), Vec::new());
        match ex.view() {
            View::Compound(Head::Power, [base, exponent]) => {
                powers.push(self.survey(base, exponent.clone())?);
            }
            View::Compound(_, factors) => {
                for factor in factors {
                    powers.push(self.survey(factor, Ex::ONE)?);
                }
            }
            _ => {
                for (base, exponent) in ex.factors() {
                    if self.varies(base) {
                        powers.push(self.survey(base, exponent.into())?);
                    } else {
                        constant.push_power(base, exponent)?;
                    }
                }
            }
        }
        if powers.iter().any(|power| power.valuation == EXACT) {
            return Ok(Truncated::remainder(EXACT));
        }
        let low: i64 = powers.iter().map(|power| power.low).sum();
        if low >= order {
            return Ok(Truncated::remainder(low));
        }
        if powers.iter().any(|power| power.low == FAR) {
            return Err(Error::Limit(Limit::SeriesOrder));
        }
        self.multiply(constant.finish()?, powers, order - low).map(|product| product.shifted(low))
    }

    fn survey<'a>(&self, base: &'a Ex, exponent: Ex) -> Result<Power<'a>> {
        let is_natural = exponent.as_number().is_some_and(Number::is_positive_integer);
        let valuation =
            if is_natural { self.expand(base, 1)?.low() } else { self.valuation(base)? };
        let low = first_exponent(base, valuation, &exponent).inspect_err(|_| {
            let exponent = exponent.as_number().filter(|number| number.is_rational());
            let degree = exponent.and_then(|p| (p * Number::from(valuation)).denom().to_i64());
            self.missing_root.set(Some(degree.unwrap_or(0)));
        })?;
        Ok(Power { base, exponent, valuation, low })
    }

    /// The product to order `length`, with each factor divided by `t^low`.
    fn multiply(&self, constant: Ex, mut powers: Vec<Power<'_>>, length: i64) -> Result<Truncated> {
        // A division costs less than the product with a reciprocal, whose terms never end.
        let is_divisor = |power: &Power<'_>| power.exponent == Ex::from(-1);
        sort_by_key(&mut powers, is_divisor);
        let mut product = Truncated::constant(constant);
        for power in &powers {
            let base =
                self.expand_from(power.base, power.valuation, length)?.shifted(-power.valuation);
            product = if power.exponent == Ex::ONE {
                product.mul(&base, length)?
            } else if is_divisor(power) {
                let (first, unit) = base.split_leading()?;
                product.scaled(&first.power(&Number::MINUS_ONE)?)?.div(&unit, length)?
            } else {
                product.mul(&self.raise(power, &base, length)?, length)?
            };
        }
        Ok(product)
    }

    /// The power of `base`, which is the series of `power.base` over `t^power.valuation`.
    #[inline(never)]
    fn raise(&self, power: &Power<'_>, base: &Truncated, length: i64) -> Result<Truncated> {
        let natural = power.exponent.as_number().filter(|n| n.is_positive_integer());
        if let Some(n) = natural.filter(|_| base.noncommuting() > 0) {
            let n = n.to_i64().unwrap_or(i64::MAX);
            Limit::Terms.check(n.unsigned_abs())?;
            return (1..n).try_fold(base.clone(), |partial, _| partial.mul(base, length));
        }
        let start = natural.map_or(Ok(0), |_| self.first_nonzero(base, EXACT))?;
        let base = base.starting_at(start);
        if base.terms.is_empty() && base.is_exact() {
            return Ok(base);
        }
        let low = first_exponent(power.base, base.low(), &power.exponent)?;
        if base.terms.is_empty() || low >= length {
            return Ok(Truncated::remainder(low));
        }
        let (first, unit) = base.split_leading()?;
        let factor = if power.exponent.info(Info::Integer) {
            first.raised_to(&power.exponent)?
        } else {
            if power.valuation == 0 {
                self.test_on_all_sides(&first, is_negative)?;
            }
            let at = SeriesContext::new(self, length);
            leading_power(at, power.base, (power.valuation, &first), &power.exponent)?
        };
        Ok(unit.unit_power(&power.exponent, length - low)?.scaled(&factor)?.shifted(low))
    }
}
