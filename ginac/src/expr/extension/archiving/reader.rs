//! The node from which a class is unarchived.
//!
//! **Cost.** Each name and type has a cursor that only advances, so reading a node takes one pass
//! over it for each name asked.

use std::fmt;

use smallvec::SmallVec;

use super::{BUILT_IN, Graph, Node, Property, RUN_TIME, Slot, SlotType, one_deeper};
use crate::expr::{Ex, Function, with_stack};
use crate::{ArchiveFault, Error, Result};

/// The archive being read.
pub(crate) trait Source {
    fn expression(&mut self, id: u32) -> Result<Ex>;

    /// Takes `bytes` from the memory that reading may use.
    fn reserve(&mut self, bytes: u64) -> Result<()>;

    /// Tells whether a function that the program lacks is to be made, without rules.
    fn makes_functions(&self) -> bool;
}

/// No property of this name and type before `position` is unread.
struct Cursor {
    name: u32,
    of: SlotType,
    position: usize,
}

/// The node from which [`Algebraic::unarchive`](crate::Algebraic::unarchive) takes properties.
///
/// Each call takes the first unread property of its name and type, so a repeated name is read by
/// repeating the call. Properties that nobody asks for are ignored.
pub struct NodeReader<'a> {
    source: &'a mut dyn Source,
    node: Node<'a>,
    cursors: SmallVec<[Cursor; 6]>,
    depth: u32,
}

impl<'a> NodeReader<'a> {
    pub(crate) fn new(source: &'a mut dyn Source, node: Node<'a>) -> Result<Self> {
        source.reserve((node.slots().len() * size_of::<Ex>()) as u64)?;
        let mut reader = Self { source, node, cursors: SmallVec::new(), depth: 0 };
        reader.take(Graph::CLASS, SlotType::String)?;
        Ok(reader)
    }

    /// Returns the name of the class under which the node is stored.
    pub fn class(&self) -> &'a str {
        self.node.class()
    }

    /// Returns the first unread property of this name, of whatever type, and leaves it unread.
    pub fn peek(&mut self, name: &str) -> Option<Property<'a>> {
        let positions = SlotType::ALL.into_iter().filter_map(|of| self.seek(name, of).copied());
        positions.min().map(|position| self.node.value(&self.node.slots()[position]))
    }

    /// Tells whether a property of this name is still unread.
    pub fn has(&mut self, name: &str) -> bool {
        self.peek(name).is_some()
    }

    /// Takes a truth value.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if none of this name is left.
    pub fn boolean(&mut self, name: &str) -> Result<bool> {
        Ok(self.take(name, SlotType::Bool)? != 0)
    }

    /// Takes a number.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if none of this name is left.
    pub fn unsigned(&mut self, name: &str) -> Result<u32> {
        self.take(name, SlotType::Unsigned)
    }

    /// Takes text.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if none of this name is left.
    pub fn string(&mut self, name: &str) -> Result<&'a str> {
        let text = self.node.graph().atom(self.take(name, SlotType::String)?);
        self.reserve(text.len() as u64)?;
        Ok(text)
    }

    /// Takes an expression.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if no node of this name is left, and whatever building it reports.
    pub fn expression(&mut self, name: &str) -> Result<Ex> {
        let id = self.take(name, SlotType::Node)?;
        self.source.expression(id)
    }

    /// Takes all expressions of this name, of which there may be none.
    ///
    /// # Errors
    ///
    /// Whatever building them reports.
    pub fn expressions(&mut self, name: &str) -> Result<Vec<Ex>> {
        let mut all = Vec::new();
        while self.seek(name, SlotType::Node).is_some() {
            all.push(self.expression(name)?);
        }
        Ok(all)
    }

    /// Takes a node that need not be an expression, and returns what `read` makes of it.
    ///
    /// # Errors
    ///
    /// Those of `read`, and [`Error::Archive`] if no node of this name is left or if such nodes
    /// nest more than 1024 deep.
    pub fn nested<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut NodeReader<'_>) -> Result<T>,
    ) -> Result<T> {
        let (mut read, mut outcome) = (Some(read), None);
        self.enter(name, &mut |inner| outcome = read.take().map(|read| read(inner)))?;
        outcome.unwrap_or_else(|| unreachable!("`enter` calls back unless it fails"))
    }

    /// The part of [`NodeReader::nested`] that is compiled once.
    fn enter(&mut self, name: &str, read: &mut dyn FnMut(&mut NodeReader<'_>)) -> Result<()> {
        let node = self.node.graph().node(self.take(name, SlotType::Node)?);
        let mut inner = NodeReader::new(self.source, node)?;
        inner.depth = one_deeper(self.depth)?;
        with_stack(|| read(&mut inner));
        Ok(())
    }

    /// Announces memory whose size a number in the file decides. Call it before allocating.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if that is out of proportion to the size of the archive.
    pub fn reserve(&mut self, bytes: u64) -> Result<()> {
        self.source.reserve(bytes)
    }

    /// Returns the error for a node with this `problem`, such as `"has no indices"`.
    pub fn malformed(&self, problem: impl fmt::Display) -> Error {
        ArchiveFault::Malformed.because(format!("the archive's {:?} {problem}", self.node))
    }

    /// Takes the name of a function of `count` arguments.
    pub(crate) fn function(&mut self, count: usize) -> Result<Function> {
        let name = self.string("name")?;
        if self.has(BUILT_IN) {
            Function::find_hidden(name, count)
        } else if self.source.makes_functions() || self.has(RUN_TIME) {
            Function::named(name, count)
        } else {
            Function::find_own(name, count)
        }
    }

    /// Moves a cursor to the first unread property of this name and type, if there is one.
    fn seek(&mut self, name: &str, of: SlotType) -> Option<&mut usize> {
        let name = self.node.graph().find_atom(name)?;
        let known = self.cursors.iter().position(|cursor| (cursor.name, cursor.of) == (name, of));
        let index = known.unwrap_or_else(|| {
            self.cursors.push(Cursor { name, of, position: 0 });
            self.cursors.len() - 1
        });
        let (slots, position) = (self.node.slots(), &mut self.cursors[index].position);
        let differs = |slot: &&Slot| (slot.name, slot.of) != (name, of);
        *position += slots[*position..].iter().take_while(differs).count();
        (*position < slots.len()).then_some(position)
    }

    fn take(&mut self, name: &str, of: SlotType) -> Result<u32> {
        let slots = self.node.slots();
        let Some(position) = self.seek(name, of) else {
            let noun = ["truth value", "number", "string", "node"][of as usize];
            return Err(self.malformed(format_args!("lacks a {noun} named `{name}`")));
        };
        *position += 1;
        Ok(slots[*position - 1].value)
    }
}

impl fmt::Debug for NodeReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NodeReader").field("node", &self.node).finish_non_exhaustive()
    }
}
