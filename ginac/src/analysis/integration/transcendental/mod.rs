//! Integrands with exponentials, logarithms, trigonometric functions and other calls.

mod hyperexponential;
mod linear_system;
mod parallel;
mod parts;
mod polylogarithms;
mod ratios;
mod special_calls;
mod tower;
mod trigonometric;
mod waves;

pub use linear_system::Span;
pub(super) use parts::is_primitive;
pub use ratios::{by_exponentials, common_angle, is_trigonometric};
