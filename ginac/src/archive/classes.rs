//! The classes that archives know: those of the core, and all that are registered at link time.

use std::any::TypeId;
use std::sync::LazyLock;

use crate::compact::{Gather, Map};
use crate::expr::{ClassRegistration, Domain, Relation};
use crate::sort::{sort, sort_by_key};
use crate::{ArchiveFault, Error, Result};

/// The classes of which every expression is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Core {
    Numeric,
    Symbol(Domain),
    Constant,
    Wildcard,
    Add,
    Mul,
    Power,
    NoncommutativeMul,
    Function,
    Derivative,
    List,
    Relational,
    Fail,
}

/// A class is written under the first of its names.
const CORE: [(&str, Core); 16] = [
    ("numeric", Core::Numeric),
    ("symbol", Core::Symbol(Domain::Complex)),
    ("mul", Core::Mul),
    ("add", Core::Add),
    ("power", Core::Power),
    ("function", Core::Function),
    ("realsymbol", Core::Symbol(Domain::Real)),
    ("possymbol", Core::Symbol(Domain::Positive)),
    ("constant", Core::Constant),
    ("wildcard", Core::Wildcard),
    ("ncmul", Core::NoncommutativeMul),
    ("fderivative", Core::Derivative),
    ("lst", Core::List),
    ("exprseq", Core::List),
    ("relational", Core::Relational),
    ("fail", Core::Fail),
];

/// The relations, at the positions that stand for them in a file.
pub(super) const RELATIONS: [Relation; 6] = [
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::LessOrEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
];

impl Core {
    pub fn named(name: &str) -> Option<Self> {
        CORE.iter().find(|(own, _)| *own == name).map(|(_, class)| *class)
    }

    pub fn name(self) -> &'static str {
        CORE.iter().find(|(_, class)| *class == self).map_or("", |(name, _)| name)
    }
}

/// Both tables are sorted, since the order of linking is arbitrary.
#[derive(Default)]
struct Registry {
    /// The distinct types that claim each name.
    by_name: Map<&'static str, Vec<&'static ClassRegistration>>,
    by_type: Map<TypeId, Vec<&'static str>>,
}

static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    let mut all: Vec<_> = crate::expr::CLASSES.iter().gather();
    sort_by_key(&mut all, |class| ((class.type_name)(), class.names));
    let mut registry = Registry::default();
    for class in all {
        let type_id = (class.type_id)();
        registry.by_type.entry(type_id).or_default().extend(class.names);
        for name in class.names {
            let claims = registry.by_name.entry(name).or_default();
            if claims.iter().all(|other| (other.type_id)() != type_id) {
                claims.push(class);
            }
        }
    }
    registry
});

/// Returns the names of the classes that this program can read, sorted: those of the core, and all
/// that are derived or [registered](crate::register_class).
pub fn classes() -> impl Iterator<Item = &'static str> {
    let registered = REGISTRY.by_name.keys().copied();
    let mut names = Vec::from_iter(CORE.iter().map(|(name, _)| *name).chain(registered));
    sort(&mut names);
    names.dedup();
    names.into_iter()
}

/// Finds the one type that is registered under `name`.
pub(super) fn registered(name: &str) -> Result<&'static ClassRegistration> {
    let claims = REGISTRY.by_name.get(name).map_or(&[][..], Vec::as_slice);
    let twice = |first: &ClassRegistration, second: &str| -> Error {
        let first = (first.type_name)();
        let message = format!("the class `{name}` is registered twice, by {first} and by {second}");
        ArchiveFault::DuplicateClass.because(message)
    };
    match claims {
        [] => Err(ArchiveFault::UnknownClass.because(format!("unknown class `{name:.40}`"))),
        [only] if Core::named(name).is_some() => Err(twice(only, "ginac itself")),
        [only] => Ok(only),
        [first, second, ..] => Err(twice(first, (second.type_name)())),
    }
}

/// The name under which a type is written, if it is registered: its `own`, or else its first.
pub(super) fn name_of(type_id: TypeId, own: &'static str) -> Option<&'static str> {
    let names = REGISTRY.by_type.get(&type_id)?;
    if names.contains(&own) { Some(own) } else { names.first().copied() }
}
