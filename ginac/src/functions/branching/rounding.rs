//! Rounding down and up to an integer.

use std::f64::consts::LOG10_2;

use super::conditions::is_known;
use super::series;
use crate::expr::SumBuilder;
use crate::functions::common::hooks::{Rewritten, enclose};
use crate::{Ex, Function, Info, Number, Relation, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The greatest integer that is not above `x`. Of a complex number, both parts are rounded.
    ///
    /// The result is exact, also for a float. The derivative is 0, at the jumps too.
    pub fn floor(x) {
        eval: |x| evaluate(floor::FUNCTION, 1, x),
        evalf: |x, _| x.as_number().map(floor_of_parts),
        enclosure: |x| x.floor() + x.imag_part().floor().rotate(1),
        f64: f64::floor,
        derivative: |_| Ex::ZERO,
        series: |x, at| series::of_rounding(floor::FUNCTION, x, at),
        levels: |_| Vec::new(),
        real_part: |x| try_expr!(floor(real_part(x))),
        imag_part: |x| try_expr!(floor(imag_part(x))),
        info: |x, flag| match flag {
            Info::Positive => false,
            Info::Integer => x.info(Info::Real),
            _ => x.info(flag),
        },
        print_latex: |x, out| enclose(r"\left\lfloor ", x, r"\right\rfloor", out),
    }

    /// The least integer that is not below `x`; see [`floor()`].
    pub fn ceil(x) {
        eval: |x| evaluate(ceil::FUNCTION, -1, x),
        evalf: |x, _| x.as_number().map(|x| -floor_of_parts(&-x)),
        enclosure: |x| -((-x).floor() + (-x).imag_part().floor().rotate(1)),
        f64: f64::ceil,
        derivative: |_| Ex::ZERO,
        series: |x, at| series::of_rounding(ceil::FUNCTION, x, at),
        levels: |_| Vec::new(),
        real_part: |x| try_expr!(ceil(real_part(x))),
        imag_part: |x| try_expr!(ceil(imag_part(x))),
        info: |x, flag| match flag {
            Info::Negative => false,
            Info::Integer => x.info(Info::Real),
            _ => x.info(flag),
        },
        print_latex: |x, out| enclose(r"\left\lceil ", x, r"\right\rceil", out),
    }
}

fn floor_of_parts(x: &Number) -> Number {
    Number::complex(x.real_part().floor(), x.imag_part().floor())
}

/// `function(x)` is `direction*floor(direction*x)`. Terms that are integers move out of the call.
fn evaluate(function: Function, direction: i64, x: &Ex) -> Rewritten {
    if x.symbol_bits() == 0
        && !x.is_container()
        && let Some(value) = floor_of_constant(&x.scale(&direction.into())?)?
    {
        return Ok(Some((value * Number::from(direction)).into()));
    }
    let mut whole = SumBuilder::new();
    for (term, coefficient) in x.terms() {
        let is_rounded =
            [floor::FUNCTION, ceil::FUNCTION].iter().any(|f| term.as_call(*f).is_some());
        if coefficient.is_complex_integer() && (is_rounded || term.info(Info::Integer)) {
            whole.add_scaled(term.clone(), coefficient.clone())?;
        }
    }
    let whole = whole.finish();
    if whole.is_zero() {
        return Ok(None);
    }
    function.apply(&[x.try_sub(&whole)?])?.try_add(whole).map(Some)
}

/// A numerical value gives the candidates, and exact comparisons confirm one. So a constant that is
/// an integer in disguise gives `None`, as does one without a value.
fn floor_of_constant(x: &Ex) -> Result<Option<Number>> {
    /// Digits beyond the units, so that the estimate is off by less than 1.
    const FRACTION_DIGITS: u32 = 10;
    /// A longer integer part is not worked out unasked.
    const MOST_DIGITS: f64 = 10_000.0;
    if let Some(number) = x.as_number() {
        return Ok(Some(floor_of_parts(number)));
    }
    let Some(rough) = estimate(x, FRACTION_DIGITS)? else { return Ok(None) };
    let length = (rough.log2_abs() * LOG10_2).max(0.0);
    if length > MOST_DIGITS {
        return Ok(None);
    }
    let Some(close) = estimate(x, length as u32 + FRACTION_DIGITS)? else { return Ok(None) };
    if close.is_real() {
        return confirm(x, &close);
    }
    let re = confirm(&x.real_part()?, &close.real_part())?;
    let im = confirm(&x.imag_part()?, &close.imag_part())?;
    Ok(re.zip(im).map(|(re, im)| Number::complex(re, im)))
}

fn estimate(x: &Ex, digits: u32) -> Result<Option<Number>> {
    match x.evalf_digits(digits) {
        Ok(value) => Ok(value.as_number().cloned()),
        Err(error) if error.is_interruption() => Err(error),
        Err(_) => Ok(None),
    }
}

/// The floor of the real `x`, which is `close` to within a small fraction.
fn confirm(x: &Ex, close: &Number) -> Result<Option<Number>> {
    let nearest = (close + Number::HALF).floor();
    let bound = |offset: i64| Ex::from(&nearest + Number::from(offset));
    for offset in [0, -1] {
        if is_known(x, Relation::GreaterOrEqual, &bound(offset))?
            && is_known(x, Relation::Less, &bound(offset + 1))?
        {
            return Ok(Some(&nearest + Number::from(offset)));
        }
    }
    Ok(None)
}
