//! The public macros. Each hands `$crate` to its procedural half, which could not learn it.

/// Declares symbols as local variables of the same names.
///
/// It is a statement, like `let`: after `sym!(x, y);` the variables `x` and `y` exist.
///
/// | Entry | Symbol |
/// |---|---|
/// | `x` or `x: complex` | a complex symbol |
/// | `r: real`, `m: positive` | a real or a positive one, which allows more simplification: `sqrt(m^2)` is `m` |
/// | `a = r"\alpha_0"`, `a: real = r"\alpha_0"` | one with a name of its own in LaTeX |
/// | `(t, r): real` | several of one domain |
/// | `q[3]`, `q[3]: real = r"\theta"` | an array of the symbols `q0`, `q1` and `q2` |
/// | `q[n]` | the same as a `Vec`, for a length that is not a literal |
///
/// Any identifier will do, such as `A`, `μ` or `r#in`, but for the constants `Pi`, `Euler`,
/// `Catalan` and `I`. Equal entries give the same [`Symbol`](crate::Symbol) everywhere. A single
/// symbol is looked up only once, so `sym!` may stand in a loop or a hook.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// sym!(x, m: positive, a = r"\alpha_0");
/// assert_eq!(x, Symbol::named("x"));
/// assert_eq!(expr!((m^2)^(1/2)), expr!(m));
/// assert_eq!(a.latex_name(), Some(r"\alpha_0"));
///
/// sym!((q[2], t): real);
/// assert_eq!(expr!(q[0] + q[1]*t).to_string(), "q1*t + q0");
/// ```
#[macro_export]
macro_rules! sym {
    ($($symbols:tt)*) => {
        // In `let x = sym!(x)`, rustc takes the first line for the value and quotes the second.
        $crate::__private::placeholder_symbol();
        "sym! declares variables and has no value: write `sym!(x);` without `let`";
        $crate::__private::macros::sym! { $crate $($symbols)* }
    };
}

/// Makes an [`Ex`](crate::Ex) from a formula in mathematical notation.
///
/// The operators, from the highest precedence to the lowest:
///
/// | Operator | Meaning |
/// |---|---|
/// | `n!` | factorial |
/// | `a^b` | power, from the right: `2^3^2` is 512, and `x^-1` needs no parentheses |
/// | `-a`, `+a` | sign: `-2^2` is -4 |
/// | `a*b`, `a/b` | product and exact quotient: `1/2` is a fraction |
/// | `a + b`, `a - b` | sum and difference |
/// | `<`, `<=`, `>`, `>=`, then `==`, `!=` | relations, which are expressions too |
/// | `!a`, then `a && b`, then `a \|\| b` | conditions, for [`piecewise`](crate::math::piecewise()) |
///
/// | Operand | Meaning |
/// |---|---|
/// | `7`, `1_000`, `0xff` | an integer of any length |
/// | `1.5`, `.5`, `2e-3` | a float of 17 digits, or of as many as are written |
/// | `Pi`, `Euler`, `Catalan`, `I` | the constants |
/// | `x`, `self.left`, `v.len()`, `terms[n - 2]` | a Rust value, borrowed and never moved |
/// | `#(f.diff(x)?)` | any Rust expression; `?` leaves the enclosing function |
/// | `sin(x)`, `u(x, t)` | one of [`functions`](crate::functions), or one in scope from [`math`](crate::math) or [`declare_function!`](crate::declare_function) |
/// | `#dot(2*a, b)` | a Rust function, called with an `Ex` for each formula; `?` may follow |
/// | `{a, b}`, `[[a, b], [c, d]]` | a list and a matrix |
/// | `A[mu, -nu]`, `(p + q)[i]` | an [indexed object](crate::tensor) |
/// | `$0` | a wildcard |
///
/// A Rust value is an `Ex`, a symbol, a constant, a number of any integer type, an `f64`, a
/// `BigInt`, a `BigRational`, a [`Number`](crate::Number), an [`Algebraic`](trait@crate::Algebraic)
/// object, a slice, array or `Vec` of these (as a list), or a pointer to one.
///
/// `rustfmt` takes `^` for exclusive or, and spaces and breaks a formula accordingly. It leaves
/// `expr!{..}` alone, which means the same as `expr!(..)`. So does `expr!(< .. >)`.
///
/// # Panics
///
/// If the formula has no value, as `1/0` and `tan(Pi/2)` have none. [`try_expr!`](crate::try_expr)
/// returns that error instead.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// sym!(x, y);
/// let f = expr!(2*x^2 + sin(y));
/// assert_eq!(f.to_string(), "2*x^2 + sin(y)");
///
/// let n = 3;
/// assert_eq!(expr!(#(f.diff(x)?)^n / n!), expr!(32/3 * x^3));
/// # Ok::<(), ginac::Error>(())
/// ```
#[macro_export]
macro_rules! expr {
    ($($formula:tt)*) => {
        $crate::__private::or_panic($crate::__private::macros::notation!($crate $($formula)*))
    };
}

