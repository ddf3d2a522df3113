//! Solutions of a regular integer system as floats, each right in all its bits.
//!
//! Elimination in `f64` gives some 40 bits of the solution. The residual is then computed exactly,
//! and solved for in turn. The error is at most the residual times the norm of the inverse, and an
//! unknown is finished when that is small beside its own value.
//!
//! **The norm of the inverse.** If `A*x` is close to `g`, and `u` is the left singular vector of the
//! least singular value `s`, then `s*|x|` is at least about `|u.g|`. For a random `g` in a cube that
//! is below 2^-24 of the cube's half side with a chance under 2^-23. Four such probes therefore
//! bound the norm, and show `A` to be regular, but for a chance of 2^-92.
//!
//! **Reference.** Z. Wan, "An algorithm to solve integer linear systems exactly using numerical
//! methods", J. Symbolic Comput. 41, 2006; J. D. Dixon, "Estimating extremal eigenvalues and
//! condition numbers of matrices", SIAM J. Numer. Anal. 20, 1983.

use super::echelon::Reduced;
use super::elimination::{Factors, Row};
use super::fields::Machine;
use super::integers::{Parted, written_out};
use super::slices::SlicedRow;
use crate::kernel::number::{Float, Integer, Number, stored_bits};
use crate::kernel::poly::modular::Random;
use crate::{Result, budget};

const PROBES: usize = 4;
/// The entries of a probe have this many bits.
const PROBE_BITS: i64 = 50;
/// The bits by which the residual of a probe, and the least `|u.g|` relied on less that, are shorter.
const PROBE_MARGIN: i64 = 25;
/// The bits of a correction, which an `f64` holds exactly.
const CORRECTION_BITS: i64 = 50;
/// A step that shortens the residual by fewer bits shows that `f64` is not precise enough.
const LEAST_PROGRESS: i64 = 4;
/// An unknown that is this many bits smaller than all others may be zero, which only exact work shows.
const MOST_GAP: i64 = 256;
/// Bits beyond those stored, so that nearly all results are the exact ones rounded.
const ROUNDING_BITS: i64 = 8;
/// A column is scaled if all its entries are this many bits shorter than the longest of their rows.
const SMALL_COLUMN_BITS: u64 = 8;

/// Returns `value / 2^shift`.
fn scaled(value: &Integer, shift: i64) -> f64 {
    match value.as_i64() {
        Some(word) if shift.abs() < 900 => {
            word as f64 * f64::from_bits(((1023 - shift) as u64) << 52)
        }
        _ => Float::from(value).scale(-shift).estimate(),
    }
}

/// A square matrix. Sizes of residuals are those after dividing each row by `2^bits`.
struct Refiner {
    factors: Factors<f64>,
    rows: Vec<SlicedRow>,
    /// The bits of the longest entry in each row.
    bits: Vec<i64>,
}

/// An approximate solution and its residual, both times `2^point`.
struct Approximation {
    /// `None` for an unknown that is finished.
    values: Vec<Option<Integer>>,
    residual: Vec<Integer>,
    point: i64,
    /// The scaled entries of `residual` are below `2^top`; `None` if all are zero.
    top: Option<i64>,
}

impl Refiner {
    fn top(&self, residual: &[Integer]) -> Option<i64> {
        let present = residual.iter().zip(&self.bits).filter(|(rest, _)| !rest.is_zero());
        present.map(|(rest, bits)| rest.bits() as i64 - bits).max()
    }

    fn start(&self, residual: Vec<Integer>) -> Approximation {
        let values = vec![Some(Integer::ZERO); residual.len()];
        Approximation { values, top: self.top(&residual), residual, point: 0 }
    }

    /// Corrects `x`, and tells whether that was progress.
    fn improve(&self, x: &mut Approximation) -> Result<bool> {
        budget::poll()?;
        let Some(top) = x.top else { return Ok(true) };
        let mut correction = vec![0.0; self.rows.len()];
        for step in &self.factors.steps {
            correction[step.column] = scaled(&x.residual[step.row], self.bits[step.row] + top);
        }
        self.factors.solve(&mut correction);
        let largest = correction.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        if !(1e-100..1e100).contains(&largest) {
            return Ok(false);
        }
        let gain = CORRECTION_BITS - Float::from_f64(largest).exponent();
        let unit = scaled(&Integer::ONE, -gain);
        let digits: Vec<_> = correction
            .iter()
            .map(|value| (value * unit + 0.5_f64.copysign(*value)) as i64)
            .collect();
        // The digits count in units of `2^(top - gain)`: either they or the old values are shifted.
        let (old_shift, new_shift) = ((gain - top).max(0) as u64, (top - gain).max(0) as u64);
        for (rest, row) in x.residual.iter_mut().zip(&self.rows) {
            *rest = if let Some(old) = rest.as_i64().filter(|_| old_shift < 63 && new_shift == 0)
                && let Some(dot) = row.short_dot(&digits)
            {
                ((i128::from(old) << old_shift) - dot).into()
            } else {
                (&*rest << old_shift) - (row.dot(&digits) << new_shift)
            };
        }
        for (value, digit) in x.values.iter_mut().zip(digits) {
            if let Some(value) = value {
                *value = (&*value << old_shift) + (Integer::from(digit) << new_shift);
            }
        }
        x.point += old_shift as i64;
        x.top = self.top(&x.residual);
        Ok(x.top.is_none_or(|new| new - (old_shift as i64) <= top - LEAST_PROGRESS))
    }

