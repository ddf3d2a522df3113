//! The archive: a graph of nodes, and the names of its roots.

use std::fmt;

use super::allowance::Allowance;
use super::symbols::Symbols;
use super::write::{Index, Writer};
use super::{Node, Reader, bytes, validate};
use crate::Result;
use crate::compact::{Gather, Map};
use crate::expr::{Constant, Ex, Graph};

/// Named expressions in the format of GiNaC's `.gar` files.
///
/// Equal subexpressions are stored once, also across entries, and the same insertions give the same
/// bytes in every run. Unlike in GiNaC, exact numbers stay apart from floats, floats keep their
/// precision, and symbols keep their domain, their LaTeX name and their distinctness.
///
/// # Examples
///
/// ```
/// use ginac::{Archive, expr, sym};
///
/// sym!(x, m: positive);
/// let mut archive = Archive::new();
/// archive.insert("energy", expr!(sqrt(x^2 + m^2)))?;
/// let bytes = archive.to_bytes();
///
/// let energy = Archive::from_bytes(&bytes)?.get("energy")?;
/// assert_eq!(energy.subs(x, 0)?, expr!(m));
/// assert!(Archive::from_bytes(&bytes[..20]).is_err());
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Archive {
    pub(super) graph: Graph,
    pub(super) entries: Vec<Entry>,
    /// The first entry of each name.
    by_name: Map<u32, usize>,
    pub(super) symbols: Symbols,
    /// The constants of the user's that were inserted, by name.
    pub(super) constants: Map<&'static str, Constant>,
    /// What insertions have learnt so far, if there were any.
    index: Option<Index>,
}

/// The atom that names an expression, and its node.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub name: u32,
    pub root: u32,
}

impl Archive {
    /// Makes an empty archive.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the content of a `.gar` file. Expressions are built only when they are asked for, so a
    /// class that this program lacks spoils only those that contain it.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`](crate::Error::Archive) if the bytes are no archive, or one that is
    /// truncated, cyclic, oversized or malformed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (graph, entries) = bytes::decode(bytes)?;
        Self::from_graph(graph, entries)
    }

    /// Takes a graph from outside, whose atoms are known to exist.
    pub(super) fn from_graph(graph: Graph, entries: Vec<Entry>) -> Result<Self> {
        validate::check(&graph, &entries)?;
        let symbols = Symbols::from_graph(&graph, &mut Allowance::of(&graph))?;
        let firsts = entries.iter().enumerate().rev();
        let by_name = firsts.map(|(position, entry)| (entry.name, position)).gather();
        Ok(Self { graph, entries, by_name, symbols, ..Self::default() })
    }

    /// Returns the content of a `.gar` file.
    pub fn to_bytes(&self) -> Vec<u8> {
        bytes::encode(self)
    }

    /// Stores an expression, in place of an earlier one of this name.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`](crate::Error::Archive) if it holds an object whose class cannot be
    /// archived, is not registered, or shares its name with another; or two distinct constants of
    /// one name. [`Error::InvalidArgument`](crate::Error::InvalidArgument) if it calls a function
    /// that is declared twice. The archive is then as it was.
    pub fn insert(&mut self, name: &str, expression: impl Into<Ex>) -> Result<()> {
        let (atoms, nodes) = (self.graph.atoms().len(), self.graph.node_count());
        let mut index = self.index.take().unwrap_or_else(|| Index::of(self));
        let root =
            Writer::write(self, &mut index, &Ex::from_argument(expression)?).inspect_err(|_| {
                self.graph.truncate(atoms, nodes);
                self.symbols.truncate(nodes);
                self.constants.retain(|name, _| !index.new_constants.contains(name));
            })?;
        index.new_constants.clear();
        self.index = Some(index);

        let entry = Entry { name: self.graph.intern(name), root };
        let position = *self.by_name.entry(entry.name).or_insert(self.entries.len());
        match self.entries.get_mut(position) {
            Some(earlier) => *earlier = entry,
            None => self.entries.push(entry),
        }
        Ok(())
    }

    /// Builds the first expression of this name. For several, or with a table of symbols, use a
    /// [`reader`](Archive::reader).
    ///
    /// # Errors
    ///
    /// As [`Reader::get`].
    pub fn get(&self, name: &str) -> Result<Ex> {
        self.reader().get(name)
    }

    /// Returns a reader, which builds each node once for all the expressions that it is asked.
    pub fn reader(&self) -> Reader<'_> {
        Reader::new(self)
    }

    /// Returns the number of expressions.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Tells whether there is no expression.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Returns the name and the node of each expression. In GiNaC's files a name may repeat.
    pub fn roots(&self) -> impl ExactSizeIterator<Item = (&str, Node<'_>)> {
        self.entries.iter().map(|entry| (self.graph.atom(entry.name), self.graph.node(entry.root)))
    }

    /// Returns the node of the first expression of this name.
    pub fn root(&self, name: &str) -> Option<Node<'_>> {
        let position = *self.by_name.get(&self.graph.find_atom(name)?)?;
        Some(self.graph.node(self.entries[position].root))
    }

    /// Returns all nodes, in the order of their [ids](Node::id).
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        self.graph.nodes()
    }

    /// Returns the distinct strings, which the format calls atoms, in the order of the file.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = &str> {
        self.graph.atoms().iter().map(|atom| &**atom)
    }
}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Archive ")?;
        f.debug_map().entries(self.roots()).finish()
    }
}
