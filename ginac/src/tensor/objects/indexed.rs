//! A base expression with indices.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;

use super::{Predefined, Symmetry, matrix};
use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::compact::Gather;
use crate::dsl::Indexable;
use crate::expr::{
    Algebraic, Ex, ExpandOptions, Index, Info, NodeReader, NodeWriter, Output, Precedence,
    ReturnType, SumBuilder, Symbol,
};

impl Indexable for Ex {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        Tensor::new(self, Symmetry::none()).with_indices(indices)
    }
}

impl Indexable for Symbol {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        Ex::from(self).with_indices(indices)
    }
}

impl Indexable for Matrix {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        Ex::from(self).with_indices(indices)
    }
}

/// A base expression and the symmetry that its indices will have.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
/// use ginac::tensor::{Symmetry, Tensor};
///
/// varidx!(mu, nu: 4);
/// let field = Tensor::new(Symbol::named("F"), Symmetry::antisymmetric());
/// assert_eq!(expr!(field[nu, mu]).to_string(), "-F~mu~nu");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tensor {
    base: Ex,
    symmetry: Symmetry,
}

impl Tensor {
    /// Makes a tensor. The symmetry is checked when indices are attached.
    pub fn new(base: impl Into<Ex>, symmetry: Symmetry) -> Self {
        Self { base: base.into(), symmetry }
    }
}

impl Indexable for Tensor {
    fn with_indices(&self, indices: &[Index]) -> Result<Ex> {
        let (base, coefficient) = self.base.split_coefficient();
        match base.downcast_ref::<Predefined>() {
            Some(tensor) => tensor.with_indices(indices)?.scale(coefficient),
            None => Indexed::build(&self.base, &self.symmetry.resolved(indices)?, indices.to_vec()),
        }
    }
}

/// An indexed object as it stands in an expression; see [`Ex::downcast_ref`].
///
/// Its operands are the base and then the indices. It commutes as its base does, but for a matrix,
/// whose entries commute.
#[derive(Clone, Debug)]
pub struct Indexed {
    base: Ex,
    symmetry: Symmetry,
    indices: Vec<Index>,
    /// The indices as operands. They differ from `indices` only between a substitution and `eval`.
    slots: Vec<Ex>,
}

impl Indexed {
    /// Returns the expression that carries the indices.
    pub fn base(&self) -> &Ex {
        &self.base
    }

    /// Returns the indices, in their canonical order under the symmetry.
    pub fn indices(&self) -> &[Index] {
        &self.indices
    }

    /// Returns the symmetry, with every position spelled out unless there is none.
    pub fn symmetry(&self) -> &Symmetry {
        &self.symmetry
    }

    /// The automatic evaluation. `symmetry` is resolved; a predefined tensor has its own.
    pub(super) fn build(base: &Ex, symmetry: &Symmetry, mut indices: Vec<Index>) -> Result<Ex> {
        if indices.is_empty() || base.is_zero() {
            return Ok(base.clone());
        }
        let base = matrix::evaluated(base)?;
        let (base, coefficient) = base.split_coefficient();
        let own = base.downcast_ref::<Predefined>().map(|tensor| tensor.symmetry(indices.len()));
        let symmetry = own.as_ref().unwrap_or(symmetry);
        let sign = symmetry.arrange(&mut indices);
        if sign == 0 {
            return Ok(Ex::ZERO);
        }
        let value = match (base.as_matrix(), base.as_object()) {
            (Some(entries), _) => matrix::eval(entries, &indices)?,
            (_, Some(object)) => object.eval_indexed(&indices)?,
            _ => None,
        };
        let value = value.unwrap_or_else(|| {
            let (base, symmetry) = (base.clone(), symmetry.clone());
            let slots = indices.iter().map(Ex::from).gather();
            Ex::from_object_as_is(Self { base, symmetry, indices, slots })
        });
        value.scale(&coefficient.try_mul(&sign.into())?)
    }

    /// The same tensor with as many other indices.
    pub(crate) fn reindexed(&self, indices: Vec<Index>) -> Result<Ex> {
        Self::build(&self.base, &self.symmetry, indices)
    }

    fn rebased(&self, base: &Ex) -> Result<Ex> {
        Self::build(base, &self.symmetry, self.indices.clone())
    }

