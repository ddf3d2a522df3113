//! The reduced echelon form of an integer system of any shape and rank, from one prime.
//!
//! Elimination modulo the prime proposes the pivots, and lifting expresses every other column by
//! theirs. That is checked in the rows without a pivot, so a prime at which the rank drops is found
//! out, and the next is tried. Groups of equations that share no unknown are solved apart, since
//! the unknowns of a group share a denominator.

use super::echelon::Reduced;
use super::elimination::Row;
use super::lifting::{Lifter, factor_modulo, in_lowest_terms};
use crate::compact::Map;
use crate::kernel::number::{Integer, Number, PrimeField};
use crate::kernel::poly::modular::large_primes;
use crate::sort::sorted_entries;
use crate::{Error, Result, budget};

/// A matrix with some of its columns set apart.
pub(super) struct Parted {
    /// The entries in the columns that were kept, which are numbered anew.
    pub rows: Vec<Row<Integer>>,
    /// The other columns that have entries, ascending, each with its entries by row.
    pub others: Vec<(usize, Row<Integer>)>,
}

impl Parted {
    /// Keeps the columns in `kept`, which ascend.
    pub fn new(rows: &[Row<Integer>], kept: &[usize]) -> Self {
        let mut others = Map::<usize, Row<Integer>>::new();
        let mut part = |(i, row): (usize, &Row<Integer>)| {
            let mut own = Vec::with_capacity(row.len());
            for (column, value) in row {
                let is_in_place = kept.get(*column) == Some(column);
                match if is_in_place { Ok(*column) } else { kept.binary_search(column) } {
                    Ok(j) => own.push((j, value.clone())),
                    Err(_) => others.entry(*column).or_default().push((i, value.clone())),
                }
            }
            own
        };
        let rows = rows.iter().enumerate().map(&mut part).collect();
        Self { rows, others: sorted_entries(others) }
    }
}

/// Writes out a sparse vector of `length` entries.
pub(super) fn written_out(entries: Row<Integer>, length: usize) -> Vec<Integer> {
    let mut dense = vec![Integer::ZERO; length];
    entries.into_iter().for_each(|(i, value)| dense[i] = value);
    dense
}

/// Reduces `rows` with pivots in the first `width` columns, or finds just the rank unless `solves`.
pub(super) fn reduce(
    rows: Vec<Row<Integer>>,
    width: usize,
    solves: bool,
) -> Result<Reduced<Number>> {
    let (mut rank, mut is_solved) = (0, solves);
    let mut by_pivot = vec![None; width];
    for Group { rows, unknowns } in groups(rows, width) {
        let mut attempts = large_primes().map(|field| modulo(&rows, &unknowns, is_solved, field));
        let reduced = attempts.find_map(Result::transpose);
        let reduced = reduced.ok_or(Error::NoConvergence { method: "elimination" })??;
        rank += reduced.rank;
        is_solved &= reduced.rows.is_some();
        reduced.rows.into_iter().flatten().for_each(|(pivot, row)| by_pivot[pivot] = Some(row));
    }
    Ok(if is_solved { Reduced::solved(by_pivot) } else { Reduced::unsolved(rank) })
}

/// Rows that are connected through their unknowns.
#[derive(Clone, Default)]
struct Group {
    rows: Vec<Row<Integer>>,
    unknowns: Vec<usize>,
}

/// The rows without any unknown make a group of their own.
fn groups(rows: Vec<Row<Integer>>, width: usize) -> impl Iterator<Item = Group> {
    fn root(parents: &mut [usize], mut j: usize) -> usize {
        while parents[j] != j {
            parents[j] = parents[parents[j]];
            j = parents[j];
        }
        j
    }
    let first = |row: &Row<Integer>| row.first().map_or(width, |entry| entry.0.min(width));
    let mut parents: Vec<_> = (0..=width).collect();
    for row in &rows {
        for (column, _) in row.iter().take_while(|entry| entry.0 < width) {
            let joined = root(&mut parents, *column);
            parents[joined] = root(&mut parents, first(row));
        }
    }
    let mut groups = vec![Group::default(); width + 1];
    (0..width).for_each(|j| groups[root(&mut parents, j)].unknowns.push(j));
    rows.into_iter().for_each(|row| groups[root(&mut parents, first(&row))].rows.push(row));
    groups.into_iter().filter(|group| !group.rows.is_empty())
}

/// Reduces one group, unless the prime proposes the wrong pivots.
fn modulo(
    rows: &[Row<Integer>],
    unknowns: &[usize],
    solves: bool,
    field: PrimeField,
) -> Result<Option<Reduced<Number>>> {
    let (mut pivots, mut parted) = (unknowns.to_vec(), Parted::new(rows, unknowns));
    let mut factors = factor_modulo(&parted.rows, unknowns.len(), field)?;
    let rank = factors.steps.len();
    if !solves && rank == rows.len().min(unknowns.len()) {
        return Ok(Some(Reduced::unsolved(rank)));
    }
    if rank < unknowns.len() {
        let reduced = factors.reduce(&field, unknowns.len())?;
        pivots = reduced.rows.iter().flatten().map(|(j, _)| unknowns[*j]).collect();
        parted = Parted::new(rows, &pivots);
        factors = factor_modulo(&parted.rows, rank, field)?;
    }
    let mut unused = vec![true; rows.len()];
    factors.steps.iter().for_each(|step| unused[step.row] = false);
    let mut lifter = Lifter::new(&parted.rows, factors, field);
    let mut reduced: Vec<_> = pivots.iter().map(|&pivot| (pivot, Row::new())).collect();
    for (column, entries) in parted.others {
        let is_unknown = unknowns.binary_search(&column).is_ok();
        if !is_unknown && !solves {
            break;
        }
        let rhs = written_out(entries, rows.len());
        let numerators = lifter.solve(&rhs)?;
        for (i, row) in parted.rows.iter().enumerate().filter(|(i, _)| unused[*i]) {
            budget::poll()?;
            let mut rest = &rhs[i] * &lifter.denominator;
            row.iter().for_each(|(j, value)| rest.sub_mul(value, &numerators[*j]));
            if !rest.is_zero() {
                // The right sides come last, when the rank is proved.
                return Ok((!is_unknown).then(|| Reduced::unsolved(rank)));
            }
        }
        if !solves {
            continue;
        }
        let values = in_lowest_terms(&numerators, &lifter.denominator)?;
        for ((pivot, row), value) in reduced.iter_mut().zip(values).filter(|(_, v)| !v.is_zero()) {
            if *pivot > column {
                return Ok(None);
            }
            row.push((column, value));
        }
    }
    Ok(Some(Reduced { rank, rows: solves.then_some(reduced) }))
}
