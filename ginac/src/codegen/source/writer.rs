//! The operations of a graph as statements and expressions.
//!
//! A value that is used once is written where it is used. Parentheses keep the order of operations,
//! so the source rounds as the evaluator does; none is redundant, since Rust would warn of it.

use super::dialect::{self, Piece};
use super::names::Names;
use super::spelling::{Binding, ERROR_FUNCTION, Spelling, binding_between, error_function_in_rust};
use super::{Dialect, Language};
use crate::codegen::graph::{Binary, Graph, Node, Numbers, Op, Operator, Unary};
use crate::codegen::optimise::Calls;
use crate::compact::Gather;
use crate::expr::with_stack;
use crate::{Result, budget};

/// The most operations in one statement. Compilers recurse over them, and people read them.
const LONGEST_STATEMENT: usize = 12;

pub(super) struct Writer<'a> {
    graph: &'a Graph,
    dialect: &'a Dialect,
    language: Language,
    /// The names of the inputs.
    pub inputs: Vec<String>,
    /// For each node, whether it can be NaN, or an undecided condition, for ordinary inputs.
    may_be_nan: Vec<bool>,
    /// For each node, its spelling unless it is a leaf or arithmetic.
    spellings: Vec<Option<Spelling>>,
    /// What stands for each node that has a variable.
    variables: Vec<Option<String>>,
}

impl<'a> Writer<'a> {
    /// Fails if the language lacks one of the functions.
    pub fn new(graph: &'a Graph, dialect: &'a Dialect, calls: Calls) -> Result<Self> {
        let language = dialect.language();
        if language == Language::Cln {
            graph.check_complex()?;
        }
        let mut writer = Self {
            graph,
            dialect,
            language,
            inputs: Vec::new(),
            may_be_nan: Vec::with_capacity(graph.ops.len()),
            spellings: Vec::with_capacity(graph.ops.len()),
            variables: vec![None; graph.ops.len()],
        };
        for op in &graph.ops {
            budget::poll()?;
            let inherits = op.operands().iter().any(|&operand| writer.may_be_nan[operand]);
            writer
                .may_be_nan
                .push(language != Language::Cln && (inherits || is_partial(op, graph)));
            writer.spellings.push(writer.spelling(op, calls)?);
        }
        Ok(writer)
    }

    /// The plain names that the source calls, which a variable would hide.
    pub fn called_names(&self) -> Vec<&str> {
        let texts = self.spellings.iter().flatten().flat_map(|spelling| match spelling {
            Spelling::Call(name) => vec![name.as_str()],
            Spelling::Formula { text, .. } => {
                let calls = text.split_inclusive('(').filter_map(|part| part.strip_suffix('('));
                calls.filter_map(|part| part.rsplit(' ').next()).gather()
            }
            Spelling::Given(_) => Vec::new(),
        });
        let names = texts.filter(|name| !name.is_empty() && !name.contains(':'));
        let mut names: Vec<_> = names.chain(self.dialect.names(self.graph)).gather();
        crate::sort::sort(&mut names);
        names.dedup();
        names
    }

    /// The lines that define the special functions which the source calls.
    pub fn routines(&self) -> Vec<String> {
        let mut formulas = Vec::new();
        for spelling in self.spellings.iter().flatten() {
            if let Spelling::Formula { text, .. } = spelling {
                formulas.push(text.as_str());
            }
        }
        super::routines::definitions(&formulas, self.language)
    }

