//! Splitting equations with `abs`, `max` and `min` into cases without them.
//!
//! These functions are continuous, so a solution on the boundary between cases is one of a case.

use super::cells::Walls;
use super::numerical::value_of;
use crate::Result;
use crate::algebra::simplify::attempt;
use crate::expr::{Ex, Head, Info, Symbol, View};
use crate::functions::abs;
use crate::functions::branching::{max, min};
use crate::kernel::number::Number;

/// A real boundary, and the values of a call where that is positive and where it is negative.
type Pieces = (Ex, [Ex; 2]);

pub(super) fn pieces_of(call: &Ex) -> Result<Option<Pieces>> {
    Ok(match call.view() {
        View::Compound(Head::Call(f), [g]) if *f == abs::FUNCTION && g.info(Info::Real) => {
            Some((g.clone(), [g.clone(), g.scale(&Number::MINUS_ONE)?]))
        }
        View::Compound(Head::Call(f), [a, rest @ ..])
            if [max::FUNCTION, min::FUNCTION].contains(f) && !rest.is_empty() =>
        {
            let b = f.apply(rest)?;
            let boundary = if *f == max::FUNCTION { a.try_sub(&b)? } else { b.try_sub(a)? };
            Some((boundary, [a.clone(), b]))
        }
        _ => None,
    })
}

/// Returns forms of `ex` with fewer such calls of the `unknowns`, of which it equals one at each point.
/// If it has no such call, there are none.
pub(super) fn cases_of(ex: &Ex, unknowns: &[Symbol]) -> Result<Vec<Ex>> {
    let mut calls = Vec::<(Ex, Pieces)>::new();
    for part in ex.preorder() {
        if let Some(pieces) = pieces_of(&part)?
            && unknowns.iter().any(|&x| part.contains(&x.into()))
            && !calls.iter().any(|call| call.0 == part)
        {
            calls.push((part, pieces));
        }
    }
    let Some((call, (_, values))) = calls.last() else { return Ok(Vec::new()) };
    match attempt(cases_that_occur(ex, &calls))? {
        Some(cases) => Ok(cases),
        None => Ok(vec![ex.subs(call, &values[0])?, ex.subs(call, &values[1])?]),
    }
}

/// Of the `2^n` choices of signs, `n` linear boundaries in one unknown leave only `n + 1`.
fn cases_that_occur(ex: &Ex, calls: &[(Ex, Pieces)]) -> Result<Vec<Ex>> {
    let (mut walls, mut boundaries, mut cases) = (Walls::default(), Vec::new(), Vec::new());
    for (_, (boundary, _)) in calls {
        walls.keep_analytic(boundary)?;
        walls.keep_sign(boundary)?;
        boundaries.push(boundary);
    }
    for point in walls.points(&Ex::list(boundaries).symbols())? {
        let mut case = ex.clone();
        for (call, (boundary, values)) in calls {
            let is_negative =
                value_of(&boundary.subs_all(&point[..])?)?.is_some_and(|v| v.is_negative());
            case = case.subs(call, &values[usize::from(is_negative)])?;
        }
        if !cases.contains(&case) {
            cases.push(case);
        }
    }
    Ok(cases)
}
