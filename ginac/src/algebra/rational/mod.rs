//! Polynomials and rational functions, as methods of [`Ex`](crate::Ex).
//!
//! Every algorithm takes the same road. `variables` turns the atoms of its inputs into variables of
//! the kernel, `read` converts each input to a `factored` quotient of `powers`, the work is done
//! there, and `write` converts back. `polynomial` is that road for inputs that must be polynomials,
//! and `field` offers it to matrices, with `fraction`s as its elements. Each other file holds one
//! group of methods.

mod common_factors;
mod content;
mod division;
mod factor;
mod factored;
mod field;
mod fraction;
mod gcd;
mod normal;
mod partial_fractions;
mod piece;
mod polynomial;
mod powers;
mod read;
mod relations;
mod replace;
mod square_free;
mod variables;
mod write;

pub(crate) use field::Field;
pub(crate) use fraction::Fraction;
