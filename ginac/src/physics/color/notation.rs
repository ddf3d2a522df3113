//! The public face of the colour algebra.

use super::element::{Element, algebra, h};
use super::trace;
use crate::Result;
use crate::expr::{Algebra, Ex, as_notation};
use crate::physics::line;
use crate::tensor::{Index, Indexable};

/// The generators of su(3) on one quark line. In a formula, `t[a]` is `T.a`.
///
/// They obey `T.a*T.b = delta.a.b*ONE/6 + (d.a.b.c + I*f.a.b.c)*T.c/2`. An index is an `idx` of
/// dimension 8, whose values run from 1.
///
/// # Examples
///
/// ```
/// use ginac::physics::Color;
/// use ginac::prelude::*;
///
/// idx!(a, b, c: 8);
/// let t = Color::new();
/// assert_eq!(expr!(t[a]*t[b]*t[a]).simplify_indexed()?, expr!(-t[b]/6));
/// assert_eq!(t.trace(expr!(4*t[a]*t[b]*t[c]))?, t.h(&a, &b, &c));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    label: u8,
}

/// The invariant tensors of su(3), which take three colour indices.
///
/// As they are [`Indexable`], a wrong index gives an error where [`Color::f`] would panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorTensor {
    /// The antisymmetric structure constants.
    F,
    /// The symmetric ones.
    D,
    /// `d + I*f`.
    H,
}

impl Color {
    /// The algebra of the generators with label 0, for a function or a class
    /// that is not to commute with them. [`Algebra::with_label`] gives the others.
    pub const ALGEBRA: Algebra = algebra(0);

    /// Makes the generators with label 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the generators of another line. Those of different labels commute.
    #[must_use]
    pub fn with_label(self, label: u8) -> Self {
        Self { label }
    }

    /// Returns the label.
    pub fn label(self) -> u8 {
        self.label
    }

    /// Returns the unit matrix `ONE`.
    pub fn one(self) -> Ex {
        Element::One(self.label).to_ex()
    }

    /// Returns the antisymmetric structure constant `f.a.b.c`.
    ///
    /// # Panics
    ///
    /// If one of the three is no colour index; [`ColorTensor`] returns the error instead.
    #[track_caller]
    pub fn f(self, a: impl Into<Index>, b: impl Into<Index>, c: impl Into<Index>) -> Ex {
        as_notation(|| ColorTensor::F.with_indices(&[a.into(), b.into(), c.into()]))
    }

    /// Returns the symmetric structure constant `d.a.b.c`.
    ///
    /// # Panics
    ///
    /// As [`Color::f`].
    #[track_caller]
    pub fn d(self, a: impl Into<Index>, b: impl Into<Index>, c: impl Into<Index>) -> Ex {
        as_notation(|| ColorTensor::D.with_indices(&[a.into(), b.into(), c.into()]))
    }

    /// Returns `d.a.b.c + I*f.a.b.c`.
    ///
    /// # Panics
    ///
    /// As [`Color::f`].
    #[track_caller]
    pub fn h(self, a: impl Into<Index>, b: impl Into<Index>, c: impl Into<Index>) -> Ex {
        as_notation(|| ColorTensor::H.with_indices(&[a.into(), b.into(), c.into()]))
    }

    /// Returns the trace over this line. The generators of other lines are left standing.
    ///
    /// Indices that are summed over within the line are gone from the result. A term without any
    /// colour matrix counts as a multiple of `ONE`.
    ///
    /// # Errors
    ///
    /// - Those of [`Ex::free_indices`].
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if a generator of the line is
    ///   inside a function or a denominator.
    /// - [`Error::Limit`](crate::Error::Limit) if the result is too large.
    pub fn trace(self, ex: impl Into<Ex>) -> Result<Ex> {
        self.trace_over(ex, [self.label])
    }

    /// Returns the trace over each of the lines with these `labels`.
    ///
    /// # Errors
    ///
    /// As [`Color::trace`].
    pub fn trace_over(self, ex: impl Into<Ex>, labels: impl IntoIterator<Item = u8>) -> Result<Ex> {
        line::trace_over(ex.into(), labels.into_iter().map(algebra).collect(), &trace::of_chains)
    }
}

impl Indexable for Color {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        Element::T(self.label).on(indices)
    }
}

impl Indexable for ColorTensor {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        match self {
            Self::F => Element::F.on(indices),
            Self::D => Element::D.on(indices),
            Self::H => h(indices),
        }
    }
}
