//! How small a value can plausibly be without being zero.
//!
//! No precision shows that a value is zero. But a value that cancels is as a rule a low power of
//! some ratio of the sizes that it is made from, so those tell how far to look.

use super::pass::{Pass, has_list};
use super::tape::{Operation, Outcome, Step, Stop};
use crate::compact::Gather;
use crate::kernel::ball::{Ball, Bound};

/// A small value may enter a result to this power, as `x` does in `tan(sin(x)) - sin(tan(x))`.
const HIGHEST_ORDER: f64 = 8.0;
/// The most bits that are searched for such a power, beyond those for a square.
const MOST_HIGH_ORDER_BITS: f64 = 30_000.0;

/// The bits of cancellation that a value as large or as small as `2^log` can cause.
fn cancellation(log: f64) -> f64 {
    (2.0 * log.abs()).max((-HIGHEST_ORDER * log).min(MOST_HIGH_ORDER_BITS))
}

impl Pass<'_> {
    /// For each step of the last run, the bits of cancellation that its value can hide.
    pub(super) fn depths(&mut self) -> Outcome<Vec<f64>> {
        let mut depths = vec![0.0_f64; self.values.len()];
        for &(place, scale) in &self.hidden_scales {
            depths[place] = depths[place].max(scale);
        }
        for (place, step) in self.tape.steps.iter().enumerate() {
            let mut depth =
                step.operands.iter().map(|&at| depths[at]).fold(depths[place], f64::max);
            if let Operation::Number(number) = &step.operation {
                depth = depth.max(2.0 * number.exact_bits() as f64);
            }
            for part in self.values[place].parts().into_iter().filter(|part| !part.is_zero()) {
                let log = part.most().log2();
                let has_underflowed = log < -f64::from(u32::MAX);
                if part.is_finite() && (!part.contains_zero() || has_underflowed) {
                    depth = depth.max(cancellation(log));
                }
            }
            depths[place] = depth.max(self.flatness(step, place)?);
        }
        Ok(depths)
    }

    /// The bits by which a function of a large argument is close to a constant, as `tanh(5000)` is
    /// to 1, twice over. If it cannot be told from one, they are more than the precision.
    fn flatness(&mut self, step: &Step, place: usize) -> Outcome<f64> {
        let Operation::Call(function, ex) = &step.operation else { return Ok(0.0) };
        // A small whole number beside other arguments is an order or an index.
        let is_order = |x: &Ball| {
            step.operands.len() > 1 && x.to_i64().is_some_and(|n| n.unsigned_abs() <= 32)
        };
        let is_large = |x: &Ball| x.least() > Bound::from(8.0) && !is_order(x);
        let mut point: Vec<_> = step.operands.iter().map(|&at| self.values[at].clone()).gather();
        let value = self.values[place].clone();
        if !point.iter().any(is_large) || value.is_exact() || value.contains_zero() {
            return Ok(0.0);
        }
        for (count, x) in (1..).zip(&mut point).filter(|(_, x)| is_large(x)) {
            *x = (&*x + &*x * count / 37).centre();
            if has_list(ex) || step.operands.len() > 1 {
                // It may be an order or an index, which must stay whole.
                *x = Ball::new(x.re.floor().centre(), x.im.clone());
            }
        }
        let enclosure = function.definition().enclosure.filter(|_| !has_list(ex));
        let moved = match enclosure.map_or(Ok(None), |enclosure| enclosure(&point)) {
            Ok(Some(moved)) => Ok(moved),
            Ok(None) => {
                let numbers = point.iter().map(Ball::to_argument).gather::<Result<Vec<_>, _>>()?;
                self.call_on_numbers(*function, ex, &numbers)
            }
            Err(error) => Err(error.into()),
        };
        let change = match moved {
            Ok(moved) if moved.is_finite() => moved - &value,
            Err(Stop::Failed(error)) if error.is_interruption() => return Err(error.into()),
            _ => return Ok(0.0),
        };
        let bits = (value.most().log2() - change.most().log2()).max(0.0);
        Ok(if change.contains_zero() { 4.0 * f64::from(self.bits) } else { 2.0 * bits })
    }

    /// The bits by which the constants of the last run are far from 1, or long.
    pub fn scale_of_constants(&self) -> f64 {
        /// Beyond this, a constant is an extreme that no search could follow.
        const MOST: f64 = 4000.0;
        let constants = self.tape.steps.iter().zip(&self.values).filter(|(step, _)| !step.varies);
        let scales = constants.map(|(step, value)| {
            let length = match &step.operation {
                Operation::Number(number) => number.exact_bits() as f64 / 2.0,
                _ => 0.0,
            };
            let is_telling = value.is_finite() && !value.contains_zero();
            if is_telling { value.most().log2().abs().max(length) } else { 0.0 }
        });
        scales.fold(self.scale_of_exponents(), f64::max).min(MOST)
    }

    /// A constant can act as an exponent: `log(x) + 100` and `x^(1/100)` change near `2^-100`.
    fn scale_of_exponents(&self) -> f64 {
        const MOST: f64 = 500.0;
        let steps = &self.tape.steps;
        let (mut is_log, mut scale) = (vec![false; steps.len()], 0.0_f64);
        for (place, step) in steps.iter().enumerate().filter(|(_, step)| step.varies) {
            let has_log = step.operands.iter().any(|&at| is_log[at]);
            let constants = step.operands.iter().filter(|&&at| !steps[at].varies);
            let sizes = constants.map(|&at| self.values[at].most().to_f64());
            match &step.operation {
                Operation::Call(f, _) => is_log[place] = f.definition().logarithmic,
                Operation::Product => is_log[place] = has_log,
                Operation::Sum if has_log => scale = sizes.fold(scale, f64::max),
                Operation::Power if steps[step.operands[0]].varies => {
                    scale = sizes.map(f64::recip).fold(scale, f64::max);
                }
                _ => {}
            }
        }
        scale.min(MOST)
    }

    /// The largest and the least constant factor in a varying argument of a function, or 1. They
    /// stand for the highest frequency in the expression, and for its widest feature.
    pub fn factors_in_arguments(&self) -> [f64; 2] {
        let steps = &self.tape.steps;
        let (mut is_argument, mut largest, mut least) =
            (vec![false; steps.len()], 1.0_f64, 1.0_f64);
        for (place, step) in steps.iter().enumerate().rev().filter(|(_, step)| step.varies) {
            let is_call = matches!(step.operation, Operation::Call(..) | Operation::Power);
            if !is_call && !is_argument[place] {
                continue;
            }
            // The steps up to the variable of integration only say where the path runs.
            for &at in step.operands.iter().filter(|&&at| Some(at) > self.tape.place) {
                is_argument[at] = true;
                let value = &self.values[at];
                let is_factor = matches!(step.operation, Operation::Product) && !steps[at].varies;
                if is_factor && !value.contains_zero() {
                    let size = value.most().to_f64();
                    (largest, least) = (largest.max(size), least.min(size));
                }
            }
        }
        [largest, least]
    }
}
