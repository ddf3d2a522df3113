//! Substitution in a sum that is still packed.
//!
//! If each atom becomes a rational number times a monomial, the exponents of each term undergo one
//! linear map. The kernel then collects and sorts the terms, and no expression is compared.
//!
//! **Cost.** One visit to each atom, and `O(n log n)` operations on words for `n` terms.

use std::sync::Arc;

use crate::Result;
use crate::algebra::ring::{Atoms, Ring};
use crate::compact::Gather;
use crate::expr::{Atom, Ex, Laurent};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::PolyBuilder;

/// The powers of a coefficient are tabulated; this bounds the bits of the longest.
const MOST_POWER_BITS: u64 = 1 << 13;
/// Exponents stay below this, so that sums of products of two fit the kernel's.
const MOST_STEPS: u64 = 1 << 24;

/// What one variable becomes.
struct Image {
    /// For a coefficient `p/q` and a variable of degree `d`, `p^e * q^(d - e)` at index `e`.
    /// Empty if the coefficient is 1.
    multipliers: Vec<Integer>,
    /// The new variables, with their exponents.
    steps: Vec<(usize, i64)>,
}

/// Replaces each atom of the packed `sum` by its `image`. `None` leaves the work, and the report of
/// any error, to the general method.
pub(crate) fn map_atoms(sum: &Ex, image: &mut dyn FnMut(&Ex) -> Result<Ex>) -> Option<Ex> {
    let packed = sum.as_packed()?;
    let old = packed.atoms();
    let bases: Vec<Ex> = old.iter().map(|atom| image(&atom.base).ok()).gather::<Option<_>>()?;
    if bases.iter().zip(old).all(|(base, atom)| base.is_same(&atom.base)) {
        return Some(sum.clone());
    }
    // Dummy indices may have to be renamed, term by term.
    if bases.iter().zip(old).any(|(base, atom)| base.has_indices() && !base.is_same(&atom.base)) {
        return None;
    }
    let split = |(base, atom): (&Ex, &Atom)| base.power(&atom.unit).ok()?.split_content().ok();
    let terms: Vec<_> = bases.iter().zip(old).map(split).gather::<Option<_>>()?;
    let ring = ring_of(&terms)?;
    ring.unpack(map_variables(packed.value(), &terms, &ring)?).ok()
}

/// The ring of (coefficient, monomial) pairs, if the kernel can hold them.
fn ring_of(terms: &[(Number, Ex)]) -> Option<Ring> {
    let mut atoms = Atoms::with_room_for(Atoms::MOST);
    let mut factors = terms.iter().flat_map(|(_, monomial)| monomial.factors());
    let fits = factors.all(|(base, exponent)| base.commutes() && atoms.admit_power(base, exponent));
    fits.then(|| atoms.into_ring())
}

fn map_variables(value: &Laurent, terms: &[(Number, Ex)], ring: &Ring) -> Option<Laurent> {
    let small = |steps: i64| (steps.unsigned_abs() < MOST_STEPS).then_some(steps);
    let mut scale = value.scale.clone();
    // For each new variable: the part of its exponent that comes from the old shift, and the range
    // of the remainder.
    let [mut shift, mut lowest, mut highest] = [(); 3].map(|()| vec![0_i64; ring.atoms().len()]);
    let mut images = Vec::with_capacity(terms.len());
    for (((coefficient, monomial), degree), &old_shift) in
        terms.iter().zip(value.poly.degrees()).zip(&value.shift)
    {
        let (degree, old_shift) = (small(degree.try_into().ok()?)?, small(old_shift)?);
        let mut steps = Vec::new();
        for (base, exponent) in monomial.factors() {
            let (variable, count) = ring.locate(base, exponent).ok()?;
            let count = small(count)?;
            let bound = if count < 0 { &mut lowest } else { &mut highest };
            bound[variable] = bound[variable].checked_add(count * degree)?;
            shift[variable] = shift[variable].checked_add(count * old_shift)?;
            steps.push((variable, count));
        }
        let multipliers = multipliers(coefficient, degree, old_shift, &mut scale)?;
        images.push(Image { multipliers, steps });
    }

    let spans: Vec<_> = highest.iter().zip(&lowest).map(|(high, low)| high.abs_diff(*low)).gather();
    let origin: Vec<_> = lowest.iter().map(|low| low.unsigned_abs()).gather();
    let mut builder = PolyBuilder::new(&spans);
    let mut exponents = origin.clone();
    let mut old_exponents = vec![0; images.len()];
    for term in 0..value.poly.len() {
        crate::budget::quick_checkpoint();
        value.poly.exponents(term, &mut old_exponents);
        exponents.copy_from_slice(&origin);
        let mut coefficient = value.poly.coefficient(term);
        for (image, &exponent) in images.iter().zip(&old_exponents) {
            if let Some(multiplier) = image.multipliers.get(exponent as usize) {
                coefficient = &coefficient * multiplier;
            }
            for &(variable, count) in &image.steps {
                exponents[variable] =
                    exponents[variable].wrapping_add_signed(count * exponent as i64);
            }
        }
        builder.push(&exponents, coefficient);
    }
    shift.iter_mut().zip(lowest).for_each(|(shift, low)| *shift += low);
    Some(Laurent { scale, poly: Arc::new(builder.finish()), shift })
}

/// The [multipliers](Image::multipliers) of a variable. What all terms share goes into `scale`.
fn multipliers(
    coefficient: &Number,
    degree: i64,
    shift: i64,
    scale: &mut Number,
) -> Option<Vec<Integer>> {
    if *coefficient == Number::ONE {
        return Some(Vec::new());
    }
    let bits = coefficient.exact_bits().max(1).saturating_mul(degree.unsigned_abs());
    if !coefficient.is_rational() || bits > MOST_POWER_BITS {
        return None;
    }
    let mut power = coefficient.denom().pow_integer(degree).ok()?;
    if shift != 0 {
        *scale = scale.try_mul(&coefficient.pow_integer(shift).ok()?).ok()?;
    }
    *scale = scale.try_div(&power).ok()?;
    let mut next = || {
        let following = &power * coefficient;
        std::mem::replace(&mut power, following).to_integer()
    };
    (0..=degree).map(|_| next()).gather()
}
