//! Definite integrals.
//!
//! The range is cut at the `breakpoints` of the integrand, so that it is analytic on each piece. A
//! piece is then one of the integrals that `mellin` or `whole_line` know, or has an antiderivative.
//! That has breakpoints of its own, where it may jump, and is approached from both sides at each.
//!
//! If a breakpoint may have been missed, the value stands only if quadrature confirms it. If a `scan`
//! shows that one was, only the `reductions` are left.

mod breakpoints;
mod ends;
mod mellin;
mod polynomial;
mod range;
mod reductions;
mod residues;
mod scan;
mod values;
mod whole_line;
mod zeros;

use breakpoints::Breakpoints;
use ends::{Approach, approach};
pub(super) use polynomial::of_polynomial;
use range::Range;
pub use range::{has_imaginary_unit, sign_of};

use super::presentation::closed;
use super::search::{Found, attempt};
use super::tools::kernels::{builtin, is_rational, replace_kernels};
use super::{antiderivative, locally_constant};
use crate::expr::{Domain, Ex, Symbol};
use crate::{Error, Extended, Integral, Number, Result, budget, try_expr};

#[rustfmt::skip::macros(try_expr)]
pub(super) fn integrate(f: &Ex, x: Symbol, lower: &Extended, upper: &Extended) -> Found {
    if lower == upper && lower.as_finite().is_some() {
        return Ok(Some(Ex::ZERO));
    }
    // The symbols in the limits run along the real axis, as the variable does.
    let ends = Ex::list(lower.as_finite().into_iter().chain(upper.as_finite()));
    let mut symbols = ends.symbols();
    symbols.retain(|symbol| symbol.domain() == Domain::Complex);
    let renamed = Vec::from_iter(symbols.iter().map(|&own| (own, stand_in(own, Domain::Real))));
    let real = |end: &Extended| match end {
        Extended::Finite(value) => value.subs_all(renamed.clone()).map(Extended::Finite),
        _ => Ok(end.clone()),
    };
    let (lower, upper) = (real(lower)?, real(upper)?);
    let t = Symbol::named_in("_along", Domain::Real);
    let f = f.subs(x, t)?.subs_all(renamed.clone())?;
    let is_complex = |end: &Extended| end.as_finite().is_some_and(range::is_complex);
    let value = match (lower.as_finite(), upper.as_finite()) {
        (Some(a), Some(b)) if is_complex(&lower) || is_complex(&upper) => {
            let along = f.subs(t, try_expr!(a + (b - a)*t)?)?.times(&b.try_sub(a)?)?;
            over(&along, t, &Range { lower: 0.into(), upper: 1.into() })
        }
        _ if is_complex(&lower) || is_complex(&upper) || lower == upper => {
            return Err(Error::invalid_argument(format!(
                "there is no path of integration from {lower} to {upper}"
            )));
        }
        _ => for_either_sign(&f, t, &Range { lower, upper }),
    };
    let Some(value) = value.map_err(|error| with_own_names(error, &renamed))? else {
        return Ok(None);
    };
    values::shortened(&value)?
        .subs_all(renamed.into_iter().map(|(own, real)| (real, own)))
        .map(Some)
}

/// Names the caller's symbols in an error, in the place of their stand-ins.
fn with_own_names(mut error: Error, renamed: &[(Symbol, Symbol)]) -> Error {
    if let Error::UnknownSign { term: text } | Error::Divergent { place: text } = &mut error {
        for (own, real) in renamed {
            *text = text.replace(&real.to_string(), &own.to_string()).into();
        }
    }
    error
}

fn stand_in(symbol: Symbol, domain: Domain) -> Symbol {
    Symbol::named_in(
        &format!("_{}{}", symbol.name(), if symbol.is_unique() { symbol.id() } else { 0 }),
        domain,
    )
}

/// Where the sign of one real parameter is what is missing, both are tried.
fn for_either_sign(f: &Ex, x: Symbol, range: &Range) -> Found {
    const MOST_PARAMETERS: usize = 3;
    let outcome = over(f, x, range);
    let ends = Ex::list(range.lower.as_finite().into_iter().chain(range.upper.as_finite()));
    let mut parameters = match &outcome {
        Err(Error::UnknownSign { .. }) => Ex::list([&ends, f]).symbols(),
        Ok(None) => ends.symbols(),
        _ => return outcome,
    };
    parameters.retain(|symbol| *symbol != x && symbol.domain() == Domain::Real);
    parameters.truncate(MOST_PARAMETERS);
    for r in parameters {
        if let Some(value) = attempt(reductions::by_sign(r, f, x, range))? {
            return Ok(Some(value));
        }
    }
    outcome
}

fn over(f: &Ex, x: Symbol, range: &Range) -> Found {
    if range.direction()? == Some(-1) {
        return over(f, x, &range.reversed())?.map(|value| value.try_mul(-1)).transpose();
    }
    let breakpoints = Breakpoints::of(f, x, range)?;
    if !breakpoints.is_complete {
        match reductions::by_periods(f, x, range) {
            Ok(None) | Err(Error::UnknownSign { .. }) if !breakpoints.has_missed_one => {}
            outcome => return outcome,
        }
    }
    let (mut total, mut is_certain) = (Ex::ZERO, breakpoints.is_complete);
    for piece in range.cut_at(&breakpoints.inside) {
        budget::poll()?;
        let Some(value) = over_piece(&resolved(f, x, &piece)?, x, &piece, &mut is_certain)? else {
            return Ok(None);
        };
        total = total.try_add(value)?;
    }
    Ok((is_certain || is_confirmed(&total, f, x, range)?).then_some(total))
}

