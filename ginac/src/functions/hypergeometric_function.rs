//! The generalised hypergeometric function.

use std::fmt;

use crate::expr::SumBuilder;
use crate::functions::common::cuts::Cut;
use crate::functions::common::family::{
    approximate, check_off_cut, conjugated, integer, is_real, varies,
};
use crate::functions::common::hooks::{Rewritten, enclose, finite_limit};
use crate::functions::common::parameters::{made_exact, write_entries};
use crate::kernel::special::Family;
use crate::{
    Ball, Error, Ex, Output, Result, SeriesContext, Symbol, budget, declare_function, try_expr,
};

/// A polynomial of a higher degree stays a call.
const LARGEST_DEGREE: i64 = 1000;

declare_function! {
    #![builtin]

    /// The hypergeometric function `pFq` of the lists `{a1, .., ap}` and `{b1, .., bq}`: the sum of
    /// `(a1)_k*..*(ap)_k/((b1)_k*..*(bq)_k)*x^k/k!`, with rising factorials.
    ///
    /// For `p == q + 1` it is continued to the whole plane, with a cut from 1 to infinity on which it
    /// is continuous from below. For a larger `p` it has a value only if the series ends.
    ///
    /// # Panics
    ///
    /// If a lower parameter is 0 or a negative integer and the series does not end before it, and at
    /// 1 if the series diverges there.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// sym!(x);
    /// assert_eq!(expr!(hypergeometric({-2, 1}, {1/2}, x)), expr!(1 - 4*x + 8*x^2/3));
    /// assert_eq!(expr!(hypergeometric({1, 1}, {2}, -1)).evalf_digits(6)?.to_string(), "0.693147");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn hypergeometric(a, b, x) {
        eval: exact_value,
        is_special: true,
        evalf: |a, b, x, digits| {
            let family = Family::Hypergeometric(a.entries().len());
            approximate(hypergeometric::FUNCTION, family, &[a, b, x], digits)
        },
        derivative(x): derivative,
        explicit_derivative: check_fixed_parameters,
        series: series,
        conjugate: |a, b, x| conjugated(hypergeometric::FUNCTION, &[a, b, x], cut(a, b)),
        info: |a, b, x, flag| is_real(&[a, b, x], cut(a, b), flag),
        print_latex: write_latex,
    }
}

/// The enclosure of a `call` of this function, from the `balls` of its parameters and argument. The
/// hook `enclosure` cannot take lists.
pub(crate) fn enclose_hypergeometric(call: &Ex, balls: &[Ball]) -> Result<Option<Ball>> {
    match (call.as_call(hypergeometric::FUNCTION), balls.split_last()) {
        (Some([a, _, x]), Some((z, parameters))) if x.as_list().is_none() => {
            Family::Hypergeometric(a.entries().len()).enclose(parameters, z)
        }
        _ => Ok(None),
    }
}

fn cut(a: &Ex, b: &Ex) -> Option<Cut> {
    (a.entries().len() > b.entries().len()).then_some(Cut::AboveOne)
}

/// The least `n` for which `-n` is among the `parameters`.
fn degree(parameters: &[Ex]) -> Option<i64> {
    parameters.iter().filter_map(integer).filter(|&a| a <= 0).max().map(|a| -a)
}

/// The ratio of the terms `k + 1` and `k`, without `x`.
fn ratio(upper: &[Ex], lower: &[Ex], k: i64) -> Result<Ex> {
    let mut ratio = Ex::ONE.try_div(k + 1)?;
    for a in upper {
        ratio = ratio.try_mul(a.try_add(k)?)?;
    }
    for b in lower {
        ratio = ratio.try_div(b.try_add(k)?)?;
    }
    Ok(ratio)
}

fn polynomial(upper: &[Ex], lower: &[Ex], degree: i64, x: &Ex) -> Result<Ex> {
    let (mut sum, mut term) = (SumBuilder::new(), Ex::ONE);
    for k in 0..degree {
        budget::poll()?;
        sum.add(&term);
        term = term.try_mul(ratio(upper, lower, k)?)?.try_mul(x)?;
    }
    sum.add(&term);
    Ok(sum.finish())
}

