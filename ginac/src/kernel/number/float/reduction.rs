//! What the argument reductions of the real elementary functions share.

use super::Float;
use super::table::{STEP_BITS, TABLE_BITS};

/// The bits that cover the rounding errors of undoing a reduction, a few in each of its steps.
pub(super) const STEP_GUARD_BITS: u32 = 12;

/// The bits to which a result of `f64` arithmetic is trusted, on any platform.
const TRUSTED_F64_BITS: u32 = 40;

/// An inverse function starts from this fraction of its bits, and sums as many terms for the rest.
const ROUGH_RATIO: u32 = 32;

/// Returns an integer within little more than 1/2 of `x / period`; `inverse` is `1 / period`.
pub(super) fn nearest_multiple(x: &Float, period: &Float, inverse: f64) -> Float {
    if x.exponent < TRUSTED_F64_BITS.into() {
        let quotient = x.estimate() * inverse;
        return Float::from((quotient + 0.5f64.copysign(quotient)) as i64);
    }
    x.div_to(period, x.exponent as u32 + STEP_GUARD_BITS).nearest_integer()
}

/// Returns how often to halve `t` before summing a series.
///
/// `r` halvings cost `r` products and leave `bits / r` terms, which cost `sqrt(bits / r)`
/// products, so the best `r` grows as the cube root of `bits`.
pub(super) fn halvings(t: &Float, bits: u32) -> i64 {
    let cube_root = |log: u32| ([2, 2, 3][log as usize % 3] << (log / 3 - 1)).max(12);
    let smallness = if bits <= TABLE_BITS { STEP_BITS } else { cube_root(bits.ilog2()) };
    (t.exponent() + smallness).max(0)
}

/// Returns the leading bits of an inverse function at `t`, from its `f64` or its `precise` form;
/// or `None` if `t` is so small that its series is short already.
pub(super) fn rough_inverse(
    t: &Float,
    bits: u32,
    double: fn(f64) -> f64,
    precise: fn(&Float, u32) -> Float,
) -> Option<Float> {
    let smallness = if bits <= TABLE_BITS { STEP_BITS } else { (bits / (2 * ROUGH_RATIO)).into() };
    if t.exponent() <= -smallness {
        return None;
    }
    Some(match bits / ROUGH_RATIO {
        ..=TRUSTED_F64_BITS => Float::from_f64(double(t.estimate())).round(TRUSTED_F64_BITS),
        rough => precise(&t.round(rough), rough),
    })
}
