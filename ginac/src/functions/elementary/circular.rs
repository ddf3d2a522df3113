//! Sine, cosine and tangent.

use super::angles::{multiple_of_pi, whole_degrees};
use super::ratio::Ratio;
use super::series;
use crate::functions::common::hooks::{
    from_parts, is_negative_number, keeps_reality, numerically, reflected,
};
use crate::{Ex, Function, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The sine. It is exact at the multiples of `Pi/12` and the odd multiples of `Pi/10`.
    pub fn sin(x) {
        eval: |x| evaluate(sin::FUNCTION, Ratio::Sine, x),
        evalf: |x, digits| numerically(Number::sin, x, digits),
        enclosure: |x| x.sin(),
        derivative: |x| try_expr!(cos(x)),
        series: |x, at| series::circular().sine(x, at),
        conjugate: |x| reflected(sin::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(sin(a)*cosh(b))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(cos(a)*sinh(b))),
        info: keeps_reality,
        latex: r"\sin",
    }

    /// The cosine. It is exact at the multiples of `Pi/12` and of `Pi/5`.
    pub fn cos(x) {
        eval: |x| evaluate(cos::FUNCTION, Ratio::Cosine, x),
        evalf: |x, digits| numerically(Number::cos, x, digits),
        enclosure: |x| x.cos(),
        derivative: |x| try_expr!(-sin(x)),
        series: |x, at| series::circular().cosine(x, at),
        conjugate: |x| reflected(cos::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(cos(a)*cosh(b))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(-sin(a)*sinh(b))),
        info: keeps_reality,
        latex: r"\cos",
    }

    /// The tangent. It is exact at the multiples of `Pi/12`.
    ///
    /// # Panics
    ///
    /// At the odd multiples of `Pi/2`, which are simple poles.
    pub fn tan(x) {
        eval: |x| evaluate(tan::FUNCTION, Ratio::Tangent, x),
        evalf: |x, digits| numerically(Number::tan, x, digits),
        enclosure: |x| x.tan(),
        derivative: |x| try_expr!(1 + tan(x)^2),
        series: |x, at| series::circular().tangent(x, at),
        conjugate: |x| reflected(tan::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(sin(2*a)/(cos(2*a) + cosh(2*b)))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(sinh(2*b)/(cos(2*a) + cosh(2*b)))),
        info: keeps_reality,
        latex: r"\tan",
    }
}

fn evaluate(function: Function, ratio: Ratio, x: &Ex) -> Result<Option<Ex>> {
    if let Some(degrees) = multiple_of_pi(x).and_then(whole_degrees)
        && let Some(value) = ratio.at_degrees(degrees, function)?
    {
        return Ok(Some(value));
    }
    let has_minus_sign = is_negative_number(x) || x.split_coefficient().1.is_negative();
    if has_minus_sign && x.info(Info::Negative) {
        return ratio.by_parity(function, x).map(Some);
    }
    ratio.of_arc(x)
}
