//! Multiple polylogarithms whose only pole on the path is at its start, by power series on discs as
//! in [`disc`](super::super::disc).
//!
//! **Error.** Each series carries a bound on the sum of the moduli of its coefficients, and on that
//! of their errors. Integrating against a pole at the ratio `q` multiplies both by at most
//! `q/(1 - q)`, and what is cut off is a geometric series.

use num_complex::Complex64;

use super::fixed::{FLOAT_BITS, Fixed, MOST, MOST_TERMS, Point, ROUNDING};
use super::{accepted, needed_bits};
use crate::error::Result;
use crate::kernel::number::{Complex, Float, Number};

const MOST_LETTERS: usize = 12;
const MOST_DISCS: usize = 24;

/// One long series is quicker than two discs up to this ratio of its terms.
const SLOWEST_RATIO: f64 = 0.7;

/// Radii are multiples of this, so that all centres are exact.
const GRID: f64 = 1.0 / (1 << 30) as f64;

/// The bits for the growth of errors, and for a part that is smaller than expected.
const GUARD_BITS: f64 = 12.0;

/// The first disc is passed from its centre, which is 0, and the others along their diameter.
struct Disc {
    centre: f64,
    radius: f64,
}

/// Discs that reach from 0 to 1, if a few do.
fn cover(poles: &[Complex64]) -> Option<Vec<Disc>> {
    let on_grid = |radius: f64| (radius / GRID).floor() * GRID;
    let nearest = poles.iter().map(|z| z.norm()).filter(|&size| size > 0.0).reduce(f64::min)?;
    let radius = if nearest * SLOWEST_RATIO >= 1.0 { 1.0 } else { on_grid(nearest / 2.0) };
    let (mut discs, mut position) = (vec![Disc { centre: 0.0, radius }], radius);
    while position < 1.0 {
        // A pole at the offset `z` allows the radius `h` with `|z - h| = 2 h`.
        let allowed =
            |z: Complex64| on_grid(((z.re * z.re + 3.0 * z.norm_sqr()).sqrt() - z.re) / 3.0);
        let radius =
            poles.iter().map(|z| allowed(z - position)).fold((1.0 - position) / 2.0, f64::min);
        if discs.len() == MOST_DISCS || radius == 0.0 {
            return None;
        }
        discs.push(Disc { centre: position + radius, radius });
        position += 2.0 * radius;
    }
    Some(discs)
}

#[derive(Clone, Copy, Default)]
struct Value {
    point: Point,
    error: f64,
}

/// The sum of `rows[l][j] * u^j * log(u)^l / l!`.
struct Series {
    rows: Vec<Vec<Point>>,
    size: f64,
    error: f64,
}

impl Series {
    /// Multiplies by `u/(u - 1/ratio)`.
    fn divide_by_pole(&mut self, ratio: Point) {
        let (q, mut cut_off) = (ratio.size(), 0.0);
        for row in &mut self.rows {
            let mut next = Point::ZERO;
            for coefficient in row.iter_mut() {
                (*coefficient, next) = (next, (next - *coefficient) * ratio);
            }
            cut_off += next.size() + row.len() as f64 * ROUNDING;
        }
        self.error = (q * self.error + cut_off + self.size * ROUNDING) / (1.0 - q);
        self.size *= q / (1.0 - q);
    }

    /// Integrates against `du/u`, with the constant term 0.
    fn integrate(&mut self) {
        let (mut constant, terms) = (Point::ZERO, self.rows[0].len());
        for row in &mut self.rows {
            std::mem::swap(&mut row[0], &mut constant);
        }
        let mut above: &[Point] = &[];
        for row in self.rows.iter_mut().rev() {
            for (j, (own, &inverse)) in row.iter_mut().zip(Fixed::reciprocals()).enumerate().skip(1)
            {
                *own = above.get(j).map_or(*own, |&above| *own - above) * inverse;
            }
            above = row;
        }
        // Each row passes on what it has to all below it.
        let count = self.rows.len() as f64;
        (self.size, self.error) =
            (count * self.size, count * (self.error + count * terms as f64 * ROUNDING));
        if constant != Point::ZERO {
            self.rows.push(vec![Point::ZERO; terms]);
            self.rows[count as usize][0] = constant;
        }
    }
}

