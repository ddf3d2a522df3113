//! Calls. A name means, in this order: an earlier function of the block, one of the macro's own
//! [forms](super::forms), a command of ginsh, or a symbolic function.

use std::rc::Rc;

use ginac::script::{Command, Environment};
use ginac::{Domain, Error, Ex, Info, Matrix, Result};
use proc_macro2::Ident;

use super::arithmetic::{entrywise, operate};
use super::complex::real_call;
use super::definitions::Definition;
use super::value::Value;
use super::{Evaluation, Function, refusal};
use crate::expansion::Mistake;
use crate::expansion::syntax::{Formula, Operator};

/// The beginnings of the names of the commands that act on a shell, and compute no value.
const SHELL_ONLY: [&str; 6] = ["iprint", "plot", "pretty", "print", "time", "unassign"];

impl<'a> Evaluation<'a> {
    pub(super) fn call(
        &mut self,
        name: &Ident,
        arguments: &'a [Formula],
        call: &'a Formula,
    ) -> Option<Value> {
        let text = name.to_string();
        let is_command = Command::all().any(|command| command.name() == text);
        let function = ginac::Function::find(&text, arguments.len());
        match self.definitions.items.get(&(text.clone(), true)) {
            // A function may be defined by the built-in one of its name.
            Some(Definition::Later) if is_command || function.is_ok() || Self::is_form(&text) => {}
            Some(_) => return self.call_earlier(name, arguments, call),
            None => {}
        }
        if let Some(outcome) = self.form(&text, arguments, call) {
            return outcome;
        }
        if is_command && SHELL_ONLY.iter().any(|start| text.starts_with(start)) {
            let problem = format!("`{text}` is a command for the shell, and gives no formula");
            return self.fail(Mistake::plain(name, problem));
        }
        let values = self.values(arguments);
        match (function, text.as_str(), values.as_deref()) {
            _ if is_command => self.command(&text, &values?, call),
            (Ok(function), ..) => self.apply(function, values?, call),
            (_, "pow" | "power", Some([base, exponent])) => {
                self.check(call, operate(Operator::Power, base, exponent))
            }
            (_, "pow" | "power", None) => None,
            (Err(error), ..) => self.fail(unknown_function(name, arguments.len(), &error)),
        }
    }

    /// The function or constant `name` of this block.
    pub(super) fn earlier(&mut self, name: &Ident, is_function: bool) -> Option<Rc<Function>> {
        self.definitions.used.insert(name.to_string());
        let (problem, help) = match self.definitions.items.get(&(name.to_string(), is_function))? {
            Definition::Ready(function) => return Some(function.clone()),
            Definition::Failed => return None,
            Definition::Later => {
                ("is not defined yet", "a formula can use only the items above it")
            }
            Definition::Ambiguous => {
                ("is defined more than once", "a macro cannot evaluate `cfg`; put it on the block")
            }
        };
        self.fail(Mistake::new(name, format_args!("`{name}` {problem}"), help))
    }

    fn call_earlier(
        &mut self,
        name: &Ident,
        arguments: &'a [Formula],
        call: &'a Formula,
    ) -> Option<Value> {
        let (function, values) = self.earlier(name, true).zip(self.values(arguments))?;
        self.expect_count(&name.to_string(), function.shapes.len(), arguments, call)?;
        let (mut rules, mut inputs, mut fits) = (Vec::new(), function.inputs.iter(), true);
        for ((value, shape), argument) in values.iter().zip(&function.shapes).zip(arguments) {
            let symbols: Vec<_> = inputs.by_ref().take(shape.size()).collect();
            let entries = value.fitted(shape).map(|fitted| fitted.flattened());
            let is_at_most_zero = |ex: &Ex| ex.is_zero() || ex.info(Info::Negative);
            let problem = match entries {
                None => format!("expected `{shape}`, and this is {value}"),
                Some(entries)
                    if symbols[0].domain() == Domain::Positive
                        && entries.iter().any(is_at_most_zero) =>
                {
                    format!("`{name}` takes a positive value here")
                }
                Some(entries) => {
                    rules.extend(symbols.into_iter().map(Ex::from).zip(entries));
                    continue;
                }
            };
            fits = false;
            self.fail::<()>(Mistake::plain(argument, problem));
        }
        fits.then_some(())?;
        let value = self.instance(&function, rules);
        self.check(call, value)
    }

