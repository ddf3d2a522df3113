//! Determinants of small matrices of short polynomials, as the sum over all permutations. That takes
//! less time than the way into the kernel and back.

use super::Matrix;
use super::numerical::is_in_symbols;
use crate::Result;
use crate::algebra::floats::{Floats, rounded};
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::Number;

const MOST_ROWS: usize = 4;

/// A bound on the ways to choose a term from each row, of which only some are permutations.
const MOST_CHOICES: usize = 800;

/// The expanded determinant of a square matrix, if it is small enough.
pub(super) fn determinant(matrix: &Matrix) -> Result<Option<Ex>> {
    let terms = |row: &[Ex]| row.iter().map(Ex::term_count).sum::<usize>().max(1);
    if matrix.rows() > MOST_ROWS
        || matrix.iter_rows().map(terms).fold(1, usize::saturating_mul) > MOST_CHOICES
        || !matrix.iter().flat_map(Ex::terms).all(|term| is_in_symbols(term.0))
    {
        return Ok(None);
    }
    let is_exact = |entry: &Ex| {
        entry
            .as_number()
            .map_or_else(|| entry.terms().all(|term| term.1.is_exact()), Number::is_exact)
    };
    let (mut floats, mut sum) = (Floats::of_coefficients(), SumBuilder::new());
    let converted = (!matrix.iter().all(is_exact)).then(|| matrix.map(|entry| floats.exact(entry)));
    let converted = converted.transpose()?;
    add_completions(converted.as_ref().unwrap_or(matrix), 0, &Ex::ONE, Number::ONE, &mut sum)?;
    rounded(sum.finish(), floats.digits).map(Some)
}

/// Adds all ways to complete a product of terms from the first rows. `used` is the bit set of their columns.
fn add_completions(
    matrix: &Matrix,
    used: u32,
    monomial: &Ex,
    coefficient: Number,
    sum: &mut SumBuilder,
) -> Result<()> {
    let row = used.count_ones() as usize;
    if row == matrix.rows() {
        sum.add_term(monomial.clone(), coefficient);
        return Ok(());
    }
    for column in (0..matrix.cols()).filter(|column| used >> column & 1 == 0) {
        let is_odd = (used >> column).count_ones() % 2 == 1;
        for (own, factor) in matrix[(row, column)].terms() {
            let product = coefficient.try_mul(factor)?;
            let product = if is_odd { -product } else { product };
            add_completions(matrix, used | 1 << column, &monomial.times(own)?, product, sum)?;
        }
    }
    Ok(())
}
