//! Multiplying out polynomials of low degree in very many symbols, such as quadratic forms.
//!
//! The kernel has a field in each monomial for every variable. Here a monomial is one word that
//! lists its variables instead, each as often as its exponent says, in descending order from the
//! highest field in use. The first symbol has the highest number, and no symbol has 0. So words
//! descend as the terms of a sum are ordered, and only the terms that remain ever become nodes.

use super::Distribution;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::kernel::number::Number;
use crate::sort::sort;
use crate::{Limit, Result, budget};

type Terms = Vec<(u64, Number)>;

/// The coefficient of each monomial.
type Sums = Map<u64, Number>;

struct Words {
    numbers: Map<Symbol, u64>,
    /// The bits of a field.
    width: u32,
}

type Summands<'a, 'b> = &'b mut dyn Iterator<Item = (&'a Ex, &'a Number)>;

/// The degree of a polynomial in symbols with exact coefficients, if this is one. Notes the symbols.
fn degree(summands: Summands<'_, '_>, symbols: &mut Map<Symbol, u64>) -> Option<u64> {
    let mut most = 0;
    for (monomial, coefficient) in summands {
        let mut own = 0;
        for (base, exponent) in monomial.factors() {
            symbols.entry(base.as_symbol()?).or_default();
            own += exponent.to_i64().filter(|n| (1..64).contains(n))? as u64;
        }
        most = coefficient.is_exact().then_some(most.max(own))?;
    }
    Some(most)
}

/// The sum of `products` and `addend`, if every monomial of it fits a word.
pub(super) fn evaluate(products: &[Distribution], addend: &SumBuilder) -> Result<Option<Ex>> {
    let mut numbers = Map::default();
    let Some(mut most) = degree(&mut addend.terms(), &mut numbers) else { return Ok(None) };
    for product in products {
        budget::poll()?;
        let mut total = 0_u64;
        for (factor, exponent) in product.factors() {
            let Some(own) = degree(&mut factor.terms(), &mut numbers) else { return Ok(None) };
            if exponent >= 64 {
                return Ok(None);
            }
            total = total.saturating_add(own.saturating_mul(exponent));
        }
        most = most.max(total);
    }
    let mut symbols = numbers.keys().copied().gather::<Vec<_>>();
    let width = symbols.len().max(1).ilog2() + 1;
    if most > u64::from(63 / width) {
        return Ok(None);
    }
    sort(&mut symbols);
    for (&symbol, number) in symbols.iter().rev().zip(1..) {
        numbers.insert(symbol, number);
    }
    let (words, mut sums) = (Words { numbers, width }, Sums::default());
    words.add_product(&[(0, Number::ONE)], &words.terms(&mut addend.terms()), &mut sums)?;
    for product in products {
        words.add_distribution(product, &mut sums)?;
    }

    let mut terms: Terms = sums.into_iter().filter(|term| !term.1.is_zero()).gather();
    terms.sort_unstable_by_key(|term| !term.0);
    let (mut sum, mut powers) = (SumBuilder::new(), Vec::<(Symbol, i64)>::new());
    for (mut word, coefficient) in terms {
        budget::tick()?;
        powers.clear();
        while word != 0 {
            let symbol = symbols[symbols.len() - words.lowest(word) as usize];
            match powers.last_mut() {
                Some((same, exponent)) if *same == symbol => *exponent += 1,
                _ => powers.push((symbol, 1)),
            }
            word >>= width;
        }
        powers.reverse();
        sum.add_term(Ex::from_symbol_powers(&powers), coefficient);
    }
    Ok(Some(sum.finish()))
}

impl Words {
    fn lowest(&self, word: u64) -> u64 {
        word & ((1 << self.width) - 1)
    }

    fn terms(&self, summands: Summands<'_, '_>) -> Terms {
        let mut terms = Vec::new();
        for (monomial, coefficient) in summands {
            let mut word = 0;
            for (base, exponent) in monomial.factors() {
                let number = base.as_symbol().map_or(0, |symbol| self.numbers[&symbol]);
                (0..exponent.to_i64().unwrap_or(0))
                    .for_each(|_| word = word << self.width | number);
            }
            terms.push((word, coefficient.clone()));
        }
        terms
    }

    /// Merges two lists of variables.
    fn times(&self, mut a: u64, mut b: u64) -> u64 {
        let (mut product, mut filled) = (0, 0);
        while a != 0 && b != 0 {
            if self.lowest(a) > self.lowest(b) {
                (a, b) = (b, a);
            }
            product |= self.lowest(a) << filled;
            (a, filled) = (a >> self.width, filled + self.width);
        }
        product | (a | b) << filled
    }

    fn add_product(&self, a: &[(u64, Number)], b: &[(u64, Number)], sums: &mut Sums) -> Result<()> {
        for (left, c) in a {
            let room = sums.capacity();
            for (right, d) in b {
                budget::tick()?;
                let sum = sums.entry(self.times(*left, *right)).or_default();
                *sum += c.try_mul(d)?;
            }
            if sums.capacity() > room {
                Limit::Terms.check(sums.len() as u64)?;
                budget::charge(2 * sums.capacity() * size_of::<(u64, Number)>())?;
            }
        }
        Ok(())
    }

    fn add_distribution(&self, product: &Distribution, sums: &mut Sums) -> Result<()> {
        let mut partial = self.terms(&mut product.rest.terms());
        for (place, (sum, exponent)) in product.sums.iter().enumerate() {
            let factor = self.terms(&mut sum.terms());
            let is_last = place + 1 == product.sums.len();
            let mut remaining = *exponent;
            while remaining > 0 {
                let mut next = Sums::default();
                let is_square = remaining >= 2 && partial.len() == 1;
                remaining -= if is_square { 2 } else { 1 };
                let out = if is_last && remaining == 0 { &mut *sums } else { &mut next };
                match is_square {
                    true => self.add_square(&partial[0], &factor, out)?,
                    false => self.add_product(&partial, &factor, out)?,
                }
                partial = next.into_iter().gather();
            }
        }
        // Only a product without sums has anything left.
        self.add_product(&[(0, Number::ONE)], &partial, sums)
    }

    /// Adds `term * sum^2`, forming each mixed product once.
    fn add_square(
        &self,
        term: &(u64, Number),
        sum: &[(u64, Number)],
        out: &mut Sums,
    ) -> Result<()> {
        for (row, (word, coefficient)) in sum.iter().enumerate() {
            let (word, once) = (self.times(term.0, *word), term.1.try_mul(coefficient)?);
            self.add_product(&[(word, &once + &once)], &sum[row + 1..], out)?;
            self.add_product(&[(word, once)], &sum[row..=row], out)?;
        }
        Ok(())
    }
}
