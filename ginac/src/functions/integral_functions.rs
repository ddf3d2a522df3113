//! The exponential, logarithmic, sine and Fresnel integrals.

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::functions::common::cuts::Cut;
use crate::functions::common::family::{approximate, conjugated, is_real};
use crate::functions::common::hooks::{
    Rewritten, argument_of, finite_limit, keeps_reality, keeps_sign, odd_value, reflected,
    series_from_derivative,
};
use crate::functions::exp;
use crate::kernel::special::{Family, portable};
use crate::{Error, Ex, Function, Info, Result, SeriesContext, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The exponential integral: the principal value of that of `exp(t)/t` up to `x`.
    ///
    /// It is real on the negative axis, and `I*Pi` more just above it and less just below.
    ///
    /// # Panics
    ///
    /// At 0.
    pub fn Ei(x) {
        eval: |x| pole_at_zero("Ei", x),
        is_special: true,
        evalf: |x, digits| approximate(Ei::FUNCTION, Family::Ei, &[x], digits),
        enclosure: |x| Family::Ei.enclose(&[], x),
        f64: portable::ei,
        derivative: |x| try_expr!(exp(x)/x),
        series: series_of_ei,
        conjugate: |x| reflected(Ei::FUNCTION, x),
        info: keeps_reality,
        latex: r"\operatorname{Ei}",
    }

    /// The logarithmic integral `Ei(log(x))`.
    ///
    /// # Panics
    ///
    /// At 1.
    pub fn li(x) {
        eval: value_of_li,
        is_special: true,
        evalf: |x, digits| approximate(li::FUNCTION, Family::LogarithmicIntegral, &[x], digits),
        enclosure: |x| Family::LogarithmicIntegral.enclose(&[], x),
        f64: portable::li,
        derivative: |x| try_expr!(1/log(x)),
        series: series_of_li,
        conjugate: |x| conjugated(li::FUNCTION, &[x], Some(Cut::BelowZero)),
        info: is_real_above_zero,
        latex: r"\operatorname{li}",
    }

    /// The sine integral: that of `sin(t)/t` from 0 to `x`.
    pub fn Si(x) {
        eval: |x| odd_value(Si::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| approximate(Si::FUNCTION, Family::Si, &[x], digits),
        enclosure: |x| Family::Si.enclose(&[], x),
        f64: portable::si,
        derivative: |x| try_expr!(sin(x)/x),
        series: |x, at| series_from_derivative(Si::FUNCTION, x, at),
        conjugate: |x| reflected(Si::FUNCTION, x),
        info: keeps_sign,
        latex: r"\operatorname{Si}",
    }

    /// The cosine integral: `Euler + log(x)` plus that of `(cos(t) - 1)/t` from 0 to `x`.
    ///
    /// # Panics
    ///
    /// At 0.
    pub fn Ci(x) {
        eval: |x| pole_at_zero("Ci", x),
        is_special: true,
        evalf: |x, digits| approximate(Ci::FUNCTION, Family::Ci, &[x], digits),
        enclosure: |x| Family::Ci.enclose(&[], x),
        f64: portable::ci,
        derivative: |x| try_expr!(cos(x)/x),
        series: |x, at| series_with_log(Ci::FUNCTION, &try_expr!(cos(x))?, x, at),
        conjugate: |x| conjugated(Ci::FUNCTION, &[x], Some(Cut::BelowZero)),
        info: is_real_above_zero,
        latex: r"\operatorname{Ci}",
    }

    /// The hyperbolic sine integral: that of `sinh(t)/t` from 0 to `x`.
    pub fn Shi(x) {
        eval: |x| odd_value(Shi::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| approximate(Shi::FUNCTION, Family::Shi, &[x], digits),
        enclosure: |x| Family::Shi.enclose(&[], x),
        f64: portable::shi,
        derivative: |x| try_expr!(sinh(x)/x),
        series: |x, at| series_from_derivative(Shi::FUNCTION, x, at),
        conjugate: |x| reflected(Shi::FUNCTION, x),
        info: keeps_sign,
        latex: r"\operatorname{Shi}",
    }

    /// The hyperbolic cosine integral: `Euler + log(x)` plus that of `(cosh(t) - 1)/t` from 0 to `x`.
    ///
    /// # Panics
    ///
    /// At 0.
    pub fn Chi(x) {
        eval: |x| pole_at_zero("Chi", x),
        is_special: true,
        evalf: |x, digits| approximate(Chi::FUNCTION, Family::Chi, &[x], digits),
        enclosure: |x| Family::Chi.enclose(&[], x),
        f64: portable::chi,
        derivative: |x| try_expr!(cosh(x)/x),
        series: |x, at| series_with_log(Chi::FUNCTION, &try_expr!(cosh(x))?, x, at),
        conjugate: |x| conjugated(Chi::FUNCTION, &[x], Some(Cut::BelowZero)),
        info: is_real_above_zero,
        latex: r"\operatorname{Chi}",
    }

    /// Fresnel's integral of `sin(Pi*t^2/2)` from 0 to `x`.
    pub fn FresnelS(x) {
        eval: |x| odd_value(FresnelS::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| approximate(FresnelS::FUNCTION, Family::FresnelS, &[x], digits),
        enclosure: |x| Family::FresnelS.enclose(&[], x),
        f64: |x| portable::fresnel(1.0, x),
        derivative: |x| try_expr!(sin(Pi*x^2/2)),
        series: |x, at| series_from_derivative(FresnelS::FUNCTION, x, at),
        conjugate: |x| reflected(FresnelS::FUNCTION, x),
        info: keeps_sign,
        latex: "S",
    }

    /// Fresnel's integral of `cos(Pi*t^2/2)` from 0 to `x`.
    pub fn FresnelC(x) {
        eval: |x| odd_value(FresnelC::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| approximate(FresnelC::FUNCTION, Family::FresnelC, &[x], digits),
        enclosure: |x| Family::FresnelC.enclose(&[], x),
        f64: |x| portable::fresnel(0.0, x),
        derivative: |x| try_expr!(cos(Pi*x^2/2)),
        series: |x, at| series_from_derivative(FresnelC::FUNCTION, x, at),
        conjugate: |x| reflected(FresnelC::FUNCTION, x),
        info: keeps_sign,
        latex: "C",
    }
}

fn pole_at_zero(name: &'static str, x: &Ex) -> Rewritten {
    if x.is_zero() { Err(Error::pole(name, 0)) } else { Ok(None) }
}

fn is_real_above_zero(x: &Ex, flag: Info) -> bool {
    is_real(&[x], Some(Cut::BelowZero), flag)
}

fn value_of_li(x: &Ex) -> Rewritten {
    match argument_of(exp::FUNCTION, x) {
        Some(t) if t.info(Info::Real) => try_expr!(Ei(t)).map(Some),
        _ if x.is_one() => Err(Error::pole("li", 0)),
        _ => Ok(x.is_zero().then_some(Ex::ZERO)),
    }
}

/// The series of `Ci` or `Chi`, whose derivative is `wave/x`. It has the cut of `log`.
#[rustfmt::skip::macros(try_expr)]
fn series_with_log(function: Function, wave: &Ex, x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let c = finite_limit(function.name(), x, at)?;
    if c.vanishes()? {
        return try_expr!(Euler + log(x) + #(at.integrate(try_expr!((wave - 1)/x)?, x)?));
    }
    let mut value = function.apply(std::slice::from_ref(&c))?;
    if is_negative(&c)? {
        value = across_cut(at, x, value.clone(), &try_expr!(value - 2*Pi*I)?)?;
    }
    at.constant(value).try_add(at.integrate(wave.try_div(x)?, x)?)
}

/// `I*Pi`, 0 or `-I*Pi`, as `w`, whose limit is negative, is above, on or below the real axis.
#[rustfmt::skip::macros(try_expr)]
fn half_jump(w: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let is_below = |w: &Ex| across_cut(at, w, Ex::ZERO, &Ex::ONE);
    try_expr!(I*Pi*(#(is_below(&try_expr!(1/w)?)?) - #(is_below(w)?)))
}

#[rustfmt::skip::macros(try_expr)]
fn series_of_ei(x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let c = finite_limit("Ei", x, at)?;
    if c.vanishes()? {
        // The mean of the two logarithms is real on the negative axis.
        let regular = at.integrate(try_expr!((exp(x) - 1)/x)?, x)?;
        return try_expr!(Euler + (log(x) - log(1/x))/2 + regular);
    }
    let jump = if is_negative(&c)? { half_jump(x, at)? } else { Ex::ZERO };
    at.constant(try_expr!(Ei(c) + jump)?).try_add(at.integrate(try_expr!(exp(x)/x)?, x)?)
}

#[rustfmt::skip::macros(try_expr)]
fn series_of_li(x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let c = finite_limit("li", x, at)?;
    let below_one = c.try_sub(1)?;
    if c.vanishes()? || below_one.vanishes()? {
        return try_expr!(Ei(log(x)));
    }
    let mut value = try_expr!(li(c))?;
    if is_negative(&c)? {
        value = across_cut(at, x, value, &try_expr!(Ei(log(c) - 2*Pi*I))?)?;
    } else if is_negative(&below_one)? {
        value = value.try_add(half_jump(&x.try_sub(1)?, at)?)?;
    }
    at.constant(value).try_add(at.integrate(try_expr!(1/log(x))?, x)?)
}
