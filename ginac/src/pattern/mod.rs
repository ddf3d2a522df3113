//! Finding and replacing parts of an expression.

mod subs;

pub use subs::Rule;

use crate::expr::Ex;

impl Ex {
    /// Tells whether `part` is this expression, or an operand at any depth.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y, z);
    /// assert!(expr!(z*sin(x + y)).has(expr!(x + y)));
    /// assert!(!expr!(x + y + z).has(expr!(x + y)));
    /// ```
    pub fn has(&self, part: impl Into<Ex>) -> bool {
        self.contains(&part.into())
    }
}
