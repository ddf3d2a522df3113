//! Determinants without division.

use std::collections::BTreeMap;

use crate::poly::Poly;
use crate::{Limit, Result};

/// Expands by minors, row after row, computing each minor once (Gentleman and Johnson, 1976).
///
/// **Cost.** Up to `n * 2^(n-1)` products, each of an entry and a minor. A minor is dropped once it
/// lacks a column that no later row can fill, so banded matrices stay cheap.
pub(super) fn by_minors(rows: &[Vec<Poly>], variables: usize) -> Result<Poly> {
    let pattern = Pattern::of(rows);
    let mut minors = BTreeMap::from([(Vec::new(), Poly::one(variables))]);
    for (i, row) in rows.iter().enumerate() {
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for (columns, minor) in &minors {
            for (wider, j, is_odd) in pattern.extensions(i, columns) {
                parts.entry(wider).or_default().push((minor, j, is_odd));
            }
        }
        let negated: Vec<_> = row.iter().map(Poly::neg).collect();
        let mut next = BTreeMap::new();
        let mut terms = 0;
        for (columns, parts) in parts {
            let product = |(minor, j, is_odd): (&Poly, usize, bool)| {
                minor.mul(if is_odd { &negated[j] } else { &row[j] })
            };
            let minor =
                Poly::sum(variables, parts.into_iter().map(product).collect::<Result<_>>()?);
            terms += minor.len() as u64;
            Limit::Terms.check(terms)?;
            if !minor.is_zero() {
                next.insert(columns, minor);
            }
        }
        minors = next;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| Poly::zero(variables)))
}

/// Where a square matrix has entries other than zero.
pub(super) struct Pattern {
    /// For each row, its columns.
    present: Vec<Vec<usize>>,
    /// For each row, the columns that have nothing further down.
    ending: Vec<Vec<usize>>,
}

impl Pattern {
    pub fn of(rows: &[Vec<Poly>]) -> Self {
        let size = rows.len();
        let columns = |row: &Vec<Poly>| (0..size).filter(|&j| !row[j].is_zero()).collect();
        let mut ending = vec![Vec::new(); size];
        for j in 0..size {
            ending[rows.iter().rposition(|row| !row[j].is_zero()).unwrap_or(0)].push(j);
        }
        Self { present: rows.iter().map(columns).collect(), ending }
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

    /// The number of products in each row of [`by_minors`], unless they are over `most` in all.
    pub fn products(&self, most: usize) -> Option<Vec<usize>> {
        let (mut minors, mut counts) = (vec![Vec::new()], Vec::new());
        for row in 0..self.present.len() {
            let room = most.checked_sub(counts.iter().sum())?;
            let wider = minors.iter().flat_map(|columns| self.extensions(row, columns));
            let mut next: Vec<_> = wider.take(room + 1).map(|(columns, ..)| columns).collect();
            counts.push(Some(next.len()).filter(|&count| count <= room)?);
            next.sort_unstable();
            next.dedup();
            minors = next;
        }
        Some(counts)
    }
}

/// The coefficients of `det(t - A)`, from `t^n` down, in `O(n^4)` products.
///
/// **Reference.** S. J. Berkowitz, "On computing the determinant in small parallel time using a
/// small number of processors", Inform. Process. Lett. 18, 1984.
pub(super) fn characteristic(rows: &[Vec<Poly>], variables: usize) -> Result<Vec<Poly>> {
    let dot = |a: &mut dyn Iterator<Item = &Poly>, b: &[Poly]| {
        let pairs = a.zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero());
        Ok(Poly::sum(variables, pairs.map(|(a, b)| a.mul(b)).collect::<Result<_>>()?))
    };
    let mut coefficients = vec![Poly::one(variables)];
    for (k, row) in rows.iter().enumerate() {
        // With `M` the leading block, `R` and `C` its border: 1, -a, -RC, -RMC, -RMMC, ...
        let mut series = vec![Poly::one(variables), row[k].neg()];
        let mut column: Vec<_> = rows[..k].iter().map(|row| row[k].clone()).collect();
        for step in 1..=k {
            series.push(dot(&mut row.iter(), &column)?.neg());
            if step < k {
                column = rows[..k]
                    .iter()
                    .map(|row| dot(&mut row.iter(), &column))
                    .collect::<Result<_>>()?;
            }
        }
        let convolve = |i: usize| dot(&mut series[..=i].iter().rev(), &coefficients);
        coefficients = (0..series.len()).map(convolve).collect::<Result<_>>()?;
    }
    Ok(coefficients)
}
