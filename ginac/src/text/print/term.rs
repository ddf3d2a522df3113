//! The layout of numbers, sums, products and powers.
//!
//! A term is a sign and a quotient: `-2*I*x/(3*y)`. The coefficient is split between the two sides,
//! and a factor goes below only where reading it back gives the same factor.

use std::fmt;

use super::latex;
use super::walker::Walker;
use crate::expr::{Ex, Factor, Format, Head, Precedence, Sink, View};
use crate::kernel::number::Number;

/// A coefficient as it is written.
pub(super) struct Coefficient {
    pub is_negative: bool,
    /// An unsigned integer or float; or the whole number, if it has a real and an imaginary part.
    pub above: Number,
    pub is_imaginary: bool,
    pub below: Number,
}

impl Coefficient {
    pub fn of(number: &Number) -> Self {
        match number.parts() {
            _ if number.is_real() => Self::along_axis(number, false),
            (re, im) if *re == Number::ZERO => Self::along_axis(im, true),
            _ => Self { above: number.clone(), ..Self::along_axis(&Number::ONE, false) },
        }
    }

    #[inline]
    fn along_axis(real: &Number, is_imaginary: bool) -> Self {
        let is_negative = real.is_negative();
        let above = if is_negative { -real.numer() } else { real.numer() };
        Self { is_negative, above, is_imaginary, below: real.denom() }
    }
}

/// Tells whether a factor is written in the denominator, with the opposite exponent.
#[inline]
pub(super) fn goes_below(base: &Ex, exponent: &Number) -> bool {
    exponent.is_negative()
        && exponent.is_rational()
        && base.commutes()
        && (exponent.is_minus_one() || !is_rewritten(base, &-exponent))
}

/// Tells whether `base` is a call whose function has a rule for this power.
fn is_rewritten(base: &Ex, exponent: &Number) -> bool {
    let View::Compound(Head::Call(function), arguments) = base.view() else { return false };
    function.definition().power.is_some_and(|rule| rule(arguments, exponent.into()) != Ok(None))
}

fn starts_with_numeral(base: &Ex, exponent: &Number) -> bool {
    match base.view() {
        View::Number(_) => *exponent != Number::HALF,
        View::Compound(Head::Power, [inner, _]) => inner.as_number().is_some(),
        _ => false,
    }
}

/// One side of a quotient.
struct Side<'a> {
    number: &'a Number,
    is_imaginary: bool,
    /// Those of both sides.
    factors: &'a [Factor],
    is_below: bool,
}

impl Side<'_> {
    fn factors(&self) -> impl Iterator<Item = (&Ex, &Number)> {
        let belongs =
            |&(base, exponent): &(&Ex, &Number)| goes_below(base, exponent) == self.is_below;
        self.factors.iter().map(Factor::parts).filter(belongs)
    }

    fn len(&self) -> usize {
        usize::from(*self.number != Number::ONE)
            + usize::from(self.is_imaginary)
            + self.factors().count()
    }
}

