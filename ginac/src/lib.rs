//! Symbolic algebra as a Rust DSL: write formulas, differentiate, simplify and solve them, and turn
//! them into fast numerical code. It does all that the C++ library [GiNaC](https://www.ginac.de)
//! does, and has limits, sums and integrals in closed form too.
//!
//! # Formulas
//!
//! [`sym!`] declares symbols, and [`expr!`] takes a formula in mathematical notation: `^` is the
//! power, `1/2` is exact, and a name is the Rust variable. The result is an [`Ex`], whose methods
//! are the algorithms.
//!
//! ```
//! use ginac::prelude::*;
//!
//! sym!(x, y);
//! let f = expr!(2*x^2 + sin(x*y));
//! assert_eq!(f.diff(x)?, expr!(4*x + y*cos(x*y)));
//! assert_eq!(f.subs(y, 0)?.to_string(), "2*x^2");
//! assert_eq!(f, "2*x^2 + sin(x*y)".parse()?);
//!
//! let taylor: Ex = (0..3).map(|k| expr!(x^k/k!)).sum();
//! assert_eq!(taylor, expr!(exp(x)).series(x, 0, 3)?.to_poly());
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! An `Ex` is immutable: every algorithm returns a new one. It is cheap to clone, `Send + Sync`, and
//! can be a key. There is no context and no global setting, and every run gives the same result.
//!
//! # Simplifying
//!
//! An expression is simplified automatically only where that is cheap and true for all complex
//! values, and `==` compares the resulting forms. Call a method for any other form. Symbols are
//! complex unless declared real or positive, which allows more simplification.
//!
//! ```
//! # use ginac::prelude::*;
//! sym!(x, y, m: positive);
//! assert_eq!(expr!(2*(x + y) - x), expr!(x + 2*y));
//! assert_eq!(expr!(sqrt(m^2) + sqrt(x^2)).to_string(), "m + sqrt(x^2)");
//!
//! assert_eq!(expr!((x + y)^2).expand()?, expr!(x^2 + 2*x*y + y^2));
//! assert_eq!(expr!(x^2 - y^2).factor()?, expr!((x - y)*(x + y)));
//! assert_eq!(expr!((x^2 - y^2)/(x + y)).normal()?, expr!(x - y));
//! assert_eq!(expr!(2*sin(x)*cos(x)).trig_reduce()?, expr!(sin(2*x)));
//!
//! let pythagoras = rules![cos(?t)^2 => 1 - sin(?t)^2];
//! assert_eq!(expr!(sin(x*y)^2 + cos(x*y)^2).subs_all(&pythagoras)?, expr!(1));
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! # Equations and matrices
//!
//! ```
//! # use ginac::prelude::*;
//! sym!(x, y, a);
//! let equations = [expr!(a*x + y == 1), expr!(x == y)];
//! let solution = ginac::lsolve(equations, [x, y])?.expect("they agree");
//! assert_eq!(solution[x], expr!(1/(a + 1)));
//! assert_eq!(expr!(x + y).subs_all(&solution)?, expr!(2/(a + 1)));
//!
//! let rotation = matrix![[cos(a), -sin(a)], [sin(a), cos(a)]];
//! assert_eq!(rotation.determinant()?.trig_reduce()?, expr!(1));
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! # Numbers
//!
//! Integers and fractions are exact at any size. [`evalf_digits`](Ex::evalf_digits) gives as many
//! right digits as you ask, and [`compile`](Ex::compile) a function on `f64` for inner loops.
//!
//! ```
//! # use ginac::prelude::*;
//! sym!(x);
//! assert_eq!(expr!(2^70/6).to_string(), "590295810358705651712/3");
//! assert_eq!(expr!(zeta(3)).evalf_digits(20)?.to_string(), "1.2020569031595942854");
//!
//! let f = expr!(sqrt(x^2 + 16));
//! assert_eq!(f.subs(x, 3)?.to_f64()?, 5.0);
//! assert_eq!(f.compile([x])?.eval(&[3.0])?, 5.0);
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! # Functions and classes of your own
//!
//! [`declare_function!`] and [`#[derive(Algebraic)]`](derive@Algebraic) make functions and objects
//! that take part in every algorithm, as the built-in ones do.
//!
//! ```
//! # use ginac::prelude::*;
//! declare_function! {
//!     fn logistic(x) {
//!         eval: |x| x.is_zero().then(|| expr!(1/2)),
//!         derivative: |x| expr!(logistic(x)*(1 - logistic(x))),
//!     }
//! }
//!
//! #[derive(Clone, Debug, Algebraic)]
//! #[algebraic(print = "<{0}|{1}>", multilinear)]
//! struct Braket(Ex, Ex);
//!
//! sym!(x, y, z);
//! assert_eq!(expr!(logistic(x)).series(x, 0, 2)?.to_poly(), expr!(1/2 + x/4));
//! assert_eq!(expr!(#Braket(2*x + y, z)).expand()?.to_string(), "2*<x|z> + <y|z>");
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! # Errors
//!
//! - **Algorithms return a [`Result`]** and never panic, however deep or large the input. Work past
//!   a [`Limit`] is refused.
//! - **Operators, `sin(x)`, `expr!` and conversions return an [`Ex`]**. Where there is no value, as
//!   for `1/0`, they panic, as integer division does.
//!   [`try_expr!`] and the `try_` methods return the [`Error`] instead.
//!
//! A [`Budget`] bounds the time and the memory of algorithms, and lets another thread cancel them.
//!
//! ```
//! # use ginac::prelude::*;
//! use ginac::Error;
//!
//! sym!(x);
//! assert_eq!(expr!(1/x).subs(x, 0), Err(Error::DivisionByZero));
//! assert!(matches!(try_expr!(tan(Pi/2)), Err(Error::Pole { order: 1, .. })));
//! assert!(matches!("2x".parse::<Ex>(), Err(Error::Parse { column: 2, .. })));
//! ```
//!
//! # Pitfalls
//!
//! - `<` and `Ord` sort expressions, and do not compare their values; [`Ex::cmp_value`] does.
//! - `"w^2".parse()` has the complex `w`, not that of `sym!(w: real)`; use [`Ex::parse_with`].
//! - For a [`Matrix`] `m` and a symbol `x`, `&m * x` is a `Matrix`, but `x * &m` is an `Ex`.
//! - `rustfmt` spaces and breaks a formula at `^`. It leaves `expr!{..}` alone.
//! - Unoptimised, the library is about ten times slower. For quick debug builds, put `opt-level = 3`
//!   under `[profile.dev.package."*"]` in your `Cargo.toml`.
//!
//! # Where to go next
//!
//! | To | See |
//! |---|---|
//! | find an algorithm | the table of methods at [`Ex`] |
//! | look up a function | [`math`], [`functions`] |
//! | match and rewrite | [`rules!`], [`match_expr!`] |
//! | do linear algebra | [`Matrix`], [`lsolve`] |
//! | generate Rust, C or machine code | [`codegen`] |
//! | do the algebra at compile time | `compile!`, in the crate `ginac-compile` |
//! | use indices, Dirac matrices and colour | [`tensor`], [`physics`] |
//! | run untrusted formulas | [`Budget`], [`script::Session`] |
//! | read, print and store | [`Parser`], [`Ex::pretty`], [`Ex::latex`], [`Printer`], [`Archive`] |
//!
//! The repository has a manual under `docs/`, which starts at `tutorial.md` and has a table from
//! GiNaC's names to these, and whole programs under `examples/`.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `parallel` (default) | Threads for large jobs, with identical results |
//! | `solvers` (default) | `simplify`, `solve`, `limit`, `integrate`, `sum_over`, Gröbner bases, `RootOf` and eigenproblems |
//! | `serde` | `Serialize` and `Deserialize` for [`Ex`], [`Number`], [`Symbol`], [`Matrix`] and [`Series`] |
//! | `jit` | `Program::jit`: machine code at run time, through Cranelift |
//! | `nalgebra` | Conversions between [`Matrix`] and nalgebra's matrices, and compiled functions on those |
//! | `cli` | The shell `ginsh` and the archive viewer `viewgar` |

