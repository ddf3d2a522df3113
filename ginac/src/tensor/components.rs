//! Writing out the sums over dummy indices.

use super::dummies::Census;
use super::renaming::map_indices;
use super::{Index, Indexed};
use crate::expr::{Ex, Flow, Head, Memo, SumBuilder, View};
use crate::{Limit, Result};

impl Ex {
    /// Expands, and writes out each sum over a dummy index whose dimension is a number.
    ///
    /// The values count from 0, as those of matrices and of the Minkowski metric do, unless the
    /// class of a tensor [says otherwise](crate::Algebraic::first_index).
    ///
    /// # Errors
    ///
    /// Those of [`Ex::free_indices`] and [`Ex::expand`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    ///
    /// sym!(a, b);
    /// varidx!(mu: 2);
    /// assert_eq!(expr!(a[-mu]*b[mu]).expand_dummy_sum()?.to_string(), "a.0*b~0 + a.1*b~1");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn expand_dummy_sum(&self) -> Result<Ex> {
        Summation::run(self, Index::clone)
    }

    /// As [`Ex::expand_dummy_sum`], but the numeric indices that it puts in have no variance.
    ///
    /// # Errors
    ///
    /// As [`Ex::expand_dummy_sum`].
    pub fn expand_dummy_sum_without_variance(&self) -> Result<Ex> {
        Summation::run(self, Index::without_variance)
    }
}

struct Summation {
    /// Gives the kind of the numeric index that replaces a dummy.
    kind: fn(&Index) -> Index,
    census: Census,
    memo: Memo<Ex>,
}

impl Summation {
    fn run(ex: &Ex, kind: fn(&Index) -> Index) -> Result<Ex> {
        let mut summation = Self { kind, census: Census::strict(), memo: Memo::default() };
        summation.census.free(ex)?;
        summation.write_out(&ex.expand()?)?.expand()
    }

    /// Works from the inside, so that an inner sum is gone before one of the same name is met.
    fn write_out(&mut self, ex: &Ex) -> Result<Ex> {
        if !ex.has_indices() {
            return Ok(ex.clone());
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| {
                let inner = ex.map_children(|child| this.write_out(child))?;
                match ex.view() {
                    View::Sum(_) | View::Scaled(..) | View::Compound(Head::List, _) => Ok(inner),
                    _ => this.sum_terms(&inner),
                }
            },
        )
    }

    fn sum_terms(&mut self, ex: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (term, coefficient) in ex.terms() {
            let dummies = self.census.split(term)?.1;
            let extents = dummies.iter().filter_map(Index::extent);
            Limit::Terms.check(extents.fold(1, |count, n| u64::saturating_mul(count, n as u64)))?;
            // One index at a time, so that the zeros of a sparse tensor cut the work short.
            let mut partial = term.clone();
            for dummy in &dummies {
                partial = self.sum_over(&partial, dummy, first_value(term, dummy))?;
            }
            sum.add_scaled(partial, coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    fn sum_over(&self, ex: &Ex, dummy: &Index, first: usize) -> Result<Ex> {
        let Some(extent) = dummy.extent() else { return Ok(ex.clone()) };
        let mut sum = SumBuilder::new();
        for value in first..first + extent {
            let image = |index: &Index| {
                (index.name() == dummy.name()).then(|| (self.kind)(&index.with_value(value)))
            };
            sum.add(&map_indices(ex, &image)?);
        }
        Ok(sum.finish())
    }
}

/// Where the tensors that carry `dummy` start to count.
fn first_value(term: &Ex, dummy: &Index) -> usize {
    let mut first = 0;
    term.search(|part| {
        if let Some(indexed) = part.downcast_ref::<Indexed>()
            && let Some(base) = indexed.base().as_object()
            && indexed.indices().iter().any(|index| index.name() == dummy.name())
        {
            first = first.max(base.first_index());
        }
        if part.has_indices() { Flow::Descend } else { Flow::Skip }
    });
    first
}
