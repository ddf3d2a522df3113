//! Euclid's algorithm over a prime field: gcd, Bézout coefficients and resultant.
//!
//! The gcd and the resultant scale the dividend instead of inverting the divisor's leading
//! coefficient, since an inversion costs as much as a hundred products.
//!
//! **Cost.** `O(mn)` operations for degrees `m` and `n`.

use std::mem::swap;

use super::{ModPoly, PrimeField};
use crate::budget::quick_checkpoint;

impl ModPoly {
    /// Replaces `self` by `c` times its remainder by a non-constant `divisor`, and returns `c`.
    fn scaled_rem(&mut self, divisor: &Self, field: PrimeField) -> u64 {
        let n = divisor.degree();
        let (a, b) = (&mut self.0, &divisor.0);
        if a.len() != n + 2 {
            *self = std::mem::take(self).rem(divisor, field);
            return 1;
        }
        // The usual step: b[n]^2 * a - (q1 * x + q0) * b, in one pass.
        let scale = field.mul(b[n], b[n]);
        let minus_q1 = field.neg(field.mul(b[n], a[n + 1]));
        let minus_q0 = field.sub(field.mul(a[n + 1], b[n - 1]), field.mul(b[n], a[n]));
        a.truncate(n);
        let mut lower = 0;
        for (c, &same) in a.iter_mut().zip(b) {
            *c = field.dot(&[scale, minus_q1, minus_q0], &[*c, lower, same]);
            lower = same;
        }
        self.trim();
        scale
    }

    /// Returns the monic greatest common divisor, or zero if both are zero.
    pub(crate) fn gcd(&self, other: &Self, field: PrimeField) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree() > 0 {
            quick_checkpoint();
            a.scaled_rem(&b, field);
            swap(&mut a, &mut b);
        }
        if b.is_zero() { a.monic(field) } else { Self::one() }
    }

    /// Tells whether a non-zero polynomial has no repeated factor.
    pub(crate) fn is_square_free(&self, field: PrimeField) -> bool {
        self.gcd(&self.derivative(field), field).degree() == 0
    }

    /// Returns `(g, s, t)` with `g = s * self + t * other` the monic gcd, `s` and `t` of least degree.
    pub(crate) fn extended_gcd(&self, other: &Self, field: PrimeField) -> (Self, Self, Self) {
        let (mut a, mut b) = (self.clone(), other.clone());
        let (mut s, mut next) = (Self::one(), Self::default());
        while !b.is_zero() {
            quick_checkpoint();
            let (quotient, remainder) = a.div_rem(&b, field);
            (a, b) = (b, remainder);
            s = s.sub(&quotient.mul(&next, field), field);
            swap(&mut s, &mut next);
        }
        let inverse = field.inv(a.leading());
        let (gcd, s) = (a.scale(inverse, field), s.scale(inverse, field));
        let rest = gcd.clone().sub(&s.mul(self, field), field);
        let t = if other.is_zero() { rest } else { rest.quotient(other, field) };
        (gcd, s, t)
    }

    /// Returns the determinant of Sylvester's matrix for the actual degrees, or 0 if either is zero.
    pub(crate) fn resultant(&self, other: &Self, field: PrimeField) -> u64 {
        if self.is_zero() {
            return 0;
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        let (mut numerator, mut denominator) = (1, 1);
        // With r = c * a mod b: res(a, b) = (-1)^(mn) lc(b)^(m - deg r) res(b, r) / c^n.
        while b.degree() > 0 {
            quick_checkpoint();
            let (m, n) = (a.degree() as u64, b.degree() as u64);
            let scale = a.scaled_rem(&b, field);
            numerator = field.mul(numerator, field.pow(b.leading(), m - a.degree() as u64));
            denominator = field.mul(denominator, field.pow(scale, n));
            if m & n & 1 == 1 {
                numerator = field.neg(numerator);
            }
            swap(&mut a, &mut b);
        }
        if b.is_zero() {
            return 0;
        }
        field.div(field.mul(numerator, field.pow(b.leading(), a.degree() as u64)), denominator)
    }
}
