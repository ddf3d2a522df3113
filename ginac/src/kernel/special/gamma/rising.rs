//! The rising factorial `z (z + 1)...(z + count - 1)` and its logarithmic derivative.
//!
//! By rectangular splitting: a block of `m` factors is a polynomial in `z` with short coefficients,
//! so with the powers of `z` at hand it takes one long product instead of `m`. In the right
//! half-plane its terms cancel by at most half a bit for each factor.
//!
//! **Reference.** F. Johansson, "Evaluating parametric holonomic sequences using rectangular
//! splitting", ISSAC 2014.

use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};
use crate::kernel::special::accuracy::{ImaginaryShare, afford, loop_bits};
use crate::kernel::special::expansions::euler_maclaurin::{radius, steps_to};

/// Below this many bits, a long product costs too little to be worth avoiding.
const SPLITTING_BITS: u64 = 1024;

/// Returns the factors that take `z` to where Stirling's series serves best. They cost less and less
/// beside its terms as the precision grows.
pub(super) fn best_count(z: &Complex, bits: u32) -> u64 {
    steps_to(radius(0.0, bits) * (f64::from(bits) / 4096.0).clamp(1.0, 6.0), z)
}

/// The factors `z + k` for `k < count`, where `Re z >= 1`.
pub(super) struct Rising {
    count: u64,
    /// From `z^0` to the power that is the length of a block.
    powers: Vec<Complex>,
    bits: u32,
}

impl Rising {
    pub(super) fn new(z: &Complex, count: u64, bits: u32) -> Result<Self> {
        let length = z.re.significant_bits().max(z.im.significant_bits()).min(bits.into());
        let block =
            if length < SPLITTING_BITS { 1 } else { (length / 48).isqrt().min(count).max(1) };
        afford(count as f64 / (f64::from(bits) / 64.0).sqrt(), bits)?;
        let work = loop_bits(bits, count) + block as u32;
        let z = z.round(work);
        let mut powers = vec![Float::from(1).round(work).into(), z.clone()];
        for last in 1..block as usize {
            powers.push(&powers[last] * &z);
        }
        Ok(Self { count, powers, bits })
    }

    /// Returns the product of the factors.
    pub(super) fn product(&self) -> Ball {
        let (one, z) = (self.powers[0].clone(), &self.powers[1]);
        let product = if self.powers.len() == 2 {
            (0..self.count as i64).fold(one, |product, k| product * (z + k))
        } else {
            self.blocks().fold(one, |product, block| product * self.evaluate(block))
        };
        self.estimate(&product, product.exponent())
    }

    /// Returns the sum of the reciprocals of the factors.
    pub(super) fn reciprocal_sum(&self) -> Ball {
        if self.count == 0 {
            return Ball::integer(0, self.bits);
        }
        // The product so far and its derivative: one division serves for all.
        let (mut product, mut slope) = (self.powers[0].clone(), Complex::from(Float::ZERO));
        if self.powers.len() == 2 {
            for factor in (0..self.count as i64).map(|k| &self.powers[1] + k) {
                slope = slope * &factor + &product;
                product *= factor;
            }
        } else {
            for block in self.blocks() {
                let derivative = block.iter().zip(0..).skip(1).map(|(c, degree)| c * degree);
                let (derivative, value) = (self.evaluate(derivative), self.evaluate(block));
                slope = slope * &value + &product * derivative;
                product *= value;
            }
        }
        // No reciprocal is above 1.
        self.estimate(&(slope / product), 0)
    }

    /// Returns the coefficients of each block, from the constant up.
    fn blocks(&self) -> impl Iterator<Item = Vec<Float>> {
        let (length, count) = (self.powers.len() - 1, self.count as i64);
        let one = &self.powers[0].re;
        (0..count).step_by(length).map(move |first| {
            let mut coefficients = vec![one.clone()];
            for k in (first..count).take(length) {
                coefficients.insert(0, Float::ZERO);
                for degree in 1..coefficients.len() {
                    coefficients[degree - 1] =
                        &coefficients[degree] * k + &coefficients[degree - 1];
                }
            }
            coefficients
        })
    }

    fn evaluate(&self, coefficients: impl IntoIterator<Item = Float>) -> Complex {
        let terms = self.powers.iter().zip(coefficients).map(|(power, c)| power * c);
        terms.fold(Float::ZERO.into(), |sum, term| sum + term)
    }

    fn estimate(&self, value: &Complex, scale: i64) -> Ball {
        Ball::from_terms(value, scale, ImaginaryShare::at(&self.powers[1], -2), self.bits)
    }
}
