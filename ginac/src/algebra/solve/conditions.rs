//! Deciding whether conditions on parameters can be met.
//!
//! A candidate may be a solution for some values of the parameters only, as `a^2` is of
//! `sqrt(x) == a`. One point at which it is a solution shows that. That there is none takes a proof:
//! from the phase of a value, or from a point in each of the [`cells`](super::cells).

use std::f64::consts::PI;

use super::cells::Walls;
use super::numerical::value_of;
use super::unsolved;
use crate::algebra::simplify::{Family, Trig, attempt};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Head, Info, Symbol, View};
use crate::functions::lambert::argument_of_lambert;
use crate::functions::{acosh, exp, log};
use crate::kernel::number::Number;
use crate::kernel::poly::modular::Random;
use crate::{Error, Result, budget, try_expr};

/// What must all hold at once.
#[derive(Default)]
pub(super) struct Conditions {
    pub zeros: Vec<Ex>,
    /// Values, each with what it must be: real or positive.
    pub members: Vec<(Ex, Info)>,
    /// A rational function of this symbol, of which the only member is a zero.
    pub source: Option<(Symbol, Ex)>,
}

impl Conditions {
    fn parts(&self) -> Ex {
        Ex::list([self.zeros.clone(), self.members.iter().map(|m| m.0.clone()).gather()].concat())
    }

    /// Tells whether the conditions hold on an open set of parameters, or `None` if that is not known.
    /// A parameter is tried at sizes of up to about `scale` bits.
    pub fn hold_somewhere(&self, scale: u64) -> Result<Option<bool>> {
        /// Random points are cheaper than a proof, so some come before it, and the rest if it fails.
        const POINTS: [u64; 2] = [16, 120];
        let parameters = self.parts().symbols();
        if parameters.is_empty() {
            return self.hold_at(&[]).map(Some);
        }
        // A large exponent would make numbers that take long to evaluate.
        let has_exponent = self
            .parts()
            .preorder()
            .any(|part| matches!(part.view(), View::Compound(Head::Power, _)));
        let (mut random, widest) =
            (Random::new(0), if has_exponent { 1 } else { scale.min(500) + 6 });
        for round in 0..POINTS[1] {
            budget::poll()?;
            if round == POINTS[0]
                && let Some(verdict) = self.proven_verdict()?
            {
                return Ok(Some(verdict));
            }
            let (reach, mut point) = (widest * (round % 4) / 2, Vec::new());
            for &parameter in &parameters {
                point.push((parameter, sample(parameter, round, reach, &mut random)?.into()));
            }
            if self.hold_at(&point)? {
                return Ok(Some(true));
            }
        }
        Ok(None)
    }

