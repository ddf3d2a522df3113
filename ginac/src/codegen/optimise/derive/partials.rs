//! The derivative of each operation by its operands.
//!
//! A function's own rule is lowered with its arguments bound to nodes, so a declared function takes
//! part, and the cuts are those of `diff`. The rules here are for arithmetic, and for the places
//! where the plain chain rule would multiply zero by infinity.

use super::Order;
use super::elimination::{Network, Vertex};
use super::weight::Weight;
use crate::codegen::graph::{Binary, Graph, Node, Op, Operator, Unary};
use crate::codegen::optimise::branches::Gap;
use crate::codegen::optimise::builder::{Builder, Value};
use crate::codegen::optimise::limits::ExponentialSum;
use crate::codegen::optimise::lower::Lowering;
use crate::compact::{Gather, Map, Set};
use crate::math::piecewise;
use crate::{Ex, Number, Relation, Result, Symbol, budget};

impl Lowering {
    /// The network from the `variables`, which are inputs, to `outputs`, and whether its weights
    /// hold for real numbers only.
    pub(super) fn linearise(
        &mut self,
        outputs: &[Node],
        variables: &[Symbol],
        order: Order,
    ) -> Result<(Network, bool)> {
        let graph = self.builder.graph();
        let mut vertices = vec![None; graph.ops.len()];
        for (column, variable) in variables.iter().enumerate() {
            vertices[self.node_of(*variable)?] = Some(column as Vertex);
        }
        let mut this = Linearisation {
            network: Network::new(variables.len(), outputs.len()),
            varies: varying_nodes(graph, &vertices),
            has_finite_slopes: graph.ops.iter().all(has_finite_slopes),
            variables: variables.iter().copied().gather(),
            is_norm_square: norm_squares(graph),
            vertices,
            rules: Map::default(),
            argument: Symbol::unique("argument"),
            assumes_real: false,
            order,
            lowering: self,
        };
        for (row, &node) in outputs.iter().enumerate() {
            this.edge(node, (variables.len() + row) as Vertex, Weight::ONE);
        }
        for node in (0..this.vertices.len()).rev() {
            if let Some(vertex) = this.vertices[node]
                && vertex as usize >= variables.len()
            {
                budget::poll()?;
                this.network.inner.push(vertex);
                this.operation(node, vertex)?;
            }
        }
        Ok((this.network, this.assumes_real))
    }
}

/// For each node, whether it has a derivative other than zero. Only the variables have `vertices`.
fn varying_nodes(graph: &Graph, vertices: &[Option<Vertex>]) -> Vec<bool> {
    let mut varies = Vec::<bool>::with_capacity(graph.ops.len());
    for (op, vertex) in graph.ops.iter().zip(vertices) {
        varies.push(match *op {
            Op::Input(_) => vertex.is_some(),
            Op::Unary(Unary::Csgn | Unary::Floor | Unary::Ceil, _) => false,
            _ => !op.is_condition() && op.operands().iter().any(|&operand| varies[operand]),
        });
    }
    varies
}

/// For each node, whether it is a sum of squares with positive coefficients.
fn norm_squares(graph: &Graph) -> Vec<bool> {
    let mut found = Vec::<bool>::with_capacity(graph.ops.len());
    let is_positive = |node: Node| graph.literal(node).is_some_and(|own| own.value.re > 0.0);
    for op in &graph.ops {
        found.push(match *op {
            Op::Arithmetic(Operator::Multiply, [a, b]) => a == b || (is_positive(a) && found[b]),
            Op::Arithmetic(Operator::Add, [a, b]) => found[a] && found[b],
            _ => false,
        });
    }
    found
}

fn has_finite_slopes(op: &Op) -> bool {
    use Unary::{Abs, Atan, Cos, Erf, Erfc, Not, Sign, Sin, Tanh};
    match *op {
        Op::Unary(function, _) => {
            [Abs, Atan, Cos, Erf, Erfc, Not, Sign, Sin, Tanh].contains(&function)
        }
        Op::Arithmetic(Operator::Divide, _)
        | Op::Binary(Binary::Pow | Binary::Atan2, _)
        | Op::Call(..) => false,
        _ => true,
    }
}

