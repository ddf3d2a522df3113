//! The forms of an operator that follow from the others.

/// Given `&T op &T` and `T op= &T`, implements the forms with owned operands.
macro_rules! forward_owned_operands {
    ($T:ty, $Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl $Assign for $T {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $T) {
                self.$assign(&other);
            }
        }

        impl $Op<&$T> for $T {
            type Output = $T;
            #[inline]
            #[track_caller]
            fn $op(mut self, other: &$T) -> $T {
                self.$assign(other);
                self
            }
        }

        impl $Op for $T {
            type Output = $T;
            #[inline]
            #[track_caller]
            fn $op(self, other: $T) -> $T {
                self.$op(&other)
            }
        }

        impl $Op<$T> for &$T {
            type Output = $T;
            #[inline]
            #[track_caller]
            fn $op(self, other: $T) -> $T {
                self.$op(&other)
            }
        }
    };
}

/// Given `&T op R`, implements `T op R` and `T op= R`.
macro_rules! forward_left_operand {
    ($T:ty, $R:ty, $Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl $Op<$R> for $T {
            type Output = $T;
            #[inline]
            #[track_caller]
            fn $op(self, other: $R) -> $T {
                (&self).$op(other)
            }
        }

        impl $Assign<$R> for $T {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $R) {
                *self = (&*self).$op(other);
            }
        }
    };
}

/// Given `&T op &R`, implements all other forms, for a type that gains nothing from ownership.
macro_rules! forward_to_borrowed {
    ($T:ty, $R:ty, $Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl $Op<$R> for &$T {
            type Output = $T;
            #[inline]
            #[track_caller]
            fn $op(self, other: $R) -> $T {
                self.$op(&other)
            }
        }

        forward_left_operand!($T, $R, $Op $op, $Assign $assign);
        forward_left_operand!($T, &$R, $Op $op, $Assign $assign);
    };
}
