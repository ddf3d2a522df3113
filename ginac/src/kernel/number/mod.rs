//! The kernel of exact and floating numbers. It knows nothing of expressions.
//!
//! From the bottom up: `word`, `limbs` and `long` compute with natural numbers of one word, a few
//! and very many; [`Integer`] is the coefficient of polynomials; [`Float`] and [`Complex`] serve
//! numerical algorithms with a precision in bits; and [`Number`] joins them into the one public
//! type. [`PrimeField`] and its `transform` lie under both long products and modular algorithms.

#[macro_use]
mod forward;

mod arithmetic;
mod bernoulli;
mod combinatorics;
mod convert;
mod display;
mod divisibility;
mod elementary;
mod float;
mod integer;
pub(crate) mod limbs;
mod long;
mod order;
mod parse;
mod power;
mod precision;
mod prime;
mod prime_field;
mod principal_power;
mod rational;
#[cfg(test)]
mod tests;
mod transform;
mod value;
mod word;

pub(crate) use bernoulli::{bernoulli_denominator, log2_bernoulli};
pub(crate) use float::{Complex, Float};
pub(crate) use integer::Integer;
pub(crate) use limbs::to_biguint;
pub(crate) use long::mul as long_product;
pub(crate) use precision::{check_digits, raised_bits, stored_bits, working_bits};
pub(crate) use prime::{is_prime_u64, jacobi, primes_up_to};
pub(crate) use prime_field::{Accumulator, Multiplier, PrimeField};
pub use value::Number;
pub(crate) use word::gcd_u64;
