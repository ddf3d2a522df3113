//! The calls that the macro carries out itself: those on arrays, and those that do not simply
//! evaluate each argument once.

use std::collections::HashSet;

use ginac::math::{and, max, min, or, piecewise};
use ginac::script::Command;
use ginac::{Budget, Error, Ex, Matrix, Result, Symbol};

use super::arithmetic::operate;
use super::value::Value;
use super::{Evaluation, refusal};
use crate::expansion::Mistake;
use crate::expansion::syntax::{Formula, Kind, Operator};

/// The most terms of a sum or a product that are written out, if a command could close it.
const MOST_TERMS: i64 = 10_000;

/// Each function on evaluated arguments, with the number of them.
const ON_VALUES: [(&str, usize); 9] = [
    ("gradient", 2),
    ("jacobian", 2),
    ("hessian", 2),
    ("dot", 2),
    ("cross", 2),
    ("norm", 1),
    ("solve_lu", 2),
    ("lhs", 1),
    ("rhs", 1),
];

impl<'a> Evaluation<'a> {
    pub(super) fn is_form(name: &str) -> bool {
        ["sum", "product"].contains(&name) || ON_VALUES.iter().any(|own| own.0 == name)
    }

    /// The outcome of the call, if it is one of the macro's own.
    pub(super) fn form(
        &mut self,
        name: &str,
        arguments: &'a [Formula],
        call: &'a Formula,
    ) -> Option<Option<Value>> {
        Some(match (name, arguments) {
            ("piecewise", [_, _, ..]) if arguments.len() % 2 == 1 => {
                self.piecewise(arguments, call)
            }
            ("and" | "or", [_, _, ..]) => self.connective(name == "or", arguments, call),
            ("sum" | "product" | "min" | "max", [array]) => self.reduction(name, array, call),
            ("sum" | "product", _) => self.iteration(name, arguments, call),
            _ => {
                let &(_, count) = ON_VALUES.iter().find(|own| own.0 == name)?;
                self.on_values(name, count, arguments, call)
            }
        })
    }

    fn on_values(
        &mut self,
        name: &str,
        count: usize,
        arguments: &'a [Formula],
        call: &'a Formula,
    ) -> Option<Value> {
        let (values, ()) =
            self.values(arguments).zip(self.expect_count(name, count, arguments, call))?;
        if ["gradient", "jacobian", "hessian"].contains(&name) {
            return self.derivative(name, &values, arguments, call);
        }
        if let ("lhs" | "rhs", [equations]) = (name, &values[..]) {
            let side = |ex: &Ex| if name == "lhs" { ex.lhs().cloned() } else { ex.rhs().cloned() };
            let misfit = || Error::invalid_argument(format!("`{name}` takes relations"));
            let sides = equations.map(&mut |ex| side(ex).map(Value::Single).ok_or_else(misfit));
            return self.check(&arguments[0], sides);
        }
        let mut matrices = Vec::new();
        for (value, argument) in values.iter().zip(arguments) {
            let problem = format!("expected a vector or a matrix, and this is {value}");
            matrices
                .push(value.as_columns().or_else(|| self.fail(Mistake::plain(argument, problem)))?);
        }
        let matrices =
            if name == "solve_lu" { self.resolved_matrices(&matrices, call)? } else { matrices };
        let (a, b) = (&matrices[0], &matrices[count - 1]);
        let like = |model: &Value, matrix: Matrix| model.refilled(&mut matrix.iter());
        let outcome = match name {
            "dot" => a.dot(b).map(Value::Single),
            "cross" => a.cross(b).and_then(|product| like(&values[0], product)),
            "solve_lu" => a.solve_lu(b).and_then(|solution| like(&values[1], solution)),
            // Every value of real code is real, even where that cannot be proved.
            _ => Matrix::column(a).dot(&Matrix::column(a)).and_then(|square| {
                ginac::functions::sqrt::FUNCTION.try_call([square]).map(Value::Single)
            }),
        };
        self.check(call, outcome)
    }

    /// The matrix of a linear system must show its zeros. Its right side may keep placeholders.
    fn resolved_matrices(&mut self, matrices: &[Matrix], call: &Formula) -> Option<Vec<Matrix>> {
        let left = self.resolved(&Value::from_ex(&Ex::from(&matrices[0])), call)?.as_matrix()?;
        Some(vec![left, matrices[1].clone()])
    }

    /// The result has the shape of the function, with that of the variables in each entry.
    fn derivative(
        &mut self,
        name: &str,
        values: &[Value],
        arguments: &[Formula],
        call: &Formula,
    ) -> Option<Value> {
        let [function, variables] = [0, 1].map(|index| match &values[index] {
            Value::Single(ex) => Value::from_ex(ex),
            array => array.clone(),
        });
        if name != "jacobian" && function.as_single().is_none() {
            let problem = format!("`{name}` takes one number, and this is {function}");
            return self.fail(Mistake::new(
                &arguments[0],
                problem,
                "write `jacobian` for an array",
            ));
        }
        let resolved = self.resolved(&variables, call)?;
        let symbols = self.check(&arguments[1], distinct_symbols(&resolved))?;
        let mut value = function;
        for is_second in [false, true].into_iter().take(if name == "hessian" { 2 } else { 1 }) {
            let entries =
                self.definitions.derivatives.jacobian(value.flattened(), &symbols, is_second);
            let entries = self.check(call, entries)?;
            let mut entries = entries.iter();
            value = self.check(call, value.map(&mut |_| variables.refilled(&mut entries)))?;
        }
        Some(value)
    }

