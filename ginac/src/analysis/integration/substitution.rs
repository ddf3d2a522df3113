//! Changes of variable `t = u(x)`, where `u` is a part of the integrand.
//!
//! The integrand is divided by `u'`, and `u` is replaced in it. If `x` remains, the equation
//! `u(x) = t` is used to [eliminate] it. No equation is solved by a root, so no branch is chosen.

use super::algebraic::radicands;
use super::presentation::opened;
use super::search::{Found, Search, attempt};
use super::tools::constants::{apparent_sign, common_unit, rational_ratio, root};
use super::tools::dense::Dense;
use super::tools::elimination::{eliminate, relation_of};
use super::tools::groups::groups;
use super::tools::kernels::{
    argument_of, as_power, as_root, builtin, depends, is_rational, kernels, map_kernels,
    nested_kernels, replace_kernels, size, slope, split_constant,
};
use super::transcendental::{is_primitive, is_trigonometric};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::sort::sort_by_key;
use crate::{Number, Result, try_expr};

/// The number of kernels, then the size.
fn complexity(f: &Ex, x: Symbol) -> (usize, usize) {
    (nested_kernels(f, x).len(), size(f))
}

/// An exponential or a power as (base, exponent); an exponential has no base.
fn as_member(kernel: &Ex) -> Option<(Option<&Ex>, Ex)> {
    let exponential = argument_of("exp", kernel).map(|exponent| (None, exponent.clone()));
    exponential.or_else(|| as_power(kernel).map(|(base, exponent)| (Some(base), exponent)))
}

/// For each family of exponentials or symbolic powers, the one of which all are whole powers.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn generators(kernels: &[Ex]) -> Result<Vec<Ex>> {
    let mut families: Vec<(Option<&Ex>, Vec<Ex>)> = Vec::new();
    'members: for (base, exponent) in
        kernels.iter().filter(|k| as_root(k).is_none()).filter_map(as_member)
    {
        for family in families.iter_mut().filter(|family| family.0 == base) {
            if rational_ratio(&exponent, &family.1[0])?.is_some() {
                family.1.push(exponent);
                continue 'members;
            }
        }
        families.push((base, vec![exponent]));
    }
    let mut found = Vec::new();
    for (base, exponents) in families {
        let Some(unit) = common_unit(&exponents)? else { continue };
        let rises = exponents.iter().any(|exponent| apparent_sign(exponent) >= 0);
        let unit = if rises && apparent_sign(&unit) < 0 { try_expr!(-unit)? } else { unit };
        found.push(base.map_or_else(|| try_expr!(exp(unit)), |base| base.raised_to(&unit))?);
    }
    Ok(found)
}

