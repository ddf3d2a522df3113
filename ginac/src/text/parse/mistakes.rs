//! Saying what is wrong with a text, and what to write instead.

use super::fault::{Fault, Located};
use super::grammar::{Dialect, Grammar};
use super::lexer::{Lexer, Token};
use crate::__private::other_names::ADVICE;
use crate::expr::{Arity, Function};

pub(super) const DECIMAL_COMMA: &str = "if a decimal comma is meant, write a point, as in `1.5`";

impl Grammar<'_> {
    pub fn is_at_tight_comma(&self) -> bool {
        let Lexer { text, start, end, .. } = self.lexer;
        let is_digit = |character: char| character.is_ascii_digit();
        self.is_at(b',') && text[..start].ends_with(is_digit) && text[end..].starts_with(is_digit)
    }

    pub fn fault(&self, message: impl std::fmt::Display) -> Box<Fault> {
        Fault::text(self.lexer.start, message)
    }

    pub fn unexpected(&self, expected: &str) -> Box<Fault> {
        let Lexer { text, start, .. } = self.lexer;
        if text[start..].starts_with("/*") || (self.is_at(b'*') && text[..start].ends_with('/')) {
            return self.fault("there are no `/* */` comments; write `//`");
        }
        let found = match (self.lexer.token, self.dialect) {
            (Token::End, Dialect::Expression) => "the end of the text".into(),
            (Token::End, Dialect::Shell) => "the end of the statement".into(),
            _ => format!("`{:.40}`", self.lexer.spelling()),
        };
        self.fault(format!("expected {expected}, found {found}"))
    }

    pub fn unexpected_after_operand(&self, expected: &str) -> Box<Fault> {
        match self.lexer.token {
            _ if self.is_at_tight_comma() => self.fault(format!("unexpected `,`; {DECIMAL_COMMA}")),
            Token::Name | Token::Integer(_) | Token::Decimal | Token::Mark(b'(') => {
                let found = self.lexer.spelling();
                let before = &self.lexer.text[..self.lexer.start];
                let on_new_line = before[before.trim_end().len()..].contains(['\n', '\r']);
                let advice = match self.dialect {
                    Dialect::Shell if on_new_line && self.depth == 0 => "end a statement with `;`",
                    _ => "write a product with `*`, as in `2*x`",
                };
                self.fault(format!("an operator is missing before `{found:.40}`; {advice}"))
            }
            _ => self.unexpected(expected),
        }
    }
}

/// Returns the function that a call names, or else a guess at what was meant.
#[inline]
pub(super) fn find_function(
    name: &str,
    count: usize,
    has_tight_comma: bool,
    at: usize,
) -> Located<Function> {
    Function::find(name, count).map_err(|error| {
        let similar = || Function::declared().find(|known| known.name().eq_ignore_ascii_case(name));
        let advice = |has_too_many| match has_tight_comma && has_too_many {
            true => format!("; {DECIMAL_COMMA}"),
            false => String::new(),
        };
        let message = match Function::declared().find(|known| known.name() == name).or_else(similar)
        {
            _ if matches!(name, "pow" | "power") => {
                format!("{name} takes 2 arguments, not {count}{}", advice(count > 2))
            }
            _ if Function::was_made(name) => error.to_string(),
            None => match ADVICE.iter().find(|(other, _)| other.eq_ignore_ascii_case(name)) {
                Some((_, right)) => format!("{error}; write `{right}`"),
                None => format!("{error}; if a product is meant, write `{name}*(...)`"),
            },
            Some(known) if known.name() != name => format!("{error}; write `{known}`"),
            Some(known) => {
                let has_too_many = matches!(known.arity(), Arity::Exactly(fewer) if fewer < count);
                format!("{error}{}", advice(has_too_many))
            }
        };
        Fault::text(at, message)
    })
}
