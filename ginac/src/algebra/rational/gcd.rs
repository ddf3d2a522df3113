//! Greatest common divisors, least common multiples and resultants.

use super::content::sign;
use super::factored::Factored;
use super::polynomial::{UnivariateRing, over_rationals};
use super::variables::Variables;
use crate::Result;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::{Integer, Number};

/// Two polynomials as `gcd * cofactors[0]` and `gcd * cofactors[1]`.
struct Common {
    variables: Variables,
    gcd: Factored,
    cofactors: [Factored; 2],
}

impl Common {
    fn of(a: &Ex, b: &Ex) -> Result<Self> {
        let (variables, [mut a, mut b]) = over_rationals([a, b])?;
        let is_number = |side: &Factored| side.numer.is_one() && !side.is_zero();
        let mut scale = a.scale.rational_gcd(&b.scale);
        if is_number(&a) && is_number(&b) && !scale.is_integer() {
            scale = Number::ONE;
        }
        let powers = match (a.is_zero(), b.is_zero()) {
            (true, true) => return Ok(Self { variables, gcd: scale.into(), cofactors: [a, b] }),
            (true, false) => std::mem::take(&mut b.numer),
            (false, true) => std::mem::take(&mut a.numer),
            (false, false) => a.numer.cancel(&mut b.numer)?,
        };
        let inverse = scale.inverse()?;
        let cofactors = [a.scaled(&inverse)?, b.scaled(&inverse)?];
        Ok(Self { variables, gcd: Factored::from(powers).scaled(&scale)?, cofactors })
    }

    /// Writes the gcd so that it starts with a positive term. Returns also the sign that took.
    fn write_gcd(&self) -> Result<(Ex, Number)> {
        let gcd = self.variables.write(&self.gcd)?;
        let sign = sign(&gcd);
        Ok((gcd.scale(&sign)?, sign))
    }
}

impl Ex {
    /// Returns the greatest common divisor of two polynomials over the rationals.
    ///
    /// It starts with a positive term, and its [integer content](Ex::integer_content) is the
    /// largest number of which those of both are whole multiples. As in GiNaC, two numbers that
    /// are not both integers give 1. Products and powers are not multiplied out, and the gcd of
    /// expanded polynomials is expanded.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`](crate::Error::NotPolynomial) if either has anything but symbols
    ///   and rational numbers; it names the term at fault. See [`Ex::to_polynomial`].
    /// - [`Error::Limit`](crate::Error::Limit) if a degree or a polynomial is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(2*x^2 - 2*y^2).gcd(expr!(4*x^3 - 4*y^3))?, expr!(2*x - 2*y));
    /// assert_eq!(expr!((x^2 - 1)^1000).gcd(expr!((x + 1)^500))?, expr!((x + 1)^500));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn gcd(&self, other: impl Into<Ex>) -> Result<Ex> {
        Ok(Common::of(self, &Ex::from_argument(other)?)?.write_gcd()?.0)
    }

    /// Returns the [gcd](Ex::gcd), and `self` and `other` divided by it. Two zeros give three.
    ///
    /// # Errors
    ///
    /// As [`Ex::gcd`].
    pub fn gcd_cofactors(&self, other: impl Into<Ex>) -> Result<(Ex, Ex, Ex)> {
        let common = Common::of(self, &Ex::from_argument(other)?)?;
        let (gcd, sign) = common.write_gcd()?;
        let [a, b] =
            common.cofactors.map(|cofactor| common.variables.write(&cofactor.scaled(&sign)?));
        Ok((gcd, a?, b?))
    }

    /// Returns the least common multiple `self * other / gcd`, as a product that is not multiplied
    /// out. Two integers give [`Number::lcm`].
    ///
    /// # Errors
    ///
    /// As [`Ex::gcd`].
    pub fn lcm(&self, other: impl Into<Ex>) -> Result<Ex> {
        let other = Ex::from_argument(other)?;
        if let (Some(a), Some(b)) = (self.as_number(), other.as_number())
            && a.is_integer()
            && b.is_integer()
        {
            return Ok(a.lcm(b)?.into());
        }
        let common = Common::of(self, &other)?;
        let sign = common.write_gcd()?.1;
        let [a, b] = common.cofactors;
        common.variables.write(&common.gcd.mul(a)?.mul(b)?.scaled(&sign)?)
    }

    /// Returns the resultant in `x`: the determinant of Sylvester's matrix, which is zero exactly if
    /// the two have a common root or one is zero. It is expanded, unless it has a denominator.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`](crate::Error::NotPolynomial) unless both are polynomials in `x`
    ///   with exact, commuting coefficients.
    /// - [`Error::Limit`](crate::Error::Limit) if a degree or a polynomial is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, p, q);
    /// assert_eq!(expr!(x^3 + p*x + q).resultant(expr!(3*x^2 + p), x)?, expr!(4*p^3 + 27*q^2));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn resultant(&self, other: impl Into<Ex>, x: Symbol) -> Result<Ex> {
        let (ring, [a, b]) = UnivariateRing::read([self, &Ex::from_argument(other)?], x)?;
        ring.require_exact()?;
        let (a, b) = (ring.expand(a)?, ring.expand(b)?);
        let [m, n] = [&a, &b].map(|side| Integer::from(side.poly.degree(ring.main)));
        let resultant = Factored::from_poly(a.poly.resultant(&b.poly, ring.main)?);
        let resultant = resultant.mul(a.scale.pow(&n)?)?.mul(b.scale.pow(&m)?)?;
        // Substituting `x^k` for `x` raises a resultant to the power `k`.
        ring.variables.write(&resultant.pow(&ring.stride())?)
    }
}
