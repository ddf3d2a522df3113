//! Euler's gamma and beta integrals and their relatives, as Mellin transforms.
//!
//! A term is read as `x^(s - 1)*g(x^n)*log(x)^k` on `(0, Infinity)` or `(0, 1)`. The transform of `g`
//! is a function of `s`, and each logarithm differentiates it. A shift, `x = -log(u)` or
//! `u = sin(x)^2` brings other ranges there.

use super::divergence;
use super::range::{Range, sign_of};
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::search::Found;
use crate::analysis::integration::tools::groups::groups;
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, builtin, depends, nested_kernels, replace_kernels, split_constant,
};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::{Extended, Result, try_expr};

/// `constant*x^power*(1 + c*x^n)^outer`, with the `logarithms` of both bases, times the `others`.
#[derive(Default)]
struct Term {
    constant: Ex,
    power: Ex,
    /// `c` and `n`.
    binomial: Option<(Ex, Ex)>,
    outer: Ex,
    /// The factors `log(constant*x^i*(1 + c*x^n)^j)`, as `(log(constant), i, j)`.
    logarithms: Vec<[Ex; 3]>,
    others: Vec<Ex>,
}

/// `ex` as `c*x^n`.
fn as_monomial(ex: &Ex, x: Symbol) -> Result<Option<(Ex, Ex)>> {
    let (c, power) = split_constant(ex, x)?;
    let mut n = Ex::ZERO;
    for (base, k) in power.factors() {
        match as_power(base) {
            _ if base.as_symbol() == Some(x) => n = n.try_add(k)?,
            Some((base, e)) if base.as_symbol() == Some(x) && !depends(&e, x) => {
                n = n.try_add(e.scale(k)?)?
            }
            _ => return Ok(None),
        }
    }
    Ok(Some((c, n)))
}

fn is_positive(c: &Ex) -> Result<bool> {
    Ok(sign_of(c)? == Some(1))
}

#[rustfmt::skip::macros(try_expr)]
impl Term {
    fn of(f: &Ex, x: Symbol) -> Result<Option<Self>> {
        let (constant, varying) = split_constant(f, x)?;
        let mut term = Self { constant, ..Self::default() };
        for (factor, k) in varying.factors() {
            let (base, e) =
                match as_power(factor).filter(|power| k.is_integer() && !depends(&power.1, x)) {
                    Some((base, e)) => (base, e.scale(k)?),
                    None => (factor, k.into()),
                };
            if let (Some(u), Some(count @ 1..=12)) = (argument_of("log", base), e.as_i64()) {
                let Some([c, i, j]) = term.read(u, x)? else { return Ok(None) };
                if !is_positive(&c)? {
                    return Ok(None);
                }
                term.logarithms
                    .extend(std::iter::repeat_n([try_expr!(log(c))?, i, j], count as usize));
            } else if let Some([c, i, j]) = term.read(base, x)? {
                if e.as_i64().is_none() && !is_positive(&c)? {
                    return Ok(None);
                }
                term.constant = term.constant.times(&c.raised_to(&e)?)?;
                (term.power, term.outer) =
                    (term.power.try_add(i.times(&e)?)?, term.outer.try_add(j.times(&e)?)?);
            } else {
                term.others.push(factor.power(k)?);
            }
        }
        Ok(Some(term))
    }

    /// Writes `base` as `c*x^i*binomial^j`. The first sum that is met sets the binomial.
    fn read(&mut self, base: &Ex, x: Symbol) -> Result<Option<[Ex; 3]>> {
        if let Some((c, n)) = as_monomial(base, x)? {
            return Ok(Some([c, n, Ex::ZERO]));
        } else if !base.is_sum() {
            let (mut c, varying) = split_constant(base, x)?;
            let (mut i, mut j) = (Ex::ZERO, Ex::ZERO);
            for (factor, k) in varying.factors() {
                let own =
                    if factor == base || !k.is_integer() { None } else { self.read(factor, x)? };
                let Some([own, m, n]) = own else { return Ok(None) };
                (c, i, j) =
                    (c.times(&own.power(k)?)?, i.try_add(m.scale(k)?)?, j.try_add(n.scale(k)?)?);
            }
            return Ok(Some([c, i, j]));
        }
        let mut parts: Vec<(Ex, Ex)> = Vec::new();
        for (monomial, coefficient) in base.expand()?.terms() {
            let Some((c, n)) = as_monomial(&monomial.scale(coefficient)?, x)? else {
                return Ok(None);
            };
            match parts.iter_mut().find(|part| part.1 == n) {
                Some(part) => part.0 = part.0.try_add(c)?,
                None => parts.push((c, n)),
            }
        }
        let [first, second] = &parts[..] else { return Ok(None) };
        let (low, high) = if is_positive(&first.1.try_sub(&second.1)?)? {
            (second, first)
        } else {
            (first, second)
        };
        let own = (high.0.over(&low.0)?.normal()?, high.1.try_sub(&low.1)?);
        let fits = is_positive(&own.1)? && *self.binomial.get_or_insert_with(|| own.clone()) == own;
        Ok(fits.then(|| [low.0.clone(), low.1.clone(), Ex::ONE]))
    }
}

