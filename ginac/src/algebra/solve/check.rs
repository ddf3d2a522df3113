//! Telling solutions from the candidates that clearing denominators, squaring and inverting let in.

use super::conditions::Conditions;
use super::numerical::is_zero;
use crate::expr::{Domain, Ex, Flow, Function, Info, Kind, Relation, Symbol};
use crate::functions::{abs, cos, cosh, exp, sin, sinh};
use crate::{Error, Result};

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
    ///
    /// It is an error if that is not known, except with `is_cut`, for a list that is partial anyway.
    pub fn admit(&self, candidate: &[(Symbol, Ex)], is_root: bool, is_cut: bool) -> Result<bool> {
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
        if let ([(x, _)], [f]) = (candidate, &self.differences[..])
            && is_root
            && f.info(Info::RationalFunction)
        {
            conditions.source = Some((*x, f.clone()));
        }
        conditions.hold_somewhere(self.scale)?.or(is_cut.then_some(false)).ok_or_else(|| {
            let rules = candidate.iter().map(|(x, value)| Ex::relation(x, Relation::Equal, value));
            let candidate = Ex::list(rules).brief();
            let problem =
                format!("the values of the parameters for which {candidate} is a solution");
            Error::NoClosedForm { problem: problem.into() }
        })
    }

    /// Tells whether the equations are seen to hold on a whole region of the unknowns.
    pub fn fill_a_region(&self) -> Result<bool> {
        let conditions = Conditions { zeros: self.differences.clone(), ..Conditions::default() };
        Ok(conditions.hold_somewhere(self.scale)? == Some(true))
    }
}
