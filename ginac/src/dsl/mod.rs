//! The macros, and what their output calls at run time.

mod call;
mod component;
#[doc(hidden)]
mod formula;
#[doc(hidden)]
mod hook;
mod index_macros;
mod indexable;
mod macros;
mod magnitude;
#[doc(hidden)]
mod operand;
#[doc(hidden)]
mod parts;
#[doc(hidden)]
mod pattern;
#[doc(hidden)]
mod probe;
#[doc(hidden)]
mod site;
#[doc(hidden)]
mod storage;

pub use call::Call;
pub use component::Component;
pub use indexable::Indexable;

/// What most programs need: `use ginac::prelude::*;`.
///
/// The built-in functions are left out. Formulas know them anyway, and `log` would hide the crate
/// of that name. So is the trait [`Algebraic`](trait@crate::Algebraic), whose hooks would pass for
/// methods of a matrix; import it to implement it by hand.
pub mod prelude {
    /// The derive of [`Algebraic`](derive@crate::Algebraic), without the trait.
    pub use ginac_derive::Algebraic;

    pub use crate::{Ex, Matrix, Number, Symbol};
    pub use crate::{declare_function, expr, match_expr, matrix, rules, sym, try_expr};
    pub use crate::{idx, spinidx, varidx};
}

/// What the macros expand to. It is not part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::__link_in as link_in;
    pub use ginac_macros as macros;

    /// What `ginac-compile` needs.
    pub mod compile_time {
        pub use crate::codegen::compile_time::*;
    }

    /// Leads from other systems' names for functions to this one's.
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    pub mod other_names {
        ginac_macros::other_names!();
    }

    pub use super::call::{call_fixed, call_variadic};
    pub use super::formula::*;
    pub use super::hook::*;
    pub use super::indexable::indexed;
    pub use super::operand::*;
    pub use super::parts::*;
    pub use super::pattern::*;
    pub use super::probe::*;
    pub use super::site::*;
    pub use super::storage::*;
    pub use crate::algebra::matrix::IsMatrix;
    pub use crate::budget::{pause, shield};
    pub use crate::expr::{
        ArgumentSymmetry, CLASSES, CallCache, ClassRegistration, Definition, Entry, Exchange,
        FUNCTIONS, Index, or_panic,
    };
}
