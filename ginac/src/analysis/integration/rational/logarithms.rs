//! The integral of a proper fraction `a/p` whose denominator is irreducible.
//!
//! The residue at a root of `p` is the value there of `r = a/p'` modulo `p`. Roots with the same
//! residue share one logarithm, so the answer needs only the field of the residues (Lazard, Rioboo
//! and Trager). If that is quadratic, `r = u + s` with `s^2 = d`, and the two logarithms are those of
//! `g ± sqrt(d)*h` with `g = s*h` modulo `p`. Half of Euclid's algorithm finds `g` and `h` without
//! leaving the field of the coefficients. For a negative `d`, Rioboo's method turns the pair into
//! arctangents of polynomials, which have no jumps.
//!
//! **Reference.** M. Bronstein, "Symbolic Integration I", 2nd ed., 2005, sections 2.5 and 2.8.

use super::splitting::{linear_fractions, real_fractions};
use crate::analysis::integration::search::Found;
use crate::analysis::integration::tools::constants::{apparent_sign, arc, root};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::expr::{Ex, Symbol};
use crate::{Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
pub fn integrate(a: &Dense, p: &Dense, x: Symbol) -> Found {
    if p.degree() <= 2 {
        return of_low_degree(a, p, x).map(Some);
    }
    let residue = a.div_mod(&p.derivative()?, p)?;
    if residue.degree() == 0 {
        let (residue, p) = (residue.leading(), p.to_ex(x)?);
        return try_expr!(residue*log(p)).map(Some);
    }
    if let Some(integral) = with_quadratic_residues(&residue, p, x)? {
        return Ok(Some(integral));
    }
    if let Some(fractions) = real_fractions(a, p)? {
        return fractions.iter().map(|(a, p)| of_low_degree(a, p, x)).sum::<Result<_>>().map(Some);
    }
    let Some(fractions) = linear_fractions(a, p, x)? else { return Ok(None) };
    let terms = fractions.iter().map(|(residue, pole)| try_expr!(residue*log(x - pole)));
    terms.sum::<Result<_>>().map(Some)
}

#[rustfmt::skip::macros(try_expr)]
fn of_low_degree(a: &Dense, p: &Dense, x: Symbol) -> Result<Ex> {
    let slope = p.derivative()?;
    let (multiple, rest) = a.div_rem(&slope)?;
    let (multiple, rest, argument) = (multiple.leading(), rest.leading(), p.to_ex(x)?);
    let logarithm = try_expr!(multiple*log(argument))?;
    if rest.is_zero() {
        return Ok(logarithm);
    }
    let [c, b, a] = [0, 1, 2].map(|degree| p.coefficient(degree));
    let angle = arc(&slope.to_ex(x)?, &reduced(try_expr!(4*a*c - b^2)?)?)?;
    try_expr!(logarithm + 2*rest*angle)
}

#[rustfmt::skip::macros(try_expr)]
fn with_quadratic_residues(r: &Dense, p: &Dense, x: Symbol) -> Found {
    if p.degree() % 2 == 1 {
        return Ok(None);
    }
    let square = r.mul(r)?.rem(p)?;
    let u = reduced(square.coefficient(r.degree()).over(&r.leading())?.try_div(2)?)?;
    let s = r.sub(&Dense::new(vec![u.clone()])?)?;
    let d = s.mul(&s)?.rem(p)?;
    if d.degree() > 0 || d.is_zero() {
        return Ok(None);
    }
    let (d, (g, h)) = (d.leading(), s.euclid(p, p.degree() / 2)?);
    let whole = p.to_ex(x)?;
    if apparent_sign(&d) > 0 {
        let (w, g, h) = (root(&d, 2)?, g.to_ex(x)?, h.to_ex(x)?);
        let (below, above) = (try_expr!(g - w*h)?.expand()?, try_expr!(g + w*h)?.expand()?);
        return try_expr!(u*log(whole) + w*log(below) - w*log(above)).map(Some);
    }
    let square = reduced(try_expr!(-d)?)?;
    let w = root(&square, 2)?;
    let angle = continuous_arctangent(g, h, (&square, &w), x)?;
    try_expr!(u*log(whole) - 2*w*angle).map(Some)
}

/// A sum of arctangents of polynomials with the derivative of `atan(g/(w*h))`, where `w^2 = square`.
#[rustfmt::skip::macros(try_expr)]
fn continuous_arctangent(
    mut g: Dense,
    mut h: Dense,
    (square, w): (&Ex, &Ex),
    x: Symbol,
) -> Result<Ex> {
    let mut terms = Vec::new();
    loop {
        let (quotient, rest) = g.div_rem(&h)?;
        if rest.is_zero() {
            let quotient = quotient.to_ex(x)?;
            return terms.iter().sum::<Ex>().try_add(try_expr!(atan(quotient/w))?);
        }
        // With `h*d - g*c = 1`, the angles of `g/(w*h)` and `d/(w*c)` differ by that of a polynomial.
        let (common, d) = h.euclid(&g, 0)?;
        let c = h.mul(&d)?.sub(&common)?.quo(&g)?;
        let step = g.mul(&d)?.add(&h.mul(&c)?.scale(square)?)?.quo(&common)?.to_ex(x)?;
        terms.push(try_expr!(atan(step/w))?);
        if c.is_zero() {
            return Ok(terms.iter().sum());
        }
        (g, h) = (d, c);
    }
}
