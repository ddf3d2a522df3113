//! The gamma function and its logarithm.

use super::series;
use crate::functions::common::cuts::{Cut, compared_to_one};
use crate::functions::common::hooks::{holds_if_positive, numerically, reflected};
use crate::functions::common::orders::halves;
use crate::kernel::special::machine;
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The gamma function. It is exact at the integers and half-integers, as long as the value is
    /// within the limit on exact numbers.
    ///
    /// # Panics
    ///
    /// At 0 and the negative integers.
    pub fn tgamma(x) {
        eval: |x| x.as_number().map(evaluate_tgamma),
        is_special: true,
        evalf: |x, digits| numerically(Number::tgamma, x, digits),
        enclosure: |x| x.tgamma(),
        f64: machine::tgamma,
        derivative: |x| try_expr!(psi(x)*tgamma(x)),
        series: series::of_tgamma,
        conjugate: |x| reflected(tgamma::FUNCTION, x),
        info: |x, flag| match flag {
            Info::Real => x.info(Info::Real),
            Info::Integer => x.info(Info::Integer),
            _ => holds_if_positive(flag) && x.info(Info::Nonnegative),
        },
        latex: r"\Gamma",
    }

    /// The principal logarithm of the gamma function, whose cut is the negative real axis. It may
    /// differ from `log(tgamma(x))` by a multiple of `2*Pi*I`, and is exact at the positive
    /// integers up to 100,000.
    ///
    /// # Panics
    ///
    /// At 0 and the negative integers.
    pub fn lgamma(x) {
        eval: |x| x.as_number().map(evaluate_lgamma),
        is_special: true,
        evalf: |x, digits| numerically(Number::lgamma, x, digits),
        enclosure: |x| x.lgamma(),
        f64: machine::lgamma,
        derivative: |x| try_expr!(psi(x)),
        series: series::of_lgamma,
        conjugate: |x| Cut::BelowZero.reflect(lgamma::FUNCTION, x),
        info: |x, flag| match flag {
            Info::Real => x.info(Info::Nonnegative),
            _ => is_above_two(x, flag),
        },
        latex: r"\log \Gamma",
    }
}

/// Whether `x - 2` is positive or not negative, as `flag` asks. `lgamma(x)` then is too.
fn is_above_two(x: &Ex, flag: Info) -> bool {
    holds_if_positive(flag) && x.try_sub(1).is_ok_and(|less| compared_to_one(&less, flag))
}

fn evaluate_tgamma(x: &Number) -> Result<Option<Ex>> {
    x.check_gamma_pole("tgamma", 1)?;
    let value = if x.is_integer() {
        (x - Number::ONE).factorial().map(Ex::from)
    } else if x.is_rational() && x.denom() == Number::TWO {
        at_half_integer(x)
    } else {
        return Ok(None);
    };
    match value {
        Err(Error::Limit(_)) => Ok(None),
        value => value.map(Some),
    }
}

/// `tgamma(1/2 + n)` is `sqrt(Pi)` times `(2n - 1)!!/2^n`, and `tgamma(1/2 - n)` is `sqrt(Pi)` over
/// `(-1)^n` times that.
#[rustfmt::skip::macros(try_expr)]
fn at_half_integer(x: &Number) -> Result<Ex> {
    let offset = x - Number::HALF;
    let n = if offset.is_negative() { -&offset } else { offset };
    let odd = (&n + &n - Number::ONE).doublefactorial()?;
    if x.is_positive() { try_expr!(odd/2^n*sqrt(Pi)) } else { try_expr!((-2)^n/odd*sqrt(Pi)) }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_lgamma(x: &Number) -> Result<Option<Ex>> {
    x.check_gamma_pole("lgamma", 0)?;
    (x.is_integer() && halves(x).is_some()).then(|| try_expr!(log(tgamma(x)))).transpose()
}
