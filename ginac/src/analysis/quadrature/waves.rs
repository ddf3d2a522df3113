//! Tails that oscillate and die away slowly, as that of `sin(x)/x` does.
//!
//! Such a tail is a sum of terms `g(x)*sin(w*x + c)`. Each is faded out by the window
//! `erfc(w*(x - end)/(2*K) + K)/2`. What that leaves out is a smooth function times a wave, whose
//! integral is about `exp(-K^2)` of `g` if `g` is analytic within `2*K^2/w` of the axis there. So
//! enclosures find where the last singularity of `g` lies, and the window starts well past it.

use std::f64::consts::LN_2;
use std::sync::LazyLock;

use super::{GAVE_UP, Path, T};
use crate::analysis::evalf::{Ladder, Outcome, Tape};
use crate::expr::{Domain, Ex, Factor, Flow, Head, ProductBuilder, SumBuilder, Symbol, View};
use crate::functions::{atan, cos, exp, log, sin, tanh};
use crate::kernel::ball::{Ball, Bound, Real, Role, SHORT_BITS};
use crate::{Result, try_expr};

/// The inputs `K`, and the distance from the start beyond which the amplitude is analytic.
pub(super) static SHAPE: LazyLock<[Symbol; 2]> =
    LazyLock::new(|| ["K", "reach"].map(|name| Symbol::unique_in(name, Domain::Positive)));

/// The amplitude is looked at up to this power of 2.
const OCTAVES: i64 = 128;

pub(super) struct Wave {
    pub term: Ex,
    pub amplitude: Ex,
    frequency: Ex,
}

/// The frequency of a `factor` that is a sine, a cosine or a complex exponential of `w*x + c`.
fn frequency(factor: &Ex, x: Symbol) -> Result<Option<Ex>> {
    let View::Compound(Head::Call(function), [phase]) = factor.view() else { return Ok(None) };
    if ![sin::FUNCTION, cos::FUNCTION, exp::FUNCTION].contains(function) || phase.has_object() {
        return Ok(None);
    }
    if !phase.is_polynomial(x) {
        return Ok(None);
    }
    let rate = phase.diff(x)?;
    let is_linear = !rate.is_zero() && !rate.contains(&x.into());
    let is_wave = is_linear && (*function != exp::FUNCTION || rate.real_part()?.is_zero());
    Ok(is_wave.then_some(rate))
}

/// Tells whether `ex` can neither oscillate nor die away exponentially.
fn is_slow(ex: &Ex, x: Symbol) -> bool {
    !ex.search(|part| match part.view() {
        _ if !part.may_contain(x) => Flow::Skip,
        View::Compound(Head::Call(f), _)
            if [log::FUNCTION, atan::FUNCTION, tanh::FUNCTION].contains(f) =>
        {
            Flow::Descend
        }
        View::Compound(Head::Power, [_, exponent]) if !exponent.contains(&x.into()) => {
            Flow::Descend
        }
        View::Compound(..) if part.contains(&x.into()) => Flow::Stop,
        _ => Flow::Descend,
    })
}

/// Writes an integrand as waves with slow amplitudes and a slow rest, if it is such and has a wave.
pub(super) fn split(integrand: &Ex, x: Symbol) -> Result<Option<(Vec<Wave>, Ex)>> {
    let is_of = |part: &Ex, f| part.as_call(f).is_some();
    let may_oscillate = integrand.search(|part| match part.as_number() {
        Some(number) if !number.is_real() => Flow::Stop,
        _ if is_of(part, sin::FUNCTION) || is_of(part, cos::FUNCTION) => Flow::Stop,
        _ if part.terms().any(|(_, coefficient)| !coefficient.is_real()) => Flow::Stop,
        _ => Flow::Descend,
    });
    if !may_oscillate || integrand.has_object() {
        return Ok(None);
    }
    let (mut waves, mut rest) = (Vec::new(), SumBuilder::new());
    for (monomial, coefficient) in integrand.trig_reduce()?.expand()?.terms() {
        let (mut amplitude, mut found) = (ProductBuilder::from(coefficient.clone()), None);
        for (base, exponent) in monomial.factors() {
            match frequency(base, x)?.filter(|_| exponent.is_one() && found.is_none()) {
                Some(rate) => found = Some(rate),
                None => amplitude
                    .push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?,
            }
        }
        let (amplitude, term) = (amplitude.finish()?, monomial.scale(coefficient)?);
        match found {
            _ if !is_slow(&amplitude, x) => return Ok(None),
            Some(frequency) => waves.push(Wave { term, amplitude, frequency }),
            None => rest.add_term(monomial.clone(), coefficient.clone()),
        }
    }
    Ok((!waves.is_empty()).then(|| (waves, rest.finish())))
}

impl Wave {
    /// The path from `start` on in the `direction`, with the window in its weight.
    #[rustfmt::skip::macros(try_expr)]
    pub fn path(&self, start: &Ex, direction: i64, sign: i64) -> Result<Path> {
        let (t, [k, reach], w) = (*T, *SHAPE, &self.frequency);
        let length = try_expr!(reach + 20 * k ^ 2 / abs(w))?;
        let window = crate::math::erfc::FUNCTION
            .apply(&[try_expr!((t - 1) * length * abs(w) / (2 * k) + k)?])?;
        Ok(Path {
            place: try_expr!(start + direction * length * t)?,
            weight: try_expr!(sign * direction * length * window / 2)?,
            is_tail: false,
        })
    }
}

/// The values of [`SHAPE`] for `goal` bits. The `amplitude` is a function of the distance from the
/// start, and must be seen to die away.
pub(super) fn shape(amplitude: &Tape, parameters: &[Ball], goal: u32) -> Outcome<[Ball; 2]> {
    /// Rectangles this narrow keep a polynomial of modest degree clear of zero.
    const PER_OCTAVE: i64 = 8;
    /// Beyond this, the waves up to the window are too many.
    const MOST_REACH: f64 = 1e7;
    let mut amplitude = Ladder::new(amplitude, parameters);
    let (mut reach, mut sizes) = (Bound::ONE, Vec::new());
    for octave in 0..OCTAVES {
        for step in PER_OCTAVE..2 * PER_OCTAVE {
            let radius = Bound::power_of_two(octave) * (0.5 / PER_OCTAVE as f64);
            let centre = radius * (2 * step + 1) as f64;
            let rectangle = Ball::real(Real::point(centre, SHORT_BITS)).widened(radius);
            let (range, _) = amplitude.at(rectangle.in_role(Role::RealContinuation), SHORT_BITS)?;
            if !range.is_finite() {
                reach = centre.scale(1);
            }
            sizes.push(range.most());
        }
    }
    let (midway, last) = (sizes[sizes.len() / 2], sizes[sizes.len() - PER_OCTAVE as usize]);
    if reach > MOST_REACH.into() || last.scale(1) > midway {
        return Err(GAVE_UP.into());
    }
    let k = (f64::from(goal + 20) * LN_2).sqrt().ceil();
    Ok([k.into(), reach].map(|x| Ball::real(Real::point(x, SHORT_BITS))))
}
