//! From a graph to the machine's instructions.
//!
//! A register is free again after the last use of its value, and the one freed last is taken first,
//! which keeps the registers of a block in the cache. An output is stored as soon as it is known.

use super::element::Element;
use super::machine::{Fixed, Instruction, Machine, Rare, Register, Ring, Step};
use crate::codegen::graph::{Graph, Node, Op, Operator, Unary};
use crate::{Error, Result};

pub(super) fn assemble<T: Element>(graph: &Graph) -> Result<Machine<T>> {
    if Register::try_from(graph.ops.len()).is_err() {
        return Err(Error::invalid_argument("the program has more than 2^32 operations"));
    }
    let mut assembler = Assembler {
        graph,
        uses_left: graph.use_counts(),
        homes: vec![None; graph.ops.len()],
        free: Vec::new(),
        machine: Machine { code: Vec::new(), calls: Vec::new(), registers: 0 },
    };
    for (node, destinations) in graph.destinations().into_iter().enumerate() {
        // A leaf is loaded when it is first needed in a register.
        if graph.ops[node].is_leaf() && destinations.is_empty() {
            continue;
        }
        let target = assembler.register(node)?;
        let stores = destinations.into_iter().map(|index| Step::Fixed(Fixed::Output(index)));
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
    machine: Machine<T>,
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
            Op::Input(index) => Step::Rare(Rare::Input(index)),
            Op::Constant(index) => {
                Step::Rare(Rare::Constant(T::from_literal(&self.graph.constants[index])?))
            }
            Op::Negate(a) => Step::Rare(Rare::Negate(self.register(a)?)),
            Op::Arithmetic(operator, [a, b]) => self.arithmetic(operator, a, b)?,
            Op::Unary(Unary::Sqrt, a) => Step::Rare(Rare::Sqrt(self.register(a)?)),
            Op::Unary(function, a) => Step::Rare(Rare::Unary(function, self.register(a)?)),
            Op::Binary(function, [a, b]) => {
                Step::Rare(Rare::Binary(function, self.register(a)?, self.register(b)?))
            }
            Op::Call(callee, ref arguments) => {
                let arguments =
                    arguments.iter().map(|&a| self.register(a)).collect::<Result<_>>()?;
                self.machine.calls.push((self.graph.callees[callee].clone(), arguments));
                Step::Rare(Rare::Call(self.machine.calls.len() - 1))
            }
        })
    }

    fn arithmetic(&mut self, operator: Operator, a: Node, b: Node) -> Result<Step<T>> {
        let constant = |node| self.graph.literal(node).map(T::from_literal).transpose();
        Ok(match (operator, constant(a)?, constant(b)?) {
            (Operator::Add, Some(c), _) => Step::Fixed(Fixed::Offset(self.register(b)?, c)),
            (Operator::Add, _, Some(c)) => Step::Fixed(Fixed::Offset(self.register(a)?, c)),
            (Operator::Subtract, _, Some(c)) => Step::Fixed(Fixed::Offset(self.register(a)?, -c)),
            (Operator::Multiply, Some(c), _) => Step::Fixed(Fixed::Scale(self.register(b)?, c)),
            (Operator::Multiply, _, Some(c)) => Step::Fixed(Fixed::Scale(self.register(a)?, c)),
            (Operator::Add, ..) => Step::Ring(Ring::Add, self.register(a)?, self.register(b)?),
            (Operator::Subtract, ..) => {
                Step::Ring(Ring::Subtract, self.register(a)?, self.register(b)?)
            }
            (Operator::Multiply, ..) => {
                Step::Ring(Ring::Multiply, self.register(a)?, self.register(b)?)
            }
            (Operator::Divide, ..) => {
                Step::Rare(Rare::Divide(self.register(a)?, self.register(b)?))
            }
        })
    }
}
