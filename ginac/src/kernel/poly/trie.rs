//! Sets of monomials as trees of their prefixes.
//!
//! Level `j` lists the distinct monomials in the variables `0..=j`, descending. Substituting a value
//! for the last variable moves coefficients one level up, in a single pass.

use std::borrow::Cow;

use super::modular::{Accumulator, ModPoly, PrimeField};
use super::packed::{Poly, PolyBuilder};
use crate::compact::Gather;
use crate::kernel::number::Integer;

/// A monomial: one of the level above, times a power of this level's variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Node {
    pub parent: u32,
    pub exponent: u32,
    /// The exponent of variable 0.
    pub main: u32,
}

/// A non-empty set of monomials. Every node above the last level has a child.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Trie {
    pub levels: Vec<Vec<Node>>,
}

impl Trie {
    /// Returns the monomials of `f`, whose exponents fit 32 bits.
    pub(super) fn new(f: &Poly) -> Self {
        let mut levels = vec![Vec::new(); f.variables()];
        let (mut exponents, mut previous) = (vec![0; f.variables()], vec![u64::MAX; f.variables()]);
        for term in 0..f.len() {
            f.exponents(term, &mut exponents);
            let shared = exponents.iter().zip(&previous).take_while(|(a, b)| a == b).count();
            for level in shared..levels.len() {
                let parent = level.checked_sub(1).map_or(0, |above| levels[above].len() as u32 - 1);
                let (exponent, main) = (exponents[level] as u32, exponents[0] as u32);
                levels[level].push(Node { parent, exponent, main });
            }
            std::mem::swap(&mut exponents, &mut previous);
        }
        Self { levels }
    }

    /// Returns the monomials of a non-zero univariate polynomial, and their coefficients.
    pub(super) fn univariate(f: &ModPoly) -> (Self, Vec<u64>) {
        let powers = (0..=f.degree()).rev().filter(|&power| f.coefficient(power) != 0);
        let node = |power| Node { parent: 0, exponent: power as u32, main: power as u32 };
        let (nodes, coefficients) = powers.map(|power| (node(power), f.coefficient(power))).unzip();
        (Self { levels: vec![nodes] }, coefficients)
    }

    pub(super) fn main_degree(&self) -> usize {
        self.levels[0][0].main as usize
    }

    pub(super) fn degree(&self, level: usize) -> usize {
        self.levels[level].iter().map(|node| node.exponent).max().unwrap_or(0) as usize
    }

    /// Returns the polynomial with these coefficients on the last level.
    pub(super) fn to_poly(&self, coefficients: &[Integer]) -> Poly {
        let mut exponents: Vec<u64> =
            (0..self.levels.len()).map(|v| self.degree(v) as u64).gather();
        let mut builder = PolyBuilder::new(&exponents);
        for (mut index, coefficient) in coefficients.iter().enumerate() {
            for (exponent, level) in exponents.iter_mut().zip(&self.levels).rev() {
                (*exponent, index) = (level[index].exponent.into(), level[index].parent as usize);
            }
            builder.push(&exponents, coefficient.clone());
        }
        builder.finish()
    }

    /// Returns the values of the monomials of `level`, from those of the level above.
    pub(super) fn monomial_values(
        &self,
        level: usize,
        above: &[u64],
        value: u64,
        field: PrimeField,
    ) -> Vec<u64> {
        let powers = field.powers(value, self.degree(level) + 1);
        let at =
            |node: &Node| field.mul(above[node.parent as usize], powers[node.exponent as usize]);
        self.levels[level].iter().map(at).gather()
    }

    /// Substitutes `value` for the variable of `level`: returns coefficients for the level above.
    pub(super) fn substitute(
        &self,
        level: usize,
        coefficients: &[u64],
        value: u64,
        field: PrimeField,
    ) -> Vec<u64> {
        let (powers, mut above) = (field.powers(value, self.degree(level) + 1), Vec::new());
        self.substitute_into(level, coefficients, &powers, field, &mut above);
        above
    }

    /// As [`Self::substitute`], for the value that has these `powers`.
    pub(super) fn substitute_into(
        &self,
        level: usize,
        coefficients: &[u64],
        powers: &[u64],
        field: PrimeField,
        above: &mut Vec<u64>,
    ) {
        let (mut parent, mut sum) = (0, Accumulator::default());
        above.clear();
        for (node, &c) in self.levels[level].iter().zip(coefficients) {
            if node.parent != parent {
                above.push(std::mem::take(&mut sum).reduce(field));
                parent = node.parent;
            }
            sum.add_mul(c, powers[node.exponent as usize]);
        }
        above.push(sum.reduce(field));
    }

    /// Returns the polynomial in variable 0 that the `coefficients` of `level` give when all other
    /// variables are 1.
    pub(super) fn image(&self, level: usize, coefficients: &[u64], field: PrimeField) -> ModPoly {
        let mut image = vec![0; self.main_degree() + 1];
        for (node, &c) in self.levels[level].iter().zip(coefficients) {
            image[node.main as usize] = field.add(image[node.main as usize], c);
        }
        ModPoly::new(image)
    }

    /// Substitutes `point[1..]` over the integers, and returns the coefficients of variable 0 from
    /// the constant up to the main degree.
    pub(super) fn integer_image(&self, coefficients: &[Integer], point: &[u64]) -> Vec<Integer> {
        let mut values = Cow::Borrowed(coefficients);
        for (level, &coordinate) in self.levels.iter().zip(point).skip(1).rev() {
            let (base, mut coefficients) = (Integer::from(coordinate), values.iter());
            let horner = |siblings: &[Node]| {
                let mut sum = Integer::ZERO;
                for (i, (node, c)) in siblings.iter().zip(&mut coefficients).enumerate() {
                    sum += c;
                    match node.exponent - siblings.get(i + 1).map_or(0, |next| next.exponent) {
                        0 => {}
                        1 => sum *= &base,
                        gap => sum *= base.pow(gap.into()),
                    }
                }
                sum
            };
            values = level.chunk_by(|a, b| a.parent == b.parent).map(horner).gather();
        }
        let mut image = vec![Integer::ZERO; self.main_degree() + 1];
        for (node, value) in self.levels[0].iter().zip(values.into_owned()) {
            image[node.main as usize] = value;
        }
        image
    }
}
