//! The shortest linear recurrence of a sequence over a prime field, one element at a time.
//!
//! **Cost.** `O(n t)` for `n` elements and a recurrence of order `t`.
//!
//! **Reference.** J. L. Massey, "Shift-register synthesis and BCH decoding", IEEE Trans.
//! Information Theory 15(1), 1969.

use crate::compact::Gather;
use crate::kernel::poly::modular::{ModPoly, PrimeField};

#[derive(Clone)]
pub(super) struct Recurrence {
    sequence: Vec<u64>,
    /// `c`, with `c[0] = 1` and one element more than the order: `sum c[i] s[n - i] = 0`.
    connection: Vec<u64>,
    /// The connection before the order last grew, the inverse of its error then, and its age.
    previous: Vec<u64>,
    inverse_error: u64,
    age: usize,
}

impl Recurrence {
    pub(super) fn new() -> Self {
        Self { sequence: vec![], connection: vec![1], previous: vec![1], inverse_error: 1, age: 0 }
    }

    pub(super) fn sequence(&self) -> &[u64] {
        &self.sequence
    }

    pub(super) fn order(&self) -> usize {
        self.connection.len() - 1
    }

    /// Tells whether the recurrence has predicted an element. At a random point it is then right,
    /// but for a chance of about the degree over the prime.
    pub(super) fn is_confirmed(&self) -> bool {
        self.sequence.len() > 2 * self.order()
    }

    pub(super) fn push(&mut self, element: u64, field: PrimeField) {
        let (n, order) = (self.sequence.len(), self.order());
        self.sequence.push(element);
        self.age += 1;
        let error = field.dot_reversed(&self.connection, &self.sequence[n - order..]);
        if error == 0 {
            return;
        }
        let outgrown = (2 * order <= n).then(|| self.connection.clone());
        self.connection.resize(order.max(n + 1 - order) + 1, 0);
        let factor = field.neg(field.mul(error, self.inverse_error));
        field.add_scaled(&mut self.connection[self.age..], &self.previous, factor);
        if let Some(outgrown) = outgrown {
            (self.previous, self.inverse_error, self.age) = (outgrown, field.inv(error), 0);
        }
    }

    /// Returns the monic polynomial whose roots are the ratios of the geometric sequences that
    /// add up to this one.
    pub(super) fn characteristic(&self) -> ModPoly {
        ModPoly::new(self.connection.iter().rev().copied().gather())
    }
}