/// Makes a [`Result<Ex>`](crate::Result) from a formula, which is written as for
/// [`expr!`](crate::expr!).
///
/// No panic is caught on the way, so this also works under `panic = "abort"`.
///
/// # Errors
///
/// The first error in evaluating the formula: a division by zero, a pole, a size
/// [`Limit`](crate::Limit), an `f64` that is not finite, an exhausted [`Budget`](crate::Budget), or
/// an error from a function's hook.
///
/// # Examples
///
/// ```
/// use ginac::{Error, expr, sym, try_expr};
///
/// sym!(x);
/// assert_eq!(try_expr!(x/x), Ok(expr!(1)));
/// assert_eq!(try_expr!(1/(x - x)), Err(Error::DivisionByZero));
/// ```
#[macro_export]
macro_rules! try_expr {
    ($($formula:tt)*) => {
        $crate::__private::macros::try_expr!($crate $($formula)*)
    };
}

/// Makes a [`Matrix`](crate::Matrix) from rows of formulas, which are written as for [`expr!`](crate::expr!).
///
/// Rows of different lengths are a compile error.
///
/// # Panics
///
/// If an entry has no value, as `expr!` does.
#[macro_export]
macro_rules! matrix {
    ($($rows:tt)*) => {
        $crate::__private::or_panic($crate::__private::macros::try_matrix!($crate $($rows)*))
    };
}

/// Makes a [`Matrix`](crate::Matrix) of one column from formulas, which are written as for
/// [`expr!`](crate::expr!).
///
/// # Panics
///
/// If an entry has no value, as `expr!` does.
///
/// # Examples
///
/// ```
/// use ginac::math::*;
///
/// sym!(t: real);
/// let position = vector![cos(t), sin(t), t/2];
/// assert_eq!(position.diff(t)?[2], expr!(1/2));
/// # Ok::<(), ginac::Error>(())
/// ```
#[macro_export]
macro_rules! vector {
    ($($entries:tt)*) => {
        $crate::Matrix::column($crate::expr!({ $($entries)* }).operands())
    };
}

/// Declares symbolic functions.
///
/// A declared function works in formulas and in every algorithm, and the parser knows its name in
/// every crate of the program. The macro also makes a Rust function that takes `impl Into<Ex>`, with
/// the attributes and the visibility given, and a type of the same name that implements
/// [`Call`](crate::Call). The names in [`functions`](crate::functions), such as `sin`, are reserved.
/// A name that only [`math`](crate::math) has, such as `erf`, may be declared again.
///
/// | Declaration | Meaning |
/// |---|---|
/// | `fn u(x, t);` | a function of which nothing is known |
/// | `fn f(x) { options }` | one with rules |
/// | `fn f(x) {..} fn f(n, x) {..}` | overloads; the Rust function is the first of them |
/// | `fn f(first, rest..) {..}` | one argument or more; hooks get `rest` as a `&[Ex]` |
///
/// # Hooks
///
/// A hook is a callback that gives one rule of the function, written as a closure or a function's
/// path. It takes each argument of the call as an `&Ex`, then the parameters below.
/// It returns an `Ex` or a number, an `Option` of one, or a [`Result`](crate::Result) of either.
/// `None` leaves the call as it is.
///
/// | Hook | Gives |
/// |---|---|
/// | `eval: \|x\|` | a simpler form, applied whenever a call is built: `0` for `sin(Pi)` |
/// | `evalf: \|x, digits\|` | the value to `digits` digits, when the arguments are numbers |
/// | `enclosure: \|x\|` | an interval ([`Ball`](crate::Ball)) that contains all values on the intervals given |
/// | `f64: \|x\|` | an `f64` for arguments of `f64`, in [compiled code](crate::codegen); NaN if the value is not real |
/// | `derivative: \|x\|` | the derivative of a function of one parameter |
/// | `derivative(a): \|a, b\|` | a partial derivative; that by `rest..` also takes an index into it |
/// | `antiderivative: \|x\|`, `antiderivative(a): \|a, b\|` | an antiderivative by that parameter, for `integrate` |
/// | `explicit_derivative: \|x, symbol\|` | the total derivative, in place of the chain rule |
/// | `series: \|x, at\|` | the series, or a formula to expand instead; see [`SeriesContext`](crate::SeriesContext) |
/// | `power: \|x, exponent\|` | the call raised to an exponent, which is an `&Ex` |
/// | `expand: \|x, options\|` | an expanded form for the option `transcendental`: `exp(a)*exp(b)` for `exp(a + b)` |
/// | `conjugate`, `real_part`, `imag_part`: `\|x\|` | the conjugate, real part and imaginary part of the call |
/// | `info: \|x, flag\|` | a `bool`: whether the call is known to have the [`Info`](crate::Info) |
/// | `print`, `print_latex`: `\|x, out\|` | a `fmt::Result`, having written to the [`Output`](crate::Output) |
///
/// # Settings
///
/// | Setting | Meaning |
/// |---|---|
/// | `latex: r"\csc"` | the name in LaTeX |
/// | `symmetry: symmetric` | or `antisymmetric`, `cyclic`: the arguments are put in canonical order |
/// | `symmetry: symmetric(a, b)` | the same for some parameters, or for groups: `cyclic(none(a, b), none(c, d))` |
/// | `remember`, `remember: 100` | keeps the results of at most 4096, or that many, recent calls |
/// | `evalf_params: false` | `evalf` gets the arguments as they are |
/// | `return_type: ReturnType::Commutative` | how a call commutes; by default as its arguments do |
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// declare_function! {
///     /// The logistic function.
///     pub fn logistic(x) {
///         eval: |x| x.is_zero().then(|| expr!(1/2)),
///         evalf: |x, digits| try_expr!(1/(1 + exp(-x)))?.evalf_digits(digits),
///         derivative: |x| expr!(logistic(x) * (1 - logistic(x))),
///         latex: r"\sigma",
///     }
/// }
///
/// # fn main() -> ginac::Result<()> {
/// sym!(x);
/// assert_eq!(expr!(logistic(2*x)).diff(x)?.subs(x, 0)?, expr!(1/2));
/// assert_eq!(logistic(1).evalf_digits(5)?.to_string(), "0.73106");
/// # Ok(())
/// # }
/// ```
#[macro_export]
macro_rules! declare_function {
    ($($declarations:tt)*) => {
        $crate::__private::macros::declare_function! { $crate $($declarations)* }
    };
}

