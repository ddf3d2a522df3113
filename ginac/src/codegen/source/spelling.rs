//! How each language writes functions, conditions and choices.
//!
//! A condition is a `bool` where its operands cannot be NaN. Elsewhere it is an integer with the
//! [three values](crate::codegen::graph::logic) that the evaluator has.

use super::Language;
use super::dialect::Piece;
use super::names::check_function;
use crate::codegen::graph::{Binary, Callee, Unary};
use crate::codegen::optimise::Calls;
use crate::compact::Gather;
use crate::functions::{lgamma, tgamma};
use crate::{Error, Relation, Result};

/// How tightly a piece of source holds together, from the loosest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    /// A choice, a cast, or a conjunction or disjunction.
    Loose,
    Comparison,
    Sum,
    Product,
    Atom,
}

/// How an operation is written.
pub(super) enum Spelling {
    /// A call of this name.
    Call(String),
    /// Text in which `#0`, `#1` and `#2` are the operands. It is for real numbers only, unless the
    /// language is CLN.
    Formula { text: String, binding: Binding },
    /// The user's own.
    Given(Vec<Piece>),
}

/// The function that generated Rust defines for `erf` and `erfc`.
pub(super) const ERROR_FUNCTION: &str = "erf_and_erfc";

/// The lines of its definition.
pub(super) fn error_function_in_rust() -> impl Iterator<Item = String> {
    let lines = include_str!("error_function.rs").lines().take_while(|line| *line != "#[test]");
    let code = lines.filter(|line| !line.is_empty() && !line.trim_start().starts_with("//"));
    code.map(String::from)
}

fn formula(binding: Binding, text: impl Into<String>) -> Result<Spelling> {
    Ok(Spelling::Formula { text: text.into(), binding })
}

/// A number of CLN as a real one. The conversion throws if it is not.
fn cln_real(operand: &str) -> String {
    format!("As(cln::cl_R)({operand})")
}

impl Language {
    /// The full name of a function that has this name in C.
    fn path(self, name: &str) -> String {
        let in_rust = || match name {
            "log" => "ln",
            "fabs" => "abs",
            "pow" => "powf",
            same => same,
        };
        match self {
            Self::Rust | Self::RustF32 => format!("{}::{}", self.number_type(), in_rust()),
            Self::RustLibm => format!("libm::{name}"),
            Self::RustLibmF32 => format!("libm::{name}f"),
            Self::C => name.to_owned(),
            Self::CFloat => format!("{name}f"),
            Self::Cln => format!("cln::{name}"),
        }
    }

    fn call(self, name: &str) -> Result<Spelling> {
        Ok(Spelling::Call(self.path(name)))
    }

    fn lacks<T>(self, function: impl std::fmt::Display) -> Result<T> {
        Err(Error::invalid_argument(format!("{self} has no counterpart of {function}")))
    }

    fn nan(self) -> String {
        if self.is_rust() { format!("{}::NAN", self.number_type()) } else { "NAN".into() }
    }

    fn is_nan(self, operand: &str) -> String {
        if self.is_rust() {
            format!("{}::is_nan({operand})", self.number_type())
        } else {
            format!("isnan({operand})")
        }
    }

    /// The test that one of the first two operands is NaN, if one `may_be`.
    fn any_nan(self, may_be: [bool; 2]) -> Option<String> {
        let operands = ["#0", "#1"].into_iter().zip(may_be).filter(|(_, may_be)| *may_be);
        operands.map(|(operand, _)| self.is_nan(operand)).reduce(|a, b| format!("{a} || {b}"))
    }

    /// The value of the first of the `cases` whose test holds.
    fn cases(self, cases: &[(&str, &str)], otherwise: &str) -> String {
        let case = |(test, value): &(&str, &str)| {
            if self.is_rust() {
                format!("if {test} {{ {value} }} else ")
            } else {
                format!("{test} ? {value} : ")
            }
        };
        let cases: String = cases.iter().map(case).gather();
        if self.is_rust() { format!("{cases}{{ {otherwise} }}") } else { cases + otherwise }
    }

    fn choice(self, cases: &[(&str, &str)], otherwise: &str) -> Result<Spelling> {
        formula(Binding::Loose, self.cases(cases, otherwise))
    }

