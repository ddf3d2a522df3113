//! The names that mean the same in every formula.

use proc_macro2::Ident;

/// The functions of `ginac::functions`, which need no import. The list is closed: a program may
/// have taken any other name, so a formula finds the functions of `ginac::math` in its scope.
#[rustfmt::skip]
pub const FUNCTIONS: &[&str] = &[
    "abs", "step", "csgn", "conjugate", "real_part", "imag_part", "sqrt", "exp", "log", "eta",
    "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
    "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
    "Li2", "Li3", "Li", "G", "S", "H", "zeta", "zetaderiv", "tgamma", "lgamma", "beta", "psi",
    "EllipticK", "EllipticE", "iterated_integral", "factorial", "binomial", "Order", "integral",
];

/// Each constant, and the function of the run-time support that gives it.
const CONSTANTS: &[(&str, &str)] =
    &[("Pi", "pi"), ("Euler", "euler"), ("Catalan", "catalan"), ("I", "imaginary_unit")];

pub fn is_function(name: &Ident) -> bool {
    let name = syn::ext::IdentExt::unraw(name);
    FUNCTIONS.iter().any(|known| name == known)
}

/// The function of the run-time support that gives the constant `name`, if it is one.
pub fn constant(name: &Ident) -> Option<&'static str> {
    CONSTANTS.iter().find(|(known, _)| name == known).map(|(_, function)| *function)
}
