//! Signs of coefficients, and the real and imaginary parts of rewritten expressions.

use super::large_arguments::is_inner;
use super::not_found;
use super::scale::Scale;
use crate::algebra::simplify::attempt;
use crate::algebra::zero::Part;
use crate::analysis::series::stirling::builtin_name;
use crate::expr::{Domain, Ex, Function, Head, Info, Symbol, View, with_stack};
use crate::functions::{abs, conjugate, csgn, log};
use crate::kernel::number::Number;
use crate::{Error, Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// The sign of `c`, which holds no level, if it is known to be real and to have one. An oscillation has
    /// a sign only if it stays away from 0.
    pub fn sign(&mut self, c: &Ex) -> Result<Option<i32>> {
        if let Some(number) = c.as_number() {
            return Ok(number.is_real().then(|| number.csgn()));
        } else if let Some(known) = self.signs.get(c) {
            return Ok(*known);
        }
        let sign =
            if self.oscillates(c) { self.sign_of_oscillation(c)? } else { sign_of_constant(c)? };
        self.signs.insert(c.clone(), sign);
        Ok(sign)
    }

    pub fn known_sign(&mut self, c: &Ex) -> Result<i32> {
        self.sign(c)?.ok_or_else(|| self.unknown_sign(c))
    }

    /// The error for a sign that is needed.
    pub fn unknown_sign(&mut self, c: &Ex) -> Error {
        if self.varies(c) || c.symbol_bits() == 0 {
            return not_found();
        }
        let mut term = c.split_content().map_or_else(|_| c.clone(), |(_, primitive)| primitive);
        if let Some([inner]) = term.as_call(csgn::FUNCTION) {
            return self.unknown_sign(inner);
        } else if let View::Monomial([power]) = term.view()
            && power.exponent.is_odd()
        {
            term = power.base.clone();
        }
        Error::UnknownSign { term: term.brief() }
    }

    /// The real and the imaginary part of `c`, which holds no level. One that is zero is the number 0.
    pub fn parts_of_constant(&mut self, c: &Ex) -> Result<(Ex, Ex)> {
        if c.info(Info::Real) || self.sign(c)?.is_some() {
            return Ok((c.expand()?, Ex::ZERO));
        }
        let [re, im] = [c.real_part()?, c.imag_part()?];
        let plain = |part: Ex| if part.is_proved_zero()? { Ok(Ex::ZERO) } else { part.expand() };
        Ok((plain(re)?, plain(im)?))
    }

    /// The sign that the real part of `z` has near the point: a number, a `csgn` of parameters, or an
    /// oscillation.
    pub fn sign_of_real_part(&mut self, z: &Ex) -> Result<Ex> {
        let Some(lead) = self.lead(z)? else { return Ok(Ex::ZERO) };
        let mut c = lead.coefficient;
        if self.oscillates(&c) || self.parts_of_constant(&c)?.0.is_zero() {
            let real = self.real_part(z)?;
            let Some(lead) = self.lead(&real)? else { return Ok(Ex::ZERO) };
            c = lead.coefficient;
        }
        let real = if self.oscillates(&c) { c } else { self.parts_of_constant(&c)?.0 };
        match self.sign(&real)? {
            Some(sign) => Ok(sign.into()),
            None if self.oscillates(&real) => {
                Ok(self.bounded_between(-1, 1, Some(try_expr!(csgn(real))?)))
            }
            None => try_expr!(csgn(real)),
        }
    }

    pub fn real_part(&mut self, z: &Ex) -> Result<Ex> {
        self.conjugate(z)?.try_add(z)?.scale(&Number::HALF)
    }

    /// `true` proves that `z` is real near the point.
    pub fn is_real(&mut self, z: &Ex) -> Result<bool> {
        let mirrored = self.conjugate(z)?;
        Ok(mirrored == *z || mirrored.minus(z)?.is_proved_zero()?)
    }

    /// Rewriting has moved logarithms and roots off their cut, which the form does not show.
    pub fn conjugate(&mut self, z: &Ex) -> Result<Ex> {
        if z.info(Info::Real) {
            return Ok(z.clone());
        } else if !self.varies(z) || z.as_symbol().is_some() {
            return if self.sign(z)?.is_some() { Ok(z.clone()) } else { z.conjugate() };
        } else if let Some(known) = self.conjugates.get(z) {
            return Ok(known.clone());
        }
        self.spend(1)?;
        let mirrored = with_stack(|| match z.view() {
            View::Compound(Head::Call(function), [inner]) if *function == conjugate::FUNCTION => {
                Ok(inner.clone())
            }
            View::Compound(Head::Call(function), arguments)
                if is_inner(z) || self.reflects(*function, arguments)? =>
            {
                z.map(|operand| self.conjugate(operand))
            }
            View::Compound(Head::Power, [base, p]) => self.conjugate(base)?.raised_to(p),
            View::Compound(..) => Ok(conjugate::FUNCTION.hold(std::slice::from_ref(z))),
            View::Monomial(_) => z.factors().try_fold(Ex::ONE, |all, (base, p)| {
                let power = base.power(p)?;
                let image = if self.varies(base) {
                    self.conjugate(base)?.power(&p.conjugate())
                } else {
                    self.conjugate(&power)
                };
                all.times(&image?)
            }),
            _ => z.map(|operand| self.conjugate(operand)),
        })?;
        self.conjugates.insert(z.clone(), mirrored.clone());
        Ok(mirrored)
    }

    /// Tells whether the conjugate of a call is the call of the conjugates.
    pub fn reflects(&mut self, function: Function, arguments: &[Ex]) -> Result<bool> {
        let z = &arguments[arguments.len() - 1];
        let inside = match builtin_name(function) {
            "log" => return Ok(true),
            "asin" | "acos" | "atanh" => try_expr!(1 - z^2)?,
            "acosh" => z.try_sub(1)?,
            "LambertW" if arguments.len() == 1 => try_expr!(z + exp(-1))?,
            "Li2" | "Li3" => try_expr!(1 - z)?,
            _ => Ex::ZERO,
        };
        let mut domain = Domain::Complex;
        if z.is_container() || arguments.iter().filter(|own| self.varies(own)).count() > 1 {
            return Ok(false);
        } else if self.is_real(z)? {
            if self.sign_of_real_part(&inside)?.is_one() {
                return Ok(true);
            }
            let is_positive = !self.oscillates(z) && self.sign_of_real_part(z)?.is_one();
            domain = if is_positive { Domain::Positive } else { Domain::Real };
        }
        let mut general = arguments.to_vec();
        general[arguments.len() - 1] = Symbol::unique_in("y", domain).into();
        let call = function.apply(&general)?;
        Ok(call.conjugate()? == call.map(Ex::conjugate)?)
    }
}

