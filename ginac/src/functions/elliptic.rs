//! The complete elliptic integrals.

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::functions::common::cuts::{Cut, is_in_unit_interval};
use crate::functions::common::hooks::{Rewritten, finite_limit, holds_if_positive, numerically};
use crate::kernel::special::machine;
use crate::{Error, Ex, Info, Number, Result, SeriesContext, declare_function, try_expr};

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
        is_special: true,
        evalf: |k, digits| numerically(Number::elliptic_k, k, digits),
        enclosure: |k| k.elliptic(Number::elliptic_k),
        f64: machine::elliptic_k,
        derivative: |k| try_expr!(EllipticE(k)/(k*(1 - k^2)) - EllipticK(k)/k),
        series: |k, at| series(true, k, at),
        conjugate: |k| Cut::OuterReal.reflect(EllipticK::FUNCTION, k),
        info: is_positive,
        latex: r"\mathrm{K}",
    }

    /// The complete elliptic integral of the second kind: that of `sqrt(1 - k^2*sin(t)^2)` from 0
    /// to `Pi/2`. Its cuts run outwards from -1 and 1.
    pub fn EllipticE(k) {
        eval: |k| exact_value(k, || Ok(Ex::ONE)),
        is_special: true,
        evalf: |k, digits| numerically(Number::elliptic_e, k, digits),
        enclosure: |k| k.elliptic(Number::elliptic_e),
        f64: machine::elliptic_e,
        derivative: |k| try_expr!(EllipticE(k)/k - EllipticK(k)/k),
        series: |k, at| series(false, k, at),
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

/// The series of the integral of the first or the second kind. At 0, 1 and -1 these are the
/// hypergeometric series in `k^2`, and their logarithmic companions in `1 - k^2`.
#[rustfmt::skip::macros(try_expr)]
fn series(is_first_kind: bool, k: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let c = finite_limit(if is_first_kind { "EllipticK" } else { "EllipticE" }, k, at)?;
    let weight = |m: u32| try_expr!((binomial(2*m, m)/4^m)^2);
    if c.vanishes()? {
        let coefficient = |m: u32| {
            let below = if is_first_kind { 1 } else { 1 - 2 * i64::from(m) };
            try_expr!(Pi/2*#(weight(m)?)/below)
        };
        return at.compose(try_expr!(k^2)?, coefficient).map(Some);
    }
    let (w, room) = (try_expr!(1 - k^2)?, try_expr!(1 - c^2)?);
    if is_negative(&room)? {
        return series_on_cut(is_first_kind, (k, &c), at).map(Some);
    }
    if !room.vanishes()? {
        return Ok(None);
    }
    let factor = |m: u32| {
        if is_first_kind { weight(m) } else { try_expr!(#(weight(m)?)*(2*m + 1)/(2*m + 2)) }
    };
    let offset = |m: u32| {
        let extra = if is_first_kind { Ex::ZERO } else { try_expr!(1/((2*m + 1)*(2*m + 2)))? };
        try_expr!(#(factor(m)?)*(psi(1 + m) - psi(1/2 + m) - extra))
    };
    let sum = try_expr!(#(at.compose(&w, offset)?) - log(w)/2*#(at.compose(&w, factor)?))?;
    if is_first_kind { Ok(Some(sum)) } else { try_expr!(1 + w*sum).map(Some) }
}

/// The reciprocal-modulus transformation, in which only one sign tells the sides of the cut apart.
#[rustfmt::skip::macros(try_expr)]
fn series_on_cut(is_first_kind: bool, (k, c): (&Ex, &Ex), at: SeriesContext<'_>) -> Result<Ex> {
    let side = at.constant(across_cut(at, &try_expr!(1 - k^2)?, Ex::ONE, &(-1).into())?);
    let k = if is_negative(c)? { try_expr!(-k)? } else { k.clone() };
    let (p, q) = (try_expr!(1/k)?, try_expr!(sqrt(1 - 1/k^2))?);
    if is_first_kind {
        try_expr!(p*(EllipticK(p) - side*I*EllipticK(q)))
    } else {
        try_expr!(k*(EllipticE(p) - q^2*EllipticK(p) + side*I*(EllipticE(q) - p^2*EllipticK(q))))
    }
}
