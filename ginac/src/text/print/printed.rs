//! The way from `Display` to the walker: width, alignment and precision.

use std::fmt::{self, Alignment, Write};

use super::rule::Rule;
use super::walker::Walker;
use crate::expr::{Ex, Format, Sink};

/// An expression in a format.
pub(super) struct Printed<'a> {
    pub ex: &'a Ex,
    pub format: Format,
    pub rules: &'a [Rule],
    pub is_pretty: bool,
}

impl Printed<'_> {
    fn write(&self, out: &mut dyn Write, decimals: Option<usize>) -> fmt::Result {
        Walker::new(out, self.format, self.rules, decimals, self.is_pretty)
            .expression(self.ex, None)
    }
}

/// Pads to a width as a string does. A precision is that of each float.
impl fmt::Display for Printed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision();
        let Some(width) = f.width() else { return self.write(f, decimals) };
        let mut text = String::new();
        self.write(&mut text, decimals)?;
        let padding = width.saturating_sub(text.chars().count());
        let before = match f.align() {
            Some(Alignment::Right) => padding,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Left) | None => 0,
        };
        let fill = f.fill().to_string();
        write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(padding - before))
    }
}
