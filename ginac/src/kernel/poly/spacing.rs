//! A lower bound on the terms of a product, from the spacing of the exponents in its factors.
//!
//! If the exponents of one variable in a factor lie further apart than all those of a polynomial,
//! no two products of their terms collide. So the product of all `x^(2^i) + 1` has every term.
//!
//! **Cost.** Sorting the exponents.

use crate::kernel::number::Number;
use crate::sort::sort_by;

/// The exponents of one variable in a power of a polynomial.
pub(crate) struct Spacing {
    /// How many distinct ones there are at least, their least distance, and their greatest.
    count: u64,
    gap: Number,
    span: Number,
    is_univariate: bool,
}

impl Spacing {
    /// From the rational `exponents` in the base of a positive `power`, unless they are all equal.
    pub(crate) fn new(mut exponents: Vec<Number>, power: u64, is_univariate: bool) -> Option<Self> {
        sort_by(&mut exponents, Number::cmp);
        exponents.dedup();
        let gaps = exponents.windows(2).map(|pair| &pair[1] - &pair[0]);
        let (count, gap) = match power {
            1 => (exponents.len() as u64, gaps.min()?),
            // A root other than 0 of multiplicity `n` takes `n + 1` terms.
            _ => (power.saturating_add(1), gaps.reduce(|a, b| a.rational_gcd(&b))?),
        };
        let span = (exponents.last()? - &exponents[0]) * Number::from(power);
        Some(Self { count, gap, span, is_univariate })
    }

    /// Bounds the terms of a product, given for each variable the factors in which it varies.
    pub(crate) fn least_terms(variables: impl IntoIterator<Item = Vec<Self>>) -> u64 {
        let (mut apart, mut entangled) = (1_u64, 1);
        for mut factors in variables {
            sort_by(&mut factors, |a, b| a.span.cmp(&b.span));
            let (mut count, mut span) = (1_u64, Number::ZERO);
            for factor in &factors {
                // After a collision all but the two ends may have cancelled.
                count = if factor.gap > span { count.saturating_mul(factor.count) } else { 2 };
                span += &factor.span;
            }
            if factors.iter().all(|factor| factor.is_univariate) {
                apart = apart.saturating_mul(count);
            } else {
                entangled = entangled.max(count);
            }
        }
        apart.saturating_mul(entangled)
    }
}
