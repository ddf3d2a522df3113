//! Values of `RootOf` and `LambertW` that owe nothing to the library's, and how tidy radicals are.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use ginac::{Complex64, Number};
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::tree::{Kind, Node};

/// From the constant upwards, of an expanded polynomial with rational coefficients.
fn coefficients(polynomial: &Node) -> Option<Vec<Number>> {
    let mut dense = Vec::new();
    for term in polynomial.terms() {
        let degree = term.powers().first().map_or(Some(0), |power| power.1.to_usize())?;
        let numbers = term.factors().iter().filter(|factor| factor.is_number());
        dense.resize(dense.len().max(degree + 1), Number::ZERO);
        dense[degree] = Node::product(numbers.cloned()).rational()?.into();
    }
    Some(dense)
}

/// Weierstrass's iteration in machine numbers, and the order of `RootOf`.
fn rough_values(coefficients: &[Number]) -> Vec<Complex64> {
    let machine: Vec<_> = coefficients.iter().rev().map(Number::to_complex_f64).collect();
    let mut roots: Vec<_> =
        (1..machine.len() as i32).map(|k| Complex64::new(0.4, 0.9).powi(k)).collect();
    for i in (0..roots.len()).cycle().take(300 * roots.len()) {
        let z = roots[i];
        let others: Complex64 =
            (0..roots.len()).filter(|&j| j != i).map(|j| z - roots[j]).product();
        roots[i] -=
            machine.iter().fold(Complex64::ZERO, |sum, c| sum * z + c) / machine[0] / others;
    }
    roots.sort_by_key(|z| {
        let [re, im] = [z.re, z.im].map(|part| (part * 1e5).round() as i64);
        (im != 0, re, im)
    });
    roots
}

/// Newton's method, which doubles the digits of `start` with each `step`.
fn polished(
    start: Number,
    digits: u32,
    step: impl Fn(&Number) -> Option<Number>,
) -> Option<Number> {
    (0..digits.ilog2() + 3).try_fold(start.to_float(digits), |z, _| Some(&z - step(&z)?))
}

/// The coefficients, the index and the digits.
type Request = (Vec<Number>, i64, u32);

pub fn root_of(polynomial: &Node, index: i64, digits: u32) -> Option<Number> {
    thread_local! {
        static KNOWN: RefCell<BTreeMap<Request, Number>> = RefCell::default();
    }
    let key = (coefficients(polynomial)?, index, digits);
    if let Some(known) = KNOWN.with_borrow(|known| known.get(&key).cloned()) {
        return Some(known);
    }
    let rough = *rough_values(&key.0).get(index as usize)?;
    let [re, im] =
        [rough.re, rough.im].map(|part| Number::from((part * 1e12) as i64) / 10_i64.pow(12));
    let root = polished(Number::complex(re, im), digits, |z| {
        let horner = |(value, slope): (Number, Number), c| (&value * z + c, slope * z + value);
        let (value, slope) = key.0.iter().rev().fold((Number::ZERO, Number::ZERO), horner);
        value.try_div(&slope).ok()
    })?;
    KNOWN.with_borrow_mut(|known| known.insert(key, root.clone()));
    Some(root)
}

/// For an `x` off the negative axis.
pub fn lambert_w(x: &Number, digits: u32) -> Option<Number> {
    polished((x + 1_i64).log(digits).ok()?, digits, |w| {
        (w + w.try_div(x).ok()?.log(digits).ok()?).try_div(&(w.inverse().ok()? + 1_i64)).ok()
    })
}

/// The ways in which roots of numbers are left unsimplified, which size does not show.
pub fn rough_roots(node: &Node) -> BTreeSet<&'static str> {
    let mut faults = BTreeSet::new();
    for power in node.all(Kind::Power).into_iter().filter(|power| power.symbols().is_empty()) {
        let (base, Some(exponent)) = (&power.parts[0], power.parts[1].rational()) else { continue };
        if exponent.is_negative() && base.kind == Kind::Sum && base.has_radical() {
            faults.insert("a denominator is not rationalised");
        }
        if !exponent.is_integer() && base.has_radical() {
            faults.insert("a root is left nested");
        }
        let degree = exponent.denom().to_u32().filter(|_| !exponent.denom().is_one());
        if let Some((radicand, degree)) = base.rational().zip(degree) {
            let whole = radicand.numer() * radicand.denom();
            if (2..1000).any(|n| (&whole % ginac::BigInt::from(n).pow(degree)).is_zero()) {
                faults.insert("a perfect power is left under a root");
            }
        }
    }
    faults
}
