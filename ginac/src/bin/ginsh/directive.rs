//! What may stand in place of a statement, and needs no terminator.

use ginac::Domain;

#[derive(Clone)]
pub enum Directive {
    /// A terminator on its own.
    Nothing,
    Quit,
    /// Sets the domain of new symbols.
    Symbols(Domain),
    Help(String),
    /// A line for the shell of the system.
    Escape(String),
}

static KEYWORDS: [(&str, Directive); 5] = [
    ("quit", Directive::Quit),
    ("exit", Directive::Quit),
    ("real_symbols", Directive::Symbols(Domain::Real)),
    ("positive_symbols", Directive::Symbols(Domain::Positive)),
    ("complex_symbols", Directive::Symbols(Domain::Complex)),
];

impl Directive {
    /// Returns the directive with which `text` starts, and its length in bytes.
    pub fn at_start_of(text: &str) -> Option<(Self, usize)> {
        if text.starts_with([';', ':']) {
            return Some((Self::Nothing, 1));
        }
        if let Some(rest) = text.strip_prefix('?') {
            let topic = rest.split(['\n', '\r', ';', ':']).next().unwrap_or_default();
            let topic =
                topic.split_once("//").filter(|cut| !cut.0.is_empty()).map_or(topic, |cut| cut.0);
            return Some((Self::Help(topic.trim().into()), 1 + topic.len()));
        }
        if let Some(rest) = text.strip_prefix('!').filter(|rest| !rest.starts_with('=')) {
            let line = rest.split(['\n', '\r']).next().unwrap_or_default();
            return Some((Self::Escape(line.into()), 1 + line.len()));
        }
        // Most statements start otherwise by their second byte, and are spared any comparison of words.
        let second = text.as_bytes().get(1);
        let (keyword, directive) = KEYWORDS.iter().find(|(keyword, _)| {
            keyword.as_bytes().get(1) == second
                && text.strip_prefix(keyword).is_some_and(|rest| !rest.starts_with(is_in_name))
        })?;
        Some((directive.clone(), keyword.len()))
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.iter().map(|(keyword, _)| *keyword)
}
