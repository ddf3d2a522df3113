//! Multiplying out on packed polynomials.

use super::{Distribution, Expander, low_degree};
use crate::algebra::ring::{Atoms, FloatAtoms, Ring};
use crate::compact::Gather;
use crate::expr::{Ex, Laurent, SumBuilder};
use crate::sort::sort;
use crate::{Error, Limit, Result};

fn atoms_of(products: &[Distribution]) -> Option<Atoms> {
    let mut atoms = Atoms::with_room_for(Atoms::MOST);
    let mut fits = |product: &Distribution| {
        atoms.admit(&product.rest) && product.sums.iter().all(|(sum, _)| atoms.admit(sum))
    };
    products.iter().all(&mut fits).then_some(atoms)
}

fn multiply_out(ring: &Ring, product: &Distribution) -> Result<Laurent> {
    product.sums.iter().try_fold(ring.pack(&product.rest)?, |partial, (sum, exponent)| {
        ring.mul(&partial, &ring.pow(ring.pack(sum)?, *exponent)?)
    })
}

/// Fails if the kernel, taking every atom for a variable, refuses this power.
pub(super) fn check_power(base: &Ex, exponent: u64) -> Result<()> {
    let mut atoms = Atoms::with_room_for(Atoms::MOST);
    if !base.is_sum() || !atoms.admit(base) {
        return Ok(());
    }
    match atoms.into_ring().pack(base) {
        Err(Error::Limit(Limit::Degree)) => Ok(()),
        packed => packed?.poly.check_power(exponent),
    }
}

/// The sum of `products` and `addend`, unless an exponent is too large for the kernel.
fn evaluate(atoms: Atoms, products: &[Distribution], addend: &Ex) -> Result<Option<Ex>> {
    let ring = atoms.into_ring();
    let summands = products.iter().map(|product| multiply_out(&ring, product));
    let summands = summands.chain([ring.pack(addend)]).gather::<Result<_>>();
    match summands.and_then(|summands| ring.sum(summands)) {
        Err(Error::Limit(Limit::Degree)) => Ok(None),
        total => ring.unpack(total?).map(Some),
    }
}

/// Multiplies out a product with floats, unless that is quicker term by term.
fn with_floats(product: &Distribution) -> Result<Option<Ex>> {
    /// A product of two terms with floats takes as long as one of integers with these many bits each,
    /// or as one of a float with an integer of the second length.
    const BALANCED_BITS: u64 = 1280;
    const LONGEST_BITS: u64 = 16_384;
    let mut atoms = FloatAtoms::new();
    let width =
        |(factor, exponent): (&Ex, u64)| Some(atoms.admit(factor)?.saturating_mul(exponent));
    let widths = product
        .repays_converting_floats()
        .then(|| product.factors().map(width).gather::<Option<Vec<_>>>());
    let (Some(Some(mut widths)), Some(precision)) = (widths, atoms.precision()) else {
        return Ok(None);
    };
    sort(&mut widths);
    let total = widths.iter().copied().fold(0, u64::saturating_add);
    let is_short = total <= LONGEST_BITS + 2 * precision
        && widths[widths.len() - 2] <= BALANCED_BITS + precision;
    let Some(ring) = atoms.into_ring().filter(|_| is_short) else { return Ok(None) };
    // The monomial comes last, so that a float in front does not lengthen the other products.
    let multiplied =
        product.factors().try_fold(ring.pack(&Ex::ONE)?, |partial, (factor, exponent)| {
            ring.mul(&partial, &ring.pow(ring.pack(factor)?, exponent)?)
        });
    match multiplied {
        // Rounding at each step may keep within the limit.
        Err(Error::Limit(Limit::Degree | Limit::NumberBits | Limit::ExpansionBits)) => Ok(None),
        value => ring.unpack(value?).map(Some),
    }
}

impl Expander {
    /// Adds `products` to `sum`: in one ring if all fits there, so that the result stays packed;
    /// else each product in a ring of its own, or term by term.
    #[inline(never)]
    pub(super) fn add_large(
        &mut self,
        products: &[Distribution],
        mut sum: SumBuilder,
    ) -> Result<Ex> {
        if let Some(mut atoms) = atoms_of(products) {
            let addend = std::mem::take(&mut sum).finish();
            if atoms.admit(&addend)
                && let Some(total) = evaluate(atoms, products, &addend)?
            {
                return self.settle(total);
            }
            sum.add(&addend);
        } else if let Some(total) = low_degree::evaluate(products, &sum)? {
            return Ok(total);
        }
        for product in products {
            let alone = std::slice::from_ref(product);
            let result = match atoms_of(alone) {
                Some(atoms) => evaluate(atoms, alone, &Ex::ZERO)?,
                None => with_floats(product)?,
            };
            match result {
                Some(result) if products.len() == 1 && sum.is_empty() => {
                    return self.settle(result);
                }
                Some(result) => sum.add(&self.settle(result)?),
                None => self.distribute(product, &mut sum)?,
            }
        }
        Ok(sum.finish())
    }
}
