//! Multiple polylogarithms as iterated integrals from 0 to 1.
//!
//! `G(a_1, .., a_n; y)` is the integral of `G(a_2, .., a_n; t) / (t - a_1)` along the straight line
//! from 0 to `y`, and `G(0, .., 0; y)` is `log(y)^n / n!`. Dividing by `y` moves the end to 1. That
//! is done exactly, so it is never in doubt whether a letter is on the path or equal to another.

use std::iter;

use super::{classical, euler_sum, path, quick};
use crate::compact::Gather;
use crate::error::{Error, Limit, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::Search;

/// The weight from which a word is refused unseen.
const LONGEST: usize = 1 << 20;

/// The sign of an infinitesimal imaginary part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Above,
    Below,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Above { Self::Below } else { Self::Above }
    }
}

/// The pole of one integration.
#[derive(Clone)]
pub(super) struct Letter {
    pub(super) point: Number,
    /// Matters only if the point is on the path.
    pub(super) side: Side,
}

impl Letter {
    const ZERO: Self = Self::above(Number::ZERO);

    const fn above(point: Number) -> Self {
        Self { point, side: Side::Above }
    }

    /// Tells whether the point is strictly between 0 and 1.
    pub(super) fn is_on_path(&self) -> bool {
        self.point.is_positive() && self.point.cmp_value(&Number::ONE).is_lt()
    }
}

/// A multiple polylogarithm at numbers.
pub(crate) struct Word {
    function: &'static str,
    /// Exact and divided by `end`, the outermost integration first.
    letters: Vec<Letter>,
    /// The upper limit, whose logarithm trailing zeros need. If it is 0, `letters` are not divided.
    end: Number,
    negated: bool,
}

impl Word {
    /// `G(a; y)`. On a path along the imaginary axis, `Side::Above` is its left.
    pub(crate) fn goncharov<'a>(
        letters: impl Iterator<Item = (&'a Number, Side)>,
        y: &Number,
    ) -> Result<Self> {
        let end = y.to_exact()?;
        let turns_over = end.real_part().is_negative();
        let letter = |(point, side): (&Number, Side)| {
            let side = if turns_over { side.opposite() } else { side };
            Ok(Letter { point: relative(point.to_exact()?, &end)?, side })
        };
        let letters = letters.map(letter).gather::<Result<_>>()?;
        Ok(Self { function: "G", letters, end, negated: false })
    }

    /// `Li(m; x)` for positive indices, whose letters are the reciprocals of `x_1 * .. * x_k`.
    pub(crate) fn nested_sum<'a>(sums: impl Iterator<Item = (u32, &'a Number)>) -> Result<Self> {
        let mut word = Self { function: "Li", letters: vec![], end: Number::ONE, negated: false };
        let mut point = Number::ONE;
        for (index, x) in sums {
            if x.is_zero() {
                word.end = Number::ZERO;
            }
            point = relative(point, &x.to_exact()?)?;
            word.push(index, point.clone())?;
            word.negated ^= true;
        }
        Ok(word)
    }

    /// `H(m; x)`. Beyond 1 it is continuous from below, and on the negative axis from above.
    pub(crate) fn harmonic(indices: impl Iterator<Item = i32>, x: &Number) -> Result<Self> {
        let mut word = Self { function: "H", letters: vec![], end: x.to_exact()?, negated: false };
        for index in indices {
            word.push(index.unsigned_abs().max(1), relative(index.signum().into(), &word.end)?)?;
            word.negated ^= index > 0;
        }
        Ok(word)
    }

    /// Appends `index - 1` zeros and `point`.
    fn push(&mut self, index: u32, point: Number) -> Result<()> {
        if self.letters.len() + index as usize > LONGEST {
            return Err(Error::Limit(Limit::Effort));
        }
        self.letters.extend(iter::repeat_n(Letter::ZERO, index as usize - 1));
        self.letters.push(Letter::above(point));
        Ok(())
    }

    /// Returns the value, or `None` if the integral diverges.
    pub(crate) fn value(&self, digits: u32) -> Result<Option<Number>> {
        let is_logarithm = self.letters.iter().all(|letter| letter.point.is_zero());
        if self.letters.is_empty() {
            return Ok(Some(Number::ONE.to_float(digits)));
        }
        if self.end.is_zero() {
            return Ok((!is_logarithm).then_some(Number::ZERO));
        }
        if self.end.is_one() && is_logarithm {
            return Ok(Some(Number::ZERO));
        }
        if self.diverges() {
            return Ok(None);
        }
        if let Some(value) = self.quick_value(digits)? {
            return Ok(Some(if self.negated { -value } else { value }));
        }
        let mut arguments: Vec<_> = self.letters.iter().map(|letter| &letter.point).gather();
        arguments.push(&self.end);
        let search = Search::new(self.function, &arguments).with_vanishing_part();
        search.run(digits, &|bits| Ok(self.estimate(bits)?.negate_if(self.negated))).map(Some)
    }

    fn quick_value(&self, digits: u32) -> Result<Option<Number>> {
        let points: Vec<_> = self.letters.iter().rev().map(|letter| &letter.point).gather();
        let is_classical = !points[0].is_zero() && points[1..].iter().all(|point| point.is_zero());
        if is_classical && points.len() > 1 && !self.letters[points.len() - 1].is_on_path() {
            let value = quick::classical(points.len() as u32, &points[0].inverse()?, digits)?;
            return Ok(value.map(|value| -value));
        }
        quick::multiple(&points, &self.end, digits)
    }

    /// An integral diverges if its first pole is at the end, unless only `log(1)` follows, or if
    /// two successive poles pinch the path.
    fn diverges(&self) -> bool {
        let (first, rest) = (&self.letters[0], &self.letters[1..]);
        let vanishes =
            self.end.is_one() && !rest.is_empty() && rest.iter().all(|next| next.point.is_zero());
        let pinches =
            |(a, b): (&Letter, &Letter)| a.side != b.side && a.point == b.point && a.is_on_path();
        (first.point.is_one() && !vanishes) || self.letters.iter().zip(rest).any(pinches)
    }

    fn estimate(&self, bits: u32) -> Result<Ball> {
        if let Some((last, others)) =
            self.letters.split_last().filter(|(last, _)| !last.point.is_zero())
        {
            if others.iter().all(|letter| letter.point.is_zero()) {
                let order = self.letters.len() as u32;
                let value = -classical::estimate(order, &last.point.inverse()?, bits)?;
                let is_mirrored = last.side == Side::Below && last.is_on_path();
                return Ok(if is_mirrored { value.conjugate() } else { value });
            }
            let unit = |letter: &Letter| letter.point.to_i64().filter(|a| (-1..=1).contains(a));
            if let Some(units) = self.letters.iter().map(unit).gather::<Option<Vec<_>>>() {
                return euler_sum::estimate(&units, bits);
            }
        }
        path::estimate(&self.letters, &self.end, bits)
    }
}

/// Divides by `unit`, unless that is zero.
fn relative(point: Number, unit: &Number) -> Result<Number> {
    if unit.is_zero() { Ok(point) } else { point.try_div(unit) }
}
