//! Monomial orders, and a table that gives each monomial a number.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The order of the monomials in a [Gröbner basis](crate::groebner_basis). The variables descend in
/// the order in which they are given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By total degree, and then by the lower power of the last variable. It is the quickest.
    #[default]
    DegreeReverseLexicographic,
    /// By the power of the first variable, then of the second, and so on. The basis then holds the
    /// polynomials from which the first variables are eliminated.
    Lexicographic,
}

pub(super) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().copied().map(u64::from).sum()
}

pub(super) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(low, high)| low <= high)
}

impl MonomialOrder {
    pub(super) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Lexicographic => a.cmp(b),
            Self::DegreeReverseLexicographic => {
                degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
        }
    }
}

/// The number of a monomial in its table.
pub(super) type Monomial = u32;

/// The monomials met so far, each stored once.
pub(super) struct Monomials {
    pub variables: usize,
    exponents: Vec<u32>,
    numbers: HashTable<Monomial>,
    scratch: Vec<u32>,
}

impl Monomials {
    pub const ONE: Monomial = 0;

    pub fn new(variables: usize) -> Self {
        let mut table = Self {
            variables,
            exponents: Vec::new(),
            numbers: HashTable::new(),
            scratch: Vec::new(),
        };
        table.intern(&vec![0; variables]);
        table
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    pub fn get(&self, monomial: Monomial) -> &[u32] {
        &self.exponents[monomial as usize * self.variables..][..self.variables]
    }

    pub fn intern(&mut self, exponents: &[u32]) -> Monomial {
        let hash = FxBuildHasher.hash_one(exponents);
        if let Some(&known) = self.numbers.find(hash, |&other| self.get(other) == exponents) {
            return known;
        }
        let (new, width) = (self.len() as Monomial, self.variables);
        self.exponents.extend_from_slice(exponents);
        let stored = |&other: &Monomial| &self.exponents[other as usize * width..][..width];
        self.numbers.insert_unique(hash, new, |other| FxBuildHasher.hash_one(stored(other)));
        new
    }

    pub fn variable(&mut self, index: usize) -> Monomial {
        self.intern(&Vec::from_iter((0..self.variables).map(|v| u32::from(v == index))))
    }

    fn combine(&mut self, a: Monomial, b: Monomial, join: impl Fn(u32, u32) -> u32) -> Monomial {
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.clear();
        scratch.extend(self.get(a).iter().zip(self.get(b)).map(|(&a, &b)| join(a, b)));
        let result = self.intern(&scratch);
        self.scratch = scratch;
        result
    }

    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, |a, b| a + b)
    }

    pub fn quotient(&mut self, multiple: Monomial, divisor: Monomial) -> Monomial {
        self.combine(multiple, divisor, |a, b| a - b)
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, u32::max)
    }

    pub fn divides(&self, divisor: Monomial, multiple: Monomial) -> bool {
        divides(self.get(divisor), self.get(multiple))
    }
}
