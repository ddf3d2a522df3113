//! Reduction to echelon form without fractions.
//!
//! **Invariant.** No pivot is zero as an expression. An entry that is zero only in disguise is
//! carried along like any other, so every step is an identity of polynomials.
//!
//! **Cost.** `O(n^3)` operations. The entries are minors of the input and the divisions are exact,
//! so it needs no gcd.
//!
//! **Reference.** E. H. Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian
//! elimination", Math. Comp. 22, 1968.

use crate::algebra::rational::Fraction;
use crate::compact::Gather;
use crate::kernel::linear::{Reduced, Row};
use crate::kernel::poly::Poly;
use crate::sort::sort_by_cached_key;
use crate::{Result, budget};

pub(super) struct Echelon {
    rows: Vec<Vec<Poly>>,
    /// The column of the pivot in each of the first rows.
    pub pivots: Vec<usize>,
    /// Whether the rows were exchanged an odd number of times.
    pub is_flipped: bool,
}

impl Echelon {
    /// Reduces `rows`, with pivots in the first `width` columns only, and none that `vanishes`.
    pub fn new(
        mut rows: Vec<Vec<Poly>>,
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
            below.iter_mut().try_for_each(|row| eliminate(row, &done[rank], column, previous))?;
            pivots.push(column);
        }
        Ok(Self { rows, pivots, is_flipped })
    }

    pub fn pivot(&self, row: usize) -> &Poly {
        &self.rows[row][self.pivots[row]]
    }

    /// Finishes the reduction of a system with `width` unknowns.
    pub fn reduce(
        &self,
        width: usize,
        vanishes: &dyn Fn(&Poly) -> Result<bool>,
    ) -> Result<Reduced<Fraction>> {
        let rank = self.pivots.len();
        for entry in self.rows[rank..].iter().flat_map(|row| &row[width..]) {
            if !vanishes(entry)? {
                return Ok(Reduced::unsolved(rank));
            }
        }
        let mut rows: Vec<_> = self.pivots.iter().map(|&pivot| (pivot, Row::new())).gather();
        let columns = self.rows.first().map_or(0, Vec::len);
        for j in (0..columns).filter(|j| self.pivots.binary_search(j).is_err()) {
            for ((_, row), value) in rows.iter_mut().zip(self.solve_for(j)?) {
                row.extend((!value.is_zero()).then_some((j, value)));
            }
        }
        Ok(Reduced { rank, rows: Some(rows) })
    }

    /// The coefficients that express `column` by the pivot columns. By Cramer's rule the last pivot
    /// is a common denominator, so these divisions are exact too.
    fn solve_for(&self, column: usize) -> Result<Vec<Fraction>> {
        let Some(last) = self.pivots.len().checked_sub(1) else { return Ok(Vec::new()) };
        let denominator = self.pivot(last);
        let mut numerators = vec![self.rows[last][column].clone()];
        for (i, row) in self.rows[..last].iter().enumerate().rev() {
            let mut rest = row[column].mul(denominator)?;
            for (known, &j) in numerators.iter().zip(self.pivots.iter().rev()) {
                budget::poll()?;
                rest = rest.sub(&row[j].mul(known)?);
            }
            numerators.push(rest.divide_by_factor(self.pivot(i))?);
        }
        numerators.iter().rev().map(|numerator| Fraction::new(numerator, denominator)).gather()
    }
}

/// The row with the shortest true pivot and, among those, the fewest entries to spread.
fn choose_pivot(
    rows: &[Vec<Poly>],
    column: usize,
    vanishes: &dyn Fn(&Poly) -> Result<bool>,
) -> Result<Option<usize>> {
    let mut candidates: Vec<_> = (0..rows.len()).filter(|&i| !rows[i][column].is_zero()).gather();
    sort_by_cached_key(&mut candidates, |&i| {
        (rows[i][column].len(), rows[i].iter().filter(|entry| !entry.is_zero()).count())
    });
    let mut otherwise = Ok(None);
    for candidate in candidates {
        match vanishes(&rows[candidate][column]) {
            // That matters only if no other row has a pivot.
            Err(error @ crate::Error::Undecided { .. }) => otherwise = Err(error),
            Ok(true) => {}
            verdict => return verdict.map(|_| Some(candidate)),
        }
    }
    otherwise
}

/// Clears `row[column]` with `pivot_row`. The pivot before this one is `previous`.
fn eliminate(
    row: &mut [Poly],
    pivot_row: &[Poly],
    column: usize,
    previous: Option<&Poly>,
) -> Result<()> {
    let pivot = &pivot_row[column];
    let factor = std::mem::replace(&mut row[column], Poly::zero(pivot.variables()));
    for (j, (entry, above)) in row.iter_mut().zip(pivot_row).enumerate() {
        budget::poll()?;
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
