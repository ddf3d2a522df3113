//! The kernel of exact and floating numbers. It knows nothing of expressions.
//!
//! From the bottom up: `natural` computes with natural numbers of one word, a few
//! and very many; [`Integer`] is the coefficient of polynomials; [`Float`] and [`Complex`] serve
//! numerical algorithms with a precision in bits; and [`Number`] joins them into the one public
//! type. [`PrimeField`] and its `transform` lie under both long products and modular algorithms.

mod float;
mod integer;
mod modular;
mod natural;
mod precision;
mod sequences;
#[cfg(test)]
pub(in crate::kernel) mod tests;
mod value;

pub(crate) use float::{Complex, Float};
pub(crate) use integer::Integer;
pub(crate) use modular::prime::{is_prime_u64, jacobi, primes_up_to};
pub(crate) use modular::prime_field::{Accumulator, Multiplier, PrimeField};
pub(crate) use natural::limbs::{self, to_biguint};
pub(crate) use natural::long::mul as long_product;
pub(crate) use natural::word::gcd_u64;
pub(crate) use precision::{check_digits, raised_bits, stored_bits, working_bits};
pub(crate) use sequences::bernoulli::{bernoulli_denominator, log2_bernoulli};
pub use value::Number;
