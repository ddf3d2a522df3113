//! Gamma matrices, slashed vectors and Clifford units, and their anticommutators.

use super::element::{Element, Kind};
use crate::Result;
use crate::expr::Ex;
use crate::tensor::{Dot, Index, Indexable, Indexed, minkowski};

/// A factor of grade one.
#[derive(Clone, Copy)]
pub(super) struct Generator<'a> {
    pub element: &'a Element,
    /// For a slash this is a placeholder with the value 0, which gives the dimension.
    pub index: &'a Index,
}

impl<'a> Generator<'a> {
    pub fn of(ex: &'a Ex) -> Option<Self> {
        let element = Element::of(ex)?;
        let index = match &element.kind {
            Kind::Chiral(_) => return None,
            Kind::Slash { space, .. } => space,
            _ => ex.downcast_ref::<Indexed>()?.indices().first()?,
        };
        Some(Self { element, index })
    }

    /// The vector, if this is a slash.
    pub fn vector(self) -> Option<&'a Ex> {
        match &self.element.kind {
            Kind::Slash { vector, .. } => Some(vector),
            _ => None,
        }
    }

    pub fn is_dirac(self) -> bool {
        !matches!(self.element.kind, Kind::Unit(_))
    }

    /// Tells whether this is a gamma matrix or a slash in this dimension.
    pub fn is_dirac_in(self, dimension: &Ex) -> bool {
        self.is_dirac() && self.index.dimension() == dimension
    }

    /// Tells whether this is one particular member of a basis, such as `gamma~0`.
    pub fn is_numeric(self) -> bool {
        self.vector().is_none() && self.index.is_numeric()
    }

    /// Tells whether the two have one metric, and so an anticommutator.
    pub fn is_related(self, other: Self) -> bool {
        self.element.label == other.element.label
            && ((self.is_dirac() && other.is_dirac()) || self.element == other.element)
    }

    /// Tells whether one is a multiple of the other, so that their product is a scalar.
    pub fn is_parallel(self, other: Self) -> bool {
        let variance_is_a_factor = match &self.element.kind {
            Kind::Unit(metric) => metric.ignores_variance(),
            _ => true,
        };
        self.element == other.element
            && (self.index == other.index
                || (self.is_numeric()
                    && variance_is_a_factor
                    && self.index.value() == other.index.value()))
    }

    /// Half the anticommutator of two [related](Self::is_related) generators, without the unit.
    pub fn dot(self, other: Self) -> Result<Ex> {
        if let Kind::Unit(metric) = &self.element.kind {
            return metric.symmetric_part(self.index, other.index);
        }
        let dimension = self.index.common_dimension(other.index)?;
        match (self.vector(), other.vector()) {
            (Some(p), Some(q)) => Dot::of(p, q, dimension),
            (Some(p), None) => p.with_indices(&[other.index.with_dimension(dimension)?]),
            (None, Some(_)) => other.dot(self),
            (None, None) => minkowski.with_indices(&[self.index.clone(), other.index.clone()]),
        }
    }
}
