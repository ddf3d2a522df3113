//! `Serialize` and `Deserialize`, through a document that lists the nodes of an archive.
//!
//! The document is flat, so a shared part appears once and depth troubles no format. It has one
//! shape for all formats, and does not need them to describe themselves.

mod symbol;

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::collection::Entry;
use super::{Archive, Property};
use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::analysis::series::Series;
use crate::compact::Gather;
use crate::expr::{Ex, Graph, Slot, SlotType};
use crate::kernel::number::Number;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ex", expecting = "an expression as a version, its nodes and a root")]
struct Document<'a> {
    /// It comes first, so that a later version is refused before its nodes are misread.
    #[serde(deserialize_with = "known_version")]
    version: u32,
    nodes: Vec<Record<'a>>,
    root: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Node")]
struct Record<'a> {
    class: Cow<'a, str>,
    properties: Vec<(Cow<'a, str>, Value<'a>)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Property", rename_all = "lowercase")]
enum Value<'a> {
    Bool(bool),
    Unsigned(u32),
    String(Cow<'a, str>),
    Node(u32),
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format_args!(
            "the expression has version {other}, and only {VERSION} is known"
        ))),
    }
}

impl<'a> Document<'a> {
    /// Lists an archive of one expression.
    fn of(archive: &'a Archive) -> Self {
        let ranks = archive.symbols.ranks(&archive.graph);
        let records = archive.nodes().map(|node| {
            let after_class = node.properties().zip(node.slots()).skip(1);
            let properties = after_class.map(|((name, property), slot)| {
                let value = match property {
                    Property::Bool(truth) => Value::Bool(truth),
                    Property::Unsigned(_) => Value::Unsigned(ranks.value(node, slot)),
                    Property::String(text) => Value::String(text.into()),
                    Property::Node(child) => Value::Node(child.id()),
                };
                (name.into(), value)
            });
            Record { class: node.class().into(), properties: properties.gather() }
        });
        Self { version: VERSION, nodes: records.gather(), root: archive.entries[0].root }
    }

    fn build(self) -> Result<Ex> {
        let mut graph = Graph::default();
        for Record { class, properties } in self.nodes {
            let all = [(Graph::CLASS.into(), Value::String(class))].into_iter().chain(properties);
            let slots = Vec::from_iter(all.map(|(name, value)| {
                let (of, value) = match value {
                    Value::Bool(truth) => (SlotType::Bool, truth.into()),
                    Value::Unsigned(number) => (SlotType::Unsigned, number),
                    Value::String(text) => (SlotType::String, graph.intern(&text)),
                    Value::Node(id) => (SlotType::Node, id),
                };
                Slot { name: graph.intern(&name), of, value }
            }));
            graph.push_node(&slots);
        }
        let entry = Entry { name: graph.intern(""), root: self.root };
        Archive::from_graph(graph, vec![entry])?.get("")
    }
}

impl Serialize for Ex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut archive = Archive::new();
        archive.insert("", self).map_err(ser::Error::custom)?;
        Document::of(&archive).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Ex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::deserialize(deserializer)?.build().map_err(de::Error::custom)
    }
}

/// Types that have the document of the expression that they convert to.
macro_rules! as_expression {
    ($($type:ty, $noun:literal, $extract:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                Ex::from(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let (ex, extract): (_, fn(&Ex) -> _) = (Ex::deserialize(deserializer)?, $extract);
                extract(&ex).ok_or_else(|| {
                    de::Error::invalid_value(de::Unexpected::Other(&ex.brief()), &$noun)
                })
            }
        }
    )*};
}

as_expression! {
    Number, "a number", |ex| ex.as_number().cloned();
    Matrix, "a matrix", |ex| ex.as_matrix().cloned();
    Series, "a series", |ex| ex.downcast_ref().cloned();
}
