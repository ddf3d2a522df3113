//! The kernel of numerical special functions. It knows nothing of expressions.
//!
//! A function is computed at a working precision as a [`Ball`](crate::Ball),
//! and `accuracy` raises that precision until both parts are right. The families share
//! `expansions`; `zeta` builds on `gamma`, and `polylog` on both. Each adds its methods to
//! [`Number`](crate::Number), so that `number` need not know of this folder. `enclosures`
//! extends them from numbers to balls.
//!
//! The members of [`Family`] are formulas of balls from the start. Most rest on `hypergeometric`.

mod accuracy;
mod bessel;
mod elliptic;
mod enclosures;
mod error_function;
mod expansions;
mod family;
mod gamma;
mod hypergeometric;
mod integrals;
mod iterated;
mod lambert;
pub(crate) mod machine;
mod orthogonal;
mod polylog;
pub(crate) mod portable;
mod zeta;

pub(crate) use family::Family;
pub(crate) use iterated::{Form, Integrand, Kronecker, Reach, iterated_integral};
pub(crate) use polylog::{Side, Word};
