//! The rules of a substitution, applied to parts in [disguise](crate::algebra::disguise).

use super::{Bindings, Rule, matcher};
use crate::Result;
use crate::algebra::disguise::{Disguise, Reading, as_reciprocal};
use crate::compact::Map;
use crate::expr::Ex;
use crate::kernel::number::Number;

/// The rules whose instances can be hidden. Most substitutions have none.
#[derive(Default)]
pub(super) struct HiddenRules<'a> {
    /// By the stored form of its left side, each rule that stands for itself.
    literals: Map<Ex, (&'a Rule, Reading)>,
    patterns: Vec<(&'a Rule, Disguise)>,
    /// Whether one of them is for a sum.
    pub has_sums: bool,
    /// Whether one of them is for anything else.
    pub has_others: bool,
}

impl<'a> HiddenRules<'a> {
    pub fn admit(&mut self, rule: &'a Rule, is_literal: bool) {
        let Some(disguise) = Disguise::of(&rule.from, is_literal) else { return };
        *if rule.from.is_sum() { &mut self.has_sums } else { &mut self.has_others } = true;
        let (stored, reading) = match disguise {
            _ if !is_literal => return self.patterns.push((rule, disguise)),
            Disguise::Sum(own) | Disguise::PowerOfSum(own) => {
                (own.primitive, Reading::Times(own.content))
            }
            Disguise::Exponential(_) => match rule.from.power(&Number::MINUS_ONE) {
                Ok(call) if as_reciprocal(&call).is_some() => (call, Reading::Reciprocal),
                _ => return,
            },
        };
        self.literals.entry(stored).or_insert((rule, reading));
    }

    /// What a rule without wildcards makes of `part`. A sum must be a factor.
    pub fn replace(&self, part: &Ex, renames: bool) -> Option<Result<Ex>> {
        let (rule, reading) = self.literals.get(part)?;
        Some(rule.replacement(&Bindings::default(), renames).and_then(|to| reading.stored(&to)))
    }

    /// What a pattern makes of `image`, which is `original` with its operands replaced. It must match
    /// both. A sum must be a factor.
    pub fn rewrite(&self, original: &Ex, image: &Ex, renames: bool) -> Result<Option<Ex>> {
        for (rule, disguise) in &self.patterns {
            for reading in disguise.readings(original) {
                let before = reading.typed(original)?;
                if matcher::whole(&rule.from, &before, &mut |_| true).is_none() {
                    continue;
                }
                let after = if image.is_same(original) { before } else { reading.typed(image)? };
                if let Some(found) = matcher::whole(&rule.from, &after, &mut |b| rule.accepts(b)) {
                    return reading.stored(&rule.replacement(&found, renames)?).map(Some);
                }
            }
        }
        Ok(None)
    }
}