    fn proven_verdict(&self) -> Result<Option<bool>> {
        let mut weaker = Vec::new();
        for (value, claim) in &self.members {
            if has_wrong_phase(&value.expand()?, *claim)? {
                return Ok(Some(false));
            }
            for claim in [Info::Real, *claim] {
                weaker.push(Self { members: vec![(value.clone(), claim)], ..Self::default() });
            }
        }
        if let Some(verdict) = attempt(self.hold_in_a_cell())? {
            return Ok(Some(verdict));
        }
        // One condition that never holds is enough, and has fewer walls.
        for zero in &self.zeros {
            weaker.push(Self { zeros: vec![zero.clone()], ..Self::default() });
        }
        for condition in &weaker {
            if attempt(condition.widened().and_then(|wider| wider.hold_in_a_cell()))? == Some(false)
            {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }

    /// Puts a new parameter for each real call that has a symbol to itself, and so varies freely.
    #[rustfmt::skip::macros(try_expr)]
    fn widened(&self) -> Result<Self> {
        let mut parts = self.parts();
        for call in self.parts().preorder() {
            let trig = Trig::of(&call);
            let is_analytic = trig.is_some()
                || [exp::FUNCTION, log::FUNCTION].iter().any(|&f| call.as_call(f).is_some());
            if !is_analytic || !call.info(Info::Real) {
                continue;
            }
            let is_positive = call.info(Info::Positive);
            let u =
                Symbol::unique_in("u", if is_positive { Domain::Positive } else { Domain::Real });
            let is_bounded = trig.is_some_and(|t| t.is_basic() && t.family == Family::Circular);
            let image = parts
                .subs(&call, if is_bounded { try_expr!(2 * u / (u ^ 2 + 1))? } else { u.into() })?;
            if call.symbols().iter().any(|&t| !image.contains(&t.into())) {
                parts = image;
            }
        }
        let (zeros, values) = parts.entries().split_at(self.zeros.len());
        let members = values.iter().zip(&self.members).map(|(value, own)| (value.clone(), own.1));
        Ok(Self { zeros: zeros.to_vec(), members: members.gather(), source: None })
    }

    /// What is analytic on a cell is zero, or real, either throughout it or on no open part of it.
    fn hold_in_a_cell(&self) -> Result<bool> {
        let (parts, mut walls) = (self.parts(), Walls::default());
        walls.keep_analytic(&parts)?;
        for (value, _) in self.members.iter().filter(|member| member.1 == Info::Positive) {
            match (walls.keep_sign(value), &self.source) {
                // A real root changes its sign only where an outer coefficient vanishes.
                (Err(Error::NoClosedForm { .. }), Some((x, f))) => {
                    let polynomial = f.numer()?.expand()?;
                    walls.keep_sign(&polynomial.lcoeff(*x)?)?;
                    walls.keep_sign(&polynomial.tcoeff(*x)?)?;
                }
                (outcome, _) => outcome?,
            }
        }
        for point in walls.points(&parts.symbols())? {
            if self.hold_at(&point)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn hold_at(&self, point: &[(Symbol, Ex)]) -> Result<bool> {
        let there = |ex: &Ex| attempt(ex.subs_all(point));
        for (value, claim) in &self.members {
            let Some(value) = there(value)? else { return Ok(false) };
            let fails = |value: Number| {
                !value.is_real() || *claim == Info::Positive && !value.is_positive()
            };
            if value_of(&value)?.is_some_and(fails) {
                return Ok(false);
            }
        }
        for residual in &self.zeros {
            let Some(value) = there(residual)? else { return Ok(false) };
            if value.seems_to_vanish()? {
                continue;
            }
            // A call without a numerical value leaves only the form to go by.
            if !matches!(value.to_number(5), Err(Error::NotNumeric { .. })) {
                return budget::poll().map(|()| false);
            } else if !residual.simplify()?.is_zero() {
                return Err(unsolved(residual));
            }
        }
        Ok(true)
    }
}

/// `true` proves that `value` is never real, or never positive, whatever is under its roots: an `n`th
/// root turns by at most `Pi/n`. So `1 + I*u^(1/4)` is not real, and `-1 - sqrt(u)` not positive.
fn has_wrong_phase(value: &Ex, claim: Info) -> Result<bool> {
    /// Exceeds the rounding error of a phase.
    const SLACK: f64 = 1e-12;
    let (is_signed, mut rest) = (claim == Info::Positive, Vec::new());
    for (monomial, coefficient) in value.terms() {
        if !monomial.scale(&-coefficient)?.info(if is_signed { Info::Nonnegative } else { claim }) {
            rest.push((monomial, coefficient));
        }
    }
    let [(monomial, coefficient)] = rest[..] else { return Ok(is_signed && rest.is_empty()) };
    // Phases are in half turns. That of the term is within `width` of that of `constant`.
    let (mut constant, mut width, mut is_open_below) = (Ex::from(coefficient), 0.0, true);
    let mut unsigned = Vec::new();
    for (base, exponent) in monomial.factors() {
        let power = base.power(exponent)?;
        if power.symbols().is_empty() {
            constant = constant.times(&power)?;
        } else if !power.info(if is_signed { Info::Nonnegative } else { claim }) {
            width += exponent.to_f64().map_or(f64::INFINITY, f64::abs);
            is_open_below &= exponent.is_positive();
            unsigned.push(power);
        }
    }
    let Some(constant) = value_of(&constant)? else { return Ok(false) };
    if let [call] = &unsigned[..]
        && constant.is_real()
    {
        let sign = Number::from(if is_signed { constant.csgn() } else { 0 });
        if let Some(z) = argument_of_lambert(call) {
            // A real value has the sign of `z`, and off the principal branch is negative.
            return match call.op(0).filter(|_| call.nops() == 2) {
                Some(branch) if !branch.is_nonzero() => Ok(false),
                Some(_) => Ok(sign.is_one()
                    || has_wrong_phase(&z.scale(&Number::MINUS_ONE)?, Info::Positive)?),
                None => {
                    has_wrong_phase(&if is_signed { z.scale(&sign)? } else { z.clone() }, claim)
                }
            };
        } else if call.as_call(acosh::FUNCTION).is_some() {
            return Ok(sign.is_negative());
        }
    }
    let phase = constant.try_div(&constant.abs())?.to_complex_f64().arg() / PI;
    let lowest = phase - width + if is_open_below && width > 0.0 { SLACK } else { -SLACK };
    let step = if is_signed { 2.0 } else { 1.0 };
    Ok((lowest / step).ceil() * step > phase + width + SLACK)
}

/// A value in the domain of `x`, within about `2^reach` of 1 in size. The first are positive.
fn sample(x: Symbol, round: u64, reach: u64, random: &mut Random) -> Result<Number> {
    let scale = Number::TWO.pow_integer(random.below(2 * reach + 1) as i64 - reach as i64)?;
    let size = Number::ratio(257 + random.below(3800), 1021)? * scale;
    Ok(match (x.domain(), random.below(4)) {
        (Domain::Positive, _) => size,
        _ if round < 8 => size,
        (Domain::Complex, turn) if round.is_multiple_of(3) => {
            size * Number::complex(1, Number::ratio(1, 3)?) * Number::i().pow_integer(turn)?
        }
        (_, turn) => size * Number::from(1 - 2 * (turn as i64 % 2)),
    })
}
