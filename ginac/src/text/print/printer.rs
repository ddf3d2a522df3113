//! Formats of one's own.

use std::fmt;
use std::sync::Arc;

use super::printed::Printed;
use super::rule::Rule;
use crate::expr::{
    Algebraic, CallView, Constant, Ex, Format, Function, Kind, Output, Precedence, ProductView,
    RelationView, SumView, Symbol,
};
use crate::kernel::number::Number;

/// An output format, derived from another by overriding how some expressions are written.
///
/// An override reaches every depth, the operands of classes included, and a later one goes before
/// an earlier one. It writes the parts of its expression through the [`Output`] that it is given,
/// and must not hand that the whole expression again.
///
/// # Examples
///
/// ```
/// use ginac::{Ex, Printer};
///
/// let python = Printer::plain().on_power(|out, base, exponent| {
///     out.operand(base)?;
///     out.text("**")?;
///     out.operand(exponent)
/// });
/// let f: Ex = "(x + 1)^2/y^3".parse()?;
/// assert_eq!(python.display(&f).to_string(), "(x + 1)**2/y**3");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Printer {
    format: Format,
    rules: Vec<Rule>,
}

/// Declares the methods that override one [`Kind`] each.
macro_rules! overrides {
    ($($(#[$doc:meta])* $method:ident($kind:ident: $type:ty) at $precedence:ident;)*) => {$(
        $(#[$doc])*
        pub fn $method(
            self,
            write: impl Fn(&mut Output<'_>, $type) -> fmt::Result + Send + Sync + 'static,
        ) -> Self {
            let applies = |ex: &Ex| matches!(ex.kind(), Kind::$kind(_));
            self.on(applies, Precedence::$precedence, move |out, ex| match ex.kind() {
                Kind::$kind(parts) => write(out, parts),
                _ => Err(fmt::Error),
            })
        }
    )*};
}

impl Printer {
    /// Returns the format of `Display`, the syntax of ginsh.
    pub fn plain() -> Self {
        Self { format: Format::Plain, rules: Vec::new() }
    }

    /// Returns the format of [`Ex::latex`].
    pub fn latex() -> Self {
        Self { format: Format::Latex, rules: Vec::new() }
    }

    /// Returns `ex` in this format.
    pub fn display<'a>(&'a self, ex: &'a Ex) -> impl fmt::Display {
        Printed { ex, format: self.format, rules: &self.rules, is_pretty: false }
    }

    /// Overrides the expressions that pass `applies`, with a form that binds as `precedence` says.
    ///
    /// The test also sees each term of a sum without its sign, each factor of a product (one in the
    /// denominator with the opposite exponent), and the numerals of a coefficient.
    pub fn on(
        self,
        applies: impl Fn(&Ex) -> bool + Send + Sync + 'static,
        precedence: Precedence,
        write: impl Fn(&mut Output<'_>, &Ex) -> fmt::Result + Send + Sync + 'static,
    ) -> Self {
        let claim = Arc::new(move |ex: &Ex| applies(ex).then_some(precedence));
        self.with(Rule { claim, write: Arc::new(write) })
    }

    overrides! {
        /// Overrides symbols.
        on_symbol(Symbol: Symbol) at Atom;
        /// Overrides named constants.
        on_constant(Constant: Constant) at Atom;
        /// Overrides wildcards, each given by its label.
        on_wildcard(Wildcard: u32) at Atom;
        /// Overrides sums.
        on_sum(Sum: SumView<'_>) at Sum;
        /// Overrides commutative products.
        on_product(Product: ProductView<'_>) at Product;
        /// Overrides products whose factors keep their order.
        on_noncommutative_product(NoncommutativeProduct: &[Ex]) at Product;
        /// Overrides the calls of all functions, and their abstract derivatives.
        on_call(Call: CallView<'_>) at Atom;
        /// Overrides lists.
        on_list(List: &[Ex]) at Atom;
        /// Overrides relations.
        on_relation(Relation: RelationView<'_>) at Relation;
    }

    /// Overrides the numerals of which numbers are written: unsigned integers, unsigned floats and
    /// the imaginary unit. `-2*I/3` has three.
    pub fn on_number(
        self,
        write: impl Fn(&mut Output<'_>, &Number) -> fmt::Result + Send + Sync + 'static,
    ) -> Self {
        let is_numeral = |number: &Number| {
            *number == Number::i()
                || (number.is_real() && !number.is_negative() && number.denom() == Number::ONE)
        };
        let applies = move |ex: &Ex| ex.as_number().is_some_and(is_numeral);
        self.on(applies, Precedence::Atom, move |out, ex| {
            write(out, ex.as_number().ok_or(fmt::Error)?)
        })
    }

    /// Overrides powers, each given by base and exponent. Roots are powers, and so is `1/x`.
    pub fn on_power(
        self,
        write: impl Fn(&mut Output<'_>, &Ex, &Ex) -> fmt::Result + Send + Sync + 'static,
    ) -> Self {
        let applies = |ex: &Ex| matches!(ex.kind(), Kind::Power(_));
        self.on(applies, Precedence::Power, move |out, ex| match ex.kind() {
            Kind::Power(power) => write(out, power.base(), &power.exponent()),
            _ => Err(fmt::Error),
        })
    }

    /// Overrides the calls of one function, each given by its arguments. The form is never put in
    /// parentheses; for one that may need them, see [`Printer::on`].
    pub fn on_function(
        self,
        function: Function,
        write: impl Fn(&mut Output<'_>, &[Ex]) -> fmt::Result + Send + Sync + 'static,
    ) -> Self {
        let applies = move |ex: &Ex| ex.as_call(function).is_some();
        self.on(applies, Precedence::Atom, move |out, ex| {
            write(out, ex.as_call(function).ok_or(fmt::Error)?)
        })
    }

    /// Overrides the objects of one class, which keep their [precedence](Algebraic::precedence).
    pub fn on_class<T: Algebraic>(
        self,
        write: impl Fn(&mut Output<'_>, &T) -> fmt::Result + Send + Sync + 'static,
    ) -> Self {
        self.with(Rule {
            claim: Arc::new(|ex| ex.downcast_ref().map(T::precedence)),
            write: Arc::new(move |out, ex| write(out, ex.downcast_ref().ok_or(fmt::Error)?)),
        })
    }

    fn with(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }
}

/// The same as [`Printer::plain`].
impl Default for Printer {
    fn default() -> Self {
        Self::plain()
    }
}

impl fmt::Debug for Printer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let overrides = self.rules.len();
        f.debug_struct("Printer")
            .field("format", &self.format)
            .field("overrides", &overrides)
            .finish()
    }
}
