//! Expressions to operations: the walk, constants and sums.

use super::branches::Gap;
use super::builder::{Builder, Value};
use super::subsums::Subsums;
use super::term::{Divisions, Factors, count_divisions};
use super::{Layout, Target};
use crate::codegen::graph::{Binary, Node, Op};
use crate::compact::{Gather, Map};
use crate::expr::{Factor, Head, Memo, ProductBuilder, SumBuilder, View};
use crate::{Error, Ex, Number, Result, Symbol, budget};

pub(super) struct Lowering {
    pub builder: Builder,
    /// The symbols that stand for the arguments of calls.
    pub placeholders: Vec<Symbol>,
    pub scope: Scope,
    constancy: Memo<bool>,
}

/// What the symbols stand for, and all that was found out under that reading.
#[derive(Default)]
pub(super) struct Scope {
    pub symbols: Map<Symbol, Node>,
    pub conditions: Memo<Node>,
    /// The calls of `piecewise` that may fill a gap, by their nodes.
    pub gaps: Map<Node, Gap>,
    pub divisions: Divisions,
    values: Memo<Value>,
    /// Each sum as a scale and a value, whose product it is.
    sums: Memo<(Number, Value)>,
    subsums: Subsums,
}

impl Lowering {
    /// Lowers `outputs`, and returns their nodes too.
    pub fn of(outputs: &[Ex], inputs: &[Symbol], target: Target) -> Result<(Self, Vec<Node>)> {
        let (mut builder, mut scope) = (Builder::new(target), Scope::default());
        for (index, &input) in inputs.iter().enumerate() {
            if scope.symbols.insert(input, builder.push(Op::Input(index))).is_some() {
                return Err(Error::invalid_argument(format!("the input {input} is given twice")));
            }
        }
        if target.layout == Layout::Shared {
            scope.divisions = count_divisions(outputs);
        }
        let (placeholders, constancy) = Default::default();
        let mut lowering = Self { builder, placeholders, scope, constancy };
        let nodes = lowering.nodes(outputs)?;
        Ok((lowering, nodes))
    }

    pub fn nodes(&mut self, formulas: &[Ex]) -> Result<Vec<Node>> {
        formulas.iter().map(|formula| self.node(formula)).gather()
    }

    pub fn node(&mut self, ex: &Ex) -> Result<Node> {
        let value = self.value(ex)?;
        Ok(self.builder.settle(value))
    }

    /// The node that `symbol` stands for.
    pub fn node_of(&self, symbol: Symbol) -> Result<Node> {
        let node = self.scope.symbols.get(&symbol).copied();
        node.ok_or_else(|| Error::NotNumeric { term: symbol.name().into() })
    }

    pub fn value(&mut self, ex: &Ex) -> Result<Value> {
        Memo::once_in(self, |this| &mut this.scope.values, ex, |this| this.lower(ex))
    }

    /// The value of `formula` where its `parameters` stand for the `arguments`.
    pub fn value_at(
        &mut self,
        formula: &Ex,
        parameters: &[Symbol],
        arguments: &[Node],
    ) -> Result<Value> {
        let symbols = parameters.iter().copied().zip(arguments.iter().copied()).gather();
        let outer = std::mem::replace(&mut self.scope, Scope { symbols, ..Scope::default() });
        let value = self.value(formula);
        self.scope = outer;
        value
    }

    /// Tells whether `ex` is to be folded: it has no symbol, and no call that `evalf` cannot make.
    pub fn is_constant(&mut self, ex: &Ex) -> bool {
        let inspect = |this: &mut Self| {
            Ok::<_, Error>(match ex.view() {
                View::Compound(Head::Object(_), _) => true,
                View::Compound(Head::Call(function), _)
                    if function.definition().evalf.is_none() =>
                {
                    false
                }
                View::Compound(Head::Derivative(..), _) => false,
                _ => ex.children().all(|child| this.is_constant(child)),
            })
        };
        ex.symbol_bits() == 0
            && Memo::once_in(self, |this| &mut this.constancy, ex, inspect) == Ok(true)
    }

    fn lower(&mut self, ex: &Ex) -> Result<Value> {
        budget::poll()?;
        if self.is_constant(ex) {
            return self.builder.constant(ex);
        }
        match ex.view() {
            View::Symbol(symbol) => Ok(self.node_of(symbol)?.into()),
            View::Sum(_) => {
                let (scale, value) = self.sum(ex, false)?;
                let scale = self.builder.constant(&scale.into())?;
                Ok(self.builder.multiply(scale, value))
            }
            View::Scaled(..) | View::Monomial(_) => self.terms(&mut ex.terms(), &Number::ONE),
            View::Compound(Head::Power, [base, exponent]) => {
                self.binary(Binary::Pow, base, exponent)
            }
            View::Compound(Head::Call(function), arguments) => self.call(ex, *function, arguments),
            View::Compound(Head::Derivative(function, orders), _) => {
                self.abstract_derivative(ex, *function, orders.len())
            }
            View::Compound(Head::Object(_), _) => self.object(ex),
            _ => Err(Error::NotNumeric { term: ex.brief() }),
        }
    }

