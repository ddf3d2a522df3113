//! Writing the exponential of a logarithm as the power that it is.

use crate::expr::{Ex, Memo, SumBuilder};
use crate::functions::{exp, log};
use crate::{Result, try_expr};

/// Writes `exp(a*log(b) + c)` as `b^a*exp(c)`, throughout `ex`.
pub(crate) fn with_powers(ex: &Ex) -> Result<Ex> {
    rewrite(ex, &mut Memo::default())
}

#[rustfmt::skip::macros(try_expr)]
fn rewrite(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    memo.once(ex, |memo| {
        let ex = ex.map_children(|child| rewrite(child, memo))?;
        let Some([argument]) = ex.as_call(exp::FUNCTION) else { return Ok(ex) };
        let (mut powers, mut rest) = (Vec::<(Ex, Ex)>::new(), SumBuilder::new());
        for (monomial, number) in argument.terms() {
            let mut logarithms =
                monomial.factors().filter(|f| f.0.as_call(log::FUNCTION).is_some());
            match (logarithms.next(), logarithms.next()) {
                (Some((logarithm, n)), None) if n.is_one() => {
                    let base = logarithm.op(0).unwrap_or_default();
                    let exponent = try_expr!(number*monomial/logarithm)?;
                    match powers.iter_mut().find(|power| power.0 == base) {
                        Some(power) => power.1 = power.1.try_add(exponent)?,
                        None => powers.push((base, exponent)),
                    }
                }
                _ => rest.add_scaled(monomial.clone(), number.clone())?,
            }
        }
        let mut product = try_expr!(exp(#(rest.finish())))?;
        for (base, exponent) in powers {
            product = try_expr!(product*base^exponent)?;
        }
        Ok(product)
    })
}
