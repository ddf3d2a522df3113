//! Expressions to operations: constants, sums, products and powers.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::builder::{Builder, Value};
use super::horner::{Base, Term};
use super::{Calls, Layout};
use crate::codegen::graph::{Binary, Node, Op, Unary};
use crate::expr::{Factor, Head, Memo, ProductBuilder, SumBuilder, View};
use crate::{Error, Ex, Flow, Number, Result, Symbol};

/// The largest exponent that is multiplied out. Beyond it `pow` is more accurate, and as quick.
const LARGEST_MULTIPLIED: u64 = 64;

pub(super) struct Lowering {
    pub builder: Builder,
    pub calls: Calls,
    pub inputs: FxHashMap<Symbol, usize>,
    /// The symbols that stand for the arguments of calls.
    pub placeholders: Vec<Symbol>,
    values: Memo<Value>,
    constancy: Memo<bool>,
    /// How often each base is divided by, and apart from that its square root.
    divisions: FxHashMap<(Ex, bool), usize>,
}

impl Lowering {
    pub fn new(outputs: &[Ex], inputs: &[Symbol], layout: Layout, calls: Calls) -> Result<Self> {
        let mut places = FxHashMap::default();
        for (index, &input) in inputs.iter().enumerate() {
            if places.insert(input, index).is_some() {
                return Err(Error::invalid_argument(format!("the input {input} is given twice")));
            }
        }
        Ok(Self {
            builder: Builder::new(layout),
            calls,
            inputs: places,
            placeholders: Vec::new(),
            values: Memo::default(),
            constancy: Memo::default(),
            divisions: match layout {
                Layout::Shared => count_divisions(outputs),
                Layout::Nested => FxHashMap::default(),
            },
        })
    }

    pub fn node(&mut self, ex: &Ex) -> Result<Node> {
        let value = self.value(ex)?;
        Ok(self.builder.settle(value))
    }

    pub fn value(&mut self, ex: &Ex) -> Result<Value> {
        Memo::once_in(self, |this| &mut this.values, ex, |this| this.lower(ex))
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
                _ => ex.children().all(|child| this.is_constant(child)),
            })
        };
        ex.symbol_bits() == 0
            && Memo::once_in(self, |this| &mut this.constancy, ex, inspect) == Ok(true)
    }

    fn lower(&mut self, ex: &Ex) -> Result<Value> {
        if self.is_constant(ex) {
            return self.builder.constant(ex);
        }
        match ex.view() {
            View::Symbol(symbol) if self.inputs.contains_key(&symbol) => {
                Ok(self.builder.push(Op::Input(self.inputs[&symbol])).into())
            }
            View::Sum(_) | View::Scaled(..) | View::Monomial(_) => self.sum(ex),
            View::Compound(Head::Power, [base, exponent]) => {
                self.binary(Binary::Pow, base, exponent)
            }
            View::Compound(Head::Call(function), arguments) => self.call(ex, *function, arguments),
            View::Compound(Head::Object(_), _) => self.object(ex),
            _ => Err(Error::NotNumeric { term: ex.brief() }),
        }
    }

    pub fn binary(&mut self, function: Binary, a: &Ex, b: &Ex) -> Result<Value> {
        let operands = [self.node(a)?, self.node(b)?];
        Ok(self.builder.push(Op::Binary(function, operands)).into())
    }

    /// Terms that differ only in constant factors are merged first, since those may cancel.
    #[inline(never)]
    fn sum(&mut self, ex: &Ex) -> Result<Value> {
        let mut groups = Vec::<(SmallVec<[(&Ex, &Number); 4]>, SumBuilder)>::new();
        let mut places = FxHashMap::default();
        for (monomial, coefficient) in ex.terms() {
            let mut constant = ProductBuilder::from(coefficient.clone());
            let mut varying = SmallVec::new();
            for (base, exponent) in monomial.factors() {
                if self.is_constant(base) {
                    constant
                        .push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?;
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
        let mut terms = Vec::with_capacity(groups.len());
        for (factors, constant) in groups {
            let coefficient = self.builder.constant(&constant.finish())?;
            let mut term = Term { coefficient, factors: SmallVec::new() };
            for (base, exponent) in factors {
                self.push_factor(&mut term, base, exponent)?;
            }
            terms.push(term);
        }
        self.builder.sum(terms)
    }

    fn push_factor(&mut self, term: &mut Term, base: &Ex, exponent: &Number) -> Result<()> {
        let Some((count, is_root)) = multiplied(exponent) else {
            return self.push_general_power(term, base, exponent);
        };
        let mut value = self.value(base)?;
        if is_root {
            let radicand = self.builder.settle(value);
            value = self.builder.push(Op::Unary(Unary::Sqrt, radicand)).into();
        }
        let mut divides = count < 0;
        if divides && self.divisions.get(&(base.clone(), is_root)).is_some_and(|&uses| uses > 1) {
            (value, divides) = (self.builder.divide(Builder::ONE, value), false);
        }
        term.coefficient = term.coefficient.negated_if(value.is_negated && count % 2 != 0);
        term.factors.push((Base { divides, node: value.node }, count.unsigned_abs() as u32));
        Ok(())
    }

    fn push_general_power(&mut self, term: &mut Term, base: &Ex, exponent: &Number) -> Result<()> {
        let mut exponent = exponent.clone();
        // Rounding a long odd exponent would make it even, and lose the sign of the base.
        if exponent.is_odd() && exponent.log2_abs() > f64::from(f32::MANTISSA_DIGITS - 1) {
            let unit = Number::from(exponent.csgn());
            self.push_factor(term, base, &unit)?;
            exponent -= unit;
        }
        let node = self.binary(Binary::Pow, base, &exponent.into())?.node;
        term.factors.push((Base { divides: false, node }, 1));
        Ok(())
    }
}

/// For a power that is multiplied out: the signed number of factors, and whether each is the
/// square root of the base.
fn multiplied(exponent: &Number) -> Option<(i64, bool)> {
    let is_root = exponent.is_rational() && exponent.denom() == Number::TWO;
    let count = (is_root || exponent.is_integer()).then(|| exponent.numer().to_i64())??;
    (count.unsigned_abs() <= LARGEST_MULTIPLIED).then_some((count, is_root))
}

fn count_divisions(outputs: &[Ex]) -> FxHashMap<(Ex, bool), usize> {
    let mut divisions = FxHashMap::default();
    let mut is_counted = Memo::default();
    Ex::list(outputs).search(|ex| {
        // A second use of a monomial is enough to share its reciprocals.
        if let View::Monomial(factors) = ex.view()
            && let seen @ (None | Some(false)) = is_counted.get(ex)
        {
            is_counted.insert(ex, seen.is_some());
            for Factor { base, exponent } in factors {
                if let Some((..0, is_root)) = multiplied(exponent) {
                    *divisions.entry((base.clone(), is_root)).or_default() += 1;
                }
            }
        }
        Flow::Descend
    });
    divisions
}
