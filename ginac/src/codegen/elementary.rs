//! The functions that are operations of their own, with their real and complex forms.
//!
//! The real forms have C's calling convention, so that machine code calls the very same ones.

use super::complex::{Complex, angle, sign};
use crate::{Function, functions};

macro_rules! unary_functions {
    ($($variant:ident $(= $function:ident)?: $real:expr, $complex:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Unary {
            $($variant,)*
        }

        impl Unary {
            pub fn of(function: Function) -> Option<Self> {
                $($(if function == functions::$function::FUNCTION {
                    return Some(Self::$variant);
                })?)*
                None
            }

            pub fn real(self) -> extern "C" fn(f64) -> f64 {
                match self {
                    $(Self::$variant => {
                        extern "C" fn real(x: f64) -> f64 {
                            const FORM: fn(f64) -> f64 = $real;
                            FORM(x)
                        }
                        real
                    })*
                }
            }

            pub fn complex(self) -> fn(Complex) -> Complex {
                match self {
                    $(Self::$variant => $complex,)*
                }
            }
        }
    };
}

unary_functions! {
    Sqrt: f64::sqrt, Complex::sqrt;
    Exp = exp: f64::exp, Complex::exp;
    Log = log: f64::ln, Complex::log;
    Sin = sin: f64::sin, Complex::sin;
    Cos = cos: f64::cos, Complex::cos;
    Tan = tan: f64::tan, Complex::tan;
    Asin = asin: f64::asin, Complex::asin;
    Acos = acos: f64::acos, Complex::acos;
    Atan = atan: f64::atan, Complex::atan;
    Sinh = sinh: f64::sinh, |z| z.turned(Complex::sin);
    Cosh = cosh: f64::cosh, Complex::cosh;
    Tanh = tanh: f64::tanh, |z| z.turned(Complex::tan);
    Asinh = asinh: f64::asinh, |z| z.turned(Complex::asin);
    Acosh = acosh: real_acosh, Complex::acosh;
    Atanh = atanh: f64::atanh, |z| z.turned(Complex::atan);
    Abs = abs: f64::abs, |z| z.abs().into();
    Csgn = csgn: sign, Complex::csgn;
    Conjugate = conjugate: |x| x, Complex::conjugate;
    RealPart = real_part: |x| x, |z| z.re.into();
    ImagPart = imag_part: |x| 0.0 * x, |z| z.im.into();
}

/// The standard library's form loses digits near 1.
fn real_acosh(x: f64) -> f64 {
    let t = x - 1.0;
    if (1.0..2.0).contains(&x) { (t + (t * (t + 2.0)).sqrt()).ln_1p() } else { x.acosh() }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binary {
    Pow,
    Atan2,
}

impl Binary {
    pub fn real(self) -> extern "C" fn(f64, f64) -> f64 {
        extern "C" fn pow(base: f64, exponent: f64) -> f64 {
            base.powf(exponent)
        }
        extern "C" fn atan2(y: f64, x: f64) -> f64 {
            angle(y, x)
        }
        match self {
            Self::Pow => pow,
            Self::Atan2 => atan2,
        }
    }

    pub fn complex(self) -> fn(Complex, Complex) -> Complex {
        match self {
            Self::Pow => Complex::pow,
            Self::Atan2 => Complex::atan2,
        }
    }
}
