//! Lambert's W, the inverse of `w*exp(w)`.

use crate::functions::common::cuts::Cut;
use crate::functions::common::hooks::{Rewritten, finite_limit};
use crate::functions::{exp, log};
use crate::kernel::special::portable;
use crate::{Error, Ex, Info, Number, Result, SeriesContext, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// Lambert's W: the principal `w` with `w*exp(w) == x`. It is real from `-exp(-1)` on, and its cut
    /// is the real axis below that.
    ///
    /// `LambertW(k, x)` is branch `k`. Branch -1 is real from `-exp(-1)` up to 0, and all but branch 0
    /// have the negative real axis as their cut and a singularity at 0.
    pub fn LambertW(x) {
        eval: |x| exact_value(0, x),
        evalf: |x, digits| x.as_number().map(|x| x.lambert_w(0, digits)).transpose(),
        enclosure: |x| x.lambert_w(0),
        f64: |x| portable::lambert_w(0.0, x),
        derivative: |x| slope(0, x),
        series: |x, at| series(0, x, at),
        conjugate: |x| conjugated(&Ex::ZERO, x),
        info: |x, flag| matches!(flag, Info::Positive | Info::Nonnegative) && x.info(flag)
            || flag == Info::Real && x.info(Info::Nonnegative),
        latex: "W",
    }

    /// Branch `k` of Lambert's W.
    pub fn LambertW(k, x) {
        eval: |k, x| match branch(k)? {
            Some(0) => lambert(0, x).map(Some),
            Some(k) => exact_value(k, x),
            None => Ok(None),
        },
        evalf: |k, x, digits| branch(k)?.zip(x.as_number()).map(|(k, x)| x.lambert_w(k, digits)).transpose(),
        enclosure: |k, x| k.to_i64().map(|k| x.lambert_w(k)),
        f64: portable::lambert_w,
        derivative(x): |k, x| try_expr!(LambertW(k, x)/(x*(LambertW(k, x) + 1))),
        series: |k, x, at| branch(k)?.map_or(Ok(None), |k| series(k, x, at)),
        conjugate: conjugated,
        print_latex: |k, x, out| {
            out.text("W_{")?;
            out.expression(k)?;
            crate::functions::common::hooks::enclose(r"}\left(", x, r"\right)", out)
        },
    }
}

/// Returns the call on a branch.
pub(crate) fn lambert(branch: i64, x: &Ex) -> Result<Ex> {
    if branch == 0 { try_expr!(LambertW(x)) } else { try_expr!(LambertW(branch, x)) }
}

/// Returns the argument of a call on any branch.
#[cfg(feature = "solvers")]
pub(crate) fn argument_of_lambert(call: &Ex) -> Option<&Ex> {
    use crate::Call;

    let overloads = [<LambertW as Call<1>>::FUNCTION, <LambertW as Call<2>>::FUNCTION];
    overloads.into_iter().find_map(|function| call.as_call(function)?.last())
}

