//! Integrals over the whole real line, and over half of it for an even integrand: polynomials times
//! Gaussians by their moments, and rational functions times waves by Jordan's lemma.

use super::range::{Range, has_imaginary_unit, is_plain, sign_of};
use crate::algebra::simplify::Family;
use crate::analysis::integration::presentation::{closed, opened};
use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::{Quotient, product_of};
use crate::analysis::integration::rational::splitting::residues;
use crate::analysis::integration::search::Found;
use crate::analysis::integration::tools::dense::Dense;
use crate::analysis::integration::tools::groups::groups;
use crate::analysis::integration::tools::kernels::argument_of;
use crate::analysis::integration::transcendental::by_exponentials;
use crate::compact::Gather;
use crate::expr::{Ex, Info, Symbol};
use crate::math::sign;
use crate::try_expr;

#[rustfmt::skip::macros(try_expr)]
pub fn integrate(f: &Ex, x: Symbol, range: &Range) -> Found {
    let ends = [range.lower.as_finite(), range.upper.as_finite()];
    let is_half = matches!(ends, [Some(end), None] | [None, Some(end)] if end.is_zero());
    let is_even = || {
        Ok::<_, crate::Error>(
            closed(&f.subs(x, try_expr!(-x)?)?)?.try_sub(closed(f)?)?.normal()?.is_zero(),
        )
    };
    if !(range.is_whole_line() || (is_half && is_even()?)) {
        return Ok(None);
    }
    let mut total = Ex::ZERO;
    for group in
        groups(&by_exponentials(&opened(f, x)?, x, &[Family::Circular, Family::Hyperbolic])?, x)?
    {
        let exponents =
            group.key.factors().map(|(base, n)| argument_of("exp", base).filter(|_| n.is_one()));
        let Some(exponent) = exponents.sum::<Option<Ex>>().filter(|sum| sum.is_polynomial(x))
        else {
            return Ok(None);
        };
        let (r, exponent) = (group.coefficient.normal()?, Dense::of(&exponent, x)?);
        let value = match exponent.degree() {
            0 | 1 => fourier(&r, &exponent.coefficient(1), x)?,
            2 if r.is_polynomial(x) => gaussian(&Dense::of(&r, x)?, &exponent)?,
            _ => None,
        };
        let Some(value) = value else { return Ok(None) };
        total = total.try_add(value)?;
    }
    if !has_imaginary_unit(f)
        && has_imaginary_unit(&total)
        && f.symbols().iter().all(|&s| Ex::from(s).info(Info::Real))
    {
        total = Some(total.expand()?.real_part()?)
            .filter(|real| is_plain(real) && f.info(Info::Real))
            .unwrap_or(total);
    }
    total.try_div(if is_half { 2 } else { 1 }).map(Some)
}

/// The integral of `p*exp(q)`, where `q` is quadratic.
#[rustfmt::skip::macros(try_expr)]
fn gaussian(p: &Dense, q: &Dense) -> Found {
    let (a, centre) = (q.leading().try_mul(-1)?, q.centre()?);
    if sign_of(&a.real_part()?)? != Some(1) {
        return Ok(None);
    }
    let (p, peak) = (p.shifted(&centre)?, q.at(&centre)?.normal()?);
    let (mut moment, mut sum) = (Ex::ONE, Ex::ZERO);
    for k in (0..=p.degree()).step_by(2) {
        sum = sum.try_add(p.coefficient(k).times(&moment)?)?;
        moment = try_expr!(moment*(k + 1)/(2*a))?;
    }
    try_expr!(sum*exp(peak)*sqrt(Pi)/sqrt(a)).map(Some)
}

/// The integral of `r*exp(rate*x)`, for an imaginary `rate` and an `r` without real poles.
#[rustfmt::skip::macros(try_expr)]
fn fourier(r: &Ex, rate: &Ex, x: Symbol) -> Found {
    let (frequency, quotient) = (try_expr!(-I*rate)?.expand()?, Quotient::of(r, x)?);
    let fall = product_of(&quotient.poles)?.degree() as i64 - quotient.numer.degree() as i64;
    if !frequency.info(Info::Real) || fall < if rate.is_zero() { 2 } else { 1 } {
        return Ok(None);
    }
    let all_poles =
        quotient.poles.iter().map(|pole| (Dense::one(), pole.0.clone())).gather::<Vec<_>>();
    for (_, pole) in residues(&all_poles, x)?.unwrap_or_default() {
        if side_of(&pole)?.is_none() {
            return Ok(None);
        }
    }
    let simple = Weight::with_logarithmic_derivative(rate, x)?.reduce(quotient, x)?.1;
    let Some(poles) = residues(&simple.simple_fractions()?.1, x)? else { return Ok(None) };
    // The path is closed on the side where the wave decays.
    let direction = sign_of(&frequency)?.map_or_else(
        || try_expr!(sign(frequency)),
        |sign| Ok(if sign < 0 { -1 } else { 1 }.into()),
    )?;
    let mut total = Ex::ZERO;
    for (residue, pole) in poles {
        let Some(side) = side_of(&pole)? else { return Ok(None) };
        let (re, im) = (pole.real_part()?, pole.imag_part()?);
        total = try_expr!(total + I*Pi*(side + direction)*residue*exp(rate*re)*exp(-abs(frequency)*abs(im)))?;
    }
    Ok(Some(total))
}

/// 1 above the real axis, and -1 below.
#[rustfmt::skip::macros(try_expr)]
fn side_of(pole: &Ex) -> Found {
    let height = pole.imag_part()?;
    Ok(match sign_of(&height)? {
        Some(0) => None,
        Some(sign) => Some(sign.into()),
        None => (is_plain(&height) && height.info(Info::Real))
            .then(|| try_expr!(sign(height)))
            .transpose()?,
    })
}
