//! Products and powers: a coefficient, and (base, exponent) pairs sorted by base.
//!
//! The pairs form a *monomial* node, which a *scaled* node pairs with the coefficient. A term
//! therefore enters and leaves a sum without being copied. `x^2` is a monomial of one pair; only a
//! power whose exponent is no number is a node of its own, and then a base like any other.
//!
//! **Canonical form.** The bases are distinct, and no exponent is zero. No pair is one that the
//! rules in [`power`] would rewrite: not `(x*y)^2`, `(2*x + 2)^2`, `4^(1/2)` or `2^(3/2)`. A lone
//! pair has an exponent other than 1.

mod builder;
mod exponential;
mod families;
mod insertion;
mod node;
mod noncommutative;
mod power;
mod radical;
mod symbols;

pub(crate) use builder::ProductBuilder;
pub(crate) use exponential::Exponentials;
pub(crate) use node::Factor;
pub(super) use node::{Factors, Scaled};
