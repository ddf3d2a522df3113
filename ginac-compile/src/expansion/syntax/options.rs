//! The attributes that the macro reads: `budget` and `math`.

use std::time::Duration;

use ginac::Budget;
use proc_macro2::{Delimiter, Group};

use super::Parsed;
use super::cursor::Cursor;

#[derive(Clone, Copy)]
pub struct Options {
    pub seconds: f64,
    pub megabytes: f64,
    pub uses_libm: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { seconds: 30.0, megabytes: 1024.0, uses_libm: false }
    }
}

impl Options {
    pub fn budget(self) -> Budget {
        let bytes = self.megabytes * f64::from(1 << 20);
        Budget::new().time(Duration::from_secs_f64(self.seconds)).memory(bytes as u64)
    }

    /// Takes in the attribute in `brackets`, and tells whether it is one of the macro's.
    pub(super) fn read(&mut self, brackets: &Group) -> Parsed<bool> {
        let mut cursor = Cursor::new(brackets.stream());
        let (entry, help): (fn(&mut Self, &mut Cursor) -> Option<()>, _) = match cursor.ident() {
            Some(name) if name == "budget" => {
                (Self::bound, "write `budget(seconds = 60, megabytes = 2000)`, or one of the two")
            }
            Some(name) if name == "math" => (Self::library, "write `math(libm)` or `math(auto)`"),
            _ => return Ok(false),
        };
        let entries = cursor.group(Delimiter::Parenthesis);
        let entries = entries.ok_or_else(|| cursor.mistake("expected parentheses", help))?;
        cursor.separated(&entries, |cursor| {
            entry(self, cursor).ok_or_else(|| cursor.mistake("this setting is not valid", help))
        })?;
        Ok(true)
    }

    fn bound(&mut self, cursor: &mut Cursor) -> Option<()> {
        /// It keeps a deadline within the range of a clock.
        const LARGEST: f64 = 1e9;
        let bound = match () {
            () if cursor.eat_word("seconds") => &mut self.seconds,
            () if cursor.eat_word("megabytes") => &mut self.megabytes,
            () => return None,
        };
        cursor.eat("=").then_some(())?;
        let value: f64 = cursor.take()?.to_string().replace('_', "").parse().ok()?;
        (value > 0.0).then(|| *bound = value.min(LARGEST))
    }

    fn library(&mut self, cursor: &mut Cursor) -> Option<()> {
        self.uses_libm = cursor.eat_word("libm");
        (self.uses_libm || cursor.eat_word("auto")).then_some(())
    }
}
