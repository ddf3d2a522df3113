//! A rational function times exponentials and constant powers of rational functions.
//!
//! [Hermite's reduction](super::super::rational::hermite) solves Risch's differential equation for
//! these. A remainder has no elementary integral, but may be a combination of the derivatives of
//! exponential integrals, error functions or incomplete gamma functions.

use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::{Quotient, factors_of};
use crate::analysis::integration::rational::splitting::residues;
use crate::analysis::integration::search::{Found, Search, attempt};
use crate::analysis::integration::tools::constants::{apparent_sign, root};
use crate::analysis::integration::tools::dense::Dense;
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, depends, is_rational, slope, split_constant, split_rational,
};
use crate::expr::{Domain, Ex, Symbol};
use crate::math::{Ei, erf, erfi, gamma_upper};
use crate::{Number, try_expr};

/// The weight `exp(exponent)*powers`, where each power is a base and its exponent.
struct Parts {
    exponent: Ex,
    powers: Vec<(Ex, Ex)>,
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    pub(in super::super) fn hyperexponential(&mut self, f: &Ex, x: Symbol) -> Found {
        let (r, h) = split_rational(f, x)?;
        let mut parts = Parts { exponent: Ex::ZERO, powers: Vec::new() };
        for (base, n) in h.factors() {
            match (argument_of("exp", base), as_power(base)) {
                (Some(u), _) if n.is_one() && is_rational(u, x) => {
                    parts.exponent = parts.exponent.try_add(u)?
                }
                _ if is_rational(base, x) => parts.powers.push((base.clone(), n.into())),
                (_, Some((b, e))) if n.is_integer() && is_rational(b, x) && !depends(&e, x) => {
                    parts.powers.push((b.clone(), e.scale(n)?));
                }
                _ => return Ok(None),
            }
        }
        if parts.exponent.is_zero()
            && parts.powers.iter().all(|power| power.1.info(crate::Info::Rational))
        {
            return Ok(None);
        }
        let mut ratio = parts.exponent.diff(x)?;
        for (base, e) in &parts.powers {
            ratio = ratio.try_add(base.diff(x)?.times(e)?.over(base)?)?;
        }
        let (s, rest) =
            Weight::with_logarithmic_derivative(&ratio, x)?.reduce(Quotient::of(&r, x)?, x)?;
        let special = match rest.numer.is_zero() {
            true => Some(Ex::ZERO),
            false => match exponential_integrals(&rest, &parts, x)? {
                None => self.incomplete_gammas(&rest.to_ex(x)?, &parts, x)?,
                found => found,
            },
        };
        special.map(|special| s.times(&h)?.try_add(special)).transpose()
    }

