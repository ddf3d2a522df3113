//! Reduction to echelon form, over fractions (Gauss) or without them (Bareiss).
//!
//! **Invariant.** No pivot is zero as an expression. An entry that is zero only in disguise is
//! carried along like any other, so every step is an identity of polynomials.
//!
//! **Cost.** `O(n^3)` operations. Bareiss's entries are minors of the input and its divisions are
//! exact, so it needs no gcd; Gauss needs one for each operation, but leaves a row alone that
//! already has its zero, which wins on sparse systems.
//!
//! **Reference.** E. H. Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian
//! elimination", Math. Comp. 22, 1968.

use crate::Result;
use crate::algebra::rational::Fraction;
use crate::kernel::poly::Poly;

/// How to reduce a linear system. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Elimination {
    /// Chosen by the entries; modulo primes if they are all rational numbers.
    #[default]
    Automatic,
    /// Gauss's, on fractions in lowest terms, with pivots that keep rows sparse.
    Gauss,
    /// Bareiss's, without fractions.
    Bareiss,
}

/// An entry that one kind of elimination works on.
pub(super) trait Entry: Sized {
    fn numer(&self) -> &Poly;

    /// Clears `row[column]` with `pivot_row`. The pivot before this one is `previous`.
    fn eliminate(
        row: &mut [Self],
        pivot_row: &[Self],
        column: usize,
        previous: Option<&Self>,
    ) -> Result<()>;

    /// The coefficients that express `column` by the pivot columns.
    fn solve_for(echelon: &Echelon<Self>, column: usize) -> Result<Vec<Fraction>>;
}

pub(super) struct Echelon<T> {
    pub rows: Vec<Vec<T>>,
    /// The column of the pivot in each of the first rows.
    pub pivots: Vec<usize>,
    /// Whether the rows were exchanged an odd number of times.
    pub is_flipped: bool,
}

impl<T: Entry> Echelon<T> {
    /// Reduces `rows`, with pivots in the first `width` columns only, and none that `vanishes`.
    pub fn new(
        mut rows: Vec<Vec<T>>,
        width: usize,
        vanishes: &dyn Fn(&Poly) -> Result<bool>,
    ) -> Result<Self> {
        let (mut pivots, mut is_flipped) = (Vec::new(), false);
        for column in 0..width {
            let rank = pivots.len();
            let Some(best) = choose_pivot(&rows[rank..], column, vanishes)? else { continue };
            rows.swap(rank, rank + best);
            is_flipped ^= best != 0;
            let (done, below) = rows.split_at_mut(rank + 1);
            let previous = pivots.last().map(|&column: &usize| &done[rank - 1][column]);
            below
                .iter_mut()
                .try_for_each(|row| T::eliminate(row, &done[rank], column, previous))?;
            pivots.push(column);
        }
        Ok(Self { rows, pivots, is_flipped })
    }

    pub fn pivot(&self, row: usize) -> &T {
        &self.rows[row][self.pivots[row]]
    }
}

/// The row with the shortest true pivot and, among those, the fewest entries to spread.
fn choose_pivot<T: Entry>(
    rows: &[Vec<T>],
    column: usize,
    vanishes: &dyn Fn(&Poly) -> Result<bool>,
) -> Result<Option<usize>> {
    let is_present = |entry: &&T| !entry.numer().is_zero();
    let mut candidates: Vec<_> =
        (0..rows.len()).filter(|&i| is_present(&&rows[i][column])).collect();
    candidates.sort_by_cached_key(|&i| {
        (rows[i][column].numer().len(), rows[i].iter().filter(is_present).count())
    });
    for candidate in candidates {
        if !vanishes(rows[candidate][column].numer())? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

impl Entry for Poly {
    fn numer(&self) -> &Poly {
        self
    }

    fn eliminate(
        row: &mut [Self],
        pivot_row: &[Self],
        column: usize,
        previous: Option<&Self>,
    ) -> Result<()> {
        let pivot = &pivot_row[column];
        let factor = std::mem::replace(&mut row[column], Poly::zero(pivot.variables()));
        for (j, (entry, above)) in row.iter_mut().zip(pivot_row).enumerate() {
            if j != column && !(entry.is_zero() && (above.is_zero() || factor.is_zero())) {
                let minor = entry.mul(pivot)?.sub(&above.mul(&factor)?);
                *entry = match previous {
                    Some(previous) => minor.divide_by_factor(previous)?,
                    None => minor,
                };
            }
        }
        Ok(())
    }

    /// By Cramer's rule the last pivot is a common denominator, so these divisions are exact too.
    fn solve_for(echelon: &Echelon<Self>, column: usize) -> Result<Vec<Fraction>> {
        let Some(last) = echelon.pivots.len().checked_sub(1) else { return Ok(Vec::new()) };
        let denominator = echelon.pivot(last);
        let mut numerators = vec![echelon.rows[last][column].clone()];
        for (i, row) in echelon.rows[..last].iter().enumerate().rev() {
            let mut rest = row[column].mul(denominator)?;
            for (known, &j) in numerators.iter().zip(echelon.pivots.iter().rev()) {
                rest = rest.sub(&row[j].mul(known)?);
            }
            numerators.push(rest.divide_by_factor(echelon.pivot(i))?);
        }
        numerators.iter().rev().map(|numerator| Fraction::new(numerator, denominator)).collect()
    }
}

impl Entry for Fraction {
    fn numer(&self) -> &Poly {
        self.numer()
    }

    fn eliminate(
        row: &mut [Self],
        pivot_row: &[Self],
        column: usize,
        _: Option<&Self>,
    ) -> Result<()> {
        if row[column].is_zero() {
            return Ok(());
        }
        let factor = row[column].div(&pivot_row[column])?;
        for (entry, above) in row.iter_mut().zip(pivot_row).filter(|(_, above)| !above.is_zero()) {
            *entry = entry.sub(&factor.mul(above)?)?;
        }
        Ok(())
    }

    fn solve_for(echelon: &Echelon<Self>, column: usize) -> Result<Vec<Fraction>> {
        let mut values: Vec<Fraction> = Vec::new();
        for (i, row) in echelon.rows[..echelon.pivots.len()].iter().enumerate().rev() {
            let mut rest = row[column].clone();
            for (known, &j) in values.iter().zip(echelon.pivots.iter().rev()) {
                if !row[j].is_zero() && !known.is_zero() {
                    rest = rest.sub(&row[j].mul(known)?)?;
                }
            }
            values.push(rest.div(echelon.pivot(i))?);
        }
        values.reverse();
        Ok(values)
    }
}
