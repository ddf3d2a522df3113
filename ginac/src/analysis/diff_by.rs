//! The derivative by a call, which is taken for an independent variable.

use crate::expr::{Domain, Ex, Head, Info, Symbol, View};
use crate::{Error, PatternOptions, Result};

impl Ex {
    /// Returns the partial derivative by `variable`: a symbol, a call such as `q(t)`, or an abstract
    /// derivative such as `D[0](q)(t)`.
    ///
    /// All other calls are held fixed, the derivatives of `q(t)` too, as Lagrange's equations need.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] for any other `variable`, and for a call of `exp`, whose powers
    ///   are other calls.
    /// - Those of [`Ex::diff`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// declare_function! { fn q(t); }
    ///
    /// sym!(t, m, k);
    /// let (x, v) = (q(t), q(t).diff(t)?);
    /// let lagrangian = expr!(m*v^2/2 - k*x^2/2);
    /// assert_eq!(lagrangian.diff_by(&v)?, expr!(m*v));
    /// assert_eq!(lagrangian.diff_by(&x)?, expr!(-k*x));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn diff_by(&self, variable: impl Into<Ex>) -> Result<Ex> {
        self.diff_by_part(&Ex::from_argument(variable)?)
    }

    fn diff_by_part(&self, variable: &Ex) -> Result<Ex> {
        let is_call = match variable.view() {
            View::Symbol(symbol) => return self.diff(symbol),
            View::Compound(Head::Call(function), _) => !function.definition().exponential,
            View::Compound(Head::Derivative(..), _) => true,
            _ => false,
        };
        if !is_call || !variable.commutes() {
            return Err(Error::invalid_argument(format!(
                "cannot differentiate by {}: give a symbol, a call such as q(t), or its derivative",
                variable.brief()
            )));
        }
        let domains = [(Info::Positive, Domain::Positive), (Info::Real, Domain::Real)];
        let domain = domains.into_iter().find(|(flag, _)| variable.info(*flag));
        let stand_in = Symbol::unique_in("u", domain.map_or(Domain::Complex, |found| found.1));
        let literally = PatternOptions::new().no_pattern();
        let derivative = self.subs_with([(variable, stand_in)], literally)?.diff(stand_in)?;
        derivative.subs_with([(stand_in, variable)], literally)
    }
}
