//! Dense polynomials in one variable over the field of all constants.

use super::kernels::size;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::{Error, Limit, Result, budget};

/// The highest degree that is written out densely.
const HIGHEST_DEGREE: i64 = 4096;
/// Euclid's algorithm gives up at a larger coefficient with parameters, modulo a polynomial of degree
/// five or more, which would hardly split by radicals.
const LARGEST_COEFFICIENT: usize = 1000;

/// Coefficients in normal form, from the constant up. The last is not zero.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Dense(Vec<Ex>);

/// The normal form, multiplied out if it is a number in radicals.
pub fn reduced(ex: Ex) -> Result<Ex> {
    match ex.address() {
        None => Ok(ex),
        Some(_) if ex.as_number().is_some() => Ok(ex),
        Some(_) if ex.symbol_bits() == 0 => super::constants::rationalised(&ex),
        Some(_) => ex.normal(),
    }
}

impl Dense {
    pub fn new(coefficients: Vec<Ex>) -> Result<Self> {
        budget::poll()?;
        let mut coefficients = coefficients.into_iter().map(reduced).gather::<Result<Vec<_>>>()?;
        while coefficients.last().is_some_and(Ex::is_zero) {
            coefficients.pop();
        }
        Ok(Self(coefficients))
    }

    pub fn one() -> Self {
        Self(vec![Ex::ONE])
    }

    pub fn monomial(degree: usize) -> Self {
        Self(std::iter::repeat_n(Ex::ZERO, degree).chain([Ex::ONE]).gather())
    }

    pub fn of(polynomial: &Ex, x: Symbol) -> Result<Self> {
        if polynomial.degree(x)? > HIGHEST_DEGREE {
            return Err(Error::Limit(Limit::DenseDegree));
        }
        Self::new(polynomial.coeffs(x)?)
    }

    /// The numerator and the denominator of a rational function.
    pub fn fraction(ex: &Ex, x: Symbol) -> Result<(Self, Self)> {
        let (numer, denom) = ex.numer_denom()?;
        Ok((Self::of(&numer, x)?, Self::of(&denom, x)?))
    }

    /// The value at `point`, as a sum of powers.
    pub fn at(&self, point: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (degree, coefficient) in self.terms() {
            let power = if degree == 0 { Ex::ONE } else { point.try_pow(degree)? };
            sum.add(&coefficient.times(&power)?);
        }
        Ok(sum.finish())
    }

    pub fn to_ex(&self, x: Symbol) -> Result<Ex> {
        self.at(&x.into())
    }

