//! The symbolic functions whose names are reserved. [`math`](crate::math) has these and the others.
//!
//! Inside [`expr!`](crate::expr!) they need no import. Here each is also a Rust function, which
//! panics at a pole as all notation does; [`try_expr!`](crate::try_expr!) returns the error.
//!
//! A call on numbers is replaced by its value if one of them is a float, or if the value has a
//! simple closed form. Branch cuts are those of C99 without signed zeros: a function is continuous
//! as its cut is approached counter-clockwise around the finite end. Every automatic rewrite holds
//! on the cuts too.
//!
//! Each name is also a type: `sin::FUNCTION` is the [`Function`](crate::Function), and
//! [`Call`](crate::Call) reaches the overloads, such as `psi(n, x)`.
//!
//! | Subject | Functions |
//! |---|---|
//! | Powers | [`sqrt()`], [`exp()`], [`log()`] |
//! | Circular | [`sin()`], [`cos()`], [`tan()`], [`asin()`], [`acos()`], [`atan()`], [`atan2()`] |
//! | Hyperbolic | [`sinh()`], [`cosh()`], [`tanh()`], [`asinh()`], [`acosh()`], [`atanh()`] |
//! | Complex values | [`abs()`], [`conjugate()`], [`real_part()`], [`imag_part()`] |
//! | Signs | [`csgn()`], [`step()`], [`eta()`] |
//! | Gamma | [`factorial()`], [`binomial()`], [`tgamma()`], [`lgamma()`], [`beta()`], [`psi()`] |
//! | Zeta | [`zeta()`], [`zetaderiv()`] |
//! | Polylogarithms | [`Li()`], [`Li2()`], [`Li3()`], [`S()`], [`H()`], [`G()`] |
//! | Integrals | [`integral()`], [`iterated_integral()`], [`EllipticK()`], [`EllipticE()`] |
//! | Series | [`Order()`] |
//!
//! # Examples
//!
//! ```
//! use ginac::functions::{acos, sin};
//! use ginac::{Error, expr, sym, try_expr};
//!
//! sym!(x);
//! assert_eq!(sin(acos(x)), expr!(sqrt(1 - x^2)));
//! assert_eq!(expr!(cos(Pi/5)), expr!((1 + sqrt(5))/4));
//! assert!(matches!(try_expr!(tan(Pi/2)), Err(Error::Pole { order: 1, .. })));
//! ```

pub(crate) mod airy;
pub(crate) mod bessel;
pub(crate) mod branching;
mod common;
mod complex;
pub(crate) mod definite_integral;
mod elementary;
mod elliptic;
pub(crate) mod error_function;
pub(crate) mod gamma;
pub(crate) mod hypergeometric_function;
pub(crate) mod integral_functions;
mod iterated;
pub(crate) mod lambert;
pub(crate) mod orthogonal;
mod polylog;
pub(crate) mod reciprocal;
mod zeta_functions;

pub use complex::{abs, conjugate, csgn, eta, imag_part, real_part, step};
pub use definite_integral::integral;
pub use elementary::{
    acos, acosh, asin, asinh, atan, atan2, atanh, binomial, cos, cosh, exp, factorial, log, sin,
    sinh, sqrt, tan, tanh,
};
pub use elliptic::{EllipticE, EllipticK};
pub use gamma::{beta, lgamma, psi, tgamma};
pub use iterated::{iterated_integral, kernels};
pub use polylog::{G, H, Li, Li2, Li3, S, convert_H_to_Li};
pub use zeta_functions::{zeta, zetaderiv};

pub use crate::analysis::series::Order;
