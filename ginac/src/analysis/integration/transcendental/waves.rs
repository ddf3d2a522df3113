//! Polynomials in sines and cosines, times rational functions and exponentials.
//!
//! Products of waves become sums of single ones. Integration by parts then lowers the degree and
//! the poles of the factor of each, and leaves sine and cosine integrals or Fresnel's.

use super::ratios::by_exponentials;
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::{Quotient, product_of};
use crate::analysis::integration::rational::splitting::residues;
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::constants::{apparent_sign, root};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::analysis::integration::tools::groups::{Group, gathered, groups};
use crate::analysis::integration::tools::kernels::{
    argument_of, depends, is_rational, kernels, slope, split_factors,
};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::math::{Chi, Ci, FresnelC, FresnelS, Shi, Si};
use crate::{Number, Result, budget, try_expr};

/// The sine or the cosine of an angle.
#[derive(Clone)]
struct Wave {
    family: Family,
    is_sine: bool,
    angle: Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Wave {
    fn of(ex: &Ex) -> Option<Self> {
        let ratio = Trig::of(ex).filter(Trig::is_basic)?;
        Some(Self {
            family: ratio.family,
            is_sine: ratio.powers[1] == 1,
            angle: ratio.angle.clone(),
        })
    }

    fn to_ex(&self) -> Result<Ex> {
        if self.is_sine { self.family.sine(&self.angle) } else { self.family.cosine(&self.angle) }
    }

    /// The derivative by the angle, as a sign and a wave.
    fn derivative(&self) -> (i64, Self) {
        (
            if self.is_sine { 1 } else { -self.family.sign() },
            Self { is_sine: !self.is_sine, ..self.clone() },
        )
    }

    /// This wave at `shift + u`, with `sine` and `cosine` for the functions of `u`.
    fn shifted(&self, shift: &Ex, sine: &Ex, cosine: &Ex) -> Result<Ex> {
        let sign = if shift.split_content()?.0.is_negative() { -1 } else { 1 };
        let (shift, e) = (shift.try_mul(sign)?, self.family.sign());
        let (s, c) = (self.family.sine(&shift)?.try_mul(sign)?, self.family.cosine(&shift)?);
        if self.is_sine { try_expr!(s*cosine + c*sine) } else { try_expr!(c*cosine - e*s*sine) }
    }
}

/// The integral of `p*exp(a*x)*wave`, without the exponential.
#[rustfmt::skip::macros(try_expr)]
fn times_polynomial(p: &Dense, a: &Ex, wave: &Wave, b: &Ex, x: Symbol) -> Result<Ex> {
    let ((sign, other), e) = (wave.derivative(), wave.family.sign());
    let norm = reduced(try_expr!(a^2 + e*b^2)?)?;
    let (mut own, mut cross, mut p) = (Ex::ONE, Ex::ZERO, p.clone());
    let mut sums = [Dense::default(), Dense::default()];
    while !p.is_zero() {
        // One more integral of `own*wave + cross*other`; the sign of integration by parts is in `p`.
        (own, cross) = (
            reduced(try_expr!((a*own + e*sign*b*cross)/norm)?)?,
            reduced(try_expr!((a*cross - sign*b*own)/norm)?)?,
        );
        sums = [sums[0].add(&p.scale(&own)?)?, sums[1].add(&p.scale(&cross)?)?];
        p = p.derivative()?.scale(&(-1).into())?;
    }
    sums[0].to_ex(x)?.times(&wave.to_ex()?)?.try_add(sums[1].to_ex(x)?.times(&other.to_ex()?)?)
}

/// The integral of `r*wave`, where `b` is the slope of the angle.
#[rustfmt::skip::macros(try_expr)]
fn times_rational(r: &Ex, wave: &Wave, b: &Ex, x: Symbol) -> Found {
    let (mut r, mut wave, mut terms) = (r.clone(), wave.clone(), Vec::new());
    while !r.is_zero() {
        let mut quotient = Quotient::of(&r, x)?;
        let (whole, rest) = quotient.numer.div_rem(&product_of(&quotient.poles)?)?;
        terms.push(times_polynomial(&whole, &Ex::ZERO, &wave, b, x)?);
        quotient.numer = rest;
        let (s, simple) = Weight::one().reduce(quotient, x)?;
        let Some(poles) = residues(&simple.simple_fractions()?.1, x)? else { return Ok(None) };
        for (residue, pole) in poles {
            let u = try_expr!(b*(x - pole))?;
            let (sine, cosine) = match wave.family {
                Family::Circular => (try_expr!(Si(u))?, try_expr!(Ci(u))?),
                Family::Hyperbolic => (try_expr!(Shi(u))?, try_expr!(Chi(u))?),
            };
            terms.push(
                wave.shifted(&wave.angle.subs(x, pole)?.expand()?, &sine, &cosine)?
                    .times(&residue)?,
            );
        }
        terms.push(s.times(&wave.to_ex()?)?);
        let (sign, next) = wave.derivative();
        (r, wave) = (try_expr!(-sign*b*s)?, next);
    }
    Ok(Some(terms.iter().sum()))
}

/// The integral of `p*wave`, where the angle is quadratic.
#[rustfmt::skip::macros(try_expr)]
fn with_quadratic_angle(p: &Dense, wave: &Wave, x: Symbol) -> Result<Ex> {
    let angle = Dense::of(&wave.angle, x)?;
    let (centre, sign) =
        (angle.centre()?, if apparent_sign(&angle.leading()) < 0 { -1 } else { 1 });
    let scale = root(&angle.leading().try_mul(2 * sign)?, 2)?.over(&try_expr!(sqrt(Pi))?)?;
    let u = try_expr!(scale*(x - centre))?;
    let (sine, cosine) = (try_expr!(sign*FresnelS(u))?, try_expr!(FresnelC(u))?);
    let (shift, speed) = (reduced(angle.at(&centre)?)?, angle.derivative()?);
    let (mut p, mut wave, mut terms) = (p.clone(), wave.clone(), Vec::new());
    while !p.is_zero() {
        let ((q, rest), (sign, next)) = (p.div_rem(&speed)?, wave.derivative());
        terms.push(wave.shifted(&shift, &sine, &cosine)?.times(&rest.leading())?.over(&scale)?);
        terms.push(q.to_ex(x)?.times(&next.to_ex()?)?.try_mul(-sign)?);
        (p, wave) = (q.derivative()?.scale(&sign.into())?, next);
    }
    Ok(terms.iter().sum())
}

impl Search {
    pub(in super::super) fn waves(&mut self, f: &Ex, x: Symbol) -> Found {
        let kernels = kernels(f, x);
        let waves: Vec<_> = kernels.iter().filter_map(Wave::of).gather();
        let exponentials =
            kernels.iter().filter(|kernel| argument_of("exp", kernel).is_some()).count();
        if waves.is_empty()
            || waves.len() + exponentials < kernels.len()
            || waves.iter().any(|wave| !is_rational(&wave.angle, x))
        {
            return Ok(None);
        }
        let is_divisor = |(base, n): (&Ex, &Number)| n.is_negative() && !is_rational(base, x);
        if groups(f, x)?.iter().any(|group| group.key.factors().any(is_divisor)) {
            return Ok(None);
        }
        let hyperbolic = waves.iter().filter(|wave| wave.family == Family::Hyperbolic).count();
        if hyperbolic > 0 && hyperbolic < kernels.len() {
            return self.find(&by_exponentials(f, x, &[Family::Hyperbolic])?, x);
        }
        let mut terms = Vec::new();
        for Group { key, coefficient } in groups(f, x)? {
            let (rest, product) = split_factors(&key, &|base, _| Wave::of(base).is_some())?;
            terms.push(product.trig_reduce()?.times(&rest)?.times(&coefficient)?);
        }
        let mut integral = Vec::new();
        for group in groups(&terms.iter().sum(), x)? {
            budget::poll()?;
            let Some(part) = self.single_wave(&group, x)? else { return Ok(None) };
            integral.push(part);
        }
        Ok(Some(integral.iter().sum()))
    }