    /// Gives a variable to each value that is used twice or is long, and returns the definitions.
    pub fn statements(&mut self, names: &mut Names) -> Result<Vec<String>> {
        let mut uses = vec![0; self.graph.ops.len()];
        self.graph.outputs.iter().for_each(|&node| uses[node] += 1);
        for (node, op) in self.graph.ops.iter().enumerate() {
            for (index, &operand) in op.operands().iter().enumerate() {
                uses[operand] += self.copies(node, index);
            }
        }
        let mut statements = if self.language.is_rust() { self.routines() } else { Vec::new() };
        let defines_erf = |spelling: &Spelling| matches!(spelling, Spelling::Formula { text, .. } if text.starts_with(ERROR_FUNCTION));
        if self.spellings.iter().flatten().any(defines_erf) {
            statements.extend(error_function_in_rust());
        }
        let (is_certain, mut lengths) = (self.certain_nodes(), vec![0; uses.len()]);
        for (node, op) in self.graph.ops.iter().enumerate().filter(|(_, op)| !op.is_leaf()) {
            budget::poll()?;
            let length = 1 + op.operands().iter().map(|&operand| lengths[operand]).sum::<usize>();
            if uses[node] == 1 && length < LONGEST_STATEMENT {
                lengths[node] = length;
                continue;
            }
            let (mut name, value) = (names.invent("t"), self.text(node)?);
            let kind = if op.is_condition() { "int" } else { self.language.number_type() };
            if self.language.is_rust() {
                statements.push(format!("let {name} = {value};"));
            } else if self.language != Language::Cln || is_certain[node] {
                statements.push(format!("const {kind} {name} = {value};"));
            } else {
                // CLN throws at a pole, so a value in a branch is computed when it is first needed.
                statements.push(format!(
                    "auto {name} = [&, is_known_ = false, value_ = {kind}()]() mutable -> {kind} \
                     {{ if (!is_known_) {{ value_ = {value}; is_known_ = true; }} return value_; }};"
                ));
                name += "()";
            }
            self.variables[node] = Some(name);
        }
        Ok(statements)
    }

    /// For each node, whether it is needed whatever branches are taken.
    fn certain_nodes(&self) -> Vec<bool> {
        let mut is_certain = vec![false; self.graph.ops.len()];
        self.graph.outputs.iter().for_each(|&node| is_certain[node] = true);
        for (node, op) in self.graph.ops.iter().enumerate().rev() {
            let branches = matches!(op, Op::Select(_) | Op::Binary(Binary::And | Binary::Or, _));
            let operands = if branches { &op.operands()[..1] } else { op.operands() };
            if is_certain[node] {
                operands.iter().for_each(|&operand| is_certain[operand] = true);
            }
        }
        is_certain
    }

