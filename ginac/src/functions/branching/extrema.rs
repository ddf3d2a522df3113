//! The greatest and the least of some real values.

use super::conditions::is_known;
use super::{derivative, series};
use crate::expr::as_notation;
use crate::sort::sort;
use crate::{Ball, Error, Ex, Function, Info, Relation, Result, declare_function};

/// Each function, and the relation in which its value stands to the other arguments.
const MAX: (Function, Relation) = (max::FUNCTION, Relation::Greater);
const MIN: (Function, Relation) = (min::FUNCTION, Relation::Less);

declare_function! {
    #![builtin]
    #![rust_functions_by_hand]

    pub fn max(values..) {
        eval: |values| evaluate(max::FUNCTION, Relation::GreaterOrEqual, values),
        enclosure: |values| enclose(values, true),
        chain_rule: |values, _, diff| derivative::of_extremum(MAX, values, diff).map(Some),
        series: |values, _| series::of_extremum(MAX, values),
        info: |values, flag| match flag {
            Info::Real => true,
            Info::Positive | Info::Nonnegative => values.iter().any(|value| value.info(flag)),
            _ => values.iter().all(|value| value.info(flag)),
        },
        latex: r"\max",
    }

    pub fn min(values..) {
        eval: |values| evaluate(min::FUNCTION, Relation::LessOrEqual, values),
        enclosure: |values| enclose(values, false),
        chain_rule: |values, _, diff| derivative::of_extremum(MIN, values, diff).map(Some),
        series: |values, _| series::of_extremum(MIN, values),
        info: |values, flag| match flag {
            Info::Real => true,
            Info::Negative => values.iter().any(|value| value.info(flag)),
            _ => values.iter().all(|value| value.info(flag)),
        },
        latex: r"\min",
    }
}

/// The greater of two real values. In a formula it takes one value or more.
///
/// A value that is known not to exceed another is dropped. Where two are equal, the derivative is
/// the mean of theirs.
///
/// # Panics
///
/// If an argument is a number that is not real, or no scalar.
///
/// # Examples
///
/// ```
/// use ginac::math::*;
///
/// sym!(x: real);
/// assert_eq!(expr!(max(x, 3, Pi, x - 1)), max(x, expr!(Pi)));
/// assert_eq!(expr!(max(x, 0)^2).diff(x)?.subs(x, 3)?, expr!(6));
/// # Ok::<(), ginac::Error>(())
/// ```
#[track_caller]
pub fn max(a: impl Into<Ex>, b: impl Into<Ex>) -> Ex {
    as_notation(|| max::FUNCTION.apply(&[a.into(), b.into()]))
}

/// The lesser of two real values; see [`max()`].
///
/// # Panics
///
/// If an argument is a number that is not real, or no scalar.
#[track_caller]
pub fn min(a: impl Into<Ex>, b: impl Into<Ex>) -> Ex {
    as_notation(|| min::FUNCTION.apply(&[a.into(), b.into()]))
}

/// Flattens and sorts the `arguments`, and drops each that another one `beats`.
fn evaluate(function: Function, beats: Relation, arguments: &[Ex]) -> Result<Ex> {
    /// Among more values than this, only the constants are compared with each other.
    const FEW: usize = 16;
    let mut values = Vec::with_capacity(arguments.len());
    for argument in arguments {
        if argument.is_container() || argument.as_number().is_some_and(|n| !n.is_real()) {
            let message = format!("{function} takes real values, and {} is none", argument.brief());
            return Err(Error::invalid_argument(message));
        }
        values.extend_from_slice(
            argument.as_call(function).unwrap_or(std::slice::from_ref(argument)),
        );
    }
    sort(&mut values);
    values.dedup();
    let are_few = values.len() <= FEW;
    let (compared, mut others): (Vec<_>, Vec<_>) =
        values.into_iter().partition(|value| are_few || value.symbol_bits() == 0);
    let mut kept: Vec<Ex> = Vec::new();
    'values: for value in compared {
        for index in (0..kept.len()).rev() {
            if is_known(&kept[index], beats, &value)? {
                continue 'values;
            } else if is_known(&value, beats, &kept[index])? {
                drop(kept.remove(index));
            }
        }
        kept.push(value);
    }
    kept.append(&mut others);
    sort(&mut kept);
    match kept.as_slice() {
        [] => Err(Error::invalid_argument(format!("{function} needs a value"))),
        [only] => Ok(only.clone()),
        _ => Ok(function.hold(&kept)),
    }
}

/// Numbers that are not real have no order, and so no extremum.
fn enclose(values: &[Ball], is_max: bool) -> Ball {
    let extremum = values.iter().cloned().reduce(|a, b| match is_max {
        true => (&a - &b).select(&b, &a, &a),
        false => (&a - &b).select(&a, &a, &b),
    });
    extremum.filter(|_| values.iter().all(Ball::is_real)).unwrap_or_else(Ball::unknown)
}
