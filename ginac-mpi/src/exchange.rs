//! Sending terms to the ranks that are to hold them, in rounds.
//!
//! In a round, each rank makes terms until those for other ranks fill its buffer. Like terms merge
//! there already. Then, for `k` from 1 up, each sends to the rank `k` above it and receives from the
//! rank `k` below.
//!
//! **Cost.** Beside its share of the result, a rank holds one buffer, one expression of its source
//! and the bytes for two partners. A round takes `size - 1` steps.

use std::time::{Duration, Instant};

use ginac::{Budget, Ex, Number};

use crate::cluster::Cluster;
use crate::error::{Cause, Outcome, Result, guarded};
use crate::owner::Owners;
use crate::terms::{Terms, split};
use crate::transport::Call;
use crate::wire::{self, TERMS_PER_POLL};

/// How often a rank at work looks whether another has failed.
const LOOK_FOR_NOTICE: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Destination {
    /// The rank that owns the monomial.
    Owner,
    Root,
    Everyone,
}

/// What one rank puts into an exchange.
pub(crate) enum Item<'a> {
    Term(&'a Ex, &'a Number),
    Sum(Ex),
}

pub(crate) type Source<'a, 'b> = &'b mut dyn Iterator<Item = Outcome<Item<'a>>>;

/// Returns the terms that the sources of all ranks have for this one.
pub(crate) fn exchange(
    cluster: &Cluster,
    call: Call,
    destination: Destination,
    source: Source<'_, '_>,
) -> Result<Terms> {
    let (transport, rank, size) = (&cluster.transport, cluster.rank(), cluster.size());
    let boxes = vec![Terms::default(); size];
    let mut sorter = Sorter { cluster, destination, owners: Owners::default(), boxes, buffered: 0 };
    transport.agree(call, Ok(()))?;
    let mut has_more = true;
    loop {
        let filled = guarded(|| Ok(has_more && sorter.fill(source)?));
        let any_has_more;
        (has_more, any_has_more) = transport.agree_on_any(call, filled.map(|more| (more, more)))?;
        // A rank that fails here goes through the remaining steps with nothing to send.
        let mut outcome = Ok(());
        for step in 1..size {
            let (to, from) = ((rank + step) % size, (rank + size - step) % size);
            let (terms, mut bytes) = (std::mem::take(&mut sorter.boxes[to]), Vec::new());
            outcome =
                outcome.and_then(|()| guarded(|| wire::encode(&terms)).map(|own| bytes = own));
            drop(terms);
            let received = transport.swap(to, &bytes, from);
            cluster.bytes_sent.set(cluster.bytes_sent.get() + bytes.len() as u64);
            outcome =
                outcome.and_then(|()| guarded(|| wire::decode(&received, &mut sorter.boxes[rank])));
        }
        sorter.buffered = 0;
        transport.agree(call, outcome)?;
        if !any_has_more {
            return Ok(sorter.boxes.swap_remove(rank));
        }
    }
}

/// Puts terms into one box for each rank.
struct Sorter<'a> {
    cluster: &'a Cluster,
    destination: Destination,
    owners: Owners,
    /// This rank's own is its share of the result so far.
    boxes: Vec<Terms>,
    /// The terms in the boxes of the others.
    buffered: usize,
}

impl Sorter<'_> {
    /// Reads `source` for one round, and tells whether it may have more.
    fn fill(&mut self, source: Source<'_, '_>) -> Outcome<bool> {
        let mut last_look = Instant::now();
        for item in source {
            Budget::poll()?;
            match item? {
                Item::Term(monomial, coefficient) => self.sort(monomial.clone(), coefficient)?,
                Item::Sum(sum) => {
                    for (count, (monomial, coefficient)) in (1..).zip(split(&sum)?) {
                        if count % TERMS_PER_POLL == 0 {
                            Budget::poll()?;
                        }
                        self.sort(monomial, coefficient)?;
                    }
                }
            }
            if self.buffered >= self.cluster.buffer {
                return Ok(true);
            }
            if last_look.elapsed() >= LOOK_FOR_NOTICE {
                if self.cluster.transport.has_notice() {
                    return Ok(true);
                }
                last_look = Instant::now();
            }
        }
        Ok(false)
    }

    fn sort(&mut self, monomial: Ex, coefficient: &Number) -> Outcome<()> {
        if !coefficient.is_exact() {
            return Err(Cause::NotPortable.because(format!(
                "the coefficient {coefficient} is a float, whose sum would depend on the number \
                 of ranks: write a fraction"
            )));
        }
        let size = self.boxes.len();
        let last = match self.destination {
            Destination::Owner => self.owners.of(&monomial, size)?,
            Destination::Root => 0,
            Destination::Everyone => {
                (1..size).try_for_each(|rank| self.put(rank, monomial.clone(), coefficient))?;
                0
            }
        };
        self.put(last, monomial, coefficient)
    }

    fn put(&mut self, rank: usize, monomial: Ex, coefficient: &Number) -> Outcome<()> {
        let before = self.boxes[rank].len();
        self.boxes[rank].add(monomial, coefficient)?;
        if rank != self.cluster.rank {
            self.buffered = self.buffered + self.boxes[rank].len() - before;
        }
        Ok(())
    }
}
