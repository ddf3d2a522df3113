//! A scalar product without indices.

use super::ScalarProducts;
use crate::budget::tick;
use crate::dsl::Indexable;
use crate::expr::{Ex, Flow, Index, SumBuilder, Symbol};
use crate::tensor::objects::diff_base;
use crate::{Algebraic, Result};

/// `a~mu*b.mu` as one factor, which needs no name for its index and so can be a variable of a
/// polynomial. `simplify_indexed` replaces it by its value, or else writes it out.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(name = "indexed_dot", print = "{left}.{right}", latex = r"{left} \cdot {right}")]
#[algebraic(precedence = power, multilinear, eval = Self::ordered, conjugate = Self::conjugated)]
#[algebraic(derivative = Self::differentiated)]
pub(crate) struct Dot {
    left: Ex,
    right: Ex,
    #[algebraic(opaque)]
    dimension: Ex,
}

impl Dot {
    /// The product of two vectors whose indices have variance and this dimension.
    pub fn of(left: &Ex, right: &Ex, dimension: &Ex) -> Result<Ex> {
        let (left, right, dimension) = (left.clone(), right.clone(), dimension.clone());
        Ex::try_from_object(Self { left, right, dimension })
    }

    fn ordered(&self) -> Result<Option<Ex>> {
        if self.left.is_zero() || self.right.is_zero() {
            return Ok(Some(Ex::ZERO));
        }
        let is_reversed = self.left > self.right;
        is_reversed.then(|| Self::of(&self.right, &self.left, &self.dimension)).transpose()
    }

    fn differentiated(&self, x: Symbol) -> Result<Ex> {
        let rate = |moving, fixed| Self::of(&diff_base(moving, x)?, fixed, &self.dimension);
        rate(&self.left, &self.right)?.try_add(rate(&self.right, &self.left)?)
    }

    fn conjugated(&self) -> Result<Ex> {
        Self::of(&self.left.conjugate()?, &self.right.conjugate()?, &self.dimension)
    }

    /// Stops a [search](Ex::search) at the first scalar product.
    pub(super) fn find(part: &Ex) -> Flow {
        match part.downcast_ref::<Self>() {
            Some(_) => Flow::Stop,
            None if part.has_object() => Flow::Descend,
            None => Flow::Skip,
        }
    }

    /// The value in `table`, or else the contraction over an index of its own. A sum or a multiple
    /// of vectors that is not in the table is taken apart.
    pub(super) fn resolved(&self, table: &ScalarProducts) -> Result<Ex> {
        if let Some(value) = table.get(&self.left, &self.right, &self.dimension) {
            return Ok(value.clone());
        }
        for (vector, other) in [(&self.left, &self.right), (&self.right, &self.left)] {
            if vector.terms().any(|(term, _)| term != vector) {
                let mut sum = SumBuilder::new();
                for (term, coefficient) in vector.terms() {
                    tick()?;
                    let (left, right) = (term.clone(), other.clone());
                    let part = Self { left, right, dimension: self.dimension.clone() };
                    sum.add_scaled(part.resolved(table)?, coefficient.clone())?;
                }
                return Ok(sum.finish());
            }
        }
        let index = Index::contravariant(Symbol::unique("mu"), &self.dimension)?;
        let lower = self.right.with_indices(&[-&index])?;
        self.left.with_indices(&[index])?.times(&lower)
    }
}