    /// The function whose operand `may_be_nan`, or is a condition that may be undecided.
    pub(super) fn unary(self, function: Unary, may_be_nan: bool, calls: Calls) -> Result<Spelling> {
        if self == Self::Cln {
            return self.unary_in_cln(function, calls);
        }
        let has_std = matches!(self, Self::Rust | Self::RustF32);
        let [zero, one, minus_one] = [0.0, 1.0, -1.0].map(|value| self.real(value));
        let [asinh, copysign, abs] = ["asinh", "copysign", "fabs"].map(|name| self.path(name));
        match function {
            Unary::Not => formula(Binding::Product, if may_be_nan { "-#0" } else { "!#0" }),
            Unary::Conjugate | Unary::RealPart => formula(Binding::Atom, "#0"),
            Unary::ImagPart => formula(Binding::Product, format!("{zero} * #0")),
            Unary::Csgn | Unary::Sign => {
                let (above, below) = (format!("#0 > {zero}"), format!("#0 < {zero}"));
                self.choice(&[(&above, &one), (&below, &minus_one)], "#0")
            }
            // Rust's own `asinh` overflows for the largest arguments.
            Unary::Asinh if has_std => {
                let (log, log_of_two) = (self.path("log"), self.real(std::f64::consts::LN_2));
                let large = format!("{copysign}({log}({abs}(#0)) + {log_of_two}, #0)");
                self.choice(&[(&format!("{abs}(#0) < 1e9"), &format!("{asinh}(#0)"))], &large)
            }
            // Rust's own `acosh` loses digits near 1, and overflows too. That of `libm` gives a
            // number for some negative arguments.
            Unary::Acosh if self.is_rust() => {
                let sqrt = self.path("sqrt");
                formula(Binding::Product, format!("2.0 * {asinh}({sqrt}(0.5 * (#0 - 1.0)))"))
            }
            // Rust's own `atanh` loses digits near -1.
            Unary::Atanh if has_std => {
                let atanh = self.path("atanh");
                formula(Binding::Atom, format!("{copysign}({atanh}({abs}(#0)), #0)"))
            }
            Unary::Erf | Unary::Erfc if has_std => {
                let part = usize::from(function == Unary::Erfc);
                if self == Self::Rust {
                    formula(Binding::Atom, format!("{ERROR_FUNCTION}(#0)[{part}]"))
                } else {
                    formula(
                        Binding::Loose,
                        format!("{ERROR_FUNCTION}(f64::from(#0))[{part}] as f32"),
                    )
                }
            }
            Unary::Abs => self.call("fabs"),
            _ => self.call(function.function().map_or("sqrt", |function| function.name())),
        }
    }

    fn unary_in_cln(self, function: Unary, calls: Calls) -> Result<Spelling> {
        // A `cl_R` would select the real overloads of the functions around it.
        let converted = |name: &str| formula(Binding::Atom, format!("cln::cl_N(cln::{name}(#0))"));
        let name = function.function().map_or("sqrt", |function| function.name());
        match function {
            Unary::Not => formula(Binding::Product, "!#0"),
            Unary::Abs => converted("abs"),
            Unary::RealPart => converted("realpart"),
            Unary::ImagPart => converted("imagpart"),
            Unary::Floor | Unary::Ceil => {
                let round = if function == Unary::Floor { "cln::floor1" } else { "cln::ceiling1" };
                let parts = format!("{round}(cln::realpart(#0)), {round}(cln::imagpart(#0))");
                formula(Binding::Atom, format!("cln::complex({parts})"))
            }
            Unary::Sign => self.call("signum"),
            Unary::Csgn => self.lacks("csgn or step"),
            Unary::Erf | Unary::Erfc if calls == Calls::Named => Ok(Spelling::Call(name.into())),
            Unary::Erf | Unary::Erfc => self.lacks(name),
            _ => self.call(name),
        }
    }

    /// The function whose operands `may_be_nan` where that matters, or may be undecided.
    pub(super) fn binary(self, function: Binary, may_be_nan: [bool; 2]) -> Result<Spelling> {
        let any_nan = self.any_nan(may_be_nan);
        match (function, any_nan) {
            (Binary::And, None) => formula(Binding::Loose, "#0 && #1"),
            (Binary::Or, None) => formula(Binding::Loose, "#0 || #1"),
            _ if self == Self::Cln => self.binary_in_cln(function),
            (Binary::And | Binary::Or, _) => self.three_valued(function == Binary::And, may_be_nan),
            (Binary::Compare(relation), None) => {
                formula(Binding::Comparison, format!("#0 {relation} #1"))
            }
            (Binary::Compare(relation), Some(any_nan)) => {
                self.choice(&[(&any_nan, "0"), (&format!("#0 {relation} #1"), "1")], "-1")
            }
            // The libraries' own pass over a NaN.
            (Binary::Min | Binary::Max, _) => {
                let sign = if function == Binary::Min { '<' } else { '>' };
                let or_nan = self.any_nan([may_be_nan[0], false]).map(|test| format!(" || {test}"));
                self.choice(&[(&format!("#0 {sign} #1{}", or_nan.unwrap_or_default()), "#0")], "#1")
            }
            (Binary::Pow, None) => self.call("pow"),
            // The libraries' own gives 1 for `NaN^0` and `1^NaN`.
            (Binary::Pow, Some(any_nan)) => {
                self.choice(&[(&any_nan, &self.nan())], &format!("{}(#0, #1)", self.path("pow")))
            }
            // Adding zero makes a negative zero positive.
            (Binary::Atan2, _) => {
                let (atan2, zero) = (self.path("atan2"), self.real(0.0));
                formula(Binding::Atom, format!("{atan2}(#0 + {zero}, #1 + {zero})"))
            }
        }
    }

