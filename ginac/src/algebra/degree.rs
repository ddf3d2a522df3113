//! The highest and lowest power in which something occurs.

use std::cmp::Ordering;

use super::disguise::Variable;
use crate::expr::{Ex, Factor, Flow, Head, Memo, View};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result};

/// Finds one end of the range of exponents.
struct Extreme<'a> {
    variable: Variable<'a>,
    /// `Greater` for the degree, `Less` for the low degree.
    end: Ordering,
    memo: Memo<Reach>,
}

#[derive(Clone)]
struct Reach {
    exponent: Number,
    /// A sum that holds the variable is a factor, so the extreme term may cancel with another.
    is_folded: bool,
    occurs: bool,
}

impl Reach {
    const ABSENT: Self = Self { exponent: Number::ZERO, is_folded: false, occurs: false };
    const ONCE: Self = Self { exponent: Number::ONE, is_folded: false, occurs: true };
}

impl Extreme<'_> {
    fn of(&mut self, ex: &Ex) -> Result<Reach> {
        if ex == self.variable.ex {
            return Ok(Reach::ONCE);
        }
        if !ex.may_hold(self.variable.ex) {
            return Ok(Reach::ABSENT);
        }
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.of_node(ex))
    }

    fn of_node(&mut self, ex: &Ex) -> Result<Reach> {
        match ex.view() {
            View::Sum(_) => {
                let (reach, may_cancel) = self.of_sum(ex)?;
                // Expanding would dissolve a variable that is itself a sum.
                if !may_cancel || self.variable.ex.is_sum() {
                    return Ok(reach);
                }
                let (expanded, _) = self.of_sum(&ex.expand()?)?;
                Ok(expanded)
            }
            View::Scaled(term, _) => self.of(term),
            View::Monomial(_) => self.of_product(ex, ex.factors()),
            View::Compound(Head::NoncommutativeProduct, factors) => {
                self.of_product(ex, factors.iter().flat_map(Ex::factors))
            }
            View::Compound(Head::Power, [base, _]) if self.of(base)?.occurs => {
                Err(Error::NotPolynomial { term: ex.brief() })
            }
            _ if self.variable.is_reciprocal(ex) => {
                Ok(Reach { exponent: Number::MINUS_ONE, ..Reach::ONCE })
            }
            _ => Ok(Reach::ABSENT),
        }
    }

    /// Also tells whether several terms reach the extreme, and may cancel there unseen.
    fn of_sum(&mut self, sum: &Ex) -> Result<(Reach, bool)> {
        let mut extreme: Option<Reach> = None;
        let (mut is_tied, mut occurs) = (false, false);
        for (monomial, _) in sum.terms() {
            let reach = self.of(monomial)?;
            occurs |= reach.occurs;
            match &mut extreme {
                Some(best) if reach.exponent == best.exponent => {
                    is_tied = true;
                    best.is_folded |= reach.is_folded;
                }
                Some(best) if reach.exponent.cmp(&best.exponent) != self.end => {}
                _ => (extreme, is_tied) = (Some(reach), false),
            }
        }
        let reach = Reach { occurs, ..extreme.unwrap_or(Reach::ABSENT) };
        let may_cancel = is_tied && reach.is_folded;
        Ok((reach, may_cancel))
    }

    fn of_product<'e>(
        &mut self,
        product: &Ex,
        factors: impl Iterator<Item = (&'e Ex, &'e Number)>,
    ) -> Result<Reach> {
        let mut total = Reach::ABSENT;
        for (base, exponent) in factors {
            if let Some((power, _)) = self.variable.power_in(base, exponent)
                && power.is_integer()
            {
                (total.exponent, total.occurs) = (total.exponent + power, true);
                continue;
            }
            let reach = self.of(base)?;
            if reach.occurs {
                if !exponent.is_integer() {
                    return Err(Error::NotPolynomial { term: product.brief() });
                }
                total.exponent += reach.exponent.try_mul(exponent)?;
                total.is_folded |= base.is_sum();
                total.occurs = true;
            }
        }
        Ok(total)
    }
}

fn small(degree: &Number) -> Result<i64> {
    degree.to_i64().ok_or(Error::Limit(Limit::Degree))
}

