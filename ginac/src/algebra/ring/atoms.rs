//! Choosing the variables of a [`Ring`]. Every algorithm that enters the kernel does it here.
//!
//! Each base gets one variable, which stands for the power of it that all others are whole powers
//! of: `x^(1/6)` for `sqrt(x)` and `x^(1/3)`. So does each [`Family`]: `exp(x)` for `exp(2*x)` and
//! `exp(-3*x)`.

use super::Ring;
use crate::Result;
use crate::compact::{Gather, Map};
use crate::expr::{Atom, Ex, Exponentials, Factor};
use crate::kernel::number::Number;

/// Exponents of more bits can be divided by their gcd, which leaves the kernel room to multiply them.
const LONG_EXPONENT: u64 = 32;

/// Powers that differ by a rational multiple in the exponent: `exp(2*x)` and `exp(x/3)`, or `x^a`
/// and `x^(-2*a)`. All are whole powers of one member, on the branch cuts too.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Exponential(Exponentials),
    Power(Ex, Ex),
}

impl Family {
    pub fn member(&self, multiple: &Number) -> Result<Ex> {
        match self {
            Self::Exponential(family) => family.member(multiple),
            Self::Power(base, exponent) => base.raised_to(&exponent.scale(multiple)?),
        }
    }
}

/// The exponents that one base has, or the multiples in one family.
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

    /// The multiple of the member whose whole powers all members are. As in GiNaC, `exp(-x)` is a
    /// denominator only beside a positive power of `exp(x)`.
    fn generating_multiple(self) -> Number {
        if self.some_positive { self.gcd } else { -self.gcd }
    }
}

/// Gathers the atoms of the expressions that are to meet in one [`Ring`].
pub(crate) struct Atoms {
    bases: Map<Ex, Exponents>,
    families: Map<Family, Exponents>,
    capacity: usize,
}

impl Atoms {
    /// With more variables, a packed monomial is longer than a list of the few that occur in it.
    pub const MOST: usize = 128;

    pub fn with_room_for(capacity: usize) -> Self {
        Self { bases: Map::default(), families: Map::default(), capacity }
    }

    /// Takes in the atoms of `expanded`, and tells whether the kernel can hold it: not if it has a
    /// float, a complex exponent or a non-commuting factor, or if the atoms are now too many.
    pub fn admit(&mut self, expanded: &Ex) -> bool {
        if let Some(packed) = expanded.as_packed() {
            return packed.atoms().iter().all(|atom| self.admit_power(&atom.base, &atom.unit));
        }
        expanded.commutes()
            && expanded.terms().all(|(monomial, coefficient)| {
                coefficient.is_exact()
                    && (coefficient.is_real() || self.admit_power(&Ex::i(), &Number::ONE))
                    && monomial.factors().all(|(base, exponent)| self.admit_power(base, exponent))
            })
    }

    /// As [`Atoms::admit`], for one power of an atom.
    pub fn admit_power(&mut self, base: &Ex, exponent: &Number) -> bool {
        if !exponent.is_rational() {
            return false;
        }
        match self.bases.get_mut(base) {
            Some(known) => known.admit(exponent),
            None => self.bases.entry(base.clone()).or_default().admit(exponent),
        }
        self.bases.len() <= self.capacity
    }

    /// Takes in the member of `family` that has this `multiple`.
    pub fn admit_member(&mut self, family: Family, multiple: &Number) {
        self.families.entry(family).or_default().admit(multiple);
    }

    /// Makes sure that `base` gets a variable, whether it occurs or not.
    pub fn include(&mut self, base: Ex) {
        self.bases.entry(base).or_default();
    }

    /// The bases so far, in canonical order.
    pub fn bases(&self) -> Vec<Ex> {
        let mut bases = Vec::from_iter(self.bases.keys().cloned());
        crate::sort::sort(&mut bases);
        bases
    }

    /// Tells whether there is no family, and `holds` is true of every base.
    pub fn are_only(&self, holds: impl Fn(&Ex) -> bool) -> bool {
        self.families.is_empty() && self.bases.keys().all(holds)
    }

    /// The ring for what was taken in by [`Atoms::admit`] and [`Atoms::admit_power`].
    pub fn into_ring(mut self) -> Ring {
        let powers = self.merge_exponentials();
        Ring { powers, ..self.into_ring_of_bases(false) }
    }

    /// The ring for rational functions, and for each family its generator and the multiple of that.
    /// The variable of `x` stands for `x^(2^70)` if no smaller power of it occurs.
    pub fn into_ring_with_generators(mut self) -> Result<(Ring, Generators)> {
        let mut generators = Generators::default();
        for (family, multiples) in std::mem::take(&mut self.families) {
            let multiple = multiples.generating_multiple();
            let generator = family.member(&multiple)?;
            self.admit_power(&generator, &Number::ONE);
            generators.insert(family, (generator, multiple));
        }
        Ok((self.into_ring_of_bases(true), generators))
    }

    fn into_ring_of_bases(self, deflates: bool) -> Ring {
        let atoms = self.bases.into_iter().map(|(base, Exponents { gcd, some_long, .. })| {
            let is_deflated = deflates && some_long && gcd.is_integer();
            Atom { base, unit: if is_deflated { gcd } else { gcd.rational_gcd(&Number::ONE) } }
        });
        Ring::new(atoms.gather())
    }

    /// Replaces related exponentials among the bases by their generator, and returns them as its
    /// powers. Where that fails, they stay variables of their own, which is slower but as right.
    fn merge_exponentials(&mut self) -> Map<Ex, Factor> {
        let bases: Vec<_> =
            self.bases.keys().filter(|base| base.address().is_some()).cloned().gather();
        let mut powers = Map::default();
        for (family, members) in Exponentials::related(bases.iter().enumerate()).unwrap_or_default()
        {
            let mut multiples = Exponents::default();
            members.iter().for_each(|(_, multiple)| multiples.admit(multiple));
            let step = multiples.generating_multiple();
            // A root of `exp(x)` is not the exponential of a fraction of `x`.
            if members.iter().all(|(place, _)| self.bases[&bases[*place]].gcd.is_integer())
                && let Ok(atom) = family.member(&step)
                && atom.as_call(family.function).is_some()
            {
                for (place, multiple) in members {
                    self.bases.remove(&bases[place]);
                    let power = Factor { base: atom.clone(), exponent: multiple / &step };
                    powers.insert(bases[place].clone(), power);
                }
                self.admit_power(&atom, &Number::ONE);
            }
        }
        powers
    }
}

/// For each family, the member that is an atom, and its multiple.
pub(crate) type Generators = Map<Family, (Ex, Number)>;
