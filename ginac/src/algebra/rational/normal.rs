//! The normal form: one fraction in lowest terms.

use super::piece::{Piece, packed_form};
use super::variables::{Roots, Survey, Variables};
use crate::Result;
use crate::budget::stoppable;
use crate::expr::{Ex, Memo, ProductBuilder, View};

/// The results so far of one normalisation.
#[derive(Default)]
pub(super) struct Normalizer {
    normal: Memo<Ex>,
    prepared: Memo<Ex>,
}

impl Normalizer {
    fn normal(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.address().is_none() {
            return Ok(ex.clone());
        }
        Memo::once_in(self, |this| &mut this.normal, ex, |this| cancel(&this.prepare(ex)?))
    }

    /// Brings what is inside the atoms to normal form, so that equal atoms are seen to be equal.
    pub fn prepare(&mut self, ex: &Ex) -> Result<Ex> {
        let has_only_leaves = packed_form(ex)
            .is_some_and(|packed| packed.atoms().iter().all(|atom| atom.base.address().is_none()));
        if ex.address().is_none() || has_only_leaves {
            return Ok(ex.clone());
        }
        Memo::once_in(self, |this| &mut this.prepared, ex, |this| this.prepare_node(ex))
    }

    fn prepare_node(&mut self, ex: &Ex) -> Result<Ex> {
        match ex.view() {
            View::Compound(..) => ex.map_children(|operand| self.normal_operand(operand)),
            View::Monomial(factors) if factors.iter().any(|f| f.base.address().is_some()) => {
                let mut product = ProductBuilder::new();
                let mut changed = false;
                for (base, exponent) in ex.factors() {
                    let image =
                        match base.is_sum() && matches!(Piece::of(base, exponent)?, Piece::Sum) {
                            true => self.prepare(base)?,
                            false => self.normal_operand(base)?,
                        };
                    changed |= !image.is_same(base);
                    product.push_power(&image, exponent)?;
                }
                if changed { product.finish() } else { Ok(ex.clone()) }
            }
            _ => ex.map_children(|term| self.prepare(term)),
        }
    }

    /// An operand that is in normal form stays the node that it is, so what holds it is not rebuilt.
    fn normal_operand(&mut self, operand: &Ex) -> Result<Ex> {
        let normal = self.normal(operand)?;
        Ok(if normal == *operand { operand.clone() } else { normal })
    }
}

/// The normal form of a prepared expression.
#[inline(never)]
fn cancel(ex: &Ex) -> Result<Ex> {
    if !ex.is_sum() && !ex.is_product() {
        return Ok(ex.clone());
    }
    let survey = Survey::of([ex], Roots::Whole)?;
    if ex.is_sum() && survey.needs_only_expansion() {
        return ex.expand();
    }
    let variables = survey.into_variables()?;
    variables.write(&variables.reader().read(ex)?)
}

impl Ex {
    /// Returns this expression as one fraction whose numerator and denominator are coprime.
    ///
    /// Calls, roots, floats and other parts that are not rational count as variables, once their
    /// own operands are normalised. Whole powers of one such part are recognised: `exp(2*x)` and
    /// `exp(x)`, `x` and `sqrt(x)`, `x^(2*a)` and `x^a`. Lists, relations and objects are
    /// normalised operand by operand.
    ///
    /// Sums are multiplied out; products and denominators keep their factors. A rational function
    /// that is zero always becomes `0`.
    ///
    /// # Errors
    ///
    /// - [`Error::DivisionByZero`](crate::Error::DivisionByZero) if a denominator turns out to be
    ///   zero, and [`Error::Pole`](crate::Error::Pole) if an argument turns out to be a pole.
    /// - [`Error::Limit`](crate::Error::Limit) if a polynomial is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(1/x + 1/y).normal()?, expr!((x + y)/(x*y)));
    /// assert_eq!(expr!((exp(2*x) - 1)/(exp(x) - 1)).normal()?, expr!(exp(x) + 1));
    /// assert_eq!(expr!(1/(x*(x + 1) - x^2 - x)).normal(), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn normal(&self) -> Result<Ex> {
        stoppable(|| Normalizer::default().normal(self))
    }

    /// Returns the numerator and the denominator of the [normal form](Ex::normal).
    ///
    /// Neither has a fraction as a coefficient, and the denominator starts with a positive term.
    ///
    /// # Errors
    ///
    /// As [`Ex::normal`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x/2 + 1/y).numer_denom()?, (expr!(x*y + 2), expr!(2*y)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn numer_denom(&self) -> Result<(Ex, Ex)> {
        let prepared = Normalizer::default().prepare(self)?;
        if let Some(number) = prepared.as_number() {
            return Ok((number.numer().into(), number.denom().into()));
        }
        let variables = Variables::of([&prepared])?;
        variables.write_fraction(&variables.reader().read(&prepared)?)
    }

    /// Returns the first part of [`Ex::numer_denom`].
    ///
    /// # Errors
    ///
    /// As [`Ex::normal`].
    pub fn numer(&self) -> Result<Ex> {
        Ok(self.numer_denom()?.0)
    }

    /// Returns the second part of [`Ex::numer_denom`].
    ///
    /// # Errors
    ///
    /// As [`Ex::normal`].
    pub fn denom(&self) -> Result<Ex> {
        Ok(self.numer_denom()?.1)
    }
}
