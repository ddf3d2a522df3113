//! Sums, and products and quotients by an integer.

use std::cmp::Ordering;

use super::accumulator::Accumulator;
use super::coefficients::{Coefficient, Coefficients};
use super::monomial::{Monomial, with_monomial};
use super::polynomial::Poly;
use crate::budget::quick_checkpoint;
use crate::kernel::number::Integer;

impl Poly {
    pub(crate) fn add(&self, other: &Self) -> Self {
        self.add_signed(other, false)
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.add_signed(other, true)
    }

    pub(crate) fn neg(&self) -> Self {
        let mut result = self.clone();
        result.coefficients.negate();
        result
    }

    /// Adds in rounds of pairs, so that each term moves a logarithmic number of times.
    pub(crate) fn sum(variables: usize, mut summands: Vec<Self>) -> Self {
        while summands.len() > 1 {
            let mut rest = summands.into_iter();
            summands = Vec::with_capacity(rest.len().div_ceil(2));
            while let Some(first) = rest.next() {
                summands.push(match rest.next() {
                    Some(second) => first.add(&second),
                    None => first,
                });
            }
        }
        summands.pop().unwrap_or_else(|| Self::zero(variables))
    }

    pub(crate) fn scale(&self, factor: &Integer) -> Self {
        if factor.is_zero() {
            return Self::zero(self.variables());
        }
        Coefficient::with(factor, |factor| self.scaled(factor))
    }

    /// Returns the non-negative greatest common divisor of the coefficients.
    pub(crate) fn content(&self) -> Integer {
        // The ends of a polynomial tend to have the smallest coefficients.
        let mut content =
            self.len().checked_sub(1).map_or(Integer::ZERO, |last| self.coefficient(last));
        for coefficient in self.coefficients.iter() {
            quick_checkpoint();
            content = content.gcd(&coefficient.to_integer());
            if content.is_one() {
                break;
            }
        }
        content
    }

    /// Returns the content, with the sign of the leading coefficient.
    pub(crate) fn signed_content(&self) -> Integer {
        if self.leads_negative() { -self.content() } else { self.content() }
    }

    pub(crate) fn leads_negative(&self) -> bool {
        !self.is_zero() && self.coefficients.get(0).negative
    }

    /// Returns `self` or `-self`, whichever has no negative leading coefficient.
    pub(in crate::kernel::poly) fn into_positive(mut self) -> Self {
        if self.leads_negative() {
            self.coefficients.negate();
        }
        self
    }

    /// Divides by an integer that divides every coefficient.
    pub(crate) fn div_integer(&self, divisor: &Integer) -> Self {
        if divisor.is_one() {
            return self.clone();
        }
        let mut coefficients = Coefficients::with_capacity(self.len());
        let divisor = Coefficients::single(divisor);
        for coefficient in self.coefficients.iter() {
            quick_checkpoint();
            let exact = coefficients.push_quotient(coefficient, divisor.get(0));
            debug_assert!(exact);
        }
        Self::from_parts(self.layout, self.monomials.clone(), coefficients)
    }

    /// Multiplies by a non-zero integer.
    pub(in crate::kernel::poly) fn scaled(&self, factor: Coefficient<'_>) -> Self {
        if factor.as_word() == Some(1) {
            return self.clone();
        }
        let mut coefficients = Coefficients::with_capacity(self.len());
        if let (Some(words), Some(factor)) = (self.coefficients.as_words(), factor.as_word()) {
            words.iter().for_each(|&w| coefficients.push_i128(i128::from(w) * i128::from(factor)));
        } else {
            let mut product = Accumulator::default();
            for coefficient in self.coefficients.iter() {
                quick_checkpoint();
                product.add_product(coefficient, factor);
                product.take(&mut coefficients);
            }
        }
        Self::from_parts(self.layout, self.monomials.clone(), coefficients)
    }

    fn add_signed(&self, other: &Self, negate: bool) -> Self {
        let layout = self.layout.wider(other.layout);
        let (a, b) = (self.in_layout(layout), other.in_layout(layout));
        with_monomial!(layout, M => merge::<M>(&a, &b, negate))
    }
}

fn merge<M: Monomial>(a: &Poly, b: &Poly, negate: bool) -> Poly {
    let mut result = Poly::with_capacity(a.layout, a.len() + b.len());
    let mut sum = Accumulator::default();
    let (mut i, mut j) = (0, 0);
    let right = |j| b.coefficients.get(j).negated_if(negate);
    while i < a.len() && j < b.len() {
        if (i + j).is_multiple_of(256) {
            quick_checkpoint();
        }
        let order = a.key::<M>(i).cmp(&b.key(j));
        match order {
            Ordering::Greater => result.push(a.monomial(i), a.coefficients.get(i)),
            Ordering::Less => result.push(b.monomial(j), right(j)),
            Ordering::Equal => {
                let (x, y) = (a.coefficients.get(i), right(j));
                let total = if let (Some(x), Some(y)) = (x.as_word(), y.as_word()) {
                    Coefficient::from_word(x + y)
                } else {
                    sum.clear();
                    sum.add(x);
                    sum.add(y);
                    sum.value()
                };
                if !total.is_zero() {
                    result.push(a.monomial(i), total);
                }
            }
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    (i..a.len()).for_each(|i| result.push(a.monomial(i), a.coefficients.get(i)));
    (j..b.len()).for_each(|j| result.push(b.monomial(j), right(j)));
    result.count_memory();
    result
}
