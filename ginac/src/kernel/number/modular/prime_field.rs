//! The field of integers modulo an odd prime below 2^63.
//!
//! No operation but `new` and `inv` divides: remainders come from a precomputed reciprocal.
//!
//! **Reference.** N. Möller and T. Granlund, "Improved division by invariant integers", IEEE
//! Trans. Computers 60(2), 2011.

use std::hint::select_unpredictable;

use crate::budget::quick_checkpoint;
use crate::kernel::number::Integer;

/// The integers modulo an odd prime `p < 2^63`. Arguments and results lie in `0..p`.
///
/// A power of such a prime serves as a modulus too, as long as only units are inverted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField {
    p: u64,
    /// The leading zeros of `p`, at least 1.
    shift: u32,
    /// `(2^128 - 1) / (p << shift) - 2^64`.
    reciprocal: u64,
}

/// A factor prepared for many products, each of which then takes half the time (Shoup).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Multiplier {
    value: u64,
    /// `value * 2^64 / p`, rounded down.
    quotient: u64,
}

/// A sum of products of words, kept in three words and reduced once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Accumulator {
    low: u128,
    high: u64,
}

impl Accumulator {
    /// Adds `a * b`.
    #[inline(always)]
    pub(crate) fn add_mul(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        self.low = low;
        self.high += u64::from(carry);
    }

    /// Divides the sum, which is below `p * 2^128`, by `p`, and returns the remainder.
    pub(crate) fn take_digit(&mut self, field: PrimeField) -> u64 {
        let (upper, rest) = field.divide_pair(self.high, (self.low >> 64) as u64);
        let (lower, digit) = field.divide_pair(rest, self.low as u64);
        *self = Self { low: u128::from(upper) << 64 | u128::from(lower), high: 0 };
        digit
    }

    /// Returns the residue of the sum.
    #[inline]
    pub(crate) fn reduce(self, field: PrimeField) -> u64 {
        let mut upper = (self.low >> 64) as u64;
        if self.high != 0 || upper >= field.p {
            // Only factors that are not residues can carry `p` times.
            let high = if self.high < field.p { self.high } else { field.reduce(self.high) };
            upper = field.reduce_pair(high, upper);
        }
        field.reduce_pair(upper, self.low as u64)
    }
}

