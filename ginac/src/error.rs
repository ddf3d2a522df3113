//! The one error type, and the limits that it can name.

use std::fmt;

/// The result of any algorithm of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Everything that can go wrong.
///
/// Algorithms return it. Notation (operators, `sin(x)`, `expr!`) panics with its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A division by zero, or a negative power of zero.
    #[error("division by zero")]
    DivisionByZero,

    /// A function was evaluated at a singularity.
    #[error("{function} has {} here", Singularity(*order))]
    #[non_exhaustive]
    Pole {
        /// The name of the function.
        function: &'static str,
        /// The order of the pole, or 0 for a logarithmic singularity.
        order: u32,
    },

    /// A form that has no value, such as `0^0`.
    #[error("{form} is undefined")]
    #[non_exhaustive]
    Undefined {
        /// The form.
        form: &'static str,
    },

    /// An argument is of the wrong kind, or outside the domain of the operation.
    #[error("{message}")]
    #[non_exhaustive]
    InvalidArgument {
        /// What was expected, and what was found.
        message: Box<str>,
    },

    /// A polynomial was required.
    #[error("not a polynomial, because of the term {term}{}", advice_on_floats(term))]
    #[non_exhaustive]
    NotPolynomial {
        /// The term at fault, shortened if it is long.
        term: Box<str>,
    },

    /// Linear equations were required.
    #[error("not linear in the unknowns, because of the term {term}")]
    #[non_exhaustive]
    NotLinear {
        /// The term at fault, shortened if it is long.
        term: Box<str>,
    },

    /// The shapes of matrices do not suit the operation.
    #[error("{message}")]
    #[non_exhaustive]
    ShapeMismatch {
        /// The operation and the shapes.
        message: Box<str>,
    },

    /// An index is of the wrong kind or dimension, is used inconsistently, or has no valid symmetry.
    #[error("{message}")]
    #[non_exhaustive]
    InvalidIndex {
        /// The index, and what is wrong with it.
        message: Box<str>,
    },

    /// A matrix has no inverse.
    #[error("the {size}x{size} matrix is singular: its rank is {rank}")]
    #[non_exhaustive]
    Singular {
        /// The number of its rows.
        size: usize,
        /// The number of independent ones.
        rank: usize,
    },

    /// A number was required.
    #[error("{term} has no numerical value{}", advice_on_constants(term))]
    #[non_exhaustive]
    NotNumeric {
        /// The term at fault, shortened if it is long.
        term: Box<str>,
    },

    /// An object depends on the variable, and its class has no rule to differentiate it.
    #[error("the class {class} has no rule for its derivative")]
    #[non_exhaustive]
    NoDerivative {
        /// The name of the class.
        class: &'static str,
    },

    /// A series was asked of a function whose argument has no limit.
    #[error(
        "essential singularity: the argument {argument} is unbounded at the point of expansion"
    )]
    #[non_exhaustive]
    EssentialSingularity {
        /// The argument, shortened if it is long.
        argument: Box<str>,
    },

    /// A series would start with an exponent that is not an integer.
    #[error("{term} has no Laurent series: it starts with a fractional or symbolic power")]
    #[non_exhaustive]
    FractionalPower {
        /// The power, shortened if it is long.
        term: Box<str>,
    },

    /// The first term of a series is needed, but is hidden in an `Order` term or lies too far out.
    #[error("the leading term in the series of {term} could not be found")]
    #[non_exhaustive]
    NoLeadingTerm {
        /// The expression, shortened if it is long.
        term: Box<str>,
    },

    /// The result depends on whether something is zero, and neither answer could be proved.
    #[error("cannot decide whether {term} is zero; simplify it, or replace it by a symbol")]
    #[non_exhaustive]
    Undecided {
        /// The expression, shortened if it is long.
        term: Box<str>,
    },

    /// A numerical method did not reach the precision asked.
    #[error("{method} did not reach the precision asked")]
    #[non_exhaustive]
    NoConvergence {
        /// The method that gave up.
        method: &'static str,
    },

    /// No method gives an exact answer. There may be one all the same.
    #[error("no closed form was found for {problem}")]
    #[non_exhaustive]
    NoClosedForm {
        /// What was sought, shortened if it is long.
        problem: Box<str>,
    },

    /// An integral or a sum has no finite value.
    #[error("divergent at {place}")]
    #[non_exhaustive]
    Divergent {
        /// The point or the infinity that is at fault, shortened if it is long.
        place: Box<str>,
    },

    /// A limit is proved not to exist.
    #[error("the limit does not exist: {message}")]
    #[non_exhaustive]
    NoLimit {
        /// Why it does not.
        cause: NoLimit,
        /// The same in words, with the values from the two sides if they differ.
        message: Box<str>,
    },

    /// The answer depends on the sign of a parameter, or on whether it is real.
    #[error("the answer depends on the sign of {term}; declare its symbols real or positive")]
    #[non_exhaustive]
    UnknownSign {
        /// The expression whose sign is needed, shortened if it is long.
        term: Box<str>,
    },

    /// An infinite sum converges for some values of its parameters, and their domains allow others.
    #[error("the sum converges if {condition}, which the domains of its symbols do not prove")]
    #[non_exhaustive]
    UnknownConvergence {
        /// The condition, shortened if it is long.
        condition: Box<str>,
    },

    /// Equations hold on a whole curve or region, so that their solutions cannot be listed.
    #[error("the solutions cannot be listed: they fill a curve or a region")]
    InfinitelyManySolutions,

    /// Text could not be read as an expression.
    #[error("line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Parse {
        /// The line, counted from 1.
        line: u32,
        /// The column in characters, counted from 1.
        column: u32,
        /// What is wrong there.
        message: Box<str>,
    },

    /// An archive could not be written or read.
    #[error("{message}")]
    #[non_exhaustive]
    Archive {
        /// The kind of fault.
        fault: ArchiveFault,
        /// What is wrong, and where.
        message: Box<str>,
    },

    /// Generated code would round a constant to zero or to infinity.
    #[error("the constant {constant} is out of the range of a {bits}-bit float")]
    #[non_exhaustive]
    OutOfRange {
        /// The constant, rounded or shortened if it is long.
        constant: Box<str>,
        /// The size of the code's numbers: 32 or 64.
        bits: u32,
    },

    /// Machine code could not be made.
    #[error("cannot make machine code: {message}")]
    #[non_exhaustive]
    Jit {
        /// What the code generator or the operating system reported.
        message: Box<str>,
    },

    /// The result would pass one of the library's limits.
    #[error("limit exceeded: {0}")]
    Limit(Limit),

    /// A [`CancelToken`](crate::CancelToken) stopped the work.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// Tells whether a [`Budget`](crate::Budget) stopped the work: for time, for memory or by
    /// cancellation. Such an error says nothing about the input.
    pub fn is_interruption(&self) -> bool {
        matches!(self, Self::Cancelled | Self::Limit(Limit::Time | Limit::Memory))
    }

    pub(crate) fn shapes(message: String) -> Self {
        Self::ShapeMismatch { message: message.into() }
    }

    /// Reports a pole of `function`; `order` is 0 for a logarithmic singularity.
    pub fn pole(function: &'static str, order: u32) -> Self {
        Self::Pole { function, order }
    }

    /// Reports an argument of the wrong kind or outside the domain.
    #[cold]
    #[inline(never)]
    pub fn invalid_argument(message: impl Into<Box<str>>) -> Self {
        Self::InvalidArgument { message: message.into() }
    }
}

