//! The traits of `num-traits` that make `Ex` a scalar in generic code: those of a field.
//!
//! `Num`, `Signed`, `Real` and `Float` are left out. They need a remainder, a sign or an order by
//! value, which a formula in symbols does not have.

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, ConstOne, ConstZero, FromPrimitive, Inv,
    MulAdd, One, Pow, Zero,
};

use crate::budget;
use crate::expr::Ex;

impl Zero for Ex {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for Ex {
    fn one() -> Self {
        Self::ONE
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }
}

impl ConstZero for Ex {
    const ZERO: Self = Self::ZERO;
}

impl ConstOne for Ex {
    const ONE: Self = Self::ONE;
}

impl Inv for Ex {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn inv(self) -> Self {
        self.pow(-1)
    }
}

/// For a reference only: where the trait is in scope, `x.pow(2)` would otherwise move `x`.
impl<T: Into<Ex>> Pow<T> for &Ex {
    type Output = Ex;

    #[track_caller]
    fn pow(self, exponent: T) -> Ex {
        Ex::pow(self, exponent)
    }
}

impl MulAdd for Ex {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }
}

macro_rules! checked {
    ($($trait:ident::$method:ident = $fallible:ident;)*) => {$(
        /// It is `None` where the operator panics. Like the operator, it sets a budget aside.
        impl $trait for Ex {
            #[inline]
            fn $method(&self, other: &Self) -> Option<Self> {
                let _pause = budget::pause();
                self.$fallible(other).ok()
            }
        }
    )*};
}

checked! {
    CheckedAdd::checked_add = try_add;
    CheckedSub::checked_sub = try_sub;
    CheckedMul::checked_mul = try_mul;
    CheckedDiv::checked_div = try_div;
}

macro_rules! from_integers {
    ($($method:ident: $type:ty),*) => {$(
        #[inline]
        fn $method(integer: $type) -> Option<Self> {
            Some(integer.into())
        }
    )*};
}

/// An integer becomes an exact number, and a finite float a float.
impl FromPrimitive for Ex {
    from_integers!(from_i64: i64, from_u64: u64, from_i128: i128, from_u128: u128);

    #[inline]
    fn from_f64(float: f64) -> Option<Self> {
        float.is_finite().then(|| float.into())
    }
}
