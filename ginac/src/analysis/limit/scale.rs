//! The symbols in which a function is expanded.
//!
//! **Invariant.** Each level's symbol is positive, tends to 0, and is smaller than all powers of those
//! before it. Its logarithm is an expression in those, with the leading coefficient -1. The first level
//! is `1/x`, `1/log(x)` or a further logarithm, and gets one when a slower level is put before it.

use std::rc::Rc;

use super::leading::Lead;
use super::not_found;
use super::oscillation::{Bounded, Phases};
use super::terms::Terms;
use crate::analysis::series::times;
use crate::compact::Map;
use crate::expr::{Domain, Ex, Flow, Symbol};
use crate::kernel::number::Number;
use crate::{Error, Result, budget, try_expr};

/// The products of coefficients after which the search for a limit gives up.
const EFFORT: usize = 1_000_000;
/// What a large function gets beside that.
const EFFORT_PER_NODE: usize = 500;

#[derive(Clone)]
pub(super) struct Level {
    pub symbol: Symbol,
    /// Stands for `-log(symbol)` as an angle, in `sin`, `cos` and an imaginary exponent.
    pub phase: Symbol,
    pub log: Option<Ex>,
}

impl Level {
    fn new(log: Option<Ex>) -> Self {
        let symbol = Symbol::unique_in("w", Domain::Positive);
        Self { symbol, phase: Symbol::unique_in("phase", Domain::Real), log }
    }
}

/// What an expression holds of the scale.
#[derive(Clone, Copy, Default)]
struct Contents {
    fastest: Option<Symbol>,
    oscillates: bool,
}

/// The levels, and all that has been worked out in them. A new level leaves that valid.
#[derive(Default)]
pub(super) struct Scale {
    /// The slowest first.
    pub levels: Vec<Level>,
    pub bounded: Vec<Bounded>,
    contents: Map<Ex, Contents>,
    pub rewritten: Map<Ex, Ex>,
    pub conjugates: Map<Ex, Ex>,
    pub signs: Map<Ex, Option<i32>>,
    pub leads: Map<Ex, Option<Lead>>,
    /// The longest series of each expression in its fastest symbol, with the length asked for.
    pub series: Map<Ex, (usize, Rc<Terms>)>,
    pub effort_left: usize,
    /// The error of a call that was then taken for a mere bounded function.
    pub bypassed: Option<Error>,
    pub phases: Phases,
}

/// An argument as a bounded `rest` plus multiples of `-log(level.symbol)`.
pub(super) struct Parts {
    pub multiples: Vec<(Level, Ex)>,
    pub rest: Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// A scale of one level for `function`, and its symbol.
    pub fn new(function: &Ex) -> (Self, Symbol) {
        let mut effort_left = EFFORT;
        function.search(|_| {
            effort_left += EFFORT_PER_NODE;
            Flow::Descend
        });
        let level = Level::new(None);
        let symbol = level.symbol;
        (Self { levels: vec![level], effort_left, ..Self::default() }, symbol)
    }

    pub fn spend(&mut self, effort: usize) -> Result<()> {
        self.effort_left = self.effort_left.checked_sub(effort).ok_or_else(not_found)?;
        budget::poll()
    }

    /// The place of `symbol` among the levels.
    pub fn rank(&self, symbol: Option<Symbol>) -> Option<usize> {
        self.levels.iter().position(|level| Some(level.symbol) == symbol)
    }

    fn contents(&mut self, ex: &Ex) -> Contents {
        if let Some(symbol) = ex.as_symbol() {
            let oscillates = self.levels.iter().any(|level| level.phase == symbol)
                || self.bounded.iter().any(|bounded| bounded.symbol == symbol);
            return Contents { fastest: self.rank(Some(symbol)).map(|_| symbol), oscillates };
        } else if ex.symbol_bits() == 0 {
            return Contents::default();
        } else if let Some(known) = self.contents.get(ex) {
            return *known;
        }
        let mut all = Contents::default();
        for child in ex.children() {
            let own = ex.descend(|| self.contents(child));
            all.oscillates |= own.oscillates;
            if self.rank(own.fastest) > self.rank(all.fastest) {
                all.fastest = own.fastest;
            }
        }
        self.contents.insert(ex.clone(), all);
        all
    }

    /// The symbol of the fastest level in `ex`.
    pub fn fastest(&mut self, ex: &Ex) -> Option<Symbol> {
        self.contents(ex).fastest
    }

    /// Tells whether `ex` holds a phase or a [`Bounded`].
    pub fn oscillates(&mut self, ex: &Ex) -> bool {
        self.contents(ex).oscillates
    }

    pub fn varies(&mut self, ex: &Ex) -> bool {
        self.fastest(ex).is_some() || self.oscillates(ex)
    }

    /// The logarithm of the symbol of a level.
    pub fn log_of_level(&mut self, symbol: Symbol) -> Result<Ex> {
        let rank = self.rank(Some(symbol)).unwrap_or(0);
        if let Some(log) = &self.levels[rank].log {
            return Ok(log.clone());
        }
        let slower = Level::new(None);
        let log = try_expr!(-1/slower.symbol)?;
        self.levels[0].log = Some(log.clone());
        self.levels.insert(0, slower);
        Ok(log)
    }

    /// Takes the unbounded terms out of `z`, largest first.
    pub fn parts(&mut self, z: &Ex) -> Result<Parts> {
        let (mut multiples, mut rest) = (Vec::new(), z.clone());
        loop {
            if self.bounded_part(&rest)?.is_some() {
                return Ok(Parts { multiples, rest });
            }
            let lead = self.nonzero_lead(&rest)?;
            if self.oscillates(&lead.coefficient) {
                return Err(not_found());
            }
            self.spend(100)?;
            let level = self.level_for(&rest, &lead)?;
            rest = rest.plus(times(&lead.coefficient, &self.log_of_level(level.symbol)?)?)?;
            multiples.push((level, lead.coefficient));
        }
    }

    /// The level whose logarithm grows as `z` does. A new one takes a whole term of the series of `z`
    /// with its exact coefficient, since the unbounded terms within that may never end.
    fn level_for(&mut self, z: &Ex, lead: &Lead) -> Result<Level> {
        let mut rank = self.levels.len();
        while let Some(log) = self.levels[rank - 1].log.clone() {
            let own = self.nonzero_lead(&log)?;
            match self.compare_growth(lead, &own)? {
                0 => return Ok(self.levels[rank - 1].clone()),
                1 => break,
                _ => rank -= 1,
            }
        }
        let below = self.levels[rank - 1].symbol;
        let inverse = lead.coefficient.power(&Number::MINUS_ONE)?.scale(&Number::MINUS_ONE)?;
        let term = times(&self.dominant_term(z)?, &inverse)?;
        let level = Level::new(Some(self.real_part(&term)?));
        self.levels.insert(self.rank(Some(below)).unwrap_or(0) + 1, level.clone());
        Ok(level)
    }

    pub fn exp(&mut self, z: &Ex) -> Result<Ex> {
        let Parts { multiples, rest } = self.parts(z)?;
        let mut product = try_expr!(exp(rest))?;
        for (level, c) in multiples {
            let (re, im) = self.parts_of_constant(&c)?;
            product = try_expr!(product*level.symbol^(-re)*exp(I*#(self.angle(&level, &im)?)))?;
        }
        Ok(product)
    }
}
