//! The resultant as the last of the subresultant sequence of pseudo-remainders.
//!
//! **Invariant.** Each remainder, divided by `g h^delta`, is a minor of Sylvester's matrix, so the
//! divisions are exact and the coefficients grow no more than determinants do.
//!
//! **Reference.** H. Cohen, *A Course in Computational Algebraic Number Theory*, algorithm 3.3.7.

use crate::Result;
use crate::budget::checkpoint;
use crate::kernel::poly::division::{Allowance, Divisor};
use crate::kernel::poly::packed::Poly;

/// Returns the resultant in variable 0, which occurs in both.
pub(super) fn resultant(a: &Poly, b: &Poly, allowance: &mut Allowance) -> Result<Poly> {
    let both_odd = |a: &Poly, b: &Poly| a.degree(0) & b.degree(0) & 1 == 1;
    let swapped = a.degree(0) < b.degree(0);
    let mut negative = swapped && both_odd(a, b);
    let (mut a, mut b) = if swapped { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
    let (mut g, mut h) = (Poly::one(a.variables()), Poly::one(a.variables()));
    while b.degree(0) > 0 {
        checkpoint();
        let delta = a.degree(0) - b.degree(0);
        negative ^= both_odd(&a, &b);
        let remainder = Divisor::new(&b, 0)?.pseudo_remainder(&a, allowance)?;
        if remainder.is_zero() {
            return Ok(remainder);
        }
        let power = allowance.pow(&h, delta)?;
        let factor = allowance.mul(&g, &power)?;
        (a, b) = (b, quotient(&remainder, &factor, allowance)?);
        g = a.leading_coefficient_in(0);
        h = next_scale(&g, h, delta, allowance)?;
    }
    let result = next_scale(&b, h, a.degree(0), allowance)?;
    Ok(if negative { result.neg() } else { result })
}

/// Returns `g^delta / h^(delta - 1)`.
fn next_scale(g: &Poly, h: Poly, delta: u64, allowance: &mut Allowance) -> Result<Poly> {
    if delta == 0 {
        return Ok(h);
    }
    let (numerator, denominator) = (allowance.pow(g, delta)?, allowance.pow(&h, delta - 1)?);
    quotient(&numerator, &denominator, allowance)
}

fn quotient(a: &Poly, b: &Poly, allowance: &mut Allowance) -> Result<Poly> {
    allowance.spend(a, b)?;
    a.divide_by_factor(b)
}
