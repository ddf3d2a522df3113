//! The series of the elementary functions.
//!
//! The exponential and the circular functions solve their differential equations. The inverse
//! functions integrate their derivatives; what is left to find is the constant, on each side of a
//! cut. Where the argument has no limit and no rule applies, Taylor's formula reports it.

use super::{cos, cosh, log, sin, sinh, tan, tanh};
use crate::analysis::series::branches::{across_cut, is_negative, leading_log};
use crate::expr::Outer;
use crate::functions::common::hooks::{Rewritten, argument_of};
use crate::{Ex, Function, Result, SeriesContext, try_expr};

/// A logarithm in the exponent comes down as a power.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_exp(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    if let Some(c) = at.limit_with_jumps(z)? {
        return at.apply(Outer::Exponential { value: try_expr!(exp(c))? }, z).map(Some);
    }
    let (0, first) = at.leading_term(z)? else { return Ok(None) };
    let x = at.variable().into();
    for (monomial, n) in first.terms() {
        if let Some(base) = argument_of(log::FUNCTION, monomial).filter(|base| base.contains(&x)) {
            let rest = at.expand(try_expr!(z - n*monomial)?)?;
            return try_expr!(base^n*exp(rest)).map(Some);
        }
    }
    Ok(None)
}

pub(super) fn of_log(z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let (n, c) = at.leading_term(z)?;
    at.constant(leading_log(at, z, (n, &c))?).plus(at.apply(Outer::LogarithmicTail, z)?)
}

/// The circular or the hyperbolic functions.
#[derive(Clone, Copy)]
pub(super) struct Family {
    /// The second derivative of sine and cosine over themselves.
    sign: i64,
    sine: Function,
    cosine: Function,
    tangent: Function,
}

pub(super) fn circular() -> Family {
    Family { sign: -1, sine: sin::FUNCTION, cosine: cos::FUNCTION, tangent: tan::FUNCTION }
}

pub(super) fn hyperbolic() -> Family {
    Family { sign: 1, sine: sinh::FUNCTION, cosine: cosh::FUNCTION, tangent: tanh::FUNCTION }
}

fn call(function: Function, argument: &Ex) -> Result<Ex> {
    function.apply(std::slice::from_ref(argument))
}

#[rustfmt::skip::macros(try_expr)]
impl Family {
    fn solution(self, z: &Ex, at: SeriesContext<'_>, value: Ex, slope: Ex) -> Result<Ex> {
        at.apply(Outer::Oscillation { sign: self.sign, value, slope }, z)
    }

    pub fn sine(self, z: &Ex, at: SeriesContext<'_>) -> Rewritten {
        let Some(c) = at.limit_with_jumps(z)? else { return Ok(None) };
        self.solution(z, at, call(self.sine, &c)?, call(self.cosine, &c)?).map(Some)
    }

    pub fn cosine(self, z: &Ex, at: SeriesContext<'_>) -> Rewritten {
        let Some(c) = at.limit_with_jumps(z)? else { return Ok(None) };
        let slope = call(self.sine, &c)?.try_mul(self.sign)?;
        self.solution(z, at, call(self.cosine, &c)?, slope).map(Some)
    }

