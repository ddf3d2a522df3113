//! What can be proved about the zeros of a function that cannot be solved for them.
//!
//! Quadrature does not notice a breakpoint beyond which little of the integral lies, as for
//! `abs(sin(x))*exp(-10*x)`. Bisection with ball arithmetic finds it whatever its weight.

use super::range::Range;
use super::zeros::zeros;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::kernels::{builtin, depends, nested_kernels};
use crate::expr::{Domain, Ex, Flow, Info, Symbol};
use crate::kernel::ball::Ball;
use crate::{Result, budget, try_expr};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scan {
    NoZero,
    Undecided,
    HasZero,
}

/// Looks at each factor of `g`. An infinite range is searched near its start.
#[rustfmt::skip::macros(try_expr)]
pub fn scan(g: &Ex, x: Symbol, range: &Range) -> Result<Scan> {
    const WINDOW: i64 = 256;
    let (a, b, mut outcome) = match (range.lower.as_finite(), range.upper.as_finite()) {
        (Some(a), Some(b)) => (a.clone(), b.clone(), Scan::NoZero),
        (Some(a), None) => (a.clone(), a.try_add(WINDOW)?, Scan::Undecided),
        (None, Some(b)) => (b.try_sub(WINDOW)?, b.clone(), Scan::Undecided),
        (None, None) => ((-WINDOW).into(), WINDOW.into(), Scan::Undecided),
    };
    if leaves_a_zero(g, x, range)? {
        return Ok(Scan::NoZero);
    }
    let window = Range { lower: a.clone().into(), upper: b.clone().into() };
    if outcome == Scan::Undecided {
        for point in attempt(zeros(g, x, &window))?.unwrap_or_default() {
            if attempt(window.holds(&point).map(Some))? == Some(true) {
                return Ok(Scan::HasZero);
            }
        }
    }
    let t = Symbol::named_in("_share", Domain::Real);
    for (base, _) in g.split_coefficient().0.factors().filter(|factor| !factor.1.is_negative()) {
        outcome = outcome.max(bisect(&base.subs(x, try_expr!(a + (b - a)*t)?)?, t)?);
    }
    Ok(outcome)
}

/// Tells whether `g` is monotonic and vanishes at an end, as `x - sin(x)` does from 0 to 1. Bisection
/// cannot settle the parts next to such a zero.
fn leaves_a_zero(g: &Ex, x: Symbol, range: &Range) -> Result<bool> {
    let is_entire =
        |kernel: &Ex| matches!(builtin(kernel), Some(("exp" | "sin" | "cos" | "sinh" | "cosh", _)));
    let has_divisor = g.search(|part| {
        let divides = part.factors().any(|(base, n)| n.is_negative() && depends(base, x));
        if divides { Flow::Stop } else { Flow::Descend }
    });
    if has_divisor || !g.info(Info::Real) || !nested_kernels(g, x).iter().all(is_entire) {
        return Ok(false);
    }
    let mut vanishes = false;
    for end in range.lower.as_finite().into_iter().chain(range.upper.as_finite()) {
        vanishes |= g.subs(x, end)?.is_zero();
    }
    let turns = if vanishes { attempt(zeros(&g.diff(x)?, x, range))? } else { None };
    let Some(turns) = turns else { return Ok(false) };
    for point in turns {
        if attempt(range.holds(&point).map(Some))? != Some(false) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Halves the parts of the range from 0 to 1 on which the sign of `g` is not known.
fn bisect(g: &Ex, t: Symbol) -> Result<Scan> {
    const BITS: u32 = 64;
    const DEEPEST: u32 = 50;
    const MOST_PARTS: usize = 300;
    if g.symbols().iter().any(|symbol| *symbol != t) {
        return Ok(Scan::Undecided);
    }
    // Part `(j, depth)` runs from `j/2^depth` to `(j + 1)/2^depth`.
    let (mut parts, mut first_sign) = (vec![(0_i64, 0_u32)], None);
    for place in 0..MOST_PARTS {
        budget::poll()?;
        let Some(&(j, depth)) = parts.get(place) else { return Ok(Scan::NoZero) };
        let part =
            (Ball::within(1.0_f64.into(), BITS).real_part() + (2 * j + 1)) / (2_i64 << depth);
        let values = attempt(g.enclose_over(&[t], &[part], BITS))?;
        let values = values.filter(|values| values.is_finite() && values.is_real());
        match values.and_then(|values| values.parts()[0].sign()).filter(|sign| *sign != 0) {
            Some(sign) if *first_sign.get_or_insert(sign) != sign => return Ok(Scan::HasZero),
            Some(_) => {}
            None if depth == DEEPEST => break,
            None => parts.extend([(2 * j, depth + 1), (2 * j + 1, depth + 1)]),
        }
    }
    Ok(Scan::Undecided)
}
