//! The choices that a person makes in writing a formula, for every pretty format.
//!
//! The canonical form takes signs and the imaginary unit out of sums, and orders terms by their
//! total degree. This undoes both where that reads better. It looks at one node at a time.
//!
//! **Invariant.** The value stays. Only terms and commuting factors change places, and a sum is
//! multiplied by a unit only under an integer exponent, where no branch cut can matter.

mod order;
mod signs;

use super::term::Coefficient;
use crate::expr::{Ex, Factor, Head, Symbol, View};
use crate::kernel::number::Number;
use crate::{budget, functions};

/// A taller expression is not searched for a symbol, so that printing stays linear.
const TALLEST_SEARCHED: u32 = 48;
/// A taller argument of `exp` is too much for an exponent.
const TALLEST_EXPONENT: u32 = 4;

/// A term as it is written, which need not be canonical.
#[derive(Clone)]
pub(super) struct Term {
    pub coefficient: Number,
    pub factors: Vec<Factor>,
}

impl Term {
    pub fn is_negative(&self) -> bool {
        Coefficient::of(&self.coefficient).is_negative
    }

    /// Puts the power of `x` behind its coefficient.
    pub fn end_in(&mut self, x: Symbol) {
        if let Some(place) = self.factors.iter().position(|own| own.base.as_symbol() == Some(x)) {
            self.factors[place..].rotate_left(1);
        }
    }
}

/// Tells whether a factor is like `1/x` or `exp(-t)`, which people write after a number it is added to.
fn decays(base: &Ex, exponent: &Number) -> bool {
    match exponent_of_e(base) {
        Some(argument) => argument.split_coefficient().1.is_negative(),
        None => exponent.is_negative(),
    }
}

fn is_imaginary(number: &Number) -> bool {
    !number.is_real() && *number.parts().0 == Number::ZERO
}

/// Returns the terms of a sum in the order of writing, or anything else as its only term.
pub(super) fn terms(ex: &Ex) -> Vec<Term> {
    let _mode = budget::without_errors();
    let mut terms = Vec::new();
    for (monomial, coefficient) in ex.terms() {
        budget::quick_checkpoint();
        let mut term = Term { coefficient: coefficient.clone(), factors: Vec::new() };
        for (base, exponent) in monomial.factors() {
            term.factors.push(Factor { base: base.clone(), exponent: exponent.clone() });
        }
        if term.factors.is_empty() && !coefficient.is_real() && !is_imaginary(coefficient) {
            terms.push(Term { coefficient: coefficient.real_part(), factors: Vec::new() });
            term.coefficient = Number::complex(0, coefficient.imag_part());
        }
        term.place_signs(!ex.is_sum());
        // Roots of numbers belong to the coefficient.
        let is_root = |factor: &Factor| factor.base.as_number().is_some();
        if let Some(first) = term.factors.iter().position(is_root) {
            let count = term.factors[first..].iter().take_while(|factor| is_root(factor)).count();
            term.factors[..first + count].rotate_right(count);
        }
        terms.push(term);
    }
    if terms.is_empty() {
        terms.push(Term {
            coefficient: ex.as_number().cloned().unwrap_or_default(),
            factors: vec![],
        });
    }
    order::sort_terms(&mut terms, ex.height());
    terms
}

/// Returns the variable of a series, whose powers are written behind their coefficients.
pub(super) fn series_variable(ex: &Ex) -> Option<Symbol> {
    ex.downcast_ref().map(crate::Series::variable)
}

/// Returns the argument of a call of `exp` that is written as a power of e.
pub(super) fn exponent_of_e(ex: &Ex) -> Option<&Ex> {
    let argument = ex.as_call(functions::exp::FUNCTION)?.first()?;
    (argument.height() <= TALLEST_EXPONENT).then_some(argument)
}

/// How an abstract derivative is written.
pub(super) enum Derivative {
    /// Of a function of one argument, so many times: with up to three primes, or else the count.
    Ordinary(usize),
    /// By arguments that are symbols and occur in no other, each so many times.
    Partial(Vec<Factor>),
}

/// `None` for anything else, and where only the places of the parameters tell which are meant.
pub(super) fn derivative(ex: &Ex) -> Option<Derivative> {
    let View::Compound(Head::Derivative(_, parameters), arguments) = ex.view() else { return None };
    if arguments.len() == 1 {
        return Some(Derivative::Ordinary(parameters.len()));
    }
    let mut variables = Vec::new();
    for run in parameters.chunk_by(usize::eq) {
        let base = Ex::from(arguments[run[0]].as_symbol()?);
        let may_hold = |other: &&Ex| other.height() > TALLEST_SEARCHED || other.contains(&base);
        if arguments.iter().filter(may_hold).count() > 1 {
            return None;
        }
        variables.push(Factor { base, exponent: run.len().into() });
    }
    Some(Derivative::Partial(variables))
}
