//! Telling solutions from the candidates that clearing denominators, squaring and inverting let in.
//!
//! With parameters, a candidate may be a solution for some of their values only, as `a^2` is of
//! `sqrt(x) == a`. It is kept if it is one at any of many points, of all signs and sizes.

use super::numerical::{is_zero, value_of};
use super::unsolved;
use crate::algebra::simplify::attempt;
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Flow, Function, Info, Kind, Relation, Symbol};
use crate::functions::{abs, cos, cosh, exp, sin, sinh};
use crate::kernel::number::Number;
use crate::kernel::poly::modular::Random;
use crate::{Error, Result, budget};

const POINTS: u64 = 120;

/// Functions that have a value everywhere. Any other is right too, and only takes a check.
const ENTIRE: [Function; 6] =
    [exp::FUNCTION, sin::FUNCTION, cos::FUNCTION, sinh::FUNCTION, cosh::FUNCTION, abs::FUNCTION];

/// Equations, with what it takes to check a solution of them.
pub(super) struct Equations {
    /// For each, the left side minus the right.
    pub differences: Vec<Ex>,
    /// Both sides of each, since what cancels between them must have a value too.
    sides: Vec<Ex>,
    denominators: Vec<Ex>,
    /// The calls that hold an unknown, and may have a pole.
    calls: Vec<Ex>,
    /// The bits of the longest number, which tell at what sizes a parameter may matter.
    scale: u64,
}

impl Equations {
    /// Takes equations, or expressions that are to be zero.
    pub fn new(equations: &[Ex], unknowns: &[Symbol]) -> Result<Self> {
        let (mut differences, mut sides) = (Vec::new(), Vec::new());
        for equation in equations {
            let zero = Ex::ZERO;
            let (lhs, relation, rhs) =
                equation.as_relation().unwrap_or((equation, Relation::Equal, &zero));
            if relation != Relation::Equal
                || [lhs, rhs].iter().any(|side| side.is_container() || !side.commutes())
            {
                return Err(Error::invalid_argument(format!(
                    "{} is not an equation between scalars",
                    equation.brief()
                )));
            }
            differences.push(lhs.try_sub(rhs)?);
            sides.extend([lhs.clone(), rhs.clone()]);
        }
        let (mut denominators, mut calls, mut scale) = (Vec::new(), Vec::new(), 0);
        let varies = |ex: &Ex| unknowns.iter().any(|&x| ex.contains(&x.into()));
        Ex::list(&sides).search(|part| {
            for (base, _) in part.factors().filter(|factor| factor.1.is_negative()) {
                if !denominators.contains(base) && varies(base) {
                    denominators.push(base.clone());
                }
            }
            if let Kind::Call(call) = part.kind()
                && !ENTIRE.contains(&call.function())
                && varies(part)
            {
                calls.push(part.clone());
            }
            scale = part.terms().fold(scale, |scale, term| scale.max(term.1.exact_bits()));
            Flow::Descend
        });
        Ok(Self { differences, sides, denominators, calls, scale })
    }

    /// Tells whether `candidate` is a solution within the domains of the unknowns. With `is_root`, it
    /// is known to be one wherever the equations have a value.
    pub fn admit(&self, candidate: &[(Symbol, Ex)], is_root: bool) -> Result<bool> {
        let at_candidate = |exs: &[Ex]| match Ex::list(exs).subs_all(candidate.iter().cloned()) {
            Err(Error::DivisionByZero | Error::Pole { .. } | Error::Undefined { .. }) => Ok(None),
            values => values.map(|values| Some(values.entries().to_vec())),
        };
        let Some(denominators) = at_candidate(&self.denominators)? else { return Ok(false) };
        for denominator in &denominators {
            if is_zero(denominator)? {
                return Ok(false);
            }
        }
        // A factor 0 would hide a call that is at a pole in disguise.
        let Some(calls) = at_candidate(&self.calls)? else { return Ok(false) };
        match Ex::list(calls).simplify() {
            Err(Error::DivisionByZero | Error::Pole { .. }) => return Ok(false),
            outcome => drop(outcome?),
        }
        let mut conditions = Conditions::default();
        if !is_root || !self.sides.iter().all(|side| side.info(Info::RationalFunction)) {
            let Some(sides) = at_candidate(&self.sides)? else { return Ok(false) };
            for pair in sides.chunks(2).filter(|_| !is_root) {
                conditions.zeros.push(pair[0].try_sub(&pair[1])?);
            }
        }
        for (x, value) in candidate {
            // A complex parameter can put a value anywhere.
            let is_free = value.symbols().iter().any(|symbol| symbol.domain() == Domain::Complex);
            let claim = if x.domain() == Domain::Positive { Info::Positive } else { Info::Real };
            if x.domain() != Domain::Complex && !is_free && !value.info(claim) {
                conditions.members.push((value.clone(), claim));
            }
        }
        conditions.hold_somewhere(self.scale)
    }
}

#[derive(Default)]
struct Conditions {
    zeros: Vec<Ex>,
    /// Values, each with what it must be: real or positive.
    members: Vec<(Ex, Info)>,
}

impl Conditions {
    fn hold_somewhere(&self, scale: u64) -> Result<bool> {
        let parameters =
            Ex::list(self.zeros.iter().chain(self.members.iter().map(|m| &m.0))).symbols();
        let mut random = Random::new(0);
        for round in 0..if parameters.is_empty() { 1 } else { POINTS } {
            budget::poll()?;
            let reach = (scale.min(500) + 6) * (round % 4) / 2;
            let point =
                parameters.iter().map(|&p| Ok((p, sample(p, round, reach, &mut random)?.into())));
            if self.hold_at(&point.gather::<Result<Vec<_>>>()?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn hold_at(&self, point: &[(Symbol, Ex)]) -> Result<bool> {
        let there = |ex: &Ex| attempt(ex.subs_all(point.iter().cloned()));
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
