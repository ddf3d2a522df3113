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
use crate::error::Result;
use crate::number::{Complex, Float, Number};
use crate::special::accuracy::{afford, loop_bits};
use crate::special::estimate::Estimate;

/// The precision of a radius, which need only be about right.
const ROUGH: u32 = 32;

/// Returns the integral with these `letters`, which must converge, and with `log(end * t)` for the
/// integral of `dt/t`.
pub(super) fn estimate(letters: &[Letter], end: &Number, wanted: u32) -> Result<Estimate> {
    // Errors add up over the ways to share the letters among the discs, which are seldom over 32.
    let guard = loop_bits(0, wanted.into()) + 2 * letters.len().min(64) as u32;
    let bits = wanted + guard;
    // Two different rationals, or one and the axis, are no closer than their lengths allow.
    let near = letters.iter().filter(|letter| letter.point.log2_abs() < 2.0);
    let fine = bits + 2 * near.map(|letter| letter.point.information_bits()).max().unwrap_or(0);
    let poles: Vec<_> = letters.iter().rev().map(|letter| letter.point.to_complex(fine)).collect();

    let mut values = vec![Estimate::integer(0, bits); poles.len()];
    let mut unit = None;
    for disc in Cover::new(&poles, bits, fine)?.discs {
        let radius = Estimate::real(&disc.radius, bits);
        if disc.passage == Passage::Departure {
            let log = |x: &Float| Estimate::real(&x.log(bits), bits);
            let shift = match &unit {
                Some(unit) => log(&disc.radius) - log(unit),
                None => Estimate::new(&end.to_argument(bits)?.log(bits), bits) + radius.log(),
            };
            let is_here = |pole: &Complex| pole.is_real() && pole.re == disc.centre;
            let sides = letters
                .iter()
                .rev()
                .zip(&poles)
                .map(|(letter, pole)| is_here(pole).then_some(letter.side));
            let half_turn = if unit.is_some() {
                Estimate::pi(bits).rotate(1)
            } else {
                Estimate::integer(0, bits)
            };
            let shifts =
                sides.map(|side| Some(half_turn.clone().negate_if(side? == Side::Below) + &shift));
            values = shift_logarithm(&values, shifts, bits);
        }
        disc.carry(&poles, &mut values, bits);
        unit = Some(disc.radius);
    }
    Ok(values.swap_remove(poles.len() - 1).widen(guard))
}

/// Returns the constant terms at a pole, after `log(u)` is replaced by `log(u) + shift`.
///
/// `shifts` has an entry for each letter at that pole. A run of `j` such letters has put the factor
/// `log(u)^j / j!` on the constant before it.
fn shift_logarithm(
    constants: &[Estimate],
    shifts: impl Iterator<Item = Option<Estimate>>,
    bits: u32,
) -> Vec<Estimate> {
    let mut run = vec![Estimate::integer(1, bits)];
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
        if !(run.is_empty() && constant.is_exactly_zero()) {
            run.push(constant.clone());
        }
        sum
    });
    shifted.collect()
}

/// Discs whose passages join up from 0 to 1.
struct Cover<'a> {
    poles: &'a [Complex],
    discs: Vec<Disc>,
    /// How far the discs reach, at a precision that tells all poles apart.
    position: Float,
    /// The real products that the discs take, at the precision `bits`.
    cost: f64,
    bits: u32,
}

impl<'a> Cover<'a> {
    fn new(poles: &'a [Complex], bits: u32, fine: u32) -> Result<Self> {
        let (zero, one) = (Float::ZERO.round(fine), Float::from(1).round(fine));
        let on_axis = poles.iter().filter(|pole| pole.is_real()).map(|pole| &pole.re);
        let mut stations: Vec<_> = on_axis.filter(|&x| zero < *x && *x <= one).collect();
        stations.sort();
        stations.dedup();

        let mut cover = Self { poles, discs: Vec::new(), position: zero.clone(), cost: 0.0, bits };
        cover.depart(&zero)?;
        for station in stations {
            let radius = cover.radius_at(station, station - &cover.position);
            cover.advance_to(&(station - &radius))?;
            cover.push(Disc { centre: station.clone(), radius, passage: Passage::Arrival })?;
            if *station == one {
                return Ok(cover);
            }
            cover.depart(station)?;
        }
        cover.advance_to(&one)?;
        Ok(cover)
    }

    /// Half the distance from `centre` to the nearest other pole, but at most `most`.
    fn radius_at(&self, centre: &Float, most: Float) -> Float {
        let offsets = self.poles.iter().map(|pole| pole - centre).filter(|z| !z.is_zero());
        offsets.map(|offset| offset.abs(ROUGH).scale(-1)).fold(most, Ord::min)
    }

    fn depart(&mut self, centre: &Float) -> Result<()> {
        let radius = self.radius_at(centre, Float::from(1) - centre);
        self.position = centre + &radius;
        self.push(Disc { centre: centre.clone(), radius, passage: Passage::Departure })
    }

    fn advance_to(&mut self, target: &Float) -> Result<()> {
        while self.position < *target {
            // A pole at the offset `z` allows the radius `h` with `|z - h| = 2 h`.
            let allowed = self.poles.iter().map(|pole| {
                let z = (pole - &self.position).round(ROUGH);
                (((z.re.square() + z.norm() * 3).sqrt(ROUGH) - z.re) / 3).round(ROUGH)
            });
            let remaining = (target - &self.position).scale(-1);
            let radius = allowed.fold(remaining.clone(), Ord::min);
            let centre = &self.position + &radius;
            self.position = if radius == remaining { target.clone() } else { &centre + &radius };
            self.push(Disc { centre, radius, passage: Passage::Transit })?;
        }
        Ok(())
    }

    /// Adds a disc, unless the work becomes too much.
    fn push(&mut self, disc: Disc) -> Result<()> {
        let is_centre = |pole: &Complex| pole.is_real() && pole.re == disc.centre;
        let mut runs = self.poles.split(|pole| !is_centre(pole)).map(<[_]>::len);
        // At 0 all constants vanish but the first, so only trailing zeros give logarithms.
        let logarithms = if disc.centre.is_zero() { runs.next() } else { runs.max() };
        let depth = self.poles.iter().filter(|pole| !is_centre(pole)).count();
        let rows = self.poles.len() * (logarithms.unwrap_or(0) + 1);
        // A long product outweighs the sums and the short quotient beside it; a short one does not.
        let products = 2.0 + 1000.0 / f64::from(self.bits);
        self.cost += products * rows as f64 * (f64::from(self.bits) + depth as f64);
        self.discs.push(disc);
        afford(self.cost, self.bits)
    }
}
