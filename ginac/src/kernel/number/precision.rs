//! Decimal precision, and the bits that stand for it.

use crate::error::{Error, Limit, Result};

/// The bits stored beyond those of the digits, which absorb the rounding errors of a short
/// computation. They also make it rare, one case in millions, that rounding first to bits and
/// then to digits gives another last digit than rounding once.
const STORED_GUARD_BITS: u32 = 22;

/// The further bits with which a function is computed before its result is rounded.
const WORKING_GUARD_BITS: u32 = 18;

/// Returns the bits that a float of `digits` digits keeps.
pub(crate) const fn stored_bits(digits: u32) -> u32 {
    // log2(10) = 3.3219280...
    (digits as u64 * 3_321_929).div_ceil(1_000_000) as u32 + STORED_GUARD_BITS
}

/// Fails unless `digits` is a precision that a float can have.
pub(crate) fn check_digits(digits: u32) -> Result<()> {
    if digits == 0 {
        return Err(Error::invalid_argument("the precision must be at least one digit"));
    }
    Limit::Digits.check(digits.into())
}

/// Returns the bits at which to compute a result of `digits` digits.
pub(crate) fn working_bits(digits: u32) -> Result<u32> {
    check_digits(digits)?;
    Ok(stored_bits(digits) + WORKING_GUARD_BITS)
}

/// Returns the nearest precision that a float can have.
pub(super) fn clamp_digits(digits: u32) -> u32 {
    digits.clamp(1, Limit::Digits.value() as u32)
}

/// Returns `bits` raised by the `lost` bits, if any, that cancellation or a large argument costs.
///
/// Fails if that loss is past twice the limit on precision, which leaves room for the sine of the
/// longest float near pi.
pub(crate) fn raised_bits(bits: u32, lost: i64) -> Result<u32> {
    if lost > 2 * i64::from(stored_bits(Limit::Digits.value() as u32)) {
        return Err(Error::Limit(Limit::Digits));
    }
    Ok(bits + lost.max(0) as u32)
}
