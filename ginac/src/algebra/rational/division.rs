//! Division with remainder in one symbol, pseudo-division, and exact division.

use super::factored::Factored;
use super::polynomial::{Univariate, UnivariateRing, over_rationals};
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Integer;
use crate::kernel::poly::Poly;
use crate::{Error, Result};

/// A dividend and a divisor other than zero.
pub(super) struct Division {
    pub ring: UnivariateRing,
    dividend: Univariate,
    divisor: Univariate,
}

impl Division {
    pub fn new((ring, [dividend, divisor]): (UnivariateRing, [Factored; 2])) -> Result<Self> {
        ring.require_exact()?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        ring.require_true_leads(&divisor.numer)?;
        Ok(Self { dividend: ring.expand(dividend)?, divisor: ring.expand(divisor)?, ring })
    }

    fn read(dividend: &Ex, divisor: &Ex, x: Symbol) -> Result<Self> {
        Self::new(UnivariateRing::read([dividend, divisor], x)?)
    }

    /// The scale of the dividend, times a power of what leads the divisor's polynomial.
    fn scale(&self, exponent: Integer) -> Result<Factored> {
        let lead = Factored::from_poly(self.divisor.poly.leading_coefficient_in(self.ring.main));
        self.dividend.scale.clone().mul(lead.pow(&exponent)?)
    }

    pub fn quotient(&self) -> Result<Ex> {
        let result = self.dividend.poly.pseudo_divide(&self.divisor.poly, self.ring.main)?;
        let scale = self.scale(-Integer::from(result.steps))?.div(self.divisor.scale.clone())?;
        self.ring.write(result.quotient, scale)
    }

    /// The remainder, as a polynomial and its scale.
    pub fn remainder(&self) -> Result<(Poly, Factored)> {
        let (rest, steps) =
            self.dividend.poly.scaled_remainder(&self.divisor.poly, self.ring.main)?;
        Ok((self.ring.stripped(rest)?, self.scale(-Integer::from(steps))?))
    }

    fn pseudo_remainder(&self) -> Result<Ex> {
        let (a, b, main) = (&self.dividend.poly, &self.divisor.poly, self.ring.main);
        let rest = self.ring.stripped(a.pseudo_remainder(b, main)?)?;
        let Some(gap) = a.degree(main).checked_sub(b.degree(main)).filter(|_| !rest.is_zero())
        else {
            return self.ring.write(rest, self.dividend.scale.clone());
        };
        // The kernel counts degrees in strides, so it has left out some leading coefficients.
        let true_gap = &Integer::from(gap) * &self.ring.stride();
        let scale = self.scale(&true_gap - &Integer::from(gap))?;
        self.ring
            .write(rest, scale.mul(self.divisor.scale.clone().pow(&(&true_gap + &Integer::ONE))?)?)
    }

    fn sparse_pseudo_remainder(&self) -> Result<Ex> {
        let result = self.dividend.poly.pseudo_divide(&self.divisor.poly, self.ring.main)?;
        let scale = self.divisor.scale.clone().pow(&result.steps.into())?;
        self.ring
            .write(self.ring.stripped(result.remainder)?, scale.mul(self.dividend.scale.clone())?)
    }
}

impl Ex {
    /// Returns the quotient of `self` divided by `divisor`, both read as polynomials in `x`.
    ///
    /// With [`Ex::rem`], `self = divisor*quo + rem`.
    ///
    /// # Errors
    ///
    /// As [`Ex::rem`].
    pub fn quo(&self, divisor: impl Into<Ex>, x: Symbol) -> Result<Ex> {
        Division::read(self, &Ex::from_argument(divisor)?, x)?.quotient()
    }

    /// Returns the remainder of `self` divided by `divisor`, both read as polynomials in `x`.
    ///
    /// The result is either zero or of lower degree in `x` than `divisor`. It is expanded, except
    /// that a coefficient with a denominator is in [normal form](Ex::normal). The coefficients of the
    /// inputs may be any exact, commuting expressions.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPolynomial`] if either is not such a polynomial; it names the term at fault.
    /// - [`Error::DivisionByZero`] if `divisor` is the zero polynomial, even in disguise.
    /// - [`Error::Undecided`] if its leading coefficient may be zero, but that cannot be proved.
    /// - [`Error::Limit`] if a polynomial is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x, a);
    /// assert_eq!(expr!(x^3 + 2).rem(expr!(x^2 - 1), x)?, expr!(x + 2));
    /// assert_eq!(expr!(x^2).rem(expr!(a*x - 1), x)?, expr!(1/a^2));
    /// assert!(matches!(expr!(x).rem(0, x), Err(Error::DivisionByZero)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rem(&self, divisor: impl Into<Ex>, x: Symbol) -> Result<Ex> {
        let division = Division::read(self, &Ex::from_argument(divisor)?, x)?;
        let (rest, scale) = division.remainder()?;
        division.ring.write(rest, scale)
    }

    /// Returns the pseudo-remainder: the remainder of `l^(m - n + 1) * self`, where `l` is the
    /// leading coefficient of `divisor` and `m` and `n` are the degrees. For `m < n` it is `self`.
    ///
    /// # Errors
    ///
    /// As [`Ex::rem`].
    pub fn prem(&self, divisor: impl Into<Ex>, x: Symbol) -> Result<Ex> {
        Division::read(self, &Ex::from_argument(divisor)?, x)?.pseudo_remainder()
    }

    /// Returns the sparse pseudo-remainder: as [`Ex::prem`], but with only one factor `l` for each
    /// power of `x` that the quotient has.
    ///
    /// # Errors
    ///
    /// As [`Ex::rem`].
    pub fn sprem(&self, divisor: impl Into<Ex>, x: Symbol) -> Result<Ex> {
        Division::read(self, &Ex::from_argument(divisor)?, x)?.sparse_pseudo_remainder()
    }

    /// Returns `self / divisor` if that is a polynomial over the rationals.
    ///
    /// # Errors
    ///
    /// As [`Ex::gcd`], and [`Error::DivisionByZero`] if `divisor` is the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^2 - y^2).divide(expr!(2*x + 2*y))?, Some(expr!(x/2 - y/2)));
    /// assert_eq!(expr!(x^2 - y^2).divide(x)?, None);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn divide(&self, divisor: impl Into<Ex>) -> Result<Option<Ex>> {
        let (variables, [a, b]) = over_rationals([self, &Ex::from_argument(divisor)?])?;
        let quotient = if let (Some(above), Some(below)) = (a.numer.as_poly(), b.numer.as_poly()) {
            let scale = a.scale.try_div(&b.scale)?;
            above
                .try_divide(below)?
                .map(|poly| Factored::from_poly(poly).scaled(&scale))
                .transpose()?
        } else {
            Some(a.div(b)?).filter(|quotient| quotient.denom.is_one())
        };
        quotient.map(|quotient| variables.write(&quotient)).transpose()
    }
}
