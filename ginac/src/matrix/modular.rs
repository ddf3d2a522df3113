//! Linear algebra on integer matrices, modulo word-size primes.
//!
//! A determinant takes primes up to Hadamard's bound. A solution takes only as many as its own size
//! needs: with `Y/d` reconstructed modulo `M`, `A*Y = d*B` holds modulo `M`, and so outright once
//! both sides are known to be smaller than `M/2`.

use crate::number::Integer;
use crate::poly::modular::{Crt, PrimeField, large_primes};

/// A matrix that is singular modulo so many primes is left to exact elimination.
const MOST_SINGULAR_IMAGES: usize = 2;

/// Makes the leading square block of `rows` upper triangular, with ones on its diagonal, and
/// returns its determinant. If that is zero, the work is left unfinished.
fn triangulate(rows: &mut [Vec<u64>], field: PrimeField) -> u64 {
    let mut determinant = 1;
    for k in 0..rows.len() {
        let Some(found) = (k..rows.len()).find(|&i| rows[i][k] != 0) else { return 0 };
        rows.swap(k, found);
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot = done[k][k];
        determinant = field.mul(determinant, if found == k { pivot } else { field.neg(pivot) });
        // The zeros at the end of a row, which a unit matrix on the right has, need no work.
        let end = done[k].iter().rposition(|&entry| entry != 0).map_or(k, |last| last + 1);
        field.scale(&mut done[k][k..end], field.inv(pivot));
        for row in below.iter_mut().filter(|row| row[k] != 0) {
            let factor = field.neg(row[k]);
            field.add_scaled(&mut row[k..end], &done[k][k..end], factor);
        }
    }
    determinant
}

fn image(rows: &[Vec<Integer>], field: PrimeField) -> Vec<Vec<u64>> {
    rows.iter().map(|row| row.iter().map(|entry| field.reduce_integer(entry)).collect()).collect()
}

fn most_bits<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u64 {
    entries.into_iter().map(Integer::bits).max().unwrap_or(0)
}

pub(super) fn determinant(rows: &[Vec<Integer>]) -> Integer {
    let size = rows.len() as f64;
    let bound = rows.iter().map(most_bits).sum::<u64>() + (size * size.log2() / 2.0) as u64 + 2;
    let mut value = Crt::new(1);
    for field in large_primes() {
        value.add_image(&[triangulate(&mut image(rows, field), field)], field);
        if value.modulus().bits() > bound + 1 {
            break;
        }
    }
    value.values()[0].clone()
}

/// Solves `A*X = B` for `rows` that are `[A B]`, with `A` square. Returns the numerators of `X`
/// column after column and their common denominator, or `None` if `A` seems singular.
pub(super) fn solve(rows: &[Vec<Integer>]) -> Option<(Vec<Integer>, Integer)> {
    let (size, width) = (rows.len(), rows.first()?.len());
    let entry_bits = most_bits(rows.iter().flatten()) + u64::from(width.ilog2()) + 1;
    let mut solution = Crt::new(size * (width - size));
    let (mut singular_images, mut next_attempt) = (0, entry_bits);
    for field in large_primes() {
        let mut reduced = image(rows, field);
        if triangulate(&mut reduced, field) == 0 {
            singular_images += 1;
            if singular_images >= MOST_SINGULAR_IMAGES {
                break;
            }
            continue;
        }
        let mut residues = vec![0; size * (width - size)];
        for (column, j) in residues.chunks_mut(size).zip(size..) {
            for (i, row) in reduced.iter().enumerate().rev() {
                column[i] = field.sub(row[j], field.dot(&row[i + 1..size], &column[i + 1..]));
            }
        }
        solution.add_image(&residues, field);
        let known_bits = solution.modulus().bits();
        if known_bits > next_attempt + 2 {
            next_attempt = known_bits + known_bits / 8;
            if let Some(found) = reconstruct(&solution, known_bits - entry_bits - 2) {
                return Some(found);
            }
        }
    }
    None
}

/// Numerators and a common denominator that are congruent to `residues`, all of at most `bits` bits.
fn reconstruct(residues: &Crt, bits: u64) -> Option<(Vec<Integer>, Integer)> {
    let modulus = residues.modulus();
    let scaled = |value: &Integer, denominator: &Integer| {
        let above = (value * denominator).mod_floor(modulus);
        let below = &above - modulus;
        if below.bits() < above.bits() { below } else { above }
    };
    let mut denominator = Integer::ONE;
    let mut numerators: Vec<Integer> = Vec::new();
    for value in residues.values() {
        let mut numerator = scaled(value, &denominator);
        if numerator.bits() > bits.min(modulus.bits().saturating_sub(CERTAINTY_BITS)) {
            let missing = denominator_of(&numerator, modulus)?;
            numerators.iter_mut().for_each(|earlier| *earlier = &*earlier * &missing);
            denominator = &denominator * &missing;
            numerator = scaled(value, &denominator);
        }
        if numerator.bits().max(denominator.bits()) > bits {
            return None;
        }
        numerators.push(numerator);
    }
    (most_bits(&numerators) <= bits).then_some((numerators, denominator))
}

/// A residue this much shorter than the modulus, or a quotient this long, is no accident.
const CERTAINTY_BITS: u64 = 24;

/// The denominator of a short fraction that is congruent to `residue`: in Euclid's algorithm it
/// precedes a long quotient (M. Monagan, "Maximal quotient rational reconstruction", ISSAC 2004).
fn denominator_of(residue: &Integer, modulus: &Integer) -> Option<Integer> {
    let (mut a, mut b) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut s, mut t) = (Integer::ZERO, Integer::ONE);
    while !b.is_zero() {
        let (quotient, remainder) = a.div_rem(&b);
        if quotient.bits() > CERTAINTY_BITS + u64::from(modulus.bits().ilog2()) {
            return Some(t.abs());
        }
        s.sub_mul(&quotient, &t);
        (a, b, s, t) = (b, remainder, t, s);
    }
    None
}
