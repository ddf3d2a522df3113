//! Riemann's zeta function, multiple zeta values and alternating sums.

mod multiple;
mod riemann;

pub use riemann::{zeta, zetaderiv};
