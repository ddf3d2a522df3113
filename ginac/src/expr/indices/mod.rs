//! Indices, and the dummy indices that a product binds.
//!
//! Two sums over dummy indices must never share a name in one product, and the factors of one sum
//! must never be separated. An algorithm gets both by the tools that it uses anyway:
//!
//! | The algorithm | It uses | Which |
//! |---|---|---|
//! | replaces the parts of a product | `Ex::map_children` | renames the dummies of the new parts |
//! | multiplies parts that were separate | [`Ex::product_apart`](crate::Ex::product_apart), a power | does the same |
//! | takes factors for variables | the variables of `algebra/rational` | takes a whole contraction for one |

pub(super) mod index;
mod names;
mod renaming;
mod scopes;

pub(crate) use names::{note_symbols, numbered, stem};
pub(crate) use renaming::map_indices;
pub(crate) use scopes::{IndexScopes, for_each_index};
