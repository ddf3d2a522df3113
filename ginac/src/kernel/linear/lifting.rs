//! Exact solutions of a regular integer system, digit by digit in base `p`.
//!
//! One factorisation modulo `p` gives each next digit of `y` in `A*y = d*b`. With digits of both
//! signs, the residual becomes zero if and only if `y` is a vector of integers, which proves the
//! result. Otherwise `d` lacks a factor: a few random combinations of the unknowns are recognised as
//! fractions, and the work starts again with their denominator.
//!
//! **Cost.** For each word of the solution, three passes over the factors and the matrix.
//!
//! **Reference.** J. D. Dixon, "Exact solution of linear equations using p-adic expansions",
//! Numer. Math. 40, 1982.

use super::elimination::{Factors, Row};
use super::slices::SlicedRow;
use crate::kernel::number::limbs::{add_word, multiply_by_word};
use crate::kernel::number::{Integer, Number, PrimeField};
use crate::kernel::poly::Coefficient;
use crate::kernel::poly::modular::Random;
use crate::{Limit, Result, budget};

/// All of so many combinations lack a prime `q` of the denominator once in `q^4` times.
const COMBINATIONS: usize = 4;

/// Eliminates modulo a prime, with pivots anywhere in `rows`, which have `width` columns.
pub(super) fn factor_modulo(
    rows: &[Row<Integer>],
    width: usize,
    field: PrimeField,
) -> Result<Factors<u64>> {
    let image = |row: &Row<Integer>| {
        let residues = row.iter().map(|(j, value)| (*j, field.reduce_integer(value)));
        residues.filter(|entry| entry.1 != 0).collect()
    };
    let factors = Factors::new(&field, rows.iter().map(image).collect(), width)?;
    Ok(factors.expect("a prime field admits every pivot"))
}

/// The rows that have a pivot, of a matrix that has one in every column.
pub(super) struct Lifter {
    field: PrimeField,
    factors: Factors<u64>,
    /// For each column, the row of its pivot and that row's number.
    rows: Vec<(SlicedRow, usize)>,
    random: Random,
    /// A common denominator of the solutions so far.
    pub denominator: Integer,
}

/// How one attempt with a given denominator ends.
enum Attempt {
    /// The digits of the solution, the lowest of all unknowns first.
    Solved(Vec<Vec<i64>>),
    Lacks(Integer),
}

impl Lifter {
    pub fn new(rows: &[Row<Integer>], factors: Factors<u64>, field: PrimeField) -> Self {
        let mut by_column: Vec<_> = factors.steps.iter().map(|_| Default::default()).collect();
        for step in &factors.steps {
            by_column[step.column] = (SlicedRow::new(&rows[step.row]), step.row);
        }
        Self { field, factors, rows: by_column, random: Random::new(0), denominator: Integer::ONE }
    }

    /// Returns the numerators of the solution over [`Lifter::denominator`], for a right side that
    /// has a value for every row.
    pub fn solve(&mut self, rhs: &[Integer]) -> Result<Vec<Integer>> {
        let mut attempts = 0;
        let digits = loop {
            // A solution can pass for a simpler one in its first digits, so later attempts look longer.
            match self.attempt(rhs, 1 << (attempts / 2))? {
                Attempt::Solved(digits) => break digits,
                Attempt::Lacks(factor) => self.denominator *= factor,
            }
            attempts += 1;
        };
        let mut own = Vec::with_capacity(digits.len());
        let value = |j: usize| {
            budget::poll()?;
            own.clear();
            own.extend(digits.iter().map(|digits| digits[j]));
            Ok(from_digits(&mut own, self.field.modulus()))
        };
        (0..self.rows.len()).map(value).collect()
    }

    /// Looks for fractions no sooner than `patience` digits after those of the denominator.
    fn attempt(&mut self, rhs: &[Integer], patience: usize) -> Result<Attempt> {
        let (field, size) = (self.field, self.rows.len());
        let prime = Integer::from(field.modulus());
        let weights: Vec<[u16; COMBINATIONS]> =
            (0..size).map(|_| std::array::from_fn(|_| self.random.word() as u16)).collect();
        let (mut combinations, mut modulus) = ([Integer::ZERO; COMBINATIONS], Integer::ONE);
        let (mut residual, mut digits) = (vec![Integer::ZERO; size], Vec::new());
        // The denominator enters one digit at a time, which keeps the residual short.
        let mut unused = self.denominator.clone();
        let mut next_look = (unused.bits() / 63) as usize + 1 + patience;
        loop {
            budget::poll()?;
            Limit::NumberBits.check(modulus.bits() / 3)?;
            Limit::ExpansionBits.check(modulus.bits() / 3 * size as u64)?;
            let multiple = unused.mod_symmetric(&prime);
            unused = (unused - &multiple).div_exact(&prime);
            let next = self.next_digits(&mut residual, rhs, multiple.as_i64().unwrap_or_default());
            let mut sums = [0_i128; COMBINATIONS];
            for (&digit, weights) in next.iter().zip(&weights) {
                for (sum, &weight) in sums.iter_mut().zip(weights) {
                    *sum += i128::from(digit) * i128::from(weight);
                }
            }
            digits.push(next);
            if unused.is_zero() && residual.iter().all(Integer::is_zero) {
                return Ok(Attempt::Solved(digits));
            }
            for (combination, sum) in combinations.iter_mut().zip(sums) {
                combination.add_mul(&modulus, &sum.into());
            }
            modulus *= &prime;
            if digits.len() >= next_look {
                next_look += 1 + next_look / 5;
                let lacking = combinations.iter().try_fold(Integer::ONE, |found, combination| {
                    Some((combination * &found).denominator_modulo(&modulus)? * found)
                });
                if let Some(factor) = lacking.filter(|factor| field.reduce_integer(factor) != 0) {
                    return Ok(Attempt::Lacks(factor));
                }
            }
        }
    }

