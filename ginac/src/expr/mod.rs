//! Expressions: their representation, their canonical form, and the interfaces through which
//! functions and classes join in.
//!
//! Only this folder makes nodes, and only in canonical form. Everything else reads an expression
//! through [`View`] or [`Kind`], and builds one with [`SumBuilder`] and [`ProductBuilder`].

mod atoms;
mod extension;
pub(crate) mod indices;
mod inspection;
mod nodes;
mod product;
mod sum;
mod walks;

pub use atoms::constant::Constant;
pub use atoms::symbol::{Domain, Symbol};
pub use extension::archiving::{
    CLASSES, ClassRegistration, Node, NodeReader, NodeWriter, Property,
};
pub use extension::call_cache::CallCache;
pub use extension::class::Algebraic;
pub use extension::function::{Arity, Definition, Function};
pub use extension::linking::{Entry, LinkedIn};
pub use extension::options::ExpandOptions;
pub use extension::output::{Format, Output, Precedence};
pub use extension::registry::FUNCTIONS;
pub use extension::series::{SeriesContext, SeriesOptions};
pub use extension::symmetry::{ArgumentSymmetry, Exchange};
pub use indices::index::Index;
pub use inspection::info::Info;
pub use inspection::kind::{
    CallView, Kind, ObjectView, PowerView, ProductView, RelationView, SumView,
};
pub use inspection::operands::Operands;
pub use inspection::return_type::{Algebra, ReturnType};
pub use nodes::ex::Ex;
pub use nodes::operators::or_panic;
pub use nodes::relation::Relation;
pub use walks::traverse::{Flow, Postorder, Preorder, Visitor};

pub(crate) use atoms::symbol::with_greek_letters;
pub(crate) use extension::archiving::{Destination, Graph, Slot, SlotType, Source};
pub(crate) use extension::class::Object;
pub(crate) use extension::output::Sink;
pub(crate) use extension::series::{Center, Outer, SeriesEngine};
pub(crate) use extension::symmetry::permutation_sign;
pub(crate) use indices::index::{IndexFamily, IndexName};
pub(crate) use nodes::argument::checked;
pub(crate) use nodes::compound::Head;
pub(crate) use nodes::ex::View;
pub(crate) use nodes::operators::as_notation;
pub(crate) use product::{Exponentials, Factor, ProductBuilder};
pub(crate) use sum::{Atom, Laurent, PackedSum, SumBuilder};
pub(crate) use walks::dependence::Dependence;
pub(crate) use walks::memo::{Memo, Visited};
pub(crate) use walks::stack::with_stack;
pub(crate) use walks::task::Task;
