//! The elementary functions at high precision, where the argument is a short fraction.
//!
//! Arguments such as `1/7` and `0.3` arrive rounded. Their continued fraction gives them back, the
//! series at the fraction has terms of one word, and the first derivative makes up for the rounding.
//! Each function returns `None` for any other argument, or if the general method is quicker.
//!
//! **Cost.** Binary splitting: some 5 to 40 long products, where the general methods take 100.
//!
//! **Reference.** B. Haible and T. Papanikolaou, "Fast multiprecision evaluation of series of
//! rational numbers", 1998.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Range;

use super::series::Series;
use super::table::TABLE_BITS;
use super::{Float, WORD};
use crate::budget::quick_checkpoint;
use crate::kernel::number::{gcd_u64, limbs};

/// A short fraction has fewer bits than this in its numerator and in its denominator.
const SHORT_BITS: i64 = 24;

/// The denominators of a series may together be this many times as long as the precision.
const MOST_LENGTHS: f64 = 9.0;

/// A run of terms whose denominators fill so many limbs is summed word by word.
const RUN_LIMBS: usize = 24;

/// A float as `numer/denom + error`, where the square of the error is negligible.
struct Fraction {
    numer: i64,
    denom: i64,
    error: Float,
}

impl Fraction {
    #[inline]
    fn of(x: &Float, bits: u32) -> Option<Self> {
        if bits > TABLE_BITS && x.exponent().abs() < SHORT_BITS {
            Self::find(x, bits)
        } else {
            None
        }
    }

    fn find(x: &Float, bits: u32) -> Option<Self> {
        // Euclid's algorithm on `|x| * 2^POINT` and `2^POINT` stops at the last short convergent.
        const POINT: u32 = 100;
        let [low, high, _] = x.to_words(POINT);
        let (mut dividend, mut divisor) = (limbs::join(high, low), 1 << POINT);
        let (mut older, mut newer) = ([0_u128, 1], [1, 0]);
        while divisor >> SHORT_BITS != 0 {
            let quotient = dividend / divisor;
            (older, newer) = (newer, [0, 1].map(|k| older[k] + quotient * newer[k]));
            if newer[0].max(newer[1]) >> SHORT_BITS != 0 {
                return None;
            }
            (dividend, divisor) = (divisor, dividend % divisor);
        }
        let (numer, denom) = (newer[0] as i64 * i64::from(x.signum()), newer[1] as i64);
        let excess = x.mul_exact(&denom.into()).sub_to(&numer.into(), bits);
        let negligible = -i64::from(bits / 2 + WORD);
        (excess.exponent() < negligible).then(|| {
            let needed = (i64::from(bits + 2 * WORD) + excess.exponent()).max(WORD.into());
            Self { numer, denom, error: excess.div_to(&denom.into(), needed as u32) }
        })
    }

    /// Doubles the denominator until the fraction is at most 1/2 in size, and tells how often.
    fn halve(&mut self) -> u32 {
        let count = (0..).take_while(|count| 2 * self.numer.abs() > self.denom << count).count();
        self.denom <<= count;
        count as u32
    }
}

/// A [`Series`] at `x = ±numer/denom`, where its terms fall from the first on.
struct Terms {
    series: Series,
    is_alternating: bool,
    numer: u64,
    denom: u64,
    /// How many terms make a run of [`RUN_LIMBS`].
    run: usize,
}

/// Some terms, each divided by the first: `sum/denom` is their sum, and `next/denom` the term that follows.
struct Run {
    sum: Float,
    next: Float,
    denom: Float,
}

/// Returns the sum of `series` at `x = numer/denom`, with `|x| <= 1/2`, less the errors of a few
/// bits for each doubling of the number of terms.
fn sum(series: Series, numer: i64, denom: i64, bits: u32) -> Option<Float> {
    let (is_alternating, numer, denom) = (numer < 0, numer.unsigned_abs(), denom as u64);
    // `size * 2^-gained` is the size of the term with index `count`.
    let (x, mut size, mut gained, mut count) = (numer as f64 / denom as f64, 1.0, 0, 0);
    while gained < bits && size != 0.0 {
        count += 1;
        let (above, below) = series.ratio(count);
        size *= x * above as f64 / below as f64;
        if size < 1.0 / (1_u128 << WORD) as f64 {
            (size, gained) = (size * (1_u128 << WORD) as f64, gained + WORD);
        }
    }
    let longest = denom.checked_mul(series.ratio(count).1).filter(|last| last >> 62 == 0)?;
    let length = longest.ilog2() as usize + 1;
    if (count * length) as f64 > MOST_LENGTHS * f64::from(bits) {
        return None;
    }
    let terms = Terms { series, is_alternating, numer, denom, run: 64 * RUN_LIMBS / length };
    let all = terms.by_halves(0..count, bits, false);
    Some(all.sum.div_to(&all.denom, bits))
}

