//! The class of `ONE`, and of the bases of `T.a`, `f.a.b.c`, `d.a.b.c` and `tr.a.b.c`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::group::Group;
use super::{archive, constants, contraction};
use crate::Result;
use crate::compact::Gather;
use crate::expr::{
    Algebra, Algebraic, Ex, Format, Info, NodeReader, NodeWriter, Output, ReturnType,
};
use crate::physics::line::check_count;
use crate::tensor::{Index, Indexable, Indexed, Symmetry, Tensor, delta};

/// The matrices have a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Element {
    D,
    F,
    /// The trace of any number of generators.
    Trace,
    /// The conjugate of that, which becomes a trace in the reverse order as soon as it has indices.
    ConjugateTrace,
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
            Self::Trace => Symmetry::cyclic(),
            _ => Symmetry::none(),
        };
        Tensor::new(self.to_ex(), symmetry).with_indices(indices)
    }

    fn check(self, indices: &[Index]) -> Result<()> {
        let (name, count) = match self {
            Self::D | Self::F => ("a structure constant", 3),
            Self::Trace | Self::ConjugateTrace => ("a colour trace", indices.len().max(1)),
            Self::One(_) => ("the colour unit", 0),
            Self::T(_) => ("a colour generator", 1),
        };
        check_count(name, count, indices)?;
        for index in indices {
            if index.has_variance() {
                return Err(index.error(format!("of {name} must be an idx, without variance")));
            }
            Group::of_checked(index, name)?;
            let (dimension, last) = (indices[0].dimension(), index.extent().unwrap_or(usize::MAX));
            if index.dimension() != dimension {
                return Err(index.error(format!("of {name} must be of dimension {dimension}")));
            }
            if index.is_numeric() && !index.position().is_some_and(|own| (1..=last).contains(&own))
            {
                return Err(index.error(format!("of {name} must be from 1 to {dimension}")));
            }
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
            Self::Trace if out.format() == Format::Latex => r"\mathrm{tr}",
            Self::Trace => "tr",
            Self::ConjugateTrace => "conjugate(tr)",
            Self::One(_) if out.format() == Format::Latex => r"\mathbb{1}",
            Self::One(_) => "ONE",
            Self::T(_) => "T",
        })
    }

    fn return_type(&self) -> ReturnType {
        match *self {
            Self::One(label) | Self::T(label) => ReturnType::Noncommutative(algebra(label)),
            _ => ReturnType::Commutative,
        }
    }

    fn simplify_product(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        let is_one = |factor: &&Ex| matches!(factor.downcast_ref(), Some(Self::One(_)));
        let others: Vec<_> = factors.iter().filter(|factor| !is_one(factor)).gather();
        match others.len() {
            0 => Ok(factors.first().cloned()),
            count => (count < factors.len()).then(|| Ex::try_product(others)).transpose(),
        }
    }

    /// The matrices are Hermitian.
    fn conjugate(&self) -> Result<Option<Ex>> {
        let conjugate = match self {
            Self::Trace => Self::ConjugateTrace,
            Self::ConjugateTrace => Self::Trace,
            _ => *self,
        };
        Ok(Some(conjugate.to_ex()))
    }

    fn info(&self, flag: Info) -> bool {
        flag == Info::Real && matches!(self, Self::D | Self::F)
    }

    fn eval_indexed(&self, indices: &[Index]) -> Result<Option<Ex>> {
        self.check(indices)?;
        let values: Option<Vec<_>> = indices.iter().map(Index::position).gather();
        let has_pair = indices.windows(2).any(|pair| pair[0].is_dummy_pair(&pair[1]));
        Ok(Some(match (self, indices, values) {
            (Self::ConjugateTrace, ..) => {
                Self::Trace.on(&indices.iter().rev().cloned().gather::<Vec<_>>())?
            }
            (Self::Trace, [_], _) => Ex::ZERO,
            (Self::Trace, [_, _], _) => delta.with_indices(indices)?.try_div(2)?,
            (Self::Trace, _, Some(values)) => constants::trace(&values)?,
            (Self::D | Self::F, ..) if has_pair => Ex::ZERO,
            (Self::D, [a, ..], _) if Group::of(a) == Some(Group::Number(2)) => Ex::ZERO,
            (Self::D, _, Some(values)) => constants::d(&values)?,
            (Self::F, _, Some(values)) => constants::f(&values)?,
            _ => return Ok(None),
        }))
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
