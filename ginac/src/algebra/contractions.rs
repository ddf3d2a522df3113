//! Contractions as atoms, for algorithms that take every factor for a variable.
//!
//! Those would turn `1/(p~mu*p.mu)` into `1/p~mu * 1/p.mu`, and `(A.i*B.i + 1)^2` into a sum in
//! which `i` occurs four times. So each contraction is wrapped in an object while they work.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::Result;
use crate::compact::Set;
use crate::expr::indices::IndexScopes;
use crate::expr::{Algebraic, Ex, Factor, Memo, Output, Precedence, ProductBuilder, View};

/// A product of commuting factors that sums over an index, as one atom.
#[derive(Clone, Debug)]
struct Wrapped(Ex);

impl Algebraic for Wrapped {
    const NAME: &'static str = "contraction";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        std::iter::once(&self.0)
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        std::iter::once(&mut self.0)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        fmt::write(out, format_args!("{}", self.0))
    }

    fn precedence(&self) -> Precedence {
        Precedence::Product
    }
}

/// The contractions that one computation has wrapped. It leaves those of an outer one alone.
#[derive(Clone, Default)]
pub(crate) struct Contractions(Set<Ex>);

impl Contractions {
    /// Returns `ex` with its contractions wrapped.
    #[inline]
    pub fn wrap(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.has_indices() { self.wrap_those(ex, &|_| true) } else { Ok(ex.clone()) }
    }

    /// Returns `ex` with those of its contractions wrapped that are `chosen`.
    pub fn wrap_those(&mut self, ex: &Ex, chosen: &dyn Fn(&Ex) -> bool) -> Result<Ex> {
        Wrapping { made: &mut self.0, chosen, memo: Memo::default() }.wrap(ex)
    }

    /// Undoes the wrapping in a result. Contractions that have met get dummy indices of their own.
    pub fn unwrap(&self, ex: Ex) -> Result<Ex> {
        if self.0.is_empty() { Ok(ex) } else { self.unwrap_in(&ex, &mut Memo::default()) }
    }

    fn unwrap_in(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        match ex.downcast_ref::<Wrapped>() {
            Some(Wrapped(contraction)) if self.0.contains(ex) => Ok(contraction.clone()),
            _ if !ex.has_indices() => Ok(ex.clone()),
            _ => memo.once(ex, |memo| ex.map_children(|child| self.unwrap_in(child, memo))),
        }
    }
}

struct Wrapping<'a> {
    made: &'a mut Set<Ex>,
    chosen: &'a dyn Fn(&Ex) -> bool,
    memo: Memo<Ex>,
}

impl Wrapping<'_> {
    fn wrap(&mut self, ex: &Ex) -> Result<Ex> {
        let is_atom = || ex.base_and_indices().is_some() || ex.downcast_ref::<Wrapped>().is_some();
        if !ex.has_indices() || is_atom() {
            return Ok(ex.clone());
        }
        let wrap_node = |this: &mut Self| match ex.view() {
            View::Monomial(factors) if ex.commutes() && ex.is_contraction()? => {
                this.wrap_contraction(factors)
            }
            _ => ex.map_children(|child| this.wrap(child)),
        };
        Memo::once_in(self, |this| &mut this.memo, ex, wrap_node)
    }

    fn wrap_contraction(&mut self, factors: &[Factor]) -> Result<Ex> {
        let (mut contraction, mut rest) = (ProductBuilder::new(), ProductBuilder::new());
        let mut has_sums = false;
        for factor in factors {
            if !IndexScopes::default().free(&factor.base)?.is_empty() {
                has_sums |= factor.is_power_of_sum();
                contraction.push_factor(factor.clone())?;
            } else {
                rest.push_power(&self.wrap(&factor.base)?, &factor.exponent)?;
            }
        }
        let mut image = contraction.finish()?;
        if has_sums {
            image = self.wrap(&image.expand()?)?;
        } else if (self.chosen)(&image) {
            image = Ex::from_object_as_is(Wrapped(image));
            self.made.insert(image.clone());
        }
        rest.finish()?.times(&image)
    }
}
