//! Sums over an index of a gamma matrix or a Clifford unit.
//!
//! In `d` dimensions, for generators `a`, `b`, `c` and a string `S`:
//!
//! | Between `gamma~mu` and `gamma.mu` | Result |
//! |---|---|
//! | nothing | `d` |
//! | `a` | `(2 - d)*a` |
//! | `a*b` | `(d - 2)*a*b + 2*b*a`, which is `(d - 4)*a*b + 4*a.b` |
//! | `a*b*c` | `(4 - d)*a*b*c - 2*c*b*a` |
//! | `S*a` | `2*a*S - (gamma~mu*S*gamma.mu)*a` |
//! | `S` of odd length, if `d` is 4 | `-2` times `S` reversed (Chisholm's identity) |
//!
//! Where dimensions are mixed or the metric is another, the two are anticommuted towards each other.

use super::element::{Element, Kind};
use super::generator::Generator;
use crate::Result;
use crate::budget::tick;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder};
use crate::tensor::Indexed;

/// `gamma~mu * between * gamma.mu`, as weights and strings. The weight `[a, b]` is `a + b*d`.
pub(super) fn sandwich<T: Clone>(between: &[T], is_four: bool) -> Vec<([i64; 2], Vec<T>)> {
    let is_four = is_four && !between.is_empty();
    let start = if is_four { (between.len() - 1) | 1 } else { between.len().min(3) };
    let head = between[..start].to_vec();
    let reversed = head.iter().rev().cloned().gather();
    let mut terms = match start {
        _ if is_four => vec![([-2, 0], reversed)],
        0 => vec![([0, 1], head)],
        1 => vec![([2, -1], head)],
        2 => vec![([-2, 1], head), ([2, 0], reversed)],
        _ => vec![([4, -1], head), ([-2, 0], reversed)],
    };
    for (length, next) in between.iter().enumerate().skip(start) {
        for (weight, string) in &mut terms {
            *weight = weight.map(|part| -part);
            string.push(next.clone());
        }
        terms.push(([2, 0], [next].into_iter().chain(&between[..length]).cloned().gather()));
    }
    terms
}

/// Carries out one contraction among `factors`.
pub(super) fn contract(factors: &[Ex]) -> Result<Option<Ex>> {
    let generators: Vec<_> = factors.iter().map(Generator::of).gather();
    if let Some(slashed) = slash_vectors(factors, &generators)? {
        return Ok(Some(slashed));
    }
    let partner = |first: usize| {
        let own = generators[first]?;
        let following = generators[first + 1..].iter();
        let mut related = following.map_while(|next| next.filter(|next| own.is_related(*next)));
        Some((first, first + 1 + related.position(|next| own.index.is_dummy_pair(next.index))?))
    };
    let closest = (0..factors.len()).filter_map(partner).min_by_key(|(first, last)| last - first);
    let Some((first, last)) = closest else { return Ok(None) };
    let string: Vec<_> = generators[first..=last].iter().flatten().copied().gather();
    let mut sum = SumBuilder::new();
    for (weight, middle) in contract_ends(&factors[first..=last], &string)? {
        tick()?;
        let one = Element::one(string[0].element.label);
        let all = factors[..first].iter().chain([&weight, &one]).chain(&middle);
        sum.add(&Ex::try_product(all.chain(&factors[last + 1..]))?);
    }
    Ok(Some(sum.finish()))
}

/// Rewrites `factors`, which are `generators`, and whose first and last are a dummy pair.
fn contract_ends(factors: &[Ex], generators: &[Generator<'_>]) -> Result<Vec<(Ex, Vec<Ex>)>> {
    let last = factors.len() - 1;
    let dimension = generators[0].index.dimension();
    let is_uniform = generators.iter().all(|generator| generator.is_dirac_in(dimension));
    Ok(match generators {
        [a, b] => vec![(a.dot(*b)?, Vec::new())],
        [_, a, b, _] if is_uniform => vec![
            (a.dot(*b)?.try_mul(4)?, Vec::new()),
            (dimension.try_sub(4)?, factors[1..last].to_vec()),
        ],
        _ if is_uniform => {
            let terms = sandwich(&factors[1..last], *dimension == Ex::from(4)).into_iter();
            let weigh =
                |([a, b], string): ([i64; 2], _)| Ok((dimension.try_mul(b)?.try_add(a)?, string));
            terms.map(weigh).gather::<Result<_>>()?
        }
        _ => {
            let mut swapped = factors.to_vec();
            swapped.swap(last - 1, last);
            let anticommutator = generators[last - 1].dot(generators[last])?.try_mul(2)?;
            vec![(anticommutator, factors[..last - 1].to_vec()), (Ex::from(-1), swapped)]
        }
    })
}

/// Turns each `p.mu*gamma~mu` into a slash.
fn slash_vectors(factors: &[Ex], generators: &[Option<Generator<'_>>]) -> Result<Option<Ex>> {
    let mut rewritten = None;
    for (place, factor) in factors.iter().enumerate() {
        let Some(vector) = factor.downcast_ref::<Indexed>() else { continue };
        let ([index], false) = (vector.indices(), vector.base().has_object()) else { continue };
        for (slot, gamma) in generators.iter().enumerate() {
            if let Some(gamma) = gamma
                && gamma.element.kind == Kind::Gamma
                && gamma.index.is_dummy_pair(index)
            {
                let dimension = index.common_dimension(gamma.index)?;
                let new = rewritten.get_or_insert_with(|| factors.to_vec());
                new[slot] = Element::slash(vector.base(), dimension, gamma.element.label)?;
                new[place] = Ex::ONE;
            }
        }
    }
    rewritten.map(Ex::try_product).transpose()
}
