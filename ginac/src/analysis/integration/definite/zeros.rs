//! The real zeros of a function, or at least a set that holds all those in a range.

use super::range::{Range, has_imaginary_unit, is_complex, is_plain, sign_of, unknown_sign};
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::presentation::is_modest;
use crate::analysis::integration::rational::poles::factors_of;
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, depends, is_rational, nested_kernels, replace_kernels, slope,
};
use crate::analysis::integration::transcendental::common_angle;
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::{Error, Extended, Limit, Result, try_expr};

/// `None` if there may be further zeros.
type Zeros = Result<Option<Vec<Ex>>>;

/// The most periods of a function that a range may hold.
const MOST_PERIODS: f64 = 2000.0;

pub fn zeros(g: &Ex, x: Symbol, range: &Range) -> Zeros {
    if !depends(g, x) || g.is_nonzero() || keeps_its_sign(g, x, range)? {
        return Ok(Some(Vec::new()));
    } else if is_rational(g, x) {
        return of_rational(g, x);
    }
    let monomial = g.split_coefficient().0;
    if let Some((base, _)) = as_power(monomial) {
        return zeros(base, x, range);
    } else if monomial.is_product() {
        let each = monomial
            .factors()
            .filter(|factor| !factor.1.is_negative())
            .map(|factor| zeros(factor.0, x, range));
        return Ok(each.gather::<Result<Option<Vec<_>>>>()?.map(|lists| lists.concat()));
    } else if let Some(u) = argument_of("log", monomial) {
        return zeros(&u.try_sub(1)?, x, range);
    } else if let Some(u) = ["abs", "atan", "asin", "asinh", "atanh", "erf", "LambertW"]
        .iter()
        .find_map(|name| argument_of(name, monomial))
    {
        return zeros(u, x, range);
    }
    if has_imaginary_unit(g) {
        for part in [g.imag_part()?, g.real_part()?] {
            if is_plain(&part)
                && !part.is_zero()
                && !has_imaginary_unit(&part)
                && let Some(points) = zeros(&part, x, range)?
            {
                return Ok(Some(points));
            }
        }
        return Ok(None);
    }
    if nested_kernels(g, x)
        .iter()
        .filter_map(Trig::of)
        .any(|ratio| ratio.family == Family::Circular)
    {
        return of_periodic(g, x, range);
    }
    solved(g, x)
}

