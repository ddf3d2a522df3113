//! A power `u^m` of a linear function, times a special function of it that differentiation does not
//! remove: a Bessel, Airy or hypergeometric function, or an orthogonal polynomial of any degree.

use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::kernels::{
    as_power, builtin, depends, slope, split_factors,
};
use crate::expr::{Ex, Symbol};
use crate::math::hypergeometric;
use crate::{Result, try_expr};

/// The integral of `u^m*call` by `u`, over `u^m`, for a Bessel function `C` of order `v`.
///
/// Both `u^v*C(v)` and `u^-v*C(v)` have a derivative of the same form, with the order next to `v`. So
/// integration by parts lowers `m - v` or `m + v` by two, and ends where that is 1. Otherwise the
/// power series of `BesselJ` and `BesselI` integrate to a hypergeometric one.
#[rustfmt::skip::macros(try_expr)]
fn of_bessel(name: &str, call: &Ex, [m, v, u]: [&Ex; 3]) -> Found {
    // The signs in `(u^v*C(v))' = up*u^v*C(v - 1)` and `(u^-v*C(v))' = down*u^-v*C(v + 1)`.
    let (up, down) =
        (if name == "BesselK" { -1 } else { 1 }, if name == "BesselI" { 1 } else { -1 });
    for (step, sign) in [(1, up), (-1, down)] {
        let excess = try_expr!(m - step*v - 1)?.expand()?.as_i64();
        let Some(excess) = excess.filter(|n| (0..=200).contains(n) && n % 2 == 0) else { continue };
        let (mut integral, mut weight) = (Ex::ZERO, Ex::from(sign));
        for j in 0..=excess / 2 {
            let next = call.with_operands(&[try_expr!(v + step*(j + 1))?, u.clone()])?;
            integral = try_expr!(integral + weight*next)?;
            weight = try_expr!(-sign*weight*(excess - 2*j)/u)?;
        }
        return Ok(Some(integral));
    }
    if !matches!(name, "BesselJ" | "BesselI") {
        return Ok(None);
    }
    let series = of_series(&[], &[v.try_add(1)?], &try_expr!(down*u^2/4)?, 2, &m.try_add(v)?)?;
    try_expr!(u^(v + 1)*series/(2^v*tgamma(v + 1))).map(Some)
}

/// The integral of `u^m*pFq(z)` over `u^(m + 1)`, where `z` is a multiple of `u^n`.
#[rustfmt::skip::macros(try_expr)]
fn of_series(upper: &[Ex], lower: &[Ex], z: &Ex, n: i64, m: &Ex) -> Result<Ex> {
    let (a, b) = (try_expr!((m + 1)/n)?, try_expr!((m + 1)/n + 1)?);
    let (upper, lower) = (Ex::list([upper, &[a]].concat()), Ex::list([lower, &[b]].concat()));
    try_expr!(hypergeometric(upper, lower, z)/(m + 1))
}

/// The integral of `u^m*call` by `u`, over `u^m`.
#[rustfmt::skip::macros(try_expr)]
fn of_call(call: &Ex, m: &Ex, x: Symbol) -> Found {
    let integral = match builtin(call) {
        Some((name, [v, u])) if name.starts_with("Bessel") => {
            return of_bessel(name, call, [m, v, u]);
        }
        Some(("hypergeometric", [a, b, u])) => {
            of_series(a.entries(), b.entries(), u, 1, m)?.times(u)?
        }
        // Where `m` is 1 modulo 3, Risch's algorithm finds the integral in Airy functions.
        Some(("AiryAi" | "AiryBi", [u])) if m.as_i64().is_none_or(|m| m % 3 != 1) => {
            let (plain, z) = (call.with_operands(&[x.into()])?, try_expr!(u^3/9)?);
            let (value, slope) = (plain.subs(x, 0)?, plain.diff(x)?.subs(x, 0)?);
            let first = of_series(&[], &[try_expr!(2/3)?], &z, 3, m)?;
            let second = of_series(&[], &[try_expr!(4/3)?], &z, 3, &m.try_add(1)?)?;
            try_expr!(value*u*first + slope*u^2*second)?
        }
        Some((name, [n, u])) if m.is_zero() => {
            let next = |step: i64| call.with_operands(&[n.try_add(step)?, u.clone()]);
            match name {
                "LegendreP" => next(1)?.try_sub(next(-1)?)?.over(&try_expr!(2*n + 1)?)?,
                "ChebyshevT" => try_expr!(#(next(1)?)/(2*n + 2) - #(next(-1)?)/(2*n - 2))?,
                "ChebyshevU" => next(1)?.try_sub(next(-1)?)?.over(&try_expr!(2*n + 2)?)?,
                "HermiteH" => next(1)?.over(&try_expr!(2*n + 2)?)?,
                "LaguerreL" => call.try_sub(next(1)?)?,
                _ => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    Ok(Some(integral))
}

impl Search {
    pub(in super::super) fn special_call(&mut self, f: &Ex, x: Symbol) -> Found {
        let (power, call) = split_factors(f, &|base, _| builtin(base).is_some())?;
        let Some((_, [parameters @ .., u])) = builtin(&call) else { return Ok(None) };
        let Some(speed) = slope(u, x)? else { return Ok(None) };
        let mut m = Ex::ZERO;
        for (factor, n) in power.factors() {
            let (base, e) = as_power(factor).unwrap_or((factor, Ex::ONE));
            let own = base.diff(x)?.times(u)?.over(&base.times(&speed)?)?.normal()?;
            m = m.try_add(own.times(&e)?.scale(n)?)?;
            if depends(&own, x) || depends(&e, x) {
                return Ok(None);
            }
        }
        if parameters.iter().any(|parameter| depends(parameter, x)) {
            return Ok(None);
        }
        of_call(&call, &m, x)?.map(|integral| integral.times(&power)?.over(&speed)).transpose()
    }
}
