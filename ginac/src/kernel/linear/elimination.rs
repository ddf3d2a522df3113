//! Gaussian elimination on sparse rows, over any field.
//!
//! A pivot whose row has `r` entries and whose column has `c` can turn `(r - 1)(c - 1)` zeros into
//! entries. Each step looks through the shortest row and the shortest column for the pivot with the
//! least such count, weighted by how much the field dislikes its value.
//!
//! **Invariant.** A row that is still open has no entry in the column of any pivot.
//!
//! **Reference.** H. M. Markowitz, "The elimination form of the inverse and its application to
//! linear programming", Management Science 3, 1957.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use crate::{Result, budget};

/// The entries other than zero with their columns, which ascend.
pub(crate) type Row<T> = Vec<(usize, T)>;

/// A field to eliminate in. Zero is never stored, so it needs no value.
pub(crate) trait Arithmetic {
    type Value: Clone;

    /// Whether [`Step::lower`] is recorded, to solve for right sides that come later.
    const KEEPS_LOWER: bool = false;

    fn inverse(&self, value: &Self::Value) -> Result<Self::Value>;

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// Returns `minuend - a*b`, with `None` for zero.
    fn sub_mul(
        &self,
        minuend: Option<&Self::Value>,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<Option<Self::Value>>;

    /// Tells whether `value` is a zero in disguise. It is asked before anything is inverted.
    fn vanishes(&self, _value: &Self::Value) -> Result<bool> {
        Ok(false)
    }

    /// What [`Arithmetic::penalty`] measures the entries of `row` against.
    fn row_scale(&self, _row: &[(usize, Self::Value)]) -> f64 {
        1.0
    }

    /// How bad a pivot `value` is: 1 for the best, and infinite if it must not be one.
    fn penalty(&self, _value: &Self::Value, _row_scale: f64) -> f64 {
        1.0
    }

    /// Tells whether the work so far has shown that another method will be quicker.
    fn gives_up(&self) -> bool {
        false
    }
}

/// One pivot.
pub(crate) struct Step<T> {
    pub row: usize,
    pub column: usize,
    /// The reciprocal of the pivot.
    pub inverse: T,
    /// The other entries of the row, divided by the pivot.
    pub upper: Row<T>,
    /// The columns of the earlier steps whose rows were subtracted from this one, with the multiples.
    pub lower: Vec<(usize, T)>,
}

/// The outcome of an elimination: a factorisation into two triangular matrices.
pub(crate) struct Factors<T> {
    pub steps: Vec<Step<T>>,
    /// The entries that remain on the right side of the rows without a pivot.
    pub leftover: Vec<T>,
}

pub(super) fn position<T>(row: &[(usize, T)], column: usize) -> Option<usize> {
    row.binary_search_by_key(&column, |entry| entry.0).ok()
}

/// Subtracts `factor * other` from `row`. Calls `changed` with each column that gains an entry
/// (`true`) or loses one.
pub(crate) fn subtract_multiple<A: Arithmetic>(
    arithmetic: &A,
    row: &mut Row<A::Value>,
    factor: &A::Value,
    other: &[(usize, A::Value)],
    changed: &mut dyn FnMut(usize, bool),
) -> Result<()> {
    budget::poll()?;
    let (mut gained, mut lost, mut at) = (Vec::new(), Vec::new(), 0);
    for (column, value) in other {
        while row.get(at).is_some_and(|entry| entry.0 < *column) {
            at += 1;
        }
        match row.get_mut(at).filter(|entry| entry.0 == *column) {
            Some((_, own)) => {
                match arithmetic.sub_mul(Some(own), factor, value)? {
                    Some(difference) => *own = difference,
                    None => lost.push(*column),
                }
                at += 1;
            }
            None => gained.extend(arithmetic.sub_mul(None, factor, value)?.map(|v| (*column, v))),
        }
    }
    if gained.is_empty() && lost.is_empty() {
        return Ok(());
    }
    gained.iter().for_each(|entry| changed(entry.0, true));
    lost.iter().for_each(|&column| changed(column, false));
    let mut merged = Vec::with_capacity(row.len() + gained.len() - lost.len());
    let (mut gained, mut lost) = (gained.into_iter().peekable(), lost.into_iter().peekable());
    for entry in take(row) {
        while let Some(new) = gained.next_if(|new| new.0 < entry.0) {
            merged.push(new);
        }
        if lost.next_if_eq(&entry.0).is_none() {
            merged.push(entry);
        }
    }
    merged.extend(gained);
    *row = merged;
    Ok(())
}

/// Rows or columns by their number of entries.
struct Lengths {
    lengths: Vec<usize>,
    /// Pairs of a length and a line. Those whose length is out of date are dropped when they surface.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Lengths {
    fn new(lengths: Vec<usize>) -> Self {
        Self { queue: lengths.iter().copied().zip(0..).map(Reverse).collect(), lengths }
    }

    fn set(&mut self, line: usize, length: usize) {
        self.lengths[line] = length;
        self.queue.push(Reverse((length, line)));
    }

