//! Lifting of factors of `f(x, a)` to factors of `f(x, y)` over a prime field.
//!
//! The monic factors are lifted as power series in `y - a`. Times the leading coefficient of `f`
//! each is a polynomial, whose primitive part is the factor up to a constant, and the image fixes
//! that constant. No leading coefficient therefore has to be known beforehand.

use crate::compact::Gather;
use crate::kernel::poly::factor::hensel::{FactorTree, Radix, Series};
use crate::kernel::poly::modular::{ModPoly, PrimeField, Random};

/// The coefficients of the powers of `x`, from the constant upwards, as polynomials in `y`.
pub(super) type Bivariate = Vec<ModPoly>;

/// Lifts factors of polynomials that all have the same shape.
pub(super) struct BivariateLifter {
    field: PrimeField,
    /// The value `a` of `y` at which the factors are known.
    origin: u64,
    /// The terms of each series. The first lift shows how few are enough.
    digits: usize,
}

impl BivariateLifter {
    /// Prepares for polynomials of `degree` in `y`.
    pub(super) fn new(origin: u64, degree: usize, field: PrimeField) -> Self {
        Self { field, origin, digits: degree + 1 }
    }

    /// Returns the factors of `f` that equal `images` at the origin; these may leave a cofactor.
    ///
    /// If there are no such factors, the result is `None` or arbitrary.
    pub(super) fn lift(
        &mut self,
        f: Bivariate,
        images: &[ModPoly],
        random: &mut Random,
    ) -> Option<Vec<Bivariate>> {
        let field = self.field;
        let shifted: Bivariate = f.into_iter().map(|c| c.translate(self.origin, field)).gather();
        let leading = shifted.last().filter(|leading| leading.coefficient(0) != 0)?;
        let target = self.monic_series(&shifted, leading);
        let mut monic: Vec<_> = images.iter().map(|image| image.clone().monic(field)).gather();
        if monic.iter().map(ModPoly::degree).sum::<usize>() < target[0].degree() {
            monic.push(monic.iter().fold(target[0].clone(), |rest, g| rest.quotient(g, field)));
        }
        let lifted = FactorTree::new(&monic, field)?.lift(target, field, Radix::Variable);
        let mut degree = 0;
        let mut factors = Vec::new();
        for (series, image) in lifted.iter().zip(images) {
            let times_leading = |c: ModPoly| c.mul_truncated(leading, self.digits, field);
            let multiple: Bivariate =
                transpose(series, image.degree() + 1).map(times_leading).gather();
            degree = multiple.iter().map(ModPoly::degree).fold(degree, usize::max);
            factors.push(self.normalize(multiple, image.leading(), random));
        }
        self.digits = degree + 1;
        Some(factors)
    }

    /// Returns `f / leading` as a power series.
    fn monic_series(&self, f: &[ModPoly], leading: &ModPoly) -> Series {
        let inverse = leading.inverse_series(self.digits, self.field);
        let divide = |c: &ModPoly| c.mul_truncated(&inverse, self.digits, self.field);
        transpose(&f.iter().map(divide).gather::<Vec<_>>(), self.digits).gather()
    }

    /// Removes the content of a factor in `y - a`, scales it so that its leading coefficient starts
    /// with `leading`, and returns it in powers of `y`.
    fn normalize(&self, mut factor: Bivariate, leading: u64, random: &mut Random) -> Bivariate {
        let field = self.field;
        let top = &factor[factor.len() - 1];
        let mut top_value = top.coefficient(0);
        if top.degree() > 0 {
            let mut mixture = vec![0; self.digits];
            for c in &factor {
                field.add_scaled(&mut mixture, c.coefficients(), random.unit(field));
            }
            let content = top.gcd(&ModPoly::new(mixture), field);
            factor = factor.iter().map(|c| c.quotient(&content, field)).gather();
            top_value = factor[factor.len() - 1].coefficient(0);
        }
        let (scale, back) = (field.div(leading, top_value), field.neg(self.origin));
        factor.into_iter().map(|c| c.scale(scale, field).translate(back, field)).gather()
    }
}

/// Exchanges the two variables, keeping the first `count` coefficients of the inner one.
fn transpose(rows: &[ModPoly], count: usize) -> impl Iterator<Item = ModPoly> {
    (0..count).map(|k| ModPoly::new(rows.iter().map(|row| row.coefficient(k)).gather()))
}
