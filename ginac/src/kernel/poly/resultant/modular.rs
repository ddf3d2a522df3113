//! The resultant by evaluation and interpolation modulo primes.
//!
//! The resultant commutes with any homomorphism that keeps both degrees. Its degrees and
//! coefficients have proven bounds, from the rows of Sylvester's matrix, so no check is needed.
//!
//! **Reference.** G. E. Collins, "The calculation of multivariate polynomial resultants", J. ACM
//! 18(4), 1971; A. J. Goldstein and R. L. Graham, "A Hadamard-type bound on the coefficients of a
//! determinant of polynomials", SIAM Review 16(3), 1974.

use crate::Limit;
use crate::compact::Gather;
use crate::kernel::poly::interpolation::{Problem, Support};
use crate::kernel::poly::modular::{Crt, ModPoly, PrimeField, Random, large_primes};
use crate::kernel::poly::packed::{Grid, Poly};

/// The bounds for a resultant in variable 0, which occurs in both inputs.
pub(super) struct Plan<'a> {
    inputs: [&'a Poly; 2],
    degrees: Vec<u64>,
    /// The bits of the coefficients, with the sign.
    bits: f64,
}

impl<'a> Plan<'a> {
    pub(super) fn new(a: &'a Poly, b: &'a Poly) -> Self {
        let (m, n) = (a.degree(0), b.degree(0));
        let degrees = (0..a.variables()).map(|v| if v == 0 { 0 } else { degree_bound(a, b, v) });
        let bits = n as f64 * row_norm_bits(a) + m as f64 * row_norm_bits(b) + 2.0;
        Self { inputs: [a, b], degrees: degrees.gather(), bits }
    }

    /// Returns the rough nanoseconds; infinite if the method is out of the question.
    pub(super) fn cost(&self) -> f64 {
        let degrees = self.inputs.iter().flat_map(|poly| poly.degrees());
        let volume = Grid::volume(&self.degrees);
        if degrees.max() > Some(Limit::DenseDegree.value())
            || self.bits > Limit::NumberBits.value() as f64
            || self.bits * volume > Limit::ExpansionBits.value() as f64
        {
            return f64::INFINITY;
        }
        let primes = (self.bits / 63.0).ceil();
        primes * (self.with_problem(|p| p.dense_cost(&self.degrees)) + 2.0 * primes * volume)
    }

    pub(super) fn resultant(&self) -> Poly {
        let random = &mut Random::new(1);
        let mut crt = Crt::new(Grid::volume(&self.degrees) as usize);
        for field in large_primes() {
            if let Some(image) = self.with_problem(|p| p.dense_image(&self.degrees, field, random))
            {
                crt.add_image(&image, field);
            }
            if (crt.modulus().bits() - 1) as f64 >= self.bits {
                break;
            }
        }
        Support::Dense(self.degrees.clone()).with_coefficients(crt.values())
    }

    fn with_problem<T>(&self, use_problem: impl FnOnce(&Problem<'_>) -> T) -> T {
        let [m, n] = self.inputs.map(|poly| poly.degree(0) as usize);
        let oracle = |images: &[ModPoly], field: PrimeField| {
            (images[0].degree() == m && images[1].degree() == n)
                .then(|| ModPoly::new(vec![images[0].resultant(&images[1], field)]))
        };
        let oracle_cost = 400.0 + 40.0 * (m + n) as f64 + 1.5 * m as f64 * n as f64;
        use_problem(&Problem {
            inputs: &self.inputs,
            degrees: &self.degrees,
            oracle: &oracle,
            oracle_cost,
        })
    }
}

/// Bounds the degree of the resultant in `variable`.
///
/// Give variable 0 any weight `w`, and let `a` and `b` have the weighted degrees `s` and `t`. The
/// resultant is isobaric, so its degree is at most `n s + m t - w m n`. The weights 0 and 1 give
/// the bound by rows and Bézout's; the least over a few is taken.
fn degree_bound(a: &Poly, b: &Poly, variable: usize) -> u64 {
    let (m, n) = (i128::from(a.degree(0)), i128::from(b.degree(0)));
    let bound = |weight: i128| {
        let degree = |poly: &Poly| {
            let [main, other] = [0, variable].map(|v| poly.layout.field(v));
            let weighted = |m| weight * i128::from(main.get(m)) + i128::from(other.get(m));
            poly.packed_monomials().map(weighted).max().unwrap_or(0)
        };
        n * degree(a) + m * degree(b) - weight * m * n
    };
    (-1..=2).map(bound).min().unwrap_or(0).clamp(0, i128::from(u64::MAX / 2)) as u64
}

/// Returns the logarithm of the 2-norm of a row of Sylvester's matrix, with each entry replaced by
/// its 1-norm, rounded up.
fn row_norm_bits(poly: &Poly) -> f64 {
    let top = poly.coefficient_bits() as f64;
    let norm = |part: &Poly| part.coefficients.iter().map(|c| (c.log2() - top).exp2()).sum::<f64>();
    let squares: f64 = poly.coefficients_in(0).iter().map(|part| norm(&part.1).powi(2)).sum();
    // The margin covers the rounding errors of up to 10^8 terms.
    top + squares.log2() / 2.0 + 1e-6
}
