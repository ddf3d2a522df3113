//! The parallel form of Risch's algorithm.
//!
//! By Liouville's theorem, an elementary integral is an element of the integrand's [field](Tower)
//! plus logarithms. The denominator and the arguments of the logarithms are read off the integrand,
//! the degrees of the numerator are guessed, and its coefficients solve a linear system. Arctangents,
//! exponential integrals and error functions join the logarithms. Failure proves nothing.
//!
//! **Reference.** M. Bronstein, "Symbolic Integration I", 2nd ed., 2005, chapter 10.

use super::linear_system::Span;
use super::tower::Tower;
use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::search::{Found, Search, attempt};
use crate::analysis::integration::tools::constants::{apparent_sign, arc, root};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::analysis::integration::tools::groups::groups;
use crate::analysis::integration::tools::kernels::{argument_of, depends, size};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::math::{Ei, erf, erfi};
use crate::{Result, try_expr};

/// The most unknown coefficients.
const MOST_UNKNOWNS: usize = 700;
const LARGEST_INTEGRAND: usize = 400;
/// The operations of a linear system that take as long as one step of the search.
const WORK_PER_STEP: usize = 600;

/// A term of the integral outside the field, with its derivative in it.
struct Extension {
    value: Ex,
    derivative: Ex,
}

/// The irreducible factors of a polynomial that are not constant.
fn factors(polynomial: &Ex, tower: &Tower) -> Result<Vec<(Ex, i64)>> {
    let factored = polynomial.factor_over_atoms()?;
    let varies = |base: &Ex| tower.0.iter().any(|generator| depends(base, generator.symbol));
    let factors = factored.split_coefficient().0.factors().filter(|factor| varies(factor.0));
    Ok(factors.map(|(base, n)| (base.clone(), n.to_i64().unwrap_or(1))).gather())
}

/// The logarithm of `p`, and the arctangents of `p` as a quadratic in one generator.
#[rustfmt::skip::macros(try_expr)]
fn logarithms(p: &Ex, tower: &Tower, found: &mut Vec<Extension>) -> Result<()> {
    let value = tower.restore(p)?;
    found.push(Extension {
        value: try_expr!(log(value))?,
        derivative: tower.derivative(p)?.over(p)?,
    });
    for generator in &tower.0 {
        let q = Dense::of(p, generator.symbol)?;
        let [c, b, a] = [0, 1, 2].map(|degree| q.coefficient(degree));
        let gap = try_expr!(4*a*c - b^2)?;
        if q.degree() != 2 {
            continue;
        }
        let halves = factors(&gap, tower)?.into_iter().map(|(base, n)| base.try_pow(n / 2));
        let scale = Ex::try_product(halves.gather::<Result<Vec<_>>>()?)?;
        let (d, z) = (
            try_expr!(gap/scale^2)?.normal()?,
            q.derivative()?.to_ex(generator.symbol)?.over(&scale)?,
        );
        if tower.0.iter().all(|generator| !depends(&d, generator.symbol)) {
            let derivative = tower.derivative(&z)?.over(&try_expr!(z^2 + d)?)?;
            found.push(Extension { value: arc(&tower.restore(&z)?, &d)?, derivative });
            break;
        }
    }
    Ok(())
}

