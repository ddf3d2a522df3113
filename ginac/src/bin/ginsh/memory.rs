//! What the shell remembers from one statement to the next.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ginac::{Domain, Ex, Number, Symbol};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Memory {
    /// The assigned names, and the others that have been used, each with its symbol.
    pub values: FxHashMap<Box<str>, Ex>,
    /// A name keeps the domain with which it was first used.
    pub symbols: FxHashMap<Box<str>, Symbol>,
    /// The last results, the latest first.
    pub results: [Ex; 3],
    pub digits: u32,
    /// That of new symbols.
    pub domain: Domain,
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            values: FxHashMap::default(),
            symbols: FxHashMap::default(),
            results: Default::default(),
            digits: Number::DEFAULT_DIGITS,
            domain: Domain::Complex,
        }
    }
}

/// All that outlives an abandoned computation.
#[derive(Default)]
pub struct Snapshot {
    pub memory: Memory,
    /// What has been typed, for the history of the line editor.
    pub entries: Vec<String>,
}

/// A snapshot that the shell keeps up to date, and that another thread can read at any moment.
#[derive(Clone, Default)]
pub struct Mirror(Arc<Mutex<Snapshot>>);

impl Mirror {
    pub fn lock(&self) -> MutexGuard<'_, Snapshot> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
