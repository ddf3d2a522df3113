//! Sums of products in multivariate Horner form.
//!
//! The bases of a sum are ranked once, by the number of terms in which they occur. With the factors
//! of each term in that order and the terms sorted, those that share leading factors are adjacent,
//! and the sum is a trie that multiplies by each shared factor once.
//!
//! Terms with one coefficient are added before they are multiplied by it.
//!
//! **Cost.** One sort of the terms; then a step for each factor.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::builder::{Builder, Value};
use crate::Result;
use crate::codegen::graph::Node;
use crate::compact::{Gather, Map};
use crate::expr::with_stack;
use crate::sort::sort_by_cached_key;
use crate::sort::{sort, sort_by_key};

/// A node that terms are multiplied or divided by. Divisors sort last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Base {
    pub divides: bool,
    pub node: Node,
}

pub(super) struct Term {
    pub coefficient: Value,
    /// Bases with positive exponents.
    pub factors: SmallVec<[(Base, u32); 4]>,
}

impl Builder {
    /// The sum of `terms`.
    pub fn sum(&mut self, mut terms: Vec<Term>) -> Result<Value> {
        // For each base: in how many terms it is, and how many bases were met before it.
        let mut ranks = Map::<Base, (Reverse<usize>, usize)>::default();
        for &(base, _) in terms.iter().flat_map(|term| &term.factors) {
            let met = ranks.len();
            ranks.entry(base).or_insert((Reverse(0), met)).0.0 += 1;
        }
        for term in &mut terms {
            sort_by_key(&mut term.factors, |(base, _)| ranks[base]);
        }
        sort_by_cached_key(&mut terms, |term| {
            let factors = term.factors.iter();
            let keys = factors.map(|(base, exponent)| (ranks[base], Reverse(*exponent)));
            // A term comes after those that extend it, as a constant comes last.
            let end = ((Reverse(0), 0), Reverse(0));
            keys.chain([end]).gather::<SmallVec<[_; 4]>>()
        });
        self.nest(&mut terms, 0)
    }

    /// The sum of `terms` without their first `depth` factors, in which they agree.
    fn nest(&mut self, terms: &mut [Term], depth: usize) -> Result<Value> {
        let base = |term: &Term| term.factors.get(depth).map(|factor| factor.0);
        let same_base = |a: &Term, b: &Term| base(a).is_some() && base(a) == base(b);
        let coefficients: SmallVec<[_; 8]> =
            terms.chunk_by(same_base).map(|group| common_coefficient(group, depth)).gather();
        // For each coefficient: how many groups have it, and the sum of those that are done.
        let mut shared = Map::<Node, (usize, Option<Value>)>::default();
        if coefficients.len() > 1 {
            coefficients.iter().flatten().for_each(|&node| shared.entry(node).or_default().0 += 1);
            shared.retain(|_, (groups, _)| *groups > 1);
        }
        let mut sum = None;
        for (group, coefficient) in terms.chunk_by_mut(same_base).zip(coefficients) {
            let pending = coefficient.and_then(|node| Some((node, shared.get_mut(&node)?)));
            if pending.is_some() {
                group.iter_mut().for_each(|term| term.coefficient.node = Self::ONE.node);
            }
            let mut part = match group {
                [term] => self.product(term.coefficient, &mut term.factors[depth..])?,
                _ => with_stack(|| self.polynomial(group, depth))?,
            };
            if let Some((coefficient, (groups_left, partial))) = pending {
                part = partial.map_or(part, |partial| self.add(partial, part));
                *partial = Some(part);
                *groups_left -= 1;
                if *groups_left > 0 {
                    continue;
                }
                part = self.multiply(coefficient.into(), part);
            }
            sum = Some(sum.map_or(part, |sum| self.add(sum, part)));
        }
        Ok(sum.unwrap_or(Self::ZERO))
    }

    /// As [`Builder::nest`], for terms that have descending powers of one base at `depth`.
    fn polynomial(&mut self, terms: &mut [Term], depth: usize) -> Result<Value> {
        let (base, mut degree) = terms[0].factors[depth];
        let mut rows = terms.chunk_by_mut(|a, b| a.factors[depth] == b.factors[depth]);
        let mut sum = self.nest(rows.next().unwrap_or_default(), depth + 1)?;
        for row in rows {
            let lower = row[0].factors[depth].1;
            let raised = self.apply(sum, base, degree - lower)?;
            let coefficient = self.nest(row, depth + 1)?;
            (sum, degree) = (self.add(raised, coefficient), lower);
        }
        self.apply(sum, base, degree)
    }

    /// Multiplies in the order of the nodes and by the coefficient last, so that products with
    /// common factors have common operations; then divides.
    pub fn product(&mut self, coefficient: Value, factors: &mut [(Base, u32)]) -> Result<Value> {
        sort(factors);
        let (above, below) = factors.split_at(factors.partition_point(|(base, _)| !base.divides));
        let apply_all = |this: &mut Self, start, factors: &[(Base, u32)]| {
            factors.iter().try_fold(start, |value, &(base, power)| this.apply(value, base, power))
        };
        let monomial = apply_all(self, Self::ONE, above)?;
        let numerator = self.multiply(coefficient, monomial);
        apply_all(self, numerator, below)
    }

    fn apply(&mut self, value: Value, base: Base, exponent: u32) -> Result<Value> {
        let power = self.power(base.node, exponent)?;
        Ok(if base.divides { self.divide(value, power) } else { self.multiply(value, power) })
    }
}

/// The coefficient of all terms of `group`, up to sign, if they spend a multiplication on it.
fn common_coefficient(group: &[Term], depth: usize) -> Option<Node> {
    let node = group[0].coefficient.node;
    let multiplies = |term: &Term| term.factors[depth..].iter().any(|(base, _)| !base.divides);
    let is_common = group.iter().all(|term| term.coefficient.node == node);
    (node != Builder::ONE.node && is_common && multiplies(&group[0])).then_some(node)
}
