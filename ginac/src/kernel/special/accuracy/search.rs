//! Raising the working precision until every digit is right.
//!
//! **Reference.** A. Ziv, "Fast evaluation of elementary mathematical functions with correctly
//! rounded last bit", ACM TOMS 17(3), 1991.

use crate::budget::stoppable;
use crate::error::{Error, Result};
use crate::kernel::ball::{Ball, SHORT_BITS};
use crate::kernel::number::{Number, raised_bits, stored_bits, working_bits};

/// What a first attempt adds: the bits that a formula loses at an ordinary argument.
const USUAL_LOSS: i64 = 30;
/// The bits that the fixed-size path must have to spare to be tried.
const QUICK_LOSS: u32 = 14;

/// The search for the precision at which a function is right.
pub(in crate::kernel::special) struct Search {
    function: &'static str,
    /// The cancellation, in bits, past which a part that may be zero is no longer pursued.
    reach: i64,
    may_vanish: bool,
    /// Whether an attempt runs a user's code, which the budget must not unwind.
    calls_hooks: bool,
}

impl Search {
    /// How much cancellation each bit of an argument can plausibly cause: a fourth-order zero's.
    const LOSS_PER_BIT: i64 = 4;
    /// The further cancellation that is tried before giving up.
    const PATIENCE: i64 = 1 << 14;
    /// The further cancellation that is tried before a part is taken for zero.
    const PROOF_OF_ZERO: i64 = 1 << 10;

    /// Prepares for a function whose parts are zero only where its formula makes them exactly so.
    pub fn new(function: &'static str, arguments: &[&Number]) -> Self {
        let length = |x: &Number| {
            let distance = if x.is_zero() { 0 } else { x.to_complex(64).exponent().abs() };
            distance.min(u32::MAX.into()) + i64::from(x.information_bits())
        };
        let parts = arguments.iter().flat_map(|z| <[&Number; 2]>::from(z.parts()));
        let reach = Self::LOSS_PER_BIT * parts.map(length).sum::<i64>() + Self::PATIENCE;
        Self { function, reach, may_vanish: false, calls_hooks: false }
    }

    /// Pursues a part for so many `bits` more, by which the terms of a series may cancel.
    pub fn with_further_loss(self, bits: i64) -> Self {
        Self { reach: self.reach + bits, ..self }
    }

    /// Allows one part to vanish by cancellation.
    pub fn with_vanishing_part(self) -> Self {
        Self { reach: self.reach - Self::PATIENCE + Self::PROOF_OF_ZERO, may_vanish: true, ..self }
    }

    /// Prepares for an iterated integral. It calls the hooks of its kernels, and a part is taken for
    /// zero sooner, since its cost grows steeply with the precision.
    pub fn for_integrand(self) -> Self {
        Self { reach: self.reach - Self::PROOF_OF_ZERO + 2 * USUAL_LOSS, calls_hooks: true, ..self }
    }

    /// Calls `attempt` with more and more bits, until both parts are right to `digits`.
    pub fn run(&self, digits: u32, attempt: &dyn Fn(u32) -> Result<Ball>) -> Result<Number> {
        let wanted = working_bits(digits)?;
        if self.calls_hooks {
            return self.raise(digits, wanted, attempt);
        }
        stoppable(|| {
            if stored_bits(digits) + QUICK_LOSS <= SHORT_BITS {
                let value = attempt(SHORT_BITS)?;
                if value.right_bits()?.iter().all(|&bits| bits >= stored_bits(digits).into()) {
                    return value.to_number(digits);
                }
            }
            self.raise(digits, wanted, attempt)
        })
    }

    fn raise(
        &self,
        digits: u32,
        wanted: u32,
        attempt: &dyn Fn(u32) -> Result<Ball>,
    ) -> Result<Number> {
        // A ball bounds the error, so the bits that a float keeps are all that must be right.
        let (needed, mut loss) = (i64::from(stored_bits(digits)) + 2, USUAL_LOSS / 3);
        loop {
            let value = attempt(raised_bits(wanted, loss)?)?;
            let [re, im] = value.right_bits()?;
            let correct = re.min(im);
            if correct >= needed {
                return value.to_number(digits);
            }
            // Some errors are only estimated, so a few right bits may be none.
            let may_be_zero = correct < USUAL_LOSS.min(needed / 2);
            if may_be_zero && loss > self.reach {
                if !self.may_vanish || re.max(im) < needed {
                    return Err(Error::NoConvergence { method: self.function });
                }
                return value.only(usize::from(im > re)).to_number(digits);
            }
            let missing = needed.saturating_sub(correct).saturating_add(USUAL_LOSS);
            loss = loss.saturating_add(if may_be_zero { missing.max(loss) } else { missing });
        }
    }
}
