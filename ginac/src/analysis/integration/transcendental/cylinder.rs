//! Powers of a linear function `u` times a Bessel function of it.
//!
//! Both `u^v*C(v, u)` and `u^-v*C(v, u)` have a derivative of the same form, with the order next to
//! `v`. So integration by parts lowers `m - v` or `m + v` in `u^m*C(v, u)` by two, and ends where that
//! is 1. Otherwise the power series of `BesselJ` and `BesselI` integrate to a hypergeometric one.

use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::kernels::{builtin, depends, slope, split_factors};
use crate::expr::{Ex, Symbol};
use crate::math::hypergeometric;
use crate::try_expr;

#[rustfmt::skip::macros(try_expr)]
impl Search {
    pub(in super::super) fn cylinder(&mut self, f: &Ex, x: Symbol) -> Found {
        let is_bessel = |ex: &Ex| builtin(ex).is_some_and(|call| call.0.starts_with("Bessel"));
        let (power, call) = split_factors(f, &|base, _| is_bessel(base))?;
        let Some((name, [v, u])) = builtin(&call) else { return Ok(None) };
        let Some(speed) = slope(u, x)?.filter(|_| !depends(v, x)) else { return Ok(None) };
        let m = power.diff(x)?.times(u)?.over(&power.times(&speed)?)?.normal()?;
        if depends(&m, x) {
            return Ok(None);
        }
        // The signs in `(u^v*C(v))' = up*u^v*C(v - 1)` and `(u^-v*C(v))' = down*u^-v*C(v + 1)`.
        let (up, down) =
            (if name == "BesselK" { -1 } else { 1 }, if name == "BesselI" { 1 } else { -1 });
        for (step, sign) in [(1, up), (-1, down)] {
            let excess = try_expr!(m - step*v - 1)?.expand()?.as_i64();
            let Some(excess) = excess.filter(|n| (0..=200).contains(n) && n % 2 == 0) else {
                continue;
            };
            let (mut integral, mut weight) = (Ex::ZERO, try_expr!(sign*power/speed)?);
            for j in 0..=excess / 2 {
                let next = call.with_operands(&[try_expr!(v + step*(j + 1))?, u.clone()])?;
                integral = try_expr!(integral + weight*next)?;
                weight = try_expr!(-sign*weight*(excess - 2*j)/u)?;
            }
            return Ok(Some(integral));
        }
        let a = try_expr!((m + v + 1)/2)?;
        let series = || try_expr!(hypergeometric({a}, {a + 1, v + 1}, down*u^2/4));
        let integral = || try_expr!(power*u^(v + 1)*#(series()?)/(2^(v + 1)*a*speed*tgamma(v + 1)));
        matches!(name, "BesselJ" | "BesselI").then(integral).transpose()
    }
}