    pub fn binary(&mut self, function: Binary, a: &Ex, b: &Ex) -> Result<Value> {
        let (a, b) = (self.value(a)?, self.value(b)?);
        Ok(self.builder.binary(function, a, b))
    }

    /// The base of a power with this `exponent`, as a scale and a value, whose product it is.
    pub fn base(&mut self, base: &Ex, exponent: &Number) -> Result<(Number, Value)> {
        let is_low = exponent.to_i64().is_some_and(|count| count.unsigned_abs() <= 16);
        if base.is_sum() && is_low && !self.is_constant(base) {
            return base.descend(|| self.sum(base, true));
        }
        Ok((Number::ONE, self.value(base)?))
    }

    /// A sum as a scale and a value. If it `is_factor`, the product around it takes the scale in.
    #[inline(never)]
    fn sum(&mut self, ex: &Ex, is_factor: bool) -> Result<(Number, Value)> {
        if let Some(known) = self.scope.sums.get(ex) {
            return Ok(known);
        }
        let lowered = if self.builder.target.layout == Layout::Nested || !Subsums::admits(ex) {
            (Number::ONE, self.terms(&mut ex.terms(), &Number::ONE)?)
        } else {
            // The sums that this one contains are often those inside its own calls and products.
            for (base, exponent) in ex.terms().flat_map(|(monomial, _)| monomial.factors()) {
                if base.symbol_bits() != 0 {
                    self.base(&base.clone(), exponent)?;
                }
            }
            let terms = self.scope.subsums.terms_of(ex)?;
            let scale = if is_factor { self.natural_scale(&terms)? } else { Number::ONE };
            let mut terms = terms.iter().map(|(part, coefficient)| (part, coefficient));
            let value = self.terms(&mut terms, &scale)?;
            self.scope.subsums.insert(ex);
            (scale, value)
        };
        self.scope.sums.insert(ex, lowered.clone());
        Ok(lowered)
    }

    /// The number that a sum with these `terms` was probably multiplied by to stand in a product.
    ///
    /// There `w + h*f(w)/40` is stored as `40*w + h*f(w)`. In an iterated model such factors pile up,
    /// cost a multiplication in every sum that they reach, and overflow `f32`. The simplest term is
    /// the state, whose coefficient was 1. Sums of plain monomials keep their exact coefficients.
    fn natural_scale(&mut self, terms: &[(Ex, Number)]) -> Result<Number> {
        const SCALES: std::ops::Range<f64> = 2.0..256.0;
        let varying = || terms.iter().filter(|(part, _)| part.symbol_bits() != 0);
        let is_plain = |part: &Ex| part.factors().all(|(base, _)| base.as_symbol().is_some());
        let simplest = varying().min_by_key(|(part, _)| part.height());
        let Some((part, coefficient)) = simplest.filter(|_| !varying().all(|own| is_plain(&own.0)))
        else {
            return Ok(Number::ONE);
        };
        let mut scale = coefficient.clone();
        for (base, exponent) in part.factors().filter(|(base, _)| base.is_sum()) {
            let (own, _) = self.base(&base.clone(), exponent)?;
            if !own.is_one() {
                scale = scale.try_mul(&own.pow_integer(exponent)?)?;
            }
        }
        let is_useful = scale.is_rational()
            && scale.longest_bits() < 256
            && SCALES.contains(&scale.log2_abs().abs());
        Ok(if is_useful { scale.abs() } else { Number::ONE })
    }

    /// The sum of `terms`, divided by `scale`.
    ///
    /// Terms that differ only in constant factors are merged first, since those may cancel.
    fn terms(
        &mut self,
        terms: &mut dyn Iterator<Item = (&Ex, &Number)>,
        scale: &Number,
    ) -> Result<Value> {
        let mut groups = Vec::<(Factors, SumBuilder)>::new();
        let mut places = Map::default();
        for (monomial, coefficient) in terms {
            budget::poll()?;
            let coefficient =
                if scale.is_one() { coefficient.clone() } else { coefficient.try_div(scale)? };
            let mut constant = ProductBuilder::from(coefficient);
            let mut varying = Factors::new();
            for (base, exponent) in monomial.factors() {
                // The monomial may be met again in another sum. With this second owner its base
                // counts as shared, and so is recorded.
                let (base, exponent) = (base.clone(), exponent.clone());
                if self.is_constant(&base) {
                    constant.push_factor(Factor { base, exponent })?;
                } else {
                    varying.push((base, exponent));
                }
            }
            let place = *places.entry(varying).or_insert_with_key(|varying| {
                groups.push((varying.clone(), SumBuilder::new()));
                groups.len() - 1
            });
            constant.add_to(&mut groups[place].1)?;
        }
        let count = groups.len();
        let mut terms = Vec::with_capacity(count);
        for (factors, constant) in groups {
            budget::poll()?;
            terms.push(self.term(constant.finish(), factors, count)?);
        }
        self.builder.sum(terms)
    }
}
