//! The trace basis, in which equal colour structures are identical.
//!
//! Once [colour flow](super::flow) has removed all summed indices, a term is a product of traces of
//! its `n` legs, and so a permutation of them. For a symbolic `N`, or if `n <= N`, these are linearly
//! independent. Otherwise the antisymmetriser of `N + 1` legs vanishes, and the relations that
//! follow from it are used in three steps:
//!
//! 1. Each generator `T` is replaced by `T - tr(T)/N`. The result depends only on the tensor that the
//!    term stands for, but is defined for all matrices, traceless or not.
//! 2. A permutation with a descending subsequence of `N + 1` entries is replaced by the others of
//!    their antisymmetriser, which come before it in lexicographic order. The permutations without
//!    such a subsequence are a basis of the invariants of `n` matrices of size `N`.
//! 3. The terms with the trace of a lone generator are dropped again.
//!
//! **Cost.** For `n > N`, up to `n!*(N + 1)!` steps for each distinct structure.

use std::collections::BTreeMap;

use super::element::algebra;
use super::flow::{Flow, Leg, Term};
use super::group::Group;
use super::vertex::{Vertex, factors_of, product_without, vertices};
use super::writing::{Notation, write};
use crate::Result;
use crate::budget::{Held, poll, tick};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder, permutation_sign};
use crate::kernel::number::Number;
use crate::physics::line::involves;
use crate::sort::{ascending, sort};
use crate::tensor::{chain, for_each_permutation};

/// A sum of permutations. Each lists, for every leg, the leg that follows it in its trace.
type Permutations = BTreeMap<Vec<usize>, Number>;

pub(super) fn canonicalize(ex: &Ex, group: Group) -> Result<Ex> {
    let mut known = Map::<Ex, Ex>::default();
    ex.entrywise(&mut |entry| {
        entry.free_indices()?;
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in entry.expand()?.terms() {
            poll()?;
            let factors = factors_of(monomial)?;
            let all = vertices(&factors, group);
            let part: Vec<_> = all.iter().filter(|own| is_whole(own, &factors)).gather();
            let rest = product_without(&factors, &part)?;
            let structure =
                Ex::try_product(part.iter().flat_map(|own| &factors[own.places.clone()]))?;
            if !known.contains_key(&structure) {
                let terms = reduced(Flow::of(group, part, false)?.terms()?, group)?;
                known.insert(structure.clone(), write(terms, group, Notation::Traces)?);
            }
            sum.add_scaled(rest.times(&known[&structure])?.expand()?, coefficient.clone())?;
        }
        sum.finish().simplify_indexed()
    })
}

/// Tells whether `vertex` commutes with all other factors: a string may not be the whole of its line.
fn is_whole(vertex: &Vertex, factors: &[Ex]) -> bool {
    let Some(label) = vertex.label() else { return true };
    let is_on_line = |own: &&Ex| involves(own, algebra(label));
    factors.iter().filter(is_on_line).count() == vertex.places.len()
}

/// The same sum in the basis, with its legs in canonical order.
fn reduced(terms: Vec<Term>, group: Group) -> Result<Vec<Term>> {
    let Some(first) = terms.first() else { return Ok(terms) };
    let mut legs = first.traces.concat();
    sort(&mut legs);
    let mut result = Vec::new();
    if let Group::Number(colors) = group {
        let mut sum = Permutations::new();
        for Term { coefficient, traces } in &terms {
            let coefficient = coefficient.as_number().cloned().unwrap_or_default();
            add(&mut sum, permutation(traces), coefficient)?;
        }
        if legs.len() > usize::from(colors) {
            sum = straightened(extended(sum, &legs, colors)?, usize::from(colors) + 1)?;
        }
        for (next, coefficient) in sum {
            let is_traceless = |leg: usize| next[leg] == leg && matches!(legs[leg], Leg::Gluon(_));
            if !coefficient.is_zero() && !(0..legs.len()).any(is_traceless) {
                result.push(Term { coefficient: coefficient.into(), traces: cycles(&next, &legs) });
            }
        }
    } else {
        for Term { coefficient, traces } in terms {
            result.push(Term { coefficient, traces: cycles(&permutation(&traces), &legs) });
        }
    }
    Ok(result)
}

fn add(sum: &mut Permutations, next: Vec<usize>, coefficient: Number) -> Result<()> {
    tick()?;
    let total = sum.entry(next).or_default();
    *total = total.try_add(&coefficient)?;
    Ok(())
}

/// The permutation of the legs of `traces`, which are numbered in ascending order.
fn permutation(traces: &[Vec<Leg>]) -> Vec<usize> {
    let legs = traces.concat();
    let mut numbers = vec![0; legs.len()];
    let order = ascending(legs.len(), &|a, b| legs[a].cmp(&legs[b]));
    order.into_iter().enumerate().for_each(|(number, place)| numbers[place] = number);
    let (mut next, mut start) = (vec![0; legs.len()], 0);
    for length in traces.iter().map(Vec::len) {
        (0..length).for_each(|at| next[numbers[start + at]] = numbers[start + (at + 1) % length]);
        start += length;
    }
    next
}

fn cycles(next: &[usize], legs: &[Leg]) -> Vec<Vec<Leg>> {
    let mut is_seen = vec![false; next.len()];
    let cycle_from = |start: usize| {
        let orbit = std::iter::successors(Some(start), |&leg| Some(next[leg]));
        let unseen = orbit.take_while(|&leg| !std::mem::replace(&mut is_seen[leg], true));
        unseen.map(|leg| legs[leg].clone()).gather::<Vec<_>>()
    };
    (0..next.len()).map(cycle_from).filter(|cycle| !cycle.is_empty()).gather()
}

/// Step 1.
fn extended(mut sum: Permutations, legs: &[Leg], colors: u16) -> Result<Permutations> {
    let weight = Number::ratio(-1, colors)?;
    for gluon in (0..legs.len()).filter(|&leg| matches!(legs[leg], Leg::Gluon(_))) {
        for (mut next, coefficient) in std::mem::take(&mut sum) {
            if let Some(before) = (0..next.len()).find(|&leg| leg != gluon && next[leg] == gluon) {
                add(&mut sum, next.clone(), coefficient.clone())?;
                next.swap(before, gluon);
                add(&mut sum, next, coefficient.try_mul(&weight)?)?;
            }
        }
    }
    Ok(sum)
}

/// Step 2, for the antisymmetriser of `length` legs.
fn straightened(mut pending: Permutations, length: usize) -> Result<Permutations> {
    let (mut standard, mut held) = (Permutations::new(), Held::default());
    while let Some((next, coefficient)) = pending.pop_last() {
        if coefficient.is_zero() {
            continue;
        }
        held.set((pending.len() + standard.len()) * (next.len() + 8) * size_of::<usize>());
        let Some(places) = chain(next.len(), length, &|a, b| next[a] > next[b]) else {
            standard.insert(next, coefficient);
            continue;
        };
        for_each_permutation(length, &mut |order| {
            if order.is_sorted() {
                return Ok(());
            }
            let mut other = next.clone();
            places.iter().zip(order).for_each(|(&place, &from)| other[place] = next[places[from]]);
            let sign = Number::from(-permutation_sign(order.to_vec()));
            add(&mut pending, other, coefficient.try_mul(&sign)?)
        })?;
    }
    Ok(standard)
}
