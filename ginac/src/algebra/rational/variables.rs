//! Choosing the variables in which some expressions are rational functions.
//!
//! A whole power of a sum is opened, a contraction of indices is one atom, and so is any other base.

use super::piece::{Piece, packed_form, split_number};
use crate::Result;
use crate::algebra::contractions::Contractions;
use crate::algebra::ring::{Atoms, Generators, Ring};
use crate::compact::Gather;
use crate::expr::{Atom, Ex, Laurent, Symbol, Visited};
use crate::kernel::number::Number;

/// How to read a root whose exponent is past 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Roots {
    /// `(x + 1)^(3/2)` is the cube of an atom.
    Whole,
    /// `(x + 1)^(3/2)` is `x + 1` times an atom.
    Split,
}

impl Roots {
    /// The whole power of `base` to take out of `base^exponent`, if any.
    pub fn whole_part(self, base: &Ex, exponent: &Number) -> Option<Number> {
        if self == Self::Whole || exponent.is_integer() || base.is_inert() {
            return None;
        }
        let whole = exponent.floor() + Number::from(i32::from(exponent.is_negative()));
        (!whole.is_zero()).then_some(whole)
    }
}

/// A walk through sums and products that stops at the atoms.
pub(super) struct Survey {
    roots: Roots,
    atoms: Atoms,
    contractions: Contractions,
    visited: Visited,
    /// A base that has a negative exponent.
    denominator: Option<Ex>,
}

impl Survey {
    pub fn of<'a>(inputs: impl IntoIterator<Item = &'a Ex>, roots: Roots) -> Result<Self> {
        let mut contractions = Contractions::default();
        let inputs =
            inputs.into_iter().map(|ex| contractions.wrap(ex)).gather::<Result<Vec<_>>>()?;
        let (atoms, visited) = (Atoms::with_room_for(usize::MAX), Visited::default());
        let mut survey = Self { roots, atoms, contractions, visited, denominator: None };
        let mut pending: Vec<_> = inputs.iter().gather();
        while let Some(ex) = pending.pop() {
            crate::budget::tick()?;
            if survey.visited.first_visit(ex) {
                survey.enter(ex, &mut pending)?;
            }
        }
        Ok(survey)
    }

    fn enter<'a>(&mut self, ex: &'a Ex, pending: &mut Vec<&'a Ex>) -> Result<()> {
        if let Some(packed) = packed_form(ex) {
            let Laurent { poly, shift, .. } = packed.value();
            if self.denominator.is_none() && shift.iter().any(|&shift| shift < 0) {
                let lowest = poly.low_degrees();
                let below = (0..shift.len()).find(|&v| lowest[v] as i64 + shift[v] < 0);
                self.denominator = below.map(|v| packed.atoms()[v].base.clone());
            }
            packed.atoms().iter().for_each(|atom| self.admit(&atom.base, &atom.unit));
            return Ok(());
        }
        for (monomial, coefficient) in ex.terms() {
            if !coefficient.is_rational() {
                let atoms = split_number(coefficient).filter_map(|part| part.1);
                atoms.for_each(|atom| self.admit(&atom, &Number::ONE));
            }
            if !monomial.is_same(ex)
                && monomial.factors().any(|(base, _)| base.is_sum())
                && !self.visited.first_visit(monomial)
            {
                continue;
            }
            for (base, exponent) in monomial.factors() {
                if exponent.is_negative() {
                    self.denominator.get_or_insert_with(|| base.clone());
                }
                match Piece::of(base, exponent)? {
                    Piece::Sum => pending.push(base),
                    Piece::Atom => {
                        pending.extend(self.roots.whole_part(base, exponent).map(|_| base));
                        self.admit(base, exponent);
                    }
                    Piece::Member(family, multiple) => self.atoms.admit_member(family, &multiple),
                    Piece::Opaque(power) => self.admit(&power, &Number::ONE),
                }
            }
        }
        Ok(())
    }

    fn admit(&mut self, base: &Ex, exponent: &Number) {
        self.atoms.admit_power(base, exponent);
    }

    /// Makes sure that `x` gets a variable, whether it occurs or not.
    pub fn including(mut self, x: Symbol) -> Self {
        self.atoms.include(x.into());
        self
    }

    pub fn denominator(&self) -> Option<&Ex> {
        self.denominator.as_ref()
    }

    /// Tells whether `expand` alone brings the inputs to normal form.
    pub fn needs_only_expansion(&self) -> bool {
        let is_simple = |base: &Ex| {
            base.as_number().is_some() || (base.is_inert() && base.commutes() && !base.may_expand())
        };
        self.denominator.is_none() && self.atoms.are_only(is_simple)
    }

    pub fn into_variables(self) -> Result<Variables> {
        let Self { atoms, contractions, roots, .. } = self;
        let (ring, generators) = atoms.into_ring_with_generators()?;
        Ok(Variables { ring, generators, contractions, roots })
    }
}

/// The variables of one computation, in the canonical order of their bases.
pub(super) struct Variables {
    pub ring: Ring,
    pub generators: Generators,
    pub contractions: Contractions,
    pub roots: Roots,
}

impl Variables {
    pub fn of<'a>(inputs: impl IntoIterator<Item = &'a Ex>) -> Result<Self> {
        Survey::of(inputs, Roots::Whole)?.into_variables()
    }

    pub fn atoms(&self) -> &[Atom] {
        self.ring.atoms()
    }

    pub fn count(&self) -> usize {
        self.atoms().len()
    }

    pub fn position(&self, x: Symbol) -> Option<usize> {
        self.atoms().iter().position(|atom| atom.base.as_symbol() == Some(x))
    }

    /// Tells whether no polynomial in the atoms can vanish unseen.
    pub fn are_independent(&self) -> bool {
        self.atoms().iter().all(|atom| atom.base.as_symbol().is_some())
    }
}
