//! Recovering a polynomial modulo a prime from its images in variable 0.
//!
//! A [`Problem`] defines the unknown through its inputs: with all other variables at a point, the
//! images of the inputs determine the image of the unknown. Gcd and resultant are both of this kind.
//!
//! Every method returns `None` when a prime or a point turns out to be unlucky.

mod dense;
mod recurrence;
mod sparse;

pub(super) use sparse::Search;

use super::modular::{ModPoly, PrimeField};
use super::packed::{Grid, Poly, PolyBuilder};
use crate::kernel::number::Integer;

/// Maps images of the inputs to that of the unknown, or to `None` at an unlucky point.
pub(super) type Oracle<'a> = &'a dyn Fn(&[ModPoly], PrimeField) -> Option<ModPoly>;

pub(super) struct Problem<'a> {
    pub(super) inputs: &'a [&'a Poly],
    /// Upper bounds on the degrees of the unknown.
    pub(super) degrees: &'a [u64],
    pub(super) oracle: Oracle<'a>,
    /// The rough nanoseconds of one call of the oracle.
    pub(super) oracle_cost: f64,
}

/// The monomials, descending, to which a list of coefficients belongs.
pub(super) enum Support {
    /// All within these degrees.
    Dense(Vec<u64>),
    /// Those of this polynomial.
    Sparse(Poly),
}

impl Support {
    pub(super) fn with_coefficients(&self, coefficients: &[Integer]) -> Poly {
        let degrees = match self {
            Self::Dense(degrees) => degrees,
            Self::Sparse(poly) => &poly.degrees(),
        };
        let mut builder = PolyBuilder::new(degrees);
        let mut exponents = vec![0; degrees.len()];
        let grid = matches!(self, Self::Dense(_)).then(|| Grid::new(degrees, 0));
        for (term, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            if let Self::Sparse(poly) = self {
                poly.exponents(term, &mut exponents);
            } else if let Some(grid) = &grid {
                grid.exponents(coefficients.len() - 1 - term, &mut exponents);
            }
            builder.push(&exponents, coefficient.clone());
        }
        builder.finish()
    }
}

impl Problem<'_> {
    /// Returns the coefficients of the image of the unknown, padded to its degree in variable 0.
    fn ask(&self, images: &[ModPoly], field: PrimeField) -> Option<Vec<u64>> {
        let mut coefficients = (self.oracle)(images, field)?.into_coefficients();
        coefficients.resize(self.degrees[0] as usize + 1, 0);
        Some(coefficients)
    }
}
