//! The class of `ONE`, and of the bases of `T.a`, `f.a.b.c` and `d.a.b.c`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{archive, constants, contraction};
use crate::Result;
use crate::expr::{
    Algebra, Algebraic, Ex, Format, Info, NodeReader, NodeWriter, Output, ReturnType,
};
use crate::physics::line::check_count;
use crate::tensor::{Index, Indexable, Indexed, Symmetry, Tensor};

/// The dimension of the algebra.
pub(super) const GLUONS: usize = 8;

/// The matrices have a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Element {
    D,
    F,
    One(u8),
    T(u8),
}

pub(super) const fn algebra(label: u8) -> Algebra {
    Algebra::new(Element::NAME).with_label(label as u32)
}

impl Element {
    pub fn to_ex(self) -> Ex {
        Ex::from_object_as_is(self)
    }

    /// The element that `ex` is or has as its base, and the indices.
    pub fn of(ex: &Ex) -> Option<(Self, &[Index])> {
        match ex.downcast_ref::<Indexed>() {
            Some(indexed) => Some((*indexed.base().downcast_ref()?, indexed.indices())),
            None => Some((*ex.downcast_ref()?, &[])),
        }
    }

    pub fn on(self, indices: &[Index]) -> Result<Ex> {
        self.check(indices)?;
        let symmetry = match self {
            Self::D => Symmetry::symmetric(),
            Self::F => Symmetry::antisymmetric(),
            _ => Symmetry::none(),
        };
        Tensor::new(self.to_ex(), symmetry).with_indices(indices)
    }

    fn check(self, indices: &[Index]) -> Result<()> {
        let (name, count) = match self {
            Self::D | Self::F => ("a structure constant", 3),
            Self::One(_) => ("the colour unit", 0),
            Self::T(_) => ("a colour generator", 1),
        };
        check_count(name, count, indices)?;
        for index in indices {
            let is_in_range = index.position().is_some_and(|value| (1..=GLUONS).contains(&value));
            let need = match () {
                () if index.has_variance() => "an idx, without variance",
                () if index.extent() != Some(GLUONS) => "of dimension 8",
                () if index.is_numeric() && !is_in_range => "from 1 to 8",
                () => continue,
            };
            return Err(index.error(format!("of {name} must be {need}")));
        }
        Ok(())
    }
}

/// `d.a.b.c + I*f.a.b.c`.
pub(super) fn h(indices: &[Index]) -> Result<Ex> {
    Element::D.on(indices)?.try_add(Element::F.on(indices)?.times(&Ex::i())?)
}

impl Algebraic for Element {
    const NAME: &'static str = "color";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text(match self {
            Self::D => "d",
            Self::F => "f",
            Self::One(_) if out.format() == Format::Latex => r"\mathbb{1}",
            Self::One(_) => "ONE",
            Self::T(_) => "T",
        })
    }

    fn return_type(&self) -> ReturnType {
        match *self {
            Self::D | Self::F => ReturnType::Commutative,
            Self::One(label) | Self::T(label) => ReturnType::Noncommutative(algebra(label)),
        }
    }

    fn simplify_product(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        let is_one = |factor: &&Ex| matches!(factor.downcast_ref(), Some(Self::One(_)));
        let others: Vec<_> = factors.iter().filter(|factor| !is_one(factor)).collect();
        match others.len() {
            0 => Ok(factors.first().cloned()),
            count => (count < factors.len()).then(|| Ex::try_product(others)).transpose(),
        }
    }

    /// The matrices are Hermitian.
    fn conjugate(&self) -> Result<Option<Ex>> {
        Ok(Some(self.to_ex()))
    }

    fn info(&self, flag: Info) -> bool {
        flag == Info::Real && matches!(self, Self::D | Self::F)
    }

    fn eval_indexed(&self, indices: &[Index]) -> Result<Option<Ex>> {
        self.check(indices)?;
        let [a, b, c] = indices else { return Ok(None) };
        if a.is_dummy_pair(b) || b.is_dummy_pair(c) {
            return Ok(Some(Ex::ZERO));
        }
        let [Some(a), Some(b), Some(c)] = [a, b, c].map(Index::position) else { return Ok(None) };
        if *self == Self::F { constants::f([a, b, c]) } else { constants::d([a, b, c]) }.map(Some)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        archive::write(*self, &[], node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        archive::read(node)
    }

    fn contract(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        contraction::contract(factors)
    }

    fn first_index(&self) -> usize {
        1
    }
}
