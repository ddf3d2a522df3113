//! The Taylor series behind the elementary functions, for small arguments.
//!
//! Each is normalised to start with 1, so that an absolute error is a relative one.
//!
//! **Cost.** Up to 512 bits, Horner's rule in fixed point on coefficients made at compile time:
//! one half product a term and no allocation. Beyond, rectangular splitting: `2 sqrt(n)` long
//! products for `n` terms, at the falling precision that each block needs.
//!
//! **Reference.** F. Johansson, "Efficient implementation of elementary functions in the
//! medium-precision range", ARITH 22, 2015.

use super::Float;
use crate::budget::quick_checkpoint;
use crate::kernel::number::limbs;
use crate::kernel::number::natural::word::QUICK_DIVISOR_BITS;

/// The limbs and the terms up to which coefficients are tabulated.
const LIMBS: usize = 8;
const TERMS: usize = 64;

/// The bits that cover the truncation of a half product.
const TRUNCATION_BITS: u32 = 4;

/// The most bits that Horner's rule sums.
pub(super) const HORNER_BITS: u32 = 64 * LIMBS as u32 - TRUNCATION_BITS;

/// A series `1 + c(1) x + c(2) x^2 + ...` with positive, falling coefficients.
#[derive(Clone, Copy)]
pub(super) enum Series {
    /// `(exp(t) - 1) / t` at `x = t`.
    Exp,
    /// `sin(t) / t` at `x = -t^2`.
    Sine,
    /// `2 (1 - cos(t)) / t^2` at `x = -t^2`.
    Versine,
    /// `log(1 + t) / t` at `x = -t`.
    Log,
    /// `atan(t) / t` at `x = -t^2`.
    Atan,
}

/// The fractions `c(1)` to `c(TERMS)`, in the order of the variants.
static COEFFICIENTS: [[[u64; LIMBS]; TERMS]; 5] = [
    Series::Exp.coefficients(),
    Series::Sine.coefficients(),
    Series::Versine.coefficients(),
    Series::Log.coefficients(),
    Series::Atan.coefficients(),
];

impl Series {
    /// Returns `c(k) / c(k - 1)` as numerator and denominator.
    pub(super) const fn ratio(self, k: usize) -> (u64, u64) {
        let k = k as u64;
        match self {
            Self::Exp => (1, k + 1),
            Self::Sine => (1, 2 * k * (2 * k + 1)),
            Self::Versine => (1, (2 * k + 1) * (2 * k + 2)),
            Self::Log => (k, k + 1),
            Self::Atan => (2 * k - 1, 2 * k + 1),
        }
    }

    const fn coefficients(self) -> [[u64; LIMBS]; TERMS] {
        let mut table = [[0; LIMBS]; TERMS];
        let mut previous = [u64::MAX; LIMBS];
        let mut k = 0;
        while k < TERMS {
            let (numer, denom) = self.ratio(k + 1);
            let (mut carry, mut i) = (0, 0);
            while i < LIMBS {
                carry += previous[i] as u128 * numer as u128;
                table[k][i] = carry as u64;
                (carry, i) = (carry >> 64, i + 1);
            }
            while i > 0 {
                i -= 1;
                carry = carry << 64 | table[k][i] as u128;
                table[k][i] = (carry / denom as u128) as u64;
                carry %= denom as u128;
            }
            (previous, k) = (table[k], k + 1);
        }
        table
    }

    /// Returns the sum at `|x| < 2^-8`, to `bits` bits.
    pub(super) fn sum(self, x: &Float, bits: u32) -> Float {
        let degree = self.degree(x.exponent().unsigned_abs(), bits);
        match (bits + TRUNCATION_BITS).div_ceil(64) {
            _ if degree == 0 => Float::from(1).round(bits),
            _ if degree > TERMS => self.rectangular(x, degree, bits),
            ..=2 => self.horner::<2>(x, degree, bits),
            3 => self.horner::<3>(x, degree, bits),
            4 => self.horner::<4>(x, degree, bits),
            5..=6 => self.horner::<6>(x, degree, bits),
            7..=8 => self.horner::<LIMBS>(x, degree, bits),
            _ => self.rectangular(x, degree, bits),
        }
    }

    /// Returns the index of the last term that can reach `2^-bits`, for `|x| < 2^-smallness`.
    pub(super) fn degree(self, smallness: u64, bits: u32) -> usize {
        let (mut degree, mut gained) = (0, smallness);
        while gained < bits.into() {
            degree += 1;
            let (numer, denom) = self.ratio(degree + 1);
            gained += smallness + if numer == 1 { denom.ilog2().into() } else { 0 };
        }
        degree
    }

