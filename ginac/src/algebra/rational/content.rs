//! The unit, the content and the primitive part of a polynomial.

use super::factored::Factored;
use super::polynomial::UnivariateRing;
use super::variables::Variables;
use super::write::starts_negative;
use crate::Result;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;

/// The sign of the first term, as printed.
pub(super) fn sign(ex: &Ex) -> Number {
    if starts_negative(ex) { Number::MINUS_ONE } else { Number::ONE }
}

/// The leading coefficient of `value`, which is the product of those of its factors.
fn leading_coefficient(ring: &UnivariateRing, value: &Factored) -> Result<Ex> {
    let mut lead = Factored::from(value.scale.clone()).div(value.denom.clone().into())?;
    for power in value.numer.iter() {
        let own = Factored::from_poly(power.base.poly().leading_coefficient_in(ring.main));
        lead = lead.mul(own.pow(&power.exponent)?)?;
    }
    ring.variables.write(&lead)
}

/// Splits `poly` into its content in `variable` and its primitive part.
pub(super) fn split_content_in(poly: &Poly, variable: usize) -> Result<(Poly, Poly)> {
    let content = poly.content_in(variable)?;
    let primitive = poly.divide_by_factor(&content)?;
    Ok((content, primitive))
}

impl Ex {
    /// Returns the sign of the leading coefficient in `x`, as 1 or -1. The sign of a sum is that of
    /// its first term as printed, and that of zero is 1.
    ///
    /// # Errors
    ///
    /// As [`Ex::unitcontprim`].
    pub fn unit(&self, x: Symbol) -> Result<Ex> {
        let (ring, [value]) = UnivariateRing::read([self], x)?;
        Ok(sign(&leading_coefficient(&ring, &value)?).into())
    }

    /// Returns the greatest common divisor of the coefficients in `x`.
    ///
    /// # Errors
    ///
    /// As [`Ex::unitcontprim`].
    pub fn content(&self, x: Symbol) -> Result<Ex> {
        Ok(self.unitcontprim(x)?.1)
    }

    /// Returns `self` divided by its [unit](Ex::unit) and its [content](Ex::content) in `x`.
    ///
    /// # Errors
    ///
    /// As [`Ex::unitcontprim`].
    pub fn primpart(&self, x: Symbol) -> Result<Ex> {
        Ok(self.unitcontprim(x)?.2)
    }

    /// Returns the unit, the content and the primitive part in `x`, whose product is `self`.
    /// Those of zero are 1, 0 and 0.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`](crate::Error::NotPolynomial) if this is no polynomial in `x`.
    /// - [`Error::Limit`](crate::Error::Limit) if it is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let (unit, content, primitive) = expr!(y/3 - x*y/2).unitcontprim(x)?;
    /// assert_eq!([unit, content, primitive], [expr!(-1), expr!(y/6), expr!(3*x - 2)]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn unitcontprim(&self, x: Symbol) -> Result<(Ex, Ex, Ex)> {
        let (ring, [value]) = UnivariateRing::read([self], x)?;
        if value.is_zero() {
            return Ok((Ex::ONE, Ex::ZERO, Ex::ZERO));
        }
        // By Gauss's lemma the factors can be taken one by one.
        let mut content = Factored::from(value.scale).div(value.denom.into())?;
        let mut primitive = Factored::from(Number::ONE);
        for power in value.numer.iter() {
            let (own, rest) = split_content_in(power.base.poly(), ring.main)?;
            content = content.mul(Factored::from_poly(own).pow(&power.exponent)?)?;
            primitive = primitive.mul(Factored::from_poly(rest).pow(&power.exponent)?)?;
        }
        let content = ring.variables.write(&content)?;
        let (outer, inner) = (sign(&content), sign(&leading_coefficient(&ring, &primitive)?));
        let primitive = ring.variables.write(&primitive.scaled(&inner)?)?;
        Ok(((&outer * inner).into(), content.scale(&outer)?, primitive))
    }

    /// Returns the positive rational number that leaves coprime integer coefficients when the
    /// expanded polynomial is divided by it; 0 for zero. Anything but a rational counts as a
    /// variable, except that a float which multiplies the whole is part of the content.
    ///
    /// # Errors
    ///
    /// As [`Ex::normal`].
    pub fn integer_content(&self) -> Result<Number> {
        let (rest, coefficient) = match self.as_number() {
            Some(number) => (&Ex::ONE, number),
            None => self.split_coefficient(),
        };
        let (rest, coefficient) =
            if coefficient.is_real() { (rest, coefficient) } else { (self, &Number::ONE) };
        let [value] = Variables::of([rest])?.read_all([rest])?;
        let content = value.scale.try_mul(coefficient)?;
        Ok(if content.is_negative() { -content } else { content })
    }
}
