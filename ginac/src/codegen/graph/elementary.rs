//! The functions that are operations of their own, with their real and complex forms.
//!
//! The real forms have C's calling convention, so that machine code calls the very same ones.

use num_complex::Complex64;

use super::{complex, logic, real};
use crate::{Function, Relation, functions, math};

macro_rules! unary_functions {
    ($($variant:ident $(= $($function:ident)::+)?: $real:expr, $complex:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Unary {
            $($variant,)*
        }

        impl Unary {
            pub fn of(function: Function) -> Option<Self> {
                $($(if function == $($function)::+::FUNCTION {
                    return Some(Self::$variant);
                })?)*
                None
            }

            /// The inverse of [`Unary::of`].
            pub fn function(self) -> Option<Function> {
                $($(if self == Self::$variant {
                    return Some($($function)::+::FUNCTION);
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
    Exp = functions::exp: f64::exp, complex::exp;
    Log = functions::log: f64::ln, complex::log;
    Sin = functions::sin: f64::sin, complex::sin;
    Cos = functions::cos: f64::cos, complex::cos;
    Tan = functions::tan: f64::tan, complex::tan;
    Asin = functions::asin: f64::asin, complex::asin;
    Acos = functions::acos: f64::acos, complex::acos;
    Atan = functions::atan: f64::atan, complex::atan;
    Sinh = functions::sinh: f64::sinh, |z| complex::turned(z, complex::sin);
    Cosh = functions::cosh: f64::cosh, complex::cosh;
    Tanh = functions::tanh: f64::tanh, |z| complex::turned(z, complex::tan);
    Asinh = functions::asinh: real::asinh, |z| complex::turned(z, complex::asin);
    Acosh = functions::acosh: real::acosh, complex::acosh;
    Atanh = functions::atanh: real::atanh, |z| complex::turned(z, complex::atan);
    Abs = functions::abs: f64::abs, |z| z.norm().into();
    Csgn = functions::csgn: real::sign, complex::csgn;
    Conjugate = functions::conjugate: |x| x, |z| z.conj();
    RealPart = functions::real_part: |x| x, |z| z.re.into();
    ImagPart = functions::imag_part: |x| 0.0 * x, |z| z.im.into();
    Sign = math::sign: real::sign, complex::unit;
    Floor = math::floor: f64::floor, |z| Complex64::new(z.re.floor(), z.im.floor());
    Ceil = math::ceil: f64::ceil, |z| Complex64::new(z.re.ceil(), z.im.ceil());
    Erf = math::erf: libm::erf, |z| complex::special(Unary::Erf, z);
    Erfc = math::erfc: libm::erfc, |z| complex::special(Unary::Erfc, z);
    Not: |condition| -condition, |condition| -condition;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Binary {
    Pow,
    Atan2,
    Min,
    Max,
    /// Gives a [condition](logic).
    Compare(Relation),
    And,
    Or,
}

impl Binary {
    /// The symbolic function, if there is one.
    pub fn function(self) -> Option<Function> {
        match self {
            Self::Atan2 => Some(functions::atan2::FUNCTION),
            Self::Min => Some(math::min::FUNCTION),
            Self::Max => Some(math::max::FUNCTION),
            _ => None,
        }
    }

    #[inline]
    pub fn real(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Pow => real::pow(a, b),
            Self::Atan2 => real::angle(a, b),
            Self::Min | Self::And => real::min(a, b),
            Self::Max | Self::Or => real::max(a, b),
            Self::Compare(relation) => logic::compare(relation, a, b),
        }
    }

    pub fn complex(self, a: Complex64, b: Complex64) -> Complex64 {
        match self {
            Self::Pow => complex::pow(a, b),
            Self::Atan2 => complex::atan2(a, b),
            Self::Compare(relation) => logic::compare_complex(relation, a, b).into(),
            _ if complex::is_real(a) && complex::is_real(b) => self.real(a.re, b.re).into(),
            _ => complex::NAN,
        }
    }
}
