//! The identities that hold because a space has a given number of dimensions.
//!
//! For one space after another, each term is [opened](opening) into products of vectors, averaged
//! over the symmetries of the tensors that were opened, and [straightened](straightening).

mod opening;
mod straightening;

use self::opening::{Opened, SlotSymmetry, Space, Vector};
use self::straightening::{Monomial, Polynomial, add, straighten};
use super::network::Network;
use super::objects::{Indexed, Predefined, contract_any_epsilons, delta, minkowski};
use crate::Result;
use crate::budget::{poll, tick};
use crate::compact::{Entry, Gather, Map};
use crate::expr::{Ex, Flow, Index, IndexFamily, SumBuilder};
use crate::kernel::number::Number;
use crate::sort::{sort, sorted_entries};

impl Ex {
    /// Simplifies as [`Ex::simplify_indexed`] does, and then by Schouten's identity.
    ///
    /// In `n` dimensions, whatever is antisymmetric in `n + 1` indices vanishes. This uses that fact
    /// for each kind of index whose dimension is a number, and writes any product of two epsilon
    /// tensors in metrics. A polynomial in commuting tensors that vanishes for all values of their
    /// components becomes zero. Any other is brought to a normal form, which need not be shorter.
    ///
    /// The identity relates scalar products to each other, so put in their values afterwards.
    /// Spinor indices, and terms with an indexed matrix, are left alone. Lists, matrices and relations
    /// are treated entry by entry.
    ///
    /// # Errors
    ///
    /// As [`Ex::simplify_indexed`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    /// use ginac::tensor::epsilon;
    ///
    /// sym!(A);
    /// idx!(i, j, k: 2);
    /// let cyclic = expr!(epsilon[i, j]*A[k] + epsilon[j, k]*A[i] + epsilon[k, i]*A[j]);
    /// assert_eq!(cyclic.simplify_indexed()?.nops(), 3);
    /// assert_eq!(cyclic.simplify_schouten()?, expr!(0));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn simplify_schouten(&self) -> Result<Ex> {
        self.entrywise(&mut |entry| {
            let mut ex = without_epsilon_pairs(entry.simplify_indexed()?)?;
            for mut space in spaces(&ex) {
                ex = straightened(&ex, &mut space)?;
            }
            Ok(ex)
        })
    }
}

fn without_epsilon_pairs(mut ex: Ex) -> Result<Ex> {
    loop {
        let (mut sum, mut has_changed) = (SumBuilder::new(), false);
        for (monomial, coefficient) in ex.terms() {
            tick()?;
            let factors: Vec<_> =
                Network::of(monomial)?.nodes.into_iter().map(|own| own.factor).gather();
            let contracted = contract_any_epsilons(&factors)?;
            has_changed |= contracted.is_some();
            sum.add_scaled(contracted.unwrap_or_else(|| monomial.clone()), coefficient.clone())?;
        }
        if !has_changed {
            return Ok(ex);
        }
        ex = sum.finish().simplify_indexed()?;
    }
}

/// The spaces of numerical dimension in which `ex` has indices.
fn spaces(ex: &Ex) -> Vec<Space> {
    let mut metrics = Map::<(IndexFamily, usize), (Index, Option<Predefined>)>::new();
    ex.search(|part| {
        let Some(indexed) = part.downcast_ref::<Indexed>() else {
            return if part.has_object() { Flow::Descend } else { Flow::Skip };
        };
        let shown = indexed.base().downcast_ref().and_then(|&tensor: &Predefined| match tensor {
            Predefined::Minkowski(signature) | Predefined::LorentzEpsilon(signature) => {
                Some(Predefined::Minkowski(signature))
            }
            Predefined::Metric | Predefined::Epsilon => Some(Predefined::Metric),
            _ => None,
        });
        for index in indexed.indices().iter().filter(|index| !index.is_spinor()) {
            let Some(extent) = index.extent() else { continue };
            let upper = if index.is_covariant() { -index } else { index.clone() };
            let (_, metric) = metrics.entry((index.family(), extent)).or_insert((upper, None));
            *metric = shown.max(*metric);
        }
        Flow::Skip
    });
    let space = |((_, extent), (model, metric)): (_, (Index, Option<Predefined>))| {
        let metric = if model.has_variance() { metric.unwrap_or(minkowski) } else { delta };
        Space::new(model, extent, metric)
    };
    sorted_entries(metrics).into_iter().map(space).gather()
}

fn straightened(ex: &Ex, space: &mut Space) -> Result<Ex> {
    let (mut sum, mut terms, mut vectors) = (SumBuilder::new(), Vec::new(), Vec::new());
    for (monomial, coefficient) in ex.terms() {
        poll()?;
        match space.open(monomial)? {
            Some(opened) => {
                vectors.extend_from_slice(opened.pairs.as_flattened());
                vectors.extend(opened.epsilon.iter().flat_map(|(_, own)| own).cloned());
                terms.push((opened, coefficient));
            }
            None => sum.add_term(monomial.clone(), coefficient.clone()),
        }
    }
    if terms.is_empty() {
        return Ok(ex.clone());
    }
    sort(&mut vectors);
    vectors.dedup();
    let number = |vector: &Vector| vectors.partition_point(|other| other < vector);
    let first_slot = number(&Vector::Slot(0));
    let mut polynomials = Map::<(Ex, Option<Predefined>), Polynomial>::new();
    for (Opened { rest, symmetries, epsilon, pairs }, coefficient) in terms {
        let (tensor, alternating) = epsilon.unzip();
        let mut monomial = Monomial {
            epsilon: alternating.iter().flatten().map(number).gather(),
            pairs: pairs.iter().map(|pair| pair.each_ref().map(number)).gather(),
        };
        let (rest, sign) = rest.split_coefficient();
        let weight = coefficient.try_mul(sign)?.try_mul(&monomial.renumber(&|own| own).into())?;
        let polynomial = polynomials.entry((rest.clone(), tensor)).or_default();
        let orbit = orbit(monomial, &symmetries, first_slot)?;
        for (member, sign) in &orbit {
            add(polynomial, member.clone(), &weight.try_mul(&Number::ratio(*sign, orbit.len())?)?)?;
        }
    }
    for ((rest, tensor), polynomial) in sorted_entries(polynomials) {
        for (monomial, coefficient) in straighten(polynomial, space.dimension)? {
            poll()?;
            sum.add_scaled(rest.times(&space.close(&monomial, &vectors, tensor)?)?, coefficient)?;
        }
    }
    sum.finish().simplify_indexed()
}

/// The monomials into which `symmetries` take `start`, each with its sign. There are none if they
/// take it to its own negative.
fn orbit(
    start: Monomial,
    symmetries: &[SlotSymmetry],
    first_slot: usize,
) -> Result<Map<Monomial, i64>> {
    let mut signs = Map::from_iter([(start.clone(), 1)]);
    let mut pending = vec![(start, 1)];
    while let Some((member, own_sign)) = pending.pop() {
        for (sign, moves) in symmetries {
            tick()?;
            let moved =
                |vector: usize| Some(first_slot + moves.get(&vector.checked_sub(first_slot)?)?);
            let mut image = member.clone();
            let sign = own_sign * sign * image.renumber(&|own| moved(own).unwrap_or(own));
            match signs.entry(image) {
                Entry::Occupied(known) if *known.get() == sign => {}
                Entry::Occupied(_) => return Ok(Map::default()),
                Entry::Vacant(entry) => {
                    pending.push((entry.key().clone(), sign));
                    entry.insert(sign);
                }
            }
        }
    }
    Ok(signs)
}
