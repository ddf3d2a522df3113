//! The kernel of exact and floating numbers. It knows nothing of expressions.

#[macro_use]
mod forward;

mod gcd;
mod integer;
mod prime;

pub(crate) use gcd::gcd_u64;
pub(crate) use integer::Integer;
pub(crate) use prime::is_prime_u64;
