//! Arithmetic on the nodes of a graph, by value numbering: an operation that exists is reused.
//!
//! A sign travels beside its node and is absorbed by the next sum, so that `a - b` and `b - a` are
//! one operation, as are `a*b` and `-a*b`.

use std::ops::Neg;

use rustc_hash::FxHashMap;

use super::Layout;
use crate::codegen::graph::{Binary, Callee, Graph, Literal, Node, Op, Operator};
use crate::{Ex, Result};

/// A node, or its negative.
#[derive(Clone, Copy)]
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

pub(super) struct Builder {
    graph: Graph,
    layout: Layout,
    nodes: FxHashMap<Op, Node>,
    /// The constants that were folded, as a sign and a literal that is not negative.
    constants: FxHashMap<Ex, Value>,
    literals: FxHashMap<Ex, usize>,
    callees: FxHashMap<Ex, usize>,
}

impl Builder {
    /// The constant 1, which no product keeps as a factor.
    pub const ONE: Value = Value { node: 0, is_negated: false };

    pub fn new(layout: Layout) -> Self {
        let (graph, nodes, constants, literals, callees) = Default::default();
        let mut builder = Self { graph, layout, nodes, constants, literals, callees };
        builder.literal(Literal { exact: Ex::ONE, value: 1.0.into() });
        builder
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
            -Value::from(self.literal(opposite(&literal)))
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
        if !value.is_negated {
            return value.node;
        }
        match self.graph.ops[value.node] {
            Op::Constant(index) => self.literal(opposite(&self.graph.constants[index])),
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
            (a, b) => self.either_way(Operator::Multiply, a, b).0,
        };
        product.negated_if(a.is_negated != b.is_negated)
    }

    pub fn divide(&mut self, a: Value, b: Value) -> Value {
        let quotient = self.push(Op::Arithmetic(Operator::Divide, [a.node, b.node]));
        Value::from(quotient).negated_if(a.is_negated != b.is_negated)
    }

    /// A positive power, by squaring.
    pub fn power(&mut self, base: Node, exponent: u32) -> Result<Value> {
        if exponent == 1 {
            return Ok(base.into());
        }
        if self.layout == Layout::Nested && !self.graph.ops[base].is_leaf() {
            let exponent = self.constant(&exponent.into())?.node;
            return Ok(self.push(Op::Binary(Binary::Pow, [base, exponent])).into());
        }
        let root = self.power(base, exponent / 2)?;
        let square = self.multiply(root, root);
        Ok(if exponent % 2 == 1 { self.multiply(square, base.into()) } else { square })
    }

    /// The graph of `outputs`, without the operations that they do not need.
    pub fn finish(self, outputs: Vec<Node>) -> Graph {
        let Graph { ops, constants, callees, .. } = self.graph;
        let mut is_needed = vec![false; ops.len()];
        outputs.iter().for_each(|&node| is_needed[node] = true);
        for (node, op) in ops.iter().enumerate().rev() {
            if is_needed[node] {
                op.operands().iter().for_each(|&operand| is_needed[operand] = true);
            }
        }
        let (mut kept, mut places) = (Vec::new(), Vec::with_capacity(ops.len()));
        for (mut op, is_needed) in ops.into_iter().zip(is_needed) {
            places.push(kept.len());
            if is_needed {
                op.operands_mut().iter_mut().for_each(|operand| *operand = places[*operand]);
                kept.push(op);
            }
        }
        let outputs = outputs.into_iter().map(|node| places[node]).collect();
        Graph { ops: kept, constants, callees, outputs }
    }
}

fn opposite(literal: &Literal) -> Literal {
    Literal { exact: -&literal.exact, value: -literal.value }
}
