//! Summing a series of short terms by binary splitting.
//!
//! The partial products are floats, exact until they outgrow the precision and rounded after.
//!
//! **Reference.** B. Haible and T. Papanikolaou, "Fast multiprecision evaluation of series of
//! rational numbers", 1998.

use std::ops::Range;

use super::Float;

/// Sums `a(n) p(1)...p(n - 1) / (q(1)...q(n))` for `n` from 1 to `count`, where `term(n)` is
/// `[p, q, a]`. The last word of the `bits` is not to be relied on.
pub(super) fn sum_of_ratios(count: i64, bits: u32, term: &dyn Fn(i64) -> [Float; 3]) -> Float {
    let leaf = |n| term(n).map(|x| x.round(bits));
    let join = |[p, q, t]: [Float; 3], [next_p, next_q, next_t]: [Float; 3]| {
        let t = t * &next_q + &p * next_t;
        [p * next_p, q * next_q, t]
    };
    let [_, q, t] = split(1..count + 1, &leaf, &join);
    t / q
}

/// Joins the leaves of a range that is not empty in a balanced tree.
pub(super) fn split<T>(
    range: Range<i64>,
    leaf: &impl Fn(i64) -> T,
    join: &impl Fn(T, T) -> T,
) -> T {
    let middle = range.start.midpoint(range.end);
    if middle == range.start {
        return leaf(middle);
    }
    join(split(range.start..middle, leaf, join), split(middle..range.end, leaf, join))
}
