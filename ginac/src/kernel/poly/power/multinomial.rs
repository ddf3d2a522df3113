//! Power of a polynomial by the multinomial theorem.
//!
//! Each way to share the exponent among the terms gives one term of the result. If the exponent
//! vectors are affinely independent, no two are alike, and for a linear form they come in order.
//!
//! **Cost.** One product of coefficients for each way. The last two terms of the base are expanded
//! together, in binomial rows that are computed once. Recursion is no deeper than the smaller of
//! the exponent and the number of terms, which the limit on the terms keeps low.

use crate::Result;
use crate::budget::{Held, charge, quick_checkpoint};
use crate::kernel::number::Integer;
use crate::kernel::poly::packed::{Accumulator, Coefficient, Coefficients, Poly, Words};

/// Raises `base`, which has two terms or more and a layout that holds the result.
pub(super) fn power(base: &Poly, exponent: u64, ways: usize) -> Result<Poly> {
    charge(ways.saturating_mul(8 * (base.layout.words() + 1)))?;
    let mut expansion = Expansion {
        base,
        rows: Vec::new(),
        product: Accumulator::default(),
        result: Poly::with_capacity(base.layout, ways),
    };
    expansion.share(0, exponent, &vec![0; base.layout.words()], &Integer::ONE);
    expansion.result.count_memory();
    Ok(expansion.result.into_canonical())
}

struct Expansion<'a> {
    base: &'a Poly,
    /// The coefficients of the powers of the last two terms; empty until they are needed.
    rows: Vec<Coefficients>,
    product: Accumulator,
    result: Poly,
}

impl Expansion<'_> {
    /// Appends `weight * monomial` times the power `n` of the terms from `first` on.
    fn share(&mut self, first: usize, n: u64, monomial: &[u64], weight: &Integer) {
        let mut next = Words::from_slice(monomial);
        for term in first..self.base.len() - 2 {
            let coefficient = self.base.coefficient(term);
            // `weight * binomial(n, k) * coefficient^k`
            let mut value = weight * &coefficient.pow(n);
            for k in (1..=n).rev() {
                for ((next, word), step) in
                    next.iter_mut().zip(monomial).zip(self.base.monomial(term))
                {
                    *next = word + k * step;
                }
                if k == n {
                    self.result.monomials.extend_from_slice(&next);
                    self.result.coefficients.push_integer(&value);
                } else {
                    self.share(term + 1, n - k, &next, &value);
                }
                value = (value * Integer::from(k))
                    .div_exact(&(&coefficient * Integer::from(n - k + 1)));
            }
        }
        self.share_between_last_two(n, monomial, weight);
    }

    fn share_between_last_two(&mut self, n: u64, monomial: &[u64], weight: &Integer) {
        let (high, low) = (self.base.len() - 2, self.base.len() - 1);
        // With fewer than four terms, no row is needed twice.
        let place = if self.base.len() < 4 { 0 } else { n as usize };
        self.rows.resize_with(self.rows.len().max(place + 1), Coefficients::default);
        if self.rows[place].len() as u64 != n + 1 {
            self.rows[place] =
                binomial_row(&self.base.coefficient(high), &self.base.coefficient(low), n);
        }
        let (high, low) = (self.base.monomial(high), self.base.monomial(low));
        let weight = Coefficients::single(weight);
        for (k, coefficient) in (0..).zip(self.rows[place].iter()) {
            let words = monomial.iter().zip(high).zip(low);
            self.result
                .monomials
                .extend(words.map(|((w, high), low)| w + (n - k) * high + k * low));
            self.result.count_memory();
            quick_checkpoint();
            self.product.add_product(weight.get(0), coefficient);
            self.product.take(&mut self.result.coefficients);
        }
    }
}

/// Returns the coefficients of `(a x + b)^n`, descending.
fn binomial_row(a: &Integer, b: &Integer, n: u64) -> Coefficients {
    let (mut row, mut product) = (Coefficients::single(&a.pow(n)), Accumulator::default());
    let mut held = Held::default();
    for k in 1..=n {
        held.set((row.long_bits() / 8) as usize);
        quick_checkpoint();
        let (numerator, denominator) = (b * Integer::from(n - k + 1), a * Integer::from(k));
        product.clear();
        Coefficient::with(&numerator, |factor| product.add_product(row.get(row.len() - 1), factor));
        Coefficient::with(&denominator, |divisor| row.push_quotient(product.value(), divisor));
    }
    row
}
