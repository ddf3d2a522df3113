//! Product of sparse polynomials by merging rows.
//!
//! For `a` with `m` terms and `b` with `n >= m`, row `i` is `a[i] * b`. Multiplying by a monomial
//! preserves term order, so every row descends and `a * b` is a merge of `m` rows.
//!
//! **Invariant.** Only the largest unread term of each row is looked at. Equal monomials are
//! therefore met together, and a finished term is never revisited.
//!
//! **Cost.** `mn` coefficient products; `O(mn log m)` comparisons with a heap, or `2m` for each
//! term of the result by scanning. Memory is `O(m)`.
//!
//! **Reference.** S. C. Johnson, "Sparse polynomial arithmetic", SIGSAM Bull. 8(3), 1974.

use smallvec::{SmallVec, smallvec};

use super::arithmetic::Arithmetic;
use crate::Result;
use crate::kernel::poly::packed::{Monomial, Poly, RowHeap};

/// Up to this many rows, scanning them beats a heap and allocates nothing but the result.
pub(super) const SCANNED_ROWS: usize = 8;

/// Multiplies by finding the largest one-word monomial in a list of the rows' heads.
pub(super) fn by_scan<A: Arithmetic>(a: &Poly, b: &Poly, sums: &A) -> Result<Poly> {
    let [left, right] = sums.factors();
    let mut result =
        Poly::with_capacity(a.layout, a.len().saturating_mul(b.len()).min(2 * b.len() + 32));
    let mut sum: SmallVec<[A::Cell; 1]> = smallvec![A::Cell::default(); sums.width()];
    let head = |i: usize, j: usize| a.monomials[i] + b.monomials[j];
    let mut rows: SmallVec<[(u64, usize); SCANNED_ROWS]> =
        (0..a.len()).map(|i| (head(i, 0), 0)).collect();
    let (rows, sum) = (&mut rows[..], &mut sum[..]);
    // Rows finish in order, because their last terms descend.
    let mut finished = 0;
    while let Some(monomial) = rows[finished..].iter().map(|row| row.0).max() {
        for (i, (key, j)) in rows.iter_mut().enumerate().skip(finished) {
            if *key == monomial {
                sums.add_product(sum, 0, left[i], right[*j]);
                *j += 1;
                if *j < right.len() {
                    *key = head(i, *j);
                } else {
                    finished += 1;
                }
            }
        }
        if sums.take(sum, 0, &mut result.coefficients) {
            result.monomials.push(monomial);
            result.check_size()?;
        }
    }
    Ok(result)
}

/// Multiplies with a heap of the rows' heads.
pub(super) fn by_heap<M: Monomial, A: Arithmetic>(a: &Poly, b: &Poly, sums: &A) -> Result<Poly> {
    let [left, right] = sums.factors();
    let mut result = Poly::with_capacity(a.layout, a.len() + b.len());
    let mut sum = vec![A::Cell::default(); sums.width()];
    let head = |i, j| a.key::<M>(i).times(&b.key(j));
    // A term enters the heap only when the one before it in its row and the one above it in its
    // column have left: both are greater.
    let mut done = vec![0; a.len()];
    let mut heap = RowHeap::new(a.len());
    let mut rows = Vec::new();
    heap.push(head(0, 0), 0);
    while let Some(monomial) = heap.peek().cloned() {
        heap.pop_equal(&monomial, &mut rows);
        for i in rows.drain(..) {
            let j = done[i];
            sums.add_product(&mut sum, 0, left[i], right[j]);
            done[i] = j + 1;
            if done.get(i + 1) == Some(&j) {
                heap.push(head(i + 1, j), i + 1);
            }
            if j + 1 < b.len() && (i == 0 || done[i - 1] > j + 1) {
                heap.push(head(i, j + 1), i);
            }
        }
        if sums.take(&mut sum, 0, &mut result.coefficients) {
            monomial.store(&mut result.monomials);
            result.check_size()?;
        }
    }
    Ok(result)
}
