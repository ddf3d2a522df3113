//! Sums `S(n)` of a term that is hypergeometric in the index and in the symbol `n` of the limits, as
//! binomial sums are.
//!
//! Gosper's algorithm finds `F(n + 1, k) = c(n)*F(n, k) + G(k + 1) - G(k)`. The sum over `k` is
//! `S(n + 1) = c(n)*S(n) + g(n)`, where `g` comes from the ends of the range. So `S` is the product of
//! the `c` times a sum over the `g`.
//!
//! **Reference.** M. Petkovšek, H. Wilf and D. Zeilberger, "A = B", 1996, chapter 6.

use super::gosper::{self, take_shifted_pairs};
use super::range::Range;
use super::shape::{quotient, rising};
use super::single_terms::added_up;
use super::term::Term;
use crate::analysis::integration::shared::{
    Found, apparent_sign, attempt, builtin, depends, factors_of, is_rational, map_kernels,
    split_constant,
};
use crate::expr::{Ex, Symbol};
use crate::{Number, Result, try_expr};

/// The recurrence must hold from this `n` on.
pub const LATEST_START: i64 = 30;

/// The value of `r*kernel` at an end, for large `n`. Then `1/Γ(-n)` is zero.
pub fn boundary_value(term: &Term, r: &Ex, point: &Ex, range: &Range) -> Result<Ex> {
    let value = term.kernel_times(r, point)?;
    let (mut order, mut arguments) = (0, Ex::ONE);
    for (u, n) in term.shape.gammas.iter().filter(|_| !value.is_zero() && range.far.len() == 1) {
        let argument = u.subs(range.k, point)?.expand()?;
        if argument.as_number().is_none()
            && range.integer(&argument)?.is_some_and(|m| m.is_negative())
        {
            (order, arguments) = (order + n, arguments.times(&argument)?);
        }
    }
    if order >= 0 {
        return Ok(value);
    }
    range.note_zeros(&arguments).map(|()| Ex::ZERO)
}

/// An `H` with `H(n + 1) = ratio*H(n)` from `start` on, by factorials and binomial coefficients.
#[rustfmt::skip::macros(try_expr)]
fn product(ratio: &Ex, n: Symbol, start: i64) -> Found {
    let (mut z, mut factors) = factors_of(ratio, n)?;
    let mut h = Ex::ONE;
    for sign in [1, -1] {
        let mut constant = Ex::ONE;
        for (p, count) in take_shifted_pairs(&mut constant, &mut factors)? {
            h = h.times(&p.to_ex(n)?.try_pow(sign * count)?)?;
        }
        z = z.times(&constant.try_pow(sign)?)?;
        factors.iter_mut().for_each(|factor| factor.1 = -factor.1);
    }
    // The exponents of `(a)_n/n!` for fractions `a` between 0 and 1, and that of `n!`.
    let (mut fractions, mut factorials) = (Vec::<(Number, i64)>::new(), 0);
    for (p, count) in factors {
        if p.degree() > 1 {
            return Ok(None);
        }
        let a = p.centre()?.try_mul(-1)?.expand()?;
        (z, factorials) = (z.times(&p.leading().try_pow(count)?)?, factorials + count);
        let is_met = a.as_i64().is_some_and(|a| a <= -start);
        let steps = a
            .as_number()
            .filter(|a| a.is_rational() && !is_met)
            .and_then(|a| (-a).floor().to_i64());
        if let Some(steps @ -50..=50) = steps.map(|steps| -steps - 1) {
            let least = a.try_sub(steps)?;
            h = h.times(&rising(&least.try_add(n)?, steps)?.try_pow(count)?)?;
            match fractions.iter_mut().find(|known| least == known.0.clone().into()) {
                Some(known) => known.1 += count,
                None => fractions.extend(least.as_number().map(|least| (least.clone(), count))),
            }
        } else if apparent_sign(&a) < 0 {
            (h, z) = (try_expr!(h*binomial(-a, n)^count)?, try_expr!(z*(-1)^count)?);
        } else {
            h = try_expr!(h*binomial(n + a - 1, n)^count)?;
        }
    }
    // By Gauss's multiplication formula, the fractions of one denominator `q` make up `(q*n)!`.
    for q in [4, 3, 2] {
        let is_part = |a: &Number| (a * Number::from(q)).is_integer() && !a.is_one();
        let first =
            fractions.iter().find(|own| (&own.0 * Number::from(q)).is_one()).map(|own| own.1);
        let Some(count) = first.filter(|count| *count != 0) else { continue };
        if fractions.iter().filter(|own| is_part(&own.0)).count() as i64 == q - 1 {
            fractions.iter_mut().filter(|own| is_part(&own.0)).for_each(|own| own.1 -= count);
            let whole = if q == 2 { try_expr!(binomial(2*n, n))? } else { try_expr!((q*n)!/n!^q)? };
            (h, z) = (try_expr!(h*whole^count)?, try_expr!(z/q^(q*count))?);
        }
    }
    for (a, count) in fractions {
        h = if a.is_one() { h } else { try_expr!(h*binomial(n + a - 1, n)^count)? };
    }
    let z = z.normal()?.factor_over_atoms()?;
    try_expr!(h*z^n*n!^factorials).map(Some)
}