/// Numbers ascend and come first, and the rest are in canonical order. Whole floats become exact.
fn sorted(parameters: &Ex) -> Vec<Ex> {
    let mut entries = made_exact(parameters).as_ref().unwrap_or(parameters).entries().to_vec();
    crate::sort::sort_by(&mut entries, |a, b| match (a.as_number(), b.as_number()) {
        (Some(x), Some(y)) => x.cmp_value(y).then_with(|| a.cmp(b)),
        (x, y) => y.is_some().cmp(&x.is_some()).then_with(|| a.cmp(b)),
    });
    entries
}

/// The rules, in this order:
///
/// - A series that ends is a polynomial, and one that meets a pole first is an error.
/// - The parameters are sorted, and one in both lists cancels.
/// - `0F0` is `exp(x)`, `1F0` is `(1 - x)^-a`, and `1F1(b + n; b)` is `exp(x)` times a polynomial.
/// - At 1, a series with `p = q + 1` may diverge, and `2F1` has Gauss's value.
#[rustfmt::skip::macros(try_expr)]
fn exact_value(a: &Ex, b: &Ex, x: &Ex) -> Rewritten {
    let (mut upper, mut lower) = (sorted(a), sorted(b));
    let last = degree(&upper);
    if degree(&lower).is_some_and(|pole| last.is_none_or(|last| pole < last)) {
        return Err(Error::pole("hypergeometric", 1));
    }
    match last {
        _ if x.is_zero() => return Ok(Some(Ex::ONE)),
        Some(last @ ..=LARGEST_DEGREE) => return polynomial(&upper, &lower, last, x).map(Some),
        Some(_) => {}
        None => {
            upper.retain(|a| lower.iter().position(|b| a == b).map(|at| lower.remove(at)).is_none())
        }
    }
    if x.is_one() && last.is_none() && upper.len() == lower.len() + 1 {
        let mut excess = try_expr!(-#(&upper[0]))?;
        for (a, b) in upper[1..].iter().zip(&lower) {
            excess = try_expr!(excess + b - a)?;
        }
        let converges = excess.as_number().map(|excess| excess.real_part().is_positive());
        match (converges, &upper[..], &lower[..]) {
            (Some(false), ..) => return Err(Error::pole("hypergeometric", 0)),
            (Some(true), [a, b], [c]) => {
                let others = [c.try_sub(a)?, c.try_sub(b)?];
                if degree(&others).is_some() {
                    return Ok(Some(Ex::ZERO));
                }
                let [p, q] = others;
                return try_expr!(tgamma(c)*tgamma(excess)/(tgamma(p)*tgamma(q))).map(Some);
            }
            _ => {}
        }
    }
    match (&upper[..], &lower[..]) {
        ([], []) => return try_expr!(exp(x)).map(Some),
        ([a], []) => return try_expr!((1 - x)^(-a)).map(Some),
        ([a], [b]) if last.is_none() => {
            let rest = [b.try_sub(a)?];
            if let Some(n @ ..=LARGEST_DEGREE) = degree(&rest) {
                return try_expr!(exp(x)*#(polynomial(&rest, &lower, n, &try_expr!(-x)?)?))
                    .map(Some);
            }
        }
        _ => {}
    }
    let arranged = [Ex::list(upper), Ex::list(lower), x.clone()];
    Ok((arranged[0] != *a || arranged[1] != *b).then(|| hypergeometric::FUNCTION.hold(&arranged)))
}

fn derivative(a: &Ex, b: &Ex, x: &Ex) -> Result<Ex> {
    let raised = |list: &Ex| list.map_children(|parameter| parameter.try_add(1));
    let call = hypergeometric::FUNCTION.apply(&[raised(a)?, raised(b)?, x.clone()])?;
    call.try_mul(ratio(a.entries(), b.entries(), 0)?)
}

fn check_fixed_parameters(a: &Ex, b: &Ex, _: &Ex, symbol: Symbol) -> Rewritten {
    if !a.contains(&symbol.into()) && !b.contains(&symbol.into()) {
        return Ok(None);
    }
    Err(Error::invalid_argument(format!(
        "hypergeometric has no derivative by {symbol}, which is in its parameters"
    )))
}

#[rustfmt::skip::macros(try_expr)]
fn series(a: &Ex, b: &Ex, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let c = finite_limit("hypergeometric", x, at)?;
    if varies(a, at) || varies(b, at) {
        return Ok(None);
    }
    let (upper, lower) = (a.entries(), b.entries());
    if c.vanishes()? {
        let mut coefficient = Ex::ONE;
        let next = |k: u32| {
            if k > 0 && !coefficient.is_zero() {
                coefficient = coefficient.try_mul(ratio(upper, lower, i64::from(k) - 1)?)?;
            }
            Ok(coefficient.clone())
        };
        return at.compose(x, next).map(Some);
    }
    if cut(a, b).is_some() && degree(upper).is_none() {
        let gap = try_expr!(1 - c)?;
        if gap.vanishes()? {
            return at_branch_point(upper, lower, x, at).map(Some);
        }
        check_off_cut(hypergeometric::FUNCTION, x, &gap, at)?;
    }
    Ok(None)
}

/// `2F1` in powers of `1 - x`: DLMF 15.8.4, or 15.8.10 if `c - a - b` is an integer.
#[rustfmt::skip::macros(try_expr)]
fn at_branch_point(upper: &[Ex], lower: &[Ex], x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let ([a, b], [c]) = (upper, lower) else {
        return Err(Error::invalid_argument(
            "of the hypergeometric functions only 2F1 has a series at 1",
        ));
    };
    let (p, q, s, w) = (c.try_sub(a)?, c.try_sub(b)?, try_expr!(c - a - b)?, try_expr!(1 - x)?);
    let whole = integer(&s);
    if whole.is_some_and(|m| m < 0) || degree(&[p.clone(), q.clone()]).is_some() {
        // Euler's transformation.
        return try_expr!(w^s*hypergeometric({p, q}, {c}, x));
    }
    let (regular, singular) = (
        try_expr!(tgamma(c)/(tgamma(p)*tgamma(q)))?,
        try_expr!(w^s*tgamma(c)/(tgamma(a)*tgamma(b)))?,
    );
    let Some(m) = whole else {
        return try_expr!(regular*tgamma(s)*hypergeometric({a, b}, {1 - s}, w)
            + singular*tgamma(-s)*hypergeometric({p, q}, {1 + s}, w));
    };
    let first = match m {
        0 => Ex::ZERO,
        _ => try_expr!(regular*tgamma(m)*#(polynomial(upper, &[(1 - m).into()], m - 1, &w)?))?,
    };
    let (above, below, mut coefficient) = ([p.clone(), q.clone()], [Ex::from(m + 1)], Ex::ONE);
    let digammas = at.compose(&w, |k| {
        let term = try_expr!(coefficient*(psi(p + k) + psi(q + k) - psi(k + 1) - psi(k + m + 1)));
        coefficient = coefficient.try_mul(ratio(&above, &below, k.into())?)?;
        term
    })?;
    try_expr!(first - (-1)^m*singular/factorial(m)*(log(w)*hypergeometric({p, q}, {m + 1}, w) + digammas))
}

fn write_latex(a: &Ex, b: &Ex, x: &Ex, out: &mut Output<'_>) -> fmt::Result {
    out.text(&format!(r"{{}}_{{{}}}F_{{{}}}\left(", a.entries().len(), b.entries().len()))?;
    for list in [a, b] {
        write_entries(list.entries(), out, &|_, entry, out| out.expression(entry))?;
        out.text(";")?;
    }
    enclose("", x, r"\right)", out)
}