impl Ex {
    fn extreme_exponent(&self, variable: &Ex, end: Ordering) -> Result<Number> {
        let polynomial = self.as_polynomial_in(variable)?;
        let variable = Variable::new(variable);
        Ok(Extreme { variable, end, memo: Memo::default() }.of(&polynomial)?.exponent)
    }

    /// The expression itself, unless it is an object whose class offers a polynomial.
    pub(super) fn as_polynomial_in(&self, variable: &Ex) -> Result<Ex> {
        let offered = self.as_object().map_or(Ok(None), |object| object.polynomial(variable))?;
        Ok(offered.unwrap_or_else(|| self.clone()))
    }

    /// Returns the highest power of `variable`, which may be a symbol, a call or any other base.
    ///
    /// The expression need not be expanded. Zero has degree 0, a quotient has the difference of the
    /// degrees, and the arguments of functions do not count. A coefficient counts as it stands, so
    /// expand first if one may be zero in disguise, as in `(a + b)*x - a*x - b*x`.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`] if `variable` stands under an exponent that is no integer.
    /// - [`Error::Limit`] if the degree needs [`Ex::big_degree`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let p = expr!((x + y)^3 - x^3 + 1/x);
    /// assert_eq!((p.degree(x)?, p.ldegree(x)?), (2, -1));
    /// assert!(expr!(sqrt(x)).degree(x).is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn degree(&self, variable: impl Into<Ex>) -> Result<i64> {
        small(&self.big_degree(variable)?)
    }

    /// Returns the lowest power of `variable`.
    ///
    /// # Errors
    ///
    /// As [`Ex::degree`].
    pub fn ldegree(&self, variable: impl Into<Ex>) -> Result<i64> {
        small(&self.big_ldegree(variable)?)
    }

    /// Returns [`Ex::degree`] as an integer of any size.
    ///
    /// # Errors
    ///
    /// [`Error::NotPolynomial`] if `variable` stands under an exponent that is no integer.
    pub fn big_degree(&self, variable: impl Into<Ex>) -> Result<Number> {
        self.extreme_exponent(&variable.into(), Ordering::Greater)
    }

    /// Returns [`Ex::ldegree`] as an integer of any size.
    ///
    /// # Errors
    ///
    /// As [`Ex::big_degree`].
    pub fn big_ldegree(&self, variable: impl Into<Ex>) -> Result<Number> {
        self.extreme_exponent(&variable.into(), Ordering::Less)
    }

    /// Tells whether this is a polynomial in `variables`, which is one variable or a list of them.
    /// The coefficients may be anything else.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert!(expr!(x*y*sin(y)).is_polynomial(x));
    /// assert!(!expr!(x*y*sin(y)).is_polynomial([x, y]));
    /// ```
    pub fn is_polynomial(&self, variables: impl Into<Ex>) -> bool {
        variables
            .into()
            .entries()
            .iter()
            .all(|variable| self.non_polynomial_part(variable).is_none())
    }

    /// A part that keeps this from being a polynomial in `variable`.
    pub(crate) fn non_polynomial_part(&self, variable: &Ex) -> Option<Ex> {
        let (mut fault, stored) = (None, Variable::new(variable));
        let is_at_fault = |factor: &&Factor| {
            !factor.exponent.is_positive_integer()
                && (factor.base.contains(variable)
                    || stored
                        .power_in(&factor.base, &factor.exponent)
                        .is_some_and(|(k, _)| k.is_negative()))
        };
        self.search(|ex| {
            if ex == variable || !ex.may_hold(variable) {
                return Flow::Skip;
            }
            fault = match ex.view() {
                View::Monomial(factors) => {
                    factors.iter().find(is_at_fault).map(|factor| factor.to_ex())
                }
                View::Compound(Head::NoncommutativeProduct, _) => None,
                View::Compound(..) if ex.contains(variable) || stored.is_reciprocal(ex) => {
                    Some(ex.clone())
                }
                View::Compound(..) => return Flow::Skip,
                _ => None,
            };
            if fault.is_some() { Flow::Stop } else { Flow::Descend }
        });
        fault
    }
}
