//! Operands that match in any order.
//!
//! The canonical form gives a sum inside a product the sign of its first term, and an antisymmetric
//! call that of the order of its arguments. A wildcard sorts elsewhere than its value, so such a
//! factor of a pattern may differ from its instance by a unit, its *turn*: `y*($0 - z)` is stored
//! as `-y*(z - $0)`, and must still match `y*(x - z)`.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use crate::algebra::disguise::{has_imaginary_unit, has_minus_sign};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Exchange, Factor, Head, View};
use crate::kernel::number::Number;

/// Up to this many items, trying each beats a hash table.
const FEW_ITEMS: usize = 16;

/// What joins the items of a group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Sum,
    /// The coefficient is not an item.
    Product,
    /// A product, of whose items a slot may take a lower power.
    Division,
    /// A function with a symmetry. Only here can items be equal.
    Call,
}

impl Operation {
    pub fn items(self, ex: &Ex) -> Vec<Ex> {
        let power = |(base, exponent): (&Ex, &Number)| {
            Factor { base: base.clone(), exponent: exponent.clone() }.to_ex()
        };
        match self {
            Self::Sum | Self::Call => ex.operands().gather(),
            Self::Product | Self::Division => {
                ex.split_coefficient().0.factors().map(power).gather()
            }
        }
    }
}

/// The units by which a factor of the pattern and one of the subject are multiplied to match, as
/// places in the list `1`, `-1`, `I`, `-I`. Both count: `$0 - z` matches more than `z - $0` does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Turn {
    pattern: u8,
    subject: u8,
}

impl Turn {
    /// The turns under which `subject` may match `pattern`, for which [`units_of`] gives `units`.
    pub fn all(units: u8, pattern: &Ex, subject: &Ex) -> impl Iterator<Item = Self> + use<> {
        let (stored, exponent) = integer_power(subject);
        // An even power keeps no trace of a turn. It counts as turned only if that is due to names.
        let may_be_negated = || match stored.view() {
            View::Sum(sum) if exponent.is_even() => {
                sum.terms().iter().any(|term| term.coefficient.is_negative())
            }
            _ => has_minus_sign(stored) || !pattern.is_sum(),
        };
        let (own, other) = match pattern.view() {
            _ if units == 1 => (1, 1),
            View::Sum(sum) if !sum.terms().iter().all(|term| term.coefficient.is_positive()) => {
                (units, if has_imaginary_unit(stored) { 4 } else { units })
            }
            View::Compound(Head::Call(_), _) => (units, units),
            // Only the subject can have been turned, and `x + y` was not typed as `-x - y` unless
            // the pattern says so.
            _ if !stored.is_sum() => (1, 1),
            _ if has_imaginary_unit(stored) => (1, 4),
            _ => (1, 1 + u8::from(may_be_negated())),
        };
        (0..other).flat_map(move |subject| (0..own).map(move |pattern| Self { pattern, subject }))
    }

    /// The unit of the pattern and that of the subject.
    pub fn units(self) -> [Number; 2] {
        [self.pattern, self.subject].map(|place| {
            let unit = if place < 2 { Number::ONE } else { Number::i() };
            if place % 2 == 0 { unit } else { -unit }
        })
    }

    /// The instance of the pattern over the subject.
    pub fn ratio(self) -> Number {
        let [pattern, subject] = self.units();
        subject * pattern.conjugate()
    }
}

/// How many units are worth trying for `base`, a base with an integer exponent in a pattern.
pub(super) fn units_of(base: &Ex) -> u8 {
    let of_sum = |sum: &Ex| if has_imaginary_unit(sum) { 4 } else { 2 };
    match base.view() {
        _ if !base.has_wildcard() => 1,
        View::Sum(_) => of_sum(base),
        // The exponent may turn out to be an integer.
        View::Compound(Head::Power, [sum, exponent]) if sum.is_sum() && exponent.has_wildcard() => {
            of_sum(sum)
        }
        View::Compound(Head::Call(function), _) => {
            1 + u8::from(function.definition().symmetry.iter().any(Exchange::may_change_sign))
        }
        _ => 1,
    }
}

/// Tells whether `pattern` has a factor that can turn.
pub(in crate::algebra::pattern) fn has_loose_sign(pattern: &Ex) -> bool {
    let mut factors = pattern.split_coefficient().0.factors();
    !pattern.is_sum() && factors.any(|(base, exponent)| exponent.is_integer() && units_of(base) > 1)
}

/// Reads a factor as a power with an integer exponent, which is 1 if need be.
pub(super) fn integer_power(factor: &Ex) -> (&Ex, &Number) {
    static ONE: Number = Number::ONE;
    match factor.view() {
        View::Monomial([power]) if power.exponent.is_integer() => power.parts(),
        _ => (factor, &ONE),
    }
}

/// An item, and the turn under which a slot takes it.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub item: usize,
    pub turn: Turn,
}

/// The operands of one part of the subject.
pub(super) struct Group {
    pub operation: Operation,
    pub items: Vec<Ex>,
    taken: Vec<Cell<Option<Turn>>>,
    index: OnceCell<Map<Ex, usize>>,
}

impl Group {
    pub fn new(operation: Operation, subject: &Ex) -> Rc<Self> {
        let items = operation.items(subject);
        let taken = vec![Cell::new(None); items.len()];
        Rc::new(Self { operation, items, taken, index: OnceCell::new() })
    }

    pub fn is_free(&self, item: usize) -> bool {
        self.taken[item].get().is_none()
    }

    pub fn set_taken(&self, item: usize, turn: Option<Turn>) {
        self.taken[item].set(turn);
    }

    pub fn free_items(&self) -> impl Iterator<Item = &Ex> {
        self.items
            .iter()
            .zip(&self.taken)
            .filter(|(_, taken)| taken.get().is_none())
            .map(|(item, _)| item)
    }

    /// Tells whether [`Group::position`] beats trying each item.
    pub fn is_indexed(&self) -> bool {
        self.items.len() > FEW_ITEMS
            && matches!(self.operation, Operation::Sum | Operation::Product)
    }

    /// The place of the free item that equals `wanted`.
    pub fn position(&self, wanted: &Ex) -> Option<usize> {
        let item = if self.is_indexed() {
            *self.index.get_or_init(|| self.items.iter().cloned().zip(0..).gather()).get(wanted)?
        } else {
            self.items.iter().position(|item| item == wanted)?
        };
        self.is_free(item).then_some(item)
    }

    /// The unit by which the taken items differ from the slots that took them.
    pub fn turned(&self) -> Number {
        let mut unit = Number::ONE;
        for (item, taken) in self.items.iter().zip(&self.taken) {
            if let Some(turn) = taken.get().filter(|turn| *turn != Turn::default()) {
                // A power of a unit is within every limit.
                unit *= turn.ratio().pow_integer(&-integer_power(item).1).unwrap_or_default();
            }
        }
        unit
    }
}
