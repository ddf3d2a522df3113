//! Multiplying out on packed polynomials.

use super::{Distribution, Expander};
use crate::algebra::ring::{Atoms, Ring};
use crate::expr::{Ex, Laurent, SumBuilder};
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
    let summands = summands.chain([ring.pack(addend)]).collect::<Result<_>>();
    match summands.and_then(|summands| ring.sum(summands)) {
        Err(Error::Limit(Limit::Degree)) => Ok(None),
        total => ring.unpack(total?).map(Some),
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
        if !products.is_empty()
            && let Some(mut atoms) = atoms_of(products)
        {
            let addend = std::mem::take(&mut sum).finish();
            if atoms.admit(&addend)
                && let Some(total) = evaluate(atoms, products, &addend)?
            {
                return self.settle(total);
            }
            sum.add(&addend);
        }
        for product in products {
            let alone = std::slice::from_ref(product);
            match atoms_of(alone).map(|atoms| evaluate(atoms, alone, &Ex::ZERO)).transpose()? {
                Some(Some(result)) => sum.add(&self.settle(result)?),
                _ => self.distribute(product, &mut sum)?,
            }
        }
        Ok(sum.finish())
    }
}