    fn binary_in_cln(self, function: Binary) -> Result<Spelling> {
        let (a, b) = (cln_real("#0"), cln_real("#1"));
        match function {
            Binary::Compare(relation @ (Relation::Equal | Relation::NotEqual)) => {
                formula(Binding::Comparison, format!("#0 {relation} #1"))
            }
            Binary::Compare(relation) => {
                formula(Binding::Comparison, format!("{a} {relation} {b}"))
            }
            Binary::Min => formula(Binding::Atom, format!("cln::cl_N(cln::min({a}, {b}))")),
            Binary::Max => formula(Binding::Atom, format!("cln::cl_N(cln::max({a}, {b}))")),
            Binary::Pow => self.call("expt"),
            _ => self.lacks("atan2"),
        }
    }

    /// The least or the greatest of two conditions, of which one may be a `bool`.
    fn three_valued(self, is_least: bool, may_be_undecided: [bool; 2]) -> Result<Spelling> {
        let [a, b] = [0, 1].map(|index| {
            let operand = format!("#{index}");
            match self.cases(&[(&operand, "1")], "-1") {
                _ if may_be_undecided[index] => operand,
                converted if self.is_rust() => converted,
                converted => format!("({converted})"),
            }
        });
        let (name, sign) = if is_least { ("min", '<') } else { ("max", '>') };
        if self.is_rust() {
            return formula(Binding::Atom, format!("i32::{name}({a}, {b})"));
        }
        self.choice(&[(&format!("{a} {sign} {b}"), &a)], &b)
    }

    pub(super) fn select(self, may_be_undecided: bool) -> Result<Spelling> {
        match self {
            Self::Cln => self.choice(&[("#0", "cln::cl_N(#1)")], "cln::cl_N(#2)"),
            _ if may_be_undecided => {
                self.choice(&[("#0 > 0", "#1"), ("#0 < 0", "#2")], &self.nan())
            }
            _ => self.choice(&[("#0", "#1")], "#2"),
        }
    }

    pub(super) fn callee(self, callee: &Callee, calls: Calls) -> Result<Spelling> {
        let has_gamma = !matches!(self, Self::Rust | Self::RustF32 | Self::Cln);
        let has_list = callee.formula.children().any(|argument| argument.as_list().is_some());
        // An expression of C has no place for a definition.
        if (self.is_rust() || calls != Calls::Named)
            && let Some(text) = super::routines::call(callee, self)
        {
            let is_cast = !matches!(self.number_type(), "f64" | "double");
            return formula(if is_cast { Binding::Loose } else { Binding::Atom }, text);
        }
        match callee.function() {
            Some(function) if has_gamma && function == tgamma::FUNCTION => self.call("tgamma"),
            // Left of zero C gives the real part of a value that is not real.
            Some(function) if has_gamma && function == lgamma::FUNCTION => {
                let is_left = format!("#0 < {}", self.real(0.0));
                self.choice(&[(&is_left, &self.nan())], &format!("{}(#0)", self.path("lgamma")))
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

/// The binding that an operand needs between these texts of a formula.
pub(super) fn binding_between(before: &str, after: &str) -> Binding {
    let (before, after) = (before.trim_end(), after.trim_start());
    let opens =
        before.is_empty() || before.ends_with(['(', ',', '{', '?', ':']) || before.ends_with("if");
    let closes = after.is_empty() || after.starts_with([')', ',', '}', '{', '?', ':']);
    let is_beside = |signs: &[char]| before.ends_with(signs) || after.starts_with(signs);
    if before.is_empty() && after.is_empty() {
        Binding::Atom
    } else if opens && closes {
        Binding::Loose
    } else if is_beside(&['&', '|']) && !is_beside(&['<', '>']) {
        Binding::Comparison
    } else if is_beside(&['<', '>', '=']) || after.starts_with("!=") {
        Binding::Sum
    } else {
        Binding::Atom
    }
}
