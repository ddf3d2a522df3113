//! An expression as a flat list of steps in postfix order, which runs without recursion.

use crate::expr::Relation;

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub operation: Operation,
    /// The bytes of the token that the step comes from: its name, digits or operator.
    pub start: usize,
    pub end: usize,
}

/// Takes its operands from a stack of values, and leaves its result there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Integer(i64),
    Decimal,
    Radix(u8),
    Wildcard(u32),
    Name,
    Quoted,
    Text,
    Assign,
    Negate,
    Factorial,
    Power,
    /// Gives the latest value its part in the sum or product to come: a sign, or an exponent.
    Weight(i64),
    /// Negates the last so many weights, whose operands have joined the sum or product to come.
    NegateWeights(usize),
    /// Of so many weighted terms.
    Sum(usize),
    /// Of so many weighted factors.
    Product(usize),
    Relation(Relation),
    /// Of so many conditions.
    And(usize),
    Or(usize),
    Not,
    /// Says that the next so many steps give an argument that may be without a value.
    Attempt(usize),
    List(usize),
    /// Of so many rows, each a list.
    Matrix(usize),
    Call {
        count: usize,
        /// Whether a comma stands between two digits, and so may be meant as a decimal point.
        has_tight_comma: bool,
    },
    /// Of a list of parameters and so many arguments.
    Derivative(usize),
}
