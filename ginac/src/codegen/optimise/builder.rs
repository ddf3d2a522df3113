//! Arithmetic on the nodes of a graph, by value numbering: an operation that exists is reused.
//!
//! A sign travels beside its node and is absorbed by the next sum, so that `a - b` and `b - a` are
//! one operation, as are `a*b` and `-a*b`.

use std::ops::Neg;

use super::{Layout, Target};
use crate::codegen::graph::{Binary, Callee, Graph, Literal, Node, Op, Operator, Unary};
use crate::compact::{Gather, Map};
use crate::{Ex, Result};

/// The largest exponent that is multiplied out. Beyond it `pow` is more accurate, and as quick.
pub(super) const LARGEST_MULTIPLIED: u32 = 64;

/// A node, or its negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Value {
    pub node: Node,
    pub is_negated: bool,
}

impl From<Node> for Value {
    fn from(node: Node) -> Self {
        Self { node, is_negated: false }
    }
}

impl Neg for Value {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

impl Value {
    pub fn negated_if(self, condition: bool) -> Self {
        Self { node: self.node, is_negated: self.is_negated != condition }
    }
}

#[derive(Clone)]
pub(super) struct Builder {
    graph: Graph,
    pub target: Target,
    nodes: Map<Op, Node>,
    /// The constants that were folded, as a sign and a literal that is not negative.
    constants: Map<Ex, Value>,
    literals: Map<Ex, usize>,
    callees: Map<Ex, usize>,
    /// The powers of square roots, each with the root and the exponent.
    root_powers: Map<Node, (Node, u32)>,
}

impl Builder {
    /// The constant 1, which no product keeps as a factor.
    pub const ONE: Value = Value { node: 0, is_negated: false };
    /// The constant 0, which no sum keeps as a term.
    pub const ZERO: Value = Value { node: 1, is_negated: false };

    pub fn new(target: Target) -> Self {
        let (graph, nodes, constants, literals, callees, root_powers) = Default::default();
        let mut builder = Self { graph, target, nodes, constants, literals, callees, root_powers };
        builder.literal(Literal { exact: Ex::ONE, value: 1.0.into(), log2: 0.0 });
        builder.literal(Literal { exact: Ex::ZERO, value: 0.0.into(), log2: 0.0 });
        builder
    }

    /// All that was built, whether or not an output will need it.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The square root and the exponent, if `node` was made as a power of one.
    pub fn as_root_power(&self, node: Node) -> Option<(Node, u32)> {
        self.root_powers.get(&node).copied()
    }

    /// Notes that `part` was given the value that it has for real numbers only.
    pub fn restrict_to_reals(&mut self, part: &Ex) {
        self.graph.real_only.get_or_insert_with(|| part.brief());
    }

    pub fn unary(&mut self, function: Unary, a: Value) -> Value {
        let a = self.settle(a);
        self.push(Op::Unary(function, a)).into()
    }

    pub fn binary(&mut self, function: Binary, a: Value, b: Value) -> Value {
        let operands = [self.settle(a), self.settle(b)];
        self.push(Op::Binary(function, operands)).into()
    }

    pub fn push(&mut self, op: Op) -> Node {
        *self.nodes.entry(op).or_insert_with_key(|op| {
            self.graph.ops.push(op.clone());
            self.graph.ops.len() - 1
        })
    }

    pub fn constant(&mut self, exact: &Ex) -> Result<Value> {
        if let Some(&known) = self.constants.get(exact) {
            return Ok(known);
        }
        let (literal, number) = Literal::fold(exact)?;
        let value = if number.is_negative() {
            -Value::from(self.literal(literal.opposite()))
        } else {
            self.literal(literal).into()
        };
        self.constants.insert(exact.clone(), value);
        Ok(value)
    }

    fn literal(&mut self, literal: Literal) -> Node {
        let index = *self.literals.entry(literal.exact.clone()).or_insert_with(|| {
            self.graph.constants.push(literal);
            self.graph.constants.len() - 1
        });
        self.push(Op::Constant(index))
    }

    pub fn call(&mut self, callee: Callee, arguments: Vec<Node>) -> Node {
        let index = *self.callees.entry(callee.formula.clone()).or_insert_with(|| {
            self.graph.callees.push(callee);
            self.graph.callees.len() - 1
        });
        self.push(Op::Call(index, arguments.into()))
    }