    /// The shortest line that is not empty.
    fn shortest(&mut self) -> Option<usize> {
        loop {
            let Reverse((length, line)) = *self.queue.peek()?;
            if length != 0 && length == self.lengths[line] {
                return Some(line);
            }
            self.queue.pop();
        }
    }
}

/// The open rows, and where their entries are among the first `width` columns.
struct Open<T> {
    rows: Vec<Row<T>>,
    width: usize,
    row_lengths: Lengths,
    column_lengths: Lengths,
    /// For each column, the rows that have had an entry there.
    holders: Vec<Vec<usize>>,
}

impl<T: Clone> Open<T> {
    fn new(rows: Vec<Row<T>>, width: usize) -> Self {
        let (mut holders, mut lengths) = (vec![Vec::new(); width], vec![0; rows.len()]);
        for (i, row) in rows.iter().enumerate() {
            for (column, _) in row.iter().take_while(|entry| entry.0 < width) {
                holders[*column].push(i);
                lengths[i] += 1;
            }
        }
        let column_lengths = Lengths::new(holders.iter().map(Vec::len).collect());
        Self { rows, width, row_lengths: Lengths::new(lengths), column_lengths, holders }
    }

    fn recount(&mut self, row: usize) {
        self.row_lengths.set(row, self.rows[row].partition_point(|entry| entry.0 < self.width));
    }

    /// The cost, the row and the place in it of the best pivot, if any entry is left.
    fn best_pivot(
        &mut self,
        arithmetic: &impl Arithmetic<Value = T>,
    ) -> Option<(f64, usize, usize)> {
        let (row, column) = (self.row_lengths.shortest()?, self.column_lengths.shortest()?);
        let rows = &self.rows;
        self.holders[column].retain(|&i| position(&rows[i], column).is_some());
        let mut best = (f64::INFINITY, row, 0);
        let mut consider = |i: usize, places: std::ops::Range<usize>| {
            let (length, scale) = (self.row_lengths.lengths[i], arithmetic.row_scale(&rows[i]));
            for place in places {
                let (column, value) = &rows[i][place];
                let fill = (length - 1) as f64 * (self.column_lengths.lengths[*column] - 1) as f64;
                let cost = (fill + 1.0) * arithmetic.penalty(value, scale);
                if cost < best.0 {
                    best = (cost, i, place);
                }
            }
        };
        consider(row, 0..self.row_lengths.lengths[row]);
        for &i in &self.holders[column] {
            let place = position(&rows[i], column)?;
            consider(i, place..place + 1);
        }
        Some(best)
    }
}

impl<T: Clone> Factors<T> {
    /// Eliminates with pivots in the first `width` columns. The result is `None` if the arithmetic
    /// gives up, or admits none of the entries that are left as a pivot.
    pub fn new<A: Arithmetic<Value = T>>(
        arithmetic: &A,
        rows: Vec<Row<T>>,
        width: usize,
    ) -> Result<Option<Self>> {
        let (mut lower, mut steps) = (vec![Vec::new(); rows.len()], Vec::new());
        let mut open = Open::new(rows, width);
        while let Some((cost, row, place)) = open.best_pivot(arithmetic) {
            budget::poll()?;
            if cost == f64::INFINITY {
                return Ok(None);
            }
            let (column, pivot) = open.rows[row].remove(place);
            if arithmetic.vanishes(&pivot)? {
                open.recount(row);
                open.column_lengths.set(column, open.column_lengths.lengths[column] - 1);
                continue;
            }
            let (inverse, mut upper) = (arithmetic.inverse(&pivot)?, take(&mut open.rows[row]));
            for (_, value) in &mut upper {
                *value = arithmetic.mul(value, &inverse)?;
            }
            for i in take(&mut open.holders[column]) {
                let Some(place) = position(&open.rows[i], column) else { continue };
                let (_, factor) = open.rows[i].remove(place);
                let (holders, lengths) = (&mut open.holders, &mut open.column_lengths.lengths);
                let mut changed = |j: usize, is_gained: bool| match is_gained {
                    _ if j >= width => {}
                    true => {
                        holders[j].push(i);
                        lengths[j] += 1;
                    }
                    false => lengths[j] -= 1,
                };
                subtract_multiple(arithmetic, &mut open.rows[i], &factor, &upper, &mut changed)?;
                if arithmetic.gives_up() {
                    return Ok(None);
                }
                open.recount(i);
                if A::KEEPS_LOWER {
                    lower[i].push((column, factor));
                }
            }
            for &(j, _) in upper.iter().take_while(|entry| entry.0 < width) {
                open.column_lengths.set(j, open.column_lengths.lengths[j] - 1);
            }
            open.row_lengths.lengths[row] = 0;
            open.column_lengths.lengths[column] = 0;
            steps.push(Step { row, column, inverse, upper, lower: take(&mut lower[row]) });
        }
        let leftover = open.rows.into_iter().flatten().map(|entry| entry.1).collect();
        Ok(Some(Self { steps, leftover }))
    }
}
