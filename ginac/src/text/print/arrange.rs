//! The choices that a person makes in writing a formula, for every pretty format.
//!
//! The canonical form takes signs and the imaginary unit out of sums, and orders terms by their
//! total degree. This undoes both where that reads better. It looks at one node at a time.
//!
//! **Invariant.** The value stays. Only terms and commuting factors change places, and a sum is
//! multiplied by a unit only under an integer exponent, where no branch cut can matter.

use super::term::Coefficient;
use crate::expr::{Ex, Factor, Head, Symbol, View};
use crate::kernel::number::Number;
use crate::{budget, functions, sort};

/// Longer or taller sums are not searched for a main variable, so that printing stays linear.
const LONGEST_COLLECTED: usize = 10_000;
const TALLEST_COLLECTED: u32 = 48;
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
        is_negative(&self.coefficient)
    }

    fn exponent_of(&self, x: Symbol) -> &Number {
        let power = self.factors.iter().find(|factor| factor.base.as_symbol() == Some(x));
        power.map_or(const { &Number::ZERO }, |factor| &factor.exponent)
    }

    /// Tells whether this is a power of `x` with a sum as its coefficient.
    fn is_bracketed_power_of(&self, x: Symbol) -> bool {
        !self.exponent_of(x).is_zero() && self.factors.iter().any(|factor| factor.base.is_sum())
    }

    /// Puts the power of `x` behind its coefficient.
    pub fn end_in(&mut self, x: Symbol) {
        if let Some(place) = self.factors.iter().position(|own| own.base.as_symbol() == Some(x)) {
            self.factors[place..].rotate_left(1);
        }
    }

    /// Makes `(1 - exp(-t))^2` of `(exp(-t) - 1)^2`.
    fn turn_even_powers(&mut self) -> crate::Result<()> {
        for place in 0..self.factors.len() {
            let Factor { base, exponent } = &self.factors[place];
            if exponent.is_even()
                && let View::Sum(sum) = base.view()
                && let [term] = sum.terms()
                && sum.constant().is_negative()
                && term.monomial.factors().all(|(base, exponent)| decays(base, exponent))
            {
                self.turn(place, &Number::MINUS_ONE)?;
            }
        }
        Ok(())
    }

    /// Multiplies the sum at `place` by `unit`, and makes up for that in the coefficient.
    fn turn(&mut self, place: usize, unit: &Number) -> crate::Result<()> {
        let Factor { base, exponent } = &mut self.factors[place];
        let coefficient = self.coefficient.try_div(&unit.pow_integer(exponent.modulo(4)?)?)?;
        *base = base.scale(unit)?;
        self.coefficient = coefficient;
        Ok(())
    }

    /// Makes `1/(1 + I*w)` of `-I/(w - I)`: each sum that ends in an imaginary term is made to end
    /// in a positive one, if that rids the coefficient of `I` or of its sign.
    fn absorb_imaginary_unit(&mut self) -> crate::Result<()> {
        if self.coefficient.is_positive() {
            return Ok(());
        }
        let mut turned = self.clone();
        for (place, Factor { base, exponent }) in self.factors.iter().enumerate() {
            if base.is_sum()
                && exponent.is_integer()
                && let Some((_, last)) = base.terms().last()
                && is_imaginary(last)
            {
                turned.turn(place, &Number::complex(0, -last.csgn()))?;
            }
        }
        let coefficient = &turned.coefficient;
        if coefficient.is_positive() || (coefficient.is_real() && is_imaginary(&self.coefficient)) {
            *self = turned;
        }
        Ok(())
    }

    /// Makes `p*(1 - p)` of `-p*(p - 1)`, if it is clear which difference should take the sign.
    ///
    /// Among other terms a minus costs nothing, and partial fractions must keep `x - 1`. There only a
    /// plain factor takes it, and only one like `p - 1` or `a - b - c`.
    fn absorb_sign(&mut self, is_alone: bool) -> crate::Result<()> {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (place, Factor { base, exponent }) in self.factors.iter().enumerate() {
            if !base.is_sum() || !exponent.is_odd() || !(is_alone || exponent.is_one()) {
                continue;
            }
            let (mut minuses, mut ends_in_minus_one) = (0, false);
            for (monomial, coefficient) in base.terms() {
                minuses += usize::from(coefficient.is_negative());
                ends_in_minus_one = monomial.is_one() && coefficient.is_minus_one();
            }
            if 2 * minuses > base.term_count() {
                return self.turn(place, &Number::MINUS_ONE);
            }
            if 2 * minuses == base.term_count() || (minuses > 0 && ends_in_minus_one) {
                let side = if exponent.is_negative() { &mut below } else { &mut above };
                side.push((place, ends_in_minus_one));
            }
        }
        match (&above[..], &below[..]) {
            (&[(place, is_complement)], _) | ([], &[(place, is_complement)])
                if is_alone || is_complement =>
            {
                self.turn(place, &Number::MINUS_ONE)
            }
            _ => Ok(()),
        }
    }
}

