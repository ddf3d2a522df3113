//! Colour objects as the nodes of GiNaC's archives.

use super::element::Element;
use crate::expr::{Algebraic, Ex, NodeReader, NodeWriter};
use crate::physics::archive::{read_base, read_rest, write_base, write_rest};
use crate::tensor::{Index, IndexedForm};
use crate::{Result, register_class};

register_class!(Element: "color", "su3f", "su3d", "colortrace");

crate::__link_in!(
    crate::tensor::INDEXED_FORMS,
    IndexedForm,
    IndexedForm(|indexed, node| match indexed.base().downcast_ref()? {
        &generator @ Element::T(_) => Some(write(generator, indexed.indices(), node)),
        _ => None,
    })
);

/// The classes of the bases, each with the element for a label.
const BASES: [(&str, Labelled); 2] = [("su3one", Element::One), ("su3t", Element::T)];

type Labelled = fn(u8) -> Element;

/// A structure constant or a trace is only the base of a plain `indexed` node.
pub(super) fn write(element: Element, indices: &[Index], node: &mut NodeWriter<'_>) -> Result<()> {
    let (base, label) = match element {
        Element::D | Element::F => {
            node.set_class(if element == Element::F { "su3f" } else { "su3d" });
            return Ok(());
        }
        Element::Trace | Element::ConjugateTrace => {
            node.set_class("colortrace");
            node.boolean("conjugate", element == Element::ConjugateTrace);
            return Ok(());
        }
        Element::T(_) if indices.is_empty() => {
            return Err(node.refusal("a generator has lost its index"));
        }
        Element::One(label) => (BASES[0].0, label),
        Element::T(label) => (BASES[1].0, label),
    };
    node.set_class(Element::NAME);
    write_base(base, node)?;
    write_rest(indices, label, node)
}

pub(super) fn read(node: &mut NodeReader<'_>) -> Result<Ex> {
    match node.class() {
        "su3f" => Ok(Element::F.to_ex()),
        "su3d" => Ok(Element::D.to_ex()),
        "colortrace" if node.boolean("conjugate")? => Ok(Element::ConjugateTrace.to_ex()),
        "colortrace" => Ok(Element::Trace.to_ex()),
        _ => {
            let element = read_base(&BASES, node)?;
            let element = element.ok_or_else(|| node.malformed("has an unknown base"))?;
            let (indices, label) = read_rest(node)?;
            element(label).on(&indices)
        }
    }
}
