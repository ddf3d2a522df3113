//! The Lie algebra su(N) of colour.

mod archive;
mod basis;
mod constants;
mod contraction;
mod element;
mod flow;
mod group;
mod notation;
mod trace;
mod vertex;
mod writing;

pub use notation::{Color, ColorTensor};
