//! Quoting an expression in an error message.

use std::fmt::{self, Write};

use crate::expr::Ex;

impl Ex {
    /// The printed form, cut short so that it can stand in an error message.
    pub(crate) fn brief(&self) -> Box<str> {
        const LENGTH: usize = 80;
        struct Bounded(String);
        impl Write for Bounded {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.extend(text.chars().take((LENGTH + 1).saturating_sub(self.0.len())));
                if self.0.len() > LENGTH { Err(fmt::Error) } else { Ok(()) }
            }
        }
        let mut text = Bounded(String::new());
        if write!(text, "{self}").is_err() {
            text.0.push_str("...");
        }
        text.0.into()
    }
}
