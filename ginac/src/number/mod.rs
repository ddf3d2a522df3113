//! The kernel of exact and floating numbers. It knows nothing of expressions.
//!
//! From the bottom up: `limbs` works on slices of words, [`Integer`] is the coefficient of
//! polynomials, [`Float`] and [`Complex`] serve numerical algorithms with a precision in bits, and
//! [`Number`] joins them into the one public type.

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
mod gcd;
mod integer;
mod limbs;
mod order;
mod parse;
mod power;
mod precision;
mod prime;
mod principal_power;
mod rational;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use bernoulli::bernoulli_denominator;
pub(crate) use combinatorics::log2_factorial;
pub(crate) use float::{Complex, Float};
pub(crate) use gcd::gcd_u64;
pub(crate) use integer::Integer;
pub(crate) use precision::{check_digits, raised_bits, stored_bits, working_bits};
pub(crate) use prime::{is_prime_u64, primes_up_to};
pub use value::Number;
