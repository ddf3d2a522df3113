//! Recombination by search through all subsets of the p-adic factors, the smallest first.
//!
//! Each factor carries one word that mixes its first traces, so that one addition refutes a subset.
//!
//! **Invariant.** No smaller subset of the remaining factors is integral, so the next one found is
//! irreducible.
//!
//! **Cost.** At most `2^r` additions for `r` factors.
//!
//! **Reference.** J. Abbott, V. Shoup and P. Zimmermann, "Factorization in Z\[x\]: the searching
//! phase", ISSAC 2000.

use super::IntPoly;
use super::padic::PadicFactors;
use super::traces::{Traces, trace_bits};
use crate::compact::Gather;

/// The bits taken from each trace: about 10 are lost to rounding, and the rest refute subsets.
const SIGNATURE_BITS: u64 = 36;

/// The weights of the first traces in a signature. One would not do, as symmetries make some vanish.
const WEIGHTS: [u64; 8] = [1, 3, 5, 7, 11, 13, 17, 19];

/// Returns the irreducible integer factors.
pub(super) fn recombine(mut padic: PadicFactors) -> Vec<IntPoly> {
    let f = padic.polynomial();
    padic.lift_to_bits(trace_bits(f, 1) + SIGNATURE_BITS);
    let count = padic.factors().len();
    let mut search = Search {
        signatures: signatures(&padic),
        tolerance: (WEIGHTS.iter().sum::<u64>() * (2 + count as u64 / 2)) << (64 - SIGNATURE_BITS),
        padic,
        subset: Vec::new(),
    };
    let mut remaining: Vec<usize> = (0..count).gather();
    let mut size = 1;
    while 2 * size <= remaining.len() {
        if search.complete(&remaining, size, 0) {
            remaining.retain(|i| !search.subset.contains(i));
            search.subset.clear();
        } else {
            size += 1;
        }
    }
    search.padic.finish()
}

/// Returns for each factor a fraction of 2^64; those of a true factor sum to nearly 0.
fn signatures(padic: &PadicFactors) -> Vec<u64> {
    let mut signatures = vec![0_u64; padic.factors().len()];
    let mut traces = Traces::new(padic);
    for weight in WEIGHTS {
        let Some(trace) = traces.next(padic, SIGNATURE_BITS) else { break };
        for (sum, bits) in signatures.iter_mut().zip(trace.rounded(SIGNATURE_BITS)) {
            *sum = sum.wrapping_add((bits as u64 * weight) << (64 - SIGNATURE_BITS));
        }
    }
    signatures
}

struct Search {
    padic: PadicFactors,
    signatures: Vec<u64>,
    tolerance: u64,
    subset: Vec<usize>,
}

impl Search {
    /// Tries to complete `subset`, whose signature is `sum`, to a true factor with `missing` of the
    /// `candidates`, and removes that factor.
    fn complete(&mut self, candidates: &[usize], missing: usize, sum: u64) -> bool {
        for (position, &i) in candidates[..=candidates.len() - missing].iter().enumerate() {
            let sum = sum.wrapping_add(self.signatures[i]);
            if missing == 1 && (sum as i64).unsigned_abs() > self.tolerance {
                continue;
            }
            self.subset.push(i);
            let found = match missing {
                1 => self.padic.remove(&self.subset),
                _ => self.complete(&candidates[position + 1..], missing - 1, sum),
            };
            if found {
                return true;
            }
            self.subset.pop();
        }
        false
    }
}
