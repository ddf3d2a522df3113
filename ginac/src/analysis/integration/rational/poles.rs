//! A rational function with its denominator in factors.

use crate::analysis::integration::tools::dense::Dense;
use crate::analysis::integration::tools::kernels::depends;
use crate::expr::{Ex, Flow, Symbol};
use crate::{Error, Limit, Result};

/// Polynomials with their multiplicities.
pub type Factors = Vec<(Dense, i64)>;

/// A rational function as a constant and powers of square-free, coprime polynomials. These are
/// irreducible, unless they split only through a relation such as `I^2 = -1`.
pub fn factors_of(ex: &Ex, x: Symbol) -> Result<(Ex, Factors)> {
    let factored = ex.factor_over_atoms()?;
    let (monomial, coefficient) = factored.split_coefficient();
    let (mut constant, mut pending) = (Ex::from(coefficient), Factors::new());
    for (base, exponent) in monomial.factors() {
        if depends(base, x) {
            let exponent = exponent.to_i64().ok_or(Error::Limit(Limit::DenseDegree))?;
            pending.push((Dense::of(base, x)?, exponent));
        } else {
            constant = constant.times(&base.power(exponent)?)?;
        }
    }
    if !has_algebraic_constant(&factored) {
        return Ok((constant, pending));
    }
    let mut factors = Factors::new();
    'pending: while let Some((p, e)) = pending.pop() {
        if p.degree() == 0 {
            constant = constant.times(&p.leading().try_pow(e)?)?;
            continue;
        }
        let repeated = p.derivative()?.gcd(&p)?;
        if repeated.degree() > 0 {
            pending.extend([(p.quo(&repeated)?, e), (repeated, e)]);
            continue;
        }
        for place in 0..factors.len() {
            let common = p.gcd(&factors[place].0)?;
            if common.degree() > 0 {
                let (q, k) = factors.remove(place);
                pending.extend([(p.quo(&common)?, e), (q.quo(&common)?, k), (common, e + k)]);
                continue 'pending;
            }
        }
        factors.push((p, e));
    }
    factors.retain(|factor| factor.1 != 0);
    Ok((constant, factors))
}

fn has_algebraic_constant(ex: &Ex) -> bool {
    ex.search(|part| {
        let is_algebraic = part.terms().any(|(monomial, coefficient)| {
            !coefficient.is_real() || monomial.factors().any(|factor| !factor.1.is_integer())
        });
        if is_algebraic { Flow::Stop } else { Flow::Descend }
    })
}

pub fn product_of<'a>(factors: impl IntoIterator<Item = &'a (Dense, i64)>) -> Result<Dense> {
    factors.into_iter().try_fold(Dense::one(), |all, (p, e)| all.mul(&p.pow(*e as usize)?))
}

/// A polynomial over a product of powers of coprime, square-free polynomials.
#[derive(Clone)]
pub struct Quotient {
    pub numer: Dense,
    pub poles: Factors,
}

impl Quotient {
    pub fn of(f: &Ex, x: Symbol) -> Result<Self> {
        let (numer, denom) = f.numer_denom()?;
        let (constant, poles) = factors_of(&denom, x)?;
        Ok(Self { numer: Dense::of(&numer.over(&constant)?, x)?, poles })
    }

    pub fn to_ex(&self, x: Symbol) -> Result<Ex> {
        let divide = |all: Ex, (p, e): &(Dense, i64)| all.over(&p.to_ex(x)?.try_pow(*e)?);
        self.poles.iter().try_fold(self.numer.to_ex(x)?, divide)
    }

    /// The denominator without the pole at `place`.
    pub fn cofactor(&self, place: usize) -> Result<Dense> {
        product_of(self.poles[..place].iter().chain(&self.poles[place + 1..]))
    }

    /// The polynomial part, and the proper fractions as (numerator, denominator).
    pub fn simple_fractions(&self) -> Result<(Dense, Vec<(Dense, Dense)>)> {
        let (whole, rest) = self.numer.div_rem(&product_of(&self.poles)?)?;
        let mut fractions = Vec::new();
        for (place, (p, e)) in self.poles.iter().enumerate().filter(|pole| pole.1.1 > 0) {
            let denom = p.pow(*e as usize)?;
            let numer = rest.div_mod(&self.cofactor(place)?, &denom)?;
            fractions.extend((!numer.is_zero()).then_some((numer, denom)));
        }
        Ok((whole, fractions))
    }
}
