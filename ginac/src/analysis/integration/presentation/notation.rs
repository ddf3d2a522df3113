//! Splitting exponentials and powers into independent factors, and joining them again.

use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::tools::constants::apparent_sign;
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, builtin, depends, rewrite_kernels, smaller, split_constant,
    split_factors,
};
use crate::compact::Gather;
use crate::expr::{Ex, Info, Memo, ProductBuilder, Symbol};
use crate::math::li;
use crate::{Number, Result, try_expr};

/// `exp(u)` as a product, with one factor for each way in which a term depends on `x`.
#[rustfmt::skip::macros(try_expr)]
fn split_exponential(u: &Ex, x: Symbol) -> Result<Ex> {
    let u = if u.is_polynomial(x)
        || !u.is_sum() && u.split_coefficient().0.factors().all(|f| f.1.is_positive())
    {
        u.expand()?
    } else {
        u.clone()
    };
    let mut parts: Vec<(Ex, Ex)> = Vec::new();
    for (monomial, coefficient) in u.terms() {
        let (constant, varying) = split_constant(&monomial.scale(coefficient)?, x)?;
        match parts.iter_mut().find(|part| part.0 == varying) {
            Some(part) => part.1 = part.1.try_add(constant)?,
            None => parts.push((varying, constant)),
        }
    }
    let factor = |(varying, constant): &(Ex, Ex)| match argument_of("log", varying) {
        Some(base) => split_power(base, constant),
        None => try_expr!(exp(constant*varying)),
    };
    Ex::try_product(parts.iter().map(factor).gather::<Result<Vec<_>>>()?)
}

/// `base^e` with the rational term of the exponent as a factor of its own.
fn split_power(base: &Ex, e: &Ex) -> Result<Ex> {
    let e = e.expand()?;
    let rational =
        e.terms().find(|term| term.0.is_one()).map_or(Number::ZERO, |term| term.1.clone());
    base.raised_to(&e.try_sub(Ex::from(&rational))?)?.times(&base.power(&rational)?)
}

/// Writes a power with `x` in its exponent as an exponential, and splits the sums in exponents.
#[rustfmt::skip::macros(try_expr)]
pub fn opened(f: &Ex, x: Symbol) -> Result<Ex> {
    rewrite_kernels(f, x, &mut |kernel| {
        if let Some(u) = argument_of("exp", kernel) {
            return split_exponential(u, x).map(Some);
        }
        let Some((base, e)) = as_power(kernel) else { return Ok(None) };
        match argument_of("exp", base) {
            Some(u) if u.info(Info::Real) => split_exponential(&u.times(&e)?, x).map(Some),
            _ if depends(&e, x) => split_exponential(&try_expr!(e*log(base))?, x).map(Some),
            _ => (e.as_number().is_none()).then(|| split_power(base, &e)).transpose(),
        }
    })
}

/// `exp(u)`, with a power for each term of `u` that has a logarithm as a factor.
#[rustfmt::skip::macros(try_expr)]
fn joined_exponential(u: &Ex) -> Result<Vec<(Ex, Ex)>> {
    let (mut powers, mut rest) = (Vec::new(), Ex::ZERO);
    let is_logarithm = |base: &Ex, n: &Number| n.is_one() && argument_of("log", base).is_some();
    for (monomial, coefficient) in u.expand()?.terms() {
        let (e, logarithm) = split_factors(&monomial.scale(coefficient)?, &is_logarithm)?;
        match argument_of("log", &logarithm) {
            Some(base) => powers.push((base.clone(), e)),
            None => rest = rest.try_add(monomial.scale(coefficient)?)?,
        }
    }
    let rest = if powers.is_empty() {
        smaller(smaller(rest, u.clone()), super::compact(u)?)
    } else {
        rest
    };
    powers.push((try_expr!(exp(rest))?, Ex::ONE));
    Ok(powers)
}

/// `sine^m*cosine^n` by the fewest calls.
fn joined_ratios(family: Family, angle: &Ex, m: &Number, n: &Number) -> Result<Ex> {
    let (s, c, t) = (family.sine(angle)?, family.cosine(angle)?, family.tangent(angle)?);
    let k = match m.csgn() * n.csgn() < 0 {
        true if m.abs().cmp_value(&n.abs()).is_le() => m.clone(),
        true => -n,
        false => Number::ZERO,
    };
    let (cotangent, secant, cosecant) =
        (family.call([1, -1], angle)?, family.call([-1, 0], angle)?, family.call([0, -1], angle)?);
    let power = |up: &Ex, down: &Ex, n: &Number| {
        if n.is_negative() { down.power(&-n) } else { up.power(n) }
    };
    let rest = |m: &Number, n: &Number| power(&s, &cosecant, m)?.times(&power(&c, &secant, n)?);
    Ok(smaller(power(&t, &cotangent, &k)?.times(&rest(&(m - &k), &(n + &k))?)?, rest(m, n)?))
}

