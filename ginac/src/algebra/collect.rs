//! Sorting an expression by the powers of a variable.

use std::rc::Rc;

use super::disguise::Variable;
use super::growth::HEAVY_WORK;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Factor, Head, Memo, ProductBuilder, SumBuilder, View, with_stack};
use crate::kernel::number::Number;
use crate::sort::sorted_entries;
use crate::{Error, Limit, Result};

/// (exponent, coefficient) pairs in ascending order, without zero coefficients.
type Powers = Rc<[(Number, Ex)]>;

#[derive(Default)]
struct PowersBuilder(Map<Number, SumBuilder>);

impl PowersBuilder {
    fn at(&mut self, exponent: Number) -> &mut SumBuilder {
        self.0.entry(exponent).or_default()
    }

    fn finish(self) -> Powers {
        let finished =
            sorted_entries(self.0).into_iter().map(|(exponent, sum)| (exponent, sum.finish()));
        finished.filter(|(_, coefficient)| !coefficient.is_zero()).gather()
    }
}

/// Splits expressions by the powers of one variable. Sums that are factors are distributed;
/// whatever else holds the variable, such as `sin(x)` or `1/(x + 1)`, is part of a coefficient.
struct Splitter<'a> {
    variable: &'a Ex,
    stored: Variable<'a>,
    /// Whether `(x + 1)^3` is expanded. If not, it too is part of a coefficient.
    opens_powers: bool,
    /// What is being split, until the work is large enough to repay a look at its growth.
    unchecked: Option<Ex>,
    memo: Memo<Powers>,
}

impl<'a> Splitter<'a> {
    fn new(variable: &'a Ex, opens_powers: bool) -> Self {
        Self {
            variable,
            stored: Variable::new(variable),
            opens_powers,
            unchecked: None,
            memo: Memo::default(),
        }
    }

    fn split_whole(&mut self, ex: &Ex) -> Result<Powers> {
        self.unchecked = Some(ex.clone());
        self.split(ex)
    }

    fn check_growth(&mut self, factors: &[Powers]) -> Result<()> {
        let work: f64 = factors.iter().map(|powers| (powers.len() as f64).powi(2)).product();
        let Some(whole) = self.unchecked.take_if(|_| work >= HEAVY_WORK) else { return Ok(()) };
        whole.check_expansion(&|sum, exponent| {
            (self.opens_powers || exponent.is_one())
                && sum != self.variable
                && sum.contains(self.variable)
        })
    }

    fn split(&mut self, ex: &Ex) -> Result<Powers> {
        if ex == self.variable {
            return Ok(Rc::new([(Number::ONE, Ex::ONE)]));
        }
        let split_terms = |this: &mut Self| {
            if let Some((packed, variable)) = ex.packed_in(this.variable) {
                return Ok(packed.coefficients(variable).map(|(n, c)| (n.into(), c)).gather());
            }
            let mut powers = PowersBuilder::default();
            for (monomial, coefficient) in ex.terms() {
                this.add_term(monomial, coefficient, &mut powers)?;
            }
            Ok(powers.finish())
        };
        Memo::once_in(self, |this| &mut this.memo, ex, split_terms)
    }

    fn add_term(&mut self, monomial: &Ex, scale: &Number, out: &mut PowersBuilder) -> Result<()> {
        if monomial == self.variable {
            return out.at(Number::ONE).add_scaled(Ex::ONE, scale.clone());
        }
        if !monomial.may_hold(self.variable) {
            return out.at(Number::ZERO).add_scaled(monomial.clone(), scale.clone());
        }
        let _shared = monomial.share_bases();
        let mut exponent = Number::ZERO;
        let mut rest = ProductBuilder::new();
        let mut compound = Vec::new();
        for (base, own) in monomial.factors() {
            if let Some((power, content)) = self.stored.power_in(base, own) {
                if let Some(content) = content {
                    rest.push_number(&content.pow_integer(-&power)?)?;
                }
                exponent += power;
            } else if let Some(powers) = self.split_factor(base, own)? {
                compound.push(powers);
            } else {
                rest.push_factor(Factor { base: base.clone(), exponent: own.clone() })?;
            }
        }
        if compound.is_empty() {
            return out.at(exponent).add_scaled(rest.finish()?, scale.clone());
        }
        self.check_growth(&compound)?;
        let start: Powers = Rc::new([(exponent, rest.finish()?)]);
        let product =
            compound.iter().try_fold(start, |product, powers| convolve(&product, powers))?;
        product.iter().try_for_each(|(n, c)| out.at(n.clone()).add_scaled(c.clone(), scale.clone()))
    }

