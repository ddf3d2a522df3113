//! Long integers as slices of less than a word each.
//!
//! The products of such slices add up in an `i128` without overflow, so a scalar product of long
//! integers is a few loops without carries, and one pass of carries at the end.

use smallvec::SmallVec;

use crate::kernel::number::Integer;
use crate::kernel::number::limbs::negate;
use crate::kernel::poly::Coefficient;

/// Writes `values` in base `2^width`, each digit with the sign of its value: first the lowest digit
/// of every value, then the next of every value, and so on for as many as the longest needs.
pub(super) fn split<'a>(values: impl Iterator<Item = &'a Integer> + Clone, width: u32) -> Vec<i64> {
    let (length, bits) =
        values.clone().fold((0, 1), |(n, bits), value| (n + 1, value.bits().max(bits)));
    let mut slices = vec![0; length * bits.div_ceil(width.into()) as usize];
    for (place, value) in values.enumerate() {
        let mut write = |limbs: &mut dyn Iterator<Item = u64>| {
            let (mut pending, mut filled) = (0_u128, 0);
            for slice in slices[place..].iter_mut().step_by(length) {
                if filled < width {
                    pending |= u128::from(limbs.next().unwrap_or(0)) << filled;
                    filled += 64;
                }
                *slice = (pending as i64 & ((1 << width) - 1)) * i64::from(value.signum());
                (pending, filled) = (pending >> width, filled - width);
            }
        };
        match value.as_i64() {
            Some(word) => write(&mut std::iter::once(word.unsigned_abs())),
            None => write(&mut value.as_bigint().iter_u64_digits()),
        }
    }
    slices
}

/// Returns the sum of `sums[k] * 2^(k * width)`, for sums below 2^126 in magnitude.
pub(super) fn join(sums: &[i128], width: u32) -> Integer {
    if let [sum] = *sums {
        return sum.into();
    }
    // The limbs are a two's complement, of which `pending` holds `filled` further bits.
    let mut limbs = SmallVec::<[u64; 8]>::new();
    let (mut carry, mut pending, mut filled) = (0_i128, 0_u128, 0);
    let mut sums = sums.iter();
    while sums.len() > 0 || !matches!(carry, 0 | -1) {
        carry += sums.next().unwrap_or(&0);
        pending |= (carry as u128 & ((1 << width) - 1)) << filled;
        (carry, filled) = (carry >> width, filled + width);
        if filled >= 64 {
            limbs.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    limbs.push(pending as u64 | (carry as u64) << filled);
    if carry < 0 {
        negate(&mut limbs);
    }
    Coefficient::new(carry < 0, &limbs).to_integer()
}

/// A sparse row of integers, prepared for products with vectors of words below 2^62.
#[derive(Default)]
pub(super) struct SlicedRow {
    columns: Vec<usize>,
    /// The magnitudes in one slice add up to less than 2^61.
    slices: Vec<i64>,
    width: u32,
}

impl SlicedRow {
    pub fn new(row: &[(usize, Integer)]) -> Self {
        let width = 61 - row.len().next_power_of_two().ilog2();
        let slices = split(row.iter().map(|entry| &entry.1), width);
        Self { columns: row.iter().map(|entry| entry.0).collect(), slices, width }
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    fn slice_dot(&self, slice: &[i64], vector: &[i64]) -> i128 {
        let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
        if slice.len() == vector.len() {
            return slice.iter().zip(vector).map(|(&a, &b)| product(a, b)).sum();
        }
        slice.iter().zip(&self.columns).map(|(&a, &j)| product(a, vector[j])).sum()
    }

    /// Returns the product with `vector` if the row has one slice. It is then below 2^123.
    pub fn short_dot(&self, vector: &[i64]) -> Option<i128> {
        (self.slices.len() == self.columns.len()).then(|| self.slice_dot(&self.slices, vector))
    }

    pub fn dot(&self, vector: &[i64]) -> Integer {
        let slices = self.slices.chunks(self.columns.len().max(1));
        let sums: SmallVec<[_; 8]> = slices.map(|slice| self.slice_dot(slice, vector)).collect();
        join(&sums, self.width)
    }
}
