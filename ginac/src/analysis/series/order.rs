//! The remainder of a series.

use crate::{Ex, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// Terms no larger than a multiple of `x`, at which [`Ex::series`] stops. It drops a numerical
    /// factor, and `Order(0)` is 0.
    pub fn Order(x) {
        eval: evaluate,
        explicit_derivative: derivative,
        evalf_params: false,
        conjugate: |x| try_expr!(Order(x)),
        real_part: |x| try_expr!(Order(x)),
        imag_part: |x| try_expr!(Order(x)),
        latex: r"\mathcal{O}",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(x: &Ex) -> Result<Option<Ex>> {
    if x.is_zero() {
        return Ok(Some(Ex::ZERO));
    }
    let bare = if x.as_number().is_some() { &Ex::ONE } else { x.split_coefficient().0 };
    (!bare.is_same(x)).then(|| try_expr!(Order(bare))).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn derivative(x: &Ex, symbol: Symbol) -> Result<Ex> {
    try_expr!(Order(#(x.diff(symbol)?)))
}
