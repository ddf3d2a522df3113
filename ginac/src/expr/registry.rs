//! Finding a function by name, among all that are linked into the program.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::function::{Function, wrong_count};
use crate::{Error, Result};

/// What `declare_function!` submits at link time. It is not part of the public interface.
#[doc(hidden)]
pub struct Registration(pub Function);

inventory::collect!(Registration);

/// The overloads of each name, in canonical order.
static DECLARED: LazyLock<FxHashMap<&'static str, Vec<Function>>> = LazyLock::new(|| {
    let mut by_name = FxHashMap::<_, Vec<_>>::default();
    for Registration(function) in inventory::iter::<Registration> {
        by_name.entry(function.name()).or_default().push(*function);
    }
    by_name.values_mut().for_each(|overloads| overloads.sort_unstable());
    by_name
});

impl Function {
    /// Returns the declared function of this name that takes `count` arguments.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there is no such function, or if two declarations fit equally.
    pub fn find(name: &str, count: usize) -> Result<Self> {
        let Some(overloads) = DECLARED.get(name) else {
            return Err(Error::invalid_argument(format!("unknown function {name}")));
        };
        let mut fitting = overloads.iter().filter(|function| function.arity().accepts(count));
        match (fitting.next(), fitting.next()) {
            (None, _) => Err(wrong_count(overloads, count)),
            (Some(first), Some(second)) if first.arity() == second.arity() => {
                let (here, there) = (first.definition().module, second.definition().module);
                let message = format!("{name} is declared twice, in {here} and in {there}");
                Err(Error::invalid_argument(message))
            }
            (Some(first), _) => Ok(*first),
        }
    }

    /// Returns every declared function, sorted by name.
    pub fn declared() -> impl Iterator<Item = Self> {
        let mut all: Vec<_> = DECLARED.values().flatten().copied().collect();
        all.sort_unstable();
        all.into_iter()
    }
}
