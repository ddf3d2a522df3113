//! Foreseeing that a long iteration will pass a limit.
//!
//! Powers, remainders and derivatives grow with the number of steps as a whole power of it, once a
//! start-up is over. The sizes are sampled whenever the steps have doubled, which tells that power,
//! and are extrapolated to the end. So work that is bound to fail is refused while it is small.

use crate::compact::Gather;
use crate::{Limit, Result};

/// Smaller sizes are ruled by their start, not by their growth.
const TELLING_SIZE: u64 = 128;

/// How far an observed power may fall short of the whole one that it is taken for.
const POWER_TOLERANCE: f64 = 0.1;

/// Something that grows, and that a limit bounds.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub limit: Limit,
    pub amount: u64,
    /// The highest power of the steps that the growth is trusted to keep up.
    pub most_power: u8,
}

impl Size {
    /// The `bits` in the coefficients of so many `terms`. While those are short they tell nothing:
    /// their count leaps where they outgrow a word, and the limit on terms is the nearer one.
    pub fn of_coefficients(bits: u64, terms: u64, most_power: u8) -> Self {
        let amount = if bits >= 2 * TELLING_SIZE * terms { bits } else { 0 };
        Self { limit: Limit::ExpansionBits, amount, most_power }
    }
}

/// The latest sample of an iteration.
#[derive(Default)]
pub(crate) struct Forecast {
    steps: f64,
    goal: f64,
    amounts: Vec<u64>,
}

impl Forecast {
    /// Fails if the `sizes` after so many `steps` will be past a limit after `goal` steps, all of
    /// which are certain to be taken. Another goal starts a new forecast.
    #[inline]
    pub fn check<const N: usize>(
        &mut self,
        steps: f64,
        goal: f64,
        sizes: impl FnOnce() -> [Size; N],
    ) -> Result<()> {
        if goal != self.goal {
            *self = Self { goal, ..Self::default() };
        }
        if steps < 2.0 * self.steps { Ok(()) } else { self.sample(steps, &sizes()) }
    }

    fn sample(&mut self, steps: f64, sizes: &[Size]) -> Result<()> {
        for (size, &earlier) in sizes.iter().zip(&self.amounts) {
            let observed = (size.amount as f64 / earlier as f64).log(steps / self.steps);
            let power = ((observed + POWER_TOLERANCE) as u8).min(size.most_power);
            if earlier >= TELLING_SIZE && power > 0 {
                // The length of one number grows very evenly; totals over many terms do not.
                let margin = if size.limit == Limit::NumberBits { 1.25 } else { 4.0 };
                let expected = size.amount as f64 * (self.goal / steps).powi(power.into());
                size.limit.check((expected / margin) as u64)?;
            }
        }
        self.steps = steps;
        self.amounts = sizes.iter().map(|size| size.amount).gather();
        Ok(())
    }
}
