//! The check of an answer by differentiation.
//!
//! The methods use identities that hold for all complex values, so this is a net beneath them. If the
//! derivative does not cancel against the integrand as a rational function of its kernels, the two
//! are compared as numbers: on both halves of the real axis, where the cuts are, and off it.

use super::presentation::opened;
use super::search::attempt;
use super::tools::kernels::size;
use crate::algebra::solve::AlgebraicNumber;
use crate::expr::{Domain, Ex, Flow, Symbol};
use crate::kernel::poly::modular::Random;
use crate::{Number, Result};

/// The variable's values in units of 1/101. They lie on both sides of 1 and of the multiples of `Pi/2`.
const ABSCISSAS: [(i64, i64); 8] =
    [(37, 0), (-131, 0), (263, 0), (-59, 0), (409, 0), (-557, 0), (83, 71), (-149, -113)];
const DIGITS: u32 = 14;
/// A larger derivative is compared at three points.
const LARGEST_SAMPLED_FULLY: usize = 2000;

pub(super) fn is_antiderivative(integral: &Ex, f: &Ex, x: Symbol) -> Result<bool> {
    /// A larger difference takes longer to bring over one denominator than to evaluate.
    const LARGEST_CANCELLED: usize = 150;
    let derivative = integral.diff(x)?;
    let difference = derivative.try_sub(f)?;
    let cancels = || {
        attempt(opened(&difference, x).and_then(|ex| ex.normal()).map(Some))
            .map(|rest| rest.is_some_and(|rest| rest.is_zero()))
    };
    let is_small =
        size(&difference) <= LARGEST_CANCELLED && super::presentation::is_modest(&difference);
    if difference.is_zero() || (is_small && cancels()?) {
        return Ok(true);
    }
    match agree(&with_numerical_roots(&derivative)?, f, x)? {
        Some(verdict) => Ok(verdict),
        None => cancels(),
    }
}

/// Evaluates each `RootOf` once, with digits to spare, where each point would refine it anew.
fn with_numerical_roots(ex: &Ex) -> Result<Ex> {
    let mut roots = Vec::new();
    ex.search(|part| {
        if part.downcast_ref::<AlgebraicNumber>().is_some() && !roots.contains(part) {
            roots.push(part.clone());
        }
        Flow::Descend
    });
    let mut ex = ex.clone();
    for root in roots {
        ex = ex.subs(&root, root.evalf_digits(5 * DIGITS)?)?;
    }
    Ok(ex)
}

/// Whether `a` and `b` agree at all points where both have values; `None` if those are too few.
fn agree(a: &Ex, b: &Ex, x: Symbol) -> Result<Option<bool>> {
    let mut symbols = Ex::list([a, b]).symbols();
    symbols.retain(|symbol| *symbol != x);
    let (mut random, mut agreements) = (Random::new(0), 0);
    let enough = if size(a) > LARGEST_SAMPLED_FULLY { 3 } else { ABSCISSAS.len() };
    for (round, (re, im)) in ABSCISSAS.into_iter().enumerate() {
        if agreements == enough || (im != 0 && x.domain() != Domain::Complex) {
            continue;
        }
        let re = if x.domain() == Domain::Positive { re.abs() } else { re };
        let mut point =
            vec![(x, Number::complex(Number::ratio(re, 101)?, Number::ratio(im, 101)?))];
        for &symbol in &symbols {
            let is_negative =
                round >= 2 && symbol.domain() != Domain::Positive && random.below(2) == 1;
            let magnitude = Number::ratio(40 + random.below(260), 103)?;
            point.push((symbol, if is_negative { -magnitude } else { magnitude }));
        }
        let value = |ex: &Ex| {
            attempt(ex.subs_all(point.clone()).and_then(|ex| ex.to_number(DIGITS)).map(Some))
        };
        if let Some(b) = value(b)?
            && let Some(a) = value(a)?
        {
            let gap = a.try_sub(&b)?;
            if !gap.is_zero() && gap.log2_abs() > b.log2_abs() - 33.0 {
                return Ok(Some(false));
            }
            agreements += 1;
        }
    }
    Ok((agreements >= 2).then_some(true))
}
