//! Dense polynomials in one variable over a prime field: ring operations and division.

use super::PrimeField;
use super::product::{combine, product, product_coefficient};

/// A polynomial over a prime field: coefficients from the constant upwards, the last not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ModPoly(pub(super) Vec<u64>);

impl ModPoly {
    /// Takes residues from the constant term upwards, and drops leading zeros.
    pub(crate) fn new(coefficients: Vec<u64>) -> Self {
        let mut poly = Self(coefficients);
        poly.trim();
        poly
    }

    pub(crate) fn one() -> Self {
        Self(vec![1])
    }

    /// Returns the product of `x - root` over all `roots`.
    pub(crate) fn from_roots(roots: &[u64], field: PrimeField) -> Self {
        /// The number of roots from which a tree of products is quicker.
        const TREE_SIZE: usize = 16;
        if roots.len() >= TREE_SIZE {
            let (left, right) = roots.split_at(roots.len() / 2);
            return Self::from_roots(left, field).mul(&Self::from_roots(right, field), field);
        }
        let mut poly = Self::one();
        for &root in roots {
            poly.mul_linear(root, field);
        }
        poly
    }

    pub(super) fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns the degree, which is 0 for the zero polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Returns the coefficients from the constant upwards; zero has none.
    pub(crate) fn coefficients(&self) -> &[u64] {
        &self.0
    }

    pub(crate) fn into_coefficients(self) -> Vec<u64> {
        self.0
    }

    /// Returns the coefficient of `x^power`, for any `power`.
    pub(crate) fn coefficient(&self, power: usize) -> u64 {
        self.0.get(power).copied().unwrap_or(0)
    }

    /// Returns the leading coefficient, which is 0 for the zero polynomial.
    pub(crate) fn leading(&self) -> u64 {
        self.0.last().copied().unwrap_or(0)
    }

    fn combined(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        combine(&mut self.0, &other.0, operation);
        Self::new(self.0)
    }

    pub(crate) fn add(self, other: &Self, field: PrimeField) -> Self {
        self.combined(other, |a, b| field.add(a, b))
    }

    pub(crate) fn sub(self, other: &Self, field: PrimeField) -> Self {
        self.combined(other, |a, b| field.sub(a, b))
    }

    pub(crate) fn scale(mut self, factor: u64, field: PrimeField) -> Self {
        field.scale(&mut self.0, factor);
        Self::new(self.0)
    }

    /// Divides by the leading coefficient; zero stays zero.
    pub(crate) fn monic(self, field: PrimeField) -> Self {
        match self.leading() {
            0 | 1 => self,
            leading => self.scale(field.inv(leading), field),
        }
    }

    pub(crate) fn mul(&self, other: &Self, field: PrimeField) -> Self {
        Self::new(product(&self.0, &other.0, field))
    }

    /// Returns the first `length` terms of the product.
    pub(crate) fn mul_truncated(&self, other: &Self, length: usize, field: PrimeField) -> Self {
        let powers = 0..length.min(self.degree() + other.0.len());
        Self::new(powers.map(|k| product_coefficient(&self.0, &other.0, k, field)).collect())
    }

    /// Returns the first `length` terms of `1 / self`, for a non-zero constant term.
    pub(crate) fn inverse_series(&self, length: usize, field: PrimeField) -> Self {
        let mut inverse = vec![field.inv(self.0[0])];
        for k in 1..length {
            let excess = product_coefficient(&self.0, &inverse, k, field);
            inverse.push(field.neg(field.mul(excess, inverse[0])));
        }
        Self::new(inverse)
    }

    /// Multiplies by `x - root`.
    pub(crate) fn mul_linear(&mut self, root: u64, field: PrimeField) {
        let root = field.multiplier(root);
        let mut lower = 0;
        for c in &mut self.0 {
            (*c, lower) = (field.sub(lower, field.mul_by(*c, root)), *c);
        }
        self.0.extend((lower != 0).then_some(lower));
    }

    /// Substitutes `x + shift` for `x`.
    pub(crate) fn translate(mut self, shift: u64, field: PrimeField) -> Self {
        let (degree, shift) = (self.degree(), field.multiplier(shift));
        for start in (0..degree).rev() {
            for k in start..degree {
                self.0[k] = field.add(self.0[k], field.mul_by(self.0[k + 1], shift));
            }
        }
        self
    }

    pub(crate) fn derivative(&self, field: PrimeField) -> Self {
        let terms = self.0.iter().zip(0..).skip(1);
        Self::new(terms.map(|(&c, power)| field.mul(c, field.reduce(power))).collect())
    }

    pub(crate) fn evaluate(&self, point: u64, field: PrimeField) -> u64 {
        let point = field.multiplier(point);
        self.0.iter().rev().fold(0, |value, &c| field.add(field.mul_by(value, point), c))
    }

    /// Returns the quotient by a non-zero `divisor`, without computing the remainder.
    pub(crate) fn quotient(&self, divisor: &Self, field: PrimeField) -> Self {
        debug_assert!(!divisor.is_zero());
        let degree = divisor.degree();
        let length = self.0.len().saturating_sub(degree);
        let monic = divisor.leading() == 1 || length == 0;
        let inverse = (!monic).then(|| field.multiplier(field.inv(divisor.leading())));
        let mut quotient = vec![0; length];
        for k in (0..length).rev() {
            let known = degree.min(length - 1 - k);
            let above = &quotient[k + 1..][..known];
            let taken = field.dot_reversed(above, &divisor.0[degree - known..degree]);
            let left = field.sub(self.0[k + degree], taken);
            quotient[k] = inverse.map_or(left, |inverse| field.mul_by(left, inverse));
        }
        Self(quotient)
    }

    /// Returns the quotient and the remainder by a non-zero `divisor`.
    pub(crate) fn div_rem(mut self, divisor: &Self, field: PrimeField) -> (Self, Self) {
        let quotient = self.quotient(divisor, field);
        self.0.truncate(divisor.degree());
        for (k, c) in self.0.iter_mut().enumerate() {
            *c = field.sub(*c, product_coefficient(&quotient.0, &divisor.0, k, field));
        }
        (quotient, Self::new(self.0))
    }

    /// Returns the remainder by a non-zero `divisor`.
    pub(crate) fn rem(self, divisor: &Self, field: PrimeField) -> Self {
        self.div_rem(divisor, field).1
    }

    /// Returns `self * other` modulo `modulus`.
    pub(crate) fn mul_mod(&self, other: &Self, modulus: &Self, field: PrimeField) -> Self {
        self.mul(other, field).rem(modulus, field)
    }

    /// Returns `self^exponent` modulo `modulus`.
    pub(crate) fn pow_mod(&self, exponent: u64, modulus: &Self, field: PrimeField) -> Self {
        let mut power = Self::one().rem(modulus, field);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.mul_mod(&power, modulus, field);
            if exponent >> bit & 1 == 1 {
                power = power.mul_mod(self, modulus, field);
            }
        }
        power
    }
}
