//! The results that a function with the option `remember` keeps.
//!
//! **Eviction.** New results, and old ones that are asked for again, enter the young generation.
//! When that has half the capacity it becomes the old one, and the old one is dropped.

use std::mem;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Result;
use crate::compact::{Gather, Map};
use crate::expr::Ex;

/// Arguments, each with its precision if it is a float: equal floats may differ in that.
type Key = Vec<(Ex, Option<u32>)>;

/// A bounded table of results that all threads share. It is not part of the public interface.
pub struct CallCache {
    generation_size: usize,
    generations: Mutex<Generations>,
}

struct Generations {
    young: Map<Key, Ex>,
    old: Map<Key, Ex>,
}

impl CallCache {
    /// Makes a table of at most `capacity` results.
    pub const fn new(capacity: usize) -> Self {
        assert!(capacity >= 2, "`remember` needs room for two results or more");
        let young = Map::new();
        let old = Map::new();
        Self { generation_size: capacity / 2, generations: Mutex::new(Generations { young, old }) }
    }

    /// Returns the result for `arguments`, from `work` if none is kept. An error is never kept.
    pub(in crate::expr) fn recall(
        &self,
        arguments: &[Ex],
        work: impl FnOnce() -> Result<Ex>,
    ) -> Result<Ex> {
        let key: Key = arguments.iter().map(|ex| (ex.clone(), precision(ex))).gather();
        let aged = {
            let mut generations = self.lock();
            if let Some(result) = generations.young.get(&key) {
                return Ok(result.clone());
            }
            generations.old.remove(&key)
        };
        // The lock is not held here, since `work` may call the function again.
        let result = match aged {
            Some(result) => result,
            None if arguments.iter().any(hides_a_float) => return work(),
            None => work()?,
        };
        // A result that was made as the budget ran out may rest on an attempt that was cut short.
        crate::budget::poll()?;
        let mut generations = self.lock();
        if generations.young.len() >= self.generation_size {
            generations.old = mem::take(&mut generations.young);
        }
        generations.young.insert(key, result.clone());
        Ok(result)
    }

    fn lock(&self) -> MutexGuard<'_, Generations> {
        self.generations.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn precision(ex: &Ex) -> Option<u32> {
    ex.as_number()?.digits()
}

/// Tells whether a float lies inside `argument`, where the key does not show its precision.
fn hides_a_float(argument: &Ex) -> bool {
    argument.as_number().is_none()
        && argument.preorder().distinct().any(|part| precision(&part).is_some())
}
