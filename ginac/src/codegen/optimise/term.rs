//! Expressions to operations: one term of a sum, arranged so that its parts stay in range.
//!
//! The canonical form distributes powers, and parts of the result overflow where the whole does not.
//!
//! - `u^12/v^11` is computed as `u*(u/v)^11`, by Euclid's algorithm on the exponents.
//! - `x^200/200!` is computed as `c*(x/64)^200`. A power of two scales without rounding.

use std::cmp::Reverse;

use smallvec::{SmallVec, smallvec};

use super::builder::{Builder, LARGEST_MULTIPLIED, Value};
use super::horner::{Base, Term};
use super::lower::Lowering;
use crate::codegen::graph::{Binary, Node, Unary};
use crate::compact::Map;
use crate::expr::{Factor, Memo, View};
use crate::sort::sort_by_key;
use crate::{Ex, Flow, Number, Result};

/// Bases with their exponents.
pub(super) type Factors = SmallVec<[(Ex, Number); 4]>;

/// How often each base is divided by, and apart from that its square root.
pub(super) type Divisions = Map<(Ex, bool), usize>;

/// The largest exponent that every type of numbers holds exactly.
const LARGEST_COUNT: u64 = 1 << (f32::MANTISSA_DIGITS - 1);

/// Lower powers of ordinary quantities are in range.
const HIGH_POWER: u64 = 4;

/// A sum of more terms is a polynomial, whose terms share their powers.
const FEW_TERMS: usize = 4;

/// A whole power of a value.
#[derive(Clone, Copy)]
pub(super) struct Power {
    base: Value,
    count: i64,
    /// Whether other terms divide by the base too, so that its reciprocal is worth computing.
    shares_reciprocal: bool,
}

impl Power {
    pub fn new(base: Value, count: i64) -> Self {
        Self { base, count, shares_reciprocal: false }
    }

    fn degree(&self) -> u64 {
        self.count.unsigned_abs()
    }
}

pub(super) type Powers = SmallVec<[Power; 4]>;

impl Lowering {
    /// `coefficient` times `factors`, which is one of so many `terms`.
    pub fn term(
        &mut self,
        mut coefficient: Ex,
        mut factors: Factors,
        terms: usize,
    ) -> Result<Term> {
        let mut powers = Powers::new();
        if factors.len() > 1 {
            self.join_limits(&mut coefficient, &mut factors, &mut powers)?;
        }
        for (base, exponent) in &factors {
            let scale = self.push_factor(&mut powers, base, exponent)?;
            if !scale.is_one() {
                coefficient = coefficient.scale(&scale)?;
            }
        }
        self.builder.balance(&mut powers, terms <= FEW_TERMS)?;
        let coefficient = self.fit(coefficient, &mut powers)?;
        Ok(self.builder.term(coefficient, &powers))
    }

    /// Returns a number that is left for the coefficient.
    fn push_factor(&mut self, powers: &mut Powers, base: &Ex, exponent: &Number) -> Result<Number> {
        let Some((count, is_root)) = as_count(exponent) else {
            return self.push_general_power(powers, base, exponent);
        };
        let (scale, mut value) = self.base(base, exponent)?;
        if is_root {
            value = self.builder.unary(Unary::Sqrt, value);
        }
        let uses = || self.scope.divisions.get(&(base.clone(), is_root));
        let is_multiplied = count >= -i64::from(LARGEST_MULTIPLIED);
        let shares_reciprocal = count < 0 && is_multiplied && uses().is_some_and(|&uses| uses > 1);
        powers.push(Power { base: value, count, shares_reciprocal });
        if scale.is_one() { Ok(scale) } else { scale.pow_integer(count) }
    }

    fn push_general_power(
        &mut self,
        powers: &mut Powers,
        base: &Ex,
        exponent: &Number,
    ) -> Result<Number> {
        let (mut exponent, mut scale) = (exponent.clone(), Number::ONE);
        // Rounding a long odd exponent would make it even, and lose the sign of the base.
        if exponent.is_odd() {
            let unit = Number::from(exponent.csgn());
            scale = self.push_factor(powers, base, &unit)?;
            exponent -= unit;
        }
        powers.push(Power::new(self.binary(Binary::Pow, base, &exponent.into())?, 1));
        Ok(scale)
    }

