//! The series of the gamma functions, of zeta at its pole, and of the elliptic integrals at their
//! singular points.
//!
//! All gamma functions come from one set of numbers: the derivatives of `psi`, less its pole.

use crate::functions::branches::{across_cut, is_negative};
use crate::{Error, Ex, Number, Result, SeriesContext, Symbol, try_expr};

type Rewritten = Result<Option<Ex>>;

/// The limit of the argument `z` of a `function` that has no rule for large arguments.
pub(super) fn finite_limit(function: &str, z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    at.limit(z)?.ok_or_else(|| {
        Error::invalid_argument(format!(
            "no expansion at infinity is known for {function}, whose argument {} is unbounded",
            z.brief()
        ))
    })
}

/// An argument of a gamma function, with its limit.
struct Argument<'a> {
    z: &'a Ex,
    limit: Ex,
    /// The limit is minus this natural number.
    pole: Option<Number>,
}

#[rustfmt::skip::macros(try_expr)]
impl<'a> Argument<'a> {
    fn new(z: &'a Ex, at: SeriesContext<'_>) -> Result<Option<Self>> {
        let Some(limit) = at.limit(z)? else { return Ok(None) };
        let value = limit.as_number().cloned().or_else(|| limit.to_number(20).ok());
        let nearest = (Number::HALF - value.unwrap_or(Number::ZERO).real_part()).floor();
        let is_pole = !nearest.is_negative() && limit.try_add(&nearest)?.vanishes();
        Ok(Some(Self { z, limit, pole: is_pole.then_some(nearest) }))
    }

    /// Derivative number `j` of `psi` at the limit. At a pole it is that of
    /// `psi(u - n) + 1/u = psi(1 + u) + psi(1 + n - u) - psi(1 - u)`.
    fn regular_psi(&self, j: &Ex) -> Result<Ex> {
        match &self.pole {
            Some(n) => try_expr!(psi(j, 1) + (-1)^j*(psi(j, 1 + n) - psi(j, 1))),
            None => try_expr!(psi(j, self.limit)),
        }
    }

