//! The bisection: which panel is looked at next, and what becomes of it.
//!
//! The tolerance is relative to the largest contribution met so far. Panels are taken in the order
//! of their uncertainty, so that one is met early.

use std::collections::BinaryHeap;

use super::panel::{Panel, Waiting};
use super::{Found, GAVE_UP, Piece, waves};
use crate::analysis::evalf::{Ladder, Outcome};
use crate::kernel::ball::{Ball, Bound, Real};
use crate::{Error, Limit, budget};

/// The bits of the precision that rounding errors may take.
const GUARD_BITS: u32 = 14;
/// The work after which an integral is refused, in panels and in values of the integrand.
const MOST_PANELS: u64 = 200_000;
const MOST_VALUES: u64 = 6_000_000;
/// After this many generations in which both halves had a useless range, the fault is taken to lie
/// with the enclosures, and not with a point. A denominator such as `x - sin(x)` does that.
const MOST_FAILURES: u32 = 5;
/// By how many bits a range can exceed a sample and still be plausible.
pub(super) const USELESS_BITS: i64 = 30;
/// Where a panel is sampled, in half widths from its middle: no place that a formula singles out.
pub(super) const SAMPLE_OFFSET: f64 = 331_804_471.0 / (1 << 30) as f64;
/// The bits of a sample that must be right for bounds at its precision to be useful.
const SAMPLE_BITS: i64 = 24;

pub(super) struct Run<'a> {
    pieces: &'a [Piece],
    pub integrands: Vec<Ladder<'a>>,
    bits: u32,
    /// The bits aimed at.
    pub goal: u32,
    /// The largest contribution so far.
    size: Bound,
    /// The depth from which the constants of the integrand make nothing new appear.
    pub settled_depth: u32,
    /// The most bits by which a sample was from 1.
    extremes: f64,
    sum: Ball,
    /// For each part, the errors that count only if that part of the sum is not exactly zero.
    doubts: [Bound; 2],
    queue: BinaryHeap<Waiting>,
}

