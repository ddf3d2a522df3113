//! Numerical integration to any precision.
//!
//! Each panel is integrated by the tanh-sinh rule, whose digits double as its step is halved, also
//! with a singularity at an end. A panel that does not converge that way is bisected, the worst
//! first, which closes in on kinks, peaks and oscillations. The integrand gets exact abscissas, so
//! `evalf` vouches for each value.
//!
//! **Reference.** H. Takahasi and M. Mori, "Double exponential formulas for numerical
//! integration", Publ. RIMS 9, 1974.

use std::f64::consts::LOG2_10;

use crate::expr::{Ex, Symbol};
use crate::functions::definite_integral::Integral;
use crate::kernel::number::Number;
use crate::sort::sort_by;
use crate::{Error, Limit, Result};

/// Absorb the rounding errors of the sum, and a little cancellation in it.
const GUARD_DIGITS: u32 = 5;
/// Digits of cancellation, beyond those asked for, past which a part counts as zero.
const SEARCH_DIGITS: u32 = 40;
/// Coarser rules can agree by accident.
const FIRST_TRUSTED_LEVEL: usize = 3;
/// An end is approached this many times closer, in digits, than the precision: enough for `x^-0.98`.
const REACH: f64 = 64.0;
const MOST_PANELS: usize = 400;
const GAVE_UP: Error = Error::NoConvergence { method: "numerical integration" };

/// Why a panel has no value.
enum Stop {
    Symbolic,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The value of `integral`, unless something in it is symbolic.
pub(crate) fn integrate(integral: &Integral, digits: u32) -> Result<Option<Number>> {
    let exact =
        |limit: &Ex| limit.as_number().map_or(Ok(limit.clone()), |n| n.to_exact().map(Ex::from));
    let (start, end) = (exact(integral.lower())?, exact(integral.upper())?);
    let length = end.minus(&start)?;
    let x = integral.variable();
    if start.contains(&x.into()) || length.contains(&x.into()) {
        return Ok(None);
    }
    let integrand = Integrand { x, value: integral.integrand().times(&length)?, start, length };
    let limit_digits = [integral.lower(), integral.upper()]
        .map(|limit| limit.as_number().and_then(Number::digits));
    let digits = limit_digits.into_iter().flatten().fold(digits, u32::min);

    let (mut extra, most_extra) = (GUARD_DIGITS, digits + SEARCH_DIGITS);
    loop {
        let mut rule = Rule {
            integrand: &integrand,
            digits: digits + extra,
            nodes: Vec::new(),
            input_digits: None,
        };
        let (value, size) = match rule.integrate() {
            Ok(found) => found,
            Err(Stop::Symbolic) => return Ok(None),
            Err(Stop::Failed(error)) => return Err(error),
        };
        let lost =
            |part: &Number| if part.is_exact() { 0.0 } else { (size - part.log2_abs()) / LOG2_10 };
        let parts = [value.real_part(), value.imag_part()];
        let most_lost = parts.iter().map(lost).fold(0.0, f64::max);
        if most_lost + 2.0 <= f64::from(extra) || extra >= most_extra || rule.input_digits.is_some()
        {
            let noise = f64::from(rule.input_digits.unwrap_or(extra).saturating_sub(2));
            let [real, imaginary] =
                parts.map(|part| if lost(&part) > noise { Number::ZERO } else { part });
            let digits = rule.input_digits.map_or(digits, |own| own.min(digits));
            return Ok(Some(Number::complex(real, imaginary).to_float(digits)));
        }
        extra = (most_lost as u32).saturating_add(GUARD_DIGITS).max(2 * extra).min(most_extra);
    }
}

/// `value` at `x = start + length*t`, to be integrated over `t` from 0 to 1.
struct Integrand {
    x: Symbol,
    start: Ex,
    length: Ex,
    value: Ex,
}

/// A point of the rule on the unit interval: its exact distance from an end, and its weight.
#[derive(Clone)]
struct Node {
    offset: Number,
    weight: Number,
}

/// The integral over a part of the unit interval. Sizes are base-2 logarithms.
struct Panel {
    from: Number,
    width: Number,
    value: Number,
    /// Of the largest term, which is about that of the integral of the absolute value.
    size: f64,
    error: f64,
}

struct Rule<'a> {
    integrand: &'a Integrand,
    digits: u32,
    /// For each level, the nodes that it adds, as far out as any panel needed them.
    nodes: Vec<Vec<Node>>,
    /// The precision of the floats in the integrand.
    input_digits: Option<u32>,
}

