//! The upper incomplete gamma function.

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::expr::{Relation, SumBuilder};
use crate::functions::common::cuts::Cut;
use crate::functions::common::family::{approximate, conjugated, integer, varies};
use crate::functions::common::hooks::{Rewritten, finite_limit, holds_if_positive};
use crate::functions::common::orders::halves;
use crate::functions::common::parameters::made_exact;
use crate::kernel::special::Family;
use crate::math::erfc;
use crate::{Error, Ex, Info, Number, SeriesContext, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The upper incomplete gamma function: the integral of `t^(a - 1)*exp(-t)` from `x` to infinity.
    /// It has the cut of `x^a`.
    ///
    /// For `a` among 1/2, 1, 3/2, .., 32 it is written with `exp` and `erfc`.
    ///
    /// # Panics
    ///
    /// At `x == 0`, if the real part of `a` is known not to be positive.
    pub fn gamma_upper(a, x) {
        eval: exact_value,
        is_special: true,
        evalf: |a, x, digits| approximate(gamma_upper::FUNCTION, Family::GammaUpper, &[a, x], digits),
        enclosure: |a, x| Family::GammaUpper.enclose(std::slice::from_ref(a), x),
        derivative(x): |a, x| try_expr!(-x^(a - 1)*exp(-x)),
        series: series,
        conjugate: |a, x| conjugated(gamma_upper::FUNCTION, &[a, x], Some(Cut::BelowZero)),
        info: |a, x, flag| holds_if_positive(flag) && a.info(Info::Real) && x.info(Info::Nonnegative),
        latex: r"\Gamma",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn exact_value(a: &Ex, x: &Ex) -> Rewritten {
    /// Twice the largest `a` that is written out.
    const MOST_HALVES: i64 = 64;
    if let Some(a) = made_exact(a) {
        return try_expr!(gamma_upper(a, x)).map(Some);
    }
    if x.is_zero() {
        return match Ex::relation(a.real_part()?, Relation::Greater, 0).truth()? {
            Some(true) => try_expr!(tgamma(a)).map(Some),
            Some(false) => Err(Error::pole("gamma_upper", 0)),
            None => Ok(None),
        };
    }
    let Some(count @ 1..=MOST_HALVES) = a.as_number().and_then(halves) else { return Ok(None) };
    // Each step is `gamma_upper(b + 1, x) = b*gamma_upper(b, x) + x^b*exp(-x)`.
    let (mut sum, mut factor) = (SumBuilder::new(), Number::ONE);
    for lower in (0..count - 1).rev().step_by(2) {
        let b = Number::ratio(lower, 2)?;
        sum.add_scaled(if lower == 0 { Ex::ONE } else { try_expr!(x^b)? }, factor.clone())?;
        factor *= b;
    }
    let rest = if count % 2 == 0 { Ex::ZERO } else { try_expr!(factor*sqrt(Pi)*erfc(sqrt(x)))? };
    try_expr!(#(sum.finish())*exp(-x) + rest).map(Some)
}

#[rustfmt::skip::macros(try_expr)]
fn series(a: &Ex, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
    if varies(a, at) {
        return Ok(None);
    }
    let c = finite_limit("gamma_upper", x, at)?;
    // At a pole of `tgamma(a)`, its residue is the weight of a logarithm.
    let pole = integer(a).filter(|&a| a <= 0).map(|a| -a);
    let residue = pole.map_or(Ok(Ex::ZERO), |n| try_expr!((-1)^n/factorial(n)))?;
    if c.vanishes()? {
        let sum = at.compose(x, |k| match pole == Some(k.into()) {
            true => Ok(Ex::ZERO),
            false => try_expr!((-1)^k/(factorial(k)*(a + k))),
        })?;
        let start = match pole {
            Some(n) => try_expr!(residue*(psi(n + 1) - log(x)))?,
            None => try_expr!(tgamma(a))?,
        };
        return try_expr!(start - x^a*sum).map(Some);
    }
    let mut value = try_expr!(gamma_upper(a, c))?;
    if is_negative(&c)? {
        let beyond = match pole {
            Some(_) => try_expr!(value + 2*Pi*I*residue)?,
            None => try_expr!(tgamma(a) + exp(-2*Pi*I*a)*(value - tgamma(a)))?,
        };
        value = across_cut(at, x, value, &beyond)?;
    }
    at.constant(value).try_sub(at.integrate(try_expr!(x^(a - 1)*exp(-x))?, x)?).map(Some)
}