    /// Tells whether conjugation acts on each component alone.
    fn has_plain_components(&self) -> bool {
        Algebraic::return_type(self) == ReturnType::Commutative
            && !self.indices.iter().any(Index::is_spinor)
    }

    fn part(&self, part: fn(&Ex) -> Result<Ex>) -> Result<Option<Ex>> {
        self.has_plain_components().then(|| self.rebased(&part(&self.base)?)).transpose()
    }
}

impl PartialEq for Indexed {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

impl Eq for Indexed {}

impl Hash for Indexed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.base, &self.indices).hash(state);
    }
}

/// The derivative of the base of a tensor. A symbol that is a term of it is a name, and no variable.
pub(crate) fn diff_base(base: &Ex, x: Symbol) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (term, coefficient) in base.terms().filter(|term| term.0.as_symbol().is_none()) {
        sum.add_scaled(term.diff(x)?, coefficient.clone())?;
    }
    Ok(sum.finish())
}

impl Algebraic for Indexed {
    const NAME: &'static str = "indexed";

    /// The matcher replaces the operands of a pattern and compares it before `indices` is updated. So
    /// equal `slots` count as equal indices.
    fn compare(&self, other: &Self) -> Ordering {
        let by_indices = || match self.indices.cmp(&other.indices) {
            order if order.is_ne() && self.slots != other.slots => order,
            _ => Ordering::Equal,
        };
        // The entries of a matrix say all about it, whichever symmetry was declared.
        let by_symmetry = || match self.base.as_matrix() {
            Some(_) => Ordering::Equal,
            None => self.symmetry.cmp(&other.symmetry),
        };
        self.base.cmp(&other.base).then_with(by_indices).then_with(by_symmetry)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        iter::once(&self.base).chain(&self.slots)
    }

    fn base_and_indices(&self) -> Option<(&Ex, &[Index])> {
        Some((&self.base, &self.indices))
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        iter::once(&mut self.base).chain(&mut self.slots)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        super::print::indexed(&self.base, &self.slots, out)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Power
    }

    fn return_type(&self) -> ReturnType {
        match self.base.as_matrix() {
            Some(_) => ReturnType::Commutative,
            None => self.base.return_type(),
        }
    }

    /// An expression that was substituted for an index becomes its value: `A.i` turns into `A.3`.
    fn eval(&self) -> Result<Option<Ex>> {
        let indices = iter::zip(&self.slots, &self.indices)
            .map(|(new, old)| new.downcast_ref().cloned().unwrap_or_else(|| old.with_value(new)));
        self.reindexed(indices.gather()).map(Some)
    }

    fn simplify_product(&self, factors: &[Ex]) -> Result<Option<Ex>> {
        self.base.as_object().map_or(Ok(None), |base| base.simplify_product(factors))
    }

    fn derivative(&self, x: Symbol) -> Result<Option<Ex>> {
        self.rebased(&diff_base(&self.base, x)?).map(Some)
    }

    fn expand(&self, options: ExpandOptions) -> Result<Option<Ex>> {
        if !options.has_indexed() {
            return Ok(None);
        }
        let expanded = |index: &Index| Ok(index.with_value(index.value().expand_with(options)?));
        let indices = self.indices.iter().map(expanded).gather::<Result<Vec<_>>>()?;
        let mut sum = SumBuilder::new();
        for (base, coefficient) in self.base.expand_with(options)?.terms() {
            let term = Self::build(base, &self.symmetry, indices.clone())?;
            sum.add_scaled(term, coefficient.clone())?;
        }
        Ok(Some(sum.finish()))
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        let indices = self.indices.iter().map(Index::toggle_dot).gather();
        Self::build(&self.base.conjugate()?, &self.symmetry, indices).map(Some)
    }

    fn real_part(&self) -> Result<Option<Ex>> {
        self.part(Ex::real_part)
    }

    fn imag_part(&self) -> Result<Option<Ex>> {
        self.part(Ex::imag_part)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        super::archive::write_indexed(self, node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        super::archive::read_indexed(node)
    }

    fn info(&self, flag: Info) -> bool {
        flag == Info::Real && self.has_plain_components() && self.base.info(flag)
    }
}
