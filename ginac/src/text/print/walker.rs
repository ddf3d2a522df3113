//! The traversal behind every linear format.
//!
//! It writes straight to its destination, so it ends at the first failure and holds no text.

use std::fmt::{self, Write};

use super::latex;
use super::notation::{Delimiters, Notation, latex_relation};
use super::rule::Rule;
use crate::expr::{
    Ex, Format, Function, Head, Output, PackedSum, Precedence, Relation, Sink, Symbol, View,
};

pub(super) struct Walker<'a> {
    pub(super) out: &'a mut dyn Write,
    pub(super) format: Format,
    pub(super) notation: &'static Notation,
    /// A later rule goes before an earlier one.
    pub(super) rules: &'a [Rule],
    /// Those of each float, if they are not to be all that it has.
    pub(super) decimals: Option<usize>,
    /// Whether to follow [`arrange`](super::arrange), which goes with no rules.
    is_pretty: bool,
    /// That of the series whose terms are being written prettily.
    pub(super) series_variable: Option<Symbol>,
}

/// Tells whether a form needs parentheses beside an operator, or between delimiters for `None`.
#[inline]
pub(super) fn needs_parentheses(own: Precedence, enclosing: Option<Precedence>) -> bool {
    own != Precedence::Atom && Some(own) <= enclosing
}

impl Sink for Walker<'_> {
    fn format(&self) -> Format {
        self.format
    }

    #[inline]
    fn text(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }

    fn expression(&mut self, ex: &Ex, enclosing: Option<Precedence>) -> fmt::Result {
        if let Some((rule, own)) = self.rule_for(ex) {
            return self.grouped(needs_parentheses(own, enclosing), |walker| {
                ex.descend(|| (rule.write)(&mut Output::new(walker, own), ex))
            });
        }
        match (ex.as_symbol(), self.format) {
            (Some(symbol), Format::Plain) => return self.text(symbol.name()),
            (Some(symbol), _) if self.is_pretty && symbol.name() == "Infinity" => {
                return self.text(r"\infty");
            }
            (Some(symbol), Format::Latex) => return latex::symbol(self.out, symbol),
            (None, _) if ex.is_unwritten() && !self.is_pretty => {
                return self.unwritten_sum(ex, enclosing);
            }
            (None, _) => {}
        }
        let is_grouped = enclosing.is_some() && needs_parentheses(self.precedence(ex), enclosing);
        self.grouped(is_grouped, |walker| ex.descend(|| walker.node(ex)))
    }
}

impl<'a> Walker<'a> {
    pub fn new(
        out: &'a mut dyn Write,
        format: Format,
        rules: &'a [Rule],
        decimals: Option<usize>,
        is_pretty: bool,
    ) -> Self {
        Self {
            out,
            format,
            notation: Notation::of(format),
            rules,
            decimals,
            is_pretty,
            series_variable: None,
        }
    }

    #[inline]
    pub(super) fn rule_for(&self, ex: &Ex) -> Option<(&'a Rule, Precedence)> {
        self.rules.iter().rev().find_map(|rule| Some((rule, (rule.claim)(ex)?)))
    }

    /// Returns a part that has no node of its own, if a rule applies to it.
    #[inline]
    pub(super) fn claimed(&self, part: impl FnOnce() -> Option<Ex>) -> Option<Ex> {
        if self.rules.is_empty() { None } else { part().filter(|ex| self.rule_for(ex).is_some()) }
    }

    #[inline]
    pub(super) fn between(
        &mut self,
        (open, close): Delimiters,
        inner: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        self.text(open)?;
        inner(self)?;
        self.text(close)
    }

    #[inline]
    pub(super) fn grouped(
        &mut self,
        in_parentheses: bool,
        inner: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        if in_parentheses { self.between(self.notation.parentheses, inner) } else { inner(self) }
    }

    /// The terms of a packed sum are made one at a time, and none is kept.
    #[inline(never)]
    fn unwritten_sum(&mut self, sum: &Ex, enclosing: Option<Precedence>) -> fmt::Result {
        self.grouped(needs_parentheses(Precedence::Sum, enclosing), |walker| {
            let Some(terms) = sum.as_packed().and_then(PackedSum::terms_in_symbols) else {
                return sum.descend(|| walker.terms(sum));
            };
            terms.enumerate().try_for_each(|(index, (monomial, coefficient))| {
                walker.signed_term(&monomial, &coefficient, index == 0)
            })
        })
    }

