//! Turning an expression into nodes, in the normal form that GiNaC expects.
//!
//! **Cost.** A shared node of the expression is visited once, and a node equal to an earlier one is
//! found by its properties. So equal expressions give equal bytes, whatever they share.

use std::any::Any;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::bytes::MOST_ATOMS;
use super::classes::{self, Core, RELATIONS};
use super::symbols::{self, SymbolIndex};
use super::{Archive, NodeWriter, number};
use crate::compact::Map;
use crate::expr::{
    Constant, Destination, Ex, Graph, Head, Memo, Object, Slot, Symbol, View, with_stack,
};
use crate::kernel::number::Number;
use crate::{ArchiveFault, Result};

/// Marks a constant of the user's that has the name of a built-in one.
pub(super) const USER_CONSTANT: &str = "user";

/// Where an archive has what. It can be made again from the archive at any time.
#[derive(Clone)]
pub(super) struct Index {
    /// The nodes that may be shared, by their properties.
    nodes: HashTable<u32>,
    visited: Memo<u32>,
    /// Numbers with the precision of each part, which their equality ignores.
    numbers: Map<(Number, [Option<u32>; 2]), u32>,
    symbols: SymbolIndex,
    /// The names of the constants that the current insertion has added.
    pub new_constants: Vec<&'static str>,
}

impl Index {
    pub fn of(archive: &Archive) -> Self {
        let mut index = Self {
            nodes: HashTable::new(),
            visited: Memo::default(),
            numbers: Map::default(),
            symbols: SymbolIndex::of(&archive.symbols, &archive.graph),
            new_constants: Vec::new(),
        };
        for node in archive.nodes() {
            if index.find(&archive.graph, node.slots()).is_none() {
                index.share(&archive.graph, node.id());
            }
        }
        index
    }

    fn find(&self, graph: &Graph, slots: &[Slot]) -> Option<u32> {
        self.nodes.find(FxBuildHasher.hash_one(slots), |&id| graph.slots(id) == slots).copied()
    }

    fn share(&mut self, graph: &Graph, id: u32) {
        let hash = |&id: &u32| FxBuildHasher.hash_one(graph.slots(id));
        self.nodes.insert_unique(hash(&id), id, hash);
    }
}

pub(super) struct Writer<'a> {
    archive: &'a mut Archive,
    index: &'a mut Index,
}

impl Destination for Writer<'_> {
    fn atom(&mut self, text: &str) -> u32 {
        self.archive.graph.intern(text)
    }

    fn expression(&mut self, ex: &Ex) -> Result<u32> {
        // An object may archive expressions that are not its operands, and so not in its height.
        let work = |this: &mut Self| with_stack(|| this.visit(ex));
        Memo::once_in(self, |this| &mut this.index.visited, ex, work)
    }

    fn node(&mut self, slots: &[Slot], shared: bool) -> u32 {
        let graph = &mut self.archive.graph;
        if !shared {
            return graph.push_node(slots);
        }
        self.index.find(graph, slots).unwrap_or_else(|| {
            let id = graph.push_node(slots);
            self.index.share(graph, id);
            id
        })
    }
}

