//! A canonical labelling of a graph, by individualisation and refinement.
//!
//! Refinement splits the vertices of one colour by the colours of their neighbours. Where it
//! stalls, each vertex of one cell in turn gets a colour of its own. A leaf of this search has all
//! colours distinct, which is a labelling; the one with the least certificate is canonical.
//!
//! **Invariant.** Nothing that steers the search depends on how the vertices are numbered. Two
//! leaves with one certificate give an automorphism, and a branch is skipped only if known
//! automorphisms map it onto one that was searched. So they generate the whole group, and if any
//! automorphism changes the sign, one that is found does.
//!
//! **Cost.** As a rule one refinement if the tensors differ, and `O(n)` for `n` copies of one;
//! `O(n^2)` for two symmetric tensors of rank `n`, which have `n!` automorphisms.
//!
//! **Reference.** B. D. McKay, "Practical graph isomorphism", Congr. Numer. 30, 1981.

use std::ops::Range;

use super::graph::{Colour, EDGES, Graph, PARTNER, ranks};
use super::union_find::UnionFind;
use crate::Result;
use crate::budget::poll;
use crate::compact::Gather;
use crate::expr::with_stack;
use crate::sort::sort_by_key;

/// The colour and the edges of each vertex, in terms of the labels.
type Certificate = Vec<(Colour, [Option<usize>; EDGES])>;

#[derive(Clone)]
pub(super) struct Labelling {
    /// For each vertex.
    pub labels: Vec<usize>,
    pub certificate: Certificate,
    /// The vertices that were individualised on the way here.
    path: Vec<usize>,
}

/// Returns `None` if the graph has an automorphism that changes the sign.
pub(super) fn canonical(graph: &Graph) -> Result<Option<Labelling>> {
    let mut search =
        Search { graph, path: Vec::new(), kept: Vec::new(), automorphisms: Vec::new() };
    Ok(search.descend(Partition::by_colour(graph))?.and_then(|_| search.kept.pop()))
}

/// What tells the vertices of a cell apart: first a rank, then a hash.
type Key = (Option<usize>, u64);

/// The vertices in a row of cells.
#[derive(Clone)]
struct Partition {
    row: Vec<usize>,
    /// For each vertex, where its cell starts.
    cell: Vec<usize>,
    /// The cells of more than one vertex, in order.
    open: Vec<Range<usize>>,
}

impl Partition {
    fn by_colour(graph: &Graph) -> Self {
        let size = graph.colours.len();
        let open = std::iter::once(0..size).gather();
        let mut partition = Self { row: (0..size).gather(), cell: vec![0; size], open };
        let keys: Vec<_> = ranks(&graph.colours).into_iter().map(|rank| (Some(rank), 0)).gather();
        partition.split(&keys);
        partition
    }

    /// Splits each cell by the `keys` of its vertices, and tells whether any came apart.
    fn split(&mut self, keys: &[Key]) -> bool {
        let mut changed = false;
        for range in std::mem::take(&mut self.open) {
            let (mut start, members) = (range.start, &mut self.row[range.clone()]);
            sort_by_key(members, |&vertex| keys[vertex]);
            for run in members.chunk_by(|&a, &b| keys[a] == keys[b]) {
                changed |= start > range.start;
                run.iter().for_each(|&vertex| self.cell[vertex] = start);
                self.open.extend((run.len() > 1).then_some(start..start + run.len()));
                start += run.len();
            }
        }
        changed
    }

    /// The neighbours of a vertex are summed up in a hash. A collision only leaves more to search.
    fn refine(&mut self, graph: &Graph) -> Result<()> {
        let mut summaries = Vec::new();
        while !self.open.is_empty() {
            poll()?;
            summaries.clear();
            // The partner counts first, which puts the dummies of a result in their natural order.
            let partners = graph.edges.iter().map(|edges| edges[PARTNER].map(|to| self.cell[to]));
            summaries.extend(partners.map(|partner| (partner, 0)));
            for (from, edges) in graph.edges.iter().enumerate() {
                for (kind, to) in edges.iter().enumerate() {
                    let Some(to) = *to else { continue };
                    for (own, other, kind) in [(from, to, kind), (to, from, kind + EDGES)] {
                        let hash = scramble(2 * EDGES * self.cell[other] + kind);
                        summaries[own].1 = hash.wrapping_add(summaries[own].1);
                    }
                }
            }
            if !self.split(&summaries) {
                break;
            }
        }
        Ok(())
    }
}

/// The finaliser of SplitMix64. Results depend on it, so it is the same on every platform.
fn scramble(number: usize) -> u64 {
    let word = number as u64 + 1;
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

struct Search<'a> {
    graph: &'a Graph,
    path: Vec<usize>,
    /// The first leaf, and then the best one if it is another.
    kept: Vec<Labelling>,
    /// Each as the vertices that it moves, with their images.
    automorphisms: Vec<Vec<(usize, usize)>>,
}

impl Search<'_> {
    /// Searches below the current path. Returns the depth at which to go on, or `None` for zero.
    fn descend(&mut self, mut partition: Partition) -> Result<Option<usize>> {
        partition.refine(self.graph)?;
        let Some(target) = partition.open.first().cloned() else { return Ok(self.leaf(partition)) };
        let depth = self.path.len();
        let (mut orbits, mut merged) = (UnionFind::new(partition.row.len()), 0);
        let mut searched = Vec::new();
        for &vertex in &partition.row[target] {
            // An automorphism that keeps every cell fixes the path, whose vertices have cells of their own.
            for moves in &self.automorphisms[merged..] {
                if moves.iter().all(|&(a, b)| partition.cell[a] == partition.cell[b]) {
                    moves.iter().for_each(|&(a, b)| orbits.join(a, b));
                }
            }
            merged = self.automorphisms.len();
            if searched.iter().any(|&other| orbits.find(other) == orbits.find(vertex)) {
                continue;
            }
            searched.push(vertex);
            let mut finer = partition.clone();
            let mut keys = vec![(None, 1); finer.row.len()];
            keys[vertex].1 = 0;
            finer.split(&keys);
            self.path.push(vertex);
            let Some(resume) = with_stack(|| self.descend(finer))? else { return Ok(None) };
            self.path.pop();
            if resume < depth {
                return Ok(Some(resume));
            }
        }
        Ok(Some(depth))
    }

    fn leaf(&mut self, Partition { row, cell: labels, .. }: Partition) -> Option<usize> {
        let graph = self.graph;
        let describe = |&vertex: &usize| {
            (graph.colours[vertex], graph.edges[vertex].map(|edge| edge.map(|to| labels[to])))
        };
        let certificate: Certificate = row.iter().map(describe).gather();
        if let Some(twin) = self.kept.iter().find(|leaf| leaf.certificate == certificate) {
            if graph.sign(&twin.labels) != graph.sign(&labels) {
                return None;
            }
            let images = twin.labels.iter().map(|&label| row[label]);
            self.automorphisms.push(images.enumerate().filter(|(a, b)| a != b).gather());
            // From where the two paths part, this branch is the image of one that was searched.
            return Some(twin.path.iter().zip(&self.path).take_while(|(a, b)| a == b).count());
        }
        if self.kept.last().is_none_or(|best| certificate < best.certificate) {
            self.kept.truncate(1);
            self.kept.push(Labelling { labels, certificate, path: self.path.clone() });
        }
        Some(self.path.len())
    }
}
