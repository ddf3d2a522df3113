//! Proving that two roots have the same real part, which no precision shows.
//!
//! Twice the real part of a root is the sum of two roots. All such sums are roots of one polynomial
//! over the integers; where its square-free part has no turning point, it has at most one root.

use super::disc::{Disc, FloatPoly, log_sum};
use crate::compact::Gather;
use crate::kernel::number::{Float, Integer};
use crate::kernel::poly::Poly;
use crate::{Result, budget};

/// The sums of two roots of a polynomial, each times its leading coefficient.
pub(super) struct PairSums {
    leading: Float,
    /// The derivative of the square-free polynomial that has those roots.
    slope: FloatPoly,
}

impl PairSums {
    /// Goes by way of the sums of the powers of the roots, with Newton's identities.
    pub fn of(coefficients: &[Integer]) -> Result<Self> {
        let degree = coefficients.len() - 1;
        let (leading, pairs) = (&coefficients[degree], degree * (degree - 1) / 2);
        let monic: Vec<_> =
            (1..=degree).map(|k| &coefficients[degree - k] * &leading.pow(k as u64 - 1)).gather();
        let (mut single, mut double) = (vec![Integer::from(degree)], vec![Integer::from(pairs)]);
        let mut result = vec![Integer::ONE];
        for k in 1..=pairs {
            budget::poll()?;
            let mut sum = monic.get(k - 1).map_or(Integer::ZERO, |c| -(c * &Integer::from(k)));
            (1..k.min(degree + 1)).for_each(|j| sum.sub_mul(&monic[j - 1], &single[k - j]));
            let (mut total, mut binomial) = (-(&sum << k as u64), Integer::ONE);
            single.push(sum);
            for j in 0..=k {
                total.add_mul(&(&binomial * &single[j]), &single[k - j]);
                binomial = (&binomial * &Integer::from(k - j)).div_exact(&Integer::from(j + 1));
            }
            double.push(total >> 1);
            let mut next = Integer::ZERO;
            (0..k).for_each(|j| next.sub_mul(&result[j], &double[k - j]));
            result.push(next.div_exact(&Integer::from(k)));
        }
        result.reverse();
        let all = Poly::from_dense(&result);
        let distinct = all.gcd_cofactors(&all.derivative(0))?.1;
        Ok(Self {
            leading: leading.into(),
            slope: FloatPoly::derivative_of(&distinct.to_dense(0)?),
        })
    }

    /// `true` proves that the roots in two discs, which are not real, have the same real part.
    pub fn prove_tie(&self, a: &Disc, b: &Disc, bits: u32) -> bool {
        let gap = (&a.center.re - &b.center.re).log2_abs();
        let both = Disc {
            center: a.center.re.mul_exact(&self.leading).scale(1).round(2 * bits).into(),
            log_radius: log_sum(gap, a.log_radius.max(b.log_radius))
                + self.leading.log2_abs()
                + 2.0,
        };
        self.slope.evaluate(&both, 2 * bits).avoids_zero()
    }
}