    /// Returns the coefficient, after moving a power of two from an extreme one into the `powers`.
    /// What is still out of range is left for the back end to refuse.
    fn fit(&mut self, mut coefficient: Ex, powers: &mut Powers) -> Result<Value> {
        /// From this degree on, an extreme coefficient is there to make up for the power.
        const DOMINANT: u64 = 8;
        let bound = self.builder.target.numbers.exponent_bound();
        let value = self.builder.constant(&coefficient)?;
        let mut log2 = self.builder.graph().literal(value.node).map_or(0.0, |own| own.log2);
        let is_alone = powers.len() == 1;
        let highest = powers.iter_mut().max_by_key(|power| power.degree());
        let Some(highest) = highest.filter(|_| log2.abs() > bound / 2.0) else { return Ok(value) };
        let power_of_two = |exponent: f64| Number::TWO.pow_integer(exponent as i64).map(Ex::from);
        if highest.degree() >= if is_alone { 2 } else { DOMINANT } {
            let shift = (log2 / highest.count as f64).round();
            if shift.abs() < bound && log2.abs() < LARGEST_COUNT as f64 {
                let scale = self.builder.constant(&power_of_two(shift)?)?;
                let moved = shift * highest.count as f64;
                *highest = Power::new(self.builder.multiply(scale, highest.base), highest.count);
                coefficient = coefficient.try_mul(power_of_two(-moved)?)?;
                log2 -= moved;
            }
        }
        if (bound..2.0 * bound).contains(&log2.abs()) {
            let half = (log2 / 2.0).round();
            let scale = self.builder.constant(&power_of_two(half)?)?;
            let mut inner = self.builder.term(scale, powers);
            let inner = self.builder.product(inner.coefficient, &mut inner.factors)?;
            *powers = smallvec![Power::new(inner, 1)];
            coefficient = coefficient.try_mul(power_of_two(-half)?)?;
        }
        self.builder.constant(&coefficient)
    }
}

impl Builder {
    /// Joins the bases of high powers that may offset each other.
    fn balance(&mut self, powers: &mut Powers, has_few_terms: bool) -> Result<()> {
        if powers.iter().filter(|power| power.degree() > 1).count() < 2 {
            return Ok(());
        }
        loop {
            crate::budget::poll()?;
            sort_by_key(powers, |power| Reverse(power.degree()));
            let [high, low, ..] = &mut powers[..] else { return Ok(()) };
            let is_quotient = (high.count < 0) != (low.count < 0);
            let is_plain_quotient = has_few_terms && high.count == -low.count && low.degree() > 1;
            if !is_plain_quotient && (low.degree() < HIGH_POWER || !(is_quotient || has_few_terms))
            {
                return Ok(());
            }
            let times = high.degree() / low.degree();
            let is_negated = high.base.is_negated && times % 2 == 1;
            let part = self.power(high.base.node, times as u32)?.negated_if(is_negated);
            *low = match (is_quotient, low.count < 0) {
                (false, _) => Power::new(self.multiply(part, low.base), low.count),
                (true, false) => Power::new(self.divide(low.base, part), low.count),
                (true, true) => Power::new(self.divide(part, low.base), -low.count),
            };
            high.count %= low.count;
            powers.retain(|power| power.count != 0);
        }
    }

    fn term(&mut self, coefficient: Value, powers: &[Power]) -> Term {
        let mut term = Term { coefficient, factors: SmallVec::new() };
        for power in powers {
            let (mut node, mut divides): (Node, bool) = (power.base.node, power.count < 0);
            // The derivative of the reciprocal of such a sum is known to stay in range.
            let is_squashed =
                divides && power.count < -1 && self.as_exponential_sum(node).is_some();
            if power.shares_reciprocal || is_squashed {
                (node, divides) = (self.divide(Self::ONE, node.into()).node, false);
            }
            let is_negated = power.base.is_negated && power.count % 2 != 0;
            term.coefficient = term.coefficient.negated_if(is_negated);
            term.factors.push((Base { divides, node }, power.degree() as u32));
        }
        term
    }
}

/// For a whole power of a base or of its square root: the signed number of factors, and whether
/// each is the root.
fn as_count(exponent: &Number) -> Option<(i64, bool)> {
    let is_root = exponent.is_rational() && exponent.denom() == Number::TWO;
    let count = (is_root || exponent.is_integer()).then(|| exponent.numer().to_i64())??;
    let largest = if is_root { LARGEST_MULTIPLIED.into() } else { LARGEST_COUNT };
    (count.unsigned_abs() <= largest).then_some((count, is_root))
}

pub(super) fn count_divisions(outputs: &[Ex]) -> Divisions {
    let mut divisions = Divisions::default();
    let mut is_counted = Memo::default();
    Ex::list(outputs).search(|ex| {
        // A second use of a monomial is enough to share its reciprocals.
        if let View::Monomial(factors) = ex.view()
            && let seen @ (None | Some(false)) = is_counted.get(ex)
        {
            is_counted.insert(ex, seen.is_some());
            for Factor { base, exponent } in factors {
                if let Some((count @ ..0, is_root)) = as_count(exponent)
                    && count >= -i64::from(LARGEST_MULTIPLIED)
                {
                    *divisions.entry((base.clone(), is_root)).or_default() += 1;
                }
            }
        }
        Flow::Descend
    });
    divisions
}
