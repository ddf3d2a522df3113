//! Complex values on the way to a real result.

use ginac::functions::{abs, log, sqrt};
use ginac::{Ex, Info, Kind, Result};

/// A call, with the absolute value of a complex formula written in real terms.
pub fn real_call(function: ginac::Function, arguments: &[Ex]) -> Result<Ex> {
    let call = function.try_call(arguments)?;
    match arguments {
        [z] if function == abs::FUNCTION && has_complex_part(&call) => {
            let square = z.real_part()?.try_pow(2)?.try_add(z.imag_part()?.try_pow(2)?)?;
            sqrt::FUNCTION.try_call([square])
        }
        _ => Ok(call),
    }
}

pub fn has_complex_part(ex: &Ex) -> bool {
    let is_complex =
        |part: Ex| is_never_real(&part) || part.as_number().is_some_and(|own| !own.is_real());
    ex.preorder().distinct().any(is_complex)
}

/// Tells whether `ex` is a root or a logarithm of what is known to be negative.
pub fn is_never_real(ex: &Ex) -> bool {
    match (ex.kind(), ex.as_call(log::FUNCTION)) {
        (Kind::Power(power), _) => {
            let is_fraction = power
                .exponent()
                .as_number()
                .is_some_and(|own| own.is_rational() && !own.is_integer());
            is_fraction && power.base().info(Info::Negative)
        }
        (_, Some([argument])) => argument.info(Info::Negative),
        _ => false,
    }
}
