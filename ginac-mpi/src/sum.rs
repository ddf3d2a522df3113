//! A sum whose terms lie on all ranks.

use std::fmt;

use ginac::Ex;

use crate::cluster::Cluster;
use crate::error::{Result, guarded};
use crate::exchange::{Destination, Item, exchange};
use crate::terms::Terms;
use crate::transport::Call;

/// A sum of which each rank holds the terms whose monomials hash to it. Like an `Ex`, it never changes.
#[derive(Clone)]
#[must_use = "a call returns a new sum, and leaves its operands as they are"]
pub struct Sum<'a> {
    pub(crate) cluster: &'a Cluster,
    pub(crate) terms: Terms,
    counts: Vec<u64>,
}

impl<'a> Sum<'a> {
    /// All ranks call this together, once they have agreed that each has its `terms`.
    pub(crate) fn new(cluster: &'a Cluster, terms: Terms) -> Self {
        let counts = cluster.transport.collect(&[terms.len() as u64]);
        Self { cluster, terms, counts }
    }

    /// Returns the number of terms on all ranks together.
    pub fn count(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// Returns the number of terms on each rank.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Returns the terms of this rank, with their coefficients, in no particular order.
    pub fn local_terms(&self) -> impl ExactSizeIterator<Item = Ex> {
        self.terms.iter().map(|(monomial, coefficient)| monomial * coefficient)
    }

    /// Returns the sum of the images of the terms under `map`.
    ///
    /// Each rank maps its own terms on the calling thread, so start one rank for each core. The
    /// terms of the images go to their owners in bounded rounds, and merge as they come. Nothing is
    /// expanded. The result is the same on any number of ranks if `map` depends on its term alone.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if on any rank `map` fails or panics, the budget is spent,
    /// or an image [cannot travel](crate#what-can-travel). The other ranks stop soon after.
    pub fn map_terms(&self, mut map: impl FnMut(&Ex) -> ginac::Result<Ex>) -> Result<Self> {
        let mut images = (self.terms.iter())
            .map(|(monomial, coefficient)| Ok(Item::Sum(map(&monomial.try_mul(coefficient)?)?)));
        self.cluster.spread(Call::Map, &mut images)
    }

    /// Returns `self + other`. Like terms have one owner, so none travels.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if a coefficient grows too large.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let total = guarded(|| {
            let mut total = self.terms.clone();
            for (monomial, coefficient) in other.terms.iter() {
                ginac::Budget::poll()?;
                total.add(monomial.clone(), coefficient)?;
            }
            Ok(total)
        });
        Ok(Self::new(self.cluster, self.cluster.transport.agree(Call::Add, total)?))
    }

    /// Returns the whole sum on the root, in whose memory it must fit, and `None` on other ranks.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if the budget is spent, or a term cannot travel.
    pub fn gather(&self) -> Result<Option<Ex>> {
        let whole = self.gather_at(Call::Gather, Destination::Root)?;
        Ok((self.cluster.rank() == 0).then_some(whole))
    }

    /// Returns the whole sum on every rank.
    ///
    /// # Errors
    ///
    /// As [`Sum::gather`].
    pub fn gather_all(&self) -> Result<Ex> {
        self.gather_at(Call::GatherAll, Destination::Everyone)
    }

    fn gather_at(&self, call: Call, destination: Destination) -> Result<Ex> {
        let mut own = self.terms.iter().map(|(monomial, number)| Ok(Item::Term(monomial, number)));
        let terms = exchange(self.cluster, call, destination, &mut own)?;
        self.cluster.transport.agree(call, guarded(|| Ok(terms.to_ex()?)))
    }
}

impl fmt::Debug for Sum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sum").field("counts", &self.counts).finish_non_exhaustive()
    }
}