    /// A node that holds `value`, sign and all.
    pub fn settle(&mut self, value: Value) -> Node {
        if !value.is_negated || value.node == Self::ZERO.node {
            return value.node;
        }
        match self.graph.ops[value.node] {
            Op::Constant(index) => self.literal(self.graph.constants[index].opposite()),
            Op::Arithmetic(Operator::Subtract, [a, b]) => {
                self.push(Op::Arithmetic(Operator::Subtract, [b, a]))
            }
            Op::Arithmetic(operator @ (Operator::Multiply | Operator::Divide), [a, b])
                if self.graph.literal(a).is_some() =>
            {
                let a = self.settle(-Value::from(a));
                self.push(Op::Arithmetic(operator, [a, b]))
            }
            _ => self.push(Op::Negate(value.node)),
        }
    }

    /// `a operator b`, or `b operator a` if that exists, which the flag then tells.
    fn either_way(&mut self, operator: Operator, a: Node, b: Node) -> (Value, bool) {
        match self.nodes.get(&Op::Arithmetic(operator, [b, a])) {
            Some(&node) => (node.into(), true),
            None => (self.push(Op::Arithmetic(operator, [a, b])).into(), false),
        }
    }

    pub fn add(&mut self, a: Value, b: Value) -> Value {
        if a.node == Self::ZERO.node || b.node == Self::ZERO.node {
            return if a.node == Self::ZERO.node { b } else { a };
        }
        if a.is_negated == b.is_negated {
            return self.either_way(Operator::Add, a.node, b.node).0.negated_if(a.is_negated);
        }
        let (plus, minus) = if a.is_negated { (b, a) } else { (a, b) };
        let (difference, is_swapped) = self.either_way(Operator::Subtract, plus.node, minus.node);
        difference.negated_if(is_swapped)
    }

    pub fn multiply(&mut self, a: Value, b: Value) -> Value {
        let product = match (a.node, b.node) {
            (one, other) | (other, one) if one == Self::ONE.node => other.into(),
            (zero, _) | (_, zero) if zero == Self::ZERO.node => Self::ZERO,
            (a, b) => self.either_way(Operator::Multiply, a, b).0,
        };
        product.negated_if(a.is_negated != b.is_negated)
    }

    pub fn divide(&mut self, a: Value, b: Value) -> Value {
        let quotient = self.push(Op::Arithmetic(Operator::Divide, [a.node, b.node]));
        Value::from(quotient).negated_if(a.is_negated != b.is_negated)
    }

    /// A power, by squaring if it is low.
    pub fn power(&mut self, base: Node, exponent: u32) -> Result<Value> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { Self::ONE } else { base.into() });
        }
        let is_repeated = self.target.layout == Layout::Nested && !self.graph.ops[base].is_leaf();
        let power = if is_repeated || exponent > LARGEST_MULTIPLIED {
            let exponent = self.constant(&exponent.into())?;
            self.binary(Binary::Pow, base.into(), exponent)
        } else {
            let root = self.power(base, exponent / 2)?;
            let square = self.multiply(root, root);
            if exponent % 2 == 1 { self.multiply(square, base.into()) } else { square }
        };
        if let Op::Unary(Unary::Sqrt, _) = self.graph.ops[base] {
            self.root_powers.insert(power.node, (base, exponent));
        }
        Ok(power)
    }

    /// The graph of `outputs`, without the operations and constants that they do not need.
    pub fn finish(self, outputs: Vec<Node>) -> Graph {
        let is_needed = self.graph.needed_by(outputs.iter().copied());
        let Graph { ops, constants, callees, real_only, .. } = self.graph;
        let (mut kept, mut places) = (Graph::default(), Vec::with_capacity(ops.len()));
        for (mut op, is_needed) in ops.into_iter().zip(is_needed) {
            places.push(kept.ops.len());
            if !is_needed {
                continue;
            }
            if let Op::Constant(index) = &mut op {
                kept.constants.push(constants[*index].clone());
                *index = kept.constants.len() - 1;
            }
            op.operands_mut().iter_mut().for_each(|operand| *operand = places[*operand]);
            kept.ops.push(op);
        }
        Graph {
            callees,
            real_only,
            outputs: outputs.into_iter().map(|node| places[node]).gather(),
            ..kept
        }
    }
}
