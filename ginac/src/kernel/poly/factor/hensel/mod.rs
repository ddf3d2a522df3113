//! Hensel lifting of coprime monic factors on a binary tree.
//!
//! The polynomial to split is a series `F[0] + F[1] t + ...` whose digits are polynomials in `x`.
//! `t` is either a second variable or the word-size modulus itself; the two differ only in carries.
//!
//! **Invariant.** Digit 0 of every series is monic, and all later digits have a lower degree.
//!
//! **Cost.** `O(n^2 k^2)` word products for degree `n` and `k` digits, nearly all in sums that are
//! reduced once. That is the order of quadratic lifting with schoolbook products, with a much
//! smaller constant, so Newton's iteration is used only to get from a small prime to a full word.
//! Long series in a variable have no carries to keep, and take only `O(nk(n + k))`.
//!
//! **Reference.** J. von zur Gathen and J. Gerhard, Modern Computer Algebra, chapter 15.

mod cross_terms;

use cross_terms::CrossTerms;

use crate::compact::Gather;
use crate::kernel::poly::modular::{Accumulator, ModPoly, PrimeField, accumulate_product};

/// Twice the break-even point of evaluation, to allow for its preparation and for zero digits.
const EVALUATION_COST: usize = 8;

/// The digits of a series, the lowest first.
pub(super) type Series = Vec<ModPoly>;

/// What the digits of a series multiply powers of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Radix {
    Variable,
    Modulus,
}

/// A monic polynomial, split recursively into coprime monic factors.
pub(super) struct FactorTree {
    product: ModPoly,
    split: Option<Box<Split>>,
}

struct Split {
    left: FactorTree,
    right: FactorTree,
    /// The inverse of the right product modulo the left.
    inverse: ModPoly,
}

impl FactorTree {
    /// Builds the tree of one or more monic `factors`, or returns `None` if two share a root.
    pub(super) fn new(factors: &[ModPoly], field: PrimeField) -> Option<Self> {
        if let [factor] = factors {
            return Some(Self { product: factor.clone(), split: None });
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let (left, right) = (Self::new(left, field)?, Self::new(right, field)?);
        let (gcd, inverse, _) = right.product.extended_gcd(&left.product, field);
        (gcd.degree() == 0).then(|| Self {
            product: left.product.mul(&right.product, field),
            split: Some(Box::new(Split { left, right, inverse })),
        })
    }

    /// Turns a tree modulo `p` into that of `target` modulo `p^exponent`, the modulus of `ring`.
    pub(super) fn refine(&mut self, target: ModPoly, ring: PrimeField, exponent: u32) {
        if let Some(split) = &mut self.split {
            let mut left = split.left.product.clone();
            let mut right = split.right.product.clone();
            // Each round doubles the power of `p` to which `left` and the inverse are right.
            for _ in 0..exponent.next_power_of_two().ilog2() {
                let error = target.clone().rem(&left, ring);
                let correction = error.mul_mod(&split.inverse, &left, ring);
                left = left.add(&correction, ring);
                right = target.quotient(&left, ring);
                let near_one = right.mul_mod(&split.inverse, &left, ring);
                let newton = ModPoly::new(vec![2]).sub(&near_one, ring);
                split.inverse = split.inverse.mul_mod(&newton, &left, ring);
            }
            split.left.refine(left, ring, exponent);
            split.right.refine(right, ring, exponent);
        }
        self.product = target;
    }

    /// Splits `target`, whose digit 0 is this tree's product, into one series for each leaf.
    pub(super) fn lift(&self, target: Series, ring: PrimeField, radix: Radix) -> Vec<Series> {
        let Some(split) = &self.split else { return vec![target] };
        let [left, right] = split.lift(&target, ring, radix);
        let mut leaves = split.left.lift(left, ring, radix);
        leaves.extend(split.right.lift(right, ring, radix));
        leaves
    }
}

impl Split {
    fn lift(&self, target: &[ModPoly], ring: PrimeField, radix: Radix) -> [Series; 2] {
        let degrees = [&self.left, &self.right].map(|side| side.product.degree());
        let [m, n] = degrees;
        // On average a digit costs `k m n / 2` products directly, and `2 (m + n)^2` by evaluation.
        if radix == Radix::Variable && target.len() * m * n > EVALUATION_COST * (m + n) * (m + n) {
            let mut cross_terms = CrossTerms::new(degrees, ring);
            return self.lift_with(target, ring, |left, right| {
                if let ([_, .., g], [_, .., h]) = (left, right) {
                    cross_terms.push([g, h]);
                }
                cross_terms.sum()
            });
        }
        let mut sums = vec![Accumulator::default(); target[0].degree()];
        let add = |sums: &mut [Accumulator], a: &ModPoly, b: &ModPoly| {
            accumulate_product(sums, a.coefficients(), b.coefficients());
        };
        self.lift_with(target, ring, |left, right| {
            let k = left.len();
            if radix == Radix::Modulus {
                // Complete digit `k - 1` of the product, and keep its carry.
                add(&mut sums, &left[k - 1], &right[0]);
                if k > 1 {
                    add(&mut sums, &left[0], &right[k - 1]);
                }
                for sum in &mut sums {
                    sum.take_digit(ring);
                }
            } else {
                sums.fill(Accumulator::default());
            }
            for i in 1..k {
                add(&mut sums, &left[i], &right[k - i]);
            }
            ModPoly::new(sums.iter().map(|sum| sum.reduce(ring)).gather())
        })
    }

    /// `next_digit` returns what the digits so far contribute to the next one of their product.
    fn lift_with(
        &self,
        target: &[ModPoly],
        ring: PrimeField,
        mut next_digit: impl FnMut(&[ModPoly], &[ModPoly]) -> ModPoly,
    ) -> [Series; 2] {
        let (g, h) = (&self.left.product, &self.right.product);
        let (mut left, mut right) = (vec![g.clone()], vec![h.clone()]);
        for wanted in &target[1..] {
            let error = wanted.clone().sub(&next_digit(&left, &right), ring);
            // Solve `a h + b g = error`.
            let a = error.clone().rem(g, ring).mul_mod(&self.inverse, g, ring);
            right.push(error.sub(&a.mul(h, ring), ring).quotient(g, ring));
            left.push(a);
        }
        [left, right]
    }
}
