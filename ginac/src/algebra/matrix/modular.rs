//! Linear algebra on matrices of integers or Gaussian integers, modulo word-size primes.
//!
//! A determinant takes primes up to Hadamard's bound. A solution takes only as many as its own size
//! needs: with `Y/d` reconstructed modulo `M`, `A*Y = d*B` holds modulo `M`, and so outright once
//! both sides are known to be smaller than `M/2`.
//!
//! Modulo a prime `4k + 1` the imaginary unit has two values, and the results for both give the real
//! and the imaginary part.

use super::entries::Context;
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::modular::{Crt, PrimeField, Random, large_primes};
use crate::kernel::poly::{Poly, PolyBuilder};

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

/// Solves `A*X = B` for `rows` that are `[A B]`. Returns `X` column after column, if `A` is regular.
fn solve_image(mut rows: Vec<Vec<u64>>, field: PrimeField) -> Option<Vec<u64>> {
    let (size, width) = (rows.len(), rows.first()?.len());
    if triangulate(&mut rows, field) == 0 {
        return None;
    }
    let mut residues = vec![0; size * (width - size)];
    for (column, j) in residues.chunks_mut(size).zip(size..) {
        for (i, row) in rows.iter().enumerate().rev() {
            column[i] = field.sub(row[j], field.dot(&row[i + 1..size], &column[i + 1..]));
        }
    }
    Some(residues)
}

/// `true` proves that the rank is the lesser dimension, since it is that at some point.
pub(super) fn has_full_rank(rows: &[Vec<Poly>], width: usize) -> bool {
    let (Some(field), Some(first)) = (large_primes().next(), rows.iter().flatten().next()) else {
        return false;
    };
    let mut random = Random::new(1);
    let mut draw = |count| (0..count).map(|_| random.unit(field)).collect::<Vec<_>>();
    let point = draw(first.variables());
    let at_point =
        |row: &Vec<Poly>| row.iter().map(|entry| entry.value_at(&point, field)).collect();
    let mut lines: Vec<Vec<u64>> = rows.iter().map(at_point).collect();
    if width < lines.len() {
        lines = (0..width).map(|j| lines.iter().map(|row| row[j]).collect()).collect();
    }
    if width != rows.len() {
        // Random combinations of the entries of each line make the matrix square.
        let weights: Vec<_> = lines.iter().map(|line| draw(line.len())).collect();
        let combine = |line: &Vec<u64>| weights.iter().map(|w| field.dot(line, w)).collect();
        lines = lines.iter().map(combine).collect();
    }
    triangulate(&mut lines, field) != 0
}

fn most_bits<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u64 {
    entries.into_iter().map(Integer::bits).max().unwrap_or(0)
}

pub(super) struct IntegerMatrix {
    /// The real and the imaginary part of each entry.
    rows: Vec<Vec<[Integer; 2]>>,
    is_complex: bool,
}

impl IntegerMatrix {
    /// The entries as integers, if they are that and primes will be quicker than long arithmetic.
    pub fn of(rows: &[Vec<Poly>], context: &Context) -> Option<Self> {
        /// Reducing and recombining is quadratic in the length of an entry, and must be earned back.
        const BITS_PER_ROW: u64 = 1024;
        let is_complex = context.is_numeric() && context.variables() == 1;
        let convert = |entry: &Poly| {
            let mut parts = [Integer::ZERO, Integer::ZERO];
            for term in 0..entry.len() {
                let mut power_of_i = [0];
                if is_complex {
                    entry.exponents(term, &mut power_of_i);
                } else if !entry.is_constant() {
                    return None;
                }
                *parts.get_mut(power_of_i[0] as usize)? = entry.coefficient(term);
            }
            (most_bits(&parts) <= BITS_PER_ROW * rows.len() as u64).then_some(parts)
        };
        if rows.len() <= 4 {
            return None;
        }
        let rows =
            rows.iter().map(|row| row.iter().map(convert).collect()).collect::<Option<_>>()?;
        Some(Self { rows, is_complex })
    }

    fn primes(&self) -> impl Iterator<Item = PrimeField> {
        large_primes().filter(|field| !self.is_complex || field.modulus() % 4 == 1)
    }

