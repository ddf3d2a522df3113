//! Splitting a polynomial into linear and quadratic factors in real radicals.
//!
//! That succeeds for polynomials in a power of `x - c` whose outer polynomial splits, for quartics
//! whose resolvent has a rational root, and for the divisors of binomials.

use super::poles::factors_of;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::constants::{apparent_sign, root};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Symbol};
use crate::{Result, try_expr};

/// Monic factors of degree 1 or 2.
type Split = Result<Option<Vec<Dense>>>;

fn quadratic(linear: Ex, constant: Ex) -> Result<Dense> {
    Dense::new(vec![constant, linear, Ex::ONE])
}

/// The two roots of a quadratic.
#[rustfmt::skip::macros(try_expr)]
pub fn quadratic_roots(p: &Dense) -> Result<[Ex; 2]> {
    let (centre, c, a) = (p.centre()?, p.coefficient(0), p.leading());
    let square = reduced(try_expr!(centre^2 - c/a)?)?;
    let gap = match apparent_sign(&square) {
        -1 => root(&try_expr!(-square)?, 2)?.times(&Ex::i())?,
        _ => root(&square, 2)?,
    };
    Ok([centre.try_sub(&gap)?, centre.try_add(gap)?])
}

#[rustfmt::skip::macros(try_expr)]
fn real_factors(p: &Dense) -> Split {
    let p = p.monic()?;
    if p.degree() <= 2 {
        return Ok(Some(vec![p]));
    }
    let stride = p.stride();
    if let Some(k) = (2..=stride).find(|k| stride.is_multiple_of(*k)) {
        let Some(outer) = real_factors(&p.deflated(k, 0)?)? else { return dividing_a_binomial(&p) };
        let inner = outer.iter().map(|factor| inflated(factor, k as i64));
        return Ok(Some(inner.gather::<Result<Vec<_>>>()?.concat()));
    }
    let centre = p.centre()?;
    let centred = p.shifted(&centre)?;
    let factors = match centred.stride() {
        1 if p.degree() == 4 => of_centred_quartic(&centred)?,
        1 => None,
        _ => real_factors(&centred)?,
    };
    let Some(factors) = factors else { return dividing_a_binomial(&p) };
    let back = try_expr!(-centre)?;
    factors.iter().map(|factor| factor.shifted(&back)).gather::<Result<_>>().map(Some)
}

/// The factors of `x^k - c`.
#[rustfmt::skip::macros(try_expr)]
fn of_binomial(k: i64, c: &Ex) -> Result<Vec<Dense>> {
    if k == 2 {
        return Ok(vec![quadratic(Ex::ZERO, try_expr!(-c)?)?]);
    }
    let is_negative = apparent_sign(c) < 0;
    let radius = root(&if is_negative { try_expr!(-c)? } else { c.clone() }, k)?;
    let factor = |j: i64| match j % k {
        0 => Dense::new(vec![try_expr!(-radius*cos(j*Pi/k))?, Ex::ONE]),
        _ => quadratic(try_expr!(-2*radius*cos(j*Pi/k))?, try_expr!(radius^2)?),
    };
    (i64::from(is_negative)..=k).step_by(2).map(factor).gather()
}

/// The factors of `outer(x^k)`.
#[rustfmt::skip::macros(try_expr)]
fn inflated(outer: &Dense, k: i64) -> Result<Vec<Dense>> {
    if outer.degree() == 1 {
        return of_binomial(k, &outer.centre()?);
    }
    let (p, q) = (outer.coefficient(1), outer.coefficient(0));
    if apparent_sign(&reduced(try_expr!(p^2 - 4*q)?)?) >= 0 {
        let [first, second] = quadratic_roots(outer)?;
        return Ok([of_binomial(k, &first)?, of_binomial(k, &second)?].concat());
    }
    if k == 2 {
        let t = root(&q, 2)?;
        let s = root(&try_expr!(2*t - p)?, 2)?;
        return Ok(vec![quadratic(try_expr!(-s)?, t.clone())?, quadratic(s, t)?]);
    }
    let radius = root(&q, 2 * k)?;
    let angle = try_expr!(acos(-p/(2*radius^k)))?;
    let factor =
        |j: i64| quadratic(try_expr!(-2*radius*cos((angle + 2*Pi*j)/k))?, try_expr!(radius^2)?);
    (0..k).map(factor).gather()
}