/// The `n` for which `kernel` is `generator^n`.
pub(super) fn power_of(kernel: &Ex, generator: &Ex) -> Result<Option<Number>> {
    match (as_member(kernel), as_member(generator)) {
        _ if kernel == generator => Ok(Some(Number::ONE)),
        (Some(own), Some(unit)) if own.0 == unit.0 => {
            Ok(rational_ratio(&own.1, &unit.1)?.filter(Number::is_integer))
        }
        _ => Ok(None),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn candidates(f: &Ex, x: Symbol, is_thorough: bool) -> Result<Vec<Ex>> {
    const MOST_CANDIDATES: usize = 24;
    let nested = nested_kernels(f, x);
    let mut all = generators(&nested)?;
    for (base, n) in radicands(&nested) {
        let y = try_expr!(base^(1/n))?;
        // Euler's substitutions make a conic rational.
        if is_thorough && n == 2 && base.is_polynomial(x) && base.degree(x)? == 2 {
            let q = Dense::of(&base, x)?;
            let (a, c) = (q.leading(), q.coefficient(0));
            // Under a further root, an irrational slope makes the integrand swell.
            let is_nested = radicands(&nested).iter().any(|other| !is_rational(&other.0, x));
            if is_nested && !root(&a, 2)?.info(Info::RationalFunction) {
                all.push(y);
                continue;
            } else if apparent_sign(&a) >= 0 {
                all.push(root(&a, 2)?.try_mul(x)?.try_add(y.clone())?);
            } else if apparent_sign(&c) > 0 {
                all.push(root(&c, 2)?.try_add(y.clone())?.try_div(x)?);
            }
        }
        all.push(y);
    }
    for kernel in &nested {
        all.extend(as_member(kernel).is_none().then(|| kernel.clone()));
        all.extend(kernel.children().cloned());
    }
    // Euler's variable makes a long answer where integration by parts gives a short one.
    if !is_thorough && kernels(f, x).iter().any(is_primitive) {
        all.retain(|u| !u.is_sum() || radicands(&kernels(u, x)).is_empty());
    }
    let mut distinct = Vec::new();
    for u in all {
        let is_trivial = !depends(&u, x) || u.split_coefficient().0.as_symbol().is_some();
        if !is_trivial && !distinct.contains(&u) && (is_thorough || slope(&u, x)?.is_none()) {
            distinct.push(u);
        }
    }
    distinct.truncate(MOST_CANDIDATES);
    Ok(distinct)
}

/// What is known of the argument `b` of a call whose value is `t`.
struct Inverse {
    argument: Ex,
    /// `(base, value, n)`: any power `base^e` is `value^(n*e)`.
    root: Option<(Ex, Ex, i64)>,
}

#[rustfmt::skip::macros(try_expr)]
fn inverse(name: &str, b: &Ex, t: &Ex) -> Result<Option<Inverse>> {
    let (argument, root) = match name {
        "log" => (try_expr!(exp(t))?, None),
        "asin" => (try_expr!(sin(t))?, Some((try_expr!(1 - b^2)?, try_expr!(cos(t))?, 2))),
        "acos" => (try_expr!(cos(t))?, Some((try_expr!(1 - b^2)?, try_expr!(sin(t))?, 2))),
        "atan" => (try_expr!(tan(t))?, Some((try_expr!(1 + b^2)?, try_expr!(cos(t))?, -2))),
        "acot" => (try_expr!(cos(t)/sin(t))?, None),
        "asinh" => (try_expr!(sinh(t))?, Some((try_expr!(1 + b^2)?, try_expr!(cosh(t))?, 2))),
        "atanh" => (try_expr!(tanh(t))?, Some((try_expr!(1 - b^2)?, try_expr!(cosh(t))?, -2))),
        _ => return Ok(None),
    };
    Ok(Some(Inverse { argument, root }))
}

/// Writes `f*dx` as `g*dt`. If `is_thorough`, an exponential may give way to a logarithm.
#[rustfmt::skip::macros(try_expr)]
fn transformed(f: &Ex, x: Symbol, u: &Ex, t: Symbol, is_thorough: bool) -> Found {
    let g = f.over(&opened(&u.diff(x)?, x)?)?;
    if is_rational(u, x) {
        return eliminate(&g, x, &relation_of(u, &t.into(), x)?);
    }
    // Solve `u = t` for a kernel in which it is linear.
    let (parts, own) = (groups(u, x)?, kernels(u, x));
    let Some(part) = parts.iter().find(|part| own.contains(&part.key)) else { return Ok(None) };
    let (kernel, rest) = (&part.key, u.try_sub(&part.to_ex()?)?.normal()?);
    let value = Ex::from(t).try_sub(&rest)?.over(&part.coefficient)?;
    let call = builtin(kernel)
        .filter(|call| kernel == u && call.1.len() == 1)
        .map(|call| (call.0, &call.1[0]));
    let known = call.map(|(name, b)| inverse(name, b, &value)).transpose()?.flatten();
    let plain = replace_kernels(&g, x, &mut |other| {
        power_of(other, kernel)?.map(|n| value.power(&n)).transpose()
    })?;
    // A factor such as `sqrt(1 - x^2/a^2)/sqrt(a^2 - x^2)` is constant between cuts, and may stay.
    let stray = split_constant(&plain, x)?.1;
    if stray.is_one()
        || (!depends(&stray, t)
            && !is_rational(&stray, x)
            && !depends(&stray.try_pow(2)?.expand()?.normal()?, x))
    {
        return Ok(Some(plain));
    }
    let g = replace_kernels(&plain, x, &mut |other| match (
        as_power(other),
        call,
        known.as_ref().and_then(|known| known.root.as_ref()),
    ) {
        (Some((base, e)), Some(("log", b)), _) if base == b => try_expr!(exp(e*t)).map(Some),
        (Some((base, e)), _, Some((square, root, n)))
            if base.try_sub(square)?.normal()?.is_zero() =>
        {
            root.raised_to(&e.try_mul(*n)?).map(Some)
        }
        _ => Ok(None),
    })?;
    if !depends(&g, x) {
        return Ok(Some(g));
    }
    let relation = match (as_root(kernel), call, known) {
        (Some((base, e)), ..) if is_rational(base, x) && is_rational(&value, x) => {
            let equation = Dense::of(
                &value.power(&e.denom())?.try_sub(&base.power(&e.numer())?)?.numer()?,
                x,
            )?;
            Some(equation.deflated(1, equation.terms().next().map_or(0, |term| term.0))?)
        }
        (_, Some((_, b)), Some(known)) if is_rational(b, x) => {
            Some(relation_of(b, &known.argument, x)?)
        }
        (_, Some(("exp", b)), _) if is_thorough && is_rational(b, x) => {
            Some(relation_of(b, &try_expr!(log(t))?, x)?)
        }
        _ => None,
    };
    match relation {
        Some(relation) => eliminate(&g, x, &relation),
        None => Ok(Some(g.normal()?).filter(|g| !depends(g, x))),
    }
}

/// Puts `u` in the place of `t`.
#[rustfmt::skip::macros(try_expr)]
fn restored(integral: &Ex, t: Symbol, u: &Ex) -> Result<Ex> {
    let integral = match builtin(u) {
        // Any logarithm of `t` serves, since only its derivative and its exponential were used.
        Some(("exp", [b])) => integral.subs(try_expr!(log(t))?, b)?,
        Some(("asin" | "acos" | "atan" | "acot" | "asinh" | "atanh", _)) => {
            map_kernels(integral, t, &mut |kernel| {
                is_trigonometric(kernel).then(|| kernel.trig_expand()).transpose()
            })?
        }
        _ => integral.clone(),
    };
    integral.subs(t, u)
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// `x^(k - 1)` times a function of `x^k`.
    pub(super) fn in_a_power_of_the_variable(&mut self, f: &Ex, x: Symbol) -> Found {
        let whole = f.try_mul(x)?;
        let k = stride(&whole, x);
        if k < 2 {
            return Ok(None);
        }
        let t = self.fresh(Domain::Complex);
        let g = deflated(&whole, x, k, t)?;
        self.find_and_restore(&try_expr!(g/(k*t))?, t, &try_expr!(x^k)?)
    }

    /// The substitutions that leave fewer kernels.
    pub(super) fn by_simplifying_substitution(&mut self, f: &Ex, x: Symbol) -> Found {
        self.by_substitution(f, x, false)
    }

    pub(super) fn by_any_substitution(&mut self, f: &Ex, x: Symbol) -> Found {
        self.by_substitution(f, x, true)
    }

    fn by_substitution(&mut self, f: &Ex, x: Symbol, is_thorough: bool) -> Found {
        let (t, own) = (self.fresh(Domain::Complex), complexity(f, x));
        let mut changes = Vec::new();
        for u in candidates(f, x, is_thorough)? {
            let Some(g) = attempt(transformed(f, x, &u, t, is_thorough))? else { continue };
            let new = complexity(&g, t);
            let is_linear = slope(&u, x)?.is_some();
            let is_promising = match is_thorough {
                true => new.0 <= own.0 + 2 && (!is_linear || new.1 <= own.1 + 2),
                false => new.0 < own.0,
            };
            changes.extend(is_promising.then_some((new, u, g)));
        }
        sort_by_key(&mut changes, |change| change.0);
        for (_, u, g) in changes {
            if let Some(integral) = attempt(self.find_in(&g, t))? {
                return restored(&integral, t, &u).map(Some);
            }
        }
        Ok(None)
    }
}

/// The greatest `k` for which `ex` shows `x` only in whole powers of `x^k`.
fn stride(ex: &Ex, x: Symbol) -> i64 {
    let of_factor = |(base, exponent): (&Ex, &Number)| match base.as_symbol() {
        _ if !depends(base, x) => 0,
        Some(_) => exponent.to_i64().and_then(i64::checked_abs).unwrap_or(1),
        None if base.is_sum() || base.is_product() => base.descend(|| stride(base, x)),
        None => {
            base.children().map(|child| base.descend(|| stride(child, x))).fold(0, num_integer::gcd)
        }
    };
    let mut k = 0;
    for factor in ex.terms().flat_map(|term| term.0.factors()) {
        k = if k == 1 { break } else { num_integer::gcd(k, of_factor(factor)) };
    }
    k
}

/// Replaces `x^k` by `t`.
fn deflated(ex: &Ex, x: Symbol, k: i64, t: Symbol) -> Result<Ex> {
    if !depends(ex, x) {
        return Ok(ex.clone());
    } else if !ex.is_sum() && !ex.is_product() {
        return ex.descend(|| ex.map_children(|child| deflated(child, x, k, t)));
    }
    let image = |(base, exponent): (&Ex, &Number)| match base.as_symbol() == Some(x) {
        true => Ex::from(t).power(&exponent.iquo(k)?),
        false => base.descend(|| deflated(base, x, k, t))?.power(exponent),
    };
    let term = |(monomial, coefficient): (&Ex, &Number)| {
        Ex::try_product(monomial.factors().map(image).gather::<Result<Vec<_>>>()?)?
            .scale(coefficient)
    };
    ex.terms().map(term).sum()
}
