//! Gröbner bases of expressions.

use super::numerical::is_zero;
use super::{check::Equations, check_unknowns};
use crate::algebra::simplify::Ring;
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::kernel::poly::Poly;
use crate::kernel::poly::groebner::{MonomialOrder, basis, parametric_basis};
use crate::{Error, Result};

/// Returns the reduced Gröbner basis of the ideal that `polynomials` generate, ascending by leading
/// monomial. An equation stands for the difference of its sides.
///
/// Each member has no common factor in its coefficients, and no fraction. Whatever is not among the
/// `variables` is a generic parameter. Without parameters the basis is found modulo primes, and
/// returned once a further prime, chosen by a hash of the input, confirms it.
///
/// # Errors
///
/// - [`Error::NotPolynomial`] if something is no polynomial in the variables, or has a float.
/// - [`Error::InvalidArgument`] if a variable is named twice.
/// - [`Error::Limit`] if a degree or a matrix is too large.
///
/// # Examples
///
/// ```
/// use ginac::{MonomialOrder, expr, groebner_basis, sym};
///
/// sym!(t, x, y);
/// let cusp = [expr!(x - t^2), expr!(y - t^3)];
/// let basis = groebner_basis(cusp, [t, x, y], MonomialOrder::Lexicographic)?;
/// assert_eq!(basis[0], expr!(x^3 - y^2));
/// # Ok::<(), ginac::Error>(())
/// ```
pub fn groebner_basis(
    polynomials: impl IntoIterator<Item = impl Into<Ex>>,
    variables: impl AsRef<[Symbol]>,
    order: MonomialOrder,
) -> Result<Vec<Ex>> {
    basis_of(&Ex::from_arguments::<Vec<_>>(polynomials)?, variables.as_ref(), order)
}

fn basis_of(polynomials: &[Ex], variables: &[Symbol], order: MonomialOrder) -> Result<Vec<Ex>> {
    check_unknowns(variables)?;
    let polynomials = Equations::new(polynomials, variables)?.differences;
    let symbols = Vec::from_iter(variables.iter().map(Ex::from));
    if let Some(term) =
        polynomials.iter().find_map(|p| symbols.iter().find_map(|x| p.non_polynomial_part(x)))
    {
        return Err(Error::NotPolynomial { term: term.brief() });
    }
    // Read first, the symbols become the first variables of the ring.
    let (ring, values) = Ring::of(&Vec::from_iter(symbols.iter().chain(&polynomials)))?;
    ring.require_exact()?;
    let polys = Vec::from_iter(values.into_iter().skip(symbols.len()).map(|value| value.numer));
    let is_independent = ring.is_independent();
    let vanishes =
        |poly: &Poly| Ok(!is_independent && !poly.is_constant() && is_zero(&ring.write(poly)?)?);
    let members = match ring.count() == symbols.len() {
        true => basis(&polys, ring.count(), order)?,
        false => parametric_basis(&polys, symbols.len(), order, &vanishes)?,
    };
    members.iter().map(|member| ring.write(member)).gather()
}
