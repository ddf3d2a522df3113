//! The expression handle, and the shapes behind it.

use std::mem::ManuallyDrop;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::compound::{Head, Header};
use super::heap::Shared;
use super::meta::Meta;
use crate::expr::product::{Factor, Scaled};
use crate::expr::sum::{SumNode, SumTree};
use crate::expr::{Constant, Symbol};
use crate::kernel::number::Number;

/// A symbolic expression.
///
/// An `Ex` is an immutable, reference-counted tree: it is cloned in constant time, and is
/// `Send + Sync`. Its terms are always sorted and combined (the *canonical form*), and `==` compares
/// that form. So `x + y` equals `y + x`, but `(x + 1)^2` equals `x^2 + 2*x + 1` only once it is
/// [expanded](Ex::expand).
///
/// `<` and `Ord` give the fixed order in which expressions are sorted, so that expressions can be keys. They do
/// **not** compare values: `expr!(Pi) < expr!(3)` is true. For values, use
/// [`cmp_value`](Ex::cmp_value), [`math::max`](crate::math::max()) and [`math::min`](crate::math::min()).
///
/// # The main methods
///
/// | Subject | Methods |
/// |---|---|
/// | Looking inside | [`kind`](Self::kind), [`operands`](Self::operands), [`map`](Self::map), [`preorder`](Self::preorder) |
/// | Properties | [`symbols`](Self::symbols), [`has`](Self::has), [`info`](Self::info), [`truth`](Self::truth), [`cmp_value`](Self::cmp_value) |
/// | Replacing | [`subs`](Self::subs), [`subs_all`](Self::subs_all), [`matches`](Self::matches), [`find`](Self::find) |
/// | Simplifying | [`expand`](Self::expand), [`normal`](Self::normal), [`trig_expand`](Self::trig_expand), [`trig_reduce`](Self::trig_reduce) |
/// | With the feature `solvers` | `simplify`, `solve`, `integrate`, `sum_over`, `limit`, `asymptotic_series`, `complex_roots`, `factor_over` |
/// | Polynomials | [`collect`](Self::collect), [`coeff`](Self::coeff), [`degree`](Self::degree) |
/// | Divisors | [`factor`](Self::factor), [`gcd`](Self::gcd), [`quo`](Self::quo), [`rem`](Self::rem) |
/// | Fractions | [`numer_denom`](Self::numer_denom), [`partial_fractions`](Self::partial_fractions) |
/// | Calculus | [`diff`](Self::diff), [`series`](Self::series), [`puiseux_series`](Self::puiseux_series), [`eval_integ`](Self::eval_integ), [`fsolve`](Self::fsolve) |
/// | Complex values | [`conjugate`](Self::conjugate), [`real_part`](Self::real_part), [`imag_part`](Self::imag_part) |
/// | Numbers | [`evalf_digits`](Self::evalf_digits), [`to_f64`](Self::to_f64), [`compile`](Self::compile) |
/// | Matrices and indices | [`evalm`](Self::evalm), [`simplify_indexed`](Self::simplify_indexed) |
/// | Output | [`pretty`](Self::pretty), [`pretty`](Self::pretty), [`latex`](Self::latex), [`tree`](Self::tree), [`to_source`](Self::to_source) |
///
/// # Examples
///
/// ```
/// use ginac::{expr, sym};
///
/// sym!(x, y);
/// let f = expr!(2*x^2 + sin(y));
/// assert_eq!(f.diff(x)?, 4 * x);
/// assert_eq!(f.subs(y, 0)?.to_string(), "2*x^2");
/// # Ok::<(), ginac::Error>(())
/// ```
#[must_use = "algorithms return a new value, and leave their operands as they are"]
pub struct Ex(
    /// Dropped by hand, so that the thousands of places that drop an `Ex` each hold one test.
    ManuallyDrop<Repr>,
);

