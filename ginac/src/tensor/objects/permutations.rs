//! All orders of a few things, and the chains within one order.

use crate::budget::tick;
use crate::compact::Gather;
use crate::{Limit, Result};

/// Shows `visit` every order of `0..length`, by Heap's algorithm.
pub(crate) fn for_each_permutation(
    length: usize,
    visit: &mut dyn FnMut(&[usize]) -> Result<()>,
) -> Result<()> {
    Limit::Terms.check((1..=length as u64).fold(1, u64::saturating_mul))?;
    let (mut order, mut counters): (Vec<_>, _) = ((0..length).gather(), vec![0; length]);
    visit(&order)?;
    while let Some(level) = (1..length).find(|&level| counters[level] < level) {
        tick()?;
        order.swap(if level % 2 == 0 { 0 } else { counters[level] }, level);
        counters[level] += 1;
        counters[..level].fill(0);
        visit(&order)?;
    }
    Ok(())
}

/// Finds `length` ascending places among `0..count`, each of which `precedes` the next.
pub(crate) fn chain(
    count: usize,
    length: usize,
    precedes: &dyn Fn(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    // For each place, the length of the longest chain that ends there, and the place before it.
    let mut longest = Vec::<(usize, Option<usize>)>::with_capacity(count);
    for last in 0..count {
        let before = (0..last).filter(|&own| precedes(own, last)).max_by_key(|&own| longest[own].0);
        longest.push((before.map_or(1, |own| longest[own].0 + 1), before));
        if longest[last].0 == length {
            let mut places: Vec<_> =
                std::iter::successors(Some(last), |&own| longest[own].1).gather();
            places.reverse();
            return Some(places);
        }
    }
    None
}
