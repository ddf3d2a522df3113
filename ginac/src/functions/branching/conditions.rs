//! Conditions: relations, joined by `and` and `or`.
//!
//! There are no constants for true and false. A joined condition that is decided becomes the member
//! that decides it, such as `2 > 0`. So a call of `and` or `or` is always undecided. A negation is
//! pushed down to the relations, so `not` stays only on a wildcard.

use std::fmt;

use crate::compact::Set;
use crate::expr::{Task, View, as_notation};
use crate::{Ball, Error, Ex, Function, Output, Relation, Result, declare_function};

declare_function! {
    #![builtin]
    #![rust_functions_by_hand]

    pub fn and(conditions..) {
        chain_rule: |_, _, _| Err(Error::invalid_argument("a condition has no derivative")),
        lazy: |count, condition| join(and::FUNCTION, false, count, condition),
        enclosure: |conditions| enclose_joined(conditions, false),
        print_latex: |conditions, out| write_joined(conditions, r" \land ", out),
    }

    pub fn or(conditions..) {
        chain_rule: |_, _, _| Err(Error::invalid_argument("a condition has no derivative")),
        lazy: |count, condition| join(or::FUNCTION, true, count, condition),
        enclosure: |conditions| enclose_joined(conditions, true),
        print_latex: |conditions, out| write_joined(conditions, r" \lor ", out),
    }
}

declare_function! {
    #![builtin]

    /// The opposite condition, in formulas also `!condition`: `not(x < 0)` is `x >= 0`.
    ///
    /// # Panics
    ///
    /// If the argument is no condition.
    pub fn not(condition) {
        eval: negate,
        latex: r"\lnot",
    }
}

/// The condition that both hold, in formulas also `a && b`. There it takes any number of conditions.
///
/// They are read from the left, and those after a false one need no value: `x != 0 && 1/x > 2` is
/// false at 0.
///
/// # Panics
///
/// If an argument is no condition.
#[track_caller]
pub fn and(a: impl Into<Ex>, b: impl Into<Ex>) -> Ex {
    as_notation(|| and::FUNCTION.apply(&[a.into(), b.into()]))
}

/// The condition that at least one holds, in formulas also `a || b`; see [`and()`].
///
/// # Panics
///
/// If an argument is no condition.
#[track_caller]
pub fn or(a: impl Into<Ex>, b: impl Into<Ex>) -> Ex {
    as_notation(|| or::FUNCTION.apply(&[a.into(), b.into()]))
}

/// Tells whether `ex` is a call of `and`, `or` or `not`.
pub(crate) fn is_connective(ex: &Ex) -> bool {
    [and::FUNCTION, or::FUNCTION, not::FUNCTION].into_iter().any(|f| ex.as_call(f).is_some())
}

/// Whether `condition` holds, or `None` if that is not known.
pub(super) fn decide(condition: &Ex) -> Result<Option<bool>> {
    match condition.as_relation() {
        Some((lhs, _, rhs)) if !lhs.is_container() && !rhs.is_container() => condition.truth(),
        None if is_connective(condition) || is_wildcard(condition) => Ok(None),
        _ => Err(no_condition(condition)),
    }
}

/// Tells whether `lhs` and `rhs` are known to stand in this `relation`.
pub(super) fn is_known(lhs: &Ex, relation: Relation, rhs: &Ex) -> Result<bool> {
    Ok(Ex::relation(lhs, relation, rhs).truth()? == Some(true))
}

fn is_wildcard(ex: &Ex) -> bool {
    matches!(ex.view(), View::Wildcard(_))
}

fn no_condition(ex: &Ex) -> Error {
    Error::invalid_argument(format!("{} is not a condition, such as x > 0", ex.brief()))
}

/// Makes a call of `function`, whose value is `decisive` as soon as that of one member is.
fn join(
    function: Function,
    decisive: bool,
    count: usize,
    member: &mut dyn FnMut(usize) -> Result<Ex>,
) -> Result<Ex> {
    let (mut open, mut neutral) = (Vec::new(), None);
    for index in 0..count {
        let condition = member(index)?;
        match decide(&condition)? {
            Some(truth) if truth == decisive => return Ok(condition),
            Some(_) => neutral = Some(condition),
            None => match condition.as_call(function) {
                Some(inner) => open.extend_from_slice(inner),
                None => open.push(condition),
            },
        }
    }
    let mut seen = Set::default();
    open.retain(|condition| seen.insert(condition.clone()));
    match open.as_slice() {
        [] => {
            neutral.ok_or_else(|| Error::invalid_argument(format!("{function} needs a condition")))
        }
        [only] => Ok(only.clone()),
        _ => Ok(function.hold(&open)),
    }
}

/// The truth of joined conditions as 0 or 1, from those of its `members`.
fn enclose_joined(members: &[Ball], decisive: bool) -> Ball {
    let decided = Ball::from(i64::from(decisive));
    members.iter().rev().fold(Ball::from(i64::from(!decisive)), |rest, member| match decisive {
        true => member.select(&rest, &rest, &decided),
        false => member.select(&decided, &decided, &rest),
    })
}

fn negate(condition: &Ex) -> Result<Option<Ex>> {
    if let Some((lhs, relation, rhs)) = condition.as_relation() {
        let opposite = match relation {
            Relation::Equal => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::GreaterOrEqual,
            Relation::LessOrEqual => Relation::Greater,
            Relation::Greater => Relation::LessOrEqual,
            Relation::GreaterOrEqual => Relation::Less,
        };
        return Ok(Some(Ex::relation(lhs, opposite, rhs)));
    }
    if let Some([inner]) = condition.as_call(not::FUNCTION) {
        return Ok(Some(inner.clone()));
    }
    for (function, dual) in [(and::FUNCTION, or::FUNCTION), (or::FUNCTION, and::FUNCTION)] {
        if let Some(members) = condition.as_call(function) {
            let opposite = &mut |index| not::FUNCTION.apply(&members[index..=index]);
            let by_de_morgan = || dual.apply_lazily(members.len(), opposite);
            return Task::new("not", 0).once(condition, by_de_morgan).map(Some);
        }
    }
    if is_wildcard(condition) { Ok(None) } else { Err(no_condition(condition)) }
}

/// Writes a condition in LaTeX, where delimiters set it off.
pub(super) fn write_bare(condition: &Ex, out: &mut Output<'_>) -> fmt::Result {
    match (condition.as_call(and::FUNCTION), condition.as_call(or::FUNCTION)) {
        (Some(members), _) => write_members(members, r" \land ", out),
        (_, Some(members)) => write_members(members, r" \lor ", out),
        _ => out.expression(condition),
    }
}

fn write_joined(members: &[Ex], operator: &str, out: &mut Output<'_>) -> fmt::Result {
    out.text(r"\left(")?;
    write_members(members, operator, out)?;
    out.text(r"\right)")
}

fn write_members(members: &[Ex], operator: &str, out: &mut Output<'_>) -> fmt::Result {
    members.iter().enumerate().try_for_each(|(index, member)| {
        out.text(if index == 0 { "" } else { operator })?;
        out.expression(member)
    })
}