    /// The number of integers that make one value.
    fn parts(&self) -> usize {
        1 + usize::from(self.is_complex)
    }

    /// A bound on the bits of the modulus of each entry of `row`.
    fn bits(&self, row: &[[Integer; 2]]) -> u64 {
        most_bits(row.as_flattened()) + u64::from(self.is_complex)
    }

    /// What `algorithm` gives for the image of the matrix, with the parts of each value side by side.
    fn residues(
        &self,
        field: PrimeField,
        algorithm: fn(Vec<Vec<u64>>, PrimeField) -> Option<Vec<u64>>,
    ) -> Option<Vec<u64>> {
        let with_unit = |i: u64| {
            let reduce = |[re, im]: &[Integer; 2]| match field.reduce_integer(re) {
                re if im.is_zero() => re,
                re => field.add(re, field.mul(i, field.reduce_integer(im))),
            };
            algorithm(self.rows.iter().map(|row| row.iter().map(reduce).collect()).collect(), field)
        };
        if !self.is_complex {
            return with_unit(0);
        }
        let mut fourth_roots =
            (2..field.modulus()).map(|base| field.pow(base, field.modulus() / 4));
        let i = fourth_roots.find(|&root| field.mul(root, root) != 1)?;
        let (half, over_two_i) = (field.inv(2), field.inv(field.add(i, i)));
        let parts =
            |(a, b)| [field.mul(field.add(a, b), half), field.mul(field.sub(a, b), over_two_i)];
        Some(with_unit(i)?.into_iter().zip(with_unit(field.neg(i))?).flat_map(parts).collect())
    }

    /// The determinant, as a polynomial in as many `variables` as the entries had.
    pub fn determinant(&self, variables: usize) -> Poly {
        let size = self.rows.len() as f64;
        let entry_bits: u64 = self.rows.iter().map(|row| self.bits(row)).sum();
        let bound = entry_bits + (size * size.log2() / 2.0) as u64 + 2;
        let mut value = Crt::new(self.parts());
        for field in self.primes() {
            let image =
                self.residues(field, |mut rows, field| Some(vec![triangulate(&mut rows, field)]));
            if let Some(image) = image {
                value.add_image(&image, field);
            }
            if value.modulus().bits() > bound + 1 {
                break;
            }
        }
        let [re, im] = value.values() else {
            return Poly::constant(variables, value.values()[0].clone());
        };
        let mut in_i = PolyBuilder::new(&[1]);
        in_i.push(&[1], im.clone());
        in_i.push(&[0], re.clone());
        in_i.finish()
    }

    /// Solves `A*X = B` for a matrix that is `[A B]`, with `A` square. Returns `X` column after
    /// column, or `None` if `A` seems singular.
    pub fn solve(&self) -> Option<Vec<Number>> {
        let (size, width) = (self.rows.len(), self.rows.first()?.len());
        let longest = self.rows.iter().map(|row| self.bits(row)).max()?;
        let entry_bits = longest + u64::from(width.ilog2()) + 1;
        let mut solution = Crt::new(self.parts() * size * (width - size));
        let (mut singular_images, mut next_attempt) = (0, entry_bits);
        for field in self.primes() {
            let Some(residues) = self.residues(field, solve_image) else {
                singular_images += 1;
                if singular_images >= MOST_SINGULAR_IMAGES {
                    break;
                }
                continue;
            };
            solution.add_image(&residues, field);
            let known_bits = solution.modulus().bits();
            if known_bits <= next_attempt + 2 {
                continue;
            }
            next_attempt = known_bits + known_bits / 8;
            if let Some((numerators, denominator)) =
                reconstruct(&solution, known_bits - entry_bits - 2)
            {
                let denominator = Number::from(denominator);
                let mut parts = numerators.into_iter().map(|n| Number::from(n) / &denominator);
                let value = || match parts.next()? {
                    re if self.is_complex => Some(Number::complex(re, parts.next()?)),
                    real => Some(real),
                };
                return Some(std::iter::from_fn(value).collect());
            }
        }
        None
    }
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