struct Linearisation<'a> {
    lowering: &'a mut Lowering,
    network: Network,
    order: Order,
    variables: Set<Symbol>,
    /// Whether no weight can be infinite, short of overflow.
    has_finite_slopes: bool,
    varies: Vec<bool>,
    is_norm_square: Vec<bool>,
    /// The vertex of each variable, and of each other node that an edge starts from.
    vertices: Vec<Option<Vertex>>,
    /// The derivatives of calls by their parameters.
    rules: Map<(Ex, Symbol), Ex>,
    /// The parameter of a function of one argument.
    argument: Symbol,
    assumes_real: bool,
}

impl Linearisation<'_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.lowering.builder
    }

    fn edge(&mut self, from: Node, to: Vertex, weight: Weight) {
        if !self.varies[from] {
            return;
        }
        let from = *self.vertices[from].get_or_insert_with(|| self.network.add_vertex());
        self.network.add_edge(from, to, weight);
    }

    /// An edge from a signed value, weighted by another.
    fn link(&mut self, from: Value, to: Vertex, weight: Value) {
        if weight.node != Builder::ZERO.node {
            let weight = self.lowering.builder.weight(weight.negated_if(from.is_negated));
            self.edge(from.node, to, weight);
        }
    }

    /// A new vertex, by which `to` has the derivative `weight`.
    fn vertex_below(&mut self, to: Vertex, weight: Value) -> Vertex {
        let vertex = self.network.add_vertex();
        self.network.inner.push(vertex);
        self.network.add_edge(vertex, to, self.lowering.builder.weight(weight));
        vertex
    }

    fn operation(&mut self, node: Node, to: Vertex) -> Result<()> {
        const ONE: Value = Builder::ONE;
        if let Some((root, exponent)) = self.builder().as_root_power(node) {
            return self.root_power(root, exponent, to);
        }
        match self.builder().graph().ops[node].clone() {
            Op::Input(_) | Op::Constant(_) => {}
            Op::Negate(a) => self.link(a.into(), to, -ONE),
            Op::Arithmetic(operator @ (Operator::Add | Operator::Subtract), [a, b]) => {
                self.link(a.into(), to, ONE);
                self.link(b.into(), to, ONE.negated_if(operator == Operator::Subtract));
            }
            Op::Arithmetic(Operator::Multiply, [a, b]) => {
                self.link(a.into(), to, b.into());
                self.link(b.into(), to, a.into());
            }
            Op::Arithmetic(Operator::Divide, [a, b]) => self.quotient(node, a, b, to),
            Op::Unary(function, a) => self.unary(node, function, a, to)?,
            Op::Binary(Binary::Pow, [base, exponent]) => self.power(node, base, exponent, to)?,
            Op::Binary(Binary::Atan2, [y, x]) => self.angle(y.into(), x.into(), to),
            Op::Binary(function, [a, b]) => self.extremum(function, a, b, to)?,
            Op::Select(operands) => self.choice(node, operands, to)?,
            Op::Call(callee, arguments) => {
                let callee = self.builder().graph().callees[callee].clone();
                self.by_rule(&callee.formula, &callee.parameters, &arguments, to)?;
            }
        }
        Ok(())
    }

    fn choice(
        &mut self,
        node: Node,
        [condition, then, otherwise]: [Node; 3],
        to: Vertex,
    ) -> Result<()> {
        let opposite = self.builder().not(condition);
        let sides = self.lowering.builder.graph().ops[condition].operands();
        let moves = sides.iter().any(|&side| self.varies[side]);
        let gap = self.lowering.scope.gaps.get(&node).filter(|_| moves).cloned();
        for (branch, guard, is_first) in [(then, condition, true), (otherwise, opposite, false)] {
            match &gap {
                Some(gap) if gap.is_first == is_first => self.gap(gap, guard, to)?,
                _ => self.edge(branch, to, Weight::ONE.guarded(guard)),
            }
        }
        Ok(())
    }

    /// The slope in a gap takes a series, so it is left to `diff`.
    fn gap(&mut self, gap: &Gap, guard: Node, to: Vertex) -> Result<()> {
        for symbol in gap.call.symbols() {
            if !self.variables.contains(&symbol) {
                continue;
            }
            let derivative = gap.call.diff(symbol)?;
            // A second derivative needs the other branch again, for its series.
            let slope = match derivative.as_call(piecewise::FUNCTION) {
                Some([condition, first, .., last])
                    if self.order == Order::First
                        && gap.call.children().next() == Some(condition) =>
                {
                    if gap.is_first {
                        first
                    } else {
                        last
                    }
                }
                _ => &derivative,
            };
            let slope = self.lowering.value(slope)?.negated_if(gap.is_negated);
            if slope.node != Builder::ZERO.node {
                let weight = self.builder().weight(slope).guarded(guard);
                self.edge(self.lowering.scope.symbols[&symbol], to, weight);
            }
        }
        Ok(())
    }

    fn by_rule(
        &mut self,
        call: &Ex,
        parameters: &[Symbol],
        arguments: &[Node],
        to: Vertex,
    ) -> Result<()> {
        for (&parameter, &argument) in parameters.iter().zip(arguments) {
            if !self.varies[argument] {
                continue;
            }
            let key = (call.clone(), parameter);
            let rule = self.rules.get(&key).cloned().map_or_else(|| call.diff(parameter), Ok)?;
            let weight = self.lowering.value_at(&rule, parameters, arguments)?;
            self.link(argument.into(), to, weight);
            self.rules.insert(key, rule);
        }
        Ok(())
    }

    fn unary(&mut self, node: Node, function: Unary, a: Node, to: Vertex) -> Result<()> {
        let weight = match function {
            Unary::Sqrt => return self.root_power(node, 1, to),
            Unary::Exp => node.into(),
            Unary::Log => {
                self.logarithm(a, to);
                return Ok(());
            }
            Unary::Abs | Unary::Sign | Unary::Conjugate | Unary::RealPart | Unary::ImagPart => {
                self.assumes_real = true;
                match function {
                    Unary::Abs => self.builder().unary(Unary::Sign, a.into()),
                    Unary::Sign | Unary::ImagPart => Builder::ZERO,
                    _ => Builder::ONE,
                }
            }
            _ => {
                let Some(function) = function.function() else { return Ok(()) };
                let call = function.hold(&[self.argument.into()]);
                return self.by_rule(&call, &[self.argument], &[a], to);
            }
        };
        self.link(a.into(), to, weight);
        Ok(())
    }

    /// A power of the square root `root` is differentiated by the radicand at once, since `r^(3/2)`
    /// has a derivative at 0 and the root has none.
    fn root_power(&mut self, root: Node, exponent: u32, to: Vertex) -> Result<()> {
        let radicand = self.builder().graph().ops[root].operands()[0];
        let mut slope = match exponent.checked_sub(2) {
            Some(lower) => self.builder().power(root, lower)?,
            None => self.builder().divide(Builder::ONE, root.into()),
        };
        // Like `abs`, a norm has the slope 0 at the origin, which is right wherever the output has a
        // derivative there, as the drag `v*norm(v)` has. A second derivative would be wrong.
        if exponent == 1 && self.is_norm_square[radicand] && self.order == Order::First {
            slope = self.builder().unless_zero(radicand.into(), slope);
        }
        let weight = self.builder().weight(slope).scaled(&Number::ratio(exponent, 2)?);
        self.edge(radicand, to, weight);
        Ok(())
    }

    fn quotient(&mut self, quotient: Node, a: Node, b: Node, to: Vertex) {
        let (quotient, reciprocal) =
            (Value::from(quotient), self.builder().divide(Builder::ONE, b.into()));
        if !self.varies[b] {
            self.link(a.into(), to, reciprocal);
        } else if self.builder().as_exponential_sum(b).is_some() {
            self.link(a.into(), to, reciprocal);
            let logarithm = self.vertex_below(to, -quotient);
            self.logarithm(b, logarithm);
        } else {
            let numerator = self.vertex_below(to, reciprocal);
            self.link(a.into(), numerator, Builder::ONE);
            self.link(b.into(), numerator, -quotient);
        }
    }

    /// The edges of `log(a)`. Those of `log(offset + weight*exp(t))` pass over the exponential, and
    /// stay finite where it overflows.
    fn logarithm(&mut self, a: Node, to: Vertex) {
        let builder = self.builder();
        let reciprocal = builder.divide(Builder::ONE, a.into());
        let Some(ExponentialSum { offset, weight, exponential, divides }) =
            builder.as_exponential_sum(a)
        else {
            return self.link(a.into(), to, reciprocal);
        };
        let share = if divides {
            builder.multiply(offset, exponential.into())
        } else {
            builder.over_exponential(offset, exponential)
        };
        let scaled_sum = builder.add(weight, share);
        let by_weight = builder.divide(Builder::ONE, scaled_sum);
        let by_exponent = builder.multiply(weight, by_weight).negated_if(divides);
        let exponent = builder.graph().ops[exponential].operands()[0];
        match builder.exponent(offset.node).filter(|_| !divides) {
            // The offset is an exponential too, and may overflow as well.
            Some(other) => {
                let ratio = builder.over_exponential(exponential.into(), offset.node);
                let ratio = builder.multiply(weight, ratio).negated_if(offset.is_negated);
                let scaled_sum = builder.add(Builder::ONE, ratio);
                let by_other = builder.divide(Builder::ONE, scaled_sum);
                self.link(other.into(), to, by_other);
            }
            None => self.link(offset, to, reciprocal),
        }
        self.link(weight, to, by_weight);
        self.link(exponent.into(), to, by_exponent);
    }

    /// Both derivatives have their limits at a base of 0.
    fn power(&mut self, power: Node, base: Node, exponent: Node, to: Vertex) -> Result<()> {
        let builder = self.builder();
        let constant = builder.graph().literal(exponent).map(|literal| literal.exact.clone());
        let lower = match &constant {
            Some(exact) => builder.constant(&exact.try_sub(1)?)?,
            None => builder.add(exponent.into(), -Builder::ONE),
        };
        let lower = builder.binary(Binary::Pow, base.into(), lower);
        let slope = builder.multiply(exponent.into(), lower);
        let by_base =
            if constant.is_some() { slope } else { builder.unless_zero(exponent.into(), slope) };
        self.link(base.into(), to, by_base);
        if self.varies[exponent] {
            let builder = self.builder();
            let logarithm = match builder.graph().literal(base).map(|literal| literal.exact.clone())
            {
                Some(exact) if exact.is_zero() => return Ok(()),
                Some(exact) => {
                    builder.constant(&crate::functions::log::FUNCTION.apply(&[exact])?)?
                }
                None => {
                    let logarithm = builder.unary(Unary::Log, base.into());
                    builder.unless_zero(power.into(), logarithm)
                }
            };
            let by_exponent = builder.multiply(power.into(), logarithm);
            self.link(exponent.into(), to, by_exponent);
        }
        Ok(())
    }

    fn angle(&mut self, y: Value, x: Value, to: Vertex) {
        let builder = self.builder();
        let (xx, yy) = (builder.multiply(x, x), builder.multiply(y, y));
        let square = builder.add(xx, yy);
        let reciprocal = builder.divide(Builder::ONE, square);
        let numerator = self.vertex_below(to, reciprocal);
        self.link(y, numerator, x);
        self.link(x, numerator, -y);
    }

    /// The derivative of a minimum or maximum is that of the argument that is taken, and at a tie the
    /// mean of both.
    fn extremum(&mut self, function: Binary, a: Node, b: Node, to: Vertex) -> Result<()> {
        let [above, below] = if function == Binary::Max { [a, b] } else { [b, a] };
        let is_guarded = !self.has_finite_slopes;
        let cases = [(above, Relation::GreaterOrEqual), (below, Relation::LessOrEqual)];
        for (operand, relation) in cases {
            let builder = self.builder();
            let weight = if is_guarded {
                let [is_tie, is_taken] = [Relation::Equal, relation]
                    .map(|own| builder.binary(Binary::Compare(own), a.into(), b.into()).node);
                let half = builder.constant(&Number::HALF.into())?;
                let share = builder.select(is_tie, half, Builder::ONE);
                builder.weight(share).guarded(is_taken)
            } else {
                let lead = builder.add(a.into(), -Value::from(b));
                let sign = builder.unary(Unary::Sign, lead.node.into());
                let is_negated = lead.is_negated != (relation == Relation::LessOrEqual);
                let twice = builder.add(Builder::ONE, sign.negated_if(is_negated));
                builder.weight(twice).scaled(&Number::HALF)
            };
            self.edge(operand, to, weight);
        }
        Ok(())
    }
}
