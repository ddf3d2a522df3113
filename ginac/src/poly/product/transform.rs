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
use crate::poly::fourier::{FourierField, fourier_primes};
use crate::poly::modular::{Crt, Multiplier};
use crate::poly::packed::{Grid, Poly};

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
        let factors = [(a, &slots[0]), (b, &slots[1])].map(|(poly, slots)| {
            let mut dense = vec![0; used.next_power_of_two()];
            for (&slot, residue) in slots.iter().zip(poly.residues(fourier.field)) {
                dense[slot as usize] = residue;
            }
            dense
        });
        (convolution(factors, &fourier), fourier.field)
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

/// Returns the product modulo `x^n - 1`, for lists whose length `n` is a power of two.
///
/// A block holds a remainder modulo `x^(2h) - w^2`. Going forward splits it into those modulo
/// `x^h - w` and `x^h + w`; going back joins them, doubled.
fn convolution([mut a, mut b]: [Vec<u64>; 2], fourier: &FourierField) -> Vec<u64> {
    let (field, length) = (fourier.field, a.len());
    let halves = (0..length.ilog2()).map(|level| 1 << level);
    let roots = block_roots(length, fourier, |step| step);
    for values in [&mut a, &mut b] {
        for half in halves.clone().rev() {
            butterflies(values, half, &roots, move |x, y, root| {
                let product = field.mul_by(y, root);
                (field.add(x, product), field.sub(x, product))
            });
        }
    }
    let scale = field.multiplier(field.inv(length as u64));
    a.iter_mut().zip(b).for_each(|(x, y)| *x = field.mul_by(field.mul(*x, y), scale));
    let roots = block_roots(length, fourier, |step| FourierField::ORDER - step);
    for half in halves {
        let join = move |x, y, root| (field.add(x, y), field.mul_by(field.sub(x, y), root));
        butterflies(&mut a, half, &roots, join);
    }
    a
}

/// Returns `w` for each block, or its inverse if `logarithm` negates. Every level takes a prefix.
fn block_roots(
    length: usize,
    fourier: &FourierField,
    logarithm: fn(u64) -> u64,
) -> Vec<Multiplier> {
    let field = fourier.field;
    let mut roots = vec![1];
    while 2 * roots.len() < length {
        let known = roots.len();
        roots.extend_from_within(..);
        field.scale(
            &mut roots[known..],
            fourier.exp(logarithm(FourierField::ORDER / 4 / known as u64)),
        );
    }
    roots.into_iter().map(|root| field.multiplier(root)).collect()
}

#[inline]
fn butterflies(
    values: &mut [u64],
    half: usize,
    roots: &[Multiplier],
    butterfly: impl Fn(u64, u64, Multiplier) -> (u64, u64),
) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
    }
}
