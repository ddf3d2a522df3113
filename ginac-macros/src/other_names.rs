//! What other systems call the built-in functions, so that an error can lead to the right name.
//!
//! A macro cannot tell whether the program has declared its own `gamma`, so it refuses no name.
//! Instead, rustc is shown an item that has the name as a `#[doc(alias)]`. If the name does not
//! resolve, rustc suggests that item. The parser gets the same table.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::builtin::FUNCTIONS;

/// Each name that is used elsewhere, in lower case, and the name of that function here.
#[rustfmt::skip]
const RENAMED: &[(&str, &str)] = &[
    ("ln", "log"), ("gamma", "tgamma"), ("loggamma", "lgamma"), ("gammaln", "lgamma"),
    ("digamma", "psi"), ("polygamma", "psi"), ("polylog", "Li"), ("choose", "binomial"),
    ("arcsin", "asin"), ("arccos", "acos"), ("arctan", "atan"), ("arctan2", "atan2"),
    ("arcsec", "asec"), ("arccsc", "acsc"), ("arccot", "acot"),
    ("arcsinh", "asinh"), ("arccosh", "acosh"), ("arctanh", "atanh"),
    ("arsinh", "asinh"), ("arcosh", "acosh"), ("artanh", "atanh"),
    ("arcsech", "asech"), ("arccsch", "acsch"), ("arccoth", "acoth"),
    ("tg", "tan"), ("cosec", "csc"), ("re", "real_part"), ("real", "real_part"),
    ("im", "imag_part"), ("imag", "imag_part"), ("conj", "conjugate"), ("fabs", "abs"),
    ("heaviside", "step"), ("sgn", "sign"), ("signum", "sign"), ("ceiling", "ceil"),
    ("productlog", "LambertW"), ("lambertw", "LambertW"), ("uppergamma", "gamma_upper"),
    ("hyper", "hypergeometric"), ("legendre", "LegendreP"), ("hermite", "HermiteH"),
    ("laguerre", "LaguerreL"), ("besselj", "BesselJ"), ("bessely", "BesselY"),
    ("besseli", "BesselI"), ("besselk", "BesselK"), ("airyai", "AiryAi"), ("airybi", "AiryBi"),
];

/// Functions that do not exist here, and the formula to write for each.
const FORMULAS: &[(&str, &str)] = &[
    ("pow", "x^y"),
    ("powi", "x^n"),
    ("powf", "x^y"),
    ("cbrt", "sign(x)*abs(x)^(1/3)"),
    ("recip", "1/x"),
    ("hypot", "sqrt(x^2 + y^2)"),
    ("clamp", "min(max(x, low), high)"),
    ("round", "sign(x)*floor(abs(x) + 1/2)"),
    ("trunc", "sign(x)*floor(abs(x))"),
    ("exp2", "2^x"),
    ("log2", "log(x)/log(2)"),
    ("log10", "log(x)/log(10)"),
];

/// The built-in function that `name` stands for elsewhere, in any mix of upper and lower case.
pub fn function_meant(name: &str) -> Option<&'static str> {
    names().find(|(other, _)| other.eq_ignore_ascii_case(name)).map(|(_, right)| right)
}

/// The formula to write in place of a call of `name`.
pub fn formula_meant(name: &str) -> Option<&'static str> {
    FORMULAS.iter().find(|(other, _)| *other == name).map(|(_, formula)| *formula)
}

/// Names of one letter are left out: `g(x)` is no misspelling of `G(a, y)`.
fn names() -> impl Iterator<Item = (&'static str, &'static str)> {
    let own = FUNCTIONS.iter().filter(|name| name.len() > 1).map(|name| (*name, *name));
    RENAMED.iter().copied().chain(own)
}

/// `name` in the cases that people write: `arcsin`, `Arcsin`, `ArcSin` and `ARCSIN`.
fn spellings(name: &str) -> [String; 4] {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let prefix = ["arc", "log", "poly", "product"].into_iter().find(|prefix| {
        name.strip_prefix(prefix).is_some_and(|second_word| !second_word.is_empty())
    });
    let (first, second) = name.split_at(prefix.map_or(0, str::len));
    let camel_case = prefix.map(|_| capitalised(first)).unwrap_or_default() + &capitalised(second);
    [name.to_lowercase(), capitalised(name), camel_case, name.to_uppercase()]
}

/// An item for each right name, with the others as its aliases, and the table for the parser.
pub fn items() -> TokenStream {
    let mut right_names: Vec<_> = names().map(|(_, right)| right).collect();
    right_names.sort_unstable();
    right_names.dedup();
    let items = right_names.into_iter().map(|right| {
        let others = names().filter(|(_, own)| *own == right);
        let mut aliases: Vec<_> = others.flat_map(|(other, _)| spellings(other)).collect();
        aliases.retain(|alias| alias != right);
        aliases.sort_unstable();
        aliases.dedup();
        let right = format_ident!("{right}");
        quote!(#[doc(alias(#(#aliases),*))] pub struct #right {})
    });
    let advice = RENAMED.iter().chain(FORMULAS).map(|(other, right)| quote!((#other, #right)));
    quote! {
        #(#items)*
        #[doc(alias("pi", "PI", "π"))]
        pub struct Pi {}
        pub(crate) const ADVICE: &[(&str, &str)] = &[#(#advice),*];
    }
}
