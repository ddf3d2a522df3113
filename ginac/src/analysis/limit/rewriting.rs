//! The walk that brings an expression into the scale.
//!
//! **Invariant.** In a rewritten expression:
//!
//! - `exp`, `sin` and `cos` have bounded arguments, apart from phases;
//! - the argument of `log` has a positive limit, and the base of a root a positive leading coefficient;
//! - exponents are real constants, and the leading coefficient of a divisor stays away from 0;
//! - `abs`, `floor` and the like are decided;
//! - every other call has a series, so it grows no faster than a power of its fastest symbol.

use super::identities::identity;
use super::leading::FIRST_LENGTH;
use super::not_found;
use super::scale::{Parts, Scale};
use crate::analysis::series::stirling::{builtin_name, by_tgamma};
use crate::expr::{Ex, Function, Head, ProductBuilder, View, with_stack};
use crate::{Error, Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    pub fn rewrite(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.as_symbol().is_some() || !self.varies(ex) {
            return Ok(ex.clone());
        } else if let Some(known) = self.rewritten.get(ex) {
            return Ok(known.clone());
        }
        // A formula that leads back to its own call finds no end but this.
        self.spend(10)?;
        let image = match with_stack(|| self.rewrite_node(ex)) {
            Err(error @ (Error::NoClosedForm { .. } | Error::UnknownSign { .. })) => {
                let bounded = self.bounded_everywhere(ex)?.ok_or_else(|| error.clone())?;
                self.bypassed.get_or_insert(error);
                bounded
            }
            image => image?,
        };
        self.rewritten.insert(ex.clone(), image.clone());
        self.rewritten.insert(image.clone(), image.clone());
        Ok(image)
    }

    fn rewrite_node(&mut self, ex: &Ex) -> Result<Ex> {
        match ex.view() {
            View::Monomial(_) => {
                let mut product = ProductBuilder::new();
                for (base, exponent) in ex.factors() {
                    let base = self.rewrite(base)?;
                    product.push(&self.power(&base, &exponent.into())?)?;
                }
                product.finish()
            }
            View::Compound(Head::Power, [base, exponent]) => {
                let (base, exponent) = (self.rewrite(base)?, self.rewrite(exponent)?);
                self.power(&base, &exponent)
            }
            View::Compound(Head::Call(function), arguments)
                if builtin_name(*function) == "piecewise" =>
            {
                self.piecewise(arguments)
            }
            View::Compound(Head::Call(_) | Head::Derivative(..), _) => {
                let image = ex.map_children(|argument| self.rewrite(argument))?;
                if image != *ex {
                    return self.rewrite(&image);
                }
                if let View::Compound(Head::Call(function), arguments) = ex.view()
                    && let Some(value) = self.call(*function, arguments)?
                {
                    return Ok(value);
                }
                self.any_call(ex)
            }
            View::Compound(Head::Object(_) | Head::NoncommutativeProduct, _) => {
                self.with_series(ex)
            }
            _ => ex.map_children(|child| self.rewrite(child)),
        }
    }

    /// A call whose `arguments` are rewritten. `None` if there is no rule for it.
    fn call(&mut self, function: Function, arguments: &[Ex]) -> Result<Option<Ex>> {
        let name = builtin_name(function);
        match (name, arguments) {
            ("exp", [z]) => return self.exp(z).map(Some),
            ("log", [z]) => return self.log(z).map(Some),
            ("sin" | "cos", [z]) => return self.wave(function, z).map(Some),
            _ => {}
        }
        if let Some(value) = self.step(name, arguments)? {
            return Ok(Some(value));
        }
        let mut formula = by_tgamma(function, arguments)?;
        if formula.is_none() {
            formula = self.at_infinity(function, arguments)?;
        }
        if formula.is_none() {
            formula = identity(function, arguments)?;
        }
        formula.map(|formula| self.rewrite(&formula)).transpose()
    }

    /// `sin(z)` or `cos(z)`.
    fn wave(&mut self, function: Function, z: &Ex) -> Result<Ex> {
        let Parts { multiples, rest: mut angle } = self.parts(z)?;
        for (level, c) in multiples {
            if !self.parts_of_constant(&c)?.1.is_zero() {
                let (forth, back) = (self.exp(&try_expr!(I*z)?)?, self.exp(&try_expr!(-I*z)?)?);
                let is_sine = function.name() == "sin";
                return if is_sine {
                    try_expr!((forth - back)/(2*I))
                } else {
                    try_expr!((forth + back)/2)
                };
            }
            angle = angle.plus(self.angle(&level, &c)?)?;
        }
        function.apply(&[angle])
    }

    fn any_call(&mut self, call: &Ex) -> Result<Ex> {
        for argument in call.children() {
            if self.oscillates(argument) && !argument.is_container() {
                let limit = self.bounded_part(argument)?;
                let first = match &limit {
                    Some(limit) => limit.clone(),
                    None => self.nonzero_lead(argument)?.coefficient,
                };
                if limit.is_some() && self.oscillates(&first) {
                    return self.bounded_call(call);
                } else if !self.stays_off_zero(&first)? {
                    return Err(not_found());
                }
            }
        }
        self.with_series(call)
    }

    /// `ex` itself, if it has a series. Otherwise a faster factor might be taken to outweigh it.
    fn with_series(&mut self, ex: &Ex) -> Result<Ex> {
        let w = self.fastest(ex).ok_or_else(not_found)?;
        self.expand(ex, w, FIRST_LENGTH).map(|_| ex.clone())
    }
}
