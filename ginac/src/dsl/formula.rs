//! The operations of a formula. Each takes and gives a [`Value`], and passes the first error on.
//!
//! **Cost.** A chain of `*` and `/` makes one product, and a chain of `+` and `-` one sum, with no
//! node for anything in between. Small literals are never allocated.

use std::borrow::Cow;
use std::slice;

use super::Call;
use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::expr::{Constant, Ex, Function, ProductBuilder, Relation, SumBuilder};
use crate::kernel::number::Number;

/// A part of a formula: one of the user's own expressions, a new one, or an error.
pub type Value<'a> = Result<Cow<'a, Ex>>;

#[inline]
pub fn computed(result: Result<Ex>) -> Value<'static> {
    result.map(Cow::Owned)
}

pub fn finish(value: Value<'_>) -> Result<Ex> {
    value.map(Cow::into_owned)
}

#[inline]
fn read<'a>(value: &'a Value<'_>) -> Result<&'a Ex> {
    value.as_deref().map_err(Clone::clone)
}

fn read_all(values: &[Value<'_>]) -> Result<Vec<Ex>> {
    values.iter().map(|value| read(value).cloned()).collect()
}

/// Takes the expressions out of `values`.
#[inline]
pub fn all<const N: usize>(values: [Value<'_>; N]) -> Result<[Ex; N]> {
    let mut expressions = [Ex::ZERO; N];
    for (slot, value) in expressions.iter_mut().zip(values) {
        *slot = finish(value)?;
    }
    Ok(expressions)
}

#[inline]
pub fn integer(value: i64) -> Value<'static> {
    Ok(Cow::Owned(value.into()))
}

pub fn pi() -> Value<'static> {
    Ok(Cow::Owned(Constant::PI.into()))
}

pub fn euler() -> Value<'static> {
    Ok(Cow::Owned(Constant::EULER.into()))
}

pub fn catalan() -> Value<'static> {
    Ok(Cow::Owned(Constant::CATALAN.into()))
}

pub fn imaginary_unit() -> Value<'static> {
    Ok(Cow::Owned(Ex::i()))
}

pub fn wildcard(label: u32) -> Value<'static> {
    Ok(Cow::Owned(Ex::wildcard(label)))
}

pub fn power(base: Value<'_>, exponent: Value<'_>) -> Value<'static> {
    computed(base?.raised_to(&*exponent?))
}

pub fn relation(lhs: Value<'_>, relation: Relation, rhs: Value<'_>) -> Value<'static> {
    Ok(Cow::Owned(Ex::relation(finish(lhs)?, relation, finish(rhs)?)))
}

pub fn list(entries: &[Value<'_>]) -> Value<'static> {
    computed(read_all(entries).map(Ex::list))
}

pub fn matrix(rows: Vec<Vec<Ex>>) -> Result<Ex> {
    matrix_value(rows).map(Ex::from)
}

pub fn matrix_value(rows: Vec<Vec<Ex>>) -> Result<Matrix> {
    Ok(Matrix::from_rows(rows))
}

pub fn rows(rows: &[&[Value<'_>]]) -> Result<Vec<Vec<Ex>>> {
    rows.iter().map(|row| read_all(row)).collect()
}

#[inline]
pub fn call<F: Call<N>, const N: usize>(arguments: [Value<'_>; N]) -> Value<'static> {
    apply(F::FUNCTION, &arguments)
}

fn apply(function: Function, arguments: &[Value<'_>]) -> Value<'static> {
    computed(match arguments {
        [only] => function.apply(slice::from_ref(read(only)?)),
        _ => function.apply_lazily(arguments.len(), &mut |index| read(&arguments[index]).cloned()),
    })
}

/// A member of a chain of `*` and `/`.
#[allow(clippy::exhaustive_enums, reason = "only the macros name it")]
pub enum Factor<'a> {
    Times(Value<'a>),
    Over(Value<'a>),
    /// A base and an exponent.
    Power(Value<'a>, Value<'a>),
}

/// A chain of `*` and `/`, with its sign and its leading literals as one fraction.
pub struct Term<'a> {
    numerator: i64,
    denominator: i64,
    factors: &'a [Factor<'a>],
}

impl<'a> Term<'a> {
    /// The fraction is in lowest terms, and its denominator positive.
    #[inline]
    pub fn new(numerator: i64, denominator: i64, factors: &'a [Factor<'a>]) -> Self {
        Self { numerator, denominator, factors }
    }

    #[inline]
    fn coefficient(&self) -> Number {
        match self.denominator {
            1 => self.numerator.into(),
            _ => Number::from_coprime(self.numerator.into(), self.denominator.into()),
        }
    }

    fn push_factors(&self, product: &mut ProductBuilder) -> Result<()> {
        for factor in self.factors {
            match factor {
                Factor::Times(value) => product.push(read(value)?),
                Factor::Over(value) => product.push_power(read(value)?, &Number::MINUS_ONE),
                Factor::Power(base, exponent) => {
                    let (base, exponent) = (read(base)?, read(exponent)?);
                    match exponent.as_number() {
                        Some(number) => product.push_power(base, number),
                        None => product.push(&base.raised_to(exponent)?),
                    }
                }
            }?;
        }
        Ok(())
    }

    pub(super) fn value(&self) -> Value<'static> {
        computed(match self.factors {
            [] => Ok(self.coefficient().into()),
            [Factor::Times(value)] if self.numerator == self.denominator => read(value).cloned(),
            [Factor::Times(value)] => read(value)?.scale(&self.coefficient()),
            _ => {
                let mut product = ProductBuilder::from(self.coefficient());
                self.push_factors(&mut product)?;
                product.finish()
            }
        })
    }

    fn add_to(&self, sum: &mut SumBuilder) -> Result<()> {
        match self.factors {
            [] => {
                sum.add_term(Ex::ONE, self.coefficient());
                Ok(())
            }
            [Factor::Times(value)] => sum.add_scaled(read(value)?.clone(), self.coefficient()),
            _ => {
                let mut product = ProductBuilder::from(self.coefficient());
                self.push_factors(&mut product)?;
                product.add_to(sum)
            }
        }
    }

    /// Tells whether this is a sum that the formula only passes on, such as a running total.
    fn is_given_sum(&self) -> bool {
        matches!(self.factors, [Factor::Times(Ok(value))] if value.is_sum())
    }
}

#[inline]
pub fn product(term: &Term<'_>) -> Value<'static> {
    term.value()
}

pub fn sum(terms: &[Term<'_>]) -> Value<'static> {
    // `total + ..` in a loop must not copy the total each time, as the builder would.
    if let [first, rest @ ..] = terms
        && terms.iter().any(Term::is_given_sum)
    {
        let add = |sum: Ex, term: &Term<'_>| sum.plus(finish(term.value())?);
        return computed(rest.iter().try_fold(finish(first.value())?, add));
    }
    let mut sum = SumBuilder::new();
    terms.iter().try_for_each(|term| term.add_to(&mut sum))?;
    Ok(Cow::Owned(sum.finish()))
}
