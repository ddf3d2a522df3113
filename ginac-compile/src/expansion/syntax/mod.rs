//! Reading the input of `compile!`. Every part keeps its tokens, for errors to point at.

mod block;
mod cursor;
mod formula;
mod item;
mod number;
mod options;
mod shape;

pub use block::{Block, Declaration, Pattern, Statement};
pub use formula::{Formula, Kind, Link, Operator};
pub use item::{Item, items};
pub use shape::{LARGEST, Shape};

type Parsed<T> = Result<T, super::Mistake>;
