//! Recognising a zero in disguise, before something is divided by it.

use crate::Result;
use crate::expr::{Domain, Ex, Symbol, View};
use crate::number::Number;
use crate::poly::modular::Random;

/// The points at which an expression must vanish to count as zero. The first four put all symbols
/// in one quadrant.
const SAMPLE_POINTS: u64 = 8;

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
        for round in 0..if symbols.is_empty() { 1 } else { SAMPLE_POINTS } {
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

/// A value in the domain of `x`, with parts between 1/4 and 4 in magnitude.
fn sample(x: Symbol, round: u64, random: &mut Random) -> Result<Number> {
    let quadrant = if round < 4 { round } else { random.below(4) };
    let mut part = |is_negative: bool| {
        let magnitude = Number::ratio(257 + random.below(3800), 1021)?;
        Ok(if is_negative { -magnitude } else { magnitude })
    };
    match x.domain() {
        Domain::Positive => part(false),
        Domain::Real => part(quadrant & 1 == 1),
        Domain::Complex => Ok(Number::complex(part(quadrant & 1 == 1)?, part(quadrant & 2 == 2)?)),
    }
}