/// A transform, and what must be positive for it to converge at the lower and the upper end.
struct Transform {
    value: Ex,
    conditions: [Ex; 2],
}

/// The integral of `x^(s - 1)*(1 + c*x^n)^q*others`.
#[rustfmt::skip::macros(try_expr)]
fn transform(
    term: &Term,
    (s, q): (&Ex, &Ex),
    x: Symbol,
    is_finite: bool,
) -> Result<Option<Transform>> {
    let found =
        |value: Ex, lower: Ex, upper: Ex| Ok(Some(Transform { value, conditions: [lower, upper] }));
    if let Some((c, n)) = &term.binomial {
        let z = s.over(n)?;
        return match term.others.is_empty() {
            true if is_finite && *c == Ex::from(-1) => {
                found(try_expr!(tgamma(z)*tgamma(q + 1)/(n*tgamma(z + q + 1)))?, z, q.try_add(1)?)
            }
            true if !is_finite && is_positive(c)? => found(
                try_expr!(c^(-z)*tgamma(z)*tgamma(-q - z)/(n*tgamma(-q)))?,
                z.clone(),
                try_expr!(-q - z)?,
            ),
            _ => Ok(None),
        };
    } else if is_finite {
        return if term.others.is_empty() {
            found(try_expr!(1/s)?, s.clone(), Ex::ONE)
        } else {
            Ok(None)
        };
    }
    // The other factors are functions of one power `y = x^n`.
    let others = Ex::try_product(&term.others)?;
    let Some(first) =
        nested_kernels(&others, x).into_iter().find(|kernel| builtin(kernel).is_some())
    else {
        return Ok(None);
    };
    let Some((_, n)) = first.children().next().map(|u| as_monomial(u, x)).transpose()?.flatten()
    else {
        return Ok(None);
    };
    let Some(direction @ (1 | -1)) = sign_of(&n)? else { return Ok(None) };
    let rate = |u: &Ex| {
        Ok::<_, crate::Error>(as_monomial(u, x)?.filter(|own| own.1 == n).map(|own| own.0))
    };
    let (mut decay, mut rest) = (Ex::ZERO, Vec::new());
    for factor in &term.others {
        match argument_of("exp", factor).map(rate).transpose()?.flatten() {
            Some(c) => decay = decay.try_sub(c)?,
            None => rest.push(factor),
        }
    }
    let z = s.over(&n)?;
    let decays = is_positive(&decay.real_part()?)?;
    let (value, lower, upper) = match (&rest[..], rest.first().and_then(|factor| builtin(factor))) {
        ([], _) if decays => (try_expr!(tgamma(z)*decay^(-z))?, z, Ex::ONE),
        ([_], Some((name @ ("sin" | "cos" | "erfc"), [u]))) => {
            let Some(b) = rate(u)?.filter(|b| b.info(Info::Real)) else { return Ok(None) };
            let angle = if decay.is_zero() { try_expr!(Pi/2)? } else { try_expr!(atan(b/decay))? };
            let upper = if decay.is_zero() { try_expr!(1 - z)? } else { Ex::ONE };
            let size = try_expr!(tgamma(z)*(decay^2 + b^2)^(-z/2))?;
            let is_wave = decay.is_zero() || is_positive(&decay)?;
            let k = term.power.try_add(1)?.over(&n)?.as_i64().filter(|k| *k <= 500).unwrap_or(0);
            match name {
                // A whole power of `decay + I*b` needs no angle.
                "sin" | "cos" if k > 0 && decays && is_wave && term.logarithms.is_empty() => {
                    let power = try_expr!((decay + I*b)^k)?.expand()?;
                    let part =
                        if name == "sin" { power.imag_part()? } else { power.real_part()? };
                    (try_expr!(tgamma(k)*part/(decay^2 + b^2)^k)?, z, upper)
                }
                _ if !is_positive(&b)? => return Ok(None),
                "sin" if is_wave => (try_expr!(size*sin(z*angle))?, z.try_add(1)?, upper),
                "cos" if is_wave => (try_expr!(size*cos(z*angle))?, z, upper),
                "erfc" if decay.is_zero() => {
                    (try_expr!(tgamma((z + 1)/2)*b^(-z)/(z*sqrt(Pi)))?, z, Ex::ONE)
                }
                _ => return Ok(None),
            }
        }
        ([divisor], _) => match over_exponential(divisor, &decay, &z, &rate)? {
            Some(found) => found,
            None => return Ok(None),
        },
        _ => return Ok(None),
    };
    let value = value.over(&n)?.try_mul(direction)?;
    if direction > 0 { found(value, lower, upper) } else { found(value, upper, lower) }
}

