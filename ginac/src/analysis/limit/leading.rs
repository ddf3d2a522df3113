//! The leading term of a rewritten expression.

use super::not_found;
use super::scale::Scale;
use super::terms::Terms;
use crate::algebra::simplify::attempt;
use crate::expr::{Ex, Flow, Symbol, with_stack};
use crate::functions::conjugate;
use crate::kernel::number::Number;
use crate::{Error, Result, try_expr};

/// The length of the series that is tried first. It doubles while all terms cancel.
pub(super) const FIRST_LENGTH: usize = 2;
/// At this length more is done to prove the whole zero.
const SUSPICIOUS_LENGTH: usize = 8;
const LAST_LENGTH: usize = 256;
/// A call that is real without a proof cancels against its conjugate for ever.
const LAST_LENGTH_WITH_CONJUGATE: usize = 16;

fn holds_conjugate(ex: &Ex) -> bool {
    ex.search(|part| match part.as_call(conjugate::FUNCTION) {
        Some([z]) if z.as_symbol().is_none() => Flow::Stop,
        _ => Flow::Descend,
    })
}

/// A function is `coefficient` times the powers, plus something smaller than the powers.
#[derive(Clone)]
pub(super) struct Lead {
    /// It is not zero and holds no level, but may oscillate.
    pub coefficient: Ex,
    /// The symbols of levels with their exponents, which are not zero. The fastest is first.
    pub powers: Vec<(Symbol, Ex)>,
}

impl Lead {
    /// The product of the powers.
    pub fn gauge(&self) -> Result<Ex> {
        self.powers
            .iter()
            .try_fold(Ex::ONE, |all, (w, exponent)| all.times(&Ex::from(*w).raised_to(exponent)?))
    }

