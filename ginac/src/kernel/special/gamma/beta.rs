//! The beta function, as a quotient of gamma functions that cannot overflow on the way.

use super::Factored;
use crate::error::{Error, Limit, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::accuracy::Search;

/// The precision at which a sum of floats is exact, unless it is longer than any exact number.
const EXACT_BITS: u32 = Limit::NumberBits.value() as u32;

impl Number {
    /// Returns `tgamma(x)*tgamma(y)/tgamma(x + y)` for `x = self`, or its limit where the poles of
    /// numerator and denominator cancel for a positive integer `x` or `y`.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] where `x` or `y` is 0 or a negative integer, and the poles do not cancel.
    pub fn beta(&self, y: impl Into<Self>, digits: u32) -> Result<Self> {
        self.beta_with(&y.into(), digits)
    }

    fn beta_with(&self, y: &Self, digits: u32) -> Result<Self> {
        self.check_beta_pole(y)?;
        let (x, y) = if y.is_gamma_pole() { (y, self) } else { (self, y) };
        Search::new("beta", &[x, y]).with_vanishing_part().run(digits, &|bits| {
            let [a, b, sum] = arguments(x, y, bits)?;
            if x.is_gamma_pole() {
                // beta(x, n) = (-1)^n beta(1 - x - n, n).
                let mirror = |z: &Complex| Float::from(1).sub_to(&z.re, EXACT_BITS).into();
                let value = quotient(&mirror(&sum), &b, &mirror(&a), bits)?;
                return Ok(value.negate_if(b.re.residue_mod_4() % 2 == 1));
            }
            if sum.is_real() && sum.re.is_integer() && sum.re.signum() <= 0 {
                return Ok(Ball::integer(0, bits));
            }
            let value = quotient(&a, &b, &sum, bits)?;
            Ok(if a == b.conjugate() { value.only(0) } else { value })
        })
    }

    /// Fails if the beta function of `self` and `other` has a pole.
    pub(crate) fn check_beta_pole(&self, other: &Self) -> Result<()> {
        let is_pole = |x: &Self, y: &Self| {
            x.is_gamma_pole() && !(y.is_whole() && y.is_positive() && y.cmp_value(&-x).is_le())
        };
        if is_pole(self, other) || is_pole(other, self) {
            Err(Error::pole("beta", 1))
        } else {
            Ok(())
        }
    }
}

/// Returns `x`, `y` and `x + y`, precise enough for the distance of each from a pole.
fn arguments(x: &Number, y: &Number, bits: u32) -> Result<[Complex; 3]> {
    let a = x.to_argument(bits + 2 * y.information_bits())?;
    let b = y.to_argument(bits + 2 * x.information_bits())?;
    let add = |x: &Number, y: &Number, a: &Float, b: &Float| -> Result<Float> {
        if x.is_rational() && y.is_rational() {
            return Ok(x.try_add(y)?.to_argument(bits)?.re);
        }
        Ok(a.add_to(b, EXACT_BITS))
    };
    let re = add(x.parts().0, y.parts().0, &a.re, &b.re)?;
    let im = add(x.parts().1, y.parts().1, &a.im, &b.im)?;
    Ok([a, b, Complex::new(re, im)])
}

fn quotient(x: &Complex, y: &Complex, sum: &Complex, bits: u32) -> Result<Ball> {
    let gamma = |z| Factored::gamma(z, bits);
    for (large, small) in [(x, y), (y, x)] {
        // `gamma(x) / gamma(x + y)` is `x^-y (1 + O(y^2 / x))`, which spares a cancellation.
        let margin = large.exponent() - small.exponent().max(0).saturating_mul(2);
        if margin > bits.into() && !large.re.is_negative() {
            let Factored { factor, log } = gamma(small)?;
            let log = log - Ball::approximate(large, bits).log() * Ball::approximate(small, bits);
            return Factored { factor, log }.value();
        }
    }
    let (x, y, sum) = (gamma(x)?, gamma(y)?, gamma(sum)?);
    Factored { factor: x.factor * y.factor / sum.factor, log: x.log + y.log - sum.log }.value()
}
