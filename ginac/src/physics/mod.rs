//! Dirac matrices, general Clifford algebras and the colour algebra su(N).
//!
//! Their elements are non-commuting factors of an ordinary [`Ex`](crate::Ex), with the indices of
//! [`tensor`](crate::tensor).
//!
//! ```
//! use ginac::physics::Dirac;
//! use ginac::prelude::*;
//!
//! sym!(D);
//! varidx!(mu: D);
//! let gamma = Dirac::new(D);
//! assert_eq!(gamma.trace(expr!(gamma[mu] * gamma[-mu]))?.simplify_indexed()?, expr!(4*D));
//! # Ok::<(), ginac::Error>(())
//! ```

mod archive;
mod clifford;
mod color;
mod line;
mod trace;

pub use clifford::{Clifford, Dirac};
pub use color::{Color, ColorTensor};