    pub(super) fn precedence(&self, ex: &Ex) -> Precedence {
        if self.is_pretty
            && let Some(own) = self.pretty_precedence(ex)
        {
            return own;
        }
        match ex.view() {
            View::Symbol(_) | View::Constant(_) | View::Wildcard(_) => Precedence::Atom,
            View::Number(number) => self.number_precedence(number),
            View::Sum(_) => Precedence::Sum,
            View::Scaled(..) | View::Monomial(_) => self.term_precedence(ex),
            View::Compound(head, _) => match head {
                Head::Power => Precedence::Power,
                Head::Call(_) | Head::Derivative(..) | Head::List => Precedence::Atom,
                Head::NoncommutativeProduct => Precedence::Product,
                Head::Object(object) => object.precedence(),
                Head::Relation(_) => Precedence::Relation,
            },
        }
    }

    fn node(&mut self, ex: &Ex) -> fmt::Result {
        if self.is_pretty
            && let Some(outcome) = self.pretty_node(ex)
        {
            return outcome;
        }
        match (ex.view(), self.format) {
            (View::Symbol(symbol), Format::Plain) => self.text(symbol.name()),
            (View::Symbol(symbol), Format::Latex) => latex::symbol(self.out, symbol),
            (View::Constant(constant), Format::Plain) => self.text(constant.name()),
            (View::Constant(constant), Format::Latex) => self.text(constant.latex_name()),
            (View::Wildcard(label), _) => {
                self.between(self.notation.wildcard, |walker| write!(walker.out, "{label}"))
            }
            (View::Number(number), _) => self.number(number, true),
            (View::Sum(_) | View::Scaled(..) | View::Monomial(_), _) => self.terms(ex),
            (View::Compound(head, operands), _) => self.compound(head, operands),
        }
    }

    pub(super) fn compound(&mut self, head: &Head, operands: &[Ex]) -> fmt::Result {
        match head {
            Head::Power => self.power(&operands[0], &operands[1]),
            &Head::Call(function) => {
                if let Some(print) = function.printer(self.format) {
                    return print(operands, &mut Output::new(self, Precedence::Atom));
                }
                self.function_name(function)?;
                self.sequence(self.notation.parentheses, operands)
            }
            Head::Derivative(function, parameters) => {
                self.derivative(*function, parameters)?;
                self.sequence(self.notation.parentheses, operands)
            }
            Head::NoncommutativeProduct => self.ordered_factors(operands),
            Head::Object(object) => object.print(&mut Output::new(self, object.precedence())),
            Head::List => self.sequence(self.notation.list, operands),
            &Head::Relation(relation) => self.relation(&operands[0], relation, &operands[1]),
        }
    }

    pub(super) fn sequence(&mut self, delimiters: Delimiters, entries: &[Ex]) -> fmt::Result {
        self.between(delimiters, |walker| {
            entries.iter().enumerate().try_for_each(|(index, entry)| {
                if index > 0 {
                    walker.text(", ")?;
                }
                walker.expression(entry, None)
            })
        })
    }

    fn function_name(&mut self, function: Function) -> fmt::Result {
        match self.format {
            Format::Plain => self.text(function.name()),
            Format::Latex => latex::function(self.out, function),
        }
    }

    fn derivative(&mut self, function: Function, parameters: &[usize]) -> fmt::Result {
        self.between(self.notation.derivative, |walker| {
            parameters.iter().enumerate().try_for_each(|(place, parameter)| {
                write!(walker.out, "{}{parameter}", if place > 0 { "," } else { "" })
            })
        })?;
        self.grouped(self.format == Format::Plain, |walker| walker.function_name(function))
    }

    fn relation(&mut self, lhs: &Ex, relation: Relation, rhs: &Ex) -> fmt::Result {
        self.expression(lhs, Some(Precedence::Relation))?;
        match latex_relation(relation).filter(|_| self.format == Format::Latex) {
            Some(command) => write!(self.out, " {command} "),
            None => write!(self.out, " {relation} "),
        }?;
        self.expression(rhs, Some(Precedence::Relation))
    }
}