fn sign_of_constant(c: &Ex) -> Result<Option<i32>> {
    if c.info(Info::Positive) || c.info(Info::Negative) {
        return Ok(Some(if c.info(Info::Positive) { 1 } else { -1 }));
    } else if c.symbol_bits() == 0 {
        let is_real =
            c.info(Info::Real) || attempt(c.sign_of_part(Part::Imaginary))? == Some(Some(0));
        return if is_real { c.sign_of_part(Part::Real) } else { Ok(None) };
    } else if c.is_proved_zero()? {
        return Ok(Some(0));
    }
    for form in [Some(c.clone()), attempt(c.normal())?, attempt(c.expand())?].iter().flatten() {
        if let Some(sign) = sign_by_parts(form)? {
            return Ok(Some(sign));
        }
    }
    Ok(None)
}

/// Tells whether `c` is real, and zero only for special values of its parameters.
fn is_generic_real(c: &Ex) -> bool {
    c.info(Info::Real) && c.info(Info::RationalFunction)
}

/// The sign that follows from those of the terms and factors, as for `a*log(2/3) - b`.
fn sign_by_parts(c: &Ex) -> Result<Option<i32>> {
    if c.symbol_bits() == 0 || c.info(Info::Positive) || c.info(Info::Negative) {
        return sign_of_constant(c);
    }
    if let Some([inner]) = c.as_call(log::FUNCTION) {
        let is_real = inner.info(Info::Positive);
        return if is_real { sign_of_constant(&inner.try_sub(1)?) } else { Ok(None) };
    }
    if c.as_call(abs::FUNCTION).is_some_and(|inner| inner[0].info(Info::RationalFunction)) {
        return Ok(Some(1));
    }
    let mut common = None;
    for (monomial, number) in c.terms() {
        let mut sign = if number.is_real() { number.csgn() } else { return Ok(None) };
        for (base, exponent) in monomial.factors() {
            let own = if base.is_same(c) { None } else { base.descend(|| sign_by_parts(base))? };
            match own {
                Some(1) if exponent.is_real() => {}
                None if exponent.is_integer() && !exponent.is_odd() && is_generic_real(base) => {}
                Some(-1) if exponent.is_integer() => sign *= if exponent.is_odd() { -1 } else { 1 },
                _ => return Ok(None),
            }
        }
        if common.replace(sign).is_some_and(|before| before != sign) {
            return Ok(None);
        }
    }
    Ok(common)
}
