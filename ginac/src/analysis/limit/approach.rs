//! The way into the scale and out of it: the change of variable, floats, and the form of a result.

use super::Side;
use super::scale::Scale;
use crate::algebra::simplify::attempt;
use crate::analysis::series::check_point;
use crate::analysis::series::powers::with_powers;
use crate::expr::{Ex, Flow, Memo, Symbol, View};
use crate::functions::zeta;
use crate::kernel::number::Number;
use crate::{Call, Error, Extended, Result, budget, try_expr};

/// A function and a point, without floats.
pub(super) struct Approach {
    pub function: Ex,
    pub x: Symbol,
    pub point: Extended,
    /// The least precision of the floats that there were.
    digits: Option<u32>,
}

#[rustfmt::skip::macros(try_expr)]
impl Approach {
    pub fn new(function: &Ex, x: Symbol, point: &Extended) -> Result<Self> {
        if function.is_container() {
            return Err(Error::invalid_argument(format!("{} is not a scalar", function.brief())));
        }
        let mut digits = None;
        let function = without_floats(function, &mut digits, &mut Memo::default())?;
        let mut point = point.as_finite().map_or_else(|| Ok(point.clone()), Extended::of_limit)?;
        if let Extended::Finite(value) = &mut point {
            check_point(x, value)?;
            *value = without_floats(value, &mut digits, &mut Memo::default())?;
        }
        Ok(Self { function, x, point, digits })
    }

    /// A new scale, and `ex` in terms of its one symbol.
    pub fn enter(&self, ex: &Ex, side: Side) -> Result<(Scale, Ex)> {
        let (scale, w) = Scale::new(ex);
        let x = match &self.point {
            Extended::Finite(point) if side == Side::Above => try_expr!(point + w),
            Extended::Finite(point) => try_expr!(point - w),
            Extended::Infinity => try_expr!(1/w),
            Extended::NegativeInfinity => try_expr!(-1/w),
        };
        Ok((scale, check_zeta(ex)?.subs(self.x, x?)?))
    }

    /// A result as precise as the input.
    pub fn rounded(&self, value: Ex) -> Result<Ex> {
        match self.digits {
            Some(digits) => value.evalf_digits(digits),
            None => Ok(value),
        }
    }

    /// The error to report for `what` was sought. One of an inner step would name the scale's symbols.
    pub fn explain(&self, what: &str, error: Error) -> Error {
        match error {
            Error::NoLimit { .. }
            | Error::UnknownSign { .. }
            | Error::Undecided { .. }
            | Error::DivisionByZero
            | Error::Pole { .. }
            | Error::Limit(_)
            | Error::Cancelled => error,
            _ => {
                let (function, point) = (self.function.brief(), self.point.to_ex().brief());
                Error::NoClosedForm { problem: format!("{what} of {function} at {point}").into() }
            }
        }
    }
}

/// Fails if `ex` holds `zeta(1)` or another divergent zeta value. Those stay unevaluated, and would pass
/// for finite constants.
pub(super) fn check_zeta(ex: &Ex) -> Result<&Ex> {
    let diverges = ex.search(|part| match part.as_call(<zeta as Call<1>>::FUNCTION) {
        Some([m]) if m.entries().first().is_some_and(Ex::is_one) => Flow::Stop,
        _ => Flow::Descend,
    });
    if diverges { Err(Error::pole("zeta", 1)) } else { Ok(ex) }
}

/// Puts the simplest fraction for each float, so that `x^2 - 0.01` is zero at `0.1`.
fn without_floats(ex: &Ex, digits: &mut Option<u32>, memo: &mut Memo<Ex>) -> Result<Ex> {
    let has_float = |part: &Ex| {
        part.terms().any(|term| !term.1.is_exact())
            || matches!(part.view(), View::Monomial(_)) && part.factors().any(|f| !f.1.is_exact())
    };
    memo.once(ex, |memo| {
        if let Some(number) = ex.as_number() {
            let Some(own) = number.digits() else { return Ok(ex.clone()) };
            *digits = Some(digits.map_or(own, |least| least.min(own)));
            let (re, im) = number.parts();
            Ok(Number::complex(simplest_fraction(re, own)?, simplest_fraction(im, own)?).into())
        } else if has_float(ex) {
            ex.map(|operand| without_floats(&operand.clone(), digits, memo))
        } else {
            ex.map_children(|child| without_floats(child, digits, memo))
        }
    })
}

/// The first convergent of the continued fraction of `x` that has its `digits`.
fn simplest_fraction(x: &Number, digits: u32) -> Result<Number> {
    let x = x.to_exact()?;
    let tolerance = x.abs() * Number::from(10).pow_integer(-i64::from(digits))?;
    let (mut rest, mut above, mut below) =
        (x.clone(), [Number::ZERO, Number::ONE], [Number::ONE, Number::ZERO]);
    loop {
        budget::poll()?;
        let whole = rest.floor();
        for pair in [&mut above, &mut below] {
            *pair = [pair[1].clone(), &whole * &pair[1] + &pair[0]];
        }
        let fraction = above[1].try_div(&below[1])?;
        if (&fraction - &x).abs().cmp_value(&tolerance).is_le() {
            return Ok(fraction);
        }
        rest = (rest - whole).inverse()?;
    }
}

/// The form in which a limit or a coefficient is handed out.
pub(super) fn tidy(value: &Ex) -> Result<Ex> {
    let value = with_powers(check_zeta(value)?)?;
    Ok(attempt(value.simplify())?.unwrap_or(value))
}
