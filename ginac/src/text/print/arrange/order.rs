//! The order in which the terms of a sum are written.

use super::{TALLEST_SEARCHED, Term, decays, is_imaginary};
use crate::expr::{Factor, Symbol};
use crate::kernel::number::Number;
use crate::{functions, sort};

/// A longer sum is not searched for a main variable.
const LONGEST_COLLECTED: usize = 10_000;

impl Term {
    fn exponent_of(&self, x: Symbol) -> &Number {
        let power = self.factors.iter().find(|factor| factor.base.as_symbol() == Some(x));
        power.map_or(const { &Number::ZERO }, |factor| &factor.exponent)
    }

    /// Tells whether this is a power of `x` with a sum as its coefficient.
    fn is_bracketed_power_of(&self, x: Symbol) -> bool {
        !self.exponent_of(x).is_zero() && self.factors.iter().any(|factor| factor.base.is_sum())
    }
}

/// `height` is that of the sum.
pub(super) fn sort_terms(terms: &mut [Term], height: u32) {
    if terms.len() > 1 && order_as_series(terms) {
        return;
    }
    let is_searched = (2..=LONGEST_COLLECTED).contains(&terms.len()) && height <= TALLEST_SEARCHED;
    match if is_searched { main_variable(terms) } else { None } {
        Some(x) => order_by_powers(terms, x),
        None => order_by_signs(terms),
    }
}

/// If there is an `Order` term, puts it last and the others in the order that leads up to it.
fn order_as_series(terms: &mut [Term]) -> bool {
    let remainder = |term: &Term| {
        Some(term.factors.last()?.base.as_call(functions::Order::FUNCTION)?.first()?.clone())
    };
    let Some(place) = terms.iter().position(|term| remainder(term).is_some()) else { return false };
    let size = remainder(&terms[place]).unwrap_or_default();
    terms[place..].rotate_left(1);
    let count = terms.len() - 1;
    let terms = &mut terms[..count];
    if let Some((base, order)) = size.factors().next()
        && let Some(x) = base.as_symbol()
    {
        let by_power = |a: &Term, b: &Term| a.exponent_of(x).cmp_value(b.exponent_of(x));
        let ascends = terms.iter().any(|term| term.exponent_of(x).cmp_value(order).is_lt());
        sort::sort_by(terms, |a, b| if ascends { by_power(a, b) } else { by_power(b, a) });
    }
    true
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
