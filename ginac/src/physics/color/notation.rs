//! The public types of the colour algebra: its generators and its tensors.

use super::basis;
use super::element::{Element, algebra, h};
use super::group::Group;
use super::trace::ColorTracer;
use crate::compact::Gather;
use crate::expr::{Algebra, Ex, as_notation};
use crate::physics::trace;
use crate::tensor::{Index, Indexable};
use crate::{Error, Result};

/// The generators of su(3), or of [su(N)](Color::su), on one quark line. In a formula, `t[a]` is `T.a`.
///
/// They obey `T.a*T.b = delta.a.b*ONE/(2*N) + (d.a.b.c + I*f.a.b.c)*T.c/2`. An index is an `idx` of
/// dimension `N^2 - 1`, whose values run from 1.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    label: u8,
    group: Group,
}

impl Default for Color {
    fn default() -> Self {
        Self { label: 0, group: Group::Number(3) }
    }
}

/// The invariant tensors of su(N). The dimension of their indices tells `N`.
///
/// As they are [`Indexable`], a wrong index gives an error where [`Color::f`] would panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorTensor {
    /// The antisymmetric structure constants, with three indices.
    F,
    /// The symmetric ones.
    D,
    /// `d + I*f`.
    H,
    /// `tr.a.b.c`: the trace of the generators with these indices, of which there may be any number.
    Trace,
}

impl Color {
    /// The algebra of the generators with label 0, for a function or a class
    /// that is not to commute with them. [`Algebra::with_label`] gives the others.
    pub const ALGEBRA: Algebra = algebra(0);

    /// Makes the generators of su(3) with label 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the generators of su(N) with label 0, for a number of colours or a symbol.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless `colors` is a symbol or an integer from 2 to 65,535.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::physics::Color;
    /// use ginac::prelude::*;
    ///
    /// sym!(N);
    /// idx!(a, b: N^2 - 1);
    /// let t = Color::su(N)?;
    /// assert_eq!(t.trace(expr!(t[a]*t[b]*t[a]*t[b]))?, expr!(1/(4*N) - N/4));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn su(colors: impl Into<Ex>) -> Result<Self> {
        let colors = Ex::from_argument(colors)?;
        let group = Group::with_colors(&colors).ok_or_else(|| {
            let colors = colors.brief();
            Error::invalid_argument(format!(
                "the number of colours must be a symbol or an integer from 2 to 65535, not {colors}"
            ))
        })?;
        Ok(Self { label: 0, group })
    }

    /// Returns the number of colours `N`.
    pub fn colors(self) -> Ex {
        self.group.colors()
    }

    /// Returns the generators of another line. Those of different labels commute.
    #[must_use]
    pub fn with_label(self, label: u8) -> Self {
        Self { label, ..self }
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
    /// - [`Error::InvalidArgument`] if a generator of the line is
    ///   inside a function or a denominator.
    /// - [`Error::InvalidIndex`] if one belongs to another number of colours.
    /// - [`Error::Limit`] if the result is too large.
    pub fn trace(self, ex: impl Into<Ex>) -> Result<Ex> {
        self.trace_over(ex, [self.label])
    }

    /// Returns the trace over each of the lines with these `labels`.
    ///
    /// Indices that join the lines, directly or through structure constants, are summed over on the
    /// way. That is far quicker than to trace each line and contract the results.
    ///
    /// # Errors
    ///
    /// As [`Color::trace`].
    pub fn trace_over(self, ex: impl Into<Ex>, labels: impl IntoIterator<Item = u8>) -> Result<Ex> {
        trace::over(
            &Ex::from_argument(ex)?,
            labels.into_iter().map(algebra).gather(),
            &ColorTracer(self.group),
        )
    }

    /// Expands `ex`, and writes its colour in a basis: equal tensors and matrices become identical.
    ///
    /// The basis is made of strings of generators, deltas and [traces](ColorTensor::Trace). No
    /// index is summed over but those that join two open lines, or a tensor of another kind. Jacobi's
    /// identity is thereby used, and for a number of colours also what holds only for that number.
    /// Lists, matrices and relations are treated entry by entry.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::simplify_indexed`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::physics::{Color, ColorTensor};
    /// use ginac::prelude::*;
    ///
    /// idx!(a, b, c, e, k: 8);
    /// let (t, f) = (Color::new(), ColorTensor::F);
    /// assert_eq!(t.canonicalize(expr!(I*f[a, b, c]))?.to_string(), "2*tr.a.b.c - 2*tr.a.c.b");
    /// let jacobi = expr!(f[a, b, k]*f[k, c, e] + f[b, c, k]*f[k, a, e] + f[c, a, k]*f[k, b, e]);
    /// assert_eq!(t.canonicalize(jacobi)?, expr!(0));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn canonicalize(self, ex: impl Into<Ex>) -> Result<Ex> {
        basis::canonicalize(&Ex::from_argument(ex)?, self.group)
    }
}

impl Indexable for Color {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        if let [index] = indices
            && !index.has_variance()
            && Group::of(index) != Some(self.group)
        {
            let dimension = self.group.dimension()?;
            let complaint = format!("of a colour generator must be of dimension {dimension}");
            return Err(index.error(complaint));
        }
        Element::T(self.label).on(indices)
    }
}

impl Indexable for ColorTensor {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        match self {
            Self::F => Element::F.on(indices),
            Self::D => Element::D.on(indices),
            Self::H => h(indices),
            Self::Trace => Element::Trace.on(indices),
        }
    }
}
