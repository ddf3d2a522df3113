//! Straight-line code: what the optimiser makes and every back end reads.
//!
//! **Invariant.** Each operation comes after its operands, and contributes to an output. A back end
//! performs the operations as they stand, so that all of them round alike.

mod callee;
pub(crate) mod complex;
mod elementary;
mod real;
mod shape;

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

pub(crate) use self::callee::{Arguments, Callee};
pub(crate) use self::elementary::{Binary, Unary};
pub(crate) use self::shape::Shape;
use crate::{Error, Ex, Result};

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
    /// An index into [`Graph::callees`], and the arguments.
    Call(usize, Box<[Node]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
            Self::Call(_, nodes) => nodes,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Node] {
        match self {
            Self::Input(_) | Self::Constant(_) => &mut [],
            Self::Negate(node) | Self::Unary(_, node) => std::slice::from_mut(node),
            Self::Arithmetic(_, nodes) | Self::Binary(_, nodes) => nodes,
            Self::Call(_, nodes) => nodes,
        }
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self, Self::Input(_) | Self::Constant(_))
    }
}

/// Enough beyond the 17 of an `f64` that rounding twice next to never shows.
const FOLDING_DIGITS: u32 = 24;

/// A part of a formula that depends on no input.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub exact: Ex,
    pub value: Complex64,
}

impl Literal {
    /// Returns the literal, and its value before it is rounded to `f64`.
    pub fn fold(exact: &Ex) -> Result<(Self, crate::Number)> {
        let number = exact.as_number().cloned();
        let number = number.map_or_else(|| exact.to_number(FOLDING_DIGITS), Ok)?;
        Ok((Self { exact: exact.clone(), value: number.to_complex_f64() }, number))
    }

    pub fn is_real(&self) -> bool {
        complex::is_real(self.value)
    }

    pub fn real(&self) -> Result<f64> {
        if self.is_real() {
            return Ok(self.value.re);
        }
        let constant = self.exact.brief();
        Err(Error::invalid_argument(format!("real code cannot hold the constant {constant}")))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub ops: Vec<Op>,
    pub constants: Vec<Literal>,
    pub callees: Vec<Callee>,
    pub outputs: Vec<Node>,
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
