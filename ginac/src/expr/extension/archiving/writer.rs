//! The node that a class fills when it is archived.

use std::fmt;

use smallvec::SmallVec;

use super::{BUILT_IN, Graph, RUN_TIME, Slot, SlotType, one_deeper};
use crate::expr::{Ex, Function, with_stack};
use crate::{ArchiveFault, Error, Result};

/// A reader makes a copy of a nested node for each use. Sharing only those of at most this many
/// properties, their own nested nodes included, keeps its work in proportion to the file.
const SHAREABLE: usize = 32;

/// The archive being written.
pub(crate) trait Destination {
    fn atom(&mut self, text: &str) -> u32;

    fn expression(&mut self, ex: &Ex) -> Result<u32>;

    /// Adds a node, unless it is to be `shared` and an equal one is there.
    fn node(&mut self, slots: &[Slot], shared: bool) -> u32;
}

/// The node that [`Algebraic::archive`](crate::Algebraic::archive) fills with properties.
///
/// They are stored in the order of the calls, after the name of the class. A name may repeat.
pub struct NodeWriter<'a> {
    destination: &'a mut dyn Destination,
    class: &'static str,
    /// The first is kept free for the class.
    slots: SmallVec<[Slot; 8]>,
    /// The number of properties in the nodes nested in this one.
    nested_slots: usize,
    depth: u32,
}

impl<'a> NodeWriter<'a> {
    pub(crate) fn new(destination: &'a mut dyn Destination, class: &'static str) -> Self {
        let first = Slot { name: destination.atom(Graph::CLASS), of: SlotType::String, value: 0 };
        Self { destination, class, slots: SmallVec::from_elem(first, 1), nested_slots: 0, depth: 0 }
    }

    /// Returns the name of the class under which the node will be stored.
    pub fn class(&self) -> &'static str {
        self.class
    }

    /// Stores the node under another class, for a type that has several
    /// [registered](crate::register_class) names.
    pub fn set_class(&mut self, class: &'static str) {
        self.class = class;
    }

    /// Adds a truth value.
    pub fn boolean(&mut self, name: &str, value: bool) {
        self.push(name, SlotType::Bool, value.into());
    }

    /// Adds a number.
    pub fn unsigned(&mut self, name: &str, value: u32) {
        self.push(name, SlotType::Unsigned, value);
    }

    /// Adds a count or a position, which [`NodeReader::unsigned`](super::NodeReader::unsigned) reads.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if it has more than 32 bits.
    pub fn count(&mut self, name: &str, value: usize) -> Result<()> {
        let too_large = |_| ArchiveFault::Oversized.because(format!("`{name}` exceeds 32 bits"));
        self.unsigned(name, value.try_into().map_err(too_large)?);
        Ok(())
    }

    /// Adds text.
    pub fn string(&mut self, name: &str, value: &str) {
        let atom = self.destination.atom(value);
        self.push(name, SlotType::String, atom);
    }

    /// Adds an expression, which is stored once however often it is used.
    ///
    /// # Errors
    ///
    /// [`Error::Archive`] if a part of it cannot be archived.
    pub fn expression(&mut self, name: &str, value: &Ex) -> Result<()> {
        let id = self.destination.expression(value)?;
        self.push(name, SlotType::Node, id);
        Ok(())
    }

    /// Adds each of `values` under the same name.
    ///
    /// # Errors
    ///
    /// As [`NodeWriter::expression`].
    pub fn expressions<'e>(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = &'e Ex>,
    ) -> Result<()> {
        values.into_iter().try_for_each(|value| self.expression(name, value))
    }

    /// Adds a node that need not be an expression, with the properties that `fill` gives it. Its
    /// `class` needs no registration.
    ///
    /// # Errors
    ///
    /// Those of `fill`, and [`Error::Archive`] if such nodes nest more than 1024 deep.
    pub fn nested(
        &mut self,
        name: &str,
        class: &'static str,
        fill: impl FnOnce(&mut NodeWriter<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut fill = Some(fill);
        self.enter(name, class, &mut |inner| fill.take().map_or(Ok(()), |fill| fill(inner)))
    }

    /// The part of [`NodeWriter::nested`] that is compiled once.
    fn enter(
        &mut self,
        name: &str,
        class: &'static str,
        fill: &mut dyn FnMut(&mut NodeWriter<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut inner = NodeWriter::new(self.destination, class);
        inner.depth = one_deeper(self.depth)?;
        with_stack(|| fill(&mut inner))?;
        let size = inner.slots.len() + inner.nested_slots;
        let id = inner.finish(size <= SHAREABLE);
        self.nested_slots += size;
        self.push(name, SlotType::Node, id);
        Ok(())
    }

    /// Adds what [`NodeReader::function`](super::NodeReader::function) needs to find `function`
    /// again, given the `count` of its arguments.
    pub(crate) fn function(&mut self, function: Function, count: usize) -> Result<()> {
        let can_be_hidden = function.definition().can_be_hidden;
        if !can_be_hidden && Function::find(function.name(), count)? != function {
            return Err(self.refusal(format_args!("another {function} takes {count} arguments")));
        }
        self.string("name", function.name());
        if can_be_hidden {
            self.boolean(BUILT_IN, true);
        } else if function.definition().module.is_empty() {
            self.boolean(RUN_TIME, true);
        }
        Ok(())
    }

    /// The error that says why this node cannot be written.
    pub(crate) fn refusal(&self, reason: impl fmt::Display) -> Error {
        ArchiveFault::NotArchivable
            .because(format!("`{}` cannot be archived: {reason}", self.class))
    }

    pub(crate) fn finish(mut self, shared: bool) -> u32 {
        self.slots[0].value = self.destination.atom(self.class);
        self.destination.node(&self.slots, shared)
    }

    fn push(&mut self, name: &str, of: SlotType, value: u32) {
        self.slots.push(Slot { name: self.destination.atom(name), of, value });
    }
}

impl fmt::Debug for NodeWriter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NodeWriter").field("class", &self.class).finish_non_exhaustive()
    }
}