    fn horner<const N: usize>(self, x: &Float, degree: usize, bits: u32) -> Float {
        let mut fixed = [0; LIMBS + 1];
        x.store_fraction(&mut fixed[..=N]);
        let mut sum = [0; LIMBS + 1];
        for coefficient in COEFFICIENTS[self as usize][..degree].iter().rev() {
            let mut tail: [u64; N] = std::array::from_fn(|i| sum[i + 1]);
            if x.negative {
                limbs::subtract_from(&mut tail, &coefficient[LIMBS - N..], false);
            } else {
                limbs::add(&mut tail, &coefficient[LIMBS - N..]);
            }
            limbs::schoolbook_high(&mut sum[..=N], &tail, &fixed[1..=N]);
        }
        let mut total = [0; LIMBS + 1];
        total[..N].copy_from_slice(&sum[1..=N]);
        let borrow = x.negative && limbs::negate(&mut total[..N]);
        total[N] = u64::from(!borrow);
        Float::from_fraction(false, &mut total[..=N], 64, bits)
    }

    /// After index `k`, `sum / denom` is the size of the tail from `k` on, divided by
    /// `c(k) x^(k - k mod width)`. The sum has one limb before the point, so that a division is due
    /// only when the denominator nearly fills a word.
    fn rectangular(self, x: &Float, degree: usize, bits: u32) -> Float {
        let len = (bits + degree.ilog2() + 2 * TRUNCATION_BITS).div_ceil(64) as usize;
        let width = (degree + 1).isqrt();
        let powers = Powers::new(x, width, len);
        let (mut whole_sum, mut product) = (vec![0; len + 1], vec![0; len + 2]);
        let mut denom: u64 = 1;
        for start in (0..degree + 1).step_by(width).rev() {
            quick_checkpoint();
            // The factor x^start makes this many of the block's limbs irrelevant.
            let low = (start * x.exponent.unsigned_abs() as usize / 64).min(len - 1);
            let (sum, top) = (&mut whole_sum[low..], len - low);
            limbs::multiply_high(&mut product[low..], sum, &powers.get(width)[low..]);
            sum.copy_from_slice(&product[low + 1..]);
            for k in (start..=degree.min(start + width - 1)).rev() {
                let (p, q) = self.ratio(k + 1);
                if denom.saturating_mul(q) >> QUICK_DIVISOR_BITS != 0 {
                    limbs::divide_by_word(sum, std::mem::replace(&mut denom, 1));
                }
                denom *= q;
                limbs::multiply_by_word(sum, p);
                if x.negative {
                    limbs::negate(sum);
                }
                let carry = match k - start {
                    0 => denom,
                    i => limbs::add_multiple(sum, &powers.get(i)[low..], denom),
                };
                sum[top] = sum[top].wrapping_add(carry);
            }
        }
        limbs::divide_by_word(&mut whole_sum, denom);
        Float::from_fraction(false, &mut whole_sum, 64, bits)
    }
}

/// The fractions `|x|`, `|x|^2` and so on, each above a limb of no use.
struct Powers {
    limbs: Vec<u64>,
    stride: usize,
}

impl Powers {
    fn new(x: &Float, count: usize, len: usize) -> Self {
        let stride = len + 1;
        let mut limbs = vec![0; count * stride];
        x.store_fraction(&mut limbs[..stride]);
        for i in 2..=count {
            let (known, next) = limbs.split_at_mut((i - 1) * stride);
            let power = |i: usize| &known[i * stride - len..i * stride];
            limbs::multiply_high(&mut next[..stride], power(i / 2), power(i - i / 2));
        }
        Self { limbs, stride }
    }

    fn get(&self, exponent: usize) -> &[u64] {
        &self.limbs[(exponent - 1) * self.stride + 1..exponent * self.stride]
    }
}

impl Float {
    /// Writes `|self| < 1` to zeroed limbs after the point, of which the lowest is only partly
    /// right. The float must reach into the others.
    #[inline]
    fn store_fraction(&self, fraction: &mut [u64]) {
        let gap = self.exponent.unsigned_abs() as usize;
        let end = fraction.len() - 1 - gap / 64;
        let kept = self.limbs.len().min(end);
        let top = &self.limbs[self.limbs.len() - kept..];
        limbs::store_shifted_right(&mut fraction[end - kept..], top, gap as u32 % 64);
    }
}
