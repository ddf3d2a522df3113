//! Reading an expression: its kind, its operands, and what its form proves about its value.

mod brief;
pub(super) mod facts;
pub(super) mod info;
pub(super) mod kind;
pub(super) mod operands;
pub(super) mod return_type;
