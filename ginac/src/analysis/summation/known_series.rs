//! The hypergeometric series that have a name.
//!
//! A family has fixed parameters. Its members are rational factors `r(k)`, each with the sum of
//! `r(k)*z^k*Π (a)_k/Π (b)_k`. The sums are written in `z` and in a root `w` of `z` or of `-z`,
//! whichever looks positive, and are the same for both roots.

use super::series::Series;
use crate::analysis::integration::shared::{apparent_sign, root, sign_of};
use crate::expr::{Ex, Symbol};
use crate::math::{BesselI, BesselJ, Ei, Shi, Si, erf, erfi, gamma_upper};
use crate::{Number, Result, try_expr};

/// Pairs of a rational factor and a sum.
type Members = Vec<(Ex, Ex)>;

fn variables() -> [Symbol; 2] {
    ["_argument", "_root"].map(Symbol::named)
}

/// A member's sum at the argument `value`.
pub fn evaluated(sum: &Ex, value: &Ex) -> Result<Ex> {
    let ([z, w], sign) = (variables(), if apparent_sign(value) < 0 { -1 } else { 1 });
    sum.subs_all([(z, value.clone()), (w, root(&value.try_mul(sign)?, 2)?)])
}

/// The members `1` and `k`, of which the second has `z` times the derivative for its sum.
#[rustfmt::skip::macros(try_expr)]
fn with_derivative(sum: Ex, k: Symbol) -> Result<Members> {
    let [z, w] = variables();
    let (by_z, by_w) = (sum.diff(z)?, sum.diff(w)?);
    Ok(vec![(Ex::ONE, sum), (k.into(), try_expr!(z*by_z + w*by_w/2)?)])
}

/// 1 for an integer, 2 for half an odd one, and else 0.
fn denominator(a: &Ex) -> i64 {
    let denominator = a.as_number().filter(|a| a.is_rational()).and_then(|a| a.denom().to_i64());
    denominator.filter(|q| *q <= 2).unwrap_or(0)
}

/// The series with the parameters of its family, and the members of that.
#[rustfmt::skip::macros(try_expr)]
pub fn like(series: &Series) -> Result<Option<(Series, Members)>> {
    let ([z, w], k, is_negative) = (variables(), series.k, apparent_sign(&series.z) < 0);
    let [mut upper, mut lower] = series.parameters.clone();
    crate::sort::sort_by_key(&mut lower, |b| denominator(b) != 1);
    let (one, half) = (Ex::ONE, Ex::from(Number::HALF));
    let arc = if is_negative { try_expr!(asinh(w))? } else { try_expr!(asin(w))? };
    let odd = try_expr!(1/(2*k + 1))?;
    let [above, below] = [&upper, &lower].map(|side| Vec::from_iter(side.iter().map(denominator)));
    let members = match (&above[..], &below[..]) {
        ([], [1]) => {
            lower = vec![one.clone()];
            let error = if is_negative { try_expr!(erf(w))? } else { try_expr!(erfi(w))? };
            let mut members =
                vec![(one, try_expr!(exp(z))?), (odd, try_expr!(sqrt(Pi)*error/(2*w))?)];
            if let Some(sign) = sign_of(&series.z)? {
                members
                    .push((try_expr!((k + 1)^(-2))?, try_expr!((Ei(z) - log(sign*z) - Euler)/z)?));
            }
            members
        }
        ([], [2]) => {
            lower = vec![half.try_add(1)?];
            let error = if is_negative { try_expr!(erfi(w))? } else { try_expr!(erf(w))? };
            vec![(one, try_expr!(exp(z)*sqrt(Pi)*error/(2*w))?)]
        }
        ([], [_]) => {
            let a = lower[0].try_sub(1)?;
            vec![(one, try_expr!(a*z^(-a)*exp(z)*(tgamma(a) - gamma_upper(a, z)))?)]
        }
        ([], [1, 2]) => {
            lower = vec![one, half];
            let (wave, integral) = match is_negative {
                true => (try_expr!(cos(2*w))?, try_expr!(Si(2*w))?),
                false => (try_expr!(cosh(2*w))?, try_expr!(Shi(2*w))?),
            };
            let mut members = with_derivative(wave, k)?;
            members.push((try_expr!(odd^2)?, try_expr!(integral/(2*w))?));
            members
        }
        ([], [1, _]) => {
            let n = lower[1].try_sub(&lower[0])?;
            let n = n.as_number().filter(|n| n.is_integer()).map_or(n.clone(), |n| n.abs().into());
            lower = vec![one.clone(), n.try_add(1)?];
            let term = |n: &Ex| match is_negative {
                true => try_expr!(BesselJ(n, 2*w)/w^n),
                false => try_expr!(BesselI(n, 2*w)/w^n),
            };
            let (own, next) = (term(&n)?, term(&lower[1])?);
            vec![(one, try_expr!(tgamma(n + 1)*own)?), (k.into(), try_expr!(tgamma(n + 1)*z*next)?)]
        }
        ([2], [1]) => {
            (upper, lower) = (vec![half], vec![one.clone()]);
            let logarithm = try_expr!(-2*log((1 + sqrt(1 - z))/2)/z)?;
            vec![
                (one, try_expr!(1/sqrt(1 - z))?),
                (odd, try_expr!(arc/w)?),
                (try_expr!((k + 1/2)/(k + 1)^2)?, logarithm),
                (try_expr!(1/(k + 1))?, try_expr!(2/(1 + sqrt(1 - z)))?),
            ]
        }
        ([_], [1]) => {
            let a = upper[0].try_sub(&lower[0])?.try_add(1)?;
            (upper, lower) = (vec![a.clone()], vec![one.clone()]);
            vec![(one, try_expr!((1 - z)^(-a))?)]
        }
        ([1], [2]) => {
            (upper, lower) = (vec![one.clone()], vec![half.try_add(1)?]);
            vec![
                (one, try_expr!(arc/(w*sqrt(1 - z)))?),
                (try_expr!(1/(k + 1))?, try_expr!(arc^2/w^2)?),
            ]
        }
        ([_, _], [1, _]) if series.z.is_one() => {
            let step = Ex::ONE.try_sub(&lower[0])?;
            let [a, b, c] =
                [upper[0].try_add(&step)?, upper[1].try_add(&step)?, lower[1].try_add(&step)?];
            let sum = try_expr!(tgamma(c)*tgamma(c - a - b)/(tgamma(c - a)*tgamma(c - b)))?;
            (upper, lower) = (vec![a, b], vec![one.clone(), c]);
            vec![(one, sum)]
        }
        ([2, 2], [1, 1]) if !is_negative => {
            (upper, lower) = (vec![half; 2], vec![one; 2]);
            with_derivative(try_expr!(2*EllipticK(w)/Pi)?, k)?
        }
        _ => return Ok(None),
    };
    Ok(series.with_parameters([upper, lower])?.map(|series| (series, members)))
}