    /// The terms of `lgamma(z)` that vanish at the point.
    fn logarithmic_tail(&self, at: SeriesContext<'_>) -> Result<Ex> {
        at.compose(self.z, |k| match k.checked_sub(1) {
            Some(j) => try_expr!(#(self.regular_psi(&j.into())?)/factorial(k)),
            None => Ok(Ex::ZERO),
        })
    }
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_tgamma(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(argument) = Argument::new(z, at)? else { return Ok(None) };
    let (factor, at) = match &argument.pole {
        Some(n) => {
            let u = z.try_add(n)?;
            (
                try_expr!((-1)^n/(factorial(n)*u))?,
                at.with_order(at.order() + at.leading_term(&u)?.0),
            )
        }
        None => (at.constant(try_expr!(tgamma(argument.limit))?), at),
    };
    try_expr!(factor*exp(#(argument.logarithmic_tail(at)?))).map(Some)
}

/// Each pole to the right of the limit adds `2*Pi*I` to the jump across the cut.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_lgamma(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(argument) = Argument::new(z, at)? else { return Ok(None) };
    let c = &argument.limit;
    let (value, singular, poles) = match &argument.pole {
        Some(n) => (try_expr!(-lgamma(n + 1) - I*Pi*n)?, try_expr!(-log(z + n))?, n.clone()),
        None if is_negative(c) => (try_expr!(lgamma(c))?, Ex::ZERO, -c.to_number(20)?.floor()),
        None => (try_expr!(lgamma(c))?, Ex::ZERO, Number::ZERO),
    };
    let beyond = try_expr!(value + 2*Pi*I*poles)?;
    let value = at.constant(across_cut(at, z, value, &beyond)?);
    try_expr!(value + singular + #(argument.logarithmic_tail(at)?)).map(Some)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_psi(m: &Ex, z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let is_natural = m.as_number().is_some_and(Number::is_nonnegative_integer);
    let Some(argument) = Argument::new(z, at)?.filter(|_| is_natural) else { return Ok(None) };
    let regular =
        at.compose(z, |k| try_expr!(#(argument.regular_psi(&m.try_add(k)?)?)/factorial(k)))?;
    match &argument.pole {
        Some(n) => try_expr!(regular - (-1)^m*factorial(m)/(z + n)^(m + 1)).map(Some),
        None => Ok(Some(regular)),
    }
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_beta(x: &Ex, y: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let sum = x.try_add(y)?;
    if sum.as_number().is_some_and(Number::is_gamma_pole) {
        return Ok(Some(Ex::ZERO));
    }
    let [a, b, c] = [x, y, &sum].map(|z| Argument::new(z, at));
    match (a?, b?, c?) {
        (Some(a), Some(b), Some(c)) if [&a, &b, &c].iter().all(|z| z.pole.is_none()) => {
            let value = at.constant(try_expr!(beta(a.limit, b.limit))?);
            let [a, b, c] = [a, b, c].map(|z| z.logarithmic_tail(at));
            try_expr!(value*exp(#(a?) + #(b?) - #(c?))).map(Some)
        }
        _ => try_expr!(tgamma(x)*tgamma(y)/tgamma(sum)).map(Some),
    }
}

/// Derivative number `m` of zeta at its pole. The functional equation gives the Stieltjes constants
/// in terms of the derivatives at 0.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_zeta(m: &Ex, s: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let order = m.as_number().and_then(Number::to_i64).filter(|m| *m >= 0 && s.as_list().is_none());
    let Some(m) = order else { return Ok(None) };
    if !at.limit(s)?.map_or(Ok(false), |c| c.try_sub(1).map(|excess| excess.vanishes()))? {
        return Ok(None);
    }
    let (u, slope) = (Symbol::unique("u"), try_expr!(zetaderiv(1, 0))?);
    let reflected = try_expr!(2*exp(-2*slope*u)*cos(Pi*u/2)*tgamma(-u)*zeta(-u))?;
    let laurent = reflected.series(u, 0, m.saturating_add(at.order()))?;
    let regular = at.compose(s, |k| {
        let coefficient = laurent.coeff(m + i64::from(k)).unwrap_or_default();
        let coefficient = coefficient.subs(&slope, try_expr!(-log(2*Pi)/2)?)?;
        try_expr!(coefficient*factorial(m + k)/factorial(k))
    })?;
    try_expr!(regular + (-1)^m*factorial(m)/(s - 1)^(m + 1)).map(Some)
}

/// The complete elliptic integral of the first or the second kind. At 0, 1 and -1 these are the
/// hypergeometric series in `k^2`, and their logarithmic companions in `1 - k^2`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_elliptic(is_first_kind: bool, k: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let c = finite_limit(if is_first_kind { "EllipticK" } else { "EllipticE" }, k, at)?;
    let weight = |m: u32| try_expr!((binomial(2*m, m)/4^m)^2);
    if c.vanishes() {
        let coefficient = |m: u32| {
            let below = if is_first_kind { 1 } else { 1 - 2 * i64::from(m) };
            try_expr!(Pi/2*#(weight(m)?)/below)
        };
        return at.compose(try_expr!(k^2)?, coefficient).map(Some);
    }
    let (w, room) = (try_expr!(1 - k^2)?, try_expr!(1 - c^2)?);
    if is_negative(&room) {
        return elliptic_on_cut(is_first_kind, (k, &c), at).map(Some);
    }
    if !room.vanishes() {
        return Ok(None);
    }
    let factor = |m: u32| {
        if is_first_kind { weight(m) } else { try_expr!(#(weight(m)?)*(2*m + 1)/(2*m + 2)) }
    };
    let offset = |m: u32| {
        let extra = if is_first_kind { Ex::ZERO } else { try_expr!(1/((2*m + 1)*(2*m + 2)))? };
        try_expr!(#(factor(m)?)*(psi(1 + m) - psi(1/2 + m) - extra))
    };
    let sum = try_expr!(#(at.compose(&w, offset)?) - log(w)/2*#(at.compose(&w, factor)?))?;
    if is_first_kind { Ok(Some(sum)) } else { try_expr!(1 + w*sum).map(Some) }
}

/// The reciprocal-modulus transformation, in which only one sign tells the sides of the cut apart.
#[rustfmt::skip::macros(try_expr)]
fn elliptic_on_cut(is_first_kind: bool, (k, c): (&Ex, &Ex), at: SeriesContext<'_>) -> Result<Ex> {
    let side = at.constant(across_cut(at, &try_expr!(1 - k^2)?, Ex::ONE, &(-1).into())?);
    let k = if is_negative(c) { try_expr!(-k)? } else { k.clone() };
    let (p, q) = (try_expr!(1/k)?, try_expr!(sqrt(1 - 1/k^2))?);
    if is_first_kind {
        try_expr!(p*(EllipticK(p) - side*I*EllipticK(q)))
    } else {
        try_expr!(k*(EllipticE(p) - q^2*EllipticK(p) + side*I*(EllipticE(q) - p^2*EllipticK(q))))
    }
}