impl Rule<'_> {
    /// The relative error aimed at, as a logarithm.
    fn tolerance(&self) -> f64 {
        -f64::from(self.input_digits.unwrap_or(self.digits)) * LOG2_10
    }

    /// The integral, and the size that its error is relative to.
    fn integrate(&mut self) -> Result<(Number, f64), Stop> {
        let mut panels = vec![self.panel(Number::ZERO, Number::ONE)?];
        while panels.len() < MOST_PANELS {
            sort_by(&mut panels, |a, b| a.error.total_cmp(&b.error));
            let size = panels.iter().map(|panel| panel.size).fold(f64::NEG_INFINITY, f64::max);
            let allowed = size + self.tolerance();
            let Some(Panel { from, width, .. }) = panels.pop_if(|worst| worst.error > allowed)
            else {
                return Ok((panels.iter().map(|panel| &panel.value).sum(), size));
            };
            let half = width * Number::HALF;
            panels.push(self.panel(&from + &half, half.clone())?);
            panels.push(self.panel(from, half)?);
        }
        Err(GAVE_UP.into())
    }

    fn panel(&mut self, from: Number, width: Number) -> Result<Panel, Stop> {
        let mut panel = Panel {
            from,
            width,
            value: Number::ZERO,
            size: f64::NEG_INFINITY,
            error: f64::INFINITY,
        };
        // An integrand that is analytic well around the panel needs about one node for each digit
        // and unit of the rule's variable.
        for level in 0..=(self.digits.ilog2() as usize + 1).max(FIRST_TRUSTED_LEVEL) {
            let coarser = panel.value.clone();
            match self.refine(&mut panel, level) {
                // A singular node in the middle becomes an end, which is never evaluated.
                Err(Stop::Failed(
                    Error::DivisionByZero | Error::Pole { .. } | Error::Undefined { .. },
                )) if level == 0 && panel.size == f64::NEG_INFINITY => {
                    return Ok(panel);
                }
                outcome => outcome?,
            }
            panel.error = (&panel.value - coarser).log2_abs();
            if level >= FIRST_TRUSTED_LEVEL && panel.error <= panel.size + self.tolerance() {
                break;
            }
        }
        Ok(panel)
    }

    /// Halves the step: walks out to either end, until weights and terms are both negligible.
    fn refine(&mut self, panel: &mut Panel, level: usize) -> Result<(), Stop> {
        let scale = &panel.width * Number::HALF.pow_integer(level)?;
        let mut sum = Number::ZERO;
        for is_upper in [false, true] {
            let mut has_died_away = false;
            for index in usize::from(level == 0 && is_upper).. {
                let Node { offset, weight } = self.node(level, index)?;
                if offset.log2_abs() < REACH * self.tolerance() {
                    return Err(GAVE_UP.into());
                }
                let place = if is_upper { Number::ONE - offset } else { offset };
                let term = match self.sample(&(place * &panel.width + &panel.from)) {
                    // `exp(-1/x)` leaves the range of floats before the weights are negligible.
                    Err(Stop::Failed(Error::Limit(Limit::FloatExponent))) if has_died_away => break,
                    sample => sample?.try_mul(&weight)?,
                };
                let size = term.log2_abs() + panel.width.log2_abs();
                panel.size = panel.size.max(size);
                sum += term;
                let negligible = self.tolerance() - 8.0;
                has_died_away = size <= panel.size + negligible;
                if has_died_away && weight.log2_abs() < negligible {
                    break;
                }
            }
        }
        panel.value = &panel.value * Number::HALF + sum * scale;
        Ok(())
    }

    fn sample(&mut self, t: &Number) -> Result<Number, Stop> {
        let Integrand { x, start, length, value } = self.integrand;
        let value = value.evalf_at(*x, start.try_add(length.scale(t)?)?, self.digits)?;
        let value = value.as_number().ok_or(Stop::Symbolic)?;
        if let Some(own) = value.digits().filter(|&own| own < self.digits && !value.is_zero()) {
            self.input_digits = Some(own);
        }
        Ok(value.to_float(self.digits))
    }

    /// Level 0 has the nodes `u = 0, 1, 2, ...`, and level `k` the odd multiples of `2^-k`. With
    /// `d = 1/(1 + exp(Pi*sinh(u)))` the offset, the weight is `Pi*cosh(u)*d*(1 - d)`.
    fn node(&mut self, level: usize, index: usize) -> Result<Node> {
        self.nodes.resize_with(self.nodes.len().max(level + 1), Vec::new);
        if index == self.nodes[level].len() {
            let digits = self.digits + GUARD_DIGITS;
            let u = Number::ratio(if level == 0 { index } else { 2 * index + 1 }, 1_u64 << level)?;
            let pi = Number::pi(digits)?;
            let offset = ((&pi * u.sinh(digits)?).exp(digits)? + Number::ONE).inverse()?;
            let weight = pi * u.cosh(digits)? * &offset * (Number::ONE - &offset);
            self.nodes[level].push(Node { offset: offset.to_exact()?, weight });
        }
        Ok(self.nodes[level][index].clone())
    }
}