impl Disc {
    /// Moves `values`, one for each of the `poles`, across the disc. Tells whether all stayed in range.
    fn carry(&self, poles: &[Complex], values: &mut [Value], bits: f64) -> bool {
        let [centre, radius] =
            [self.centre, self.radius].map(|x| Complex::from(Float::from_f64(x).round(FLOAT_BITS)));
        let ratio = |pole: &Complex| {
            let offset = pole - &centre;
            (!offset.is_zero()).then(|| Point::from(&(&radius / &offset)))
        };
        let ratios: Vec<_> = poles.iter().map(ratio).collect();
        let slowest = ratios.iter().flatten().map(|ratio| ratio.size()).fold(0.0, f64::max);
        let terms = (bits / -slowest.log2()) as usize + poles.len() + 1;
        if terms > MOST_TERMS {
            return false;
        }
        let mut series = Series { rows: vec![vec![Point::ZERO; terms]], size: 1.0, error: 0.0 };
        series.rows[0][0] = Point::ONE;
        for (ratio, value) in ratios.into_iter().zip(values) {
            if let Some(ratio) = ratio {
                series.divide_by_pole(ratio);
            }
            series.integrate();
            let sum = |parity: usize| {
                series.rows[0][parity..].iter().step_by(2).fold(Point::ZERO, |sum, &c| sum + c)
            };
            let (even, odd, known) = (sum(0), sum(1), *value);
            let constant = if self.centre == 0.0 {
                *value =
                    Value { point: known.point + even + odd, error: known.error + series.error };
                known
            } else {
                *value = Value {
                    point: known.point + odd + odd,
                    error: known.error + 2.0 * series.error,
                };
                Value { point: known.point - even + odd, error: known.error + series.error }
            };
            series.rows[0][0] = constant.point;
            series.error += constant.error;
            series.size += constant.point.size();
            // The next letter multiplies the sizes by at most this before they are looked at again.
            if series.size * (series.rows.len() + 1) as f64 / (1.0 - SLOWEST_RATIO) > MOST / 2.0 {
                return false;
            }
        }
        true
    }
}

/// Returns `G(letters; 1)` with `log(end * t)` for the integral of `dt/t`, unless that needs the
/// general code. The innermost integration comes first.
pub(in super::super) fn multiple(
    letters: &[&Number],
    end: &Number,
    digits: u32,
) -> Result<Option<Number>> {
    if letters.len() > MOST_LETTERS || digits == 0 || needed_bits(digits) > 140.0 {
        return Ok(None);
    }
    let poles: Vec<_> = letters.iter().map(|letter| letter.to_complex(FLOAT_BITS)).collect();
    let rough: Vec<_> =
        poles.iter().map(|z| Complex64::new(z.re.estimate(), z.im.estimate())).collect();
    // A far pole makes the value small, and so does each further integration.
    let smallness: f64 =
        (1..).zip(&rough).map(|(k, z)| (z.norm().max(1.0) * f64::from(k)).log2()).sum();
    let bits = needed_bits(digits) + smallness + GUARD_BITS;
    let is_plain = |(pole, z): (&Complex, &Complex64)| pole.is_zero() || z.norm() > 1e-6;
    let is_in_range = bits < 160.0 && poles.iter().zip(&rough).all(is_plain);
    let Some(discs) = is_in_range.then(|| cover(&rough)).flatten() else { return Ok(None) };
    let mut values = vec![Value::default(); poles.len()];
    let mut is_real = poles.iter().all(Complex::is_real);
    if poles[0].is_zero() {
        // A run of `k` zeros at the start gives `log(end * t)^k / k!`.
        let log = (end.to_complex(FLOAT_BITS) * Complex::from(Float::from_f64(discs[0].radius)))
            .log(FLOAT_BITS);
        let size = log.re.estimate().hypot(log.im.estimate());
        let (mut power, mut bound) = (Point::ONE, 1.0);
        is_real &= log.is_real();
        for (k, value) in values.iter_mut().enumerate().take_while(|(k, _)| poles[*k].is_zero()) {
            bound *= (size / (k + 1) as f64).max(1.0);
            if bound * size > MOST / 64.0 {
                return Ok(None);
            }
            power = power * Fixed::reciprocals()[k + 1] * Point::from(&log);
            *value = Value {
                point: power,
                error: 4.0 * (k + 1) as f64 * bound * (1.0 + size) * ROUNDING,
            };
        }
    }
    if !discs.iter().all(|disc| disc.carry(&poles, &mut values, bits)) {
        return Ok(None);
    }
    let Value { point, error } = values[poles.len() - 1];
    accepted(point, error, is_real, digits)
}
