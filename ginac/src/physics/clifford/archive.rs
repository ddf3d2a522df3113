//! Clifford numbers as the nodes of GiNaC's archives.

use super::element::{Chiral, Element, Kind};
use super::metric::Metric;
use crate::expr::{Algebraic, Ex, NodeReader, NodeWriter};
use crate::physics::archive::{read_base, read_rest, write_base, write_rest};
use crate::tensor::{Index, Indexable, IndexedForm, minkowski};
use crate::{Result, register_class};

register_class!(Element);

crate::__link_in!(
    crate::tensor::INDEXED_FORMS,
    IndexedForm,
    IndexedForm(|indexed, node| {
        Some(write(indexed.base().downcast_ref()?, indexed.indices(), node))
    })
);

/// The classes of the bases. Any other base is a slashed vector.
const BASES: [(&str, Base); 6] = [
    ("diracone", Base::Chiral(Chiral::One)),
    ("diracgamma5", Base::Chiral(Chiral::Gamma5)),
    ("diracgammaL", Base::Chiral(Chiral::Left)),
    ("diracgammaR", Base::Chiral(Chiral::Right)),
    ("diracgamma", Base::Gamma),
    ("cliffordunit", Base::Unit),
];

/// It is 0 for generators that anticommute.
const SIGN: &str = "commutator_sign+1";

#[derive(Clone, Copy, PartialEq)]
enum Base {
    Chiral(Chiral),
    Gamma,
    Unit,
}

pub(super) fn write(element: &Element, indices: &[Index], node: &mut NodeWriter<'_>) -> Result<()> {
    let class = |base| BASES.iter().find(|own| own.1 == base).map_or("", |own| own.0);
    let dirac_metric = |index: &Index| {
        Metric::new(&minkowski.into())?.to_ex(&Index::contravariant(0, index.dimension())?)
    };
    let mut indices = indices.to_vec();
    node.set_class(Element::NAME);
    let metric = match (&element.kind, indices.first()) {
        (Kind::Chiral(chiral), _) => {
            write_base(class(Base::Chiral(*chiral)), node)?;
            Ex::ZERO
        }
        (Kind::Slash { vector, space }, _) => {
            node.expression("seq", vector)?;
            indices.push(space.clone());
            dirac_metric(space)?
        }
        (Kind::Gamma, Some(index)) => {
            write_base(class(Base::Gamma), node)?;
            dirac_metric(index)?
        }
        (Kind::Unit(metric), Some(index)) => {
            write_base(class(Base::Unit), node)?;
            metric.to_ex(index)?
        }
        (_, None) => return Err(node.refusal("a generator has lost its index")),
    };
    write_rest(&indices, element.label, node)?;
    node.expression("metric", &metric)?;
    node.unsigned(SIGN, 0);
    Ok(())
}

pub(super) fn read(node: &mut NodeReader<'_>) -> Result<Ex> {
    if node.has(SIGN) && node.unsigned(SIGN)? != 0 {
        return Err(node.malformed("has generators that do not anticommute"));
    }
    let kind = match read_base(&BASES, node)? {
        Some(Base::Chiral(chiral)) => Kind::Chiral(chiral),
        Some(Base::Gamma) => Kind::Gamma,
        Some(Base::Unit) => Kind::Unit(Metric::new(&node.expression("metric")?)?),
        None => return read_slash(node),
    };
    let (indices, label) = read_rest(node)?;
    if indices.is_empty() && !matches!(kind, Kind::Chiral(_)) {
        return Err(node.malformed("is a generator without an index"));
    }
    if let (Kind::Unit(metric), Some(index)) = (&kind, indices.first()) {
        // Only giving it indices shows whether the metric takes two.
        _ = metric.to_ex(index)?;
    }
    Element::plain(kind, label).with_indices(&indices)
}

fn read_slash(node: &mut NodeReader<'_>) -> Result<Ex> {
    let vector = node.expression("seq")?;
    let (indices, label) = read_rest(node)?;
    let [space] = &indices[..] else {
        return Err(node.malformed("is a slash, which needs one index for its dimension"));
    };
    Element::slash(&vector, space.dimension(), label)
}
