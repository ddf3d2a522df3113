//! Numbers, put together again from the pieces into which Rust's lexer cuts some of them.

use proc_macro2::{Ident, Literal, TokenTree};
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::ast::Formula;
use crate::support::mistake;

const INTEGER_TYPES: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// Reads a number from its first token, which is a literal or the point of `.5`.
pub fn number(input: ParseStream<'_>) -> syn::Result<Formula> {
    let point = input.parse::<Option<Token![.]>>()?;
    let literal: Literal = input.parse()?;
    let (mut text, suffix) = match Lit::new(literal.clone()) {
        // The digits of `.05` count as they are written.
        Lit::Int(int) if point.is_some() => {
            let written = literal.to_string().replace('_', "");
            (written[..written.len() - int.suffix().len()].to_owned(), int.suffix().to_owned())
        }
        Lit::Int(int) => (int.base10_digits().to_owned(), int.suffix().to_owned()),
        Lit::Float(float) => (float.base10_digits().to_owned(), float.suffix().to_owned()),
        _ => return Ok(not_a_number(&literal)),
    };
    if point.is_some() {
        if text.contains(['.', 'x', 'o', 'b']) {
            return Ok(not_a_number(&literal));
        }
        text.insert(0, '.');
    }
    let is_integer = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
    match suffix.as_str() {
        "" if is_integer && input.peek(Token![.]) => text += &detached_exponent(input)?,
        "f32" | "f64" if is_integer => text.push('.'),
        "" | "f32" | "f64" => {}
        _ if is_integer && INTEGER_TYPES.contains(&suffix.as_str()) => {}
        _ => {
            let written = literal.to_string();
            let help = format!("write `{}*{suffix}`", &written[..written.len() - suffix.len()]);
            let problem = "a product needs its `*`";
            return Ok(Formula::Invalid(mistake(literal, problem, help)));
        }
    }
    // Only another procedural macro can make a literal that holds its sign.
    let (negative, digits) = text.strip_prefix('-').map_or((false, &*text), |rest| (true, rest));
    let magnitude =
        digits.parse().map_or_else(|_| Formula::Literal(digits.into()), Formula::Integer);
    Ok(if negative { Formula::Negation(magnitude.into()) } else { magnitude })
}

fn not_a_number(literal: &Literal) -> Formula {
    let help = "write a number such as `2`, `1/3` or `1.5e-3`";
    Formula::Invalid(mistake(literal, "this literal is not a number", help))
}

/// Reads the rest of `1.e3` or `1.E-3`, which to Rust is a field of the integer 1.
fn detached_exponent(input: ParseStream<'_>) -> syn::Result<String> {
    let point: Token![.] = input.parse()?;
    let mut exponent = input.parse::<Option<Ident>>()?.map(|e| e.to_string()).unwrap_or_default();
    if exponent.len() == 1 && (input.peek(Token![+]) || input.peek(Token![-])) {
        exponent += &input.parse::<TokenTree>()?.to_string();
        exponent += &input.parse::<TokenTree>()?.to_string();
    }
    match exponent.strip_prefix(['e', 'E']).map(str::parse::<i128>) {
        Some(Ok(exponent)) => Ok(format!(".e{exponent}")),
        _ => Err(mistake(point, "a number has no fields", "put Rust code in `#(..)`")),
    }
}
