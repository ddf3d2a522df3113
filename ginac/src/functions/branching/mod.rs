//! Functions that choose between formulas, and the conditions by which they choose.

mod conditions;
mod derivative;
mod extrema;
mod piecewise_function;
mod rounding;
mod series;
mod signum;

pub(crate) use conditions::is_connective;
pub use conditions::{and, not, or};
pub use extrema::{max, min};
pub use piecewise_function::piecewise;
pub use rounding::{ceil, floor};
pub(super) use series::near_point;
pub use signum::sign;
