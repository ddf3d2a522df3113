//! The rules of `zeta` for lists of indices and for alternating sums.

use std::fmt;

use crate::compact::Gather;
use crate::functions::common::hooks::enclose;
use crate::functions::common::orders::check_fixed_indices;
use crate::functions::common::parameters::{
    check_lengths, made_exact, positive_indices, sides, write_entries,
};
use crate::kernel::special::{Side, Word};
use crate::{Ex, Info, Number, Output, Result, Symbol, try_expr};

/// Rewrites `zeta({..})`.
pub(super) fn evaluate(indices: &[Ex]) -> Result<Option<Ex>> {
    match indices {
        [] => Ok(Some(Ex::ONE)),
        [index] => try_expr!(zeta(index)).map(Some),
        _ => made_exact(&Ex::list(indices)).map(|m| try_expr!(zeta(m))).transpose(),
    }
}

/// Rewrites `zeta(m, s)`.
pub(super) fn evaluate_alternating(m: &Ex, s: &Ex) -> Result<Option<Ex>> {
    check(m, s)?;
    if s.entries().iter().all(|sign| sign.info(Info::Positive)) {
        return try_expr!(zeta(m)).map(Some);
    }
    match (made_exact(m), made_exact(s)) {
        (Some(m), _) => try_expr!(zeta(m, s)).map(Some),
        (None, s) => s.map(|s| try_expr!(zeta(m, s))).transpose(),
    }
}

fn check(m: &Ex, s: &Ex) -> Result<()> {
    check_lengths("zeta", ["indices", "signs"], m, s)
}

/// Leaves all to the chain rule but a list of indices or signs that varies.
pub(super) fn differentiate(arguments: &[&Ex], symbol: Symbol) -> Result<Option<Ex>> {
    for list in arguments.iter().filter(|argument| argument.as_list().is_some()) {
        check_fixed_indices("zeta", list, symbol)?;
    }
    Ok(None)
}

/// Returns the value of `zeta(m)` or `zeta(m, signs)`, unless it diverges.
pub(super) fn approximate(m: &Ex, signs: Option<&Ex>, digits: u32) -> Result<Option<Number>> {
    signs.map_or(Ok(()), |s| check(m, s))?;
    let all_above = || Some(vec![Side::Above; m.entries().len()]);
    let Some(sides) = signs.map_or_else(all_above, sides) else { return Ok(None) };
    if let ([index], [Side::Below]) = (m.entries(), &sides[..]) {
        return index.as_number().map(|s| single_alternating_sum(s, digits)).transpose();
    }
    let Some(indices) = positive_indices(m) else { return Ok(None) };
    let unit = |&side| Number::from(if side == Side::Above { 1 } else { -1 });
    let units: Vec<_> = sides.iter().map(unit).gather();
    Word::nested_sum(indices.into_iter().zip(&units))?.value(digits)
}

/// A single sum has a value for any complex index.
#[rustfmt::skip::macros(try_expr)]
fn single_alternating_sum(index: &Number, digits: u32) -> Result<Number> {
    let s = index.to_exact()?;
    let value = if s.is_one() { try_expr!(-log(2)) } else { try_expr!((2^(1 - s) - 1)*zeta(s)) };
    value?.to_number(digits)
}

/// Writes the indices, with a line above each whose sum alternates. A sign that is no number is
/// written after them.
pub(super) fn write_latex(m: &Ex, signs: Option<&Ex>, out: &mut Output<'_>) -> fmt::Result {
    let known = signs.and_then(sides);
    out.text(r"\zeta\left(")?;
    write_entries(m.entries(), out, &|position, index, out| match known
        .as_ref()
        .and_then(|sides| sides.get(position))
    {
        Some(Side::Below) => enclose(r"\overline{", index, "}", out),
        _ => out.expression(index),
    })?;
    if let Some(signs) = signs.filter(|_| known.is_none()) {
        out.text(";")?;
        write_entries(signs.entries(), out, &|_, sign, out| out.expression(sign))?;
    }
    out.text(r"\right)")
}
