//! The weights of edges, and their products and sums.
//!
//! A weight keeps its numerical coefficient apart, so that those along a path cost one
//! multiplication together. It also keeps the condition under which its path is taken. Multiplying
//! by 0 in its place would give NaN where the branch that is not taken has a pole.

use smallvec::SmallVec;

use crate::codegen::graph::{Binary, Node, Op};
use crate::codegen::optimise::builder::{Builder, Value};
use crate::sort::sort_by;
use crate::{Number, Relation, Result};

/// `coefficient*node` where `guard` is true or absent, and 0 elsewhere, whatever `node` is there.
#[derive(Clone)]
pub(super) struct Weight {
    pub coefficient: Number,
    pub node: Node,
    pub guard: Option<Node>,
}

impl Weight {
    pub const ONE: Self = Self { coefficient: Number::ONE, node: Builder::ONE.node, guard: None };

    pub fn is_constant(&self) -> bool {
        self.node == Builder::ONE.node
    }

    pub fn scaled(self, factor: &Number) -> Self {
        Self { coefficient: self.coefficient * factor, ..self }
    }

    pub fn guarded(self, guard: Node) -> Self {
        Self { guard: Some(guard), ..self }
    }
}

/// Where the coefficient of a product of two nodes goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coefficient {
    /// It stays apart.
    Pending,
    /// Into the first factor, with which other products can share it.
    IntoFirst,
    /// As `IntoFirst`, with its sign if that costs nothing: all later products inherit it.
    IntoAdjoint,
    /// As `IntoFirst`, even if it is a mere sign.
    IntoFirstWithSign,
}

/// Tells whether a number is short enough for its products to be cheap.
fn is_short(number: &Number) -> bool {
    number.is_real() && number.longest_bits() < 4096 && number.log2_abs().abs() < 4096.0
}

/// Tells whether a coefficient may stay apart from a node, which is then as far from its true size.
fn is_moderate(number: &Number) -> bool {
    const SIZES: std::ops::Range<f64> = 1e-15..1e15;
    number.longest_bits() < 256 && number.to_f64().is_some_and(|x| SIZES.contains(&x.abs()))
}

impl Builder {
    pub(super) fn weight(&self, value: Value) -> Weight {
        let number = self.graph().literal(value.node).and_then(|own| own.exact.as_number());
        let weight = match number.filter(|number| !number.is_zero() && is_short(number)) {
            Some(number) => Weight::ONE.scaled(number),
            None => Weight { node: value.node, ..Weight::ONE },
        };
        if value.is_negated { weight.scaled(&Number::MINUS_ONE) } else { weight }
    }

    fn times(&mut self, coefficient: &Number, value: Value) -> Result<Value> {
        if coefficient.is_one() || coefficient.is_minus_one() {
            return Ok(value.negated_if(coefficient.is_negative()));
        }
        let constant = self.constant(&coefficient.into())?;
        let log2 = self.graph().literal(constant.node).map_or(0.0, |literal| literal.log2);
        let bound = self.target.numbers.exponent_bound();
        if !(bound..2.0 * bound).contains(&log2.abs()) {
            return Ok(self.multiply(constant, value));
        }
        // It is out of range, but its halves are not.
        let half = Number::TWO.pow_integer((log2 / 2.0) as i64)?;
        let inner = self.times(&half, value)?;
        self.times(&coefficient.try_div(&half)?, inner)
    }

    /// The value of `weight`, guard and all.
    pub(super) fn value_of(&mut self, weight: &Weight) -> Result<Value> {
        let value = self.times(&weight.coefficient, weight.node.into())?;
        Ok(weight.guard.map_or(value, |guard| self.select(guard, value, Self::ZERO)))
    }

    pub(super) fn product_of(
        &mut self,
        a: &Weight,
        b: &Weight,
        place: Coefficient,
    ) -> Result<Weight> {
        let guard = match (a.guard, b.guard) {
            (Some(a), Some(b)) => Some(self.join(Binary::And, a, b)),
            (a, b) => a.or(b),
        };
        let mut coefficient = a.coefficient.try_mul(&b.coefficient)?;
        let (mut first, mut second) = (Value::from(a.node), Value::from(b.node));
        if a.is_constant() {
            std::mem::swap(&mut first, &mut second);
        }
        let stays_apart = match (first == Self::ONE, second == Self::ONE) {
            (true, _) => is_short(&coefficient),
            (_, true) => is_moderate(&coefficient),
            _ => place == Coefficient::Pending && is_moderate(&coefficient),
        };
        if !stays_apart {
            first = self.times(&std::mem::replace(&mut coefficient, Number::ONE), first)?;
            // A constant factor takes the sign for nothing.
            let is_scaled = first.node != a.node && first.node != b.node;
            if place == Coefficient::IntoFirstWithSign
                || (is_scaled && place == Coefficient::IntoAdjoint)
            {
                first = self.settle(first).into();
            }
        }
        let product = self.multiply(first, second);
        let coefficient = if product.is_negated { -coefficient } else { coefficient };
        Ok(Weight { coefficient, node: product.node, guard })
    }