/// The transforms of `1/(exp(c*y) ± 1)` and `1/sinh(c*y)`, by their geometric series.
#[rustfmt::skip::macros(try_expr)]
fn over_exponential(
    divisor: &Ex,
    decay: &Ex,
    z: &Ex,
    rate: &dyn Fn(&Ex) -> Found,
) -> Result<Option<(Ex, Ex, Ex)>> {
    let below = Ex::ONE.over(divisor)?;
    let (c, factor, lower) =
        if let Some(u) = argument_of("sinh", &below).or(argument_of("csch", divisor)) {
            (rate(u)?.filter(|_| decay.is_zero()), try_expr!(2*(1 - 2^(-z)))?, z.try_sub(1)?)
        } else {
            let [(call, weight), (one, constant)] = below.terms().gather::<Vec<_>>()[..] else {
                return Ok(None);
            };
            let Some(c) =
                argument_of("exp", call).filter(|_| one.is_one()).map(rate).transpose()?.flatten()
            else {
                return Ok(None);
            };
            // With `exp(-c*y)` below, the same must stand above.
            let (c, lead) = match (decay.is_zero(), decay.try_add(&c)?.is_zero()) {
                (true, _) => (c, weight),
                (_, true) => (decay.clone(), constant),
                _ => return Ok(None),
            };
            match weight.try_div(constant)?.to_i64() {
                Some(1) => (Some(c), try_expr!((1 - 2^(1 - z))/lead)?, z.clone()),
                Some(-1) => (Some(c), try_expr!(1/lead)?, z.try_sub(1)?),
                _ => return Ok(None),
            }
        };
    match c {
        Some(c) if is_positive(&c)? => {
            Ok(Some((try_expr!(factor*tgamma(z)*zeta(z)*c^(-z))?, lower, Ex::ONE)))
        }
        _ => Ok(None),
    }
}

/// The integral of one term over `(0, 1)` or `(0, Infinity)`. Its divergence is that of `range` if
/// one is given.
fn of_term(f: &Ex, x: Symbol, is_finite: bool, range: Option<&Range>) -> Found {
    let Some(term) = Term::of(f, x)? else { return Ok(None) };
    let [s, q] = ["_mellin", "_outer"].map(Symbol::named);
    let Some(Transform { mut value, conditions }) =
        transform(&term, (&s.into(), &q.into()), x, is_finite)?
    else {
        return Ok(None);
    };
    let point = [(s, term.power.try_add(1)?), (q, term.outer.clone())];
    for (place, condition) in conditions.iter().enumerate() {
        match (sign_of(&condition.subs_all(point.clone())?.real_part()?)?, range) {
            (Some(1), _) => {}
            // A logarithm may vanish at an end, and make up for a power.
            (Some(_), Some(range)) if term.logarithms.is_empty() => {
                return Err(divergence([&range.lower, &range.upper][place]));
            }
            _ => return Ok(None),
        }
    }
    // `zeta(1)` is no error, so a factor that vanishes there would hide its pole.
    let mut is_at_pole = false;
    for u in nested_kernels(&value, s).iter().filter_map(|kernel| argument_of("zeta", kernel)) {
        is_at_pole |= u.subs_all(point.clone())?.is_one();
    }
    for [constant, i, j] in &term.logarithms {
        value = value
            .times(constant)?
            .try_add(value.diff(s)?.times(i)?)?
            .try_add(value.diff(q)?.times(j)?)?;
    }
    let (value, place) = (value.subs(q, &term.outer)?, &point[0].1);
    let value = match value.subs(s, place) {
        Ok(value) if !is_at_pole => value,
        // A pole of `tgamma` or `zeta` inside the strip of convergence is removable.
        Ok(_) | Err(crate::Error::Pole { .. }) => {
            value.series(s, place, 1)?.coeff(0).unwrap_or(Ex::ZERO)
        }
        Err(error) => return Err(error),
    };
    value.times(&term.constant).map(Some)
}

