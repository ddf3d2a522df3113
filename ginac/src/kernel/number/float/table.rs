//! Values computed on first use and kept: tables for argument reduction, and constants.
//!
//! A value is kept at each of a few fixed precisions, and a request is served from the least that
//! suffices. So no result depends on what was asked before it.

use std::sync::OnceLock;

use super::Float;
use super::series::HORNER_BITS;

/// Tables hold a function at the multiples of `2^-STEP_BITS`.
pub(super) const STEP_BITS: i64 = 8;
/// The steps in a unit.
pub(super) const STEPS: i64 = 1 << STEP_BITS;

/// The most bits that tables hold, enough for 300 digits. Beyond, an entry would save little of a function's cost.
pub(super) const TABLE_BITS: u32 = 1072;
const TIERS: [u32; 4] = [128, 256, HORNER_BITS, TABLE_BITS];

/// A function at the `STEPS + 1` points from `first / STEPS` on.
pub(super) struct Table<T> {
    first: i64,
    function: fn(&Float, u32) -> T,
    tiers: [OnceLock<Box<[OnceLock<T>]>>; TIERS.len()],
}

impl<T> Table<T> {
    pub(super) const fn new(first: i64, function: fn(&Float, u32) -> T) -> Self {
        Self { first, function, tiers: [const { OnceLock::new() }; TIERS.len()] }
    }

    /// Returns the value at `step / STEPS`, unless that is 0 or `bits` is more than tables hold.
    pub(super) fn get(&self, step: i64, bits: u32) -> Option<&T> {
        let tier = TIERS.iter().position(|&tier| bits <= tier && step != 0)?;
        let entries =
            self.tiers[tier].get_or_init(|| (0..=STEPS).map(|_| OnceLock::new()).collect());
        let entry = entries.get((step - self.first) as usize)?;
        Some(entry.get_or_init(|| (self.function)(&point(step), TIERS[tier])))
    }
}

/// Returns `step / STEPS`.
pub(super) fn point(step: i64) -> Float {
    Float::from(step).scale(-STEP_BITS)
}

/// Returns the step nearest to `x`.
pub(super) fn nearest_step(x: f64) -> i64 {
    (x * STEPS as f64 + 0.5f64.copysign(x)) as i64
}

/// A real constant, kept at the precisions `2^k * {5, 6, 7, 8}` from 320 bits up.
pub(super) struct Constant {
    compute: fn(u32) -> Float,
    /// By `k`, then by the factor.
    values: [OnceLock<Box<[OnceLock<Float>; 4]>>; u32::BITS as usize],
}

impl Constant {
    pub(super) const fn new(compute: fn(u32) -> Float) -> Self {
        Self { compute, values: [const { OnceLock::new() }; u32::BITS as usize] }
    }

    pub(super) fn get(&self, bits: u32) -> Float {
        let least = bits.max(256);
        let k = least.ilog2() - 2;
        let factor = (least >> k) + 1;
        let slot = &self.values[k as usize].get_or_init(Box::default)[factor as usize - 5];
        slot.get_or_init(|| (self.compute)(factor << k)).round(bits)
    }
}
