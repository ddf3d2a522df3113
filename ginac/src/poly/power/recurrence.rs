//! Power of a polynomial by J. C. P. Miller's recurrence.
//!
//! For `g = f^n` in one variable, `f g' = n f' g`. Counting exponents down from the leading terms,
//! that reads `k f[0] g[k] = sum of (n i - j) f[i] g[j]` over `i + j = k`, `i > 0`. Packed
//! monomials add like the exponents of one variable, so the same holds for several.
//!
//! **Invariant.** `pending` holds the right-hand sides so far; its first is complete, because each
//! term adds only to later ones.
//!
//! **Cost.** One product for each term of `f` and each of `g`, however large `n` is.
//!
//! **Reference.** D. E. Knuth, *The Art of Computer Programming*, volume 2, section 4.7;
//! M. Monagan and R. Pearce, "Sparse polynomial powering using heaps", CASC 2012.

use std::collections::BTreeMap;

use crate::Result;
use crate::number::Integer;
use crate::poly::packed::{Accumulator, Coefficients, Poly};

/// Raises `base`, whose layout has one word and holds the result.
pub(super) fn power(base: &Poly, exponent: u64) -> Result<Poly> {
    let (top, lead) = (base.monomials[0], base.coefficient(0));
    let mut result = Poly::with_capacity(base.layout, 0);
    let mut pending = BTreeMap::<u64, Accumulator>::new();
    let (mut j, mut value) = (0, lead.pow(exponent));
    loop {
        if !value.is_zero() {
            result.monomials.push(top * exponent - j);
            result.coefficients.push_integer(&value);
            result.check_size()?;
            let value = result.coefficients.get(result.len() - 1);
            for term in 1..base.len() {
                let i = top - base.monomials[term];
                // Sums past the last term of the result vanish.
                let Some(k) = j.checked_add(i).filter(|&k| k <= top * exponent) else { break };
                let weight = Integer::from(i128::from(exponent * i) - i128::from(j));
                let factor = Coefficients::single(&(&weight * &base.coefficient(term)));
                pending.entry(k).or_default().add_product(factor.get(0), value);
            }
        }
        let Some((k, mut sum)) = pending.pop_first() else { return Ok(result) };
        (j, value) = (k, sum.value().to_integer().div_exact(&(&lead * Integer::from(k))));
    }
}
