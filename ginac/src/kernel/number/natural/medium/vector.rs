//! The schoolbook product in AVX-512 IFMA, which multiplies eight pairs of 52-bit digits at once.
//!
//! Sixteen columns are summed at a time, the low and the high halves of the products apart. The
//! shorter factor has under 2^10 digits, so a column stays below 2^63, and carries wait until the end.
//!
//! **Safety.** The one unsafe step is to call code that needs those instructions. [`schoolbook`]
//! hands that call out only if the processor has them. All memory is reached through slices.

#![allow(unsafe_code, reason = "it makes long products several times as fast: benches/ginsh")]

use std::arch::x86_64::{
    __m512i, _mm256_extract_epi64, _mm512_extracti64x4_epi64, _mm512_madd52hi_epu64,
    _mm512_madd52lo_epu64, _mm512_set1_epi64, _mm512_setr_epi64, _mm512_setzero_si512,
};

use super::Schoolbook;

const DIGIT_BITS: usize = 52;
const LANES: usize = 8;
const COLUMNS: usize = 2 * LANES;

/// So many digits fill a whole number of limbs, 13.
const GROUP_LIMBS: usize = COLUMNS * DIGIT_BITS / 64;

pub(super) fn schoolbook() -> Option<Schoolbook> {
    // SAFETY: the closure is returned only if the processor has the features that `product` enables.
    let multiply = |out: &mut [u64], a: &[u64], b: &[u64]| unsafe { product(out, a, b) };
    (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"))
        .then_some(Schoolbook { multiply, most_limbs: 200, transform_limbs: 10_000 })
}

#[target_feature(enable = "avx512f")]
fn load(words: &[u64]) -> __m512i {
    let [a, b, c, d, e, f, g, h] = std::array::from_fn(|lane| words[lane] as i64);
    _mm512_setr_epi64(a, b, c, d, e, f, g, h)
}

#[target_feature(enable = "avx512f")]
fn lanes(vector: __m512i) -> [i64; LANES] {
    let (low, high) =
        (_mm512_extracti64x4_epi64::<0>(vector), _mm512_extracti64x4_epi64::<1>(vector));
    [
        _mm256_extract_epi64::<0>(low),
        _mm256_extract_epi64::<1>(low),
        _mm256_extract_epi64::<2>(low),
        _mm256_extract_epi64::<3>(low),
        _mm256_extract_epi64::<0>(high),
        _mm256_extract_epi64::<1>(high),
        _mm256_extract_epi64::<2>(high),
        _mm256_extract_epi64::<3>(high),
    ]
}

/// Writes the digits of `limbs` in whole groups. Bits above those of a digit are left in, since the
/// instructions ignore them.
#[inline(always)]
fn write_digits(digits: &mut [u64], limbs: &[u64]) {
    for (digits, own) in
        digits.as_chunks_mut::<COLUMNS>().0.iter_mut().zip(limbs.chunks(GROUP_LIMBS))
    {
        let group: [u64; GROUP_LIMBS + 1] =
            std::array::from_fn(|k| own.get(k).copied().unwrap_or(0));
        for (k, digit) in digits.iter_mut().enumerate() {
            let (limb, shift) = (k * DIGIT_BITS / 64, k * DIGIT_BITS % 64);
            *digit =
                ((u128::from(group[limb + 1]) << 64 | u128::from(group[limb])) >> shift) as u64;
        }
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn product(out: &mut [u64], long: &[u64], short: &[u64]) {
    let room = |limbs: &[u64]| limbs.len().div_ceil(GROUP_LIMBS) * COLUMNS;
    let count = |limbs: &[u64]| (64 * limbs.len()).div_ceil(DIGIT_BITS);
    // The long factor has zeros on both sides, so that every window into it is whole.
    let mut digits = vec![0; room(long) + 2 * COLUMNS + room(short)];
    let (a, b) = digits.split_at_mut(room(long) + 2 * COLUMNS);
    write_digits(&mut a[COLUMNS..], long);
    write_digits(b, short);
    let mut carry = 0;
    for (group, limbs) in out.chunks_mut(GROUP_LIMBS).enumerate() {
        let start = group * COLUMNS;
        let end = count(short).min(start + COLUMNS);
        let first = (start + 1).saturating_sub(count(long)).min(end);
        // Digit `j` of the short factor meets those of the long one from `start - j` on.
        let windows = a[start + COLUMNS + 1 - end..].windows(COLUMNS);
        let [mut low, mut high] = [[_mm512_setzero_si512(); 2]; 2];
        for (&digit, window) in b[first..end].iter().rev().zip(windows) {
            let digit = _mm512_set1_epi64(digit as i64);
            for half in 0..2 {
                let others = load(&window[half * LANES..]);
                low[half] = _mm512_madd52lo_epu64(low[half], digit, others);
                high[half] = _mm512_madd52hi_epu64(high[half], digit, others);
            }
        }
        let (low, high) = ([lanes(low[0]), lanes(low[1])], [lanes(high[0]), lanes(high[1])]);
        // `pending` holds `filled` bits of the next limb.
        let (mut limbs, mut pending, mut filled) = (limbs.iter_mut(), 0, 0);
        for (&low, &high) in low.as_flattened().iter().zip(high.as_flattened()) {
            let column = carry + low as u64;
            let digit = column & ((1 << DIGIT_BITS) - 1);
            carry = (column >> DIGIT_BITS) + high as u64;
            (pending, filled) = (pending | digit << filled, filled + DIGIT_BITS);
            if filled >= 64 {
                let Some(limb) = limbs.next() else { return };
                filled -= 64;
                (*limb, pending) = (pending, digit >> (DIGIT_BITS - filled));
            }
        }
    }
}
