//! The functions that are operations of their own, with their real and complex forms.
//!
//! The real forms have C's calling convention, so that machine code calls the very same ones.

use num_complex::Complex64;

use super::{complex, real};
use crate::{Function, functions};

macro_rules! unary_functions {
    ($($variant:ident $(= $function:ident)?: $real:expr, $complex:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Unary {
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

            pub fn complex(self) -> fn(Complex64) -> Complex64 {
                match self {
                    $(Self::$variant => $complex,)*
                }
            }
        }
    };
}

unary_functions! {
    Sqrt: f64::sqrt, complex::sqrt;
    Exp = exp: f64::exp, complex::exp;
    Log = log: f64::ln, complex::log;
    Sin = sin: f64::sin, complex::sin;
    Cos = cos: f64::cos, complex::cos;
    Tan = tan: f64::tan, complex::tan;
    Asin = asin: f64::asin, complex::asin;
    Acos = acos: f64::acos, complex::acos;
    Atan = atan: f64::atan, complex::atan;
    Sinh = sinh: f64::sinh, |z| complex::turned(z, complex::sin);
    Cosh = cosh: f64::cosh, complex::cosh;
    Tanh = tanh: f64::tanh, |z| complex::turned(z, complex::tan);
    Asinh = asinh: real::asinh, |z| complex::turned(z, complex::asin);
    Acosh = acosh: real::acosh, complex::acosh;
    Atanh = atanh: real::atanh, |z| complex::turned(z, complex::atan);
    Abs = abs: f64::abs, |z| z.norm().into();
    Csgn = csgn: real::sign, complex::csgn;
    Conjugate = conjugate: |x| x, |z| z.conj();
    RealPart = real_part: |x| x, |z| z.re.into();
    ImagPart = imag_part: |x| 0.0 * x, |z| z.im.into();
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Pow,
    Atan2,
}

impl Binary {
    pub fn real(self) -> extern "C" fn(f64, f64) -> f64 {
        extern "C" fn pow(base: f64, exponent: f64) -> f64 {
            base.powf(exponent)
        }
        extern "C" fn atan2(y: f64, x: f64) -> f64 {
            real::angle(y, x)
        }
        match self {
            Self::Pow => pow,
            Self::Atan2 => atan2,
        }
    }

    pub fn complex(self) -> fn(Complex64, Complex64) -> Complex64 {
        match self {
            Self::Pow => complex::pow,
            Self::Atan2 => complex::atan2,
        }
    }
}
