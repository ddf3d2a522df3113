//! The p-adic factors of an integer polynomial, at a precision that grows on demand.

use super::IntPoly;
use crate::budget::quick_checkpoint;
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::factor::hensel::{FactorTree, Radix, Series};
use crate::kernel::poly::modular::{ModPoly, PrimeField};

/// The monic factors of `f` modulo a prime power, and the integer factors found from them.
pub(super) struct PadicFactors {
    f: IntPoly,
    /// The integers modulo the largest power of the prime that fits a word.
    ring: PrimeField,
    tree: FactorTree,
    /// The exponent of the word-size power in `modulus`.
    digits: usize,
    modulus: Integer,
    factors: Vec<IntPoly>,
    found: Vec<IntPoly>,
    /// `f` divided by all of `found`.
    rest: IntPoly,
}

impl PadicFactors {
    /// Takes the factors of `f` modulo `prime`, and lifts them to one word.
    pub(super) fn new(f: IntPoly, mut tree: FactorTree, prime: u64) -> Self {
        let exponent = (u64::MAX >> 1).ilog(prime);
        let ring = PrimeField::new(prime.pow(exponent));
        tree.refine(f.reduce(ring).monic(ring), ring, exponent);
        let (rest, factors, found) = (f.clone(), Vec::new(), Vec::new());
        let mut this =
            Self { f, ring, tree, digits: 0, modulus: Integer::ONE, factors, found, rest };
        this.lift_to_bits(1);
        this
    }

    pub(super) fn polynomial(&self) -> &IntPoly {
        &self.f
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Returns the exponent of the largest power of 2 below the modulus.
    pub(super) fn precision(&self) -> u64 {
        self.modulus.bits() - 1
    }

    pub(super) fn factors(&self) -> &[IntPoly] {
        &self.factors
    }

    /// Returns the degree of the product of the factors in `subset`.
    pub(super) fn degree_of(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&i| self.factors[i].degree()).sum()
    }

    /// Raises the precision to at least `bits`.
    pub(super) fn lift_to_bits(&mut self, bits: u64) {
        let digits = bits.div_ceil(self.ring.modulus().ilog2().into()) as usize;
        if digits > self.digits {
            self.lift_to_digits(digits);
        }
    }

    pub(super) fn double_precision(&mut self) {
        self.lift_to_digits(2 * self.digits);
    }

    fn lift_to_digits(&mut self, digits: usize) {
        let base = Integer::from(self.ring.modulus());
        (self.digits, self.modulus) = (digits, base.pow(digits as u64));
        let inverse = self.f.leading().extended_gcd(&self.modulus).1;
        let mut monic: Vec<_> =
            self.f.0.iter().map(|c| (c * &inverse).mod_floor(&self.modulus)).gather();
        let take_digit = |c: &mut Integer| {
            let digit;
            (*c, digit) = c.div_rem(&base);
            self.ring.reduce_integer(&digit)
        };
        let target = (0..digits).map(|_| ModPoly::new(monic.iter_mut().map(take_digit).gather()));
        let assemble = |series: Series| {
            let coefficient = |k| {
                let digits = series.iter().rev().map(|digit| Integer::from(digit.coefficient(k)));
                digits.fold(Integer::ZERO, |value, digit| value * &base + digit)
            };
            IntPoly((0..=series[0].degree()).map(coefficient).gather())
        };
        let lifted = self.tree.lift(target.gather(), self.ring, Radix::Modulus);
        self.factors = lifted.into_iter().map(assemble).gather();
    }

    /// Divides out the integer factor that `subset` stands for, if this precision reveals one.
    pub(super) fn try_remove(&mut self, subset: &[usize]) -> bool {
        let members = || subset.iter().map(|&i| &self.factors[i]);
        let leading = self.rest.leading();
        // The constant term alone refutes nearly every false subset.
        let constant =
            members().fold(leading.clone(), |c, g| (c * &g.0[0]).mod_symmetric(&self.modulus));
        let multiple = leading * &self.rest.0[0];
        if !multiple.is_zero() && multiple.checked_div_exact(&constant).is_none() {
            return false;
        }
        let scaled = members().fold(IntPoly(vec![leading.clone()]), |product, g| {
            IntPoly(product.mul(g).0.iter().map(|c| c.mod_symmetric(&self.modulus)).gather())
        });
        let candidate = scaled.primitive();
        let Some(quotient) = self.rest.divide(&candidate) else { return false };
        self.rest = quotient;
        self.found.push(candidate);
        true
    }

    /// Like `try_remove`, but raises the precision until a failure is certain.
    pub(super) fn remove(&mut self, subset: &[usize]) -> bool {
        while !self.try_remove(subset) {
            quick_checkpoint();
            if self.precision() > self.rest.factor_bits(self.degree_of(subset)) {
                return false;
            }
            self.double_precision();
        }
        true
    }

    /// Returns the factors removed, and what is left as the last.
    pub(super) fn finish(mut self) -> Vec<IntPoly> {
        self.found.push(self.rest);
        self.found
    }
}
