//! Symbolic algebra as a Rust DSL.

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
