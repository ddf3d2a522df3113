//! Complete factoring: the choice of an algorithm for each square-free part.

use super::multivariate::factor_multivariate;
use super::square_free::yun;
use super::trivial::{Stripped, main_variable, primitive_parts};
use super::univariate::{Terms, factor_lacunary};
use super::{Factorization, exponents};
use crate::Result;
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::kernel::number::gcd_u64;
use crate::kernel::poly::packed::{Poly, PolyBuilder};

impl Poly {
    /// Returns the irreducible factors, or an error if a degree is past the limits of factoring.
    pub(crate) fn factor(&self) -> Result<Factorization> {
        stoppable(|| self.irreducible_factors())
    }

    fn irreducible_factors(&self) -> Result<Factorization> {
        let Stripped { content, mut factors, rest, strides } = Stripped::new(self);
        for (part, variable) in primitive_parts(rest)? {
            for (square_free, multiplicity) in yun(part, variable)? {
                for factor in split(square_free, variable)? {
                    let pieces = match strides.are_trivial() {
                        true => vec![factor],
                        false => split_anew(strides.inflate(factor)?)?,
                    };
                    factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
                }
            }
        }
        Ok(Factorization::new(content, factors))
    }
}

/// Factors a positive, primitive, square-free `f` that has no monomial factor.
fn split_anew(f: Poly) -> Result<Vec<Poly>> {
    let mut factors = Vec::new();
    for (part, variable) in primitive_parts(f)? {
        factors.extend(split(part, variable)?);
    }
    Ok(factors)
}

/// Like `split_anew`, for an `f` that is known to have no content in `variable`.
fn split(f: Poly, variable: usize) -> Result<Vec<Poly>> {
    if f.degree(variable) == 1 {
        return Ok(vec![f]);
    }
    if main_variable(&f).is_some_and(|best| f.degree(best) < f.degree(variable)) {
        return split_anew(f);
    }
    match Line::through(&f) {
        Some((line, terms)) => {
            Ok(factor_lacunary(terms)?.into_iter().map(|g| line.place(g)).gather())
        }
        None => factor_multivariate(f, variable),
    }
}

/// The primitive step between exponent vectors that lie on one line.
///
/// Such a polynomial is, up to a monomial, univariate in the Laurent monomial of that step, and
/// factors as such. This covers one variable, binomials, and forms in two variables.
struct Line(Vec<i128>);

impl Line {
    /// Returns the line that holds all exponents of `f`, if any, and the terms along it.
    fn through(f: &Poly) -> Option<(Self, Terms)> {
        let origin = exponents(f, f.len() - 1);
        let offset = |term| -> Vec<i128> {
            let pairs = exponents(f, term).into_iter().zip(&origin);
            pairs.map(|(e, &start)| i128::from(e) - i128::from(start)).gather()
        };
        let span = offset(0);
        let length = span.iter().fold(0, |gcd, e| gcd_u64(gcd, e.unsigned_abs() as u64));
        let step: Vec<i128> = span.iter().map(|e| e / i128::from(length)).gather();
        let pivot = step.iter().position(|&e| e != 0)?;
        let place = |term| {
            let offset = offset(term);
            let position = offset[pivot] / step[pivot];
            let on_line = offset.iter().zip(&step).all(|(&e, s)| e == s * position);
            on_line.then(|| (position as u64, f.coefficient(term)))
        };
        let terms = (0..f.len()).rev().map(place).gather::<Option<_>>()?;
        Some((Self(step), terms))
    }

    /// Returns the polynomial without a monomial factor that has these terms along the line.
    fn place(&self, terms: Terms) -> Poly {
        let degree = terms.last().map_or(0, |term| term.0);
        let at = |position: u64| -> Vec<u64> {
            let distance = |step: i128| if step < 0 { degree - position } else { position };
            self.0.iter().map(|&step| step.unsigned_abs() as u64 * distance(step)).gather()
        };
        let bounds: Vec<u64> = at(0).into_iter().zip(at(degree)).map(|(a, b)| a.max(b)).gather();
        let mut builder = PolyBuilder::new(&bounds);
        for (position, coefficient) in terms.into_iter().rev() {
            builder.push(&at(position), coefficient);
        }
        builder.finish()
    }
}
