//! The gamma functions of a large argument.
//!
//! `lgamma(z)` is `(z - 1/2)*log(z) - z + log(2*Pi)/2 + R(z)`. The series of `R` in `1/z` diverges, but is
//! asymptotic in all directions other than that of the poles. `tgamma(z)` has no series by itself. In
//! a product its logarithm joins those of the other factors, where the large terms may cancel.

use super::branches::is_negative;
use super::engine::Engine;
use crate::expr::{Arity, Definition, Ex, Function, Head, Memo, ProductBuilder, SumBuilder, View};
use crate::kernel::number::Number;
use crate::{Result, SeriesContext, Symbol, try_expr};

/// At `(n, u)`, derivative number `n` of `R` at `1/u`. No result holds it, so it is not registered.
pub(crate) static STIRLING_REMAINDER: Definition = Definition {
    series: Some(series_of_remainder),
    derivative: Some(derivative_of_remainder),
    ..Definition::new("stirling_remainder", Arity::Exactly(2), module_path!())
};

fn remainder(n: &Ex, u: &Ex) -> Ex {
    Function::from_definition(&STIRLING_REMAINDER).hold(&[n.clone(), u.clone()])
}

#[rustfmt::skip::macros(try_expr)]
fn derivative_of_remainder(arguments: &[Ex], _: usize) -> Result<Option<Ex>> {
    let u = &arguments[1];
    try_expr!(-#(remainder(&arguments[0].try_add(1)?, u))/u^2).map(Some)
}

/// `R(z)` is the sum of `B(m)/(m*(m - 1))*z^(1 - m)` over the even `m` from 2 on.
#[rustfmt::skip::macros(try_expr)]
fn series_of_remainder(arguments: &[Ex], at: SeriesContext<'_>) -> Result<Option<Ex>> {
    let n = arguments[0].as_i64().unwrap_or(0);
    let coefficient = |k: u32| match i64::from(k) + 1 - n {
        m @ 2.. if m % 2 == 0 => {
            try_expr!((-1)^n*#(Number::from(m).bernoulli()?)*factorial(m + n - 2)/factorial(m))
        }
        _ => Ok(Ex::ZERO),
    };
    at.compose(&arguments[1], coefficient).map(Some)
}

/// The name of `function` if it is built in, and else an empty one.
pub(crate) fn builtin_name(function: Function) -> &'static str {
    if function.definition().module.starts_with("ginac::") { function.name() } else { "" }
}

/// The call in terms of `tgamma`, for the functions that are products of it.
#[rustfmt::skip::macros(try_expr)]
pub(crate) fn by_tgamma(function: Function, arguments: &[Ex]) -> Result<Option<Ex>> {
    match (builtin_name(function), arguments) {
        ("factorial", [n]) => try_expr!(tgamma(n + 1)),
        ("binomial", [n, k]) => try_expr!(tgamma(n + 1)/(tgamma(k + 1)*tgamma(n - k + 1))),
        ("beta", [a, b]) => try_expr!(tgamma(a)*tgamma(b)/tgamma(a + b)),
        _ => return Ok(None),
    }
    .map(Some)
}

/// Stirling's formula for a call of `tgamma`, `lgamma` or `psi`, and `None` for any other.
#[rustfmt::skip::macros(try_expr)]
pub(crate) fn stirling(function: Function, arguments: &[Ex]) -> Result<Option<Ex>> {
    /// A whole number up to this size is taken out of the argument, so that `z` and `z + 1` share a
    /// remainder, which then cancels exactly.
    const LARGEST_SHIFT: i64 = 8;
    let (n, z) = match (builtin_name(function), arguments) {
        ("tgamma" | "lgamma", [z]) => (0, z),
        ("psi", [z]) => (1, z),
        ("psi", [n, z]) => match n.as_i64().and_then(|n| u16::try_from(n).ok()) {
            Some(n) => (u32::from(n) + 1, z),
            None => return Ok(None),
        },
        _ => return Ok(None),
    };
    let constant = z.terms().find(|(monomial, number)| monomial.is_one() && number.is_rational());
    let shift = constant.and_then(|(_, number)| number.floor().to_i64());
    let shift = shift.filter(|k| (-LARGEST_SHIFT..=LARGEST_SHIFT).contains(k)).unwrap_or(0);
    let (y, z) = (Symbol::unique("y"), z.try_sub(shift)?);
    let mut main = try_expr!((y - 1/2)*log(y) - y + log(2*Pi)/2)?;
    for k in shift.min(0)..shift.max(0) {
        main = try_expr!(main + #(shift.signum())*log(y + k))?;
    }
    let main = main.diff_n(y, n)?.expand()?.subs(y, &z)?;
    let value = main.plus(remainder(&i64::from(n).into(), &z.power(&Number::MINUS_ONE)?))?;
    if function.name() == "tgamma" { try_expr!(exp(value)) } else { Ok(value) }.map(Some)
}

impl Engine {
    /// Tells whether `z` has a pole with a positive coefficient.
    fn is_large(&self, z: &Ex) -> Result<bool> {
        if !self.varies(z) || self.limit_with_jumps(z)?.is_some() {
            return Ok(false);
        }
        let low = self.valuation(z)?;
        Ok(low < 0 && is_negative(&self.expand(z, 1)?.coefficient(low).scale(&Number::MINUS_ONE)?)?)
    }

    /// Puts Stirling's formula for each gamma function of a large argument.
    pub(super) fn with_stirling(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if !self.varies(ex) {
            return Ok(ex.clone());
        }
        memo.once(ex, |memo| {
            let image = ex.map_children(|child| self.with_stirling(child, memo))?;
            let View::Compound(Head::Call(function), arguments) = image.view() else {
                return if image.is_product() && image != *ex { merged(&image) } else { Ok(image) };
            };
            if let Some(product) = by_tgamma(*function, arguments)? {
                let expanded = self.with_stirling(&product, memo)?;
                return Ok(if expanded == product { image } else { expanded });
            }
            Ok(match stirling(*function, arguments)? {
                Some(formula) if self.is_large(&arguments[arguments.len() - 1])? => formula,
                _ => image,
            })
        })
    }
}

/// The `product` with its exponentials and symbolic powers as one exponential.
#[rustfmt::skip::macros(try_expr)]
fn merged(product: &Ex) -> Result<Ex> {
    let (monomial, coefficient) = product.split_coefficient();
    let (mut exponent, mut rest) = (SumBuilder::new(), ProductBuilder::new());
    for (base, n) in monomial.factors() {
        match (base.view(), base.as_call(crate::functions::exp::FUNCTION)) {
            (_, Some([z])) if n.is_integer() => exponent.add(&z.scale(n)?),
            (View::Compound(Head::Power, [b, e]), _) if n.is_integer() => {
                exponent.add(&try_expr!(n*e*log(b))?);
            }
            _ => rest.push_power(base, n)?,
        }
    }
    try_expr!(coefficient*#(rest.finish()?)*exp(#(exponent.finish())))
}
