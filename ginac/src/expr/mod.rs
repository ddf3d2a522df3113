//! Expressions: their representation, their canonical form, and the interfaces through which
//! functions and classes join in.
//!
//! Only this folder makes nodes, and only in canonical form. Everything else reads an expression
//! through [`View`] or [`Kind`], and builds one with [`SumBuilder`] and [`ProductBuilder`].

mod archiving;
mod class;
mod compound;
mod constant;
mod convert;
mod dependence;
mod ex;
mod exponential;
mod facts;
mod function;
mod heap;
mod index;
mod info;
mod kind;
mod list;
mod memo;
mod memory;
mod meta;
mod operands;
mod operators;
mod options;
mod order;
mod output;
mod product;
mod registry;
mod relation;
mod return_type;
mod series;
mod sum;
mod symbol;
mod symmetry;
mod traverse;

pub use archiving::{ClassRegistration, Node, NodeReader, NodeWriter, Property};
pub use class::Algebraic;
pub use constant::Constant;
pub use ex::Ex;
pub use function::{Arity, Definition, Function};
pub use index::Index;
pub use info::Info;
pub use kind::{CallView, Kind, ObjectView, PowerView, ProductView, RelationView, SumView};
pub use memory::Memory;
pub use operands::Operands;
pub use operators::or_panic;
pub use options::ExpandOptions;
pub use output::{Format, Output, Precedence};
pub use registry::Registration;
pub use relation::Relation;
pub use return_type::{Algebra, ReturnType};
pub use series::{SeriesContext, SeriesOptions};
pub use symbol::{Domain, Symbol};
pub use symmetry::{ArgumentSymmetry, Exchange};
pub use traverse::{Flow, Postorder, Preorder, Visitor};

pub(crate) use archiving::{Destination, Graph, Slot, SlotType, Source};
pub(crate) use class::Object;
pub(crate) use compound::Head;
pub(crate) use dependence::Dependence;
pub(crate) use ex::{View, with_stack};
pub(crate) use exponential::Exponentials;
pub(crate) use index::{IndexFamily, IndexName};
pub(crate) use memo::{Memo, Task, Visited};
pub(crate) use output::Sink;
pub(crate) use product::{Factor, ProductBuilder};
pub(crate) use series::{Center, Outer, SeriesEngine};
pub(crate) use sum::{Atom, Laurent, PackedSum, SumBuilder};
pub(crate) use symbol::with_greek_letters;
pub(crate) use symmetry::permutation_sign;
