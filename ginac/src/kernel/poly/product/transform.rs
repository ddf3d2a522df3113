//! Product of dense polynomials by number-theoretic transforms.
//!
//! Numbering the monomials within the product's degrees makes it a convolution. That is computed
//! modulo as many primes as the coefficients need, and put together by Chinese remaindering.
//!
//! **Cost.** For `n` slots and `k` primes, `O(k n log n)` for the transforms and `O(k^2)` for each
//! term of the result.
//!
//! **Reference.** J. M. Pollard, "The fast Fourier transform in a finite field", Math. Comp. 25,
//! 1971.

use super::arithmetic::bit_bounds;
use crate::kernel::poly::fourier::{FourierField, fourier_primes};
use crate::kernel::poly::modular::Crt;
use crate::kernel::poly::packed::{Grid, Poly};

/// Fewer than there are Fourier primes.
pub(super) const MAX_PRIMES: usize = 512;

/// Returns how many primes above 2^62 tell any coefficient of `a * b` and its sign.
pub(super) fn primes(a: &Poly, b: &Poly) -> usize {
    (bit_bounds(a, b)[2] + 1).div_ceil(62) as usize
}

/// Multiplies polynomials of one layout; `degrees` are those of the product.
pub(super) fn multiply(a: &Poly, b: &Poly, degrees: &[u64]) -> Poly {
    let grid = Grid::new(degrees, 0);
    let slots = [a, b].map(|poly| grid.slots(poly));
    let used = (slots[0][0] + slots[1][0]) as usize + 1;
    let image = |fourier: FourierField| {
        let [left, right] = [(a, &slots[0]), (b, &slots[1])].map(|(poly, slots)| {
            let mut dense = vec![0; slots[0] as usize + 1];
            for (&slot, residue) in slots.iter().zip(poly.residues(fourier.field)) {
                dense[slot as usize] = residue;
            }
            dense
        });
        (fourier.field.convolution(left, Some(right)), fourier.field)
    };
    let images: Vec<_> = fourier_primes().take(primes(a, b)).map(image).collect();

    let is_term = |&slot: &usize| images.iter().any(|image| image.0[slot] != 0);
    let terms: Vec<_> = (0..used).rev().filter(is_term).collect();
    let mut crt = Crt::new(terms.len());
    for (image, field) in images {
        crt.add_image(&terms.iter().map(|&slot| image[slot]).collect::<Vec<_>>(), field);
    }
    let mut result = Poly::with_capacity(a.layout, terms.len());
    let mut exponents = vec![0; degrees.len()];
    for (&slot, coefficient) in terms.iter().zip(crt.values()) {
        grid.exponents(slot, &mut exponents);
        a.layout.pack_onto(&exponents, &mut result.monomials);
        result.coefficients.push_integer(coefficient);
    }
    result
}
