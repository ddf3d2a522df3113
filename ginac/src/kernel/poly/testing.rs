//! Random polynomials, and naive arithmetic to check the kernel against.

use std::collections::BTreeMap;

use super::modular::Random;
use super::{Poly, PolyBuilder};
use crate::kernel::number::Integer;

/// Sizes of coefficients on both sides of each change of representation.
pub(super) const COEFFICIENT_BITS: [u64; 14] =
    [1, 4, 29, 31, 32, 61, 62, 63, 64, 65, 128, 200, 700, 6500];

/// Degrees on both sides of the widths of fields.
pub(super) const DEGREES: [u64; 9] = [1, 2, 3, 7, 8, 127, 1 << 15, (1 << 31) - 1, 1 << 55];

pub(super) fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len() as u64) as usize]
}

/// Returns a non-zero integer of at most `bits` bits, often the largest.
pub(super) fn random_integer(random: &mut Random, bits: u64) -> Integer {
    let magnitude = if random.below(3) == 0 {
        (Integer::ONE << bits) - Integer::ONE
    } else {
        let words = bits.div_ceil(64);
        let long = (0..words).fold(Integer::ZERO, |n, _| (n << 64) + Integer::from(random.word()));
        (long >> (64 * words - bits)).max(Integer::ONE)
    };
    if random.below(2) == 0 { -magnitude } else { magnitude }
}

/// Returns a non-zero polynomial of at most `terms` terms.
pub(super) fn random_poly(random: &mut Random, degrees: &[u64], terms: u64, bits: u64) -> Poly {
    let mut term = |_| {
        let exponents = degrees.iter().map(|degree| random.below(degree + 1)).collect();
        (exponents, random_integer(random, bits))
    };
    from_terms(degrees.len(), (0..terms).map(&mut term).collect::<BTreeMap<_, _>>())
}

pub(super) fn from_terms(
    variables: usize,
    terms: impl IntoIterator<Item = (Vec<u64>, Integer)>,
) -> Poly {
    let terms: Vec<_> = terms.into_iter().collect();
    let degree = |v: usize| terms.iter().map(|term| term.0[v]).max().unwrap_or(0);
    let mut builder = PolyBuilder::new(&(0..variables).map(degree).collect::<Vec<_>>());
    terms.into_iter().for_each(|(exponents, coefficient)| builder.push(&exponents, coefficient));
    builder.finish()
}

/// Builds a polynomial from coefficients and exponents.
pub(super) fn poly<const N: usize>(terms: &[(i64, [u64; N])]) -> Poly {
    from_terms(N, terms.iter().map(|(c, exponents)| (exponents.to_vec(), Integer::from(*c))))
}

pub(super) fn terms(poly: &Poly) -> Vec<(Vec<u64>, Integer)> {
    assert!(poly.is_canonical());
    let term = |index| {
        let mut exponents = vec![0; poly.variables()];
        poly.exponents(index, &mut exponents);
        (exponents, poly.coefficient(index))
    };
    (0..poly.len()).map(term).collect()
}

pub(super) fn naive_product(a: &Poly, b: &Poly) -> Poly {
    let (mut sums, right) = (BTreeMap::<Vec<u64>, Integer>::new(), terms(b));
    for (s, x) in terms(a) {
        for (t, y) in &right {
            *sums.entry(s.iter().zip(t).map(|(s, t)| s + t).collect()).or_default() += &x * y;
        }
    }
    from_terms(a.variables(), sums.into_iter().rev())
}
