//! The delta, metric and epsilon tensors: which indices they take, and their components.

// The constants are named as they are written in formulas.
#![allow(non_upper_case_globals)]

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Indexed, Symmetry};
use crate::dsl::Indexable;
use crate::expr::{
    Algebraic, Ex, Format, Index, IndexFamily, Info, NodeReader, NodeWriter, Output,
};
use crate::{Error, Result};

/// The Kronecker delta.
pub const delta: Predefined = Predefined::Delta;
/// A general metric.
pub const metric: Predefined = Predefined::Metric;
/// The Minkowski metric `diag(1, -1, -1, ..)`.
pub const minkowski: Predefined = Predefined::Minkowski(Signature::Negative);
/// The metric of two-component spinors.
pub const spinor_metric: Predefined = Predefined::SpinorMetric;
/// The Levi-Civita tensor of a Euclidean space.
pub const epsilon: Predefined = Predefined::Epsilon;
/// The Levi-Civita tensor that goes with [`minkowski`].
pub const lorentz_epsilon: Predefined = Predefined::LorentzEpsilon(Signature::Negative);

/// The sign of the spatial entries of the Minkowski metric.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Signature {
    /// `diag(1, -1, -1, ..)`.
    #[default]
    Negative,
    /// `diag(-1, 1, 1, ..)`.
    Positive,
}

impl Signature {
    /// The entry on the diagonal at the value of `index`.
    fn entry(self, index: &Index) -> i64 {
        if index.value().is_zero() == (self == Self::Negative) { 1 } else { -1 }
    }
}

/// A tensor with known components or contractions. As an expression, it is the base of [`Indexed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Predefined {
    /// `delta`: the unit matrix, with two indices of one kind.
    Delta,
    /// `g`: symmetric, with two indices with variance. With mixed variance it is a delta.
    Metric,
    /// `eta`: a metric with constant components.
    Minkowski(Signature),
    /// `eps`: the matrix `[[0, 1], [-1, 0]]`, with two spinor indices of dimension 2.
    SpinorMetric,
    /// `eps`: antisymmetric, with as many indices as their dimension; 1 for ascending values.
    Epsilon,
    /// `eps`: the same in Minkowski space, where it is 1 for ascending upper indices.
    LorentzEpsilon(Signature),
}

impl Predefined {
    /// Tells whether contraction with the tensor only renames, raises or lowers an index.
    pub(crate) fn is_metric(self) -> bool {
        !matches!(self, Self::Epsilon | Self::LorentzEpsilon(_))
    }

