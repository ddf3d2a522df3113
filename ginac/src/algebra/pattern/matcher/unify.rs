//! Taking pattern and subject apart side by side, as far as that involves no choice.

use super::group::{Operation, Turn, has_loose_sign};
use super::{Agenda, Change, Search};
use crate::algebra::disguise::as_reciprocal;
use crate::expr::{Ex, Exchange, Head, Kind, View};
use crate::kernel::number::Number;

/// Smaller patterns are matched as trees.
const SMALL_PATTERN: usize = 64;

/// `false` proves, from the outermost operations and the cached summaries, that there is no match.
#[inline]
pub(super) fn may_match(pattern: &Ex, subject: &Ex) -> bool {
    if !pattern.has_wildcard() {
        return pattern == subject;
    }
    let is_like = match pattern.view() {
        View::Wildcard(_) => return true,
        View::Sum(_) => subject.is_sum(),
        _ if subject.is_sum() || subject.address().is_none() => false,
        View::Compound(Head::Power, _) => match subject.kind() {
            Kind::Product(_) => has_loose_sign(pattern),
            other => matches!(other, Kind::Power(_)),
        },
        View::Compound(head, parts) => match subject.view() {
            View::Compound(other, operands) => {
                parts.len() == operands.len() && is_same_operation(head, other)
            }
            View::Scaled(..) => has_loose_sign(pattern),
            _ => false,
        },
        _ => subject.is_product() || has_loose_sign(pattern),
    };
    is_like && subject.may_hold(pattern)
}

fn is_same_operation(head: &Head, other: &Head) -> bool {
    match (head, other) {
        (Head::Call(f), Head::Call(g)) => f == g,
        (Head::Derivative(f, a), Head::Derivative(g, b)) => f == g && a == b,
        (Head::Relation(a), Head::Relation(b)) => a == b,
        (Head::Object(a), Head::Object(b)) => a.class_name() == b.class_name(),
        _ => std::mem::discriminant(head) == std::mem::discriminant(other),
    }
}

fn has_only_negated_wildcards(pattern: &Ex) -> bool {
    pattern
        .terms()
        .all(|(monomial, coefficient)| !monomial.has_wildcard() || coefficient.csgn() < 0)
}

impl Search {
    /// Binds the wildcards at fixed places and puts the groups on `agenda`; `false` on a mismatch.
    pub(super) fn unify(&mut self, pattern: &Ex, subject: &Ex, agenda: &mut Agenda) -> bool {
        if let View::Wildcard(label) = pattern.view() {
            return self.bind(label, subject);
        }
        if !may_match(pattern, subject) {
            return false;
        }
        if !pattern.has_wildcard() || !self.spend(1) {
            return true;
        }
        self.steps += 1;
        if self.steps > SMALL_PATTERN {
            if let Some(earlier) = self.met.get(pattern) {
                return earlier == subject;
            }
            self.met.insert(pattern.clone(), subject.clone());
            self.trail.push(Change::Met(pattern.clone()));
        }
        pattern.descend(|| self.unify_operands(pattern, subject, agenda))
    }

    pub(super) fn bind(&mut self, label: u32, value: &Ex) -> bool {
        if let Some(earlier) = self.bindings.get(label) {
            return earlier == value;
        }
        self.bindings.0.push((label, value.clone()));
        true
    }

    fn unify_operands(&mut self, pattern: &Ex, subject: &Ex, agenda: &mut Agenda) -> bool {
        match (pattern.kind(), subject.kind()) {
            (Kind::Sum(_), _) => self.open(Operation::Sum, pattern, subject, agenda),
            (Kind::Product(_), Kind::Product(_)) => {
                self.open(Operation::Product, pattern, subject, agenda)
            }
            _ if has_loose_sign(pattern) => {
                pattern.split_coefficient().0.factors().count() == 1
                    && self.open(Operation::Product, pattern, subject, agenda)
            }
            (Kind::Power(wanted), Kind::Power(held)) => {
                self.unify(&wanted.exponent(), &held.exponent(), agenda)
                    && self.unify(wanted.base(), held.base(), agenda)
            }
            _ => self.unify_compounds(pattern, subject, Turn::default(), agenda),
        }
    }

    /// As [`Search::unify`], for a base of a factor that is to equal `subject` times a unit.
    pub(super) fn unify_turned(
        &mut self,
        pattern: &Ex,
        subject: &Ex,
        turn: Turn,
        agenda: &mut Agenda,
    ) -> bool {
        if !may_match(pattern, subject) {
            return false;
        }
        let [of_pattern, of_subject] = turn.units();
        if let View::Compound(Head::Power, [base, exponent]) = pattern.view() {
            let Kind::Power(held) = subject.kind() else { return false };
            return self.unify(exponent, &held.exponent(), agenda)
                && held.base().scale(&of_subject).is_ok_and(|sum| self.unify(base, &sum, agenda));
        }
        if !pattern.is_sum() {
            return self.unify_compounds(pattern, subject, turn, agenda);
        }
        match (pattern.scale(&of_pattern), subject.scale(&of_subject)) {
            (Ok(pattern), Ok(subject)) => self.unify(&pattern, &subject, agenda),
            _ => false,
        }
    }

    /// The two have passed [`may_match`].
    fn unify_compounds(
        &mut self,
        pattern: &Ex,
        subject: &Ex,
        turn: Turn,
        agenda: &mut Agenda,
    ) -> bool {
        let (View::Compound(head, parts), View::Compound(other, operands)) =
            (pattern.view(), subject.view())
        else {
            return false;
        };
        match (head, other) {
            (Head::Object(wanted), Head::Object(held)) if !wanted.agrees(&**held, operands) => {
                return false;
            }
            (Head::Call(function), _) if !function.definition().symmetry.is_empty() => {
                if !function.definition().symmetry.iter().any(Exchange::allows_any_order) {
                    let Ok(value) = subject.scale(&turn.ratio()) else { return false };
                    agenda.calls.push((pattern.clone(), value));
                }
                agenda.add_slots(Operation::Call, pattern, subject);
                return true;
            }
            // `1/exp($0)` is stored as `exp(-$0)`, and its instance `1/exp(x - y)` as `exp(y - x)`.
            _ if as_reciprocal(subject).is_some() && has_only_negated_wildcards(&parts[0]) => {
                let negated = [parts, operands].map(|call| call[0].scale(&Number::MINUS_ONE));
                let [Ok(pattern), Ok(subject)] = negated else { return false };
                return self.unify(&pattern, &subject, agenda);
            }
            _ => {}
        }
        parts.iter().zip(operands).all(|(part, operand)| self.unify(part, operand, agenda))
    }
}
