//! Determinants and characteristic polynomials of exact numbers, modulo word-size primes.
//!
//! Both take primes up to Hadamard's bound. The denominator of the solution of a random system
//! divides the determinant and is most of it, so few primes are left to find the rest. Modulo a
//! prime `4k + 1` the imaginary unit has two values, and the results for both give the real and the
//! imaginary part.
//!
//! **Reference.** J. Abbott, M. Bronstein and T. Mulders, "Fast deterministic computation of
//! determinants of dense matrices", ISSAC 1999; H. Cohen, *A Course in Computational Algebraic
//! Number Theory*, section 2.2.4.

use super::elimination::Row;
use super::lifting::{Lifter, factor_modulo};
use super::system::{BITS_PER_ROW, FEW_ROWS, common_denominator};
use crate::kernel::number::{Float, Integer, Number, PrimeField};
use crate::kernel::poly::modular::{Crt, Random, large_primes};
use crate::{Result, budget};

/// From this size on, lifting a solution costs less than the primes that it saves.
const LIFTED_SIZE: usize = 40;

/// The residues of a square matrix, row by row.
type Image = Vec<Vec<u64>>;

fn determinant_of_image(mut rows: Image, field: PrimeField) -> Result<u64> {
    let mut determinant = 1;
    for k in 0..rows.len() {
        budget::poll()?;
        let Some(found) = (k..rows.len()).find(|&i| rows[i][k] != 0) else { return Ok(0) };
        rows.swap(k, found);
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot = done[k][k];
        determinant = field.mul(determinant, if found == k { pivot } else { field.neg(pivot) });
        // The zeros at the end of a row, which a band has, need no work.
        let end = done[k].iter().rposition(|&entry| entry != 0).map_or(k, |last| last + 1);
        let inverse = field.neg(field.inv(pivot));
        for row in below.iter_mut().filter(|row| row[k] != 0) {
            let factor = field.mul(row[k], inverse);
            field.add_scaled(&mut row[k..end], &done[k][k..end], factor);
        }
    }
    Ok(determinant)
}

/// Clears all below the first subdiagonal by similarity transforms.
fn make_hessenberg(rows: &mut Image, field: PrimeField) -> Result<()> {
    for k in 1..rows.len() {
        budget::poll()?;
        let Some(found) = (k..rows.len()).find(|&i| rows[i][k - 1] != 0) else { continue };
        rows.swap(k, found);
        rows.iter_mut().for_each(|row| row.swap(k, found));
        let (done, below) = rows.split_at_mut(k + 1);
        let inverse = field.inv(done[k][k - 1]);
        let factors: Vec<_> = below.iter().map(|row| field.mul(row[k - 1], inverse)).collect();
        for (row, &factor) in below.iter_mut().zip(&factors).filter(|(_, factor)| **factor != 0) {
            field.add_scaled(&mut row[k - 1..], &done[k][k - 1..], field.neg(factor));
        }
        for row in rows.iter_mut() {
            row[k] = field.add(row[k], field.dot(&row[k + 1..], &factors));
        }
    }
    Ok(())
}

/// The coefficients of `det(t - A)`, the constant first, by expanding along the last column.
fn characteristic_of_image(mut rows: Image, field: PrimeField) -> Result<Vec<u64>> {
    make_hessenberg(&mut rows, field)?;
    let mut leading = vec![vec![1]];
    for k in 0..rows.len() {
        budget::poll()?;
        let (mut next, mut below) = ([&[0], &leading[k][..]].concat(), 1);
        for i in (0..=k).rev() {
            field.add_scaled(&mut next, &leading[i], field.neg(field.mul(below, rows[i][k])));
            below = if i > 0 { field.mul(below, rows[i][i - 1]) } else { 0 };
            if below == 0 {
                break;
            }
        }
        leading.push(next);
    }
    Ok(leading.swap_remove(rows.len()))
}

/// A square matrix of exact numbers, as rows of Gaussian integers over a denominator each.
pub(crate) struct IntegerMatrix {
    /// The real and the imaginary part of each entry.
    rows: Vec<Vec<[Integer; 2]>>,
    denominators: Vec<Integer>,
    is_complex: bool,
}

impl IntegerMatrix {
    /// Takes `size` rows of exact `entries`, if primes will be quicker than long arithmetic.
    pub fn new(entries: &[Number], size: usize) -> Result<Option<Self>> {
        if size <= FEW_ROWS {
            return Ok(None);
        }
        let (mut rows, mut denominators) = (Vec::new(), Vec::new());
        for row in entries.chunks(size) {
            budget::poll()?;
            let multiple = common_denominator(row.iter());
            let parts = |z: &Number| {
                [z.parts().0, z.parts().1].map(|part| part.times_multiple_of_denominator(&multiple))
            };
            let row: Vec<_> = row.iter().map(parts).collect();
            if row.as_flattened().iter().any(|part| part.bits() > BITS_PER_ROW * size as u64) {
                return Ok(None);
            }
            rows.push(row);
            denominators.push(multiple);
        }
        Ok(Some(Self { rows, denominators, is_complex: !entries.iter().all(Number::is_real) }))
    }

    /// The Euclidean length of each row.
    fn lengths(&self) -> impl Iterator<Item = Float> {
        self.rows.iter().map(|row| {
            let mut sum = Integer::ZERO;
            row.as_flattened().iter().for_each(|part| sum.add_mul(part, part));
            Float::from(&sum).sqrt(64)
        })
    }

