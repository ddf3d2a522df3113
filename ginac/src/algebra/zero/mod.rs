//! Deciding whether an expression is zero, before something is divided by it.
//!
//! The problem is undecidable in general, so there are three answers, and two of them need a proof:
//!
//! | Part         | Job                                                                       |
//! |--------------|---------------------------------------------------------------------------|
//! | `witness`    | Proves "not zero" by a point at which an enclosure of the value excludes 0 |
//! | `algebraic`  | Decides algebraic numbers, by a bound on how small they can be            |
//! | `basic_form` | Writes functions with `exp`, `log`, `tgamma` and `csgn`                   |
//! | `identity`   | Proves "zero" by the normal form of that                                  |
//! | `sign`       | The signs of a constant's real and imaginary part                         |
//! | `estimate`   | What ball arithmetic tells about a constant                               |

mod algebraic;
mod basic_form;
mod estimate;
mod identity;
mod sign;
mod witness;

use crate::expr::{Constant, Ex, Symbol};
use crate::{Error, Result};
pub(crate) use sign::Part;
use witness::Witnesses;

/// What is known of an expression as a function of its symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// It is zero wherever it has a value, except perhaps where a step jumps.
    Zero,
    /// It is not zero somewhere. A function without numerical values counts as an arbitrary one.
    Nonzero,
    Undecided,
}

/// The result of an attempt that may fail at a pole or a limit without harm.
fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is_interruption() => Err(error),
        result => Ok(result.ok()),
    }
}

fn undecided(ex: &Ex) -> Error {
    Error::Undecided { term: ex.brief() }
}

impl Ex {
    /// Tells whether this is zero for all values of its symbols, as `tan(t)*cos(t) - sin(t)` is.
    /// Fails with [`Error::Undecided`] if neither answer can be proved.
    pub(crate) fn vanishes(&self) -> Result<bool> {
        match self.test_for_zero()? {
            Verdict::Undecided => Err(undecided(self)),
            verdict => Ok(verdict == Verdict::Zero),
        }
    }

    /// As [`Ex::vanishes`], for a caller to whom a zero that stays hidden does no harm.
    pub(crate) fn is_proved_zero(&self) -> Result<bool> {
        if let Some(verdict) = self.evident_verdict() {
            return Ok(verdict == Verdict::Zero);
        }
        Ok(!Witnesses::new(self)?.first_try()? && identity::decide(self)? == Verdict::Zero)
    }

    /// As [`Ex::vanishes`], for a neighbourhood of a `point`. The values of `nearby` are some that
    /// this takes there.
    pub(crate) fn vanishes_near(&self, point: (Symbol, &Ex), nearby: &Ex) -> Result<bool> {
        let mut witnesses = Witnesses::new(nearby)?;
        if witnesses.first_try()? {
            return Ok(false);
        }
        match identity::decide_near(self, point)? {
            Verdict::Undecided if !witnesses.search()? => Err(undecided(self)),
            verdict => Ok(verdict == Verdict::Zero),
        }
    }

    /// Tells whether no value other than zero is found. That is a test, and no proof.
    #[cfg(feature = "solvers")]
    pub(crate) fn seems_to_vanish(&self) -> Result<bool> {
        if let Some(verdict) = self.evident_verdict() {
            return Ok(verdict == Verdict::Zero);
        }
        let mut witnesses = Witnesses::new(self)?;
        Ok(!witnesses.first_try()? && !witnesses.search()?)
    }

    /// Fails only if it is interrupted.
    pub(crate) fn test_for_zero(&self) -> Result<Verdict> {
        if let Some(verdict) = self.evident_verdict() {
            return Ok(verdict);
        }
        let mut witnesses = Witnesses::new(self)?;
        if witnesses.first_try()? {
            return Ok(Verdict::Nonzero);
        }
        match identity::decide(self)? {
            Verdict::Undecided if witnesses.search()? => Ok(Verdict::Nonzero),
            verdict => Ok(verdict),
        }
    }

    /// Symbols and `Pi` satisfy no polynomial equation.
    fn evident_verdict(&self) -> Option<Verdict> {
        let pi = Ex::from(Constant::PI);
        let is_variable = |ex: &Ex| ex.as_symbol().is_some() || *ex == pi;
        let is_plain = |monomial: &Ex| monomial.factors().all(|(base, _)| is_variable(base));
        let is_evident = self.terms().all(|(monomial, _)| is_plain(monomial)) || self.is_nonzero();
        is_evident.then(|| if self.is_zero() { Verdict::Zero } else { Verdict::Nonzero })
    }
}
