//! Derivatives of high order in closed form.
//!
//! If `p` derivatives only multiply `g` by a constant, as for `exp(a*x)` or `exp(x)*sin(x)`, any
//! derivative of `g` is a power of that constant times one of the first `p`. Leibniz's rule extends
//! this to a polynomial times `g`.
//!
//! **Cost.** One step for each degree of the polynomial, whatever the order.

use crate::expr::{Ex, ProductBuilder, SumBuilder, Symbol};
use crate::kernel::number::Number;
use crate::{Limit, Result};

/// The longest cycle that is looked for. The derivatives of `exp(x)*sin(sqrt(3)*x)` have one of 3.
const LONGEST_CYCLE: usize = 6;

/// A derivative with more terms is not on a short cycle.
const MOST_TERMS: usize = 8;

/// Returns the derivative of order `n` of the terms that have a closed form, and the other terms.
pub(super) fn closed_forms(ex: &Ex, x: Symbol, n: u32) -> Result<(Ex, Ex)> {
    let (mut done, mut others) = (SumBuilder::new(), SumBuilder::new());
    for (monomial, coefficient) in ex.terms() {
        match of_monomial(monomial, x, n)? {
            Some(derivative) => done.add_scaled(derivative, coefficient.clone())?,
            None => others.add_term(monomial.clone(), coefficient.clone()),
        }
    }
    Ok((done.finish(), others.finish()))
}

fn of_monomial(monomial: &Ex, x: Symbol, n: u32) -> Result<Option<Ex>> {
    let (mut polynomial, cyclic) = split(monomial, |factor| factor.is_polynomial(x))?;
    let degree = polynomial.degree(x).ok().and_then(|degree| u32::try_from(degree).ok());
    let Some(degree) = degree.filter(|&degree| degree < n) else { return Ok(None) };
    if cyclic == Ex::ONE {
        return Ok(Some(Ex::ZERO));
    }
    let Some(cycle) = Cycle::of(cyclic, x)? else { return Ok(None) };
    // Term `k` has the factor `n!/(n - k)!`, of about `k*log2(n)` bits.
    Limit::ExpansionBits.check((u64::from(degree).pow(2) / 4).saturating_mul(n.ilog2().into()))?;
    let (mut sum, mut binomial) = (SumBuilder::new(), Number::ONE);
    for k in 0..=degree {
        for (term, coefficient) in cycle.derivative(n - k)?.terms() {
            sum.add_scaled(polynomial.times(term)?, coefficient.try_mul(&binomial)?)?;
        }
        polynomial = polynomial.diff(x)?;
        binomial = binomial.try_mul(&Number::ratio(n - k, k + 1)?)?;
    }
    Ok(Some(sum.finish()))
}

/// Returns the product of the factors that are `chosen`, and that of the others.
fn split(monomial: &Ex, chosen: impl Fn(&Ex) -> bool) -> Result<(Ex, Ex)> {
    let (mut first, mut second) = (ProductBuilder::new(), ProductBuilder::new());
    for (base, exponent) in monomial.factors() {
        let factor = base.power(exponent)?;
        if chosen(&factor) { &mut first } else { &mut second }.push(&factor)?;
    }
    Ok((first.finish()?, second.finish()?))
}

/// The first derivatives of a function, of which the next is `factor` times the function.
struct Cycle {
    derivatives: Vec<Ex>,
    factor: Ex,
}

impl Cycle {
    fn of(function: Ex, x: Symbol) -> Result<Option<Self>> {
        let (mut derivatives, mut next) = (Vec::new(), function.clone());
        while derivatives.len() < LONGEST_CYCLE && next.term_count() <= MOST_TERMS {
            derivatives.push(next.clone());
            next = next.diff(x)?;
            let (mut factor, mut is_closed) = (SumBuilder::new(), true);
            for (monomial, coefficient) in next.terms() {
                let (varying, constant) = split(monomial, |factor| factor.contains(&x.into()))?;
                is_closed &= varying == function;
                factor.add_scaled(constant, coefficient.clone())?;
            }
            if is_closed {
                return Ok(Some(Self { derivatives, factor: factor.finish() }));
            }
        }
        Ok(None)
    }

    fn derivative(&self, n: u32) -> Result<Ex> {
        let length = self.derivatives.len() as u32;
        let scale = self.factor.raised_to(&(n / length).into())?;
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in self.derivatives[(n % length) as usize].terms() {
            sum.add_scaled(scale.times(monomial)?, coefficient.clone())?;
        }
        Ok(sum.finish())
    }
}
