//! The common zeros of polynomials, if they are finitely many, in terms of the roots of one.
//!
//! Modulo each prime the ideal is made radical, by adding the square-free part of each variable's
//! minimal polynomial. A linear form whose minimal polynomial has the dimension of the quotient as
//! its degree then tells the zeros apart, and each variable is a polynomial in it.
//!
//! **Reference.** F. Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation", Appl. Algebra Engrg. Comm. Comput. 9, 1999.

use super::Generators;
use super::f4::{Basis, Row};
use super::monomials::MonomialOrder;
use super::quotient::Quotient;
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::Poly;
use crate::kernel::poly::modular::{Image, lift};
use crate::kernel::poly::modular::{ModPoly, Random};
use crate::{Error, Result, budget};

/// The zeros of an ideal, one for each root `t` of `separating`. All polynomials have one variable.
pub(crate) struct Zeros {
    /// Square-free; constant if there is no zero.
    pub separating: Poly,
    /// At the zero for `t`, variable `i` is `numerators[i](t) / denominator(t)`.
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
    /// For each variable, the square-free polynomial whose roots are its values.
    pub eliminants: Vec<Poly>,
}

/// The image has the minimal polynomial of the form, those of the variables, and the numerators.
/// It has nothing if there are infinitely many zeros.
fn image(basis: &mut Basis<'_>) -> Result<Image> {
    let (field, variables) = (basis.field, basis.table.variables);
    let Some(quotient) = Quotient::of(basis)? else {
        return Ok(Image { shape: Vec::new(), groups: Vec::new() });
    };
    let (mut eliminants, mut radicals, mut separating) = (Vec::new(), Vec::new(), None);
    for variable in 0..variables {
        let (minimal, span) = quotient.minimal_polynomial(&[(variable, 1)])?;
        let repeated = minimal.gcd(&minimal.derivative(field), field);
        if repeated.degree() > 0 {
            let mut power = |k: u32| {
                basis.table.intern(&Vec::from_iter(
                    (0..variables).map(|v| if v == variable { k } else { 0 }),
                ))
            };
            let radical = minimal.quotient(&repeated, field).into_coefficients();
            radicals
                .push(Row::from_terms(radical.into_iter().zip(0..).map(|(c, k)| (power(k), c))));
        } else if minimal.degree() == quotient.dimension {
            separating = Some((minimal.clone(), span));
        }
        eliminants.push(minimal);
    }
    if !radicals.is_empty() {
        basis.extend(radicals)?;
        return image(basis);
    }
    let (mut random, mut attempts) = (Random::new(0), 0);
    let (minimal, mut span) = loop {
        if let Some(found) = separating.take_if(|found| found.0.degree() == quotient.dimension) {
            break found;
        }
        attempts += 1;
        let form =
            Vec::from_iter((0..variables).map(|v| (v, 1 + random.below(4 << attempts.min(50)))));
        separating = Some(quotient.minimal_polynomial(&form)?);
    };
    let (slope, mut numerators) = (minimal.derivative(field), Vec::new());
    for variable in 0..variables {
        let negated = quotient.times(&quotient.one(), &[(variable, field.neg(1))]);
        let value = ModPoly::new(span.cancel(&negated)?.unwrap_or_default());
        let numerator =
            if value.is_zero() { value } else { value.mul_mod(&slope, &minimal, field) };
        numerators.extend((0..quotient.dimension).map(|k| numerator.coefficient(k)));
    }
    let mut groups = vec![[minimal.coefficients(), &numerators].concat()];
    groups.extend(eliminants.into_iter().map(ModPoly::into_coefficients));
    Ok(Image { shape: vec![quotient.dimension as u32, attempts], groups })
}

impl Zeros {
    /// Returns `None` if there are infinitely many. Each zero is proven to be one, by substitution.
    pub fn of(polys: &[Poly], variables: usize) -> Result<Option<Self>> {
        let mut generators = Generators::new(polys, variables)?;
        let (shape, groups) = lift(generators.seed, &mut |field| {
            image(&mut generators.basis(field, MonomialOrder::DegreeReverseLexicographic)?)
        })?;
        let Some(&count) = shape.first() else { return Ok(None) };
        let count = count as usize;
        let (separating, rest) = groups[0].numerators.split_at(count + 1);
        let separating = Poly::from_dense(separating);
        let zeros = Self {
            denominator: separating.derivative(0),
            separating: separating.div_integer(&separating.content()),
            numerators: (0..variables)
                .map(|v| Poly::from_dense(&rest[v * count..][..count]))
                .gather(),
            eliminants: groups[1..]
                .iter()
                .map(|group| Poly::from_dense(&group.numerators))
                .gather(),
        };
        for poly in polys.iter().filter(|_| count > 0) {
            if !zeros.satisfy(poly)? {
                return Err(Error::NoConvergence { method: "the modular Gröbner basis" });
            }
        }
        Ok(Some(zeros))
    }

    /// Substitutes, clearing the denominator by Horner's rule over the degrees of the terms.
    fn satisfy(&self, poly: &Poly) -> Result<bool> {
        let degree = (0..poly.len()).map(|term| poly.term_degree(term)).max().unwrap_or(0);
        let (mut total, mut exponents) = (Poly::zero(1), vec![0; poly.variables()]);
        for level in 0..=degree {
            total = total.mul(&self.denominator)?;
            for term in (0..poly.len()).filter(|&term| poly.term_degree(term) == level) {
                budget::poll()?;
                poly.exponents(term, &mut exponents);
                let mut product = Poly::constant(1, Integer::ONE);
                for (numerator, &k) in self.numerators.iter().zip(&exponents).filter(|p| *p.1 > 0) {
                    product = product.mul(&numerator.pow(k)?)?;
                }
                total = total.add(&product.scale(&poly.coefficient(term)));
            }
        }
        Ok(total.try_divide(&self.separating)?.is_some())
    }
}
