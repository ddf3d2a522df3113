//! What the functions of one block share.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use ginac::__private::compile_time::Jacobian;
use ginac::script::Session;
use ginac::{Ex, Symbol};

use super::derivatives::Derivatives;
use super::value::Value;
use crate::expansion::syntax::{Item, Shape};

/// A function or a constant, worked out.
pub struct Function {
    /// The shape of each parameter.
    pub(super) shapes: Vec<Shape>,
    /// The symbols of all parameters, row by row.
    pub inputs: Vec<Symbol>,
    pub(super) result: Value,
    /// The result with placeholders for the entries of `jacobians`.
    pub(super) deferred: Value,
    pub jacobians: Vec<Jacobian>,
}

impl Function {
    pub fn outputs(&self) -> Vec<Ex> {
        self.result.flattened()
    }

    /// The outputs in terms of the symbols of the `jacobians`.
    pub fn deferred_outputs(&self) -> Vec<Ex> {
        self.deferred.flattened()
    }
}

#[derive(Clone)]
pub(super) enum Definition {
    /// It has not been reached yet.
    Later,
    /// Its mistakes have been reported.
    Failed,
    /// Several items have the name, as they may under `#[cfg]`.
    Ambiguous,
    Ready(Rc<Function>),
}

pub struct Definitions {
    /// By name, and whether it is a function.
    pub(super) items: HashMap<(String, bool), Definition>,
    pub(super) used: HashSet<String>,
    pub(super) derivatives: Derivatives,
    pub(super) session: Session,
}

impl Definitions {
    pub fn new(items: &[Item]) -> Self {
        let mut all = HashMap::new();
        for item in items {
            all.entry((item.name.to_string(), item.is_function))
                .and_modify(|definition| *definition = Definition::Ambiguous)
                .or_insert(Definition::Later);
        }
        let (used, derivatives, session) = Default::default();
        Self { items: all, used, derivatives, session }
    }

    pub fn define(&mut self, item: &Item, function: Option<Function>) {
        let definition = self.items.get_mut(&(item.name.to_string(), item.is_function));
        if let Some(definition @ Definition::Later) = definition {
            *definition = function.map_or(Definition::Failed, |own| Definition::Ready(own.into()));
        }
    }

    /// Tells whether a formula refers to the item `name`. Rust does not see such a use.
    pub fn is_used(&self, name: &str) -> bool {
        self.used.contains(name)
    }
}
