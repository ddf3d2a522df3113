//! The way into the polynomial kernel: the atoms of some expanded expressions become variables.
//!
//! An atom is any base, be it a symbol, a call or a sum under a root. Its fractional exponents
//! become whole multiples of one unit, negative ones are shifted away, denominators are cleared,
//! and the imaginary unit is one more variable. Relations such as `sqrt(2)^2 = 2` are unknown to
//! the kernel and apply on the way back.

mod atoms;
mod floats;

use std::sync::Arc;

use crate::compact::{Gather, Map};
use crate::expr::{Atom, Ex, Factor, Laurent};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::{Poly, PolyBuilder};
use crate::sort::sort_by;
use crate::{Error, Limit, Result};
pub(crate) use atoms::{Atoms, Family, Generators};
pub(crate) use floats::{FloatAtoms, FloatRing, Mixed};

/// Laurent polynomials in a fixed set of atoms, numbered in canonical order.
pub(crate) struct Ring {
    atoms: Arc<[Atom]>,
    variables: Map<Ex, usize>,
    /// Bases that are whole powers of an atom.
    powers: Map<Ex, Factor>,
}

/// An exponent or a shift, if it is small enough that two of them add without overflow.
fn bounded(steps: Option<i64>) -> Result<i64> {
    steps
        .filter(|steps| steps.unsigned_abs() < Limit::Degree.value() / 2)
        .ok_or(Error::Limit(Limit::Degree))
}

/// `value / unit`, where that is known to be an integer.
fn multiple(value: &Number, unit: &Number) -> Result<Integer> {
    let quotient = if unit.is_one() { value.clone() } else { value.try_div(unit)? };
    Ok(quotient.to_integer().unwrap_or_default())
}

impl Ring {
    /// The bases of `atoms` are distinct, and come in any order.
    fn new(mut atoms: Vec<Atom>) -> Self {
        sort_by(&mut atoms, |a, b| a.base.cmp(&b.base));
        let variables = atoms.iter().map(|atom| atom.base.clone()).zip(0..).gather();
        Self { atoms: atoms.into(), variables, powers: Map::default() }
    }

    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    /// As [`Ring::locate`], for an exponent of any size.
    pub fn steps(&self, base: &Ex, exponent: &Number) -> Result<(usize, Integer)> {
        if let Some(power) = self.powers.get(base) {
            return Ok((
                self.variables[&power.base],
                multiple(&(&power.exponent * exponent), &Number::ONE)?,
            ));
        }
        let variable = self.variables[base];
        Ok((variable, multiple(exponent, &self.atoms[variable].unit)?))
    }

    /// The variable of `base`, and its exponent in `base^exponent`.
    pub fn locate(&self, base: &Ex, exponent: &Number) -> Result<(usize, i64)> {
        let (variable, steps) = self.steps(base, exponent)?;
        Ok((variable, bounded(steps.as_i64())?))
    }

    /// Converts an expression that was [admitted](Atoms::admit).
    pub fn pack(&self, expanded: &Ex) -> Result<Laurent> {
        match expanded.as_packed() {
            Some(packed) if *packed.atoms() == *self.atoms => Ok(packed.value().clone()),
            Some(packed) => self.repack(packed.atoms(), packed.value()),
            None => self.pack_terms(expanded),
        }
    }

    fn repack(&self, atoms: &[Atom], value: &Laurent) -> Result<Laurent> {
        let mut shift = vec![0; self.atoms.len()];
        let mut targets = Vec::with_capacity(atoms.len());
        for (atom, old_shift) in atoms.iter().zip(&value.shift) {
            let (variable, steps) = self.locate(&atom.base, &atom.unit)?;
            shift[variable] = bounded(old_shift.checked_mul(steps))?;
            targets.push((variable, steps.unsigned_abs()));
        }
        let poly = Arc::new(value.poly.remap(self.atoms.len(), &targets)?);
        Ok(Laurent { scale: value.scale.clone(), poly, shift })
    }

