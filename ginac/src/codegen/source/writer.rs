//! The operations of a graph as statements and expressions.
//!
//! A value that is used once is written where it is used. Parentheses keep the order of operations,
//! so the source rounds as the evaluator does; none is redundant, since Rust would warn of it.

use super::dialect::{self, Piece};
use super::language::Spelling;
use super::names::Names;
use super::{Dialect, Language};
use crate::codegen::graph::{Graph, Node, Op, Operator};
use crate::codegen::optimise::Calls;
use crate::expr::with_stack;
use crate::{Precedence, Result};

/// The most operations in one statement. Compilers recurse over them, and people read them.
const LONGEST_STATEMENT: usize = 12;

pub(super) struct Writer<'a> {
    graph: &'a Graph,
    dialect: &'a Dialect,
    language: Language,
    inputs: &'a [String],
    calls: Calls,
    /// The variable that holds each node, if one does.
    variables: Vec<Option<String>>,
}

impl<'a> Writer<'a> {
    pub fn new(graph: &'a Graph, dialect: &'a Dialect, inputs: &'a [String], calls: Calls) -> Self {
        let language = dialect.language();
        Self { graph, dialect, language, inputs, calls, variables: vec![None; graph.ops.len()] }
    }

    /// Gives a variable to each value that is used twice or is long, and returns the definitions.
    pub fn statements(&mut self, names: &mut Names) -> Result<Vec<String>> {
        let mut uses = self.graph.use_counts();
        self.graph.outputs.iter().for_each(|&node| uses[node] += 1);
        for op in &self.graph.ops {
            let needs_variables = match self.spelling(op)? {
                Some(Spelling::Formula(_)) => true,
                Some(Spelling::Given(pieces)) => dialect::copies(&pieces) > 1,
                _ => false,
            };
            if needs_variables {
                op.operands().iter().for_each(|&operand| uses[operand] += 1);
            }
        }
        let (mut statements, mut lengths) = (Vec::new(), vec![0; uses.len()]);
        for (node, op) in self.graph.ops.iter().enumerate().filter(|(_, op)| !op.is_leaf()) {
            let length = 1 + op.operands().iter().map(|&operand| lengths[operand]).sum::<usize>();
            if uses[node] == 1 && length < LONGEST_STATEMENT {
                lengths[node] = length;
                continue;
            }
            let (name, value) = (names.invent("t"), self.text(node)?);
            statements.push(if self.language.is_rust() {
                format!("let {name} = {value};")
            } else {
                format!("const {} {name} = {value};", self.language.number_type())
            });
            self.variables[node] = Some(name);
        }
        Ok(statements)
    }

    /// The number of operations in the outputs if no value has a variable.
    ///
    /// Fails if a constant that is not real could reach a spelling that is for real numbers only.
    pub fn nested_length(&self) -> Result<u64> {
        let mut lengths = Vec::<u64>::with_capacity(self.graph.ops.len());
        let mut complex = Vec::with_capacity(self.graph.ops.len());
        for (node, op) in self.graph.ops.iter().enumerate() {
            let own = self.graph.literal(node).filter(|literal| !literal.is_real());
            let reaching = own.or_else(|| op.operands().iter().find_map(|&a| complex[a]));
            let copies = match self.spelling(op)? {
                Some(Spelling::Formula(formula)) => {
                    reaching.map(|literal| literal.real()).transpose()?;
                    formula.matches("#0").count() as u64
                }
                Some(Spelling::Given(pieces)) => dialect::copies(&pieces) as u64,
                _ => 1,
            };
            let operands = op.operands().iter().map(|&a| lengths[a].saturating_mul(copies));
            lengths.push(operands.fold(1, u64::saturating_add));
            complex.push(reaching);
        }
        Ok(self.graph.outputs.iter().map(|&node| lengths[node]).fold(0, u64::saturating_add))
    }

    pub fn results(&self) -> Result<Vec<String>> {
        self.graph.outputs.iter().map(|&node| self.text(node)).collect()
    }

