//! The walk over the body of one function. `None` means that a mistake has been reported.

use ginac::{Budget, Constant, Domain, Error, Ex, Extended, Limit, Result, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::arithmetic::operate;
use super::value::Value;
use super::{Definitions, Function};
use crate::expansion::syntax::{
    Block, Declaration, Formula, Item, Kind, LARGEST, Link, Operator, Pattern, Shape, Statement,
};
use crate::expansion::{Mistake, Mistakes};

pub struct Evaluation<'a> {
    item: &'a Item,
    pub(super) definitions: &'a mut Definitions,
    mistakes: &'a mut Mistakes,
    /// The names in scope, the innermost last.
    pub(super) variables: Vec<(String, Option<Value>)>,
    /// Whether a faulty statement may have been meant to declare a name.
    has_lost_names: bool,
    /// Whether the end of the budget has been reported.
    is_stopped: bool,
    /// The symbols of `sym!`, each with its name there.
    pub declared: Vec<(Symbol, Ident)>,
    /// The values of calls, powers and constants, from the inside out. One of them is to blame if
    /// the result cannot be written as real code.
    pub origins: Vec<(Ex, &'a TokenStream)>,
}

impl<'a> Evaluation<'a> {
    pub fn new(
        item: &'a Item,
        definitions: &'a mut Definitions,
        mistakes: &'a mut Mistakes,
    ) -> Self {
        let (variables, declared, origins, has_lost_names, is_stopped) = Default::default();
        Self {
            item,
            definitions,
            mistakes,
            variables,
            has_lost_names,
            is_stopped,
            declared,
            origins,
        }
    }

    pub fn fail<T>(&mut self, mistake: Mistake) -> Option<T> {
        self.mistakes.check(Err(mistake))
    }

    /// Returns the value, or reports the error at `tokens`.
    pub fn check<T>(&mut self, tokens: impl ToTokens, result: Result<T>) -> Option<T> {
        let error = match result {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        if error.is_interruption() && std::mem::replace(&mut self.is_stopped, true) {
            return None;
        }
        let (name, options) = (&self.item.name, self.item.options);
        self.fail(match error {
            Error::Limit(Limit::Time) => Mistake::new(
                tokens,
                format_args!("the algebra of `{name}` takes more than {} s", options.seconds),
                "allow more with `#[budget(seconds = ..)]`, and set `opt-level = 2` under \
                 `[profile.dev.build-override]` in Cargo.toml",
            ),
            Error::Limit(Limit::Memory) => Mistake::new(
                tokens,
                format_args!("the algebra of `{name}` needs more than {} MB", options.megabytes),
                "allow more with `#[budget(megabytes = ..)]`",
            ),
            Error::UnknownSign { .. } => {
                Mistake::new(tokens, error, "write `#[positive] a: f64` for a parameter above zero")
            }
            Error::NoClosedForm { .. } => Mistake::new(
                tokens,
                error,
                "if that depends on a parameter's sign, mark it `#[positive]`",
            ),
            _ => Mistake::plain(tokens, error),
        })
    }

    pub fn function(&mut self) -> Option<Function> {
        let (item, mut inputs, mut shapes) = (self.item, Vec::new(), Vec::new());
        let Some(signature) = &item.signature else {
            self.has_lost_names = true;
            return self.block(&item.body).and(None);
        };
        for parameter in &signature.parameters {
            let (shape, name) = (&parameter.shape, parameter.variable.to_string());
            let value = symbols(shape, Some(&parameter.pattern), &name, parameter.domain);
            inputs.extend(value.flattened().iter().filter_map(Ex::as_symbol));
            shapes.push(shape.clone());
            self.bind(&parameter.pattern, Some(value));
        }
        let (value, tokens) = (self.block(&item.body)?, &item.body.result);
        let deferred = self.fit(&value, &signature.result, tokens)?;
        let result = self.resolved(&deferred, tokens)?;
        let jacobians = self.definitions.derivatives.needed_by(&deferred);
        Some(Function { shapes, inputs, result, deferred, jacobians })
    }

    fn fit(&mut self, value: &Value, expected: &Shape, formula: &Formula) -> Option<Value> {
        value.fitted(expected).or_else(|| {
            let message = format!("expected `{expected}`, and this is {value}");
            self.fail(Mistake::plain(formula, message))
        })
    }

    /// `value` without placeholders for derivatives.
    pub(super) fn resolved(&mut self, value: &Value, formula: &Formula) -> Option<Value> {
        self.check(formula, self.definitions.derivatives.resolved(value))
    }

    fn block(&mut self, block: &'a Block) -> Option<Value> {
        let (outer, mut is_valid) = (self.variables.len(), true);
        for statement in &block.statements {
            is_valid &= self.statement(statement).is_some();
        }
        let result = self.value(&block.result);
        self.variables.truncate(outer);
        result.filter(|_| is_valid)
    }

    fn statement(&mut self, statement: &'a Statement) -> Option<()> {
        match statement {
            Statement::Let(pattern, annotation, formula) => {
                let value = match (self.value(formula), annotation) {
                    (Some(value), Some(expected)) => self.fit(&value, expected, formula),
                    (value, _) => value,
                };
                self.bind(pattern, value)
            }
            Statement::Symbols(declarations) => {
                declarations.iter().for_each(|declaration| self.declare(declaration));
                Some(())
            }
            Statement::Invalid(mistake) => {
                self.has_lost_names = true;
                self.fail(mistake.clone())
            }
        }
    }

    fn declare(&mut self, Declaration { name, length, domain }: &Declaration) {
        let mut symbol = |text: String| {
            let symbol = Symbol::unique_in(&text, *domain);
            self.declared.push((symbol, name.clone()));
            Value::Single(symbol.into())
        };
        let value = match length {
            Some(length) => {
                Value::Array((0..*length).map(|i| symbol(format!("{name}[{i}]"))).collect())
            }
            None => symbol(name.to_string()),
        };
        self.variables.push((name.to_string(), Some(value)));
    }

    /// Brings the names of `pattern` into scope, even if they get no value.
    fn bind(&mut self, pattern: &Pattern, value: Option<Value>) -> Option<()> {
        match pattern {
            Pattern::Name(name) => {
                let outcome = value.as_ref().map(|_| ());
                self.variables.push((name.to_string(), value));
                outcome
            }
            Pattern::Entries(group, patterns) => {
                let entries = value.and_then(|value| {
                    value.entries().filter(|own| own.len() == patterns.len()).or_else(|| {
                        let count = patterns.len();
                        let message = format!("this pattern takes {count} entries, not {value}");
                        self.fail(Mistake::plain(group, message))
                    })
                });
                let mut outcome = entries.as_ref().map(|_| ());
                let mut entries = entries.into_iter().flatten();
                for pattern in patterns {
                    outcome = self.bind(pattern, entries.next()).and(outcome);
                }
                outcome
            }
        }
    }

    pub(super) fn value(&mut self, formula: &'a Formula) -> Option<Value> {
        let value = match &formula.kind {
            Kind::Literal(ex) => return Some(Value::Single(ex.clone())),
            Kind::Name(name) => return self.name(name, formula),
            Kind::Index(base, index) => return self.index(base, index),
            Kind::Negation(operand) => {
                let (operand, minus_one) = (self.value(operand)?, Value::Single((-1).into()));
                return self.check(formula, operate(Operator::Multiply, &minus_one, &operand));
            }
            Kind::Chain(first, links) if links[0].operator != Operator::Power => {
                return self.chain(first, links);
            }
            Kind::Chain(base, exponent) => self.chain(base, exponent)?,
            Kind::List(entries) => {
                return Some(Value::Single(Ex::list(
                    self.values(entries)?.iter().map(Value::to_ex),
                )));
            }
            Kind::Array(entries) => return self.values(entries).map(Value::Array),
            Kind::Repetition(entry, length) => return self.repetition(entry, length),
            Kind::Call(name, arguments) => self.call(name, arguments, formula)?,
            Kind::Block(block) => return self.block(block),
            Kind::Invalid(mistake) => return self.fail(mistake.clone()),
        };
        self.check(formula, Budget::poll())?;
        self.origins.extend(value.flattened().into_iter().map(|ex| (ex, &formula.tokens)));
        Some(value)
    }

    /// Evaluates all `formulas`, also those after a mistake.
    pub(super) fn values(&mut self, formulas: &'a [Formula]) -> Option<Vec<Value>> {
        let values: Vec<_> = formulas.iter().map(|formula| self.value(formula)).collect();
        values.into_iter().collect()
    }

    fn repetition(&mut self, entry: &'a Formula, length: &'a Formula) -> Option<Value> {
        let (entry, count) = self.value(entry).zip(self.value(length))?;
        let most = LARGEST / entry.flattened().len().max(1);
        match count.as_single().and_then(Ex::as_i64).map(usize::try_from) {
            Some(Ok(count)) if (1..=most).contains(&count) => {
                Some(Value::Array(vec![entry; count]))
            }
            _ => {
                let problem = format!("the length must be an integer from 1 to {most}");
                self.fail(Mistake::plain(length, problem))
            }
        }
    }

    fn chain(&mut self, first: &'a Formula, links: &'a [Link]) -> Option<Value> {
        let mut value = self.value(first);
        for Link { operator, operand, tokens } in links {
            let operands = value.zip(self.value(operand));
            value = operands.and_then(|(a, b)| self.check(tokens, operate(*operator, &a, &b)));
        }
        value
    }

    fn name(&mut self, name: &Ident, formula: &'a Formula) -> Option<Value> {
        let text = name.to_string();
        if let Some((_, value)) =
            self.variables.iter().rev().find(|own| own.0 == text && text != "_")
        {
            return value.clone();
        }
        let constant = match text.as_str() {
            "I" => Some(Ex::i()),
            "Infinity" => Some(Extended::Infinity.to_ex()),
            _ => Constant::built_in(&text).map(Ex::from),
        };
        if let Some(constant) = constant {
            self.origins.push((constant.clone(), &formula.tokens));
            return Some(Value::Single(constant));
        }
        if self.definitions.items.contains_key(&(text.clone(), false)) {
            return Some(self.earlier(name, false)?.result.clone());
        }
        if self.has_lost_names {
            return None;
        }
        let help = match text.as_str() {
            "pi" | "PI" => "write `Pi`".into(),
            "e" | "E" => "write `exp(1)`".into(),
            _ => format!(
                "a formula sees its parameters, `let`, and the constants of this block; \
                 `sym!({text});` declares a symbol"
            ),
        };
        self.fail(Mistake::new(name, format_args!("unknown name `{text}`"), help))
    }

    fn index(&mut self, base: &'a Formula, index: &'a Formula) -> Option<Value> {
        let (array, place) = self.value(base).zip(self.value(index))?;
        let Some(mut entries) = array.entries() else {
            return self.fail(Mistake::plain(base, format_args!("{array} has no entries")));
        };
        let Some(place) = place.as_single().and_then(Ex::as_i64) else {
            let problem = "an index must be an integer that is known at compile time";
            return self.fail(Mistake::plain(index, problem));
        };
        match usize::try_from(place).ok().filter(|&place| place < entries.len()) {
            Some(place) => Some(entries.swap_remove(place)),
            None => self.fail(Mistake::plain(index, format_args!("{array} has no entry {place}"))),
        }
    }
}

/// New symbols in `shape`, with the names that `pattern` gives them, or else `name` with indices.
fn symbols(shape: &Shape, pattern: Option<&Pattern>, name: &str, domain: Domain) -> Value {
    let (name, patterns) = match pattern {
        Some(Pattern::Name(own)) => (own.to_string(), &[][..]),
        Some(Pattern::Entries(_, patterns)) => (name.to_owned(), &patterns[..]),
        None => (name.to_owned(), &[][..]),
    };
    if let Shape::Number(_) = shape {
        return Value::Single(Symbol::unique_in(&name, domain).into());
    }
    let entry = |(i, shape)| symbols(shape, patterns.get(i), &format!("{name}[{i}]"), domain);
    Value::Array(shape.entries().into_iter().enumerate().map(entry).collect())
}
