//! The last stretch before a singularity or infinity, where no enclosure is finite.
//!
//! Bisection closes in on such a point, and proves all but one panel of each width. Once that panel
//! is narrower than anything that the constants of the integrand can shape, its integral is
//! estimated: by a double exponential rule if the point is an end of the panel, and else as the rest
//! of a geometric series. An integral whose panels do not shrink is refused.
//!
//! **Reference.** M. Mori and M. Sugihara, "The double-exponential transformation in numerical
//! analysis", J. Comput. Appl. Math. 127, 2001.

use super::GAVE_UP;
use super::adaptive::{Run, SAMPLE_OFFSET};
use super::panel::Panel;
use crate::analysis::evalf::{Ladder, Outcome};
use crate::kernel::ball::{Ball, Bound, Real};

/// The depths beyond the settled one to which panels are proved: before a point, and before infinity.
const PROVED_DEPTHS: [u32; 2] = [24, 64];
/// The levels over which the shrinking of panels is measured.
const WINDOW: u32 = 64;
/// The bits by which they must shrink in that, to be told from the scatter of samples.
const LEAST_DROP: f64 = 4.0;
/// From this many bits on, even a bounded singularity takes too many panels to be proved.
const MOST_PROVED_BITS: u32 = 256;
/// The rule comes within `exp(-exp(REACH))` of the end, which is enough for `x^-0.9999`.
const REACH: f64 = 15.0;
/// The most bits that telling a point from the end may take, in multiples of the goal.
const MOST_BITS_PER_GOAL: u32 = 400;

impl Run<'_> {
    /// The integral over a panel without a rule, if it is time to estimate that.
    pub(super) fn beside_singularity(
        &mut self,
        panel: &mut Panel,
        mass: &Ball,
    ) -> Outcome<Option<Ball>> {
        let is_provable = panel.range.is_finite() && !panel.is_guessed;
        let start = self.settled_depth + PROVED_DEPTHS[usize::from(self.is_at_infinity(panel))];
        if panel.depth < start || (is_provable && self.goal <= MOST_PROVED_BITS) {
            return Ok(None);
        }
        if panel.anchor.is_some_and(|(depth, _)| panel.depth < depth + WINDOW) {
            return Ok(None);
        }
        if panel.streak.unsigned_abs() >= PROVED_DEPTHS[0]
            && let Some(value) = self.towards_end(panel, mass)?
        {
            return Ok(Some(value));
        }
        // Of two samples, one is well away from the singularity.
        let mirror = Ball::real(Real::exact(panel.point(-SAMPLE_OFFSET), panel.bits));
        let mirror = panel.times_width(self.integrands[panel.piece].at(mirror, panel.bits)?.0);
        let (least, most) = (mass.most().min(mirror.most()), mass.most().max(mirror.most()));
        let Some((_, earlier)) = panel.anchor.replace((panel.depth, least.log2())) else {
            return Ok(None);
        };
        if is_provable {
            return Ok(None);
        }
        let has_shrunk =
            earlier - least.log2() >= LEAST_DROP || least.log2() < -f64::from(u32::MAX);
        if !has_shrunk {
            return Err(GAVE_UP.into());
        }
        // The slowest series that passes adds up to 24 times its first term.
        let rest = most.scale(6);
        let part = |x: &Real| if x.is_zero() { Real::ZERO } else { Real::within(rest, panel.bits) };
        Ok((rest <= self.tolerance()).then(|| Ball::new(part(&mass.re), part(&mass.im))))
    }

    /// The trapezoidal rule in `v`, for the distance `width*exp(-u)` from the end that the panel has
    /// kept, where `u = exp(v - exp(-v))`. Its digits double as its step is halved.
    fn towards_end(&mut self, panel: &Panel, mass: &Ball) -> Outcome<Option<Ball>> {
        /// Coarser rules can agree by accident.
        const FIRST_TRUSTED_LEVEL: u32 = 2;
        let (bits, tolerance) = (self.bits_for(panel, mass), self.tolerance());
        let mut sum = Ball::from(0);
        for level in 0..=self.goal.ilog2() {
            let (coarser, step) = (sum.clone(), 0.5_f64.powi(level as i32));
            sum = sum.scale(-1);
            for direction in [-1.0, 1.0] {
                let (mut last, mut has_died_away) = (Bound::ZERO, false);
                for index in u32::from(level == 0 && direction > 0.0).. {
                    let count = if level == 0 { index } else { 2 * index + 1 };
                    let v = direction * f64::from(count) * step;
                    if v > REACH {
                        return Ok(None);
                    }
                    let Some(term) = self.term(panel, v, bits)? else {
                        // An overflow after the terms have died away is no matter.
                        if has_died_away { break } else { return Ok(None) }
                    };
                    sum += term.clone().scale(-i64::from(level));
                    has_died_away = term.most() <= tolerance.scale(-4).min(last);
                    last = term.most();
                    if has_died_away && v.abs() >= 3.0 {
                        break;
                    }
                }
            }
            let change = (&sum - coarser).centre();
            if level >= FIRST_TRUSTED_LEVEL && change.most() <= tolerance.max(sum.radius()) {
                let error = change.most() + tolerance.scale(-2);
                let part = |x: Real| if x.is_zero() { x } else { x.widened(error) };
                return Ok(Some(Ball::new(part(sum.re), part(sum.im))));
            }
        }
        Ok(None)
    }

    /// The term of that rule at `v`, at whatever precision it takes, unless it has no value.
    fn term(&mut self, panel: &Panel, v: f64, bits: u32) -> Outcome<Option<Ball>> {
        let side = panel.streak.signum();
        let (end, most_bits) = (panel.point(side.into()), MOST_BITS_PER_GOAL * self.goal);
        let mut bits = bits;
        loop {
            let v = Real::point(v.into(), bits);
            let damping = (-&v).exp();
            let u = (v - &damping).exp();
            let distance = (-&u).exp().scale(panel.log_radius() + 1);
            let weight = Ball::real(&distance * u * (damping + 1));
            let closeness = -distance.most().exponent();
            let lost = if end.is_zero() { 0 } else { closeness };
            let t = Real::exact(end.clone(), bits) + distance.negate_if(side > 0);
            let tolerance = self.tolerance();
            let (value, notes) = self.integrands[panel.piece].at(Ball::real(t), bits)?;
            let term = value * weight;
            if term.radius() <= tolerance.max(term.least().scale(-i64::from(self.goal))).scale(4) {
                return Ok(Some(term));
            }
            // Cancellation takes a few times the bits that tell the point from the end.
            let is_hopeless =
                i64::from(bits) > 4 * closeness + 2 * i64::from(self.goal + panel.bits);
            if notes.fault.is_some() || is_hopeless || bits >= most_bits || lost > most_bits.into()
            {
                return Ok(None);
            }
            bits = Ladder::rung((bits + bits / 2).max(lost.max(0) as u32 + 32));
        }
    }
}
