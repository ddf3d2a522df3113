//! The polynomial type, and what can be read off it.

use std::borrow::Cow;
use std::fmt;

use super::coefficients::{Coefficient, Coefficients};
use super::layout::{Layout, Words, fields_less};
use super::monomial::Monomial;
use crate::budget::{Held, tick};
use crate::kernel::number::Integer;
use crate::{Limit, Result};

/// A sparse polynomial over the integers, in a fixed number of variables.
///
/// Terms descend in lexicographic order, variable 0 being the most significant, and no
/// coefficient is zero. The operands of a binary operation have the same number of variables.
#[derive(Clone)]
pub(crate) struct Poly {
    pub(in crate::kernel::poly) layout: Layout,
    /// `layout.words()` words for each term.
    pub(in crate::kernel::poly) monomials: Vec<u64>,
    pub(in crate::kernel::poly) coefficients: Coefficients,
    /// Brought up to date when the polynomial is made, and by [`Poly::check_size`].
    held: Held,
}

impl Poly {
    pub(crate) fn zero(variables: usize) -> Self {
        Self::with_capacity(Layout::new(variables, 0), 0)
    }

    pub(crate) fn one(variables: usize) -> Self {
        Self::constant(variables, Integer::ONE)
    }

    pub(crate) fn constant(variables: usize, value: Integer) -> Self {
        if value.is_zero() {
            return Self::zero(variables);
        }
        let layout = Layout::new(variables, 0);
        let coefficients = Coefficients::single(&value);
        Self::from_parts(layout, vec![0; layout.words()], coefficients)
    }

    pub(crate) fn variable(variables: usize, index: usize) -> Self {
        let mut result = Self::one(variables);
        result.layout.field(index).set(&mut result.monomials, 1);
        result
    }

    /// Returns the number of terms.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// Tells whether no variable occurs; zero is a constant.
    pub(crate) fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.is_constant() && self.coefficients.as_words() == Some(&[1])
    }

    #[inline]
    pub(crate) fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// Returns the highest exponent of each variable; zeros for the zero polynomial.
    pub(crate) fn degrees(&self) -> Vec<u64> {
        self.extreme_exponents(false)
    }

    /// Returns the lowest exponent of each variable; zeros for the zero polynomial.
    pub(crate) fn low_degrees(&self) -> Vec<u64> {
        self.extreme_exponents(true)
    }

    /// Returns the highest exponent of `variable`; 0 for the zero polynomial.
    pub(crate) fn degree(&self, variable: usize) -> u64 {
        let field = self.layout.field(variable);
        let candidates = if variable == 0 { 1 } else { self.len() };
        self.packed_monomials().take(candidates).map(|m| field.get(m)).max().unwrap_or(0)
    }

    /// Returns the sum of the exponents of a term.
    pub(crate) fn term_degree(&self, term: usize) -> u128 {
        let mut sum = 0;
        self.for_each_power(term, |_, exponent| sum += u128::from(exponent));
        sum
    }

    /// Writes the exponents of a term to `out`, one for each variable.
    #[inline]
    pub(crate) fn exponents(&self, term: usize, out: &mut [u64]) {
        self.layout.unpack(self.monomial(term), out);
    }

    /// Calls `visit` with each variable that occurs in a term, ascending, and its exponent.
    /// Among many variables this is quicker than [`Self::exponents`].
    #[inline]
    pub(crate) fn for_each_power(&self, term: usize, visit: impl FnMut(usize, u64)) {
        self.layout.for_each_power(self.monomial(term), visit);
    }

    #[inline]
    pub(crate) fn coefficient(&self, term: usize) -> Integer {
        self.coefficients.get(term).to_integer()
    }

    /// Returns the bits of the largest coefficient in magnitude.
    pub(crate) fn coefficient_bits(&self) -> u64 {
        self.coefficients.max_bits()
    }

    /// Compares all fields of a word at once.
    fn extreme_exponents(&self, lowest: bool) -> Vec<u64> {
        let mut exponents = vec![0; self.variables()];
        if self.is_zero() {
            return exponents;
        }
        let (top_bits, bits) = (self.layout.top_bits(), self.layout.bits());

        let mut extreme = Words::from_slice(self.monomial(0));
        let words = &mut extreme[..];
        for monomial in self.packed_monomials() {
            for (best, &word) in words.iter_mut().zip(monomial) {
                let (low, high) = if lowest { (word, *best) } else { (*best, word) };
                let better = fields_less(low, high, top_bits);
                if better != 0 {
                    *best ^= (*best ^ word) & (better | (better - (better >> (bits - 1))));
                }
            }
        }
        self.layout.unpack(&extreme, &mut exponents);
        exponents
    }
}

