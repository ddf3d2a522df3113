//! Opening a sum or a product, and closing it again.
//!
//! A wildcard that stands alone among its operands takes the items of its value, if another place
//! has bound it. Of the others each takes one item, except one that takes all that are left.
//! One that several sums or products share may also take any part of what they have in common.

use std::rc::Rc;

use smallvec::SmallVec;

use super::group::{Choice, Group, Operation, Turn, has_loose_sign};
use super::slots::Slot;
use super::{Agenda, Guard, Search};
use crate::compact::Gather;
use crate::expr::{Ex, View};
use crate::kernel::number::Number;

/// The parts of more common items than this are too many to try.
const MOST_SHARED_ITEMS: usize = 10;

/// What the slots of a group leave over.
#[derive(Clone)]
pub(super) struct Remainder {
    group: Rc<Group>,
    /// The lone wildcards that have no items yet.
    wildcards: SmallVec<[u32; 2]>,
    /// The one of them that is to take all that the others leave, once that is decided.
    collector: Option<u32>,
    /// The part of a product's coefficient that nothing accounts for, apart from turns.
    coefficient: Number,
}

impl Remainder {
    fn value(&self) -> Option<Ex> {
        let items = self.group.free_items();
        match self.group.operation {
            Operation::Sum => Some(items.sum()),
            _ => Ex::try_product(items).ok()?.scale(&self.turned_coefficient()).ok(),
        }
    }

    fn turned_coefficient(&self) -> Number {
        &self.coefficient * self.group.turned()
    }

    fn is_empty(&self) -> bool {
        self.group.free_items().next().is_none() && self.turned_coefficient().is_one()
    }
}

fn label_of(ex: &Ex) -> Option<u32> {
    match ex.view() {
        View::Wildcard(label) => Some(label),
        _ => None,
    }
}

/// `held / wanted`, if they are equal but for a unit.
fn unit_between(held: &Number, wanted: &Number) -> Option<Number> {
    if held == wanted {
        return Some(Number::ONE);
    }
    held.try_div(wanted).ok().filter(|_| held.norm_sqr() == wanted.norm_sqr())
}

/// The coefficient of `subject` over that of `pattern`, if a match can account for it.
fn spare_coefficient(pattern: &Ex, subject: &Ex, has_lone_wildcard: bool) -> Option<Number> {
    let (wanted, held) = (pattern.split_coefficient().1, subject.split_coefficient().1);
    if wanted == held {
        Some(Number::ONE)
    } else if !has_loose_sign(pattern) {
        (has_lone_wildcard && wanted.is_one()).then(|| held.clone())
    } else if has_lone_wildcard && wanted.norm_sqr().is_one() {
        held.try_div(wanted).ok()
    } else {
        unit_between(held, wanted)
    }
}

/// The values of two items or more that the wildcard `label` can have in all its `remainders`, if it
/// is in several.
fn shared_parts(remainders: &[Remainder], label: u32) -> Vec<Ex> {
    let holders: Vec<_> = remainders.iter().filter(|rest| rest.wildcards.contains(&label)).gather();
    let [first, others @ ..] = &holders[..] else { return Vec::new() };
    let is_common =
        |item: &&Ex| others.iter().all(|rest| rest.group.free_items().any(|own| own == *item));
    let common: Vec<_> =
        first.group.free_items().filter(is_common).take(MOST_SHARED_ITEMS + 1).gather();
    if others.is_empty() || common.len() > MOST_SHARED_ITEMS {
        return Vec::new();
    }
    let part = |choice: u32| {
        let items =
            (0..).zip(&common).filter(|(bit, _)| choice >> bit & 1 == 1).map(|(_, item)| *item);
        match first.group.operation {
            Operation::Sum => Some(items.sum()),
            _ => Ex::try_product(items).ok(),
        }
    };
    (0..1_u32 << common.len()).filter(|choice| choice.count_ones() > 1).filter_map(part).gather()
}