/// Off the negative axis, conjugation exchanges the branches `k` and `-k`.
fn conjugated(k: &Ex, x: &Ex) -> Rewritten {
    let reflected = || try_expr!(LambertW(-k, #(x.conjugate()?)));
    Cut::BelowZero.is_avoided_by(x).then(reflected).transpose()
}

/// Reads a branch; `None` if it is no number yet.
fn branch(k: &Ex) -> Result<Option<i64>> {
    let complaint = || {
        Error::invalid_argument(format!(
            "the branch of LambertW must be an integer, not {}",
            k.brief()
        ))
    };
    k.as_number().map(|k| k.to_exact()?.to_i64().ok_or_else(complaint)).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn slope(branch: i64, x: &Ex) -> Result<Ex> {
    let w = lambert(branch, x)?;
    // Unlike `w/(x*(w + 1))`, this has a value at 0.
    try_expr!(exp(-w)/(w + 1))
}

/// Recognises `w*exp(w)` for a rational `w` or a rational multiple of the logarithm of a rational.
#[rustfmt::skip::macros(try_expr)]
fn exact_value(branch: i64, x: &Ex) -> Rewritten {
    if x.is_zero() {
        return if branch == 0 { Ok(Some(Ex::ZERO)) } else { Err(Error::pole("LambertW", 0)) };
    }
    let (monomial, coefficient) = x.split_coefficient();
    if !coefficient.is_rational() || !matches!(branch, 0 | -1) {
        return Ok(None);
    }
    let is_on_branch = |w: &Number| {
        let above = w + Number::ONE;
        above.is_zero() || above.is_positive() == (branch == 0)
    };
    if monomial.as_call(exp::FUNCTION).is_some_and(|w| w[0].as_number() == Some(coefficient)) {
        return Ok(is_on_branch(coefficient).then(|| coefficient.into()));
    } else if *x == try_expr!(-Pi/2)? {
        return try_expr!((2*branch + 1)*I*Pi/2).map(Some);
    }
    // `k*log(b)` is the value at `k*b^k*log(b)`.
    let base = monomial.as_call(log::FUNCTION).and_then(|b| b[0].as_number());
    let Some(base) = base.filter(|b| b.is_rational() && b.is_positive()) else { return Ok(None) };
    for k in (-8..=8).filter(|&k| k != 0) {
        if base.pow_integer(k)? * Number::from(k) == *coefficient
            && is_on_branch(&(base.log(20)? * Number::from(k)))
        {
            return monomial.scale(&k.into()).map(Some);
        }
    }
    Ok(None)
}

/// At 0 the principal branch has Lagrange's series. Elsewhere Taylor's formula holds, but at the
/// branch points and across the cut.
#[rustfmt::skip::macros(try_expr)]
fn series(branch: i64, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let limit = finite_limit("LambertW", x, at)?;
    if limit.is_zero() && branch == 0 {
        let coefficient = |k| if k == 0 { Ok(Ex::ZERO) } else { try_expr!((-k)^(k - 1)/k!) };
        return at.compose(x, |k| coefficient(Number::from(k).to_i64().unwrap_or(0))).map(Some);
    } else if lambert(branch, &limit)? == Ex::from(-1) {
        return at_branch_point(branch, x, at).map(Some);
    }
    let end = if branch == 0 { try_expr!(-exp(-1))? } else { Ex::ZERO };
    let is_on_cut = limit.info(Info::Real) && try_expr!(limit < end)?.truth()? == Some(true);
    if is_on_cut && !x.info(Info::Real) && !at.options().has_suppress_branch_cut() {
        let message = format!("{} has no series on its branch cut", lambert(branch, x)?.brief());
        return Err(Error::invalid_argument(message));
    }
    Ok(None)
}

/// The series in `p = ±sqrt(2*(exp(1)*x + 1))`, by the recurrence of Corless, Gonnet, Hare, Jeffrey and
/// Knuth. Below the real axis, branch -1 does not come near this point.
#[rustfmt::skip::macros(try_expr)]
fn at_branch_point(branch: i64, x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if branch != 0 && !x.info(Info::Real) {
        return Err(Error::FractionalPower { term: lambert(branch, x)?.brief() });
    }
    let (mut w, mut squares) = (vec![Ex::from(-1), Ex::ONE], vec![Ex::from(2), Ex::from(-1)]);
    at.compose(try_expr!((2*branch + 1)*sqrt(2)*sqrt(exp(1)*x + 1))?, |k| {
        let k = k as usize;
        if k >= 2 {
            squares.push((2..k).try_fold(Ex::ZERO, |sum, j| sum.plus(w[j].times(&w[k + 1 - j])?))?);
            w.push(try_expr!(((k - 1)*(w[k - 2]/2 + squares[k - 2]/4) - w[k - 1])/(k + 1) - squares[k]/2)?);
        }
        Ok(w[k].clone())
    })
}
