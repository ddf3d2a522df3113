//! Compile errors for an `Ex` that is used as a `Matrix`.
//!
//! `x * &m` is an `Ex`, because a symbol or an expression on the left multiplies anything that
//! converts to one. The methods and operators here can never be called: their bound is never met,
//! and carries the explanation. Method lookup passes over them, so they hide no trait's methods.
//! `for<'a>` defers the check of the bound from here to the caller.

use std::ops::{Add, Sub};

use super::Matrix;
use crate::expr::Ex;

/// No type implements this.
#[diagnostic::on_unimplemented(
    message = "this needs a `Matrix`, but the value is an `Ex`",
    label = "needs a `Matrix`",
    note = "`x * &m` and `expr!(x*m)` are an `Ex`; with the scalar on the right, `&m * x` is a `Matrix`",
    note = "to get the matrix out of an `Ex`, write `.evalm()?.as_matrix()`"
)]
pub trait IsMatrix {}

macro_rules! methods {
    ($($method:ident)*) => {
        #[doc(hidden)]
        impl Ex where for<'a> Ex: IsMatrix {
            $(#[inline] pub fn $method(&self) {})*
        }
    };
}

methods! {
    charpoly cols cross determinant dot eigenvalues eigenvectors inverse norm null_space rank rows
    shape submatrix trace transpose
}

macro_rules! operators {
    ($($trait:ident::$method:ident for $left:ty, $right:ty;)*) => {$(
        #[doc(hidden)]
        impl $trait<$right> for $left where for<'a> Ex: IsMatrix {
            type Output = Matrix;

            #[inline]
            fn $method(self, _: $right) -> Matrix {
                unreachable!()
            }
        }
    )*};
}

operators! {
    Add::add for Matrix, Ex;
    Add::add for Matrix, &Ex;
    Add::add for &Matrix, Ex;
    Add::add for &Matrix, &Ex;
    Sub::sub for Matrix, Ex;
    Sub::sub for Matrix, &Ex;
    Sub::sub for &Matrix, Ex;
    Sub::sub for &Matrix, &Ex;
}
