//! Truncated power series with logarithms, which are closed under integration against `du/u`.

use std::mem;

use crate::kernel::ball::Ball;

/// The sum of `rows[l][j] * u^j * log(u)^l / l!`.
pub(in crate::kernel::special) struct LogSeries {
    rows: Vec<Vec<Ball>>,
    zero: Ball,
}

impl LogSeries {
    pub fn one(terms: usize, bits: u32) -> Self {
        let zero = Ball::integer(0, bits);
        let mut row = vec![zero.clone(); terms];
        row[0] = Ball::integer(1, bits);
        Self { rows: vec![row], zero }
    }

    /// Multiplies by `u / (u - pole)`, given the function that divides by `pole`.
    pub fn divide_by_pole(&mut self, over_pole: impl Fn(Ball) -> Ball) {
        for row in &mut self.rows {
            let mut next = self.zero.clone();
            for coefficient in row {
                let following = over_pole(&next - &*coefficient);
                *coefficient = mem::replace(&mut next, following);
            }
        }
    }

    /// Multiplies by the power series with these `coefficients`.
    pub fn multiply(&mut self, coefficients: &[Ball]) {
        for row in &mut self.rows {
            *row = truncated_product(coefficients, row, row.len(), self.zero.bits());
        }
    }

    pub fn set_constant(&mut self, constant: Ball) {
        self.rows[0][0] = constant;
    }

    /// Integrates against `du/u`, with the constant term 0.
    pub fn integrate(&mut self) {
        let mut constant = self.zero.clone();
        for row in &mut self.rows {
            mem::swap(&mut row[0], &mut constant);
        }
        let mut above: Option<&Vec<Ball>> = None;
        for row in self.rows.iter_mut().rev() {
            for (j, coefficient) in row.iter_mut().enumerate().skip(1) {
                *coefficient = match above {
                    Some(above) => (&*coefficient - &above[j]).over(j as i64),
                    None => coefficient.over(j as i64),
                };
            }
            above = Some(row);
        }
        if !constant.is_zero() {
            let mut row = vec![self.zero.clone(); self.rows[0].len()];
            row[0] = constant;
            self.rows.push(row);
        }
    }

    /// Returns the sums of the even and of the odd coefficients that have no logarithm. The last
    /// two only tell the error.
    pub fn even_and_odd_sums(&self) -> [Ball; 2] {
        let (kept, omitted) = self.rows[0].split_at(self.rows[0].len() - 2);
        [0, 1].map(|parity| {
            let terms = kept.iter().skip(parity).step_by(2);
            let sum = terms.fold(self.zero.clone(), |sum, term| sum + term);
            omitted.iter().fold(sum, Ball::omitting)
        })
    }

    /// Returns the sum at `u = 1`, with `log` in place of the logarithm. The coefficients past the
    /// first `kept` only tell the error.
    pub fn value(&self, log: &Ball, kept: usize) -> Ball {
        self.rows.iter().enumerate().rev().fold(self.zero.clone(), |higher, (power, row)| {
            let (kept, omitted) = row.split_at(kept);
            let sum =
                kept.iter().fold((higher * log).over(power as i64 + 1), |sum, term| sum + term);
            omitted.iter().fold(sum, Ball::omitting)
        })
    }
}

/// Returns the first `terms` coefficients of the product of two power series.
pub(in crate::kernel::special) fn truncated_product(
    a: &[Ball],
    b: &[Ball],
    terms: usize,
    bits: u32,
) -> Vec<Ball> {
    let mut product = vec![Ball::integer(0, bits); terms];
    for (shift, a) in a.iter().enumerate().take(terms).filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in product[shift..].iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            *sum = a * b + &*sum;
        }
    }
    product
}
