//! Numbers from text, in subquadratic time.

use std::str::FromStr;

use num_bigint::BigInt;

use crate::budget::stoppable;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::Number;
use crate::kernel::number::float::Float;
use crate::kernel::number::natural::long::from_digits;
use crate::kernel::number::precision::{check_digits, stored_bits};

impl Number {
    /// Reads an unsigned integer of any length, or a decimal float such as `1.5`, `.5`, `5.` or
    /// `1.5E+3`. A float has `digits` digits, or as many as are written if those are more.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for any other text, or a float of 0 digits; [`Error::Limit`] if
    /// the length, the precision or the exponent is too large.
    pub fn from_literal(text: &str, digits: u32) -> Result<Self> {
        if is_decimal(text) {
            return Self::from_radix(text, 10);
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        // The zero in `5.0` only marks a float, and claims no precision.
        let fraction = if fraction == "0" && !whole.is_empty() { "" } else { fraction };
        let written = [whole, fraction].concat();
        if !is_decimal(&written) || !is_decimal(split_sign(exponent).1) {
            return Err(not_a_number(text));
        }
        check_digits(digits)?;
        let significant = written.trim_start_matches('0');
        Limit::Digits.check(significant.len() as u64)?;
        let digits = digits.max(significant.len() as u32);
        if significant.is_empty() {
            return Ok(Self::from_float(Float::ZERO, digits));
        }
        let exponent = exponent.parse().unwrap_or(i64::MAX).saturating_sub(fraction.len() as i64);
        Limit::FloatExponent.check(exponent.unsigned_abs())?;
        let value = stoppable(|| {
            let mantissa = BigInt::from(from_digits(significant.as_bytes(), 10));
            Ok(Float::from_decimal(&mantissa, exponent, stored_bits(digits)))
        })?;
        Self::from_float(value, digits).within_limits()
    }

    /// Reads an unsigned integer in a base from 2 to 36.
    pub(crate) fn from_radix(text: &str, radix: u32) -> Result<Self> {
        if !(2..=36).contains(&radix) || text.is_empty() || !text.chars().all(|c| c.is_digit(radix))
        {
            return Err(not_a_number(text));
        }
        if let Ok(word) = i64::from_str_radix(text, radix) {
            return Ok(word.into());
        }
        let text = text.trim_start_matches('0');
        Limit::NumberBits.check(((text.len() - 1) as f64 * f64::from(radix).log2()) as u64)?;
        stoppable(|| Self::from(from_digits(text.as_bytes(), radix)).within_limits())
    }
}

/// Reads what [`Number`] prints: a literal or a quotient `p/q` with an optional sign, or a complex
/// number such as `1/2 - 2*I/3`. Floats have at least [`Number::DEFAULT_DIGITS`] digits.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        // The sign between the parts is the last that follows neither nothing nor an `E`.
        let between = text
            .rmatch_indices(['+', '-'])
            .map(|(at, _)| at)
            .find(|&at| at > 0 && !text[..at].ends_with(['e', 'E']) && text[at..].contains('I'));
        let number = match between.map(|at| text.split_at(at)) {
            Some((re, im)) if !re.contains('I') => {
                read_term(re).and_then(|re| Ok(re + read_term(im)?))
            }
            _ => read_term(text),
        };
        number.map_err(|error| match error {
            Error::InvalidArgument { .. } => not_a_number(text),
            error => error,
        })
    }
}

/// Reads `[sign] factor [/ literal] [*I]`, where the factor is `literal`, `I` or `literal*I`.
fn read_term(text: &str) -> Result<Number> {
    let literal = |text: &str| Number::from_literal(text.trim(), Number::DEFAULT_DIGITS);
    let factor = |text: &str| match text.trim() {
        "I" => Ok(Number::i()),
        text => match text.strip_suffix("*I") {
            Some(multiple) => Ok(literal(multiple)? * Number::i()),
            None => literal(text),
        },
    };
    let (negative, text) = split_sign(text);
    let value = match text.split_once('/') {
        Some((numer, denom)) => match denom.strip_suffix("*I") {
            Some(denom) => literal(numer)?.try_div(&literal(denom)?)? * Number::i(),
            None => factor(numer)?.try_div(&literal(denom)?)?,
        },
        None => factor(text)?,
    };
    Ok(if negative { -value } else { value })
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn not_a_number(text: &str) -> Error {
    Error::invalid_argument(format!("`{text:.40}` is not a number"))
}
