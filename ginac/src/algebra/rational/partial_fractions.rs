//! Splitting a rational function of one symbol into a polynomial and proper fractions.
//!
//! For `r/(f^k * c)` with `f` and `c` coprime, let `a = r/c` modulo `f`. Then `f` divides
//! `r - a*c`, so taking away `a/f^k` leaves a fraction over `f^(k - 1) * c`. When no denominator is
//! left, the rest is the polynomial part.
//!
//! **Cost.** One inverse modulo each factor, and three divisions by it for each term.

use super::content::split_content_in;
use super::division::Division;
use super::factored::Factored;
use super::fraction::Fraction;
use super::polynomial::UnivariateRing;
use super::powers::Powers;
use super::variables::Variables;
use crate::algebra::floats::{Floats, rounded};
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::kernel::poly::Poly;
use crate::{Error, Limit, Result};

/// Arithmetic on fractions whose denominators are free of the main variable.
impl UnivariateRing {
    fn quo_rem(&self, dividend: &Fraction, divisor: &Poly) -> Result<(Fraction, Fraction)> {
        let result = dividend.numer().pseudo_divide(divisor, self.main)?;
        let scale =
            divisor.leading_coefficient_in(self.main).pow(result.steps)?.mul(dividend.denom())?;
        Ok((Fraction::new(&result.quotient, &scale)?, Fraction::new(&result.remainder, &scale)?))
    }

    fn rem(&self, dividend: &Fraction, divisor: &Poly) -> Result<Fraction> {
        let (rest, steps) = dividend.numer().scaled_remainder(divisor, self.main)?;
        let scale = divisor.leading_coefficient_in(self.main).pow(steps)?;
        Fraction::new(&rest, &scale.mul(dividend.denom())?)
    }

    /// Euclid's algorithm on primitive remainders, each of which is its weight times `value`.
    fn inverse_modulo(&self, value: &Fraction, modulus: &Poly) -> Result<Fraction> {
        let count = modulus.variables();
        let (mut previous, mut previous_weight) = (modulus.clone(), Poly::zero(count).into());
        let (mut rest, mut weight) = (self.rem(value, modulus)?, Fraction::from(Poly::one(count)));
        while rest.numer().degree(self.main) > 0 {
            let (content, primitive) = split_content_in(rest.numer(), self.main)?;
            weight = weight.mul(&Fraction::new(rest.denom(), &content)?)?;
            let (quotient, remainder) = self.quo_rem(&previous.into(), &primitive)?;
            let next_weight = Fraction::sub(&previous_weight, &quotient.mul(&weight)?)?;
            (previous, previous_weight, rest, weight) = (primitive, weight, remainder, next_weight);
        }
        weight.div(&rest)
    }

    /// Writes `numer / denom` as one fraction. The constant part of its denominator is a product
    /// of powers of resultants, so it is shorter in square-free form.
    fn write_term(&self, numer: &Fraction, denom: Powers) -> Result<Ex> {
        let mut term = numer.to_factored()?;
        term.denom =
            self.variables.square_free(term.denom, 0..self.variables.count())?.times(&denom);
        self.variables.write(&term)
    }

    /// Splits `numer` over the coprime `factors`. Its own denominator is free of the main variable.
    fn partial_fractions(&self, numer: &Factored, factors: &Powers) -> Result<Ex> {
        let count = self.variables.count();
        let mut rest = Fraction::from_factored(numer, count)?;
        let mut sum = SumBuilder::new();
        for (index, factor) in factors.iter().enumerate() {
            let others: Powers = factors.iter().skip(index + 1).cloned().gather();
            let (modulus, cofactor) =
                (factor.base.poly(), Poly::clone(&*others.expand(count)?).into());
            let inverse = self.inverse_modulo(&cofactor, modulus)?;
            let multiplicity = factor.small_exponent()?;
            if !others.is_one() {
                Limit::Terms.check(multiplicity)?;
            }
            for exponent in (1..=multiplicity).rev() {
                if rest.is_zero() {
                    break;
                }
                let part = self.rem(&self.rem(&rest, modulus)?.mul(&inverse)?, modulus)?;
                rest = self.quo_rem(&rest.sub(&part.mul(&cofactor)?)?, modulus)?.0;
                let mut power = Powers::default();
                power.push(factor.base.clone(), exponent.into());
                let part = Fraction::new(&self.stripped(part.numer().clone())?, part.denom())?;
                if !part.is_zero() {
                    sum.add(&self.write_term(&part, power)?);
                }
            }
        }
        let scale = Factored::from_poly(rest.denom().clone()).inverse()?;
        sum.add(&self.write(rest.numer().clone(), scale)?);
        Ok(sum.finish())
    }
}

