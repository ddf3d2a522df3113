//! The polylogarithms. A call is rewritten as the least general function that can express it:
//! `Li` as `H`, that as `S`, that as the classical `Li` or a logarithm, and each at 1 as `zeta`.

mod classical;
mod goncharov;
mod harmonic;
mod multiple;
mod nielsen;
mod series;

pub use classical::{Li2, Li3};
pub use goncharov::G;
pub use harmonic::{H, convert_H_to_Li};
pub use multiple::Li;
pub use nielsen::S;
