//! The highest and lowest power in which something occurs.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::disguise::Variable;
use crate::expr::{Ex, Factor, Flow, Head, Memo, PackedSum, View};
use crate::kernel::number::{Number, PrimeField};
use crate::{Error, Limit, Result};

/// Finds one end of the range of exponents.
struct Extreme<'a> {
    variable: Variable<'a>,
    /// `Greater` for the degree, `Less` for the low degree.
    end: Ordering,
    memo: Memo<Reach>,
    residues: Memo<Option<u64>>,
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
                if self.variable.ex.as_symbol().is_some()
                    && is_nested(ex)
                    && self.residue(ex)?.is_some()
                {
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

    /// The coefficient of the extreme power modulo a prime, with arbitrary values for the other
    /// symbols, unless it is zero or not rational in them. A residue proves that the extreme terms
    /// do not cancel, which spares expanding a deep graph.
    fn residue(&mut self, ex: &Ex) -> Result<Option<u64>> {
        Memo::once_in(self, |this| &mut this.residues, ex, |this| this.residue_of_node(ex))
    }

    fn residue_of_node(&mut self, ex: &Ex) -> Result<Option<u64>> {
        let mut total = 1;
        match ex.view() {
            _ if ex == self.variable.ex || ex.is_one() => {}
            View::Symbol(symbol) => total = FIELD.reduce(FxBuildHasher.hash_one(symbol.name())),
            View::Sum(_) | View::Scaled(..) => {
                let extreme = self.of_sum(ex)?.0.exponent;
                total = 0;
                for (monomial, coefficient) in ex.terms() {
                    if self.of(monomial)?.exponent == extreme {
                        let both = self.residue(monomial)?.zip(residue_of_number(coefficient));
                        let Some((a, b)) = both else { return Ok(None) };
                        total = FIELD.add(total, FIELD.mul(a, b));
                    }
                }
            }
            View::Monomial(factors) => {
                for factor in factors {
                    let both = self.residue(&factor.base)?.zip(factor.exponent.to_i64());
                    let Some((base, n)) = both else { return Ok(None) };
                    let base = if n < 0 { FIELD.inv(base) } else { base };
                    total = FIELD.mul(total, FIELD.pow(base, n.unsigned_abs()));
                }
            }
            _ => return Ok(None),
        }
        Ok((total != 0).then_some(total))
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

/// Tells whether a sum that is a factor in `sum` has a sum as a factor itself.
fn is_nested(sum: &Ex) -> bool {
    fn inner_sums(ex: &Ex) -> impl Iterator<Item = &Ex> {
        ex.terms()
            .flat_map(|term| term.0.factors())
            .map(|factor| factor.0)
            .filter(|base| base.is_sum())
    }
    inner_sums(sum).any(|inner| inner_sums(inner).next().is_some())
}

/// The field of the residues, modulo the Mersenne prime `2^61 - 1`.
const FIELD: PrimeField = PrimeField::new((1 << 61) - 1);

/// A float counts as the binary fraction that it stores.
fn residue_of_number(number: &Number) -> Option<u64> {
    let exact = number.to_exact().ok().filter(Number::is_rational)?;
    let denominator = FIELD.reduce_integer(&exact.denominator());
    let numerator = FIELD.reduce_integer(&exact.numer().to_integer()?);
    (denominator != 0).then(|| FIELD.div(numerator, denominator))
}

fn small(degree: &Number) -> Result<i64> {
    degree.to_i64().ok_or(Error::Limit(Limit::Degree))
}

impl Ex {
    fn extreme_exponent(&self, variable: &Ex, end: Ordering) -> Result<Number> {
        if let Some((packed, variable)) = self.packed_in(variable) {
            return Ok(packed.extreme_exponent(variable, end.is_lt()).into());
        }
        let polynomial = self.as_polynomial_in(variable)?;
        let variable = Variable::new(variable);
        Ok(Extreme { variable, end, memo: Memo::default(), residues: Memo::default() }
            .of(&polynomial)?
            .exponent)
    }

    /// The packed form of this sum and the number of `variable` in it, if that is a plain symbol there.
    pub(crate) fn packed_in(&self, variable: &Ex) -> Option<(&PackedSum, usize)> {
        let packed = self.as_packed()?;
        Some((packed, packed.variable(variable.as_symbol()?)?))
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
        self.extreme_exponent(&Ex::from_argument(variable)?, Ordering::Greater)
    }

    /// Returns [`Ex::ldegree`] as an integer of any size.
    ///
    /// # Errors
    ///
    /// As [`Ex::big_degree`].
    pub fn big_ldegree(&self, variable: impl Into<Ex>) -> Result<Number> {
        self.extreme_exponent(&Ex::from_argument(variable)?, Ordering::Less)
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
