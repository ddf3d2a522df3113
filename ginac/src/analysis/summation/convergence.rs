//! Whether a series converges whose terms behave as `z^k*k^growth`.

use super::range::Range;
use crate::analysis::integration::shared::{apparent_sign, argument_of, sign_of};
use crate::expr::{Ex, Info, Symbol};
use crate::{Error, Result, try_expr};

/// The sign of `log(abs(z))`.
#[rustfmt::skip::macros(try_expr)]
pub fn sign_of_logarithm(z: &Ex) -> Result<Option<i32>> {
    if z.symbols().is_empty() {
        return sign_of(&try_expr!(z*conjugate(z) - 1)?.expand()?);
    }
    // Factors that are all on one side of the unit circle decide it.
    let (monomial, coefficient) = z.split_coefficient();
    let mut signs = vec![sign_of_logarithm(&coefficient.into())?];
    for (base, n) in monomial.factors() {
        let own = match argument_of("exp", base) {
            Some(u) => sign_of(&u.real_part()?)?,
            None if base.info(Info::Positive) => sign_of(&base.try_sub(1)?.normal()?)?,
            None if base.info(Info::Real) => sign_of(&try_expr!(base^2 - 1)?.simplify()?)?,
            None => None,
        };
        signs.push(own.filter(|_| n.is_real()).map(|sign| sign * n.csgn()));
    }
    signs.retain(|sign| *sign != Some(0));
    match signs.first() {
        None => Ok(Some(0)),
        Some(first @ Some(_)) if signs.iter().all(|sign| sign == first) => Ok(*first),
        _ => sign_of(&try_expr!(z*conjugate(z) - 1)?.normal()?),
    }
}

/// The degree of a rational function at infinity.
pub fn degree_of(r: &Ex, k: Symbol) -> Result<i64> {
    let (above, below) = r.numer_denom()?;
    Ok(above.degree(k)? - below.degree(k)?)
}

/// Fails unless the series is proved to converge. A `z` with parameters is taken not to be 1.
#[rustfmt::skip::macros(try_expr)]
pub fn require(z: &Ex, growth: &Ex, range: &Range) -> Result<()> {
    let unknown = |condition: String| Error::UnknownConvergence { condition: condition.into() };
    let plain = z.try_mul(if apparent_sign(z) < 0 { -1 } else { 1 })?;
    let side =
        sign_of_logarithm(z)?.ok_or_else(|| unknown(format!("abs({}) < 1", plain.brief())))?;
    let excess = growth.try_add(i64::from(z.is_one()))?.real_part()?.expand()?;
    let sign = if side == 0 { sign_of(&excess)? } else { Some(side) };
    let bound = excess.terms().find(|term| term.0.is_one()).map_or(Ex::ZERO, |term| term.1.into());
    match sign {
        Some(-1) => Ok(()),
        Some(_) => Err(range.divergence()),
        None => Err(unknown(format!("{} > {bound}", bound.try_sub(excess)?.brief()))),
    }
}
