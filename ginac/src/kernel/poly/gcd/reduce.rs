//! Trivial gcds, and the changes that make any other smaller without changing it.

use std::borrow::Cow;

use super::{Found, gcd_of_reduced};
use crate::Result;
use crate::compact::Gather;
use crate::kernel::number::{Integer, gcd_u64};
use crate::kernel::poly::packed::{Poly, PolyBuilder};

/// Returns the gcd with a positive leading coefficient; `cofactors` tells whether they are of use.
pub(super) fn gcd(a: &Poly, b: &Poly, cofactors: bool) -> Result<Found> {
    let variables = a.variables();
    let found = if a.is_zero() || b.is_zero() || a == b {
        let unit = |poly: &Poly| Poly::constant(variables, i64::from(!poly.is_zero()).into());
        let gcd = if a.is_zero() { b.clone() } else { a.clone() };
        Found { gcd, cofactors: Some([unit(a), unit(b)]) }
    } else if a.is_one() || b.is_one() {
        Found::alone(Poly::one(variables))
    } else {
        without_term_contents(a, b, cofactors)?
    };
    if found.gcd.leads_negative() { found.map(|poly| Ok(poly.neg())) } else { Ok(found) }
}

/// The greatest term that divides a polynomial.
struct TermContent {
    coefficient: Integer,
    exponents: Vec<u64>,
}

impl TermContent {
    fn of(poly: &Poly) -> Self {
        Self { coefficient: poly.content(), exponents: poly.low_degrees() }
    }

    fn combine(&self, other: &Self, coefficient: Integer, combine: fn(u64, u64) -> u64) -> Self {
        let pairs = self.exponents.iter().zip(&other.exponents);
        Self { coefficient, exponents: pairs.map(|(&a, &b)| combine(a, b)).gather() }
    }

    fn has_variables(&self) -> bool {
        self.exponents.iter().any(|&exponent| exponent > 0)
    }

    fn remove_from<'a>(&self, poly: &'a Poly) -> Cow<'a, Poly> {
        let mut poly = Cow::Borrowed(poly);
        if self.has_variables() {
            poly = Cow::Owned(poly.div_monomial(&self.exponents));
        }
        if !self.coefficient.is_one() {
            poly = Cow::Owned(poly.div_integer(&self.coefficient));
        }
        poly
    }

    fn times(&self, mut poly: Poly) -> Result<Poly> {
        if self.has_variables() {
            poly = poly.mul_monomial(&self.exponents)?;
        }
        Ok(if self.coefficient.is_one() { poly } else { poly.scale(&self.coefficient) })
    }
}

fn without_term_contents(a: &Poly, b: &Poly, cofactors: bool) -> Result<Found> {
    let (left, right) = (TermContent::of(a), TermContent::of(b));
    let common = left.combine(&right, left.coefficient.gcd(&right.coefficient), u64::min);
    let found = if a.len() == 1 || b.len() == 1 {
        Found::alone(Poly::one(a.variables()))
    } else {
        deflated(&left.remove_from(a), &right.remove_from(b), cofactors)?
    };
    let restore = |own: &TermContent, cofactor| {
        let coefficient = own.coefficient.div_exact(&common.coefficient);
        own.combine(&common, coefficient, |own, common| own - common).times(cofactor)
    };
    let pair = match found.cofactors {
        Some([x, y]) => Some([restore(&left, x)?, restore(&right, y)?]),
        None if cofactors && found.gcd.is_one() => {
            Some([a, b].map(|poly| common.remove_from(poly).into_owned()))
        }
        None => None,
    };
    Ok(Found { gcd: common.times(found.gcd)?, cofactors: pair })
}

/// Drops unused variables, and replaces `x^k` by `x` where `k` divides all exponents of `x`.
fn deflated(a: &Poly, b: &Poly, cofactors: bool) -> Result<Found> {
    let strides = a.strides().into_iter().zip(b.strides()).map(|(a, b)| gcd_u64(a, b));
    let used: Vec<(usize, u64)> = strides.enumerate().filter(|&(_, stride)| stride > 0).gather();
    if used.len() == a.variables() && used.iter().all(|&(_, stride)| stride == 1) {
        return dehomogenized(a, b, cofactors);
    }
    let (variables, strides): (Vec<_>, Vec<_>) = used.iter().copied().unzip();
    let [x, y] = [a, b].map(|poly| poly.select_variables(&variables).deflate(&strides));
    dehomogenized(&x, &y, cofactors)?.map(|poly| poly.remap(a.variables(), &used))
}

/// Sets the last variable of two homogeneous polynomials to 1. Their factors are homogeneous too.
fn dehomogenized(a: &Poly, b: &Poly, cofactors: bool) -> Result<Found> {
    let is_homogeneous = |poly: &Poly| {
        let first = poly.term_degree(0);
        (1..poly.len()).rev().all(|term| poly.term_degree(term) == first)
    };
    if !is_homogeneous(a) || !is_homogeneous(b) {
        return Ok(gcd_of_reduced(a, b)?.keeping_cofactors(cofactors));
    }
    let kept: Vec<_> = (0..a.variables() - 1).gather();
    let found = gcd(&a.select_variables(&kept), &b.select_variables(&kept), cofactors)?;
    found.map(|poly| Ok(homogenized(poly)))
}

/// Adds a last variable, with the least exponents that make a factor of an input homogeneous.
fn homogenized(poly: &Poly) -> Poly {
    let degrees = || (0..poly.len()).map(|term| poly.term_degree(term));
    let (low, high) = (degrees().min().unwrap_or(0), degrees().max().unwrap_or(0));
    let mut exponents = poly.degrees();
    exponents.push((high - low) as u64);
    let mut builder = PolyBuilder::new(&exponents);
    for (term, degree) in degrees().enumerate() {
        poly.exponents(term, &mut exponents[..poly.variables()]);
        exponents[poly.variables()] = (high - degree) as u64;
        builder.push(&exponents, poly.coefficient(term));
    }
    builder.finish()
}
