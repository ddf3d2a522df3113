//! The formula that a `series` hook returns without asking about the point.
//!
//! A hook such as that of `sech`, which returns `1/cosh(z)`, states an identity. That holds for large
//! arguments too, where there is no series.

use std::cell::Cell;

use super::not_found;
use crate::Result;
use crate::algebra::simplify::attempt;
use crate::expr::{
    Center, Ex, Flow, Function, Outer, SeriesContext, SeriesEngine, SeriesOptions, Symbol,
};
use crate::functions::Order;

/// Answers no question, and notes that there was one.
struct Silent {
    center: Center,
    was_asked: Cell<bool>,
}

impl Silent {
    fn refuse<T>(&self) -> Result<T> {
        self.was_asked.set(true);
        Err(not_found())
    }
}

impl SeriesEngine for Silent {
    fn center(&self) -> &Center {
        self.was_asked.set(true);
        &self.center
    }

    fn limit(&self, _: &Ex) -> Result<Option<Ex>> {
        self.refuse()
    }

    fn limit_with_jumps(&self, _: &Ex) -> Result<Option<Ex>> {
        self.refuse()
    }

    fn side_of_cut(&self, _: &Ex) -> Result<Ex> {
        self.refuse()
    }

    fn leading_term(&self, _: &Ex) -> Result<(i64, Ex)> {
        self.refuse()
    }

    fn apply(&self, outer: Outer<'_>, argument: &Ex, _: i64) -> Result<Ex> {
        if matches!(outer, Outer::Identity) { Ok(argument.clone()) } else { self.refuse() }
    }

    fn constant(&self, coefficient: Ex) -> Ex {
        self.was_asked.set(true);
        coefficient
    }
}

/// A formula for the call, which holds neither the call nor a remainder, and is the same for two orders.
pub(super) fn identity(function: Function, arguments: &[Ex]) -> Result<Option<Ex>> {
    let Some(hook) = function.definition().series else { return Ok(None) };
    let variable = Symbol::unique("x");
    let center = Center {
        variable,
        point: Ex::ZERO,
        distance: variable.into(),
        options: SeriesOptions::new(),
    };
    let engine = Silent { center, was_asked: Cell::new(false) };
    let ask =
        |order| attempt(hook(arguments, SeriesContext::new(&engine, order))).map(Option::flatten);
    let Some(formula) = ask(1)?.filter(|_| !engine.was_asked.get()) else { return Ok(None) };
    let is_inexact = formula.search(|part| {
        let is_remainder = part.as_call(Order::FUNCTION).is_some() || part.as_series().is_some();
        if is_remainder || part.as_call(function) == Some(arguments) {
            Flow::Stop
        } else {
            Flow::Descend
        }
    });
    Ok(if is_inexact { None } else { ask(8)?.filter(|again| *again == formula) })
}
