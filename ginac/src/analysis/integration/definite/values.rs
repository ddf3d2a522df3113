//! The short form of the value of a definite integral.

use super::range::sign_of;
use crate::analysis::integration::presentation::{closed, compact, is_modest};
use crate::analysis::integration::tools::constants::rationalised;
use crate::analysis::integration::tools::kernels::{
    argument_of, builtin, size, smaller, split_factors,
};
use crate::expr::{Ex, Info};
use crate::{Number, Result, try_expr};

/// Writes the logarithms of complex numbers, and `log`, `Ci`, `Chi` and `atanh` on their cuts, by
/// their real and imaginary parts.
#[rustfmt::skip::macros(try_expr)]
fn rectangular(ex: &Ex) -> Result<Ex> {
    if let Some((name @ ("log" | "Ci" | "Chi" | "atanh"), [u])) = builtin(ex)
        && u.symbols().is_empty()
    {
        if name != "atanh" && sign_of(u)? == Some(-1) {
            return ex.map_children(|u| u.try_mul(-1))?.try_add(try_expr!(I*Pi)?);
        } else if name == "atanh"
            && sign_of(u)?.is_some()
            && sign_of(&try_expr!(u^2 - 1)?)? == Some(1)
        {
            let side = ex.to_number(10)?.imag_part().csgn();
            return try_expr!(atanh(1/u) + side*I*Pi/2);
        }
    }
    match argument_of("log", ex).and_then(Ex::as_number).filter(|z| !z.is_real()) {
        Some(z) => {
            let (norm, re, im) = (z.norm_sqr(), z.real_part(), z.imag_part());
            try_expr!(log(norm)/2 + I*atan2(im, re))
        }
        None => ex.descend(|| ex.map_children(rectangular)),
    }
}

/// Joins two arctangents of real numbers whose sum or difference is a known angle.
#[rustfmt::skip::macros(try_expr)]
fn with_known_angles(sum: &Ex) -> Result<Ex> {
    const MOST_ANGLES: usize = 8;
    let is_angle = |base: &Ex, n: &Number| {
        n.is_one()
            && argument_of("atan", base)
                .is_some_and(|u| u.info(Info::Real) && u.symbols().is_empty())
    };
    let mut angles = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        let (weight, call) = split_factors(&monomial.scale(coefficient)?, &is_angle)?;
        angles.extend(argument_of("atan", &call).map(|u| (weight, u.clone())));
    }
    for (place, (weight, a)) in angles.iter().enumerate().take(MOST_ANGLES) {
        for (other, b) in &angles[..place] {
            let Some(sign @ (1 | -1)) = other.over(weight)?.as_i64() else { continue };
            let (y, x) =
                (rationalised(&try_expr!(a + sign*b)?)?, rationalised(&try_expr!(1 - sign*a*b)?)?);
            let angle = try_expr!(atan2(y, x))?;
            if try_expr!(angle/Pi)?.as_number().is_some() {
                return with_known_angles(
                    &try_expr!(sum + weight*angle - weight*atan(a) - other*atan(b))?,
                );
            }
        }
    }
    Ok(sum.clone())
}

pub fn shortened(value: &Ex) -> Result<Ex> {
    const LARGEST_SIMPLIFIED: usize = 300;
    if !is_modest(value) {
        return Ok(value.clone());
    }
    let expanded = with_known_angles(&closed(&rectangular(value)?)?.expand()?)?;
    let value = closed(&smaller(expanded, compact(value)?))?;
    if size(&value) > LARGEST_SIMPLIFIED { Ok(value) } else { value.simplify() }
}
