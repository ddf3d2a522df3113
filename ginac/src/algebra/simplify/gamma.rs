//! Factorials, binomial coefficients and the gamma and beta functions, through `Γ(z + 1) = z*Γ(z)`
//! and the formulas of duplication and reflection.

use super::skeleton::Skeleton;
use crate::compact::Gather;
use crate::expr::{Ex, Factor};
use crate::functions::{beta, binomial, factorial, tgamma};
use crate::kernel::number::Number;
use crate::{Result, try_expr};

/// Arguments that are further apart are not related to one another.
const LONGEST_SHIFT: i64 = 64;

/// Rewrites a call, given the arguments of all gamma functions beside it.
type CallRule<'a> = &'a dyn Fn(&Ex, &[Ex]) -> Result<Option<Ex>>;

/// The `z` of a call that is `Γ(z)`.
fn argument(call: &Ex) -> Result<Option<Ex>> {
    match call.as_call(factorial::FUNCTION) {
        Some(n) => n[0].try_add(1).map(Some),
        None => Ok(call.as_call(tgamma::FUNCTION).map(|z| z[0].clone())),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn gamma(z: &Ex, as_factorial: bool) -> Result<Ex> {
    if as_factorial && z.as_number().is_none() {
        try_expr!(factorial(z - 1))
    } else {
        try_expr!(tgamma(z))
    }
}

/// Writes related calls by the one with the least argument.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn open_gammas(ex: &Ex, skeleton: Skeleton<'_>) -> Result<Ex> {
    let atoms = skeleton.atoms(ex);
    let count =
        |function| atoms.iter().filter(|atom| atom.base.as_call(function).is_some()).count();
    let gammas = count(tgamma::FUNCTION) + count(beta::FUNCTION);
    if gammas + count(factorial::FUNCTION) + count(binomial::FUNCTION) < 2 {
        return Ok(ex.clone());
    }
    let rewrite = |ex: &Ex, rule: CallRule<'_>| {
        let whole = skeleton.atoms(ex).into_iter().filter(|atom| atom.exponent.is_integer());
        let present = whole
            .filter_map(|Factor { base, .. }| argument(&base).transpose())
            .gather::<Result<Vec<_>>>()?;
        skeleton.map(ex, &mut |base, exponent| match exponent.is_integer() {
            true => rule(base, &present)?.map(|image| image.power(exponent)).transpose(),
            false => Ok(None),
        })
    };
    let plain = rewrite(ex, &|call, _| match (
        call.as_call(binomial::FUNCTION),
        call.as_call(beta::FUNCTION),
    ) {
        (Some([n, k]), _) if n.as_number().is_none_or(|n| !n.is_integer() || !n.is_negative()) => {
            try_expr!(tgamma(n + 1)/(tgamma(k + 1)*tgamma(n - k + 1))).map(Some)
        }
        (_, Some([a, b])) => try_expr!(tgamma(a)*tgamma(b)/tgamma(a + b)).map(Some),
        _ => Ok(None),
    })?;
    let halved = rewrite(&plain, &|call, present| {
        let Some(z) = argument(call)?.filter(|z| gammas > 0 && z.as_number().is_none()) else {
            return Ok(None);
        };
        for other in present {
            if try_expr!(2*other - z)?.as_i64().is_some() {
                return try_expr!(2^(z - 1)*tgamma(z/2)*tgamma((z + 1)/2)/sqrt(Pi)).map(Some);
            }
        }
        Ok(None)
    })?;
    rewrite(&halved, &|call, present| {
        let Some(z) = argument(call)? else { return Ok(None) };
        let mut shift = 0;
        for other in present {
            shift =
                shift.max(z.try_sub(other)?.as_i64().filter(|&k| k <= LONGEST_SHIFT).unwrap_or(0));
        }
        let start = gamma(&z.try_sub(shift)?, gammas == 0);
        (1..=shift).fold(start, |product, k| product?.times(&z.try_sub(k)?)).map(Some)
    })
}

/// Lets each call absorb the linear factors next to it, and joins calls by reflection and into
/// binomial coefficients.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn join_gammas(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    let mut calls = Vec::new();
    for i in 0..powers.len() {
        let exponent = powers[i].1.clone();
        let Some(mut z) = argument(&powers[i].0)?.filter(|_| exponent.is_integer()) else {
            continue;
        };
        for step in [1, -1] {
            let wanted = &exponent * Number::from(step);
            for _ in 0..LONGEST_SHIFT {
                let (content, linear) = z.try_add(step.min(0))?.split_content()?;
                let has_enough =
                    |own: &Number| own.is_integer() && (own - &wanted).csgn() != -wanted.csgn();
                let Some(factor) = powers.iter_mut().find(|p| p.0 == linear && has_enough(&p.1))
                else {
                    break;
                };
                factor.1 -= &wanted;
                powers.push((content.into(), -&wanted));
                z = z.try_add(step)?;
            }
        }
        let as_factorial = powers[i].0.as_call(factorial::FUNCTION).is_some();
        powers[i].0 = gamma(&z, as_factorial)?;
        calls.push((i, z, as_factorial));
    }
    for (place, (i, z, as_factorial)) in calls.iter().enumerate() {
        for (j, w, _) in &calls[..place] {
            let exponent = powers[*i].1.clone();
            if exponent.is_zero() || exponent != powers[*j].1 {
                continue;
            }
            let total = z.try_add(w)?;
            let top = try_expr!(total - 1)?;
            let top = calls
                .iter()
                .find(|call| *as_factorial && call.1 == top && powers[call.0].1 == -&exponent);
            powers[*i].0 = match (total.as_i64(), top) {
                (Some(1), _) => try_expr!(Pi/sin(Pi*w))?,
                (Some(0), _) => try_expr!(-Pi/(w*sin(Pi*w)))?,
                (_, Some((k, n, _))) => {
                    powers[*k].1 = Number::ZERO;
                    try_expr!(1/binomial(n - 1, w - 1))?
                }
                _ => continue,
            };
            powers[*j].1 = Number::ZERO;
            break;
        }
    }
    Ok(())
}
