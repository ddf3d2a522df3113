//! The Taylor series behind the elementary functions, for small arguments.
//!
//! Each is normalised to start with 1, so that an absolute error is a relative one.
//!
//! **Cost.** Up to 512 bits, Horner's rule in fixed point on coefficients made at compile time:
//! one half product a term and no allocation. Beyond, rectangular splitting: `2 sqrt(n)` long
//! products for `n` terms, at the falling precision that each block needs.
//!
//! **Reference.** D. M. Smith, "Efficient multiple-precision evaluation of elementary functions",
//! Math. Comp. 52, 1989.

use super::Float;
use crate::number::limbs;

/// The limbs and the terms up to which coefficients are tabulated.
const LIMBS: usize = 8;
const TERMS: usize = 64;

/// The bits that cover the truncation of a half product.
const TRUNCATION_BITS: u32 = 4;

/// The most bits that are summed in fixed point.
pub(super) const FIXED_POINT_BITS: u32 = 64 * LIMBS as u32 - TRUNCATION_BITS;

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
    const fn ratio(self, k: usize) -> (i64, i64) {
        let k = k as i64;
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

    /// Returns the sum at `|x| < 1/4`, to `bits` bits.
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
    fn degree(self, smallness: u64, bits: u32) -> usize {
        let (mut degree, mut gained) = (0, smallness);
        while gained < bits.into() {
            degree += 1;
            let (numer, denom) = self.ratio(degree + 1);
            gained += smallness + if numer == 1 { denom.ilog2().into() } else { 0 };
        }
        degree
    }

    fn horner<const N: usize>(self, x: &Float, degree: usize, bits: u32) -> Float {
        let fixed = x.to_fraction::<N>();
        let mut tail = [0; N];
        for coefficient in COEFFICIENTS[self as usize][..degree].iter().rev() {
            if x.negative {
                limbs::subtract_from(&mut tail, &coefficient[LIMBS - N..], false);
            } else {
                limbs::add(&mut tail, &coefficient[LIMBS - N..]);
            }
            tail = high_product(&tail, &fixed);
        }
        let mut sum = [0; LIMBS + 1];
        sum[..N].copy_from_slice(&tail);
        let borrow = x.negative && limbs::negate(&mut sum[..N]);
        sum[N] = u64::from(!borrow);
        Float::from_fraction(false, &mut sum[..=N], 64, bits)
    }

    /// Before index `k` is left, `sum` is the tail from `k` on, over `c(k) x^(k - k mod width)`.
    fn rectangular(self, x: &Float, degree: usize, bits: u32) -> Float {
        let work = bits + (degree.ilog2() + 1);
        let width = (degree + 1).isqrt();
        let x = x.round(work);
        let mut powers = vec![Float::from(1), x.clone()];
        for i in 2..=width {
            powers.push(&powers[i / 2] * &powers[i - i / 2]);
        }
        let mut sum = Float::ZERO;
        for start in (0..degree + 1).step_by(width).rev() {
            let gained = start as u64 * x.exponent().unsigned_abs();
            let needed = u64::from(work).saturating_sub(gained).max(64) as u32;
            sum = sum.mul_to(&powers[width].round(needed), needed);
            for k in (start..=degree.min(start + width - 1)).rev() {
                let (numer, denom) = self.ratio(k + 1);
                if numer != 1 {
                    sum *= numer;
                }
                sum = (sum / denom).add_to(&powers[k - start], needed);
            }
        }
        sum.round(bits)
    }
}

/// Returns the product of two fractions, too small by at most `N` units of the last place.
#[inline]
fn high_product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut columns = [0; LIMBS + 1];
    for i in 0..N {
        columns[i + 1] = limbs::add_multiple(&mut columns[..=i], &a[N - 1 - i..], b[i]);
    }
    std::array::from_fn(|i| columns[i + 1])
}

impl Float {
    /// Truncates `2^(-64 N) <= |self| < 1` to `N` limbs after the point.
    fn to_fraction<const N: usize>(&self) -> [u64; N] {
        let gap = self.exponent.unsigned_abs() as usize;
        let end = N - gap / 64;
        let kept = self.limbs.len().min(end);
        let mut shifted = [0; LIMBS + 1];
        let top = &self.limbs[self.limbs.len() - kept..];
        limbs::store_shifted_right(&mut shifted[end - kept..], top, gap as u32 % 64);
        std::array::from_fn(|i| shifted[i + 1])
    }
}
