//! The arithmetic of coefficients. A recurrence converts its `n` inputs, does its `n^2` products
//! in the cheapest domain that holds them, and converts back.

use crate::Result;
use crate::algebra::ring::Ring;
use crate::expr::{Ex, Laurent, SumBuilder};
use crate::number::{Integer, Number};

/// What a term of an expression takes beside its number.
const TERM_BITS: u64 = 1024;

/// Coefficients with their indices, which ascend.
pub(super) type Sparse<T> = Vec<(usize, T)>;

pub(super) trait Domain {
    type Value: Clone;
    /// A sequence that is known from the start.
    type Weights;
    /// A sequence that grows.
    type Row: Default;

    fn read(&self, ex: &Ex) -> Result<Self::Value>;
    fn write(&self, value: Self::Value) -> Result<Ex>;
    fn weights(&self, entries: Sparse<Self::Value>) -> Self::Weights;
    /// Roughly the memory that a value takes.
    fn bits(&self, value: &Self::Value) -> u64;
    fn push(&self, row: &mut Self::Row, value: &Self::Value);
    /// The sum of `weights[k] * row[n - k]`, over the entries that both have.
    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Self::Value>;
    fn scale(&self, value: Self::Value, factor: &Number) -> Result<Self::Value>;
    fn subtract(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
}

/// The pairs `weights[k]` and `row[n - k]`, by ascending index in the row.
fn pairs<'a, A, B>(
    weights: &'a [(usize, A)],
    row: &'a [B],
    n: usize,
) -> impl Iterator<Item = (&'a A, usize, &'a B)> {
    let reached = &weights[..weights.partition_point(|(k, _)| *k <= n)];
    reached.iter().rev().map_while(move |(k, weight)| Some((weight, n - k, row.get(n - k)?)))
}

/// Rational numbers over common denominators, so that a convolution takes one gcd.
pub(super) struct Rationals;

/// Fractions of which each denominator divides the next. A convolution brings them to the last one
/// by Horner's rule, so the early ones stay short and none is ever rescaled.
type Chain = Vec<Link>;

pub(super) struct Link {
    numerator: Integer,
    denominator: Integer,
    /// The denominator over the one before.
    growth: Integer,
}

fn numerator_over(value: &Number, denominator: &Integer) -> Integer {
    value.numer().to_integer().unwrap_or_default() * denominator.div_exact(&value.denominator())
}

impl Domain for Rationals {
    type Value = Number;
    type Weights = (Sparse<Integer>, Integer);
    type Row = Chain;

    fn read(&self, ex: &Ex) -> Result<Number> {
        Ok(ex.as_number().cloned().unwrap_or(Number::ZERO))
    }

    fn write(&self, value: Number) -> Result<Ex> {
        Ok(value.into())
    }

    fn weights(&self, entries: Sparse<Number>) -> Self::Weights {
        let common = entries.iter().fold(Integer::ONE, |lcm, (_, c)| lcm.lcm(&c.denominator()));
        (entries.iter().map(|(k, c)| (*k, numerator_over(c, &common))).collect(), common)
    }

    fn bits(&self, value: &Number) -> u64 {
        value.exact_bits()
    }

    fn push(&self, row: &mut Chain, value: &Number) {
        let previous = row.last().map_or(&Integer::ONE, |link| &link.denominator);
        let own = value.denominator();
        let growth = own.div_exact(&own.gcd(previous));
        let denominator = previous * &growth;
        let numerator = numerator_over(value, &denominator);
        row.push(Link { numerator, denominator, growth });
    }

    fn convolve(&self, (weights, common): &Self::Weights, row: &Chain, n: usize) -> Result<Number> {
        let (mut sum, mut reached) = (Integer::ZERO, 0);
        for (weight, index, link) in pairs(weights, row, n) {
            if link.numerator.is_zero() {
                continue;
            }
            if !sum.is_zero() {
                match &row[reached..=index] {
                    [_, next] => sum *= &next.growth,
                    [_, skipped, next] => sum *= &skipped.growth * &next.growth,
                    links => sum *= link.denominator.div_exact(&links[0].denominator),
                }
            }
            sum.add_mul(weight, &link.numerator);
            reached = index;
        }
        if sum.is_zero() {
            return Ok(Number::ZERO);
        }
        Number::from_quotient(&sum, &(common * &row[reached].denominator)).within_limits()
    }