/// Makes an array of [`Rule`](crate::Rule)s for [`subs_all`](crate::Ex::subs_all), each written
/// `pattern => replacement` or `pattern if condition => replacement`.
///
/// Both sides are formulas as in [`expr!`](crate::expr!), in which `?name` is a wildcard and `_` one
/// without a name. A `?name` that the pattern lacks is a compile error. The condition is Rust; there
/// and in Rust code within the replacement, `name` is the [`Ex`](crate::Ex) that was matched. Such
/// code runs at each match, in a `move` closure.
///
/// # Panics
///
/// If a side has no value, as `expr!` does.
///
/// # Examples
///
/// ```
/// use ginac::{Info, expr, rules, sym};
///
/// sym!(x, y);
/// let rules = rules![
///     cos(?t)^2 => 1 - sin(?t)^2,
///     log(?b^?n) if n.info(Info::Integer) => ?n*log(?b),
///     exp(?u) => #(u.diff(x)?),
/// ];
/// let f = expr!(cos(y)^2 + log(y^3) + exp(x^2));
/// assert_eq!(f.subs_all(&rules)?, expr!(1 - sin(y)^2 + 3*log(y) + 2*x));
/// # Ok::<(), ginac::Error>(())
/// ```
#[macro_export]
macro_rules! rules {
    ($($rules:tt)*) => {
        $crate::__private::macros::rules!($crate $($rules)*)
    };
}

/// Matches an expression against patterns, as `match` does with a Rust value.
///
/// The patterns and conditions are those of [`rules!`](crate::rules). The result of an arm is Rust,
/// in which each named wildcard is a variable of type [`Ex`](crate::Ex). The last arm must be `_`.
///
/// A pattern without Rust values is built once, so the macro is cheap in an `eval` hook. The `eval`
/// hook of `f` may use patterns that contain `f` itself.
///
/// # Panics
///
/// If a pattern has no value, as `expr!` does.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// fn antiderivative(f: &Ex, x: Symbol) -> Option<Ex> {
///     match_expr!(f, {
///         1/x => Some(expr!(log(x))),
///         x^?n if !n.has(x) => Some(expr!(x^(n + 1)/(n + 1))),
///         ?c*?g if !c.has(x) && !c.is_one() => Some(c * antiderivative(&g, x)?),
///         _ => None,
///     })
/// }
///
/// sym!(x, a);
/// assert_eq!(antiderivative(&expr!(3*a*x^2), x), Some(expr!(a*x^3)));
/// ```
#[macro_export]
macro_rules! match_expr {
    ($($arms:tt)*) => {
        $crate::__private::macros::match_expr!($crate $($arms)*)
    };
}
