//! Square-free decomposition.
//!
//! Yun's algorithm finds the repeated factors that contain a chosen variable; the others make up
//! the content in that variable, which is left to the caller.
//!
//! **Reference.** D. Y. Y. Yun, "On square-free decomposition algorithms", SYMSAC 1976.

use super::Factorization;
use super::trivial::Stripped;
use crate::Result;
use crate::kernel::poly::packed::Poly;

impl Poly {
    /// Returns square-free factors of distinct multiplicities, for a polynomial whose content in
    /// `variable` is an integer.
    pub(crate) fn square_free_in(&self, variable: usize) -> Result<Factorization> {
        let Stripped { content, mut factors, rest, strides } = Stripped::new(self);
        if !rest.is_constant() {
            for (factor, multiplicity) in yun(rest, variable)? {
                let factor = strides.inflate(factor)?;
                match factors.iter_mut().find(|(_, other)| *other == multiplicity) {
                    Some((power, _)) => *power = power.mul(&factor)?,
                    None => factors.push((factor, multiplicity)),
                }
            }
        }
        Ok(Factorization::new(content, factors))
    }
}

/// Returns the square-free factors of a positive `f` that has no content in `variable`.
///
/// **Invariant.** With `f` the product of the `g[i]^i`, `rest` is that of the `g[i]` with
/// `i >= multiplicity`, and `weighted` the sum of their `(i - multiplicity + 1) g[i]' rest / g[i]`.
pub(super) fn yun(f: Poly, variable: usize) -> Result<Vec<(Poly, u64)>> {
    if f.degree(variable) == 1 {
        return Ok(vec![(f, 1)]);
    }
    let (repeated, mut rest, mut weighted) = f.gcd_cofactors(&f.derivative(variable))?;
    if repeated.is_constant() {
        return Ok(vec![(f, 1)]);
    }
    let mut factors = Vec::new();
    for multiplicity in 1.. {
        let higher = weighted.sub(&rest.derivative(variable));
        if higher.is_zero() {
            factors.push((rest, multiplicity));
            break;
        }
        let factor;
        (factor, rest, weighted) = rest.gcd_cofactors(&higher)?;
        if !factor.is_constant() {
            factors.push((factor, multiplicity));
        }
    }
    Ok(factors)
}