    /// Adds `multiple * rhs` to the residual, solves for it modulo `p`, and divides what is left by `p`.
    fn next_digits(&self, residual: &mut [Integer], rhs: &[Integer], multiple: i64) -> Vec<i64> {
        let (field, p) = (self.field, self.field.modulus());
        let factor = field.multiplier(field.reduce_signed(multiple));
        let image = |(rest, (_, i)): (&Integer, &(_, usize))| match multiple {
            0 => field.reduce_integer(rest),
            _ => field.add(
                field.reduce_integer(rest),
                field.mul_by(field.reduce_integer(&rhs[*i]), factor),
            ),
        };
        let mut x: Vec<_> = residual.iter().zip(&self.rows).map(image).collect();
        self.factors.solve(&mut x, field);
        let digits: Vec<_> = x.into_iter().map(|residue| field.symmetric(residue)).collect();
        // Each of Newton's steps doubles the right bits of `1/p` modulo 2^64, starting from three.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2_u64.wrapping_sub(p.wrapping_mul(x))));
        for (rest, (row, i)) in residual.iter_mut().zip(&self.rows) {
            *rest = if let (Some(old), Some(b)) = (rest.as_i64(), rhs[*i].as_i64())
                && let Some(dot) = row.short_dot(&digits)
            {
                // The dividend is below 2^125 + 2^124, so the quotient fits a word.
                let dividend = i128::from(old) + i128::from(multiple) * i128::from(b) - dot;
                ((dividend as u64).wrapping_mul(inverse) as i64).into()
            } else {
                rest.add_mul(&multiple.into(), &rhs[*i]);
                (std::mem::take(rest) - row.dot(&digits)).div_exact(&p.into())
            };
        }
        digits
    }
}

/// The integer with these digits of either sign in base `p`, the lowest first. They are overwritten.
fn from_digits(digits: &mut [i64], p: u64) -> Integer {
    let Some(top) = digits.iter().rposition(|&digit| digit != 0) else { return Integer::ZERO };
    if top == 0 {
        return digits[0].into();
    }
    let (sign, mut borrow) = (digits[top].signum(), 0);
    for digit in &mut digits[..=top] {
        let own = *digit * sign - borrow;
        borrow = i64::from(own < 0);
        *digit = own + borrow * p as i64;
    }
    let mut limbs = Vec::with_capacity(top + 1);
    for &digit in digits[..=top].iter().rev() {
        limbs.push(0);
        multiply_by_word(&mut limbs, p);
        add_word(&mut limbs, digit as u64);
    }
    Coefficient::new(sign < 0, &limbs).to_integer()
}

/// Returns each of `numerators` over `denominator`, in lowest terms.
///
/// What any of several numerators shares with the denominator, their product shares too. That is
/// mostly short, and a modular product costs a fraction of a gcd.
pub(super) fn in_lowest_terms(
    numerators: &[Integer],
    denominator: &Integer,
) -> Result<Vec<Number>> {
    const GROUP: usize = 16;
    const LONG_BITS: u64 = 256;
    let mut quotients = Vec::with_capacity(numerators.len());
    for group in numerators.chunks(GROUP) {
        let mut shared = denominator.clone();
        if denominator.bits() > LONG_BITS {
            let mut product = Integer::ONE;
            for numerator in group.iter().filter(|numerator| !numerator.is_zero()) {
                budget::poll()?;
                product = (product * numerator).div_rem(denominator).1;
            }
            shared = product.gcd(denominator);
        }
        for numerator in group {
            budget::poll()?;
            quotients.push(if numerator.is_zero() {
                Number::ZERO
            } else {
                let common = numerator.gcd(&shared);
                Number::from_coprime(numerator.div_exact(&common), denominator.div_exact(&common))
            });
        }
    }
    Ok(quotients)
}
