//! Estimates for a function that has no enclosure, from its values at a few points. They prove
//! nothing.

use super::tape::Outcome;
use crate::compact::Gather;
use crate::kernel::ball::{Ball, Bound, Real, Role};

/// A ball is probed only if it is known to this many bits, both leading and after the point. A
/// longer step could span a period of the function.
const NARROW_BITS: i64 = 40;
/// By how many bits the step exceeds the radius, so that rounding errors do not pass for a slope.
const STEP_BITS: i64 = 8;

/// A function of balls that are single numbers.
type Function<'a> = &'a mut dyn FnMut(&[Ball]) -> Outcome<Ball>;

pub(super) fn is_narrow(x: &Ball) -> bool {
    let radius = x.radius().scale(NARROW_BITS);
    x.role() == Role::Value && radius <= Bound::ONE && (radius <= x.least() || x.contains_zero())
}

/// Moves each part of each argument by its error, and adds the changes to that of the value. Near
/// an integer, where cuts and steps usually are, it moves both ways.
pub(super) fn narrow(arguments: &[Ball], function: Function<'_>) -> Outcome<Ball> {
    let mut point: Vec<_> = arguments.iter().map(Ball::centre).gather();
    let centre = function(&point)?;
    let mut value = centre.clone();
    for (index, argument) in arguments.iter().enumerate() {
        for (turns, part) in (0..).zip(argument.parts()).filter(|(_, part)| !part.is_exact()) {
            let reach = Bound::power_of_two(part.radius().exponent() + STEP_BITS);
            let is_near_integer = !part.clone().widened(reach).floor().is_exact();
            let share = if is_near_integer { Bound::ONE } else { part.radius() / reach };
            for step in [Some(reach), is_near_integer.then_some(-reach)].into_iter().flatten() {
                let step = Ball::real(Real::point(step, part.bits())).rotate(turns);
                point[index] = (argument.centre() + step).centre();
                let change = function(&point)? - &centre;
                let widened = |x: Real, change: &Real| x.widened(change.most() * share);
                value = Ball::new(widened(value.re, &change.re), widened(value.im, &change.im));
            }
        }
        point[index] = argument.centre();
    }
    Ok(value)
}

/// Takes the function for about as steep all over the balls as between two points inside them.
pub(super) fn guess(arguments: &[Ball], function: Function<'_>) -> Outcome<Ball> {
    /// The offsets in radii. They are unequal, so that an even function does not look flat.
    const OFFSETS: [f64; 2] = [-0.3125, 0.1875];
    /// The radius of the guess, in changes between the points: twice what a straight line needs.
    const ALLOWANCE: f64 = 5.0;
    let [first, second] = OFFSETS.map(|offset| {
        let moved = |x: &Ball| {
            let step = Ball::real(Real::point(x.re.radius() * offset, x.bits()));
            let centre = if x.is_real() { Ball::real(x.re.centre()) } else { x.centre() };
            (centre + step).centre()
        };
        function(&arguments.iter().map(moved).gather::<Vec<_>>())
    });
    let (first, second) = (first?, second?);
    let error = (&second - &first).most() * ALLOWANCE;
    let is_real = first.is_real() && second.is_real() && arguments.iter().all(Ball::is_real);
    Ok(match arguments.iter().map(Ball::role).max() {
        Some(Role::Value) if is_real => Ball::real(second.re.widened(error)),
        Some(Role::Value) => second.widened(error),
        _ if is_real => second.widened(error).in_role(Role::RealContinuation),
        _ => second.widened(error).in_role(Role::Continuation),
    })
}
