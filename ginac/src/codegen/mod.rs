//! From formulas to fast floating-point code.
//!
//! A [`Program`] is a list of formulas, optimised together. It can be evaluated at once, for real
//! or for complex numbers, turned into machine code (feature `jit`), or written as Rust or C.
//! [`Program::with_jacobian`] and its relatives add the derivatives.
//!
//! Complex evaluation has the branch cuts of the [symbolic functions](crate::functions), whatever
//! the sign of a zero. Real evaluation gives NaN wherever a part of a formula is not real.
//!
//! # Examples
//!
//! ```
//! use ginac::codegen::{Language, Program};
//! use ginac::{expr, sym};
//!
//! sym!(x, y);
//! let f = expr!(exp(-(x^2 + y^2)));
//! let gradient = Program::with_gradient(f, [x, y], [])?;
//!
//! let mut out = [0.0; 3];
//! gradient.compile()?.eval_into(&[1.0, 0.0], &mut out)?;
//! assert!((out[1] + 2.0 / 1_f64.exp()).abs() < 1e-15);
//! assert_eq!(gradient.source(Language::C, "gradient")?.matches("exp(").count(), 1);
//! # Ok::<(), ginac::Error>(())
//! ```

pub(crate) mod compile_time;
mod derivatives;
mod evaluate;
mod graph;
#[cfg(feature = "jit")]
mod jit;
#[cfg(feature = "nalgebra")]
mod nalgebra;
mod optimise;
mod program;
mod source;

use compile_time::Jacobian;
pub use evaluate::Compiled;
#[cfg(feature = "jit")]
pub use jit::{CubaFn, CubaIntegrandFn, Entry, Native, OneArgumentFn, TwoArgumentFn};
pub use program::Program;
pub use source::{Dialect, Language, Signature};
