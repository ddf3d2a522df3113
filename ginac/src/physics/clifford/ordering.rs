//! Bringing the generators of each product into ascending order.
//!
//! Neighbours that descend are exchanged by `b*a = 2*a.b - a*b`. Ascending products of distinct
//! generators are a basis of the algebra, so the result is a normal form.
//!
//! **Cost.** Each product that turns up is sorted once.

use super::element::Element;
use super::generator::Generator;
use super::projectors;
use crate::Result;
use crate::budget::tick;
use crate::compact::Map;
use crate::expr::{Ex, ProductBuilder, SumBuilder, with_stack};
use crate::tensor::ordered_factors;

impl Ex {
    /// Expands, and sorts the gamma matrices, slashes and Clifford units of each product.
    ///
    /// The result need not be shorter, but expressions that are equal by anticommutation become
    /// the same, and `gammaL + gammaR` becomes `ONE`. Where indices are summed over, [`Ex::simplify_indexed`] tidies up after it. Lists,
    /// matrices and relations are treated entry by entry.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::expand`], and [`Error::InvalidIndex`](crate::Error::InvalidIndex) if two
    /// generators have different symbolic dimensions.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::physics::Dirac;
    /// use ginac::prelude::*;
    /// use ginac::tensor::minkowski;
    ///
    /// varidx!(mu, nu: 4);
    /// let gamma = Dirac::new(4);
    /// let anticommutator = expr!(gamma[mu]*gamma[nu] + gamma[nu]*gamma[mu]);
    /// assert_eq!(anticommutator.canonicalize_clifford()?, expr!(2*minkowski[mu, nu]*#(gamma.one())));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn canonicalize_clifford(&self) -> Result<Ex> {
        let mut sorter = Sorter::default();
        self.entrywise(&mut |entry| projectors::merge(sorter.sum(entry)?))
    }
}

#[derive(Default)]
struct Sorter {
    known: Map<Ex, Ex>,
}

impl Sorter {
    /// A product of sums is sorted factor by factor, which keeps it within the size of the basis.
    /// An expression with indices is expanded as a whole, since only that keeps its dummies apart.
    fn sum(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.commutes() || ex.has_indices() {
            return self.expand_and_sort(ex);
        }
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in ex.terms() {
            let mut sorted = Ex::from(coefficient);
            for (base, exponent) in monomial.factors() {
                let power = base.power(exponent)?;
                for run in ordered_factors(&power).chunk_by(|a, b| !a.is_sum() && !b.is_sum()) {
                    let next = match run {
                        [inner] if inner.is_sum() => with_stack(|| self.sum(inner))?,
                        _ => Ex::try_product(run)?,
                    };
                    sorted = self.expand_and_sort(&sorted.times(&next)?)?;
                }
            }
            sum.add(&sorted);
        }
        Ok(sum.finish())
    }

    fn expand_and_sort(&mut self, ex: &Ex) -> Result<Ex> {
        let expanded = ex.expand()?;
        if expanded.commutes() {
            return Ok(expanded);
        }
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in expanded.terms() {
            tick()?;
            let mut product = ProductBuilder::from(coefficient.clone());
            for (base, exponent) in monomial.factors() {
                let sorted = if base.commutes() { base.clone() } else { self.string(base)? };
                product.push_power(&sorted, exponent)?;
            }
            sum.add(&product.finish()?.expand()?);
        }
        Ok(sum.finish())
    }

    fn string(&mut self, string: &Ex) -> Result<Ex> {
        if let Some(known) = self.known.get(string) {
            return Ok(known.clone());
        }
        tick()?;
        let factors = ordered_factors(string);
        let descent = factors.windows(2).enumerate().find_map(|(place, pair)| {
            let (a, b) = Generator::of(&pair[0]).zip(Generator::of(&pair[1]))?;
            (a.is_related(b) && pair[0] > pair[1]).then_some((place, a, b))
        });
        let Some((place, a, b)) = descent else { return Ok(string.clone()) };
        let mut replaced = factors.to_vec();
        replaced.swap(place, place + 1);
        let swapped = Ex::try_product(&replaced)?;
        replaced[place] = a.dot(b)?.try_mul(2)?;
        replaced[place + 1] = Element::one(a.element.label);
        let exchanged = Ex::try_product(replaced)?.try_sub(swapped)?;
        let sorted = with_stack(|| self.expand_and_sort(&exchanged))?;
        self.known.insert(string.clone(), sorted.clone());
        Ok(sorted)
    }
}