    /// How often the text of `node` holds its operand at `index`.
    fn copies(&self, node: Node, index: usize) -> u64 {
        match &self.spellings[node] {
            Some(Spelling::Formula { text, .. }) => {
                text.split('#').skip(1).filter(|piece| operand_index(piece) == index).count() as u64
            }
            Some(Spelling::Given(pieces)) => dialect::copies(pieces) as u64,
            _ => 1,
        }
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
            let is_formula = matches!(self.spellings[node], Some(Spelling::Formula { .. }));
            if is_formula && self.language != Language::Cln {
                reaching.map(|literal| literal.real(Numbers::Unbounded)).transpose()?;
            }
            let operands = op.operands().iter().enumerate();
            let operands =
                operands.map(|(index, &a)| lengths[a].saturating_mul(self.copies(node, index)));
            lengths.push(operands.fold(1, u64::saturating_add));
            complex.push(reaching);
        }
        Ok(self.graph.outputs.iter().map(|&node| lengths[node]).fold(0, u64::saturating_add))
    }

    pub fn results(&self) -> Result<Vec<String>> {
        self.graph.outputs.iter().map(|&node| self.text(node)).gather()
    }

    /// The only output, as a side of a comparison.
    pub fn side(&self) -> Result<String> {
        let mut text = String::new();
        self.write(self.graph.outputs[0], Binding::Sum, &mut text)?;
        Ok(text)
    }

    fn spelling(&self, op: &Op, calls: Calls) -> Result<Option<Spelling>> {
        if let Some(pieces) = self.dialect.spell(op, self.graph)? {
            return Ok(Some(Spelling::Given(pieces)));
        }
        let (language, may_be_nan) = (self.language, &self.may_be_nan);
        let varies = |node| self.graph.literal(node).is_none();
        match *op {
            Op::Unary(function, a) => language.unary(function, may_be_nan[a], calls),
            // A constant exponent is not 0, and a constant base is not 1.
            Op::Binary(Binary::Pow, [a, b]) => language
                .binary(Binary::Pow, [may_be_nan[a] && varies(b), may_be_nan[b] && varies(a)]),
            Op::Binary(function @ (Binary::Min | Binary::Max), operands) => {
                language.binary(function, operands.map(varies))
            }
            Op::Binary(function, operands) => {
                language.binary(function, operands.map(|a| may_be_nan[a]))
            }
            Op::Select([condition, ..]) => language.select(may_be_nan[condition]),
            Op::Call(callee, _) => language.callee(&self.graph.callees[callee], calls),
            _ => return Ok(None),
        }
        .map(Some)
    }

    fn text(&self, node: Node) -> Result<String> {
        let mut text = String::new();
        self.write(node, Binding::Loose, &mut text)?;
        Ok(text)
    }

    /// Writes `node`, in parentheses if it binds more loosely than `least`.
    fn write(&self, node: Node, least: Binding, out: &mut String) -> Result<()> {
        if let Some(variable) = &self.variables[node] {
            out.push_str(variable);
            return Ok(());
        }
        budget::poll()?;
        let op = &self.graph.ops[node];
        let binding = match (op, &self.spellings[node]) {
            (Op::Negate(_) | Op::Arithmetic(Operator::Add | Operator::Subtract, _), _) => {
                Binding::Sum
            }
            (Op::Arithmetic(..), _) => Binding::Product,
            (_, Some(Spelling::Formula { text, .. })) if text == "#0" => {
                return with_stack(|| self.write(op.operands()[0], least, out));
            }
            (_, Some(Spelling::Formula { binding, .. })) => *binding,
            (_, Some(Spelling::Given(pieces))) if !dialect::is_call(pieces) => Binding::Loose,
            _ => Binding::Atom,
        };
        let (open, close) = if binding < least { ("(", ")") } else { ("", "") };
        out.push_str(open);
        with_stack(|| match &self.spellings[node] {
            Some(spelling) => self.write_call(spelling, op.operands(), out),
            None => self.write_arithmetic(op, binding, out),
        })?;
        out.push_str(close);
        Ok(())
    }

    fn write_arithmetic(&self, op: &Op, binding: Binding, out: &mut String) -> Result<()> {
        match *op {
            Op::Input(index) => out.push_str(&self.inputs[index]),
            Op::Constant(index) => *out += &self.language.literal(&self.graph.constants[index])?,
            Op::Arithmetic(operator, [a, b]) => {
                let (sign, right) = match operator {
                    Operator::Add => (" + ", Binding::Product),
                    Operator::Subtract => (" - ", Binding::Product),
                    Operator::Multiply => (" * ", Binding::Atom),
                    Operator::Divide => (" / ", Binding::Atom),
                };
                self.write(a, binding, out)?;
                out.push_str(sign);
                self.write(b, right, out)?;
            }
            // `-a*b` is `-(a*b)` to the last bit. In C, `--` would be a decrement.
            Op::Negate(a) => {
                out.push('-');
                let start = out.len();
                self.write(a, Binding::Product, out)?;
                if out[start..].starts_with('-') {
                    out.insert(start, '(');
                    out.push(')');
                }
            }
            Op::Unary(..) | Op::Binary(..) | Op::Select(_) | Op::Call(..) => {}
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
                    self.write(argument, Binding::Loose, out)?;
                }
                out.push(')');
            }
            Spelling::Given(pieces) => {
                for piece in pieces {
                    match *piece {
                        Piece::Text(ref text) => out.push_str(text),
                        Piece::Operand { index, is_bare } => {
                            let least = if is_bare { Binding::Loose } else { Binding::Atom };
                            self.write(arguments[index], least, out)?;
                        }
                    }
                }
            }
            Spelling::Formula { text, .. } => {
                let mut pieces = text.split('#');
                let mut before = pieces.next().unwrap_or_default();
                out.push_str(before);
                for piece in pieces {
                    let after = &piece[1..];
                    self.write(
                        arguments[operand_index(piece)],
                        binding_between(before, after),
                        out,
                    )?;
                    out.push_str(after);
                    before = after;
                }
            }
        }
        Ok(())
    }
}

/// The operand that the text after a `#` refers to.
fn operand_index(piece: &str) -> usize {
    usize::from(piece.as_bytes()[0] - b'0')
}

/// Tells whether `op` gives NaN for some finite operands.
fn is_partial(op: &Op, graph: &Graph) -> bool {
    match *op {
        Op::Unary(function, _) => matches!(
            function,
            Unary::Sqrt | Unary::Log | Unary::Asin | Unary::Acos | Unary::Acosh | Unary::Atanh
        ),
        Op::Arithmetic(Operator::Divide, operands) => {
            operands.iter().all(|&operand| graph.literal(operand).is_none())
        }
        Op::Binary(Binary::Pow, [_, exponent]) => {
            graph.literal(exponent).is_none_or(|literal| literal.value.re.fract() != 0.0)
        }
        Op::Call(..) => true,
        _ => false,
    }
}