/// The sum of the terms of `g`, without constants in the arguments of their binomial coefficients.
fn collected(g: &Ex, range: &Range) -> Result<Ex> {
    let (k, mut sum) = (range.k, Ex::ZERO);
    for term in Term::all(g, range)? {
        let plain = map_kernels(&term.kernel, k, &mut |call| match builtin(call) {
            Some(("binomial", _)) => call.map_children(|u| u.try_sub(u.subs(k, 0)?)).map(Some),
            _ => Ok(None),
        })?;
        sum = sum.try_add(match quotient(&term.kernel, &plain, k)? {
            Some(ratio) => {
                ratio.times(&term.rational)?.normal()?.times(&plain)?.times(&term.other)?
            }
            None => term.to_ex()?,
        })?;
    }
    Ok(sum)
}

/// The inhomogeneous part of the recurrence of the sum, with `k` in the place of `n`. That of the term
/// has the antidifference `y*kernel`, and `later[j]*kernel` is its part for `n + j + 1`.
pub fn from_the_ends(term: &Term, y: &Ex, later: &[Ex], range: &Range) -> Found {
    let (Some(end), &[(n, _)]) = (range.end()?, &range.far[..]) else { return Ok(None) };
    let mut g = Ex::ZERO;
    for (point, sign) in [(&end, 1), (&range.lower, -1)] {
        let Some(speed @ -8..=8) = point.diff(n)?.as_i64() else { return Ok(None) };
        let mut value = boundary_value(term, y, point, range)?;
        for (r, j) in later.iter().zip(1..) {
            for step in j * speed.min(0)..j * speed.max(0) {
                let gained = boundary_value(term, r, &point.try_add(step)?, range)?;
                value = value.try_add(gained.try_mul(speed.signum())?)?;
            }
        }
        range.note_zeros(&value.denom()?)?;
        g = g.try_add(value.try_mul(sign)?)?;
    }
    range.note_zeros(&y.denom()?)?;
    collected(&g.subs(n, range.k)?, &range.between(Ex::ZERO, None)).map(Some)
}

/// Writes `binomial(m + 2, m)` as the polynomial that it is.
fn with_plain_binomials(ex: &Ex) -> Result<Ex> {
    match builtin(ex) {
        Some(("binomial", [a, b])) if a.try_sub(b)?.as_i64().is_some() => {
            try_expr!(binomial(a, a - b))
        }
        _ => ex.descend(|| ex.map_children(with_plain_binomials)),
    }
}

/// With several symbols in the limits, the length of the range takes the place of the last one.
#[rustfmt::skip::macros(try_expr)]
fn by_length(term: &Term, range: &Range) -> Found {
    let (Some(upper), [_, .., (n, _)]) = (&range.upper, &range.far[..]) else { return Ok(None) };
    let (k, n, length) = (range.k, *n, upper.try_sub(&range.lower)?.expand()?);
    if !length.diff(n)?.is_one() || !depends(&term.kernel, n) {
        return Ok(None);
    }
    let f = term.to_ex()?.subs(k, range.lower.try_add(k)?)?.subs(n, try_expr!(2*n - length)?)?;
    let value = super::finite(&f, &Range::new(k, &Ex::ZERO, Some(&n.into()))?)?;
    value.map(|value| value.subs(n, length)).transpose()
}

#[rustfmt::skip::macros(try_expr)]
pub fn sum(term: &Term, range: &Range) -> Found {
    let (k, Some(end), [(n, _)]) = (range.k, range.end()?, &range.far[..]) else {
        return by_length(term, range);
    };
    let (n, (constant, r)) = (*n, split_constant(&term.rational.factor_over_atoms()?, k)?);
    let next = |ex: &Ex| ex.subs(n, try_expr!(n + 1)?);
    if !term.other.is_one() || !depends(&term.kernel, n) || !is_rational(&r, n) {
        return Ok(None);
    }
    let Some((by_k, by_n)) = term.ratio(k)?.zip(term.ratio(n)?) else { return Ok(None) };
    let later = next(&r)?.times(&by_n)?.normal()?;
    let Some((y, weights)) = gosper::solve(&by_k, &later, std::slice::from_ref(&r), k)? else {
        return Ok(None);
    };
    let Some(g) = from_the_ends(term, &y, &[later], range)? else { return Ok(None) };
    let c = &weights[0];
    range.note_zeros(&if g.is_zero() { c.denom()? } else { c.clone() })?;
    let first = super::check::first_value(n, &end.try_sub(&range.lower)?)?.unwrap_or(0);
    let start = range.last_exception.get().saturating_add(1).max(first).max(0);
    if c.is_zero() {
        range.last_exception.set(start);
        return g.subs(k, try_expr!(n - 1)?)?.times(&constant).map(Some);
    }
    let Some(h) = product(c, n, start)?.filter(|_| start <= first.max(0) + LATEST_START) else {
        return Ok(None);
    };
    // The recurrence may fail at its first steps, where the terms do not yet fill the range.
    let start = if g.is_zero() && h.subs(n, start + 1).is_ok_and(|h| !h.is_zero()) {
        start + 1
    } else {
        start
    };
    range.last_exception.set(start - 1);
    let (lower, upper) = (range.lower.subs(n, start)?, end.subs(n, start)?.try_sub(1)?);
    let initial = added_up(&r.times(&term.kernel)?.subs(n, start)?, k, &lower, &upper)?;
    let steps = g.over(&h.subs(n, try_expr!(k + 1)?)?)?;
    let inner = range.between(start.into(), Some(try_expr!(n - 1)?));
    let Some(rest) = attempt(super::finite(&steps, &inner))? else { return Ok(None) };
    let scale = with_plain_binomials(&initial)?.over(&h.subs(n, start)?)?.normal()?;
    try_expr!(constant*h*(scale + rest)).map(Some)
}
