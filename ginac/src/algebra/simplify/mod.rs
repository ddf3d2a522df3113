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
mod candidates;
mod closing;
mod contraction;
mod exponentials;
mod gamma;
mod opening;
mod quotient;
mod radicals;
mod reader;
mod ring;
mod services;
mod signs;
mod size;
mod skeleton;

use std::rc::Rc;

pub(crate) use angles::{Family, Trig, split_angles, to_sines};
pub(crate) use radicals::root_of_rational;
pub(crate) use ring::{Quotient, Ring};
use size::Sizes;
pub(crate) use skeleton::Skeleton;

use crate::algebra::matrix::Matrix;
use crate::compact::{Map, Set};
use crate::expr::Ex;
use crate::{Result, budget};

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
    results: Map<Ex, Ex>,
    closed_forms: Map<Ex, Ex>,
    trigonometric_forms: Map<Ex, Ex>,
    /// The sums that are too large or too deep to multiply out, and so count as atoms.
    opaque: Rc<Set<Ex>>,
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
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) or [`Error::Pole`](crate::Error::Pole) if the
    /// expression turns out to have no value.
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