fn of_sum(f: &Ex, x: Symbol, is_finite: bool, range: &Range) -> Found {
    let f = opened(f, x)?;
    if let Some(value) = of_term(&f, x, is_finite, Some(range))? {
        return Ok(Some(value));
    }
    let mut total = Ex::ZERO;
    for group in groups(&f, x)? {
        let has_pole =
            split_constant(&group.coefficient.denom()?, x)?.1.factors().any(|f| f.0.is_sum());
        let coefficient = if !has_pole { group.coefficient.expand()? } else { group.coefficient };
        for (monomial, number) in coefficient.terms() {
            let Some(value) = of_term(&monomial.times(&group.key)?, x, is_finite, None)? else {
                return Ok(None);
            };
            total = total.try_add(value.scale(number)?)?;
        }
    }
    Ok(Some(total))
}

/// A function of `sin(x)` and `cos(x)` over `(0, Pi/2)`, by `u = sin(x)^2`.
#[rustfmt::skip::macros(try_expr)]
fn over_quadrant(f: &Ex, x: Symbol, u: Symbol, range: &Range) -> Found {
    let roots = (try_expr!(sqrt(u))?, try_expr!(sqrt(1 - u))?);
    let (s, c) = (
        Symbol::named_in("_sine", Domain::Positive),
        Symbol::named_in("_cosine", Domain::Positive),
    );
    let g = replace_kernels(f, x, &mut |kernel| match Trig::of(kernel) {
        Some(ratio) if ratio.family == Family::Circular => {
            ratio.by_angle(&x.into(), &[c.into(), s.into()], x)
        }
        _ => Ok(None),
    })?;
    if depends(&g, x) {
        return Ok(None);
    }
    // Powers and logarithms of products of positive factors are taken apart.
    let g = g.expand_with(crate::ExpandOptions::new().transcendental())?;
    let g = try_expr!(g/(2*s*c))?.expand()?;
    let g = replace_kernels(&g, c, &mut |kernel| match argument_of("log", kernel) {
        Some(base) if base.as_symbol() == Some(c) => try_expr!(log(1 - u)/2).map(Some),
        _ => Ok(None),
    })?;
    of_sum(&g.subs_all([(s, roots.0), (c, roots.1)])?, u, true, range)
}

#[rustfmt::skip::macros(try_expr)]
pub fn integrate(f: &Ex, x: Symbol, range: &Range) -> Found {
    let u = Symbol::named_in("_unit", Domain::Positive);
    let (a, b) = match (&range.lower, &range.upper) {
        (Extended::Finite(a), Extended::Finite(b)) if range.direction()? == Some(1) => (a, b),
        (Extended::Finite(a), Extended::Infinity) => {
            return of_sum(&f.subs(x, a.try_add(u)?)?, u, false, range);
        }
        (Extended::NegativeInfinity, Extended::Finite(b)) => {
            return of_sum(&f.subs(x, b.try_sub(u)?)?, u, false, &range.reversed());
        }
        (Extended::NegativeInfinity, Extended::Infinity) => {
            let Some(right) =
                of_sum(&f.subs(x, u)?, u, false, &Range { lower: 0.into(), ..range.clone() })?
            else {
                return Ok(None);
            };
            let left = of_sum(
                &f.subs(x, try_expr!(-u)?)?,
                u,
                false,
                &Range { lower: 0.into(), upper: range.lower.clone() },
            )?;
            return left.map(|left| left.try_add(right)).transpose();
        }
        _ => return Ok(None),
    };
    let quadrants = try_expr!(2*b/Pi)?.as_i64().zip(try_expr!(2*a/Pi)?.as_i64());
    if let Some((last, first)) = quadrants.filter(|(last, first)| last - first <= 4) {
        // Where an antiderivative is sure to exist, it gives the same with less ado.
        if nested_kernels(f, x).iter().all(|kernel| Trig::of(kernel).is_some()) {
            return Ok(None);
        }
        let each = (first..last).map(|k| {
            let (g, range) = (
                f.subs(x, try_expr!(x + k*Pi/2)?)?,
                Range { lower: try_expr!(k*Pi/2)?.into(), upper: try_expr!((k + 1)*Pi/2)?.into() },
            );
            over_quadrant(&g, x, u, &range)
        });
        return Ok(each.gather::<Result<Option<Vec<_>>>>()?.map(|values| values.iter().sum()));
    }
    let g = f.subs(x, try_expr!(a + (b - a)*u)?)?.times(&b.try_sub(a)?)?;
    if let Some(value) = of_sum(&g, u, true, range)? {
        return Ok(Some(value));
    }
    if !nested_kernels(&g, u).iter().any(|kernel| argument_of("log", kernel).is_some()) {
        return Ok(None);
    }
    let v = Symbol::named_in("_depth", Domain::Positive);
    of_sum(
        &g.subs(u, try_expr!(exp(-v))?)?.times(&try_expr!(exp(-v))?)?,
        v,
        false,
        &range.reversed(),
    )
}
