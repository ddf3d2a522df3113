//! Product of sparse polynomials by accumulation in a hash table, one chunk at a time.
//!
//! A chunk's table stays in the cache, and only its distinct monomials are sorted, whereas a heap
//! orders every product of terms.
//!
//! **Cost.** One probe and one multiply-add for each pair of terms; `O(log c)` comparisons for
//! each term of the result, in a chunk of `c` terms.

use super::arithmetic::Arithmetic;
use super::chunks::{Chunks, Pair};
use crate::budget::{Held, tick};
use crate::kernel::poly::packed::{Monomial, Poly, sort_descending};
use crate::{Limit, Result};

/// Buckets for each monomial, at least. Collisions cost a mispredicted branch, so they are kept rare.
const SPARSENESS: usize = 8;

pub(super) fn multiply<M: Monomial, A: Arithmetic>(
    a: &Poly,
    b: &Poly,
    sums: &A,
    leading: usize,
) -> Result<Poly> {
    let chunks = &Chunks::new(a, b, leading);
    let keys = &[a, b].map(|poly| (0..poly.len()).map(|t| poly.key(t)).collect::<Vec<M>>());
    chunks.multiply(&|| {
        let (mut table, mut cells) = (Table::new(), Vec::new());
        let mut held = Held::default();
        Box::new(move |pairs: &[Pair], out: &mut Poly| {
            let factors = sums.factors();
            for pair in pairs {
                let terms = chunks.terms(pair);
                let side = |s: usize| (&keys[s][terms[s].clone()], &factors[s][terms[s].clone()]);
                let long = usize::from(terms[0].len() <= terms[1].len());
                let (rows, columns) = (side(1 - long), side(long));
                for (row, &x) in rows.0.iter().zip(rows.1) {
                    let slots = table.entries.len() + columns.0.len();
                    if cells.len() < slots * sums.width() {
                        Limit::Terms.check(table.entries.len() as u64)?;
                        // The table has `SPARSENESS` buckets or more for each slot.
                        let slot_bytes = size_of::<(M, u32)>()
                            + 4 * SPARSENESS
                            + size_of::<A::Cell>() * sums.width();
                        held.set(slots * slot_bytes);
                        cells.resize(slots * sums.width(), A::Cell::default());
                    }
                    tick()?;
                    table.reserve(slots);
                    for (column, &y) in columns.0.iter().zip(columns.1) {
                        sums.add_product(&mut cells, table.slot(row.times(column)), x, y);
                    }
                }
            }
            for (monomial, slot) in table.drain_descending() {
                if sums.take(&mut cells, slot as usize, &mut out.coefficients) {
                    monomial.store(&mut out.monomials);
                }
            }
            Ok(())
        })
    })
}

/// Numbers monomials in the order in which they come, by linear probing.
struct Table<M> {
    /// A power of two of slot numbers; `EMPTY` where there is none.
    buckets: Vec<u32>,
    /// For each slot, its monomial and its bucket.
    entries: Vec<(M, u32)>,
}

const EMPTY: u32 = u32::MAX;

impl<M: Monomial> Table<M> {
    fn new() -> Self {
        Self { buckets: vec![EMPTY; 256], entries: Vec::new() }
    }

    /// Makes room for `slots` monomials in all.
    #[inline]
    fn reserve(&mut self, slots: usize) {
        if SPARSENESS * slots > self.buckets.len() {
            self.buckets = vec![EMPTY; (SPARSENESS * slots).next_power_of_two()];
            for (monomial, _) in std::mem::take(&mut self.entries) {
                self.slot(monomial);
            }
        }
    }

    #[inline(always)]
    fn slot(&mut self, monomial: M) -> usize {
        let mask = self.buckets.len() - 1;
        let mut bucket = (monomial.hash() >> 32) as usize & mask;
        loop {
            let slot = self.buckets[bucket] as usize;
            match self.entries.get(slot) {
                Some(entry) if entry.0 == monomial => return slot,
                Some(_) => bucket = (bucket + 1) & mask,
                None => break,
            }
        }
        self.buckets[bucket] = self.entries.len() as u32;
        self.entries.push((monomial, bucket as u32));
        self.entries.len() - 1
    }

    /// Empties the table, and yields each monomial with its slot.
    fn drain_descending(&mut self) -> impl Iterator<Item = (M, u32)> {
        for (slot, entry) in (0..).zip(&mut self.entries) {
            self.buckets[std::mem::replace(&mut entry.1, slot) as usize] = EMPTY;
        }
        sort_descending(&mut self.entries);
        self.entries.drain(..)
    }
}
