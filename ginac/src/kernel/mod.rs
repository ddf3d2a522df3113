//! Arithmetic without expressions: numbers, packed polynomials, and special functions as numbers.
//!
//! Nothing here knows of `Ex`. Heavy algorithms convert their input to these types once, work on
//! it, and convert the result back.

pub(crate) mod number;
pub(crate) mod poly;
pub(crate) mod special;
