//! Polynomials in one symbol whose other atoms satisfy relations, such as `sqrt(8) = 2*sqrt(2)`.
//!
//! The kernel takes atoms for independent. What it then computes is right as long as nothing that it
//! divides by is zero in disguise: a leading coefficient, or the resultant of two factors.

use super::factored::Factored;
use super::polynomial::UnivariateRing;
use super::powers::Powers;
use crate::compact::Gather;
use crate::expr::{Ex, ProductBuilder, Symbol};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Error, Result, budget};

impl UnivariateRing {
    fn to_ex(&self, poly: Poly) -> Result<Ex> {
        self.variables.write_poly(poly, Number::ONE)
    }

    /// Tells whether `poly` has an atom other than a symbol.
    fn has_relations(&self, poly: &Poly) -> bool {
        let mut atoms = self.variables.atoms().iter().zip(poly.degrees());
        atoms.any(|(atom, degree)| degree > 0 && atom.base.as_symbol().is_none())
    }

    /// Drops the leading terms of `poly` that are proved to be zero.
    pub fn stripped(&self, poly: Poly) -> Result<Poly> {
        let mut poly = poly;
        while !poly.is_zero() {
            let lead = poly.leading_coefficient_in(self.main);
            if !self.has_relations(&lead) || !self.to_ex(lead)?.is_proved_zero()? {
                break;
            }
            let (degree, mut parts) = (poly.degree(self.main), poly.coefficients_in(self.main));
            parts.retain(|part| part.0 < degree);
            poly = Poly::from_coefficients_in(poly.variables(), self.main, &parts)?;
        }
        Ok(poly)
    }

    /// Gives each factor of `value` its true degree. Fails if its denominator is zero.
    pub fn with_true_degrees(&self, value: Factored) -> Result<Factored> {
        if self.variables.are_independent() {
            return Ok(value);
        }
        self.require_true_leads(&value.denom)?;
        let mut result = Factored { numer: Powers::default(), ..value };
        for power in value.numer.iter() {
            let poly = self.stripped(Poly::clone(power.base.poly()))?;
            result = result.mul(Factored::from_poly(poly).pow(&power.exponent)?)?;
        }
        Ok(result)
    }

    /// Fails unless the leading coefficient of each of the `factors` is proved not to be zero.
    pub fn require_true_leads(&self, factors: &Powers) -> Result<()> {
        for power in factors.iter() {
            let lead = power.base.poly().leading_coefficient_in(self.main);
            if self.has_relations(&lead) && self.to_ex(lead)?.vanishes()? {
                return Err(Error::DivisionByZero);
            }
        }
        Ok(())
    }

    /// Tells whether two of the `factors` have a common root, or one has a multiple root.
    fn have_common_root(&self, factors: &Powers) -> Result<bool> {
        let polys: Vec<&Poly> = factors.iter().map(|power| &**power.base.poly()).gather();
        for (index, poly) in polys.iter().enumerate().filter(|(_, poly)| self.has_relations(poly)) {
            let slope = poly.derivative(self.main);
            let is_pending =
                |(other, poly): &(usize, &&Poly)| *other > index || !self.has_relations(poly);
            let others = polys.iter().enumerate().filter(is_pending).map(|(_, poly)| *poly);
            for other in others.chain((slope.degree(self.main) > 0).then_some(&slope)) {
                budget::poll()?;
                if self.to_ex(poly.resultant(other, self.main)?)?.vanishes()? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The product of the `factors`, written with bases that have no common or multiple root. `None`
    /// if they are such already.
    ///
    /// Whenever two bases have a common divisor, both are split by it; a base with a multiple root has
    /// one in common with its derivative.
    pub fn separate_roots(&self, factors: &Powers, x: Symbol) -> Result<Option<Ex>> {
        if !self.have_common_root(factors)? {
            return Ok(None);
        }
        let (mut product, mut pending, mut done) = (ProductBuilder::new(), Vec::new(), Vec::new());
        for power in factors.iter() {
            let base = self.to_ex(Poly::clone(power.base.poly()))?;
            pending.push((base, Number::from(power.exponent.clone())));
        }
        'bases: while let Some((base, exponent)) = pending.pop() {
            budget::poll()?;
            if base.degree(x)? == 0 {
                product.push_power(&base, &exponent)?;
                continue;
            }
            if let Some(divisor) = common_divisor(&base, &base.diff(x)?, x)? {
                pending.extend([(base.quo(&divisor, x)?, exponent.clone()), (divisor, exponent)]);
                continue;
            }
            for index in 0..done.len() {
                let (other, _): &(Ex, Number) = &done[index];
                if let Some(divisor) = common_divisor(other, &base, x)? {
                    let (other, own) = done.remove(index);
                    pending.push((base.quo(&divisor, x)?, exponent.clone()));
                    pending.push((other.quo(&divisor, x)?, own.clone()));
                    pending.push((divisor, exponent + own));
                    continue 'bases;
                }
            }
            done.push((base, exponent));
        }
        done.iter().try_for_each(|(base, exponent)| product.push_power(base, exponent))?;
        product.finish().map(Some)
    }
}

/// The monic greatest common divisor by Euclid's algorithm, unless it is 1.
fn common_divisor(a: &Ex, b: &Ex, x: Symbol) -> Result<Option<Ex>> {
    let monic = |poly: &Ex| poly.quo(poly.lcoeff(x)?, x);
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        let divisor = monic(&b)?;
        (b, a) = (a.rem(&divisor, x)?, divisor);
    }
    Ok((a.degree(x)? > 0).then_some(a))
}