impl Terms {
    /// The later half needs as many bits fewer as the terms fall in the earlier one.
    fn by_halves(&self, range: Range<usize>, bits: u32, needs_next: bool) -> Run {
        if range.len() <= self.run {
            return self.by_words(range);
        }
        let middle = range.start.midpoint(range.end);
        let first = self.by_halves(range.start..middle, bits, true);
        let fall = first.denom.exponent() - first.next.exponent() - 1;
        let fewer = (i64::from(bits) - fall.max(0)).max(WORD.into()) as u32;
        let second = self.by_halves(middle..range.end, fewer, needs_next);
        let factor = first.next.round(fewer);
        let later = factor.mul_to(&second.sum, fewer);
        Run {
            sum: first.sum.mul_to(&second.denom, bits).add_to(&later, bits),
            next: if needs_next { factor.mul_to(&second.next, fewer) } else { Float::ZERO },
            denom: first.denom.mul_to(&second.denom, bits),
        }
    }

    /// Exact. Since the terms fall, no partial sum is negative, or more than twice the first term.
    fn by_words(&self, range: Range<usize>) -> Run {
        quick_checkpoint();
        let [mut sum, mut next, mut denom] = [[0; RUN_LIMBS + 2]; 3];
        (next[0], denom[0]) = (1, 1);
        let (mut k, mut len, mut is_negative) = (range.start, 1, false);
        while k < range.end {
            // The same three numbers, for as many terms as fit a word.
            let (mut own_sum, mut own_next, mut own_denom) = (0_i64, 1_i64, 1_i64);
            while k < range.end {
                let (above, below) = self.series.ratio(k + 1);
                let (above, below) = ((above * self.numer) as i64, (below * self.denom) as i64);
                let Some(wider) = own_denom.checked_mul(below).filter(|n| n >> 62 == 0) else {
                    break;
                };
                (own_sum, own_denom) = ((own_sum + own_next) * below, wider);
                own_next *= if self.is_alternating { -above } else { above };
                k += 1;
            }
            len += usize::from(sum[len - 1] | denom[len - 1] != 0);
            let (sum, next) = (&mut sum[..len], &mut next[..len]);
            limbs::multiply_by_word(sum, own_denom as u64);
            match is_negative {
                true => limbs::subtract_multiple(sum, next, own_sum as u64),
                false => limbs::add_multiple(sum, next, own_sum as u64),
            };
            limbs::multiply_by_word(next, own_next.unsigned_abs());
            limbs::multiply_by_word(&mut denom[..len], own_denom as u64);
            is_negative ^= own_next < 0;
        }
        let float = |negative, words: &mut [u64]| {
            Float::from_fraction(negative, &mut words[..len], 64 * len as i64, WORD * len as u32)
        };
        Run {
            sum: float(false, &mut sum),
            next: float(is_negative, &mut next),
            denom: float(false, &mut denom),
        }
    }
}

/// Returns `atan(numer/denom)` if `sign` is -1, and `atanh(numer/denom)` if it is 1.
fn inverse_tangent(numer: i64, denom: i64, sign: i64, bits: u32) -> Option<Float> {
    let common = gcd_u64(numer.unsigned_abs(), denom as u64) as i64;
    let (numer, denom) = (numer / common, denom / common);
    Some(sum(Series::Atan, sign * numer * numer, denom * denom, bits)? * numer / denom)
}

impl Float {
    pub(super) fn exp_of_fraction(&self, bits: u32) -> Option<Self> {
        let mut x = Fraction::of(self, bits)?;
        let (halvings, work) = (x.halve(), bits + WORD);
        let root = sum(Series::Exp, x.numer, x.denom, work)? * x.numer / x.denom + 1;
        let power = (0..halvings).fold(root, |power, _| power.square());
        Some(power.add_to(&(&power * x.error), bits))
    }

