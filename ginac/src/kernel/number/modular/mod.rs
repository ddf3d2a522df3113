//! Primes, and arithmetic modulo a prime of one word.

pub(super) mod prime;
pub(super) mod prime_field;
pub(super) mod transform;
