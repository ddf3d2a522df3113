//! The dilogarithm and the trilogarithm, and the exact values of all classical polylogarithms.

use super::series;
use crate::functions::common::cuts::Cut;
use crate::functions::common::hooks::numerically;
use crate::kernel::special::machine;
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The dilogarithm. Its cut runs from 1 to infinity, and there it is continuous from below.
    ///
    /// It is exact at 0, 1/2, 1, -1, `I` and `-I`.
    pub fn Li2(x) {
        eval: evaluate_dilogarithm,
        is_special: true,
        evalf: |x, digits| numerically(|x, digits| x.polylog(2, digits), x, digits),
        enclosure: |x| x.polylog(2),
        f64: machine::dilogarithm,
        derivative: |x| try_expr!(-log(1 - x)/x),
        series: |x, at| series::of_classical(&2.into(), x, at, by_name),
        conjugate: |x| Cut::AboveOne.reflect(Li2::FUNCTION, x),
        info: is_real_below_one,
        latex: r"\mathrm{Li}_2",
    }

    /// The trilogarithm, with the cut of [`Li2`](fn@Li2).
    ///
    /// It is exact at 0, 1 and -1.
    pub fn Li3(x) {
        eval: |x| exact_value(&3.into(), x),
        is_special: true,
        evalf: |x, digits| numerically(|x, digits| x.polylog(3, digits), x, digits),
        enclosure: |x| x.polylog(3),
        derivative: |x| try_expr!(Li2(x)/x),
        series: |x, at| series::of_classical(&3.into(), x, at, by_name),
        conjugate: |x| Cut::AboveOne.reflect(Li3::FUNCTION, x),
        info: is_real_below_one,
        latex: r"\mathrm{Li}_3",
    }
}

/// Returns `Li(order, x)`, as `Li2` or `Li3` if it is one of those.
fn by_name(order: u32, x: &Ex) -> Result<Ex> {
    match order {
        2 => try_expr!(Li2(x)),
        3 => try_expr!(Li3(x)),
        _ => try_expr!(Li(order, x)),
    }
}

/// The `info` hook of a function that is real on the real axis up to 1.
pub(super) fn is_real_below_one(x: &Ex, flag: Info) -> bool {
    flag == Info::Real && x.info(flag) && Cut::AboveOne.is_avoided_by(x)
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_dilogarithm(x: &Ex) -> Result<Option<Ex>> {
    if *x == try_expr!(1/2)? {
        return try_expr!(Pi^2/12 - log(2)^2/2).map(Some);
    }
    exact_value(&2.into(), x)
}

/// Returns the closed form of `Li(m, x)`, if it has one.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn exact_value(m: &Ex, x: &Ex) -> Result<Option<Ex>> {
    let is_imaginary_unit =
        |x: &Number| x.is_exact() && x.real_part().is_zero() && x.norm_sqr().is_one();
    let value = match x.as_number().and_then(Number::to_i64) {
        Some(0) => Ok(Ex::ZERO),
        // Up to order 0 it is a rational function, with a pole where the others have zeta's value.
        Some(1) => match m.as_number().filter(|m| m.is_integer() && !m.is_positive()) {
            Some(m) => {
                let order = (Number::ONE - m).to_i64().and_then(|n| u32::try_from(n).ok());
                Err(Error::pole("Li", order.unwrap_or(u32::MAX)))
            }
            None => try_expr!(zeta(m)),
        },
        _ if *m == Ex::ONE => try_expr!(-log(1 - x)),
        Some(-1) => try_expr!((2^(1 - m) - 1)*zeta(m)),
        _ if *m == Ex::from(2) && x.as_number().is_some_and(is_imaginary_unit) => {
            try_expr!(x*Catalan - Pi^2/48)
        }
        _ => return Ok(None),
    };
    value.map(Some)
}