impl PrimeField {
    /// Returns the field with `p` elements, for an odd prime `p < 2^63`.
    pub(crate) const fn new(p: u64) -> Self {
        debug_assert!(p > 2 && p % 2 == 1 && p < 1 << 63);
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / (p << shift) as u128) as u64 }
    }

    /// Returns `p`.
    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.p
    }

    /// Returns the quotient and the remainder of `n < p << (shift + 64)` by `p << shift`.
    #[inline(always)]
    fn divide_normalized(self, n: u128) -> (u64, u64) {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let q = ((estimate >> 64) as u64).wrapping_add(1);
        let r = (n as u64).wrapping_sub(q.wrapping_mul(divisor));
        let overshot = r > estimate as u64;
        let q = q.wrapping_sub(u64::from(overshot));
        let r = select_unpredictable(overshot, r.wrapping_add(divisor), r);
        if r >= divisor { (q + 1, r - divisor) } else { (q, r) }
    }

    /// Returns the quotient and the remainder of `high * 2^64 + low` by `p`, for `high < p`.
    #[inline(always)]
    fn divide_pair(self, high: u64, low: u64) -> (u64, u64) {
        let n = u128::from(high) << 64 | u128::from(low);
        let (quotient, remainder) = self.divide_normalized(n << (self.shift & 63));
        (quotient, remainder >> self.shift)
    }

    #[inline(always)]
    fn reduce_pair(self, high: u64, low: u64) -> u64 {
        self.divide_pair(high, low).1
    }

    /// Returns the residue of any word.
    #[inline]
    pub(crate) fn reduce(self, n: u64) -> u64 {
        if n < self.p { n } else { self.reduce_pair(0, n) }
    }

    /// Returns the residue of a signed word.
    #[inline]
    pub(crate) fn reduce_signed(self, n: i64) -> u64 {
        let magnitude = self.reduce(n.unsigned_abs());
        select_unpredictable(n < 0, self.neg(magnitude), magnitude)
    }

    /// Returns the residue of an integer.
    #[inline]
    pub(crate) fn reduce_integer(self, n: &Integer) -> u64 {
        n.as_i64().map_or_else(|| n.rem_u64(self.p), |small| self.reduce_signed(small))
    }

    /// Returns the representative of `a` that is least in magnitude.
    #[inline]
    pub(crate) fn symmetric(self, a: u64) -> i64 {
        a as i64 - if a > self.p / 2 { self.p as i64 } else { 0 }
    }

    /// Maps `0..2p` to `0..p`.
    #[inline(always)]
    fn fold(self, n: u64) -> u64 {
        let (less, borrow) = n.overflowing_sub(self.p);
        select_unpredictable(borrow, n, less)
    }

    #[inline(always)]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    pub(crate) fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        self.divide_normalized(u128::from(a << self.shift) * u128::from(b)).1 >> self.shift
    }

    /// Prepares `value` for [`mul_by`](Self::mul_by), at the cost of one product.
    #[inline]
    pub(crate) fn multiplier(self, value: u64) -> Multiplier {
        let quotient = self.divide_normalized(u128::from(value << self.shift) << 64).0;
        Multiplier { value, quotient }
    }

    /// Multiplies any word `a` by a prepared factor.
    #[inline(always)]
    pub(crate) fn mul_by(self, a: u64, factor: Multiplier) -> u64 {
        let q = ((u128::from(a) * u128::from(factor.quotient)) >> 64) as u64;
        self.fold(a.wrapping_mul(factor.value).wrapping_sub(q.wrapping_mul(self.p)))
    }

    /// Multiplies every element of `values` by `factor`.
    pub(crate) fn scale(self, values: &mut [u64], factor: u64) {
        let factor = self.multiplier(factor);
        for value in values {
            *value = self.mul_by(*value, factor);
        }
    }

    /// Adds `factor * source[i]` to `target[i]`, as far as both reach.
    #[inline]
    pub(crate) fn add_scaled(self, target: &mut [u64], source: &[u64], factor: u64) {
        quick_checkpoint();
        let factor = self.multiplier(factor);
        for (t, &s) in target.iter_mut().zip(source) {
            *t = self.add(*t, self.mul_by(s, factor));
        }
    }

    /// Returns the sum of `a[i] * b[i]`, as far as both reach.
    #[inline]
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of_products(a.iter().zip(b))
    }

    /// Returns the sum of `a[i] * b[n - 1 - i]`, for slices of the same length `n`.
    #[inline]
    pub(crate) fn dot_reversed(self, a: &[u64], b: &[u64]) -> u64 {
        debug_assert_eq!(a.len(), b.len());
        let b = &b[..a.len()];
        self.sum_of_products(a.iter().enumerate().map(|(i, x)| (x, &b[b.len() - 1 - i])))
    }

    #[inline(always)]
    fn sum_of_products<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        // Below 2^16 a word holds 2^32 products, and the loop uses vector instructions.
        if self.p < 1 << 16 {
            let narrow = |n: &u64| u64::from(*n as u32);
            return self.reduce_pair(0, pairs.map(|(a, b)| narrow(a) * narrow(b)).sum());
        }
        let mut sum = Accumulator::default();
        for (&a, &b) in pairs {
            sum.add_mul(a, b);
        }
        sum.reduce(self)
    }

    /// Returns `base^exponent`, where `0^0 = 1`.
    pub(crate) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = if exponent & 1 == 1 { base } else { 1 };
        while exponent > 1 {
            exponent >>= 1;
            base = self.mul(base, base);
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    /// Returns `base^0, ..., base^(count - 1)`.
    pub(crate) fn powers(self, base: u64, count: usize) -> Vec<u64> {
        let base = self.multiplier(base);
        let mut next = 1;
        let step = |_| {
            let power = next;
            next = self.mul_by(power, base);
            power
        };
        (0..count).map(step).collect()
    }

    /// Returns `1 / a`, or 0 for 0.
    pub(crate) fn inv(self, a: u64) -> u64 {
        let (mut r0, mut r1) = (self.p, a);
        let (mut t0, mut t1) = (0_i64, 1_i64);
        while r1 != 0 {
            let q = r0 / r1;
            (r0, r1) = (r1, r0 - q * r1);
            (t0, t1) = (t1, t0 - q as i64 * t1);
        }
        self.reduce_signed(t0)
    }

    /// Returns `a / b`, for `b != 0`.
    pub(crate) fn div(self, a: u64, b: u64) -> u64 {
        self.mul(a, self.inv(b))
    }

    /// Inverts all `values` with one inversion and three products each.
    ///
    /// If one is zero, it changes nothing and returns `false`.
    #[must_use]
    pub(crate) fn invert_all(self, values: &mut [u64]) -> bool {
        let mut prefixes = Vec::with_capacity(values.len());
        let mut product = 1;
        for &value in values.iter() {
            prefixes.push(product);
            product = self.mul(product, value);
        }
        if product == 0 {
            return false;
        }
        let mut inverse = self.inv(product);
        for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
            (*value, inverse) = (self.mul(inverse, prefix), self.mul(inverse, *value));
        }
        true
    }
}
