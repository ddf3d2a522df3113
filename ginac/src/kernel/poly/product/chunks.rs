//! A product cut into chunks, each small enough for the cache and independent of the others.
//!
//! The terms of a factor that agree in the leading variables form a *group*. A *chunk* is the part
//! of the product with given exponents of those variables: the sum of the products of the pairs of
//! groups whose exponents add up to them. Chunks in descending order concatenate to the product,
//! whichever thread computed them.

use std::ops::Range;

use crate::Result;
use crate::kernel::poly::packed::{Layout, Poly};

/// A group of the left factor and one of the right factor.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The first word of their products, with only the leading variables left in.
    pub(super) prefix: u64,
    groups: [u32; 2],
}

pub(super) struct Chunks {
    layout: Layout,
    /// Where each group of each factor starts, and where the last one ends.
    starts: [Vec<usize>; 2],
    /// Descending by prefix.
    pairs: Vec<Pair>,
}

/// Returns how many groups `poly` has if `k` variables lead, for `k` up to those in one word.
pub(super) fn group_counts(poly: &Poly) -> Vec<usize> {
    let layout = poly.layout;
    let mut by_highest_bit = [0; 64];
    for (a, b) in poly.packed_monomials().zip(poly.packed_monomials().skip(1)) {
        if let Some(bit) = (a[0] ^ b[0]).checked_ilog2() {
            by_highest_bit[bit as usize] += 1;
        }
    }
    let count = |k| 1 + by_highest_bit[layout.field(k).shift as usize..].iter().sum::<usize>();
    std::iter::once(1).chain((0..layout.fields()).map(count)).collect()
}

impl Chunks {
    pub(super) fn new(a: &Poly, b: &Poly, leading: usize) -> Self {
        let layout = a.layout;
        let mask = leading.checked_sub(1).map_or(0, |last| u64::MAX << layout.field(last).shift);
        let prefix = |poly: &Poly, term: usize| poly.monomial(term)[0] & mask;
        let starts = [a, b].map(|poly| {
            let is_start = |&t: &usize| t == 0 || prefix(poly, t) != prefix(poly, t - 1);
            (0..poly.len()).filter(is_start).chain([poly.len()]).collect::<Vec<_>>()
        });
        let [left, right] = starts.each_ref().map(|starts| &starts[..starts.len() - 1]);
        let mut pairs = Vec::with_capacity(left.len().saturating_mul(right.len()));
        for (i, &first) in (0..).zip(left) {
            let pair = |(j, &t)| Pair { prefix: prefix(a, first) + prefix(b, t), groups: [i, j] };
            pairs.extend((0..).zip(right).map(pair));
        }
        pairs.sort_unstable_by_key(|pair| !pair.prefix);
        Self { layout, starts, pairs }
    }

    /// Returns the terms of each factor in `pair`.
    #[inline]
    pub(super) fn terms(&self, pair: &Pair) -> [Range<usize>; 2] {
        [0, 1].map(|side| {
            let group = pair.groups[side] as usize;
            self.starts[side][group]..self.starts[side][group + 1]
        })
    }

    /// Returns the product. Each thread makes one worker.
    pub(super) fn multiply<'a>(
        &self,
        new_worker: &(dyn Fn() -> Worker<'a> + Sync),
    ) -> Result<Poly> {
        let mut result = Poly::with_capacity(self.layout, 0);
        #[cfg(feature = "parallel")]
        if let Some(batches) = self.batches() {
            return super::parallel::concatenate(result, batches.len(), &|relay| {
                let mut worker = new_worker();
                relay.run(&mut |batch, part| append_chunks(batches[batch], &mut worker, part));
            });
        }
        append_chunks(&self.pairs, &mut new_worker(), &mut result)?;
        Ok(result)
    }

    /// Returns runs of whole chunks, unless the job is one for a single thread.
    #[cfg(feature = "parallel")]
    fn batches(&self) -> Option<Vec<&[Pair]>> {
        /// A few milliseconds of work: less does not repay starting a thread.
        const LEAST_PRODUCTS: u64 = 1 << 22;
        /// Enough to outweigh the handing over, and so few that their terms stay in the cache.
        const BATCH_PRODUCTS: u64 = 1 << 16;
        let lengths = self.starts.iter().filter_map(|starts| starts.last());
        let products: u64 = lengths.map(|&length| length as u64).product();
        if products < LEAST_PRODUCTS || crate::threads::count() == 1 {
            return None;
        }
        let (mut batches, mut start, mut end, mut work) = (Vec::new(), 0, 0, 0);
        for chunk in self.pairs.chunk_by(same_chunk) {
            end += chunk.len();
            let ranges = chunk.iter().map(|pair| self.terms(pair));
            work += ranges.map(|[i, j]| i.len() as u64 * j.len() as u64).sum::<u64>();
            if work >= BATCH_PRODUCTS || end == self.pairs.len() {
                batches.push(&self.pairs[start..end]);
                (start, work) = (end, 0);
            }
        }
        Some(batches).filter(|batches| batches.len() > 1)
    }
}

/// Appends the terms of the chunk that has these pairs.
pub(super) type Worker<'a> = Box<dyn FnMut(&[Pair], &mut Poly) -> Result<()> + 'a>;

fn append_chunks(pairs: &[Pair], worker: &mut Worker<'_>, out: &mut Poly) -> Result<()> {
    for chunk in pairs.chunk_by(same_chunk) {
        worker(chunk, out)?;
        out.check_size()?;
    }
    Ok(())
}

fn same_chunk(a: &Pair, b: &Pair) -> bool {
    a.prefix == b.prefix
}