impl Walker<'_> {
    pub(super) fn number_precedence(&self, number: &Number) -> Precedence {
        let Coefficient { is_negative, above, is_imaginary, below } = Coefficient::of(number);
        if is_negative || !above.is_real() {
            Precedence::Sum
        } else if below != Number::ONE
            || (is_imaginary && above != Number::ONE)
            || (self.format == Format::Latex
                && !above.is_exact()
                && self.numeral(&above).contains('E'))
        {
            Precedence::Product
        } else {
            Precedence::Atom
        }
    }

    pub(super) fn term_precedence(&self, term: &Ex) -> Precedence {
        match term.view() {
            View::Scaled(_, coefficient) if Coefficient::of(coefficient).is_negative => {
                Precedence::Sum
            }
            View::Monomial([lone]) if !goes_below(&lone.base, &lone.exponent) => {
                let is_call = self.format == Format::Plain && lone.exponent == Number::HALF;
                if is_call { Precedence::Atom } else { Precedence::Power }
            }
            _ => Precedence::Product,
        }
    }

    /// Writes a sum, or anything else as its only term.
    pub(super) fn terms(&mut self, ex: &Ex) -> fmt::Result {
        ex.terms().enumerate().try_for_each(|(index, (monomial, coefficient))| {
            self.signed_term(monomial, coefficient, index == 0)
        })
    }

    pub(super) fn signed_term(
        &mut self,
        monomial: &Ex,
        coefficient: &Number,
        is_first: bool,
    ) -> fmt::Result {
        if monomial.as_number().is_some() {
            return self.number(coefficient, is_first);
        }
        self.term(monomial, &Coefficient::of(coefficient), is_first)
    }

    /// Writes the real and the imaginary part as terms of a sum.
    pub(super) fn number(&mut self, number: &Number, is_first: bool) -> fmt::Result {
        let (re, im) = number.parts();
        let has_real_part = number.is_real() || *re != Number::ZERO;
        if has_real_part {
            self.term(&Ex::ONE, &Coefficient::along_axis(re, false), is_first)?;
        }
        if number.is_real() {
            return Ok(());
        }
        self.term(&Ex::ONE, &Coefficient::along_axis(im, true), is_first && !has_real_part)
    }

    pub(super) fn sign(&mut self, is_negative: bool, is_first: bool) -> fmt::Result {
        match (is_first, is_negative) {
            (true, false) => Ok(()),
            (true, true) => self.text("-"),
            (false, false) => self.text(" + "),
            (false, true) => self.text(" - "),
        }
    }

    fn term(&mut self, monomial: &Ex, coefficient: &Coefficient, is_first: bool) -> fmt::Result {
        self.sign(coefficient.is_negative, is_first)?;
        let unsigned = || {
            let size = coefficient.above.try_div(&coefficient.below).ok()?;
            monomial.scale(&if coefficient.is_imaginary { size * Number::i() } else { size }).ok()
        };
        if let Some(unsigned) = self.claimed(unsigned) {
            return self.expression(&unsigned, Some(Precedence::Sum));
        }
        match monomial.view() {
            View::Monomial(factors) => self.quotient(factors, coefficient),
            View::Number(_) => self.quotient(&[], coefficient),
            _ => self
                .quotient(&[Factor { base: monomial.clone(), exponent: Number::ONE }], coefficient),
        }
    }

    /// Writes a term without its sign.
    pub(super) fn quotient(
        &mut self,
        factors: &[Factor],
        coefficient: &Coefficient,
    ) -> fmt::Result {
        let side =
            |number, is_imaginary, is_below| Side { number, is_imaginary, factors, is_below };
        let above = side(&coefficient.above, coefficient.is_imaginary, false);
        let below = side(&coefficient.below, false, true);
        match (below.len(), self.format) {
            (0, _) => self.side(above, Some(Precedence::Sum)),
            (count, Format::Plain) => {
                self.side(above, Some(Precedence::Product))?;
                self.text("/")?;
                self.grouped(count > 1, |walker| walker.side(below, Some(Precedence::Product)))
            }
            (_, Format::Latex) => {
                self.between((r"\frac{", "}"), |walker| walker.side(above, None))?;
                self.between(("{", "}"), |walker| walker.side(below, None))
            }
        }
    }

    /// `alone` is what encloses a factor that has the side to itself.
    fn side(&mut self, side: Side<'_>, alone: Option<Precedence>) -> fmt::Result {
        let count = side.len();
        let enclosing = if count > 1 { Some(Precedence::Product) } else { alone };
        let has_word = self.format == Format::Latex
            && side.factors().any(|(base, _)| base.as_symbol().is_some_and(latex::is_word));
        // The products of different algebras are set apart.
        let is_mixed = side.factors().filter(|(base, _)| !base.commutes()).nth(1).is_some();
        let mut is_first = true;
        if *side.number != Number::ONE || count == 0 {
            is_first = false;
            self.literal(side.number, enclosing)?;
        }
        if side.is_imaginary {
            self.times(&mut is_first, false)?;
            match self.claimed(|| Some(Ex::i())) {
                Some(unit) => self.expression(&unit, enclosing),
                None => self.text(self.notation.imaginary_unit),
            }?;
        }
        for (base, exponent) in side.factors() {
            let exponent = if side.is_below { &-exponent } else { exponent };
            if has_word && !is_first {
                self.text(latex::THIN_SPACE)?;
            }
            self.times(&mut is_first, starts_with_numeral(base, exponent))?;
            self.factor(base, exponent, enclosing, is_mixed)?;
        }
        Ok(())
    }

    /// Writes what goes before a factor.
    #[inline]
    fn times(&mut self, is_first: &mut bool, is_numeral: bool) -> fmt::Result {
        if std::mem::take(is_first) {
            return Ok(());
        }
        let notation = self.notation;
        self.text(if is_numeral { notation.times_numeral } else { notation.times })
    }

    pub(super) fn ordered_factors(&mut self, factors: &[Ex]) -> fmt::Result {
        let mut is_first = true;
        factors.iter().try_for_each(|factor| {
            self.times(&mut is_first, starts_with_numeral(factor, &Number::ONE))?;
            self.expression(factor, Some(Precedence::Product))
        })
    }

    /// Writes the number on one side of a quotient.
    fn literal(&mut self, number: &Number, enclosing: Option<Precedence>) -> fmt::Result {
        if !number.is_real() || self.claimed(|| Some(number.into())).is_some() {
            return self.expression(&number.into(), enclosing);
        }
        match (number.to_i64().filter(|_| number.is_integer()), self.format) {
            (Some(word), _) => self.word(word.unsigned_abs()),
            (None, Format::Plain) if self.decimals.is_none() => write!(self.out, "{number}"),
            (None, _) if number.is_integer() => write!(self.out, "{number}"),
            (None, Format::Plain) => self.text(&self.numeral(number)),
            (None, Format::Latex) => {
                let numeral = self.numeral(number);
                latex::numeral(self.out, &numeral)
            }
        }
    }

    fn numeral(&self, number: &Number) -> String {
        self.decimals.map_or_else(|| number.to_string(), |decimals| format!("{number:.decimals$}"))
    }

    /// Several times faster than going through `write!`.
    fn word(&mut self, mut word: u64) -> fmt::Result {
        let mut digits = [b'0'; 20];
        let mut start = digits.len();
        loop {
            start -= 1;
            digits[start] += (word % 10) as u8;
            word /= 10;
            if word == 0 {
                return self.text(str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?);
            }
        }
    }

    fn factor(
        &mut self,
        base: &Ex,
        exponent: &Number,
        enclosing: Option<Precedence>,
        is_mixed: bool,
    ) -> fmt::Result {
        if *exponent == Number::ONE {
            let is_product = matches!(base.view(), View::Compound(Head::NoncommutativeProduct, _));
            let is_bare = is_product && !is_mixed;
            return self.expression(base, if is_bare { Some(Precedence::Sum) } else { enclosing });
        }
        let whole = || Some(Factor { base: base.clone(), exponent: exponent.clone() }.to_ex());
        if let Some(power) = self.claimed(whole) {
            return self.expression(&power, enclosing);
        }
        self.power(base, &exponent.into())
    }

    pub(super) fn power(&mut self, base: &Ex, exponent: &Ex) -> fmt::Result {
        if exponent.as_number() == Some(&Number::HALF) {
            return self.between(self.notation.square_root, |walker| walker.expression(base, None));
        }
        let write_base = |walker: &mut Self| walker.expression(base, Some(Precedence::Power));
        if self.format == Format::Plain {
            write_base(self)?;
            self.text("^")?;
            return match exponent.as_number().filter(|number| number.is_positive_integer()) {
                Some(count) => self.literal(count, Some(Precedence::Power)),
                None => self.expression(exponent, Some(Precedence::Power)),
            };
        }
        let needs_braces = latex::may_have_superscript(base) || self.rule_for(base).is_some();
        self.between(if needs_braces { ("{", "}") } else { ("", "") }, write_base)?;
        self.between(("^{", "}"), |walker| {
            match exponent.as_number().filter(|number| number.is_positive_integer()) {
                Some(count) => walker.literal(count, None),
                None => walker.expression(exponent, None),
            }
        })
    }
}
