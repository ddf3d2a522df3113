//! Named numbers: Pi, Euler, Catalan, and a user's own.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{self, AtomicU64};

use crate::Result;
use crate::expr::Domain;
use crate::kernel::number::Number;

/// A named number, which acts as a symbol until `evalf` asks for its value.
///
/// # Examples
///
/// ```
/// use ginac::{Constant, Domain, expr};
///
/// let phi = Constant::new("phi", r"\varphi", Domain::Positive, |digits| {
///     expr!((1 + sqrt(5))/2).to_number(digits)
/// });
/// assert_eq!(expr!(abs(phi)).to_string(), "phi");
/// assert_eq!(expr!(phi^2).evalf_digits(10)?.to_string(), "2.618033989");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Constant(&'static Description);

// A constant never changes, and only ever calls its function.
impl UnwindSafe for Constant {}
impl RefUnwindSafe for Constant {}

struct Description {
    name: &'static str,
    latex: &'static str,
    domain: Domain,
    /// Tells constants of one name apart; 0 for a built-in.
    serial: u64,
    value: &'static (dyn Fn(u32) -> Result<Number> + Send + Sync),
}

impl Description {
    const fn built_in(
        name: &'static str,
        latex: &'static str,
        value: &'static (dyn Fn(u32) -> Result<Number> + Send + Sync),
    ) -> Self {
        Self { name, latex, domain: Domain::Positive, serial: 0, value }
    }
}

/// Every constant that [`Constant::new`] has made.
static MADE: boxcar::Vec<Constant> = boxcar::Vec::new();

impl Constant {
    /// Archimedes' constant, 3.14159…
    pub const PI: Self = Self(&Description::built_in("Pi", r"\pi", &Number::pi));
    /// The Euler–Mascheroni constant, 0.57721…
    pub const EULER: Self = Self(&Description::built_in("Euler", r"\gamma_E", &Number::euler));
    /// Catalan's constant, 0.91596…
    pub const CATALAN: Self = Self(&Description::built_in("Catalan", "G", &Number::catalan));

    /// Makes a constant that is distinct from every other; `value` computes it to a number of
    /// decimal digits.
    ///
    /// A constant lives as long as the process, so make each one once.
    pub fn new(
        name: &str,
        latex: &str,
        domain: Domain,
        value: impl Fn(u32) -> Result<Number> + Send + Sync + 'static,
    ) -> Self {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);
        let constant = Self(Box::leak(Box::new(Description {
            name: name.to_owned().leak(),
            latex: latex.to_owned().leak(),
            domain,
            serial: NEXT_SERIAL.fetch_add(1, atomic::Ordering::Relaxed),
            value: Box::leak(Box::new(value)),
        })));
        MADE.push(constant);
        constant
    }

    /// The constants of this name that [`Constant::new`] has made so far.
    pub(crate) fn made(name: &str) -> impl Iterator<Item = Self> {
        MADE.iter().map(|(_, constant)| *constant).filter(move |made| made.name() == name)
    }

    /// Returns the built-in constant of this name.
    pub fn built_in(name: &str) -> Option<Self> {
        [Self::PI, Self::EULER, Self::CATALAN].into_iter().find(|known| known.name() == name)
    }

    /// Returns the name.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Returns the name in LaTeX.
    pub fn latex_name(self) -> &'static str {
        self.0.latex
    }

    /// Returns the domain in which the value lies.
    pub fn domain(self) -> Domain {
        self.0.domain
    }

    /// Returns the value to `digits` decimal digits.
    ///
    /// # Errors
    ///
    /// Whatever computing the value reports, such as too high a precision.
    pub fn value(self, digits: u32) -> Result<Number> {
        (self.0.value)(digits)
    }

    fn key(self) -> (&'static str, u64) {
        (self.0.name, self.0.serial)
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Constant {}

impl Ord for Constant {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Constant {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
