//! Expanding a node once for each side of a cut.
//!
//! A coefficient with a [`Jump`] stands for several numbers. Arithmetic does not mind, but a decision
//! does: `log(x)` tends to `I*Pi` or to `-I*Pi` at -1, and `atan` has another cut at each; `sqrt(x) - I`
//! is zero there from above and not from below. A step that would decide by such a coefficient asks
//! for a *split* instead. The node at hand is then expanded anew for each value of the jump, with that
//! value put into every coefficient below it, and the results are joined by interpolation.
//!
//! **Cost.** Up to `2^k` expansions of a node whose decisions depend on `k` different cuts.

use std::mem::take;

use super::arithmetic::Truncated;
use super::engine::Engine;
use super::jumps::Jump;
use crate::compact::Gather;
use crate::expr::Ex;
use crate::{Error, Result, budget};

/// The jumps that one decision may depend on.
const MOST_JUMPS: usize = 10;

fn too_many_cuts() -> Error {
    Error::invalid_argument(format!("a series depends on more than {MOST_JUMPS} cuts at once"))
}

impl Engine {
    /// Asks for a split if `coefficient` has a jump. The error ends the step, and never leaves it.
    pub fn split_at_any_jump(&self, coefficient: &Ex) -> Result<()> {
        let Some(jump) = self.first_jump(coefficient)? else { return Ok(()) };
        *self.split.borrow_mut() = Some(jump);
        Err(too_many_cuts())
    }

    /// Tells whether `coefficient` passes the `test` on all sides. Asks for a split if it has a jump,
    /// unless it passes on none.
    pub fn test_on_all_sides(
        &self,
        coefficient: &Ex,
        test: fn(&Ex) -> Result<bool>,
    ) -> Result<bool> {
        let passes = self.passes_somewhere(coefficient, test, self.assumed.borrow().len())?;
        if passes {
            self.split_at_any_jump(coefficient)?;
        }
        Ok(passes)
    }

    fn passes_somewhere(
        &self,
        coefficient: &Ex,
        test: fn(&Ex) -> Result<bool>,
        depth: usize,
    ) -> Result<bool> {
        budget::poll()?;
        let Some(jump) = self.first_jump(coefficient)? else { return test(coefficient) };
        if depth >= MOST_JUMPS {
            return Err(too_many_cuts());
        }
        for value in jump.values {
            match self.with_values(coefficient, &[(jump.key.clone(), value)]) {
                Err(error) if is_undefined(&error) => {}
                side => {
                    if self.passes_somewhere(&side?, test, depth + 1)? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// Runs the step for the node `ex`, and carries out a split that it asks for.
    pub fn expand_on_all_sides(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let series = self.expand_node(ex, order);
        match self.split.take() {
            Some(jump) => self.join_sides(ex, order, &jump),
            None if self.assumed.borrow().is_empty() => series,
            None => series?.map(|_, c| self.with_values(c, &self.assumed.borrow())),
        }
    }

    #[inline(never)]
    fn join_sides(&self, ex: &Ex, order: i64, jump: &Jump) -> Result<Truncated> {
        if self.assumed.borrow().len() >= MOST_JUMPS {
            return Err(too_many_cuts());
        }
        let (mut sides, mut undefined) = (Vec::new(), None);
        for value in &jump.values {
            self.assumed.borrow_mut().push((jump.key.clone(), value.clone()));
            let known = take(&mut *self.known.borrow_mut());
            let series = self.expand_on_all_sides(ex, order);
            *self.known.borrow_mut() = known;
            self.assumed.borrow_mut().pop();
            match series {
                // Any series is right on a side where the function has no values.
                Err(error) if is_undefined(&error) => undefined = Some(error),
                series => sides.push((value, series?)),
            }
        }
        if let Some(error) = undefined.filter(|_| sides.is_empty()) {
            return Err(error);
        }
        let mut summands = Vec::new();
        for (value, series) in &sides {
            let others: Vec<_> =
                sides.iter().map(|side| side.0).filter(|other| other != value).gather();
            summands.push(series.scaled(&jump.selector(value, &others)?)?);
        }
        let is_uniform = sides.iter().all(|side| side.1 == sides[0].1);
        Ok(if is_uniform { sides.swap_remove(0).1 } else { Truncated::sum(summands) })
    }
}

fn is_undefined(error: &Error) -> bool {
    matches!(error, Error::DivisionByZero | Error::Pole { .. })
}
