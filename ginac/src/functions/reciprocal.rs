//! The reciprocals of the circular and hyperbolic functions, and their inverses.
//!
//! Each is defined by a formula in the older functions, such as `1/cos(x)` or `atan(1/x)`, which
//! gives it its values, branch cuts and series.

use crate::functions::common::hooks::{
    Rewritten, is_negative_number, keeps_reality, keeps_sign, positive_on_reals, reflected,
};
use crate::functions::{acos, acosh, asin, asinh, atan, atanh, cos, cosh, sin, sinh, tan, tanh};
use crate::{Error, Ex, Function, Info, Number, Result, declare_function, try_expr};

/// Declares each function with the hooks that follow from its formula, and those given.
macro_rules! by_formula {
    ($($(#[$doc:meta])* $name:ident $latex:literal { $($hooks:tt)* })*) => {
        declare_function! {
            #![builtin]
            $($(#[$doc])* pub fn $name(x) {
                eval: |x| evaluate($name::FUNCTION, x),
                evalf: |x, digits| approximate($name::FUNCTION, x, digits),
                series: |x, _| formula($name::FUNCTION, x),
                latex: $latex,
                $($hooks)*
            })*
        }
    };
}

by_formula! {
    /// The secant, `1/cos(x)`. Like the other reciprocals, it panics at a pole.
    sec r"\sec" {
        enclosure: |x| x.cos().recip(),
        f64: |x: f64| x.cos().recip(),
        derivative: |x| try_expr!(sec(x)*tan(x)),
        conjugate: |x| reflected(sec::FUNCTION, x),
        info: keeps_reality,
    }
    /// The cosecant, `1/sin(x)`.
    csc r"\csc" {
        enclosure: |x| x.sin().recip(),
        f64: |x: f64| x.sin().recip(),
        derivative: |x| try_expr!(-csc(x)*cot(x)),
        conjugate: |x| reflected(csc::FUNCTION, x),
        info: keeps_reality,
    }
    /// The cotangent, `cos(x)/sin(x)`.
    cot r"\cot" {
        enclosure: |x| &x.cos() / &x.sin(),
        f64: |x: f64| x.tan().recip(),
        derivative: |x| try_expr!(-1 - cot(x)^2),
        conjugate: |x| reflected(cot::FUNCTION, x),
        info: keeps_reality,
    }
    /// The hyperbolic secant, `1/cosh(x)`.
    sech r"\operatorname{sech}" {
        enclosure: |x| x.cosh().recip(),
        f64: |x: f64| x.cosh().recip(),
        derivative: |x| try_expr!(-sech(x)*tanh(x)),
        conjugate: |x| reflected(sech::FUNCTION, x),
        info: positive_on_reals,
    }
    /// The hyperbolic cosecant, `1/sinh(x)`.
    csch r"\operatorname{csch}" {
        enclosure: |x| x.sinh().recip(),
        f64: |x: f64| x.sinh().recip(),
        derivative: |x| try_expr!(-csch(x)*coth(x)),
        conjugate: |x| reflected(csch::FUNCTION, x),
        info: keeps_sign,
    }
    /// The hyperbolic cotangent, `cosh(x)/sinh(x)`.
    coth r"\coth" {
        enclosure: |x| &x.cosh() / &x.sinh(),
        f64: |x: f64| x.tanh().recip(),
        derivative: |x| try_expr!(1 - coth(x)^2),
        conjugate: |x| reflected(coth::FUNCTION, x),
        info: keeps_sign,
    }
    /// The inverse secant, `acos(1/x)`.
    asec r"\operatorname{arcsec}" {
        enclosure: |x| x.recip().acos(),
        f64: |x: f64| ((x - 1.0) * (x + 1.0)).sqrt().atan2(x.signum()),
        derivative: |x| try_expr!(1/(x^2*sqrt(1 - 1/x^2))),
        conjugate: |x| conjugate(asec::FUNCTION, x),
    }
    /// The inverse cosecant, `asin(1/x)`.
    acsc r"\operatorname{arccsc}" {
        enclosure: |x| x.recip().asin(),
        f64: |x: f64| x.signum().atan2((x.abs() - 1.0).sqrt() * (x.abs() + 1.0).sqrt()),
        derivative: |x| try_expr!(-1/(x^2*sqrt(1 - 1/x^2))),
        conjugate: |x| conjugate(acsc::FUNCTION, x),
    }
    /// The inverse cotangent, `atan(1/x)`, and `Pi/2` at 0.
    acot r"\operatorname{arccot}" {
        enclosure: |x| x.recip().atan(),
        f64: |x: f64| (x + 0.0).recip().atan(),
        derivative: |x| try_expr!(-1/(1 + x^2)),
        conjugate: |x| conjugate(acot::FUNCTION, x),
        info: keeps_sign,
    }
    /// The inverse hyperbolic secant, `acosh(1/x)`.
    asech r"\operatorname{arsech}" {
        enclosure: |x| x.recip().acosh(),
        f64: |x: f64| if x < 0.0 { f64::NAN } else { (((1.0 - x) * (1.0 + x)).sqrt() / x).asinh() },
        derivative: |x| try_expr!(-1/(x^2*sqrt(1/x - 1)*sqrt(1/x + 1))),
        conjugate: |x| conjugate(asech::FUNCTION, x),
    }
    /// The inverse hyperbolic cosecant, `asinh(1/x)`.
    acsch r"\operatorname{arcsch}" {
        enclosure: |x| x.recip().asinh(),
        f64: |x: f64| x.recip().asinh(),
        derivative: |x| try_expr!(-1/(x^2*sqrt(1 + 1/x^2))),
        conjugate: |x| conjugate(acsch::FUNCTION, x),
        info: keeps_sign,
    }
    /// The inverse hyperbolic cotangent, `atanh(1/x)`, and `I*Pi/2` at 0.
    acoth r"\operatorname{arcoth}" {
        enclosure: |x| x.recip().atanh(),
        f64: |x: f64| x.signum() * (2.0 / (x.abs() - 1.0)).ln_1p() / 2.0,
        derivative: |x| try_expr!(1/(1 - x^2)),
        conjugate: |x| conjugate(acoth::FUNCTION, x),
    }
}

/// A reciprocal and its inverse, and the function and inverse that they are made from.
const FAMILIES: [[Function; 4]; 6] = [
    [sec::FUNCTION, asec::FUNCTION, cos::FUNCTION, acos::FUNCTION],
    [csc::FUNCTION, acsc::FUNCTION, sin::FUNCTION, asin::FUNCTION],
    [cot::FUNCTION, acot::FUNCTION, tan::FUNCTION, atan::FUNCTION],
    [sech::FUNCTION, asech::FUNCTION, cosh::FUNCTION, acosh::FUNCTION],
    [csch::FUNCTION, acsch::FUNCTION, sinh::FUNCTION, asinh::FUNCTION],
    [coth::FUNCTION, acoth::FUNCTION, tanh::FUNCTION, atanh::FUNCTION],
];

/// Returns `atan(1/x)` for `acot`, and so on; `None` if `function` is none of the six inverses.
pub(crate) fn by_reciprocal_argument(function: Function, x: &Ex) -> Rewritten {
    let family = FAMILIES.iter().find(|family| family[1] == function);
    family.map(|family| family[3].apply(&[x.power(&Number::MINUS_ONE)?])).transpose()
}

fn family_of(function: Function) -> &'static [Function; 4] {
    FAMILIES.iter().find(|family| family[..2].contains(&function)).unwrap_or(&FAMILIES[0])
}

/// Returns the value in terms of the older functions.
#[rustfmt::skip::macros(try_expr)]
fn formula(function: Function, x: &Ex) -> Result<Ex> {
    let &[reciprocal, _, direct, _] = family_of(function);
    let value = match function {
        f if f == acot::FUNCTION && x.is_zero() => try_expr!(Pi/2),
        f if f == acoth::FUNCTION && x.is_zero() => try_expr!(I*Pi/2),
        f if f != reciprocal => by_reciprocal_argument(f, x).map(Option::unwrap_or_default),
        _ => match direct.apply(std::slice::from_ref(x)) {
            Err(Error::Pole { .. }) => Ok(Ex::ZERO),
            value => value?.power(&Number::MINUS_ONE),
        },
    };
    value.map_err(|error| match error {
        Error::DivisionByZero | Error::Pole { .. } => {
            Error::pole(function.name(), (function == reciprocal).into())
        }
        error => error,
    })
}

/// A call is replaced if the older function has a value without a call of itself.
#[rustfmt::skip::macros(try_expr)]
fn evaluate(function: Function, x: &Ex) -> Rewritten {
    let &[reciprocal, inverse, direct, arc] = family_of(function);
    let is_even = direct == cos::FUNCTION || direct == cosh::FUNCTION;
    if let Some(inner) = x.as_call(inverse).filter(|_| function == reciprocal) {
        return Ok(Some(inner[0].clone()));
    } else if is_negative_number(x) && (function == reciprocal || !is_even) {
        return function.apply(&[try_expr!(-x)?])?.try_mul(if is_even { 1 } else { -1 }).map(Some);
    } else if function == cot::FUNCTION
        && x.symbol_bits() == 0
        && try_expr!(x/Pi)?.info(Info::Rational)
        && !try_expr!(x/Pi)?.info(Info::Integer)
    {
        // The tangent of the complement has no root in its denominator.
        return try_expr!(tan(Pi/2 - x))
            .map(|value| Some(value).filter(|value| !holds_call(value, direct)));
    }
    let value = formula(function, x)?;
    Ok(Some(value)
        .filter(|value| !holds_call(value, if function == reciprocal { direct } else { arc })))
}

fn holds_call(value: &Ex, function: Function) -> bool {
    value
        .terms()
        .flat_map(|term| term.0.factors())
        .any(|factor| factor.0.as_call(function).is_some())
}

/// The argument is made exact, so that taking its reciprocal loses nothing near a branch point.
fn approximate(function: Function, x: &Ex, digits: u32) -> Result<Option<Number>> {
    /// A float further from 1 than this power of 2 is near no branch point, and long as a fraction.
    const FAR: f64 = 64.0;
    let Some(x) = x.as_number() else { return Ok(None) };
    let x = if x.is_zero() || x.log2_abs().abs() < FAR { x.to_exact()? } else { x.clone() };
    let x = if x.is_exact() { x } else { x.to_float(digits + 2) };
    formula(function, &x.into())?.to_number(digits).map(Some)
}

/// Reflects an inverse wherever the older function can be reflected.
fn conjugate(function: Function, x: &Ex) -> Rewritten {
    let mirrored = x.conjugate()?;
    let agrees = formula(function, x)?.conjugate()? == formula(function, &mirrored)?;
    agrees.then(|| function.apply(&[mirrored])).transpose()
}
