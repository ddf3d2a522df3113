//! Products of powers of polynomials, and their common divisors.
//!
//! Two products are made coprime without multiplying either out: whenever two bases have a common
//! divisor `g`, both are split, and the lower power of `g` is set aside.
//!
//! **Cost.** One gcd for each pair of bases that share a variable and are not both linear, and a few
//! more for each split. Exponents may have any size.
//!
//! **Reference.** E. Bach, J. Driscoll and J. Shallit, "Factor refinement", J. Algorithms 15, 1993.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::{Factorization, Poly, Spacing};
use crate::sort::sort_by_key;
use crate::{Error, Limit, Result};

/// A primitive polynomial with a positive leading coefficient.
#[derive(Clone)]
pub(super) struct Base {
    poly: Arc<Poly>,
    /// Bit `v % 64` is set if variable `v` occurs.
    support: u64,
    fingerprint: u64,
    is_linear: bool,
}

impl Base {
    pub fn new(poly: impl Into<Arc<Poly>>) -> Self {
        let poly = poly.into();
        debug_assert!(poly.signed_content().is_one());
        let degrees = poly.degrees();
        let occurring = degrees.iter().enumerate().filter(|&(_, &degree)| degree > 0);
        let support = occurring.fold(0, |bits, (variable, _)| bits | 1 << (variable % 64));
        let ends = [0, poly.len() / 2, poly.len() - 1].map(|term| poly.coefficient(term));
        let fingerprint = FxBuildHasher.hash_one((degrees, poly.len(), ends));
        let is_linear = (0..poly.len()).all(|term| poly.term_degree(term) <= 1);
        Self { poly, support, fingerprint, is_linear }
    }

    pub fn poly(&self) -> &Arc<Poly> {
        &self.poly
    }

    /// The variable that this is, if it is one.
    pub fn as_variable(&self) -> Option<usize> {
        let mut found = None;
        if self.is_linear && self.poly.len() == 1 {
            self.poly.for_each_power(0, |variable, _| found = Some(variable));
        }
        found
    }

    fn is_one(&self) -> bool {
        self.support == 0
    }
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint && self.poly == other.poly
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Power {
    pub base: Base,
    pub exponent: Integer,
}

impl Power {
    /// The exponent, for multiplying out.
    pub fn small_exponent(&self) -> Result<u64> {
        self.exponent.as_i64().map(i64::unsigned_abs).ok_or(Error::Limit(Limit::Degree))
    }

    /// Divides the base by a power of `variable`, which is to cancel against `variable^wanted`.
    /// Returns the exponent that left.
    fn give_up(&mut self, variable: usize, wanted: &Integer) -> Integer {
        let mut monomial = vec![0; self.base.poly.variables()];
        let mut count = self.base.poly.low_degrees()[variable];
        if let Some(wanted) = wanted.as_i64().filter(|_| self.exponent.is_one()) {
            count = count.min(wanted.unsigned_abs());
        }
        if count > 0 {
            monomial[variable] = count;
            self.base = Base::new(self.base.poly.div_monomial(&monomial));
        }
        &self.exponent * &Integer::from(count)
    }

