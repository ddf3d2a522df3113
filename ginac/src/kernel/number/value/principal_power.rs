//! The principal value of `z^w`, with each part accurate by itself.
//!
//! With `log z = l + i (k pi/4 + d)`, the angle of the result is `re(w) k pi/4 + re(w) d + im(w) l`.
//! The first term is reduced by whole quarter turns exactly. If anything is left of the three, the
//! angle is no multiple of `pi/2`, because logarithms of multiplicatively independent numbers are
//! linearly independent. So raising the precision until sine and cosine are both accurate ends.

use crate::budget::stoppable;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::Number;
use crate::kernel::number::float::{Complex, Float};
use crate::kernel::number::precision::{raised_bits, working_bits};

/// The bits of cancellation allowed for at first, and beyond what an attempt has measured.
const SPARE_BITS: i64 = 16;

impl Number {
    /// Returns the principal value `exp(exponent * log(self))` as a float of `digits` digits, as
    /// the other [numerical functions](#numerical-functions) do.
    ///
    /// # Errors
    ///
    /// For a base of zero, [`Error::DivisionByZero`] or [`Error::Undefined`] if the real part of the
    /// exponent is negative or zero.
    pub fn pow(&self, exponent: impl Into<Self>, digits: u32) -> Result<Self> {
        let exponent = exponent.into();
        stoppable(|| self.float_power(&exponent, digits))
    }

    fn float_power(&self, exponent: &Self, digits: u32) -> Result<Self> {
        let bits = working_bits(digits)?;
        exponent.check_exponents()?;
        let power = match exponent.to_i64() {
            _ if self.is_zero() => return Ok(self.power_of_zero(exponent)?.to_float(digits)),
            _ if *exponent == Self::HALF => return self.sqrt(digits),
            Some(n) if self.is_real() => {
                self.check_exponents()?;
                self.real_at(bits + i64::BITS).powi(n, bits).into()
            }
            _ => self.principal_power(exponent, bits)?,
        };
        Self::from_complex(power, digits)
    }

    fn principal_power(&self, exponent: &Self, bits: u32) -> Result<Complex> {
        let mut spare = SPARE_BITS;
        loop {
            let work = raised_bits(bits, spare)?;
            let (z, w) = (self.to_argument(work)?, exponent.to_complex(work));
            let log_abs = if self.has_unit_norm() { Float::ZERO } else { z.log_abs(work) };
            let (eighths, rest) = z.im.split_angle(&z.re, work);
            let (quarter_turns, fraction) = exponent.split_half_multiple(eighths, work);
            let half_pi = Float::pi(work).scale(-1);

            let angle = (&half_pi * eighths).scale(-1) + &rest;
            let (growth, growth_scale) = sum([&w.re * &log_abs, -(&w.im * angle)]);
            let (turn, turn_scale) = sum([half_pi * fraction, w.re * rest, w.im * log_abs]);
            let noise = growth_scale - i64::from(bits);
            if growth.exponent() > noise.max(i64::BITS.into()) {
                return Err(Error::Limit(Limit::FloatExponent));
            }

            let mut lost = growth_scale.max(turn_scale);
            if lost <= spare {
                let (sin, cos) = turn.sin_cos(bits)?;
                lost = turn_scale.saturating_sub(sin.exponent().min(cos.exponent()));
                if lost <= spare {
                    return Ok(
                        Complex::new(cos, sin).rotate(quarter_turns as i32) * growth.exp(bits)?
                    );
                }
                lost = lost.min(2 * i64::from(work));
            }
            spare = lost + SPARE_BITS;
        }
    }

    /// Writes `re(self) * k / 2` as an integer plus a fraction of at most 1/2 in size, and returns
    /// the integer modulo 4 and the fraction.
    fn split_half_multiple(&self, k: i64, bits: u32) -> (u32, Float) {
        let re = self.parts().0;
        if let Some(float) = re.as_float() {
            let multiple = float.mul_exact(&k.into()).scale(-1);
            let whole = multiple.nearest_integer();
            return (whole.residue_mod_4(), multiple.sub_to(&whole, bits));
        }
        let multiple = re * Self::from(k) * Self::HALF;
        let whole = (&multiple + Self::HALF).floor();
        let residue = whole.to_integer().unwrap_or_default().rem_u64(4);
        (residue as u32, (multiple - whole).real_at(bits).into_owned())
    }
}

/// Returns the sum, and the largest exponent of a term, which scales the sum's error.
fn sum<const N: usize>(terms: [Float; N]) -> (Float, i64) {
    let start = (Float::ZERO, Float::ZERO.exponent());
    terms.iter().fold(start, |(sum, scale), term| (sum + term, scale.max(term.exponent())))
}