    /// The result of `function` where its inputs have the values that `rules` give.
    fn instance(&mut self, function: &Function, mut rules: Vec<(Ex, Ex)>) -> Result<Value> {
        let derivatives = &mut self.definitions.derivatives;
        if !function.jacobians.is_empty()
            && let Some(value) = derivatives.renamed(&function.deferred, &rules)?
        {
            return Ok(value);
        }
        // A placeholder must not get inside a `piecewise`.
        if Ex::list(function.outputs()).preorder().distinct().any(|part| is_branching(&part)) {
            for (_, value) in &mut rules {
                *value = derivatives.resolved(&Value::Single(value.clone()))?.to_ex();
            }
        }
        function.result.substituted(&rules)
    }

    pub(super) fn expect_count(
        &mut self,
        name: &str,
        count: usize,
        arguments: &[Formula],
        call: &Formula,
    ) -> Option<()> {
        let (noun, given) = (if count == 1 { "argument" } else { "arguments" }, arguments.len());
        if given == count {
            return Some(());
        }
        self.fail(Mistake::plain(call, format_args!("`{name}` takes {count} {noun}, not {given}")))
    }

    pub(super) fn command(
        &mut self,
        name: &str,
        values: &[Value],
        call: &Formula,
    ) -> Option<Value> {
        let values = self.resolved(&Value::Array(values.to_vec()), call)?.entries()?;
        let arguments = match (name, values.first().and_then(Value::as_vector)) {
            ("diag", Some(diagonal)) if values.len() == 1 => diagonal,
            ("transpose", Some(column)) if values.len() == 1 => vec![Matrix::column(column).into()],
            _ => values.iter().map(Value::to_ex).collect(),
        };
        let outcome = self.definitions.session.command(name, &arguments)?;
        let failure = ginac::Symbol::named("FAIL");
        match self.check(call, outcome)? {
            ex if ex.as_symbol() == Some(failure) => {
                self.fail(Mistake::plain(call, format_args!("`{name}` found no answer")))
            }
            ex => Some(Value::from_ex(&ex)),
        }
    }

    /// Applies a symbolic function, to each entry where arguments are arrays.
    pub(super) fn apply(
        &mut self,
        function: ginac::Function,
        mut values: Vec<Value>,
        call: &Formula,
    ) -> Option<Value> {
        // The functions that branch or bind a variable, such as `integral`, have more arguments.
        if values.len() > 2 {
            values = self.resolved(&Value::Array(values), call)?.entries()?;
        }
        let name = function.name();
        if name != "piecewise" && values.iter().any(|value| value.as_matrix().is_some()) {
            let problem = format!("`{name}` takes numbers and vectors, not a matrix");
            let help = "write `map(m, f($0))` for each entry, or `matrix_exp(m)`";
            return self.check(call, Err(refusal(problem, help)));
        }
        self.check(call, entrywise(&values, &|arguments| real_call(function, arguments)))
    }
}

fn is_branching(ex: &Ex) -> bool {
    ex.as_call(ginac::math::piecewise::FUNCTION).is_some()
}

/// The parser has the best advice for a call that fits no function.
fn unknown_function(name: &Ident, count: usize, error: &Error) -> Mistake {
    match format!("{name}({})", vec!["x"; count].join(", ")).parse::<Ex>() {
        Err(Error::Parse { message, .. }) => Mistake::plain(name, message),
        _ => Mistake::plain(name, error),
    }
}
