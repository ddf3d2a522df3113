//! Counting the memory that work holds.
//!
//! A library cannot watch the allocator, so what lives long reports itself: nodes, the terms of
//! sums, long numbers and polynomials. A working buffer is [charged](charge) before it is made, or
//! reports its size through a [`Held`]. The count reaches the account at the next poll.

use super::thread::{self, Mode, STATE};
use crate::Result;

/// Reports that `bytes` were allocated. A call of [`freed`] must follow some time, on any thread.
#[inline]
pub(crate) fn allocated(bytes: usize) {
    STATE.with(|state| state.unbooked.set(state.unbooked.get().wrapping_add_unsigned(bytes)));
}

#[inline]
pub(crate) fn freed(bytes: usize) {
    STATE.with(|state| state.unbooked.set(state.unbooked.get().wrapping_sub_unsigned(bytes)));
}

/// Fails unless the budget has room for a buffer of `bytes` beside what is held. It also polls.
#[inline]
pub(crate) fn charge(bytes: impl TryInto<u64>) -> Result<()> {
    if thread::mode() == Mode::Free {
        return Ok(());
    }
    thread::check(bytes.try_into().unwrap_or(u64::MAX))
}

/// The bytes of a buffer, which count as held while this lives. Keep it beside the buffer.
#[derive(Debug, Default)]
pub(crate) struct Held(usize);

impl Held {
    #[inline]
    pub(crate) fn new(bytes: usize) -> Self {
        allocated(bytes);
        Self(bytes)
    }

    /// Records that the buffer has grown or shrunk to `bytes`.
    #[inline]
    pub(crate) fn set(&mut self, bytes: usize) {
        allocated(bytes.wrapping_sub(std::mem::replace(&mut self.0, bytes)));
    }
}

impl Clone for Held {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Held {
    #[inline]
    fn drop(&mut self) {
        freed(self.0);
    }
}
