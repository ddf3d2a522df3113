//! The node of a number.
//!
//! An exact real is `p` or `p/q`, and an exact complex number `3+4i`. A float is `s m e`, for
//! `s * m * 2^e`. A letter in front tells which parts are floats: `R` a real, `C` both, `H` the
//! imaginary part, `J` the real part. Each float adds a property with its decimal digits.

use std::f64::consts::LOG10_2;

use crate::compact::Gather;
use crate::expr::{NodeReader, NodeWriter};
use crate::kernel::number::{Float, Number, check_digits, stored_bits};
use crate::{Error, Limit, Result};

const TEXT: &str = "number";
const DIGITS: &str = "digits";

pub(super) fn write(number: &Number, node: &mut NodeWriter<'_>) -> Result<()> {
    let (re, im) = number.parts();
    let (a, b) = (spell(re)?, spell(im)?);
    let text = match (re.is_exact(), im.is_exact()) {
        (true, true) if im.is_zero() => a,
        (true, true) if re.is_zero() => format!("{b}i"),
        (true, true) => format!("{a}{}{b}i", if im.is_positive() { "+" } else { "" }),
        (false, true) if im.is_zero() => format!("R{a}"),
        (false, true) => format!("J{a} {b}"),
        (true, false) => format!("H{a} {b}"),
        (false, false) => format!("C{a} {b}"),
    };
    node.string(TEXT, &text);
    [re, im].into_iter().filter_map(Number::digits).for_each(|n| node.unsigned(DIGITS, n));
    Ok(())
}

/// Spells a real number; the mantissa of a float at its full width, as GiNaC does.
fn spell(real: &Number) -> Result<String> {
    let Some(digits) = real.digits() else { return Ok(real.to_string()) };
    let bits = stored_bits(digits);
    let float = real.to_complex(bits).re;
    float.check_range()?;
    let point = if float.is_zero() { 0 } else { i64::from(bits) - float.exponent() };
    let sign = if float.is_negative() { -1 } else { 1 };
    Ok(format!("{sign} {} {}", Number::from(float.abs().to_fixed(point)), -point))
}

pub(super) fn read(node: &mut NodeReader<'_>) -> Result<Number> {
    let text = node.string(TEXT)?;
    let outcome = match text.split_at_checked(1) {
        Some((letter @ ("R" | "C" | "H" | "J"), fields)) => read_floats(letter, fields, node),
        _ => read_plain(text),
    };
    outcome.map_err(|error| match error {
        Error::Limit(_) | Error::Archive { .. } => error,
        _ => node.malformed(format_args!("holds `{text:.40}`, which is no number")),
    })
}

/// [`read`] puts the text and the node into the message.
fn misspelt() -> Error {
    Error::invalid_argument("not a number")
}

fn read_floats(letter: &str, fields: &str, node: &mut NodeReader<'_>) -> Result<Number> {
    let fields: Vec<_> = fields.splitn(7, ' ').gather();
    let (re, im) = match (letter, fields.as_slice()) {
        ("R", &[s, m, e]) => (read_float([s, m, e], node)?, Number::ZERO),
        ("C", &[s, m, e, t, n, f]) => (read_float([s, m, e], node)?, read_float([t, n, f], node)?),
        ("H", &[q, s, m, e]) => (read_real(q)?, read_float([s, m, e], node)?),
        ("J", &[s, m, e, q]) => (read_float([s, m, e], node)?, read_real(q)?),
        _ => return Err(misspelt()),
    };
    Ok(Number::complex(re, im))
}

fn read_float([sign, mantissa, exponent]: [&str; 3], node: &mut NodeReader<'_>) -> Result<Number> {
    let mantissa = Number::from_radix(mantissa, 10)?.to_bigint().ok_or_else(misspelt)?;
    let exponent = read_real(exponent)?;
    if !exponent.is_integer() || !matches!(sign, "1" | "-1") {
        return Err(misspelt());
    }
    let exponent = exponent.to_i64().ok_or(Error::Limit(Limit::FloatExponent))?;
    let digits = if node.has(DIGITS) { node.unsigned(DIGITS)? } else { digits_of(mantissa.bits()) };
    check_digits(digits)?;
    node.reserve((stored_bits(digits) / 8).into())?;
    let float = Float::from(&mantissa).scale(exponent).negate_if(sign == "-1");
    Number::from_float(float, digits).within_limits()
}

/// The precision of a float of GiNaC's, which only the width of its mantissa tells.
fn digits_of(width: u64) -> u32 {
    let digits = (width.saturating_sub(1) as f64 * LOG10_2) as u32;
    match width {
        // Short, single and double floats.
        17 | 24 | 53 => digits,
        ..=64 => Number::DEFAULT_DIGITS,
        _ => digits,
    }
}

/// Reads an exact number, or one of the spellings that GiNaC reads but never writes.
fn read_plain(text: &str) -> Result<Number> {
    if let Some(pair) = text.strip_prefix("#C(").and_then(|rest| rest.strip_suffix(')')) {
        let (re, im) = pair.split_once(' ').ok_or_else(misspelt)?;
        return Ok(Number::complex(read_real(re)?, read_real(im)?));
    }
    let Some(parts) = text.strip_suffix('i') else { return read_real(text) };
    let mut signs = parts.rmatch_indices(['+', '-']).map(|(at, _)| at);
    match signs.find(|&at| at > 0 && !parts[..at].ends_with(['e', 'E'])) {
        Some(at) => Ok(Number::complex(read_real(&parts[..at])?, read_real(&parts[at..])?)),
        None => Ok(Number::complex(0, read_real(parts)?)),
    }
}

fn read_real(text: &str) -> Result<Number> {
    let radixes = [("#x", 16), ("#o", 8), ("#b", 2)].into_iter();
    let mut prefixed = radixes.filter_map(|(prefix, n)| Some((text.strip_prefix(prefix)?, n)));
    let (text, radix) = prefixed.next().unwrap_or((text, 10));
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let magnitude = match unsigned.split_once('/') {
        Some((p, q)) => {
            Number::ratio(Number::from_radix(p, radix)?, Number::from_radix(q, radix)?)?
        }
        None if radix == 10 => Number::from_literal(unsigned, Number::DEFAULT_DIGITS)?,
        None => Number::from_radix(unsigned, radix)?,
    };
    Ok(if text.starts_with('-') { -magnitude } else { magnitude })
}
