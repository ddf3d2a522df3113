//! Arithmetic without expressions: numbers, packed polynomials, linear algebra, and special
//! functions as numbers.
//!
//! Nothing here knows of `Ex`. Heavy algorithms convert their input to these types once, work on
//! it, and convert the result back.

#[macro_use]
mod forward;

pub(crate) mod ball;
pub(crate) mod linear;
pub(crate) mod number;
pub(crate) mod poly;
pub(crate) mod special;
