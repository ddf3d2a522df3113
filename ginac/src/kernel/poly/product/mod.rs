//! Products of polynomials: one file for each algorithm, and [`plan`] to choose among them.

mod arithmetic;
mod array;
mod chunks;
mod hashed;
mod kronecker;
mod merge;
#[cfg(feature = "parallel")]
mod parallel;
mod plan;
#[cfg(test)]
mod tests;
mod transform;

use arithmetic::{OneWord, with_arithmetic};
use plan::Method;

use super::packed::{Poly, checked_layout, with_monomial};
use crate::budget::{charge, poll_for, stoppable};
use crate::{Limit, Result};

impl Poly {
    /// Returns the product, or an error if it is past a limit.
    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        let (a, b) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if a.is_zero() {
            return Ok(a.clone());
        }
        poll_for(b.len() + (b.coefficients.long_bits() / 64) as usize)?;
        check_limits(a, b)?;
        let small = a.len() <= 2 || a.len().saturating_mul(b.len()) < plan::TINY_PRODUCTS;
        if small && fits_layout(a, b) {
            return multiply(a, b, plan::merging(a), &[]);
        }
        let mut degrees = a.degrees();
        degrees.iter_mut().zip(b.degrees()).for_each(|(sum, degree)| *sum += degree);
        let layout = checked_layout(&degrees)?;
        if !small && let Some(used) = layout.shorter_without_unused(&degrees) {
            let product = a.select_variables(&used).mul(&b.select_variables(&used))?;
            return Ok(product.restore_variables(degrees.len(), &used));
        }
        let (a, b) = (a.in_layout(layout), b.in_layout(layout));
        let method = if small { plan::merging(&a) } else { plan::choose(&a, &b, &degrees) };
        stoppable(|| multiply(&a, &b, method, &degrees))
    }
}

/// Multiplies non-zero polynomials whose layout holds the product. Merging needs no `degrees`.
fn multiply(a: &Poly, b: &Poly, method: Method, degrees: &[u64]) -> Result<Poly> {
    if a.len() == 1 {
        let mut result = b.scaled(a.coefficients.get(0));
        result.shift(a.monomial(0), |word, by| word + by);
        return Ok(result);
    }
    if matches!(method, Method::Kronecker | Method::Transform) {
        charge(plan::dense_bytes(a, b, degrees))?;
    }
    let result = match method {
        Method::Kronecker => kronecker::multiply(a, b, degrees),
        Method::Transform => transform::multiply(a, b, degrees),
        Method::Array(leading) => match OneWord::new(a, b) {
            Some(sums) => array::multiply(a, b, &sums, degrees, leading),
            None => with_arithmetic!(a, b, sums => array::multiply(a, b, sums, degrees, leading)),
        }?,
        Method::Hashed(leading) => with_arithmetic!(a, b, sums => {
            with_monomial!(a.layout, M => hashed::multiply::<M, _>(a, b, sums, leading))
        })?,
        Method::Scan => with_arithmetic!(a, b, sums => merge::by_scan(a, b, sums))?,
        Method::Heap => with_arithmetic!(a, b, sums => {
            with_monomial!(a.layout, M => merge::by_heap::<M, _>(a, b, sums))
        })?,
    };
    debug_assert!(result.is_canonical());
    Ok(result)
}

/// A quick, sufficient test that both factors have a layout that holds their product.
fn fits_layout(a: &Poly, b: &Poly) -> bool {
    let all = |poly: &Poly| poly.monomials.iter().fold(0, |all, word| all | word);
    let risky =
        if a.layout.bits() == 64 { !(Limit::Degree.value() / 2 - 1) } else { a.layout.top_bits() };
    a.layout == b.layout && (all(a) | all(b)) & risky == 0
}

/// Refuses at once a product that is bound to be too large.
fn check_limits(a: &Poly, b: &Poly) -> Result<()> {
    let (m, n) = (a.len() as u64, b.len() as u64);
    let long_bits = [a, b].map(|poly| poly.coefficients.long_bits());
    if long_bits[0] + long_bits[1] > Limit::NumberBits.value() {
        Limit::NumberBits.check(a.coefficient_bits() + b.coefficient_bits() - 1)?;
    }
    let bits = |left: u64, right: u64| {
        left.saturating_mul(right).saturating_mul(long_bits[0] / m + long_bits[1] / n)
    };
    if m * n > Limit::Terms.value() || bits(m, n) > Limit::ExpansionBits.value() {
        // Products that differ in the variables of only one factor cannot cancel.
        let (left, right) = (own_monomials(a, b), own_monomials(b, a));
        Limit::Terms.check(left * right)?;
        Limit::ExpansionBits.check(bits(left, right).max(bits(1, n)))?;
    }
    Ok(())
}

/// Counts the distinct monomials of `poly` in the variables that do not occur in `other`.
fn own_monomials(poly: &Poly, other: &Poly) -> u64 {
    let degrees = other.degrees();
    poly.coefficients_in_all(&|variable| degrees[variable] == 0).len() as u64
}
