//! Sums, products and shifts: inlined for words, and in place for a long left operand.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Integer;
use super::Repr::{Big, Small};
use crate::kernel::number::natural::long::mul_signed;

macro_rules! ring_operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident, $long:ident, $long_assign:ident,
     $both:expr, $both_assign:expr) => {
        impl Integer {
            fn $long(&self, other: &Self) -> Self {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                    (Small(a), Big(b)) => (*a).$op(&**b).into(),
                    (Big(a), Small(b)) => (&**a).$op(*b).into(),
                    (Big(a), Big(b)) => $both(&**a, &**b).into(),
                }
            }

            fn $long_assign(&mut self, other: &Self) {
                match (&mut self.0, &other.0) {
                    (Small(_), _) => *self = self.$long(other),
                    (Big(a), Small(b)) => (**a).$assign(*b),
                    (Big(a), Big(b)) => $both_assign(&mut **a, &**b),
                }
                self.normalize();
            }
        }

        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(word) = a.$checked(*b)
                {
                    return Integer(Small(word));
                }
                self.$long(other)
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(word) = a.$checked(*b)
                {
                    *a = word;
                } else {
                    self.$long_assign(other);
                }
            }
        }

        forward_owned_operands!(Integer, $Op $op, $Assign $assign);
    };
}
ring_operator!(Add add, AddAssign add_assign, checked_add, long_add, long_add_assign,
    Add::add, AddAssign::add_assign);
ring_operator!(Sub sub, SubAssign sub_assign, checked_sub, long_sub, long_sub_assign,
    Sub::sub, SubAssign::sub_assign);
ring_operator!(Mul mul, MulAssign mul_assign, checked_mul, long_mul, long_mul_assign,
    mul_signed, |a: &mut BigInt, b| *a = mul_signed(a, b));

macro_rules! fused_operator {
    ($(#[$doc:meta])* $name:ident, $long:ident, $assign:ident, $checked:ident) => {
        impl Integer {
            $(#[$doc])*
            #[inline]
            pub(crate) fn $name(&mut self, a: &Self, b: &Self) {
                if let (Small(sum), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
                    && let Some(word) = a.checked_mul(*b).and_then(|product| sum.$checked(product))
                {
                    *sum = word;
                } else {
                    self.$long(a, b);
                }
            }

            fn $long(&mut self, a: &Self, b: &Self) {
                match (&mut self.0, &a.0, &b.0) {
                    (Small(_), ..) => self.$assign(a * b),
                    (Big(sum), Small(a), Small(b)) => {
                        (**sum).$assign(i128::from(*a) * i128::from(*b));
                    }
                    (Big(sum), Small(a), Big(b)) | (Big(sum), Big(b), Small(a)) => {
                        (**sum).$assign(&**b * *a);
                    }
                    (Big(sum), Big(a), Big(b)) => (**sum).$assign(mul_signed(a, b)),
                }
                self.normalize();
            }
        }
    };
}
fused_operator! {
    /// Adds `a * b` in place.
    add_mul, long_add_mul, add_assign, checked_add
}
fused_operator! {
    /// Subtracts `a * b` in place.
    sub_mul, long_sub_mul, sub_assign, checked_sub
}

impl Integer {
    /// Restores the invariant after a change in place.
    #[inline]
    fn normalize(&mut self) {
        if let Big(n) = &self.0
            && let Some(word) = n.to_i64()
        {
            self.0 = Small(word);
        }
    }
}

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(mut self) -> Self {
        match &mut self.0 {
            Small(n) => return (-i128::from(*n)).into(),
            Big(n) => **n = -std::mem::take(&mut **n),
        }
        self.normalize();
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Small(n) if bits < 64 => (i128::from(n) << bits).into(),
            _ => (&*self.as_bigint() << bits).into(),
        }
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Small(n) => (n >> bits.min(63)).into(),
            Big(n) => (&**n >> bits).into(),
        }
    }
}

impl Shl<u64> for Integer {
    type Output = Self;
    fn shl(self, bits: u64) -> Self {
        &self << bits
    }
}

impl Shr<u64> for Integer {
    type Output = Self;
    fn shr(self, bits: u64) -> Self {
        &self >> bits
    }
}
