//! The form in which the methods want an integrand, and the one in which a reader wants an answer.

mod branches;
mod logarithms;
mod notation;
mod tidying;

pub(super) use branches::on_real_branches;
pub use notation::{closed, opened};
pub use tidying::{compact, is_modest, tidy};