/// The packed form, for the algorithms of the kernel.
impl Poly {
    #[inline]
    pub(in crate::kernel::poly) fn from_parts(
        layout: Layout,
        monomials: Vec<u64>,
        coefficients: Coefficients,
    ) -> Self {
        let mut poly = Self { layout, monomials, coefficients, held: Held::default() };
        poly.count_memory();
        poly
    }

    /// Tells the budget how much the terms take.
    #[inline]
    pub(in crate::kernel::poly) fn count_memory(&mut self) {
        let long_bytes = (self.coefficients.long_bits() / 8) as usize;
        self.held.set(8 * (self.monomials.len() + self.len()) + long_bytes);
    }

    pub(in crate::kernel::poly) fn with_capacity(layout: Layout, terms: usize) -> Self {
        let monomials = Vec::with_capacity(terms * layout.words());
        Self::from_parts(layout, monomials, Coefficients::with_capacity(terms))
    }

    #[inline]
    pub(in crate::kernel::poly) fn monomial(&self, term: usize) -> &[u64] {
        &self.monomials[term * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    pub(in crate::kernel::poly) fn key<M: Monomial>(&self, term: usize) -> M {
        M::load_nth(&self.monomials, term, self.layout.words())
    }

    #[inline]
    pub(in crate::kernel::poly) fn packed_monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    /// Appends a term; the caller keeps the order, or calls [`Self::into_canonical`] later.
    #[inline]
    pub(in crate::kernel::poly) fn push(&mut self, monomial: &[u64], coefficient: Coefficient<'_>) {
        match *monomial {
            [word] => self.monomials.push(word),
            _ => self.monomials.extend_from_slice(monomial),
        }
        self.coefficients.push(coefficient);
    }

    /// Moves the terms of `lower`, which has the same layout, to the end.
    #[cfg(feature = "parallel")]
    pub(in crate::kernel::poly) fn append(&mut self, lower: &mut Self) {
        debug_assert_eq!(self.layout, lower.layout);
        self.monomials.append(&mut lower.monomials);
        self.coefficients.append(&mut lower.coefficients);
    }

    /// Returns the same polynomial in `layout`, which must hold its exponents.
    #[inline]
    pub(in crate::kernel::poly) fn in_layout(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout { Cow::Borrowed(self) } else { Cow::Owned(self.repacked(layout)) }
    }

    fn repacked(&self, layout: Layout) -> Self {
        let mut monomials = Vec::with_capacity(self.len() * layout.words());
        let mut exponents = vec![0; self.variables()];
        for monomial in self.packed_monomials() {
            self.layout.unpack(monomial, &mut exponents);
            layout.pack_onto(&exponents, &mut monomials);
        }
        Self::from_parts(layout, monomials, self.coefficients.clone())
    }

    /// Fails if a result in the making has outgrown the limits or the budget.
    #[inline]
    pub(in crate::kernel::poly) fn check_size(&mut self) -> Result<()> {
        self.count_memory();
        tick()?;
        Limit::Terms.check(self.len() as u64)?;
        Limit::ExpansionBits.check(self.coefficients.long_bits())
    }

    pub(in crate::kernel::poly) fn is_canonical(&self) -> bool {
        self.monomials.len() == self.len() * self.layout.words()
            && self.packed_monomials().is_sorted_by(|a, b| a > b)
            && self.coefficients.iter().all(|c| !c.is_zero())
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.variables() == other.variables() && self.coefficients == other.coefficients && {
            let layout = self.layout.wider(other.layout);
            self.in_layout(layout).monomials == other.in_layout(layout).monomials
        }
    }
}

impl Eq for Poly {}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = (0..self.len()).map(|term| {
            let mut text = self.coefficient(term).to_string();
            self.for_each_power(term, |v, exponent| text += &format!("*x{v}^{exponent}"));
            text
        });
        f.write_str(&terms.collect::<Vec<_>>().join(" + "))
    }
}
