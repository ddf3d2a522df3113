//! Factoring over the rationals.

use super::factored::Factored;
use super::polynomial::over_rationals;
use super::powers::Powers;
use crate::expr::{Ex, Info, Memo, SumBuilder};
use crate::{Error, Limit, Result};

/// The factored form of a sum, or `None` if it is not a polynomial over the rationals.
#[inline(never)]
fn factor_sum(sum: &Ex) -> Result<Option<Ex>> {
    let (variables, [value]) = match over_rationals([sum]) {
        Err(Error::NotPolynomial { .. }) => return Ok(None),
        read => read?,
    };
    let mut numer = Powers::default();
    for power in value.numer.iter() {
        numer.push_factors(power.base.poly().factor()?, &power.exponent);
    }
    // What is irreducible in `x^k` need not be so in `x`.
    for poly in numer.iter().map(|power| power.base.poly()).filter(|poly| poly.len() > 1) {
        let mut degrees = poly.degrees().into_iter().zip(variables.atoms());
        if degrees.any(|(degree, atom)| degree > 0 && !atom.unit.is_one()) {
            return Err(Error::Limit(Limit::Degree));
        }
    }
    variables.write(&Factored { numer, ..value }).map(Some)
}

fn factor_bases(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    memo.once(ex, |memo| {
        if ex.is_product() {
            return ex.map_children(|base| factor_bases(base, memo));
        }
        let factored = if ex.is_sum() { factor_sum(ex)? } else { None };
        Ok(factored.unwrap_or_else(|| ex.clone()))
    })
}

fn factor_everywhere(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    memo.once(ex, |memo| {
        if !ex.is_sum() {
            return ex.map_children(|child| factor_everywhere(child, memo));
        }
        if ex.as_packed().is_some()
            && let Some(factored) = factor_sum(ex)?
        {
            return Ok(factored);
        }
        let (mut polynomial, mut total) = (SumBuilder::new(), SumBuilder::new());
        for (monomial, coefficient) in ex.terms() {
            if coefficient.is_rational() && monomial.info(Info::RationalPolynomial) {
                polynomial.add_term(monomial.clone(), coefficient.clone());
            } else {
                total.add_scaled(factor_everywhere(monomial, memo)?, coefficient.clone())?;
            }
        }
        total.add(&polynomial.finish().factor()?);
        Ok(total.finish())
    })
}

impl Ex {
    /// Returns a polynomial over the rationals as a product of powers of irreducible ones.
    ///
    /// In a product or a quotient, each factor that is such a polynomial is factored. Anything else
    /// stays as it is; see [`Ex::factor_all`].
    ///
    /// # Errors
    ///
    /// - [`Error::Limit`] if a degree or a polynomial is too large.
    /// - [`Error::DivisionByZero`] if a denominator expands to zero.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^3/2 - y^3/2).factor()?, expr!((x - y)*(x^2 + x*y + y^2)/2));
    /// assert_eq!(expr!(x^2 - 2).factor()?, expr!(x^2 - 2));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Ex> {
        factor_bases(self, &mut Memo::default())
    }

    /// Factors everywhere: in arguments, exponents, lists and objects too. Of a sum that is not a
    /// polynomial, the terms that are get factored together.
    ///
    /// # Errors
    ///
    /// As [`Ex::factor`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// let product = expr!((x - 1)*(x + 1));
    /// assert_eq!(expr!(x^2 - 1 + sin(x^2 - 1)).factor_all()?, expr!(product + sin(product)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn factor_all(&self) -> Result<Ex> {
        factor_everywhere(self, &mut Memo::default())
    }
}
