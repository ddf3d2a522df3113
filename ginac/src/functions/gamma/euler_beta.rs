//! The beta function.

use super::series;
use crate::functions::common::hooks::holds_if_positive;
use crate::functions::common::orders::{LARGEST_INDEX, halves};
use crate::{Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The beta function, `tgamma(x)*tgamma(y)/tgamma(x + y)`.
    ///
    /// `beta(1, x)` is `1/x`. It is exact for a positive integer and any exact number, for two
    /// half-integers, and where it is 0; but a very long value is not worked out.
    ///
    /// # Panics
    ///
    /// Where an argument is 0 or a negative integer, unless the other is a positive integer that
    /// cancels the pole.
    pub fn beta(x, y) {
        eval: evaluate_beta,
        is_special: true,
        evalf: |x, y, digits| x.as_number().zip(y.as_number()).map(|(x, y)| x.beta(y, digits)),
        enclosure: |x, y| x.beta(y),
        derivative(x): |x, y| try_expr!((psi(x) - psi(x + y))*beta(x, y)),
        derivative(y): |x, y| try_expr!((psi(y) - psi(x + y))*beta(x, y)),
        series: series::of_beta,
        conjugate: |x, y| try_expr!(beta(conjugate(x), conjugate(y))),
        info: |x, y, flag| {
            let both = |flag| x.info(flag) && y.info(flag);
            holds_if_positive(flag) && both(if flag == Info::Real { flag } else { Info::Positive })
        },
        symmetry: symmetric,
        latex: r"\mathrm{B}",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_beta(x: &Ex, y: &Ex) -> Result<Option<Ex>> {
    if let Some((x, y)) = x.as_number().zip(y.as_number()) {
        return of_numbers(x, y);
    }
    let other = [(x, y), (y, x)].into_iter().find(|(one, _)| **one == Ex::ONE);
    other.map(|(_, other)| try_expr!(1/other)).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn of_numbers(x: &Number, y: &Number) -> Result<Option<Ex>> {
    x.check_beta_pole(y)?;
    let by_integer = [(x, y), (y, x)].into_iter().filter(|(_, n)| n.is_positive_integer());
    if let Some((x, n)) = by_integer.min_by_key(|(_, n)| *n) {
        if !is_modest(x, n) {
            return Ok(None);
        }
        // (n - 1)!/(x*(x + 1)*...*(x + n - 1)).
        let binomial = (x + n - Number::ONE).binomial(n)?;
        return try_expr!(1/(n*binomial)).map(Some);
    }
    if x.try_add(y)?.is_gamma_pole() {
        return Ok(Some(Ex::ZERO));
    }
    let are_halves = halves(x).is_some() && halves(y).is_some();
    are_halves.then(|| try_expr!(tgamma(x)*tgamma(y)/tgamma(x + y))).transpose()
}

/// Whether the product of `n` numbers like `x` is short enough to be worked out at once.
fn is_modest(x: &Number, n: &Number) -> bool {
    // Only a fraction has to be cancelled, which takes quadratic time.
    let most_bits = LARGEST_INDEX * if x.is_integer() { 20 } else { 1 };
    n * Number::from(x.exact_bits()) <= Number::from(most_bits)
}