fn is_negative(number: &Number) -> bool {
    Coefficient::of(number).is_negative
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
        // A step that fails, at a limit on numbers, leaves the term as it was.
        _ = term.absorb_imaginary_unit();
        _ = term.turn_even_powers();
        if term.is_negative() {
            _ = term.absorb_sign(!ex.is_sum());
        }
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
    let is_searched =
        (2..=LONGEST_COLLECTED).contains(&terms.len()) && ex.height() <= TALLEST_COLLECTED;
    match if is_searched { main_variable(&terms) } else { None } {
        Some(x) => order_by_powers(&mut terms, x),
        None => order_by_signs(&mut terms),
    }
    terms
}

/// Returns the symbol in which a sum is collected: one with several powers, each in a single term,
/// and in no coefficient. Of several it is the one with the most powers.
fn main_variable(terms: &[Term]) -> Option<Symbol> {
    let mut powers = Vec::new();
    for term in terms {
        for Factor { base, exponent } in &term.factors {
            powers.extend(base.as_symbol().map(|symbol| (symbol, exponent)));
        }
    }
    sort::sort(&mut powers);
    let (mut best, mut most) = (None, 1);
    for own in powers.chunk_by(|a, b| a.0 == b.0) {
        let x = own[0].0;
        let hides_x =
            |factor: &Factor| factor.base.as_symbol().is_none() && factor.base.contains(&x.into());
        if own.len() > most
            && own.windows(2).all(|pair| pair[0] != pair[1])
            && own.iter().all(|power| power.1.is_real())
            && (2 * own.len() >= terms.len()
                || terms.iter().any(|term| term.is_bracketed_power_of(x)))
            && !terms.iter().any(|term| term.factors.iter().any(hides_x))
        {
            (best, most) = (Some(x), own.len());
        }
    }
    best
}

/// Descending, unless only the ascending order starts without a minus. Where a coefficient is a sum,
/// all coefficients stand before their powers.
fn order_by_powers(terms: &mut [Term], x: Symbol) {
    sort::sort_by(terms, |a, b| b.exponent_of(x).cmp_value(a.exponent_of(x)));
    let lowest = terms[terms.len() - 1].exponent_of(x);
    let tail = terms.iter().take_while(|term| term.exponent_of(x) != lowest).count();
    order_by_signs(&mut terms[tail..]);
    if terms[0].is_negative() && !terms[tail].is_negative() {
        terms[tail..].reverse();
        terms.reverse();
    }
    if terms.iter().any(|term| term.is_bracketed_power_of(x)) {
        terms.iter_mut().for_each(|term| term.end_in(x));
    }
}

/// Real terms before imaginary ones, and a positive one first: `1 - x^2`, `1 + I*w`, `1 + 1/x`.
fn order_by_signs(terms: &mut [Term]) {
    if let [first, last] = terms
        && last.factors.is_empty()
        && !first.factors.is_empty()
        && first.factors.iter().all(|factor| decays(&factor.base, &factor.exponent))
    {
        terms.reverse();
    }
    if terms.iter().any(|term| is_imaginary(&term.coefficient)) {
        sort::sort_by_key(terms, |term| is_imaginary(&term.coefficient));
    }
    if terms[0].is_negative()
        && let Some(place) = terms.iter().position(|term| term.coefficient.is_positive())
    {
        terms[..=place].rotate_right(1);
    }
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
        let may_hold = |other: &&Ex| other.height() > TALLEST_COLLECTED || other.contains(&base);
        if arguments.iter().filter(may_hold).count() > 1 {
            return None;
        }
        variables.push(Factor { base, exponent: run.len().into() });
    }
    Some(Derivative::Partial(variables))
}
