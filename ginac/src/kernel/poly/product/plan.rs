//! The cost model that chooses a product algorithm.
//!
//! Costs are rough nanoseconds on a current x86-64 core. For factors of `m <= n` terms:
//!
//! | Method    | Cost, beside that of `mn` products of coefficients                   |
//! |-----------|----------------------------------------------------------------------|
//! | merge     | `mn` times the logarithm of `m`                                      |
//! | array     | the pairs of groups, a scan of each chunk, and cache misses          |
//! | hashed    | the pairs of groups, and `mn` probes that slow down as chunks grow   |
//! | Kronecker | one product of integers, *instead* of those of coefficients          |
//! | transform | three transforms for each prime, and remaindering, also instead      |

use super::chunks::group_counts;
use super::merge::SCANNED_ROWS;
use super::{kronecker, transform};
use crate::kernel::poly::packed::{Grid, Poly};

/// A product algorithm. The chunked ones carry the number of leading variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Scan,
    Heap,
    Array(usize),
    Hashed(usize),
    Kronecker,
    Transform,
}

/// Below this many products of terms, planning costs more than it can save.
pub(super) const TINY_PRODUCTS: usize = 96;

const PAIR_COST: f64 = 30.0;
/// Bounds on the memory for the list of pairs, for an array and for the dense methods.
const MAX_PAIRS: f64 = 4e6;
const MAX_ARRAY_BYTES: f64 = 64e6;
const MAX_DENSE_LIMBS: f64 = 1e8;

pub(super) fn merging(rows: &Poly) -> Method {
    if rows.len() <= SCANNED_ROWS && rows.layout.words() == 1 { Method::Scan } else { Method::Heap }
}

/// Returns the cheapest method for `a * b`, which has the given degrees; `a` is no longer than `b`.
pub(super) fn choose(a: &Poly, b: &Poly, degrees: &[u64]) -> Method {
    let products = a.len() as f64 * b.len() as f64;
    let slot_limbs = kronecker::slot_limbs(a, b) as f64;
    let mut best = (products * (3.0 + 3.0 * f64::from(a.len().ilog2())), merging(a));
    let mut consider = |cost: f64, method| {
        if cost < best.0 {
            best = (cost, method);
        }
    };

    for (leading, (left, right)) in group_counts(a).into_iter().zip(group_counts(b)).enumerate() {
        let pairs = left as f64 * right as f64;
        if pairs > MAX_PAIRS {
            break;
        }
        let chunks = pairs.min(Grid::volume(&degrees[..leading]));
        let slots = Grid::volume(&degrees[leading..]);
        let bytes = 8.0 * slots * slot_limbs;
        if a.layout.words() == 1 && bytes <= MAX_ARRAY_BYTES {
            let scans = slots * (1.5 + 0.5 * chunks * slot_limbs);
            let rows = (products * pairs).sqrt();
            let cost = pairs * PAIR_COST + scans + 2.0 * rows + products * miss_cost(bytes);
            consider(200.0 + cost, Method::Array(leading));
        }
        let distinct = slots.min(products / chunks);
        let probe = 2.5 + 2.0 * miss_cost(64.0 * distinct);
        let sorts = 0.3 * chunks * distinct * distinct.log2();
        consider(400.0 + pairs * PAIR_COST + products * probe + sorts, Method::Hashed(leading));
    }

    if Grid::volume(degrees) * slot_limbs > MAX_DENSE_LIMBS {
        return best.1;
    }
    let limbs = |poly: &Poly| 1.0 + (poly.coefficients.long_bits() / 64) as f64 / poly.len() as f64;
    let coefficient_cost = match slot_limbs > 2.0 {
        true => 1.0 + integer_product_cost(limbs(a), limbs(b)),
        false => 0.8,
    };
    let direct = (best.0 + products * coefficient_cost, best.1);
    let grid = Grid::new(degrees, 0);
    let [left, right] = [a, b].map(|poly| (grid.slot(poly, 0) + 1) as f64);
    let substituted = integer_product_cost(left * slot_limbs, right * slot_limbs);
    let substitution = 1000.0 + 20.0 * (left + right) * slot_limbs + substituted;
    let transforms = transform_cost(transform::primes(a, b), left + right);
    let dense = [(substitution, Method::Kronecker), (transforms, Method::Transform)];
    dense.into_iter().fold(direct, |best, other| if other.0 < best.0 { other } else { best }).1
}

/// About the memory of the dense methods: both factors, the product, and their transforms.
pub(super) fn dense_bytes(a: &Poly, b: &Poly, degrees: &[u64]) -> u64 {
    (4.0 * 8.0 * Grid::volume(degrees) * kronecker::slot_limbs(a, b) as f64) as u64
}

fn transform_cost(primes: usize, slots: f64) -> f64 {
    /// Finding a prime and its roots of unity.
    const PRIME_COST: f64 = 25_000.0;
    if primes > transform::MAX_PRIMES {
        return f64::INFINITY;
    }
    let (primes, levels) = (primes as f64, slots.log2().ceil());
    let remaindering = slots * (20.0 + 4.0 * primes);
    primes * (PRIME_COST + levels.exp2() * (3.0 * levels + 15.0) + remaindering)
}

/// The extra cost of a scattered access to this much memory.
fn miss_cost(bytes: f64) -> f64 {
    match bytes as u64 {
        0..32_768 => 0.0,
        32_768..524_288 => 0.15,
        524_288..8_388_608 => 0.8,
        8_388_608..33_554_432 => 4.0,
        _ => 30.0,
    }
}

/// Row by row for a few limbs, then by Karatsuba's method, and by transforms where that is quicker.
fn integer_product_cost(left: f64, right: f64) -> f64 {
    let (short, long) = (left.min(right), left.max(right));
    let karatsuba = 12.0 + short.powf(0.585) * 1.5;
    (long * short.min(karatsuba)).min((short + long) * 14.0 * (short + long).log2().max(10.0))
}
