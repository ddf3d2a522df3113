//! Factoring of `g(x^k)`, at a cost that need not grow with `k`.
//!
//! For irreducible `g` with a root `z`, `g(x^k)` is reducible only if `g(x^q)` is, where `q` is 4
//! or a prime, and divides `k`. That in turn needs `z` to be a power in its field, and so its norm
//! to be one in the rationals.
//!
//! **Reference.** Capelli's theorem, in A. Schinzel, Polynomials with Special Regard to
//! Reducibility, section 2.1.

use super::{IntPoly, factor_dense};
use crate::compact::Gather;
use crate::kernel::number::{Integer, gcd_u64};
use crate::{Limit, Result};

/// A sparse polynomial in one variable: exponents with their coefficients, ascending.
pub(in crate::kernel::poly::factor) type Terms = Vec<(u64, Integer)>;

/// Returns the irreducible factors of a square-free primitive polynomial of two or more terms,
/// whose leading coefficient is positive and whose constant term is not zero.
pub(in crate::kernel::poly::factor) fn factor_lacunary(terms: Terms) -> Result<Vec<Terms>> {
    let stride = terms.iter().fold(0, |stride, term| gcd_u64(stride, term.0));
    let deflated = terms.into_iter().map(|(exponent, c)| (exponent / stride, c));
    let mut factors = Vec::new();
    for g in factor_dense(to_dense(deflated.gather())?) {
        factor_inflated(&g, stride, &mut factors)?;
    }
    Ok(factors)
}

fn to_dense(terms: Terms) -> Result<IntPoly> {
    let degree = terms.last().map_or(0, |term| term.0);
    Limit::FactorDegree.check(degree)?;
    let mut coefficients = vec![Integer::ZERO; degree as usize + 1];
    for (exponent, c) in terms {
        coefficients[exponent as usize] = c;
    }
    Ok(IntPoly(coefficients))
}

/// Returns the terms of `g(x^k)`.
fn inflate(g: &IntPoly, k: u64) -> Terms {
    let terms = (0..).zip(&g.0).filter(|(_, c)| !c.is_zero());
    terms.map(|(exponent, c)| (exponent * k, c.clone())).gather()
}

/// Appends the irreducible factors of `g(x^k)`, for irreducible `g`.
fn factor_inflated(g: &IntPoly, k: u64, factors: &mut Vec<Terms>) -> Result<()> {
    let primes = prime_divisors(k);
    if g.degree() == 1 && g.leading().is_one() && g.0[0].abs().is_one() {
        return factor_binomial(k, &primes, g.0[0].is_negative(), factors);
    }
    let ends = [g.0[0].abs(), g.leading().clone()];
    let steps = primes.iter().map(|&q| (q, q)).chain(k.is_multiple_of(4).then_some((4, 2)));
    for (q, _) in steps.filter(|&(_, root)| ends.iter().all(|n| may_be_power(n, root))) {
        let parts = factor_dense(to_dense(inflate(g, q))?);
        if parts.len() > 1 {
            return parts.iter().try_for_each(|part| factor_inflated(part, k / q, factors));
        }
    }
    factors.push(inflate(g, k));
    Ok(())
}

/// Returns the small primes that divide `n`, ascending, and then the cofactor unless it is 1.
fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for q in 2..=Limit::DenseDegree.value() {
        if q * q > n {
            break;
        }
        if n.is_multiple_of(q) {
            primes.push(q);
            while n.is_multiple_of(q) {
                n /= q;
            }
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// Tells whether the positive `n` can be a `q`-th power, for a `q` from `prime_divisors`.
fn may_be_power(n: &Integer, q: u64) -> bool {
    let largest_tried = Limit::DenseDegree.value();
    if q > largest_tried {
        return n.is_one() || n.bits() > largest_tried;
    }
    Integer::from(n.as_bigint().nth_root(q as u32)).pow(q) == *n
}

/// Appends the cyclotomic factors of `x^k - 1` if `minus`, and else those of `x^k + 1`.
fn factor_binomial(k: u64, primes: &[u64], minus: bool, factors: &mut Vec<Terms>) -> Result<()> {
    Limit::DenseDegree.check(primes.iter().map(|q| q - 1).product())?;
    // The roots of `x^k + 1` have the orders that divide `2k` but not `k`.
    let twos = if minus { 0 } else { k.trailing_zeros() + 1 };
    let mut orders = vec![1_u64 << twos];
    for &q in primes.iter().filter(|&&q| minus || q > 2) {
        let multiples = |&order: &u64| {
            let powers = std::iter::successors(Some(1_u64), move |power| power.checked_mul(q));
            powers.take_while(|&power| k.is_multiple_of(power)).map(move |power| order * power)
        };
        orders = orders.iter().flat_map(multiples).gather();
    }
    for order in orders {
        let primes = prime_divisors(order);
        factors.push(inflate(&cyclotomic(&primes), order / primes.iter().product::<u64>()));
    }
    Ok(())
}

/// Returns the cyclotomic polynomial whose order `n` is the product of the distinct `primes`.
///
/// For `n > 1` it is the power series product of `(1 - x^d)^mu(n / d)` over the divisors `d`.
fn cyclotomic(primes: &[u64]) -> IntPoly {
    let degree = primes.iter().map(|&q| q as usize - 1).product::<usize>();
    let mut series = vec![Integer::ZERO; degree + 1];
    series[0] = if primes.is_empty() { -Integer::ONE } else { Integer::ONE };
    for omitted in 0..1_u32 << primes.len() {
        let kept = primes.iter().enumerate().filter(|(i, _)| omitted >> i & 1 == 0);
        let d = kept.map(|(_, &q)| q as usize).product::<usize>();
        if omitted.count_ones().is_multiple_of(2) {
            (d..=degree).rev().for_each(|i| series[i] = &series[i] - &series[i - d]);
        } else {
            (d..=degree).for_each(|i| series[i] = &series[i] + &series[i - d]);
        }
    }
    IntPoly(series)
}
