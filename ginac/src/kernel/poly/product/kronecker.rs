//! Product of dense polynomials by Kronecker substitution.
//!
//! Replacing each variable by a power of two, so large that the coefficients of the product do not
//! overlap, turns the product of polynomials into one product of integers.
//!
//! **Cost.** That of the integer product, which is subquadratic, on `slots * slot_limbs` limbs.
//!
//! **Reference.** J. von zur Gathen and J. Gerhard, *Modern Computer Algebra*, section 8.4.

use num_bigint::{BigInt, Sign};

use super::arithmetic::bit_bounds;
use crate::kernel::number::limbs::{add_word, negate};
use crate::kernel::number::{long_product, to_biguint};
use crate::kernel::poly::packed::{Coefficient, Grid, Poly};

/// Returns the limbs in a slot, which holds any coefficient of `a * b` with its sign.
pub(super) fn slot_limbs(a: &Poly, b: &Poly) -> usize {
    (bit_bounds(a, b)[2] + 1).div_ceil(64) as usize
}

/// Multiplies polynomials of one layout; `degrees` are those of the product.
pub(super) fn multiply(a: &Poly, b: &Poly, degrees: &[u64]) -> Poly {
    let (width, grid) = (slot_limbs(a, b), Grid::new(degrees, 0));
    let [left, right] = [a, b].map(|poly| substitute(poly, &grid, width));
    let sign = left.sign() * right.sign();
    let mut limbs = long_product(left.magnitude(), right.magnitude()).to_u64_digits();
    limbs.resize((limbs.len() / width + 1) * width, 0);

    // Slots hold two's complements; a negative one has borrowed from the next.
    let mut borrowed = false;
    let mut balance = |slot: &mut [u64]| {
        let wrapped = borrowed && add_word(slot, 1);
        let negative = slot[width - 1] >> 63 == 1;
        if negative {
            negate(slot);
        }
        borrowed = negative || wrapped;
        negative != (sign == Sign::Minus)
    };
    let signs: Vec<bool> = limbs.chunks_exact_mut(width).map(&mut balance).collect();

    let mut result = Poly::with_capacity(a.layout, 0);
    let mut exponents = vec![0; degrees.len()];
    for (slot, magnitude) in limbs.chunks_exact(width).enumerate().rev() {
        let coefficient = Coefficient::new(signs[slot], magnitude);
        if !coefficient.is_zero() {
            grid.exponents(slot, &mut exponents);
            result.push(&a.layout.pack(&exponents), coefficient);
        }
    }
    result
}

fn substitute(poly: &Poly, grid: &Grid, width: usize) -> BigInt {
    let mut parts = [(); 2].map(|()| vec![0; (grid.slot(poly, 0) + 1) * width]);
    for (term, coefficient) in poly.coefficients.iter().enumerate() {
        let (limbs, start) = (coefficient.magnitude(), grid.slot(poly, term) * width);
        parts[usize::from(coefficient.negative)][start..][..limbs.len()].copy_from_slice(limbs);
    }
    let [positive, negative] = parts.map(|part| to_biguint(&part));
    BigInt::from(positive) - BigInt::from(negative)
}
