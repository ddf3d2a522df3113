//! Functions of a large argument, as exact formulas in `exp`, `log` and functions of a small one.
//!
//! The error functions, the exponential integrals and the functions of Bessel and Airy share one such
//! function, [`tail`]. Which formula holds depends on the direction of the argument.
//!
//! **Reference.** NIST Digital Library of Mathematical Functions, 6.12, 7.12, 8.11, 9.7, 10.17 and 10.40.

use super::not_found;
use super::scale::Scale;
use crate::analysis::series::stirling::{STIRLING_REMAINDER, builtin_name, stirling};
use crate::expr::{Arity, Definition, Ex, Function, Info, SeriesContext, Symbol};
use crate::math::{Ei, hypergeometric};
use crate::{Result, try_expr};

static TAIL: Definition = Definition {
    series: Some(series_of_tail),
    derivative: Some(derivative_of_tail),
    ..Definition::new("divergent_tail", Arity::Exactly(3), module_path!())
};

/// Tells whether `ex` is a call of one of the two functions that only these formulas have.
pub(super) fn is_inner(ex: &Ex) -> bool {
    [&TAIL, &STIRLING_REMAINDER]
        .into_iter()
        .any(|own| ex.as_call(Function::from_definition(own)).is_some())
}

/// The Borel sum of `(a)_k*(b)_k*u^k/k!` over all `k`. Near the positive axis, where there are two, it is
/// their mean, so that it is real for real arguments.
#[rustfmt::skip::macros(try_expr)]
fn tail(a: &Ex, b: &Ex, u: &Ex) -> Result<Ex> {
    /// A series that ends is written out up to this degree.
    const LONGEST: i64 = 32;
    let degree = [a, b].iter().filter_map(|c| c.as_i64()).find(|n| (-LONGEST..=0).contains(n));
    let Some(degree) = degree else {
        return Ok(Function::from_definition(&TAIL).hold(&[a.clone(), b.clone(), u.clone()]));
    };
    (0..-degree).rev().try_fold(Ex::ONE, |rest, k| try_expr!(1 + (a + k)*(b + k)*u*rest/(k + 1)))
}

#[rustfmt::skip::macros(try_expr)]
fn series_of_tail(arguments: &[Ex], at: SeriesContext<'_>) -> Result<Option<Ex>> {
    let ([a, b, u], mut term) = ([0, 1, 2].map(|k| &arguments[k]), Ex::ONE);
    let coefficient = |k: u32| {
        if k > 0 {
            term = try_expr!(term*(a + k - 1)*(b + k - 1)/k)?.expand()?;
        }
        Ok(term.clone())
    };
    at.compose(u, coefficient).map(Some)
}

