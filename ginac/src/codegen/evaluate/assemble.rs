//! From a graph to the instructions of the machine for blocks.
//!
//! A register is free again after the last use of its value, and the one freed last is taken first,
//! which keeps the registers of a block in the cache. An output is stored as soon as it is known.

use super::block::{BlockMachine, Instruction, Register, Step};
use super::element::Element;
use crate::Result;
use crate::codegen::graph::{Graph, Node, Op, Operator};

/// The graph must have fewer than 2^32 operations.
pub(super) fn assemble<T: Element>(graph: &Graph) -> Result<BlockMachine<T>> {
    let mut assembler = Assembler {
        graph,
        uses_left: graph.use_counts(),
        homes: vec![None; graph.ops.len()],
        free: Vec::new(),
        machine: BlockMachine { code: Vec::new(), calls: Vec::new(), registers: 0 },
    };
    for (node, destinations) in graph.destinations().into_iter().enumerate() {
        // A leaf is loaded when it is first needed in a register.
        if graph.ops[node].is_leaf() && destinations.is_empty() {
            continue;
        }
        let target = assembler.register(node)?;
        let stores = destinations.into_iter().map(Step::Output);
        assembler.machine.code.extend(stores.map(|step| Instruction { target, step }));
        assembler.release_if_spent(node);
    }
    Ok(assembler.machine)
}

struct Assembler<'a, T> {
    graph: &'a Graph,
    uses_left: Vec<usize>,
    homes: Vec<Option<Register>>,
    free: Vec<Register>,
    machine: BlockMachine<T>,
}

impl<T: Element> Assembler<'_, T> {
    /// The register that holds `node`, which is computed if none does.
    fn register(&mut self, node: Node) -> Result<Register> {
        if let Some(home) = self.homes[node] {
            return Ok(home);
        }
        let op = &self.graph.ops[node];
        let step = self.step(op)?;
        for &operand in op.operands() {
            self.uses_left[operand] -= 1;
            self.release_if_spent(operand);
        }
        let target = self.free.pop().unwrap_or_else(|| {
            self.machine.registers += 1;
            (self.machine.registers - 1) as Register
        });
        self.machine.code.push(Instruction { target, step });
        self.homes[node] = Some(target);
        Ok(target)
    }

    fn release_if_spent(&mut self, node: Node) {
        if self.uses_left[node] == 0 {
            self.free.extend(self.homes[node].take());
        }
    }

    fn step(&mut self, op: &Op) -> Result<Step<T>> {
        Ok(match *op {
            Op::Input(index) => Step::Input(index),
            Op::Constant(index) => Step::Constant(T::from_literal(&self.graph.constants[index])?),
            Op::Negate(a) => Step::Negate(self.register(a)?),
            Op::Arithmetic(operator, [a, b]) => self.arithmetic(operator, a, b)?,
            Op::Unary(function, a) => Step::Unary(function, self.register(a)?),
            Op::Binary(function, [a, b]) => {
                Step::Binary(function, self.register(a)?, self.register(b)?)
            }
            Op::Select([condition, a, b]) => {
                Step::Select([self.register(condition)?, self.register(a)?, self.register(b)?])
            }
            Op::Call(callee, ref arguments) => {
                let arguments =
                    arguments.iter().map(|&a| self.register(a)).collect::<Result<_>>()?;
                self.machine.calls.push((callee, arguments));
                Step::Call(self.machine.calls.len() - 1)
            }
        })
    }

    fn arithmetic(&mut self, operator: Operator, a: Node, b: Node) -> Result<Step<T>> {
        let constant = |node| self.graph.literal(node).map(T::from_literal).transpose();
        Ok(match (operator, constant(a)?, constant(b)?) {
            (Operator::Add, Some(c), _) => Step::Offset(self.register(b)?, c),
            (Operator::Add, _, Some(c)) => Step::Offset(self.register(a)?, c),
            (Operator::Subtract, _, Some(c)) => Step::Offset(self.register(a)?, -c),
            (Operator::Multiply, Some(c), _) => Step::Scale(self.register(b)?, c),
            (Operator::Multiply, _, Some(c)) => Step::Scale(self.register(a)?, c),
            _ => Step::Arithmetic(operator, self.register(a)?, self.register(b)?),
        })
    }
}
