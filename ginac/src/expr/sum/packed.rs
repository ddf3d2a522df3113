//! Sums that stay in the polynomial kernel's form until something looks at their terms.
//!
//! A term costs some 30 bytes here and 200 as nodes, and a chain of kernel algorithms converts
//! neither way in between.

use std::convert::Infallible;
use std::sync::Arc;

use super::builder::SumBuilder;
use super::node::{Deferred, SumTree, Term};
use crate::Result;
use crate::budget::quick_checkpoint;
use crate::expr::nodes::order::compare_terms;
use crate::expr::product::Factors;
use crate::expr::{Ex, Factor, ProductBuilder, Symbol};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;

/// Shorter sums are written out at once.
const WORTH_DEFERRING: usize = 32;

/// What a variable of the kernel stands for: `base^unit`, with `unit` a positive rational.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Atom {
    pub base: Ex,
    pub unit: Number,
}

impl Atom {
    /// Tells whether the powers of the atom are factors as they stand, beside those of others.
    fn keeps_its_powers(&self) -> bool {
        let is_primitive = || self.base.split_content().is_ok_and(|(content, _)| content.is_one());
        self.base.is_inert() || self.base.is_sum() && self.unit.is_one() && is_primitive()
    }
}

/// A Laurent polynomial with rational coefficients: `scale * poly * variables^shift`.
#[derive(Clone)]
pub(crate) struct Laurent {
    pub scale: Number,
    pub poly: Arc<Poly>,
    pub shift: Vec<i64>,
}

impl From<Poly> for Laurent {
    fn from(poly: Poly) -> Self {
        Self { scale: Number::ONE, shift: vec![0; poly.variables()], poly: Arc::new(poly) }
    }
}

impl Laurent {
    /// Calls `visit` with the coefficient and the powers of each term.
    fn for_each_term<E>(
        &self,
        atoms: &[Atom],
        mut visit: impl FnMut(Number, &mut Factors) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut exponents = vec![0; atoms.len()];
        let mut factors = Factors::new();
        for term in 0..self.poly.len() {
            quick_checkpoint();
            self.poly.exponents(term, &mut exponents);
            factors.clear();
            for ((&exponent, &shift), atom) in exponents.iter().zip(&self.shift).zip(atoms) {
                // Both are at most 2^62 in magnitude, and not both that large and positive.
                let steps = exponent as i64 + shift;
                if steps != 0 {
                    let exponent = Number::from(steps) * &atom.unit;
                    factors.push(Factor { base: atom.base.clone(), exponent });
                }
            }
            visit(Number::from(self.poly.coefficient(term)) * &self.scale, &mut factors)?;
        }
        Ok(())
    }
}

/// A polynomial of two terms or more, in atoms that are inert, expanded and sorted by base.
pub(crate) struct PackedSum {
    atoms: Arc<[Atom]>,
    value: Laurent,
}

impl PackedSum {
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    pub fn value(&self) -> &Laurent {
        &self.value
    }

    pub(super) fn scale(&self, factor: &Number) -> Result<Ex> {
        let value = Laurent { scale: self.value.scale.try_mul(factor)?, ..self.value.clone() };
        Ok(Ex::from_deferred(Deferred::Packed(Self { atoms: self.atoms.clone(), value })))
    }

    pub(super) fn to_tree(&self) -> SumTree {
        let (terms, constant) = self.sorted_terms();
        SumTree::new(terms, constant)
    }

    /// Another polynomial in the same atoms, of any length.
    pub(super) fn with_value(&self, value: Laurent) -> Ex {
        let packed = Self { atoms: self.atoms.clone(), value };
        if packed.value.poly.len() >= WORTH_DEFERRING {
            return Ex::from_deferred(Deferred::Packed(packed));
        }
        let (terms, constant) = packed.sorted_terms();
        Ex::from_sorted_terms(terms, constant)
    }

    /// The atoms, if all are symbols with whole powers, as they usually are.
    fn symbols(&self) -> Option<Vec<Symbol>> {
        self.atoms.iter().map(|atom| atom.base.as_symbol().filter(|_| atom.unit.is_one())).collect()
    }

    /// For each term but the constant, its degree in symbols and its number.
    fn degrees(&self) -> impl Iterator<Item = (f32, usize)> {
        let Laurent { poly, shift, .. } = &self.value;
        let mut exponents = vec![0; shift.len()];
        (0..poly.len()).filter_map(move |term| {
            quick_checkpoint();
            poly.exponents(term, &mut exponents);
            let mut steps = exponents.iter().zip(shift).map(|(&own, shift)| own as i64 + shift);
            // Rounded as the summary of a monomial has it.
            let degree = steps.clone().fold(0.0, |degree, n| degree + n as f64) as f32;
            steps.any(|n| n != 0).then_some((degree, term))
        })
    }

