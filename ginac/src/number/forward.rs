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
