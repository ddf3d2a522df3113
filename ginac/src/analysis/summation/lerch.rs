//! Sums of `z^k/(k + a)^s`, which partial fractions lead to from any rational function times `z^k`.
//!
//! Their sum from 0 to infinity is Lerch's transcendent. It is a polygamma function if `z` is 1 or
//! -1, a polylogarithm if `2*a` is whole, and else hypergeometric. A finite sum is the difference of
//! two. The series of `1/(k + a)` counts as `-psi(a)`, which is right in every combination that converges.

use super::convergence::{self, degree_of, sign_of_logarithm};
use super::range::Range;
use super::shape::LONGEST_SHIFT;
use super::single_terms::added_up;
use super::term::Term;
use super::{gosper, polynomial};
use crate::analysis::integration::shared::{
    Dense, Found, Quotient, apparent_sign, argument_of, as_power, depends, product_of, reduced,
    root, roots, sign_of, slope, split_constant,
};
use crate::expr::{Domain, Ex, Symbol};
use crate::math::hypergeometric;
use crate::{Number, Result, budget, try_expr};

#[rustfmt::skip::macros(try_expr)]
fn polylogarithm(s: &Ex, z: &Ex) -> Result<Ex> {
    match s.as_i64() {
        Some(2) => try_expr!(Li2(z)),
        Some(3) => try_expr!(Li3(z)),
        _ => try_expr!(Li(s, z)),
    }
}

/// The sum of `z^k/(k + a)^s` from 0 to infinity.
#[rustfmt::skip::macros(try_expr)]
fn transcendent(z: &Ex, s: &Ex, a: &Ex) -> Found {
    let order = s.as_i64().filter(|s| (1..=LONGEST_SHIFT).contains(s));
    let zeta = |a: Ex| try_expr!((-1)^s*psi(s - 1, a)/factorial(s - 1));
    match (z.as_i64(), order) {
        (Some(1), Some(_)) => return zeta(a.clone()).map(Some),
        (Some(-1), Some(_)) => {
            let (even, odd) = (zeta(try_expr!(a/2)?)?, zeta(try_expr!((a + 1)/2)?)?);
            return try_expr!((even - odd)/2^s).map(Some);
        }
        _ => {}
    }
    let halves = try_expr!(2*a)?.as_i64().filter(|h| h.unsigned_abs() <= 10 * LONGEST_SHIFT as u64);
    let Some(halves) = halves else {
        let Some(order) = order else { return Ok(None) };
        let (mut upper, next) = (vec![Ex::ONE], a.try_add(1)?);
        upper.resize(order as usize + 1, a.clone());
        let (upper, lower) = (Ex::list(upper), Ex::list(vec![next; order as usize]));
        return try_expr!(hypergeometric(upper, lower, z)/a^s).map(Some);
    };
    let (start, whole) = if halves % 2 == 0 {
        (Number::ONE, polylogarithm(s, z)?.over(z)?)
    } else if order == Some(1) && apparent_sign(z) < 0 {
        let w = root(&try_expr!(-z)?, 2)?;
        (Number::HALF, try_expr!(2*atan(w)/w)?)
    } else {
        let w = root(z, 2)?;
        let odd = match order {
            Some(1) => try_expr!(2*atanh(w))?,
            _ => polylogarithm(s, &w)?.try_sub(polylogarithm(s, &try_expr!(-w)?)?)?,
        };
        (Number::HALF, try_expr!(2^(s - 1)*odd/w)?)
    };
    let (j, steps) = (Symbol::named_in("_step", Domain::Real), try_expr!(a - start)?);
    let first = added_up(&try_expr!(z^j*(j + start)^(-s))?, j, &Ex::ZERO, &steps.try_sub(1)?)?;
    try_expr!((whole - first)/z^steps).map(Some)
}

/// The sum of `kernel/(k - pole)^s`, where the kernel is a multiple of `z^k`.
#[rustfmt::skip::macros(try_expr)]
fn of_fraction(kernel: &Ex, z: &Ex, pole: &Ex, s: &Ex, range: &Range) -> Found {
    // Away from a pole above the range, the series runs downwards.
    let step = if range.side_of(pole)? == Some(1) { -1 } else { 1 };
    let z = z.try_pow(step)?;
    let mut starts = vec![(range.lower.clone(), 1)];
    if let Some(upper) = &range.upper {
        if !matches!(z.as_i64(), Some(1 | -1)) && sign_of_logarithm(&z)? != Some(-1) {
            return Ok(None);
        } else if step < 0 {
            starts = vec![(upper.clone(), 1), (range.lower.try_sub(1)?, -1)];
        } else {
            starts.push((upper.try_add(1)?, -1));
        }
    }
    let mut total = Ex::ZERO;
    for (start, sign) in starts {
        let a = try_expr!(step*(start - pole))?.expand()?;
        let Some(tail) = transcendent(&z, s, &a)? else { return Ok(None) };
        let first = kernel.subs(range.k, start)?;
        total = try_expr!(total + sign*step^s*first*tail)?;
    }
    Ok(Some(total))
}

