//! Taylor's formula, for what has nothing but a derivative.
//!
//! A function is differentiated by its parameters and then composed with the series of its
//! arguments. That avoids the swell of the chain rule, and allows arguments such as `sin(x)/x`.
//! One derivative more than needed is evaluated: if it is singular, the remainder would be a lie.

use std::mem::replace;

use super::arithmetic::{EXACT, Truncated};
use super::engine::Engine;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// A symbol that stands for an argument, and the series of that argument.
type Parameter = (Symbol, Truncated);

impl Engine {
    #[inline(never)]
    pub(super) fn taylor(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let mut parameters = Vec::new();
        let general = if ex.as_object().is_some() {
            let x = self.center.variable;
            parameters.push((x, Truncated::clone(&*self.expand(&x.into(), order)?)));
            ex.clone()
        } else {
            self.generalize(ex, order, &mut parameters)?
        };
        // The remainders of the arguments bound the result, but not the derivatives to look at.
        let orders = parameters.iter_mut().map(|(_, series)| replace(&mut series.order, EXACT));
        let order = orders.fold(order, i64::min);
        match compose(&general, &parameters, &parameters, order + 1) {
            Ok(series) => Ok(Truncated::new(series.terms, order)),
            Err(Error::DivisionByZero) => Err(Error::invalid_argument(format!(
                "Taylor's formula fails for {}: a derivative divides by zero at the point",
                ex.brief()
            ))),
            Err(error) => Err(error),
        }
    }

    /// Puts a new parameter for each argument that varies, be it in a list.
    fn generalize(&self, ex: &Ex, order: i64, parameters: &mut Vec<Parameter>) -> Result<Ex> {
        ex.map_children(|argument| {
            if !self.varies(argument) {
                return Ok(argument.clone());
            }
            if argument.as_list().is_some() {
                return argument.descend(|| self.generalize(argument, order, parameters));
            }
            let parameter = Symbol::unique("z");
            // The function may be singular at the limit from one side only.
            self.limit_of(argument)?;
            parameters.push((parameter, self.expand_bounded(argument, order)?.starting_at(0)));
            Ok(parameter.into())
        })
    }
}

/// Expands `ex` in each of the `pending` parameters, which are the last of `all`.
fn compose(ex: &Ex, pending: &[Parameter], all: &[Parameter], order: i64) -> Result<Truncated> {
    let Some(((parameter, argument), rest)) = pending.split_first().filter(|_| !ex.is_zero())
    else {
        let limits = all.iter().map(|(parameter, series)| (*parameter, series.coefficient(0)));
        return ex.subs_all(limits).map(Truncated::constant);
    };
    let (mut derivative, step) = (ex.clone(), argument.tail().low());
    argument.compose(order, |k| {
        if k > 0 {
            derivative = derivative.diff(*parameter)?.expand()?.scale(&Number::ratio(1, k)?)?;
        }
        ex.descend(|| compose(&derivative, rest, all, order - i64::from(k) * step))
    })
}
