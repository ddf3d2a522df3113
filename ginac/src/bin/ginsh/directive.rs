//! What may stand in place of a statement, and needs no terminator.

use ginac::Domain;

pub enum Directive {
    /// A terminator on its own.
    Nothing,
    Quit,
    /// Sets the domain of new symbols.
    Symbols(Domain),
    Help(String),
}

const KEYWORDS: [(&str, Directive); 4] = [
    ("quit", Directive::Quit),
    ("exit", Directive::Quit),
    ("real_symbols", Directive::Symbols(Domain::Real)),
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
            let topic = topic.split("//").next().unwrap_or_default();
            return Some((Self::Help(topic.trim().into()), 1 + topic.len()));
        }
        KEYWORDS.into_iter().find_map(|(keyword, directive)| {
            let rest = text.strip_prefix(keyword)?;
            let goes_on = rest.starts_with(|next: char| next.is_alphanumeric() || next == '_');
            (!goes_on).then_some((directive, keyword.len()))
        })
    }
}

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.iter().any(|(keyword, _)| *keyword == name)
}
