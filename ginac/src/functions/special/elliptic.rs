//! The complete elliptic integrals.

use super::series;
use crate::functions::cuts::{Cut, is_in_unit_interval};
use crate::functions::hooks::{holds_if_positive, numerically};
use crate::special::machine;
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The complete elliptic integral of the first kind: that of `1/sqrt(1 - k^2*sin(t)^2)` from 0
    /// to `Pi/2`. Its cuts run outwards from -1 and 1.
    ///
    /// # Panics
    ///
    /// At -1 and 1.
    pub fn EllipticK(k) {
        eval: |k| exact_value(k, || Err(Error::pole("EllipticK", 0))),
        evalf: |k, digits| numerically(Number::elliptic_k, k, digits),
        f64: machine::elliptic_k,
        derivative: |k| try_expr!(EllipticE(k)/(k*(1 - k^2)) - EllipticK(k)/k),
        series: |k, at| series::of_elliptic(true, k, at),
        conjugate: |k| Cut::OuterReal.reflect(EllipticK::FUNCTION, k),
        info: is_positive,
        latex: r"\mathrm{K}",
    }

    /// The complete elliptic integral of the second kind: that of `sqrt(1 - k^2*sin(t)^2)` from 0
    /// to `Pi/2`. Its cuts run outwards from -1 and 1.
    pub fn EllipticE(k) {
        eval: |k| exact_value(k, || Ok(Ex::ONE)),
        evalf: |k, digits| numerically(Number::elliptic_e, k, digits),
        f64: machine::elliptic_e,
        derivative: |k| try_expr!(EllipticE(k)/k - EllipticK(k)/k),
        series: |k, at| series::of_elliptic(false, k, at),
        conjugate: |k| Cut::OuterReal.reflect(EllipticE::FUNCTION, k),
        info: is_positive,
        latex: r"\mathrm{E}",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn exact_value(k: &Ex, at_branch_points: fn() -> Result<Ex>) -> Result<Option<Ex>> {
    match k.as_number().and_then(Number::to_i64) {
        Some(0) => try_expr!(Pi/2).map(Some),
        Some(-1 | 1) => at_branch_points().map(Some),
        _ => Ok(None),
    }
}

/// Both integrals are positive where `k^2` is real and at most 1.
#[rustfmt::skip::macros(try_expr)]
fn is_positive(k: &Ex, flag: Info) -> bool {
    let has_real_integrand = || try_expr!(1 - k^2).is_ok_and(|rest| rest.info(Info::Nonnegative));
    holds_if_positive(flag) && (is_in_unit_interval(k) || has_real_integrand())
}
