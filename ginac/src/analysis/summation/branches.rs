//! Terms with `abs`, `sign`, `step`, `min` or `max` of a linear function. The range is cut where
//! the function changes its formula.

use super::between;
use crate::analysis::integration::shared::{Found, builtin, nested_kernels, slope};
use crate::expr::{Ex, Info, Relation, Symbol};
use crate::math::piecewise;
use crate::{Extended, Result, try_expr};

/// A linear function, and the formulas of `kernel` where that is negative and positive.
#[rustfmt::skip::macros(try_expr)]
fn formulas(kernel: &Ex) -> Result<Option<(Ex, [Ex; 2])>> {
    Ok(Some(match builtin(kernel) {
        Some(("abs", [u])) => (u.clone(), [try_expr!(-u)?, u.clone()]),
        Some(("sign" | "csgn", [u])) => (u.clone(), [(-1).into(), Ex::ONE]),
        Some(("step", [u])) => (u.clone(), [Ex::ZERO, Ex::ONE]),
        Some(("min", [a, b])) => (a.try_sub(b)?, [a.clone(), b.clone()]),
        Some(("max", [a, b])) => (a.try_sub(b)?, [b.clone(), a.clone()]),
        _ => return Ok(None),
    }))
}

/// Tells whether `a <= b` for all natural values of their symbols.
fn is_ordered(a: &Ex, b: &Ex) -> Result<bool> {
    let gap = b.try_sub(a)?.expand()?;
    Ok(gap.info(Info::IntegerPolynomial) && gap.terms().all(|term| !term.1.is_negative()))
}

/// The sum over a range whose limits are in order.
#[rustfmt::skip::macros(try_expr)]
pub fn sum(f: &Ex, k: Symbol, lower: &Extended, upper: &Extended) -> Found {
    let (a, b) = (lower.as_finite(), upper.as_finite());
    let naturals = Ex::list(a.into_iter().chain(b)).symbols();
    for kernel in nested_kernels(f, k) {
        let Some((u, mut images)) = formulas(&kernel)? else { continue };
        let Some(speed) = slope(&u, k)?.filter(|speed| speed.info(Info::Rational)) else {
            continue;
        };
        if speed.info(Info::Negative) {
            images.reverse();
        }
        let root = try_expr!(k - u/speed)?.expand()?;
        // The last integer below the root and the first above it.
        let (last, first) = match root.as_number().filter(|root| root.is_rational()) {
            Some(root) if !root.is_integer() => {
                (Ex::from(root.floor()), Ex::from(root.floor()).try_add(1)?)
            }
            _ if root.info(Info::IntegerPolynomial)
                && root.symbols().iter().all(|symbol| naturals.contains(symbol)) =>
            {
                (root.try_sub(1)?, root.try_add(1)?)
            }
            _ => continue,
        };
        let (below, above) = (f.subs(&kernel, &images[0])?, f.subs(&kernel, &images[1])?);
        if below == *f {
            continue;
        } else if a.map_or(Ok(false), |a| is_ordered(&first, a))? {
            return between(&above, k, lower, upper);
        } else if b.map_or(Ok(false), |b| is_ordered(b, &last))? {
            return between(&below, k, lower, upper);
        }
        let (after_last, before_first) = (last.try_add(1)?, first.try_sub(1)?);
        if !a.map_or(Ok(true), |a| is_ordered(a, &after_last))? {
            continue;
        }
        let mut total = Ex::ZERO;
        for (g, from, to) in [
            (&below, lower.clone(), Extended::Finite(last.clone())),
            (f, after_last.into(), before_first.clone().into()),
            (&above, first.into(), upper.clone()),
        ] {
            let Some(value) = between(g, k, &from, &to)? else { return Ok(None) };
            total = total.try_add(value)?;
        }
        let total = total.normal()?;
        let Some(b) = b else { return Ok(Some(total)) };
        if is_ordered(&before_first, b)? {
            return Ok(Some(total));
        }
        let Some(short) = between(&below, k, lower, upper)? else { return Ok(None) };
        let is_short = Ex::relation(b, Relation::LessOrEqual, &last);
        return piecewise::FUNCTION.apply(&[is_short, short, total]).map(Some);
    }
    Ok(None)
}