/// For `a = 1` the derivative is written with the function itself, which lets it cancel.
#[rustfmt::skip::macros(try_expr)]
fn derivative_of_tail(arguments: &[Ex], _: usize) -> Result<Option<Ex>> {
    let [a, b, u] = [0, 1, 2].map(|k| &arguments[k]);
    if a.is_one() {
        return try_expr!(((1 - b*u)*#(tail(a, b, u)?) - 1)/u^2).map(Some);
    }
    try_expr!(a*b*#(tail(&a.try_add(1)?, &b.try_add(1)?, u)?)).map(Some)
}

/// `z^(1 - a)*gamma_upper(a, z)` off the negative axis. On it, the mean of the two sides.
#[rustfmt::skip::macros(try_expr)]
fn upper(a: &Ex, z: &Ex) -> Result<Ex> {
    try_expr!(exp(-z)*#(tail(&Ex::ONE, &Ex::ONE.minus(a)?, &try_expr!(-1/z)?)?))
}

/// `gamma_upper(0, z)`, in the sense of [`upper`].
fn exponential_integral(z: &Ex) -> Result<Ex> {
    upper(&Ex::ZERO, z)?.over(z)
}

/// The solution of Bessel's equation of order `n` that is about `exp(z)`, without its factor `1/sqrt(z)`.
#[rustfmt::skip::macros(try_expr)]
fn hankel(n: &Ex, z: &Ex) -> Result<Ex> {
    try_expr!(exp(z)*#(tail(&try_expr!(1/2 + n)?, &try_expr!(1/2 - n)?, &try_expr!(1/(2*z))?)?))
}

/// The combination of two of those that is about `cos(z - lag)`.
#[rustfmt::skip::macros(try_expr)]
fn standing_wave(n: &Ex, z: &Ex, lag: &Ex) -> Result<Ex> {
    let (forth, back) = (hankel(n, &try_expr!(I*z)?)?, hankel(n, &try_expr!(-I*z)?)?);
    try_expr!(((cos(lag) - I*sin(lag))*forth + (cos(lag) + I*sin(lag))*back)/2)
}

/// The functions of Bessel, for a `z` near the positive axis.
#[rustfmt::skip::macros(try_expr)]
fn bessel(name: &str, n: &Ex, z: &Ex) -> Result<Ex> {
    let falling = hankel(n, &try_expr!(-z)?)?;
    let wave = match name {
        "BesselJ" => standing_wave(n, z, &try_expr!((2*n + 1)*Pi/4)?),
        "BesselY" => standing_wave(n, z, &try_expr!((2*n + 3)*Pi/4)?),
        "BesselI" => try_expr!((#(hankel(n, z)?) - sin(n*Pi)*falling)/2),
        _ => try_expr!(Pi*falling/2),
    };
    try_expr!(sqrt(2)*#(wave?)/(sqrt(Pi)*sqrt(z)))
}

/// The functions whose series at 0 have a power `z^a`, which [`Ex::puiseux_series`] has only for a fraction.
#[rustfmt::skip::macros(try_expr)]
fn at_zero(name: &str, a: &Ex, z: &Ex) -> Result<Option<Ex>> {
    let (none, below) = (Ex::list([a; 0]), Ex::list([a.try_add(1)?]));
    match name {
        "BesselJ" | "BesselI" => {
            let sign = if name == "BesselJ" { -1 } else { 1 };
            try_expr!(2^(-a)*z^a*hypergeometric(none, below, sign*z^2/4)/tgamma(a + 1))
        }
        "gamma_upper" => try_expr!(tgamma(a) - z^a*hypergeometric(#(Ex::list([a])), below, -z)/a),
        _ => return Ok(None),
    }
    .map(Some)
}

/// The functions of Airy, at `sign*z` for a `z` near the positive axis.
#[rustfmt::skip::macros(try_expr)]
fn airy(is_first: bool, sign: i32, z: &Ex) -> Result<Ex> {
    let (n, y) = (try_expr!(1/3)?, try_expr!(2*z^(3/2)/3)?);
    let wave = match (sign > 0, is_first) {
        (true, true) => hankel(&n, &try_expr!(-y)?)?.try_div(2),
        (true, false) => hankel(&n, &y),
        (false, true) => standing_wave(&n, &y, &try_expr!(Pi/4)?),
        (false, false) => standing_wave(&n, &y, &try_expr!(-Pi/4)?),
    };
    try_expr!(#(wave?)/(sqrt(Pi)*z^(1/4)))
}

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// A formula for a call whose last argument is unbounded, or at a zero that has no Puiseux series.
    pub fn at_infinity(&mut self, function: Function, arguments: &[Ex]) -> Result<Option<Ex>> {
        let name = builtin_name(function);
        let Some((z, others)) = arguments.split_last() else { return Ok(None) };
        if name.is_empty() || z.is_container() || others.iter().any(|other| self.varies(other)) {
            return Ok(None);
        }
        let limit = self.bounded_part(z)?;
        match (name, others, limit) {
            ("li", [], _) => {
                return try_expr!(Ei(log(z))).map(Some);
            }
            ("LambertW", [k], Some(c)) if c.is_zero() && k.as_i64() == Some(-1) => {
                return self.lambert(-1, z).map(Some);
            }
            (_, [a], Some(c)) if c.is_zero() && !a.info(Info::Rational) => {
                return at_zero(name, a, z);
            }
            (_, _, Some(_)) => return Ok(None),
            _ => {}
        }
        let c = self.nonzero_lead(z)?.coefficient;
        if let Some(formula) = stirling(function, arguments)? {
            return match self.is_off_cut(&c)? {
                true => Ok(Some(formula)),
                false if name == "tgamma" && self.sign(&c)?.is_some() => {
                    try_expr!(Pi/(sin(Pi*z)*tgamma(1 - z))).map(Some)
                }
                false => Err(self.unknown_sign(&c)),
            };
        }
        match (name, others) {
            ("tan", []) => try_expr!(sin(z)/cos(z)),
            ("sinh", []) => try_expr!((exp(z) - exp(-z))/2),
            ("cosh", []) => try_expr!((exp(z) + exp(-z))/2),
            ("tanh", []) => try_expr!(1 - 2/(1 + exp(2*z))),
            ("erf", []) => self.erf(z, &c),
            ("erfc", []) => try_expr!(1 - #(self.erf(z, &c)?)),
            ("erfi", []) => try_expr!(-I*#(self.erf(&try_expr!(I*z)?, &try_expr!(I*c)?)?)),
            ("FresnelC" | "FresnelS", []) => {
                let (turn, y) = (try_expr!((1 + I)*sqrt(Pi)/2)?, try_expr!((1 - I)*sqrt(Pi)/2)?);
                let a = self.erf(&turn.times(z)?, &turn.times(&c)?)?;
                let b = self.erf(&y.times(z)?, &y.times(&c)?)?;
                let sign = if name == "FresnelS" { 1 } else { -1 };
                try_expr!((1 + sign*I)*(a - sign*I*b)/4)
            }
            ("Ei", []) => {
                let side = match self.sign(&c)? {
                    Some(1) => Ex::ZERO,
                    None if !self.is_off_cut(&c)? => return Err(self.unknown_sign(&c)),
                    _ => self.sign_of_real_part(&try_expr!(-I*z)?)?,
                };
                try_expr!(I*Pi*side - #(exponential_integral(&try_expr!(-z)?)?))
            }
            ("gamma_upper", [a]) if self.is_off_cut(&c)? => try_expr!(z^(a - 1)*#(upper(a, z)?)),
            ("Si" | "Ci" | "Shi" | "Chi", []) => self.integral_of_wave(name, z, &c),
            ("BesselJ" | "BesselY" | "BesselI" | "BesselK", [n]) => match self.known_sign(&c)? {
                1 => bessel(name, n, z),
                _ if n.as_i64().is_some() && matches!(name, "BesselJ" | "BesselI") => {
                    try_expr!((-1)^n*#(bessel(name, n, &try_expr!(-z)?)?))
                }
                _ => Err(not_found()),
            },
            ("AiryAi" | "AiryBi", []) => {
                let sign = self.known_sign(&c)?;
                airy(name == "AiryAi", sign, &try_expr!(sign*z)?)
            }
            ("AiryAiPrime" | "AiryBiPrime", []) => {
                let (sign, y) = (self.known_sign(&c)?, Symbol::unique("y"));
                let slope = airy(name == "AiryAiPrime", sign, &y.into())?.diff(y)?;
                slope.subs(y, try_expr!(sign*z)?)?.try_mul(sign)
            }
            ("zeta", []) if self.known_sign(&c)? > 0 && self.is_real(z)? => {
                // The terms from the seventh on are soon less than twice the first of them.
                let rest = try_expr!(7^(-z)*#(self.bounded_between(1, 2, None)))?;
                (1..7).try_fold(rest, |sum, k| try_expr!(sum + k^(-z)))
            }
            ("LambertW", []) => self.lambert(0, z),
            _ => return Ok(None),
        }
        .map(Some)
    }

    /// The sign of the real part of `c`.
    fn half_plane(&mut self, c: &Ex) -> Result<i32> {
        let real = if self.oscillates(c) { c.clone() } else { self.parts_of_constant(c)?.0 };
        self.known_sign(&real)
    }

    /// `c` is the leading coefficient of `z`.
    fn erf(&mut self, z: &Ex, c: &Ex) -> Result<Ex> {
        let upper = upper(&try_expr!(1/2)?, &try_expr!(z^2)?)?;
        try_expr!(#(self.half_plane(c)?) - upper/(sqrt(Pi)*z))
    }

    /// The sine and cosine integrals, circular and hyperbolic.
    fn integral_of_wave(&mut self, name: &str, z: &Ex, c: &Ex) -> Result<Ex> {
        let is_circular = matches!(name, "Si" | "Ci");
        let is_turned =
            if is_circular { self.half_plane(c)? == 0 } else { self.sign(c)?.is_none() };
        if is_turned {
            // The circular formulas fail on the imaginary axis, and the hyperbolic ones off the real one.
            let (y, c) = (try_expr!(I*z)?, try_expr!(I*c)?);
            if self.half_plane(&c)? == 0 {
                return Err(not_found());
            }
            return match name {
                "Si" | "Shi" => try_expr!(-I*#(self.integral_of_wave(if is_circular { "Shi" } else { "Si" }, &y, &c)?)),
                _ => try_expr!(log(z) - log(y) + #(self.integral_of_wave(if is_circular { "Chi" } else { "Ci" }, &y, &c)?)),
            };
        }
        let sign = self.half_plane(c)?;
        let y = if is_circular { try_expr!(I*z)? } else { z.clone() };
        let (a, b) = (exponential_integral(&y)?, exponential_integral(&try_expr!(-y)?)?);
        match name {
            "Si" => try_expr!(sign*Pi/2 + (a - b)/(2*I)),
            "Shi" => try_expr!((a - b)/2),
            _ => try_expr!(log(z) - log(sign*z) - (a + b)/2),
        }
    }

    /// Lambert's W where it is real and large: branch 0 at infinity, and branch -1 at 0. With `l = log(abs(z))`,
    /// each round of `W = l - log(abs(W))` divides the error by `l`.
    fn lambert(&mut self, branch: i32, z: &Ex) -> Result<Ex> {
        const ROUNDS: i32 = 5;
        let sign = 2 * branch + 1;
        let c = self.nonzero_lead(z)?.coefficient;
        if self.known_sign(&c)? != sign || !self.is_real(z)? {
            return Err(not_found());
        }
        let start = try_expr!(log(sign*z))?;
        let value = (0..ROUNDS).try_fold(start.clone(), |w, _| try_expr!(start - log(sign*w)))?;
        try_expr!(value + log(sign*start)/start^ROUNDS*#(self.bounded_between(-2, 2, None)))
    }
}
