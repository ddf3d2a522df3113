//! The function that is given by cases.
//!
//! Its arguments are pairs of a condition and a value, and then the value otherwise. In a call that
//! stays, every condition is undecided.

use std::fmt;

use super::conditions::{decide, write_bare};
use super::{derivative, series};
use crate::expr::as_notation;
use crate::{Ball, Error, Ex, Output, Result, declare_function};

declare_function! {
    #![builtin]
    #![rust_functions_by_hand]

    pub fn piecewise(arguments..) {
        lazy: choose,
        enclosure: enclose,
        chain_rule: derivative::of_piecewise,
        series: series::of_piecewise,
        levels: series::levels_of_piecewise,
        conjugate: |arguments| map_values(arguments, &mut Ex::conjugate),
        real_part: |arguments| map_values(arguments, &mut Ex::real_part),
        imag_part: |arguments| map_values(arguments, &mut Ex::imag_part),
        info: |arguments, flag| cases(arguments).all(|(_, value)| value.info(flag)),
        print_latex: write_cases,
    }
}

/// `value` where `condition` holds, and else `otherwise`.
///
/// In a formula it takes further pairs: `piecewise(x < 0, 0, x < 1, x, 1)` is the value after the
/// first condition that holds. A condition is a relation, or several joined by `&&`, `||` and `!`.
///
/// A branch that is not taken may have a pole, in a formula, in the parser and in every algorithm.
/// The derivative is that of each branch. Where a condition such as `x == 0` only fills a gap in
/// the next branch, the derivative fills its own gap likewise.
///
/// # Panics
///
/// If `condition` is none, or orders numbers that are not real.
///
/// # Examples
///
/// ```
/// use ginac::math::*;
///
/// sym!(x: real);
/// let f = expr!(piecewise(x == 0, 1, (exp(x) - 1)/x));
/// assert_eq!(f.subs(x, 0)?, expr!(1));
/// assert_eq!(f.diff(x)?.subs(x, 0)?, expr!(1/2));
/// assert_eq!(expr!(piecewise(x > 0 && x < 1, log(x), 0)).subs(x, 0)?, expr!(0));
/// # Ok::<(), ginac::Error>(())
/// ```
#[track_caller]
pub fn piecewise(condition: impl Into<Ex>, value: impl Into<Ex>, otherwise: impl Into<Ex>) -> Ex {
    as_notation(|| piecewise::FUNCTION.apply(&[condition.into(), value.into(), otherwise.into()]))
}

/// Each condition comes as its truth, 0 or 1.
fn enclose(arguments: &[Ball]) -> Option<Ball> {
    let (otherwise, cases) = arguments.split_last()?;
    let cases = cases.chunks_exact(2).rev();
    Some(cases.fold(otherwise.clone(), |rest, case| case[0].select(&rest, &rest, &case[1])))
}

/// Each value with its condition; the last has none.
pub(super) fn cases(arguments: &[Ex]) -> impl Iterator<Item = (Option<&Ex>, &Ex)> {
    arguments.chunks(2).map(|case| (case.get(1).map(|_| &case[0]), &case[case.len() - 1]))
}

/// Drops the cases that cannot be taken, and those at the end that change nothing.
fn choose(count: usize, argument: &mut dyn FnMut(usize) -> Result<Ex>) -> Result<Ex> {
    if count.is_multiple_of(2) {
        return Err(Error::invalid_argument(format!(
            "piecewise takes pairs of a condition and a value, and then the value otherwise, \
             not {count} arguments"
        )));
    }
    let (mut kept, mut last) = (Vec::new(), count - 1);
    for index in (0..count - 1).step_by(2) {
        let condition = argument(index)?;
        match decide(&condition)? {
            Some(false) => {}
            Some(true) => {
                last = index + 1;
                break;
            }
            None => kept.extend([condition, argument(index + 1)?]),
        }
    }
    let otherwise = argument(last)?;
    while kept.last() == Some(&otherwise) {
        kept.truncate(kept.len() - 2);
    }
    if kept.is_empty() {
        return Ok(otherwise);
    }
    kept.push(otherwise);
    if let Some((_, value)) = cases(&kept).find(|(_, value)| value.is_container()) {
        let message = format!("the values of piecewise are scalars, and {} is none", value.brief());
        return Err(Error::invalid_argument(message));
    }
    Ok(piecewise::FUNCTION.hold(&kept))
}

/// The arguments with `map` applied to each value.
pub(super) fn with_values(
    arguments: &[Ex],
    map: &mut dyn FnMut(&Ex) -> Result<Ex>,
) -> Result<Vec<Ex>> {
    let mut images = Vec::with_capacity(arguments.len());
    for (condition, value) in cases(arguments) {
        images.extend(condition.cloned());
        images.push(map(value)?);
    }
    Ok(images)
}

fn map_values(arguments: &[Ex], map: &mut dyn FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
    piecewise::FUNCTION.apply(&with_values(arguments, map)?)
}

fn write_cases(arguments: &[Ex], out: &mut Output<'_>) -> fmt::Result {
    out.text(r"\left\{\begin{array}{ll}")?;
    for (condition, value) in cases(arguments) {
        out.expression(value)?;
        if let Some(condition) = condition {
            out.text(r" & \mbox{if } ")?;
            write_bare(condition, out)?;
            out.text(r" \\ ")?;
        }
    }
    out.text(r" & \mbox{otherwise}\end{array}\right.")
}
