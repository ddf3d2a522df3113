//! Print templates such as `"<{left}|{right}>"`, with the braces of Rust's format strings.

use syn::LitStr;

use crate::class::Field;
use crate::support::{alternatives, mistake};

pub enum Piece {
    Text(String),
    /// The field at an index. A bare one is never put in parentheses.
    Field {
        index: usize,
        bare: bool,
    },
}

const BRACES: &str = "write `{{` and `}}` for the braces themselves";

pub fn parse(template: &LitStr, fields: &[Field<'_>]) -> syn::Result<Vec<Piece>> {
    let source = template.value();
    let (mut pieces, mut text, mut rest) = (Vec::new(), String::new(), source.as_str());
    while let Some(at) = rest.find(['{', '}']) {
        text += &rest[..at];
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            text += brace;
            rest = after;
            continue;
        }
        let Some((inside, after)) = after.split_once('}').filter(|_| brace == "{") else {
            return Err(mistake(template, format!("unmatched `{brace}` in the template"), BRACES));
        };
        pieces.push(Piece::Text(std::mem::take(&mut text)));
        pieces.push(placeholder(template, inside, fields)?);
        rest = after;
    }
    pieces.push(Piece::Text(text + rest));
    pieces.retain(|piece| !matches!(piece, Piece::Text(text) if text.is_empty()));
    Ok(pieces)
}

fn placeholder(template: &LitStr, inside: &str, fields: &[Field<'_>]) -> syn::Result<Piece> {
    let (name, style) = inside.split_once(':').map_or((inside, None), |(a, b)| (a, Some(b)));
    let Some(index) = fields.iter().position(|field| field.name == name) else {
        let known: Vec<_> = fields.iter().map(|field| format!("{{{}}}", field.name)).collect();
        let help = match known.as_slice() {
            [] => BRACES.to_owned(),
            _ => format!("write {} for a field; {BRACES}", alternatives(&known)),
        };
        return Err(mistake(template, format!("there is no field `{name}`"), help));
    };
    if let Some(style) = style.filter(|style| *style != "bare") {
        let help = format!("write `{{{name}}}`, or `{{{name}:bare}}` to leave out parentheses");
        return Err(mistake(template, format!("unknown style `{style}`"), help));
    }
    Ok(Piece::Field { index, bare: style.is_some() })
}

/// The template `name({a}, {b})`, or just the name if every field is skipped.
pub fn call(name: &str, fields: &[Field<'_>]) -> Vec<Piece> {
    let mut pieces = vec![Piece::Text(name.to_owned())];
    for index in (0..fields.len()).filter(|&index| !fields[index].options.skip) {
        let separator = if pieces.len() == 1 { "(" } else { ", " };
        pieces.extend([Piece::Text(separator.to_owned()), Piece::Field { index, bare: true }]);
    }
    if pieces.len() > 1 {
        pieces.push(Piece::Text(")".to_owned()));
    }
    pieces
}
