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
use crate::kernel::number::Integer;
use crate::kernel::poly::packed::{Accumulator, Coefficient, Poly};

/// Raises `base`, whose layout has one word and holds the result.
pub(super) fn power(base: &Poly, exponent: u64) -> Result<Poly> {
    let (top, lead) = (base.monomials[0], base.coefficient(0));
    let mut result = Poly::with_capacity(base.layout, 0);
    result.coefficients.push_integer(&lead.pow(exponent));
    let (mut pending, mut spare) = (BTreeMap::<u64, Accumulator>::new(), Vec::new());
    let mut j = 0;
    loop {
        result.monomials.push(top * exponent - j);
        result.check_size()?;
        let value = result.coefficients.get(result.len() - 1);
        for term in 1..base.len() {
            let i = top - base.monomials[term];
            // Sums past the last term of the result vanish.
            let Some(k) = j.checked_add(i).filter(|&k| k <= top * exponent) else { break };
            let weight = Integer::from(i128::from(exponent * i) - i128::from(j));
            let sum = pending.entry(k).or_insert_with(|| spare.pop().unwrap_or_default());
            Coefficient::with(&(weight * base.coefficient(term)), |w| sum.add_product(w, value));
        }
        while result.len() == result.monomials.len() {
            let Some((k, mut sum)) = pending.pop_first() else { return Ok(result) };
            let total = sum.value();
            if !total.is_zero() {
                let divisor = &lead * Integer::from(k);
                Coefficient::with(&divisor, |d| result.coefficients.push_quotient(total, d));
            }
            sum.clear();
            spare.push(sum);
            j = k;
        }
    }
}
