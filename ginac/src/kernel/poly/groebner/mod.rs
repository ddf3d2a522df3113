//! Gröbner bases, and the zeros of systems of polynomials.
//!
//! Over the rationals the work is done modulo primes: `f4` finds a basis, `quotient` changes its
//! order or `zeros` solves it, and `modular::lift` brings only that final result back. With parameters in the
//! coefficients, `parametric` works on them directly.

mod f4;
mod monomials;
mod pairs;
mod parametric;
mod quotient;
mod zeros;

use std::hash::{Hash, Hasher};

use f4::{Basis, Row};
pub use monomials::MonomialOrder;
use monomials::{Monomial, Monomials};
pub(crate) use parametric::parametric_basis;
use quotient::Quotient;
use rustc_hash::FxHasher;
pub(crate) use zeros::Zeros;

use super::modular::PrimeField;
use super::{Poly, PolyBuilder};
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{Fractions, Image, lift};
use crate::{Limit, Result};

/// The generators of an ideal over the integers. All primes share their table of monomials.
struct Generators {
    table: Monomials,
    polys: Vec<Vec<(Monomial, Integer)>>,
    /// A hash of them.
    seed: u64,
}

impl Generators {
    fn new(polys: &[Poly], variables: usize) -> Result<Self> {
        let (mut table, mut hasher) = (Monomials::new(variables), FxHasher::default());
        let mut exponents = vec![0; variables];
        let mut read = |poly: &Poly, term: usize| {
            Limit::DenseDegree.check(poly.term_degree(term).try_into().unwrap_or(u64::MAX))?;
            poly.exponents(term, &mut exponents);
            (&exponents, poly.coefficient(term)).hash(&mut hasher);
            let monomial = table.intern(&Vec::from_iter(exponents.iter().map(|&k| k as u32)));
            Ok((monomial, poly.coefficient(term)))
        };
        let polys = polys.iter().map(|poly| (0..poly.len()).map(|term| read(poly, term)).gather());
        let polys = polys.gather::<Result<_>>()?;
        Ok(Self { table, polys, seed: hasher.finish() })
    }

    fn basis(&mut self, field: PrimeField, order: MonomialOrder) -> Result<Basis<'_>> {
        let residues = |terms: &Vec<(Monomial, Integer)>| {
            Row::from_terms(terms.iter().map(|(monomial, c)| (*monomial, field.reduce_integer(c))))
        };
        let mut basis = Basis::new(&mut self.table, field, order);
        basis.extend(self.polys.iter().map(residues).gather())?;
        Ok(basis)
    }

    /// The lexicographic order is reached by way of the quicker one.
    fn reduced_basis(&mut self, field: PrimeField, order: MonomialOrder) -> Result<Vec<Row>> {
        let mut basis = self.basis(field, MonomialOrder::DegreeReverseLexicographic)?;
        if order == MonomialOrder::DegreeReverseLexicographic {
            return basis.reduced();
        }
        match Quotient::of(&mut basis)? {
            Some(quotient) => quotient.lexicographic_basis(&mut self.table),
            None => {
                let members = basis.reduced()?;
                let mut basis = Basis::new(&mut self.table, field, order);
                basis.extend(members)?;
                basis.reduced()
            }
        }
    }
}

/// Returns the reduced basis, ascending by leading monomial. Each member is primitive, and its
/// leading coefficient in `order` is positive.
pub(crate) fn basis(polys: &[Poly], variables: usize, order: MonomialOrder) -> Result<Vec<Poly>> {
    let mut generators = Generators::new(polys, variables)?;
    let (shape, groups) = lift(generators.seed, &mut |field| {
        let rows = generators.reduced_basis(field, order)?;
        let shape = rows.iter().flat_map(|row| row.monomials.iter().copied()).gather();
        Ok(Image { shape, groups: rows.iter().map(|row| row.coefficients.to_vec()).gather() })
    })?;
    let mut shape = &shape[..];
    let write = |Fractions { numerators, .. }: Fractions| {
        let monomials = shape.split_off(..numerators.len()).unwrap_or_default();
        let exponents =
            |&m: &Monomial| Vec::from_iter(generators.table.get(m).iter().map(|&k| u64::from(k)));
        let bound = monomials.iter().flat_map(exponents).max().unwrap_or(0);
        let mut poly = PolyBuilder::new(&vec![bound; variables]);
        monomials.iter().zip(numerators).for_each(|(m, c)| poly.push(&exponents(m), c));
        poly.finish()
    };
    Ok(groups.into_iter().map(write).gather())
}
