//! Products that would be zero times infinity where their value is ordinary.
//!
//! Derivatives are full of them. Their factors are joined:
//!
//! | Product | Computed as | Which has a value |
//! |---|---|---|
//! | `u^v/u` | `u^(v - 1)` | at `u = 0` |
//! | `u^v*log(u)` | 0 where `u^v` is | at `u = 0` |
//! | `exp(t)/(a + b*exp(t))` | `1/(b + a/exp(t))` | where `exp(t)` overflows |

use super::builder::{Builder, Value};
use super::lower::Lowering;
use super::term::{Factors, Power, Powers};
use crate::codegen::graph::{Binary, Node, Op, Operator, Unary};
use crate::expr::{Exponentials, Head, View};
use crate::functions::{exp, log};
use crate::{Ex, Number, Relation, Result};

/// In a longer sum, as that of a softmax, each term would need the sum of all the others.
const LONGEST_EXPONENTIAL_SUM: usize = 4;

/// A node that is `offset + weight*exp(t)`, or `offset + weight/exp(t)`.
#[derive(Clone, Copy)]
pub(super) struct ExponentialSum {
    pub offset: Value,
    pub weight: Value,
    /// The node of `exp(t)`.
    pub exponential: Node,
    pub divides: bool,
}

impl Lowering {
    /// Rewrites a product. What has no form as an expression moves from `factors` to `powers`.
    pub fn join_limits(
        &mut self,
        coefficient: &mut Ex,
        factors: &mut Factors,
        powers: &mut Powers,
    ) -> Result<()> {
        for index in 0..factors.len() {
            let (base, exponent) = &factors[index];
            let View::Compound(head @ (Head::Power | Head::Call(_)), operands) = base.view() else {
                continue;
            };
            match (head, operands) {
                (Head::Power, [u, v]) if exponent.is_positive_integer() => {
                    let (u, v) = (u.clone(), v.clone());
                    let lowered = if exponent.is_one() {
                        cancel_divisors(&u, coefficient, factors)?
                    } else {
                        0
                    };
                    if lowered > 0 {
                        factors[index].0 = u.try_pow(v.try_sub(lowered)?)?;
                    }
                    self.damp_logarithm(&u, index, factors, powers)?;
                }
                (Head::Call(function), _) if *function == exp::FUNCTION && exponent.is_one() => {
                    self.squash(index, factors, powers)?;
                }
                _ => {}
            }
        }
        factors.retain(|(_, exponent)| !exponent.is_zero());
        Ok(())
    }

    /// Takes out `log(u)`, where the factor at `index` is a power of `u`.
    fn damp_logarithm(
        &mut self,
        u: &Ex,
        index: usize,
        factors: &mut Factors,
        powers: &mut Powers,
    ) -> Result<()> {
        let is_logarithm = |base: &Ex| base.as_call(log::FUNCTION).is_some_and(|own| own[0] == *u);
        let Some(place) = factors.iter().position(|(base, _)| is_logarithm(base)) else {
            return Ok(());
        };
        if let Some(count) = small_count(&factors[place].1).filter(|&count| count > 0) {
            let (power, logarithm) =
                (self.value(&factors[index].0)?, self.value(&factors[place].0)?);
            powers.push(Power::new(self.builder.unless_zero(power, logarithm), count));
            factors[place].1 = Number::ZERO;
        }
        Ok(())
    }

    /// Divides the sums below the line by the exponential at `index`, as far as that goes.
    fn squash(&mut self, index: usize, factors: &mut Factors, powers: &mut Powers) -> Result<()> {
        for place in 0..factors.len() {
            let (sum, exponent) = factors[place].clone();
            let is_short = sum.is_sum() && sum.term_count() <= LONGEST_EXPONENTIAL_SUM;
            let Some(most) = small_count(&-exponent).filter(|&most| most > 0 && is_short) else {
                continue;
            };
            let Some((family, multiple)) = Exponentials::of(&factors[index].0)? else { break };
            let Some((term, member, own)) = only_term_with(&sum, &family)? else { continue };
            let ratio = multiple.try_div(&own)?;
            let Some(count) = small_count(&ratio).filter(|&count| count > 0) else { continue };
            let count = count.min(most);

            let weight = self.value(&term.try_div(&member)?)?;
            let (offset, member) = (self.value(&sum.try_sub(&term)?)?, self.value(&member)?);
            let share = self.builder.over_exponential(offset, member.node);
            powers.push(Power::new(self.builder.add(weight, share), -count));
            factors[place].1 += Number::from(count);
            factors[index].0 = family.member(&(multiple - own * Number::from(count)))?;
            if factors[index].0.is_one() {
                factors[index].1 = Number::ZERO;
            }
        }
        Ok(())
    }
}