/// Chooses the branch that `abs`, `piecewise` and their relatives have on a piece.
fn resolved(f: &Ex, x: Symbol, piece: &Range) -> Result<Ex> {
    let inside = piece.inner_point()?;
    replace_kernels(f, x, &mut |kernel| {
        if let Some(u) = locally_constant::switch_of(kernel) {
            let u_here = resolved(u, x, piece)?;
            let Some(sign) = sign_of(&u_here.subs(x, &inside)?)? else { return Ok(None) };
            return resolved(&locally_constant::with_sign(kernel, x, u, &sign.into())?, x, piece)
                .map(Some);
        }
        let Some((name @ ("floor" | "ceil" | "min" | "max" | "piecewise"), arguments)) =
            builtin(kernel)
        else {
            return Ok(None);
        };
        if name == "piecewise" {
            for branch in arguments.chunks(2) {
                let [condition, value] = branch else {
                    return resolved(&branch[0], x, piece).map(Some);
                };
                match condition.subs(x, &inside)?.truth()? {
                    Some(true) => return resolved(value, x, piece).map(Some),
                    Some(false) => {}
                    None => break,
                }
            }
            return Ok(None);
        }
        let value = kernel.subs(x, &inside)?;
        for argument in arguments.iter().filter(|_| matches!(name, "min" | "max")) {
            if argument.subs(x, &inside)? == value {
                return resolved(argument, x, piece).map(Some);
            }
        }
        Ok(Some(value)
            .filter(|value| value.as_number().is_some() && matches!(name, "floor" | "ceil")))
    })
}

/// The integral over a range inside which `f` is analytic.
fn over_piece(f: &Ex, x: Symbol, piece: &Range, is_certain: &mut bool) -> Found {
    if is_rational(f, x) {
        residues::require_convergence(f, x, piece)?;
        if let Some(value) = attempt(residues::by_partial_fractions(f, x, piece))? {
            return Ok(Some(value));
        }
    } else if let Some(value) = known_integral(f, x, piece)? {
        return Ok(Some(value));
    }
    let Some(integral) = antiderivative(f, x)? else {
        return match is_odd_about_the_middle(f, x, piece)? {
            true => Ok(Some(Ex::ZERO)),
            false => require_small_at_the_ends(f, x, piece).map(|()| None),
        };
    };
    let jumps = Breakpoints::of(&integral, x, piece)?;
    if jumps.has_missed_one {
        return Ok(None);
    }
    *is_certain &= jumps.is_complete;
    let mut total = Ex::ZERO;
    for part in piece.cut_at(&jumps.inside) {
        for (end, sign) in [(&part.upper, 1), (&part.lower, -1)] {
            let value =
                match end.as_finite().map(|point| jumps.continuous_value(&integral, x, point)) {
                    Some(Ok(None)) | None => approach(&integral, x, &part, sign > 0)?,
                    Some(value) => value?.map(Approach::Value),
                };
            match value {
                Some(Approach::Value(value)) => total = total.try_add(value.try_mul(sign)?)?,
                Some(_) => return Err(divergence(end)),
                None => return Ok(None),
            }
        }
    }
    Ok(Some(total))
}

fn known_integral(f: &Ex, x: Symbol, piece: &Range) -> Found {
    for method in [mellin::integrate, whole_line::integrate] {
        match method(f, x, piece) {
            outcome @ (Ok(Some(_)) | Err(Error::Divergent { .. })) => return outcome,
            Err(error) if error.is_interruption() => return Err(error),
            _ => {}
        }
    }
    Ok(None)
}

fn divergence(place: &Extended) -> Error {
    Error::Divergent { place: place.to_ex().brief() }
}

/// Fails if `f` is seen to be as large as `1/x` at an end.
fn require_small_at_the_ends(f: &Ex, x: Symbol, piece: &Range) -> Result<()> {
    for (end, is_upper) in [(&piece.upper, true), (&piece.lower, false)] {
        let distance = Ex::from(x).try_sub(end.as_finite().unwrap_or(&Ex::ZERO))?;
        match attempt(approach(&f.times(&distance)?, x, piece, is_upper))? {
            Some(Approach::Value(value)) if !value.is_nonzero() => {}
            Some(Approach::Oscillating) => {}
            Some(_) if piece.direction()?.is_some() => return Err(divergence(end)),
            _ => {}
        }
    }
    Ok(())
}

/// Tells whether the two halves of a finite range cancel, and `f` is bounded at the ends.
#[rustfmt::skip::macros(try_expr)]
fn is_odd_about_the_middle(f: &Ex, x: Symbol, piece: &Range) -> Result<bool> {
    let (Some(a), Some(b)) = (piece.lower.as_finite(), piece.upper.as_finite()) else {
        return Ok(false);
    };
    let is_odd =
        closed(&f.subs(x, try_expr!(a + b - x)?)?)?.try_add(closed(f)?)?.normal()?.is_zero();
    Ok(is_odd && Breakpoints::of(f, x, piece)?.continuous_value(f, x, a)?.is_some())
}

/// Tells whether quadrature gives the same number.
fn is_confirmed(value: &Ex, f: &Ex, x: Symbol, range: &Range) -> Result<bool> {
    const DIGITS: u32 = 12;
    let integral = Ex::from(Integral::over(x, range.lower.clone(), range.upper.clone(), f));
    let number = |ex: &Ex| attempt(ex.numerical_value(DIGITS));
    let Some(claimed) = number(value)? else { return Ok(false) };
    let Some(measured) = number(&integral)? else { return Ok(false) };
    let gap: Number = claimed.try_sub(&measured)?;
    Ok(gap.is_zero() || gap.log2_abs() < measured.log2_abs() - 30.0)
}
