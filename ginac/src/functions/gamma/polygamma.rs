//! The digamma function and its derivatives.

use std::ops::Range;

use super::series;
use crate::functions::common::hooks::{holds_if_positive, keeps_reality, numerically};
use crate::functions::common::orders::{
    LARGEST_INDEX, by_order, derivative_numerically, halves, is_natural, order_of,
};
use crate::kernel::special::machine;
use crate::{Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The digamma function, the derivative of [`lgamma`](super::lgamma). It is exact at the
    /// integers and half-integers up to 100,000 in size.
    ///
    /// # Panics
    ///
    /// At 0 and the negative integers.
    pub fn psi(x) {
        eval: |x| x.as_number().map(|x| exact_value(0, x)),
        is_special: true,
        evalf: |x, digits| numerically(Number::psi, x, digits),
        enclosure: |x| x.psi(),
        f64: machine::psi,
        derivative: |x| try_expr!(psi(1, x)),
        series: |x, at| series::of_psi(&Ex::ZERO, x, at),
        conjugate: |x| try_expr!(psi(conjugate(x))),
        info: keeps_reality,
        latex: r"\psi",
    }

    /// The polygamma function: derivative number `n` of `psi(x)`, with its poles, and exact at the
    /// same points if `n` times their size is within 100,000. `psi(-1, x)` is `log(tgamma(x))`; no
    /// other order that is not a natural number has a value.
    pub fn psi(n, x) {
        eval: evaluate_polygamma,
        is_special: true,
        evalf: |n, x, digits| derivative_numerically(Number::polygamma, n, x, digits),
        enclosure: |n, x| n.to_order().map(|n| x.polygamma(n)),
        derivative(n): |_, _| by_order("psi"),
        derivative(x): |n, x| try_expr!(psi(n + 1, x)),
        series: series::of_psi,
        conjugate: |n, x| is_natural(n).then(|| try_expr!(psi(n, conjugate(x)))),
        info: polygamma_info,
        latex: r"\psi",
    }
}

/// Up to its sign, `psi(n, x)` is a sum of the powers `(x + k)^-(n + 1)`.
fn polygamma_info(n: &Ex, x: &Ex, flag: Info) -> bool {
    let order = n.as_number().filter(|n| n.is_positive_integer());
    match flag {
        Info::Real => is_natural(n) && x.info(Info::Real),
        Info::Negative => order.is_some_and(Number::is_even) && x.info(Info::Positive),
        _ => holds_if_positive(flag) && order.is_some_and(Number::is_odd) && x.info(Info::Real),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_polygamma(n: &Ex, x: &Ex) -> Result<Option<Ex>> {
    match n.as_number() {
        Some(n) if n.is_zero() => try_expr!(psi(x)).map(Some),
        Some(n) if n.is_minus_one() => try_expr!(log(tgamma(x))).map(Some),
        _ => match x.as_number() {
            Some(x) => order_of(n)?.map_or(Ok(None), |order| exact_value(order, x)),
            None => Ok(None),
        },
    }
}

/// With `s = order + 1`, the value is `(-1)^s order!` times the sum of `(x + k)^-s` over `k >= 0`,
/// which differs by finitely many terms from that sum at 1 or 1/2.
#[rustfmt::skip::macros(try_expr)]
fn exact_value(order: u32, x: &Number) -> Result<Option<Ex>> {
    x.check_gamma_pole("psi", order.saturating_add(1))?;
    let s = i64::from(order) + 1;
    let Some(halves) = halves(x).filter(|h| h.abs().max(2) * i64::from(order) <= 2 * LARGEST_INDEX)
    else {
        return Ok(None);
    };
    let (start, at_start) = match (halves % 2 == 0, s) {
        (true, 1) => (Number::ONE, try_expr!(Euler)?),
        (true, _) => (Number::ONE, try_expr!(zeta(s))?),
        (false, 1) => (Number::HALF, try_expr!(Euler + 2*log(2))?),
        (false, _) => (Number::HALF, try_expr!((2^s - 1)*zeta(s))?),
    };
    let steps = (halves - 1).div_euclid(2);
    let exponent = Number::from(-s);
    let difference =
        power_sum(&start, steps.min(0)..0, &exponent)? - power_sum(&start, 0..steps, &exponent)?;
    try_expr!((-1)^s*factorial(order)*(at_start + difference)).map(Some)
}

/// The sum of `(x + k)^exponent` over a range of `k`, in halves, which keeps the fractions short.
fn power_sum(x: &Number, range: Range<i64>, exponent: &Number) -> Result<Number> {
    let Range { start, end } = range;
    match end - start {
        ..=0 => Ok(Number::ZERO),
        1 => (x + Number::from(start)).pow_integer(exponent),
        count => {
            let middle = start + count / 2;
            power_sum(x, start..middle, exponent)?.try_add(&power_sum(x, middle..end, exponent)?)
        }
    }
}
