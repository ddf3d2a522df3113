//! The exponential of a matrix, as a sum over its eigenvalues.

use super::Matrix;
use super::eigen::{Spectrum, evaluated};
use crate::algebra::floats::Floats;
use crate::algebra::simplify::Family;
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::{Result, budget, try_expr};

impl Spectrum {
    /// Returns, for each `k` below the size, the weight of `A^k*exp(root)` in `exp(A)`.
    ///
    /// The weights are residues of `exp(z)/(z - A)`. With `p` the characteristic polynomial, the inverse
    /// of `z - A` is the sum of `A^k*h[k](z)/p(z)`, where `h[k]` has the coefficients of `p` past `k`.
    #[rustfmt::skip::macros(try_expr)]
    fn weights(&self, root: &Ex, multiplicity: usize) -> Result<Vec<Ex>> {
        let z = self.variable;
        let taylor = |coefficients: &[Ex], orders: std::ops::Range<usize>| {
            let (mut derivative, mut terms) = (evaluated(coefficients, z)?, Vec::new());
            for order in 0..orders.end {
                budget::poll()?;
                if orders.contains(&order) {
                    terms.push(derivative.subs(z, root)?);
                }
                derivative = derivative.diff(z)?.try_div(order + 1)?;
            }
            Ok::<_, crate::Error>(terms)
        };
        // The series of `exp(z - root)*(z - root)^multiplicity/p(z)`.
        let (rest, mut series) =
            (taylor(&self.coefficients, multiplicity..2 * multiplicity)?, Vec::<Ex>::new());
        for order in 0..multiplicity {
            let known =
                (0..order).map(|j| series[j].times(&rest[order - j])).gather::<Result<Vec<_>>>()?;
            let (known, first): (Ex, _) = (known.iter().sum(), &rest[0]);
            series.push(try_expr!((1/order! - known)/first)?.simplify()?);
        }
        let weight = |k: usize| {
            let terms = taylor(&self.coefficients[k + 1..], 0..multiplicity)?;
            Ok(terms
                .iter()
                .zip(series.iter().rev())
                .map(|(a, b)| a.times(b))
                .gather::<Result<Vec<_>>>()?
                .iter()
                .sum())
        };
        (0..self.coefficients.len() - 1).map(weight).gather()
    }
}

/// Splits `a + I*b`, where neither `a` nor `b` shows an `I`, and `b` is not zero.
fn apparent_parts(ex: &Ex) -> Result<Option<[Ex; 2]>> {
    let (expanded, mut parts) = (ex.expand()?, [Ex::ZERO, Ex::ZERO]);
    for (monomial, coefficient) in expanded.terms() {
        parts = [
            parts[0].try_add(monomial.scale(&coefficient.real_part())?)?,
            parts[1].try_add(monomial.scale(&coefficient.imag_part())?)?,
        ];
    }
    Ok(Some(parts).filter(|parts| !parts[1].is_zero()))
}

impl Matrix {
    /// Returns the exponential of a square matrix, for generic values of its symbols. Eigenvalues
    /// `a + I*b` and `a - I*b` give cosines and sines.
    ///
    /// # Errors
    ///
    /// As [`Matrix::eigenvalues`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{matrix, sym};
    ///
    /// sym!(t);
    /// assert_eq!(matrix![[0, t], [-t, 0]].exp()?, matrix![[cos(t), sin(t)], [-sin(t), cos(t)]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    #[rustfmt::skip::macros(try_expr)]
    pub fn exp(&self) -> Result<Self> {
        let mut floats = Floats::default();
        let (exact, size) = (self.map(|entry| floats.exact(entry))?, self.rows());
        let (spectrum, mut powers) = (Spectrum::of(&exact)?, vec![Self::identity(size)]);
        for k in 1..size {
            powers.push(powers[k - 1].try_mul(&exact)?.map(Ex::expand)?);
        }
        let mut components = Vec::new();
        for (root, multiplicity) in &spectrum.roots {
            let weights = spectrum.weights(root, *multiplicity)?;
            let mut terms =
                powers.iter().zip(&weights).map(|(power, weight)| power.try_scale(weight));
            components.push((
                root,
                terms.try_fold(Self::zeros(size, size), |sum, term| sum.try_add(&term?))?,
            ));
        }
        let mut total = Self::zeros(size, size);
        let mut add = |component: &Self, wave: Ex| {
            component.simplify()?.try_scale(wave)?.try_add(&total).map(|sum| total = sum)
        };
        while let Some((root, component)) = components.pop() {
            let parts = apparent_parts(root)?;
            let mirrored =
                parts.as_ref().map(|[a, b]| try_expr!(a - I * b)?.expand()).transpose()?;
            let forms =
                components.iter().map(|other| other.0.expand()).gather::<Result<Vec<_>>>()?;
            match parts.zip(forms.iter().position(|form| Some(form) == mirrored.as_ref())) {
                Some(([a, b], partner)) => {
                    let (other, [a, b]) =
                        (components.remove(partner).1, [a.simplify()?, b.simplify()?]);
                    let [cosine, sine] = Family::Circular.cosine_and_sine(&b)?;
                    add(&component.try_add(&other)?, try_expr!(exp(a) * cosine)?)?;
                    add(
                        &component.try_sub(&other)?.try_scale(Number::i())?,
                        try_expr!(exp(a) * sine)?,
                    )?;
                }
                None => add(&component, try_expr!(exp(root))?)?,
            }
        }
        total.map(|entry| floats.rounded(entry))
    }
}
