//! The machine for a block of points.
//!
//! A register holds a value for each point of the block. That spreads the cost of decoding, and makes
//! each instruction a loop of fixed length that the compiler turns into vector instructions.

use super::element::{Element, with_work_space};
use crate::codegen::graph::{Arguments, Binary, Graph, Operator, Shape, Unary};

/// The values that are read before any is written. A target may be an operand too, so only within
/// such a group can the compiler use vectors.
const GROUP: usize = 4;
const GROUPS: usize = 8;
/// The points of a block. A hundred real registers of this size fit the first-level cache.
pub(super) const BLOCK: usize = GROUP * GROUPS;

pub(super) type Register = u32;

#[derive(Clone)]
pub(super) struct Instruction<T> {
    pub target: Register,
    pub step: Step<T>,
}

/// What is put in the target.
#[derive(Clone, Copy)]
pub(super) enum Step<T> {
    Input(usize),
    Constant(T),
    /// Leaves the target as it is, and copies it to an output.
    Output(usize),
    Negate(Register),
    Offset(Register, T),
    Scale(Register, T),
    Arithmetic(Operator, Register, Register),
    Unary(Unary, Register),
    Binary(Binary, Register, Register),
    Select([Register; 3]),
    /// An index into [`BlockMachine::calls`].
    Call(usize),
}

#[derive(Clone)]
pub(super) struct BlockMachine<T> {
    pub code: Vec<Instruction<T>>,
    /// Indices into the graph's callees, with the arguments.
    pub calls: Vec<(usize, Box<[Register]>)>,
    pub registers: usize,
}

impl<T: Element> BlockMachine<T> {
    /// Evaluates [`BLOCK`] points. `graph` is the one that the machine was made from.
    pub fn run(&self, graph: &Graph, shape: &Shape, inputs: &[T], outputs: &mut [T]) {
        with_work_space(self.registers * BLOCK, |space: &mut [T]| {
            let mut file = Registers(space.as_chunks_mut().0.as_chunks_mut().0);
            for &Instruction { target, ref step } in &self.code {
                match *step {
                    Step::Input(index) => {
                        for (point, value) in file.values(target).iter_mut().enumerate() {
                            *value = inputs[point * shape.inputs + index];
                        }
                    }
                    Step::Output(index) => {
                        for (point, value) in file.values(target).iter().enumerate() {
                            outputs[point * shape.outputs + index] = *value;
                        }
                    }
                    Step::Constant(c) => file.values(target).fill(c),
                    Step::Negate(a) => file.map(target, a, |a| -a),
                    Step::Offset(a, c) => file.map(target, a, |a| a + c),
                    Step::Scale(a, c) => file.map(target, a, |a| a * c),
                    Step::Arithmetic(operator, a, b) => match operator {
                        Operator::Add => file.zip(target, a, b, |a, b| a + b),
                        Operator::Subtract => file.zip(target, a, b, |a, b| a - b),
                        Operator::Multiply => file.zip(target, a, b, |a, b| a * b),
                        Operator::Divide => file.zip(target, a, b, T::divide),
                    },
                    Step::Unary(Unary::Sqrt, a) => file.map(target, a, T::square_root),
                    Step::Unary(function, a) => file.map(target, a, T::unary(function)),
                    Step::Binary(function, a, b) => file.zip(target, a, b, T::binary(function)),
                    Step::Select(operands) => file.select(target, operands),
                    Step::Call(index) => {
                        let (callee, arguments) = &self.calls[index];
                        for point in 0..BLOCK {
                            let values = arguments.iter().map(|&a| file.values(a)[point]);
                            let values: Arguments<T> = values.collect();
                            file.values(target)[point] = T::call(&graph.callees[*callee], &values);
                        }
                    }
                }
            }
        });
    }
}

struct Registers<'a, T>(&'a mut [[[T; GROUP]; GROUPS]]);

impl<T: Element> Registers<'_, T> {
    #[inline(always)]
    fn values(&mut self, register: Register) -> &mut [T] {
        self.0[register as usize].as_flattened_mut()
    }

    #[inline(always)]
    fn map(&mut self, target: Register, a: Register, function: impl Fn(T) -> T) {
        self.zip(target, a, a, |a, _| function(a));
    }

    #[inline(always)]
    fn zip(&mut self, target: Register, a: Register, b: Register, function: impl Fn(T, T) -> T) {
        for group in 0..GROUPS {
            let (mut values, b) = (self.0[a as usize][group], self.0[b as usize][group]);
            for lane in 0..GROUP {
                values[lane] = function(values[lane], b[lane]);
            }
            self.0[target as usize][group] = values;
        }
    }

    fn select(&mut self, target: Register, operands: [Register; 3]) {
        for group in 0..GROUPS {
            let [mut values, a, b] = operands.map(|operand| self.0[operand as usize][group]);
            for lane in 0..GROUP {
                values[lane] = values[lane].select(a[lane], b[lane]);
            }
            self.0[target as usize][group] = values;
        }
    }
}
