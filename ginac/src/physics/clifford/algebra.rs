//! A Clifford algebra with any metric: its units, its vectors, and Moebius maps.

use super::element::{Chiral, Element, Kind, algebra};
use super::generator::Generator;
use super::involutions::vanishes;
use super::metric::Metric;
use crate::algebra::matrix::Matrix;
use crate::budget::tick;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder};
use crate::physics::line::{self, Chain};
use crate::sort::sorted_entries;
use crate::tensor::{Index, Indexable};
use crate::{Error, Limit, Result};

/// The algebra whose units obey `e.i*e.j + e.j*e.i = (M(i, j) + M(j, i))*ONE` for a metric `M`.
///
/// In a formula, `e[i]` is a unit.
///
/// # Examples
///
/// ```
/// use ginac::Matrix;
/// use ginac::physics::Clifford;
/// use ginac::prelude::*;
///
/// sym!(x, y);
/// idx!(i: 2);
/// let e = Clifford::new(&i, Matrix::diagonal([-1, -1]))?;
/// let v = e.vector([x, y])?;
/// assert_eq!(v.to_string(), "x*e.0 + y*e.1");
/// assert_eq!(v.clifford_norm()?, expr!(sqrt(x^2 + y^2)));
/// assert_eq!(e.components(expr!(#(e.unit(0)?) * v * #(e.unit(0)?)))?, [expr!(-x), expr!(y)]);
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clifford {
    /// Gives the kind, the variance and the dimension of the index of each unit.
    model: Index,
    metric: Metric,
    label: u8,
}

impl Clifford {
    /// Makes the algebra with label 0 whose units are numbered by indices like `index`.
    ///
    /// `metric` is an expression with two free indices, or something that takes two: a square
    /// matrix, a predefined tensor, a symbol. It need not be symmetric.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the metric has another number of free indices, or does not take
    /// indices of this kind and dimension.
    pub fn new(index: impl Into<Index>, metric: impl Into<Ex>) -> Result<Self> {
        let (model, metric) = (index.into().with_value(0), Ex::from_argument(metric)?);
        for free in metric.free_indices()? {
            if free.dimension() != model.dimension() {
                let dimension = model.dimension().brief();
                return Err(free.error(format!("of the metric must be of dimension {dimension}")));
            }
        }
        let metric = Metric::new(&metric)?;
        _ = metric.at(&model, &model)?;
        Ok(Self { model, metric, label: 0 })
    }

    /// Returns the algebra to which `unit` belongs, if it is a Clifford unit.
    pub fn of(unit: &Ex) -> Option<Self> {
        let Generator { element, index } = Generator::of(unit)?;
        let Kind::Unit(metric) = &element.kind else { return None };
        Some(Self { model: index.with_value(0), metric: metric.clone(), label: element.label })
    }

    /// Returns a copy of the algebra that commutes with those of other labels.
    #[must_use]
    pub fn with_label(&self, label: u8) -> Self {
        Self { label, ..self.clone() }
    }

    /// Returns the label.
    pub fn label(&self) -> u8 {
        self.label
    }

    /// Returns `ONE`, which is that of the Dirac matrices with the same label.
    pub fn one(&self) -> Ex {
        Element::one(self.label)
    }

    /// Returns the unit with this number, counted from 0.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the number is not below the dimension.
    pub fn unit(&self, number: usize) -> Result<Ex> {
        self.with_indices(&[self.model.with_value(number)])
    }

    /// Returns the metric `M(i, j)`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the metric does not take these indices.
    pub fn metric(&self, i: impl Into<Index>, j: impl Into<Index>) -> Result<Ex> {
        self.metric.at(&i.into(), &j.into())
    }

    /// Returns `v0*e.0 + v1*e.1 + ..`, as GiNaC's `lst_to_clifford`.
    ///
    /// With one component more than the dimension it is the paravector `v0*ONE + v1*e.0 + ..`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the dimension is no number, and [`Error::ShapeMismatch`] for any
    /// other number of components.
    pub fn vector(&self, components: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        let components: Vec<Ex> = Ex::from_arguments(components)?;
        let (count, extent) = (components.len(), self.extent()?);
        let Some(scalars @ (0 | 1)) = count.checked_sub(extent) else {
            let more = extent + 1;
            let message = format!("a vector needs {extent} or {more} components, but has {count}");
            return Err(Error::shapes(message));
        };
        let mut sum = SumBuilder::new();
        for (place, component) in components.iter().enumerate() {
            tick()?;
            let number = place.checked_sub(scalars);
            sum.add(&component.times(&number.map_or_else(|| Ok(self.one()), |n| self.unit(n))?)?);
        }
        Ok(sum.finish())
    }

