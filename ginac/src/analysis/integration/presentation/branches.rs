//! Choosing `log(-u)` for `log(u)`, and `atanh(1/u)` for `atanh(u)`, where that makes an
//! antiderivative real. Each pair has one derivative, so the choice is one of looks alone.

use super::compact;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::kernels::{builtin, depends, is_rational, split_constant};
use crate::compact::Gather;
use crate::expr::{Ex, Info, Symbol};
use crate::{Number, Result, try_expr};

/// In units of 1/101.
const ABSCISSAS: [i64; 6] = [29, 71, 139, 331, -53, -239];

/// The value at a point, if it is certainly real.
fn real_value(ex: &Ex, point: &[(Symbol, Number)]) -> Result<Option<f64>> {
    let ball = attempt(ex.enclose(point, 40))?.filter(|ball| ball.is_finite() && ball.is_real());
    Ok(ball.map(|ball| ball.parts()[0].rough().to_f64()))
}

/// The points where `f` is real, with positive parameters.
fn real_points(f: &Ex, x: Symbol) -> Result<Vec<Vec<(Symbol, Number)>>> {
    let mut points = Vec::new();
    for abscissa in ABSCISSAS {
        let value = |(place, symbol): (usize, Symbol)| {
            Ok((
                symbol,
                Number::ratio(if symbol == x { abscissa } else { 107 + 37 * place as i64 }, 101)?,
            ))
        };
        let point = f.symbols().into_iter().enumerate().map(value).gather::<Result<Vec<_>>>()?;
        if real_value(f, &point)?.is_some() {
            points.push(point);
        }
    }
    Ok(points)
}

/// Changes each call of `integral` that is complex wherever `f` is real.
#[rustfmt::skip::macros(try_expr)]
pub fn on_real_branches(integral: &Ex, f: &Ex, x: Symbol) -> Result<Ex> {
    let (mut points, mut terms) = (None, Vec::new());
    for (monomial, coefficient) in integral.terms() {
        let (constant, mut call) = split_constant(monomial, x)?;
        if let Some((name @ ("log" | "atanh"), [u])) = builtin(&call)
            && depends(u, x)
            && !u.info(Info::Positive)
            && !(name == "log" && is_rational(f, x))
        {
            let points = match &mut points {
                Some(points) => points,
                None => points.insert(real_points(f, x)?),
            };
            let mut is_always_complex = !points.is_empty();
            for point in points.iter() {
                let is_on_cut =
                    |value: f64| if name == "log" { value < 0.0 } else { value.abs() > 1.0 };
                is_always_complex =
                    is_always_complex && real_value(u, point)?.is_some_and(is_on_cut);
            }
            if is_always_complex {
                let reciprocal = compact(&try_expr!(1/u)?)?;
                call =
                    if name == "log" { try_expr!(log(-u))? } else { try_expr!(atanh(reciprocal))? };
            }
        }
        terms.push(constant.times(&call)?.scale(coefficient)?);
    }
    Ok(terms.iter().sum())
}
