//! The gamma function and its relatives.

mod euler_beta;
mod euler_gamma;
pub(crate) mod incomplete;
mod polygamma;
mod series;

pub use euler_beta::beta;
pub use euler_gamma::{lgamma, tgamma};
pub use polygamma::psi;
