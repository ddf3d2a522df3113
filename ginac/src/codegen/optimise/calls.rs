//! Expressions to operations: calls and objects.

use super::Calls;
use super::builder::{Builder, Value};
use super::lower::Lowering;
use crate::codegen::graph::{Binary, Callee, Node, Unary};
use crate::compact::Gather;
use crate::functions::{atan2, factorial, step, tgamma};
use crate::{Error, Ex, Function, Result, Symbol};

impl Lowering {
    #[inline(never)]
    pub fn call(&mut self, call: &Ex, function: Function, arguments: &[Ex]) -> Result<Value> {
        match (Unary::of(function), arguments) {
            (Some(unary), [x]) => {
                let x = self.value(x)?;
                Ok(self.builder.unary(unary, x))
            }
            (_, [y, x]) if function == atan2::FUNCTION => self.binary(Binary::Atan2, y, x),
            (_, [x]) if function == step::FUNCTION => {
                let x = self.value(x)?;
                self.builder.step(x)
            }
            (_, [n]) if function == factorial::FUNCTION => {
                self.call_hooks(call, tgamma::FUNCTION, &[n.try_add(1)?])
            }
            _ => match self.branching(function, arguments)? {
                Some(value) => Ok(value),
                None => self.call_hooks(call, function, arguments),
            },
        }
    }

    /// A derivative of this `order` that `diff` has left as it is.
    pub fn abstract_derivative(
        &mut self,
        ex: &Ex,
        function: Function,
        order: usize,
    ) -> Result<Value> {
        match Unary::of(function) {
            // As for `sign` and `floor`, the slope at the jump itself is taken for 0.
            unary if unary == Some(Unary::Csgn) || function == step::FUNCTION => Ok(Builder::ZERO),
            Some(unary @ (Unary::Conjugate | Unary::RealPart | Unary::ImagPart)) => {
                self.builder.restrict_to_reals(ex);
                Ok(if order == 1 && unary != Unary::ImagPart {
                    Builder::ONE
                } else {
                    Builder::ZERO
                })
            }
            _ => Err(Error::NotNumeric { term: ex.brief() }),
        }
    }

    /// Constant arguments stay exact for `evalf`, which may need an index to be an integer.
    fn call_hooks(&mut self, call: &Ex, function: Function, arguments: &[Ex]) -> Result<Value> {
        let definition = function.definition();
        let has_no_list = arguments.iter().all(|a| a.as_list().is_none());
        let quick = definition.f64.filter(|_| has_no_list);
        let passes_all =
            quick.is_some() || (has_no_list && self.builder.target.calls == Calls::Named);
        if !passes_all && definition.evalf.is_none() {
            return Err(Error::NotNumeric { term: call.brief() });
        }
        let mut passed = Vec::new();
        let mut shaped = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let mut pass = |entry: &Ex| self.pass(entry, passes_all, &mut passed);
            shaped.push(match argument.as_list() {
                Some(_) => argument.map(pass)?,
                None => pass(argument)?,
            });
        }
        let parameters = self.placeholders[..passed.len()].into();
        let callee = Callee { formula: function.hold(&shaped), parameters, quick };
        Ok(self.builder.call(callee, passed).into())
    }

    /// What stands for `argument` in a callee. An `f64` hook or a call by name needs even constants
    /// to be `passed`.
    fn pass(&mut self, argument: &Ex, passes_all: bool, passed: &mut Vec<Node>) -> Result<Ex> {
        let is_constant = self.is_constant(argument);
        if passes_all || !is_constant {
            passed.push(self.node(argument)?);
            if self.placeholders.len() < passed.len() {
                self.placeholders.push(Symbol::unique("argument"));
            }
        }
        Ok(if is_constant { argument.clone() } else { self.placeholders[passed.len() - 1].into() })
    }

    /// An object may bind symbols, as an integral does, so only a trial shows that it has a value.
    #[inline(never)]
    pub fn object(&mut self, object: &Ex) -> Result<Value> {
        /// Any point serves: of the errors there, only "not a number" counts.
        const TRIAL: f64 = 0.375;
        let mut parameters = object.symbols();
        parameters.retain(|symbol| self.scope.symbols.contains_key(symbol));
        let passed = parameters.iter().map(|&symbol| self.node(&symbol.into()));
        let passed = passed.gather::<Result<Vec<_>>>()?;
        let callee = Callee { formula: object.clone(), parameters: parameters.into(), quick: None };
        match callee.evalf(passed.iter().map(|_| TRIAL.into())) {
            Err(error) if error.is_interruption() => Err(error),
            Err(Error::NotNumeric { .. }) => Err(Error::NotNumeric { term: object.brief() }),
            _ => Ok(self.builder.call(callee, passed).into()),
        }
    }
}
