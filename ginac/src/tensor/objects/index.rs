//! An index as an operand.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;

use crate::Result;
use crate::expr::{Algebraic, Ex, Index, Info, NodeReader, NodeWriter, Output, Symbol};

impl Algebraic for Index {
    const NAME: &'static str = "idx";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        iter::once(self.value())
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        iter::once(self.value_mut())
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        super::print::index(self, out)
    }

    /// An index that is put in place of the value replaces the whole.
    fn eval(&self) -> Result<Option<Ex>> {
        Ok(self.value().downcast_ref::<Self>().map(|_| self.value().clone()))
    }

    fn evalf(&self, _digits: u32) -> Result<Option<Ex>> {
        Ok(Some(self.into()))
    }

    fn derivative(&self, _x: Symbol) -> Result<Option<Ex>> {
        Ok(Some(Ex::ZERO))
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        Ok(Some(self.toggle_dot().into()))
    }

    fn info(&self, flag: Info) -> bool {
        !self.is_spinor() && self.value().info(flag)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        super::archive::write_index(self, node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        super::archive::read_index(node)
    }
}
