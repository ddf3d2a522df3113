//! The forms that are tried for one node, in the order that the parent module states.

use std::rc::Rc;

use super::quotient::{COSINE, SINE};
use super::{
    Family, Quotient, Ring, Simplifier, Skeleton, Trig, attempt, exponentials, gamma, split_angles,
    to_sines,
};
use crate::compact::Map;
use crate::expr::{Ex, Head, SumBuilder, View};
use crate::functions::exp;
use crate::kernel::number::Number;
use crate::{Error, Result};

impl Simplifier {
    /// Tells whether no rule can shorten a node whose children are simplified.
    fn is_settled(&mut self, ex: &Ex) -> bool {
        /// A larger product of sums is not multiplied out for its own sake.
        const SMALL_PRODUCT: u64 = 24;
        let is_small = self.sizes.of(ex).leaves <= SMALL_PRODUCT;
        let is_plain = |(base, exponent): (&Ex, &Number)| match base.view() {
            View::Symbol(_) | View::Constant(_) => exponent.is_rational(),
            _ => {
                !is_small
                    && exponent.is_positive_integer()
                    && (base.is_sum() || Trig::of(base).is_some_and(|t| t.is_basic()))
            }
        };
        match ex.view() {
            _ if !ex.commutes() || ex.has_indices() => true,
            View::Sum(_) => {
                ex.term_count() == 2 && ex.terms().all(|term| term.0.address().is_none())
            }
            View::Scaled(..) | View::Monomial(_) => {
                ex.split_coefficient().0.factors().all(is_plain)
            }
            View::Compound(head, _) => !matches!(head, Head::Call(_) | Head::Power),
            _ => true,
        }
    }

    /// Returns the smallest form found for a node whose children are simplified.
    pub(super) fn shortest(&mut self, node: Ex) -> Result<Ex> {
        /// The most leaves of a node that is tried in exponentials.
        const SMALL: u64 = 60;
        if self.is_settled(&node) {
            return Ok(node);
        }
        let opaque = self.opaque.clone();
        let (skeleton, mut best) = (Skeleton::Without(&opaque), self.closed(&node)?);
        let plain = to_sines(&node, skeleton)?;
        let is_read = self.try_ring(&plain, skeleton, false, &mut best)?;
        if let Some(opened) =
            attempt(self.fully_opened(&plain, skeleton))?.filter(|opened| *opened != plain)
        {
            let closed = self.closed(&opened)?;
            self.sizes.improve(&mut best, closed);
            self.try_ring(&opened, skeleton, false, &mut best)?;
        }
        if self.sizes.of(&node).leaves <= SMALL
            && best.address().is_some()
            && gains_from_exponentials(&plain, skeleton)
            && let Some(opened) = attempt(
                exponentials::to_exponentials(&plain, skeleton).and_then(|ex| self.opened(&ex)),
            )?
        {
            self.try_ring(&opened, skeleton, true, &mut best)?;
        }
        if node.is_sum() && self.sizes.of(&node).depth > 1 && self.sizes.of(&best).depth > 1 {
            self.try_ring(&plain, Skeleton::Shallow, false, &mut best)?;
        }
        if node.is_sum() && best.address().is_some() {
            self.try_by_denominators(&node, &mut best)?;
        }
        if !is_read && best.is_sum() {
            drop(opaque);
            Rc::make_mut(&mut self.opaque).insert(best.clone());
        }
        Ok(best)
    }

    fn fully_opened(&mut self, ex: &Ex, skeleton: Skeleton<'_>) -> Result<Ex> {
        split_angles(&self.opened(&gamma::open_gammas(ex, skeleton)?)?, skeleton)
    }