impl<'a> Run<'a> {
    pub fn new(pieces: &'a [Piece], parameters: &[Ball], bits: u32) -> Outcome<Self> {
        let mut integrands = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let mut parameters = parameters.to_vec();
            if let Some(amplitude) = &piece.amplitude {
                parameters.extend(waves::shape(amplitude, &parameters, bits)?);
            }
            integrands.push(Ladder::new(&piece.tape, &parameters));
        }
        Ok(Self {
            pieces,
            integrands,
            bits,
            goal: bits - GUARD_BITS,
            size: Bound::ZERO,
            settled_depth: 0,
            extremes: 0.0,
            sum: Ball::real(Real::integer(0, bits)),
            doubts: [Bound::ZERO; 2],
            queue: BinaryHeap::new(),
        })
    }

    pub fn integrate(mut self) -> Outcome<Found> {
        let (mut frequency, mut stretch) = (1.0_f64, 1.0_f64);
        for piece in 0..self.pieces.len() {
            let whole = self.with_range(Panel::whole(piece))?;
            self.queue.push(whole.into());
            if let Some(pass) = self.integrands[piece].first_pass() {
                self.settled_depth = self.settled_depth.max(2 * pass.scale_of_constants() as u32);
                let [largest, least] = pass.factors_in_arguments();
                (frequency, stretch) = (frequency.max(largest), stretch.max(1.0 / least));
            }
        }
        let mut panels = 0;
        while let Some(Waiting { panel, .. }) = self.queue.pop() {
            budget::poll()?;
            panels += 1;
            let values: u64 = self.integrands.iter().map(|integrand| integrand.runs).sum();
            if panels > MOST_PANELS || values > MOST_VALUES {
                return Err(GAVE_UP.into());
            }
            self.work_on(*panel)?;
        }
        let part = |x: &Real, doubt| if x.is_zero() { x.clone() } else { x.clone().widened(doubt) };
        let value =
            Ball::new(part(&self.sum.re, self.doubts[0]), part(&self.sum.im, self.doubts[1]));
        // With the frequency `w`, a Gaussian leaves about `exp(-w^2/4)` of itself if the range
        // allows, and a periodic function as little as `1/w!`.
        let gaussian = ((frequency * stretch).powi(2) / 2.0).min(self.extremes);
        let periodic = frequency * frequency.log2();
        Ok(Found {
            value: value.with_bits(self.bits),
            hidden_scale: gaussian.max(periodic) + f64::from(self.settled_depth),
            input_digits: self.integrands.iter().filter_map(Ladder::input_digits).min(),
        })
    }

    /// The error that one panel may have.
    pub fn tolerance(&self) -> Bound {
        self.size.scale(-i64::from(self.goal))
    }

    pub fn is_at_infinity(&self, panel: &Panel) -> bool {
        self.pieces[panel.piece].is_tail && panel.middle.significant_bits() == 1
    }

    /// Tells whether the range of a panel says nothing of an integral of about the size `mass`. A
    /// mere excess may be a peak, except far out, where exponentials that cancel always cause one.
    pub fn is_useless(&self, panel: &Panel, mass: &Ball) -> bool {
        let is_far_out = self.pieces[panel.piece].is_tail && panel.middle.exponent() < -10;
        let plausible = mass.most().max(self.tolerance()).scale(USELESS_BITS);
        !panel.range.is_finite() || (is_far_out && panel.range.most() > plausible)
    }

    fn with_range(&mut self, mut panel: Panel) -> Outcome<Panel> {
        let interval = Ball::real(panel.interval());
        let (range, notes) = self.integrands[panel.piece].at(interval, panel.bits)?;
        (panel.range, panel.is_guessed) = (panel.times_width(range), notes.is_guessed);
        Ok(panel)
    }

    fn accept(&mut self, value: &Ball) {
        self.size = self.size.max(value.least());
        self.sum += value;
    }

    fn work_on(&mut self, mut panel: Panel) -> Outcome<()> {
        /// A guess is trusted to be negligible only on a panel this deep.
        const GUESS_DEPTH: u32 = 8;
        let is_negligible = |this: &Self, panel: &Panel| match panel.is_guessed {
            true => panel.depth >= GUESS_DEPTH && panel.range.most() <= this.tolerance(),
            false => panel.range.radius() <= this.tolerance(),
        };
        let is_plain = panel.range.is_real() || panel.range.re.is_zero();
        if is_plain && is_negligible(self, &panel) {
            self.accept(&panel.range);
            return Ok(());
        }
        let Some(mass) = self.sample(&mut panel)? else { return Ok(()) };
        self.size = self.size.max(mass.least());
        let is_last = panel.depth > 2 * self.goal + self.settled_depth + 64;
        let is_noise = panel.range.radius() <= mass.radius().scale(2);
        if panel.range.is_finite()
            && (is_negligible(self, &panel) || (!panel.is_guessed && (is_last || is_noise)))
        {
            if self.accept_range(&panel, &mass) {
                return Ok(());
            }
        } else if let Some(value) = self.by_rule(&mut panel, &mass)? {
            self.accept(&value);
            return Ok(());
        } else if let Some(value) = self.beside_singularity(&mut panel, &mass)? {
            self.accept(&value);
            return Ok(());
        }
        self.bisect(panel, &mass)
    }

    /// Takes the range of a panel for its integral, unless it must be halved further.
    ///
    /// At the branch point of `sqrt(1 - x^2)` a range always reaches off the real axis. A part that
    /// vanishes in the sample and may do so throughout is therefore only a doubt, once the panel is
    /// narrower than anything that the constants can shape.
    fn accept_range(&mut self, panel: &Panel, mass: &Ball) -> bool {
        let mut parts = panel.range.parts().map(Real::clone);
        for (index, part) in parts.iter_mut().enumerate() {
            if mass.parts()[index].is_zero() && part.contains_zero() && !part.is_zero() {
                if panel.depth < self.settled_depth + 8 {
                    return false;
                }
                self.doubts[index] = (self.doubts[index] + part.most()).up();
                *part = Real::ZERO;
            }
        }
        let [re, im] = parts;
        self.accept(&Ball::new(re, im));
        true
    }

    /// The width times the integrand at one point. The precision of the panel is raised until that
    /// is of use. Returns `None` for a panel that is dropped.
    fn sample(&mut self, panel: &mut Panel) -> Outcome<Option<Ball>> {
        let (point, first_bits) = (panel.point(SAMPLE_OFFSET), panel.bits);
        let most_bits = self.bits + 4 * panel.depth + self.settled_depth + 64;
        loop {
            let tolerance = self.tolerance();
            let x = Ball::real(Real::exact(point.clone(), panel.bits));
            let (value, notes) = self.integrands[panel.piece].at(x, panel.bits)?;
            let (mass, fault) = (panel.times_width(value), notes.fault.clone());
            let log = value.most().log2();
            let has_underflowed = log < -f64::from(u32::MAX);
            let is_placed = point.significant_bits() <= u64::from(panel.bits);
            let is_useful = mass.radius().scale(SAMPLE_BITS) <= mass.least()
                || mass.most() <= tolerance
                || has_underflowed;
            if mass.is_finite() && ((is_useful && is_placed) || panel.bits >= most_bits) {
                if !mass.is_zero() && (!mass.contains_zero() || has_underflowed) {
                    self.extremes = self.extremes.max(2.0 * log.abs());
                }
                if panel.bits != first_bits {
                    *panel = self.with_range(panel.clone())?;
                }
                return Ok(Some(mass));
            }
            if !mass.is_finite() && (fault.is_some() || panel.bits >= most_bits) {
                // Far out, `exp(x)/(1 + exp(x))^2` overflows long after it has died away.
                let has_died_away = panel.parent_mass <= tolerance
                    && fault == Some(Error::Limit(Limit::FloatExponent));
                return if has_died_away { Ok(None) } else { Err(fault.unwrap_or(GAVE_UP).into()) };
            }
            panel.bits = Ladder::rung(panel.bits + (panel.bits / 4).max(64));
        }
    }

    fn bisect(&mut self, mut panel: Panel, mass: &Ball) -> Outcome<()> {
        panel.parent_mass = mass.most();
        let halves = [self.with_range(panel.half(-1))?, self.with_range(panel.half(1))?];
        let is_useless = |half: &Panel| self.is_useless(half, mass);
        let failures = if halves.iter().all(is_useless) { panel.failures + 1 } else { 0 };
        for half in halves {
            let is_sampled = half.is_sampled || failures >= MOST_FAILURES;
            self.queue.push(Panel { failures, is_sampled, ..half }.into());
        }
        Ok(())
    }
}