    /// The powers in `base^exponent`, unless it is all coefficient.
    fn split_factor(&mut self, base: &Ex, exponent: &Number) -> Result<Option<Powers>> {
        if !exponent.is_positive_integer() || !base.may_hold(self.variable) {
            return Ok(None);
        }
        let varies = |powers: &Powers| powers.iter().any(|(exponent, _)| !exponent.is_zero());
        let powers = match base.view() {
            View::Sum(_) if exponent.is_one() => self.split(base)?,
            // Expanding would dissolve a variable that is itself a sum.
            View::Sum(_) if self.opens_powers && !self.variable.is_sum() => {
                if !varies(&self.split(base)?) {
                    return Ok(None);
                }
                self.split(&base.power(exponent)?.expand()?)?
            }
            View::Compound(Head::NoncommutativeProduct, factors) if exponent.is_one() => {
                let one: Powers = Rc::new([(Number::ZERO, Ex::ONE)]);
                factors.iter().try_fold(one, |product, f| convolve(&product, &self.split(f)?))?
            }
            _ => return Ok(None),
        };
        Ok(Some(powers).filter(varies))
    }
}

fn convolve(left: &Powers, right: &Powers) -> Result<Powers> {
    let mut product = PowersBuilder::default();
    for (m, a) in left.iter() {
        for (n, b) in right.iter() {
            product.at(m + n).add(&a.times(b)?);
        }
    }
    Ok(product.finish())
}

/// Drops the terms of a sum that are products of symbols, with another power of the symbol `variable`.
fn terms_that_may_reach(ex: Ex, variable: &Ex, exponent: &Number) -> Ex {
    let Some(x) = variable.as_symbol().filter(|_| ex.is_sum()) else { return ex };
    let mut kept = SumBuilder::new();
    for (monomial, coefficient) in ex.terms() {
        let zero = Number::ZERO;
        let own = monomial.factors().try_fold(&zero, |own, (base, power)| {
            Some(if base.as_symbol()? == x { power } else { own })
        });
        if own.is_none_or(|own| own == exponent) {
            kept.add_term(monomial.clone(), coefficient.clone());
        }
    }
    kept.finish()
}

/// The entries of a list and of the lists in it; anything else is its own only entry.
fn flatten(variables: &Ex) -> Vec<&Ex> {
    let (mut flat, mut pending) = (Vec::new(), vec![variables]);
    while let Some(next) = pending.pop() {
        match next.as_list() {
            Some(entries) => pending.extend(entries.iter().rev()),
            None => flat.push(next),
        }
    }
    flat
}

fn collect_recursively(ex: &Ex, variables: &[&Ex]) -> Result<Ex> {
    let Some((variable, others)) = variables.split_first() else { return Ok(ex.clone()) };
    let mut sum = SumBuilder::new();
    for (exponent, coefficient) in Splitter::new(variable, false).split_whole(ex)?.iter() {
        let coefficient = with_stack(|| collect_recursively(coefficient, others))?;
        sum.add(&coefficient.times(&variable.power(exponent)?)?);
    }
    Ok(sum.finish())
}

