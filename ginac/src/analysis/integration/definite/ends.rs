//! The value that an expression approaches at an end of a range, read off its series there.

use super::range::{Range, sign_of};
use crate::analysis::integration::algebraic::radicands;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::kernels::{
    argument_of, depends, nested_kernels, replace_kernels, slope, split_constant,
};
use crate::analysis::integration::transcendental::{Family, by_exponentials};
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::{Extended, Result, try_expr};

/// What an expression does at an end.
pub enum Approach {
    Value(Ex),
    Unbounded,
}

/// Approaches the upper or the lower end from inside. `None` if the outcome is not known.
#[rustfmt::skip::macros(try_expr)]
pub fn approach(ex: &Ex, x: Symbol, range: &Range, is_upper: bool) -> Result<Option<Approach>> {
    let end = if is_upper { &range.upper } else { &range.lower };
    let h = Symbol::named_in("_gap", Domain::Positive);
    let Some(point) = end.as_finite() else {
        let sign = if *end == Extended::Infinity { 1 } else { -1 };
        if let Some(found) = attempt(at_zero(&ex.subs(x, try_expr!(sign/h)?)?, h, 2))? {
            return Ok(Some(found));
        }
        // A function of exponentials has a series in one of them.
        let ex = by_exponentials(ex, x, &[Family::Hyperbolic])?;
        let kernels = nested_kernels(&ex, x);
        let Some(u) = kernels.iter().find_map(|kernel| argument_of("exp", kernel)) else {
            return Ok(None);
        };
        let Some(rate) = slope(u, x)? else { return Ok(None) };
        let Some(own) = sign_of(&rate)? else { return Ok(None) };
        return attempt(at_zero(&ex.subs(x, try_expr!(-sign*own*log(h)/rate)?)?, h, 2));
    };
    let from = |side: i32| attempt(at_zero(&ex.subs(x, try_expr!(point + side*h)?)?, h, 2));
    match range.direction()? {
        Some(direction) => from(if is_upper { -direction } else { direction }),
        None => Ok(match (from(1)?, from(-1)?) {
            (Some(Approach::Value(a)), Some(Approach::Value(b))) if a == b => {
                Some(Approach::Value(a))
            }
            (Some(Approach::Unbounded), Some(Approach::Unbounded)) => Some(Approach::Unbounded),
            _ => None,
        }),
    }
}

/// What `ex` does as the positive `h` goes to zero. It may hold logarithms nested `depth` deep.
#[rustfmt::skip::macros(try_expr)]
fn at_zero(ex: &Ex, h: Symbol, depth: u32) -> Result<Option<Approach>> {
    let roots = radicands(&nested_kernels(ex, h));
    let degree =
        roots.iter().map(|root| root.1).fold(1, |all, n| num_integer::lcm(all, n).min(1000));
    if degree > 24 {
        return Ok(None);
    }
    let series = ex.subs(h, try_expr!(h^degree)?)?.series(h, 0, 1)?;
    for (exponent, coefficient) in series.terms().filter(|term| term.0 <= 0) {
        let coefficient = with_signs_near_zero(coefficient, h)?.expand()?;
        if exponent < 0 && coefficient.seems_to_vanish()? {
            continue;
        } else if exponent < 0 {
            return Ok((!depends(&coefficient, h)
                || coefficient.is_polynomial(try_expr!(log(h))?))
            .then_some(Approach::Unbounded));
        } else if !depends(&coefficient, h) {
            return Ok(Some(Approach::Value(coefficient)));
        } else if depth == 0 {
            return Ok(None);
        }
        let next = Symbol::named_in(&format!("_gap{depth}"), Domain::Positive);
        let outer = coefficient.subs(try_expr!(log(h))?, try_expr!(-1/next)?)?;
        return if depends(&outer, h) { Ok(None) } else { at_zero(&outer, next, depth - 1) };
    }
    Ok(Some(Approach::Value(Ex::ZERO)))
}

/// Decides the factors `csgn(u)` by which a series says on which side of a cut it is.
#[rustfmt::skip::macros(try_expr)]
fn with_signs_near_zero(coefficient: &Ex, h: Symbol) -> Result<Ex> {
    replace_kernels(coefficient, h, &mut |kernel| {
        let Some(u) = argument_of("csgn", kernel) else { return Ok(None) };
        let (constant, varying) = split_constant(u, h)?;
        if varying.info(Info::Positive) {
            return try_expr!(csgn(constant)).map(Some);
        }
        // `csgn` goes by the real part, and by the imaginary one only where that vanishes.
        const TERMS: i64 = 4;
        let series = u.subs(h, try_expr!(h^2)?)?.series(h, 0, 2 * TERMS)?;
        let mut imaginary = None;
        for (_, term) in series.terms() {
            let term = with_signs_near_zero(term, h)?;
            match sign_of(&term.real_part()?)? {
                Some(0) => imaginary = imaginary.or(Some(sign_of(&term.imag_part()?)?)),
                sign => return Ok(sign.filter(|_| !depends(&term, h)).map(Ex::from)),
            }
        }
        let is_imaginary = try_expr!(I*u)?.info(Info::Real) || u.real_part()?.is_zero();
        Ok(imaginary.flatten().filter(|_| is_imaginary).map(Ex::from))
    })
}
