//! Traces of generators whose indices are numbers, and so the structure constants.
//!
//! The generators are half of Gell-Mann's matrices, which go on in the same way beyond the eighth:
//! column `n` brings a symmetric and an antisymmetric matrix for each row above the diagonal, and
//! then a diagonal one. So those of SU(N) are the first of SU(N + 1), and no value depends on `N`.

use crate::Result;
use crate::budget::tick;
use crate::compact::Gather;
use crate::expr::{Ex, ProductBuilder};
use crate::kernel::number::Number;

/// A generator without its norm. Rows and columns count from 0.
#[derive(Clone, Copy)]
enum Generator {
    /// 1 at `(row, column)` and at its mirror image.
    Symmetric { row: usize, column: usize },
    /// `-I` at `(row, column)`, and `I` at its mirror image.
    Antisymmetric { row: usize, column: usize },
    /// 1 in each row before `last`, and `-last` there.
    Diagonal { last: usize },
}

impl Generator {
    /// `value` counts from 1.
    fn numbered(value: usize) -> Self {
        let column = value.isqrt();
        let offset = value - column * column;
        match offset / 2 {
            row if row == column => Self::Diagonal { last: column },
            row if offset.is_multiple_of(2) => Self::Symmetric { row, column },
            row => Self::Antisymmetric { row, column },
        }
    }

    /// The column and the value of the one entry in the row `from`, if it has one.
    fn entry_in(self, from: usize) -> Option<(usize, Number)> {
        match self {
            Self::Symmetric { row, column } if from == row => Some((column, Number::ONE)),
            Self::Symmetric { row, column } if from == column => Some((row, Number::ONE)),
            Self::Antisymmetric { row, column } if from == row => Some((column, -Number::i())),
            Self::Antisymmetric { row, column } if from == column => Some((row, Number::i())),
            Self::Diagonal { last } if from < last => Some((from, Number::ONE)),
            Self::Diagonal { last } if from == last => Some((from, -Number::from(last))),
            _ => None,
        }
    }

    /// Multiplies by the factor that makes the trace of the square 1/2.
    fn push_norm(self, product: &mut ProductBuilder) -> Result<()> {
        let Self::Diagonal { last } = self else {
            return product.push_number(&Number::ratio(1, 2)?);
        };
        // It is `1/sqrt(2*last*(last + 1))`. Roots of primes have one form, but `sqrt(12)` is not
        // written as `2*sqrt(3)`.
        let exponent = Number::ratio(-1, 2)?;
        for mut rest in [2, last, last + 1] {
            while rest > 1 {
                let prime = (2..=rest.isqrt()).find(|own| rest % own == 0).unwrap_or(rest);
                product.push_power(&prime.into(), &exponent)?;
                rest /= prime;
            }
        }
        Ok(())
    }
}

/// The trace of the generators with these `values`, of which there is at least one, as a Gaussian
/// integer and a real factor.
fn split_trace(values: &[usize]) -> Result<(Number, Ex)> {
    let generators: Vec<_> = values.iter().map(|&value| Generator::numbered(value)).gather();
    // The rows whose diagonal entry need not vanish, each with the number of rows that are like it.
    let off_diagonal = generators.iter().find_map(|generator| match *generator {
        Generator::Symmetric { row, column } | Generator::Antisymmetric { row, column } => {
            Some([(row, 1), (column, 1)])
        }
        Generator::Diagonal { .. } => None,
    });
    let shortest = values.iter().min().map_or(0, |value| value.isqrt());
    let mut trace = Number::ZERO;
    for (start, count) in off_diagonal.unwrap_or([(0, shortest), (shortest, 1)]) {
        let mut path = Some((start, Number::from(count)));
        for generator in &generators {
            tick()?;
            path = path.and_then(|(row, product)| {
                generator.entry_in(row).map(|(column, entry)| (column, product * entry))
            });
        }
        trace += path.filter(|(end, _)| *end == start).map_or(Number::ZERO, |(_, product)| product);
    }
    let mut norm = ProductBuilder::new();
    generators.iter().try_for_each(|generator| generator.push_norm(&mut norm))?;
    Ok((trace, norm.finish()?))
}

pub(super) fn trace(values: &[usize]) -> Result<Ex> {
    let (trace, norm) = split_trace(values)?;
    norm.scale(&trace)
}

/// `d` and `f` are the real and the imaginary part of four times the trace of three generators.
pub(super) fn d(values: &[usize]) -> Result<Ex> {
    let (trace, norm) = split_trace(values)?;
    norm.scale(&(trace.real_part() * Number::from(4)))
}

pub(super) fn f(values: &[usize]) -> Result<Ex> {
    let (trace, norm) = split_trace(values)?;
    norm.scale(&(trace.imag_part() * Number::from(4)))
}