    fn single_wave(&mut self, group: &Group, x: Symbol) -> Found {
        let (growth, wave) = split_factors(&group.key, &|base, _| Wave::of(base).is_some())?;
        let Some(wave) = Wave::of(&wave) else { return self.find(&opened(&group.to_ex()?, x)?, x) };
        let (r, a) = (group.coefficient.normal()?, growth.diff(x)?.over(&growth)?.normal()?);
        let is_polynomial = r.is_polynomial(x);
        match slope(&wave.angle, x)? {
            Some(b) if is_polynomial && !depends(&a, x) => {
                times_polynomial(&Dense::of(&r, x)?, &a, &wave, &b, x)?.times(&growth).map(Some)
            }
            Some(b) if a.is_zero() => times_rational(&r, &wave, &b, x),
            None if is_polynomial
                && a.is_zero()
                && wave.family == Family::Circular
                && wave.angle.is_polynomial(x)
                && wave.angle.degree(x)? == 2 =>
            {
                with_quadratic_angle(&Dense::of(&r, x)?, &wave, x).map(Some)
            }
            // Integration by parts lowers a multiple pole.
            None if a.is_zero()
                && wave.angle.is_polynomial(x)
                && r.numer()?.degree(x)? < r.denom()?.degree(x)? =>
            {
                let (s, simple) = Weight::one().reduce(Quotient::of(&r, x)?, x)?;
                let own = wave.to_ex()?;
                let rest = simple.to_ex(x)?.times(&own)?.try_sub(s.times(&own.diff(x)?)?)?;
                let rest = self.find(&gathered(&rest, x)?, x)?;
                rest.map(|rest| rest.try_add(s.times(&own)?)?.times(&growth)).transpose()
            }
            _ => self.find(&group.to_ex()?, x),
        }
    }
}