    fn pack_terms(&self, expanded: &Ex) -> Result<Laurent> {
        let count = self.atoms.len();
        let (mut lowest, mut highest) = (vec![0; count], vec![0; count]);
        let mut scale = Number::ONE;
        let mut powers = Vec::new();
        for (monomial, coefficient) in expanded.terms() {
            if !coefficient.is_integer() {
                scale = scale.rational_gcd(&coefficient.denom().inverse()?);
            }
            for (base, exponent) in monomial.factors() {
                let (variable, steps) = self.locate(base, exponent)?;
                lowest[variable] = steps.min(lowest[variable]);
                highest[variable] = steps.max(highest[variable]);
                powers.push((variable, steps));
            }
        }
        let is_complex = expanded.terms().any(|(_, coefficient)| !coefficient.is_real());
        let imaginary = is_complex.then(|| self.locate(&Ex::i(), &Number::ONE)).transpose()?;
        if let Some((variable, steps)) = imaginary {
            highest[variable] += steps;
        }

        let spans: Vec<_> = highest.iter().zip(&lowest).map(|(h, l)| h.abs_diff(*l)).gather();
        let origin: Vec<_> = lowest.iter().map(|low| low.unsigned_abs()).gather();
        let mut builder = PolyBuilder::new(&spans);
        let mut exponents = origin.clone();
        let mut powers = powers.into_iter();
        for (monomial, coefficient) in expanded.terms() {
            exponents.copy_from_slice(&origin);
            for (_, (variable, steps)) in monomial.factors().zip(&mut powers) {
                exponents[variable] = steps.abs_diff(lowest[variable]);
            }
            builder.push(&exponents, multiple(&coefficient.real_part(), &scale)?);
            if let Some((variable, steps)) = imaginary.filter(|_| !coefficient.is_real()) {
                exponents[variable] += steps.unsigned_abs();
                builder.push(&exponents, multiple(&coefficient.imag_part(), &scale)?);
            }
        }
        Ok(Laurent { scale, poly: Arc::new(builder.finish()), shift: lowest })
    }

    /// Converts back; see [`Ex::from_laurent`].
    pub fn unpack(&self, value: Laurent) -> Result<Ex> {
        // Every object is flagged as expandable, so only its class can tell.
        Ex::from_laurent(&self.atoms, value, &|object| Ok(object.expand()? == *object))
    }

    pub fn mul(&self, a: &Laurent, b: &Laurent) -> Result<Laurent> {
        let shift = a.shift.iter().zip(&b.shift).map(|(s, t)| bounded(s.checked_add(*t)));
        let shift = shift.gather::<Result<_>>()?;
        let poly = match (a.poly.is_one(), b.poly.is_one()) {
            (true, _) => b.poly.clone(),
            (_, true) => a.poly.clone(),
            _ => Arc::new(a.poly.mul(&b.poly)?),
        };
        Ok(Laurent { scale: a.scale.try_mul(&b.scale)?, poly, shift })
    }

    pub fn pow(&self, base: Laurent, exponent: u64) -> Result<Laurent> {
        if exponent == 1 {
            return Ok(base);
        }
        let scaled =
            |&shift: &i64| bounded((i128::from(shift) * i128::from(exponent)).try_into().ok());
        Ok(Laurent {
            shift: base.shift.iter().map(scaled).gather::<Result<_>>()?,
            scale: base.scale.pow_integer(exponent)?,
            poly: Arc::new(base.poly.pow(exponent)?),
        })
    }

    pub fn sum(&self, mut summands: Vec<Laurent>) -> Result<Laurent> {
        summands.retain(|summand| !summand.poly.is_zero());
        if summands.len() <= 1 {
            return Ok(summands.pop().unwrap_or_else(|| Poly::zero(self.atoms.len()).into()));
        }
        let mut scale = Number::ZERO;
        let mut shift = vec![0; self.atoms.len()];
        for summand in &summands {
            scale = scale.rational_gcd(&summand.scale);
            shift.iter_mut().zip(&summand.shift).for_each(|(low, own)| *low = (*low).min(*own));
        }
        let align = |summand: Laurent| {
            let mut poly = Arc::unwrap_or_clone(summand.poly);
            if summand.shift != shift {
                let raise: Vec<_> =
                    summand.shift.iter().zip(&shift).map(|(s, t)| s.abs_diff(*t)).gather();
                poly = poly.mul_monomial(&raise)?;
            }
            let factor = multiple(&summand.scale, &scale)?;
            Ok(if factor.is_one() { poly } else { poly.scale(&factor) })
        };
        let aligned = summands.into_iter().map(align).gather::<Result<_>>()?;
        Ok(Laurent { scale, poly: Arc::new(Poly::sum(self.atoms.len(), aligned)), shift })
    }
}
