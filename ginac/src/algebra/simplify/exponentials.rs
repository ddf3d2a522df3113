//! The way through exponentials, in which every identity between circular and hyperbolic functions
//! and `exp` is one between polynomials.

use super::Simplifier;
use super::angles::{Family, Trig};
use super::ring::{Generator, Ring};
use super::skeleton::Skeleton;
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Result, try_expr};

pub(super) fn to_exponentials(ex: &Ex, skeleton: Skeleton<'_>) -> Result<Ex> {
    skeleton.map(ex, &mut |base, exponent| {
        let trig = Trig::of(base).filter(|_| exponent.is_integer());
        trig.map(|trig| trig.as_exponentials()?.power(exponent)).transpose()
    })
}

impl Simplifier {
    /// Writes `poly` as the exponential in the middle of its range, times cosines and sines:
    /// `exp(2*x) - 1` is `2*exp(x)*sinh(x)`.
    #[rustfmt::skip::macros(try_expr)]
    pub(super) fn folded(&mut self, ring: &Ring, poly: &Poly) -> Result<Ex> {
        let (low, high) = (poly.low_degrees(), poly.degrees());
        let (mut middle, mut sum, mut exponents) = (Ex::ZERO, SumBuilder::new(), high.clone());
        for term in 0..poly.len() {
            poly.exponents(term, &mut exponents);
            let mut offset = Ex::ZERO;
            for (v, (generator, unit)) in ring.generators.iter().enumerate() {
                let Generator::Exponential(inner) = generator else { continue };
                let center = Number::ratio(low[v] + high[v], 2)?;
                let own = Number::from(std::mem::take(&mut exponents[v])) - &center;
                offset = offset.plus(inner.scale(&(own * unit))?)?;
                if term == 0 {
                    middle = middle.plus(inner.scale(&(center * unit))?)?;
                }
            }
            let rest = ring.write(
                &Poly::constant(ring.count(), poly.coefficient(term)).mul_monomial(&exponents)?,
            )?;
            for wave in Family::Hyperbolic.cosine_and_sine(&offset)? {
                sum.add(&wave.times(&rest)?);
            }
        }
        let sum = self.collected(&sum.finish())?;
        try_expr!(exp(middle) * sum)
    }
}
