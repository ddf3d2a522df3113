//! The special functions that no standard library has. Generated source holds their code, which is
//! the text of `kernel/special/portable.rs`, translated word by word.

use super::Language;
use crate::codegen::graph::Callee;
use crate::compact::Gather;
use crate::{Call, Ex, Function, math};

const TEXT: &str = include_str!("../../kernel/special/portable.rs");

/// What the name of a routine starts with in generated source.
const PREFIX: &str = "ginac_";

/// The call of a routine, as far as its constant arguments.
fn opening(function: Function) -> Option<&'static str> {
    let openings = [
        (math::erfi::FUNCTION, "erfi("),
        (math::Ei::FUNCTION, "ei("),
        (math::li::FUNCTION, "li("),
        (math::Si::FUNCTION, "si("),
        (math::Ci::FUNCTION, "ci("),
        (math::Shi::FUNCTION, "shi("),
        (math::Chi::FUNCTION, "chi("),
        (math::FresnelC::FUNCTION, "fresnel(0.0, "),
        (math::FresnelS::FUNCTION, "fresnel(1.0, "),
        (<math::LambertW as Call<1>>::FUNCTION, "lambert_w(0.0, "),
        (<math::LambertW as Call<2>>::FUNCTION, "lambert_w("),
        (math::BesselJ::FUNCTION, "bessel(0.0, "),
        (math::BesselY::FUNCTION, "bessel(1.0, "),
        (math::BesselI::FUNCTION, "bessel_i("),
        (math::BesselK::FUNCTION, "bessel_k("),
        (math::AiryAi::FUNCTION, "airy(0.0, 0.0, "),
        (math::AiryAiPrime::FUNCTION, "airy(0.0, 1.0, "),
        (math::AiryBi::FUNCTION, "airy(1.0, 0.0, "),
        (math::AiryBiPrime::FUNCTION, "airy(1.0, 1.0, "),
        (math::ChebyshevT::FUNCTION, "orthogonal(0.0, "),
        (math::LegendreP::FUNCTION, "orthogonal(1.0, "),
        (math::ChebyshevU::FUNCTION, "orthogonal(2.0, "),
        (math::HermiteH::FUNCTION, "orthogonal(3.0, "),
        (math::LaguerreL::FUNCTION, "orthogonal(4.0, "),
    ];
    openings.iter().find(|(known, _)| *known == function).map(|(_, opening)| *opening)
}

/// The formula that calls the routine for `callee`. There is none for a constant order that is no
/// integer.
pub(super) fn call(callee: &Callee, language: Language) -> Option<String> {
    let function = callee.function().filter(|_| language != Language::Cln && callee.is_quick())?;
    let (opening, count) = (opening(function)?, callee.parameters.len());
    let order = callee.formula.children().next().filter(|_| count == 2);
    if order.is_some_and(|order| order.as_symbol().is_none() && !is_served(function, order)) {
        return None;
    }
    let is_narrow = language.number_type() == "f32";
    let operands = match (count, is_narrow) {
        (1, false) => "#0",
        (_, false) => "#0, #1",
        (1, true) => "f64::from(#0)",
        (_, true) => "f64::from(#0), f64::from(#1)",
    };
    let cast = if language == Language::CFloat { "(float) " } else { "" };
    Some(format!("{cast}{PREFIX}{opening}{operands}){}", if is_narrow { " as f32" } else { "" }))
}

fn is_served(function: Function, order: &Ex) -> bool {
    let least = if function.definition().is_polynomial { 0.0 } else { -1e6 };
    let order = order.as_number().filter(|order| order.is_whole()).and_then(|order| order.to_f64());
    order.is_some_and(|order| (least..=1e6).contains(&order))
}

/// The lines that define the routines which the `formulas` call, directly or not.
pub(super) fn definitions(formulas: &[&str], language: Language) -> Vec<String> {
    let mut callers: String =
        formulas.iter().filter(|text| text.contains(PREFIX)).copied().gather();
    let mut lines = Vec::new();
    if callers.is_empty() {
        return lines;
    }
    let routines: Vec<&str> = TEXT.split("fn ").skip(1).gather();
    for routine in routines.into_iter().rev() {
        let (Some((name, _)), Some((body, _))) =
            (routine.split_once('('), routine.split_once("\n}"))
        else {
            continue;
        };
        if !callers.contains(&format!("{PREFIX}{name}(")) {
            continue;
        }
        let text = translated(&format!("fn {body}\n}}"), language);
        let mut own: Vec<String> = Vec::new();
        for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
            own.push(if language.is_rust() { line.into() } else { statement_in_c(line) });
        }
        if !language.is_rust() {
            // Several generated functions may stand in one file.
            let guard = format!("{PREFIX}{name}").to_uppercase();
            own.insert(0, format!("#ifndef {guard}\n#define {guard}"));
            own.push("#endif\n".into());
        }
        lines.splice(0..0, own);
        callers += &text;
    }
    lines
}

/// Replaces the names of functions and constants.
fn translated(text: &str, language: Language) -> String {
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_' && c != ':';
    let mut out = String::new();
    for piece in text.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        let after = &piece[word.len()..];
        match (word, word.strip_prefix("f64::")) {
            ("PI", _) => out += "3.141592653589793",
            ("E", _) => out += "2.718281828459045",
            ("EULER", _) => out += "0.5772156649015329",
            ("FRAC_2_SQRT_PI", _) => out += "1.1283791670955126",
            (_, Some(name)) => out += &library_name(name, language),
            (_, None) if after == "(" && !word.is_empty() => out.extend([PREFIX, word]),
            _ => out += word,
        }
        out += after;
    }
    out
}

fn library_name(name: &str, language: Language) -> String {
    let in_c = match name {
        "ln" => "log",
        "ln_1p" => "log1p",
        "abs" => "fabs",
        "min" => "fmin",
        "max" => "fmax",
        "powf" => "pow",
        "is_nan" => "isnan",
        same => same,
    };
    let is_in_core = matches!(name, "NAN" | "INFINITY" | "is_nan");
    match language {
        Language::RustLibm | Language::RustLibmF32 if !is_in_core => format!("libm::{in_c}"),
        _ if language.is_rust() => format!("f64::{name}"),
        _ => in_c.into(),
    }
}

fn statement_in_c(line: &str) -> String {
    if let Some(header) = line.strip_prefix("fn ") {
        let header = header.replace(" -> f64", "").replace(": f64", "");
        return format!(
            "static double {}",
            header.replace('(', "(double ").replace(", ", ", double ")
        );
    }
    for keyword in ["if ", "while "] {
        if let Some((before, test)) =
            line.strip_suffix(" {").and_then(|line| line.split_once(keyword))
        {
            return format!("{before}{keyword}({test}) {{");
        }
    }
    if line.ends_with([';', '{', '}']) {
        return line.replace("let mut ", "double ").replace("let ", "const double ");
    }
    format!("    return {};", line.trim_start())
}
