//! The register machine.
//!
//! One interpreter serves single points and batches. For a batch a register holds a value for each
//! point of a block, which spreads the cost of decoding, and makes each instruction a loop of fixed
//! length that the compiler turns into vector instructions.

use std::cell::Cell;

use super::element::Element;
use crate::codegen::graph::{Arguments, Binary, Callee, Shape, Unary};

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
///
/// The frequent steps are told apart by choices among at most three, which compile to conditional
/// branches. In a long program these are predicted much better than a jump through a table.
#[derive(Clone, Copy)]
pub(super) enum Step<T> {
    Ring(Ring, Register, Register),
    Fixed(Fixed<T>),
    Rare(Rare<T>),
}

#[derive(Clone, Copy)]
pub(super) enum Ring {
    Add,
    Subtract,
    Multiply,
}

/// A step with one register, and an operand that is part of the instruction.
#[derive(Clone, Copy)]
pub(super) enum Fixed<T> {
    Offset(Register, T),
    Scale(Register, T),
    /// Leaves the target as it is, and copies it to an output.
    Output(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Rare<T> {
    Input(usize),
    Constant(T),
    Negate(Register),
    Divide(Register, Register),
    Sqrt(Register),
    Unary(Unary, Register),
    Binary(Binary, Register, Register),
    /// An index into [`Machine::calls`].
    Call(usize),
}

#[derive(Clone)]
pub(super) struct Machine<T> {
    pub code: Vec<Instruction<T>>,
    pub calls: Vec<(Callee, Box<[Register]>)>,
    pub registers: usize,
}

impl<T: Element> Machine<T> {
    pub fn run_point(&self, inputs: &[T], outputs: &mut [T]) {
        let mut run = |space: &mut [T]| self.run::<1, 1>(space, inputs, outputs);
        // Clearing the registers must not take longer than using them.
        match self.registers {
            ..=16 => run(&mut [T::default(); 16]),
            17..=512 => run(&mut [T::default(); 512]),
            more => with_work_space(more, run),
        }
    }

    pub fn run_points(&self, shape: &Shape, mut inputs: &[T], outputs: &mut [T]) {
        let mut next_inputs =
            |points| inputs.split_off(..points * shape.inputs).unwrap_or_default();
        let width = if outputs.len() < BLOCK * shape.outputs { 1 } else { BLOCK };
        with_work_space(self.registers * width, |space| {
            let mut blocks = outputs.chunks_exact_mut(BLOCK * shape.outputs);
            for outputs in &mut blocks {
                self.run::<GROUP, GROUPS>(space, next_inputs(BLOCK), outputs);
            }
            for outputs in blocks.into_remainder().chunks_exact_mut(shape.outputs) {
                self.run::<1, 1>(space, next_inputs(1), outputs);
            }
        });
    }

    /// Evaluates `W * G` points.
    fn run<const W: usize, const G: usize>(
        &self,
        space: &mut [T],
        inputs: &[T],
        outputs: &mut [T],
    ) {
        let mut file = Registers(space.as_chunks_mut::<W>().0.as_chunks_mut::<G>().0);
        let (input_count, output_count) = (inputs.len() / (W * G), outputs.len() / (W * G));
        for &Instruction { target, ref step } in &self.code {
            match *step {
                Step::Rare(Rare::Input(index)) => {
                    for (point, value) in file.values(target).iter_mut().enumerate() {
                        *value = inputs[point * input_count + index];
                    }
                }
                Step::Fixed(Fixed::Output(index)) => {
                    for (point, value) in file.values(target).iter().enumerate() {
                        outputs[point * output_count + index] = *value;
                    }
                }
                Step::Rare(Rare::Constant(c)) => file.values(target).fill(c),
                Step::Rare(Rare::Negate(a)) => file.map(target, a, |a| -a),
                Step::Ring(Ring::Add, a, b) => file.zip(target, a, b, |a, b| a + b),
                Step::Ring(Ring::Subtract, a, b) => file.zip(target, a, b, |a, b| a - b),
                Step::Ring(Ring::Multiply, a, b) => file.zip(target, a, b, |a, b| a * b),
                Step::Rare(Rare::Divide(a, b)) => file.zip(target, a, b, T::divide),
                Step::Fixed(Fixed::Offset(a, c)) => file.map(target, a, |a| a + c),
                Step::Fixed(Fixed::Scale(a, c)) => file.map(target, a, |a| a * c),
                Step::Rare(Rare::Sqrt(a)) => file.map(target, a, T::square_root),
                Step::Rare(Rare::Unary(function, a)) => file.map(target, a, T::unary(function)),
                Step::Rare(Rare::Binary(function, a, b)) => {
                    file.zip(target, a, b, T::binary(function))
                }
                Step::Rare(Rare::Call(index)) => {
                    file.call(target, &self.calls[index].0, &self.calls[index].1)
                }
            }
        }
    }
}

struct Registers<'a, T, const W: usize, const G: usize>(&'a mut [[[T; W]; G]]);

impl<T: Element, const W: usize, const G: usize> Registers<'_, T, W, G> {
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
        for group in 0..G {
            let (mut values, b) = (self.0[a as usize][group], self.0[b as usize][group]);
            for lane in 0..W {
                values[lane] = function(values[lane], b[lane]);
            }
            self.0[target as usize][group] = values;
        }
    }

    #[inline]
    fn call(&mut self, target: Register, callee: &Callee, arguments: &[Register]) {
        for point in 0..W * G {
            let values: Arguments<T> = arguments.iter().map(|&a| self.values(a)[point]).collect();
            self.values(target)[point] = T::call(callee, &values);
        }
    }
}

/// Lends `work` this thread's registers. They are taken away meanwhile, since a hook may evaluate
/// compiled code of its own.
fn with_work_space<T: Element>(length: usize, work: impl FnOnce(&mut [T])) {
    /// No vector should straddle two lines of the cache.
    const LINE: usize = 64;
    let mut space = T::WORK_SPACE.try_with(Cell::take).unwrap_or_default();
    let slack = LINE / size_of::<T>();
    space.resize(space.len().max(length + slack), T::default());
    let start = space.as_ptr().align_offset(LINE).min(slack);
    work(&mut space[start..]);
    // A thread that is being torn down has nowhere to keep them.
    T::WORK_SPACE.try_with(|kept| kept.set(space)).unwrap_or_default();
}