    fn description(self) -> &'static str {
        match self {
            Self::Delta => "the delta tensor",
            Self::Metric | Self::Minkowski(_) => "a metric tensor",
            Self::SpinorMetric => "the spinor metric",
            Self::Epsilon | Self::LorentzEpsilon(_) => "an epsilon tensor",
        }
    }

    /// Checks the number of indices. Unlike the other checks, it is repeated after a substitution.
    fn check_count(self, indices: &[Index]) -> Result<()> {
        let (name, count) = (self.description(), indices.len());
        if count < 2 || (self.is_metric() && count > 2) {
            let given = Index::in_a_row(indices);
            let wanted = if self.is_metric() { "two" } else { "two or more" };
            let message = format!("{name} takes {wanted} indices, but has {count}: {given}");
            return Err(Error::invalid_index(message));
        }
        Ok(())
    }

    fn check(self, indices: &[Index]) -> Result<()> {
        self.check_count(indices)?;
        let (name, count) = (self.description(), indices.len());
        for index in indices {
            let need = match self {
                Self::Metric | Self::Minkowski(_) | Self::LorentzEpsilon(_)
                    if index.family() != IndexFamily::Variant =>
                {
                    "a varidx".to_owned()
                }
                Self::SpinorMetric if !index.is_spinor() => "a spinidx".to_owned(),
                Self::SpinorMetric | Self::Epsilon | Self::LorentzEpsilon(_)
                    if index.extent() != Some(count) && !self.allows_symbolic_dimension(index) =>
                {
                    format!("of dimension {count}")
                }
                _ if index.family() != indices[0].family() => {
                    format!("of the same kind as {}", indices[0])
                }
                _ => continue,
            };
            return Err(index.error(format!("of {name} must be {need}")));
        }
        Ok(())
    }

    /// In dimensional regularisation, the Lorentz epsilon tensor takes indices of `D` dimensions.
    fn allows_symbolic_dimension(self, index: &Index) -> bool {
        matches!(self, Self::LorentzEpsilon(_)) && index.dimension().as_number().is_none()
    }

    /// The resolved symmetry of `count` indices.
    pub(super) fn symmetry(self, count: usize) -> Symmetry {
        match self {
            _ if count < 2 => Symmetry::none(),
            Self::Delta | Self::Metric | Self::Minkowski(_) => Symmetry::symmetric().of(0..count),
            _ => Symmetry::antisymmetric().of(0..count),
        }
    }

    /// The tensor on indices that are known to suit it.
    pub(super) fn on(self, indices: Vec<Index>) -> Result<Ex> {
        Indexed::build(&self.into(), &Symmetry::none(), indices)
    }

    fn eval_metric(self, a: &Index, b: &Index) -> Result<Option<Ex>> {
        if a.dimension() != b.dimension() {
            let dimension = a.common_dimension(b)?;
            let indices = vec![a.with_dimension(dimension)?, b.with_dimension(dimension)?];
            return self.on(indices).map(Some);
        }
        let is_mixed = a.has_variance() && b.has_variance() && a.is_covariant() != b.is_covariant();
        let (is_numeric, is_diagonal) = (a.is_numeric() && b.is_numeric(), a.value() == b.value());
        Ok(match self {
            Self::Delta if a.is_dummy_pair(b) => Some(a.dimension().clone()),
            Self::Delta => is_numeric.then(|| i64::from(is_diagonal).into()),
            _ if is_mixed => {
                let sign = if self == Self::SpinorMetric && b.is_covariant() { -1 } else { 1 };
                Some(delta.on(vec![a.clone(), b.clone()])?.scale(&sign.into())?)
            }
            Self::Minkowski(signature) if is_numeric => {
                Some((i64::from(is_diagonal) * signature.entry(a)).into())
            }
            Self::SpinorMetric if is_numeric => Some(i64::from(!is_diagonal).into()),
            _ => None,
        })
    }

    /// `indices` ascend.
    fn eval_epsilon(self, indices: &[Index]) -> Option<Ex> {
        let repeats =
            |a: &Index, b: &Index| a.is_dummy_pair(b) || (a.is_numeric() && a.value() == b.value());
        if indices.windows(2).any(|pair| repeats(&pair[0], &pair[1])) {
            return Some(Ex::ZERO);
        }
        let lowering = |index: &Index| match self {
            Self::LorentzEpsilon(signature) if index.is_covariant() => signature.entry(index),
            _ => 1,
        };
        let is_numeric = indices.iter().all(Index::is_numeric);
        is_numeric.then(|| indices.iter().map(lowering).product::<i64>().into())
    }
}

impl Indexable for Predefined {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        self.check(indices)?;
        self.on(indices.to_vec())
    }
}

impl Algebraic for Predefined {
    const NAME: &'static str = "tensor";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        let (plain, latex) = match self {
            Self::Delta => ("delta", r"\delta"),
            Self::Metric => ("g", "g"),
            Self::Minkowski(_) => ("eta", r"\eta"),
            _ => ("eps", r"\varepsilon"),
        };
        out.text(if out.format() == Format::Latex { latex } else { plain })
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        super::archive::write_predefined(*self, node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        super::archive::read_predefined(node)
    }

    fn info(&self, flag: Info) -> bool {
        flag == Info::Real
    }

    fn eval_indexed(&self, indices: &[Index]) -> Result<Option<Ex>> {
        self.check_count(indices)?;
        for index in indices.iter().filter(|index| index.is_numeric()) {
            // Euclidean components may be counted from 1 as well.
            let slack = usize::from(matches!(self, Self::Delta | Self::Epsilon));
            let end = index.extent().map_or(usize::MAX, |extent| extent + slack);
            if index.position().is_none_or(|position| position >= end) {
                return Err(index.error(format!("of {} is out of range", self.description())));
            }
        }
        if let Some(last) = indices.iter().find(|index| index.equals_dimension())
            && indices.iter().any(|index| index.value().is_zero())
        {
            let name = self.description();
            return Err(last.error(format!("of {name} counts from 1, but another index is 0")));
        }
        match indices {
            [a, b] if self.is_metric() => self.eval_metric(a, b),
            _ => Ok(self.eval_epsilon(indices)),
        }
    }

    fn contract(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        super::epsilon::contract(factors)
    }
}
