//! Product by accumulation in a dense array, one chunk at a time.
//!
//! The array has a slot for each monomial in the trailing variables within the degrees of the
//! product.
//!
//! **Cost.** One multiply-add for each pair of terms, and a scan of the array for each chunk.

use super::arithmetic::Arithmetic;
use super::chunks::{Chunks, Pair};
use crate::Result;
use crate::budget::quick_checkpoint;
use crate::kernel::poly::packed::{Grid, Layout, Poly};

/// Multiplies polynomials with one-word monomials; `degrees` are those of the product.
pub(super) fn multiply<A: Arithmetic>(
    a: &Poly,
    b: &Poly,
    sums: &A,
    degrees: &[u64],
    leading: usize,
) -> Result<Poly> {
    let grid = Grid::new(degrees, leading);
    let (left_slots, right_slots) = (&grid.slots(a), &grid.slots(b));
    let monomials = &slot_monomials(a.layout, degrees, leading);
    let chunks = &Chunks::new(a, b, leading);
    chunks.multiply(&|| {
        let mut cells = vec![A::Cell::default(); monomials.len() * sums.width()];
        Box::new(move |pairs: &[Pair], out: &mut Poly| {
            let [left, right] = sums.factors();
            let (mut low, mut high) = (usize::MAX, 0);
            for pair in pairs {
                quick_checkpoint();
                let [i, j] = chunks.terms(pair);
                high = high.max((left_slots[i.start] + right_slots[j.start]) as usize);
                low = low.min((left_slots[i.end - 1] + right_slots[j.end - 1]) as usize);
                let rows = (&left_slots[i.clone()], &left[i]);
                let columns = (&right_slots[j.clone()], &right[j]);
                add_products(sums, &mut cells, rows, columns);
            }
            for slot in (low..=high).rev() {
                if sums.take(&mut cells, slot, &mut out.coefficients) {
                    out.monomials.push(pairs[0].prefix + monomials[slot]);
                }
            }
            Ok(())
        })
    })
}

/// The slot and the coefficient of each term of a group.
type Group<'a, A> = (&'a [u32], &'a [<A as Arithmetic>::Factor]);

#[inline(never)]
fn add_products<A: Arithmetic>(sums: &A, cells: &mut [A::Cell], a: Group<A>, b: Group<A>) {
    let (rows, columns) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
    /// A short row is not worth a look at the budget; its chunk gets one.
    const LONG_ROW: usize = 64;
    let is_long = columns.0.len() * sums.width() >= LONG_ROW;
    for (&row, &x) in rows.0.iter().zip(rows.1) {
        if is_long {
            quick_checkpoint();
        }
        let cells = &mut cells[row as usize * sums.width()..];
        for (&column, &y) in columns.0.iter().zip(columns.1) {
            sums.add_product(cells, column as usize, x, y);
        }
    }
}

/// Returns the monomial in the trailing variables for each slot.
fn slot_monomials(layout: Layout, degrees: &[u64], leading: usize) -> Vec<u64> {
    let mut monomials = vec![0];
    for variable in (leading..degrees.len()).rev() {
        let step = 1 << layout.field(variable).shift;
        for slot in 0..monomials.len() * degrees[variable] as usize {
            monomials.push(monomials[slot] + step);
        }
    }
    monomials
}
