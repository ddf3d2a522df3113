//! The languages, and how each spells numbers and functions.

use std::fmt;

use super::dialect::Piece;
use super::names::check_function;
use crate::codegen::graph::{Binary, Callee, Literal, Unary};
use crate::codegen::optimise::Calls;
use crate::functions::{lgamma, tgamma};
use crate::{Error, Number, Result};

/// The digits of a constant in CLN that is not a number, such as `Pi`.
const CLN_DIGITS: u32 = 40;

/// A language for source code, with the type of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Rust with `f64`.
    Rust,
    /// Rust with `f32`.
    RustF32,
    /// C99 with `double`: GiNaC's `csrc_double`.
    C,
    /// C99 with `float`: GiNaC's `csrc_float`.
    CFloat,
    /// C++ with the complex numbers of the CLN library: GiNaC's `csrc_cl_N`. Exact numbers stay
    /// exact, and other constants have 40 digits.
    Cln,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rust | Self::RustF32 => "Rust",
            Self::C | Self::CFloat => "C",
            Self::Cln => "C++ with CLN",
        })
    }
}

/// How a function is written.
pub(super) enum Spelling {
    /// A call of this name.
    Call(String),
    /// A call whose result is converted to the type of numbers.
    Converted(Box<Spelling>),
    /// Text in which `#0` and `#1` are the arguments, for real numbers only. It binds as a
    /// product if it has a `*`, and as a call otherwise.
    Formula(String),
    /// The user's own.
    Given(Vec<Piece>),
}

impl Language {
    pub(super) fn is_rust(self) -> bool {
        matches!(self, Self::Rust | Self::RustF32)
    }

