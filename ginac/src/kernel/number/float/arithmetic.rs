//! Correctly rounded sums, products and quotients of real floats; square roots and powers.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Float, WORD};
use crate::budget::quick_checkpoint;
use crate::kernel::number::limbs::{self, with_scratch};

impl Float {
    /// Returns the sum, rounded to `bits`. The cost does not depend on the exponents.
    pub(crate) fn add_to(&self, other: &Self, bits: u32) -> Self {
        self.add_signed(other, other.negative, bits)
    }

    /// Returns the difference, rounded to `bits`.
    pub(crate) fn sub_to(&self, other: &Self, bits: u32) -> Self {
        self.add_signed(other, !other.negative, bits)
    }

    fn add_signed(&self, other: &Self, other_negative: bool, bits: u32) -> Self {
        if let Some(sum) = self.short_sum(other, other_negative, bits) {
            return sum;
        }
        let (large, small, negative) = if self.cmp_abs(other).is_ge() {
            (self, other, self.negative)
        } else {
            (other, self, other_negative)
        };
        if small.is_zero() {
            return large.round(bits).negate_if(negative != large.negative);
        }
        // Further down than this, only the sign of the small term affects the rounding.
        let negligible = (64 * large.limbs.len() as u64).max(bits.into()) + 3;
        let gap = large.exponent.abs_diff(small.exponent).min(negligible) as usize;
        let small_len = gap / 64 + small.limbs.len() + 1;
        let len = small_len.max(large.limbs.len());
        with_scratch(len + 1, |sum| {
            limbs::store_shifted_right(&mut sum[len - small_len..], &small.limbs, gap as u32 % 64);
            let (below, beside) = sum.split_at_mut(len - large.limbs.len());
            if self.negative == other_negative {
                beside[large.limbs.len()] = limbs::add(beside, &large.limbs).into();
            } else {
                limbs::subtract_from(beside, &large.limbs, limbs::negate(below));
            }
            Self::from_fraction(negative, sum, large.exponent + 64, bits)
        })
    }

    /// Returns the product, rounded to `bits`.
    pub(crate) fn mul_to(&self, other: &Self, bits: u32) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self { precision: bits, ..Self::ZERO };
        }
        quick_checkpoint();
        if let Some(product) = self.short_product(other, bits) {
            return product;
        }
        with_scratch(self.limbs.len() + other.limbs.len(), |product| {
            limbs::multiply(product, &self.limbs, &other.limbs);
            let exponent = self.exponent.saturating_add(other.exponent);
            Self::from_fraction(self.negative != other.negative, product, exponent, bits)
        })
    }

    /// Returns the product without rounding; its precision is the larger of the two.
    pub(crate) fn mul_exact(&self, other: &Self) -> Self {
        Self { precision: self.precision.max(other.precision), ..self.mul_to(other, u32::MAX) }
    }

    /// Returns the quotient, rounded to `bits`. The divisor must not be zero.
    pub(crate) fn div_to(&self, divisor: &Self, bits: u32) -> Self {
        if self.is_zero() {
            return Self { precision: bits, ..Self::ZERO };
        }
        // One limb for the integer part, and two bits below the last to round by.
        let needed = (bits as usize + 3).div_ceil(64) + 1;
        let len = needed.max((self.limbs.len() + 1).saturating_sub(divisor.limbs.len()));
        with_scratch(2 * len + divisor.limbs.len(), |scratch| {
            let (quotient, dividend) = scratch.split_at_mut(len);
            let top = dividend.len() - 1;
            dividend[top - self.limbs.len()..top].copy_from_slice(&self.limbs);
            let inexact = limbs::divide(quotient, dividend, &divisor.limbs);
            quotient[0] |= u64::from(inexact);
            let exponent = self.exponent.saturating_sub(divisor.exponent).saturating_add(64);
            Self::from_fraction(self.negative != divisor.negative, quotient, exponent, bits)
        })
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    /// Returns the square root of the absolute value, within one unit of the last place.
    pub(crate) fn sqrt(&self, bits: u32) -> Self {
        if self.is_zero() {
            return self.round(bits);
        }
        let half = self.exponent >> 1;
        self.abs().scale(-2 * half).newton_sqrt(bits + 8).round(bits).scale(half)
    }

    /// Each of Newton's steps doubles the correct bits, starting from those of an `f64`.
    fn newton_sqrt(&self, bits: u32) -> Self {
        if bits < f64::MANTISSA_DIGITS {
            return Self::from_f64(self.to_f64().sqrt());
        }
        let root = self.newton_sqrt(bits / 2 + 2);
        self.round(bits).div_to(&root, bits).add_to(&root, bits).scale(-1)
    }

    /// Returns the power, within one unit of the last place. Zero has no negative powers.
    pub(crate) fn powi(&self, exponent: i64, bits: u32) -> Self {
        let count = exponent.unsigned_abs();
        let Some(steps) = count.checked_ilog2() else { return Self::from(1).round(bits) };
        // Each squaring doubles the relative error so far.
        let base = self.round(bits + steps + WORD / 4);
        let power = (0..steps).rev().fold(base.clone(), |power, bit| {
            if count >> bit & 1 == 1 { power.square() * &base } else { power.square() }
        });
        if exponent < 0 { Self::from(1).div_to(&power, bits) } else { power.round(bits) }
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $rounded:ident) => {
        impl $Op<&Float> for &Float {
            type Output = Float;
            #[inline]
            fn $op(self, other: &Float) -> Float {
                self.$rounded(other, self.precision.max(other.precision))
            }
        }

        impl $Op<i64> for &Float {
            type Output = Float;
            #[inline]
            fn $op(self, other: i64) -> Float {
                self.$op(&Float::from(other))
            }
        }

        forward_to_borrowed!(Float, Float, $Op $op, $Assign $assign);
        forward_left_operand!(Float, i64, $Op $op, $Assign $assign);
    };
}
operator!(Add add, AddAssign add_assign, add_to);
operator!(Sub sub, SubAssign sub_assign, sub_to);
operator!(Mul mul, MulAssign mul_assign, mul_to);
operator!(Div div, DivAssign div_assign, div_to);