fn joined_product(ex: &Ex) -> Result<Ex> {
    let (mut product, mut exponent) = (ProductBuilder::new(), Ex::ZERO);
    let mut powers: Vec<(Ex, Ex)> = Vec::new();
    let mut surds: Vec<(Number, Number)> = Vec::new();
    let mut ratios: Vec<(Family, &Ex, Number, Number)> = Vec::new();
    for (base, n) in ex.factors() {
        match (argument_of("exp", base), as_power(base), base.as_number(), Trig::of(base)) {
            (Some(u), ..) if n.is_one() => exponent = exponent.try_add(u)?,
            (_, Some((b, e)), ..) if n.is_integer() => powers.push((b.clone(), e.scale(n)?)),
            (_, _, Some(number), _) if number.is_positive() => {
                match surds.iter_mut().find(|surd| surd.1 == *n) {
                    Some(surd) => surd.0 = surd.0.try_mul(number)?,
                    None => surds.push((number.clone(), n.clone())),
                }
            }
            (.., Some(ratio)) if n.is_integer() => {
                let place = ratios
                    .iter()
                    .position(|known| (known.0, known.1) == (ratio.family, ratio.angle));
                let place = place.unwrap_or(ratios.len());
                ratios.resize(
                    ratios.len().max(place + 1),
                    (ratio.family, ratio.angle, Number::ZERO, Number::ZERO),
                );
                ratios[place].2 = &ratios[place].2 + n * Number::from(ratio.powers[1]);
                ratios[place].3 = &ratios[place].3 + n * Number::from(ratio.powers[0]);
            }
            _ => powers.push((base.clone(), n.into())),
        }
    }
    if !exponent.is_zero() {
        powers.extend(joined_exponential(&exponent)?);
    }
    while let Some((base, mut e)) = powers.pop() {
        for (_, n) in powers.extract_if(.., |power| power.0 == base) {
            e = e.try_add(n)?;
        }
        product.push(&base.raised_to(&if e.is_sum() {
            smaller(super::compact(&e)?, e)
        } else {
            e
        })?)?;
    }
    surds.iter().try_for_each(|(number, n)| product.push_power(&number.into(), n))?;
    ratios.iter().try_for_each(|(family, angle, m, n)| {
        product.push(&joined_ratios(*family, angle, m, n)?)
    })?;
    product.finish()
}

/// Takes the sign out of the argument of an odd or even function.
fn with_plain_argument(ex: &Ex) -> Result<Ex> {
    let sign = match builtin(ex) {
        Some((
            "sin" | "sinh" | "tan" | "tanh" | "asin" | "asinh" | "atan" | "atanh" | "erf" | "erfi"
            | "Si" | "Shi" | "FresnelS" | "FresnelC" | "cot" | "csc" | "coth" | "csch",
            [u],
        )) if apparent_sign(u) < 0 => -1,
        Some(("cos" | "cosh" | "sec" | "sech", [u])) if apparent_sign(u) < 0 => 1,
        Some(("Ei", [u])) => {
            return argument_of("log", u).map_or_else(|| Ok(ex.clone()), |b| try_expr!(li(b)));
        }
        _ => return Ok(ex.clone()),
    };
    ex.map_children(|u| u.try_mul(-1))?.try_mul(sign)
}

/// Joins the exponentials, the powers of one base, the roots of numbers and the ratios of one angle
/// in each product.
pub fn closed(ex: &Ex) -> Result<Ex> {
    fn close(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if ex.address().is_none() {
            return Ok(ex.clone());
        }
        memo.once(ex, |memo| {
            let inner = with_plain_argument(&ex.map_children(|child| close(child, memo))?)?;
            let (monomial, coefficient) = inner.split_coefficient();
            match monomial.is_product() || argument_of("exp", monomial).is_some() {
                true => joined_product(monomial)?.scale(coefficient),
                false => Ok(inner),
            }
        })
    }
    close(ex, &mut Memo::default())
}
