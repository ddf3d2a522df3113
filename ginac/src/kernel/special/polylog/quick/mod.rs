//! Polylogarithms of up to about 35 digits, in fixed point on the stack.
//!
//! Each method returns a value with a bound on its absolute error. If that leaves a part with too few
//! right bits, or the arguments do not suit the method, the general code takes over.

mod classical;
mod fixed;
mod tower;

use std::f64::consts::LOG2_10;

use crate::error::Result;
use crate::kernel::number::Number;
pub(super) use classical::classical;
use fixed::Point;
pub(super) use tower::multiple;

/// The right bits that `digits` need, with those that round the last digit properly.
fn needed_bits(digits: u32) -> f64 {
    const ROUNDING_BITS: f64 = 18.0;
    f64::from(digits) * LOG2_10 + ROUNDING_BITS
}

/// Rounds `value`, if each part that it has is large enough beside the `error`.
fn accepted(value: Point, error: f64, is_real: bool, digits: u32) -> Result<Option<Number>> {
    let value = if is_real { value.re.into() } else { value };
    let least = error * needed_bits(digits).exp2();
    let is_right = value.re.size() > least && (is_real || value.im.size() > least);
    is_right.then(|| Number::from_complex(value.to_complex(), digits)).transpose()
}
