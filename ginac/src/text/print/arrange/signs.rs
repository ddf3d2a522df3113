//! Moving a sign or the imaginary unit from the coefficient of a term into one of its sums.

use super::{Term, decays, is_imaginary};
use crate::Result;
use crate::expr::{Factor, View};
use crate::kernel::number::Number;

impl Term {
    /// `is_alone` tells that the term is not one of a sum.
    pub(super) fn place_signs(&mut self, is_alone: bool) {
        // A step that fails, at a limit on numbers, leaves the term as it was.
        _ = self.absorb_imaginary_unit();
        _ = self.turn_even_powers();
        if self.is_negative() {
            _ = self.absorb_sign(is_alone);
        }
    }

    /// Makes `(1 - exp(-t))^2` of `(exp(-t) - 1)^2`.
    fn turn_even_powers(&mut self) -> Result<()> {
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
    fn turn(&mut self, place: usize, unit: &Number) -> Result<()> {
        let Factor { base, exponent } = &mut self.factors[place];
        let coefficient = self.coefficient.try_div(&unit.pow_integer(exponent.modulo(4)?)?)?;
        *base = base.scale(unit)?;
        self.coefficient = coefficient;
        Ok(())
    }

    /// Makes `1/(1 + I*w)` of `-I/(w - I)`: each sum that ends in an imaginary term is made to end
    /// in a positive one, if that rids the coefficient of `I` or of its sign.
    fn absorb_imaginary_unit(&mut self) -> Result<()> {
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
    fn absorb_sign(&mut self, is_alone: bool) -> Result<()> {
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
            if (2 * minuses == base.term_count() && minuses <= 2)
                || (minuses > 0 && ends_in_minus_one)
            {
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