/// A rational function times `z^k`, over a finite range or one on which it converges.
pub fn sum(term: &Term, range: &Range) -> Found {
    if !term.is_geometric() {
        return Ok(None);
    }
    let (k, r) = (range.k, Quotient::of(&term.rational, range.k)?);
    let (z, whole) = (term.shape.base(k)?, r.numer.quo(&product_of(&r.poles)?)?.to_ex(k)?);
    let polynomial = Term { rational: whole.clone(), ..term.clone() };
    let total = match &range.upper {
        _ if whole.is_zero() => Some(Ex::ZERO),
        Some(_) if z.is_one() => polynomial::of_term(&polynomial, range)?,
        Some(_) => gosper::sum(&polynomial, range)?,
        None => gosper::antidifference(term, &whole, range)?
            .map(|y| term.kernel_times(&y, &range.lower)?.try_mul(-1))
            .transpose()?,
    };
    let Some(mut total) = total else { return Ok(None) };
    for (place, (p, multiplicity)) in r.poles.iter().enumerate() {
        let Some(poles) = roots(p, k)? else { return Ok(None) };
        let regular = r.numer.to_ex(k)?.over(&r.cofactor(place)?.to_ex(k)?)?;
        for pole in poles {
            let others = p.quo(&Dense::new(vec![pole.try_mul(-1)?, Ex::ONE])?)?.to_ex(k)?;
            let mut g = regular.over(&others.try_pow(*multiplicity)?)?;
            // The Taylor coefficients of `g` at the pole are those of the partial fractions.
            for j in 0..*multiplicity {
                budget::poll()?;
                let (c, s) = (reduced(g.subs(k, &pole)?)?, Ex::from(multiplicity - j));
                if !c.is_zero() {
                    let Some(part) = of_fraction(&term.kernel, &z, &pole, &s, range)? else {
                        return Ok(None);
                    };
                    total = total.try_add(part.times(&c)?)?;
                }
                g = g.diff(k)?.try_div(j + 1)?;
            }
        }
    }
    Ok(Some(total))
}

/// The series of `z^k` times any powers of one linear function `u`, and whole powers of `log(u)`.
/// Each logarithm differentiates by the exponent.
#[rustfmt::skip::macros(try_expr)]
pub fn of_powers(term: &Term, range: &Range) -> Found {
    let (k, mut line, mut exponent, mut logarithms) = (range.k, None, Ex::ZERO, 0);
    for (factor, n) in term.other.factors() {
        let (u, e) = match (argument_of("log", factor), as_power(factor), n.to_i64()) {
            (Some(u), _, Some(n @ 1..=20)) => {
                logarithms += n;
                (u, Ex::ZERO)
            }
            (_, Some((u, e)), Some(n)) => (u, e.try_mul(n)?),
            _ => (factor, n.into()),
        };
        if *line.get_or_insert(u) != u || depends(&e, k) {
            return Ok(None);
        }
        exponent = exponent.try_add(e)?;
    }
    let Some(u) = line.filter(|_| term.shape.gammas.is_empty()) else { return Ok(None) };
    let Some(speed) = slope(u, k)? else { return Ok(None) };
    let z = term.shape.base(k)?;
    convergence::require(&z, &exponent.try_add(degree_of(&term.rational, k)?)?, range)?;
    if sign_of(&speed)? != Some(1) || sign_of(&u.subs(k, &range.lower)?)? != Some(1) {
        return Ok(None);
    }
    let (pole, mut total) = (try_expr!(k - u/speed)?.expand()?, Ex::ZERO);
    let s = Symbol::named("_order");
    for (monomial, coefficient) in
        term.rational.subs(k, pole.try_add(k)?)?.normal()?.expand()?.terms()
    {
        let (constant, power) = split_constant(&monomial.scale(coefficient)?, k)?;
        let Some(j) = try_expr!(#(power.diff(k)?)*k/power)?.as_i64() else { return Ok(None) };
        let Some(part) = of_fraction(&term.kernel, &z, &pole, &s.into(), range)? else {
            return Ok(None);
        };
        let mut part = try_expr!(part*speed^(-s - j))?;
        for _ in 0..logarithms {
            part = part.diff(s)?.try_mul(-1)?;
        }
        let order = try_expr!(-exponent - j)?;
        // `zeta(1)` is no error, so a factor that vanishes there would hide its pole.
        if order.is_one() && matches!(z.as_i64(), Some(1 | -1)) {
            part = part.series(s, 1, 1)?.coeff(0).unwrap_or_default();
        }
        total = total.try_add(part.subs(s, order)?.times(&constant)?)?;
    }
    Ok(Some(total))
}
