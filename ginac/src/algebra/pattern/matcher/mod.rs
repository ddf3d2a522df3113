//! Matching one expression against a pattern, with backtracking.
//!
//! Whatever has a fixed order is taken apart at once (`unify`). Operands that come in any order
//! form a *group*, in which each operand of the pattern is a *slot* that needs an *item* of the
//! subject. All open slots, of whichever group, are one constraint problem (`slots`). Wildcards that
//! stand alone in a sum or a product then share out the items that are left (`remainder`).
//!
//! **Invariant.** Whatever a branch changes is on a trail, and is undone if the branch fails.
//!
//! **Cost.** Linear without groups. With them the problem is NP-complete, but a match that fails
//! because one slot fits no item, or some slots fit too few, fails after `slots * items` probes.

mod bindings;
mod group;
mod remainder;
mod slots;
mod unify;

use std::rc::Rc;

pub use self::bindings::Bindings;
pub(super) use self::group::has_loose_sign;
use self::group::{Choice, Group, Operation};
use self::remainder::Remainder;
use self::slots::Slot;
use crate::budget;
use crate::compact::Map;
use crate::expr::{Ex, with_stack};

/// Has the last word on a match.
pub(super) type Guard<'a> = &'a mut dyn FnMut(&Bindings) -> bool;

/// The first way in which `subject` matches `pattern` that `guard` accepts.
pub(super) fn whole(pattern: &Ex, subject: &Ex, guard: Guard<'_>) -> Option<Bindings> {
    let _quiet = budget::without_errors();
    if !unify::may_match(pattern, subject) {
        return None;
    }
    let (mut search, mut agenda) = (Search::new(), Agenda::default());
    (search.unify(pattern, subject, &mut agenda) && search.solve(agenda, guard))
        .then_some(search.bindings)
}

/// Shows `guard` the ways in which each factor of `pattern` divides one of `product`, until it
/// accepts one. Coefficients are ignored.
pub(super) fn divisor(pattern: &Ex, product: &Ex, guard: Guard<'_>) -> bool {
    let _quiet = budget::without_errors();
    let (mut search, mut agenda) = (Search::new(), Agenda::default());
    agenda.add_slots(Operation::Division, pattern, product);
    search.solve(agenda, guard)
}

/// What remains to be matched.
#[derive(Clone, Default)]
struct Agenda {
    slots: Vec<Slot>,
    remainders: Vec<Remainder>,
    /// Calls whose arguments were matched in any order, and what each must come to in the end.
    calls: Vec<(Ex, Ex)>,
}

impl Agenda {
    /// Opens a group in which each item of `pattern` takes one of `subject`.
    fn add_slots(&mut self, operation: Operation, pattern: &Ex, subject: &Ex) {
        let group = Group::new(operation, subject);
        self.slots.extend(operation.items(pattern).into_iter().map(|part| Slot::new(part, &group)));
    }
}

/// A change to undo on the way back.
enum Change {
    Taken(Rc<Group>, usize),
    Met(Ex),
}

struct Search {
    bindings: Bindings,
    /// What parts of a large pattern were matched to, so that a shared part is taken apart once.
    met: Map<Ex, Ex>,
    trail: Vec<Change>,
    /// The steps left. Only a probe runs out of them, and then every question is answered with yes.
    fuel: usize,
    /// The parts of the pattern that were taken apart so far.
    steps: usize,
}

impl Search {
    fn new() -> Self {
        let (bindings, met, trail) = Default::default();
        Self { bindings, met, trail, fuel: usize::MAX, steps: 0 }
    }

    /// Uses up fuel, and tells whether any is left.
    fn spend(&mut self, steps: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0
    }

    fn take(&mut self, group: &Rc<Group>, choice: Choice) {
        group.set_taken(choice.item, Some(choice.turn));
        self.trail.push(Change::Taken(group.clone(), choice.item));
    }

    /// Runs `work`, and undoes its changes if it fails.
    fn branch(&mut self, work: impl FnOnce(&mut Self) -> bool) -> bool {
        budget::quick_checkpoint();
        let (bound, changed) = (self.bindings.len(), self.trail.len());
        if with_stack(|| work(self)) {
            return true;
        }
        self.bindings.0.truncate(bound);
        for change in self.trail.drain(changed..) {
            match change {
                Change::Taken(group, item) => group.set_taken(item, None),
                Change::Met(pattern) => drop(self.met.remove(&pattern)),
            }
        }
        false
    }

    /// Tells whether everything on `agenda` can be matched.
    fn solve(&mut self, mut agenda: Agenda, guard: Guard<'_>) -> bool {
        if !self.spend(1) {
            return true;
        }
        if !agenda.remainders.iter_mut().all(|remainder| self.take_bound(remainder)) {
            return false;
        }
        if !agenda.slots.is_empty() {
            return self.fill_slot(agenda, guard);
        }
        if !agenda.remainders.is_empty() {
            return self.share_out(agenda, guard);
        }
        let comes_out = |(call, value): &(Ex, Ex)| {
            self.bindings.substitute(call).is_ok_and(|instance| instance == *value)
        };
        agenda.calls.iter().all(comes_out) && guard(&self.bindings)
    }
}