    fn spelling(&self, op: &Op) -> Result<Option<Spelling>> {
        if let Some(pieces) = self.dialect.spell(op, self.graph)? {
            return Ok(Some(Spelling::Given(pieces)));
        }
        match *op {
            Op::Unary(function, _) => self.language.unary(function).map(Some),
            Op::Binary(function, _) => self.language.binary(function).map(Some),
            Op::Call(callee, _) => {
                self.language.callee(&self.graph.callees[callee], self.calls).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn text(&self, node: Node) -> Result<String> {
        let mut text = String::new();
        self.write(node, Precedence::Relation, &mut text)?;
        Ok(text)
    }

    /// Writes `node`, in parentheses if it binds more loosely than `least`.
    fn write(&self, node: Node, least: Precedence, out: &mut String) -> Result<()> {
        if let Some(variable) = &self.variables[node] {
            out.push_str(variable);
            return Ok(());
        }
        let op = &self.graph.ops[node];
        let precedence = match (op, self.spelling(op)?) {
            (Op::Negate(_) | Op::Arithmetic(Operator::Add | Operator::Subtract, _), _) => {
                Precedence::Sum
            }
            (Op::Arithmetic(..), _) => Precedence::Product,
            (_, Some(Spelling::Formula(formula))) if formula.contains('*') => Precedence::Product,
            (_, Some(Spelling::Given(pieces))) if !dialect::is_call(&pieces) => {
                Precedence::Relation
            }
            _ => Precedence::Atom,
        };
        let (open, close) = if precedence < least { ("(", ")") } else { ("", "") };
        out.push_str(open);
        with_stack(|| self.write_operation(op, precedence, out))?;
        out.push_str(close);
        Ok(())
    }

    fn write_operation(&self, op: &Op, precedence: Precedence, out: &mut String) -> Result<()> {
        match *op {
            Op::Input(index) => out.push_str(&self.inputs[index]),
            Op::Constant(index) => *out += &self.language.literal(&self.graph.constants[index])?,
            Op::Arithmetic(operator, [a, b]) => {
                let (sign, right) = match operator {
                    Operator::Add => (" + ", Precedence::Product),
                    Operator::Subtract => (" - ", Precedence::Product),
                    Operator::Multiply => (" * ", Precedence::Atom),
                    Operator::Divide => (" / ", Precedence::Atom),
                };
                self.write(a, precedence, out)?;
                out.push_str(sign);
                self.write(b, right, out)?;
            }
            // `-a*b` is `-(a*b)` to the last bit.
            Op::Negate(a) => {
                out.push('-');
                self.write(a, Precedence::Product, out)?;
            }
            Op::Unary(..) | Op::Binary(..) | Op::Call(..) => {
                if let Some(spelling) = self.spelling(op)? {
                    self.write_call(&spelling, op.operands(), out)?;
                }
            }
        }
        Ok(())
    }

    fn write_call(&self, spelling: &Spelling, arguments: &[Node], out: &mut String) -> Result<()> {
        match spelling {
            Spelling::Call(name) => {
                out.push_str(name);
                out.push('(');
                for (index, &argument) in arguments.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { ", " });
                    self.write(argument, Precedence::Relation, out)?;
                }
                out.push(')');
            }
            Spelling::Converted(call) => {
                out.push_str(self.language.number_type());
                out.push('(');
                self.write_call(call, arguments, out)?;
                out.push(')');
            }
            Spelling::Given(pieces) => {
                for piece in pieces {
                    match *piece {
                        Piece::Text(ref text) => out.push_str(text),
                        Piece::Operand { index, is_bare } => {
                            let least =
                                if is_bare { Precedence::Relation } else { Precedence::Atom };
                            self.write(arguments[index], least, out)?;
                        }
                    }
                }
            }
            Spelling::Formula(formula) => {
                let mut pieces = formula.split('#');
                out.extend(pieces.next());
                for piece in pieces {
                    let argument = arguments[usize::from(piece.starts_with('1'))];
                    self.write(argument, Precedence::Atom, out)?;
                    out.push_str(&piece[1..]);
                }
            }
        }
        Ok(())
    }
}
