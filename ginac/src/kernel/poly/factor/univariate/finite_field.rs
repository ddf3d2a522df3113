//! Factoring of a monic square-free polynomial over a small prime field.
//!
//! The factors of degree `d` are those shared with `x^(p^d) - x`. Factors of one degree are told
//! apart by the trace of a random polynomial, which is a constant modulo each of them.
//!
//! **Cost.** `O(n^3)` operations, in long dot products, and `n^2` half words for the Frobenius map.
//!
//! **Reference.** D. G. Cantor and H. Zassenhaus, "A new algorithm for factoring polynomials over
//! finite fields", Math. Comp. 36, 1981.

use crate::budget::checkpoint;
use crate::compact::Gather;
use crate::kernel::poly::modular::{ModPoly, PrimeField, Random};

/// The number of degrees that share one gcd, which costs several products.
const BLOCK: usize = 6;

/// The linear map `a -> a^p` modulo a polynomial of degree `n >= 2`, where `n p^2` fits a word.
struct Frobenius {
    field: PrimeField,
    n: usize,
    /// Row `k` holds the coefficients of `x^k` in `1, x^p, x^(2p), ...`.
    matrix: Vec<u32>,
}

impl Frobenius {
    fn new(f: &ModPoly, field: PrimeField) -> Self {
        let n = f.degree();
        debug_assert!(field.modulus().pow(2).checked_mul(n as u64).is_some());
        let step = ModPoly::new(vec![0, 1]).pow_mod(field.modulus(), f, field);
        let mut matrix = vec![0; n * n];
        let mut power = ModPoly::one();
        for column in 0..n {
            for (k, &c) in power.coefficients().iter().enumerate() {
                matrix[k * n + column] = c as u32;
            }
            power = power.mul_mod(&step, f, field);
        }
        Self { field, n, matrix }
    }

    fn apply(&self, a: &ModPoly) -> ModPoly {
        let narrow: Vec<u32> = a.coefficients().iter().map(|&c| c as u32).gather();
        let dot = |row: &[u32]| {
            let products = row.iter().zip(&narrow).map(|(&x, &y)| u64::from(x) * u64::from(y));
            self.field.reduce(products.sum())
        };
        ModPoly::new(self.matrix.chunks_exact(self.n).map(dot).gather())
    }
}

/// A polynomial split into products of irreducible factors of equal degree.
pub(super) struct DistinctDegrees {
    frobenius: Frobenius,
    /// Each product, with the degree of its factors.
    parts: Vec<(ModPoly, usize)>,
}

impl DistinctDegrees {
    /// Splits a monic square-free `f` of degree at least 2.
    pub(super) fn new(f: ModPoly, field: PrimeField) -> Self {
        let frobenius = Frobenius::new(&f, field);
        let x = ModPoly::new(vec![0, 1]);
        let (mut rest, mut power, mut degree) = (f, x.clone(), 0);
        let mut parts = Vec::new();
        while degree < rest.degree() / 2 {
            checkpoint();
            let mut block = Vec::new();
            let mut product = ModPoly::one();
            while block.len() < BLOCK && degree < rest.degree() / 2 {
                checkpoint();
                (power, degree) = (frobenius.apply(&power), degree + 1);
                let difference = power.clone().sub(&x, field).rem(&rest, field);
                product = product.mul_mod(&difference, &rest, field);
                block.push((difference, degree));
            }
            let mut found = rest.gcd(&product, field);
            rest = rest.quotient(&found, field);
            for (difference, degree) in block {
                let part = difference.gcd(&found, field);
                if part.degree() > 0 {
                    found = found.quotient(&part, field);
                    parts.push((part, degree));
                }
            }
        }
        if let degree @ 1.. = rest.degree() {
            parts.push((rest, degree));
        }
        Self { frobenius, parts }
    }

    pub(super) fn field(&self) -> PrimeField {
        self.frobenius.field
    }

    /// Returns the number of irreducible factors.
    pub(super) fn count(&self) -> usize {
        self.parts.iter().map(|(part, degree)| part.degree() / degree).sum()
    }

    /// Returns the monic irreducible factors.
    pub(super) fn split(&self) -> Vec<ModPoly> {
        let mut random = Random::new(0);
        let mut factors = Vec::new();
        for (part, degree) in &self.parts {
            let mut pieces = vec![part.clone()];
            while pieces.len() < part.degree() / degree {
                checkpoint();
                let trace = self.random_trace(part, *degree, &mut random);
                for i in 0..pieces.len() {
                    if pieces[i].degree() > *degree {
                        let split_off = self.split_by_residues(&mut pieces[i], &trace);
                        pieces.extend(split_off);
                    }
                }
            }
            factors.append(&mut pieces);
        }
        factors
    }

    /// Returns `a + a^p + ... + a^(p^(degree - 1))` modulo `part`, for a random `a`.
    fn random_trace(&self, part: &ModPoly, degree: usize, random: &mut Random) -> ModPoly {
        let field = self.field();
        let a = ModPoly::new((0..part.degree()).map(|_| random.below(field.modulus())).gather());
        let step = |sum: ModPoly, _| self.frobenius.apply(&sum).add(&a, field);
        (1..degree).fold(a.clone(), step).rem(part, field)
    }

    /// Takes from `piece` the factors modulo which `trace` is a square, unless that is all or none.
    fn split_by_residues(&self, piece: &mut ModPoly, trace: &ModPoly) -> Option<ModPoly> {
        let field = self.field();
        let character = trace.clone().rem(piece, field).pow_mod(field.modulus() / 2, piece, field);
        let squares = piece.gcd(&character.sub(&ModPoly::one(), field), field);
        (1..piece.degree()).contains(&squares.degree()).then(|| {
            *piece = piece.quotient(&squares, field);
            squares
        })
    }
}
