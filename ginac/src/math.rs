//! The one import that a program of formulas needs: `use ginac::math::*;`.
//!
//! It has the [prelude](crate::prelude), [`vector!`], [`Substitutions`], all of
//! [`functions`](crate::functions), and the functions below. Each is a Rust function too.
//!
//! | Subject | Functions |
//! |---|---|
//! | Branches | [`piecewise()`], [`min()`], [`max()`] |
//! | Conditions | [`and()`], [`or()`], [`not()`], in formulas also `&&`, `\|\|` and `!` |
//! | Signs and rounding | [`sign()`], [`floor()`], [`ceil()`] |
//! | Error functions | [`erf()`], [`erfc()`], [`erfi()`], [`FresnelS()`], [`FresnelC()`] |
//! | Exponential integrals | [`Ei()`], [`li()`], [`Si()`], [`Ci()`], [`Shi()`], [`Chi()`], [`gamma_upper()`] |
//! | Bessel | [`BesselJ()`], [`BesselY()`], [`BesselI()`], [`BesselK()`] |
//! | Airy | [`AiryAi()`], [`AiryBi()`], [`AiryAiPrime()`], [`AiryBiPrime()`] |
//! | Hypergeometric | [`hypergeometric()`] |
//! | Orthogonal polynomials | [`LegendreP()`], [`ChebyshevT()`], [`ChebyshevU()`], [`HermiteH()`], [`LaguerreL()`] |
//! | Reciprocals | [`sec()`], [`csc()`], [`cot()`], [`sech()`], [`csch()`], [`coth()`] |
//! | Their inverses | [`asec()`], [`acsc()`], [`acot()`], [`asech()`], [`acsch()`], [`acoth()`] |
//! | Roots of equations | [`LambertW()`], and with the feature `solvers` `RootOf` |
//!
//! # Names
//!
//! Unlike those of `functions`, these names are not reserved. A formula means the function that is
//! in scope, so one that the program declares wins over the glob. The parser, too, prefers a
//! function that the program declares or makes by [`Function::named`](crate::Function::named). An
//! archive records which of the two it holds.
//!
//! The glob does not hide the crate `log`: it has the function `log`, but not the type behind
//! `log::FUNCTION`, which is [`functions::log`](crate::functions::log()).
//!
//! # Examples
//!
//! ```
//! use ginac::math::*;
//!
//! sym!(x: real);
//! let sinc = expr!(piecewise(x == 0, 1, sin(x)/x));
//! assert_eq!(sinc.subs(x, 0)?, expr!(1));
//! assert_eq!(max(floor(expr!(Pi)), 2), expr!(3));
//! assert_eq!(erf(x).diff(x)?, expr!(2*exp(-x^2)/sqrt(Pi)));
//! # Ok::<(), ginac::Error>(())
//! ```

// A function joins by being declared with `#![builtin]` and listed here. That it can be hidden
// follows from its name not being reserved.
#[cfg(feature = "solvers")]
pub use crate::algebra::solve::RootOf;
pub use crate::functions::airy::{AiryAi, AiryAiPrime, AiryBi, AiryBiPrime};
pub use crate::functions::bessel::{BesselI, BesselJ, BesselK, BesselY};
pub use crate::functions::branching::{and, ceil, floor, max, min, not, or, piecewise, sign};
pub use crate::functions::error_function::{erf, erfc, erfi};
pub use crate::functions::gamma::incomplete::gamma_upper;
pub use crate::functions::hypergeometric_function::hypergeometric;
pub use crate::functions::integral_functions::{Chi, Ci, Ei, FresnelC, FresnelS, Shi, Si, li};
pub use crate::functions::lambert::LambertW;
pub use crate::functions::orthogonal::{ChebyshevT, ChebyshevU, HermiteH, LaguerreL, LegendreP};
pub use crate::functions::reciprocal::{
    acot, acoth, acsc, acsch, asec, asech, cot, coth, csc, csch, sec, sech,
};
pub use crate::functions::*;
pub use crate::prelude::*;
pub use crate::{Substitutions, vector};

/// Keeps the type `functions::log` out of this module's glob, and lets the function through.
#[allow(dead_code, hidden_glob_reexports, non_camel_case_types)]
struct log {}
