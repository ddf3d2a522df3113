//! How many numbers go in and come out of compiled code, and how a batch is split over threads.

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::{Error, Result};
use crate::{budget, threads};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub inputs: usize,
    /// At least one.
    pub outputs: usize,
    /// See [`Graph::cost`](super::Graph::cost).
    pub cost: usize,
}

/// The cost of one thread's share of a batch: some 100 µs.
const SHARE_COST: usize = 1 << 19;

/// Fewer shares than this do not repay starting a thread.
const SHARES_PER_THREAD: usize = 2;

impl Shape {
    /// Fails unless the slices are those of one point.
    #[inline]
    pub fn check<T>(&self, inputs: &[T], outputs: &[T]) -> Result<()> {
        if inputs.len() != self.inputs {
            return Err(mismatch("inputs", self.inputs, inputs.len()));
        }
        if outputs.len() != self.outputs {
            return Err(mismatch("outputs", self.outputs, outputs.len()));
        }
        Ok(())
    }

    /// Hands `work` the inputs and outputs of all points, in shares. Those of cheap points are
    /// multiples of `block` points long, but for the last.
    pub fn batch<T: Send + Sync>(
        &self,
        inputs: &[T],
        outputs: &mut [T],
        block: usize,
        work: impl Fn(&[T], &mut [T]) -> Result<()> + Send + Sync,
    ) -> Result<()> {
        let points = self.count_points(inputs.len(), outputs.len())?;
        let share = match SHARE_COST / self.cost {
            few @ ..8 => few.max(1),
            many => many.next_multiple_of(block),
        };
        if points <= share {
            return work(inputs, outputs);
        }
        let shares = Mutex::new(outputs.chunks_mut(share * self.outputs).enumerate());
        let next = || shares.lock().unwrap_or_else(PoisonError::into_inner).next();
        let failure = OnceLock::new();
        threads::run(points / share / SHARES_PER_THREAD, &|| {
            while let (Ok(()), Some((index, outputs))) = (budget::poll(), next()) {
                let length = outputs.len() / self.outputs * self.inputs;
                if let Err(error) = work(&inputs[index * share * self.inputs..][..length], outputs)
                {
                    failure.get_or_init(|| error);
                }
            }
        });
        failure.into_inner().map_or_else(budget::poll, Err)
    }

    /// The `Debug` form of code of this shape.
    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { inputs, outputs, .. } = self;
        f.debug_struct(name).field("inputs", inputs).field("outputs", outputs).finish()
    }

    fn count_points(&self, inputs: usize, outputs: usize) -> Result<usize> {
        let points = inputs.checked_div(self.inputs).unwrap_or(outputs / self.outputs);
        let problem = if points * self.inputs != inputs {
            format!("a slice of length {inputs} does not hold points of {} inputs", self.inputs)
        } else if points.checked_mul(self.outputs) != Some(outputs) {
            let length = points.saturating_mul(self.outputs);
            format!("the outputs of the batch need a slice of length {length}, not {outputs}")
        } else {
            return Ok(points);
        };
        Err(Error::invalid_argument(problem))
    }
}

#[cold]
fn mismatch(values: &str, needed: usize, given: usize) -> Error {
    Error::invalid_argument(format!("the {values} need a slice of length {needed}, not {given}"))
}
