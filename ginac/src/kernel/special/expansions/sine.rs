//! `sin(pi z)` and `cos(pi z)` for the reflection formulas: exact at their zeros, right to the last
//! bits beside them, and without overflow far from the real axis.

use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};

/// The sine and cosine of `pi z`, each divided by `exp(growth)`.
pub(in crate::kernel::special) struct SinCosPi {
    pub sin: Ball,
    pub cos: Ball,
    /// Zero, or `pi |Im z|` where `exp(-growth)` is negligible.
    pub growth: Ball,
}

impl SinCosPi {
    pub fn new(z: &Complex, bits: u32) -> Result<Self> {
        // The hyperbolic functions magnify the error of their argument, which is below 4 `bits`.
        let work = bits + bits.ilog2() + 3;
        let pi = Float::pi(work);
        let halves = z.re.clone().scale(1).nearest_integer();
        let (sin, cos) = (z.re.sub_to(&halves.clone().scale(-1), work) * &pi).sin_cos(bits)?;
        let turned = Complex::new(cos, sin).rotate(halves.residue_mod_4() as i32);
        let (sin, cos) = (turned.im, turned.re);

        let height = z.im.round(work) * pi;
        let (growth, (sinh, cosh)) = if z.im.estimate().abs() > bits.into() {
            let half = Float::from(1).scale(-1);
            (height.abs(), (half.clone().negate_if(height.is_negative()), half))
        } else {
            (Float::ZERO, height.sinh_cosh(bits)?)
        };
        Ok(Self {
            sin: Ball::approximate(&Complex::new(&sin * &cosh, &cos * &sinh), bits),
            cos: Ball::approximate(&Complex::new(cos * cosh, -(sin * sinh)), bits),
            growth: Ball::approximate_real(&growth, bits),
        })
    }
}
