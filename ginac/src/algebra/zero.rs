//! Recognising a zero in disguise, before something is divided by it.

use crate::Result;
use crate::expr::{Domain, Ex, Flow, Head, Symbol, View};
use crate::kernel::number::Number;
use crate::kernel::poly::modular::Random;

/// The points at which an expression must vanish to count as zero, if it is made of analytic
/// functions: four with all symbols in one quadrant, and one of integers, where `n!` has a value.
const FEW_POINTS: u64 = 5;
/// With a cut or a step, it can vanish on a whole region, so points of all sizes and signs follow.
const MANY_POINTS: u64 = 96;

/// Tells whether `ex` may be one analytic function in one region, and another one elsewhere.
fn is_piecewise(ex: &Ex) -> bool {
    /// Any other function is right too, and only takes more points.
    const WITHOUT_CUTS: [&str; 7] = ["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"];
    ex.search(|part| match part.view() {
        _ if part.symbol_bits() == 0 => Flow::Skip,
        View::Monomial(_)
            if part
                .factors()
                .any(|(base, power)| !power.is_integer() && base.symbol_bits() != 0) =>
        {
            Flow::Stop
        }
        View::Compound(Head::Call(function), _) if WITHOUT_CUTS.contains(&function.name()) => {
            Flow::Descend
        }
        View::Compound(..) => Flow::Stop,
        _ => Flow::Descend,
    })
}

impl Ex {
    /// Tells whether this is zero for all values of its symbols, as `tan(t)*cos(t) - sin(t)` is.
    ///
    /// A value other than zero at some point proves that it is not. The converse is no theorem, but
    /// `evalf` looks hundreds of digits deep before it reports a zero.
    pub(crate) fn vanishes(&self) -> bool {
        let is_variable = |ex: &Ex| matches!(ex.view(), View::Symbol(_) | View::Constant(_));
        let is_plain = |monomial: &Ex| monomial.factors().all(|(base, _)| is_variable(base));
        if self.terms().all(|(monomial, _)| is_plain(monomial)) || self.is_nonzero() {
            return self.is_zero();
        }
        let symbols = self.symbols();
        let mut random = Random::new(0);
        let mut zeros = 0;
        let rounds = if is_piecewise(self) { MANY_POINTS } else { FEW_POINTS };
        for round in 0..if symbols.is_empty() { 1 } else { rounds } {
            let point = symbols.iter().map(|&x| Ok((x, sample(x, round, &mut random)?)));
            let point = point.collect::<Result<Vec<_>>>();
            match point.and_then(|point| self.subs_all(point)?.evalf_digits(5)) {
                Ok(value) if value.is_zero() => zeros += 1,
                Ok(_) => return false,
                // The point is singular, or not one that the symbols can take.
                Err(_) => {}
            }
        }
        zeros > 0
    }
}

/// A value in the domain of `x`. Its parts are between 1/4 and 4 in magnitude, and in every second
/// of the later rounds up to 2^12 times larger or smaller.
fn sample(x: Symbol, round: u64, random: &mut Random) -> Result<Number> {
    if round == FEW_POINTS - 1 {
        return Ok((2 + random.below(30)).into());
    }
    let quadrant = if round < FEW_POINTS { round } else { random.below(4) };
    let shift =
        if round >= FEW_POINTS && round % 2 == 1 { random.below(25) as i64 - 12 } else { 0 };
    let scale = Number::TWO.pow_integer(shift)?;
    let mut part = |is_negative: bool| {
        let magnitude = Number::ratio(257 + random.below(3800), 1021)? * &scale;
        Ok(if is_negative { -magnitude } else { magnitude })
    };
    match x.domain() {
        Domain::Positive => part(false),
        Domain::Real => part(quadrant & 1 == 1),
        Domain::Complex => Ok(Number::complex(part(quadrant & 1 == 1)?, part(quadrant & 2 == 2)?)),
    }
}
