//! Dense polynomials in one variable over the integers: just what recombination needs.

use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{ModPoly, PrimeField};

/// A non-zero polynomial: coefficients from the constant upwards, the last not zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::kernel::poly::factor) struct IntPoly(pub Vec<Integer>);

impl IntPoly {
    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn leading(&self) -> &Integer {
        &self.0[self.degree()]
    }

    pub fn reduce(&self, field: PrimeField) -> ModPoly {
        ModPoly::new(self.0.iter().map(|c| field.reduce_integer(c)).gather())
    }

    /// Returns the image in `field`, if that keeps the degree and has no repeated factor.
    pub fn regular_image(&self, field: PrimeField) -> Option<ModPoly> {
        Some(self.reduce(field)).filter(|f| f.degree() == self.degree() && f.is_square_free(field))
    }

    /// Divides by the content, and makes the leading coefficient positive.
    pub fn primitive(self) -> Self {
        let mut content = self.0.iter().rev().fold(Integer::ZERO, |content, c| content.gcd(c));
        if self.leading().is_negative() {
            content = -content;
        }
        Self(self.0.iter().map(|c| c.div_exact(&content)).gather())
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut product = vec![Integer::ZERO; self.degree() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                sum.add_mul(a, b);
            }
        }
        Self(product)
    }

    /// Bounds the bits of the coefficients of any factor of `degree`, even one scaled to have the
    /// leading coefficient of `self`: they are at most `2^degree` times the 2-norm (Mignotte).
    pub fn factor_bits(&self, degree: usize) -> u64 {
        let height = self.0.iter().map(Integer::bits).max().unwrap_or(0);
        degree as u64 + height + u64::from(self.0.len().ilog2() / 2 + 1)
    }

    /// Returns the quotient if the division is exact.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        let degree = divisor.degree();
        let length = self.degree().checked_sub(degree)? + 1;
        // The quotient by a false divisor grows without bound, so this ends the attempt early.
        let bound = self.factor_bits(length - 1);
        let mut rest = self.0.clone();
        for k in (0..length).rev() {
            let q = rest[k + degree].checked_div_exact(divisor.leading())?;
            if q.bits() > bound {
                return None;
            }
            for (c, d) in rest[k..].iter_mut().zip(&divisor.0[..degree]) {
                c.sub_mul(&q, d);
            }
            rest[k + degree] = q;
        }
        let quotient = rest.split_off(degree);
        rest.iter().all(Integer::is_zero).then_some(Self(quotient))
    }
}
