//! Arithmetic on series in one symbol, whose exponents are real constants.
//!
//! Exponents such as `a` and `1` may have no known order. So a series keeps a set of remainders, and its
//! precision is a `length`: a term is dropped when that many are known to be larger.

use super::scale::Scale;
use crate::Result;
use crate::algebra::simplify::attempt;
use crate::analysis::series::times;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::sort::sort_by;

/// The sum of `coefficient*w^exponent` over the terms, and of `O(w^order)` over the orders. Coefficients
/// and remainders may hold slower symbols, and a coefficient may be zero in disguise.
#[derive(Clone, Default)]
pub(super) struct Terms {
    /// Exponents and coefficients.
    pub terms: Vec<(Ex, Ex)>,
    pub orders: Vec<Ex>,
}

impl Terms {
    pub fn single(exponent: Ex, coefficient: Ex) -> Self {
        let terms = if coefficient.is_zero() { Vec::new() } else { vec![(exponent, coefficient)] };
        Self { terms, orders: Vec::new() }
    }

    /// Adds `factor*w^shift` times `other`, and leaves like terms for [`Scale::collect`].
    pub fn add(&mut self, other: &Self, shift: &Ex, factor: &Ex) -> Result<()> {
        if factor.is_zero() {
            return Ok(());
        }
        for (exponent, coefficient) in &other.terms {
            self.terms.push((exponent.try_add(shift)?, times(coefficient, factor)?));
        }
        for order in &other.orders {
            self.orders.push(order.try_add(shift)?);
        }
        Ok(())
    }

    /// The exponents of the terms and of the remainders.
    pub fn exponents(&self) -> impl Iterator<Item = &Ex> {
        self.terms.iter().map(|term| &term.0).chain(&self.orders)
    }
}

/// The number of terms in a coefficient, in which one with a long number counts as several.
fn weight(coefficient: &Ex) -> usize {
    /// A product of numbers of this length takes about as long as the rest of a term.
    const BITS: u64 = 256;
    coefficient.terms().map(|(_, number)| 1 + (number.exact_bits() / BITS) as usize).sum()
}

impl Scale {
    /// The sign of `a - b`, if it is known.
    pub fn compare(&mut self, a: &Ex, b: &Ex) -> Result<Option<i32>> {
        match (a.as_number(), b.as_number()) {
            (Some(a), Some(b)) => Ok(Some(a.cmp_value(b) as i32)),
            _ => self.sign(&a.try_sub(b)?),
        }
    }

    /// Tells whether one of the remainders swallows the power `exponent`.
    fn is_hidden(&mut self, orders: &[Ex], exponent: &Ex) -> Result<bool> {
        for order in orders {
            if self.compare(exponent, order)? >= Some(0) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn add_order(&mut self, series: &mut Terms, order: Ex) -> Result<()> {
        if self.is_hidden(&series.orders, &order)? {
            return Ok(());
        }
        let (old, new) = (std::mem::take(series), [order]);
        for term in old.terms {
            if !self.is_hidden(&new, &term.0)? {
                series.terms.push(term);
            }
        }
        for order in old.orders {
            if !self.is_hidden(&new, &order)? {
                series.orders.push(order);
            }
        }
        series.orders.extend(new);
        Ok(())
    }

    /// Joins like terms, and drops those that are too small.
    pub fn collect(&mut self, loose: Terms, length: usize) -> Result<Terms> {
        self.spend(1 + loose.terms.len())?;
        let (mut series, mut terms) = (Terms::default(), Vec::new());
        for order in loose.orders {
            self.add_order(&mut series, order)?;
        }
        for (exponent, coefficient) in loose.terms {
            // The estimate only saves work: the largest terms come first, and hide the others.
            let estimate = match exponent.as_number() {
                Some(number) => number.to_f64(),
                None if exponent.symbol_bits() == 0 => attempt(exponent.to_f64())?,
                None => None,
            };
            terms.push((estimate.unwrap_or(f64::INFINITY), exponent, coefficient));
        }
        sort_by(&mut terms, |a, b| a.0.total_cmp(&b.0).then_with(|| a.1.cmp(&b.1)));
        for column in terms.chunk_by(|a, b| a.1 == b.1) {
            if !self.is_hidden(&series.orders, &column[0].1)? {
                let coefficient = column.iter().map(|term| &term.2).sum();
                self.insert(&mut series, (column[0].1.clone(), coefficient), length)?;
            }
        }
        Ok(series)
    }

    fn insert(&mut self, series: &mut Terms, term: (Ex, Ex), length: usize) -> Result<()> {
        if term.1.is_zero() {
            return Ok(());
        }
        self.spend(term.1.terms().count() + series.terms.len() / 16)?;
        let mut larger = 0;
        for (exponent, coefficient) in &mut series.terms {
            match self.compare(exponent, &term.0)? {
                Some(0) => return coefficient.try_add(term.1).map(|sum| *coefficient = sum),
                sign => larger += usize::from(sign == Some(-1)),
            }
        }
        if larger >= length {
            return self.add_order(series, term.0);
        }
        series.terms.push(term);
        Ok(())
    }

    pub fn mul(&mut self, a: &Terms, b: &Terms, length: usize) -> Result<Terms> {
        let mut product = Terms::default();
        for (one, other) in [(a, b), (b, a)] {
            for order in &one.orders {
                for exponent in other.exponents() {
                    self.add_order(&mut product, order.try_add(exponent)?)?;
                }
            }
        }
        for (i, left) in &a.terms {
            for (j, right) in &b.terms {
                let exponent = i.try_add(j)?;
                if !self.is_hidden(&product.orders, &exponent)? {
                    self.spend(weight(left).saturating_mul(weight(right)))?;
                    product.terms.push((exponent, times(left, right)?));
                }
            }
        }
        self.collect(product, length)
    }

    /// By repeated squaring, which needs no leading term.
    pub fn natural_power(&mut self, base: &Terms, n: u64, length: usize) -> Result<Terms> {
        let mut power = base.clone();
        for bit in (0..n.ilog2()).rev() {
            power = self.mul(&power, &power, length)?;
            if (n >> bit) & 1 == 1 {
                power = self.mul(&power, base, length)?;
            }
        }
        Ok(power)
    }

    /// The power series with these first `coefficients`, of `small`, whose exponents are positive.
    pub fn compose(&mut self, coefficients: &[Ex], small: &Terms) -> Result<Terms> {
        let (length, mut bound) = (coefficients.len(), Terms::default());
        for exponent in small.exponents() {
            self.add_order(&mut bound, exponent.scale(&Number::from(length))?)?;
        }
        let (mut sum, mut power) = (bound.clone(), Terms::single(Ex::ZERO, Ex::ONE));
        for (k, coefficient) in coefficients.iter().enumerate() {
            if k > 0 {
                power = self.mul(&power, small, length)?;
                for order in &bound.orders {
                    self.add_order(&mut power, order.clone())?;
                }
            }
            sum.add(&power, &Ex::ZERO, coefficient)?;
        }
        self.collect(sum, length)
    }
}
