//! The series of a rewritten expression in its fastest symbol.
//!
//! Coefficients are exact, and are rewritten expressions in the slower symbols. Where the argument of a
//! call tends to a constant or to infinity, the function's own series is taken from [`Ex::series`]. Where
//! it tends to a function of the slower symbols, Taylor's formula applies.

use std::rc::Rc;

use super::approach::check_zeta;
use super::not_found;
use super::scale::Scale;
use super::terms::Terms;
use crate::analysis::series::stirling::builtin_name;
use crate::analysis::series::times;
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Head, Symbol, View, with_stack};
use crate::kernel::number::Number;
use crate::{Error, Extended, Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// The series of `ex` in `w`, than which it holds nothing faster.
    pub fn expand(&mut self, ex: &Ex, w: Symbol, length: usize) -> Result<Rc<Terms>> {
        let fastest = self.fastest(ex);
        if self.rank(fastest) > self.rank(Some(w)) {
            return Err(not_found());
        } else if fastest != Some(w) {
            return Ok(Rc::new(Terms::single(Ex::ZERO, ex.clone())));
        } else if let Some((_, known)) = self.series.get(ex).filter(|known| known.0 >= length) {
            return Ok(known.clone());
        }
        let series = Rc::new(with_stack(|| self.expand_node(ex, w, length))?);
        self.series.insert(ex.clone(), (length, series.clone()));
        Ok(series)
    }

    fn expand_node(&mut self, ex: &Ex, w: Symbol, length: usize) -> Result<Terms> {
        match ex.view() {
            View::Sum(_) | View::Scaled(..) => {
                let mut sum = Terms::default();
                for (monomial, number) in ex.terms() {
                    sum.add(&*self.expand(monomial, w, length)?, &Ex::ZERO, &number.into())?;
                }
                self.collect(sum, length)
            }
            View::Monomial(_) => {
                let mut product = Terms::single(Ex::ZERO, Ex::ONE);
                for (base, exponent) in ex.factors() {
                    let power = self.expand_power(base, &exponent.into(), w, length)?;
                    product = self.mul(&product, &power, length)?;
                }
                Ok(product)
            }
            View::Compound(Head::Power, [base, exponent]) => {
                self.expand_power(base, exponent, w, length)
            }
            View::Compound(head, arguments) => self.expand_call(ex, head, arguments, w, length),
            _ => Ok(Terms::single(Ex::ONE, Ex::ONE)),
        }
    }

    fn expand_power(&mut self, base: &Ex, p: &Ex, w: Symbol, length: usize) -> Result<Terms> {
        if self.fastest(base) != Some(w) {
            return Ok(Terms::single(Ex::ZERO, base.raised_to(p)?));
        } else if let Some(n @ 1..) = p.as_i64() {
            let base = self.expand(base, w, length)?;
            return self.natural_power(&base, n.unsigned_abs(), length);
        }
        let mut rest = self.with_first_term(base, w, length)?.ok_or(Error::DivisionByZero)?;
        let (exponent, first) = rest.terms.remove(0);
        let (mut small, mut power) = (Terms::default(), Terms::default());
        small.add(&rest, &try_expr!(-exponent)?, &try_expr!(1/first)?)?;
        let mut binomials = vec![Ex::ONE];
        for k in 1..if small.exponents().next().is_some() { length } else { 1 } {
            binomials.push(times(&binomials[k - 1], &try_expr!((p + 1 - k)/k)?)?);
        }
        power.add(
            &self.compose(&binomials, &small)?,
            &times(&exponent, p)?,
            &first.raised_to(p)?,
        )?;
        Ok(power)
    }

    fn expand_call(
        &mut self,
        call: &Ex,
        head: &Head,
        arguments: &[Ex],
        w: Symbol,
        length: usize,
    ) -> Result<Terms> {
        let name = if let Head::Call(function) = head { builtin_name(*function) } else { "" };
        if name == "conjugate" {
            let mut series = Terms::clone(&*self.expand(&arguments[0], w, length)?);
            for (_, coefficient) in &mut series.terms {
                *coefficient = self.conjugate(coefficient)?;
            }
            return Ok(series);
        }
        let places: Vec<_> = (0..arguments.len()).filter(|&k| self.varies(&arguments[k])).gather();
        let (Head::Call(_) | Head::Derivative(..), &[place]) = (head, &places[..]) else {
            return self.expand_as_whole(call, w, length);
        };
        let z = &arguments[place];
        if z.is_container() {
            return self.expand_as_whole(call, w, length);
        }
        let at = |z: Ex| {
            let mut arguments = arguments.to_vec();
            arguments[place] = z;
            head.rebuild(&arguments)
        };
        let Some((center, small)) = self.center_and_rest(z, w, length)? else {
            return self.expand_at(&at, z, None, w, length);
        };
        // These are analytic at every center that rewriting leaves them.
        if !matches!(name, "exp" | "log" | "sin" | "cos") {
            let limit = self.bounded_part(&center)?;
            if let Some(limit) = &limit
                && self.lead(&center.try_sub(limit)?)?.is_none()
            {
                return self.expand_at(&at, z, Some(limit), w, length);
            }
            if !self.is_off_cuts(head, arguments, place, &center)? {
                self.check_side(&at, z, limit.as_ref())?;
            }
        }
        let y = Symbol::unique("y");
        let (mut derivative, mut coefficients) = (at(y.into())?, Vec::new());
        for k in 0..length {
            if k > 0 {
                derivative = derivative.diff(y)?.expand()?.scale(&Number::ratio(1, k)?)?;
            }
            self.spend(10 * derivative.terms().count())?;
            coefficients.push(self.rewrite(&derivative.subs(y, &center)?)?);
        }
        self.compose(&coefficients, &small)
    }

    /// The coefficient of `w^0` in `z` and the smaller terms. `None` if there is a larger one.
    fn center_and_rest(
        &mut self,
        z: &Ex,
        w: Symbol,
        mut length: usize,
    ) -> Result<Option<(Ex, Terms)>> {
        loop {
            let series = self.expand(z, w, length)?;
            let (mut center, mut small) =
                (Ex::ZERO, Terms { terms: Vec::new(), orders: series.orders.clone() });
            for (exponent, coefficient) in &series.terms {
                match self.sign(exponent)? {
                    Some(1) => small.terms.push((exponent.clone(), coefficient.clone())),
                    Some(0) => center = coefficient.clone(),
                    _ if self.lead(coefficient)?.is_none() => {}
                    Some(_) => return Ok(None),
                    None => return Err(self.unknown_sign(exponent)),
                }
            }
            let mut is_small = true;
            for order in &series.orders {
                is_small &= self.sign(order)? == Some(1);
            }
            if is_small {
                return Ok(Some((center, small)));
            } else if self.lead(z)?.is_none() {
                return Ok(Some((Ex::ZERO, Terms::default())));
            }
            length *= 2;
            self.spend(length * length)?;
        }
    }

    /// The function `at` as one of a new symbol, and the small expression that the symbol stands for, where
    /// `z` tends to `limit` or to infinity. The symbol is positive if `z` comes along the real axis.
    fn localised(
        &mut self,
        at: &dyn Fn(Ex) -> Result<Ex>,
        z: &Ex,
        limit: Option<&Ex>,
    ) -> Result<(Ex, Symbol, Ex)> {
        let small = limit.map_or_else(|| try_expr!(1/z), |limit| z.try_sub(limit))?;
        let sign = match self.lead(&small)? {
            Some(lead) if self.is_real(&small)? => self.sign(&lead.coefficient)?,
            Some(_) => None,
            None => Some(0),
        };
        let s =
            Symbol::unique_in("s", if sign.is_some() { Domain::Positive } else { Domain::Complex });
        let sign = sign.unwrap_or(1);
        let argument = limit.map_or_else(|| try_expr!(sign/s), |limit| try_expr!(limit + sign*s));
        Ok((at(argument?)?, s, try_expr!(sign*small)?))
    }

    fn expand_at(
        &mut self,
        at: &dyn Fn(Ex) -> Result<Ex>,
        z: &Ex,
        limit: Option<&Ex>,
        w: Symbol,
        length: usize,
    ) -> Result<Terms> {
        let (function, s, small) = self.localised(at, z, limit)?;
        self.expand_through(&function, s, &small, w, length)
    }

    /// Tells whether it is harmless that the argument at `place` leaves its `center`: it stays real, or the
    /// center is off the axes, on which the cuts of the built-in functions lie.
    fn is_off_cuts(
        &mut self,
        head: &Head,
        arguments: &[Ex],
        place: usize,
        center: &Ex,
    ) -> Result<bool> {
        if self.is_real(&arguments[place])? {
            return Ok(true);
        }
        let Head::Call(function) = head else { return Ok(false) };
        let name = builtin_name(*function);
        if name.is_empty() || place + 1 < arguments.len() {
            return Ok(false);
        } else if self.is_real(center)? {
            // `Ei` is real on its cut, where it is the mean of the two sides.
            let at_center = [&arguments[..place], std::slice::from_ref(center)].concat();
            return Ok(name != "Ei" && self.reflects(*function, &at_center)?);
        }
        let across =
            if matches!(name, "atan" | "asinh") { center.clone() } else { try_expr!(I*center)? };
        Ok(matches!(self.sign_of_real_part(&across)?.as_i64(), Some(1 | -1)))
    }

    /// Fails if Taylor's formula might continue a function across its cut.
    fn check_side(
        &mut self,
        at: &dyn Fn(Ex) -> Result<Ex>,
        z: &Ex,
        limit: Option<&Ex>,
    ) -> Result<()> {
        let (function, s, _) = self.localised(at, z, limit)?;
        let series = function.series(s, 0, 2)?;
        if series.terms().any(|(_, c)| c.contains(&s.into())) { Err(not_found()) } else { Ok(()) }
    }

    /// An object, or a call with several arguments that vary, has a series if they hold `w` alone.
    fn expand_as_whole(&mut self, ex: &Ex, w: Symbol, length: usize) -> Result<Terms> {
        let s = Symbol::unique_in("s", Domain::Positive);
        let function = ex.subs(w, s)?;
        if self.varies(&function) {
            return Err(not_found());
        }
        self.expand_through(&function, s, &w.into(), w, length)
    }

    /// Expands `function` at 0 in `s`, and puts `small` for that.
    fn expand_through(
        &mut self,
        function: &Ex,
        s: Symbol,
        small: &Ex,
        w: Symbol,
        length: usize,
    ) -> Result<Terms> {
        self.spend(10 * length * length)?;
        let series = function.puiseux_series_at(s, &Extended::Finite(Ex::ZERO), length as i64)?;
        let sum = series.sum()?;
        if sum.contains(function) {
            // A hook has made a coefficient of the call itself.
            return Err(not_found());
        }
        let sum = self.rewrite(&check_zeta(&sum)?.subs(s, small)?)?;
        let mut result = Terms::clone(&*self.expand(&sum, w, length)?);
        if let Some(gauge) = series.remainder() {
            let gauge = self.rewrite(&gauge.subs(s, small)?)?;
            result.orders.extend(self.expand(&gauge, w, length)?.exponents().cloned());
        }
        self.collect(result, length)
    }
}
