//! The kernel of numerical special functions. It knows nothing of expressions.
//!
//! A function is computed at a working precision as an `Estimate`, which knows the error of each of
//! its parts, and `accuracy` raises that precision until both parts are right. Each family adds its
//! methods to [`Number`](crate::Number), so that `number` need not know of this folder.

mod accuracy;
mod argument;
mod bernoulli;
mod elliptic;
mod estimate;
mod euler_maclaurin;
mod gamma;
mod iterated;
mod log_series;
pub(crate) mod machine;
mod polylog;
mod sine;
mod zeta;

pub(crate) use iterated::{Form, Integrand, Kronecker, Reach, iterated_integral};
pub(crate) use polylog::{Side, Word};