    /// The bits by which the largest error can exceed the largest scaled residual.
    fn amplification(&self) -> Result<Option<i64>> {
        // Half of these bits lie between the largest entry of a vector and its length.
        let size_bits = i64::from(self.rows.len().next_power_of_two().ilog2());
        let (mut random, mut longest) = (Random::new(0), i64::MIN);
        for _ in 0..PROBES {
            let draw = |&bits: &i64| {
                Integer::from(random.word() as i64 >> (63 - PROBE_BITS)) << bits as u64
            };
            let mut x = self.start(self.bits.iter().map(draw).collect());
            while x
                .top
                .is_some_and(|top| top - x.point + size_bits / 2 >= PROBE_BITS - PROBE_MARGIN)
            {
                if !self.improve(&mut x)? {
                    return Ok(None);
                }
            }
            let bits = x.values.iter().flatten().map(Integer::bits).max().unwrap_or(0);
            longest = longest.max(bits as i64 - x.point);
        }
        Ok(Some(longest - (PROBE_BITS - PROBE_MARGIN) + size_bits))
    }

    /// The unknowns other than zero, each with `bits` right bits more than the amplification takes.
    fn solve(&self, rhs: Vec<Integer>, bits: i64) -> Result<Option<Vec<(usize, Float)>>> {
        let is_homogeneous: Vec<_> = rhs.iter().map(Integer::is_zero).collect();
        let (mut x, mut solution) = (self.start(rhs), Vec::new());
        let mut last_success = x.top.unwrap_or(0);
        loop {
            if !self.improve(&mut x)? {
                return Ok(None);
            }
            let (needed, found) = (x.top.map_or(0, |top| (top + bits).max(0)), solution.len());
            for (j, value) in x.values.iter_mut().enumerate() {
                if let Some(value) = value.take_if(|value| value.bits() as i64 > needed) {
                    solution.push((j, Float::from(&value).scale(-x.point)));
                }
            }
            let Some(top) = x.top.filter(|_| !self.rest_is_zero(&x, &is_homogeneous)) else {
                return Ok(Some(solution));
            };
            if solution.len() > found {
                last_success = top - x.point;
            } else if last_success - (top - x.point) > bits + MOST_GAP {
                return Ok(None);
            }
        }
    }

    /// Tells whether the unfinished unknowns are zero because as many equations hold only them.
    fn rest_is_zero(&self, x: &Approximation, is_homogeneous: &[bool]) -> bool {
        let unfinished = x.values.iter().flatten();
        let holds_only_them = |(row, is_homogeneous): &(&SlicedRow, &bool)| {
            **is_homogeneous && row.columns().iter().all(|&j| x.values[j].is_some())
        };
        unfinished.clone().all(Integer::is_zero)
            && self.rows.iter().zip(is_homogeneous).filter(holds_only_them).count()
                >= unfinished.count()
    }
}

/// Reduces a system with as many unknowns as `rows` to floats of `digits` digits. The result is
/// `None` if it is singular or too nearly so, or if an unknown may be zero by cancellation.
pub(super) fn reduce(rows: &[Row<Integer>], digits: u32) -> Result<Option<Reduced<Number>>> {
    let size = rows.len();
    let Parted { mut rows, others } = Parted::new(rows, &Vec::from_iter(0..size));
    let longest = |row: &Row<Integer>| row.iter().map(|entry| entry.1.bits()).max().unwrap_or(0);
    let bits: Vec<_> = rows.iter().map(|row| longest(row) as i64).collect();
    let mut shifts = vec![u64::MAX; size];
    for (row, &bits) in rows.iter().zip(&bits) {
        row.iter().for_each(|(j, value)| shifts[*j] = shifts[*j].min(bits as u64 - value.bits()));
    }
    shifts.iter_mut().filter(|shift| **shift < SMALL_COLUMN_BITS).for_each(|shift| *shift = 0);
    for (j, value) in rows.iter_mut().flatten().filter(|entry| shifts[entry.0] != 0) {
        *value = &*value << shifts[*j];
    }
    let image = |(row, &bits): (&Row<Integer>, &i64)| {
        row.iter().map(|(j, value)| (*j, scaled(value, bits))).collect()
    };
    let factors = Factors::new(&Machine, rows.iter().zip(&bits).map(image).collect(), size)?;
    let Some(factors) = factors.filter(|factors| factors.steps.len() == size) else {
        return Ok(None);
    };
    let refiner =
        Refiner { factors, rows: rows.iter().map(|row| SlicedRow::new(row)).collect(), bits };
    let Some(amplification) = refiner.amplification()? else { return Ok(None) };
    let wanted = amplification + i64::from(stored_bits(digits)) + ROUNDING_BITS;
    let mut reduced: Vec<_> = (0..size).map(|pivot| (pivot, Row::new())).collect();
    for (column, entries) in others {
        let Some(values) = refiner.solve(written_out(entries, size), wanted)? else {
            return Ok(None);
        };
        for (j, value) in values {
            reduced[j].1.push((column, Number::from_float(value.scale(shifts[j] as i64), digits)));
        }
    }
    Ok(Some(Reduced { rank: size, rows: Some(reduced) }))
}
