//! The hyperbolic sine, cosine and tangent.

use super::angles::{multiple_of_i_pi, whole_degrees};
use super::ratio::Ratio;
use super::series;
use crate::functions::common::hooks::{
    from_parts, is_negative_number, keeps_sign, numerically, positive_on_reals, reflected,
};
use crate::{Ex, Function, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The hyperbolic sine. At a rational multiple of `I*Pi` it becomes a sine.
    pub fn sinh(x) {
        eval: |x| evaluate(sinh::FUNCTION, Ratio::Sine, x),
        evalf: |x, digits| numerically(Number::sinh, x, digits),
        enclosure: |x| x.sinh(),
        derivative: |x| try_expr!(cosh(x)),
        series: |x, at| series::hyperbolic().sine(x, at),
        conjugate: |x| reflected(sinh::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(sinh(a)*cos(b))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(cosh(a)*sin(b))),
        info: keeps_sign,
        latex: r"\sinh",
    }

    /// The hyperbolic cosine. At a rational multiple of `I*Pi` it becomes a cosine.
    pub fn cosh(x) {
        eval: |x| evaluate(cosh::FUNCTION, Ratio::Cosine, x),
        evalf: |x, digits| numerically(Number::cosh, x, digits),
        enclosure: |x| x.cosh(),
        derivative: |x| try_expr!(sinh(x)),
        series: |x, at| series::hyperbolic().cosine(x, at),
        conjugate: |x| reflected(cosh::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(cosh(a)*cos(b))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(sinh(a)*sin(b))),
        info: positive_on_reals,
        latex: r"\cosh",
    }

    /// The hyperbolic tangent. At a rational multiple of `I*Pi` it becomes a tangent.
    ///
    /// # Panics
    ///
    /// At the odd multiples of `I*Pi/2`, which are simple poles.
    pub fn tanh(x) {
        eval: |x| evaluate(tanh::FUNCTION, Ratio::Tangent, x),
        evalf: |x, digits| numerically(Number::tanh, x, digits),
        enclosure: |x| x.tanh(),
        derivative: |x| try_expr!(1 - tanh(x)^2),
        series: |x, at| series::hyperbolic().tangent(x, at),
        conjugate: |x| reflected(tanh::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(sinh(2*a)/(cosh(2*a) + cos(2*b)))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(sin(2*b)/(cosh(2*a) + cos(2*b)))),
        info: keeps_sign,
        latex: r"\tanh",
    }
}

fn evaluate(function: Function, ratio: Ratio, x: &Ex) -> Result<Option<Ex>> {
    if let Some(q) = multiple_of_i_pi(x) {
        return on_imaginary_axis(function, ratio, &q).map(Some);
    }
    if is_negative_number(x) {
        return ratio.by_parity(function, x).map(Some);
    }
    ratio.of_area(x)
}

/// The value at `I*q*Pi`.
#[rustfmt::skip::macros(try_expr)]
fn on_imaginary_axis(function: Function, ratio: Ratio, q: &Number) -> Result<Ex> {
    if let Some(degrees) = whole_degrees(q) {
        // A pole is to carry the name of this function, not of its circular partner.
        ratio.at_degrees(degrees, function)?;
    }
    match ratio {
        Ratio::Sine => try_expr!(I*sin(q*Pi)),
        Ratio::Cosine => try_expr!(cos(q*Pi)),
        Ratio::Tangent => try_expr!(I*tan(q*Pi)),
    }
}
