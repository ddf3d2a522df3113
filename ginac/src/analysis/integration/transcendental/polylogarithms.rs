//! A rational function times a power of `l`, where `l'` is rational, as for `log` and `atan`.
//!
//! A simple pole gives polylogarithms, unless it is part of a multiple of `l'`. They follow from
//! `Li(k + 1, w)' = Li(k, w)*w'/w` and `Li(1, w) = -log(1 - w)`.

use super::parts::is_primitive;
use crate::analysis::integration::check::is_antiderivative;
use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::Quotient;
use crate::analysis::integration::rational::splitting::residues;
use crate::analysis::integration::search::{Found, Search, attempt};
use crate::analysis::integration::tools::dense::reduced;
use crate::analysis::integration::tools::kernels::{
    argument_of, builtin, depends, is_rational, split_rational,
};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
fn polylogarithm(order: i64, w: &Ex) -> Result<Ex> {
    if order == 2 { try_expr!(Li2(w)) } else { try_expr!(Li(order, w)) }
}

/// The integral of `l^n*log(1 - w)'`, where `l' = e*w'/w`.
#[rustfmt::skip::macros(try_expr)]
fn ladder(l: &Ex, n: i64, e: &Ex, w: &Ex) -> Result<Ex> {
    let (w, complement) = (w.normal()?, try_expr!(1 - w)?.normal()?);
    let (mut integral, mut weight) = (try_expr!(l^n*log(complement))?, Ex::from(-1));
    for k in 1..=n {
        weight = try_expr!(-weight*e*(n - k + 1))?;
        integral =
            integral.try_add(polylogarithm(k + 1, &w)?.times(&try_expr!(weight*l^(n - k))?)?)?;
    }
    Ok(integral)
}

/// The integral of `l^n/(x - a)`, where `l'` has the given residues and `poles`.
#[rustfmt::skip::macros(try_expr)]
fn over_linear(l: &Ex, n: i64, poles: &[(Ex, Ex)], a: &Ex, x: Symbol) -> Found {
    let is_at = |b: &Ex| Ok::<_, crate::Error>(reduced(b.try_sub(a)?)?.is_zero());
    let at_pole = attempt(l.subs(x, a).map(Some))?;
    let vanishes_at_pole = n == 1 && at_pole.as_ref().is_some_and(Ex::is_zero);
    match poles {
        [(e, b)] if is_at(b)? => try_expr!(l^(n + 1)/(e*(n + 1))).map(Some),
        [(e, b)] if !vanishes_at_pole => ladder(l, n, e, &try_expr!((x - b)/(a - b))?).map(Some),
        _ if n == 1 => {
            let mut dilogarithms = Ex::ZERO;
            let mut logarithms = try_expr!(l*log(x - a))?;
            for (e, b) in poles {
                if is_at(b)? {
                    logarithms = try_expr!(logarithms - e*log(x - a)^2/2)?;
                    continue;
                }
                let scale = reduced(try_expr!(1/(b - a))?)?;
                dilogarithms = try_expr!(dilogarithms - e*Li2(scale*(x - a)))?;
                logarithms = try_expr!(logarithms - e*log(x - a)*log(scale*(b - x)))?;
            }
            // The factor of `log(x - a)` is constant between cuts, and often everywhere.
            let short = at_pole.map(|value| try_expr!(dilogarithms + value*log(x - a)));
            match short.transpose()? {
                Some(short) if is_antiderivative(&short, &try_expr!(l/(x - a))?, x)? => {
                    Ok(Some(short))
                }
                _ => dilogarithms.try_add(logarithms).map(Some),
            }
        }
        [(e, b), (opposite, c)] if reduced(e.try_add(opposite)?)?.is_zero() => {
            let w = try_expr!((x - b)/(x - c))?;
            let own = match (is_at(b)?, is_at(c)?) {
                (true, _) => try_expr!(l^(n + 1)/(e*(n + 1)))?,
                (_, true) => Ex::ZERO,
                _ => ladder(l, n, e, &try_expr!(w*(a - c)/(a - b))?)?,
            };
            own.try_sub(&ladder(l, n, e, &w)?).map(Some)
        }
        _ => Ok(None),
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    pub(in super::super) fn polylogarithmic(&mut self, f: &Ex, x: Symbol) -> Found {
        let (r, power) = split_rational(f, x)?;
        let [(l, n)] = power.factors().gather::<Vec<_>>()[..] else { return Ok(None) };
        let Some(n) = n.to_i64().filter(|n| (1..=30).contains(n) && is_primitive(l)) else {
            return Ok(None);
        };
        let raised = match builtin(l) {
            Some(("Li", [order, w])) if !depends(order, x) => Some((order.try_add(1)?, w)),
            Some(("Li3", [w])) => Some((4.into(), w)),
            _ => argument_of("Li2", l).map(|w| (3.into(), w)),
        };
        if let Some((order, w)) = raised.filter(|_| n == 1) {
            let c = r.times(w)?.over(&w.diff(x)?)?.normal()?;
            return (!depends(&c, x)).then(|| try_expr!(c*Li(order, w))).transpose();
        }
        let slope = l.diff(x)?.normal()?;
        if !is_rational(&slope, x) {
            return Ok(None);
        }
        let simple = Weight::one().reduce(Quotient::of(&r, x)?, x)?.1;
        if !depends(&simple.to_ex(x)?.over(&slope)?.normal()?, x) {
            return Ok(None);
        }
        if self.avoids_polylogarithms {
            return Ok(None);
        }
        let own = residues(&Quotient::of(&slope, x)?.simple_fractions()?.1, x)?;
        let (Some(poles), Some(own)) = (residues(&simple.simple_fractions()?.1, x)?, own) else {
            return Ok(None);
        };
        if !self.spend(poles.len() * own.len()) {
            return Ok(None);
        }
        let rest = r.try_sub(&simple.to_ex(x)?)?.normal()?;
        let Some(mut integral) = self.find(&rest.times(&power)?, x)? else { return Ok(None) };
        for (residue, pole) in poles {
            let Some(part) = over_linear(l, n, &own, &pole, x)? else { return Ok(None) };
            integral = integral.try_add(part.times(&residue)?)?;
        }
        Ok(Some(integral))
    }
}
