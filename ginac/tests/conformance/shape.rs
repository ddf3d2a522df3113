//! An answer seen as terms, factors and exponents.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::tree::{Kind, Node};

/// Factors, each as a base and its exponent.
pub type Powers = Vec<(Node, BigRational)>;

impl Node {
    /// The value of a signed integer, or of a quotient of integers.
    pub fn rational(&self) -> Option<BigRational> {
        match self.kind {
            Kind::Integer => Some(BigRational::from_integer(self.text.parse().ok()?)),
            Kind::Power if self.is_reciprocal() => {
                self.parts[0].rational().filter(|base| !base.is_zero()).map(|base| base.recip())
            }
            Kind::Product => self.parts.iter().map(Self::rational).product(),
            _ => None,
        }
    }

    pub fn is_reciprocal(&self) -> bool {
        self.kind == Kind::Power && self.parts[1].rational() == Some(-BigRational::one())
    }

    pub fn is_sign(&self) -> bool {
        self.rational().is_some_and(|value| value.abs().is_one())
    }

    pub fn is_zero(&self) -> bool {
        self.rational().is_some_and(|value| value.is_zero())
    }

    /// Whether it is made of literals, `I` and the four basic operations only.
    pub fn is_number(&self) -> bool {
        match self.kind {
            Kind::Integer | Kind::Float => true,
            Kind::Name => self.text == "I",
            Kind::Sum | Kind::Product => self.parts.iter().all(Self::is_number),
            _ => self.is_reciprocal() && self.parts[0].is_number(),
        }
    }

    pub fn symbols(&self) -> BTreeSet<&str> {
        &self.texts(Kind::Name) - &["I", "Pi", "Euler", "Catalan"].into()
    }

    pub fn terms(&self) -> Vec<&Self> {
        match self.kind {
            Kind::Sum => self.parts.iter().flat_map(Self::terms).collect(),
            _ => vec![self],
        }
    }

    pub fn factors(&self) -> &[Self] {
        if self.kind == Kind::Product { &self.parts } else { std::slice::from_ref(self) }
    }

    /// The factors of a term that are no numbers.
    pub fn powers(&self) -> Powers {
        let split = |factor: &Self| {
            let exponent = (factor.kind == Kind::Power).then(|| factor.parts[1].rational());
            match exponent.flatten() {
                None => vec![(factor.clone(), BigRational::one())],
                Some(outer) if outer.is_integer() => {
                    let inner = factor.parts[0].powers().into_iter();
                    inner.map(|(base, inner)| (base, inner * &outer)).collect()
                }
                Some(exponent) => vec![(factor.parts[0].clone(), exponent)],
            }
        };
        self.factors().iter().filter(|factor| !factor.is_number()).flat_map(split).collect()
    }

    /// Those of all its terms.
    pub fn powers_in_terms(&self) -> Powers {
        self.terms().into_iter().flat_map(Self::powers).collect()
    }

    /// The powers, in an order that does not depend on the written one.
    pub fn monomial(&self) -> Powers {
        let mut powers = self.powers();
        powers.iter_mut().for_each(|(base, _)| *base = base.sorted());
        powers.sort();
        powers
    }

    pub fn raised(self, exponent: &BigRational) -> Self {
        let (above, below) = (Self::integer(exponent.numer()), Self::integer(exponent.denom()));
        self.power(Self::product([above, below.reciprocal()]))
    }

    pub fn denominator(&self) -> Self {
        let below = self.powers().into_iter().filter(|(_, exponent)| exponent.is_negative());
        Self::product(below.map(|(base, exponent)| base.raised(&-exponent)))
    }

    /// The number of names, calls and numbers. Signs and the spelling of quotients are free.
    pub fn size(&self) -> usize {
        match self.kind {
            _ if self.is_number() => 1,
            _ if self.is_reciprocal() => self.parts[0].size(),
            Kind::Product => {
                let (numbers, rest): (Vec<_>, _) = self.parts.iter().partition(|n| n.is_number());
                let coefficient = Self::product(numbers.into_iter().cloned());
                usize::from(!coefficient.is_sign())
                    + rest.into_iter().map(Self::size).sum::<usize>()
            }
            kind => {
                let own = usize::from(matches!(kind, Kind::Name | Kind::Call));
                own + self.parts.iter().map(Self::size).sum::<usize>()
            }
        }
    }

    pub fn has_radical(&self) -> bool {
        let is_whole = |power: &&Self| power.parts[1].rational().is_some_and(|n| n.is_integer());
        !self.all(Kind::Power).iter().all(is_whole)
    }
}
