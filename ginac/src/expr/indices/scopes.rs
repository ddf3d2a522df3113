//! Which indices are free and which are summed over.
//!
//! A dummy pair is bound by the smallest part that holds both halves: one object, or a product.
//! Each factor shows the product only its free indices, so `(A.i*B.i + 1)*C.i` has one free index.

use smallvec::SmallVec;

use crate::expr::{Ex, Flow, Head, Index, Memo, View};
use crate::sort::sort;
use crate::{Error, Result};

type Indices = SmallVec<[Index; 4]>;

/// Finds the free indices of expressions, and the pairs that each product binds.
#[derive(Default)]
pub(crate) struct IndexScopes {
    /// Whether an ill-formed expression is an error. If not, whatever is free anywhere is free.
    is_strict: bool,
    memo: Memo<Indices>,
}

impl IndexScopes {
    pub fn strict() -> Self {
        Self { is_strict: true, ..Self::default() }
    }

    /// The free indices in ascending order.
    pub fn free(&mut self, ex: &Ex) -> Result<Indices> {
        if !ex.has_indices() {
            return Ok(Indices::new());
        }
        // The common case is cheaper to work out than to look up.
        if ex.base_and_indices().is_some_and(|(base, _)| !base.has_indices()) {
            return Ok(self.split(ex)?.0);
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| match ex.view() {
                View::Sum(_) | View::Scaled(..) => this.of_terms(ex),
                _ => Ok(this.split(ex)?.0),
            },
        )
    }

    fn of_terms(&mut self, sum: &Ex) -> Result<Indices> {
        let mut terms = sum.terms().map(|(monomial, _)| monomial);
        let Some(first) = terms.next() else { return Ok(Indices::new()) };
        let mut all = self.free(first)?;
        for term in terms {
            let own = self.free(term)?;
            if own == all {
                continue;
            }
            if self.is_strict {
                check_shared(&all, first, &own, term)?;
                check_shared(&own, term, &all, first)?;
            } else {
                all = union(all, own);
            }
        }
        Ok(all)
    }

    /// The free indices of what is no sum, and one half of each pair that it binds itself, in the
    /// dimension that the sum runs over.
    pub fn split(&mut self, term: &Ex) -> Result<(Indices, Indices)> {
        let mut all = Indices::new();
        if let Some((base, indices)) = term.base_and_indices() {
            all.extend(indices.iter().filter(|index| !index.is_numeric()).cloned());
            all.extend(self.free(base)?);
            return self.pair_up(all);
        }
        match term.view() {
            View::Monomial(factors) => {
                for factor in factors {
                    let own = self.free(&factor.base)?;
                    let copies = match factor.exponent.to_i64() {
                        Some(2) => 2,
                        _ if factor.exponent.is_positive_integer() && !factor.exponent.is_one() => {
                            3
                        }
                        _ => 1,
                    };
                    (0..copies).for_each(|_| all.extend(own.iter().cloned()));
                }
            }
            View::Compound(Head::NoncommutativeProduct, factors) => {
                for factor in factors {
                    all.extend(self.free(factor)?);
                }
            }
            _ => {
                for child in term.children() {
                    all = union(all, self.free(child)?);
                }
                return Ok((all, Indices::new()));
            }
        }
        self.pair_up(all)
    }

    fn pair_up(&self, mut all: Indices) -> Result<(Indices, Indices)> {
        sort(&mut all);
        let (mut free, mut dummies) = (Indices::new(), Indices::new());
        for run in all.chunk_by(|a, b| a.name().is_some() && a.name() == b.name()) {
            match run {
                [first, between @ .., last] if first.is_dummy_pair(last) => {
                    if !self.is_strict {
                        dummies.push(first.clone());
                    } else if between.is_empty() {
                        dummies.push(first.with_dimension(first.common_dimension(last)?)?);
                    } else {
                        return Err(first.error(
                            "occurs more than twice in a product; `Ex::product_apart` multiplies \
                             factors that each have their own sum over it",
                        ));
                    }
                }
                _ => free.extend(run.iter().cloned()),
            }
        }
        Ok((free, dummies))
    }
}

fn union(mut all: Indices, more: Indices) -> Indices {
    all.extend(more);
    sort(&mut all);
    all.dedup();
    all
}

/// Checks that each free index of `term` is one of `other` too.
fn check_shared(own: &[Index], term: &Ex, theirs: &[Index], other: &Ex) -> Result<()> {
    for index in own {
        // Contraction can narrow an index from `D` dimensions to four.
        let is_same = |rival: &Index| {
            rival.extent().zip(index.extent()).is_none_or(|(a, b)| a == b)
                && index.common_dimension(rival).is_ok()
                && rival.with_dimension(index.dimension()).is_ok_and(|rival| rival == *index)
        };
        if !theirs.iter().any(is_same) {
            let (term, other) = (term.brief(), other.brief());
            let message = format!("the index {index:?} is free in {term}, but not in {other}");
            return Err(Error::invalid_index(message));
        }
    }
    Ok(())
}

/// Shows `inspect` the symbolic indices at every depth, in no particular order.
pub(crate) fn for_each_index<'a>(ex: &'a Ex, inspect: &mut dyn FnMut(&'a Index)) {
    ex.search(|part| match part.downcast_ref::<Index>() {
        _ if !part.has_indices() => Flow::Skip,
        Some(index) => {
            inspect(index);
            Flow::Skip
        }
        None => Flow::Descend,
    });
}

impl Ex {
    /// Returns the free indices in ascending order: those that are neither numbers nor summed over.
    ///
    /// A function, a list and the like have the free indices of their operands.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the terms of a sum differ in a free index, if a dummy index
    /// occurs more than twice in a product, or if its halves have different symbolic dimensions.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    ///
    /// sym!(A, B);
    /// idx!(i, j: 3);
    /// assert!(expr!(A[i] + B[j]).free_indices().is_err());
    /// assert_eq!(expr!(A[i, j]*B[j] + B[i]).free_indices()?, [i]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn free_indices(&self) -> Result<Vec<Index>> {
        let mut free = IndexScopes::strict().free(self)?.into_vec();
        free.dedup();
        Ok(free)
    }

    /// Returns the dummy indices of all terms in ascending order, each as the upper half of its pair.
    ///
    /// # Errors
    ///
    /// As [`Ex::free_indices`].
    pub fn dummy_indices(&self) -> Result<Vec<Index>> {
        let mut scopes = IndexScopes::strict();
        scopes.free(self)?;
        let mut parts = Vec::new();
        self.search(|part| {
            parts.extend((part.has_indices() && !part.is_sum()).then_some(part));
            if part.has_indices() { Flow::Descend } else { Flow::Skip }
        });
        let mut dummies = Vec::new();
        for part in parts {
            dummies.extend(scopes.split(part)?.1);
        }
        sort(&mut dummies);
        dummies.dedup();
        Ok(dummies)
    }

    /// The parts of an indexed object.
    pub(crate) fn base_and_indices(&self) -> Option<(&Ex, &[Index])> {
        self.as_object()?.base_and_indices()
    }

    /// Tells whether this is a product that sums over an index, so that a power of it is not the
    /// product of the powers of its factors.
    pub(crate) fn is_contraction(&self) -> Result<bool> {
        Ok(!IndexScopes::default().split(self)?.1.is_empty())
    }
}
