//! Writing out the sums over dummy indices.

use crate::expr::indices::{IndexScopes, map_indices};
use crate::expr::{Ex, Flow, Head, Index, Memo, SumBuilder, View, with_stack};
use crate::tensor::objects::Indexed;
use crate::{Limit, Result};

impl Ex {
    /// Expands, and writes out each sum over a dummy index whose dimension is a number.
    ///
    /// The values count from 0, as those of matrices and of the Minkowski metric do. Within a term,
    /// all dummies of one kind and dimension count from 1 if such an index there is a number equal
    /// to the dimension, or is on a tensor that [counts from 1](crate::Algebraic::first_index), as
    /// the colour tensors do. Where a term shows neither, use [`Ex::expand_dummy_sum_from`].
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
        Summation::run(self, Index::clone, None)
    }

    /// As [`Ex::expand_dummy_sum`], but every sum counts from `first`, whatever its kind of index.
    ///
    /// # Errors
    ///
    /// As [`Ex::expand_dummy_sum`], and if a tensor has no component for one of the values.
    pub fn expand_dummy_sum_from(&self, first: usize) -> Result<Ex> {
        Summation::run(self, Index::clone, Some(first))
    }

    /// As [`Ex::expand_dummy_sum`], but the numeric indices that it puts in have no variance.
    ///
    /// # Errors
    ///
    /// As [`Ex::expand_dummy_sum`].
    pub fn expand_dummy_sum_without_variance(&self) -> Result<Ex> {
        Summation::run(self, Index::without_variance, None)
    }
}

struct Summation {
    /// Gives the kind of the numeric index that replaces a dummy.
    kind: fn(&Index) -> Index,
    /// Where all sums start, if the caller says so.
    first: Option<usize>,
    /// Those of the outermost term at hand. `memo` holds only for these.
    origins: Vec<Origin>,
    scopes: IndexScopes,
    memo: Memo<Ex>,
}

impl Summation {
    fn run(ex: &Ex, kind: fn(&Index) -> Index, first: Option<usize>) -> Result<Ex> {
        let (origins, scopes, memo) = (Vec::new(), IndexScopes::strict(), Memo::default());
        let mut summation = Self { kind, first, origins, scopes, memo };
        summation.scopes.free(ex)?;
        summation.outermost(&ex.expand()?)?.expand()
    }

    /// Settles where the sums of each term start, those in its denominators and arguments too.
    fn outermost(&mut self, ex: &Ex) -> Result<Ex> {
        if !ex.has_indices() {
            return Ok(ex.clone());
        }
        if matches!(ex.view(), View::Sum(_) | View::Compound(Head::List, _)) {
            return with_stack(|| ex.map_children(|child| self.outermost(child)));
        }
        let origins = origins(ex);
        if origins != self.origins {
            (self.origins, self.memo) = (origins, Memo::default());
        }
        self.write_out(ex)
    }

    fn first_value(&self, dummy: &Index) -> usize {
        let own = self.origins.iter().filter(|origin| origin.governs(dummy));
        self.first.or_else(|| own.map(|origin| origin.first).max()).unwrap_or(0)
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
            let dummies = self.scopes.split(term)?.1;
            let extents = dummies.iter().filter_map(Index::extent);
            Limit::Terms.check(extents.fold(1, |count, n| u64::saturating_mul(count, n as u64)))?;
            // One index at a time, so that the zeros of a sparse tensor cut the work short.
            let mut partial = term.clone();
            for dummy in &dummies {
                partial = self.sum_over(&partial, dummy)?;
            }
            sum.add_scaled(partial, coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    fn sum_over(&self, ex: &Ex, dummy: &Index) -> Result<Ex> {
        let Some(extent) = dummy.extent() else { return Ok(ex.clone()) };
        let mut sum = SumBuilder::new();
        let first = Ex::from(self.first_value(dummy));
        for offset in 0..extent {
            let value = first.try_add(Ex::from(offset))?;
            let image = |index: &Index| {
                (index.name() == dummy.name())
                    .then(|| (self.kind)(&index.with_value(value.clone())))
            };
            sum.add(&map_indices(ex, &image)?);
        }
        Ok(sum.finish())
    }
}

/// An index which shows that its like do not count from 0.
#[derive(PartialEq)]
struct Origin {
    index: Index,
    first: usize,
}

impl Origin {
    /// The halves of a pair may differ in dimension, so the name counts too.
    fn governs(&self, dummy: &Index) -> bool {
        self.index.name() == dummy.name()
            || (self.index.family() == dummy.family() && self.index.extent() == dummy.extent())
    }
}

fn origins(term: &Ex) -> Vec<Origin> {
    let mut origins = Vec::new();
    term.search(|part| {
        if let Some(indexed) = part.downcast_ref::<Indexed>() {
            let of_class = indexed.base().as_object().map_or(0, |base| base.first_index());
            for index in indexed.indices() {
                let first = of_class.max(usize::from(index.equals_dimension()));
                origins.extend((first > 0).then(|| Origin { index: index.clone(), first }));
            }
        }
        if part.has_object() { Flow::Descend } else { Flow::Skip }
    });
    origins
}