impl Ex {
    /// Returns the coefficient of `variable^exponent`. The variable may be a symbol, a call or any
    /// other base, and the expression need not be expanded.
    ///
    /// What holds the variable other than polynomially, such as `sin(x)`, counts as coefficient.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::expand`], which is used on powers of sums.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let p = expr!((x + y)^2 + 3*x + sin(y)/x);
    /// assert_eq!(p.coeff(x, 1)?, expr!(2*y + 3));
    /// assert_eq!(p.tcoeff(x)?, expr!(sin(y)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn coeff(&self, variable: impl Into<Ex>, exponent: impl Into<Number>) -> Result<Ex> {
        let (variable, exponent) = (Ex::from_argument(variable)?, exponent.into());
        if let Some((packed, variable)) = self.packed_in(&variable) {
            return Ok(exponent.to_i64().map_or(Ex::ZERO, |n| packed.coefficient(variable, n)));
        }
        let polynomial =
            terms_that_may_reach(self.as_polynomial_in(&variable)?, &variable, &exponent);
        let powers = Splitter::new(&variable, true).split_whole(&polynomial)?;
        Ok(powers.iter().find(|(n, _)| *n == exponent).map_or(Ex::ZERO, |(_, c)| c.clone()))
    }

    /// Returns all coefficients of a polynomial in `variable`, from that of the power 0 up to the
    /// leading one. Each is expanded; zero has none.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`] if this is no polynomial in `variable`; it names the term.
    /// - [`Error::Limit`] for a degree past [`Limit::DenseDegree`], and as [`Ex::expand`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(s, a);
    /// assert_eq!(expr!(s*(s + a)^2).coeffs(s)?, [expr!(0), expr!(a^2), 2 * a, expr!(1)]);
    /// assert!(expr!(s + 1/s).coeffs(s).is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn coeffs(&self, variable: impl Into<Ex>) -> Result<Vec<Ex>> {
        let variable = Ex::from_argument(variable)?;
        let polynomial = self.as_polynomial_in(&variable)?.expand()?;
        if let Some(term) = polynomial.non_polynomial_part(&variable) {
            return Err(Error::NotPolynomial { term: term.brief() });
        }
        let mut coefficients = Vec::new();
        for (exponent, coefficient) in Splitter::new(&variable, false).split(&polynomial)?.iter() {
            let exponent = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
            Limit::DenseDegree.check(exponent)?;
            coefficients.resize(exponent as usize, Ex::ZERO);
            coefficients.push(coefficient.clone());
        }
        Ok(coefficients)
    }

    /// Returns the coefficient of the [highest power](Ex::degree) of `variable`.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::big_degree`] and [`Ex::coeff`].
    pub fn lcoeff(&self, variable: impl Into<Ex>) -> Result<Ex> {
        let variable = Ex::from_argument(variable)?;
        self.coeff(&variable, self.big_degree(&variable)?)
    }

    /// Returns the coefficient of the [lowest power](Ex::ldegree) of `variable`.
    ///
    /// # Errors
    ///
    /// As [`Ex::lcoeff`].
    pub fn tcoeff(&self, variable: impl Into<Ex>) -> Result<Ex> {
        let variable = Ex::from_argument(variable)?;
        self.coeff(&variable, self.big_ldegree(&variable)?)
    }

    /// Gathers like powers of a variable. Given a list, it gathers by the first, then each
    /// coefficient by the second, and so on.
    ///
    /// A power of a sum stays closed; [expand](Ex::expand) first to open it.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a number grows too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y, a, b);
    /// let p = expr!(a*x*y + b*x*y + x + a);
    /// assert_eq!(p.collect(x)?, expr!((a*y + b*y + 1)*x + a));
    /// assert_eq!(p.collect([x, y])?, expr!(((a + b)*y + 1)*x + a));
    /// assert_eq!(p.collect_distributed([x, y])?, expr!((a + b)*x*y + x + a));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn collect(&self, variables: impl Into<Ex>) -> Result<Ex> {
        collect_recursively(self, &flatten(&Ex::from_argument(variables)?))
    }

    /// Expands, and gathers like monomials in a list of variables.
    ///
    /// # Errors
    ///
    /// As [`Ex::expand`].
    pub fn collect_distributed(&self, variables: impl Into<Ex>) -> Result<Ex> {
        let mut terms = vec![(Ex::ONE, self.expand()?)];
        for variable in flatten(&Ex::from_argument(variables)?) {
            let mut splitter = Splitter::new(variable, false);
            for (monomial, cofactor) in std::mem::take(&mut terms) {
                for (exponent, coefficient) in splitter.split(&cofactor)?.iter() {
                    terms.push((monomial.times(&variable.power(exponent)?)?, coefficient.clone()));
                }
            }
        }
        terms.iter().map(|(monomial, coefficient)| coefficient.times(monomial)).sum()
    }
}
