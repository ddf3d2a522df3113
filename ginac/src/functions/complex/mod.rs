//! The functions that are nowhere holomorphic, or piecewise constant.

mod conjugation;
mod magnitude;
mod parts;
mod rectangular;
pub(super) mod series;
mod sign;

pub use conjugation::conjugate;
pub use magnitude::abs;
pub use parts::{imag_part, real_part};
pub use sign::{csgn, eta, step};

use crate::functions::common::hooks::Differentiate;
use crate::{Domain, Ex, Result, Symbol};

/// The `chain_rule` hook of an `operation` that is linear over the reals only.
fn along_real_axis(
    operation: fn(&Ex) -> Result<Ex>,
    x: &Ex,
    symbol: Symbol,
    diff: &mut Differentiate<'_>,
) -> Result<Option<Ex>> {
    (symbol.domain() != Domain::Complex).then(|| operation(&diff(x)?)).transpose()
}
