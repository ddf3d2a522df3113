//! Giving each slot an item.
//!
//! Each slot keeps the items that it can take on its own, and the slot with the fewest is filled
//! first. A branch ends as soon as the slots cannot all have different items.
//!
//! **Reference.** Forward checking, with the test for a bipartite matching by augmenting paths.

use std::rc::Rc;

use super::group::{Choice, Group, Operation, Turn, integer_power, units_of};
use super::unify::may_match;
use super::{Agenda, Guard, Search};
use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, Flow, Head, View, with_stack};

/// The steps after which a probe gives an item the benefit of the doubt. Without a bound, probes
/// inside probes would take time exponential in the depth of the pattern.
const PROBE_FUEL: usize = 256;

/// An operand of the pattern that needs an item of `group`.
#[derive(Clone)]
pub(super) struct Slot {
    pattern: Ex,
    group: Rc<Group>,
    /// How many units to turn by.
    units: u8,
    /// All that it can take, and perhaps more.
    choices: Rc<[Choice]>,
    /// How many wildcards were bound when the choices were probed.
    probed_at: Option<usize>,
}

impl Slot {
    pub fn new(pattern: Ex, group: &Rc<Group>) -> Self {
        let units = match group.operation {
            Operation::Product | Operation::Division => units_of(integer_power(&pattern).0),
            Operation::Sum | Operation::Call => 1,
        };
        let mut slot =
            Self { pattern, group: group.clone(), units, choices: Rc::default(), probed_at: None };
        let may_take = |&item: &usize| slot.sides(item).is_some_and(|(a, b)| may_match(a, b));
        let choices = (0..group.items.len()).filter(may_take);
        slot.choices = choices.flat_map(|item| slot.each_turn(item)).gather();
        slot
    }

    fn each_turn(&self, item: usize) -> impl Iterator<Item = Choice> + use<> {
        Turn::all(self.units, integer_power(&self.pattern).0, &self.group.items[item])
            .map(move |turn| Choice { item, turn })
    }

    /// What must match for the slot to take `item`, unless the exponents rule that out.
    fn sides(&self, item: usize) -> Option<(&Ex, &Ex)> {
        let item = &self.group.items[item];
        let is_division = self.group.operation == Operation::Division;
        let is_power = matches!(self.pattern.view(), View::Compound(Head::Power, _));
        if !is_division && (self.units == 1 || is_power) {
            return Some((&self.pattern, item));
        }
        let ((pattern, wanted), (base, held)) = (integer_power(&self.pattern), integer_power(item));
        let fits =
            wanted == held || is_division && held.iquo(wanted).is_ok_and(|n| n.is_positive());
        fits.then_some((pattern, base))
    }

    fn free_choices(&self) -> impl Iterator<Item = Choice> {
        self.choices.iter().copied().filter(|choice| self.group.is_free(choice.item))
    }

    fn is_forced(&self) -> bool {
        self.free_choices().nth(1).is_none()
    }

    fn has_wildcard_that(&self, is_sought: impl Fn(u32) -> bool) -> bool {
        self.pattern.search(|part| match part.view() {
            View::Wildcard(label) if is_sought(label) => Flow::Stop,
            _ if part.has_wildcard() => Flow::Descend,
            _ => Flow::Skip,
        })
    }
}

impl Search {
    /// Tries each item for the most constrained slot, and solves the rest of `agenda`.
    pub(super) fn fill_slot(&mut self, mut agenda: Agenda, guard: Guard<'_>) -> bool {
        let Some(next) = self.most_constrained(&mut agenda.slots) else { return false };
        let slot = agenda.slots.remove(next);
        let mut choices = slot.free_choices().peekable();
        while let Some(choice) = choices.next() {
            let is_last = choices.peek().is_none();
            let mut agenda = if is_last { std::mem::take(&mut agenda) } else { agenda.clone() };
            if self.branch(|search| {
                search.take(&slot.group, choice);
                search.pair(&slot, choice, &mut agenda) && search.solve(agenda, guard)
            }) {
                return true;
            }
        }
        false
    }

    /// `None` if the slots cannot all be filled.
    fn most_constrained(&mut self, slots: &mut [Slot]) -> Option<usize> {
        if let Some(forced) = slots.iter().position(Slot::is_forced) {
            return Some(forced);
        }
        if slots.len() == 1 {
            return Some(0);
        }
        for (index, slot) in slots.iter_mut().enumerate() {
            self.narrow(slot);
            if slot.is_forced() {
                return Some(index);
            }
        }
        let fewest = (0..slots.len()).min_by_key(|&index| slots[index].free_choices().count());
        fewest.filter(|_| have_distinct_items(slots))
    }

    /// Drops the choices that the bindings made since the last time rule out.
    fn narrow(&mut self, slot: &mut Slot) {
        let bindings = &self.bindings;
        if let Some(earlier) = slot.probed_at.replace(bindings.len())
            && !slot.has_wildcard_that(|label| {
                bindings.iter().skip(earlier).any(|(new, _)| new == label)
            })
        {
            return;
        }
        if slot.group.is_indexed()
            && slot.units == 1
            && !slot.has_wildcard_that(|label| bindings.get(label).is_none())
        {
            let instance = bindings.substitute(&slot.pattern).ok();
            let item = instance.and_then(|instance| slot.group.position(&instance));
            slot.choices = item.into_iter().flat_map(|item| slot.each_turn(item)).gather();
        } else {
            slot.choices = slot.free_choices().filter(|&choice| self.probe(slot, choice)).gather();
        }
    }

    /// `false` proves that `slot` cannot take `choice`, whatever the other slots do.
    fn probe(&mut self, slot: &Slot, choice: Choice) -> bool {
        let allowance = self.fuel.min(PROBE_FUEL);
        let reserve = std::mem::replace(&mut self.fuel, allowance) - allowance;
        let mut fits = false;
        self.branch(|search| {
            let mut agenda = Agenda::default();
            fits = search.pair(slot, choice, &mut agenda) && search.solve(agenda, &mut |_| true);
            false
        });
        self.fuel += reserve;
        fits
    }

    fn pair(&mut self, slot: &Slot, choice: Choice, agenda: &mut Agenda) -> bool {
        slot.sides(choice.item).is_some_and(|(pattern, subject)| match slot.units {
            1 => self.unify(pattern, subject, agenda),
            _ => self.unify_turned(pattern, subject, choice.turn, agenda),
        })
    }
}

/// An item, by the address of its group and its place there.
type Item = (*const Group, usize);

/// Tells whether each slot can have an item of its own.
fn have_distinct_items(slots: &[Slot]) -> bool {
    let mut owners = Map::default();
    (0..slots.len()).all(|slot| seat(slot, slots, &mut owners, &mut Set::default()))
}

/// Finds an item for `slot`, moving the owners of those not yet `tried` if need be.
fn seat(slot: usize, slots: &[Slot], owners: &mut Map<Item, usize>, tried: &mut Set<Item>) -> bool {
    let items =
        || slots[slot].free_choices().map(|choice| (Rc::as_ptr(&slots[slot].group), choice.item));
    let found = items().find(|item| !owners.contains_key(item)).or_else(|| {
        items().find(|item| {
            tried.insert(*item) && with_stack(|| seat(owners[item], slots, owners, tried))
        })
    });
    found.map(|item| owners.insert(item, slot)).is_some()
}
