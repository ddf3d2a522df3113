//! Products of matrices of numbers.
//!
//! Each row on the left and each column on the right is written exactly as integers times one
//! scale. An entry of the product is then a scalar product of integers, which is reduced or
//! rounded once. It is exact unless a float meets something other than the exact zero.

use super::slices::{join, split};
use crate::kernel::number::{Float, Integer, Number, stored_bits};
use crate::{Limit, Result, budget};

/// Past this length, Karatsuba's products of whole integers beat those of slices.
const MOST_BITS: u64 = 8192;

/// The floats of a line may differ in magnitude by this many bits, which all its integers pay for.
const MOST_SPREAD: i64 = 512;

/// Real numbers, as `integers * 2^exponent / denominator`.
struct Line {
    slices: Vec<i64>,
    exponent: i64,
    denominator: Integer,
    /// Bit sets of the entries that are floats, and of those that are not the exact zero.
    floats: Vec<u64>,
    present: Vec<u64>,
}

impl Line {
    fn new(entries: &[Number], width: u32) -> Option<Self> {
        let mut floats = vec![0; entries.len().div_ceil(64)];
        let mut present = floats.clone();
        let (mut denominator, mut lowest, mut least, mut most) =
            (Integer::ONE, i64::MAX, i64::MAX, i64::MIN);
        for (k, entry) in entries.iter().enumerate() {
            floats[k / 64] |= u64::from(!entry.is_rational()) << (k % 64);
            present[k / 64] |= u64::from(*entry != Number::ZERO) << (k % 64);
            let (top, bits) = match entry.as_float() {
                _ if entry.is_zero() => continue,
                Some(float) => (float.exponent(), float.significant_bits() as i64),
                None => (0, 0),
            };
            (lowest, least, most) = (lowest.min(top - bits), least.min(top), most.max(top));
            if entry.is_rational() && !entry.is_integer() {
                denominator = denominator.lcm(&entry.denominator());
            }
            if most.saturating_sub(least) > MOST_SPREAD || denominator.bits() > MOST_BITS {
                return None;
            }
        }
        let exponent = if lowest == i64::MAX { 0 } else { lowest };
        let integer = |entry: &Number| match entry.as_float() {
            _ if entry.is_zero() => Integer::ZERO,
            Some(float) => Integer::from(float.to_fixed(-exponent)) * &denominator,
            None => entry.times_multiple_of_denominator(&denominator) << exponent.unsigned_abs(),
        };
        let integers: Vec<_> = entries.iter().map(integer).collect();
        if integers.iter().any(|integer| integer.bits() > MOST_BITS) {
            return None;
        }
        Some(Self { slices: split(integers.iter(), width), exponent, denominator, floats, present })
    }

    /// The scalar product of lines with `length` entries; `sums` is room to work in.
    fn dot(&self, other: &Self, shape: Shape, sums: &mut Vec<i128>) -> Result<Number> {
        let Shape { length, width, digits } = shape;
        sums.clear();
        sums.resize((self.slices.len() + other.slices.len()) / length - 1, 0);
        for (i, a) in self.slices.chunks(length).enumerate() {
            for (sum, b) in sums[i..].iter_mut().zip(other.slices.chunks(length)) {
                *sum += a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
            }
        }
        let (numerator, exponent) = (join(sums, width), self.exponent + other.exponent);
        let denominator = &self.denominator * &other.denominator;
        let meet = |a: &[u64], b: &[u64]| a.iter().zip(b).any(|(a, b)| a & b != 0);
        if meet(&self.floats, &other.present) || meet(&self.present, &other.floats) {
            let mut value = Float::from(&numerator).scale(exponent);
            if !denominator.is_one() {
                value = value.div_to(&Float::from(&denominator), stored_bits(digits));
            }
            return Number::from_float(value, digits).within_limits();
        }
        if numerator.is_zero() || (exponent == 0 && denominator.is_one()) {
            return Ok(numerator.into());
        }
        // Two exact entries have met, and a line that has one has no positive exponent.
        Ok(Number::from_quotient(&(numerator >> exponent.unsigned_abs()), &denominator))
    }
}

/// What all lines of one product share.
#[derive(Clone, Copy)]
struct Shape {
    length: usize,
    /// The bits of a slice.
    width: u32,
    digits: u32,
}

/// Returns the products of each of `rows` with each of `columns`, row after row. All have the same
/// length, which is not 0.
///
/// The result is `None` if floats differ in precision or widely in size, or if numbers are very long.
pub(crate) fn product(
    mut rows: Vec<Vec<Number>>,
    mut columns: Vec<Vec<Number>>,
) -> Result<Option<Vec<Number>>> {
    let entries = || rows.iter().chain(&columns).flatten();
    let mut precisions =
        entries().flat_map(|z| [z.parts().0.digits(), z.parts().1.digits()]).flatten();
    let digits = precisions.next().unwrap_or(Number::DEFAULT_DIGITS);
    if precisions.any(|other| other != digits) || u64::from(stored_bits(digits)) > MOST_BITS {
        return Ok(None);
    }
    let count = (rows.len() as u64).saturating_mul(columns.len() as u64);
    Limit::Terms.check(count)?;
    budget::charge(count as usize * size_of::<Number>())?;
    let is_complex = entries().any(|entry| !entry.is_real());
    if is_complex {
        // The parts of `(a + b*I)*(c + d*I)` are the products of `(a, b)` with `(c, -d)` and `(d, c)`.
        let parts = |line: &[Number], pair: fn(Number, Number) -> [Number; 2]| {
            Vec::from_iter(line.iter().flat_map(|z| pair(z.real_part(), z.imag_part())))
        };
        rows = rows.iter().map(|row| parts(row, |a, b| [a, b])).collect();
        let both = |line: &Vec<Number>| [parts(line, |c, d| [c, -d]), parts(line, |c, d| [d, c])];
        columns = columns.iter().flat_map(both).collect();
    }
    let length = rows.first().map_or(1, Vec::len);
    // A sum takes `length` products from each of at most 2^8 pairs of slices.
    let width = (126 - 8 - length.next_power_of_two().ilog2()) / 2;
    let mut lines = Vec::with_capacity(rows.len() + columns.len());
    for entries in rows.iter().chain(&columns) {
        budget::poll()?;
        let Some(line) = Line::new(entries, width) else { return Ok(None) };
        lines.push(line);
    }
    let (rows, columns) = lines.split_at(rows.len());
    let (shape, mut sums) = (Shape { length, width, digits }, Vec::new());
    let mut entries = Vec::with_capacity(count as usize);
    for row in rows {
        for parts in columns.chunks(1 + usize::from(is_complex)) {
            budget::poll()?;
            let re = row.dot(&parts[0], shape, &mut sums)?;
            entries.push(match parts.get(1) {
                Some(column) => Number::complex(re, row.dot(column, shape, &mut sums)?),
                None => re,
            });
        }
    }
    Ok(Some(entries))
}
