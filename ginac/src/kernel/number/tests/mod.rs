//! Tests of `Number` as a whole, and what the kernel's tests share.

mod elementary;
mod exact;
mod floats;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Number;

/// A configuration under which a property test draws the same cases in every run.
pub(in crate::kernel) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Limbs that provoke carries and the rare corrections of a quotient digit.
pub(super) fn limbs(lengths: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u64>> {
    let limb = prop_oneof![Just(0), Just(1), Just(1 << 63), Just(u64::MAX), any::<u64>()];
    prop::collection::vec(limb, lengths)
}

#[track_caller]
fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn power(base: i64, exponent: i64) -> Number {
    Number::from(base).pow_integer(exponent).unwrap()
}
