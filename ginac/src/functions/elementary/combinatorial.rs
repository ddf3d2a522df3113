//! Factorials and binomial coefficients.

use crate::functions::common::hooks::{enclose, holds_if_positive};
use crate::{Ball, Error, Ex, Info, Number, Result, declare_function, try_expr};

/// The largest `k` for which `binomial(x, k)` is written out. The polynomial takes `k^2*log(k)`
/// bits, here about a megabyte.
const LARGEST_DEGREE: i64 = 1000;

declare_function! {
    #![builtin]

    /// The factorial `n!` of a natural number.
    ///
    /// # Panics
    ///
    /// For any other number, or if the result is too long.
    pub fn factorial(n) {
        eval: |n| n.as_number().map(factorial_of).transpose(),
        evalf_params: false,
        info: |_, flag| flag == Info::Integer || holds_if_positive(flag),
        print_latex: |n, out| {
            out.text("{")?;
            out.operand(n)?;
            out.text("!}")
        },
    }

    /// The binomial coefficient `n*(n - 1)*...*(n - k + 1)/k!`, evaluated for an integer `k`.
    ///
    /// For a symbolic `n` it is an expanded polynomial if `k` is from 0 to 1000, and 0 if `k` is
    /// negative. Numbers follow [`Number::binomial`], by which `binomial(-1, -1)` is 1. For any other
    /// `k`, the numerical value is that of the quotient of gamma functions.
    ///
    /// # Panics
    ///
    /// If the result is too large.
    pub fn binomial(n, k) {
        eval: evaluate_binomial,
        evalf: approximate_binomial,
        enclosure: enclose_binomial,
        conjugate: |n, k| try_expr!(binomial(conjugate(n), conjugate(k))),
        info: |n, k, flag| {
            matches!(flag, Info::Real | Info::Integer) && n.info(flag) && k.info(flag)
        },
        print_latex: |n, k, out| {
            enclose(r"\binom{", n, "}", out)?;
            enclose("{", k, "}", out)
        },
    }
}

fn factorial_of(n: &Number) -> Result<Number> {
    if n.is_integer() && n.is_negative() { Err(Error::pole("factorial", 1)) } else { n.factorial() }
}

fn evaluate_binomial(n: &Ex, k: &Ex) -> Result<Option<Ex>> {
    let Some(k) = k.as_number().filter(|k| k.is_integer()) else { return Ok(None) };
    if let Some(n) = n.as_number() {
        return Ok(Some(n.binomial(k)?.into()));
    }
    if k.is_negative() {
        return Ok(Some(Ex::ZERO));
    }
    let Some(degree) = k.to_i64().filter(|&k| k <= LARGEST_DEGREE) else { return Ok(None) };
    let falling = falling_product(&n.expand()?, 0, degree)?;
    falling.scale(&k.factorial()?.inverse()?).map(Some)
}

/// The expanded product of `n - i` over `from <= i < to`, split in halves of equal size.
fn falling_product(n: &Ex, from: i64, to: i64) -> Result<Ex> {
    match to - from {
        0 => Ok(Ex::ONE),
        1 => n.try_sub(from),
        count => {
            let middle = from + count / 2;
            falling_product(n, from, middle)?.times(&falling_product(n, middle, to)?)?.expand()
        }
    }
}

/// A float `k` counts if its value is an integer.
#[rustfmt::skip::macros(try_expr)]
/// A polynomial for a small natural `k`, and else the quotient of gamma functions, if that has no pole.
fn enclose_binomial(n: &Ball, k: &Ball) -> Result<Option<Ball>> {
    if n.is_exact() && k.is_exact() {
        return Ok(None);
    }
    if let Some(k @ 0..=1000) = k.to_i64() {
        return Ok(Some((0..k).fold(n.constant(1), |product, j| product * (n - j) / (j + 1))));
    }
    let value = (n + 1).tgamma()? / ((k + 1).tgamma()? * (n - k + 1).tgamma()?);
    Ok(value.is_finite().then_some(value))
}

fn approximate_binomial(n: &Ex, k: &Ex, digits: u32) -> Result<Option<Number>> {
    let Some((n, k)) = n.as_number().zip(k.as_number()) else { return Ok(None) };
    let k = k.to_exact()?;
    if !k.is_integer() {
        let (n, rest) = (n.to_exact()?, n.to_exact()? - &k);
        if rest.is_integer() && rest.is_negative() {
            return Ok(Some(Number::ZERO.to_float(digits)));
        }
        return try_expr!(tgamma(n + 1) / (tgamma(k + 1) * tgamma(rest + 1)))?
            .to_number(digits)
            .map(Some);
    }
    let n = n.digits().map_or_else(|| n.clone(), |own| n.to_float(own.max(digits)));
    Ok(Some(n.binomial(&k)?.to_float(digits)))
}