/// A real number can be at fault only for being a float, which the user would not guess.
fn advice_on_floats(term: &str) -> &'static str {
    let is_float = term.contains('.') && term.parse::<f64>().is_ok();
    if is_float { ": the coefficients must be exact, so write a fraction" } else { "" }
}

/// What to write for a name that is a constant in other systems, and a symbol here.
pub(crate) fn advice_on_constants(name: &str) -> &'static str {
    match name {
        "pi" | "PI" => "; the constant is written `Pi`",
        "e" | "E" => "; the base of the natural logarithm is written `exp(1)`",
        "i" => "; the imaginary unit is written `I`",
        _ => "",
    }
}

struct Singularity(u32);

impl fmt::Display for Singularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.write_str("a logarithmic singularity"),
            1 => f.write_str("a simple pole"),
            order => write!(f, "a pole of order {order}"),
        }
    }
}

/// Why a limit does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoLimit {
    /// The limits from below and from above differ, as for `1/x` at 0.
    SidesDiffer,
    /// The values never settle, as those of `sin(x)` or `x*sin(x)` at infinity.
    Oscillation,
    /// The values grow in a direction that is not real, as those of `I*x` at infinity.
    ComplexInfinity,
}

/// Why an archive could not be written or read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArchiveFault {
    /// The data is no archive, or one of a later version.
    UnknownFormat,
    /// The data ends before all that it announces.
    Truncated,
    /// A node contains itself.
    Cyclic,
    /// A number is too large for the format, or reading needs memory out of proportion to the data.
    Oversized,
    /// A node lacks a property, has one that makes no sense, or refers to what is not there.
    Malformed,
    /// No type of this program is registered for the class of a node.
    UnknownClass,
    /// Two types are registered under one name.
    DuplicateClass,
    /// The program has no constant of the name stored, or several.
    UnknownConstant,
    /// A class, or one of its fields, has no archived form.
    NotArchivable,
    /// No expression has the name asked for.
    NotFound,
}

