//! Indices, symmetries and tensors as the nodes of GiNaC's archives.

use super::symmetry::Kind;
use super::{Indexed, Predefined, Signature, Symmetry};
use crate::compact::Gather;
use crate::expr::LinkedIn;
use crate::expr::{Algebraic, Ex, Index, IndexFamily, NodeReader, NodeWriter, Property};
use crate::{Result, register_class};

register_class!(Index: "idx", "varidx", "spinidx");
register_class!(Indexed);
register_class!(Symmetry);
register_class!(Predefined: "tensdelta", "tensmetric", "minkmetric", "spinmetric", "tensepsilon");

/// In the order of their numbers in a file.
const KINDS: [Kind; 4] = [Kind::Fixed, Kind::Symmetric, Kind::Antisymmetric, Kind::Cyclic];

pub(super) fn write_index(index: &Index, node: &mut NodeWriter<'_>) -> Result<()> {
    node.set_class(match index.family() {
        IndexFamily::Plain => "idx",
        IndexFamily::Variant => "varidx",
        IndexFamily::Undotted | IndexFamily::Dotted => "spinidx",
    });
    node.expression("value", index.value())?;
    node.expression("dim", index.dimension())?;
    if index.has_variance() {
        node.boolean("covariant", index.is_covariant());
    }
    if index.is_spinor() {
        node.boolean("dotted", index.is_dotted());
    }
    Ok(())
}

pub(super) fn read_index(node: &mut NodeReader<'_>) -> Result<Ex> {
    let (value, dimension) = (node.expression("value")?, node.expression("dim")?);
    let mut index = match node.class() {
        "idx" => Index::new(value, dimension),
        "varidx" => Index::contravariant(value, dimension),
        _ => Index::spinor(value, dimension),
    }?;
    if index.has_variance() && node.boolean("covariant")? {
        index = -index;
    }
    if index.is_spinor() && node.boolean("dotted")? {
        index = index.toggle_dot();
    }
    Ex::try_from_object(index)
}

pub(super) fn write_symmetry(symmetry: &Symmetry, node: &mut NodeWriter<'_>) -> Result<()> {
    node.count("type", KINDS.iter().position(|&kind| kind == symmetry.kind).unwrap_or(0))?;
    if let Kind::Slot(slot) = symmetry.kind {
        return node.count("index", slot);
    }
    let mut children = symmetry.children().iter();
    children
        .try_for_each(|child| node.nested("child", Symmetry::NAME, |n| write_symmetry(child, n)))
}

pub(super) fn read_symmetry(node: &mut NodeReader<'_>) -> Result<Symmetry> {
    let number = node.unsigned("type")?;
    let Some(&kind) = KINDS.get(number as usize) else {
        return Err(node.malformed(format_args!("has the unknown type {number}")));
    };
    let mut children = Vec::new();
    while node.has("child") {
        children.push(node.nested("child", read_symmetry)?);
    }
    if children.is_empty() {
        while node.has("index") {
            children.push(Symmetry::from(node.unsigned("index")? as usize));
        }
        if let (Kind::Fixed, [leaf]) = (kind, children.as_slice()) {
            return Ok(leaf.clone());
        }
    }
    Ok(Symmetry::childless(kind).of(children))
}

/// Writes the indexed objects for which GiNaC's format has a class other than `indexed`, and
/// returns `None` for the rest. No two forms take the same object.
pub(crate) struct IndexedForm(pub fn(&Indexed, &mut NodeWriter<'_>) -> Option<Result<()>>);

pub(crate) static INDEXED_FORMS: LinkedIn<IndexedForm> = LinkedIn::new();

pub(super) fn write_indexed(indexed: &Indexed, node: &mut NodeWriter<'_>) -> Result<()> {
    let mut forms = INDEXED_FORMS.iter();
    if let Some(written) = forms.find_map(|form| form.0(indexed, node)) {
        return written;
    }
    node.expressions("seq", indexed.operands())?;
    node.nested("symmetry", Symmetry::NAME, |node| write_symmetry(indexed.symmetry(), node))
}

/// Takes what follows the base of an indexed object.
pub(crate) fn read_indices(node: &mut NodeReader<'_>) -> Result<Vec<Index>> {
    let slots = node.expressions("seq")?;
    let indices: Option<_> = slots.iter().map(|slot| slot.downcast_ref().cloned()).gather();
    indices.ok_or_else(|| node.malformed("has something else in the place of an index"))
}

pub(super) fn read_indexed(node: &mut NodeReader<'_>) -> Result<Ex> {
    let (base, indices) = (node.expression("seq")?, read_indices(node)?);
    let symmetry = match node.peek("symmetry") {
        // In a file, a root without children stands for no index rather than for all.
        Some(Property::Node(_)) => Some(node.nested("symmetry", read_symmetry)?)
            .filter(|tree| !tree.children().is_empty())
            .unwrap_or_default(),
        Some(Property::Unsigned(1)) => Symmetry::symmetric(),
        Some(Property::Unsigned(2)) => Symmetry::antisymmetric(),
        _ => Symmetry::none(),
    };
    Indexed::build(&base, &symmetry.resolved(&indices)?, indices)
}

pub(super) fn write_predefined(tensor: Predefined, node: &mut NodeWriter<'_>) -> Result<()> {
    match tensor {
        Predefined::Delta => node.set_class("tensdelta"),
        Predefined::Metric => node.set_class("tensmetric"),
        Predefined::SpinorMetric => node.set_class("spinmetric"),
        Predefined::Minkowski(signature) => {
            node.set_class("minkmetric");
            node.boolean("pos_sig", signature == Signature::Positive);
        }
        Predefined::Epsilon | Predefined::LorentzEpsilon(_) => {
            node.set_class("tensepsilon");
            node.boolean("minkowski", tensor != Predefined::Epsilon);
            node.boolean("pos_sig", tensor == Predefined::LorentzEpsilon(Signature::Positive));
        }
    }
    Ok(())
}

pub(super) fn read_predefined(node: &mut NodeReader<'_>) -> Result<Ex> {
    let signature =
        |is_positive| if is_positive { Signature::Positive } else { Signature::Negative };
    Ok(Ex::from(match node.class() {
        "tensdelta" => Predefined::Delta,
        "tensmetric" => Predefined::Metric,
        "spinmetric" => Predefined::SpinorMetric,
        "minkmetric" => Predefined::Minkowski(signature(node.boolean("pos_sig")?)),
        _ if node.boolean("minkowski")? => {
            Predefined::LorentzEpsilon(signature(node.boolean("pos_sig")?))
        }
        _ => Predefined::Epsilon,
    }))
}
