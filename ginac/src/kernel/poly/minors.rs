//! Determinants by expansion in minors, row after row, each minor computed once.
//!
//! **Invariant.** After `i` rows, each set of `i` columns has its minor. A set that lacks a column
//! which no later row can fill is dropped, so banded matrices stay cheap.
//!
//! **Cost.** Up to `n 2^(n-1)` products. But nothing is divided, and one factor of each product is an
//! entry, which suits small or sparse matrices in many variables.
//!
//! **Reference.** W. M. Gentleman and S. C. Johnson, "Analysis of algorithms, a case study:
//! determinants of matrices with polynomial entries", ACM Trans. Math. Software 2(3), 1976.

use super::division::Allowance;
use super::packed::Poly;
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::sort::{sort, sort_by};
use crate::{Limit, Result};

impl Poly {
    /// Returns the determinant of the square matrix with these `rows`.
    pub(crate) fn determinant_by_minors(rows: &[Vec<Self>], variables: usize) -> Result<Self> {
        stoppable(|| determinant(rows, variables, &mut Allowance::unlimited()))
    }
}

pub(super) fn determinant(
    rows: &[Vec<Poly>],
    variables: usize,
    allowance: &mut Allowance,
) -> Result<Poly> {
    let pattern = Pattern::of(rows);
    let mut minors = vec![(Vec::new(), Poly::one(variables))];
    for (i, row) in rows.iter().enumerate() {
        let negated: Vec<_> = row.iter().map(Poly::neg).gather();
        let mut parts = Vec::new();
        for (columns, minor) in &minors {
            for (wider, j, is_odd) in pattern.extensions(i, columns) {
                parts.push((wider, minor, if is_odd { &negated[j] } else { &row[j] }));
            }
        }
        sort_by(&mut parts, |a, b| a.0.cmp(&b.0));
        let (mut next, mut terms) = (Vec::new(), 0);
        for like in parts.chunk_by(|a, b| a.0 == b.0) {
            let mut products = Vec::with_capacity(like.len());
            for &(_, minor, entry) in like {
                let product = allowance.mul(minor, entry)?;
                // This pays for adding it up.
                allowance.spend(&product, entry)?;
                products.push(product);
            }
            let minor = Poly::sum(variables, products);
            terms += minor.len() as u64;
            Limit::Terms.check(terms)?;
            if !minor.is_zero() {
                next.push((like[0].0.clone(), minor));
            }
        }
        minors = next;
    }
    Ok(minors.pop().map_or_else(|| Poly::zero(variables), |whole| whole.1))
}

/// Where a square matrix has entries other than zero.
pub(crate) struct Pattern {
    /// For each row, its columns.
    present: Vec<Vec<usize>>,
    /// For each row, the columns that have nothing further down.
    ending: Vec<Vec<usize>>,
}

impl Pattern {
    pub fn of(rows: &[Vec<Poly>]) -> Self {
        let size = rows.len();
        let columns = |row: &Vec<Poly>| (0..size).filter(|&j| !row[j].is_zero()).gather();
        let mut ending = vec![Vec::new(); size];
        for j in 0..size {
            ending[rows.iter().rposition(|row| !row[j].is_zero()).unwrap_or(0)].push(j);
        }
        Self { present: rows.iter().map(columns).gather(), ending }
    }

    /// The useful ways to add `row` to the minor on the sorted `columns`: the new columns, the one
    /// that was added, and whether the sign changes.
    fn extensions(
        &self,
        row: usize,
        columns: &[usize],
    ) -> impl Iterator<Item = (Vec<usize>, usize, bool)> {
        self.present[row].iter().filter_map(move |&j| {
            let place = columns.binary_search(&j).err()?;
            let wider = [&columns[..place], &[j], &columns[place..]].concat();
            let is_complete =
                self.ending[row].iter().all(|needed| wider.binary_search(needed).is_ok());
            is_complete.then_some((wider, j, (columns.len() - place) % 2 == 1))
        })
    }

    /// The number of products in each row of [`Poly::determinant_by_minors`], unless they are over `most` in all.
    pub fn products(&self, most: usize) -> Option<Vec<usize>> {
        let (mut minors, mut counts) = (vec![Vec::new()], Vec::new());
        for row in 0..self.present.len() {
            let room = most.checked_sub(counts.iter().sum())?;
            let wider = minors.iter().flat_map(|columns| self.extensions(row, columns));
            let mut next: Vec<_> = wider.take(room + 1).map(|(columns, ..)| columns).gather();
            counts.push(Some(next.len()).filter(|&count| count <= room)?);
            sort(&mut next);
            next.dedup();
            minors = next;
        }
        Some(counts)
    }
}
