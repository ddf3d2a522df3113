//! The Lie algebra su(3) of colour.

mod archive;
mod constants;
mod contraction;
mod element;
mod flow;
mod notation;
mod trace;

pub use notation::{Color, ColorTensor};
