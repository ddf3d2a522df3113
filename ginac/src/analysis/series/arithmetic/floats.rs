//! Coefficients with floats: numbers, and polynomials. Each convolution is rounded once.

use super::domain::{Domain, Sparse, pairs};
use crate::Result;
use crate::algebra::ring::{FloatRing, Mixed};
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::number::{Complex, Float, Number, stored_bits};

/// Numbers, of which those that are floats have at most these digits.
pub(super) struct Floats(pub u32);

/// A number, also as floats, and the digits of each part: 0 for zero, and [`EXACT`] if it is no float.
pub(super) struct Entry {
    number: Number,
    floats: Complex,
    digits: [u32; 2],
}

const EXACT: u32 = u32::MAX;

impl Floats {
    fn entry(&self, number: Number) -> Entry {
        let digits =
            |part: &Number| if part.is_zero() { 0 } else { part.digits().unwrap_or(EXACT) };
        Entry {
            floats: number.to_complex(stored_bits(self.0)),
            digits: <[&Number; 2]>::from(number.parts()).map(digits),
            number,
        }
    }
}

impl Domain for Floats {
    type Value = Number;
    type Weights = Sparse<Entry>;
    type Row = Vec<Entry>;

    fn read(&self, ex: &Ex) -> Result<Number> {
        Ok(ex.as_number().cloned().unwrap_or_default())
    }

    fn write(&self, value: Number) -> Result<Ex> {
        Ok(value.into())
    }

    fn weights(&self, entries: Sparse<Number>) -> Self::Weights {
        entries.into_iter().map(|(k, number)| (k, self.entry(number))).gather()
    }

    fn bits(&self, value: &Number) -> u64 {
        value.information_bits().into()
    }

    fn push(&self, row: &mut Self::Row, value: &Number) {
        row.push(self.entry(value.clone()));
    }

    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Number> {
        let (mut exact, mut digits) = ([Number::ZERO, Number::ZERO], [EXACT; 2]);
        let mut products = [Vec::new(), Vec::new()];
        for (a, b) in pairs(weights, row, n) {
            // Part 0 is the real one, and part 1 the imaginary one.
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let (part, is_negated) = (i ^ j, i & j == 1);
                match a.digits[i].min(b.digits[j]) {
                    0 => {}
                    EXACT => {
                        let [x, y] = [a, b].map(|entry| <[&Number; 2]>::from(entry.number.parts()));
                        let product = x[i].try_mul(y[j])?;
                        exact[part] =
                            exact[part].try_add(&if is_negated { -product } else { product })?;
                    }
                    own => {
                        let [x, y] = [a, b].map(|entry| [&entry.floats.re, &entry.floats.im]);
                        products[part].push((x[i], y[j], is_negated));
                        digits[part] = digits[part].min(own);
                    }
                }
            }
        }
        for ((exact, products), digits) in exact.iter_mut().zip(&products).zip(digits) {
            if !products.is_empty() {
                *exact = exact.try_add(&Number::from_float(
                    Float::dot(products, stored_bits(digits)),
                    digits,
                ))?;
            }
        }
        let [re, im] = exact;
        Ok(Number::complex(re, im))
    }

    fn scale(&self, value: Number, factor: &Number) -> Result<Number> {
        value.try_mul(factor)
    }

    fn subtract(&self, left: Number, right: Number) -> Result<Number> {
        if right.is_zero() { Ok(left) } else { left.try_sub(&right) }
    }
}

impl Domain for FloatRing {
    type Value = Mixed;
    type Weights = Sparse<Mixed>;
    type Row = Vec<Mixed>;

    fn read(&self, ex: &Ex) -> Result<Mixed> {
        self.pack(ex)
    }

    fn write(&self, value: Mixed) -> Result<Ex> {
        self.unpack(value)
    }

    fn weights(&self, entries: Sparse<Mixed>) -> Self::Weights {
        entries
    }

    fn bits(&self, value: &Mixed) -> u64 {
        self.ring.bits(&value.exact) + self.ring.bits(&value.inexact)
    }

    fn push(&self, row: &mut Self::Row, value: &Mixed) {
        row.push(value.clone());
    }

    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Mixed> {
        let products = pairs(weights, row, n).map(|(weight, entry)| self.mul(entry, weight));
        self.shortened(self.sum(products.gather::<Result<_>>()?)?)
    }

    fn scale(&self, Mixed { exact, inexact }: Mixed, factor: &Number) -> Result<Mixed> {
        Ok(Mixed {
            exact: self.ring.scale(exact, factor)?,
            inexact: self.ring.scale(inexact, factor)?,
        })
    }

    fn subtract(&self, left: Mixed, right: Mixed) -> Result<Mixed> {
        self.sum(vec![left, self.scale(right, &Number::MINUS_ONE)?])
    }
}
