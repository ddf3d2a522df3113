//! What the declarations of the members of [`Family`] share.

use std::fmt;

use super::cuts::Cut;
use super::hooks::{Rewritten, enclose};
use crate::analysis::series::branches::is_negative;
use crate::compact::Gather;
use crate::kernel::special::Family;
use crate::{Error, Ex, Function, Info, Number, Output, Result, SeriesContext};

/// Tells whether a float is the kind of number at which a function has an exact rule.
fn is_short(x: &Number) -> bool {
    let is_moderate = |part: &Number| part.is_zero() || part.log2_abs().abs() < 64.0;
    x.is_exact()
        || x.information_bits() <= 32 && is_moderate(x.parts().0) && is_moderate(x.parts().1)
}

/// The `evalf` hook. At 0 and 1, and at short floats, the exact rules come first: they know the
/// poles, and the zeros that no precision could prove.
pub fn approximate(
    function: Function,
    family: Family,
    arguments: &[&Ex],
    digits: u32,
) -> Result<Option<Number>> {
    /// They cover the guard bits of a float.
    const GUARD_DIGITS: u32 = 8;
    let mut numbers = Vec::new();
    for entry in arguments.iter().flat_map(|argument| argument.entries()) {
        let Some(number) = entry.as_number() else { return Ok(None) };
        numbers.push(number);
    }
    let has_lists = matches!(family, Family::Hypergeometric(_));
    let plain = &arguments[if has_lists { 2 } else { 0 }..];
    let Some(x) = numbers.last().filter(|_| plain.iter().all(|x| x.as_list().is_none())) else {
        return Ok(None);
    };
    if x.is_zero() || x.is_one() || numbers.iter().all(|x| is_short(x)) {
        let exact = |x: &Ex| x.as_number().map_or(Ok(x.clone()), |x| x.to_exact().map(Ex::from));
        let mut exact_arguments = Vec::new();
        for argument in arguments {
            exact_arguments.push(exact(argument)?.map_children(exact)?);
        }
        if let Some(rule) = function.definition().eval
            && let Some(value) = rule(&exact_arguments)?
        {
            return Ok(Some(
                value.to_number(digits.saturating_add(GUARD_DIGITS))?.to_float(digits),
            ));
        }
    }
    family.value(function.name(), &numbers, digits).map(Some)
}

/// The `f64` hook of a function whose routine serves only some orders `n`, and else gives a `value`
/// of NaN.
pub fn or_evalf(value: f64, function: Function, n: f64, x: f64) -> f64 {
    if !value.is_nan() {
        return value;
    }
    let evaluate =
        || function.apply(&[Number::from_f64(n)?.into(), Number::from_f64(x)?.into()])?.to_f64();
    evaluate().unwrap_or(f64::NAN)
}

/// The `conjugate` hook of a function that is real for real parameters, off its `cut`.
pub fn conjugated(function: Function, arguments: &[&Ex], cut: Option<Cut>) -> Rewritten {
    if cut.zip(arguments.last()).is_some_and(|(cut, x)| !cut.is_avoided_by(x)) {
        return Ok(None);
    }
    let conjugates = arguments.iter().map(|x| x.conjugate()).gather::<Result<Vec<_>>>()?;
    function.apply(&conjugates).map(Some)
}

/// The `info` hook of such a function.
pub fn is_real(arguments: &[&Ex], cut: Option<Cut>, flag: Info) -> bool {
    flag == Info::Real
        && arguments.iter().flat_map(|x| x.entries()).all(|x| x.info(Info::Real))
        && cut.zip(arguments.last()).is_none_or(|(cut, x)| cut.is_avoided_by(x))
}

/// The value of a small exact integer.
pub fn integer(n: &Ex) -> Option<i64> {
    n.as_number()?.to_i64().filter(|n| n.unsigned_abs() < 1 << 31)
}

pub fn varies(ex: &Ex, at: SeriesContext<'_>) -> bool {
    ex.contains(&at.variable().into())
}

/// Fails if `x` is not real and tends to a point of a cut, where the limit of `gap` is negative.
/// Taylor's formula would hold on one side only.
pub fn check_off_cut(function: Function, x: &Ex, gap: &Ex, at: SeriesContext<'_>) -> Result<()> {
    let is_kept_on_axis = x.info(Info::Real) || !varies(x, at);
    if is_kept_on_axis || at.options().has_suppress_branch_cut() || !is_negative(gap)? {
        return Ok(());
    }
    Err(Error::invalid_argument(format!(
        "{function} has no series on its branch cut, unless its argument {} is real",
        x.brief()
    )))
}

/// Writes `name_{index}(x)`.
pub fn write_indexed(name: &str, index: &Ex, x: &Ex, out: &mut Output<'_>) -> fmt::Result {
    out.text(name)?;
    enclose("_{", index, "}", out)?;
    enclose(r"\left(", x, r"\right)", out)
}
