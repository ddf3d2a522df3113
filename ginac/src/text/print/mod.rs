//! Expressions as text.
//!
//! One [`walker`] writes the plain syntax of ginsh and LaTeX alike; [`term`] lays out sums, products
//! and powers for it, and [`notation`] holds the spellings in which the two differ. A [`Printer`]
//! puts rules of its own before the walker's. [`pretty`] writes for people, in two dimensions or through
//! the walker, with the signs and the order that [`arrange`] chooses.

mod arrange;
mod debug;
mod latex;
mod notation;
mod pretty;
mod printed;
mod printer;
mod readable;
mod rule;
mod term;
mod tree;
mod walker;

use std::fmt;

use crate::expr::{Ex, Format};
pub use pretty::Pretty;
use printed::Printed;
pub use printer::Printer;

impl Ex {
    /// Returns this expression in LaTeX, for math mode. Functions need the package `amsmath`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::Ex;
    ///
    /// let f: Ex = "alpha_1^2/(2*sqrt(x))".parse()?;
    /// assert_eq!(f.latex().to_string(), r"\frac{\alpha_{1}^{2}}{2 \sqrt{x}}");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn latex(&self) -> impl fmt::Display {
        Printed { ex: self, format: Format::Latex, rules: &[], is_pretty: false }
    }
}

/// Writes the syntax of ginsh, in textbook order. An exact expression parses back from it.
///
/// A precision, as in `{:.3}`, is the number of decimals of each float; exact numbers stay.
impl fmt::Display for Ex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printed { ex: self, format: Format::Plain, rules: &[], is_pretty: false }.fmt(f)
    }
}
