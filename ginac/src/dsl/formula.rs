//! The operations of a formula. Each takes and gives a [`Part`], and passes the first error on.
//!
//! The formula's [`Parts`] come last in each call, since working out the other arguments needs them.
//!
//! **Cost.** A chain of `*` and `/` makes one product, and a chain of `+` and `-` one sum, with no
//! node for anything in between. Small literals are never allocated. No operation is inlined, so a
//! formula is quick to compile.

use std::slice;

use super::Call;
use super::parts::{Part, Parts, computed, finish};
use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::compact::Gather;
use crate::expr::{Constant, Ex, Function, ProductBuilder, Relation, SumBuilder};
use crate::kernel::number::Number;

fn read_all(entries: &[Part<'_>], parts: &Parts) -> Result<Vec<Ex>> {
    entries.iter().map(|entry| parts.read(entry).cloned()).gather()
}

/// Takes the expressions out of `entries`.
#[inline]
pub fn all<const N: usize>(entries: [Part<'_>; N], parts: &mut Parts) -> Result<[Ex; N]> {
    let mut expressions = [Ex::ZERO; N];
    for (slot, entry) in expressions.iter_mut().zip(entries) {
        *slot = finish(entry, parts)?;
    }
    Ok(expressions)
}

#[inline]
pub fn integer(value: i64) -> Part<'static> {
    Part::plain(value.into())
}

pub fn pi(_: &mut Parts) -> Part<'static> {
    Part::plain(Constant::PI.into())
}

pub fn euler(_: &mut Parts) -> Part<'static> {
    Part::plain(Constant::EULER.into())
}

pub fn catalan(_: &mut Parts) -> Part<'static> {
    Part::plain(Constant::CATALAN.into())
}

#[inline(never)]
pub fn imaginary_unit(parts: &mut Parts) -> Part<'static> {
    computed(Ok(Ex::i()), parts)
}

pub fn wildcard(label: u32) -> Part<'static> {
    Part::plain(Ex::wildcard(label))
}

#[inline(never)]
pub fn power(base: Part<'_>, exponent: Part<'_>, parts: &mut Parts) -> Part<'static> {
    parts.compute(|parts| parts.read(&base)?.raised_to(parts.read(&exponent)?))
}

#[inline(never)]
pub fn relation(
    lhs: Part<'_>,
    relation: Relation,
    rhs: Part<'_>,
    parts: &mut Parts,
) -> Part<'static> {
    let sides = all([lhs, rhs], parts);
    computed(sides.map(|[lhs, rhs]| Ex::relation(lhs, relation, rhs)), parts)
}

#[inline(never)]
pub fn list(entries: &[Part<'_>], parts: &mut Parts) -> Part<'static> {
    computed(read_all(entries, parts).map(Ex::list), parts)
}

pub fn matrix(rows: &[&[Part<'_>]], parts: &mut Parts) -> Part<'static> {
    computed(matrix_value(rows, parts).map(Ex::from), parts)
}

pub fn matrix_value(rows: &[&[Part<'_>]], parts: &mut Parts) -> Result<Matrix> {
    let rows: Result<Vec<_>> = rows.iter().map(|row| read_all(row, parts)).gather();
    Ok(Matrix::from_rows(rows?))
}

#[inline]
pub fn call<F: Call<N>, const N: usize>(
    arguments: [Part<'_>; N],
    parts: &mut Parts,
) -> Part<'static> {
    apply(F::FUNCTION, &arguments, parts)
}

#[inline(never)]
fn apply(function: Function, arguments: &[Part<'_>], parts: &mut Parts) -> Part<'static> {
    parts.compute(|parts| match arguments {
        [only] => function.apply(slice::from_ref(parts.read(only)?)),
        _ => function.apply_lazily(arguments.len(), &mut |i| parts.read(&arguments[i]).cloned()),
    })
}

/// A member of a chain of `*` and `/`.
#[allow(clippy::exhaustive_enums, reason = "only the macros name it")]
pub enum Factor<'a> {
    Times(Part<'a>),
    Over(Part<'a>),
    /// A base and an exponent.
    Power(Part<'a>, Part<'a>),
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

    fn push_factors(&self, product: &mut ProductBuilder, parts: &Parts) -> Result<()> {
        for factor in self.factors {
            match factor {
                Factor::Times(value) => product.push(parts.read(value)?),
                Factor::Over(value) => product.push_power(parts.read(value)?, &Number::MINUS_ONE),
                Factor::Power(base, exponent) => {
                    let (base, exponent) = (parts.read(base)?, parts.read(exponent)?);
                    match exponent.as_number() {
                        Some(number) => product.push_power(base, number),
                        None => product.push(&base.raised_to(exponent)?),
                    }
                }
            }?;
        }
        Ok(())
    }

    fn value(&self, parts: &Parts) -> Result<Ex> {
        match self.factors {
            [] => Ok(self.coefficient().into()),
            [Factor::Times(value)] if self.numerator == self.denominator => {
                parts.read(value).cloned()
            }
            [Factor::Times(value)] => parts.read(value)?.scale(&self.coefficient()),
            _ => {
                let mut product = ProductBuilder::from(self.coefficient());
                self.push_factors(&mut product, parts)?;
                product.finish()
            }
        }
    }

    fn add_to(&self, sum: &mut SumBuilder, parts: &Parts) -> Result<()> {
        match self.factors {
            [] => {
                sum.add_term(Ex::ONE, self.coefficient());
                Ok(())
            }
            [Factor::Times(value)] => {
                sum.add_scaled(parts.read(value)?.clone(), self.coefficient())
            }
            _ => {
                let mut product = ProductBuilder::from(self.coefficient());
                self.push_factors(&mut product, parts)?;
                product.add_to(sum)
            }
        }
    }

    /// Tells whether this is a sum that the formula only passes on, such as a running total.
    fn is_given_sum(&self, parts: &Parts) -> bool {
        matches!(self.factors, [Factor::Times(value)] if parts.read(value).is_ok_and(Ex::is_sum))
    }
}

#[inline(never)]
pub fn product(term: &Term<'_>, parts: &mut Parts) -> Part<'static> {
    parts.compute(|parts| term.value(parts))
}

#[inline(never)]
pub fn sum(terms: &[Term<'_>], parts: &mut Parts) -> Part<'static> {
    parts.compute(|parts| {
        // `total + ..` in a loop must not copy the total each time, as the builder would.
        if let [first, rest @ ..] = terms
            && terms.iter().any(|term| term.is_given_sum(parts))
        {
            let add = |sum: Ex, term: &Term<'_>| sum.plus(term.value(parts)?);
            return rest.iter().try_fold(first.value(parts)?, add);
        }
        let mut sum = SumBuilder::new();
        terms.iter().try_for_each(|term| term.add_to(&mut sum, parts))?;
        Ok(sum.finish())
    })
}
