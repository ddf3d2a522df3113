//! Carrying a tower of iterated integrals across one disc, by power series.
//!
//! On the disc put `t = centre + radius * u`. Each `f_k`, the integral of `f_(k-1) / (t - a_k)`, is
//! a polynomial in `log |u|` whose coefficients are power series in `u`; logarithms arise only from
//! poles at the centre. The equation fixes all but the constant term, and the known value fixes that.
//! At `u = -1` and `u = 1` the logarithm vanishes, so one series gives both ends.
//!
//! **Invariant.** No pole but one at the centre is nearer to it than twice the radius.
//!
//! **Cost.** For each letter and power of the logarithm, up to `bits` complex products. They take
//! linear time if the poles are short fractions.

use crate::compact::Gather;
use crate::error::{Limit, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::Number;
use crate::kernel::special::expansions::log_series::LogSeries;

/// The part of a disc's diameter that the path takes. The value at a pole is the constant term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Passage {
    /// From `u = 0` to 1.
    Departure,
    /// From `u = -1` to 1, with no pole at the centre.
    Transit,
    /// From `u = -1` to 0.
    Arrival,
}

/// The radius of a disc over the offset of a pole from its centre.
struct Ratio {
    factor: Ball,
    divisor: Option<Ball>,
    /// The bits by which each term of a series is below the last.
    gain: f64,
}

impl Ratio {
    fn times(&self, value: Ball) -> Ball {
        let product = value * &self.factor;
        self.divisor.as_ref().map(|divisor| &product / divisor).unwrap_or(product)
    }
}

/// All its numbers are exact.
pub(super) struct Disc {
    pub(super) centre: Number,
    pub(super) radius: Number,
    pub(super) passage: Passage,
}

impl Disc {
    /// Tells whether a product by the ratio for `pole` is best done as one by a fraction.
    fn is_short(&self, pole: &Number, bits: u32) -> bool {
        4 * (pole.exact_bits() + self.centre.exact_bits() + self.radius.exact_bits()) + 512
            < bits.into()
    }

    /// Returns `None` for a pole at the centre.
    fn ratio(&self, pole: &Number, bits: u32) -> Result<Option<Ratio>> {
        let offset = pole.try_add(&-&self.centre)?;
        if offset.is_zero() {
            return Ok(None);
        }
        let (factor, divisor) = if self.is_short(pole, bits) {
            let ratio = self.radius.try_div(&offset)?;
            (Ball::of_number(&ratio.numer(), bits), Some(Ball::of_number(&ratio.denom(), bits)))
        } else {
            (Ball::of_number(&self.radius, bits) / Ball::of_number(&offset, bits), None)
        };
        let gain = offset.log2_abs() - self.radius.log2_abs();
        Ok(Some(Ratio { factor, divisor, gain }))
    }

    /// Returns the real products that [`Disc::carry`] takes. Fails if its series need too much memory.
    pub(super) fn cost(&self, poles: &[&Number], bits: u32) -> Result<f64> {
        /// What a bit of memory counts for against the limit on effort, which keeps it to a gigabyte.
        const COST_OF_STORAGE: f64 = 8.0;
        let mut runs = poles.split(|&pole| *pole != self.centre).map(<[_]>::len);
        // At 0 all constants vanish but the first, so only trailing zeros give logarithms.
        let logarithms = if self.centre.is_zero() { runs.next() } else { runs.max() };
        let depth = poles.iter().filter(|&&pole| *pole != self.centre).count();
        let precision = f64::from(bits);
        let coefficients = (logarithms.unwrap_or(0) + 1) as f64 * (precision + depth as f64);
        Limit::Effort.check((coefficients * 2.0 * precision * COST_OF_STORAGE) as u64)?;

        // Sums and short quotients take linear time, and matter only beside short products.
        let linear = 1000.0 / precision + 48.0 / precision.sqrt();
        let each = |pole: &&Number| {
            let product =
                if self.is_short(pole, bits) || **pole == self.centre { 0.0 } else { 2.0 };
            // The exact offset takes a gcd, which is quadratic.
            let length = (pole.exact_bits() + self.centre.exact_bits()) as f64;
            coefficients * (linear + product) + (length / precision).powi(2)
        };
        Ok(poles.iter().map(each).sum())
    }

    /// Moves `values`, one for each of the `poles` and the innermost first, along the passage.
    pub(super) fn carry(&self, poles: &[&Number], values: &mut [Ball], bits: u32) -> Result<()> {
        let ratios = poles.iter().map(|pole| self.ratio(pole, bits)).gather::<Result<Vec<_>>>()?;
        let gain = ratios.iter().flatten().map(|ratio| ratio.gain).fold(f64::INFINITY, f64::min);
        // Each pole off the centre may delay the first term by one. The last two only tell the error.
        let terms = (f64::from(bits) / gain) as usize + ratios.iter().flatten().count() + 4;

        let mut series = LogSeries::one(terms, bits);
        for (ratio, value) in ratios.iter().zip(values) {
            if let Some(ratio) = ratio {
                series.divide_by_pole(|coefficient| ratio.times(coefficient));
            }
            crate::budget::tick()?;
            series.integrate();
            let [even, odd] = series.even_and_odd_sums();
            let constant = match self.passage {
                Passage::Departure => value.clone(),
                Passage::Transit | Passage::Arrival => &*value - &even + &odd,
            };
            *value = match self.passage {
                Passage::Departure => even + odd + &constant,
                Passage::Transit => odd.scale(1) + &*value,
                Passage::Arrival => constant.clone(),
            };
            series.set_constant(constant);
        }
        Ok(())
    }
}
