//! Symbolic algebra as a Rust DSL.
//!
//! Declare symbols with [`sym!`], and write formulas with [`expr!`], in which `^` is the power and
//! `1/2` is exact. The result is an [`Ex`], an immutable value whose methods are the algorithms.
//!
//! ```
//! use ginac::prelude::*;
//!
//! sym!(x, y);
//! let f = expr!(2*x^2 + sin(x*y));
//! assert_eq!(f.diff(x)?, expr!(4*x + y*cos(x*y)));
//! assert_eq!(f.subs(y, 0)?.to_string(), "2*x^2");
//! assert_eq!(expr!(x^2 - y^2).factor()?, expr!((x - y)*(x + y)));
//! assert_eq!(expr!(Pi).evalf_digits(10)?.to_string(), "3.141592654");
//! # Ok::<(), ginac::Error>(())
//! ```
//!
//! Algorithms return a [`Result`] and never panic. Notation (operators, `sin(x)`, `expr!`) panics at
//! a pole, as integer division does; [`try_expr!`] returns the [`Error`] instead.
//!
//! | To | See |
//! |---|---|
//! | take an expression apart | [`Ex::kind`], [`Ex::operands`], [`Ex::info`] |
//! | substitute and rewrite | [`Ex::subs`], [`rules!`], [`match_expr!`] |
//! | work with polynomials and fractions | [`Ex::expand`], [`Ex::collect`], [`Ex::factor`], [`Ex::normal`] |
//! | do calculus | [`Ex::diff`], [`Ex::series`], [`Integral`], [`functions`] |
//! | do linear algebra | [`Matrix`], [`lsolve`] |
//! | get numbers | [`Ex::evalf_digits`], [`Ex::to_f64`], [`Ex::compile`], [`codegen`] |
//! | use indices and Dirac matrices | [`tensor`], [`physics`] |
//! | read and write | [`Parser`], [`Ex::latex`], [`Printer`], [`Archive`] |
//! | add functions and classes | [`declare_function!`], [`Algebraic`](trait@Algebraic) |

// The macros name this crate by path, also where it uses them itself.
extern crate self as ginac;

mod algebra;
pub mod archive;
mod calculus;
pub mod codegen;
mod dsl;
mod error;
mod expr;
pub mod functions;
#[cfg(doctest)]
mod manual;
mod matrix;
mod number;
mod parse;
mod pattern;
pub mod physics;
mod poly;
mod print;
mod rational;
mod rewrite;
mod series;
mod sort;
mod special;
pub mod tensor;

pub use archive::Archive;
#[doc(hidden)]
pub use dsl::__private;
pub use dsl::{Call, Component, prelude};
pub use error::{ArchiveFault, Error, Limit, Result};
pub use expr::{
    Algebra, Algebraic, Arity, CallView, Constant, Domain, Ex, ExpandOptions, Flow, Format,
    Function, Info, Kind, ObjectView, Operands, Output, Postorder, PowerView, Precedence, Preorder,
    ProductView, Relation, RelationView, ReturnType, SeriesContext, SeriesOptions, SumView, Symbol,
    Visitor,
};
pub use functions::definite_integral::Integral;
#[doc = include_str!("dsl/derive.md")]
pub use ginac_derive::Algebraic;
pub use matrix::{DeterminantMethod, Elimination, Matrix, lsolve, lsolve_with};
pub use number::Number;
pub use parse::{Environment, Parser, Script, Statement};
pub use pattern::{Bindings, IntoRule, PatternOptions, Rule};
pub use print::Printer;
pub use series::Series;
