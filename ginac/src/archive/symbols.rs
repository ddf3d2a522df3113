//! The symbols of an archive.
//!
//! **Invariant.** Each node of a symbol stands for one symbol for as long as the archive lives, and
//! distinct nodes for distinct symbols. GiNaC knows symbols only by name, so distinct ones are also
//! written under distinct names.

use std::collections::VecDeque;
use std::hash::Hash;

use super::allowance::Allowance;
use super::classes::Core;
use crate::Result;
use crate::compact::{Gather, Map, Set};
use crate::expr::{Graph, Node, NodeWriter, Property, Slot, SlotType, Symbol};
use crate::sort::{sort, sort_by_key};

const NAME: &str = "name";
/// The name of a symbol that is written under another.
const TRUE_NAME: &str = "true_name";
/// GiNaC writes the first, but reads the second.
const LATEX_NAMES: [&str; 2] = ["TeX_name", "TeXname"];
/// Marks a unique symbol. In a file it is the rank among them, so that they keep their order.
const UNIQUE: &str = "unique";
/// What GiNaC calls a symbol that has no name, but for a number.
const ANONYMOUS: &str = "symbol";

/// The symbol of each node that has one.
#[derive(Clone, Default)]
pub(super) struct Symbols(Map<u32, Symbol>);

impl Symbols {
    /// Makes the symbols of a graph that comes from outside.
    pub fn from_graph(graph: &Graph, allowance: &mut Allowance) -> Result<Self> {
        let mut found = Vec::new();
        for node in graph.nodes() {
            if let Some(Core::Symbol(domain)) = Core::named(node.class()) {
                let rank = node.property(UNIQUE).map(|value| match value {
                    Property::Unsigned(rank) => rank,
                    _ => 0,
                });
                found.push((rank, node, domain));
            }
        }
        sort_by_key(&mut found, |(rank, ..)| *rank);

        let (mut symbols, mut taken) = (Self::default(), Set::default());
        let mut spellings = Map::<_, Set<_>>::default();
        for (rank, node, domain) in found {
            let given = node.string(TRUE_NAME).or(node.string(NAME));
            let name = given.map_or_else(|| format!("{ANONYMOUS}{}", node.id()), str::to_owned);
            let latex = LATEX_NAMES.into_iter().find_map(|property| node.string(property));
            // Making a symbol looks through all LaTeX names that its name has.
            let known = spellings.entry(given).or_default();
            known.insert(latex);
            allowance.reserve((name.len() + latex.map_or(0, str::len) + known.len()) as u64)?;
            let dress = |symbol: Symbol| latex.map_or(symbol, |latex| symbol.with_latex(latex));
            let named = dress(Symbol::named_in(&name, domain));
            let is_named = rank.is_none() && given.is_some() && taken.insert(named);
            let symbol = if is_named { named } else { dress(Symbol::unique_in(&name, domain)) };
            symbols.insert(node.id(), symbol);
        }
        Ok(symbols)
    }

    pub fn get(&self, id: u32) -> Option<Symbol> {
        self.0.get(&id).copied()
    }

    pub fn insert(&mut self, id: u32, symbol: Symbol) {
        self.0.insert(id, symbol);
    }

    /// Forgets those of all but the first so many nodes.
    pub fn truncate(&mut self, nodes: u32) {
        self.0.retain(|id, _| *id < nodes);
    }

    pub fn ranks(&self, graph: &Graph) -> Ranks {
        let mut unique: Vec<_> = self.0.iter().filter(|(_, symbol)| symbol.is_unique()).gather();
        sort_by_key(&mut unique, |(_, symbol)| **symbol);
        let by_node = unique.into_iter().map(|(id, _)| *id).zip(0..).gather();
        Ranks { property: graph.find_atom(UNIQUE), by_node }
    }

    /// Pairs the symbols off with those of the same name in `table`, each of which serves once:
    /// first equal ones, then those that are alike in every respect, then the rest in their order.
    pub fn matched(&self, table: &[Symbol]) -> Map<Symbol, Symbol> {
        let sorted = |mut symbols: Vec<Symbol>| {
            sort(&mut symbols);
            symbols.dedup();
            symbols
        };
        let mut pairing = Pairing {
            stored: sorted(self.0.values().copied().gather()),
            offered: sorted(table.to_vec()),
            pairs: Map::default(),
        };
        pairing.by(|symbol| symbol);
        pairing.by(|s| (s.name(), s.domain(), s.latex_name(), s.is_unique()));
        pairing.by(Symbol::name);
        pairing.pairs
    }
}

/// The symbols of an archive and of a table that have no partner yet, in order.
struct Pairing {
    stored: Vec<Symbol>,
    offered: Vec<Symbol>,
    pairs: Map<Symbol, Symbol>,
}

impl Pairing {
    fn by<K: Eq + Hash>(&mut self, key: fn(Symbol) -> K) {
        let mut queues = Map::<K, VecDeque<Symbol>>::default();
        for symbol in self.offered.drain(..) {
            queues.entry(key(symbol)).or_default().push_back(symbol);
        }
        self.stored.retain(|&symbol| {
            let partner = queues.get_mut(&key(symbol)).and_then(VecDeque::pop_front);
            self.pairs.extend(partner.map(|partner| (symbol, partner)));
            partner.is_none()
        });
        self.offered.extend(queues.into_values().flatten());
        sort(&mut self.offered);
    }
}

/// The order of the unique symbols, which is known only once all are inserted.
pub(super) struct Ranks {
    property: Option<u32>,
    by_node: Map<u32, u32>,
}

impl Ranks {
    /// The value that `slot` of `node` has in a file.
    pub fn value(&self, node: Node<'_>, slot: &Slot) -> u32 {
        let is_rank = Some(slot.name) == self.property && slot.of == SlotType::Unsigned;
        is_rank.then(|| self.by_node.get(&node.id())).flatten().copied().unwrap_or(slot.value)
    }
}

/// The symbols that are written, and the names that they have taken.
#[derive(Clone)]
pub(super) struct SymbolIndex {
    pub nodes: Map<Symbol, u32>,
    /// With each name, the last suffix that was tried on it.
    names: Map<Box<str>, u32>,
}

impl SymbolIndex {
    pub fn of(symbols: &Symbols, graph: &Graph) -> Self {
        let names = symbols.0.keys().filter_map(|&id| graph.node(id).string(NAME));
        Self {
            nodes: symbols.0.iter().map(|(id, symbol)| (*symbol, *id)).gather(),
            names: names.map(|name| (name.into(), 1)).gather(),
        }
    }

    /// Takes the name of `symbol` or, if another has it, the first free one of `x_2`, `x_3`, ...
    pub fn take_name(&mut self, symbol: Symbol) -> Box<str> {
        let stem = if symbol.name().is_empty() { ANONYMOUS } else { symbol.name() };
        let mut name = Box::from(stem);
        while self.names.contains_key(&name) {
            let suffix = self.names.entry(stem.into()).or_default();
            *suffix += 1;
            name = format!("{stem}_{suffix}").into();
        }
        self.names.insert(name.clone(), 1);
        name
    }
}

pub(super) fn write(symbol: Symbol, name: &str, node: &mut NodeWriter<'_>) {
    node.string(NAME, name);
    if let Some(latex) = symbol.latex_name() {
        LATEX_NAMES.into_iter().for_each(|property| node.string(property, latex));
    }
    if name != symbol.name() {
        node.string(TRUE_NAME, symbol.name());
    }
    if symbol.is_unique() {
        node.unsigned(UNIQUE, 0);
    }
}
