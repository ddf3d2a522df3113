//! Reading the inputs of algorithms that need polynomials: over the rationals, or in one symbol
//! with any coefficients.

use std::sync::Arc;

use super::factored::Factored;
use super::powers::Powers;
use super::variables::{Roots, Survey, Variables};
use crate::compact::Gather;
use crate::expr::{Atom, Ex, SumBuilder, Symbol};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;
use crate::{Error, Result};

/// Names the term of `inputs` that is not polynomial in one of `symbols`, or else `culprit`.
fn not_polynomial(inputs: &[&Ex], symbols: &[Symbol], culprit: &Ex) -> Error {
    let find = |&x: &Symbol| inputs.iter().find_map(|ex| ex.non_polynomial_part(&x.into()));
    Error::NotPolynomial { term: symbols.iter().find_map(find).as_ref().unwrap_or(culprit).brief() }
}

fn is_whole_power_of_symbol(atom: &Atom) -> bool {
    atom.base.as_symbol().is_some() && atom.unit.is_integer()
}

/// Reads polynomials in symbols with rational coefficients.
pub(super) fn over_rationals<const N: usize>(
    inputs: [&Ex; N],
) -> Result<(Variables, [Factored; N])> {
    let survey = Survey::of(inputs, Roots::Whole)?;
    if let Some(base) = survey.denominator() {
        return Err(not_polynomial(&inputs, &base.symbols(), &base.power(&Number::MINUS_ONE)?));
    }
    let variables = survey.into_variables()?;
    if let Some(Atom { base, unit }) =
        variables.atoms().iter().find(|a| !is_whole_power_of_symbol(a))
    {
        return Err(not_polynomial(&inputs, &base.symbols(), &base.power(unit)?));
    }
    let values = variables.read_all(inputs)?;
    Ok((variables, values))
}

/// A polynomial in the main variable: `scale * poly`, where `scale` is free of it.
pub(super) struct Univariate {
    pub scale: Factored,
    pub poly: Arc<Poly>,
}

/// The polynomials in one symbol, whose coefficients are rational functions of all other atoms.
pub(super) struct UnivariateRing {
    pub variables: Variables,
    pub main: usize,
}

impl UnivariateRing {
    /// Reads polynomials in `x`. Relations between the atoms apply first, so that a leading
    /// coefficient such as `(1 + I)*(1 - I) - 2` is seen to vanish.
    pub fn read<const N: usize>(inputs: [&Ex; N], x: Symbol) -> Result<(Self, [Factored; N])> {
        let ring = Self::of(&inputs, x)?;
        if ring.variables.are_independent() {
            return ring.take(inputs, x);
        }
        let expanded = inputs.iter().map(|input| input.expand()).gather::<Result<Vec<_>>>()?;
        let inputs = std::array::from_fn(|index| &expanded[index]);
        Self::of(&inputs, x)?.take(inputs, x)
    }

    /// Reads the numerator and the denominator of a rational function of `x`.
    pub fn read_fraction(ex: &Ex, x: Symbol) -> Result<(Self, [Factored; 2])> {
        let (numer, denom) = ex.numer_denom()?;
        Self::of(&[&numer, &denom], x)?.take([&numer, &denom], x)
    }

    fn of(inputs: &[&Ex], x: Symbol) -> Result<Self> {
        let variables =
            Survey::of(inputs.iter().copied(), Roots::Whole)?.including(x).into_variables()?;
        let is_foreign = |atom: &&Atom| {
            !is_whole_power_of_symbol(atom)
                && (!atom.base.commutes() || atom.base.contains(&x.into()))
        };
        if let Some(atom) = variables.atoms().iter().find(is_foreign) {
            return Err(not_polynomial(inputs, &[x], &atom.base));
        }
        Ok(Self { main: variables.position(x).unwrap_or_default(), variables })
    }

    fn take<const N: usize>(self, inputs: [&Ex; N], x: Symbol) -> Result<(Self, [Factored; N])> {
        let mut values = self.variables.read_all(inputs)?;
        for (value, input) in values.iter_mut().zip(inputs) {
            if value.denom.iter().any(|power| power.base.poly().degree(self.main) > 0) {
                return Err(not_polynomial(&[input], &[x], input));
            }
            *value = self.with_true_degrees(std::mem::take(value))?;
        }
        Ok((self, values))
    }

    /// Fails if a coefficient has a float, with which no remainder is known to be zero.
    pub fn require_exact(&self) -> Result<()> {
        let is_float =
            |atom: &&Atom| atom.base.as_number().is_some_and(|number| !number.is_exact());
        match self.variables.atoms().iter().find(is_float) {
            Some(atom) => Err(Error::NotPolynomial { term: atom.base.brief() }),
            None => Ok(()),
        }
    }

    /// The power of the symbol that the main variable stands for.
    pub fn stride(&self) -> Integer {
        self.variables.atoms()[self.main].unit.to_integer().unwrap_or_default()
    }

    pub fn expand(&self, value: Factored) -> Result<Univariate> {
        let count = self.variables.count();
        let poly =
            if value.is_zero() { Poly::zero(count).into() } else { value.numer.expand(count)? };
        Ok(Univariate { poly, scale: Factored { numer: Powers::default(), ..value } })
    }

    /// Writes `scale * poly` expanded. Where that leaves a denominator, each power of the symbol
    /// gets its coefficient in normal form.
    pub fn write(&self, poly: Poly, scale: Factored) -> Result<Ex> {
        if poly.is_zero() {
            return Ok(Ex::ZERO);
        }
        let Univariate { scale, poly: above } = self.expand(scale)?;
        let poly = if above.is_one() { poly } else { poly.mul(&above)? };
        if scale.denom.is_one() {
            return self.variables.write(&Factored::from_poly(poly).mul(scale)?);
        }
        let Atom { base, unit } = &self.variables.atoms()[self.main];
        let mut sum = SumBuilder::new();
        for (exponent, part) in poly.coefficients_in(self.main) {
            let coefficient =
                self.variables.write(&Factored::from_poly(part).mul(scale.clone())?)?;
            let term = coefficient.times(&base.power(&(Number::from(exponent) * unit))?)?;
            let is_polynomial = coefficient.is_sum();
            sum.add(&if is_polynomial { term.expand()? } else { term });
        }
        Ok(sum.finish())
    }
}
