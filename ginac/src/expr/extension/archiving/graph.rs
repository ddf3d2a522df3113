//! The nodes of an archive, and the public view of one.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The types of property, numbered as in a file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum SlotType {
    Bool,
    Unsigned,
    String,
    Node,
}

impl SlotType {
    pub const ALL: [Self; 4] = [Self::Bool, Self::Unsigned, Self::String, Self::Node];
}

/// A property as it is stored. Its name is an atom, and so is the value of a string.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Slot {
    pub name: u32,
    pub of: SlotType,
    pub value: u32,
}

/// Distinct strings, called atoms, and nodes that refer to them and to each other by index.
#[derive(Clone, Default)]
pub(crate) struct Graph {
    atoms: Vec<Box<str>>,
    atom_ids: HashTable<u32>,
    /// The length of all atoms together.
    text_bytes: usize,
    /// The properties of all nodes in a row.
    slots: Vec<Slot>,
    /// Where those of each node end.
    ends: Vec<usize>,
}

impl Graph {
    /// The name of the property with which every node begins.
    pub const CLASS: &str = "class";

    pub fn atoms(&self) -> &[Box<str>] {
        &self.atoms
    }

    pub fn atom(&self, id: u32) -> &str {
        &self.atoms[id as usize]
    }

    pub fn find_atom(&self, text: &str) -> Option<u32> {
        self.atom_ids.find(FxBuildHasher.hash_one(text), |&id| self.atom(id) == text).copied()
    }

    pub fn intern(&mut self, text: &str) -> u32 {
        self.find_atom(text).unwrap_or_else(|| {
            let id = self.atoms.len() as u32;
            self.atoms.push(text.into());
            self.text_bytes += text.len();
            let hash = |&id: &u32| FxBuildHasher.hash_one(&*self.atoms[id as usize]);
            self.atom_ids.insert_unique(hash(&id), id, hash);
            id
        })
    }

    pub fn node_count(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn node(&self, id: u32) -> Node<'_> {
        Node { graph: self, id }
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (0..self.node_count()).map(|id| self.node(id))
    }

    pub fn slots(&self, id: u32) -> &[Slot] {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.slots[start..self.ends[id as usize]]
    }

    pub fn push_node(&mut self, slots: &[Slot]) -> u32 {
        self.slots.extend_from_slice(slots);
        self.ends.push(self.slots.len());
        self.node_count() - 1
    }

    /// The size of a file in which each number takes one byte.
    pub fn least_file_size(&self) -> usize {
        self.text_bytes + self.atoms.len() + self.ends.len() + 2 * self.slots.len()
    }

    /// Forgets all but the first so many atoms and nodes.
    pub fn truncate(&mut self, atoms: usize, nodes: u32) {
        self.text_bytes -= self.atoms.drain(atoms..).map(|atom| atom.len()).sum::<usize>();
        self.atom_ids.retain(|id| (*id as usize) < atoms);
        self.ends.truncate(nodes as usize);
        self.slots.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

/// One node of an archive, as it is stored: a row of named properties.
///
/// A name may repeat. Nodes are shared, but never form a cycle.
///
/// # Examples
///
/// ```
/// use ginac::archive::Property;
/// use ginac::{Archive, expr, sym};
///
/// sym!(x);
/// let mut archive = Archive::new();
/// archive.insert("e", expr!(x^2))?;
/// let power = archive.root("e").unwrap();
/// assert_eq!(power.class(), "power");
/// let Some(Property::Node(basis)) = power.property("basis") else { unreachable!() };
/// assert_eq!(basis.property("name"), Some(Property::String("x")));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Node<'a> {
    graph: &'a Graph,
    id: u32,
}

/// The value of a property of a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property<'a> {
    /// A truth value.
    Bool(bool),
    /// A number of 32 bits.
    Unsigned(u32),
    /// A string.
    String(&'a str),
    /// Another node.
    Node(Node<'a>),
}

impl<'a> Node<'a> {
    /// Returns the position of the node in its archive.
    pub fn id(self) -> u32 {
        self.id
    }

    /// Returns the name of the class, which is empty in a faulty node that states none.
    pub fn class(self) -> &'a str {
        self.string(Graph::CLASS).unwrap_or_default()
    }

    /// Returns every property with its name, the class included, in the order of the file.
    pub fn properties(self) -> impl ExactSizeIterator<Item = (&'a str, Property<'a>)> + Clone {
        self.slots().iter().map(move |slot| (self.graph.atom(slot.name), self.value(slot)))
    }

    /// Returns the first property of this name.
    pub fn property(self, name: &str) -> Option<Property<'a>> {
        self.properties_named(name).next()
    }

    /// Returns the properties of this name, in their order.
    pub fn properties_named(self, name: &str) -> impl Iterator<Item = Property<'a>> {
        self.properties().filter(move |(own, _)| *own == name).map(|(_, value)| value)
    }

    /// The first string of this name.
    pub(crate) fn string(self, name: &str) -> Option<&'a str> {
        self.properties_named(name).find_map(|value| match value {
            Property::String(text) => Some(text),
            _ => None,
        })
    }

    pub(super) fn graph(self) -> &'a Graph {
        self.graph
    }

    pub(crate) fn slots(self) -> &'a [Slot] {
        self.graph.slots(self.id)
    }

    pub(super) fn value(self, slot: &Slot) -> Property<'a> {
        match slot.of {
            SlotType::Bool => Property::Bool(slot.value != 0),
            SlotType::Unsigned => Property::Unsigned(slot.value),
            SlotType::String => Property::String(self.graph.atom(slot.value)),
            SlotType::Node => Property::Node(self.graph.node(slot.value)),
        }
    }
}

/// Nodes are equal if they are the same node of the same archive.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.graph, other.graph) && self.id == other.id
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "node {} of class `{:.40}`", self.id, self.class())
    }
}