impl Ex {
    /// Returns a rational function of `x` as a polynomial plus one fraction whose numerator has a
    /// lower degree than its denominator.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::normal`], and those of [`Ex::rem`] for the numerator and the denominator.
    pub fn decomp_rational(&self, x: Symbol) -> Result<Ex> {
        let (ring, sides) = UnivariateRing::read_fraction(self, x)?;
        let denom = sides[1].clone();
        let division = Division::new((ring, sides))?;
        let (rest, scale) = division.remainder()?;
        let proper = Factored::from_poly(rest).mul(scale)?.div(denom)?;
        division.quotient()?.plus(division.ring.variables.write(&proper)?)
    }

    /// Returns the partial fractions in `x` over the [square-free](Ex::sqrfree) factors of the
    /// denominator: a polynomial plus terms `a/f^k`, where `a` has a lower degree than `f`.
    ///
    /// Factors of equal multiplicity are not separated. Common roots and floats are treated as by
    /// [`Ex::partial_fractions`].
    ///
    /// # Errors
    ///
    /// As [`Ex::decomp_rational`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// let f = expr!((x - 4)/(x^2*(x + 2)));
    /// assert_eq!(f.sqrfree_parfrac(x)?, expr!(3/2/x - 2/x^2 - 3/2/(x + 2)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn sqrfree_parfrac(&self, x: Symbol) -> Result<Ex> {
        self.split_into_fractions(x, |_, square_free| Ok(square_free))
    }

    /// Returns the partial fractions in `x` over the irreducible factors of the denominator: a
    /// polynomial plus terms `a/f^k`, where `a` has a lower degree than `f`.
    ///
    /// Factors are irreducible over the rationals, with every other symbol, call, root and `I` as a
    /// variable; so `x^2 + 1` stays whole. Two that have a common root through a relation such as
    /// `I^2 = -1` are split by it.
    ///
    /// A float counts as the short fraction or the decimal that it stands for, and the result is
    /// rounded.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::decomp_rational`] and of [`Ex::factor`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(s);
    /// let response = expr!(2/(s*(s^2 + 3*s + 2)));
    /// assert_eq!(response.partial_fractions(s)?, expr!(1/s - 2/(s + 1) + 1/(s + 2)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn partial_fractions(&self, x: Symbol) -> Result<Ex> {
        self.split_into_fractions(x, |variables, square_free| variables.irreducible(&square_free))
    }

    /// `refine` takes the square-free factors of the denominator to those that get their own terms.
    fn split_into_fractions(
        &self,
        x: Symbol,
        refine: fn(&Variables, Powers) -> Result<Powers>,
    ) -> Result<Ex> {
        let mut floats = Floats::of_coefficients();
        let exact = floats.exact(self)?;
        if floats.digits.is_some() {
            let fractions = exact.split_into_fractions(x, refine)?;
            let terms =
                fractions.terms().map(|(term, number)| rounded(term.scale(number)?, floats.digits));
            return terms.sum();
        }
        let (mut ring, [mut numer, mut denom]) = UnivariateRing::read_fraction(self, x)?;
        ring.require_exact()?;
        if denom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        ring.require_true_leads(&denom.numer)?;
        let take_factors = |ring: &UnivariateRing, denom: &mut Factored| {
            refine(&ring.variables, ring.variables.take_square_free(&mut denom.numer, ring.main)?)
        };
        let mut factors = take_factors(&ring, &mut denom)?;
        if let Some(product) = ring.separate_roots(&factors, x)? {
            let above = ring.variables.write(&numer.div(denom)?)?;
            (ring, [numer, denom]) = UnivariateRing::read_fraction(&above.over(&product)?, x)?;
            factors = take_factors(&ring, &mut denom)?;
        }
        ring.partial_fractions(&numer.div(denom)?, &factors)
    }
}
