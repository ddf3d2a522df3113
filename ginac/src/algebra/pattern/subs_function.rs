//! Replacing a function by a formula, in its calls and in its abstract derivatives.

use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, Function, Head, Memo, Symbol, View};
use crate::{Error, PatternOptions, Result, budget};

struct Replacement<'a> {
    function: Function,
    parameters: &'a [Symbol],
    body: Ex,
    /// The derivatives of the body, by the indices of the parameters.
    derivatives: Map<Box<[usize]>, Ex>,
    memo: Memo<Ex>,
}

impl Replacement<'_> {
    fn apply(&mut self, ex: &Ex) -> Result<Ex> {
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.apply_to_node(ex))
    }

    fn apply_to_node(&mut self, ex: &Ex) -> Result<Ex> {
        budget::poll()?;
        match ex.view() {
            View::Compound(Head::Call(own), arguments) if *own == self.function => {
                self.call(&[], arguments)
            }
            View::Compound(Head::Derivative(own, by), arguments) if *own == self.function => {
                self.call(by, arguments)
            }
            _ => ex.map_children(|child| self.apply(child)),
        }
    }

    /// The body, differentiated `by` some parameters, at the images of `arguments`.
    #[inline(never)]
    fn call(&mut self, by: &[usize], arguments: &[Ex]) -> Result<Ex> {
        let parameters = self.parameters;
        if arguments.len() != parameters.len() {
            return Err(misfit(self.function, arguments.len(), parameters));
        }
        if !self.derivatives.contains_key(by) {
            let derivative =
                by.iter().try_fold(self.body.clone(), |f, &i| f.diff(parameters[i]))?;
            self.derivatives.insert(by.into(), derivative);
        }
        let values = arguments.iter().map(|argument| self.apply(argument));
        let values = values.gather::<Result<Vec<_>>>()?;
        self.derivatives[by]
            .subs_with(parameters.iter().zip(values), PatternOptions::new().no_pattern())
    }
}

fn misfit(function: Function, count: impl std::fmt::Display, parameters: &[Symbol]) -> Error {
    Error::invalid_argument(format!(
        "{function} has {count} argument(s), but its replacement {} parameter(s)",
        parameters.len()
    ))
}

impl Ex {
    /// Replaces `function` by the one that maps `parameters` to `body`, in every call and every
    /// abstract derivative. Calls that `body` brings in are not replaced again.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if a parameter is repeated, or their number is not that of the
    ///   arguments.
    /// - Whatever differentiating or evaluating the result reports, such as a pole.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// declare_function! { fn u(x, t); }
    ///
    /// sym!(x, t, c);
    /// let wave = u(x, t).diff_n(t, 2)? - expr!(c^2)*u(x, t).diff_n(x, 2)?;
    /// assert_eq!(wave.subs_function(u::FUNCTION, [x, t], expr!(sin(x - c*t)))?, expr!(0));
    /// assert_eq!(u(2, t).subs_function(u::FUNCTION, [x, t], expr!(x*t))?, expr!(2*t));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn subs_function(
        &self,
        function: Function,
        parameters: impl AsRef<[Symbol]>,
        body: impl Into<Ex>,
    ) -> Result<Ex> {
        self.replace_function(function, parameters.as_ref(), Ex::from_argument(body)?)
    }

    fn replace_function(&self, function: Function, parameters: &[Symbol], body: Ex) -> Result<Ex> {
        if !function.arity().accepts(parameters.len()) {
            return Err(misfit(function, function.arity(), parameters));
        }
        let mut seen = Set::default();
        if let Some(twice) = parameters.iter().find(|&&parameter| !seen.insert(parameter)) {
            return Err(Error::invalid_argument(format!("the parameter {twice} is repeated")));
        }
        let (derivatives, memo) = Default::default();
        Replacement { function, parameters, body, derivatives, memo }.apply(self)
    }
}