impl ArchiveFault {
    pub(crate) fn because(self, message: impl Into<Box<str>>) -> Error {
        Error::Archive { fault: self, message: message.into() }
    }
}

/// A bound past which the library refuses to work, rather than exhaust time or memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The bits of an exact number: 2^26.
    NumberBits,
    /// The binary exponent of a float: 2^60 in magnitude.
    FloatExponent,
    /// The decimal digits of precision: 10^6.
    Digits,
    /// The terms of an expansion: 10^8.
    Terms,
    /// The bits of all coefficients of an expansion together: 2^35.
    ExpansionBits,
    /// The degree in one variable, where an algorithm works on polynomials: 2^62.
    Degree,
    /// The degree of the dense polynomials behind a gcd, a resultant or the factors of `x^n - 1`: 2^18.
    DenseDegree,
    /// The degree of a polynomial that must be factored densely: 2^12. In several variables it is
    /// the cube root of `d * e^2`, for the least degree `d` and the greatest `e`.
    FactorDegree,
    /// The order of a series: 10^6 in magnitude.
    SeriesOrder,
    /// The depth to which text is nested: 100,000.
    Nesting,
    /// The operations on words that one value of a special function is expected to take: 2^36.
    Effort,
    /// The copies of a sum over dummy indices that a power of it is written out as: 10^4.
    Contractions,
    /// The order of a derivative that must be taken step by step: 10^6.
    DerivativeOrder,
    /// The time of a [`Budget`](crate::Budget).
    Time,
    /// The memory of a [`Budget`](crate::Budget).
    Memory,
}

impl Limit {
    /// Returns the bound itself, or `u64::MAX` for those that only a budget sets.
    pub const fn value(self) -> u64 {
        match self {
            Self::NumberBits => 1 << 26,
            Self::FloatExponent => 1 << 60,
            Self::Digits => 1_000_000,
            Self::Terms => 100_000_000,
            Self::ExpansionBits => 1 << 35,
            Self::Degree => 1 << 62,
            Self::DenseDegree => 1 << 18,
            Self::FactorDegree => 1 << 12,
            Self::SeriesOrder | Self::DerivativeOrder => 1_000_000,
            Self::Nesting => 100_000,
            Self::Effort => 1 << 36,
            Self::Contractions => 10_000,
            Self::Time | Self::Memory => u64::MAX,
        }
    }

    /// Fails if `amount` is past the bound.
    pub(crate) fn check(self, amount: u64) -> Result<()> {
        if amount > self.value() { Err(Error::Limit(self)) } else { Ok(()) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NumberBits => "an exact number of more than 2^26 bits",
            Self::FloatExponent => "a float with a binary exponent beyond 2^60",
            Self::Digits => "a precision of more than 10^6 digits",
            Self::Terms => "an expansion of more than 10^8 terms",
            Self::ExpansionBits => "an expansion whose coefficients take more than 2^35 bits",
            Self::Degree => "a polynomial of degree above 2^62",
            Self::DenseDegree => "a gcd, resultant or factor that needs dense degrees above 2^18",
            Self::FactorDegree => "factoring a polynomial of degree above 2^12",
            Self::SeriesOrder => "a series of order beyond 10^6",
            Self::Nesting => "text nested more than 100,000 deep",
            Self::Contractions => "a sum over dummy indices raised to a power above 10^4",
            Self::DerivativeOrder => "a derivative of order above 10^6, taken step by step",
            Self::Time => "more time than the budget allows",
            Self::Memory => "more memory than the budget allows",
            Self::Effort => "a numerical value that takes more than 2^36 operations",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_cheap_to_return() {
        assert!(size_of::<Error>() <= 32);
    }
}
