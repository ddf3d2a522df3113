//! One node as a row of pieces: text, places to break the line, and parts that are still to be cut.
//!
//! Every node has such a row, with `/` and `^` where it would else take two dimensions.

use std::fmt;

use super::super::arrange::{self, Derivative, Term};
use super::super::walker::{Walker, needs_parentheses};
use super::names::{self, LOWERED, RAISED};
use crate::expr::{
    Constant, Ex, Format, Function, Head, Object, Output, Precedence, Relation, Sink, Symbol, View,
};
use crate::{functions, math};

pub(super) enum Piece {
    Text(String),
    /// A line may end here.
    Break,
    /// A line ends here, unless the whole row fits on one.
    Newline,
    /// Delimiters that grow with what is between them.
    Open(char),
    Close(char),
    /// An expression, and the operator beside it.
    Part(Ex, Option<Precedence>),
    /// A term without its sign.
    Term(Term),
    /// A base and an exponent. No base stands for e.
    Power(Option<Ex>, Ex),
    /// The entries of a row of a matrix.
    Row(Ex),
}

#[derive(Default)]
pub(super) struct Pieces {
    pub row: Vec<Piece>,
    pub decimals: Option<usize>,
    /// Whether the class that is printing itself is a built-in tensor.
    is_tensor: bool,
    /// That of the series that is printing itself.
    series_variable: Option<Symbol>,
}

/// What the `print` hooks write to. A line may break before an operator and after a separator.
impl Sink for Pieces {
    fn format(&self) -> Format {
        Format::Plain
    }

    fn text(&mut self, text: &str) -> fmt::Result {
        if text.starts_with(' ') {
            self.row.push(Piece::Break);
        }
        self.push(&if self.is_tensor { names::tensor(text) } else { text.into() });
        if text.ends_with(", ") {
            self.row.push(Piece::Break);
        }
        Ok(())
    }

    fn expression(&mut self, ex: &Ex, enclosing: Option<Precedence>) -> fmt::Result {
        match self.series_variable {
            Some(x) if ex.is_product() && !self.is_grouped(ex, enclosing) => self.sum(ex, Some(x)),
            _ => self.part(ex, enclosing),
        }
        Ok(())
    }
}

fn is_joined(ex: &Ex) -> bool {
    ex.as_call(math::and::FUNCTION).or(ex.as_call(math::or::FUNCTION)).is_some()
}

impl Pieces {
    pub fn new(decimals: Option<usize>) -> Self {
        Self { decimals, ..Self::default() }
    }

    /// Fails if a hook does.
    pub fn cut(mut self, piece: &Piece) -> Result<Vec<Piece>, fmt::Error> {
        match piece {
            Piece::Part(ex, enclosing) if self.is_grouped(ex, *enclosing) => {
                self.fenced('(', ex, ')')
            }
            Piece::Part(ex, _) => self.node(ex)?,
            Piece::Term(term) => self.quotient(term),
            Piece::Power(base, exponent) => self.power(base.as_ref(), exponent),
            Piece::Row(entries) => self.list('[', entries.entries(), ']'),
            _ => {}
        }
        Ok(self.row)
    }

    /// Forms bind as in LaTeX, which has the same roots, powers and floats.
    pub fn is_grouped(&self, ex: &Ex, enclosing: Option<Precedence>) -> bool {
        if enclosing.is_none() {
            return false;
        }
        let own = match ex.view() {
            _ if is_joined(ex) => Precedence::Relation,
            _ if ex.as_call(functions::factorial::FUNCTION).is_some() => Precedence::Power,
            _ if ex.as_call(math::piecewise::FUNCTION).is_some() => Precedence::Sum,
            _ if ex.downcast_ref::<crate::Integral>().is_some() => Precedence::Product,
            _ => Walker::new(&mut String::new(), Format::Latex, &[], self.decimals, true)
                .precedence(ex),
        };
        needs_parentheses(own, enclosing)
    }

    pub fn push(&mut self, text: &str) {
        self.row.push(Piece::Text(text.replace(char::is_control, " ")));
    }

    pub fn operator(&mut self, text: &str) {
        self.row.push(Piece::Break);
        self.push(text);
    }

    pub fn part(&mut self, ex: &Ex, enclosing: Option<Precedence>) {
        self.row.push(Piece::Part(ex.clone(), enclosing));
    }

    pub fn fenced(&mut self, open: char, ex: &Ex, close: char) {
        self.list(open, std::slice::from_ref(ex), close);
    }

    /// Where the entries need several lines, each has its own, unless all are simple.
    pub fn list(&mut self, open: char, entries: &[Ex], close: char) {
        let is_long = |ex: &Ex| {
            ex.is_sum() || ex.height() > 2 || ex.as_relation().is_some() || ex.is_container()
        };
        let has_lines = open != '(' && entries.iter().any(is_long);
        self.row.push(Piece::Open(open));
        for (index, entry) in entries.iter().enumerate() {
            if index > 0 {
                self.push(", ");
                self.row.push(if has_lines { Piece::Newline } else { Piece::Break });
            }
            self.part(entry, None);
        }
        self.row.push(Piece::Close(close));
    }