/// `Ei(g + k)` and `erf(sqrt(-g))` for each product `exp(g)` in `f`, and `Ei` of logarithms.
#[rustfmt::skip::macros(try_expr)]
fn special_functions(f: &Ex, tower: &Tower, poles: &[(Ex, i64)], x: Symbol) -> Result<Vec<Ex>> {
    let mut exponents = Vec::new();
    for group in groups(f, x)? {
        let g: Ex = group.key.factors().filter_map(|factor| argument_of("exp", factor.0)).sum();
        exponents.extend((!exponents.contains(&g)).then_some(g));
    }
    let mut values = Vec::new();
    for g in exponents.iter().take(4) {
        let Some(inner) = tower.express(g)? else { continue };
        for (p, _) in poles {
            // Look for constants `m` and `k` for which `p` divides `g + m*l + k`.
            let Some(generator) =
                tower.0.iter().rev().find(|generator| depends(p, generator.symbol))
            else {
                continue;
            };
            let (above, below) = Dense::fraction(&inner, generator.symbol)?;
            let modulus = Dense::of(p, generator.symbol)?;
            let rest = attempt(above.div_mod(&below, &modulus).map(Some))?
                .filter(|rest| rest.degree() == 0);
            let k = rest
                .map(|rest| rest.leading())
                .filter(|k| tower.0.iter().all(|own| !depends(k, own.symbol)));
            values.extend(k.filter(|_| !g.is_zero()).map(|k| try_expr!(Ei(g - k))).transpose()?);
        }
        let halves = factors(&inner, tower)?.into_iter().map(|(base, n)| base.try_pow(n / 2));
        let w = Ex::try_product(halves.gather::<Result<Vec<_>>>()?)?;
        let (c, w) = (reduced(try_expr!(inner/w^2)?)?, tower.restore(&w)?);
        if !g.is_zero() && tower.0.iter().all(|own| !depends(&c, own.symbol)) {
            let sign = if apparent_sign(&c) > 0 { 1 } else { -1 };
            let z = root(&c.try_mul(sign)?, 2)?.times(&w)?;
            let call = if sign > 0 { try_expr!(erfi(z))? } else { try_expr!(erf(z))? };
            values.push(try_expr!(sqrt(Pi)*call)?);
        }
    }
    for generator in &tower.0 {
        if argument_of("log", &generator.value).is_some()
            && poles.iter().any(|pole| pole.0 == generator.symbol.into())
        {
            for m in [1, 2, 3, -1] {
                values.push(try_expr!(Ei(m*#(&generator.value)))?);
            }
        }
    }
    Ok(values)
}

fn extensions(f: &Ex, tower: &Tower, poles: &[(Ex, i64)], x: Symbol) -> Result<Vec<Extension>> {
    let (mut found, mut arguments) =
        (Vec::new(), Vec::from_iter(poles.iter().map(|pole| pole.0.clone())));
    for generator in &tower.0 {
        for (p, _) in factors(&generator.derivative.denom()?, tower)? {
            arguments.extend((!arguments.contains(&p)).then_some(p));
        }
    }
    arguments.iter().try_for_each(|p| logarithms(p, tower, &mut found))?;
    for value in attempt(special_functions(f, tower, poles, x).map(Some))?.unwrap_or_default() {
        // The constant `exp(k)` is divided out, so that the weights need not hold it.
        let derivative = tower.express(&opened(&value.diff(x)?, x)?)?;
        found.extend(derivative.map(|derivative| Extension { value, derivative }));
    }
    Ok(found)
}

/// The monomials that the numerator over `denom` may have, by ascending degrees.
#[rustfmt::skip::macros(try_expr)]
fn monomials(
    tower: &Tower,
    (above, below): (&Ex, &Ex),
    denom: &Ex,
    slack: i64,
) -> Result<Option<Vec<Ex>>> {
    let mut all = vec![Ex::ONE];
    for generator in &tower.0 {
        let v = generator.symbol;
        let excess = (above.degree(v)? - below.degree(v)?).max(0);
        let is_exponential = generator.is_special() && generator.power.is_none();
        let mut bound = denom.degree(v)? + excess + if is_exponential { 0 } else { 1 + slack };
        let cosine = tower.0.iter().find(|other| {
            other.power.as_ref().is_some_and(|power| !other.is_special() && depends(&power.1, v))
        });
        if let Some(c) = cosine.map(|cosine| cosine.symbol) {
            bound += denom.degree(c)? + (above.degree(c)? - below.degree(c)?).max(0) - slack;
        }
        let bound = generator.power.as_ref().map_or(bound, |power| power.0 - 1);
        if all.len().saturating_mul(bound as usize + 1) > MOST_UNKNOWNS {
            return Ok(None);
        }
        all = (0..=bound)
            .flat_map(|k| all.iter().map(move |monomial| try_expr!(monomial*v^k)))
            .gather::<Result<_>>()?;
    }
    Ok(Some(all))
}

/// Finds the combination of `monomials/denom` and `extensions` whose derivative is `f`.
fn solve(
    f: &Ex,
    tower: &Tower,
    (denom, monomials): (&Ex, &[Ex]),
    extensions: &[Extension],
    span: &mut Span,
) -> Found {
    let mut fractions = vec![f.clone(), tower.derivative(denom)?.over(&denom.try_pow(2)?)?];
    for generator in &tower.0 {
        fractions.push(generator.derivative.over(denom)?);
    }
    fractions.extend(extensions.iter().map(|extension| extension.derivative.clone()));
    let mut common: Vec<(Ex, i64)> = Vec::new();
    for fraction in &fractions {
        for (p, n) in factors(&fraction.denom()?, tower)? {
            match common.iter_mut().find(|known| known.0 == p) {
                Some(known) => known.1 = known.1.max(n),
                None => common.push((p, n)),
            }
        }
    }
    let common =
        Ex::try_product(common.iter().map(|(p, n)| p.try_pow(*n)).gather::<Result<Vec<_>>>()?)?;
    let cleared =
        fractions.iter().map(|fraction| tower.reduce(&fraction.times(&common)?.normal()?));
    let cleared = cleared.gather::<Result<Vec<_>>>()?;
    let (speeds, outer) = cleared[2..].split_at(tower.0.len());
    if cleared.iter().map(size).sum::<usize>() * monomials.len() > 400_000 {
        return Ok(None);
    }
    for (number, monomial) in monomials.iter().enumerate() {
        let mut image = monomial.times(&cleared[1])?.try_mul(-1)?;
        for (generator, speed) in tower.0.iter().zip(speeds) {
            image = image.try_add(monomial.diff(generator.symbol)?.times(speed)?)?;
        }
        span.insert(number, &tower.reduce(&image)?)?;
    }
    for (number, image) in outer.iter().enumerate() {
        span.insert(monomials.len() + number, image)?;
    }
    let Some(weights) = span.solve(&cleared[0])? else { return Ok(None) };
    let (mut numer, mut rest) = (Ex::ZERO, Ex::ZERO);
    for (number, weight) in weights {
        match monomials.get(number) {
            Some(monomial) => numer = numer.try_add(monomial.times(&weight)?)?,
            None => {
                rest = rest.try_add(extensions[number - monomials.len()].value.times(&weight)?)?
            }
        }
    }
    tower.restore(&numer.over(denom)?.normal()?)?.try_add(rest).map(Some)
}

impl Search {
    pub(in super::super) fn parallel_risch(&mut self, f: &Ex, x: Symbol) -> Found {
        if size(f) > LARGEST_INTEGRAND {
            return Ok(None);
        }
        let Some(tower) = Tower::around(f, x, self)?.filter(|tower| tower.0.len() > 1) else {
            return Ok(None);
        };
        let Some(g) = tower.express(f)? else { return Ok(None) };
        let (above, below) = g.numer_denom()?;
        let poles = factors(&below, &tower)?;
        let extensions = extensions(f, &tower, &poles, x)?;
        // Differentiation raises the order of a pole by one, unless the pole divides its derivative
        // or, as `1 + cos(x)` does, shares a factor with it. The second round allows for that.
        for slack in [0, 1] {
            let mut denom = Ex::ONE;
            for (p, n) in &poles {
                let is_special = tower
                    .0
                    .iter()
                    .any(|generator| generator.is_special() && *p == generator.symbol.into());
                denom = denom.times(&p.try_pow(if is_special { *n } else { n - 1 + slack })?)?;
            }
            let Some(monomials) = monomials(&tower, (&above, &below), &denom, slack)? else {
                break;
            };
            if !self.spend(2 + monomials.len() / 16) {
                break;
            }
            let mut span = Span::new(tower.0.iter().map(|generator| generator.symbol).gather());
            let found = solve(&g, &tower, (&denom, &monomials), &extensions, &mut span);
            if matches!(found, Ok(Some(_)))
                || !self.spend(span.work() / WORK_PER_STEP)
                || found.is_err()
            {
                return found;
            }
        }
        Ok(None)
    }
}
