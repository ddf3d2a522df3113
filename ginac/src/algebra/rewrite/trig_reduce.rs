//! From products of sines and cosines to sums.
//!
//! With `j` the unit of its family, a product is a finite sum of exponentials `exp(j*t)`. Those
//! multiply by adding their angles, and go back as `cosine(t) + j*sine(t)`.
//!
//! The powers are converted one angle at a time, in all terms together, and like terms are merged
//! after each. So what cancels in one angle is never multiplied by the exponentials of the next.
//!
//! **Cost.** A power `n` gives `n + 1` exponentials, and a product at most the product of these.

use std::collections::BTreeMap;

use super::trig::{self, Family, Ratio, Rewrite, as_trig};
use super::trig_expand::shortened_by_pythagoras;
use crate::compact::{Entry, Map, Set};
use crate::expr::{Constant, Ex, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::sort::{sort_by, sorted_entries};
use crate::{Limit, Result, budget};

/// What tells two converted terms apart: the factors that are not trigonometric, and the two angles.
type RestAndAngles = (Ex, [Ex; 2]);

/// A sine or a cosine to a positive power.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Power<'a> {
    family: Family,
    angle: &'a Ex,
    ratio: Ratio,
    exponent: u64,
}

impl<'a> Power<'a> {
    fn of(base: &'a Ex, exponent: &Number) -> Option<Self> {
        let (family, ratio, angle) = as_trig(base)?;
        (ratio != Ratio::Tangent && exponent.is_positive_integer() && base.commutes()).then(|| {
            let exponent = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
            Self { family, angle, ratio, exponent }
        })
    }

    /// The order in which powers are converted, from the greatest.
    fn stage(&self) -> Stage<'a> {
        Some((self.family, self.angle, self.ratio == Ratio::Sine))
    }

    /// The angle and the coefficient of each exponential, by the binomial theorem for
    /// `(exp(j*t) + exp(-j*t))/2` or `(exp(j*t) - exp(-j*t))/(2*j)`.
    fn spectrum(&self) -> Result<Vec<(Ex, Number)>> {
        let n = self.exponent;
        Limit::ExpansionBits.check(n.saturating_mul(n))?;
        let (sign, divisor) = match self.ratio {
            Ratio::Sine => (Number::MINUS_ONE, self.family.unit() * Number::TWO),
            _ => (Number::ONE, Number::TWO),
        };
        let (mut coefficient, mut spectrum) = (divisor.pow_integer(&-Number::from(n))?, Vec::new());
        for k in 0..=n {
            budget::poll()?;
            let angle = self.angle.scale(&(Number::from(n) - Number::from(2 * k)))?;
            spectrum.push((angle, coefficient.clone()));
            coefficient *= Number::ratio(n - k, k + 1)? * &sign;
        }
        Ok(spectrum)
    }
}

/// The power that a term waits to have converted, or `None` if it has no more.
type Stage<'a> = Option<(Family, &'a Ex, bool)>;

/// A term that is partly converted, without its exact coefficient.
#[derive(PartialEq, Eq, Hash)]
struct Term<'a> {
    /// The other factors. A float is among them, so that no rounding keeps amplitudes from cancelling.
    rest: Ex,
    /// The powers yet to be converted, by ascending stage.
    pending: Vec<Power<'a>>,
    /// For each family, the `t` of the factor `exp(j*t)`.
    angles: [Ex; 2],
}

#[derive(Default)]
struct Stages<'a>(BTreeMap<Stage<'a>, Map<Term<'a>, Number>>);

impl<'a> Stages<'a> {
    fn of(expanded: &'a Ex) -> Result<Self> {
        let mut stages = Self::default();
        for (monomial, coefficient) in expanded.terms() {
            let (amplitude, float) = match coefficient.is_exact() {
                true => (coefficient.clone(), Number::ONE),
                false => (Number::ONE, coefficient.clone()),
            };
            let (mut rest, mut pending) = (ProductBuilder::from(float), Vec::new());
            for (base, exponent) in monomial.factors() {
                match Power::of(base, exponent) {
                    Some(power) => pending.push(power),
                    None => rest.push_power(base, exponent)?,
                }
            }
            sort_by(&mut pending, |a, b| a.stage().cmp(&b.stage()));
            stages
                .add(Term { rest: rest.finish()?, pending, angles: [Ex::ZERO; 2] }, &amplitude)?;
        }
        Ok(stages)
    }

