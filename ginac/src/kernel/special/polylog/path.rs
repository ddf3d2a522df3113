//! Any multiple polylogarithm, by continuation along the segment from 0 to 1.
//!
//! The segment is covered by [`Disc`]s, each at most half as wide as its series converge. A pole on
//! the segment is the centre of a disc, and its side only decides the branch of a logarithm there.
//! So there is no detour: real letters stay real, and equal letters may lie on opposite sides.
//!
//! **Cost.** A pole at the distance `d` from the segment takes about `2 log(1/d)` discs, and a disc
//! takes `bits` complex products for each letter.

use super::disc::{Disc, Passage};
use super::word::{Letter, Side};
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Float, Number};
use crate::kernel::special::accuracy::afford;
use crate::sort::sort_by;

/// The precision of a radius, which need only be about right.
const ROUGH: u32 = 12;

/// Returns the integral with these `letters`, which must converge, and with `log(end * t)` for the
/// integral of `dt/t`.
pub(super) fn estimate(letters: &[Letter], end: &Number, wanted: u32) -> Result<Ball> {
    // Errors add up over the ways to share the letters among the discs. A few letters leave that
    // to the guard bits of the search.
    let bits = wanted + 2 * letters.len().min(64).saturating_sub(6) as u32;
    let poles: Vec<_> = letters.iter().rev().map(|letter| &letter.point).gather();
    let log = |x: &Number| x.to_argument(bits).map(|x| Ball::approximate(&x.log(bits), bits));

    let mut values = vec![Ball::integer(0, bits); poles.len()];
    // The logarithm on a disc is that of the distance from its centre in this unit.
    let mut unit = end.inverse()?;
    for disc in Cover::new(&poles, bits)?.discs {
        if disc.passage == Passage::Departure && poles.contains(&&disc.centre) {
            let stretch = log(&disc.radius.try_div(&unit)?)?;
            let shift = |letter: &Letter| match letter.side {
                _ if letter.point != disc.centre => None,
                _ if letter.point.is_zero() => Some(stretch.clone()),
                side => Some(Ball::pi_at(bits).rotate(1).negate_if(side == Side::Below) + &stretch),
            };
            values = shift_logarithm(&values, letters.iter().rev().map(shift), bits);
        }
        disc.carry(&poles, &mut values, bits)?;
        unit = disc.radius;
    }
    Ok(values.swap_remove(poles.len() - 1))
}

/// Returns the constant terms at a pole, after `log(u)` is replaced by `log(u) + shift`.
///
/// `shifts` has an entry for each letter at that pole. A run of `j` such letters has put the factor
/// `log(u)^j / j!` on the constant before it.
fn shift_logarithm(
    constants: &[Ball],
    shifts: impl Iterator<Item = Option<Ball>>,
    bits: u32,
) -> Vec<Ball> {
    let mut run = vec![Ball::integer(1, bits)];
    let shifted = constants.iter().zip(shifts).map(|(constant, shift)| {
        match shift {
            Some(shift) => {
                for (j, term) in run.iter_mut().rev().enumerate() {
                    *term = (&*term * &shift).over(j as i64 + 1);
                }
            }
            None => run.clear(),
        }
        let sum = run.iter().fold(constant.clone(), |sum, term| sum + term);
        if !(run.is_empty() && constant.is_zero()) {
            run.push(constant.clone());
        }
        sum
    });
    shifted.gather()
}

/// Discs whose passages join up from 0 to 1.
struct Cover<'a> {
    poles: &'a [&'a Number],
    discs: Vec<Disc>,
    /// How far the discs reach.
    position: Number,
    /// The real products that the discs take, at the precision `bits`.
    cost: f64,
    bits: u32,
}

impl<'a> Cover<'a> {
    fn new(poles: &'a [&'a Number], bits: u32) -> Result<Self> {
        let is_station = |x: &&Number| x.is_positive() && x.cmp_value(&Number::ONE).is_le();
        let mut stations: Vec<_> = poles.iter().copied().filter(is_station).gather();
        sort_by(&mut stations, |a, b| a.cmp_value(b));
        stations.dedup();

        let mut cover = Self { poles, discs: Vec::new(), position: Number::ZERO, cost: 0.0, bits };
        cover.depart(&Number::ZERO)?;
        for station in stations {
            let radius = cover.radius_at(station, station - &cover.position)?;
            cover.advance_to(&(station - &radius))?;
            cover.push(Disc { centre: station.clone(), radius, passage: Passage::Arrival })?;
            if station.is_one() {
                return Ok(cover);
            }
            cover.depart(station)?;
        }
        cover.advance_to(&Number::ONE)?;
        Ok(cover)
    }

    /// Half the distance from `centre` to the nearest other pole, but at most `most`.
    fn radius_at(&self, centre: &Number, most: Number) -> Result<Number> {
        let others = self.poles.iter().filter(|&&pole| pole != centre);
        least(
            others.map(|&pole| (pole - centre).to_complex(u64::BITS).abs(u64::BITS).scale(-1)),
            most,
        )
    }

    fn depart(&mut self, centre: &Number) -> Result<()> {
        let radius = self.radius_at(centre, Number::ONE - centre)?;
        self.position = centre + &radius;
        self.push(Disc { centre: centre.clone(), radius, passage: Passage::Departure })
    }

    fn advance_to(&mut self, target: &Number) -> Result<()> {
        while self.position != *target {
            // A pole at the offset `z` allows the radius `h` with `|z - h| = 2 h`.
            let allowed = self.poles.iter().map(|&pole| {
                let z = (pole - &self.position).to_complex(u64::BITS);
                ((z.re.square() + z.norm_sqr() * 3).sqrt(u64::BITS) - z.re) / 3
            });
            let radius = least(allowed, (target - &self.position).try_div(&Number::TWO)?)?;
            let centre = &self.position + &radius;
            self.position = &centre + &radius;
            self.push(Disc { centre, radius, passage: Passage::Transit })?;
        }
        Ok(())
    }

    /// Adds a disc, unless the work becomes too much.
    fn push(&mut self, disc: Disc) -> Result<()> {
        self.cost += disc.cost(self.poles, self.bits)?;
        self.discs.push(disc);
        afford(self.cost, self.bits)
    }
}

/// Returns the least of the `radii` as a short fraction, or `most` if that is less.
fn least(radii: impl Iterator<Item = Float>, most: Number) -> Result<Number> {
    let Some(radius) = radii.min() else { return Ok(most) };
    let radius = Number::from_float(radius.round(ROUGH), Number::DEFAULT_DIGITS).to_exact()?;
    Ok(if radius.cmp_value(&most).is_lt() { radius } else { most })
}
