//! The job, and the ways to make a sum in it.

use std::cell::Cell;
use std::fmt;

use ginac::Ex;

use crate::error::{Result, guarded};
use crate::exchange::{Destination, Item, Source, exchange};
use crate::sum::Sum;
use crate::terms::split;
use crate::transport::{Call, Transport};

/// At some 250 bytes a term this is 64 MB, and a round then takes far longer than its latency.
const BUFFER_TERMS: usize = 1 << 18;

/// This process as one rank of an MPI job. It stays on the thread that started it.
///
/// Dropping it ends MPI, and waits for all ranks to do so. If one rank drops it early, because of an
/// error of its own or a panic, each further call of the others fails with
/// [`Error::OutOfStep`](crate::Error::OutOfStep) rather than hang.
pub struct Cluster {
    pub(crate) transport: Transport,
    pub(crate) rank: usize,
    pub(crate) buffer: usize,
    pub(crate) bytes_sent: Cell<u64>,
}

impl Cluster {
    /// Starts MPI. A program that `mpiexec` did not start is a job of one rank.
    ///
    /// # Errors
    ///
    /// [`Error::Start`](crate::Error::Start) if this process has started MPI before.
    pub fn start() -> Result<Self> {
        let transport = Transport::start()?;
        Ok(Self {
            rank: transport.rank(),
            transport,
            buffer: BUFFER_TERMS,
            bytes_sent: Cell::new(0),
        })
    }

    /// Sets how many terms a rank collects for the others before it sends them; by default 2^18.
    /// Fewer take less memory, and more merge better before they travel.
    #[must_use]
    pub fn with_buffer(mut self, terms: usize) -> Self {
        self.buffer = terms.max(1);
        self
    }

    /// Returns the number of this rank, counted from 0. Rank 0 is the root.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Returns the number of ranks.
    pub fn size(&self) -> usize {
        self.transport.size()
    }

    /// Returns the bytes of all the terms that this rank has sent to others.
    pub fn bytes_sent(&self) -> u64 {
        self.bytes_sent.get()
    }

    /// Spreads the terms of an expression that the root makes. No other rank calls `make`.
    ///
    /// # Errors
    ///
    /// As [`Sum::map_terms`].
    pub fn scatter(&self, make: impl FnOnce() -> ginac::Result<Ex>) -> Result<Sum<'_>> {
        let whole = guarded(|| Ok(if self.rank == 0 { make()? } else { Ex::ZERO }));
        let whole = self.transport.agree(Call::Scatter, whole)?;
        let terms = self.transport.agree(Call::Scatter, guarded(|| Ok(split(&whole)?)))?;
        let mut terms = terms.map(|(monomial, number)| Ok(Item::Sum(monomial.try_mul(number)?)));
        self.spread(Call::Scatter, &mut terms)
    }

    /// Returns the sum of `make(0)` to `make(count - 1)`. The ranks take those numbers in turn.
    ///
    /// # Errors
    ///
    /// As [`Sum::map_terms`].
    pub fn generate(
        &self,
        count: usize,
        mut make: impl FnMut(usize) -> ginac::Result<Ex>,
    ) -> Result<Sum<'_>> {
        let own = (self.rank..count).step_by(self.size());
        self.spread(Call::Generate, &mut own.map(|number| Ok(Item::Sum(make(number)?))))
    }

    /// Runs `work` on each rank, and lets all fail if one does: for a step of your own, such as
    /// reading a file. Each rank gets its own value.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if `work` fails or panics on any rank.
    pub fn agree<T>(&self, work: impl FnOnce() -> ginac::Result<T>) -> Result<T> {
        self.transport.agree(Call::Agree, guarded(|| Ok(work()?)))
    }

    /// The sum of what the sources of all ranks make.
    pub(crate) fn spread(&self, call: Call, source: Source<'_, '_>) -> Result<Sum<'_>> {
        Ok(Sum::new(self, exchange(self, call, Destination::Owner, source)?))
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Cluster");
        fields.field("rank", &self.rank).field("size", &self.size()).finish_non_exhaustive()
    }
}
