//! Options of searching and substitution.

/// How [`Ex::subs_with`](crate::Ex::subs_with) and [`Ex::has_with`](crate::Ex::has_with) read a
/// pattern.
///
/// # Examples
///
/// ```
/// use ginac::{PatternOptions, expr, sym};
///
/// sym!(x, y, z, c);
/// let algebraic = PatternOptions::new().algebraic();
/// assert!(expr!(x*y*z).has_with(expr!(x*y), algebraic));
/// assert_eq!(expr!(x^5*y^2).subs_with([(expr!(x^2*y), c)], algebraic)?, expr!(c^2*x));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct PatternOptions {
    pub(super) algebraic: bool,
    pub(super) no_pattern: bool,
    pub(super) no_index_renaming: bool,
}

impl PatternOptions {
    /// Returns the options of a plain `subs` or `has`.
    pub const fn new() -> Self {
        Self { algebraic: false, no_pattern: false, no_index_renaming: false }
    }

    /// Lets a product or an integer power match some of the factors of a product, as often as it
    /// can without changing the sign of an exponent.
    pub const fn algebraic(self) -> Self {
        Self { algebraic: true, ..self }
    }

    /// Lets a wildcard stand only for itself.
    pub const fn no_pattern(self) -> Self {
        Self { no_pattern: true, ..self }
    }

    /// Leaves dummy indices as they are, even where a replacement has an index of the same name.
    pub const fn no_index_renaming(self) -> Self {
        Self { no_index_renaming: true, ..self }
    }
}
