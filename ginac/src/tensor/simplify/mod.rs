//! `simplify_indexed`.
//!
//! The expression is expanded, and the part of each term that has indices or does not commute goes
//! through these steps. One that changes it starts them again.
//!
//! 1. Deltas and metrics are absorbed, known scalar products replaced, and contractions cancelled
//!    against denominators.
//! 2. The dummies take their canonical names.
//! 3. Matrices are multiplied, and the classes are asked for their contractions.
//!
//! Step 3 makes choices, such as which two of three epsilon tensors to contract. It comes after
//! step 2 so that equivalent terms make the same ones.
//!
//! **Cost.** Each distinct part is worked out once, whatever scalars it is multiplied by.

mod cancellation;
mod dot;
mod matrices;
mod metrics;
mod scalar_products;

use smallvec::SmallVec;

pub(crate) use self::dot::Dot;
pub use self::scalar_products::ScalarProducts;
use crate::Result;
use crate::algebra::pattern::map_atoms;
use crate::budget::{poll, tick};
use crate::compact::{Gather, Map};
use crate::expr::indices::IndexScopes;
use crate::expr::{Ex, Factor, Head, Memo, ProductBuilder, SumBuilder, View, with_stack};
use crate::tensor::dummies::Pool;
use crate::tensor::network::{Network, rename_dummies};
use crate::tensor::objects::Indexed;

impl Ex {
    /// Expands, carries out contractions, and gives the dummy indices a canonical form.
    ///
    /// Terms that differ only by the names of their dummies, by which half of a pair is raised, or
    /// by the symmetries of their tensors, combine or cancel. The dummies take the first names
    /// that the expression uses for indices of their kind and dimension.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::free_indices`] and [`Ex::expand`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    /// use ginac::tensor::{delta, epsilon};
    ///
    /// sym!(A, B);
    /// idx!(i, j, k: 3);
    /// assert_eq!(expr!(delta[i, j]*A[i]*B[j] + A[k]*B[k]).simplify_indexed()?, expr!(2*A[i]*B[i]));
    /// assert_eq!(expr!(epsilon[i, j, k]*A[j]*A[k]).simplify_indexed()?, expr!(0));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn simplify_indexed(&self) -> Result<Ex> {
        self.simplify_indexed_with(&ScalarProducts::new())
    }

    /// Simplifies as [`Ex::simplify_indexed`] does, and replaces the scalar products in `products`.
    ///
    /// # Errors
    ///
    /// As [`Ex::simplify_indexed`].
    pub fn simplify_indexed_with(&self, products: &ScalarProducts) -> Result<Ex> {
        IndexScopes::strict().free(self)?;
        let (products, originals) = products.with_placeholders();
        let (pool, known, insides) = (Pool::of(self), Map::default(), Memo::default());
        let result = Simplifier { products, pool, known, insides }.simplify(self)?;
        if originals.is_empty() {
            Ok(result)
        } else {
            result.subs_all(originals)?.simplify_indexed()
        }
    }
}

struct Simplifier {
    products: ScalarProducts,
    pool: Pool,
    /// The result for each part that was worked out.
    known: Map<Ex, Ex>,
    insides: Memo<Ex>,
}

/// Tells whether `factor` has indices or does not commute. All other factors are scalars here.
fn is_tensorial(factor: &Ex) -> bool {
    factor.has_indices() || !factor.commutes()
}

impl Simplifier {
    fn simplify(&mut self, ex: &Ex) -> Result<Ex> {
        let sum = self.sum(ex)?;
        if sum.has_indices() { matrices::combine(&sum) } else { Ok(sum) }
    }

    fn sum(&mut self, ex: &Ex) -> Result<Ex> {
        let mut expanded = self.simplify_inside(ex)?.expand()?;
        // Factors that meet for the first time, as two slashes do, may have left a scalar product.
        if !ex.commutes() && expanded.search(Dot::find) {
            expanded = self.simplify_inside(&expanded)?.expand()?;
        }
        if !is_tensorial(&expanded) {
            return Ok(expanded);
        }
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in expanded.terms() {
            tick()?;
            let (scalar, part) = split(monomial)?;
            for (term, factor) in self.part(&part)?.terms() {
                tick()?;
                sum.add_scaled(term.times(&scalar)?, factor.try_mul(coefficient)?)?;
            }
        }
        // A product such as `sqrt(x + 1)*sqrt(x + 1)` may have left a sum to expand.
        let sum = sum.finish();
        let is_open = |(term, _): (&Ex, _)| {
            term.factors().any(|(base, exponent)| base.is_sum() && exponent.is_positive_integer())
        };
        if sum.terms().any(is_open) && sum != expanded { self.sum(&sum) } else { Ok(sum) }
    }