    /// Sine over cosine, both divided by the cosine of the limit; at a pole, a cotangent.
    pub fn tangent(self, z: &Ex, at: SeriesContext<'_>) -> Rewritten {
        let Some(c) = at.limit(z)? else { return Ok(None) };
        if call(self.cosine, &c)?.vanishes()? {
            return try_expr!(self.sign/#(call(self.tangent, &z.try_sub(c)?)?)).map(Some);
        }
        let value = call(self.tangent, &c)?;
        let below = self.solution(z, at, Ex::ONE, value.try_mul(self.sign)?)?;
        self.solution(z, at, value, Ex::ONE)?.over(&below).map(Some)
    }
}

/// The series of `function(z)` from its derivative and its `value` at the point.
fn from_derivative(function: Function, z: &Ex, at: SeriesContext<'_>, value: Ex) -> Rewritten {
    let rule = function.definition().derivative;
    let derivative = rule.map_or(Ok(None), |rule| rule(std::slice::from_ref(z), 0))?;
    derivative.map(|derivative| at.constant(value).plus(at.integrate(derivative, z)?)).transpose()
}

/// As [`from_derivative`], for a function of `z` whose cuts are where `axis*z` is real beyond -1
/// and 1. `beyond` takes the value on a cut and the sign of that cut to the value across it.
#[rustfmt::skip::macros(try_expr)]
fn between_outer_cuts(
    function: Function,
    (z, c): (&Ex, &Ex),
    at: SeriesContext<'_>,
    axis: &Ex,
    beyond: fn(&Ex, i64) -> Result<Ex>,
) -> Rewritten {
    let mut value = call(function, c)?;
    for sign in [-1_i64, 1] {
        if is_negative(&try_expr!(1 - sign*axis*c)?)? {
            let other = beyond(&value, sign)?;
            value = across_cut(at, &try_expr!(-sign*axis*z)?, value, &other)?;
        }
    }
    from_derivative(function, z, at, value)
}

/// Tells whether `log` or a root is not analytic at `c`.
fn is_singular_or_on_cut(c: &Ex) -> Result<bool> {
    Ok(c.vanishes()? || is_negative(c)?)
}

/// The `formula` for large arguments, if `z` has a pole.
fn at_infinity(z: &Ex, at: SeriesContext<'_>, formula: impl FnOnce() -> Result<Ex>) -> Rewritten {
    (at.leading_term(z)?.0 < 0).then(formula).transpose()
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_asin(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else { return at_infinity(z, at, || try_expr!(-I*asinh(I*z))) };
    between_outer_cuts(super::asin::FUNCTION, (z, &c), at, &Ex::ONE, |f, s| try_expr!(s*Pi - f))
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_acos(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else { return at_infinity(z, at, || try_expr!(Pi/2 - asin(z))) };
    let beyond = |f: &Ex, s: i64| try_expr!((1 - s)*Pi - f);
    between_outer_cuts(super::acos::FUNCTION, (z, &c), at, &Ex::ONE, beyond)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_asinh(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else {
        return at_infinity(z, at, || try_expr!(csgn(z)*(log(z^2)/2 + log(1 + sqrt(1 + z^-2)))));
    };
    between_outer_cuts(super::asinh::FUNCTION, (z, &c), at, &Ex::i(), |f, s| try_expr!(-s*I*Pi - f))
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_acosh(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else {
        return at_infinity(z, at, || try_expr!(log(z) + log(1 + sqrt(1 - z^-2))));
    };
    let mut value = try_expr!(acosh(c))?;
    if is_negative(&c.try_sub(1)?)? {
        let is_left = is_negative(&c.try_add(1)?)?;
        let beyond = if is_left { try_expr!(value - 2*Pi*I) } else { try_expr!(-value) }?;
        value = across_cut(at, &z.try_sub(1)?, value, &beyond)?;
    }
    from_derivative(super::acosh::FUNCTION, z, at, value)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_atan(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else {
        return at_infinity(z, at, || try_expr!(csgn(z)*Pi/2 - atan(1/z)));
    };
    if is_singular_or_on_cut(&try_expr!(1 + c^2)?)? {
        return try_expr!(I*(log(1 - I*z) - log(1 + I*z))/2).map(Some);
    }
    from_derivative(super::atan::FUNCTION, z, at, try_expr!(atan(c))?)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_atanh(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(c) = at.limit(z)? else {
        return at_infinity(z, at, || try_expr!(atanh(1/z) - I*Pi*csgn(I*z)/2));
    };
    if is_singular_or_on_cut(&try_expr!(1 - c^2)?)? {
        return try_expr!((log(1 + z) - log(1 - z))/2).map(Some);
    }
    from_derivative(super::atanh::FUNCTION, z, at, try_expr!(atanh(c))?)
}

/// The angle of the limit `(a, b)`, and the small angle from there.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_atan2(y: &Ex, x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let by_logarithm = || try_expr!(-I*log((x + I*y)/sqrt(x^2 + y^2)));
    let Some((a, b)) = at.limit(x)?.zip(at.limit(y)?) else { return by_logarithm() };
    let norm = try_expr!(a^2 + b^2)?;
    if is_singular_or_on_cut(&norm)? {
        return by_logarithm();
    }
    let is_on_cut = b.vanishes()? && is_negative(&a)? && !at.options().has_suppress_branch_cut();
    // Adding `I` makes the sign 1 on the cut itself, where `y/x` is imaginary or zero.
    let angle =
        if is_on_cut { at.constant(try_expr!(Pi*csgn(I - y/x))?) } else { try_expr!(atan2(b, a))? };
    try_expr!(angle + atan((a*y - b*x)/(a*x + b*y)))
}
