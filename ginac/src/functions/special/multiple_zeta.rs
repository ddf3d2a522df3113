//! The rules of `zeta` for lists of indices and for alternating sums.

use crate::{Error, Ex, Info, Number, Result, try_expr};

/// Rewrites `zeta({..})`.
pub(super) fn evaluate(indices: &[Ex]) -> Result<Option<Ex>> {
    match indices {
        [index] => try_expr!(zeta(index)).map(Some),
        _ => Ok(None),
    }
}

/// Rewrites `zeta(m, s)`.
pub(super) fn evaluate_alternating(m: &Ex, s: &Ex) -> Result<Option<Ex>> {
    if m.entries().len() != s.entries().len() {
        return Err(Error::invalid_argument("zeta needs as many signs as indices"));
    }
    let is_plain = s.entries().iter().all(|sign| sign.info(Info::Positive));
    is_plain.then(|| try_expr!(zeta(m))).transpose()
}

/// Returns the value of `zeta(m)` or `zeta(m, signs)`, where that is a single sum.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn approximate(m: &Ex, signs: Option<&Ex>, digits: u32) -> Result<Option<Number>> {
    let ([index], Some([sign])) = (m.entries(), signs.map(Ex::entries)) else { return Ok(None) };
    let Some(index) = index.as_number().filter(|_| sign.info(Info::Negative)) else {
        return Ok(None);
    };
    let s = index.to_exact()?;
    let value = if s.is_one() { try_expr!(-log(2)) } else { try_expr!((2^(1 - s) - 1)*zeta(s)) };
    value?.to_number(digits).map(Some)
}
