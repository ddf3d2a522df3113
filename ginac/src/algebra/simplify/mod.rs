//! Finding a short form of an expression.
//!
//! From the leaves upwards, each node is rewritten in several ways that keep its value, and the
//! smallest result by [`size`] is kept. The ways all lead through a [`ring`] of polynomials in the
//! node's atoms, where common factors cancel and relations apply, and back through [`arrange`] and
//! [`closing`]. They differ in what the atoms are:
//!
//! 1. The calls and roots as they stand, with cosines and sines for all twelve trigonometric ratios.
//! 2. The parts that [`opening`], [`gamma`] and [`angles`] split those into.
//! 3. Exponentials in place of trigonometric functions, if the node is small.
//! 4. For a sum, its inner sums too; and the terms over each denominator are tried on their own.
//!
//! Passes repeat until one gains nothing, which makes the result a fixed point.

mod angles;
mod arrange;
mod closing;
mod contraction;
mod exponentials;
mod gamma;
mod opening;
mod quotient;
mod radicals;
mod reader;
mod ring;
mod signs;
mod size;
mod skeleton;

use std::rc::Rc;

pub(crate) use angles::{Family, Trig, split_angles, to_sines};
use quotient::{COSINE, SINE};
pub(crate) use ring::{Quotient, Ring};
use rustc_hash::{FxHashMap, FxHashSet};
use size::Sizes;
pub(crate) use skeleton::Skeleton;

use crate::algebra::matrix::Matrix;
use crate::expr::{Ex, Head, SumBuilder, View};
use crate::functions::exp;
use crate::kernel::number::Number;
use crate::{Error, Result, budget};

/// Returns the result of a step that may fail without harm. An interruption is passed on.
pub(crate) fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is_interruption() => Err(error),
        result => Ok(result.ok()),
    }
}

/// What one simplification has found so far.
#[derive(Default)]
struct Simplifier {
    sizes: Sizes,
    results: FxHashMap<Ex, Ex>,
    closed_forms: FxHashMap<Ex, Ex>,
    trigonometric_forms: FxHashMap<Ex, Ex>,
    /// The sums that are too large or too deep to multiply out, and so count as atoms.
    opaque: Rc<FxHashSet<Ex>>,
}

impl Simplifier {
    fn simplify(&mut self, ex: &Ex) -> Result<Ex> {
        /// Sums are looked into through at most so many levels, which keeps a deep nest linear.
        const DEEPEST: u32 = 48;
        if ex.address().is_none() {
            return Ok(ex.clone());
        } else if let Some(known) = self.results.get(ex) {
            return Ok(known.clone());
        }
        budget::poll()?;
        // A rule that comes back to this node finds it as it is.
        self.results.insert(ex.clone(), ex.clone());
        let mut best = ex.descend(|| {
            let inner = ex.map_children(|child| self.simplify(child))?;
            self.shortest(inner)
        })?;
        if self.sizes.of(ex) < self.sizes.of(&best) {
            best = ex.clone();
        }
        if best.is_sum() && self.sizes.of(&best).depth.is_multiple_of(DEEPEST) {
            Rc::make_mut(&mut self.opaque).insert(best.clone());
        }
        self.results.insert(ex.clone(), best.clone());
        Ok(best)
    }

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
    fn shortest(&mut self, node: Ex) -> Result<Ex> {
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
        let (mut places, mut groups) = (FxHashMap::default(), Vec::new());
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

impl Ex {
    /// Returns a short form that has the same value, for all values in the domains of the symbols at
    /// which this expression has one, branch cuts included.
    ///
    /// It cancels and factors; uses the identities of the trigonometric and hyperbolic functions,
    /// `exp`, `log`, `abs`, factorials and `tgamma`; and reduces, denests and rationalises roots of
    /// numbers. It works inside every call, list, relation, matrix and object.
    ///
    /// The result never has more names and numbers than the input, except to tidy a root of numbers,
    /// as in `2*sqrt(2)` for `sqrt(8)`. Simplifying it again changes nothing.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] or [`Error::Pole`] if the expression turns out to have no value.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// sym!(x, y, r: real);
    /// assert_eq!(expr!(sin(x)*cos(y) + cos(x)*sin(y)).simplify()?, expr!(sin(x + y)));
    /// assert_eq!(expr!(sqrt(8 - 2*sqrt(15))).simplify()?, expr!(sqrt(5) - sqrt(3)));
    /// assert_eq!(expr!(sqrt(r^2) + sqrt(x^2)).simplify()?, expr!(abs(r) + sqrt(x^2)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn simplify(&self) -> Result<Ex> {
        let (mut simplifier, mut current) = (Simplifier::default(), self.clone());
        loop {
            let next = simplifier.simplify(&current)?;
            if simplifier.sizes.of(&next) >= simplifier.sizes.of(&current) {
                return Ok(current);
            }
            current = next;
            // Which sums are opaque depends on earlier passes, and the last pass must not.
            if !simplifier.opaque.is_empty() {
                simplifier = Simplifier::default();
            }
        }
    }

    /// Returns some `n`th root, with all whole powers taken out: `x*sqrt(y)` for `x^2*y`. It is for
    /// formulas that list all `n` roots, and so need not have the principal one.
    pub(crate) fn any_root(&self, n: i64) -> Result<Ex> {
        let (degree, factored) =
            (Number::from(n), Simplifier::default().factored(&self.simplify()?)?);
        if factored.is_sum() || factored.as_number().is_some() {
            return factored.power(&degree.inverse()?);
        }
        let (monomial, coefficient) = factored.split_coefficient();
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for (base, exponent) in monomial.factors() {
            let whole = if exponent.is_integer() { exponent.iquo(n)? } else { Number::ZERO };
            inside.push((base.clone(), exponent - &whole * &degree));
            outside.push((base.clone(), whole));
        }
        outside.push((skeleton::product_of(coefficient, &inside)?.simplify()?, degree.inverse()?));
        skeleton::product_of(&Number::ONE, &outside)
    }

    /// Writes powers, exponentials and logarithms by the parts that `simplify` knows them by: `4^(x + 1)`
    /// becomes `4*2^(2*x)`, and `sqrt(6)` becomes `sqrt(2)*sqrt(3)`.
    pub(crate) fn opened(&self) -> Result<Ex> {
        Simplifier::default().opened(self)
    }

    /// Does the same for the roots of rationals alone.
    pub(crate) fn with_prime_roots(&self) -> Result<Ex> {
        Skeleton::All.map(self, &mut |base, exponent| {
            let radicand =
                base.as_number().filter(|number| number.is_rational() && exponent.is_rational());
            radicand.map(|radicand| radicals::root_of_rational(radicand, exponent)).transpose()
        })
    }
}

impl Ring {
    /// Returns the ring of `inputs`, however large they are, and their values in it.
    pub fn of(inputs: &[&Ex]) -> Result<(Self, Vec<Quotient>)> {
        Self::read(inputs, Skeleton::All, u64::MAX)
    }

    /// Applies the relations, so that equal polynomials become identical.
    pub fn canonical(&self, value: Quotient) -> Result<Quotient> {
        self.reduced(value, SINE)
    }
}

impl Matrix {
    /// [Simplifies](Ex::simplify) each entry. What entries share is done once.
    ///
    /// # Errors
    ///
    /// As [`Ex::simplify`].
    pub fn simplify(&self) -> Result<Self> {
        let entries = Ex::list(self.iter()).simplify()?;
        Self::new(self.rows(), self.cols(), entries.entries())
    }
}