    /// The degrees and the coefficients that are not zero.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Ex)> {
        self.0.iter().enumerate().filter(|term| !term.1.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn coefficient(&self, degree: usize) -> Ex {
        self.0.get(degree).cloned().unwrap_or(Ex::ZERO)
    }

    pub fn leading(&self) -> Ex {
        self.coefficient(self.degree())
    }

    /// The greatest `k` for which this is a polynomial in `x^k`; 0 for a constant.
    pub fn stride(&self) -> usize {
        self.terms().fold(0, |stride, term| num_integer::gcd(stride, term.0))
    }

    /// The polynomial in `x^stride` of the terms whose degrees are `offset` modulo `stride`.
    pub fn deflated(&self, stride: usize, offset: usize) -> Result<Self> {
        Self::new(self.0.iter().skip(offset).step_by(stride).cloned().gather())
    }

    /// The mean of the roots.
    pub fn centre(&self) -> Result<Ex> {
        let next = self.coefficient(self.degree().saturating_sub(1));
        reduced(next.over(&self.leading())?.try_div(-(self.degree() as i64))?)
    }

    /// The polynomial `p(x + shift)`.
    pub fn shifted(&self, shift: &Ex) -> Result<Self> {
        let (line, mut result) = (Self::new(vec![shift.clone(), Ex::ONE])?, Self::default());
        for coefficient in self.0.iter().rev() {
            result = result.mul(&line)?.add(&Self(vec![coefficient.clone()]))?;
        }
        Ok(result)
    }

    pub fn scale(&self, factor: &Ex) -> Result<Self> {
        Self::new(self.0.iter().map(|own| own.times(factor)).gather::<Result<_>>()?)
    }

    pub fn monic(&self) -> Result<Self> {
        self.scale(&reduced(Ex::ONE.over(&self.leading())?)?)
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        let degrees = 0..self.0.len().max(other.0.len());
        Self::new(
            degrees
                .map(|k| self.coefficient(k).try_add(other.coefficient(k)))
                .gather::<Result<_>>()?,
        )
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        let degrees = 0..self.0.len().max(other.0.len());
        Self::new(
            degrees
                .map(|k| self.coefficient(k).try_sub(other.coefficient(k)))
                .gather::<Result<_>>()?,
        )
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let mut sums = vec![Ex::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.terms() {
            budget::poll()?;
            for (j, b) in other.terms() {
                sums[i + j] = sums[i + j].try_add(a.times(b)?)?;
            }
        }
        Self::new(sums)
    }

    pub fn pow(&self, exponent: usize) -> Result<Self> {
        if self.degree().saturating_mul(exponent) > HIGHEST_DEGREE as usize {
            return Err(Error::Limit(Limit::DenseDegree));
        }
        (0..exponent).try_fold(Self::one(), |power, _| power.mul(self))
    }

    pub fn derivative(&self) -> Result<Self> {
        Self::new(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(k, own)| own.try_mul(k))
                .gather::<Result<_>>()?,
        )
    }

    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (inverse, degree) = (reduced(Ex::ONE.over(&divisor.leading())?)?, divisor.degree());
        let mut rest = self.0.clone();
        let mut quotient = vec![Ex::ZERO; rest.len().saturating_sub(degree)];
        for place in (0..quotient.len()).rev() {
            budget::poll()?;
            let digit = reduced(rest[place + degree].times(&inverse)?)?;
            for (k, own) in divisor.terms().filter(|term| term.0 < degree && !digit.is_zero()) {
                rest[place + k] = rest[place + k].try_sub(&digit.times(own)?)?;
            }
            quotient[place] = digit;
        }
        rest.truncate(degree);
        Ok((Self::new(quotient)?, Self::new(rest)?))
    }

    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// Euclid's algorithm, until a remainder has at most the given `degree` or divides the one
    /// before. Returns it, monic, with the weight for which it is `weight*self` modulo `modulus`.
    pub fn euclid(&self, modulus: &Self, degree: usize) -> Result<(Self, Self)> {
        let mut previous = (modulus.clone(), Self::default());
        let mut current = (self.rem(modulus)?, Self::one());
        while !current.0.is_zero() {
            let has_swollen = |c: &Ex| c.symbol_bits() != 0 && size(c) > LARGEST_COEFFICIENT;
            if modulus.degree() > 4 && current.0.0.iter().any(has_swollen) {
                return Err(Error::Limit(Limit::Effort));
            }
            let unit = reduced(Ex::ONE.over(&current.0.leading())?)?;
            current = (current.0.scale(&unit)?, current.1.scale(&unit)?);
            if current.0.degree() <= degree {
                return Ok(current);
            }
            let (quotient, rest) = previous.0.div_rem(&current.0)?;
            let weight = previous.1.sub(&quotient.mul(&current.1)?)?;
            previous = std::mem::replace(&mut current, (rest, weight));
        }
        Ok(previous)
    }

    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.euclid(other, 0)?.0)
    }

    /// The inverse modulo `modulus`; a division by zero if the two have a common factor.
    pub fn inverse(&self, modulus: &Self) -> Result<Self> {
        let (common, weight) = self.euclid(modulus, 0)?;
        if common.degree() == 0 { Ok(weight) } else { Err(Error::DivisionByZero) }
    }

    /// The quotient by `divisor`, modulo `modulus`.
    pub fn div_mod(&self, divisor: &Self, modulus: &Self) -> Result<Self> {
        self.rem(modulus)?.mul(&divisor.inverse(modulus)?)?.rem(modulus)
    }
}
