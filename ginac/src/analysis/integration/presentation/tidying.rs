//! The short form of an antiderivative. It may differ from the given one by a term that is constant
//! between cuts.
//!
//! Terms with the same kernels are collected, and each coefficient is written as one factored
//! fraction or in partial fractions, whichever is clearly shorter.

use super::logarithms::Logarithms;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::groups::{Group, groups};
use crate::analysis::integration::tools::kernels::{
    argument_of, depends, is_rational, rewrite_kernels, size, smaller, split_constant,
};
use crate::compact::Gather;
use crate::expr::{Ex, Flow, Symbol};
use crate::{Number, Result};

/// A polynomial in the variable, and the expression whose square it is.
pub type Companion<'a> = Option<(&'a Ex, &'a Ex)>;

/// Tells whether `ex` can be factored in little time.
pub fn is_modest(ex: &Ex) -> bool {
    let is_high = |(_, n): (&Ex, &Number)| n.is_integer() && n.abs().cmp_value(&60.into()).is_gt();
    size(ex) <= 1200
        && !ex.search(|part| if part.factors().any(is_high) { Flow::Stop } else { Flow::Descend })
}

fn has_sum(ex: &Ex) -> bool {
    ex.is_sum() || ex.split_coefficient().0.factors().any(|factor| factor.0.is_sum())
}

/// Multiplies out the factors of equal exponent where that is shorter, as in `x^2 - 1`.
fn regrouped(factored: &Ex) -> Result<Ex> {
    let (monomial, coefficient) = factored.split_coefficient();
    let (mut classes, mut product): (Vec<(&Number, Vec<Ex>)>, _) =
        (Vec::new(), Ex::from(coefficient));
    for (base, n) in monomial.factors() {
        match classes.iter_mut().find(|class| class.0 == n) {
            _ if !base.is_sum() || !n.is_integer() => product = product.times(&base.power(n)?)?,
            Some(class) => class.1.push(base.clone()),
            None => classes.push((n, vec![base.clone()])),
        }
    }
    for (n, mut bases) in classes {
        while let Some(mut base) = bases.pop() {
            let whole = Ex::try_product(bases.iter().chain([&base]))?;
            if (2..8).contains(&bases.len()) && size(&whole.expand()?) < size(&whole) {
                (base, bases) = (whole.expand()?, Vec::new());
            }
            for place in (0..bases.len()).rev() {
                let joined = base.times(&bases[place])?.expand()?;
                if size(&joined) < size(&base) + size(&bases[place]) {
                    base = joined;
                    drop(bases.remove(place));
                }
            }
            product = product.times(&base.power(n)?)?;
        }
    }
    Ok(product)
}

/// The shortest of `ex`, its factors and its expansion.
pub fn compact(ex: &Ex) -> Result<Ex> {
    if !has_sum(ex) || !is_modest(ex) {
        return Ok(ex.clone());
    }
    let factored = regrouped(&ex.factor_over_atoms()?)?;
    let best = smaller(ex.clone(), factored);
    Ok(if size(&best) < 40 && best.symbol_bits() == 0 {
        smaller(best.expand()?, best)
    } else {
        best
    })
}

/// Collects the terms of a sum that differ by a constant factor.
fn collected(sum: &Ex, x: Symbol) -> Result<Ex> {
    let mut parts: Vec<(Ex, Ex)> = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        let (constant, varying) = split_constant(&monomial.scale(coefficient)?, x)?;
        match parts.iter_mut().find(|part| part.0 == varying) {
            Some(part) => part.1 = part.1.try_add(constant)?,
            None => parts.push((varying, constant)),
        }
    }
    parts.iter().map(|(varying, constant)| compact(constant)?.times(varying)).sum()
}

/// One fraction, factored, with each factor collected by the powers of `x`.
fn as_product(r: &Ex, x: Symbol) -> Result<Ex> {
    let product = regrouped(&r.factor_over_atoms()?)?;
    let (monomial, coefficient) = product.split_coefficient();
    let factor = |(base, n): (&Ex, &Number)| match base.is_sum() && base.symbols().len() > 1 {
        true => smaller(base.clone(), collected(base, x)?).power(n),
        false => base.power(n),
    };
    Ex::try_product(monomial.factors().map(factor).gather::<Result<Vec<_>>>()?)?.scale(coefficient)
}

fn as_sum(r: &Ex, x: Symbol) -> Result<Ex> {
    let has_pole = has_sum(&split_constant(&r.denom()?, x)?.1);
    let expanded = if has_pole { r.partial_fractions(x)? } else { r.normal()?.expand()? };
    collected(&expanded, x)
}

fn without_constant(sum: &Ex, x: Symbol) -> Result<Ex> {
    sum.terms()
        .filter(|term| depends(term.0, x))
        .map(|(monomial, coefficient)| monomial.scale(coefficient))
        .sum()
}

