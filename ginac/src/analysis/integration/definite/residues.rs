//! Rational functions: whether they converge, and their integrals by partial fractions.

use super::divergence;
use super::range::{Range, has_imaginary_unit, sign_of};
use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::Quotient;
use crate::analysis::integration::rational::splitting::{real_fractions, residues};
use crate::analysis::integration::search::Found;
use crate::analysis::integration::tools::constants::root;
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::expr::{Ex, Symbol};
use crate::{Extended, Result, try_expr};

/// Fails if `f` has a pole at an end, or falls too slowly towards an infinite one.
pub fn require_convergence(f: &Ex, x: Symbol, piece: &Range) -> Result<()> {
    let (numer, denom) = f.numer_denom()?;
    for end in [&piece.lower, &piece.upper] {
        let diverges = match end.as_finite() {
            Some(point) => {
                denom.subs(x, point)?.is_proved_zero()?
                    && !numer.subs(x, point)?.is_proved_zero()?
            }
            None => !numer.is_zero() && numer.degree(x)? + 2 > denom.degree(x)?,
        };
        if diverges {
            return Err(divergence(end));
        }
    }
    Ok(())
}

/// The integral by partial fractions, if the range is infinite or the poles have no real form.
///
/// Since the integral converges, the terms `log(abs(x))` of the fractions cancel at infinity. So each
/// is left out, and only the angles and the constants remain.
pub fn by_partial_fractions(f: &Ex, x: Symbol, piece: &Range) -> Found {
    let (rational, simple) = Weight::one().reduce(Quotient::of(f, x)?, x)?;
    let (mut real, mut complex) = (Vec::new(), Vec::new());
    for (a, p) in simple.simple_fractions()?.1 {
        match real_fractions(&a, &p)?.filter(|_| !has_imaginary_unit(f)) {
            Some(fractions) => real.extend(fractions),
            None => complex.push((a, p)),
        }
    }
    let is_finite = piece.lower.as_finite().and(piece.upper.as_finite()).is_some();
    if is_finite && (complex.is_empty() || f.symbols().len() > 1 || has_imaginary_unit(f)) {
        return Ok(None);
    }
    let (mut total, mut quadratics) = (Ex::ZERO, Vec::new());
    for (a, p) in real {
        let (a, p) = (a.scale(&Ex::ONE.over(&p.leading())?)?, p.monic()?);
        let gap = reduced(p.at(&p.centre()?)?)?;
        if p.degree() == 2 && sign_of(&gap)? == Some(1) {
            quadratics.push((a, p, gap))
        } else {
            complex.push((a, p))
        }
    }
    let Some(poles) = residues(&complex, x)? else { return Ok(None) };
    for (end, sign) in [(&piece.upper, 1), (&piece.lower, -1)] {
        let mut value = end.as_finite().map_or(Ok(Ex::ZERO), |point| rational.subs(x, point))?;
        for (a, p, gap) in &quadratics {
            value = value.try_add(over_quadratic(a, p, gap, end)?)?;
        }
        for (residue, pole) in &poles {
            let Some(logarithm) = logarithm(pole, end, piece)? else { return Ok(None) };
            value = value.try_add(residue.times(&logarithm)?)?;
        }
        total = total.try_add(value.try_mul(sign)?)?;
    }
    Ok(Some(total))
}

/// The antiderivative of `a/p` at an `end`, for a monic `p` whose least value `gap` is positive.
#[rustfmt::skip::macros(try_expr)]
fn over_quadratic(a: &Dense, p: &Dense, gap: &Ex, end: &Extended) -> Result<Ex> {
    let (centre, width) = (p.centre()?, root(gap, 2)?);
    let width =
        if width.info(crate::Info::Real) { try_expr!(abs(width))? } else { try_expr!(sqrt(gap))? };
    let (slope, height) = (a.coefficient(1), a.at(&centre)?);
    match end {
        Extended::Finite(point) => {
            let value = p.at(point)?;
            try_expr!(slope*log(value)/2 + height*atan((point - centre)/width)/width)
        }
        Extended::NegativeInfinity => try_expr!(-height*Pi/(2*width)),
        _ => try_expr!(height*Pi/(2*width)),
    }
}

/// A logarithm of `end - pole` that is continuous on the piece.
#[rustfmt::skip::macros(try_expr)]
fn logarithm(pole: &Ex, end: &Extended, piece: &Range) -> Found {
    let height = match pole.symbols().is_empty() {
        true => Some(pole.to_number(10)?.imag_part().csgn()),
        false => sign_of(&pole.imag_part()?)?,
    };
    match (end, height) {
        (_, None) => Ok(None),
        (Extended::Finite(point), Some(0)) => {
            let side = sign_of(&piece.inner_point()?.try_sub(pole)?)?;
            side.map(|side| try_expr!(log(side*(point - pole)))).transpose()
        }
        (Extended::Finite(point), _) => try_expr!(log(point - pole)).map(Some),
        (Extended::NegativeInfinity, Some(height)) => try_expr!(-height*I*Pi).map(Some),
        _ => Ok(Some(Ex::ZERO)),
    }
}
