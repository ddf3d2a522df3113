//! The functions that are not analytic. Near the point, each is decided by the sign of a leading term.

use super::not_found;
use super::scale::{Parts, Scale};
use crate::algebra::simplify::attempt;
use crate::analysis::series::stirling::builtin_name;
use crate::expr::{Ex, Head, Info, Relation, View, with_stack};
use crate::kernel::number::Number;
use crate::math::{floor, piecewise};
use crate::{Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// A call of the built-in function `name` with rewritten `arguments`, if it is one of these.
    pub fn step(&mut self, name: &str, arguments: &[Ex]) -> Result<Option<Ex>> {
        let formula = match (name, arguments) {
            ("conjugate", [z]) => return self.conjugate(z).map(Some),
            ("real_part", [z]) => return self.real_part(z).map(Some),
            ("imag_part", [z]) => return self.real_part(&try_expr!(-I*z)?).map(Some),
            ("abs", [z]) => self.abs(z),
            ("floor", [z]) => self.floor(z),
            ("ceil", [z]) => try_expr!(-floor(-z)),
            ("step", [z]) => try_expr!((1 + #(self.sign_of_real_part(z)?))/2),
            ("sign", [z]) if !self.is_real(z)? => try_expr!(z/abs(z)),
            ("sign" | "csgn", [z]) => match self.sign_of_real_part(z)? {
                sign if sign.is_zero() => self.sign_of_real_part(&try_expr!(-I*z)?),
                sign => Ok(sign),
            },
            ("eta", [a, b]) => try_expr!(log(a*b) - log(a) - log(b)),
            ("atan2", [y, x]) if self.is_real(x)? && self.is_real(y)? => self.atan2(y, x),
            ("max" | "min", [first, rest @ ..]) => {
                let sign = if name == "max" { 1 } else { -1 };
                rest.iter().try_fold(first.clone(), |a, b| {
                    let gap = a.try_sub(b)?;
                    if !self.is_real(&gap)? {
                        return Err(not_found());
                    }
                    self.rewrite(&try_expr!((a + b + sign*abs(gap))/2)?)
                })
            }
            ("Order", [z]) => z.times(&self.new_bounded(false, None, None)),
            _ => return Ok(None),
        };
        self.rewrite(&formula?).map(Some)
    }

    fn abs(&mut self, z: &Ex) -> Result<Ex> {
        let Some(lead) = self.lead(z)? else { return Ok(Ex::ZERO) };
        let (c, sign) = (&lead.coefficient, self.sign(&lead.coefficient)?);
        let (size, unit) = match sign {
            Some(sign) => (Ex::ONE, try_expr!(sign*z)?),
            None if !self.oscillates(c) => (try_expr!(abs(c))?, z.over(c)?),
            None if self.stays_off_zero(c)? => (Ex::ONE, z.clone()),
            None => {
                let model = try_expr!(abs(c))?;
                let range = self.range(&model)?;
                return lead.gauge()?.times(&self.new_bounded(true, range, Some(model)));
            }
        };
        if self.is_real(&unit)? && (sign.is_some() || !self.oscillates(c)) {
            return size.times(&unit);
        }
        try_expr!(size*sqrt(unit*#(self.conjugate(&unit)?)))
    }

    fn floor(&mut self, z: &Ex) -> Result<Ex> {
        if !self.is_real(z)? {
            let (re, im) = (self.real_part(z)?, self.real_part(&try_expr!(-I*z)?)?);
            let are_real = self.is_real(&re)? && self.is_real(&im)?;
            return if are_real { try_expr!(floor(re) + I*floor(im)) } else { Err(not_found()) };
        }
        let limit = self.bounded_part(z)?;
        let Some(c) = limit.clone().filter(|c| !self.oscillates(c)) else {
            let angle = match limit {
                Some(c) => Some(c),
                None => self.as_angle(z)?,
            };
            let model = angle.map(|angle| try_expr!(angle - floor(angle))).transpose()?;
            return z.try_sub(self.bounded_between(0, 1, model));
        };
        // A whole number in disguise has no evident floor, but is the nearest one.
        let nearest = try_expr!(floor(c + 1/2))?;
        if c.symbol_bits() != 0 && !c.info(Info::Integer) || !c.try_sub(&nearest)?.vanishes()? {
            return try_expr!(floor(c));
        }
        nearest.minus(&self.truth(&Ex::relation(z, Relation::Less, c))?)
    }

    /// The unbounded `z` in terms of phases, without what tends to 0.
    fn as_angle(&mut self, z: &Ex) -> Result<Option<Ex>> {
        let Some(Parts { multiples, rest }) = attempt(self.parts(z))? else {
            return Ok(None);
        };
        let mut angle = self.bounded_part(&rest)?.unwrap_or_default();
        for (level, c) in multiples {
            angle = try_expr!(angle + c*level.phase)?;
        }
        Ok(Some(angle))
    }

    /// For real `y` and `x`.
    fn atan2(&mut self, y: &Ex, x: &Ex) -> Result<Ex> {
        let (right, up) = (self.sign_of_real_part(x)?, self.sign_of_real_part(y)?);
        match (right.as_i64(), up.as_i64()) {
            (Some(1), _) => try_expr!(atan(y/x)),
            (_, Some(0)) => try_expr!((1 - right)*Pi/2),
            _ if !self.varies(&up) => try_expr!(up*Pi/2 - atan(x/y)),
            _ => Err(not_found()),
        }
    }

    /// A branch that is not taken near the point is not looked at.
    pub fn piecewise(&mut self, arguments: &[Ex]) -> Result<Ex> {
        let (mut sum, mut remaining) = (Ex::ZERO, Ex::ONE);
        for case in arguments.chunks(2) {
            let truth = if case.len() == 2 { self.truth(&case[0])? } else { Ex::ONE };
            if !truth.is_zero() {
                sum = try_expr!(sum + remaining*truth*#(self.rewrite(&case[case.len() - 1])?))?;
            }
            remaining = try_expr!(remaining*(1 - truth))?;
            if remaining.is_zero() {
                break;
            }
        }
        Ok(sum)
    }

    /// 1 if `condition` holds near the point, 0 if it does not, and else an oscillation between them.
    fn truth(&mut self, condition: &Ex) -> Result<Ex> {
        if let View::Compound(Head::Call(function), members) = condition.view() {
            // By De Morgan's law, `or` is `and` with all truths reversed.
            let is_or = builtin_name(*function) == "or";
            let reversed = |truth: Ex| if is_or { Ex::ONE.minus(&truth) } else { Ok(truth) };
            let mut all = Ex::ONE;
            for member in members {
                if !all.is_zero() {
                    all = all.times(&reversed(with_stack(|| self.truth(member))?)?)?;
                }
            }
            return reversed(all);
        }
        let (lhs, relation, rhs) = condition.as_relation().ok_or_else(not_found)?;
        let difference = self.rewrite(&lhs.try_sub(rhs)?)?;
        let is_equation = matches!(relation, Relation::Equal | Relation::NotEqual);
        let sign = match self.lead(&difference)?.map(|lead| lead.coefficient) {
            None => 0,
            Some(c) if self.oscillates(&c) && self.sign(&c)?.is_none() => {
                let model = piecewise::FUNCTION.apply(&[
                    Ex::relation(c, relation, 0),
                    Ex::ONE,
                    Ex::ZERO,
                ])?;
                return Ok(self.bounded_between(0, 1, Some(model)));
            }
            Some(_) if is_equation => 1,
            Some(c) => self.known_sign(&c)?,
        };
        Ok(u8::from(Ex::relation(Number::from(sign), relation, 0).holds()?).into())
    }
}
