//! Names and small digits in Unicode.

use super::super::latex::GREEK;
use crate::compact::Gather;
use crate::expr::Function;
use crate::functions;

pub(super) const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
pub(super) const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₋";

/// Writes an integer in the digits and the minus of `alphabet`.
pub(super) fn small(integer: &str, alphabet: &str) -> String {
    let place = |character: char| character.to_digit(10).unwrap_or(10) as usize;
    integer.chars().filter_map(|character| alphabet.chars().nth(place(character))).gather()
}

fn greek(word: &str) -> Option<char> {
    // A symbol `pi` is not the constant, and must not look like it.
    GREEK.iter().find(|entry| entry.0 == word && word != "pi").map(|entry| entry.1)
}

/// Writes Greek words as letters, and the digits at the end of a word as a subscript. Unicode lacks
/// many lowered letters, so other subscripts keep their underscore.
pub(super) fn name(name: &str, latex: Option<&str>) -> String {
    if let Some(letter) = latex.and_then(|latex| greek(latex.strip_prefix('\\')?)) {
        return letter.into();
    }
    if name == "Infinity" {
        return "∞".into();
    }
    let (mut text, mut ends_in_digit) = (String::new(), false);
    for (index, part) in name.split('_').enumerate() {
        let (word, digits) =
            part.split_at(part.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if index > 0 && (!word.is_empty() || digits.is_empty() || text.is_empty()) {
            text.push('_');
        } else if ends_in_digit {
            text.push(',');
        }
        match greek(word) {
            Some(letter) => text.push(letter),
            None => text += word,
        }
        text += &if text.is_empty() { digits.into() } else { small(digits, LOWERED) };
        ends_in_digit = !digits.is_empty();
    }
    text
}

pub(super) fn function(function: Function) -> String {
    for (known, spelling) in [
        (functions::real_part::FUNCTION, "Re"),
        (functions::imag_part::FUNCTION, "Im"),
        (functions::Order::FUNCTION, "O"),
        (functions::beta::FUNCTION, "B"),
        (functions::step::FUNCTION, "step"),
    ] {
        if function == known {
            return spelling.into();
        }
    }
    if function.name() == "atan2" {
        "atan2".into()
    } else {
        name(function.name(), function.latex_name())
    }
}

/// Respells what the built-in tensors and Dirac matrices print.
pub(super) fn tensor(text: &str) -> String {
    match text.split_at(text.find('[').unwrap_or(text.len())) {
        ("eps", _) => "ε".into(),
        ("ONE", label) => format!("𝟙{label}"),
        ("gammaL", label) => format!("γ_L{label}"),
        ("gammaR", label) => format!("γ_R{label}"),
        // The slash goes through the character before it.
        ("\\", _) => "\u{338}".into(),
        (word, label) => name(word, None) + label,
    }
}
