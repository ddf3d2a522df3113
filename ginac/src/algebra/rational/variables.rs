//! Choosing the variables in which some expressions are rational functions.
//!
//! Each base that is not an opened sum gets one variable, which stands for the power of it that all
//! others are whole powers of: `x^(1/6)` for `sqrt(x)` and `x^(1/3)`, `exp(x)` for `exp(2*x)` and
//! `exp(-3*x)`, and `x^(2^70)` if no smaller power of `x` occurs.

use rustc_hash::FxHashMap;

use super::piece::{Family, Piece, packed_form, split_number};
use crate::Result;
use crate::algebra::ring::Ring;
use crate::expr::{Atom, Ex, Laurent, Symbol, Visited};
use crate::kernel::number::Number;

/// Exponents of more bits are divided by their gcd, which leaves the kernel room to multiply them.
const LONG_EXPONENT: u64 = 32;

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

/// The exponents that one base or family has.
#[derive(Default)]
struct Exponents {
    gcd: Number,
    some_positive: bool,
    some_long: bool,
}

impl Exponents {
    fn admit(&mut self, exponent: &Number) {
        if !(self.gcd.is_one() && exponent.is_integer()) {
            self.gcd = self.gcd.rational_gcd(exponent);
        }
        self.some_positive |= exponent.is_positive();
        self.some_long |= exponent.exact_bits() > LONG_EXPONENT;
    }
}

/// A walk through sums and products that stops at the atoms.
pub(super) struct Survey {
    roots: Roots,
    bases: FxHashMap<Ex, Exponents>,
    families: FxHashMap<Family, Exponents>,
    visited: Visited,
    /// A base that has a negative exponent.
    denominator: Option<Ex>,
}

impl Survey {
    pub fn of<'a>(inputs: impl IntoIterator<Item = &'a Ex>, roots: Roots) -> Result<Self> {
        let (bases, families, visited) = Default::default();
        let mut survey = Self { roots, bases, families, visited, denominator: None };
        let mut pending: Vec<_> = inputs.into_iter().collect();
        while let Some(ex) = pending.pop() {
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
                    Piece::Member(family, multiple) => {
                        self.families.entry(family).or_default().admit(&multiple);
                    }
                    Piece::Opaque(power) => self.admit(&power, &Number::ONE),
                }
            }
        }
        Ok(())
    }

    fn admit(&mut self, base: &Ex, exponent: &Number) {
        match self.bases.get_mut(base) {
            Some(known) => known.admit(exponent),
            None => self.bases.entry(base.clone()).or_default().admit(exponent),
        }
    }

    /// Makes sure that `x` gets a variable, whether it occurs or not.
    pub fn including(mut self, x: Symbol) -> Self {
        self.bases.entry(x.into()).or_default();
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
        self.denominator.is_none() && self.families.is_empty() && self.bases.keys().all(is_simple)
    }

    pub fn into_variables(mut self) -> Result<Variables> {
        let mut generators = Vec::new();
        for (family, multiples) in std::mem::take(&mut self.families) {
            // As in GiNaC, `exp(-x)` is a denominator only beside a positive power of `exp(x)`.
            let multiple = if multiples.some_positive { multiples.gcd } else { -multiples.gcd };
            let generator = family.member(&multiple)?;
            self.admit(&generator, &Number::ONE);
            generators.push((family, (generator, multiple)));
        }
        let atoms = self.bases.into_iter().map(|(base, Exponents { gcd, some_long, .. })| {
            let deflates = some_long && gcd.is_integer();
            Atom { base, unit: if deflates { gcd } else { gcd.rational_gcd(&Number::ONE) } }
        });
        let ring = Ring::new(atoms.collect());
        Ok(Variables { ring, generators: generators.into_iter().collect(), roots: self.roots })
    }
}

/// The variables of one computation, in the canonical order of their bases.
pub(super) struct Variables {
    pub ring: Ring,
    /// For each family, the member that is an atom, and its multiple.
    pub generators: FxHashMap<Family, (Ex, Number)>,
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
