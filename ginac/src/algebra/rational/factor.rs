//! Factoring over the rationals.

use super::factored::Factored;
use super::polynomial::over_rationals;
use super::powers::Powers;
use super::variables::Variables;
use crate::expr::{Atom, Ex, Info, Memo, SumBuilder, Task};
use crate::{Error, Limit, Result};

impl Variables {
    /// Splits each base of `product` into irreducible ones.
    pub fn irreducible(&self, product: &Powers) -> Result<Powers> {
        let mut result = Powers::default();
        for power in product.iter() {
            result.push_factors(power.base.poly().factor()?, &power.exponent);
        }
        // What is irreducible in `x^k` need not be so in `x`.
        let is_deflated = |atom: &Atom| atom.unit.is_integer() && !atom.unit.is_one();
        for poly in result.iter().map(|power| power.base.poly()).filter(|poly| poly.len() > 1) {
            let mut degrees = poly.degrees().into_iter().zip(self.atoms());
            if degrees.any(|(degree, atom)| degree > 0 && is_deflated(atom)) {
                return Err(Error::Limit(Limit::Degree));
            }
        }
        Ok(result)
    }

    fn write_factors(&self, value: Factored) -> Result<Ex> {
        let (numer, denom) = (self.irreducible(&value.numer)?, self.irreducible(&value.denom)?);
        self.write(&Factored { numer, denom, ..value })
    }
}

/// The factored form of a sum, or `None` if it is not a polynomial over the rationals.
#[inline(never)]
fn factor_sum(sum: &Ex) -> Result<Option<Ex>> {
    match over_rationals([sum]) {
        Ok((variables, [value])) => variables.write_factors(value).map(Some),
        Err(Error::NotPolynomial { .. }) => Ok(None),
        Err(error) => Err(error),
    }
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
    /// stays as it is; see [`Ex::factor_all`] and [`Ex::factor_over_atoms`].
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

    /// Factors with calls, roots, constants and floats as variables, as [`Ex::normal`] takes them.
    ///
    /// Fractions are put over one denominator, which is factored too. The arguments of calls stay
    /// as they are, and no identity such as `sin(x)^2 + cos(x)^2 = 1` or `I^2 = -1` is used. A lone
    /// `exp(2*x)` is a variable, not a square. Lists, relations and matrices go entry by entry.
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
    /// sym!(a, x);
    /// let f = expr!(a*sin(x)^2 - a*Pi^2);
    /// assert_eq!(f.factor_over_atoms()?, expr!(a*(sin(x) - Pi)*(sin(x) + Pi)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn factor_over_atoms(&self) -> Result<Ex> {
        if self.is_container() {
            return Task::new("factor_over_atoms", 0)
                .once(self, || self.map_children(Ex::factor_over_atoms));
        }
        if !self.is_sum() && !self.is_product() {
            return Ok(self.clone());
        }
        let variables = Variables::of([self])?;
        variables.write_factors(variables.reader().read(self)?)
    }
}
