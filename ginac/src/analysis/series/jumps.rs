//! The parts of a coefficient that depend on the side from which the variable comes.
//!
//! With `t` the distance to the point, each takes a few values:
//!
//! | Part | Indicator | Its values |
//! |---|---|---|
//! | a call with declared `levels`, such as `csgn(I*x)` | the call | those |
//! | `(c*t^n)^(p/q)`, where `q` divides `n` | `(c*t^n)^(1/q)/t^(n/q)` | the roots of `c` |
//! | `log(c*t^n)` | `log(c*t^n) - n*log(t)` | the logarithms of `c` |

use super::calculus::{argument_of_logarithm, has_cancelling_logarithms};
use super::engine::Engine;
use crate::compact::Gather;
use crate::expr::{Ex, Flow, Head, Memo, ProductBuilder, View};
use crate::kernel::number::Number;
use crate::{Result, try_expr};

/// A root or a logarithm with more branches than this is taken as it stands.
const MOST_BRANCHES: i64 = 12;

#[derive(Clone)]
pub(super) struct Jump {
    /// Jumps with one key have indicators of one value.
    pub key: Ex,
    pub indicator: Ex,
    pub values: Vec<Ex>,
    /// The base, or its root, is `indicator*factor + offset`.
    factor: Ex,
    offset: Ex,
    /// The power of that which the coefficient holds.
    exponent: Number,
}

impl Jump {
    fn new(indicator: Ex, values: Vec<Ex>, exponent: Number) -> Self {
        let (key, factor, offset) = (indicator.clone(), Ex::ONE, Ex::ZERO);
        Self { key, indicator, values, factor, offset, exponent }
    }

