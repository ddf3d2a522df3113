//! All orders of a few things.

use crate::{Limit, Result};

/// Shows `visit` every order of `0..length`, by Heap's algorithm.
pub(crate) fn for_each_permutation(
    length: usize,
    visit: &mut dyn FnMut(&[usize]) -> Result<()>,
) -> Result<()> {
    Limit::Terms.check((1..=length as u64).fold(1, u64::saturating_mul))?;
    let (mut order, mut counters): (Vec<_>, _) = ((0..length).collect(), vec![0; length]);
    visit(&order)?;
    while let Some(level) = (1..length).find(|&level| counters[level] < level) {
        order.swap(if level % 2 == 0 { 0 } else { counters[level] }, level);
        counters[level] += 1;
        counters[..level].fill(0);
        visit(&order)?;
    }
    Ok(())
}