impl Writer<'_> {
    /// Adds the nodes of `ex`, and returns its own.
    pub fn write(archive: &mut Archive, index: &mut Index, ex: &Ex) -> Result<u32> {
        let root = Writer { archive, index }.expression(ex)?;
        if archive.atoms().len() >= MOST_ATOMS {
            return Err(ArchiveFault::Oversized.because("an archive holds at most 2^29 strings"));
        }
        Ok(root)
    }

    fn core(
        &mut self,
        class: Core,
        fill: impl FnOnce(&mut NodeWriter<'_>) -> Result<()>,
    ) -> Result<u32> {
        let mut node = NodeWriter::new(self, class.name());
        fill(&mut node)?;
        Ok(node.finish(true))
    }

    fn visit(&mut self, ex: &Ex) -> Result<u32> {
        match ex.view() {
            View::Number(number) => self.number(number),
            View::Symbol(symbol) => Ok(self.symbol(symbol)),
            View::Constant(constant) => self.constant(constant),
            View::Wildcard(label) => self.core(Core::Wildcard, |node| {
                node.unsigned("label", label);
                Ok(())
            }),
            View::Sum(sum) => {
                let terms = sum.terms().iter().map(|term| (&term.monomial, &term.coefficient));
                self.pairs(Core::Add, terms, sum.constant())
            }
            View::Monomial([lone]) => self.power(&lone.base, &Ex::from(&lone.exponent)),
            View::Monomial(_) | View::Scaled(..) => {
                let (term, coefficient) = ex.split_coefficient();
                self.pairs(Core::Mul, term.factors(), coefficient)
            }
            View::Compound(head, operands) => self.compound(head, operands),
        }
    }

    fn number(&mut self, number: &Number) -> Result<u32> {
        let (re, im) = number.parts();
        let key = (number.clone(), [re.digits(), im.digits()]);
        if let Some(&id) = self.index.numbers.get(&key) {
            return Ok(id);
        }
        let id = self.core(Core::Numeric, |node| number::write(number, node))?;
        self.index.numbers.insert(key, id);
        Ok(id)
    }

    fn symbol(&mut self, symbol: Symbol) -> u32 {
        if let Some(&id) = self.index.symbols.nodes.get(&symbol) {
            return id;
        }
        let name = self.index.symbols.take_name(symbol);
        let mut node = NodeWriter::new(self, Core::Symbol(symbol.domain()).name());
        symbols::write(symbol, &name, &mut node);
        let id = node.finish(false);
        self.index.symbols.nodes.insert(symbol, id);
        self.archive.symbols.insert(id, symbol);
        id
    }

    fn constant(&mut self, constant: Constant) -> Result<u32> {
        let (name, built_in) = (constant.name(), Constant::built_in(constant.name()));
        if built_in != Some(constant) {
            let first = *self.archive.constants.entry(name).or_insert_with(|| {
                self.index.new_constants.push(name);
                constant
            });
            if first != constant {
                let message = format!("two distinct constants named `{name}` cannot be archived");
                return Err(ArchiveFault::NotArchivable.because(message));
            }
        }
        self.core(Core::Constant, |node| {
            node.string("name", name);
            if built_in.is_some_and(|built_in| built_in != constant) {
                node.boolean(USER_CONSTANT, true);
            }
            Ok(())
        })
    }

    fn pairs<'e>(
        &mut self,
        class: Core,
        pairs: impl Iterator<Item = (&'e Ex, &'e Number)>,
        overall: &Number,
    ) -> Result<u32> {
        self.core(class, |node| {
            for (rest, coefficient) in pairs {
                node.expression("rest", rest)?;
                node.expression("coeff", &coefficient.into())?;
            }
            node.expression("overall_coeff", &overall.into())
        })
    }

    fn power(&mut self, base: &Ex, exponent: &Ex) -> Result<u32> {
        self.core(Core::Power, |node| {
            node.expression("basis", base)?;
            node.expression("exponent", exponent)
        })
    }

    fn compound(&mut self, head: &Head, operands: &[Ex]) -> Result<u32> {
        let sequence = |node: &mut NodeWriter<'_>| node.expressions("seq", operands);
        match head {
            Head::Power => self.power(&operands[0], &operands[1]),
            Head::Call(function) => self.core(Core::Function, |node| {
                sequence(node)?;
                node.function(*function, operands.len())
            }),
            Head::Derivative(function, parameters) => self.core(Core::Derivative, |node| {
                sequence(node)?;
                node.function(*function, operands.len())?;
                parameters.iter().try_for_each(|&parameter| node.count("param", parameter))
            }),
            Head::NoncommutativeProduct => self.core(Core::NoncommutativeMul, sequence),
            Head::List => self.core(Core::List, sequence),
            Head::Relation(relation) => self.core(Core::Relational, |node| {
                node.expression("lh", &operands[0])?;
                node.expression("rh", &operands[1])?;
                node.count("op", RELATIONS.iter().take_while(|other| *other != relation).count())
            }),
            Head::Object(object) => self.object(&**object),
        }
    }

    /// Refuses an object that this program could not read back.
    fn object(&mut self, object: &dyn Object) -> Result<u32> {
        let any: &dyn Any = object;
        let registered = classes::name_of(any.type_id(), object.class_name());
        let mut node = NodeWriter::new(self, registered.unwrap_or(object.class_name()));
        object.archive(&mut node)?;
        if registered.is_none() && node.class() == object.class_name() {
            let advice = format!("it needs `register_class!({})`", object.type_name());
            return Err(node.refusal(advice));
        }
        if Some(node.class()) == registered || Core::named(node.class()).is_none() {
            classes::registered(node.class())?;
        }
        Ok(node.finish(true))
    }
}