    /// Offers `best` the forms that `ex` takes in its ring, and tells whether it could be read.
    fn try_ring(
        &mut self,
        ex: &Ex,
        skeleton: Skeleton<'_>,
        folds: bool,
        best: &mut Ex,
    ) -> Result<bool> {
        if !ex.is_sum() && !ex.is_product() {
            self.sizes.improve(best, ex.clone());
            return Ok(true);
        }
        let leaves = self.sizes.of(ex).leaves.min(1 << 20);
        let outcome =
            Ring::read(&[ex], skeleton, 50_000 + 500 * leaves).and_then(|(ring, mut values)| {
                for form in forms(&ring, values.remove(0))? {
                    let most_terms = self.sizes.of(best).leaves.min(1 << 20) as usize * 2 + 8;
                    if form.terms() > 10 * most_terms + 200 {
                        continue;
                    }
                    if let Some(numer) = self.arrange(&ring, &form.numer, most_terms)?
                        && let Some(denom) = self.arrange(&ring, &form.denom, most_terms)?
                    {
                        self.offer_quotient(&numer, &denom, best)?;
                    }
                    if folds && form.terms() <= most_terms {
                        let (numer, denom) =
                            (self.folded(&ring, &form.numer)?, self.folded(&ring, &form.denom)?);
                        self.offer_quotient(&numer, &denom, best)?;
                    }
                }
                Ok(())
            });
        match outcome {
            Err(error @ Error::Limit(_)) if !error.is_interruption() => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    /// Offers the quotient as one fraction, and over a monomial also term by term.
    fn offer_quotient(&mut self, numer: &Ex, denom: &Ex, best: &mut Ex) -> Result<()> {
        let whole = self.closed(&numer.over(denom)?)?;
        self.sizes.improve(best, whole);
        if numer.is_sum() && denom.as_number().is_none() {
            let mut sum = SumBuilder::new();
            for (monomial, coefficient) in numer.terms() {
                sum.add_scaled(monomial.over(denom)?, coefficient.clone())?;
            }
            let apart = self.closed(&sum.finish())?;
            self.sizes.improve(best, apart);
        }
        Ok(())
    }

    /// Simplifies the terms that have the same sums in their denominators together.
    fn try_by_denominators(&mut self, sum: &Ex, best: &mut Ex) -> Result<()> {
        let (mut places, mut groups) = (Map::default(), Vec::new());
        for (monomial, coefficient) in sum.terms() {
            let below = monomial
                .factors()
                .filter(|(base, exponent)| base.is_sum() && exponent.is_negative());
            let place =
                *places.entry(Vec::from_iter(below.map(|factor| factor.0))).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), SumBuilder::new);
            groups[place].add_term(monomial.clone(), coefficient.clone());
        }
        if groups.len() > 1 && groups.len() < sum.term_count() {
            let mut total = SumBuilder::new();
            for group in groups {
                total.add(&self.simplify(&group.finish())?);
            }
            self.sizes.improve(best, total.finish());
        }
        Ok(())
    }
}

/// Returns the quotients that are equal to `value` in its ring and not much longer than the shortest.
fn forms(ring: &Ring, value: Quotient) -> Result<Vec<Quotient>> {
    /// The longest denominator that is rationalised.
    const MOST_TERMS: usize = 32;
    let plain = value.cancelled()?;
    let reduced = ring.reduced(plain.clone(), SINE)?;
    let mut others = Vec::from_iter(ring.rationalised(&reduced, MOST_TERMS)?);
    if !ring.angles.is_empty() && !reduced.denom.is_constant() {
        others.push(ring.reduced(plain.clone(), COSINE)?);
    }
    let (least, mut forms) = (reduced.terms(), vec![reduced]);
    others.extend((plain.terms() <= least + least / 4).then_some(plain));
    for other in others {
        if !forms.contains(&other) && (other.denom.is_constant() || other.terms() <= 2 * least + 8)
        {
            forms.push(other);
        }
    }
    Ok(forms)
}

/// Tells whether `ex` has what only exponentials bring together: sines and cosines beside `exp` or
/// `I`, hyperbolic ones or exponentials in a sum, or a sum over a trigonometric denominator.
fn gains_from_exponentials(ex: &Ex, skeleton: Skeleton<'_>) -> bool {
    let atoms = skeleton.atoms(ex);
    let has_sum = ex.is_sum() || ex.split_coefficient().0.factors().any(|factor| factor.0.is_sum());
    let divides_by_sum =
        ex.split_coefficient().0.factors().any(|f| f.0.is_sum() && f.1.is_negative());
    let has_i = ex.search(|part| match part.terms().any(|term| !term.1.is_real()) {
        true => crate::Flow::Stop,
        false => crate::Flow::Descend,
    });
    has_sum
        && atoms.iter().any(|atom| match Trig::of(&atom.base) {
            Some(trig) => {
                has_i
                    || divides_by_sum
                    || atom.exponent.is_negative()
                    || trig.family == Family::Hyperbolic
            }
            None => atom.base.as_call(exp::FUNCTION).is_some(),
        })
}
