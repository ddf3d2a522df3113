//! From products of sines and cosines to sums.
//!
//! With `j` the unit of its family, a product is a finite sum of exponentials `exp(j*t)`. Those
//! multiply by adding their angles, and go back as `cosine(t) + j*sine(t)`.
//!
//! **Cost.** A power `n` gives `n + 1` exponentials, and a product at most the product of these.

use rustc_hash::FxHashMap;

use super::trig::{self, Family, Ratio, Rewrite, as_trig};
use crate::expr::{Constant, Ex, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::sort::sorted_entries;
use crate::{Limit, Result};

/// The coefficient of `exp(j*t)` for each angle `t`, by ascending angle.
type Spectrum = Vec<(Ex, Number)>;

/// A sine or a cosine, its angle, and a positive exponent.
type Power<'a> = (Ratio, &'a Ex, u64);

struct Reduction;

impl Rewrite for Reduction {
    fn call(&self, family: Family, ratio: Ratio, angle: &Ex) -> Result<Ex> {
        family.call(ratio, angle)
    }

    fn polynomial(&self, expanded: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in expanded.terms() {
            let mut term = ProductBuilder::from(coefficient.clone());
            let mut powers = Family::BOTH.map(|_| Vec::new());
            for (base, exponent) in monomial.factors() {
                match as_trig(base) {
                    Some((family, ratio, angle))
                        if ratio != Ratio::Tangent
                            && exponent.is_positive_integer()
                            && base.commutes() =>
                    {
                        let exponent = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
                        powers[family as usize].push((ratio, angle, exponent));
                    }
                    _ => term.push_power(base, exponent)?,
                }
            }
            for (family, powers) in Family::BOTH.into_iter().zip(&powers) {
                term.push(&to_sum(family, &spectrum(family, powers)?)?)?;
            }
            term.add_to(&mut sum)?;
        }
        sum.finish().expand()
    }
}

/// The product of `powers`, each `(exp(j*t) + exp(-j*t))/2` or `(exp(j*t) - exp(-j*t))/(2*j)` raised
/// by the binomial theorem.
fn spectrum(family: Family, powers: &[Power<'_>]) -> Result<Spectrum> {
    let mut product = vec![(Ex::ZERO, Number::ONE)];
    for &(ratio, angle, n) in powers {
        Limit::ExpansionBits.check(n.saturating_mul(n))?;
        Limit::Terms.check((n + 1).saturating_mul(product.len() as u64))?;
        let (sign, divisor) = match ratio {
            Ratio::Sine => (Number::MINUS_ONE, family.unit() * Number::from(2)),
            _ => (Number::ONE, Number::from(2)),
        };
        let mut coefficient = divisor.pow_integer(&-Number::from(n))?;
        let mut next = FxHashMap::<Ex, Number>::default();
        for k in 0..=n {
            let shift = angle.scale(&(Number::from(n) - Number::from(2 * k)))?;
            for (known, amplitude) in &product {
                *next.entry(known.try_add(&shift)?).or_default() +=
                    amplitude.try_mul(&coefficient)?;
            }
            coefficient *= Number::ratio(n - k, k + 1)? * &sign;
        }
        next.retain(|_, amplitude| !amplitude.is_zero());
        product = sorted_entries(next);
    }
    Ok(product)
}

fn to_sum(family: Family, spectrum: &Spectrum) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (angle, amplitude) in spectrum {
        let (angle, turn) = without_right_angles(family, angle)?;
        let sign = Number::from(angle.terms().next().map_or(1, |(_, leading)| leading.csgn()));
        let angle = angle.scale(&sign)?;
        let amplitude = amplitude * turn;
        sum.add_scaled(family.call(Ratio::Sine, &angle)?, &amplitude * family.unit() * sign)?;
        sum.add_scaled(family.call(Ratio::Cosine, &angle)?, amplitude)?;
    }
    Ok(sum.finish())
}

/// Splits `exp(I*angle)` into a power of `I` and an angle with at most `Pi/4` in it. Opposite angles
/// stay opposite, and a tie goes to the sign of the first other term.
fn without_right_angles(family: Family, angle: &Ex) -> Result<(Ex, Number)> {
    let pi = Ex::from(Constant::PI);
    let share = angle.terms().find(|(monomial, share)| **monomial == pi && share.is_rational());
    let Some((_, share)) = share.filter(|_| family == Family::Circular) else {
        return Ok((angle.clone(), Number::ONE));
    };
    let other = angle.terms().find(|(monomial, _)| **monomial != pi);
    let sign = Number::from(other.map_or(share.csgn(), |(_, leading)| leading.csgn()));
    let right_angles = -(Number::HALF - share * Number::from(2) * &sign).floor() * sign;
    let rest = angle.try_sub(pi.scale(&(&right_angles * Number::HALF))?)?;
    Ok((rest, Number::i().pow_integer(&right_angles)?))
}

impl Ex {
    /// Writes products and positive powers of sines and cosines, circular or hyperbolic, as sums of
    /// such functions of combined angles, and multiplies out.
    ///
    /// Angles get a positive first term and lose their multiples of `Pi/2`, so a polynomial identity
    /// between sines and cosines comes to zero. Tangents stay.
    ///
    /// # Errors
    ///
    /// As [`Ex::trig_expand`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(2*sin(x)*cos(y)).trig_reduce()?, expr!(sin(x + y) + sin(x - y)));
    /// assert_eq!(expr!(cosh(x)^2 - sinh(x)^2).trig_reduce()?, expr!(1));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn trig_reduce(&self) -> Result<Ex> {
        trig::apply(&Reduction, self)
    }
}
