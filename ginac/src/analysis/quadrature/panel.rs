//! A part of the range that waits to be integrated.

use std::cmp::Ordering;

use crate::kernel::ball::{Ball, Bound, Real, SHORT_BITS};
use crate::kernel::number::Float;

#[derive(Clone)]
pub(super) struct Panel {
    pub piece: usize,
    /// The middle, in `t`. The width is `2^-depth`.
    pub middle: Float,
    pub depth: u32,
    /// The precision at which the integrand is bounded here.
    pub bits: u32,
    /// Encloses the integral: the width times the range of the integrand.
    pub range: Ball,
    /// Whether `range` rests on a guess about a function without an enclosure.
    pub is_guessed: bool,
    /// Whether enclosures have proved useless here, so that samples must do.
    pub is_sampled: bool,
    /// For how many generations both halves have had a useless range.
    pub failures: u32,
    /// For how many generations the panel has kept its lower end, if negative, or its upper one.
    pub streak: i32,
    /// The size of the parent's integral, by a sample.
    pub parent_mass: Bound,
    /// The depth of an ancestor with an unbounded range, and the logarithm of its mass.
    pub anchor: Option<(u32, f64)>,
}

impl Panel {
    pub fn whole(piece: usize) -> Self {
        Self {
            piece,
            middle: Float::from(1).scale(-1),
            depth: 0,
            bits: SHORT_BITS,
            range: Ball::unknown(),
            is_guessed: false,
            is_sampled: false,
            failures: 0,
            streak: 0,
            parent_mass: Bound::INFINITY,
            anchor: None,
        }
    }

    /// The lower half for the `side` -1, and the upper one for 1. Its range is yet to be found.
    pub fn half(&self, side: i32) -> Self {
        let shift = Float::from(i64::from(side)).scale(self.log_radius() - 1);
        let streak = if self.streak * side > 0 { self.streak + side } else { side };
        let middle = self.middle.add_to(&shift, u32::MAX);
        Self { middle, depth: self.depth + 1, streak, ..self.clone() }
    }

    /// The logarithm of half the width.
    pub fn log_radius(&self) -> i64 {
        -i64::from(self.depth) - 1
    }

    /// Multiplies by the width.
    pub fn times_width(&self, value: &Ball) -> Ball {
        value.clone().scale(self.log_radius() + 1)
    }

    pub fn centre(&self, bits: u32) -> Real {
        Real::exact(self.middle.clone(), bits)
    }

    /// The point at `offset` times half the width from the middle, exactly.
    pub fn point(&self, offset: f64) -> Float {
        self.middle.add_to(&Float::from_f64(offset).scale(self.log_radius()), u32::MAX)
    }

    /// The panel itself, as a set of `t`.
    pub fn interval(&self) -> Real {
        let radius = Bound::power_of_two(self.log_radius());
        if self.middle.significant_bits() > 4 {
            return self.centre(self.bits).widened(radius);
        }
        // Exact ends keep a panel that starts at zero from reaching below it.
        let middle = Bound::from(&self.middle);
        Real::between(middle - radius, middle + radius, self.bits)
    }
}

/// A panel in the queue, with its urgency worked out once.
pub(super) struct Waiting {
    /// The panel with the larger uncertainty goes first. Among unbounded ones that is the deepest,
    /// so that a pole is found without work on the rest.
    urgency: (i64, u32),
    pub panel: Box<Panel>,
}

impl From<Panel> for Waiting {
    fn from(panel: Panel) -> Self {
        let radius = panel.range.radius();
        let size = if radius.is_finite() { radius.exponent() } else { i64::MAX };
        Self { urgency: (size, panel.depth), panel: Box::new(panel) }
    }
}

impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        self.urgency.cmp(&other.urgency)
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting {}
