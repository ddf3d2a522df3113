//! Packed polynomials.
