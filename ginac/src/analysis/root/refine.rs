//! Narrowing a bracket by secants, guarded by bisection, and telling a root from a pole or a jump.
//!
//! **Invariant.** The function has certain and opposite signs at the two ends, which are exact, so
//! every digit that they share is right.
//!
//! **Reference.** R. P. Brent, "Algorithms for minimization without derivatives", 1973, chapter 4.

use super::{GAVE_UP, Reading, Sample, Search};
use crate::Error;
use crate::analysis::evalf::{Ladder, Outcome};
use crate::kernel::ball::{Ball, Bound, Real, Role};

/// Bisection, of the exponent while the ends differ much in size.
#[derive(Default)]
pub(super) struct Halving {
    /// How often an end at zero has been approached. Each time the exponent goes twice as far.
    descents: u32,
}

impl Halving {
    /// Returns `None` once zero has been approached to the end of the range of floats.
    pub fn middle(&mut self, a: &Real, b: &Real) -> Option<Real> {
        let (small, large) = if a.most() < b.most() { (a, b) } else { (b, a) };
        if small.is_zero() {
            self.descents += 1;
            return (self.descents < 58).then(|| large.clone().scale(-1 << (self.descents - 1)));
        }
        let gap = large.rough().exponent() - small.rough().exponent();
        Some(match small.sign() == large.sign() {
            true if gap > 3 => large.clone().scale(-gap / 2),
            false if gap > 3 => Real::integer(0, large.bits()),
            _ => (a + b).scale(-1).centre(),
        })
    }
}

struct Bracket {
    /// In ascending order.
    ends: [Sample; 2],
    /// The last two samples, the newer one last.
    recent: [Sample; 2],
    /// The size that stands for that of a root at zero, which has no leading digit.
    floor: Bound,
    /// A point where the function is exactly zero, and analytic or zero all around.
    hit: Option<Real>,
}

impl Bracket {
    fn width(&self) -> Real {
        &self.ends[1].x - &self.ends[0].x
    }

    fn holds(&self, x: &Real) -> bool {
        (x - &self.ends[0].x).is_positive() && (&self.ends[1].x - x).is_positive()
    }

    fn holds_zero(&self) -> bool {
        self.ends[0].x.is_negative() && self.ends[1].x.is_positive()
    }

    fn accept(&mut self, sample: Sample) {
        let side = usize::from(sample.y.sign() != self.ends[0].y.sign());
        self.recent.swap(0, 1);
        self.recent[1] = sample.clone();
        self.ends[side] = sample;
    }

    /// The distance within which a root near `x` is known to `bits`.
    fn tolerance(&self, x: &Real, bits: u32) -> Bound {
        if x.is_zero() { self.floor } else { x.least() }.scale(-i64::from(bits) - 2)
    }

    /// The logarithm of the size of the function at the ends.
    fn spread(&self) -> f64 {
        (self.ends[0].y.most() + self.ends[1].y.most()).log2()
    }
}

/// The step from `to` to where the line through both samples crosses zero.
fn secant_step(from: &Sample, to: &Sample) -> Option<Real> {
    let (a, b) = (from.y.centre(), to.y.centre());
    let step = (&to.x - &from.x) * &b / (a - &b);
    (from.y.is_finite() && to.y.is_finite() && step.is_finite()).then(|| step.centre())
}