    fn node(&mut self, ex: &Ex) -> fmt::Result {
        match ex.view() {
            View::Symbol(symbol) => self.push(&names::name(symbol.name(), symbol.latex_name())),
            View::Constant(constant) => self.push(&match constant {
                _ if constant == Constant::PI => "π".into(),
                _ if constant == Constant::EULER => "γ_E".into(),
                _ => names::name(constant.name(), Some(constant.latex_name())),
            }),
            View::Wildcard(label) => self.push(&format!("${label}")),
            View::Number(_) | View::Sum(_) | View::Scaled(..) | View::Monomial(_) => {
                self.sum(ex, None)
            }
            View::Compound(head, operands) => return self.compound(ex, head, operands),
        }
        Ok(())
    }

    fn compound(&mut self, ex: &Ex, head: &Head, operands: &[Ex]) -> fmt::Result {
        match head {
            Head::Power => {
                self.row.push(Piece::Power(Some(operands[0].clone()), operands[1].clone()))
            }
            Head::Call(function) => match arrange::exponent_of_e(ex) {
                Some(exponent) => self.row.push(Piece::Power(None, exponent.clone())),
                None => return self.call(*function, operands),
            },
            Head::Derivative(function, parameters) => {
                let name = names::function(*function);
                self.push(&match arrange::derivative(ex) {
                    Some(Derivative::Ordinary(count @ ..=3)) => name + &"'".repeat(count),
                    Some(Derivative::Ordinary(count)) => {
                        format!("{name}⁽{}⁾", names::small(&count.to_string(), RAISED))
                    }
                    _ => parameters.iter().rfold(name, |text, place| {
                        format!("∂{}{text}", names::small(&place.to_string(), LOWERED))
                    }),
                });
                self.list('(', operands, ')');
            }
            Head::NoncommutativeProduct => self.joined(operands, "·", Precedence::Product),
            Head::Object(object) => return self.object(ex, &**object),
            Head::List => self.list('{', operands, '}'),
            Head::Relation(relation) => {
                let sign = match relation {
                    Relation::Equal => " = ",
                    Relation::NotEqual => " ≠ ",
                    Relation::Less => " < ",
                    Relation::LessOrEqual => " ≤ ",
                    Relation::Greater => " > ",
                    Relation::GreaterOrEqual => " ≥ ",
                };
                self.part(&operands[0], Some(Precedence::Relation));
                self.operator(sign);
                self.part(&operands[1], Some(Precedence::Relation));
            }
        }
        Ok(())
    }

    fn joined(&mut self, members: &[Ex], operator: &str, precedence: Precedence) {
        for (index, member) in members.iter().enumerate() {
            if index > 0 {
                self.operator(operator);
            }
            let is_comparison =
                precedence == Precedence::Relation && member.as_relation().is_some();
            self.part(member, Some(precedence).filter(|_| !is_comparison));
        }
    }

    fn call(&mut self, function: Function, arguments: &[Ex]) -> fmt::Result {
        match arguments {
            [x] if function == functions::abs::FUNCTION => self.fenced('|', x, '|'),
            [x] if function == math::floor::FUNCTION => self.fenced('⌊', x, '⌋'),
            [x] if function == math::ceil::FUNCTION => self.fenced('⌈', x, '⌉'),
            [n] if function == functions::factorial::FUNCTION => {
                self.part(n, Some(Precedence::Power));
                self.push("!");
            }
            _ if function == math::and::FUNCTION => {
                self.joined(arguments, " ∧ ", Precedence::Relation)
            }
            _ if function == math::or::FUNCTION => {
                self.joined(arguments, " ∨ ", Precedence::Relation)
            }
            _ if function == math::piecewise::FUNCTION => self.cases(arguments),
            _ => {
                if let Some(print) = function.printer(Format::Plain) {
                    return print(arguments, &mut Output::new(self, Precedence::Atom));
                }
                self.push(&names::function(function));
                self.list('(', arguments, ')');
            }
        }
        Ok(())
    }

    fn cases(&mut self, arguments: &[Ex]) {
        self.row.push(Piece::Open('{'));
        for case in arguments.chunks(2) {
            self.part(&case[case.len() - 1], None);
            if let [condition, _] = case {
                self.operator(" if ");
                self.part(condition, None);
                self.push(", ");
                self.row.push(Piece::Newline);
            }
        }
        self.operator(" otherwise");
        self.row.push(Piece::Close('}'));
    }

    fn object(&mut self, ex: &Ex, object: &dyn Object) -> fmt::Result {
        let Some(matrix) = ex.as_matrix() else {
            self.is_tensor = matches!(object.class_name(), "tensor" | "clifford" | "color");
            self.series_variable = arrange::series_variable(ex);
            return object.print(&mut Output::new(self, object.precedence()));
        };
        self.row.push(Piece::Open('['));
        for (index, entries) in matrix.iter_rows().enumerate() {
            if index > 0 {
                self.push(", ");
                self.row.push(Piece::Newline);
            }
            self.row.push(Piece::Row(Ex::list(entries)));
        }
        self.row.push(Piece::Close(']'));
        Ok(())
    }
}