/// Tells whether the form of `g` shows that it has no zero beyond one of the limits.
#[rustfmt::skip::macros(try_expr)]
fn keeps_its_sign(g: &Ex, x: Symbol, range: &Range) -> Result<bool> {
    let distance = Symbol::named_in("_distance", Domain::Positive);
    for (end, side) in [(&range.lower, 1), (&range.upper, -1)] {
        if let (Extended::Finite(end), Some(1)) = (end, range.direction()?) {
            let shifted = g.subs(x, try_expr!(end + side*distance)?)?;
            if shifted.is_nonzero() || (is_modest(&shifted) && shifted.expand()?.is_nonzero()) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn solved(g: &Ex, x: Symbol) -> Zeros {
    let Some(solutions) =
        attempt(g.solve(x).map(Some))?.filter(|solutions| solutions.is_complete())
    else {
        return Ok(None);
    };
    let mut points = Vec::new();
    for point in solutions.iter().filter(|point| !is_complex(point)) {
        if !point.symbols().is_empty() && !point.info(Info::Real) {
            return Err(unknown_sign(&g.subs(x, Symbol::named("x"))?));
        }
        points.push(point.clone());
    }
    Ok(Some(points))
}

fn of_rational(g: &Ex, x: Symbol) -> Zeros {
    let mut points = Vec::new();
    for (p, _) in factors_of(&g.numer()?, x)?.1 {
        let p = p.monic()?;
        let (whole, centre) = (p.to_ex(x)?, p.centre()?);
        if p.degree() == 1 && is_complex(&centre)
            || whole.info(Info::Nonnegative)
                && p.degree() > 1
                && p.coefficient(0).info(Info::Nonnegative)
                && p.stride() % 2 == 0
        {
            continue;
        } else if p.terms().any(|term| has_imaginary_unit(term.1)) {
            let Some(more) = of_rational(&whole.imag_part()?, x)? else { return Ok(None) };
            points.extend(more);
        } else if p.degree() == 1 {
            if !centre.symbols().is_empty() && !centre.info(Info::Real) {
                return Err(unknown_sign(&centre));
            }
            points.push(centre);
        } else if p.degree() == 2 {
            points.extend(of_quadratic(&p)?);
        } else {
            let Some(more) = solved(&whole, x)? else { return Ok(None) };
            points.extend(more);
        }
    }
    Ok(Some(points))
}

#[rustfmt::skip::macros(try_expr)]
fn of_quadratic(p: &Dense) -> Result<Vec<Ex>> {
    let (centre, c) = (p.centre()?, p.coefficient(0));
    if !centre.symbols().is_empty() && !centre.info(Info::Real) {
        return Err(unknown_sign(&centre));
    }
    let square = reduced(try_expr!(centre^2 - c)?)?;
    match sign_of(&square)?.ok_or_else(|| unknown_sign(&square))? {
        -1 => Ok(Vec::new()),
        _ => Ok(vec![try_expr!(centre - sqrt(square))?, try_expr!(centre + sqrt(square))?]),
    }
}

/// The zeros of a function of one angle, from those in the tangent of its half.
#[rustfmt::skip::macros(try_expr)]
fn of_periodic(g: &Ex, x: Symbol, range: &Range) -> Zeros {
    let kernels = nested_kernels(g, x);
    let angles =
        Vec::from_iter(kernels.iter().filter_map(Trig::of).map(|ratio| ratio.angle.clone()));
    let Some(angle) = common_angle(&angles, x)? else { return Ok(None) };
    let t = Symbol::named_in("_tangent", Domain::Real);
    let halves = [try_expr!((1 - t^2)/(1 + t^2))?, try_expr!(2*t/(1 + t^2))?];
    let image = replace_kernels(g, x, &mut |kernel| match Trig::of(kernel) {
        Some(ratio) if ratio.family == Family::Circular => ratio.by_angle(&angle, &halves, x),
        _ => Ok(None),
    })?;
    let whole_line = Range { lower: Extended::NegativeInfinity, upper: Extended::Infinity };
    let tangents =
        if depends(&image, x) { None } else { zeros(&image.normal()?.numer()?, t, &whole_line)? };
    let (Some(tangents), Some(speed)) = (tangents, slope(&angle, x)?) else { return Ok(None) };
    let start = angle.subs(x, 0)?;
    let place = |value: &Ex| try_expr!((value - start)/speed)?.expand();
    let mut values = tangents.iter().map(|t| try_expr!(2*atan(t))).gather::<Result<Vec<_>>>()?;
    let half_turn = try_expr!(Pi)?;
    if attempt(g.subs(x, place(&half_turn)?).and_then(|value| value.vanishes()).map(Some))?
        == Some(true)
    {
        values.push(half_turn);
    }
    if values.is_empty() {
        return Ok(Some(values));
    }
    let turns = |end: &Extended| match end.as_finite() {
        Some(end) => attempt(try_expr!((start + speed*end)/(2*Pi))?.expand()?.to_f64().map(Some)),
        None => Ok(None),
    };
    let (Some(a), Some(b)) = (turns(&range.lower)?, turns(&range.upper)?) else { return Ok(None) };
    if (a - b).abs() > MOST_PERIODS || a.abs() > 1e12 {
        return Err(Error::Limit(Limit::Effort));
    }
    let mut points = Vec::new();
    for k in a.min(b).floor() as i64..=a.max(b).ceil() as i64 {
        for value in &values {
            points.push(place(&try_expr!(value + 2*k*Pi)?)?);
        }
    }
    Ok(Some(points))
}