impl Search {
    /// Puts the operands of a sum or a product on `agenda`, unless they plainly do not match.
    pub(super) fn open(
        &mut self,
        operation: Operation,
        pattern: &Ex,
        subject: &Ex,
        agenda: &mut Agenda,
    ) -> bool {
        if !self.spend(pattern.nops() + subject.nops()) {
            return true;
        }
        let parts = operation.items(pattern);
        let wildcards: SmallVec<_> = parts.iter().filter_map(label_of).gather();
        let (count, coefficient) = match operation {
            Operation::Sum => (subject.nops(), Some(Number::ONE)),
            _ => (
                subject.split_coefficient().0.factors().count(),
                spare_coefficient(pattern, subject, !wildcards.is_empty()),
            ),
        };
        let Some(coefficient) = coefficient else { return false };
        let has_room = match wildcards.len() {
            0 => count == parts.len(),
            _ => count + usize::from(!coefficient.is_one()) + 1 >= parts.len(),
        };
        if !has_room {
            return false;
        }
        let group = Group::new(operation, subject);
        if !parts.iter().all(|part| part.has_wildcard() || self.take_equal(&group, part)) {
            return false;
        }
        let slots =
            parts.into_iter().filter(|part| part.has_wildcard() && label_of(part).is_none());
        agenda.slots.extend(slots.map(|part| Slot::new(part, &group)));
        // Otherwise the counts above have proved that nothing will be left.
        if !wildcards.is_empty() || has_loose_sign(pattern) {
            agenda.remainders.push(Remainder { group, wildcards, collector: None, coefficient });
        }
        true
    }

    fn take_equal(&mut self, group: &Rc<Group>, wanted: &Ex) -> bool {
        let Some(item) = group.position(wanted) else { return false };
        self.take(group, Choice { item, turn: Turn::default() });
        true
    }

    /// Gives each lone wildcard that has a value the items of that value, if they are there.
    pub(super) fn take_bound(&mut self, remainder: &mut Remainder) -> bool {
        let Remainder { group, wildcards, coefficient, .. } = remainder;
        let mut fits = true;
        wildcards.retain(|label| {
            let Some(value) = self.bindings.get(*label).cloned() else { return true };
            fits = fits && self.take_value(group, value, coefficient).is_some();
            false
        });
        fits
    }

    fn take_value(&mut self, group: &Rc<Group>, value: Ex, spare: &mut Number) -> Option<()> {
        let items = match group.operation {
            Operation::Sum if value.is_sum() => Operation::Sum.items(&value),
            Operation::Sum => Vec::from_iter((!value.is_zero()).then_some(value)),
            _ => {
                let (content, cofactor) = value.split_content().ok()?;
                // A sum gives its content to the coefficient, where it merges with any other.
                if value.is_sum() {
                    *spare = spare.try_div(&content).ok()?;
                } else if !content.is_one() {
                    *spare = unit_between(spare, &content)?;
                }
                Operation::Product.items(&cofactor)
            }
        };
        items.iter().all(|item| self.take_equal(group, item)).then_some(())
    }

    /// Settles one remainder or one of its wildcards, and solves the rest of `agenda`.
    pub(super) fn share_out(&mut self, mut agenda: Agenda, guard: Guard<'_>) -> bool {
        let remainders = &mut agenda.remainders;
        let Some(plain) = remainders.iter().rposition(|rest| rest.wildcards.len() <= 1) else {
            return self.split(agenda, guard);
        };
        let remainder = remainders.remove(plain);
        let fits = match remainder.wildcards.first() {
            Some(&label) => remainder.value().is_some_and(|value| self.bind(label, &value)),
            None => remainder.is_empty(),
        };
        fits && self.branch(|search| search.solve(agenda, guard))
    }

    /// Tries each value for a wildcard that shares its remainder with others.
    fn split(&mut self, mut agenda: Agenda, guard: Guard<'_>) -> bool {
        let remainders = &agenda.remainders;
        // A wildcard that occurs once cannot make a match fail, so those come last.
        let occurrences =
            |label| remainders.iter().filter(|rest| rest.wildcards.contains(label)).count();
        let undecided = remainders.iter().enumerate().flat_map(|(index, rest)| {
            let labels = rest.wildcards.iter().filter(|&&label| Some(label) != rest.collector);
            labels.map(move |label| (index, label))
        });
        let Some((index, &label)) = undecided.rev().max_by_key(|(_, label)| occurrences(label))
        else {
            return false;
        };
        let remainder = &remainders[index];
        let coefficient = Some(remainder.turned_coefficient()).filter(|number| !number.is_one());
        let values: Vec<Ex> =
            remainder.group.free_items().cloned().chain(coefficient.map(Ex::from)).gather();
        if values.len() + 1 < remainder.wildcards.len() {
            return false;
        }
        let mut try_value = |value: &Ex| {
            self.branch(|search| search.bind(label, value) && search.solve(agenda.clone(), guard))
        };
        values.iter().any(&mut try_value)
            || shared_parts(remainders, label).iter().any(&mut try_value)
            || agenda.remainders[index].collector.replace(label).is_none()
                && self.branch(|search| search.solve(agenda, guard))
    }
}
