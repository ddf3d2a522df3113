//! Finding a function by name, among all that are linked into the program or made as it runs.
//!
//! The names of `ginac::functions` are reserved. Every other built-in function came when programs
//! may already have taken its name, so a function that the program declares or makes hides it.

use std::sync::{LazyLock, PoisonError, RwLock};

use super::function::{Arity, Definition, Function, wrong_count};
use crate::compact::{Gather, Map};
use crate::expr::LinkedIn;
use crate::sort::sort;
use crate::{Error, Result};

/// The declared functions of the whole program. It is not part of the public interface.
pub static FUNCTIONS: LinkedIn<Function> = LinkedIn::new();

/// The overloads of each name, in canonical order.
static DECLARED: LazyLock<Map<&'static str, Vec<Function>>> = LazyLock::new(|| {
    let mut by_name = Map::<_, Vec<_>>::default();
    for function in FUNCTIONS.iter() {
        by_name.entry(function.name()).or_default().push(*function);
    }
    by_name.values_mut().for_each(|overloads| sort(overloads));
    by_name
});

/// The overloads of each name that [`Function::named`] has made, in canonical order.
static MADE: LazyLock<RwLock<Map<&'static str, Vec<Function>>>> = LazyLock::new(RwLock::default);

/// The declarations of this name: the built-in ones that can be hidden, or else all others.
fn declarations(name: &str, can_be_hidden: bool) -> impl Iterator<Item = Function> {
    let overloads = DECLARED.get(name).into_iter().flatten().copied();
    overloads.filter(move |function| function.definition().can_be_hidden == can_be_hidden)
}

/// The declared function of this name that takes `count` arguments and that nothing can hide.
fn find_declared(name: &str, count: usize) -> Result<Option<Function>> {
    let overloads = declarations(name, false);
    let mut fitting = overloads.filter(|function| function.arity().accepts(count));
    match (fitting.next(), fitting.next()) {
        (Some(first), Some(second)) if first.arity() == second.arity() => {
            let (here, there) = (first.definition().module, second.definition().module);
            let message = format!("{name} is declared twice, in {here} and in {there}");
            Err(Error::invalid_argument(message))
        }
        (first, _) => Ok(first),
    }
}

fn first_fitting(name: &str, count: usize, overloads: Vec<Function>) -> Result<Function> {
    match overloads.iter().find(|function| function.arity().accepts(count)) {
        Some(function) => Ok(*function),
        None if overloads.is_empty() => {
            Err(Error::invalid_argument(format!("unknown function {name}")))
        }
        None => Err(wrong_count(&overloads, count)),
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

impl Function {
    /// Returns the function of this name that takes `count` arguments: one of
    /// [`functions`](crate::functions) or that the program declares, else one that
    /// [`Function::named`] has made, else one of [`math`](crate::math).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there is no such function, or if two declarations fit equally.
    pub fn find(name: &str, count: usize) -> Result<Self> {
        Self::find_among(name, count, true)
    }

    /// As [`Function::find`], but never a built-in function that can be hidden.
    pub(in crate::expr) fn find_own(name: &str, count: usize) -> Result<Self> {
        Self::find_among(name, count, false).map_err(|error| match Self::find_hidden(name, count) {
            Ok(_) => Error::invalid_argument(format!(
                "{error}: the {name} meant is not the built-in one, so declare it"
            )),
            Err(_) => error,
        })
    }

    /// The built-in function of this name that can be hidden, whether it is or not.
    pub(in crate::expr) fn find_hidden(name: &str, count: usize) -> Result<Self> {
        first_fitting(name, count, declarations(name, true).gather())
    }

    fn find_among(name: &str, count: usize, with_hidden: bool) -> Result<Self> {
        if let Some(declared) = find_declared(name, count)? {
            return Ok(declared);
        }
        let made = MADE.read().unwrap_or_else(PoisonError::into_inner);
        let own = declarations(name, false).chain(made.get(name).into_iter().flatten().copied());
        let hidden = declarations(name, true).filter(|_| with_hidden);
        first_fitting(name, count, own.chain(hidden).gather())
    }

    /// Returns the function of this name that takes `count` arguments, and makes one without rules
    /// if there is none. It is the same one everywhere, and lives as long as the process.
    ///
    /// A function that only [`math`](crate::math) has does not count: `named("erf", 1)` makes an
    /// `erf` without rules, which from then on is the one that the parser finds.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if `name` is no identifier, or if two declarations fit equally.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Function, expr, sym};
    ///
    /// sym!(x);
    /// let f = Function::named(&format!("f{}", 7), 1)?;
    /// assert_eq!(f.call([2 * x]).diff(x)?.to_string(), "2*D[0](f7)(2*x)");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn named(name: &str, count: usize) -> Result<Self> {
        if let Some(declared) = find_declared(name, count)? {
            return Ok(declared);
        }
        if !is_identifier(name) {
            return Err(Error::invalid_argument(format!("`{name:.40}` cannot name a function")));
        }
        let mut made = MADE.write().unwrap_or_else(PoisonError::into_inner);
        let name =
            made.get_key_value(name).map_or_else(|| &*name.to_owned().leak(), |(key, _)| key);
        let (overloads, arity) = (made.entry(name).or_default(), Arity::Exactly(count));
        let index = overloads.partition_point(|function| function.arity() < arity);
        if overloads.get(index).is_none_or(|function| function.arity() != arity) {
            let definition = Box::leak(Box::new(Definition::new(name, arity, "")));
            overloads.insert(index, Self::from_definition(definition));
        }
        Ok(overloads[index])
    }

    /// Tells whether [`Function::named`] has made a function of this name.
    pub(crate) fn was_made(name: &str) -> bool {
        MADE.read().unwrap_or_else(PoisonError::into_inner).contains_key(name)
    }

    /// Returns every declared function, sorted by name.
    pub fn declared() -> impl Iterator<Item = Self> {
        let mut all: Vec<_> = DECLARED.values().flatten().copied().gather();
        sort(&mut all);
        all.into_iter()
    }
}