// The macros name this crate by path, also where it uses them itself.
extern crate self as ginac;

mod algebra;
mod analysis;
pub mod archive;
mod budget;
pub mod codegen;
mod compact;
mod dsl;
mod error;
mod expr;
mod forecast;
pub mod functions;
mod kernel;
pub mod math;
pub mod physics;
mod sort;
pub mod tensor;
mod text;
mod threads;

/// What a shell is built on: a [`Script`](script::Script) cuts text into statements, and runs them
/// against the variables and commands of an [`Environment`](script::Environment). A
/// [`Session`](script::Session) is a ready one, with all the commands of `ginsh`.
pub mod script {
    pub use crate::text::commands::{Command, Session};
    pub use crate::text::parse::{Environment, Script, Statement};
}

pub use algebra::matrix::{
    DeterminantMethod, Elimination, Matrix, Solution, lsolve, lsolve_lu, lsolve_with,
};
pub use algebra::pattern::{Bindings, IntoRule, PatternOptions, Rule, Substitutions};
#[cfg(feature = "solvers")]
pub use algebra::{
    matrix::Eigenspace,
    solve::{Solutions, groebner_basis, solve},
};
pub use analysis::extended::Extended;
#[cfg(feature = "solvers")]
pub use analysis::limit::Side;
pub use analysis::series::{AsymptoticSeries, Series};
#[doc(inline)]
pub use archive::Archive;
pub use budget::{Budget, CancelToken};
#[doc(hidden)]
pub use dsl::__private;
pub use dsl::{Call, Component, prelude};
pub use error::{ArchiveFault, Error, Limit, NoLimit, Result};
pub use expr::{
    Algebra, Algebraic, Arity, CallView, Constant, Domain, Ex, ExpandOptions, Flow, Format,
    Function, Info, Kind, ObjectView, Operands, Output, Postorder, PowerView, Precedence, Preorder,
    ProductView, Relation, RelationView, ReturnType, SeriesContext, SeriesOptions, SumView, Symbol,
    Visitor,
};
pub use functions::definite_integral::Integral;
#[doc = include_str!("dsl/derive.md")]
pub use ginac_derive::Algebraic;
pub use kernel::ball::Ball;
pub use kernel::number::Number;
#[cfg(feature = "solvers")]
pub use kernel::poly::groebner::MonomialOrder;
#[cfg(feature = "nalgebra")]
#[doc(no_inline)]
pub use nalgebra;
#[doc(no_inline)]
pub use num_bigint::BigInt;
#[doc(no_inline)]
pub use num_complex::Complex64;
#[doc(no_inline)]
pub use num_rational::BigRational;
pub use text::parse::Parser;
pub use text::print::{Pretty, Printer};