impl Neg for Float {
    type Output = Self;
    fn neg(self) -> Self {
        self.negate_if(true)
    }
}

impl Neg for &Float {
    type Output = Float;
    fn neg(self) -> Float {
        -self.clone()
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::number::tests::seeded;

    /// The fixed point in which the sums and products of `float` are exact.
    const POINT: i64 = 2000;

    /// Floats made of long runs of equal bits, which provoke ties and carries.
    fn float(most_bits: u32) -> impl Strategy<Value = Float> {
        let points = -i64::from(most_bits)..most_bits.into();
        (prop::collection::vec((-1..=1, 0..most_bits), 0..5), points).prop_map(|(runs, point)| {
            let n: BigInt = runs.iter().map(|&(sign, bit)| BigInt::from(sign) << bit).sum();
            Float::from(&n).scale(point)
        })
    }

    fn fixed(x: &Float) -> BigInt {
        x.to_fixed(POINT)
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn doubles_round_as_in_hardware(a in -1e9..1e9, b in 1e-3..1e3, shift in -70..70) {
            let b = b * 2f64.powi(shift);
            let (x, y) = (Float::from_f64(a), Float::from_f64(b));
            let results = [x.add_to(&y, 53), x.sub_to(&y, 53), x.mul_to(&y, 53), x.div_to(&y, 53)];
            prop_assert_eq!(results, [a + b, a - b, a * b, a / b].map(Float::from_f64));
        }

        #[test]
        fn results_are_the_exact_ones_rounded(
            (x, y, bits) in prop_oneof![
                (float(300), float(300), 1..400u32),
                (float(128), float(128), prop_oneof![1..130u32, 126..130u32]),
            ],
        ) {
            let (a, b) = (fixed(&x), fixed(&y));
            prop_assert_eq!(x.cmp(&y), a.cmp(&b));
            prop_assert_eq!(x.add_to(&y, bits), Float::from_fixed(&(&a + &b), POINT, bits));
            prop_assert_eq!(x.sub_to(&y, bits), Float::from_fixed(&(&a - &b), POINT, bits));
            prop_assert_eq!(x.mul_to(&y, bits), Float::from_fixed(&(&a * &b), 2 * POINT, bits));
            prop_assert_eq!(x.mul_exact(&x).sqrt(400), x.abs());
            if !y.is_zero() {
                prop_assert_eq!(x.div_to(&y, bits), Float::from_fixed(&((a << POINT) / b), POINT, bits));
            }
        }
    }
}
