//! Incremental Chinese remaindering of a vector of integers (Garner).
//!
//! **Invariant.** Each value is congruent to all its images, and less than half the modulus in
//! magnitude. A value therefore stops changing as soon as it is right, whatever its sign.

use super::PrimeField;
use crate::kernel::number::Integer;

/// Integers known modulo a growing product of distinct primes.
#[derive(Clone, Debug)]
pub(crate) struct Crt {
    modulus: Integer,
    values: Vec<Integer>,
}

impl Crt {
    /// Returns `count` integers of which nothing is known.
    pub(crate) fn new(count: usize) -> Self {
        Self { modulus: Integer::from(1), values: vec![Integer::from(0); count] }
    }

    /// Takes in one residue for each value, modulo a new prime, and tells whether any changed.
    pub(crate) fn add_image(&mut self, residues: &[u64], field: PrimeField) -> bool {
        debug_assert_eq!(residues.len(), self.values.len());
        let inverse = field.multiplier(field.inv(field.reduce_integer(&self.modulus)));
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = field.mul_by(field.sub(residue, field.reduce_integer(value)), inverse);
            if digit != 0 {
                value.add_mul(&self.modulus, &Integer::from(field.symmetric(digit)));
                changed = true;
            }
        }
        self.modulus = &self.modulus * &Integer::from(field.modulus());
        changed
    }

    /// Returns the product of the primes so far.
    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Returns the representatives least in magnitude.
    pub(crate) fn values(&self) -> &[Integer] {
        &self.values
    }
}
