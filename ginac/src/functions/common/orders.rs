//! The whole numbers among the arguments of special functions: orders of derivatives, and indices.

use crate::{Error, Ex, Info, Limit, Number, Result, Symbol};

/// The most factors or terms that an exact value may be made of. Past it a call stays as it is,
/// which costs nothing and still has its numerical value.
pub const LARGEST_INDEX: i64 = 100_000;

/// Returns `2*x` if `x` is an exact multiple of 1/2 of modest size.
pub fn halves(x: &Number) -> Option<i64> {
    let doubled = x.is_rational().then(|| x * Number::TWO)?.to_i64()?;
    (doubled.unsigned_abs() <= 2 * LARGEST_INDEX as u64).then_some(doubled)
}

pub fn is_natural(n: &Ex) -> bool {
    n.info(Info::Integer) && n.info(Info::Nonnegative)
}

/// Returns the order `n` of a derivative, if it is a natural number, be it exact or a float.
pub fn order_of(n: &Ex) -> Result<Option<u32>> {
    let Some(n) = n.as_number().filter(|n| n.is_whole() && !n.is_negative()) else {
        return Ok(None);
    };
    let order = n.floor().to_i64().and_then(|n| u32::try_from(n).ok());
    order.map(Some).ok_or(Error::Limit(Limit::Effort))
}

/// The `evalf` hook of the derivatives of a function that [`Number`] has.
pub fn derivative_numerically(
    function: fn(&Number, u32, u32) -> Result<Number>,
    n: &Ex,
    x: &Ex,
    digits: u32,
) -> Result<Option<Number>> {
    x.as_number().zip(order_of(n)?).map(|(x, order)| function(x, order, digits)).transpose()
}

/// The derivative of `function(n, x)` by its order `n`, which takes only whole values.
pub fn by_order(function: &str) -> Result<Ex> {
    Err(Error::invalid_argument(format!("{function}(n, x) has no derivative by its order n")))
}

/// Fails if the `indices` of a multiple sum, which take only whole values, depend on `symbol`.
pub fn check_fixed_indices(function: &str, indices: &Ex, symbol: Symbol) -> Result<()> {
    if !indices.contains(&symbol.into()) {
        return Ok(());
    }
    Err(Error::invalid_argument(format!(
        "{function} has no derivative by {symbol}, which is among its indices {}",
        indices.brief()
    )))
}
