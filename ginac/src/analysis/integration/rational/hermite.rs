//! Hermite's reduction of `r*h`, for a rational `r` and a weight `h` whose logarithmic derivative
//! `n/m` is rational: 1, an exponential, a root, a symbolic power, or a product of those.
//!
//! The derivative of `m*b*h` is `((m*b)' + n*b)*h`. With `b` a polynomial over a power of a pole,
//! that has no other pole, so a suitable `b` lowers the order of this one. Where `m` vanishes the
//! pole goes altogether, and elsewhere a simple one stays. Powers of `x` for `b` then lower the degree.
//!
//! **Reference.** A. Bostan, S. Chen, F. Chyzak, Z. Li and G. Xin, "Hermite reduction and creative
//! telescoping for hyperexponential functions", ISSAC 2013.

use super::poles::{Quotient, product_of};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::expr::{Ex, Symbol};
use crate::{Error, Result};

/// The logarithmic derivative of a weight.
pub struct Weight {
    n: Dense,
    m: Dense,
}

impl Weight {
    pub fn one() -> Self {
        Self { n: Dense::default(), m: Dense::one() }
    }

    pub fn with_logarithmic_derivative(ratio: &Ex, x: Symbol) -> Result<Self> {
        let (n, m) = Dense::fraction(ratio, x)?;
        Ok(Self { n, m })
    }

    /// The derivative of `m*b*h`, over `h`.
    fn image(&self, b: &Dense) -> Result<Dense> {
        self.m.mul(b)?.derivative()?.add(&self.n.mul(b)?)
    }

    /// Returns `s` and the remainder `t` for which `r*h = (s*h)' + t*h`.
    pub fn reduce(&self, mut r: Quotient, x: Symbol) -> Result<(Ex, Quotient)> {
        let mut parts = Vec::new();
        for place in 0..r.poles.len() {
            self.lower_pole(&mut r, place, x, &mut parts)?;
        }
        r.poles.retain(|pole| pole.1 > 0);
        parts.push(self.lower_degree(&mut r)?.to_ex(x)?);
        Ok((parts.iter().sum::<Ex>().times(&self.m.to_ex(x)?)?, r))
    }

    fn lower_pole(
        &self,
        r: &mut Quotient,
        place: usize,
        x: Symbol,
        parts: &mut Vec<Ex>,
    ) -> Result<()> {
        let p = r.poles[place].0.clone();
        let is_in_weight = self.m.rem(&p)?.is_zero();
        let least = if is_in_weight { 1 } else { 2 };
        if r.poles[place].1 < least {
            return Ok(());
        }
        let (cofactor, slope) = (r.cofactor(place)?, self.m.mul(&p.derivative()?)?);
        let (common, base) = (p.pow(is_in_weight.into())?, p.to_ex(x)?);
        while r.poles[place].1 >= least {
            let j = r.poles[place].1 + 1 - least;
            // The image of `b/p^j`, brought over the denominator of `r`.
            let image = |b: &Dense| {
                let above = self.image(b)?.mul(&p)?.sub(&slope.mul(b)?.scale(&j.into())?)?;
                above.quo(&common)?.mul(&cofactor)
            };
            let b = match r.numer.div_mod(&image(&Dense::one())?, &p) {
                Err(Error::DivisionByZero) => break,
                b => b?,
            };
            r.numer = r.numer.sub(&image(&b)?)?.quo(&p)?;
            r.poles[place].1 -= 1;
            parts.push(b.to_ex(x)?.over(&base.try_pow(j)?)?);
        }
        Ok(())
    }

    fn lower_degree(&self, r: &mut Quotient) -> Result<Dense> {
        let denom = product_of(&r.poles)?;
        let (mut whole, proper) = r.numer.div_rem(&denom)?;
        if whole.is_zero() {
            return Ok(whole);
        }
        // The image of `x^k` has the degree `k + gain`, but for one `k` at most.
        let gain = (self.m.degree() as i64 - 1).max(if self.n.is_zero() {
            -1
        } else {
            self.n.degree() as i64
        });
        let mut b = vec![Ex::ZERO; whole.degree() + 2];
        for degree in (gain.max(0) as usize..=whole.degree()).rev() {
            let (top, k) = (whole.coefficient(degree), (degree as i64 - gain) as usize);
            if top.is_zero() {
                continue;
            }
            let image = self.image(&Dense::monomial(k))?;
            if !image.is_zero() && image.degree() == degree {
                b[k] = reduced(top.over(&image.leading())?)?;
                whole = whole.sub(&image.scale(&b[k])?)?;
            }
        }
        r.numer = whole.mul(&denom)?.add(&proper)?;
        Dense::new(b)
    }
}
