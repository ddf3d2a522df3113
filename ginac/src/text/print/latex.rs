//! Names and numerals in LaTeX.

use std::fmt::{self, Write};

use crate::expr::{Ex, Format, Function, Head, Symbol, View};

/// The Greek letters that TeX has a command for.
#[rustfmt::skip]
pub(super) const GREEK: [(&str, char); 40] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ϵ'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'),
    ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("varpi", 'ϖ'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'), ("varsigma", 'ς'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'ϕ'), ("varphi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// The functions that TeX has a command for.
const OPERATORS: [&str; 16] = [
    "arg", "cos", "cosh", "cot", "coth", "csc", "exp", "ln", "log", "max", "min", "sec", "sin",
    "sinh", "tan", "tanh",
];

/// Keeps a [word](is_word) apart from the factors beside it.
pub(super) const THIN_SPACE: &str = r"\,";
const WORD_FONT: &str = r"\mathit";

/// Tells whether a symbol is set as several letters, which could pass for a product.
pub(super) fn is_word(symbol: Symbol) -> bool {
    if symbol.latex_name().is_none() && is_letter(symbol.name()) {
        return false;
    }
    let mut text = String::new();
    self::symbol(&mut text, symbol).is_ok() && text.starts_with(WORD_FONT)
}

fn is_letter(word: &str) -> bool {
    matches!(word.as_bytes(), [byte] if byte.is_ascii_alphabetic())
}

pub(super) fn symbol(out: &mut dyn Write, symbol: Symbol) -> fmt::Result {
    match symbol.latex_name() {
        Some(given) => out.write_str(given),
        None if is_letter(symbol.name()) => out.write_str(symbol.name()),
        None => name(out, symbol.name(), WORD_FONT),
    }
}

pub(super) fn function(out: &mut dyn Write, function: Function) -> fmt::Result {
    match function.latex_name() {
        Some(given) => out.write_str(given),
        None if OPERATORS.contains(&function.name()) => write!(out, "\\{function}"),
        None => name(out, function.name(), r"\operatorname"),
    }
}

/// Writes a name, with what follows an underscore, or else its last digits, as a subscript.
fn name(out: &mut dyn Write, name: &str, font: &str) -> fmt::Result {
    let (stem, subscript) = name.split_once('_').unwrap_or_else(|| {
        name.split_at(name.trim_end_matches(|last: char| last.is_ascii_digit()).len())
    });
    if stem.is_empty() || subscript.split('_').any(str::is_empty) {
        return word(out, name, font);
    }
    word(out, stem, font)?;
    for (index, part) in subscript.split('_').enumerate() {
        out.write_str(if index == 0 { "_{" } else { "," })?;
        word(out, part, r"\mathrm")?;
    }
    out.write_char('}')
}

/// Writes a Greek letter by its command, and a word of several letters in `font`.
fn word(out: &mut dyn Write, word: &str, font: &str) -> fmt::Result {
    if is_letter(word) || (!word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())) {
        return out.write_str(word);
    }
    let is_spelled = |&&(name, letter): &&(&str, char)| word == name || word.chars().eq([letter]);
    if let Some((name, _)) = GREEK.iter().find(is_spelled) {
        return write!(out, "\\{name}");
    }
    write!(out, "{font}{{")?;
    word.chars().try_for_each(|character| escaped(out, character))?;
    out.write_char('}')
}

fn escaped(out: &mut dyn Write, character: char) -> fmt::Result {
    match character {
        '_' | '#' | '$' | '%' | '&' | '{' | '}' => write!(out, "\\{character}"),
        '\\' => out.write_str(r"{\backslash}"),
        '^' => out.write_str(r"{\wedge}"),
        '~' => out.write_str(r"{\sim}"),
        'µ' => out.write_str(r"{\mu}"),
        _ if character.is_whitespace() || character.is_control() => out.write_str(r"\ "),
        _ if character.is_ascii() => out.write_char(character),
        _ => match GREEK.iter().find(|entry| entry.1 == character) {
            Some((name, _)) => write!(out, "{{\\{name}}}"),
            None => write!(out, r"\textit{{{character}}}"),
        },
    }
}

/// Writes an unsigned integer or float.
pub(super) fn numeral(out: &mut dyn Write, text: &str) -> fmt::Result {
    match text.split_once('E') {
        Some((mantissa, exponent)) => write!(out, r"{mantissa} \cdot 10^{{{exponent}}}"),
        None => out.write_str(text),
    }
}

/// Tells whether `base` needs braces before an exponent, lest it get two superscripts.
pub(super) fn may_have_superscript(base: &Ex) -> bool {
    let is_raised = |latex: &str| latex.contains(['^', '\'']);
    match base.view() {
        View::Symbol(symbol) => symbol.latex_name().is_some_and(is_raised),
        View::Constant(constant) => is_raised(constant.latex_name()),
        View::Compound(Head::Call(function), _) => function.printer(Format::Latex).is_some(),
        View::Compound(head, _) => matches!(head, Head::Object(_)),
        _ => false,
    }
}