    fn add(&mut self, term: Term<'a>, amplitude: &Number) -> Result<()> {
        budget::poll()?;
        let terms = self.0.entry(term.pending.last().and_then(Power::stage)).or_default();
        let total = terms.entry(term).or_default();
        *total = total.try_add(amplitude)?;
        Limit::Terms.check(terms.len() as u64)
    }

    /// Converts all powers. Returns the amplitudes by the rest, then by the two angles.
    fn convert(mut self) -> Result<Vec<(RestAndAngles, Number)>> {
        let mut done = Vec::new();
        while let Some((_, terms)) = self.0.pop_last() {
            let mut spectra = Map::default();
            for (term, amplitude) in terms.into_iter().filter(|term| !term.1.is_zero()) {
                let Some((power, pending)) = term.pending.split_last() else {
                    done.push(((term.rest, term.angles), amplitude));
                    continue;
                };
                let spectrum = match spectra.entry(power.exponent) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(power.spectrum()?),
                };
                for (shift, weight) in &*spectrum {
                    let (rest, mut angles) = (term.rest.clone(), term.angles.clone());
                    angles[power.family as usize] = angles[power.family as usize].try_add(shift)?;
                    let next = Term { rest, pending: pending.to_vec(), angles };
                    self.add(next, &amplitude.try_mul(weight)?)?;
                }
            }
        }
        Ok(sorted_entries(done))
    }
}

/// Tells whether `expanded` has long products of few angles, as chained rotations give. Then
/// Pythagoras' theorem, which costs a pass for each angle, may spare many exponentials.
fn is_worth_shortening(expanded: &Ex) -> bool {
    const LONG_PRODUCT: usize = 4;
    const FEW_ANGLES: usize = 64;
    let (mut angles, mut longest) = (Set::default(), 0);
    for (monomial, coefficient) in expanded.terms() {
        if !coefficient.is_exact() {
            return false;
        }
        let powers = monomial.factors().filter_map(|(base, exponent)| Power::of(base, exponent));
        longest = longest.max(powers.map(|power| angles.insert(power.angle)).count());
    }
    longest >= LONG_PRODUCT && angles.len() <= FEW_ANGLES
}

struct Reduction;

impl Rewrite for Reduction {
    fn call(&self, family: Family, ratio: Ratio, angle: &Ex) -> Result<Ex> {
        family.call(ratio, angle)
    }

    fn polynomial(&self, expanded: &Ex) -> Result<Ex> {
        let expanded = match is_worth_shortening(expanded) {
            true => shortened_by_pythagoras(expanded)?,
            false => expanded.clone(),
        };
        let mut sum = SumBuilder::new();
        for group in Stages::of(&expanded)?.convert()?.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut waves = SumBuilder::new();
            for ((_, [circular, hyperbolic]), amplitude) in group {
                budget::poll()?;
                let circular = exponential(Family::Circular, circular)?;
                let both = circular.times(&exponential(Family::Hyperbolic, hyperbolic)?)?;
                waves.add_scaled(both.expand()?, amplitude.clone())?;
            }
            sum.add(&group[0].0.0.times(&waves.finish())?);
        }
        sum.finish().expand()
    }
}

/// Writes `exp(j*angle)` as a cosine and a sine.
fn exponential(family: Family, angle: &Ex) -> Result<Ex> {
    let (angle, turn) = without_right_angles(family, angle)?;
    let sign = Number::from(angle.terms().next().map_or(1, |(_, leading)| leading.csgn()));
    let (angle, mut sum) = (angle.scale(&sign)?, SumBuilder::new());
    sum.add_scaled(family.call(Ratio::Sine, &angle)?, &turn * family.unit() * sign)?;
    sum.add_scaled(family.call(Ratio::Cosine, &angle)?, turn)?;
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
