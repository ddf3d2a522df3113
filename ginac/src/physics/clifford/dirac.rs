//! The Dirac matrices of one fermion line.

use super::element::{Chiral, Element, Kind, algebra};
use super::trace::DiracTracer;
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Algebra, Ex, as_notation};
use crate::physics::{line, trace};
use crate::tensor::{Index, Indexable};

/// The Dirac matrices of one fermion line. In a formula, `gamma[mu]` is `gamma~mu`.
///
/// They obey `gamma~mu*gamma~nu + gamma~nu*gamma~mu = 2*eta~mu~nu*ONE`, with the metric
/// [`minkowski`](crate::tensor::minkowski).
///
/// # Examples
///
/// ```
/// use ginac::physics::Dirac;
/// use ginac::prelude::*;
///
/// sym!(D, p);
/// varidx!(mu: D);
/// let gamma = Dirac::new(D);
/// let p_slash = gamma.slash(p);
/// let contracted = expr!(gamma[mu] * p_slash * gamma[-mu]).simplify_indexed()?;
/// assert_eq!(contracted, expr!(2*p_slash - D*p_slash));
/// assert_eq!(gamma.trace(expr!(gamma[mu] * gamma[-mu]))?, expr!(4*D));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dirac {
    dimension: Ex,
    label: u8,
    trace_of_one: Ex,
}

impl Dirac {
    /// The algebra of Dirac matrices and Clifford units with label 0, for a function or a class
    /// that is not to commute with them. [`Algebra::with_label`] gives the others.
    pub const ALGEBRA: Algebra = algebra(0);

    /// Makes the matrices with label 0 in a dimension, which is 4 or any expression.
    pub fn new(dimension: impl Into<Ex>) -> Self {
        Self { dimension: dimension.into(), label: 0, trace_of_one: 4.into() }
    }

    /// Returns the matrices of another line. Those of different labels commute.
    #[must_use]
    pub fn with_label(&self, label: u8) -> Self {
        Self { label, ..self.clone() }
    }

    /// Returns the same matrices, with another value than 4 for the trace of `ONE`.
    #[must_use]
    pub fn with_trace_of_one(&self, value: impl Into<Ex>) -> Self {
        Self { trace_of_one: value.into(), ..self.clone() }
    }

    /// Returns the dimension.
    pub fn dimension(&self) -> &Ex {
        &self.dimension
    }

    /// Returns the label.
    pub fn label(&self) -> u8 {
        self.label
    }

    /// Returns the unit matrix `ONE`.
    pub fn one(&self) -> Ex {
        Element::one(self.label)
    }

    /// Returns `gamma5`, which anticommutes with every gamma matrix and has the square `ONE`.
    ///
    /// In four dimensions it is `-I*gamma~0*gamma~1*gamma~2*gamma~3`.
    pub fn gamma5(&self) -> Ex {
        Element::chiral(Chiral::Gamma5, self.label)
    }

    /// Returns the projector `gammaL`, which is `(ONE - gamma5)/2`.
    pub fn left(&self) -> Ex {
        Element::chiral(Chiral::Left, self.label)
    }

    /// Returns the projector `gammaR`, which is `(ONE + gamma5)/2`.
    pub fn right(&self) -> Ex {
        Element::chiral(Chiral::Right, self.label)
    }

    /// Returns `vector.mu*gamma~mu`, without an index. [`Ex::expand`] splits that of a sum.
    ///
    /// # Panics
    ///
    /// Where [`Dirac::try_slash`] fails.
    #[track_caller]
    pub fn slash(&self, vector: impl Into<Ex>) -> Ex {
        as_notation(|| self.try_slash(vector))
    }

    /// Returns the slashed vector, as [`Dirac::slash`] does.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidIndex`](crate::Error::InvalidIndex) if the dimension is a number but no
    ///   positive integer.
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if `vector` does not commute.
    pub fn try_slash(&self, vector: impl Into<Ex>) -> Result<Ex> {
        Element::slash(&Ex::from_argument(vector)?, &self.dimension, self.label)
    }

    /// Returns the trace over this line. The matrices of other lines are left standing.
    ///
    /// Indices that are summed over within the line are gone from the result. Two slashes leave
    /// their scalar product `p.q`, which [`Ex::simplify_indexed_with`] replaces by its value. A
    /// term without any Dirac matrix counts as a multiple of `ONE`.
    ///
    /// # Errors
    ///
    /// - Those of [`Ex::free_indices`].
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if a matrix of the line is
    ///   inside a function or a denominator.
    /// - [`Error::Limit`](crate::Error::Limit) if the result has more than 10^8 terms, as that of
    ///   20 different slashes has.
    pub fn trace(&self, ex: impl Into<Ex>) -> Result<Ex> {
        self.trace_over(ex, [self.label])
    }

    /// Returns the trace over each of the lines with these `labels`.
    ///
    /// Indices that join the lines, directly or through metrics, are summed over on the way. That is
    /// far quicker than to trace each line and contract the results.
    ///
    /// # Errors
    ///
    /// As [`Dirac::trace`].
    pub fn trace_over(
        &self,
        ex: impl Into<Ex>,
        labels: impl IntoIterator<Item = u8>,
    ) -> Result<Ex> {
        let tracer = DiracTracer { trace_of_one: &self.trace_of_one, reads_tensors: true };
        trace::over(&Ex::from_argument(ex)?, labels.into_iter().map(algebra).gather(), &tracer)
    }
}

/// The index is a `varidx` of the dimension of the matrices. Within a symbolic dimension it may
/// also have a numerical one, for a gamma matrix of that subspace.
impl Indexable for Dirac {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        line::check_count("a gamma matrix", 1, indices)?;
        for index in indices {
            let is_within = index.extent().is_some() && self.dimension.as_number().is_none();
            if *index.dimension() != self.dimension && !is_within {
                let dimension = self.dimension.brief();
                return Err(
                    index.error(format!("of a gamma matrix must be of dimension {dimension}"))
                );
            }
        }
        Element::plain(Kind::Gamma, self.label).with_indices(indices)
    }
}
