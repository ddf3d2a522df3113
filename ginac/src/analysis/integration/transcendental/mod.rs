//! Integrands with exponentials, logarithms, trigonometric functions and other calls.

mod hyperexponential;
mod linear_system;
mod parallel;
mod parts;
mod polylogarithms;
mod ratios;
mod tower;
mod trigonometric;
mod waves;

pub(super) use parts::is_primitive;
pub(super) use ratios::{Family, by_exponentials, common_angle, is_trigonometric, ratio_of};