    /// 1 where the indicator has the `value`, and 0 where it has one of the `others`.
    #[rustfmt::skip::macros(try_expr)]
    pub fn selector(&self, value: &Ex, others: &[&Ex]) -> Result<Ex> {
        let factors =
            others.iter().map(|&other| try_expr!((self.indicator - other) / (value - other)));
        Ex::try_product(factors.gather::<Result<Vec<_>>>()?)?.expand()
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Engine {
    /// Returns 1 where `w`, whose limit is negative, is below the real axis, and else -1.
    pub fn side_of_cut(&self, w: &Ex) -> Result<Ex> {
        let sign = try_expr!(csgn(I*w))?;
        // `x - 1` and `2*x - 3` are on the same side.
        let constant = w.terms().find(|(monomial, number)| monomial.is_one() && number.is_real());
        let rest = constant.map_or(Ok(w.clone()), |(_, number)| w.try_sub(number))?;
        let (multiple, rest) = rest.split_multiple()?;
        let key = Ex::list([multiple.csgn().into(), rest]);
        let (call, factor) = sign.split_coefficient();
        self.cut_signs.borrow_mut().insert(call.clone(), (key, factor.clone()));
        Ok(sign)
    }

    /// The jump that the factor `base^exponent` is.
    fn as_jump(&self, base: &Ex, exponent: &Number) -> Result<Option<Jump>> {
        if let Some((key, sign)) = self.cut_signs.borrow().get(base) {
            let jump = Jump::new(base.scale(sign)?, vec![Ex::ONE, (-1).into()], exponent.clone());
            return Ok(Some(Jump { key: key.clone(), factor: sign.into(), ..jump }));
        }
        let t = &self.center.distance;
        if let View::Compound(Head::Call(function), arguments) = base.view() {
            if let Some(levels) = function.definition().levels {
                let values = Some(levels(arguments)).filter(|values| !values.is_empty());
                return Ok(values.map(|values| Jump::new(base.clone(), values, exponent.clone())));
            }
            let argument = argument_of_logarithm(base).filter(|argument| *argument != t);
            let Some((c, n)) = argument.map_or(Ok(None), |z| self.as_power_of_distance(z))? else {
                return Ok(None);
            };
            let (offset, reach) = (try_expr!(n*log(t))?, (n.abs() + 1) / 2);
            let values = (-reach..=reach).map(|k| try_expr!(log(c) + 2*Pi*I*k));
            let jump =
                Jump::new(base.try_sub(&offset)?, values.gather::<Result<_>>()?, exponent.clone());
            return Ok(Some(Jump { offset, ..jump }));
        }
        let degree = exponent.denom().to_i64().filter(|q| *q > 1 && exponent.is_rational());
        let Some(q) = degree else { return Ok(None) };
        let Some((c, n)) = self.as_power_of_distance(base)?.filter(|(_, n)| n % q == 0) else {
            return Ok(None);
        };
        let factor = try_expr!(t^(n/q))?;
        let values = (0..q).map(|k| try_expr!(c^(1/q)*(-1)^(2*k/q))).gather::<Result<_>>()?;
        let jump = Jump::new(try_expr!(base^(1/q)/factor)?, values, exponent.numer());
        Ok(Some(Jump { factor, ..jump }))
    }

    /// The `c` and the `n` of an `ex` that is `c*t^n`.
    fn as_power_of_distance(&self, ex: &Ex) -> Result<Option<(Ex, i64)>> {
        let (_, monomial) = ex.split_content()?;
        let varying = monomial.factors().find(|(base, _)| self.varies(base));
        let n = varying
            .and_then(|(_, n)| n.to_i64())
            .filter(|n| (-MOST_BRANCHES..=MOST_BRANCHES).contains(n));
        let Some(n) = n else { return Ok(None) };
        let c = try_expr!(ex/self.center.distance^n)?;
        Ok((!self.varies(&c)).then_some((c, n)))
    }

    /// A jump in `coefficient`. Logarithms count only if they cancel, as in `log(-x) - log(x)`.
    pub fn first_jump(&self, coefficient: &Ex) -> Result<Option<Jump>> {
        if !self.varies(coefficient) {
            return Ok(None);
        }
        let mut factors = Vec::new();
        coefficient.search(|part| {
            if !self.varies(part) {
                return Flow::Skip;
            }
            factors.extend(part.factors().filter(|(base, _)| self.varies(base)));
            if is_stepwise(part) { Flow::Skip } else { Flow::Descend }
        });
        let mut logarithm = None;
        for (base, exponent) in factors {
            match self.as_jump(base, exponent)? {
                Some(jump) if jump.offset.is_zero() => return Ok(Some(jump)),
                jump => logarithm = logarithm.or(jump),
            }
        }
        Ok(if logarithm.is_some() && has_cancelling_logarithms(coefficient, &self.center)? {
            logarithm
        } else {
            None
        })
    }

    /// `coefficient`, where the jumps with these keys have these values.
    pub fn with_values(&self, coefficient: &Ex, values: &[(Ex, Ex)]) -> Result<Ex> {
        let image = self.put_values(coefficient, values, &mut Memo::default())?;
        if image.is_same(coefficient) { Ok(image) } else { image.expand() }
    }

    fn put_values(&self, ex: &Ex, values: &[(Ex, Ex)], memo: &mut Memo<Ex>) -> Result<Ex> {
        if !self.varies(ex) {
            return Ok(ex.clone());
        }
        memo.once(ex, |memo| {
            if matches!(ex.view(), View::Sum(_) | View::Scaled(..)) {
                return ex.map_children(|term| self.put_values(term, values, memo));
            }
            let (mut product, mut changed) = (ProductBuilder::new(), false);
            for (base, exponent) in ex.factors() {
                let jump = if self.varies(base) { self.as_jump(base, exponent)? } else { None };
                let value =
                    jump.as_ref().and_then(|jump| values.iter().find(|own| own.0 == jump.key));
                let (image, exponent) = match (&jump, value) {
                    (Some(jump), Some((_, value))) => {
                        (try_expr!(value*jump.factor + jump.offset)?, &jump.exponent)
                    }
                    _ if is_stepwise(base) => (base.clone(), exponent),
                    _ => {
                        (base.map_children(|child| self.put_values(child, values, memo))?, exponent)
                    }
                };
                changed |= !image.is_same(base);
                product.push_power(&image, exponent)?;
            }
            if changed { product.finish() } else { Ok(ex.clone()) }
        })
    }
}

/// Tells whether `ex` is a call of a piecewise constant function.
pub(super) fn is_stepwise(ex: &Ex) -> bool {
    matches!(ex.view(), View::Compound(Head::Call(function), _) if function.definition().levels.is_some())
}
