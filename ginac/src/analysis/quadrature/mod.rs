//! Numerical integration with a bounded error.
//!
//! The path is cut into [`pieces`], each a function of `t` from 0 to 1, and those into panels by
//! bisection ([`adaptive`]). Where the integrand is analytic around a panel, an enclosure of it there
//! bounds the error of a Gauss-Legendre rule ([`gauss`]). Where it is not, the panel is halved until
//! its width times the range of the integrand is negligible. So no peak, jump or pole can hide
//! between the samples.
//!
//! Three things are estimated and not proved: the last stretch before a singularity or infinity
//! ([`singular`]), a tail that oscillates for ever ([`waves`]), and panels on which the integrand
//! has no usable enclosure.
//!
//! **References.** K. Petras, "Self-validating integration and approximation of piecewise analytic
//! functions", J. Comput. Appl. Math. 145, 2002. F. Johansson, "Numerical integration in
//! arbitrary-precision ball arithmetic", ICMS 2018.

mod adaptive;
mod gauss;
mod legendre;
mod panel;
mod pieces;
mod singular;
mod waves;

use std::sync::LazyLock;

use adaptive::Run;

use super::evalf::{Ladder, Notes, Outcome, Tape};
use crate::Error;
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Symbol};
use crate::functions::definite_integral::Integral;
use crate::kernel::ball::{Ball, Bound, Real};

const GAVE_UP: Error = Error::NoConvergence { method: "numerical integration" };

/// The variable of every piece. A tape holds it only as an input, so nested integrals can share it.
static T: LazyLock<Symbol> = LazyLock::new(|| Symbol::unique_in("t", Domain::Positive));

/// A part of the path, with the integrand times the speed along it as a function of `t`.
struct Piece {
    tape: Tape,
    /// Whether `t = 0` is infinitely far.
    is_tail: bool,
    /// For a wave, its amplitude. The tape then takes the shape of its window as further inputs.
    amplitude: Option<Tape>,
}

/// An integral that is compiled as a function of some parameters.
pub(crate) struct Quadrature {
    pieces: Vec<Piece>,
    /// Whether the integrand is odd and the range symmetric, so that it is zero if it converges.
    is_odd: bool,
    limit_digits: Option<u32>,
}

/// An integral as a ball.
pub(crate) struct Found {
    pub value: Ball,
    /// The bits by which it may be below its integrand through oscillation, without being zero.
    pub hidden_scale: f64,
    pub input_digits: Option<u32>,
}

struct Path {
    /// The variable of integration at `t`.
    place: Ex,
    /// What the integrand is multiplied by there.
    weight: Ex,
    is_tail: bool,
}

impl Quadrature {
    pub fn new(integral: &Integral, parameters: &[Symbol]) -> Outcome<Self> {
        let (x, integrand) = (integral.variable(), integral.integrand());
        let limits = [integral.lower(), integral.upper()];
        let limit_digits = limits.iter().filter_map(|limit| limit.as_number()?.digits()).min();
        let pieces = pieces::of(integral, parameters)?;
        let is_odd = limits[0].try_add(limits[1])?.is_zero()
            && match integrand.subs(x, -Ex::from(x)).and_then(|mirror| mirror.try_add(integrand)) {
                Err(error) if error.is_interruption() => return Err(error.into()),
                sum => sum.is_ok_and(|sum| sum == Ex::ZERO),
            };
        Ok(Self { pieces, is_odd, limit_digits })
    }

    pub fn input_digits(&self) -> Option<u32> {
        self.pieces
            .iter()
            .filter_map(|piece| piece.tape.input_digits)
            .chain(self.limit_digits)
            .min()
    }

    /// Integrates to nearly `bits` bits of the largest contribution.
    pub fn integrate(&self, parameters: &[Ball], bits: u32) -> Outcome<Found> {
        let mut found = Run::new(&self.pieces, parameters, bits)?.integrate()?;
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
        if self.pieces.iter().any(|piece| piece.amplitude.is_some()) {
            return Ok(None);
        }
        let (bound, notes) = self.sum_of_ranges(parameters, bits)?;
        if notes.is_guessed && !guesses {
            return Ok(None);
        }
        let centres = || parameters.iter().map(|x| x.centre().in_role(x.role())).gather::<Vec<_>>();
        let is_useful = bound.is_finite() || self.sum_of_ranges(&centres(), bits)?.0.is_finite();
        Ok(is_useful.then_some((bound, notes)))
    }

    fn sum_of_ranges(&self, parameters: &[Ball], bits: u32) -> Outcome<(Ball, Notes)> {
        let (mut sum, mut notes) = (Ball::from(0), Notes::default());
        for piece in &self.pieces {
            let mut integrand = Ladder::new(&piece.tape, parameters);
            let mut range = |a: f64, b: f64| -> Outcome<Ball> {
                let panel = Real::between(a.min(b).into(), a.max(b).into(), bits);
                let (range, own) = integrand.at(Ball::real(panel), bits)?;
                notes.is_guessed |= own.is_guessed;
                Ok(range * Ball::real(Real::point((b - a).abs().into(), bits)))
            };
            sum += range(0.25, 0.5)? + range(0.5, 0.75)?;
            for (end, inner) in [(0.0, 0.25), (1.0, 0.75)] {
                if sum.is_finite() {
                    sum += range_from_end(end, inner, &mut range)?;
                }
            }
        }
        Ok((sum, notes))
    }
}

/// Encloses an integral from an `end` of a piece. If that is singular, panels close in on it, and
/// the last one is estimated by its neighbour, provided that they shrink.
fn range_from_end(
    end: f64,
    mut inner: f64,
    range: &mut dyn FnMut(f64, f64) -> Outcome<Ball>,
) -> Outcome<Ball> {
    const HALVINGS: usize = 16;
    let whole = range(end, inner)?;
    if whole.is_finite() {
        return Ok(whole);
    }
    let (mut sum, mut last) = (Ball::from(0), Ball::from(0));
    for _ in 0..HALVINGS {
        let middle = (end + inner) / 2.0;
        last = range(middle, inner)?;
        (sum, inner) = (sum + &last, middle);
        if !sum.is_finite() {
            return Ok(sum);
        }
    }
    let rest = last.most().scale(4);
    let spread = Ball::real(Real::between(Bound::ZERO, 16.0.into(), sum.bits()));
    Ok(if rest <= sum.most() { sum + last * spread } else { Ball::unknown() })
}
