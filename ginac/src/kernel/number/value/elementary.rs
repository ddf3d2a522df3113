//! The elementary functions and the constants, as floats of a given precision.

use crate::budget::stoppable;
use crate::error::{Error, Result};
use crate::kernel::number::Number;
use crate::kernel::number::float::{Complex, Float};
use crate::kernel::number::precision::working_bits;

/// The bits by which a rational may be closer to a critical point than its length suggests.
const CLOSENESS_MARGIN: u32 = 32;

/// # Numerical functions
///
/// Each takes its argument as exact, whatever the argument's precision, and returns a float of
/// `digits` digits. The real and the imaginary part are each right to that many digits, and a part
/// that is identically zero is the exact 0. Branch cuts are those of C99 without signed zeros: a
/// function is continuous as its cut is approached counter-clockwise around the finite end.
///
/// All fail with [`Error::InvalidArgument`] if `digits` is 0, and with [`Error::Limit`] if the
/// precision asked or needed, or the exponent of the result, is out of range.
///
/// ```
/// use ginac::{Error, Number};
///
/// assert_eq!(Number::pi(25)?.to_string(), "3.141592653589793238462643");
/// assert_eq!(Number::from(-4).sqrt(17)?.to_string(), "2.0*I");
/// assert_eq!(Number::TWO.asin(5)?.to_string(), "1.5708 - 1.317*I");
/// assert!(matches!(Number::ZERO.log(17), Err(Error::Pole { order: 0, .. })));
/// # Ok::<(), Error>(())
/// ```
impl Number {
    /// Returns Archimedes' constant.
    pub fn pi(digits: u32) -> Result<Self> {
        stoppable(|| Ok(Self::from_float(Float::pi(working_bits(digits)?), digits)))
    }

    /// Returns the Euler-Mascheroni constant.
    pub fn euler(digits: u32) -> Result<Self> {
        stoppable(|| Ok(Self::from_float(Float::euler(working_bits(digits)?), digits)))
    }

    /// Returns Catalan's constant.
    pub fn catalan(digits: u32) -> Result<Self> {
        stoppable(|| Ok(Self::from_float(Float::catalan(working_bits(digits)?), digits)))
    }

    /// Returns the absolute value as a float; [`Number::abs`] keeps an exact one exact.
    pub fn norm(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.abs(bits).into()))
    }

    /// Returns the square root, whose cut is the negative real axis.
    pub fn sqrt(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.sqrt(bits)))
    }

    /// Returns the exponential.
    pub fn exp(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| z.exp(bits))
    }

    /// Returns the natural logarithm, whose cut is the negative real axis.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 0.
    pub fn log(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| match z {
            _ if z.is_zero() => Err(Error::pole("log", 0)),
            _ if self.has_unit_norm() => Ok(Complex::new(Float::ZERO, z.im.atan2(&z.re, bits))),
            _ => Ok(z.log(bits)),
        })
    }

    /// Returns the sine.
    pub fn sin(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.sin_cos(bits)?.0))
    }

    /// Returns the cosine.
    pub fn cos(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.sin_cos(bits)?.1))
    }

    /// Returns the tangent.
    pub fn tan(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| z.tan(bits))
    }

    /// Returns the inverse sine, whose cuts run outwards from -1 and 1.
    pub fn asin(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.asin(bits)))
    }

    /// Returns the inverse cosine, whose cuts run outwards from -1 and 1.
    pub fn acos(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.acos(bits)))
    }

    /// Returns the inverse tangent, whose cuts run outwards from `-I` and `I`.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at `-I` and `I`.
    pub fn atan(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| z.atan(bits).ok_or_else(|| Error::pole("atan", 0)))
    }

    /// Returns the hyperbolic sine.
    pub fn sinh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.rotate(1).sin_cos(bits)?.0.rotate(-1)))
    }

    /// Returns the hyperbolic cosine.
    pub fn cosh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.rotate(1).sin_cos(bits)?.1))
    }

    /// Returns the hyperbolic tangent.
    pub fn tanh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.rotate(1).tan(bits)?.rotate(-1)))
    }

    /// Returns the inverse hyperbolic sine, whose cuts run outwards from `-I` and `I`.
    pub fn asinh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| {
            Ok(if z.is_real() {
                z.re.asinh(bits).into()
            } else {
                z.rotate(1).asin(bits).rotate(-1)
            })
        })
    }

    /// Returns the inverse hyperbolic cosine, whose cut is the real axis below 1.
    pub fn acosh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| Ok(z.acosh(bits)))
    }

    /// Returns the inverse hyperbolic tangent, whose cuts run outwards from -1 and 1.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at -1 and 1.
    pub fn atanh(&self, digits: u32) -> Result<Self> {
        self.evaluate(digits, |z, bits| {
            Ok(z.rotate(1).atan(bits).ok_or_else(|| Error::pole("atanh", 0))?.rotate(-1))
        })
    }

    /// Returns the angle of the point `(x, y)` for `y = self`: in general,
    /// `-I*log((x + I*y)/sqrt(x^2 + y^2))`, and `0.0` at the origin.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] where `x^2 + y^2` is zero away from the origin.
    pub fn atan2(&self, x: impl Into<Self>, digits: u32) -> Result<Self> {
        let x = x.into();
        stoppable(|| self.angle_with(&x, digits))
    }

    fn angle_with(&self, x: &Self, digits: u32) -> Result<Self> {
        let bits = working_bits(digits)?;
        self.check_exponents()?;
        x.check_exponents()?;
        // A positive factor changes no angle, and the product of the denominators makes all exact.
        let parts =
            [self.parts().0, self.parts().1, x.parts().0, x.parts().1].map(Self::float_quotient);
        let [a, b, c, d] = std::array::from_fn(|i| {
            let others = parts.iter().enumerate().filter(|&(j, _)| j != i);
            let denominators = others.filter_map(|(_, (_, denom))| denom.as_ref());
            denominators.fold(Float::clone(&parts[i].0), |product, denom| product.mul_exact(denom))
        });
        let angle = Complex::new(a, b).atan2(&Complex::new(c, d), bits);
        Self::from_complex(angle.ok_or_else(|| Error::pole("atan2", 0))?, digits)
    }

    /// Applies a function of complex floats, which is given the bits to compute, and rounds.
    pub(crate) fn evaluate(
        &self,
        digits: u32,
        function: impl FnOnce(Complex, u32) -> Result<Complex>,
    ) -> Result<Self> {
        stoppable(|| {
            let bits = working_bits(digits)?;
            Self::from_complex(function(self.to_argument(bits)?, bits)?, digits)
        })
    }

    /// Returns a complex float that can stand for this number in a function computed to `bits`.
    ///
    /// A float is kept as it is. A rational is given the further bits that its distance from 1, the
    /// unit circle or a multiple of `pi/2` can cost: at most twice its length.
    pub(crate) fn to_argument(&self, bits: u32) -> Result<Complex> {
        self.check_exponents()?;
        let bits = bits + 2 * self.information_bits() + CLOSENESS_MARGIN;
        let (re, im) = self.parts();
        Ok(Complex::new(re.real_at(bits).into_owned(), im.real_at(bits).into_owned()))
    }
}
