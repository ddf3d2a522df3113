//! Options of the algorithms that hooks take part in.

/// What [`Ex::expand_with`](crate::Ex::expand_with) does beyond multiplying out.
///
/// # Examples
///
/// ```
/// use ginac::{ExpandOptions, expr, sym};
///
/// sym!(x, y);
/// let options = ExpandOptions::new().function_args().transcendental();
/// assert_eq!(expr!(exp((x + y)^2)).expand_with(options)?, expr!(exp(x^2)*exp(2*x*y)*exp(y^2)));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct ExpandOptions(u8);

const FUNCTION_ARGS: u8 = 1;
const TRANSCENDENTAL: u8 = 2;
const INDEXED: u8 = 4;

impl ExpandOptions {
    /// Returns the options of a plain `expand`.
    pub const fn new() -> Self {
        Self(0)
    }

    /// Also expands the arguments of functions.
    pub const fn function_args(self) -> Self {
        Self(self.0 | FUNCTION_ARGS)
    }

    /// Also applies the laws of functions, such as `exp(a + b) = exp(a)*exp(b)`.
    pub const fn transcendental(self) -> Self {
        Self(self.0 | TRANSCENDENTAL)
    }

    /// Also distributes indices over a sum that carries them.
    pub const fn indexed(self) -> Self {
        Self(self.0 | INDEXED)
    }

    /// Tells whether [`ExpandOptions::function_args`] is set.
    pub const fn has_function_args(self) -> bool {
        self.0 & FUNCTION_ARGS != 0
    }

    /// Tells whether [`ExpandOptions::transcendental`] is set.
    pub const fn has_transcendental(self) -> bool {
        self.0 & TRANSCENDENTAL != 0
    }

    /// Tells whether [`ExpandOptions::indexed`] is set.
    pub const fn has_indexed(self) -> bool {
        self.0 & INDEXED != 0
    }

    pub(crate) fn bits(self) -> u64 {
        self.0.into()
    }
}
