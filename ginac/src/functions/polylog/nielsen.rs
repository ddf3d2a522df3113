//! Nielsen's generalised polylogarithm.

use super::classical::is_real_below_one;
use super::series;
use crate::compact::Gather;
use crate::functions::common::cuts::Cut;
use crate::functions::common::orders::LARGEST_INDEX;
use crate::functions::common::parameters::{indices, made_exact, write_latex};
use crate::kernel::special::Word;
use crate::{Ex, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// Nielsen's polylogarithm, `Li({n + 1, 1, .., 1}, {x, 1, .., 1})` of depth `p`.
    ///
    /// Its cut runs from 1 to infinity, and there it is continuous from below.
    pub fn S(n, p, x) {
        eval: evaluate,
        is_special: true,
        evalf: approximate,
        derivative(x): |n, p, x| try_expr!(S(n - 1, p, x)/x),
        series: |n, p, x, at| match orders(n, p) {
            Some((first, depth)) => {
                series::check_weight(depth.into())?;
                series::of_harmonic("S", &padded_with_ones(first.into(), depth), x, at)
            }
            None => Ok(None),
        },
        conjugate: |n, p, x| {
            let commutes = orders(n, p).is_some() && Cut::AboveOne.is_avoided_by(x);
            commutes.then(|| try_expr!(S(n, p, conjugate(x))))
        },
        info: |n, p, x, flag| orders(n, p).is_some() && is_real_below_one(x, flag),
        print_latex: |n, p, x, out| write_latex("S", &[n.clone(), p.clone()], x, out),
    }
}

/// Returns `first` followed by ones, `depth` in all.
fn padded_with_ones(first: i64, depth: u32) -> Vec<i64> {
    (0..depth).map(|k| if k == 0 { first } else { 1 }).gather()
}

/// Returns the first index `n + 1` and the depth `p`, if both are positive integers.
fn orders(n: &Ex, p: &Ex) -> Option<(i32, u32)> {
    let single = |m: &Ex| m.as_number().and_then(|_| indices::<i32>(m)?.pop());
    let (n, p) = (single(n)?, single(p)?);
    (n >= 0 && p > 0).then_some((n.checked_add(1)?, p as u32))
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(n: &Ex, p: &Ex, x: &Ex) -> Result<Option<Ex>> {
    if let Some([n, p]) = made_exact(&Ex::list([n, p])).as_ref().map(Ex::entries) {
        return try_expr!(S(n, p, x)).map(Some);
    }
    let value = match orders(n, p) {
        Some(_) if x.is_zero() => Ok(Ex::ZERO),
        Some((first, depth)) if *x == Ex::ONE && i64::from(depth) <= LARGEST_INDEX => {
            try_expr!(zeta(#(padded_with_ones(first.into(), depth))))
        }
        Some(_) if *x == Ex::ONE => return Ok(None),
        Some((first, 1)) => try_expr!(Li(first, x)),
        Some((1, _)) => try_expr!((-log(1 - x))^p/factorial(p)),
        None if n.is_zero() && p.as_number().is_none() => try_expr!((-log(1 - x))^p/factorial(p)),
        _ => return Ok(None),
    };
    value.map(Some)
}

fn approximate(n: &Ex, p: &Ex, x: &Ex, digits: u32) -> Result<Option<Number>> {
    let Some(((first, depth), x)) = orders(n, p).zip(x.as_number()) else { return Ok(None) };
    Word::harmonic((0..depth).map(|k| if k == 0 { first } else { 1 }), x)?.value(digits)
}