    /// Powers of `v = x - centre`, times `exp(k + c*v^n)`.
    fn incomplete_gammas(&mut self, r: &Ex, parts: &Parts, x: Symbol) -> Found {
        let (above, below) = Dense::fraction(&parts.exponent, x)?;
        let centre = match &parts.powers[..] {
            _ if !depends(&parts.exponent, x) => return Ok(None),
            [(base, _)] if slope(base, x)?.is_some() => Dense::of(base, x)?.centre()?,
            [] if below.degree() > 0 => below.centre()?,
            [] => above.centre()?,
            [(base, _), ..] => {
                factors_of(base, x)?.1.first().map_or(Ok(Ex::ZERO), |factor| factor.0.centre())?
            }
        };
        let (t, v) = (self.fresh(Domain::Complex), Ex::from(x).try_sub(&centre)?);
        let centred = |ex: &Ex| ex.subs(x, centre.try_add(t)?)?.normal();
        // `h` is a power of `v`, whose exponent is its logarithmic derivative times `v`.
        let (mut h, mut order) = (Ex::ONE, Ex::ZERO);
        for (base, e) in &parts.powers {
            h = h.times(&base.raised_to(e)?)?;
            order = order.try_add(base.diff(x)?.times(e)?.times(&v)?.over(base)?)?.normal()?;
        }
        let (c, power) = split_constant(&centred(&parts.exponent.diff(x)?.times(&v)?)?, t)?;
        let n = power.diff(t)?.try_mul(t)?.over(&power)?.normal()?;
        let Some(n) = n.as_i64().filter(|_| !depends(&order, x)) else { return Ok(None) };
        let c = c.try_div(n)?;
        let z = try_expr!(-c*v^n)?;
        let k = parts.exponent.try_add(&z)?.normal()?;
        let mut integral = Ex::ZERO;
        for (monomial, coefficient) in centred(r)?.expand()?.terms() {
            let (constant, power) = split_constant(monomial, t)?;
            let Some(m) = power.diff(t)?.try_mul(t)?.over(&power)?.as_i64() else {
                return Ok(None);
            };
            let (mut a, mut w) = (try_expr!((order + m + 1)/n)?.expand()?, try_expr!(h*v^(m + 1))?);
            let mut weight = constant.scale(coefficient)?;
            // Integration by parts brings a whole `a` to 0 and half an odd one to 1/2.
            let is_off = |halves: &i64| {
                halves.unsigned_abs() <= 100 && (*halves < 0 || *halves > 1 && halves % 2 == 1)
            };
            while let Some(halves) = a.try_mul(2)?.as_i64().filter(is_off) {
                if halves < 0 {
                    integral = try_expr!(integral + weight*w*exp(-z)/(n*a))?;
                    (weight, w, a) = (try_expr!(-weight*c/a)?, try_expr!(w*v^n)?, a.try_add(1)?);
                } else {
                    (w, a) = (try_expr!(w/v^n)?, a.try_sub(1)?);
                    integral = try_expr!(integral + weight*w*exp(-z)/(n*c))?;
                    weight = try_expr!(-weight*a/c)?;
                }
            }
            let square =
                if a == Number::HALF.into() { try_expr!(c*v^n/w^2)?.normal()? } else { x.into() };
            let part = if a.is_zero() {
                try_expr!(w*Ei(-z)/n)?
            } else if depends(&square, x) {
                try_expr!(-w*z^(-a)*gamma_upper(a, z)/n)?
            } else if apparent_sign(&square) > 0 {
                let scale = root(&square, 2)?;
                try_expr!(sqrt(Pi)*erfi(scale*w)/(n*scale))?
            } else {
                let scale = root(&try_expr!(-square)?, 2)?;
                try_expr!(sqrt(Pi)*erf(scale*w)/(n*scale))?
            };
            integral = integral.try_add(part.times(&weight)?)?;
        }
        try_expr!(exp(k)*integral).map(Some)
    }
}

/// The terms `Ei(g + k)`, whose derivatives have simple poles where `g = -k`.
#[rustfmt::skip::macros(try_expr)]
fn exponential_integrals(r: &Quotient, parts: &Parts, x: Symbol) -> Found {
    let (g, speed) = (&parts.exponent, parts.exponent.diff(x)?);
    if !parts.powers.is_empty() {
        return Ok(None);
    }
    let term = |c: &Ex, k: &Ex| try_expr!(c*exp(-k)*Ei(#(g.try_add(k)?.normal()?)));
    if !depends(&speed, x) {
        let Some(poles) = residues(&r.simple_fractions()?.1, x)? else { return Ok(None) };
        let terms = poles.iter().map(|(c, pole)| term(c, &g.subs(x, pole)?.try_mul(-1)?.expand()?));
        return terms.sum::<crate::Result<_>>().map(Some);
    }
    let w = speed.over(&r.to_ex(x)?)?.normal()?;
    let c = speed.over(&w.diff(x)?)?.normal();
    match attempt(c.map(Some))? {
        Some(c) if !depends(&c, x) => term(&c, &try_expr!(c*w - g)?.normal()?).map(Some),
        _ => Ok(None),
    }
}
