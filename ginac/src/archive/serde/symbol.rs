//! A symbol as the key of a map, which formats such as JSON need to be a string.
//!
//! The string is the name, then `:real` or `:positive`, then `:latex=` and the LaTeX name, as far as
//! they apply. Anywhere else a symbol has the document of an expression.

use std::any::type_name;
use std::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::expr::{Domain, Ex, Symbol};

const DOMAINS: [(Domain, &str); 2] = [(Domain::Real, ":real"), (Domain::Positive, ":positive")];
const LATEX: &str = ":latex=";

/// Serde does not tell a value that it is a key. But a format whose keys are strings has a
/// serializer for them, and by custom its name says so, as `MapKeySerializer` does.
fn writes_keys<S: Serializer>(serializer: &S) -> bool {
    let path = type_name::<S>().split('<').next().unwrap_or_default();
    serializer.is_human_readable()
        && path.rsplit(':').next().is_some_and(|name| name.contains("Key"))
}

fn to_key(symbol: Symbol) -> String {
    let mut key = symbol.name().replace('%', "%25").replace(':', "%3A");
    key.extend(DOMAINS.iter().filter(|row| row.0 == symbol.domain()).map(|row| row.1));
    key.extend(symbol.latex_name().into_iter().flat_map(|latex| [LATEX, latex]));
    key
}

fn from_key(key: &str) -> Option<Symbol> {
    let (key, latex) = key.split_once(LATEX).map_or((key, None), |(key, latex)| (key, Some(latex)));
    let with_domain = |&(domain, suffix)| Some((key.strip_suffix::<&str>(suffix)?, domain));
    let (name, domain) = DOMAINS.iter().find_map(with_domain).unwrap_or((key, Domain::Complex));
    if name.contains(':') {
        return None;
    }
    let symbol = Symbol::named_in(&name.replace("%3A", ":").replace("%25", "%"), domain);
    Some(latex.map_or(symbol, |latex| symbol.with_latex(latex)))
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !writes_keys(&serializer) {
            Ex::from(self).serialize(serializer)
        } else if self.is_unique() {
            let problem = "cannot be a key, since its name does not identify it";
            Err(ser::Error::custom(format_args!("the unique symbol {self} {problem}")))
        } else {
            serializer.serialize_str(&to_key(*self))
        }
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Ex", &["version", "nodes", "root"], KeyOrDocument)
    }
}

struct KeyOrDocument;

impl KeyOrDocument {
    fn extract<E: de::Error>(self, ex: &Ex) -> Result<Symbol, E> {
        ex.as_symbol().ok_or_else(|| E::invalid_value(Unexpected::Other(&ex.brief()), &self))
    }
}

impl<'de> Visitor<'de> for KeyOrDocument {
    type Value = Symbol;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a symbol")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Symbol, E> {
        from_key(key).ok_or_else(|| E::invalid_value(Unexpected::Str(key), &self))
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Symbol, A::Error> {
        self.extract(&Ex::deserialize(MapAccessDeserializer::new(fields))?)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, fields: A) -> Result<Symbol, A::Error> {
        self.extract(&Ex::deserialize(SeqAccessDeserializer::new(fields))?)
    }
}