    fn exponent(&self, symbol: Symbol) -> Ex {
        self.powers.iter().find(|power| power.0 == symbol).map_or(Ex::ZERO, |power| power.1.clone())
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// `None` if `ex` is zero near the point.
    pub fn lead(&mut self, ex: &Ex) -> Result<Option<Lead>> {
        if let Some(known) = self.leads.get(ex) {
            return Ok(known.clone());
        }
        let lead = match self.fastest(ex) {
            None => self.nonzero_constant(ex)?.map(|c| Lead { coefficient: c, powers: Vec::new() }),
            Some(w) => match with_stack(|| self.with_first_term(ex, w, FIRST_LENGTH))? {
                Some(series) => {
                    let (exponent, coefficient) = &series.terms[0];
                    let mut lead = self.nonzero_lead(coefficient)?;
                    if self.sign(exponent)? != Some(0) {
                        lead.powers.insert(0, (w, exponent.clone()));
                    }
                    Some(lead)
                }
                None => None,
            },
        };
        self.leads.insert(ex.clone(), lead.clone());
        Ok(lead)
    }

    pub fn nonzero_lead(&mut self, ex: &Ex) -> Result<Lead> {
        self.lead(ex)?.ok_or(Error::DivisionByZero)
    }

    /// The series of `ex`, starting with its true first term. `None` if `ex` is zero near the point.
    pub fn with_first_term(
        &mut self,
        ex: &Ex,
        w: Symbol,
        mut length: usize,
    ) -> Result<Option<Terms>> {
        let mut tests = 0;
        loop {
            let mut series = Terms::clone(&*self.expand(ex, w, length)?);
            if self.find_first(&mut series, length >= SUSPICIOUS_LENGTH)? {
                return Ok(Some(series));
            } else if series.orders.is_empty() {
                return Ok(None);
            }
            if tests == 0 || tests == 1 && length >= SUSPICIOUS_LENGTH {
                tests += 1;
                let is_zero = if tests == 1 {
                    ex.is_proved_zero()?
                } else {
                    self.is_zero_beyond(ex, w, &series.orders)?
                };
                if is_zero {
                    return Ok(None);
                }
            }
            length *= 2;
            if length > LAST_LENGTH || length > LAST_LENGTH_WITH_CONJUGATE && holds_conjugate(ex) {
                return Err(not_found());
            }
        }
    }

    /// Moves the first term that is not zero to the front, and tells whether there is one. A longer series
    /// may hide a remainder that cannot be compared with it, unless this `is_long` already.
    fn find_first(&mut self, series: &mut Terms, is_long: bool) -> Result<bool> {
        loop {
            for place in 1..series.terms.len() {
                if self.compare(&series.terms[place].0, &series.terms[0].0)? == Some(-1) {
                    series.terms.swap(0, place);
                }
            }
            match series.terms.first() {
                None => return Ok(false),
                Some((_, c)) if self.lead(c)?.is_some() => break,
                Some(_) => _ = series.terms.remove(0),
            }
        }
        let first = series.terms[0].0.clone();
        for place in (1..series.terms.len()).rev() {
            let (exponent, coefficient) = &series.terms[place];
            if self.compare(&first, exponent)? != Some(-1) {
                if self.lead(coefficient)?.is_some() {
                    return Err(self.unknown_sign(&first.try_sub(exponent)?));
                }
                _ = series.terms.remove(place);
            }
        }
        for order in &series.orders {
            if self.compare(&first, order)? != Some(-1) {
                return if is_long {
                    Err(self.unknown_sign(&first.try_sub(order)?))
                } else {
                    Ok(false)
                };
            }
        }
        Ok(true)
    }

    /// Tells whether `ex`, which has no term before the `orders`, is proved zero. If its derivative is zero, it
    /// is its own constant term. That proves identities such as `atan(w) + atan(1/w) = Pi/2`.
    fn is_zero_beyond(&mut self, ex: &Ex, w: Symbol, orders: &[Ex]) -> Result<bool> {
        if self.vanishes_nearby(ex, w)? {
            return Ok(true);
        }
        for order in orders {
            if self.sign(order)? != Some(1) {
                return Ok(false);
            }
        }
        let mut ex = ex.clone();
        if let Some(own) = &self.levels[self.rank(Some(w)).unwrap_or(0)].log
            && let Some(slower) = try_expr!(-1/own)?.as_symbol()
        {
            ex = ex.subs(slower, try_expr!(-1/log(w))?)?;
        }
        let Some(slope) = attempt(ex.diff(w))? else { return Ok(false) };
        Ok(self.vanishes_nearby(&slope, w)?
            || attempt(self.is_zero_by_squaring(&slope, w))? == Some(true))
    }

    /// `a + b*sqrt(c)` is zero if its product with `a - b*sqrt(c)` is, and that has a first term.
    fn is_zero_by_squaring(&mut self, ex: &Ex, w: Symbol) -> Result<bool> {
        let mut mirrored = Ex::ZERO;
        for (monomial, number) in ex.terms() {
            let has_root =
                monomial.factors().any(|(base, n)| n.denom() == Number::TWO && self.varies(base));
            mirrored = try_expr!(mirrored + #(if has_root { -1 } else { 1 })*number*monomial)?;
        }
        if mirrored == *ex || !ex.times(&mirrored)?.expand()?.is_proved_zero()? {
            return Ok(false);
        }
        let mirrored = self.rewrite(&mirrored)?;
        let mut series = Terms::clone(&*self.expand(&mirrored, w, SUSPICIOUS_LENGTH)?);
        self.find_first(&mut series, false)
    }

    /// Tells whether `ex` is proved zero where all symbols of the scale are small, as
    /// `sqrt((1 - w)^2) + w - 1` is.
    fn vanishes_nearby(&mut self, ex: &Ex, w: Symbol) -> Result<bool> {
        let mut small = Vec::new();
        for level in &self.levels {
            small.push((level.symbol, try_expr!(1/(64 + level.symbol))?));
        }
        let Some(nearby) = attempt(ex.subs_all(&small))? else { return Ok(false) };
        Ok(nearby.is_proved_zero()?
            || attempt(ex.vanishes_near((w, &Ex::ZERO), &nearby))? == Some(true))
    }

    /// What is left of `ex` without the terms that tend to 0: its limit, or an oscillation. `None` if it is
    /// unbounded.
    pub fn bounded_part(&mut self, ex: &Ex) -> Result<Option<Ex>> {
        let Some(w) = self.fastest(ex) else { return Ok(Some(ex.clone())) };
        // Terms that tend to 0 need no order among themselves, and no test for zero.
        let (series, mut constant) = (self.expand(ex, w, FIRST_LENGTH)?, Ex::ZERO);
        let mut is_evident = true;
        for (exponent, coefficient) in &series.terms {
            match self.sign(exponent)? {
                Some(0) => constant = coefficient.clone(),
                sign => is_evident &= sign == Some(1),
            }
        }
        for order in &series.orders {
            is_evident &= self.sign(order)? == Some(1);
        }
        if is_evident {
            return with_stack(|| self.bounded_part(&constant));
        }
        let Some(series) = self.with_first_term(ex, w, FIRST_LENGTH)? else {
            return Ok(Some(Ex::ZERO));
        };
        let (exponent, coefficient) = &series.terms[0];
        match self.known_sign(exponent)? {
            0 => with_stack(|| self.bounded_part(coefficient)),
            sign => Ok((sign > 0).then_some(Ex::ZERO)),
        }
    }

    /// The first term of the unbounded `ex` in the fastest symbol in which it grows.
    pub fn dominant_term(&mut self, ex: &Ex) -> Result<Ex> {
        let w = self.fastest(ex).ok_or_else(not_found)?;
        let series = self.with_first_term(ex, w, FIRST_LENGTH)?.ok_or_else(not_found)?;
        let (exponent, coefficient) = &series.terms[0];
        match self.sign(exponent)? {
            Some(0) => self.dominant_term(coefficient),
            _ => try_expr!(coefficient*w^exponent),
        }
    }

    /// 1 if `a` is of a larger size than `b`, -1 if of a smaller, and else 0.
    pub fn compare_growth(&mut self, a: &Lead, b: &Lead) -> Result<i32> {
        for rank in (0..self.levels.len()).rev() {
            let w = self.levels[rank].symbol;
            let sign = self.known_sign(&b.exponent(w).minus(&a.exponent(w))?)?;
            if sign != 0 {
                return Ok(sign);
            }
        }
        Ok(0)
    }
}
