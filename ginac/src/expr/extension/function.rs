//! Symbolic functions: what a declaration says, and how a call is evaluated.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use crate::compact::Gather;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::with_stack;
use crate::expr::{
    CallCache, Exchange, ExpandOptions, Format, Info, Output, ReturnType, SeriesContext, Symbol,
    as_notation,
};
use crate::kernel::ball::Ball;
use crate::sort::sort;
use crate::{Error, Result};

/// How many arguments a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Arity {
    /// This many.
    Exactly(usize),
    /// This many or more.
    AtLeast(usize),
}

impl Arity {
    /// Tells whether a call may have `count` arguments.
    pub fn accepts(self, count: usize) -> bool {
        match self {
            Self::Exactly(exact) => count == exact,
            Self::AtLeast(least) => count >= least,
        }
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(count) => write!(f, "{count}"),
            Self::AtLeast(count) => write!(f, "{count} or more"),
        }
    }
}

/// A rule over the arguments of a call. `None` leaves the call to the default treatment.
type Rule = fn(&[Ex]) -> Result<Option<Ex>>;
type RuleWith<T> = fn(&[Ex], T) -> Result<Option<Ex>>;
type Levels = fn(&[Ex]) -> Vec<Ex>;
type SeriesRule = fn(&[Ex], SeriesContext<'_>) -> Result<Option<Ex>>;
/// Makes a call of so many arguments, and asks by index, in ascending order, for those it needs.
type LazyRule = fn(usize, &mut dyn FnMut(usize) -> Result<Ex>) -> Result<Ex>;
/// The total derivative by a symbol, given the means to differentiate the arguments.
type ChainRule = fn(&[Ex], Symbol, &mut dyn FnMut(&Ex) -> Result<Ex>) -> Result<Option<Ex>>;
type Enclosure = fn(&[Ball]) -> Result<Option<Ball>>;
type Print = fn(&[Ex], &mut Output<'_>) -> fmt::Result;

/// What `declare_function!` expands to. It is not part of the public interface.
#[doc(hidden)]
pub struct Definition {
    pub name: &'static str,
    pub arity: Arity,
    /// Where the function is declared, which orders two functions of one name.
    pub module: &'static str,
    /// Marks a built-in function whose name is not reserved: a function of the program's own, of
    /// the same name and number of arguments, hides it from [`Function::find`].
    pub can_be_hidden: bool,
    pub latex: Option<&'static str>,
    /// `None` takes the return type of the arguments.
    pub return_type: Option<ReturnType>,
    /// `false` hands the arguments to `evalf` as they are.
    pub evalf_params: bool,
    /// States that `evalf` is one call of `kernel::special`: it is quicker for a short fraction than
    /// for a float, and the guard bits of its result are right too.
    pub is_special: bool,
    /// States that a call whose first argument is an integer may be a polynomial, which the hook
    /// `expand` writes out under any options.
    pub is_polynomial: bool,
    /// States that `f(a)*f(b) = f(a + b)`, so that products merge proportional arguments.
    pub exponential: bool,
    /// States that `f(a*b) - f(a) - f(b)` is piecewise constant, so that a call which holds the
    /// variable of a series may stand in a coefficient, and makes it unbounded.
    pub logarithmic: bool,
    /// States that the function is piecewise constant, and gives the values that a call can take near
    /// a point; none if they are not known. A series is expanded once for each where that matters.
    pub levels: Option<Levels>,
    /// Puts the arguments in order before any rule sees them.
    pub symmetry: &'static [Exchange],
    /// Behind a function, so that clippy does not take a `Function` for a key that can change.
    pub remember: Option<fn() -> &'static CallCache>,
    /// Rewrites a call as it is made.
    pub eval: Option<Rule>,
    /// Stands in for `eval` where an argument that is not needed may have no value.
    pub lazy: Option<LazyRule>,
    /// Rewrites an abstract derivative, of whatever order, as it is made.
    pub eval_derivative: Option<Rule>,
    /// The value to a number of digits. Each argument is a number, exact or floating, or a list
    /// of them; it is to be taken as exact.
    pub evalf: Option<RuleWith<u32>>,
    /// A ball that holds the value for all members of the arguments. `None` has `evalf` probed.
    pub enclosure: Option<Enclosure>,
    /// The value at real arguments, for compiled code. NaN where it is not real.
    pub f64: Option<fn(&[f64]) -> f64>,
    /// The partial derivative by the parameter at an index.
    pub derivative: Option<RuleWith<usize>>,
    /// An antiderivative by the parameter at an index.
    pub antiderivative: Option<RuleWith<usize>>,
    /// The total derivative by a symbol, for functions to which the chain rule does not apply.
    pub explicit_derivative: Option<RuleWith<Symbol>>,
    /// As `explicit_derivative`, but shares the derivatives of the arguments with its caller.
    pub chain_rule: Option<ChainRule>,
    /// The series, or a formula to expand in its place. `None` asks for Taylor's formula.
    pub series: Option<SeriesRule>,
    /// The call raised to an exponent.
    pub power: Option<RuleWith<Ex>>,
    /// The call taken apart, asked only under the option `transcendental`.
    pub expand: Option<RuleWith<ExpandOptions>>,
    pub conjugate: Option<Rule>,
    pub real_part: Option<Rule>,
    pub imag_part: Option<Rule>,
    /// Asked for `Real`, `Positive`, `Negative`, `Nonnegative` and `Integer`.
    pub info: Option<fn(&[Ex], Info) -> bool>,
    /// Writes a call as plain text, in a form that needs no parentheses.
    pub print: Option<Print>,
    pub print_latex: Option<Print>,
}

impl Definition {
    /// A function of which nothing is known.
    pub const fn new(name: &'static str, arity: Arity, module: &'static str) -> Self {
        Self {
            name,
            arity,
            module,
            can_be_hidden: false,
            latex: None,
            return_type: None,
            evalf_params: true,
            is_special: false,
            is_polynomial: false,
            exponential: false,
            logarithmic: false,
            levels: None,
            symmetry: &[],
            remember: None,
            eval: None,
            lazy: None,
            eval_derivative: None,
            evalf: None,
            enclosure: None,
            f64: None,
            derivative: None,
            antiderivative: None,
            explicit_derivative: None,
            chain_rule: None,
            series: None,
            power: None,
            expand: None,
            conjugate: None,
            real_part: None,
            imag_part: None,
            info: None,
            print: None,
            print_latex: None,
        }
    }
}

/// A symbolic function as a value: `sin`, or one made with `declare_function!`.
///
/// # Examples
///
/// ```
/// use ginac::{Function, expr, sym};
///
/// sym!(x);
/// let cos = Function::find("cos", 1)?;
/// assert_eq!(cos.call([expr!(acos(x))]), expr!(x));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Function(&'static Definition);

impl Function {
    /// The definition must be a `static`: its address is the function's identity.
    #[doc(hidden)]
    pub const fn from_definition(definition: &'static Definition) -> Self {
        Self(definition)
    }

    pub(crate) fn definition(self) -> &'static Definition {
        self.0
    }

    /// Returns the name.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Returns the number of arguments that the function takes.
    pub fn arity(self) -> Arity {
        self.0.arity
    }

    /// Returns the name in LaTeX, if one was declared.
    pub fn latex_name(self) -> Option<&'static str> {
        self.0.latex
    }

    /// The hook that writes a call in `format`, if one was declared.
    pub(crate) fn printer(self, format: Format) -> Option<Print> {
        match format {
            Format::Plain => self.0.print,
            Format::Latex => self.0.print_latex,
        }
    }

    /// Applies the function. A call on numbers with a float among them is evaluated numerically.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] for a wrong number of arguments.
    /// - Whatever the function reports, such as [`Error::Pole`].
    pub fn try_call(self, arguments: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        self.apply(&Ex::from_arguments::<SmallVec<[Ex; 4]>>(arguments)?)
    }

    /// Applies the function.
    ///
    /// # Panics
    ///
    /// Where [`Function::try_call`] returns an error.
    #[track_caller]
    pub fn call(self, arguments: impl IntoIterator<Item = impl Into<Ex>>) -> Ex {
        as_notation(|| self.try_call(arguments))
    }

    pub(crate) fn apply(self, arguments: &[Ex]) -> Result<Ex> {
        self.check_arity(arguments.len())?;
        if self.0.symmetry.is_empty() {
            return self.recall(arguments);
        }
        let mut arranged = arguments.to_vec();
        match self.0.symmetry.iter().map(|step| step.arrange(&mut arranged)).product::<i64>() {
            0 => Ok(Ex::ZERO),
            1 => self.recall(&arranged),
            sign => self.recall(&arranged)?.try_mul(sign),
        }
    }

    /// Tells whether a call can have a value although one of its arguments has none.
    pub(crate) fn is_lazy(self) -> bool {
        self.0.lazy.is_some()
    }

    /// Applies the function to `count` arguments, and computes only those that it needs.
    pub(crate) fn apply_lazily(
        self,
        count: usize,
        argument: &mut dyn FnMut(usize) -> Result<Ex>,
    ) -> Result<Ex> {
        match self.0.lazy {
            Some(rule) => self.check_arity(count).and_then(|()| rule(count, argument)),
            None => self.apply(&(0..count).map(argument).gather::<Result<Vec<_>>>()?),
        }
    }

    #[inline]
    fn recall(self, arguments: &[Ex]) -> Result<Ex> {
        match self.0.remember {
            // A function remembers in order to recurse, and may do so to any depth.
            Some(cache) => cache().recall(arguments, || with_stack(|| self.evaluate(arguments))),
            None => self.evaluate(arguments),
        }
    }

    fn evaluate(self, arguments: &[Ex]) -> Result<Ex> {
        if let Some(evalf) = self.0.evalf
            && let Some(digits) = float_digits(arguments)
            && let Some(value) = evalf(arguments, digits)?
        {
            return Ok(value);
        }
        if let Some(eval) = self.0.eval
            && let Some(value) = eval(arguments)?
        {
            return Ok(value);
        }
        match self.0.lazy {
            Some(rule) => rule(arguments.len(), &mut |index| Ok(arguments[index].clone())),
            None => Ok(self.hold(arguments)),
        }
    }

    /// Makes the call without asking the function: for a rule that knows it to be in final form.
    pub(crate) fn hold(self, arguments: &[Ex]) -> Ex {
        Ex::compound(Head::Call(self), arguments)
    }

    /// Returns the abstract derivative `D[parameters](f)(arguments)`, differentiated once for each
    /// index in `parameters`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for a wrong number of arguments, or an index that none has.
    pub fn derivative(
        self,
        parameters: impl IntoIterator<Item = usize>,
        arguments: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Ex> {
        let arguments: SmallVec<[Ex; 4]> = Ex::from_arguments(arguments)?;
        self.apply_derivative(parameters.into_iter().gather(), &arguments)
    }

    pub(in crate::expr) fn apply_derivative(
        self,
        mut parameters: Box<[usize]>,
        arguments: &[Ex],
    ) -> Result<Ex> {
        if parameters.is_empty() {
            return self.apply(arguments);
        }
        self.check_arity(arguments.len())?;
        if let Some(index) = parameters.iter().find(|&&index| index >= arguments.len()) {
            return Err(Error::invalid_argument(format!("{self} has no parameter {index}")));
        }
        if let Some(rule) = self.0.eval_derivative
            && let Some(value) = rule(arguments)?
        {
            return Ok(value);
        }
        sort(&mut parameters);
        Ok(Ex::compound(Head::Derivative(self, parameters), arguments))
    }

    fn check_arity(self, count: usize) -> Result<()> {
        if self.arity().accepts(count) { Ok(()) } else { Err(wrong_count(&[self], count)) }
    }
}

/// The error for a call that fits none of the `overloads`, of which there is at least one.
pub(in crate::expr) fn wrong_count(overloads: &[Function], count: usize) -> Error {
    let counts: Vec<_> = overloads.iter().map(|function| function.arity().to_string()).gather();
    let noun = if counts == ["1"] { "argument" } else { "arguments" };
    let (name, counts) = (overloads[0], counts.join(" or "));
    Error::invalid_argument(format!("{name} takes {counts} {noun}, not {count}"))
}

/// The least precision among `arguments`, if all are numbers or lists of them and one is a float.
fn float_digits(arguments: &[Ex]) -> Option<u32> {
    let mut least = None;
    for entry in arguments.iter().flat_map(Ex::entries) {
        least = least.into_iter().chain(entry.as_number()?.digits()).min();
    }
    least
}

impl Ex {
    /// Returns the arguments, if this is a call of `function`.
    pub fn as_call(&self, function: Function) -> Option<&[Ex]> {
        match self.view() {
            View::Compound(Head::Call(own), arguments) if *own == function => Some(arguments),
            _ => None,
        }
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Function {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |f: &Self| (f.0.name, f.0.arity, f.0.module, std::ptr::from_ref(f.0));
        if self == other { Ordering::Equal } else { key(self).cmp(&key(other)) }
    }
}

impl PartialOrd for Function {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
