//! The pieces of sums, quotients, numbers and powers.

use super::super::arrange::{self, Term};
use super::super::term::{Coefficient, goes_below};
use super::names::{self, RAISED};
use super::pieces::{Piece, Pieces};
use crate::budget;
use crate::expr::{Ex, Factor, Head, Precedence, Symbol, View};
use crate::kernel::number::Number;

impl Pieces {
    /// Each term ends in its power of `last`.
    pub fn sum(&mut self, ex: &Ex, last: Option<Symbol>) {
        for (index, mut term) in arrange::terms(ex).into_iter().enumerate() {
            if let Some(x) = last {
                term.end_in(x);
            }
            budget::quick_checkpoint();
            match (index, term.is_negative()) {
                (0, false) => {}
                (0, true) => self.push("-"),
                (_, false) => self.operator(" + "),
                (_, true) => self.operator(" - "),
            }
            self.row.push(Piece::Term(term));
        }
    }

    pub fn quotient(&mut self, term: &Term) {
        let below = count(term, true);
        self.side(term, false, Some(if below > 0 { Precedence::Product } else { Precedence::Sum }));
        if below > 0 {
            self.operator("/");
            self.row.extend((below > 1).then_some(Piece::Open('(')));
            self.side(term, true, Some(Precedence::Product));
            self.row.extend((below > 1).then_some(Piece::Close(')')));
        }
    }

    /// The numerator or the denominator. `alone` is what encloses a factor that has it to itself.
    pub fn side(&mut self, term: &Term, is_below: bool, alone: Option<Precedence>) {
        let Coefficient { above, is_imaginary, below, .. } = Coefficient::of(&term.coefficient);
        let (number, count, start) =
            (if is_below { below } else { above }, count(term, is_below), self.row.len());
        let enclosing = if count > 1 { Some(Precedence::Product) } else { alone };
        if !number.is_real() {
            self.part(&number.into(), enclosing);
        } else if number != Number::ONE || count == 0 {
            self.numeral(&number);
        }
        if is_imaginary && !is_below {
            self.push(if self.row.len() > start { "·ⅈ" } else { "ⅈ" });
        }
        for Factor { base, exponent } in &term.factors {
            if goes_below(base, exponent) != is_below {
                continue;
            }
            if self.row.len() > start {
                self.operator("·");
            }
            let exponent = if is_below { -exponent } else { exponent.clone() };
            match base.view() {
                _ if exponent != Number::ONE => {
                    self.row.push(Piece::Power(Some(base.clone()), exponent.into()))
                }
                View::Compound(Head::NoncommutativeProduct, _) => self.part(base, None),
                _ => self.part(base, enclosing),
            }
        }
    }

    fn numeral(&mut self, number: &Number) {
        let text = self
            .decimals
            .map_or_else(|| number.to_string(), |decimals| format!("{number:.decimals$}"));
        match text.split_once('E') {
            Some((mantissa, power)) => {
                self.push(&format!("{mantissa}·10{}", names::small(power, RAISED)))
            }
            None => self.push(&text),
        }
    }

    pub fn power(&mut self, base: Option<&Ex>, exponent: &Ex) {
        let root = base.and_then(|base| root_sign(base, exponent));
        self.push(root.unwrap_or(""));
        self.base(base, exponent);
        match small_exponent(exponent) {
            _ if root.is_some() || exponent.as_number() == Some(&Number::ONE) => {}
            Some(digits) => self.push(&digits),
            None => {
                self.push("^");
                self.part(exponent, Some(Precedence::Power));
            }
        }
    }

    /// A root takes no more than a name or a numeral without parentheses.
    pub fn base(&mut self, base: Option<&Ex>, exponent: &Ex) {
        match base {
            Some(base) if base.height() > 0 && root_sign(base, exponent).is_some() => {
                self.fenced('(', base, ')')
            }
            Some(base) => self.part(base, Some(Precedence::Power)),
            None => self.push("ℯ"),
        }
    }
}

/// Counts what stands in the numerator or in the denominator, apart from a 1.
pub(super) fn count(term: &Term, is_below: bool) -> usize {
    let Coefficient { above, is_imaginary, below, .. } = Coefficient::of(&term.coefficient);
    let belongs = |factor: &&Factor| goes_below(&factor.base, &factor.exponent) == is_below;
    usize::from(if is_below { below } else { above } != Number::ONE)
        + usize::from(is_imaginary && !is_below)
        + term.factors.iter().filter(belongs).count()
}

/// A cube root has its sign only for a positive number: of others, readers expect the real root.
pub(super) fn root_sign(base: &Ex, exponent: &Ex) -> Option<&'static str> {
    let exponent = exponent.as_number().filter(|own| own.is_rational() && own.numer().is_one())?;
    match exponent.denom().to_i64()? {
        2 => Some("√"),
        3 if base.as_number().is_some_and(Number::is_positive_integer) => Some("∛"),
        _ => None,
    }
}

pub(super) fn small_exponent(exponent: &Ex) -> Option<String> {
    exponent.as_i64().map(|integer| names::small(&integer.to_string(), RAISED))
}