    fn scale(&self, value: Number, factor: &Number) -> Result<Number> {
        value.try_mul(factor)
    }

    fn subtract(&self, left: Number, right: Number) -> Result<Number> {
        left.try_add(&-right)
    }
}

/// Packed polynomials. A sum in a denominator or under an exponent is one of their variables, so
/// nothing is multiplied out that was not, and no gcd is taken.
impl Domain for Ring {
    type Value = Laurent;
    type Weights = Sparse<Laurent>;
    type Row = Vec<Laurent>;

    fn read(&self, ex: &Ex) -> Result<Laurent> {
        self.pack(ex)
    }

    fn write(&self, value: Laurent) -> Result<Ex> {
        self.unpack(value)
    }

    fn weights(&self, entries: Sparse<Laurent>) -> Self::Weights {
        entries
    }

    fn bits(&self, value: &Laurent) -> u64 {
        value.poly.len() as u64
            * (TERM_BITS + value.poly.coefficient_bits() + value.scale.exact_bits())
    }

    fn push(&self, row: &mut Self::Row, value: &Laurent) {
        row.push(value.clone());
    }

    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Laurent> {
        let present = pairs(weights, row, n).filter(|(_, _, entry)| !entry.poly.is_zero());
        self.sum(present.map(|(weight, _, entry)| self.mul(weight, entry)).collect::<Result<_>>()?)
    }

    fn scale(&self, value: Laurent, factor: &Number) -> Result<Laurent> {
        Ok(Laurent { scale: value.scale.try_mul(factor)?, ..value })
    }

    fn subtract(&self, left: Laurent, right: Laurent) -> Result<Laurent> {
        self.sum(vec![left, self.scale(right, &Number::MINUS_ONE)?])
    }
}

/// Expressions as they are: for floats, complex numbers, and factors that do not commute.
pub(super) struct Trees;

impl Domain for Trees {
    type Value = Ex;
    type Weights = Sparse<Ex>;
    type Row = Vec<Ex>;

    fn read(&self, ex: &Ex) -> Result<Ex> {
        Ok(ex.clone())
    }

    fn write(&self, value: Ex) -> Result<Ex> {
        Ok(value)
    }

    fn weights(&self, entries: Sparse<Ex>) -> Self::Weights {
        entries
    }

    fn bits(&self, value: &Ex) -> u64 {
        value.terms().map(|(_, number)| TERM_BITS + number.exact_bits()).sum()
    }

    fn push(&self, row: &mut Vec<Ex>, value: &Ex) {
        row.push(value.clone());
    }

    fn convolve(&self, weights: &Self::Weights, row: &Vec<Ex>, n: usize) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        pairs(weights, row, n).try_for_each(|(a, _, b)| distribute(a, b, &mut sum))?;
        Ok(sum.finish())
    }

    fn scale(&self, value: Ex, factor: &Number) -> Result<Ex> {
        value.scale(factor)
    }

    fn subtract(&self, left: Ex, right: Ex) -> Result<Ex> {
        left.minus(&right)
    }
}

fn distribute(left: &Ex, right: &Ex, sum: &mut SumBuilder) -> Result<()> {
    for (a, m) in left.terms() {
        for (b, n) in right.terms() {
            sum.add_scaled(a.times(b)?, m.try_mul(n)?)?;
        }
    }
    Ok(())
}

/// Tells whether a term of `ex` has a sum in its denominator.
pub(super) fn has_sum_below(ex: &Ex) -> bool {
    let is_below = |(base, exponent): (&Ex, &Number)| base.is_sum() && exponent.is_negative();
    ex.as_packed().is_none() && ex.terms().any(|(monomial, _)| monomial.factors().any(is_below))
}

/// The product of two coefficients, term by term unless a sum may cancel as a whole.
pub(super) fn times(left: &Ex, right: &Ex) -> Result<Ex> {
    let is_quotient = |ex: &Ex| !ex.is_sum() && has_sum_below(ex);
    match (left.as_number(), right.as_number()) {
        (Some(number), _) => right.scale(number),
        (_, Some(number)) => left.scale(number),
        _ if is_quotient(left) || is_quotient(right) => left.times(right),
        _ => {
            let mut sum = SumBuilder::new();
            distribute(left, right, &mut sum)?;
            Ok(sum.finish())
        }
    }
}
