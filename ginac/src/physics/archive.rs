//! What the nodes `clifford` and `color` of GiNaC's archives have in common.
//!
//! Both are an `indexed` node without symmetry and with a label. Its first `seq` is the base, which
//! says what kind of element it is, and the others are the indices.

use crate::Result;
use crate::expr::{NodeReader, NodeWriter, Property};
use crate::tensor::{Index, read_indices};

/// Writes a base that is nothing but a class.
pub(super) fn write_base(class: &'static str, node: &mut NodeWriter<'_>) -> Result<()> {
    node.nested("seq", class, |_| Ok(()))
}

/// Writes what follows the base.
pub(super) fn write_rest(indices: &[Index], label: u8, node: &mut NodeWriter<'_>) -> Result<()> {
    indices.iter().try_for_each(|index| node.expression("seq", &index.into()))?;
    node.nested("symmetry", "symmetry", |symmetry| symmetry.count("type", 0))?;
    node.unsigned("label", label.into());
    Ok(())
}

/// Takes the base if its class is one of `bases`, and returns what goes with that class.
pub(super) fn read_base<T: Clone>(
    bases: &[(&str, T)],
    node: &mut NodeReader<'_>,
) -> Result<Option<T>> {
    let Some(Property::Node(base)) = node.peek("seq") else { return Ok(None) };
    let known = bases.iter().find(|(class, _)| *class == base.class());
    known.map(|(_, meaning)| node.nested("seq", |_| Ok(meaning.clone()))).transpose()
}

/// Reads the indices and the label, once the base is taken.
pub(super) fn read_rest(node: &mut NodeReader<'_>) -> Result<(Vec<Index>, u8)> {
    let indices = read_indices(node)?;
    let label = node.unsigned("label")?;
    Ok((indices, label.try_into().map_err(|_| node.malformed("has a label above 255"))?))
}
