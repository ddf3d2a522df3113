//! Images of a polynomial modulo a prime: of its coefficients, of its terms at a point, and in one
//! variable.

use super::modular::{Accumulator, ModPoly, PrimeField, Random};
use super::packed::Poly;
use crate::compact::Gather;
use crate::sort::sort_by;

impl Poly {
    /// Returns the residue of each coefficient.
    pub(super) fn residues(&self, field: PrimeField) -> Vec<u64> {
        if let Some(words) = self.coefficients.as_words() {
            return words.iter().map(|&word| field.reduce_signed(word)).gather();
        }
        let radix = field.add(field.reduce(u64::MAX), 1);
        let weights = field.powers(radix, self.coefficient_bits().div_ceil(64) as usize);
        let residues = self.coefficients.iter().map(|coefficient| {
            let mut sum = Accumulator::default();
            coefficient.magnitude().iter().zip(&weights).for_each(|(&l, &w)| sum.add_mul(l, w));
            if coefficient.negative { field.neg(sum.reduce(field)) } else { sum.reduce(field) }
        });
        residues.gather()
    }

    /// Returns the residue of the value at `point`.
    pub(crate) fn value_at(&self, point: &[u64], field: PrimeField) -> u64 {
        let terms = self.times_monomials(self.residues(field), point, field);
        terms.into_iter().fold(0, |sum, term| field.add(sum, term))
    }

    /// Multiplies each of `values` by the value of the corresponding monomial at `point`.
    pub(super) fn times_monomials(
        &self,
        mut values: Vec<u64>,
        point: &[u64],
        field: PrimeField,
    ) -> Vec<u64> {
        for (variable, (&base, degree)) in point.iter().zip(self.degrees()).enumerate() {
            if base == 1 || degree == 0 {
                continue;
            }
            let place = self.layout.field(variable);
            let terms = values.iter_mut().zip(self.packed_monomials().map(|m| place.get(m)));
            if degree < 8 * self.len() as u64 {
                let powers = field.powers(base, degree as usize + 1);
                let powers: Vec<_> = powers.into_iter().map(|p| field.multiplier(p)).gather();
                terms.for_each(|(value, e)| *value = field.mul_by(*value, powers[e as usize]));
            } else {
                terms.for_each(|(value, e)| *value = field.mul(*value, field.pow(base, e)));
            }
        }
        values
    }
}

/// Returns a point with no zero coordinate.
pub(super) fn random_point(variables: usize, field: PrimeField, random: &mut Random) -> Vec<u64> {
    (0..variables).map(|_| random.unit(field)).gather()
}

/// The values of the terms of a polynomial at a point.
///
/// Its image in a variable `x` is the polynomial with the other variables at the point and `x`
/// scaled by its own coordinate. That is a ring homomorphism, and costs only additions.
pub(super) struct TermValues<'a> {
    poly: &'a Poly,
    values: Vec<u64>,
    field: PrimeField,
}

impl<'a> TermValues<'a> {
    pub(super) fn new(poly: &'a Poly, point: &[u64], field: PrimeField) -> Self {
        Self { poly, values: poly.times_monomials(poly.residues(field), point, field), field }
    }

    fn terms(&self, variable: usize) -> impl Iterator<Item = (u64, u64)> {
        let place = self.poly.layout.field(variable);
        self.poly.packed_monomials().map(move |m| place.get(m)).zip(self.values.iter().copied())
    }

    /// Returns the image in `variable`, in which the polynomial has the given degree.
    pub(super) fn image(&self, variable: usize, degree: u64) -> ModPoly {
        let mut sums = vec![0; degree as usize + 1];
        for (exponent, value) in self.terms(variable) {
            sums[exponent as usize] = self.field.add(sums[exponent as usize], value);
        }
        ModPoly::new(sums)
    }

    /// Returns the image in `variable` modulo `modulus`, in time logarithmic in the degree, and the
    /// widest gap between exponents across which a non-zero remainder was carried.
    pub(super) fn image_modulo(&self, variable: usize, modulus: &ModPoly) -> (ModPoly, u64) {
        let field = self.field;
        let mut terms: Vec<_> = self.terms(variable).chain([(0, 0)]).gather();
        sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        let x = ModPoly::new(vec![0, 1]).rem(modulus, field);
        let (mut remainder, mut above, mut widest) = (ModPoly::default(), 0, 0);
        for like in terms.chunk_by(|a, b| a.0 == b.0) {
            let exponent = like[0].0;
            let value = like.iter().fold(0, |sum, term| field.add(sum, term.1));
            if !remainder.is_zero() {
                widest = widest.max(above - exponent);
                let shift = x.pow_mod(above - exponent, modulus, field);
                remainder = remainder.mul(&shift, field);
            }
            remainder = remainder.add(&ModPoly::new(vec![value]), field).rem(modulus, field);
            above = exponent;
        }
        (remainder, widest)
    }
}

/// Tells whether [`TermValues::image_modulo`] is the way to reduce an image of `degree`.
pub(super) fn prefers_powering(terms: usize, degree: u64, modulus_degree: u64) -> bool {
    /// Each term costs up to 62 squarings of a polynomial of this degree.
    const MAX_MODULUS_DEGREE: u64 = 2048;
    modulus_degree <= MAX_MODULUS_DEGREE && degree / 64 > terms as u64 * (modulus_degree + 16)
}
