//! Straight-line code: what the optimiser makes and every back end reads.
//!
//! **Invariant.** Each operation comes after its operands, and contributes to an output. A back end
//! performs the operations as they stand, so that all of them round alike.

mod callee;
pub(crate) mod complex;
mod elementary;
mod literal;
pub(crate) mod logic;
pub(crate) mod real;
mod shape;

use smallvec::{SmallVec, smallvec};

pub(crate) use self::callee::{Arguments, Callee};
pub(crate) use self::elementary::{Binary, Unary};
pub(crate) use self::literal::{Literal, Numbers};
pub(crate) use self::shape::Shape;
use crate::{Error, Result};

/// The place of an operation in a [`Graph`], which stands for its result.
pub(crate) type Node = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Input(usize),
    /// An index into [`Graph::constants`].
    Constant(usize),
    Negate(Node),
    Arithmetic(Operator, [Node; 2]),
    Unary(Unary, Node),
    Binary(Binary, [Node; 2]),
    /// A [condition](logic), the value if it is true, and the value if it is false. The other may
    /// be anything, so a branch that is not taken may have a pole.
    Select([Node; 3]),
    /// An index into [`Graph::callees`], and the arguments.
    Call(usize, Box<[Node]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Op {
    pub fn operands(&self) -> &[Node] {
        match self {
            Self::Input(_) | Self::Constant(_) => &[],
            Self::Negate(node) | Self::Unary(_, node) => std::slice::from_ref(node),
            Self::Arithmetic(_, nodes) | Self::Binary(_, nodes) => nodes,
            Self::Select(nodes) => nodes,
            Self::Call(_, nodes) => nodes,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Node] {
        match self {
            Self::Input(_) | Self::Constant(_) => &mut [],
            Self::Negate(node) | Self::Unary(_, node) => std::slice::from_mut(node),
            Self::Arithmetic(_, nodes) | Self::Binary(_, nodes) => nodes,
            Self::Select(nodes) => nodes,
            Self::Call(_, nodes) => nodes,
        }
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self, Self::Input(_) | Self::Constant(_))
    }

    /// Tells whether the result is a [condition](logic).
    pub fn is_condition(&self) -> bool {
        matches!(
            self,
            Self::Unary(Unary::Not, _)
                | Self::Binary(Binary::Compare(_) | Binary::And | Binary::Or, _)
        )
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub ops: Vec<Op>,
    pub constants: Vec<Literal>,
    pub callees: Vec<Callee>,
    pub outputs: Vec<Node>,
    /// A part of the formulas that has a value for real numbers only, if there is one.
    pub real_only: Option<Box<str>>,
}

impl Graph {
    /// How often each node is an operand.
    pub fn use_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.ops.len()];
        for &operand in self.ops.iter().flat_map(Op::operands) {
            counts[operand] += 1;
        }
        counts
    }

    /// For each node, the outputs that it is.
    pub fn destinations(&self) -> Vec<SmallVec<[usize; 2]>> {
        let mut destinations = vec![smallvec![]; self.ops.len()];
        for (index, &node) in self.outputs.iter().enumerate() {
            destinations[node].push(index);
        }
        destinations
    }

    pub fn literal(&self, node: Node) -> Option<&Literal> {
        match self.ops[node] {
            Op::Constant(index) => Some(&self.constants[index]),
            _ => None,
        }
    }

    /// For each node, whether `roots` need it.
    pub fn needed_by(&self, roots: impl IntoIterator<Item = Node>) -> Vec<bool> {
        let mut is_needed = vec![false; self.ops.len()];
        roots.into_iter().for_each(|node| is_needed[node] = true);
        for (node, op) in self.ops.iter().enumerate().rev() {
            if is_needed[node] {
                op.operands().iter().for_each(|&operand| is_needed[operand] = true);
            }
        }
        is_needed
    }

    /// Fails unless the graph holds for complex numbers too.
    pub fn check_complex(&self) -> Result<()> {
        self.real_only.clone().map_or(Ok(()), |term| Err(Error::NotNumeric { term }))
    }

    /// A rough time for one evaluation, in multiplications.
    pub fn cost(&self) -> usize {
        let cost = |op: &Op| match *op {
            Op::Call(callee, _) if !self.callees[callee].is_quick() => 100_000,
            Op::Call(..) | Op::Unary(..) | Op::Binary(..) => 40,
            _ => 1,
        };
        self.ops.iter().map(cost).sum()
    }
}
