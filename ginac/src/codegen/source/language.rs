//! The languages, and how each writes numbers.

use std::fmt;

use crate::codegen::graph::{Literal, Numbers};
use crate::{Number, Result};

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
    /// Rust with `f64` for `no_std`: the functions are those of the crate `libm`.
    RustLibm,
    /// Rust with `f32` for `no_std`: the functions are those of the crate `libm`.
    RustLibmF32,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rust | Self::RustF32 => "Rust",
            Self::RustLibm | Self::RustLibmF32 => "Rust with libm",
            Self::C | Self::CFloat => "C",
            Self::Cln => "C++ with CLN",
        })
    }
}

impl Language {
    pub(super) fn is_rust(self) -> bool {
        matches!(self, Self::Rust | Self::RustF32 | Self::RustLibm | Self::RustLibmF32)
    }

    pub(in crate::codegen) fn numbers(self) -> Numbers {
        match self {
            Self::Rust | Self::RustLibm | Self::C => Numbers::Double,
            Self::RustF32 | Self::RustLibmF32 | Self::CFloat => Numbers::Single,
            Self::Cln => Numbers::Unbounded,
        }
    }

    pub(super) fn number_type(self) -> &'static str {
        match self {
            Self::Rust | Self::RustLibm => "f64",
            Self::RustF32 | Self::RustLibmF32 => "f32",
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
                let value = literal.complex(self.numbers())?;
                let (re, im) = (self.real(value.re + 0.0), self.real(value.im));
                format!("std::complex<{}>({re}, {im})", self.number_type())
            }
            _ => self.real(literal.real(self.numbers())?),
        })
    }

    /// The shortest text that reads back as `value`, which must be in range.
    pub(super) fn real(self, value: f64) -> String {
        match self {
            Self::CFloat => format!("{:?}f", value as f32),
            Self::RustF32 | Self::RustLibmF32 => format!("{:?}", value as f32),
            _ => format!("{value:?}"),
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
