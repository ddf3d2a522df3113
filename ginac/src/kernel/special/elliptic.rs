//! The complete elliptic integrals, by the arithmetic-geometric mean.
//!
//! From `a = 1`, `b = sqrt(1 - k^2)` and `c = k`, each step makes `(a + b) / 2`, `sqrt(a b)` and
//! `(a - b) / 2`. Then `K = pi / (2 a)` in the limit, and `E = K (1 - sum of 2^(n - 1) c(n)^2)`.
//!
//! **Invariant.** `a` and `b` stay in the right half-plane, where the principal root is the right one.
//!
//! **Cost.** `log2(bits) + log2 |log b|` square roots.
//!
//! **Reference.** NIST Digital Library of Mathematical Functions, 19.8(i).

use crate::error::{Error, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::accuracy::{
    ImaginaryShare, Search, afford, elementary_cost, loop_bits, shifted,
};

/// # Complete elliptic integrals
///
/// Their argument is the modulus `k`, not the parameter `k^2`. They are even, with cuts that run
/// outwards from -1 and 1. Precision and errors are those of the
/// [numerical functions](Number#numerical-functions).
impl Number {
    /// Returns `K(k)`, the integral of `1/sqrt(1 - k^2*sin(t)^2)` from 0 to `Pi/2`.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at -1 and 1.
    pub fn elliptic_k(&self, digits: u32) -> Result<Self> {
        if self.is_one() || self.is_minus_one() {
            return Err(Error::pole("EllipticK", 0));
        }
        Search::new("EllipticK", &[self])
            .run(digits, &|bits| Ok(integrals(&self.to_argument(bits)?, bits)?.0))
    }

    /// Returns `E(k)`, the integral of `sqrt(1 - k^2*sin(t)^2)` from 0 to `Pi/2`.
    pub fn elliptic_e(&self, digits: u32) -> Result<Self> {
        Search::new("EllipticE", &[self]).run(digits, &|bits| {
            if self.is_one() || self.is_minus_one() {
                return Ok(Ball::integer(1, bits));
            }
            second_kind(&self.to_argument(bits)?, bits)
        })
    }
}

/// Returns `1 - k^2`.
fn complement(k: &Complex, bits: u32) -> Complex {
    let product = shifted(k, -1, bits).round(bits) * shifted(k, 1, bits).round(bits);
    -Complex::new(product.re, k.re.mul_to(&k.im, bits).scale(1))
}

/// Returns `E`, for a `k` other than -1 and 1.
///
/// Next to those and to infinity, the mean would lose one part of it by cancellation. There
/// `E = 1 + b^2 (log(4 / b) - 1/2) / 2` for a tiny `b`, and `E(b) = b E(1 / b)` for a huge one.
fn second_kind(k: &Complex, bits: u32) -> Result<Ball> {
    let complement = complement(k, bits);
    if complement.exponent().abs() <= bits.into() {
        return integrals(k, bits).map(|(first, ratio)| first * ratio);
    }
    afford(2.0 * elementary_cost(bits), bits)?;
    let (one, b) = (Ball::integer(1, bits), Ball::approximate(&complement.sqrt(bits), bits));
    let beside_one = |b: &Ball| {
        let logarithm = b.recip().scale(2).log() - one.clone().scale(-1);
        (logarithm * b * b).scale(-1) + &one
    };
    Ok(if complement.exponent() < 0 { beside_one(&b) } else { beside_one(&b.recip()) * b })
}

/// Returns `K` and `E / K`, for a `k` other than -1 and 1.
fn integrals(k: &Complex, bits: u32) -> Result<(Ball, Ball)> {
    /// What a step costs, in products. Long divisions make up most of it.
    const STEP_COST: f64 = 40.0;
    afford(STEP_COST * f64::from(2 * bits.ilog2()), bits)?;
    let work = loop_bits(bits, u64::BITS.into());
    let complement = complement(k, work);
    let (mut a, mut b) = (Complex::from(Float::from(1).round(work)), complement.sqrt(work));
    let mut ratio = (&complement + 1).scale(-1);
    let mut scale = complement.exponent().max(0);
    for n in 0.. {
        let c = (&a - &b).scale(-1);
        let term = (&c * &c).scale(n);
        scale = scale.max(term.exponent());
        ratio -= term;
        let mean = (&a + &b).scale(-1);
        if c.exponent() < mean.exponent() - i64::from(work / 2) {
            a = mean;
            break;
        }
        (b, a) = ((a * b).sqrt(work), mean);
    }

    let is_beside_cut = complement.re.is_negative();
    let share = if is_beside_cut {
        ImaginaryShare::FULL
    } else {
        ImaginaryShare::at(&complement, complement.exponent())
    };
    let first = Complex::from(Float::pi(work).scale(-1)) / a;
    Ok((
        Ball::from_terms(&first, first.exponent(), share, bits),
        Ball::from_terms(&ratio, scale, share, bits),
    ))
}
