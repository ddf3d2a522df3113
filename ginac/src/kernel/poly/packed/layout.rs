//! How the exponents of a monomial are laid out in words.
//!
//! All fields have one width, and none straddles two words. Variable 0 sits highest in word 0,
//! so comparing the words in turn is lexicographic order, and adding them multiplies monomials.
//! Fields are as wide as the number of words allows: polynomials in the same variables share a
//! layout unless one of them needs more words.

use smallvec::SmallVec;

/// A short list of words: a packed monomial, or one exponent for each variable.
pub(crate) type Words = SmallVec<[u64; 8]>;

/// The packing of the monomials of one polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    words: u32,
    fields: u32,
    bits: u32,
}

/// The place of one exponent in a packed monomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) word: usize,
    pub(crate) shift: u32,
    mask: u64,
}

impl Field {
    #[inline]
    pub(crate) fn get(self, monomial: &[u64]) -> u64 {
        (monomial[self.word] >> self.shift) & self.mask
    }

    #[inline]
    pub(crate) fn set(self, monomial: &mut [u64], exponent: u64) {
        let word = &mut monomial[self.word];
        *word = (*word & !(self.mask << self.shift)) | (exponent << self.shift);
    }
}

impl Layout {
    /// Returns the layout of fewest words that holds exponents up to `max_exponent`.
    pub(crate) fn new(variables: usize, max_exponent: u64) -> Self {
        let variables = variables as u32;
        let needed = max_exponent.max(1).ilog2() + 1;
        let words = variables.div_ceil(64 / needed).max(1);
        let fields = variables.div_ceil(words).max(1);
        Self { variables, words, fields, bits: 64 / fields }
    }

    /// Returns the layout of fewest words that holds one exponent up to each of `degrees`.
    pub(crate) fn for_degrees(degrees: &[u64]) -> Self {
        Self::new(degrees.len(), degrees.iter().copied().max().unwrap_or(0))
    }

    /// Returns the variables of non-zero degree, if leaving out the others saves a word.
    pub(crate) fn shorter_without_unused(self, degrees: &[u64]) -> Option<Vec<usize>> {
        let used = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
        let shorter = Self::new(used().count(), degrees.iter().copied().max()?);
        (shorter.words < self.words).then(|| used().collect())
    }

    /// Returns whichever layout holds the monomials of both.
    pub(crate) fn wider(self, other: Self) -> Self {
        debug_assert_eq!(self.variables, other.variables);
        if other.words > self.words { other } else { self }
    }

    #[inline]
    pub(crate) fn variables(self) -> usize {
        self.variables as usize
    }

    #[inline]
    pub(crate) fn words(self) -> usize {
        self.words as usize
    }

    /// Returns the number of variables in each word.
    pub(crate) fn fields(self) -> usize {
        self.fields as usize
    }

    /// Returns the width of a field.
    pub(crate) fn bits(self) -> u32 {
        self.bits
    }

    #[inline]
    pub(crate) fn max_exponent(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    #[inline]
    pub(crate) fn field(self, variable: usize) -> Field {
        debug_assert!(variable < self.variables());
        let (word, place) = (variable as u32 / self.fields, variable as u32 % self.fields);
        let shift = (self.fields - 1 - place) * self.bits;
        Field { word: word as usize, shift, mask: self.max_exponent() }
    }

    /// Returns the top bit of every field of a word.
    pub(crate) fn top_bits(self) -> u64 {
        (1..=self.fields).fold(0, |mask, field| mask | 1 << (field * self.bits - 1))
    }

    /// Returns a packed monomial with all bits set in the fields of the `chosen` variables.
    pub(crate) fn mask(self, chosen: impl Fn(usize) -> bool) -> Words {
        let field = |variable| if chosen(variable) { self.max_exponent() } else { 0 };
        self.pack(&(0..self.variables()).map(field).collect::<Words>())
    }

    /// Appends the packed form of `exponents` to `out`.
    #[inline]
    pub(crate) fn pack_onto(self, exponents: &[u64], out: &mut impl Extend<u64>) {
        debug_assert_eq!(exponents.len(), self.variables());
        debug_assert!(exponents.iter().all(|&e| e <= self.max_exponent()));
        let mut rest = exponents;
        out.extend((0..self.words).map(|_| {
            let group;
            (group, rest) = rest.split_at(rest.len().min(self.fields()));
            let mut shift = self.fields * self.bits;
            group.iter().fold(0, |word, exponent| {
                shift -= self.bits;
                word | exponent << shift
            })
        }));
    }

    pub(crate) fn pack(self, exponents: &[u64]) -> Words {
        let mut monomial = Words::new();
        self.pack_onto(exponents, &mut monomial);
        monomial
    }

    #[inline]
    pub(crate) fn unpack(self, monomial: &[u64], exponents: &mut [u64]) {
        let mask = self.max_exponent();
        let mut exponents = exponents.iter_mut();
        for word in monomial {
            for (place, exponent) in (0..self.fields).rev().zip(&mut exponents) {
                *exponent = (word >> (place * self.bits)) & mask;
            }
        }
    }

    /// Calls `visit` with each variable that occurs in `monomial`, ascending, and its exponent.
    #[inline]
    pub(crate) fn for_each_power(self, monomial: &[u64], mut visit: impl FnMut(usize, u64)) {
        for (index, &word) in monomial.iter().enumerate() {
            let (mut rest, mut variable) = (word, index * self.fields());
            let mut shift = self.fields * self.bits;
            while rest != 0 {
                shift -= self.bits;
                let exponent = rest >> shift;
                if exponent != 0 {
                    visit(variable, exponent);
                    rest ^= exponent << shift;
                }
                variable += 1;
            }
        }
    }
}

/// Returns the top bit of each field in which `a` is less than `b`, given the `top_bits`.
#[inline]
pub(crate) fn fields_less(a: u64, b: u64, top_bits: u64) -> u64 {
    let low_at_least = (a | top_bits) - (b & !top_bits);
    ((!a & b) | (!(a ^ b) & !low_at_least)) & top_bits
}