impl Builder {
    /// `value`, or 0 where `factor` is 0.
    pub fn unless_zero(&mut self, factor: Value, value: Value) -> Value {
        let is_zero = self.binary(Binary::Compare(Relation::Equal), factor.node.into(), Self::ZERO);
        self.select(is_zero.node, Self::ZERO, value)
    }

    /// `value/exponential`, which is one exponential if `value` is another.
    pub fn over_exponential(&mut self, value: Value, exponential: Node) -> Value {
        match (self.exponent(value.node), self.exponent(exponential)) {
            (Some(a), Some(b)) => {
                let difference = self.add(a.into(), -Value::from(b));
                self.unary(Unary::Exp, difference).negated_if(value.is_negated)
            }
            _ => self.divide(value, exponential.into()),
        }
    }

    /// The `t` of a node that is `exp(t)`.
    pub fn exponent(&self, node: Node) -> Option<Node> {
        match self.graph().ops[node] {
            Op::Unary(Unary::Exp, t) => Some(t),
            _ => None,
        }
    }

    pub fn as_exponential_sum(&self, node: Node) -> Option<ExponentialSum> {
        let ops = &self.graph().ops;
        let Op::Arithmetic(operator @ (Operator::Add | Operator::Subtract), [a, b]) = ops[node]
        else {
            return None;
        };
        let (a, b) = (Value::from(a), Value::from(b).negated_if(operator == Operator::Subtract));
        let is_exponential = |node: Node| self.exponent(node).is_some();
        [(a, b), (b, a)].into_iter().find_map(|(term, offset)| {
            let (weight, exponential, divides) = match ops[term.node] {
                Op::Unary(Unary::Exp, _) => (Self::ONE.node, term.node, false),
                Op::Arithmetic(Operator::Multiply, [a, b]) if is_exponential(a) => (b, a, false),
                Op::Arithmetic(Operator::Multiply, [a, b]) if is_exponential(b) => (a, b, false),
                Op::Arithmetic(Operator::Divide, [a, b]) if is_exponential(b) => (a, b, true),
                _ => return None,
            };
            let weight = Value::from(weight).negated_if(term.is_negated);
            Some(ExponentialSum { offset, weight, exponential, divides })
        })
    }
}

fn small_count(exponent: &Number) -> Option<i64> {
    exponent.to_i64().filter(|count| count.unsigned_abs() <= 64)
}

/// Multiplies a product by the least power of `u` that leaves it dividing by no factor of the
/// numerator of `u`, and returns the exponent.
fn cancel_divisors(u: &Ex, coefficient: &mut Ex, factors: &mut Factors) -> Result<i64> {
    if u.symbol_bits() == 0 || !factors.iter().any(|(_, exponent)| exponent.is_negative()) {
        return Ok(0);
    }
    // This shows `u` in the form that it has among the divisors, without its content.
    let reciprocal = u.try_pow(-1)?;
    let (monomial, content) = reciprocal.split_coefficient();
    let below = |exponent: &Number| small_count(&-exponent).filter(|&count| count > 0);
    let needed = |(base, exponent): (&Ex, &Number)| {
        let divisor = factors.iter().find(|(own, _)| own == base)?;
        Some((below(&divisor.1)? as u64).div_ceil(below(exponent)? as u64) as i64)
    };
    let Some(count) = monomial.factors().filter_map(needed).max() else { return Ok(0) };
    *coefficient = coefficient.try_mul(content.pow_integer(-count)?)?;
    for (base, exponent) in monomial.factors() {
        let gain = exponent * Number::from(-count);
        match factors.iter_mut().find(|(own, _)| own == base) {
            Some((_, own)) => *own += gain,
            None => factors.push((base.clone(), gain)),
        }
    }
    Ok(count)
}

/// The one term of `sum` that has a factor from `family`, with that factor and its multiple.
fn only_term_with(sum: &Ex, family: &Exponentials) -> Result<Option<(Ex, Ex, Number)>> {
    let mut found = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        for (base, _) in monomial.factors().filter(|(_, exponent)| exponent.is_one()) {
            if let Some((_, multiple)) = Exponentials::of(base)?.filter(|(own, _)| own == family) {
                found.push((monomial.scale(coefficient)?, base.clone(), multiple));
            }
        }
    }
    Ok(found.pop().filter(|_| found.is_empty()))
}