    pub(super) fn number_type(self) -> &'static str {
        match self {
            Self::Rust => "f64",
            Self::RustF32 => "f32",
            Self::C => "double",
            Self::CFloat => "float",
            Self::Cln => "cln::cl_N",
        }
    }

    pub(super) fn literal(self, literal: &Literal) -> Result<String> {
        Ok(match self {
            Self::Cln => cln_number(&match literal.exact.as_number() {
                Some(number) => number.clone(),
                None => literal.exact.to_number(CLN_DIGITS)?,
            }),
            Self::C | Self::CFloat if !literal.is_real() => {
                let (re, im) = (self.real(literal.value.re + 0.0), self.real(literal.value.im));
                format!("std::complex<{}>({re}, {im})", self.number_type())
            }
            _ => self.real(literal.real()?),
        })
    }

    /// The shortest text that reads back as `value`.
    fn real(self, value: f64) -> String {
        let is_single = matches!(self, Self::RustF32 | Self::CFloat);
        let digits = if is_single { format!("{:?}", value as f32) } else { format!("{value:?}") };
        match (digits.strip_suffix("inf"), self) {
            (Some(sign), Self::C | Self::CFloat) => format!("{sign}INFINITY"),
            (Some(sign), _) => format!("{sign}{}::INFINITY", self.number_type()),
            (None, Self::CFloat) => digits + "f",
            (None, _) => digits,
        }
    }

    /// The full name of a function of the standard library.
    fn path(self, name: &str) -> String {
        match self {
            Self::Rust | Self::RustF32 => format!("{}::{name}", self.number_type()),
            Self::C => name.to_owned(),
            Self::CFloat => format!("{name}f"),
            Self::Cln => format!("cln::{name}"),
        }
    }

    fn call(self, name: &str) -> Result<Spelling> {
        Ok(Spelling::Call(self.path(name)))
    }

    fn lacks<T>(self, function: impl fmt::Display) -> Result<T> {
        Err(Error::invalid_argument(format!("{self} has no counterpart of {function}")))
    }

    pub(super) fn unary(self, function: Unary) -> Result<Spelling> {
        let (is_cln, is_rust) = (self == Self::Cln, self.is_rust());
        let formula = |text: String| Ok(Spelling::Formula(text));
        // A `cl_R` would select the real overloads of the functions around it.
        let converted = |name: &str| Ok(Spelling::Converted(Box::new(self.call(name)?)));
        let (zero, one) = (self.real(0.0), self.real(1.0));
        self.call(match function {
            Unary::Sqrt => "sqrt",
            Unary::Exp => "exp",
            Unary::Log if is_rust => "ln",
            Unary::Log => "log",
            Unary::Sin => "sin",
            Unary::Cos => "cos",
            Unary::Tan => "tan",
            Unary::Asin => "asin",
            Unary::Acos => "acos",
            Unary::Atan => "atan",
            Unary::Sinh => "sinh",
            Unary::Cosh => "cosh",
            Unary::Tanh => "tanh",
            Unary::Asinh => "asinh",
            // Rust's own `acosh` loses digits near 1.
            Unary::Acosh if is_rust => {
                let (asinh, sqrt) = (self.path("asinh"), self.path("sqrt"));
                return formula(format!("2.0 * {asinh}({sqrt}(0.5 * (#0 - 1.0)))"));
            }
            Unary::Acosh => "acosh",
            // Rust's own `atanh` loses digits near -1.
            Unary::Atanh if is_rust => {
                let [copysign, atanh, abs] = ["copysign", "atanh", "abs"].map(|f| self.path(f));
                return formula(format!("{copysign}({atanh}({abs}(#0)), #0)"));
            }
            Unary::Atanh => "atanh",
            Unary::Abs if is_cln => return converted("abs"),
            Unary::Abs if is_rust => "abs",
            Unary::Abs => "fabs",
            Unary::Conjugate if is_cln => "conjugate",
            Unary::RealPart if is_cln => return converted("realpart"),
            Unary::ImagPart if is_cln => return converted("imagpart"),
            Unary::Conjugate | Unary::RealPart => return formula("#0".into()),
            Unary::ImagPart => return formula(format!("{zero} * #0")),
            Unary::Csgn if is_cln => return self.lacks("csgn or step"),
            Unary::Csgn if is_rust => {
                let (signum, from) = (self.path("signum"), self.path("from"));
                return formula(format!("{signum}(#0) * {from}(#0 != 0.0)"));
            }
            Unary::Csgn => return formula(format!("(#0 > 0 ? {one} : #0 < 0 ? -{one} : #0)")),
        })
    }

    pub(super) fn binary(self, function: Binary) -> Result<Spelling> {
        match (function, self) {
            (Binary::Pow, Self::Cln) => self.call("expt"),
            (Binary::Pow, _) => self.call(if self.is_rust() { "powf" } else { "pow" }),
            (Binary::Atan2, Self::Cln) => self.lacks("atan2"),
            // Adding zero makes a negative zero positive.
            (Binary::Atan2, _) => {
                let (atan2, zero) = (self.path("atan2"), self.real(0.0));
                Ok(Spelling::Formula(format!("{atan2}(#0 + {zero}, #1 + {zero})")))
            }
        }
    }

    pub(super) fn callee(self, callee: &Callee, calls: Calls) -> Result<Spelling> {
        let is_c = matches!(self, Self::C | Self::CFloat);
        let has_list = callee.formula.children().any(|argument| argument.as_list().is_some());
        match callee.function() {
            Some(function) if is_c && function == tgamma::FUNCTION => self.call("tgamma"),
            // Left of zero C gives the real part of a value that is not real.
            Some(function) if is_c && function == lgamma::FUNCTION => {
                Ok(Spelling::Formula(format!("(#0 < 0 ? NAN : {}(#0))", self.path("lgamma"))))
            }
            Some(function) if calls == Calls::Named && !has_list => {
                check_function(function.name(), self)?;
                Ok(Spelling::Call(function.name().into()))
            }
            Some(function) => self.lacks(function),
            None => self.lacks(callee.formula.brief()),
        }
    }
}

fn cln_number(number: &Number) -> String {
    if !number.is_real() {
        return format!(
            "cln::complex({}, {})",
            cln_number(&number.real_part()),
            cln_number(&number.imag_part())
        );
    }
    match number.digits() {
        Some(digits) => format!("cln::cl_F(\"{number}_{digits}\")"),
        None if number.is_integer() => format!("cln::cl_I(\"{number}\")"),
        None => format!("cln::cl_RA(\"{number}\")"),
    }
}
