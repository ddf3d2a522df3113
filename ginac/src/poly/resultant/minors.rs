//! The resultant by expanding Sylvester's determinant along its columns.
//!
//! **Invariant.** After `j` columns, each set of `j` rows has its signed minor. A set that lacks a
//! row whose entries have all been passed is dropped.
//!
//! **Cost.** Up to `2^(m + n)` minors. But nothing is divided, and one factor of each product is a
//! coefficient of an input, which suits low degrees and many variables.
//!
//! **Reference.** W. M. Gentleman and S. C. Johnson, "Analysis of algorithms, a case study:
//! determinants of matrices with polynomial entries", ACM Trans. Math. Software 2(3), 1976.

use std::collections::BTreeMap;

use crate::Result;
use crate::poly::division::Budget;
use crate::poly::packed::Poly;

/// The largest matrix, of order `m + n`, that is expanded.
pub(super) const MAX_ORDER: u64 = 16;

/// Returns the resultant in variable 0, which occurs in both.
pub(super) fn resultant(a: &Poly, b: &Poly, budget: &mut Budget) -> Result<Poly> {
    let variables = a.variables();
    let [left, right] = [a, b].map(|poly| {
        (0..=poly.degree(0)).rev().map(|power| poly.coefficient_in(0, power)).collect::<Vec<_>>()
    });
    // Each row is its first column and its entries from there on.
    let upper = (0..right.len() - 1).map(|start| (start, &left));
    let rows: Vec<_> = upper.chain((0..left.len() - 1).map(|start| (start, &right))).collect();
    let mut minors = BTreeMap::from([(0u32, Poly::one(variables))]);
    for column in 0..rows.len() {
        let ends_here = |&row: &usize| rows[row].0 + rows[row].1.len() == column + 1;
        let due = (0..rows.len()).filter(ends_here).fold(0, |due, row| due | 1 << row);
        let mut summands = BTreeMap::<u32, Vec<_>>::new();
        for (used, minor) in &minors {
            let free = rows.iter().enumerate().filter(|(row, _)| used >> row & 1 == 0);
            for (place, (row, (start, entries))) in free.enumerate() {
                let entry = column.checked_sub(*start).and_then(|index| entries.get(index));
                let larger = used | 1 << row;
                if let Some(entry) = entry.filter(|entry| !entry.is_zero() && due & !larger == 0) {
                    summands.entry(larger).or_default().push((minor, entry, place % 2 == 1));
                }
            }
        }
        let mut next = BTreeMap::new();
        for (used, products) in summands {
            let mut sum = Poly::zero(variables);
            for (minor, entry, negative) in products {
                budget.spend(&sum, entry)?;
                let product = budget.mul(minor, entry)?;
                sum = if negative { sum.sub(&product) } else { sum.add(&product) };
            }
            next.extend((!sum.is_zero()).then_some((used, sum)));
        }
        minors = next;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| Poly::zero(variables)))
}
