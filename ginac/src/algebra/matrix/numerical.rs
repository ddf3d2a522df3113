//! The operations on matrices of numbers, which go to the kernel without becoming polynomials.
//! Each returns `None` if the matrix is of another kind, or too small to gain by it.

use super::Matrix;
use crate::algebra::floats::{Floats, rounded};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::kernel::linear::{self, Goal, IntegerMatrix, Reduced, Row, System};
use crate::kernel::number::Number;
use crate::sort::sort_by_key;
use crate::{Result, budget};

/// Up to this many equations, right sides that are no polynomials go to the general method.
const FEW_EQUATIONS: usize = 8;

/// Tells whether `monomial` is a product of whole, positive powers of symbols.
pub(super) fn is_in_symbols(monomial: &Ex) -> bool {
    monomial
        .factors()
        .all(|(base, power)| base.as_symbol().is_some() && power.is_positive_integer())
}

/// Reduces a system whose coefficients are numbers. Each distinct monomial of a right side gets a
/// column of numbers to itself.
pub(super) fn reduce(system: &System<Ex>, solves: bool) -> Result<Option<Reduced<Ex>>> {
    let width = system.width;
    let fits =
        |(j, entry): &(usize, Ex)| entry.as_number().is_some() || (*j >= width && entry.commutes());
    if !system.rows.iter().flatten().all(fits) {
        return Ok(None);
    }
    let (mut floats, mut rows) = (Floats::of_coefficients(), Vec::with_capacity(system.rows.len()));
    // The right side and the monomial of each column from `width` on.
    let (mut sides, mut places) = (Vec::new(), Map::default());
    for row in &system.rows {
        budget::poll()?;
        let mut numbers = Row::with_capacity(row.len());
        for (j, entry) in row {
            if let Some(number) = entry.as_number().filter(|_| *j < width) {
                numbers.push((*j, floats.number(number)?));
                continue;
            }
            for (monomial, coefficient) in floats.exact(entry)?.terms() {
                let column = *places.entry((*j, monomial.clone())).or_insert_with_key(|side| {
                    sides.push(side.clone());
                    width + sides.len() - 1
                });
                numbers.push((column, coefficient.clone()));
            }
        }
        numbers.retain(|entry| !entry.1.is_zero());
        let coefficients = numbers.partition_point(|entry| entry.0 < width);
        sort_by_key(&mut numbers[coefficients..], |entry| entry.0);
        rows.push(numbers);
    }
    let is_polynomial = sides.iter().all(|side| is_in_symbols(&side.1));
    if !is_polynomial && rows.len() <= FEW_EQUATIONS {
        return Ok(None);
    }
    let goal = match floats.digits {
        _ if !solves => Goal::Rank,
        Some(digits) if is_polynomial => Goal::Rounded(digits),
        _ => Goal::Solution,
    };
    let Reduced { rank, rows } = System { rows, width }.reduce(goal)?;
    // Other monomials may have a relation that resolves the contradiction.
    let Some(rows) = rows else { return Ok(is_polynomial.then(|| Reduced::unsolved(rank))) };
    let mut gathered = Vec::with_capacity(rank);
    for (pivot, mut row) in rows {
        let mut terms = row.split_off(row.partition_point(|entry| entry.0 < width));
        let side = |entry: &(usize, Number)| &sides[entry.0 - width];
        if !terms.is_sorted_by_key(|entry| side(entry).0) {
            sort_by_key(&mut terms, |entry| side(entry).0);
        }
        let mut row: Row<Ex> = row.into_iter().map(|(j, value)| (j, value.into())).gather();
        for like in terms.chunk_by(|a, b| side(a).0 == side(b).0) {
            budget::poll()?;
            let mut sum = SumBuilder::new();
            like.iter().for_each(|term| sum.add_term(side(term).1.clone(), term.1.clone()));
            row.push((side(&like[0]).0, sum.finish()));
        }
        gathered.push((pivot, row));
    }
    let reduced = Reduced { rank, rows: Some(gathered) };
    if is_polynomial {
        return Ok(Some(reduced));
    }
    let tidy = |value: Ex| match value.normal()? {
        value if value.vanishes()? => Ok(None),
        value => rounded(value, floats.digits).map(Some),
    };
    reduced.map(&tidy).map(Some)
}

/// A square matrix as exact numbers, and the least precision of its floats.
fn integer_matrix(matrix: &Matrix) -> Result<Option<(IntegerMatrix, Option<u32>)>> {
    let Some(numbers) = matrix.iter().map(Ex::as_number).gather::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let mut floats = Floats::of_coefficients();
    let entries =
        numbers.into_iter().map(|number| floats.number(number)).gather::<Result<Vec<_>>>()?;
    Ok(IntegerMatrix::new(&entries, matrix.rows())?.map(|integers| (integers, floats.digits)))
}

pub(super) fn determinant(matrix: &Matrix) -> Result<Option<Ex>> {
    let Some((integers, digits)) = integer_matrix(matrix)? else { return Ok(None) };
    rounded(integers.determinant()?.into(), digits).map(Some)
}

/// The determinant of `matrix - lambda`.
pub(super) fn charpoly(matrix: &Matrix, lambda: Symbol) -> Result<Option<Ex>> {
    let Some((integers, digits)) = integer_matrix(matrix)? else { return Ok(None) };
    let mut sum = SumBuilder::new();
    for (power, coefficient) in integers.characteristic()?.into_iter().enumerate().rev() {
        let coefficient = if matrix.rows() % 2 == 1 { -coefficient } else { coefficient };
        sum.add(&rounded(coefficient.into(), digits)?.times(&Ex::from(lambda).try_pow(power)?)?);
    }
    Ok(Some(sum.finish()))
}

/// `left * right`, which takes so many `products` of entries other than zero.
pub(super) fn product(left: &Matrix, right: &Matrix, products: u64) -> Result<Option<Matrix>> {
    /// A product of two numbers costs as much as so many products of slices, if they are short.
    const SLICES_PER_PRODUCT: u64 = 32;
    /// Converting an entry, either way, costs as much as so many products of two numbers.
    const PRODUCTS_PER_ENTRY: u64 = 2;
    let (height, width) = (left.rows(), right.cols());
    let converted =
        (left.entries.len() + right.entries.len()) as u64 + height as u64 * width as u64;
    let slices = (left.entries.len() as u64).saturating_mul(width as u64);
    if products <= PRODUCTS_PER_ENTRY * converted + slices / SLICES_PER_PRODUCT {
        return Ok(None);
    }
    let number = |entry: &Ex| entry.as_number().cloned();
    let rows = left.iter_rows().map(|row| row.iter().map(number).gather());
    let columns = (0..width).map(|j| right.entries[j..].iter().step_by(width).map(number).gather());
    let Some((rows, columns)) =
        rows.gather::<Option<_>>().and_then(|rows| Some((rows, columns.gather::<Option<_>>()?)))
    else {
        return Ok(None);
    };
    linear::product(rows, columns)?.map(|entries| Matrix::new(height, width, entries)).transpose()
}