    /// The number of the term that is written first, if all atoms are symbols.
    pub(super) fn first_term(&self) -> Option<usize> {
        self.symbols()?;
        self.degrees().min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, term)| term)
    }

    /// If all atoms are symbols, makes the terms one at a time, as [`Ex::terms`] has them.
    pub fn terms_in_symbols(&self) -> Option<impl Iterator<Item = (Ex, Number)>> {
        let (symbols, Laurent { scale, poly, shift }) = (self.symbols()?, &self.value);
        let mut order = Vec::with_capacity(poly.len());
        order.extend(self.degrees());
        // The constant is the term that those others leave out.
        let constant =
            (0..poly.len()).find(|&term| order.get(term).is_none_or(|own| own.1 != term));
        // The kernel's order is the lexicographic one, so a stable sort by degree completes it.
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut exponents, mut powers) =
            (vec![0; symbols.len()], Vec::with_capacity(symbols.len()));
        Some(order.into_iter().map(|(_, term)| term).chain(constant).map(move |term| {
            quick_checkpoint();
            poly.exponents(term, &mut exponents);
            let steps = exponents.iter().zip(shift).map(|(&own, shift)| own as i64 + shift);
            powers.clear();
            powers.extend(symbols.iter().copied().zip(steps).filter(|(_, steps)| *steps != 0));
            let integer = Number::from(poly.coefficient(term));
            (
                Ex::from_symbol_powers(&powers),
                if scale.is_one() { integer } else { integer * scale },
            )
        }))
    }

    fn sorted_terms(&self) -> (Vec<Term>, Number) {
        if let Some(made) = self.terms_in_symbols() {
            let mut terms = Vec::with_capacity(self.value.poly.len());
            terms.extend(made.map(|(monomial, coefficient)| Term { monomial, coefficient }));
            let constant = terms.pop_if(|last| last.monomial.as_number().is_some());
            return (terms, constant.map_or(Number::ZERO, |last| last.coefficient));
        }
        let mut terms = Vec::with_capacity(self.value.poly.len());
        let mut constant = Number::ZERO;
        let Ok(()) = self.value.for_each_term::<Infallible>(&self.atoms, |coefficient, factors| {
            if factors.is_empty() {
                constant = coefficient;
            } else {
                let monomial = Ex::from_sorted_factors(factors);
                terms.push((monomial.order_degree(), Term { monomial, coefficient }));
            }
            Ok(())
        });
        // The kernel's order is the lexicographic one, so a stable sort by degree completes it.
        terms.sort_by(|a, b| b.0.total_cmp(&a.0));
        let terms: Vec<_> = terms.into_iter().map(|(_, term)| term).collect();
        debug_assert!(terms.is_sorted_by(|a, b| compare_terms(&a.monomial, &b.monomial).is_lt()));
        (terms, constant)
    }
}

impl Ex {
    /// Converts from the kernel. Variable `i` of `value` stands for `atoms[i]`.
    ///
    /// Powers of atoms are evaluated, so where `sqrt(x + 1)` is one, the result can hold a sum as
    /// a factor. Only an expanded sum can stay packed, and `is_expanded` tells that of an object.
    pub(crate) fn from_laurent(
        atoms: &Arc<[Atom]>,
        value: Laurent,
        is_expanded: &dyn Fn(&Ex) -> Result<bool>,
    ) -> Result<Ex> {
        if value.scale.is_zero() {
            return Ok(Ex::ZERO);
        }
        let is_plain = atoms.iter().all(|atom| atom.keeps_its_powers() && atom.base.commutes())
            && atoms.is_sorted_by(|a, b| a.base < b.base);
        if is_plain {
            let is_expanded = |Atom { base, .. }: &Atom| match base.as_object() {
                Some(_) => is_expanded(base) == Ok(true),
                None => !base.is_sum() && !base.may_expand(),
            };
            let defer = value.poly.len() >= WORTH_DEFERRING && atoms.iter().all(is_expanded);
            let packed = PackedSum { atoms: atoms.clone(), value };
            if defer {
                return Ok(Ex::from_deferred(Deferred::Packed(packed)));
            }
            let (mut terms, constant) = packed.sorted_terms();
            let lone_sums: Vec<_> = terms.extract_if(.., |term| term.monomial.is_sum()).collect();
            let add = |sum: Ex, term: &Term| sum.plus(term.monomial.scale(&term.coefficient)?);
            return lone_sums.iter().try_fold(Ex::from_sorted_terms(terms, constant), add);
        }
        let mut sum = SumBuilder::new();
        value.for_each_term(atoms, |coefficient, factors| {
            let mut product = ProductBuilder::from(coefficient);
            for Factor { base, exponent } in factors.iter() {
                product.push_power(base, exponent)?;
            }
            product.add_to(&mut sum)
        })?;
        Ok(sum.finish())
    }
}
