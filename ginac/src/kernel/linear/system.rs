//! Linear systems of exact numbers, and the choice of a method.
//!
//! | Method                       | Taken                                                       |
//! |------------------------------|-------------------------------------------------------------|
//! | Refinement from `f64`        | for floats, if the system is regular and well enough posed  |
//! | Elimination on fractions     | for a small or sparse system, while numbers stay short      |
//! | Lifting from a prime         | otherwise, unless entries are very long                     |

use super::echelon::Reduced;
use super::elimination::{Factors, Row};
use super::fields::Exact;
use super::{integers, refinement};
use crate::compact::Map;
use crate::kernel::number::{Integer, Number};
use crate::sort::sorted_entries;
use crate::{Result, budget};

/// Up to this many rows, plain elimination is the quickest.
pub(super) const FEW_ROWS: usize = 4;

/// Modular methods are quadratic in the length of an entry, which a matrix must earn back by its size.
pub(super) const BITS_PER_ROW: u64 = 1024;

/// Elimination on fractions may take this many short operations for each entry of a sparse system.
const OPERATIONS_PER_ENTRY: u64 = 16;

/// What is wanted of a system.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Rank,
    Solution,
    /// The solution in floats of so many digits.
    Rounded(u32),
}

/// The matrix `[A B]`, of which `A` has `width` columns.
pub(crate) struct System<T> {
    pub rows: Vec<Row<T>>,
    pub width: usize,
}

impl<T> System<T> {
    /// Tells whether most coefficients are zero, so that a pivot leaves most rows alone.
    pub fn is_sparse(&self) -> bool {
        let present = self.rows.iter().flatten().filter(|entry| entry.0 < self.width).count();
        present < self.rows.len().saturating_mul(self.width).div_ceil(4)
    }
}

impl System<Number> {
    /// Returns the reduced echelon form of a system of exact numbers.
    pub fn reduce(self, goal: Goal) -> Result<Reduced<Number>> {
        let reduced = match self.rows.len() > FEW_ROWS {
            true => self.reduce_large(goal)?,
            false => None,
        };
        let reduced = match reduced {
            Some(reduced) => reduced,
            None => eliminate(self.rows, self.width, goal, u64::MAX)?.expect("it cannot give up"),
        };
        match goal {
            Goal::Rounded(digits) => reduced.map(&|value| Ok(Some(value.to_float(digits)))),
            _ => Ok(reduced),
        }
    }

    /// The result is `None` if the entries are too long for anything but plain elimination.
    fn reduce_large(&self, goal: Goal) -> Result<Option<Reduced<Number>>> {
        let is_complex = self.rows.iter().flatten().any(|entry| !entry.1.is_real());
        let width = self.width << usize::from(is_complex);
        let mut rows = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            budget::poll()?;
            match is_complex {
                true => rows.extend(real_rows(row, self.width).iter().map(|row| cleared(row))),
                false => rows.push(cleared(row)),
            }
        }
        let restored = |reduced| Some(if is_complex { complex_form(reduced) } else { reduced });
        if let Goal::Rounded(digits) = goal
            && rows.len() == width
            && let Some(reduced) = refinement::reduce(&rows, digits)?
        {
            return Ok(restored(reduced));
        }
        let allowance = OPERATIONS_PER_ENTRY * self.rows.iter().map(Vec::len).sum::<usize>() as u64;
        if self.is_sparse()
            && let Some(reduced) = eliminate(self.rows.clone(), self.width, goal, allowance)?
        {
            return Ok(Some(reduced));
        }
        if rows.iter().flatten().any(|entry| entry.1.bits() > BITS_PER_ROW * rows.len() as u64) {
            return Ok(None);
        }
        Ok(restored(integers::reduce(rows, width, goal != Goal::Rank)?))
    }
}

fn eliminate(
    rows: Vec<Row<Number>>,
    width: usize,
    goal: Goal,
    allowance: u64,
) -> Result<Option<Reduced<Number>>> {
    let arithmetic = Exact::with_allowance(allowance);
    let finish = |factors: Factors<Number>| match goal {
        Goal::Rank => Ok(Reduced::unsolved(factors.steps.len())),
        _ => factors.reduce(&arithmetic, width),
    };
    Factors::new(&arithmetic, rows, width)?.map(finish).transpose()
}

/// The least common multiple of the denominators of `entries`.
pub(super) fn common_denominator<'a>(entries: impl Iterator<Item = &'a Number>) -> Integer {
    let fractions = entries.filter(|entry| !entry.is_integer());
    fractions.fold(Integer::ONE, |multiple, entry| multiple.lcm(&entry.denominator()))
}

/// A row of rationals times its common denominator.
fn cleared(row: &[(usize, Number)]) -> Row<Integer> {
    let multiple = common_denominator(row.iter().map(|entry| &entry.1));
    row.iter().map(|(j, value)| (*j, value.times_multiple_of_denominator(&multiple))).collect()
}

/// The real and the imaginary part of an equation. Unknown `j` has its parts in the columns `2j`
/// and `2j + 1`, and a right side `j` is in column `2j`.
fn real_rows(row: &[(usize, Number)], width: usize) -> [Row<Number>; 2] {
    let mut parts = [Row::new(), Row::new()];
    for (j, value) in row {
        let (re, im) = (value.real_part(), value.imag_part());
        for (part, pair) in parts.iter_mut().zip([[re.clone(), -&im], [im, re]]) {
            let entries = (2 * j..).zip(pair).take(1 + usize::from(*j < width));
            part.extend(entries.filter(|entry| !entry.1.is_zero()));
        }
    }
    parts
}

/// Undoes [`real_rows`]. Both parts of an unknown are pivots, or neither is.
fn complex_form(real: Reduced<Number>) -> Reduced<Number> {
    let join = |pair: &[(usize, Row<Number>)]| {
        let mut entries = Map::<usize, [Number; 2]>::new();
        for (part, (_, row)) in pair.iter().enumerate() {
            for (j, value) in row.iter().filter(|entry| entry.0.is_multiple_of(2)) {
                entries.entry(j / 2).or_default()[part] = value.clone();
            }
        }
        let row =
            sorted_entries(entries).into_iter().map(|(j, [re, im])| (j, Number::complex(re, im)));
        (pair[0].0 / 2, row.collect())
    };
    Reduced { rank: real.rank / 2, rows: real.rows.map(|rows| rows.chunks(2).map(join).collect()) }
}
