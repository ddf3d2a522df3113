//! Riemann's zeta function at the integers from 2 up.
//!
//! A large `s` needs few terms of the defining series, and an even one has a closed form. An odd one
//! takes the alternating series with Chebyshev weights, in which every product and quotient has one
//! short operand. Series expansions and polylogarithms ask for the same values again and again, so
//! the small ones are kept.
//!
//! **Cost.** `O(bits^2)` for a small odd `s` other than 3, which has a faster series of its own.
//!
//! **Reference.** P. Borwein, "An efficient algorithm for the Riemann zeta function", 2000.

use std::sync::{PoisonError, RwLock};

use crate::compact::Map;
use crate::error::Result;
use crate::kernel::number::{Float, Number};
use crate::kernel::special::accuracy::{afford, loop_bits};

/// `log2(3 + sqrt(8))`, rounded down: the bits that each term of Borwein's sum gains.
const BITS_PER_TERM: f64 = 2.54;

/// Values are kept up to this argument and this precision, which bounds them to some megabytes.
const KEPT_ARGUMENT: u64 = 512;
const KEPT_BITS: u32 = 4096;

/// Returns `zeta(s)` for `s >= 2`, within a few units of its last place.
pub(in crate::kernel::special) fn zeta_of_integer(s: u64, bits: u32) -> Result<Float> {
    static KEPT: RwLock<Map<(u64, u32), Float>> = RwLock::new(Map::new());
    // A value serves only its own number of words, so no result depends on what was asked before.
    let whole_words = bits.next_multiple_of(u64::BITS);
    let key = (s, whole_words);
    if let Some(value) = KEPT.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
        return Ok(value.round(bits));
    }
    let value = compute(s, whole_words)?;
    if s <= KEPT_ARGUMENT && bits <= KEPT_BITS {
        KEPT.write().unwrap_or_else(PoisonError::into_inner).insert(key, value.clone());
    }
    Ok(value.round(bits))
}

fn compute(s: u64, bits: u32) -> Result<Float> {
    if s > u64::from(bits) + 1 {
        return Ok(Float::from(1));
    }
    if s == 3 {
        return Ok(Float::apery(bits));
    }
    let work = loop_bits(bits, bits.into());
    let weighted_terms = (f64::from(work) / BITS_PER_TERM).ceil();
    let plain_terms = (f64::from(work) / (s - 1) as f64).exp2().ceil();
    if plain_terms <= weighted_terms {
        afford(plain_terms, work)?;
        let terms = (1..=plain_terms as i64).rev().map(|k| over_power(&1.into(), k, s, work));
        Ok(terms.fold(Float::ZERO, |sum, term| sum + term))
    } else if s.is_multiple_of(2) {
        let ratio = Number::from(s).bernoulli()?.to_complex(work).re.abs()
            / Number::from(s).factorial()?.to_complex(work).re;
        Ok((ratio * Float::pi(work + s.ilog2()).scale(1).powi(s as i64, work)).scale(-1))
    } else {
        // A term takes a few passes over its words, and one more for each word of the power.
        let passes = 8.0 + s as f64 * weighted_terms.log2() / 64.0;
        afford(weighted_terms * (passes / (f64::from(work) / 16.0).sqrt()).min(4.0), work)?;
        Ok(borwein(s, weighted_terms as i64, work))
    }
}

/// Returns `x / k^s`, with the error that `x` has at the precision `bits`.
fn over_power(x: &Float, k: i64, s: u64, bits: u32) -> Float {
    let needed = bits.saturating_sub(s as u32 * k.ilog2()).max(u64::BITS);
    x.round(needed).div_to(&Float::from(k).powi(s as i64, needed), needed)
}

/// With `t(j)` the coefficients of the Chebyshev polynomial of degree `n` at `1 + 2x`, and `w(k)` the
/// sum of those from `k` up, `(1 - 2^(1 - s)) zeta(s)` is the sum of `(-1)^(k - 1) w(k) / w(0) k^s`.
fn borwein(s: u64, n: i64, bits: u32) -> Float {
    let mut coefficient = Float::from(1).round(bits).scale(2 * n - 1);
    let (mut weight, mut sum) = (coefficient.clone(), Float::ZERO.round(bits));
    for k in (1..=n).rev() {
        sum += over_power(&weight, k, s, bits).negate_if(k % 2 == 0);
        coefficient = coefficient * (k * (2 * k - 1)) / (2 * (n + k - 1) * (n - k + 1));
        weight += &coefficient;
    }
    sum / (&weight - weight.clone().scale(1 - s as i64))
}