/// The variants that may own memory come first, so that one comparison tells them.
#[derive(Clone)]
pub(in crate::expr) enum Repr {
    Number(Number),
    Sum(Shared<SumNode>),
    Scaled(Shared<Scaled>),
    Monomial(Shared<Meta, Factor>),
    Compound(Shared<Header, Ex>),
    Symbol(Symbol),
    Constant(Constant),
    Wildcard(u32),
}

/// The representation as algorithms read it. [`Kind`](crate::expr::Kind) is its public counterpart.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Number(&'a Number),
    Symbol(Symbol),
    Constant(Constant),
    Wildcard(u32),
    Sum(&'a SumTree),
    /// A term that is neither a number, a sum nor itself scaled, and a coefficient other than 0
    /// and 1.
    Scaled(&'a Ex, &'a Number),
    /// A commutative product of powers with numeric exponents, sorted by base: `x*y`, or `x^2`.
    Monomial(&'a [Factor]),
    Compound(&'a Head, &'a [Ex]),
}

impl Ex {
    /// The exact number 0.
    pub const ZERO: Self = Self::of(Repr::Number(Number::ZERO));
    /// The exact number 1.
    pub const ONE: Self = Self::of(Repr::Number(Number::ONE));

    #[inline]
    pub(in crate::expr) const fn of(repr: Repr) -> Self {
        Self(ManuallyDrop::new(repr))
    }

    #[inline]
    pub(in crate::expr) fn repr(&self) -> &Repr {
        &self.0
    }

    #[inline]
    pub(in crate::expr) fn repr_mut(&mut self) -> &mut Repr {
        &mut self.0
    }

    /// Returns the imaginary unit.
    pub fn i() -> Self {
        Number::i().into()
    }

    /// Returns the wildcard `$label`, which stands for any expression in a pattern.
    pub fn wildcard(label: u32) -> Self {
        Self::of(Repr::Wildcard(label))
    }

    /// Tells whether this is the number zero, exact or floating.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    /// Tells whether this is the number one, exact or floating.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.as_number().is_some_and(Number::is_one)
    }

    /// Returns the number that this is, if it is one.
    #[inline]
    pub fn as_number(&self) -> Option<&Number> {
        match self.repr() {
            Repr::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Returns the exact integer that this is, if it is one and fits.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.to_i64()
    }

    /// Returns the symbol that this is, if it is one.
    #[inline]
    pub fn as_symbol(&self) -> Option<Symbol> {
        match *self.repr() {
            Repr::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// Unlike [`Ex::view`], this leaves a deferred sum as it is.
    #[inline]
    pub(crate) fn is_sum(&self) -> bool {
        matches!(self.repr(), Repr::Sum(_))
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        match self.repr() {
            Repr::Number(number) => View::Number(number),
            Repr::Symbol(symbol) => View::Symbol(*symbol),
            Repr::Constant(constant) => View::Constant(*constant),
            Repr::Wildcard(label) => View::Wildcard(*label),
            Repr::Sum(sum) => View::Sum(sum.tree()),
            Repr::Scaled(scaled) => View::Scaled(&scaled.term, &scaled.coefficient),
            Repr::Monomial(node) => View::Monomial(node.items()),
            Repr::Compound(node) => View::Compound(&node.head, node.items()),
        }
    }

    /// The summary of a node; `None` for a leaf.
    #[inline]
    pub(in crate::expr) fn meta(&self) -> Option<&Meta> {
        match self.repr() {
            Repr::Sum(sum) => Some(&sum.tree().meta),
            Repr::Scaled(scaled) => Some(&scaled.meta),
            Repr::Monomial(node) => Some(node),
            Repr::Compound(node) => Some(&node.meta),
            _ => None,
        }
    }
}

// A panic cannot leave an immutable value half changed.
impl UnwindSafe for Ex {}
impl RefUnwindSafe for Ex {}

impl Default for Ex {
    /// Returns zero.
    fn default() -> Self {
        Self::ZERO
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_expression_is_two_words_and_crosses_threads() {
        fn size<T: Send + Sync>() -> usize {
            size_of::<T>()
        }
        assert_eq!(size::<Ex>(), 16);
        assert_eq!(size::<Option<Ex>>(), 16);
    }
}
