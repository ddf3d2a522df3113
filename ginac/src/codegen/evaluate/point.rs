//! The machine for one point.
//!
//! An interpreter that decodes each operation is only as quick as the processor predicts its
//! branches, and on a long program most predictions fail. So the operations are sorted by depth and
//! then by kind, and each run of one kind is a loop without a branch. Those of a run do not depend on
//! one another, so they also overlap in the processor.
//!
//! Every value has a register of its own: the constants, the inputs, and then the results in the
//! order of their operations.

use super::element::{Element, with_work_space};
use crate::Result;
use crate::codegen::graph::{Arguments, Binary, Graph, Node, Op, Operator, Unary};

/// The operations that are sorted together. Their operands then stay in the first-level cache.
const WINDOW: usize = 2048;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Negate,
    Arithmetic(Operator),
    Unary(Unary),
    Binary(Binary),
    Select,
    /// An index into the graph's callees.
    Call(usize),
}

#[derive(Clone)]
pub(super) struct PointMachine<T> {
    constants: Vec<T>,
    /// Each kind with the number of its operations, and of their operands.
    runs: Vec<(Kind, u32, u32)>,
    operands: Vec<u32>,
    outputs: Vec<u32>,
    registers: usize,
}

impl<T: Element> PointMachine<T> {
    /// The graph and its inputs together must have fewer than 2^32 values.
    pub fn new(graph: &Graph, inputs: usize) -> Result<Self> {
        let constants: Vec<T> =
            graph.constants.iter().map(T::from_literal).collect::<Result<_>>()?;
        let mut homes = vec![0; graph.ops.len()];
        for (home, op) in homes.iter_mut().zip(&graph.ops) {
            match *op {
                Op::Constant(index) => *home = index as u32,
                Op::Input(index) => *home = (constants.len() + index) as u32,
                _ => {}
            }
        }
        let (mut runs, mut operands) = (Vec::new(), Vec::new());
        let mut registers = constants.len() + inputs;
        for run in schedule(graph).chunk_by(|a, b| a.1 == b.1) {
            let start = operands.len();
            for &(_, _, node) in run {
                operands.extend(graph.ops[node].operands().iter().map(|&operand| homes[operand]));
                homes[node] = registers as u32;
                registers += 1;
            }
            runs.push((run[0].1, run.len() as u32, (operands.len() - start) as u32));
        }
        let outputs = graph.outputs.iter().map(|&node| homes[node]).collect();
        Ok(Self { constants, runs, operands, outputs, registers })
    }

    /// Writes the outputs, and tells whether all are finite. `graph` is the one it was made from.
    pub fn run(&self, graph: &Graph, inputs: &[T], outputs: &mut [T]) -> bool {
        let mut run = |space: &mut [T]| self.run_in(space, graph, inputs, outputs);
        // Clearing the registers must not take longer than using them.
        match self.registers {
            ..=32 => run(&mut [T::default(); 32]),
            33..=256 => run(&mut [T::default(); 256]),
            more => with_work_space(more, run),
        }
    }

    fn run_in(&self, space: &mut [T], graph: &Graph, inputs: &[T], outputs: &mut [T]) -> bool {
        let mut file = Registers { space, filled: 0 };
        self.constants.iter().chain(inputs).for_each(|&value| file.push(value));
        let mut rest = &self.operands[..];
        for &(kind, count, length) in &self.runs {
            let operands;
            (operands, rest) = rest.split_at(length as usize);
            match kind {
                Kind::Negate => file.map(operands, |[a]| -a),
                Kind::Arithmetic(Operator::Add) => file.map(operands, |[a, b]| a + b),
                Kind::Arithmetic(Operator::Subtract) => file.map(operands, |[a, b]| a - b),
                Kind::Arithmetic(Operator::Multiply) => file.map(operands, |[a, b]| a * b),
                Kind::Arithmetic(Operator::Divide) => file.map(operands, |[a, b]| a.divide(b)),
                Kind::Unary(Unary::Sqrt) => file.map(operands, |[a]| a.square_root()),
                Kind::Unary(function) => file.map(operands, |[a]| T::unary(function)(a)),
                Kind::Binary(function) => file.map(operands, |[a, b]| T::binary(function)(a, b)),
                Kind::Select => file.map(operands, |[condition, a, b]| condition.select(a, b)),
                Kind::Call(callee) => {
                    let arity = (length / count) as usize;
                    for call in 0..count as usize {
                        let homes = operands[call * arity..][..arity].iter();
                        let arguments: Arguments<T> = homes.map(|&home| file.get(home)).collect();
                        file.push(T::call(&graph.callees[callee], &arguments));
                    }
                }
            }
        }
        let mut are_finite = true;
        for (output, &home) in outputs.iter_mut().zip(&self.outputs) {
            *output = file.get(home);
            are_finite &= output.is_finite();
        }
        are_finite
    }
}

/// The operations other than leaves, with their depths and kinds, in the order of evaluation.
fn schedule(graph: &Graph) -> Vec<(u32, Kind, Node)> {
    let (mut order, mut depths) = (Vec::new(), vec![0; graph.ops.len()]);
    let (mut floor, mut deepest) = (0, 0);
    for (node, op) in graph.ops.iter().enumerate() {
        let kind = match *op {
            Op::Input(_) | Op::Constant(_) => continue,
            Op::Negate(_) => Kind::Negate,
            Op::Arithmetic(operator, _) => Kind::Arithmetic(operator),
            Op::Unary(function, _) => Kind::Unary(function),
            Op::Binary(function, _) => Kind::Binary(function),
            Op::Select(_) => Kind::Select,
            Op::Call(callee, _) => Kind::Call(callee),
        };
        if order.len() % WINDOW == 0 {
            floor = deepest;
        }
        depths[node] =
            1 + op.operands().iter().map(|&operand| depths[operand]).fold(floor, u32::max);
        deepest = deepest.max(depths[node]);
        order.push((depths[node], kind, node));
    }
    crate::sort::sort(&mut order);
    order
}

struct Registers<'a, T> {
    space: &'a mut [T],
    filled: usize,
}

impl<T: Element> Registers<'_, T> {
    #[inline(always)]
    fn get(&self, register: u32) -> T {
        self.space[register as usize]
    }

    #[inline(always)]
    fn push(&mut self, value: T) {
        self.space[self.filled] = value;
        self.filled += 1;
    }

    #[inline(always)]
    fn map<const N: usize>(&mut self, operands: &[u32], function: impl Fn([T; N]) -> T) {
        for homes in operands.as_chunks::<N>().0 {
            self.push(function(homes.map(|home| self.get(home))));
        }
    }
}
