//! The way back from exponentials to sines and cosines, for a sum whose terms had those.
//!
//! Each part is split as `a + I*b`, where `a` and `b` show no `I`; they need not be real. The `b` of
//! conjugate terms then cancel.

use super::polynomial::bernoulli;
use super::range::Range;
use crate::analysis::integration::shared::{Found, argument_of, builtin, has_imaginary_unit};
use crate::expr::{Ex, Info};
use crate::math::floor;
use crate::{Number, Result, budget, try_expr};

/// `None` if an `I` remains.
pub fn real_form(value: &Ex, range: &Range) -> Found {
    let real = rectangular(value, range)?.expand()?.trig_reduce()?.normal()?;
    Ok((!has_imaginary_unit(&real)).then_some(real))
}

/// The `a` and the `b` of `a + I*b`.
fn parts(ex: &Ex) -> Result<(Ex, Ex)> {
    let (mut a, mut b) = (Ex::ZERO, Ex::ZERO);
    for (monomial, coefficient) in ex.expand()?.terms() {
        a = a.try_add(monomial.scale(&coefficient.real_part())?)?;
        b = b.try_add(monomial.scale(&coefficient.imag_part())?)?;
    }
    Ok((a, b))
}

/// The sign that a sum shows, and the sum without it.
fn signed(ex: &Ex) -> Result<(i64, Ex)> {
    let sign = if ex.terms().next().is_some_and(|term| term.1.is_negative()) { -1 } else { 1 };
    Ok((sign, ex.try_mul(sign)?))
}

#[rustfmt::skip::macros(try_expr)]
fn rectangular(ex: &Ex, range: &Range) -> Result<Ex> {
    let mut sum = Ex::ZERO;
    for (monomial, coefficient) in ex.terms() {
        budget::poll()?;
        let mut product = Ex::from(coefficient);
        for (base, n) in monomial.factors() {
            let own = match base.is_sum() {
                _ if !n.is_integer() => base.clone(),
                true => base.descend(|| rectangular(base, range))?,
                false => of_call(base, range)?.unwrap_or_else(|| base.clone()),
            };
            let (a, b) = parts(&own)?;
            let factor = if n.is_negative() && n.is_integer() && !b.is_zero() {
                let norm = try_expr!(a^2 + b^2)?.expand()?.trig_reduce()?;
                try_expr!((a - I*b)^(-n)*norm^n)?
            } else {
                own.power(n)?
            };
            product = product.times(&factor)?;
        }
        sum = sum.try_add(product)?;
    }
    Ok(sum)
}

#[rustfmt::skip::macros(try_expr)]
fn of_call(call: &Ex, range: &Range) -> Found {
    match builtin(call) {
        Some(("exp", [u])) => {
            let (a, b) = parts(&rectangular(u, range)?)?;
            let ((sign, angle), turns) = (signed(&b)?, try_expr!(b/Pi)?.expand()?);
            match range.integer(&turns)? {
                Some(_) => try_expr!(exp(a)*(-1)^turns).map(Some),
                None => try_expr!(exp(a)*(cos(angle) + sign*I*sin(angle))).map(Some),
            }
        }
        Some(("log", [u])) if !u.symbols().is_empty() || u.is_sum() => {
            let z = try_expr!(1 - u)?;
            if let Some(value) = on_the_circle(1, &z)? {
                return value.try_mul(-1).map(Some);
            }
            // The series of `log(1 - z)` converges, so `1 - z` is in the right half-plane.
            let (a, b) = parts(&rectangular(u, range)?)?;
            let (sign, b) = signed(&b)?;
            let norm = try_expr!(a^2 + b^2)?.expand()?.trig_reduce()?;
            let is_real = a.info(Info::Real) && b.info(Info::Real) && !b.is_zero();
            is_real.then(|| try_expr!(log(norm)/2 + sign*I*atan(b/a))).transpose()
        }
        Some(("atanh", [z])) => {
            let logarithms = on_the_circle(1, z)?.zip(on_the_circle(1, &try_expr!(-z)?)?);
            logarithms.map(|(a, b)| try_expr!((a - b)/2)).transpose()
        }
        Some(("Li2", [z])) => on_the_circle(2, z),
        Some(("Li3", [z])) => on_the_circle(3, z),
        Some(("Li", [s, z])) => {
            s.as_i64().filter(|s| (1..=50).contains(s)).map_or(Ok(None), |s| on_the_circle(s, z))
        }
        _ => Ok(None),
    }
}

/// `Li(s, z)` for `z = ±exp(I*angle)` and a real angle. One of its parts is Bernoulli's polynomial
/// of the fraction of a turn; the other is a logarithm if `s` is 1.
#[rustfmt::skip::macros(try_expr)]
fn on_the_circle(s: i64, z: &Ex) -> Found {
    let (monomial, unit) = z.split_coefficient();
    let Some(u) = argument_of("exp", monomial).filter(|_| unit.is_one() || unit.is_minus_one())
    else {
        return Ok(None);
    };
    let (a, b) = parts(u)?;
    let (sign, angle) = signed(&b)?;
    if !a.is_zero() || !angle.info(Info::Real) {
        return Ok(None);
    }
    let offset = if unit.is_one() { Number::ZERO } else { Number::HALF };
    let turns = try_expr!(angle/(2*Pi) + offset)?;
    let polynomial = bernoulli(s as usize, &try_expr!(turns - floor(turns))?)?;
    let other = match s {
        1 => try_expr!(-log(2 - 2*unit*cos(angle))/2)?,
        _ => try_expr!((Li(s, z) - (-1)^s*Li(s, 1/z))/2)?,
    };
    try_expr!(other - (2*sign*Pi*I)^s*polynomial/(2*s!)).map(Some)
}
