//! The operations of a formula as `expr!` does them: with the budget set aside, so that they cannot
//! fail for it. The user's code inside a formula runs between these calls, and keeps its budget.

use super::Call;
use super::formula::{self, Term, Value};
use crate::budget::pause;

#[inline]
pub fn power(base: Value<'_>, exponent: Value<'_>) -> Value<'static> {
    let _pause = pause();
    formula::power(base, exponent)
}

#[inline]
pub fn call<F: Call<N>, const N: usize>(arguments: [Value<'_>; N]) -> Value<'static> {
    let _pause = pause();
    formula::call::<F, N>(arguments)
}

pub fn product(term: &Term<'_>) -> Value<'static> {
    let _pause = pause();
    term.value()
}

pub fn sum(terms: &[Term<'_>]) -> Value<'static> {
    let _pause = pause();
    formula::sum(terms)
}