impl Search<'_> {
    /// The root between two samples, to `bits`.
    pub(super) fn root_between(&mut self, ends: [Sample; 2], bits: u32) -> Outcome<Real> {
        /// How far below the size of the interval a root counts as zero, beyond the constants.
        const ZERO_BITS: i64 = 200;
        let room = ends[0].x.most().min(ends[1].x.most());
        let floor = room.scale(-ZERO_BITS - 2 * i64::from(self.scale()));
        let mut bracket = Bracket { recent: ends.clone(), ends, floor, hit: None };
        if bracket.holds_zero() {
            self.cut(&mut bracket, &Real::integer(0, self.bits), self.bits, bits)?;
        }
        self.narrow(&mut bracket, bits)?;
        let [low, high] = &bracket.ends;
        let root = match secant_step(low, high) {
            _ if bracket.holds_zero() => Real::ZERO,
            Some(step) => &high.x + step,
            None => high.x.clone(),
        };
        if bracket.hit.is_none() && !self.is_continuous(&mut bracket, bits)? {
            return Err(self.discontinuity(&root)?.into());
        }
        Ok(bracket.hit.unwrap_or(root))
    }

    fn discontinuity(&self, x: &Real) -> crate::Result<Error> {
        let (function, x) = (self.function.brief(), self.to_number(x)?);
        Ok(Error::invalid_argument(format!("{function} changes sign at {x} by a pole or a jump")))
    }

    fn is_analytic(&mut self, stretch: Real) -> Outcome<bool> {
        let stretch = Ball::real(stretch).in_role(Role::RealContinuation);
        let (range, notes) = self.values.at(stretch, self.bits)?;
        Ok(range.is_finite() && !notes.is_guessed)
    }

    /// Proves that the function is analytic in the bracket. Failing that, as at a kink, tells
    /// whether it still shrinks with the bracket far below any jump that its constants can make.
    fn is_continuous(&mut self, bracket: &mut Bracket, bits: u32) -> Outcome<bool> {
        /// The last bits of the search, over which the function is watched.
        const WINDOW: u32 = 32;
        /// The bits by which it must shrink in them, as a 16th root does.
        const LEAST_DROP: f64 = 2.0;
        if self.is_analytic(bracket.ends[0].x.hull(&bracket.ends[1].x))? {
            return Ok(true);
        }
        let depth = WINDOW + 2 * self.scale();
        self.bits = Ladder::rung(self.bits + depth + WINDOW);
        self.narrow(bracket, bits + depth)?;
        let (width, spread) = (bracket.width().most().log2(), bracket.spread());
        self.narrow(bracket, bits + depth + WINDOW)?;
        let narrowed = (width - bracket.width().most().log2()) / f64::from(WINDOW);
        Ok(bracket.hit.is_some() || spread - bracket.spread() > LEAST_DROP * narrowed)
    }

    /// Narrows the bracket until its ends share `bits` bits, or a root is hit.
    fn narrow(&mut self, bracket: &mut Bracket, bits: u32) -> Outcome<()> {
        let (mut halving, mut steps) = (Halving::default(), [Bound::INFINITY; 2]);
        for _ in 0..1000 + 16 * bits {
            let (width, zero) = (bracket.width().most(), Real::integer(0, self.bits));
            let [low, high] = &bracket.ends;
            let tolerance = match bracket.holds_zero() {
                true => bracket.tolerance(&zero, bits),
                false => bracket.tolerance(&low.x, bits).min(bracket.tolerance(&high.x, bits)),
            };
            let has_end_at_zero = low.x.is_zero() || high.x.is_zero();
            if bracket.hit.is_some() || (width <= tolerance.scale(2) && !has_end_at_zero) {
                return Ok(());
            }
            let [older, newer] = &bracket.recent;
            let (from, to) =
                if older.y.most() < newer.y.most() { (newer, older) } else { (older, newer) };
            // A step that is too short is lengthened, so that it lands beyond the root.
            let secant = secant_step(from, to).map(|step| {
                let least = bracket.tolerance(&to.x, bits);
                let inwards = if to.y.sign() == low.y.sign() { least } else { -least };
                let is_short = step.most() < least && !to.x.is_zero();
                if is_short { Real::point(inwards, self.bits) } else { step }
            });
            let secant = secant.filter(|step| step.most().scale(1) < steps[0]);
            let secant =
                secant.map(|step| ((to.x.with_bits(self.bits) + &step).centre(), step.most()));
            let (x, step) = match secant.filter(|(x, _)| bracket.holds(x)) {
                _ if bracket.holds_zero() => (zero, width),
                Some(found) => found,
                None => match halving.middle(&low.x.with_bits(self.bits), &high.x) {
                    Some(x) => (x, width.scale(-1)),
                    None => return Err(self.discontinuity(&zero)?.into()),
                },
            };
            steps = [steps[1], step];
            // The next secant has less than three times the right bits of this one.
            let known = (x.rough().exponent() - step.exponent()).clamp(0, self.bits.into()) as u32;
            let useful = (3 * known + 64).next_power_of_two();
            self.cut(bracket, &x, if known < 12 { 0 } else { useful.min(self.bits) }, bits)?;
        }
        Err(GAVE_UP.into())
    }

    /// Moves an end to `x`, where the function is first evaluated at `precision`. If it has no sign
    /// there, the cuts are made just beside it, close enough for a root of `bits` bits.
    fn cut(&mut self, bracket: &mut Bracket, x: &Real, precision: u32, bits: u32) -> Outcome<()> {
        let reading = self.read(x, Ladder::rung(precision), self.bits)?;
        let is_zero = matches!(reading, Reading::Zero);
        if let Reading::Signed(sample) = reading {
            bracket.accept(sample);
            return Ok(());
        }
        if is_zero && self.is_analytic(x.clone())? {
            bracket.hit = Some(x.clone());
            return Ok(());
        }
        let step = Real::point(bracket.tolerance(x, bits), self.bits);
        for beside in [x - &step, x + &step].map(|beside| beside.centre()) {
            if bracket.holds(&beside) {
                match self.read_closely(&beside)? {
                    Reading::Signed(sample) => bracket.accept(sample),
                    Reading::Zero => bracket.hit = Some(if is_zero { x.clone() } else { beside }),
                    Reading::Unclear => return Err(GAVE_UP.into()),
                }
            }
        }
        Ok(())
    }
}