/// Descartes's factors `x^2 ± s*x + ...`, where `s^2` is a root of the resolvent cubic.
#[rustfmt::skip::macros(try_expr)]
fn of_centred_quartic(quartic: &Dense) -> Split {
    let [r, q, p] = [0, 1, 2].map(|degree| quartic.coefficient(degree));
    let z = Symbol::named_in("_resolvent", Domain::Complex);
    let (_, factors) = factors_of(&try_expr!(z^3 + 2*p*z^2 + (p^2 - 4*r)*z - q^2)?, z)?;
    let mut roots = Vec::new();
    for (factor, _) in factors.iter().filter(|factor| factor.0.degree() == 1) {
        roots.push(factor.centre()?);
    }
    for (factor, _) in factors.iter().filter(|factor| factor.0.degree() == 2) {
        roots.extend(quadratic_roots(factor)?);
    }
    let Some(z) = roots.iter().find(|z| apparent_sign(z) > 0).or(roots.first()) else {
        return Ok(None);
    };
    let s = root(z, 2)?;
    let factor = |s: Ex| quadratic(s.clone(), try_expr!((p + z - q*s/z)/2)?);
    Ok(Some(vec![factor(try_expr!(-s)?)?, factor(s)?]))
}

/// For a `p` with rational coefficients whose roots all have the same power, as a cyclotomic one.
fn dividing_a_binomial(p: &Dense) -> Split {
    if p.terms().any(|term| !term.1.info(crate::Info::Rational)) {
        return Ok(None);
    }
    let mut power = Dense::monomial(p.degree()).rem(p)?;
    for k in p.degree()..=(6 * p.degree()).min(200) {
        if power.degree() == 0 {
            let mut factors = Vec::new();
            for factor in of_binomial(k as i64, &power.leading())? {
                let zero = if factor.degree() == 1 {
                    factor.centre()?
                } else {
                    quadratic_roots(&factor)?[0].clone()
                };
                let value = p.at(&zero.evalf_digits(40)?)?.to_complex_f64()?;
                factors.extend((value.norm() < 1e-20).then_some(factor));
            }
            return Ok(
                (factors.iter().map(Dense::degree).sum::<usize>() == p.degree()).then_some(factors)
            );
        }
        power = power.mul(&Dense::monomial(1))?.rem(p)?;
    }
    Ok(None)
}

/// The partial fractions of `a/p` over real linear and quadratic denominators.
///
/// They follow from the residues `a/p'` modulo `p`, so nothing is divided by a radical.
pub fn real_fractions(a: &Dense, p: &Dense) -> Result<Option<Vec<(Dense, Dense)>>> {
    if p.degree() <= 2 {
        return Ok(Some(vec![(a.clone(), p.clone())]));
    }
    let Some(factors) = real_factors(p)? else { return Ok(None) };
    let residue = a.div_mod(&p.derivative()?, p)?;
    let fraction = |factor: Dense| Ok((residue.mul(&factor.derivative()?)?.rem(&factor)?, factor));
    factors.into_iter().map(fraction).gather::<Result<_>>().map(Some)
}

/// All complex roots of a square-free polynomial.
pub fn roots(p: &Dense, x: Symbol) -> Result<Option<Vec<Ex>>> {
    let Some(factors) = real_factors(p)? else {
        return attempt(p.to_ex(x)?.polynomial_roots(x).map(Some));
    };
    let mut roots = Vec::new();
    for factor in factors {
        match factor.degree() {
            1 => roots.push(factor.centre()?),
            _ => roots.extend(quadratic_roots(&factor)?),
        }
    }
    Ok(Some(roots))
}

/// The residues and the poles of `a/p`.
pub fn linear_fractions(a: &Dense, p: &Dense, x: Symbol) -> Result<Option<Vec<(Ex, Ex)>>> {
    let Some(roots) = roots(p, x)? else { return Ok(None) };
    let residue = a.div_mod(&p.derivative()?, p)?;
    roots
        .into_iter()
        .map(|pole| Ok((reduced(residue.at(&pole)?)?, pole)))
        .gather::<Result<_>>()
        .map(Some)
}

/// The residues and the poles of a sum of proper fractions.
pub fn residues(fractions: &[(Dense, Dense)], x: Symbol) -> Result<Option<Vec<(Ex, Ex)>>> {
    let each = fractions.iter().map(|(a, p)| linear_fractions(a, p, x));
    Ok(each.gather::<Result<Option<Vec<_>>>>()?.map(|lists| lists.concat()))
}