    /// Divides both bases by a common divisor other than 1, if there is one. Returns it, with the
    /// exponents that left `self` and `other`.
    pub fn split(&mut self, other: &mut Self) -> Result<Option<(Base, [Integer; 2])>> {
        let (a, b) = (&self.base, &other.base);
        if a.support & b.support == 0 || (a.is_linear && b.is_linear && a != b) {
            return Ok(None);
        }
        let variables = a.poly.variables();
        let take =
            |power: &mut Self| std::mem::replace(&mut power.base, Base::new(Poly::one(variables)));
        let mut exponents = [self.exponent.clone(), other.exponent.clone()];
        let divisor = if a == b {
            take(other);
            Some(take(self))
        } else if let Some(variable) = b.as_variable() {
            exponents[0] = self.give_up(variable, &other.exponent);
            (!exponents[0].is_zero()).then(|| take(other))
        } else if let Some(variable) = a.as_variable() {
            exponents[1] = other.give_up(variable, &self.exponent);
            (!exponents[1].is_zero()).then(|| take(self))
        } else {
            let (gcd, left, right) = a.poly.gcd_cofactors(&b.poly)?;
            (!gcd.is_one()).then(|| {
                (self.base, other.base) = (Base::new(left), Base::new(right));
                Base::new(gcd)
            })
        };
        Ok(divisor.map(|divisor| (divisor, exponents)))
    }
}

/// A product of positive powers of distinct bases, each a variable or of several terms. The bases
/// need not be coprime.
#[derive(Clone, Default)]
pub(super) struct Powers(Vec<Power>);

impl Powers {
    pub fn as_slice(&self) -> &[Power] {
        &self.0
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Power> {
        self.0.iter()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The polynomial that this is, if there is nothing to multiply out.
    pub fn as_poly(&self) -> Option<&Arc<Poly>> {
        match self.as_slice() {
            [lone] if lone.exponent.is_one() => Some(&lone.base.poly),
            _ => None,
        }
    }

    /// A hash that does not depend on the order of the factors.
    pub fn fingerprint(&self) -> u64 {
        let hash =
            |power: &Power| FxBuildHasher.hash_one((power.base.fingerprint, &power.exponent));
        self.iter().map(hash).fold(0, u64::wrapping_add)
    }

    pub fn has_the_factors_of(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.iter().all(|power| other.0.contains(power))
    }

    /// Multiplies by `base^exponent`, where the exponent is not negative.
    pub fn push(&mut self, base: Base, exponent: Integer) {
        if base.is_one() || exponent.is_zero() {
            return;
        }
        if base.poly.len() == 1 && !base.is_linear {
            return base.poly.for_each_power(0, |variable, degree| {
                let variable = Base::new(Poly::variable(base.poly.variables(), variable));
                self.push(variable, &exponent * &Integer::from(degree));
            });
        }
        match self.0.iter_mut().find(|power| power.base == base) {
            Some(power) => power.exponent = &power.exponent + &exponent,
            None => self.0.push(Power { base, exponent }),
        }
    }

    /// Multiplies by the factors of a primitive, positive polynomial, each to the power `exponent`.
    pub fn push_factors(&mut self, factorization: Factorization, exponent: &Integer) {
        for (factor, multiplicity) in factorization.factors {
            self.push(Base::new(factor), exponent * &Integer::from(multiplicity));
        }
    }

    pub fn times(mut self, other: &Self) -> Self {
        self.extend(other.iter().cloned());
        self
    }

    /// Raises to a positive power.
    pub fn pow(mut self, exponent: &Integer) -> Self {
        self.0.iter_mut().for_each(|power| power.exponent = &power.exponent * exponent);
        self
    }

    /// Divides `self` and `other` by their greatest common divisor, and returns it.
    pub fn cancel(&mut self, other: &mut Self) -> Result<Self> {
        let mut common = Self::default();
        if self.is_one() || other.is_one() {
            return Ok(common);
        }
        // Each pending power is coprime to those of `other` before its index.
        let mut pending: Vec<_> = self.0.drain(..).rev().map(|power| (power, 0)).gather();
        while let Some((mut power, mut index)) = pending.pop() {
            while index < other.0.len() && !power.base.is_one() {
                if let Some((base, [left, right])) = power.split(&mut other.0[index])? {
                    let surplus = Power { base: base.clone(), exponent: (&left - &right).abs() };
                    if left > right {
                        pending.push((surplus, index));
                    } else if left < right {
                        other.0.push(surplus);
                    }
                    common.push(base, left.min(right));
                }
                index += 1;
            }
            self.0.push(power);
        }
        if !common.is_one() {
            for side in [self, other] {
                *side = side.0.drain(..).gather();
            }
        }
        Ok(common)
    }

    /// Makes bases that are square-free coprime as well.
    pub fn refined(self) -> Result<Self> {
        let (mut pending, mut done) = (self.0, Vec::<Power>::new());
        while let Some(mut power) = pending.pop() {
            for other in &mut done {
                if let Some((base, [left, right])) = power.split(other)? {
                    pending.push(Power { base, exponent: &left + &right });
                }
            }
            done.push(power);
        }
        Ok(done.into_iter().gather())
    }

    /// Multiplies out.
    pub fn expand(&self, variables: usize) -> Result<Arc<Poly>> {
        if let Some(poly) = self.as_poly() {
            return Ok(poly.clone());
        }
        let mut monomial = vec![0; variables];
        let (mut factors, mut support) = (Vec::new(), 0);
        self.check_terms(variables)?;
        for power in self.iter() {
            match (power.base.as_variable(), power.small_exponent()?) {
                (Some(variable), exponent) => monomial[variable] = exponent,
                (None, 1) => factors.push(power.base.poly.clone()),
                (None, exponent) => factors.push(power.base.poly.pow(exponent)?.into()),
            }
            support |= power.base.support;
        }
        // Dense products are quickest between equals, and sparse ones with one short operand.
        let multiply = |a: Arc<Poly>, b: Arc<Poly>| a.mul(&b).map(Arc::new);
        let product = if support.count_ones() <= 2 {
            in_pairs(factors, multiply)?
        } else {
            sort_by_key(&mut factors, |factor| factor.len());
            factors
                .pop()
                .map(|longest| factors.into_iter().try_fold(longest, multiply))
                .transpose()?
        };
        let product = product.unwrap_or_else(|| Poly::one(variables).into());
        if monomial.iter().all(|&exponent| exponent == 0) {
            return Ok(product);
        }
        product.mul_monomial(&monomial).map(Arc::new)
    }

    /// Refuses a product of too many terms. A factor that shares no variable multiplies them by
    /// its own, and one that brings a new variable doubles the vertices of the Newton polytope.
    fn check_terms(&self, variables: usize) -> Result<()> {
        let polys = || self.iter().map(|power| &power.base.poly);
        let mut most = 1_u64;
        for power in self.iter().filter(|power| power.base.poly.len() > 1) {
            most = most
                .saturating_mul((power.base.poly.len() as u64).max(power.small_exponent()? + 1));
        }
        if most <= Limit::Terms.value() {
            return Ok(());
        }
        let varying = |poly: &Arc<Poly>| {
            let (low, high) = (poly.low_degrees(), poly.degrees());
            Vec::from_iter((0..variables).filter(|&v| low[v] < high[v]))
        };
        let (mut holders, mut used) = (vec![0; variables], vec![false; variables]);
        polys().flat_map(varying).for_each(|v| holders[v] += 1);
        let mut terms = 1_u64;
        for (poly, own) in polys().map(|poly| (poly, varying(poly))) {
            if own.iter().all(|&v| holders[v] == 1) {
                terms = terms.saturating_mul(poly.len() as u64);
            } else if own.iter().any(|&v| !used[v]) {
                terms = terms.saturating_mul(2);
            }
            own.iter().for_each(|&v| used[v] = true);
        }
        Limit::Terms.check(terms)?;

        let mut spacings = Vec::from_iter((0..variables).map(|_| Vec::new()));
        for power in self.iter() {
            let (poly, exponent) = (&power.base.poly, power.small_exponent()?);
            let own = varying(poly);
            for &v in &own {
                let exponents = poly.coefficients_in(v).into_iter().map(|part| part.0.into());
                spacings[v].extend(Spacing::new(exponents.gather(), exponent, own.len() == 1));
            }
        }
        Limit::Terms.check(Spacing::least_terms(spacings))
    }
}

impl Extend<Power> for Powers {
    fn extend<I: IntoIterator<Item = Power>>(&mut self, powers: I) {
        powers.into_iter().for_each(|power| self.push(power.base, power.exponent));
    }
}

impl FromIterator<Power> for Powers {
    fn from_iter<I: IntoIterator<Item = Power>>(powers: I) -> Self {
        let mut product = Self::default();
        product.extend(powers);
        product
    }
}

/// Combines `items` along a balanced tree; `None` if there are none.
pub(super) fn in_pairs<T>(
    mut items: Vec<T>,
    combine: impl Fn(T, T) -> Result<T>,
) -> Result<Option<T>> {
    while items.len() > 1 {
        let mut rest = std::mem::take(&mut items).into_iter();
        while let Some(first) = rest.next() {
            items.push(match rest.next() {
                Some(second) => combine(first, second)?,
                None => first,
            });
        }
    }
    Ok(items.pop())
}