    /// Puts together `count` Gaussian integers below `2^bits` from what `algorithm` gives for the
    /// images of the matrix, modulo primes that do not divide `avoided`.
    fn recombine(
        &self,
        (count, bits): (usize, f64),
        avoided: &Integer,
        algorithm: &dyn Fn(Image, PrimeField) -> Result<Vec<u64>>,
    ) -> Result<Vec<Number>> {
        let mut values = Crt::new(count << usize::from(self.is_complex));
        let is_usable = |field: &PrimeField| {
            (!self.is_complex || field.modulus() % 4 == 1) && field.reduce_integer(avoided) != 0
        };
        for field in large_primes().filter(is_usable) {
            let with_unit = |i: u64| {
                let reduce = |[re, im]: &[Integer; 2]| match field.reduce_integer(re) {
                    re if im.is_zero() => re,
                    re => field.add(re, field.mul(i, field.reduce_integer(im))),
                };
                algorithm(
                    self.rows.iter().map(|row| row.iter().map(reduce).collect()).collect(),
                    field,
                )
            };
            let residues = if self.is_complex {
                let mut roots =
                    (2..field.modulus()).map(|base| field.pow(base, field.modulus() / 4));
                let i = roots.find(|&root| field.mul(root, root) != 1).unwrap_or_default();
                let (half, over_two_i) = (field.inv(2), field.inv(field.add(i, i)));
                let parts = |(a, b)| {
                    [field.mul(field.add(a, b), half), field.mul(field.sub(a, b), over_two_i)]
                };
                with_unit(i)?.into_iter().zip(with_unit(field.neg(i))?).flat_map(parts).collect()
            } else {
                with_unit(0)?
            };
            values.add_image(&residues, field);
            // One bit for the sign, one that the modulus may lack, and one for rounding in `bits`.
            if values.modulus().bits() as f64 > bits + 3.0 {
                break;
            }
        }
        let number = |parts: &[Integer]| {
            Number::complex(parts[0].clone(), parts.get(1).cloned().unwrap_or_default())
        };
        Ok(values.values().chunks(1 + usize::from(self.is_complex)).map(number).collect())
    }

    /// A positive divisor of the determinant of the integers.
    fn divisor(&self) -> Result<Integer> {
        let size = self.rows.len();
        let Some(field) = large_primes().next().filter(|_| !self.is_complex && size >= LIFTED_SIZE)
        else {
            return Ok(Integer::ONE);
        };
        let sparse = |row: &Vec<[Integer; 2]>| -> Row<Integer> {
            let entries = row.iter().map(|[re, _]| re.clone()).enumerate();
            entries.filter(|entry| !entry.1.is_zero()).collect()
        };
        let rows: Vec<_> = self.rows.iter().map(sparse).collect();
        let factors = factor_modulo(&rows, size, field)?;
        if factors.steps.len() < size {
            return Ok(Integer::ONE);
        }
        let (mut lifter, mut random) = (Lifter::new(&rows, factors, field), Random::new(0));
        let rhs: Vec<_> = (0..size).map(|_| Integer::from(random.below(1 << 16))).collect();
        // Only the denominator in lowest terms is certain to divide the determinant.
        let numerators = lifter.solve(&rhs)?;
        let excess =
            numerators.iter().fold(lifter.denominator.clone(), |gcd, value| gcd.gcd(value));
        Ok(lifter.denominator.div_exact(&excess))
    }

    fn denominator(&self) -> Integer {
        let product: Number = self.denominators.iter().cloned().map(Number::from).product();
        product.to_integer().unwrap_or(Integer::ONE)
    }

    pub fn determinant(&self) -> Result<Number> {
        let divisor = self.divisor()?;
        let bound: f64 = self.lengths().map(|length| length.log2_abs()).sum();
        let bits = bound - Float::from(&divisor).log2_abs();
        let cofactor = self.recombine((1, bits), &divisor, &|rows, field| {
            Ok(vec![field.div(determinant_of_image(rows, field)?, field.reduce_integer(&divisor))])
        })?;
        cofactor[0].try_mul(&Number::from_quotient(&divisor, &self.denominator()))
    }

    /// Returns the coefficients of `det(t - A)`, the constant first.
    ///
    /// With `D` the denominators, `det(t*D - D*A)` has Gaussian integers as its coefficients. On the
    /// unit circle its rows are no longer than those of `D` and `D*A` together, which bounds them.
    pub fn characteristic(&self) -> Result<Vec<Number>> {
        let lengths = self.lengths().zip(&self.denominators);
        let bits = lengths.map(|(length, scale)| (length + Float::from(scale)).log2_abs()).sum();
        let denominator = self.denominator();
        let scaled =
            self.recombine((self.rows.len() + 1, bits), &denominator, &|mut rows, field| {
                for (row, scale) in
                    rows.iter_mut().zip(&self.denominators).filter(|(_, s)| !s.is_one())
                {
                    field.scale(row, field.inv(field.reduce_integer(scale)));
                }
                let mut coefficients = characteristic_of_image(rows, field)?;
                field.scale(&mut coefficients, field.reduce_integer(&denominator));
                Ok(coefficients)
            })?;
        let inverse = Number::from(denominator).inverse()?;
        scaled.iter().map(|value| budget::poll().and_then(|()| value.try_mul(&inverse))).collect()
    }
}