    pub(super) fn sin_cos_of_fraction(&self, bits: u32) -> Option<(Self, Self)> {
        let mut x = Fraction::of(self, bits)?;
        // A doubling of the angle multiplies the error by 4 at most.
        let halvings = x.halve();
        let (work, above, below) = (bits + WORD + 2 * halvings, -x.numer.pow(2), x.denom.pow(2));
        let mut cos = (sum(Series::Versine, above, below, work)? * above / below).scale(-1) + 1;
        let mut sin = sum(Series::Sine, above, below, work)? * x.numer / x.denom;
        for _ in 0..halvings {
            (sin, cos) = ((&sin * cos).scale(1), -sin.square().scale(1) + 1);
        }
        // Near a zero, the guard bits would not cover the cancellation.
        (sin.exponent().min(cos.exponent()) > -32)
            .then(|| (sin.add_to(&(&cos * &x.error), bits), cos.sub_to(&(&sin * &x.error), bits)))
    }

    /// By `log(x) = 2 atanh((x - 1)/(x + 1))`, after a power of 2 has brought `x` near 1.
    pub(super) fn log_of_fraction(&self, bits: u32) -> Option<Self> {
        let x = Fraction::of(self, bits).filter(|x| x.numer != x.denom)?;
        let twos = self.exponent - i64::from(self.leading_fraction() < FRAC_1_SQRT_2);
        let (above, below, work) = (x.numer << (-twos).max(0), x.denom << twos.max(0), bits + WORD);
        let mut log = inverse_tangent(above - below, above + below, 1, work)?.scale(1);
        if twos != 0 {
            log += Self::ln2(work) * twos;
        }
        Some(log.add_to(&(x.error * x.denom / x.numer), bits))
    }

    /// For `0 <= self <= 1`. Above `tan(pi/8)`, the angle is measured from the diagonal.
    pub(super) fn atan_of_fraction(&self, bits: u32) -> Option<Self> {
        let (Fraction { numer, denom, error }, work) = (Fraction::of(self, bits)?, bits + WORD);
        let angle = match 12 * numer > 5 * denom {
            true => {
                inverse_tangent(numer - denom, numer + denom, -1, work)? + Self::pi(work).scale(-2)
            }
            false => inverse_tangent(numer, denom, -1, work)?,
        };
        Some(angle.add_to(&(error * (denom * denom) / (denom * denom + numer * numer)), bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The general methods get an argument that is too far from the fraction to be taken for it.
    #[test]
    fn fractions_agree_with_the_general_methods() {
        const BITS: u32 = 2500;
        type Pair = (fn(&Float) -> Option<Float>, fn(&Float, u32) -> Float);
        let functions: [Pair; 5] = [
            (|x| x.exp_of_fraction(BITS), |x, bits| x.exp(bits).unwrap()),
            (|x| Some(x.sin_cos_of_fraction(BITS)?.0), |x, bits| x.sin_cos(bits).unwrap().0),
            (|x| Some(x.sin_cos_of_fraction(BITS)?.1), |x, bits| x.sin_cos(bits).unwrap().1),
            (|x| x.abs().log_of_fraction(BITS), |x, bits| x.abs().log(bits)),
            (
                |x| (x.exponent() <= 0).then(|| x.abs().atan_of_fraction(BITS))?,
                |x, bits| x.abs().atan2(&1.into(), bits),
            ),
        ];
        let fractions =
            [(1, 2), (-1, 2), (2, 7), (-99, 100), (355, 113), (1, 9973), (-40_001, 3), (64, 1)];
        let mut taken = 0;
        for ((numer, denom), kept) in fractions.into_iter().zip([BITS, 1400].into_iter().cycle()) {
            let x = Float::from(numer).div_to(&denom.into(), kept);
            let nudged = x.add_to(&Float::from(1).scale(-i64::from(BITS) - 80), 3 * BITS);
            assert!(Fraction::of(&nudged, 2 * BITS + 100).is_none());
            for (quick, general) in functions {
                let Some(value) = quick(&x) else { continue };
                let expected = general(&nudged, 2 * BITS + 100);
                let error = (value - &expected).exponent() - expected.exponent();
                assert!(error <= 1 - i64::from(BITS), "{numer}/{denom}: {error}");
                taken += 1;
            }
        }
        assert!(taken >= 36, "{taken}");
    }
}
