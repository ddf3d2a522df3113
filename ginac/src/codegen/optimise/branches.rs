//! Expressions to operations: conditions, and the functions that branch.

use super::builder::{Builder, Value};
use super::lower::Lowering;
use crate::codegen::graph::{Binary, Node, Op, Unary};
use crate::expr::Memo;
use crate::math::{and, max, min, not, or, piecewise};
use crate::{Error, Ex, Function, Number, Relation, Result};

/// A call of `piecewise` whose first condition is an equation or its opposite, as in
/// `piecewise(x == 0, 1, sin(x)/x)`. Where the equation holds, the derivative need not be that of the
/// branch.
#[derive(Clone)]
pub(super) struct Gap {
    pub call: Ex,
    /// Whether the node is the negative of the call.
    pub is_negated: bool,
    /// Whether the first branch is the one in the gap.
    pub is_first: bool,
}

impl Lowering {
    /// The value of a call, if its `function` is one that branches.
    pub fn branching(&mut self, function: Function, arguments: &[Ex]) -> Result<Option<Value>> {
        match arguments {
            [_, ..] if function == piecewise::FUNCTION => self.piecewise(arguments),
            [_, ..] if function == min::FUNCTION => self.extremum(Binary::Min, arguments),
            [_, ..] if function == max::FUNCTION => self.extremum(Binary::Max, arguments),
            _ => return Ok(None),
        }
        .map(Some)
    }

    fn piecewise(&mut self, arguments: &[Ex]) -> Result<Value> {
        let last = arguments.len() - 1;
        let mut value = self.value(&arguments[last])?;
        for index in (0..last).step_by(2).rev() {
            let (condition, then) =
                (self.condition(&arguments[index])?, self.value(&arguments[index + 1])?);
            value = self.builder.select(condition, then, value);
            let is_first = match arguments[index].as_relation() {
                Some((_, Relation::Equal, _)) => true,
                Some((_, Relation::NotEqual, _)) if index + 2 == last => false,
                _ => continue,
            };
            // `diff` does not look into the gap of a deep formula either.
            let call = piecewise::FUNCTION.hold(&arguments[index..]);
            if !arguments[index..].iter().any(Ex::is_tall) {
                self.scope
                    .gaps
                    .insert(value.node, Gap { call, is_negated: value.is_negated, is_first });
            }
        }
        Ok(value)
    }

    /// The `values` are halved as by `diff`, so that both agree on the derivative at a tie.
    fn extremum(&mut self, function: Binary, values: &[Ex]) -> Result<Value> {
        if let [only] = values {
            return self.value(only);
        }
        let (first, second) = values.split_at(values.len() / 2);
        let (a, b) = (self.extremum(function, first)?, self.extremum(function, second)?);
        Ok(self.builder.binary(function, a, b))
    }

    fn condition(&mut self, ex: &Ex) -> Result<Node> {
        Memo::once_in(self, |this| &mut this.scope.conditions, ex, |this| this.lower_condition(ex))
    }

    fn lower_condition(&mut self, ex: &Ex) -> Result<Node> {
        if let Some((lhs, relation, rhs)) = ex.as_relation() {
            return Ok(self.binary(Binary::Compare(relation), lhs, rhs)?.node);
        }
        if let Some([opposite]) = ex.as_call(not::FUNCTION) {
            let opposite = self.condition(opposite)?;
            return Ok(self.builder.not(opposite));
        }
        for (function, connective) in [(and::FUNCTION, Binary::And), (or::FUNCTION, Binary::Or)] {
            if let Some([first, others @ ..]) = ex.as_call(function) {
                let mut joined = self.condition(first)?;
                // They keep their order, since in CLN a later one may throw.
                for other in others {
                    let other = self.condition(other)?;
                    joined = self.builder.push(Op::Binary(connective, [joined, other]));
                }
                return Ok(joined);
            }
        }
        Err(Error::NotNumeric { term: ex.brief() })
    }
}

impl Builder {
    /// `then` where `condition` is true, and `otherwise` where it is false.
    pub fn select(&mut self, condition: Node, then: Value, otherwise: Value) -> Value {
        if let Op::Unary(Unary::Not, opposite) = self.graph().ops[condition] {
            return self.select(opposite, otherwise, then);
        }
        let takes_sign = |value: Value| value.is_negated || value.node == Self::ZERO.node;
        let is_negated = takes_sign(then) && takes_sign(otherwise);
        let [then, otherwise] =
            [then, otherwise].map(|own| self.settle(own.negated_if(is_negated)));
        Value::from(self.push(Op::Select([condition, then, otherwise]))).negated_if(is_negated)
    }

    pub fn not(&mut self, condition: Node) -> Node {
        match self.graph().ops[condition] {
            Op::Unary(Unary::Not, opposite) => opposite,
            _ => self.push(Op::Unary(Unary::Not, condition)),
        }
    }

    /// Joins two conditions by [`Binary::And`] or [`Binary::Or`].
    pub fn join(&mut self, connective: Binary, a: Node, b: Node) -> Node {
        if a == b { a } else { self.push(Op::Binary(connective, [a.min(b), a.max(b)])) }
    }

    /// `(csgn(real_part(x)) + 1)/2`.
    pub fn step(&mut self, x: Value) -> Result<Value> {
        let real = self.unary(Unary::RealPart, x);
        let sign = self.unary(Unary::Csgn, real);
        let (twice, half) = (self.add(sign, Self::ONE), self.constant(&Number::HALF.into())?);
        Ok(self.multiply(half, twice))
    }
}
