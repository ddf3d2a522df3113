//! Carrying a tower of iterated integrals across one disc, by power series.
//!
//! On the disc put `t = centre + radius * u`. Each `f_k`, the integral of `f_(k-1) / (t - a_k)`, is
//! a polynomial in `log |u|` whose coefficients are power series in `u`; logarithms arise only from
//! poles at the centre. The equation fixes all but the constant term, and the known value fixes that.
//! At `u = -1` and `u = 1` the logarithm vanishes, so one series gives both ends.
//!
//! **Invariant.** No pole but one at the centre is nearer to it than twice the radius.
//!
//! **Cost.** For each letter and power of the logarithm, up to `bits` complex products.

use std::mem;

use crate::number::{Complex, Float};
use crate::special::estimate::Estimate;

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

pub(super) struct Disc {
    pub(super) centre: Float,
    pub(super) radius: Float,
    pub(super) passage: Passage,
}

impl Disc {
    /// Moves `values`, one for each of the `poles` and the innermost first, along the passage.
    pub(super) fn carry(&self, poles: &[Complex], values: &mut [Estimate], bits: u32) {
        let radius = Complex::from(self.radius.round(bits));
        let ratio = |pole: &Complex| {
            let offset = (pole - &self.centre).round(bits);
            (!offset.is_zero()).then(|| Estimate::new(&(&radius / offset), bits))
        };
        let ratios: Vec<_> = poles.iter().map(ratio).collect();
        let gains = ratios.iter().flatten().map(|r| -r.value().abs(u64::BITS).log2_abs());
        let gain = gains.fold(f64::INFINITY, f64::min);
        // Each pole off the centre may delay the first term by one. The last two only tell the error.
        let terms = (f64::from(bits) / gain) as usize + ratios.iter().flatten().count() + 4;

        let mut series = LogSeries::one(terms, bits);
        for (ratio, value) in ratios.iter().zip(values) {
            if let Some(ratio) = ratio {
                series.divide_by_pole(ratio);
            }
            series.integrate();
            let [even, odd] = series.sums();
            let constant = match self.passage {
                Passage::Departure => value.clone(),
                Passage::Transit | Passage::Arrival => &*value - &even + &odd,
            };
            *value = match self.passage {
                Passage::Departure => even + odd + &constant,
                Passage::Transit => odd.scale(1) + &*value,
                Passage::Arrival => constant.clone(),
            };
            series.rows[0][0] = constant;
        }
    }
}

/// The sum of `rows[l][j] * u^j * log(u)^l / l!`.
struct LogSeries {
    rows: Vec<Vec<Estimate>>,
    zero: Estimate,
}

impl LogSeries {
    fn one(terms: usize, bits: u32) -> Self {
        let zero = Estimate::integer(0, bits);
        let mut row = vec![zero.clone(); terms];
        row[0] = Estimate::integer(1, bits);
        Self { rows: vec![row], zero }
    }

    /// Multiplies by `u / (u - 1/ratio)`.
    fn divide_by_pole(&mut self, ratio: &Estimate) {
        for row in &mut self.rows {
            let mut next = self.zero.clone();
            for coefficient in row {
                let following = (&next - coefficient) * ratio;
                *coefficient = mem::replace(&mut next, following);
            }
        }
    }

    /// Integrates against `du/u`, with the constant term 0.
    fn integrate(&mut self) {
        let mut constant = self.zero.clone();
        for row in &mut self.rows {
            mem::swap(&mut row[0], &mut constant);
        }
        let mut above: Option<&Vec<Estimate>> = None;
        for row in self.rows.iter_mut().rev() {
            for (j, coefficient) in row.iter_mut().enumerate().skip(1) {
                *coefficient = match above {
                    Some(above) => (&*coefficient - &above[j]).over(j as i64),
                    None => coefficient.over(j as i64),
                };
            }
            above = Some(row);
        }
        if !constant.is_exactly_zero() {
            let mut row = vec![self.zero.clone(); self.rows[0].len()];
            row[0] = constant;
            self.rows.push(row);
        }
    }

    /// Returns the sums of the even and of the odd coefficients that have no logarithm.
    fn sums(&self) -> [Estimate; 2] {
        let (kept, omitted) = self.rows[0].split_at(self.rows[0].len() - 2);
        [0, 1].map(|parity| {
            let terms = kept.iter().skip(parity).step_by(2);
            let sum = terms.fold(self.zero.clone(), |sum, term| sum + term);
            omitted.iter().fold(sum, Estimate::omitting)
        })
    }
}
