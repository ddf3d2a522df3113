//! Reading and writing the indices and arguments of polylogarithms.

use std::fmt;

use crate::compact::Gather;
use crate::kernel::special::Side;
use crate::{Error, Ex, Number, Output, Result};

/// Returns the value of an index that is a whole number, be it exact or a float.
fn index(m: &Ex) -> Option<Number> {
    m.as_number().filter(|m| m.is_whole()).map(Number::floor)
}

/// Returns the entries of `m`, if all are whole numbers of the type `T`.
pub fn indices<T: TryFrom<i64>>(m: &Ex) -> Option<Vec<T>> {
    m.entries().iter().map(|m| T::try_from(index(m)?.to_i64()?).ok()).gather()
}

/// Returns the entries of `m`, if all are positive whole numbers of a size that can be worked with.
pub fn positive_indices(m: &Ex) -> Option<Vec<u32>> {
    indices::<i32>(m)?.into_iter().map(|m| (m > 0).then_some(m as u32)).gather()
}

/// Returns `m` with exact integers for its whole floats, if it has any. `evalf` makes such floats
/// of the indices of a call that has no value.
pub fn made_exact(m: &Ex) -> Option<Ex> {
    let exact = |m: &Ex| indices::<i64>(m).map_or_else(|| m.clone(), |whole| whole[0].into());
    let exact_entry = |m: &Ex| if m.as_number().is_some() { exact(m) } else { m.clone() };
    let new = m.as_list().map_or_else(|| exact_entry(m), |m| Ex::list(m.iter().map(exact_entry)));
    (new != *m).then_some(new)
}

/// Returns the entries of `x`, if all are numbers.
pub fn numbers(x: &Ex) -> Option<Vec<&Number>> {
    x.entries().iter().map(Ex::as_number).gather()
}

/// Returns the signs of the entries of `s`, if all are real numbers. Zero counts as positive.
pub fn sides(s: &Ex) -> Option<Vec<Side>> {
    let side = |s: &Number| if s.is_negative() { Side::Below } else { Side::Above };
    numbers(s)?.into_iter().map(|s| s.is_real().then(|| side(s))).gather()
}

/// Returns 1 or -1, if `x` is exactly that.
pub fn unit(x: &Ex) -> Option<i64> {
    x.as_number()?.to_i64().filter(|x| x.unsigned_abs() == 1)
}

/// Fails unless the two parameters of `function`, which `names` describes, are equally long.
pub fn check_lengths(function: &str, names: [&str; 2], first: &Ex, second: &Ex) -> Result<()> {
    let (m, n) = (first.entries().len(), second.entries().len());
    if m == n {
        return Ok(());
    }
    let [first, second] = names;
    Err(Error::invalid_argument(format!(
        "the lists of {first} and {second} of {function} must have equal lengths, not {m} and {n}"
    )))
}

/// Writes the entries of `list` between commas, each by `write`, which is also given its position.
pub fn write_entries(
    list: &[Ex],
    out: &mut Output<'_>,
    write: &dyn Fn(usize, &Ex, &mut Output<'_>) -> fmt::Result,
) -> fmt::Result {
    list.iter().enumerate().try_for_each(|(position, entry)| {
        out.text(if position == 0 { "" } else { "," })?;
        write(position, entry, out)
    })
}

/// Writes `\mathrm{name}_{indices}(arguments)`.
pub fn write_latex(
    name: &str,
    indices: &[Ex],
    arguments: &Ex,
    out: &mut Output<'_>,
) -> fmt::Result {
    out.text(&format!(r"\mathrm{{{name}}}_{{"))?;
    write_entries(indices, out, &|_, index, out| out.expression(index))?;
    out.text(r"}\left(")?;
    write_entries(arguments.entries(), out, &|_, x, out| out.expression(x))?;
    out.text(r"\right)")
}
