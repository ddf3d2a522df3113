//! How the fields of a derived class are archived. Each value is exactly one property.

use std::any::type_name;
use std::fmt::Display;
use std::str::FromStr;

use super::Component;
use crate::expr::{Algebraic, Ex, NodeReader, NodeWriter};
use crate::{Error, Result};

/// The property that names the variant of an enum.
const VARIANT: &str = "variant";
/// Collections are stored as GiNaC's lists are: a node of this class, with entries of this name.
const LIST: &str = "lst";
pub(super) const ENTRY: &str = "seq";

/// A derived class that is read field by field.
pub trait Fields: Sized {
    fn load_fields(node: &mut NodeReader<'_>) -> Result<Self>;
}

pub fn store_variant(node: &mut NodeWriter<'_>, name: &str) {
    node.string(VARIANT, name);
}

pub fn load_variant<'a>(node: &mut NodeReader<'a>) -> Result<&'a str> {
    node.string(VARIANT)
}

pub fn unknown_variant(node: &NodeReader<'_>, name: &str) -> Error {
    node.malformed(format_args!("has the unknown variant `{name:.40}`"))
}

/// Stores an object as an expression, for a class that archives itself by its own hooks.
pub fn store_object(object: &impl Algebraic, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
    node.expression(name, &Ex::from_object_as_is(object.clone()))
}

pub fn load_object<T: Algebraic>(name: &str, node: &mut NodeReader<'_>) -> Result<T> {
    load_converted(name, node, |ex| ex.downcast_ref().cloned())
}

pub(super) fn cannot_store<T: ?Sized>(name: &str, node: &NodeWriter<'_>) -> Error {
    node.refusal(format_args!(
        "`{name}` is of type `{}`; derive `Algebraic` or implement `Component` for that type, or \
         give the class the hooks `archive` and `unarchive`",
        type_name::<T>()
    ))
}

/// The error for a property that gives no value of type `T`.
pub(super) fn cannot_load<T>(name: &str, node: &NodeReader<'_>) -> Error {
    node.malformed(format_args!("gives no `{}` for `{name}`", type_name::<T>()))
}

pub(super) fn load_converted<T>(
    name: &str,
    node: &mut NodeReader<'_>,
    convert: impl FnOnce(Ex) -> Option<T>,
) -> Result<T> {
    convert(node.expression(name)?).ok_or_else(|| cannot_load::<T>(name, node))
}

pub(super) fn store_text(value: impl Display, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
    node.string(name, &value.to_string());
    Ok(())
}

pub(super) fn load_text<T: FromStr>(name: &str, node: &mut NodeReader<'_>) -> Result<T> {
    node.string(name)?.parse().map_err(|_| cannot_load::<T>(name, node))
}

/// Stores a collection, to which `fill` adds each [`ENTRY`].
pub(super) fn store_list(
    name: &str,
    node: &mut NodeWriter<'_>,
    fill: impl FnOnce(&mut NodeWriter<'_>) -> Result<()>,
) -> Result<()> {
    node.nested(name, LIST, fill)
}

/// Loads the entries of a collection, and lets `convert` judge their number.
pub(super) fn load_list<T: Component, C>(
    name: &str,
    node: &mut NodeReader<'_>,
    convert: impl FnOnce(Vec<T>) -> Option<C>,
) -> Result<C> {
    let entries = node.nested(name, |list| {
        let mut entries = Vec::new();
        while list.has(ENTRY) {
            entries.push(T::load(ENTRY, list)?);
        }
        Ok(entries)
    })?;
    convert(entries).ok_or_else(|| cannot_load::<C>(name, node))
}
