//! Exact division in a dense array of two-word integers.
//!
//! The array holds the remainder, one slot for each monomial within the dividend's degrees. Its
//! highest non-zero slot gives the next term of the quotient.
//!
//! **Cost.** One multiply-add for each pair of terms of quotient and divisor, and one scan.

use crate::budget::quick_checkpoint;
use crate::kernel::poly::packed::{Grid, Poly};

/// Two words might not hold a sum; the question is still open.
#[derive(Debug)]
pub(super) struct Overflow;

/// The dividend and what is taken from it each stay below 2^125.
const SUM_BITS: u64 = 125;

/// Divides `a`, of the given `degrees`, by `b`. The quotient's degrees would be `bounds`.
pub(super) fn divide(
    a: &Poly,
    b: &Poly,
    degrees: &[u64],
    bounds: &[u64],
) -> Result<Option<Poly>, Overflow> {
    let divisor = b.coefficients.as_words().filter(|_| a.coefficient_bits() <= SUM_BITS);
    let divisor = divisor.ok_or(Overflow)?;
    let norm: u128 = divisor.iter().map(|word| u128::from(word.unsigned_abs())).sum();
    let max_quotient = ((1 << SUM_BITS) / norm).min(i64::MAX as u128);

    let grid = Grid::new(degrees, 0);
    let (dividend_slots, divisor_slots) = (grid.slots(a), grid.slots(b));
    let mut cells = vec![0i128; dividend_slots[0] as usize + 1];
    for (&slot, coefficient) in dividend_slots.iter().zip(a.coefficients.iter()) {
        let limbs = coefficient.magnitude().iter().rev();
        let magnitude = limbs.fold(0, |high, &limb| high << 64 | i128::from(limb));
        cells[slot as usize] = if coefficient.negative { -magnitude } else { magnitude };
    }

    let (lead, lead_slot) = (i128::from(divisor[0]), divisor_slots[0] as usize);
    let mut quotient = Poly::with_capacity(a.layout, 0);
    let mut exponents = vec![0; degrees.len()];
    let mut end = cells.len();
    while let Some(top) = cells[..end].iter().rposition(|&cell| cell != 0) {
        quick_checkpoint();
        let Some(slot) = top.checked_sub(lead_slot) else { return Ok(None) };
        grid.exponents(slot, &mut exponents);
        let value = cells[top] / lead;
        if value * lead != cells[top] || exponents.iter().zip(bounds).any(|(e, bound)| e > bound) {
            return Ok(None);
        } else if value.unsigned_abs() > max_quotient {
            return Err(Overflow);
        }
        subtract_multiple(&mut cells[slot..], &divisor_slots, divisor, value as i64);
        a.layout.pack_onto(&exponents, &mut quotient.monomials);
        quotient.coefficients.push_i128(value);
        end = top;
    }
    Ok(Some(quotient))
}

#[inline(never)]
fn subtract_multiple(cells: &mut [i128], slots: &[u32], coefficients: &[i64], factor: i64) {
    for (&slot, &coefficient) in slots.iter().zip(coefficients) {
        cells[slot as usize] -= i128::from(factor) * i128::from(coefficient);
    }
}
