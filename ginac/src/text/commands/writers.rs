//! Writing text under a budget. The text of a small shared expression can be endless.

use std::fmt;

use crate::budget::{self, Held};

/// Passes text on until the budget is spent, and fails from then on.
pub(super) struct Polled<'a>(pub &'a mut dyn fmt::Write);

impl fmt::Write for Polled<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        budget::tick().map_err(|_| fmt::Error)?;
        let _shield = budget::shield();
        self.0.write_str(text)
    }
}

/// Text whose memory counts against the budget while it grows.
#[derive(Default)]
pub(super) struct Report {
    pub text: String,
    held: Held,
}

impl fmt::Write for Report {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.push_str(text);
        self.held.set(self.text.len());
        Ok(())
    }
}