    /// Returns the components of a vector, as GiNaC's `clifford_to_lst`. It undoes
    /// [`Clifford::vector`], for a degenerate or symbolic metric too.
    ///
    /// A multiple of `ONE` that is not zero comes first, as one more component.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the dimension is no number, and [`Error::InvalidArgument`] if
    /// `ex` is neither a vector nor a paravector of this algebra.
    pub fn components(&self, ex: impl Into<Ex>) -> Result<Vec<Ex>> {
        let mut components = self.paravector_components(&Ex::from_argument(ex)?)?;
        if vanishes(&components[0])? {
            _ = components.remove(0);
        }
        Ok(components)
    }

    /// Returns the components of `(a*v + b)*(c*v + d)^-1`, for the matrix `[[a, b], [c, d]]` of
    /// Clifford numbers and the components of the [vector](Clifford::vector) `v`.
    ///
    /// # Errors
    ///
    /// - [`Error::ShapeMismatch`] if the matrix is not 2x2.
    /// - [`Error::DivisionByZero`] if the image is at infinity.
    /// - Those of [`Clifford::vector`], [`Ex::clifford_inverse`] and [`Clifford::components`].
    pub fn moebius_map(
        &self,
        matrix: &Matrix,
        vector: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Vec<Ex>> {
        let ((2, 2), [a, b, c, d]) = (matrix.shape(), matrix.entries()) else {
            let (rows, cols) = matrix.shape();
            return Err(Error::shapes(format!(
                "a Moebius map needs a 2x2 matrix, not {rows}x{cols}"
            )));
        };
        let vector: Vec<Ex> = Ex::from_arguments(vector)?;
        let v = self.vector(&vector)?;
        let affine = |slope: &Ex, offset: &Ex| {
            slope.expand_dummy_sum()?.times(&v)?.try_add(offset.expand_dummy_sum()?)
        };
        let image = affine(a, b)?.times(&affine(c, d)?.clifford_inverse()?)?;
        let components = self.paravector_components(&image)?;
        let mut components = components.iter().map(Ex::normal).gather::<Result<Vec<_>>>()?;
        if components.len() > vector.len() && components[0].is_zero() {
            _ = components.remove(0);
        }
        Ok(components)
    }

    fn extent(&self) -> Result<usize> {
        let complaint = || self.model.error("needs a numerical dimension to count components");
        let extent = self.model.extent().ok_or_else(complaint)?;
        Limit::Terms.check(extent as u64)?;
        Ok(extent)
    }

    /// The multiple of `ONE`, and those of the units.
    fn paravector_components(&self, ex: &Ex) -> Result<Vec<Ex>> {
        let mut components = vec![Ex::ZERO; self.extent()? + 1];
        let sorted = ex.expand_dummy_sum()?.canonicalize_clifford()?;
        let mut others = Map::<Vec<Ex>, Ex>::default();
        for Chain { coefficient, members } in line::chains(&sorted, algebra(self.label))? {
            let total = match self.place(&members).and_then(|place| components.get_mut(place)) {
                Some(component) => component,
                None => others.entry(members).or_default(),
            };
            *total = std::mem::take(total).plus(coefficient)?;
        }
        for (members, coefficient) in sorted_entries(others) {
            if !vanishes(&coefficient)? {
                let (ex, blade) = (ex.brief(), Ex::try_product(members)?.brief());
                let message =
                    format!("{ex} is no vector of this algebra: it has a part along {blade}");
                return Err(Error::invalid_argument(message));
            }
        }
        Ok(components)
    }

    /// The component of a paravector that goes with the product of `members`.
    fn place(&self, members: &[Ex]) -> Option<usize> {
        let member = match members {
            [] => return Some(0),
            [one] if Element::as_chiral(one) == Some(Chiral::One) => return Some(0),
            [member] => member,
            _ => return None,
        };
        let Generator { element, index } = Generator::of(member)?;
        let is_own = matches!(&element.kind, Kind::Unit(metric) if *metric == self.metric)
            && (self.metric.ignores_variance()
                || index.is_covariant() == self.model.is_covariant());
        Some(index.position().filter(|_| is_own)? + 1)
    }
}

/// The index has the kind and the dimension of the one that the algebra was made with.
impl Indexable for Clifford {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        line::check_count("a Clifford unit", 1, indices)?;
        let index = &indices[0];
        if ![self.model.clone(), -&self.model].contains(&index.with_value(0)) {
            let (model, dimension) = (&self.model, self.model.dimension().brief());
            let complaint =
                format!("of a Clifford unit must be like {model}, of dimension {dimension}");
            return Err(index.error(complaint));
        }
        Element::plain(Kind::Unit(self.metric.clone()), self.label).with_indices(indices)
    }
}
