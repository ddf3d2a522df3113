//! The class of which Clifford numbers are made.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::metric::Metric;
use super::{archive, contraction, product};
use crate::expr::{
    Algebra, Algebraic, Ex, ExpandOptions, Format, NodeReader, NodeWriter, Output, Precedence,
    ReturnType, SumBuilder, Symbol,
};
use crate::physics::line::check_count;
use crate::tensor::{Index, Indexed, diff_base};
use crate::{Error, Result};

/// The elements that commute with a product of two generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Chiral {
    One,
    Gamma5,
    /// `(1 - gamma5)/2`.
    Left,
    /// `(1 + gamma5)/2`.
    Right,
}

impl Chiral {
    /// The element with `-gamma5` for `gamma5`, as a sign and an element.
    pub fn mirrored(self) -> (i64, Self) {
        match self {
            Self::One => (1, Self::One),
            Self::Gamma5 => (-1, Self::Gamma5),
            Self::Left => (1, Self::Right),
            Self::Right => (1, Self::Left),
        }
    }

    /// The product, as a factor of 1, -1 or 0 and an element.
    pub fn times(self, other: Self) -> (i64, Self) {
        match (self.min(other), self.max(other)) {
            (Self::Gamma5, Self::Gamma5) => (1, Self::One),
            (Self::Gamma5, Self::Left) => (-1, Self::Left),
            (Self::Left, Self::Right) => (0, Self::One),
            (_, greater) => (1, greater),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Chiral(Chiral),
    /// A vector without a numerical factor. `space` has the value 0, and gives the dimension.
    Slash {
        vector: Ex,
        space: Index,
    },
    /// The base of `gamma~mu`.
    Gamma,
    /// The base of `e.i`.
    Unit(Metric),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Element {
    pub label: u8,
    pub kind: Kind,
}

pub(super) const fn algebra(label: u8) -> Algebra {
    Algebra::new(Element::NAME).with_label(label as u32)
}

impl Element {
    /// Makes an element that needs no evaluation.
    pub fn plain(kind: Kind, label: u8) -> Ex {
        Ex::from_object_as_is(Self { label, kind })
    }

    pub fn chiral(chiral: Chiral, label: u8) -> Ex {
        Self::plain(Kind::Chiral(chiral), label)
    }

    pub fn one(label: u8) -> Ex {
        Self::chiral(Chiral::One, label)
    }

    pub fn slash(vector: &Ex, dimension: &Ex, label: u8) -> Result<Ex> {
        if !vector.commutes() {
            let message = format!("a slashed vector must commute, but {} does not", vector.brief());
            return Err(Error::invalid_argument(message));
        }
        let space = Index::contravariant(0, dimension)?;
        if vector.is_zero() {
            return Ok(Ex::ZERO);
        }
        let (vector, coefficient) = vector.split_coefficient();
        Self::plain(Kind::Slash { vector: vector.clone(), space }, label).scale(coefficient)
    }

    /// The element that `ex` is, or that is its base.
    pub fn of(ex: &Ex) -> Option<&Self> {
        ex.downcast_ref().map_or(ex, Indexed::base).downcast_ref()
    }

    pub fn as_chiral(ex: &Ex) -> Option<Chiral> {
        match ex.downcast_ref::<Self>()?.kind {
            Kind::Chiral(chiral) => Some(chiral),
            _ => None,
        }
    }
}

impl Algebraic for Element {
    const NAME: &'static str = "clifford";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        match &self.kind {
            Kind::Slash { vector: operand, .. }
            | Kind::Unit(Metric::Tensor { base: operand, .. }) => Some(operand),
            _ => None,
        }
        .into_iter()
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        match &mut self.kind {
            Kind::Slash { vector: operand, .. }
            | Kind::Unit(Metric::Tensor { base: operand, .. }) => Some(operand),
            _ => None,
        }
        .into_iter()
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        let is_latex = out.format() == Format::Latex;
        let (plain, latex) = match &self.kind {
            Kind::Slash { vector, .. } => {
                out.text(if is_latex { "{" } else { "" })?;
                out.operand(vector)?;
                return out.text(if is_latex { r"\hspace{-1.0ex}/}" } else { r"\" });
            }
            Kind::Chiral(Chiral::One) => ("ONE", r"\mathbf{1}"),
            Kind::Chiral(Chiral::Gamma5) => ("gamma5", r"{\gamma^5}"),
            Kind::Chiral(Chiral::Left) => ("gammaL", r"{\gamma_L}"),
            Kind::Chiral(Chiral::Right) => ("gammaR", r"{\gamma_R}"),
            Kind::Gamma => ("gamma", r"\gamma"),
            Kind::Unit(_) => ("e", "e"),
        };
        match self.label {
            label if is_latex => out.text(&format!(r"\clifford[{label}]{{{latex}}}")),
            0 => out.text(plain),
            label => out.text(&format!("{plain}[{label}]")),
        }
    }

    fn precedence(&self) -> Precedence {
        if matches!(self.kind, Kind::Slash { .. }) { Precedence::Power } else { Precedence::Atom }
    }

    fn return_type(&self) -> ReturnType {
        ReturnType::Noncommutative(algebra(self.label))
    }

    fn eval(&self) -> Result<Option<Ex>> {
        let Kind::Slash { vector, space } = &self.kind else { return Ok(None) };
        Self::slash(vector, space.dimension(), self.label).map(Some)
    }

    fn simplify_product(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        product::simplify(factors, self.label)
    }

    /// A metric in floats would make another algebra.
    fn evalf(&self, _digits: u32) -> Result<Option<Ex>> {
        Ok(Some(Ex::from_object_as_is(self.clone())))
    }

    fn derivative(&self, x: Symbol) -> Result<Option<Ex>> {
        let Kind::Slash { vector, space } = &self.kind else { return Ok(Some(Ex::ZERO)) };
        Self::slash(&diff_base(vector, x)?, space.dimension(), self.label).map(Some)
    }

    fn expand(&self, options: ExpandOptions) -> Result<Option<Ex>> {
        let Kind::Slash { vector, space } = &self.kind else {
            return Ok(Some(Ex::from_object_as_is(self.clone())));
        };
        let mut sum = SumBuilder::new();
        for (term, coefficient) in vector.expand_with(options)?.terms() {
            sum.add_scaled(Self::slash(term, space.dimension(), self.label)?, coefficient.clone())?;
        }
        Ok(Some(sum.finish()))
    }

    /// The Dirac adjoint `gamma~0 * A^dagger * gamma~0`.
    fn conjugate(&self) -> Result<Option<Ex>> {
        Ok(Some(match &self.kind {
            Kind::Chiral(chiral) => {
                let (sign, mirrored) = chiral.mirrored();
                Self::chiral(mirrored, self.label).scale(&sign.into())?
            }
            Kind::Slash { vector, space } => {
                Self::slash(&vector.conjugate()?, space.dimension(), self.label)?
            }
            _ => Ex::from_object_as_is(self.clone()),
        }))
    }

    fn eval_indexed(&self, indices: &[Index]) -> Result<Option<Ex>> {
        let (name, count) = match self.kind {
            Kind::Gamma => ("a gamma matrix", 1),
            Kind::Unit(_) => ("a Clifford unit", 1),
            _ => ("a Clifford number", 0),
        };
        check_count(name, count, indices)?;
        for index in indices {
            if self.kind == Kind::Gamma && (!index.has_variance() || index.is_spinor()) {
                return Err(index.error(format!("of {name} must be a varidx")));
            }
            let end = index.extent().unwrap_or(usize::MAX);
            if index.is_numeric() && index.position().is_none_or(|position| position >= end) {
                return Err(index.error(format!("of {name} is out of range")));
            }
        }
        Ok(None)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        archive::write(self, &[], node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        archive::read(node)
    }

    fn contract(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        contraction::contract(factors)
    }
}