    /// The sum of `terms`, or `None` if they cancel.
    pub(super) fn sum_of(&mut self, terms: &mut [Weight]) -> Result<Option<Weight>> {
        if let [term] = terms {
            return Ok(Some(term.clone()));
        }
        sort_by(terms, |a, b| (a.guard, a.node).cmp(&(b.guard, b.node)));
        let mut parts = SmallVec::<[Weight; 2]>::new();
        for group in terms.chunk_by(|a, b| a.guard == b.guard) {
            parts.extend(self.sum_under_one_guard(group)?);
        }
        if parts.len() <= 1 {
            return Ok(parts.pop());
        }
        // The sum is exactly 0 where no guard holds, but what it is multiplied by may be infinite.
        let (mut sum, mut guards, mut is_always) = (None, SmallVec::<[Node; 2]>::new(), false);
        while let Some(part) = parts.pop() {
            let opposite = part.guard.map(|guard| self.not(guard));
            let other = opposite.and_then(|_| parts.iter().position(|own| own.guard == opposite));
            let value = match part.guard.zip(other) {
                Some((guard, place)) => {
                    let other = parts.remove(place);
                    let then = self.times(&part.coefficient, part.node.into())?;
                    let otherwise = self.times(&other.coefficient, other.node.into())?;
                    self.select(guard, then, otherwise)
                }
                None => self.value_of(&part)?,
            };
            is_always |= part.guard.is_none() || other.is_some();
            guards.extend(part.guard);
            sum = Some(sum.map_or(value, |sum| self.add(sum, value)));
        }
        is_always |= matches!(guards[..], [a, b] if self.are_both_sides(a, b));
        let guards = guards.into_iter().filter(|_| !is_always);
        let guard = guards.reduce(|a, b| self.join(Binary::Or, a, b));
        Ok(sum.map(|sum| Weight { guard, ..self.weight(sum) }))
    }

    /// Tells whether two conditions are `x >= y` and `x <= y`, as the guards of a maximum are.
    fn are_both_sides(&self, a: Node, b: Node) -> bool {
        let sides = |condition: Node| match self.graph().ops[condition] {
            Op::Binary(
                Binary::Compare(Relation::GreaterOrEqual | Relation::LessOrEqual),
                sides,
            ) => Some(sides),
            _ => None,
        };
        a != b && sides(a).is_some() && sides(a) == sides(b)
    }

    /// Adds the terms of each coefficient first, and keeps one coefficient apart. The `terms` are
    /// sorted by node.
    fn sum_under_one_guard(&mut self, terms: &[Weight]) -> Result<Option<Weight>> {
        let guard = terms[0].guard;
        let mut constant = Number::ZERO;
        let mut merged = SmallVec::<[(Number, Value); 4]>::new();
        for like in terms.chunk_by(|a, b| a.node == b.node) {
            let total =
                like.iter().try_fold(Number::ZERO, |sum, own| sum.try_add(&own.coefficient))?;
            if like[0].is_constant() {
                constant = total;
            } else if !total.is_zero() {
                let value = Value::from(like[0].node).negated_if(total.is_negative());
                merged.push((if total.is_negative() { -total } else { total }, value));
            }
        }
        sort_by(&mut merged, |a, b| b.0.is_one().cmp(&a.0.is_one()).then_with(|| a.0.cmp(&b.0)));
        let Some(kept) = merged.first().map(|first| first.0.clone()) else {
            let weight = Weight { coefficient: constant, guard, ..Weight::ONE };
            return Ok(Some(weight).filter(|weight| !weight.coefficient.is_zero()));
        };
        merged.extend((!constant.is_zero()).then_some((constant, Self::ONE)));
        let mut sum = None;
        for group in merged.chunk_by(|a, b| a.0 == b.0) {
            let part = group[1..].iter().fold(group[0].1, |sum, own| self.add(sum, own.1));
            let part = self.times(&group[0].0.try_div(&kept)?, part)?;
            sum = Some(sum.map_or(part, |sum| self.add(sum, part)));
        }
        Ok(sum.map(|sum| Weight { guard, ..self.weight(sum).scaled(&kept) }))
    }
}