    /// The value of a condition, and its truth if that is known.
    fn condition(&mut self, formula: &'a Formula) -> Option<(Value, Option<bool>)> {
        let value = self.value(formula)?;
        let Value::Single(condition) = &value else { return Some((value, None)) };
        let choice = piecewise::FUNCTION.try_call([condition, &Ex::ONE, &Ex::ZERO]);
        let truth = self.check(formula, choice)?.as_i64().map(|taken| taken == 1);
        Some((value, truth))
    }

    /// A branch that is known not to be taken is not evaluated, so it may have a pole.
    fn piecewise(&mut self, arguments: &'a [Formula], call: &Formula) -> Option<Value> {
        let (mut kept, mut otherwise) = (Vec::new(), arguments.last()?);
        for pair in arguments.chunks_exact(2) {
            match self.condition(&pair[0]) {
                Some((_, Some(false))) => {}
                Some((_, Some(true))) => {
                    otherwise = &pair[1];
                    break;
                }
                open => kept.extend([open.map(|own| own.0), self.value(&pair[1])]),
            }
        }
        kept.push(self.value(otherwise));
        let mut kept: Vec<Value> = kept.into_iter().collect::<Option<_>>()?;
        if kept.len() == 1 {
            return kept.pop();
        }
        self.apply(piecewise::FUNCTION, kept, call)
    }

    /// `&&` or `||`. Nothing is evaluated after a condition that has the `settling` truth.
    fn connective(
        &mut self,
        settling: bool,
        members: &'a [Formula],
        call: &Formula,
    ) -> Option<Value> {
        let mut values = Vec::new();
        for member in members {
            match self.condition(member) {
                Some((value, truth)) if truth == Some(settling) => {
                    return values.iter().all(Option::is_some).then_some(value);
                }
                other => values.push(other.map(|own| own.0)),
            }
        }
        let values = values.into_iter().collect::<Option<_>>()?;
        self.apply(if settling { or::FUNCTION } else { and::FUNCTION }, values, call)
    }

    /// The sum, product, least or greatest of the entries of an array.
    fn reduction(&mut self, name: &str, array: &'a Formula, call: &Formula) -> Option<Value> {
        let value = self.value(array)?;
        let entries = value.entries().unwrap_or_else(|| vec![value]);
        match name {
            "min" => self.apply(min::FUNCTION, entries, call),
            "max" => self.apply(max::FUNCTION, entries, call),
            _ => self.check(call, combined(name, entries)),
        }
    }

    /// `sum(term, i, first, last)` between integers is written out, so `i` can be an index.
    fn iteration(
        &mut self,
        name: &str,
        arguments: &'a [Formula],
        call: &'a Formula,
    ) -> Option<Value> {
        let usage =
            |problem| Mistake::new(call, problem, format_args!("write `{name}(term, i, 0, 9)`"));
        let [term, Formula { kind: Kind::Name(index), .. }, limits @ ..] = arguments else {
            return self.fail(usage("expected a term, a name and two limits"));
        };
        let [first, last] = &self.values(limits)?[..] else {
            return self.fail(usage("expected a term, a name and two limits"));
        };
        let has_command = Command::all().any(|command| command.name() == name);
        let integers = [first, last].map(|limit| limit.as_single().and_then(Ex::as_i64));
        let outer = self.variables.len();
        let value = match integers {
            [Some(first), Some(last)]
                if !has_command || last.saturating_sub(first) < MOST_TERMS =>
            {
                let terms = (first..=last).map(|value| {
                    self.check(call, Budget::poll())?;
                    self.variables.truncate(outer);
                    self.variables.push((index.to_string(), Some(Value::Single(value.into()))));
                    self.value(term)
                });
                let terms: Option<Vec<_>> = terms.collect();
                terms.and_then(|terms| self.check(call, combined(name, terms)))
            }
            _ if has_command => {
                let symbol = Value::Single(Symbol::unique(&index.to_string()).into());
                self.variables.push((index.to_string(), Some(symbol.clone())));
                let values =
                    self.value(term).map(|term| [term, symbol, first.clone(), last.clone()]);
                values.and_then(|values| self.command(name, &values, call))
            }
            _ => self.fail(usage("the limits must be integers")),
        };
        self.variables.truncate(outer);
        value
    }
}

fn combined(name: &str, terms: Vec<Value>) -> Result<Value> {
    let (operator, empty) =
        if name == "sum" { (Operator::Add, Ex::ZERO) } else { (Operator::Multiply, Ex::ONE) };
    let mut terms = terms.into_iter();
    let first = terms.next().unwrap_or(Value::Single(empty));
    terms.try_fold(first, |whole, term| operate(operator, &whole, &term))
}

fn distinct_symbols(variables: &Value) -> Result<Vec<Symbol>> {
    let symbols: Option<Vec<_>> = variables.flattened().iter().map(Ex::as_symbol).collect();
    let are_distinct = |all: &Vec<Symbol>| HashSet::<&Symbol>::from_iter(all).len() == all.len();
    symbols.filter(are_distinct).ok_or_else(|| {
        refusal(
            "the variables must be distinct symbols",
            "differentiate by parameters, their entries, or names from `sym!`",
        )
    })
}