/// The power of `base` that shows in the factors of `r`.
fn multiplicity(base: &Ex, r: &Ex, x: Symbol) -> Result<i64> {
    let (own, factored) = (base.factor_over_atoms()?, r.factor_over_atoms()?);
    let mut counts = Vec::new();
    for (factor, n) in own.split_coefficient().0.factors().filter(|factor| depends(factor.0, x)) {
        let found = factored.split_coefficient().0.factors().find(|other| other.0 == factor);
        counts.push(
            found.and_then(|other| other.1.to_i64()).unwrap_or(0) / n.to_i64().unwrap_or(i64::MAX),
        );
    }
    let (least, most) =
        (counts.iter().min().copied().unwrap_or(0), counts.iter().max().copied().unwrap_or(0));
    Ok(if least > 0 { least } else { most.min(0) })
}

fn best_form(group: &Group, x: Symbol, companion: Companion<'_>) -> Result<Ex> {
    let Group { key, coefficient } = group;
    let given = if key.is_one() { without_constant(coefficient, x)? } else { coefficient.clone() };
    let mut best = match key.factors().any(|factor| !factor.1.is_integer()) {
        true => smaller(
            given.times(key)?,
            given.terms().map(|(monomial, n)| monomial.times(key)?.scale(n)).sum::<Result<_>>()?,
        ),
        false => given.times(key)?,
    };
    if (!has_sum(&given) && companion.is_none() && !has_sum(key))
        || !is_modest(&given)
        || given.is_zero()
    {
        return Ok(best);
    }
    if !depends(&given, x) {
        return Ok(smaller(best, compact(&given)?.times(key)?));
    }
    let sum = as_sum(&given, x)?;
    let sum = if key.is_one() { without_constant(&sum, x)? } else { sum };
    best = smaller(sum.times(key)?, best);
    let mut forms = vec![given];
    forms.extend((key.is_one() && sum != forms[0] && !sum.is_zero()).then_some(sum));
    for r in forms {
        // Whole powers of a radicand join its root, and those of the companion's square its power.
        let (mut rest, mut outer) = (r.clone(), key.clone());
        let roots = key.factors().filter(|(base, n)| {
            !n.is_integer() && base.address().is_some() && is_rational(base, x)
        });
        for (base, n) in roots.filter(|root| is_modest(root.0)) {
            let k = multiplicity(base, &rest, x)?;
            rest = rest.over(&base.try_pow(k)?)?;
            outer = outer.over(&base.power(n)?)?.times(&base.power(&(n + Number::from(k)))?)?;
        }
        if let Some((base, root)) = companion {
            let k = multiplicity(base, &rest, x)?;
            (rest, outer) = (rest.over(&base.try_pow(k)?)?, outer.times(&root.try_pow(2 * k)?)?);
        }
        let product = as_product(&rest, x)?.times(&outer)?;
        let margin = if key.is_one() && r.is_polynomial(x) { size(&product) / 3 + 1 } else { 0 };
        if size(&product) + margin < size(&best) {
            best = product;
        }
    }
    Ok(best)
}

fn tidied(integral: &Ex, x: Symbol, companion: Companion<'_>) -> Result<Ex> {
    let integral = rewrite_kernels(integral, x, &mut |kernel| {
        let shortened = |operand: &Ex| {
            let short = compact(operand)?;
            let is_linear = operand.is_polynomial(x) && is_modest(operand) && has_sum(operand);
            Ok(if is_linear { smaller(short, operand.expand()?) } else { short })
        };
        let image = kernel.map_children(shortened)?;
        Ok((size(&image) < size(kernel) && argument_of("exp", kernel).is_none()).then_some(image))
    })?;
    let (mut logarithms, mut terms) = (Logarithms::new(x), Vec::new());
    for group in groups(&integral, x)? {
        match argument_of("log", &group.key) {
            Some(argument) if !depends(&group.coefficient, x) => {
                logarithms.add(argument, &group.coefficient)?
            }
            _ => terms.push(group),
        }
    }
    let (exponents, logarithms) = logarithms.finish(companion)?;
    let (plain, mut terms): (Vec<_>, Vec<_>) =
        terms.into_iter().partition(|group| group.key.is_one());
    let plain = plain.iter().map(|group| &group.coefficient).sum::<Ex>().try_add(exponents)?;
    terms.extend(groups(&plain, x)?);
    let sum = terms.iter().map(|group| best_form(group, x, companion)).sum::<Result<Ex>>()?;
    let mut best = sum.try_add(&logarithms)?;
    if terms.len() > 1 && terms.iter().all(|group| !group.key.is_one()) || terms.len() > 2 {
        let common = compact(&sum)?;
        if size(&common) + size(&common) / 5 < size(&sum) {
            best = common.try_add(logarithms)?;
        }
    }
    Ok(if companion.is_none() && size(&integral) + size(&integral) / 4 < size(&best) {
        integral
    } else {
        best
    })
}

pub fn tidy(integral: &Ex, x: Symbol, companion: Companion<'_>) -> Result<Ex> {
    Ok(attempt(tidied(integral, x, companion).map(Some))?.unwrap_or_else(|| integral.clone()))
}
