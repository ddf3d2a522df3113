//! The reduced echelon form, from an elimination whose pivots came in any order.
//!
//! Back substitution clears the pivot columns. If the rank is less than the number of unknowns,
//! exchanges then move each pivot to the first entry of its row, which makes the form unique.

use std::mem::take;

use super::elimination::{Arithmetic, Factors, Row, position, subtract_multiple};
use crate::Result;

/// A system `[A B]` in reduced echelon form.
pub(crate) struct Reduced<T> {
    /// The rank of `A`.
    pub rank: usize,
    /// The column of each pivot, ascending, with the other entries of its row; the pivot is 1.
    /// `None` if only the rank was asked for, or if the system has no solution.
    pub rows: Option<Vec<(usize, Row<T>)>>,
}

impl<T> Reduced<T> {
    pub fn unsolved(rank: usize) -> Self {
        Self { rank, rows: None }
    }

    /// Takes the rows by the column of their pivot.
    pub fn solved(by_pivot: Vec<Option<Row<T>>>) -> Self {
        let rows: Vec<_> = (0..).zip(by_pivot).filter_map(|(j, row)| Some((j, row?))).collect();
        Self { rank: rows.len(), rows: Some(rows) }
    }

    /// Converts each entry, and drops it for `None`.
    pub fn map<U>(self, convert: &dyn Fn(T) -> Result<Option<U>>) -> Result<Reduced<U>> {
        let Some(rows) = self.rows else { return Ok(Reduced::unsolved(self.rank)) };
        let mut converted = Vec::with_capacity(rows.len());
        for (pivot, row) in rows {
            let mut entries = Vec::with_capacity(row.len());
            for (column, value) in row {
                crate::budget::poll()?;
                entries.extend(convert(value)?.map(|value| (column, value)));
            }
            converted.push((pivot, entries));
        }
        Ok(Reduced { rank: self.rank, rows: Some(converted) })
    }
}

impl<T: Clone> Factors<T> {
    /// Finishes the reduction of a system with `width` unknowns.
    pub fn reduce(
        self,
        arithmetic: &impl Arithmetic<Value = T>,
        width: usize,
    ) -> Result<Reduced<T>> {
        for value in &self.leftover {
            if !arithmetic.vanishes(value)? {
                return Ok(Reduced::unsolved(self.steps.len()));
            }
        }
        let mut by_pivot: Vec<Option<Row<T>>> = vec![None; width];
        for step in self.steps.into_iter().rev() {
            let known = |column: usize| by_pivot.get(column).and_then(Option::as_ref);
            let (multiples, mut row): (Row<T>, Row<T>) =
                step.upper.into_iter().partition(|entry| known(entry.0).is_some());
            for (factor, other) in multiples.iter().filter_map(|(j, v)| Some((v, known(*j)?))) {
                subtract_multiple(arithmetic, &mut row, factor, other, &mut |_, _| {})?;
            }
            by_pivot[step.column] = Some(row);
        }
        for pivot in 0..width {
            move_pivot_to_front(arithmetic, &mut by_pivot, pivot)?;
        }
        Ok(Reduced::solved(by_pivot))
    }
}

/// Makes the first entry in the row of `pivot` the pivot. A row that starts with its pivot still
/// does afterwards, since it gains entries only beyond the one that it loses.
fn move_pivot_to_front<A: Arithmetic>(
    arithmetic: &A,
    by_pivot: &mut [Option<Row<A::Value>>],
    pivot: usize,
) -> Result<()> {
    let Some(row) = &mut by_pivot[pivot] else { return Ok(()) };
    let (column, inverse) = loop {
        if row.first().is_none_or(|first| first.0 > pivot) {
            return Ok(());
        }
        let (column, first) = row.remove(0);
        if !arithmetic.vanishes(&first)? {
            break (column, arithmetic.inverse(&first)?);
        }
    };
    let mut row = take(row);
    for (_, value) in &mut row {
        *value = arithmetic.mul(value, &inverse)?;
    }
    row.insert(row.partition_point(|entry| entry.0 < pivot), (pivot, inverse));
    by_pivot[pivot] = None;
    for other in by_pivot.iter_mut().flatten() {
        if let Some(place) = position(other, column) {
            let (_, factor) = other.remove(place);
            subtract_multiple(arithmetic, other, &factor, &row, &mut |_, _| {})?;
        }
    }
    by_pivot[column] = Some(row);
    crate::budget::poll()
}
