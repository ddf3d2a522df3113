//! Sums of [`ginac`] that outgrow one machine, spread over the ranks of an MPI job.
//!
//! Each rank owns the monomials that hash to it. [`Sum::map_terms`] maps the terms where they are,
//! and sends the terms of the images to their owners, who merge them as they come. On one machine,
//! [`Ex::map_terms`](ginac::Ex::map_terms) does the same on threads and needs no set-up.
//!
//! Every rank runs the same program, started as `mpiexec -n 4 PROGRAM`. A call that returns this
//! crate's [`Result`] is collective: all ranks make it, and all get the same [`Error`] if any fails.
//!
//! ```
//! use ginac::prelude::*;
//! use ginac_mpi::Cluster;
//!
//! let cluster = Cluster::start()?;
//! sym!(x, y);
//! let powers = cluster.generate(30, |k| try_expr!((x + y)^k)?.expand())?;
//! assert_eq!(powers.count(), 465);
//!
//! let shifted = powers.map_terms(|term| term.subs(y, 1 - x)?.expand())?;
//! if let Some(total) = shifted.gather()? {
//!     assert_eq!(total, expr!(30));
//! }
//! # Ok::<(), ginac_mpi::Error>(())
//! ```
//!
//! # What can travel
//!
//! Whatever an [`Archive`](ginac::Archive) can hold, your own functions and classes included, but:
//!
//! - no [unique symbol](ginac::Symbol::unique), which means nothing to another process;
//! - no float as the coefficient of a term, whose sum would depend on the number of ranks.

mod checkpoint;
mod cluster;
mod error;
mod exchange;
mod owner;
mod sum;
mod terms;
mod transport;
mod wire;

pub use cluster::Cluster;
pub use error::{Cause, Error, Result};
pub use sum::Sum;

#[cfg(doctest)]
#[doc = include_str!("../../docs/mpi.md")]
mod manual {}
