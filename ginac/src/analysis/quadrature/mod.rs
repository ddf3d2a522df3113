//! Numerical integration with a bounded error.
//!
//! The path is cut into pieces, each a function of `t` from 0 to 1, and those into panels by
//! bisection ([`adaptive`]). Where the integrand is analytic around a panel, an enclosure of it there
//! bounds the error of a Gauss-Legendre rule ([`gauss`]). Where it is not, the panel is halved until
//! its width times the range of the integrand is negligible. So no peak, jump or pole can hide
//! between the samples.
//!
//! Two things are estimated and not proved: the last stretch before a singularity or infinity
//! ([`singular`]), and panels on which the integrand has no usable enclosure.
//!
//! **References.** K. Petras, "Self-validating integration and approximation of piecewise analytic
//! functions", J. Comput. Appl. Math. 145, 2002. F. Johansson, "Numerical integration in
//! arbitrary-precision ball arithmetic", ICMS 2018.

mod adaptive;
mod gauss;
mod legendre;
mod panel;
mod singular;

use std::sync::LazyLock;

use adaptive::Run;

use super::evalf::{Compiler, Ladder, Notes, Outcome, Stop, Tape};
use crate::expr::{Domain, Ex, Memo, Symbol};
use crate::functions::definite_integral::Integral;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::{Error, Extended, Result};

const GAVE_UP: Error = Error::NoConvergence { method: "numerical integration" };

/// The variable of every piece. A tape holds it only as an input, so nested integrals can share it.
static T: LazyLock<Symbol> = LazyLock::new(|| Symbol::unique_in("t", Domain::Positive));

/// A part of the path, with the integrand times the speed along it as a function of `t`.
struct Piece {
    tape: Tape,
    /// Whether `t = 0` is infinitely far.
    is_tail: bool,
}

/// An integral that is compiled as a function of some parameters.
pub(crate) struct Quadrature {
    pieces: Vec<Piece>,
    /// Whether the integrand is odd and the range symmetric, so that it is zero if it converges.
    is_odd: bool,
}

/// An integral as a ball.
pub(crate) struct Found {
    pub value: Ball,
    /// The bits by which it may be below its integrand through oscillation, without being zero.
    pub hidden_scale: f64,
    pub input_digits: Option<u32>,
}

/// The place at `t`, the speed there, and whether the piece reaches to infinity.
type Path = (Ex, Ex, bool);

/// The pieces from `start` to the infinity on the side of `direction`, taken with the `sign`.
fn ray(start: &Ex, direction: i64, sign: i64) -> Result<[Path; 2]> {
    let (t, speed) = (Ex::from(*T), Ex::from(direction * sign));
    let near = start.try_add(t.try_mul(direction)?)?;
    let far = start.try_add(Ex::from(direction).over(&t)?)?;
    Ok([(near, speed.clone(), false), (far, speed.over(&t.times(&t)?)?, true)])
}

fn paths(lower: &Ex, upper: &Ex) -> Result<Vec<Path>> {
    let side = |end: &Extended| if *end == Extended::Infinity { 1 } else { -1 };
    Ok(match (Extended::recognize(lower), Extended::recognize(upper)) {
        (Extended::Finite(a), Extended::Finite(b)) => {
            // The difference of two floats would be rounded, and miss a singularity at the end.
            let exact =
                |x: &Ex| x.as_number().map_or(Ok(x.clone()), |n| n.to_exact().map(Ex::from));
            let (a, length) = (exact(&a)?, exact(&b)?.minus(&exact(&a)?)?);
            vec![(a.try_add(length.try_mul(*T)?)?, length, false)]
        }
        (Extended::Finite(a), end) => ray(&a, side(&end), 1)?.into(),
        (end, Extended::Finite(b)) => ray(&b, side(&end), -1)?.into(),
        (from, to) => [ray(&Ex::ZERO, side(&from), -1)?, ray(&Ex::ZERO, side(&to), 1)?].concat(),
    })
}

impl Quadrature {
    pub fn new(integral: &Integral, parameters: &[Symbol]) -> Outcome<Self> {
        let (x, integrand) = (integral.variable(), integral.integrand());
        let limits = [integral.lower(), integral.upper()];
        let limit_digits = limits.iter().filter_map(|limit| limit.as_number()?.digits()).min();
        let inputs = [&[*T], parameters].concat();
        let mut pieces = Vec::new();
        for (place, speed, is_tail) in paths(limits[0], limits[1])? {
            let mut symbolic = Memo::default();
            let compiler = Compiler::new(&inputs, &mut symbolic);
            let mut tape = compiler.finish_at(integrand, x, &place, &speed)?;
            tape.input_digits = tape.input_digits.into_iter().chain(limit_digits).min();
            pieces.push(Piece { tape, is_tail });
        }
        let is_odd = limits[0].try_add(limits[1])?.is_zero()
            && match integrand.subs(x, -Ex::from(x)).and_then(|mirror| mirror.try_add(integrand)) {
                Err(error) if error.is_interruption() => return Err(error.into()),
                sum => sum.is_ok_and(|sum| sum == Ex::ZERO),
            };
        Ok(Self { pieces, is_odd })
    }

    pub fn input_digits(&self) -> Option<u32> {
        self.pieces.iter().filter_map(|piece| piece.tape.input_digits).min()
    }

    /// Integrates to nearly `bits` bits of the largest contribution.
    pub fn integrate(&self, parameters: &[Ball], bits: u32) -> Outcome<Found> {
        let mut found = Run::new(&self.pieces, parameters, bits).integrate()?;
        if self.is_odd && found.value.is_finite() {
            found.value = found.value.constant(0);
        }
        Ok(found)
    }

    /// Roughly encloses the integral for wide `parameters`, by the ranges of the integrand on a few
    /// panels. Returns `None` if that would fail for narrower parameters too.
    pub fn bound(
        &self,
        parameters: &[Ball],
        bits: u32,
        guesses: bool,
    ) -> Outcome<Option<(Ball, Notes)>> {
        let (bound, notes) = self.sum_of_ranges(parameters, bits)?;
        if notes.is_guessed && !guesses {
            return Ok(None);
        }
        let centres =
            || parameters.iter().map(|x| x.centre().in_role(x.role())).collect::<Vec<_>>();
        let is_useful = bound.is_finite() || self.sum_of_ranges(&centres(), bits)?.0.is_finite();
        Ok(is_useful.then_some((bound, notes)))
    }

    fn sum_of_ranges(&self, parameters: &[Ball], bits: u32) -> Result<(Ball, Notes), Stop> {
        const PANELS: u32 = 4;
        let (mut sum, mut notes) = (Ball::from(0), Notes::default());
        for piece in &self.pieces {
            let mut integrand = Ladder::new(&piece.tape, parameters);
            for k in 0..PANELS {
                let end = |k: u32| Bound::from(f64::from(k) / f64::from(PANELS));
                let panel = Ball::real(Real::between(end(k), end(k + 1), bits));
                let (range, own) = integrand.at(panel, bits)?;
                notes.is_guessed |= own.is_guessed;
                sum += range / i64::from(PANELS);
            }
        }
        Ok((sum, notes))
    }
}