    /// Simplifies what expanding will not open: arguments, denominators, entries.
    fn simplify_inside(&mut self, ex: &Ex) -> Result<Ex> {
        let is_plain = ex.downcast_ref().is_some_and(|own: &Indexed| !own.base().has_indices());
        if is_plain || !ex.has_object() {
            return Ok(ex.clone());
        }
        // A long trace is a packed polynomial in scalar products, and stays one in their values.
        // The kernel would mix up dummy indices, so none may come in.
        if let Some(packed) = ex.as_packed()
            && packed
                .atoms()
                .iter()
                .all(|atom| self.simplify_inside(&atom.base).is_ok_and(|e| !e.has_indices()))
            && let Some(image) = map_atoms(ex, &mut |atom| self.simplify_inside(atom))
        {
            return Ok(image);
        }
        Memo::once_in(
            self,
            |this| &mut this.insides,
            ex,
            |this| match ex.view() {
                View::Monomial(factors)
                    if factors.iter().any(|f| !f.exponent.is_positive_integer()) =>
                {
                    this.simplify_inside_factors(factors)
                }
                View::Compound(head, _) if !matches!(head, Head::NoncommutativeProduct) => {
                    match ex.downcast_ref::<Dot>() {
                        Some(dot) => dot.resolved(&this.products),
                        None => ex.map_children(|child| this.simplify_operand(child)),
                    }
                }
                _ => ex.map_children(|child| this.simplify_inside(child)),
            },
        )
    }

    fn simplify_inside_factors(&mut self, factors: &[Factor]) -> Result<Ex> {
        let mut product = ProductBuilder::new();
        for Factor { base, exponent } in factors {
            let base = if exponent.is_positive_integer() {
                self.simplify_inside(base)
            } else {
                self.simplify_operand(base)
            };
            product.push_power(&base?, exponent)?;
        }
        product.finish()
    }

    fn simplify_operand(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.has_object() { self.simplify(ex) } else { Ok(ex.clone()) }
    }

    fn part(&mut self, part: &Ex) -> Result<Ex> {
        if let Some(known) = self.known.get(part) {
            return Ok(known.clone());
        }
        let result = with_stack(|| self.work_out(part))?;
        self.known.insert(part.clone(), result.clone());
        Ok(result)
    }

    fn work_out(&mut self, part: &Ex) -> Result<Ex> {
        poll()?;
        let mut network = Network::of(part)?;
        if let Some(simpler) = metrics::absorb(&mut network)? {
            return self.sum(&simpler);
        }
        if let Some(simpler) = self.products.apply(&network)? {
            return self.sum(&simpler);
        }
        if let Some(simpler) = cancellation::cancel(&network, &mut self.pool)? {
            return self.sum(&simpler);
        }
        let has_rules = network.nodes.iter().any(|node| node.base().as_object().is_some());
        let renamed = match network.links.is_empty() {
            true => part.clone(),
            false => rename_dummies(&mut network, &mut self.pool)?,
        };
        if !has_rules {
            return Ok(renamed);
        }
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in renamed.terms() {
            sum.add_scaled(self.contracted(monomial)?, coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    /// Step 3, on a monomial in canonical form.
    fn contracted(&mut self, monomial: &Ex) -> Result<Ex> {
        if let Some(known) = self.known.get(monomial) {
            return Ok(known.clone());
        }
        let result = match contract(&Network::of(monomial)?)? {
            Some(simpler) => self.sum(&simpler)?,
            None => monomial.clone(),
        };
        self.known.insert(monomial.clone(), result.clone());
        Ok(result)
    }
}

/// Splits a monomial into its scalar factors and the tensorial ones.
fn split(monomial: &Ex) -> Result<(Ex, Ex)> {
    if monomial.factors().all(|(base, _)| is_tensorial(base)) {
        return Ok((Ex::ONE, monomial.clone()));
    }
    let (mut scalar, mut part) = (ProductBuilder::new(), ProductBuilder::new());
    for (base, exponent) in monomial.factors() {
        let factor = Factor { base: base.clone(), exponent: exponent.clone() };
        (if is_tensorial(base) { &mut part } else { &mut scalar }).push_factor(factor)?;
    }
    Ok((scalar.finish()?, part.finish()?))
}

/// The first contraction of matrices, or that a class in `network` knows.
fn contract(network: &Network) -> Result<Option<Ex>> {
    if let Some(simpler) = matrices::contract(network)? {
        return Ok(Some(simpler));
    }
    let factors: Vec<Ex> = network.nodes.iter().map(|node| node.factor.clone()).gather();
    let mut asked = SmallVec::<[&str; 4]>::new();
    for object in network.nodes.iter().filter_map(|node| node.base().as_object()) {
        if !asked.contains(&object.type_name()) {
            asked.push(object.type_name());
            if let Some(simpler) = object.contract(&factors)? {
                return Ok(Some(simpler));
            }
        }
    }
    Ok(None)
}
