//! Numbers, put together again from the pieces into which Rust's lexer cuts some of them.

use ginac::{Ex, Number};
use proc_macro2::TokenTree;

use super::Parsed;
use super::cursor::Cursor;
use crate::expansion::Mistake;

const INTEGER_TYPES: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// Reads a number from its first token, which is a literal or the point of `.5`.
pub fn number(cursor: &mut Cursor) -> Parsed<Ex> {
    let start = cursor.position;
    let mut text = String::from(if cursor.eat(".") { "0." } else { "" });
    text.extend(cursor.take().map(|literal| literal.to_string().replace('_', "")));
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        text += &detached_exponent(cursor);
    }
    let tokens = cursor.since(start);
    let not_a_number = || {
        let help = "write a number such as `2`, `1/3` or `1.5e-3`";
        Mistake::new(&tokens, "this is not a number", help)
    };
    if ["0x", "0o", "0b"].iter().any(|prefix| text.starts_with(prefix)) {
        let radix = [("0x", 16), ("0o", 8)].iter().find(|own| text.starts_with(own.0));
        let digits = INTEGER_TYPES.iter().find_map(|suffix| text.strip_suffix(suffix));
        let digits = &digits.unwrap_or(&text).as_bytes()[2..];
        let integer = ginac::BigInt::parse_bytes(digits, radix.map_or(2, |own| own.1));
        return integer.map(Ex::from).ok_or_else(not_a_number);
    }
    let (digits, suffix) = text.split_at(length_of_decimal(&text));
    let is_integer = !digits.contains(['.', 'e', 'E']);
    let digits = match suffix {
        _ if digits.is_empty() || digits == "0." && !suffix.is_empty() => Err(not_a_number())?,
        "f32" | "f64" if is_integer => format!("{digits}."),
        "" | "f32" | "f64" => digits.into(),
        _ if is_integer && INTEGER_TYPES.contains(&suffix) => digits.into(),
        _ => {
            let help = format!("write `{digits}*{suffix}`");
            return Err(Mistake::new(tokens, "a product needs its `*`", help));
        }
    };
    // Only another procedural macro can make a literal that holds its sign.
    let magnitude = Number::from_literal(digits.trim_start_matches('-'), Number::DEFAULT_DIGITS);
    let magnitude = Ex::from(magnitude.map_err(|error| Mistake::plain(&tokens, error))?);
    Ok(if digits.starts_with('-') { -magnitude } else { magnitude })
}

/// The length of the digits, the point and the exponent at the start of `text`.
fn length_of_decimal(text: &str) -> usize {
    let after_mantissa = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".-".contains(c));
    let exponent = after_mantissa
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.trim_start_matches(['+', '-']))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let rest = exponent
        .map_or(after_mantissa, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    text.len() - rest.len()
}

/// Reads the rest of `1.e3` or `1.E-3`, which to Rust is a field of the integer 1.
fn detached_exponent(cursor: &mut Cursor) -> String {
    let start = cursor.position;
    if cursor.eat(".")
        && let Some(TokenTree::Ident(name)) = cursor.take()
    {
        let mut exponent = name.to_string();
        if exponent.len() == 1 && (cursor.is_at("+") || cursor.is_at("-")) {
            exponent.extend([cursor.take(), cursor.take()].iter().flatten().map(|t| t.to_string()));
        }
        if exponent.strip_prefix(['e', 'E']).is_some_and(|rest| rest.parse::<i128>().is_ok()) {
            return format!(".{exponent}");
        }
    }
    cursor.position = start;
    String::new()
}
