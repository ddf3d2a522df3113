//! The dispatcher: the methods in their order, and the bound on the work that they may do.

use super::presentation::{opened, tidy};
use super::tools::groups::groups;
use super::tools::kernels::{depends, is_rational, size, split_constant};
use crate::compact::{Gather, Set};
use crate::expr::{Domain, Ex, Symbol, with_stack};
use crate::{Result, budget};

/// An antiderivative, or `None` if the method does not apply or finds none.
pub type Found = Result<Option<Ex>>;

type Method = fn(&mut Search, &Ex, Symbol) -> Found;

/// The first method that succeeds gives the answer. Those that decide a whole family come first, and
/// among those that search, the ones whose answers look most like the integrand.
const METHODS: &[Method] = &[
    Search::term_by_term,
    Search::power_of_factor,
    Search::by_hook,
    Search::with_locally_constant_factors,
    Search::in_a_power_of_the_variable,
    Search::rational,
    Search::product_of_roots,
    Search::hyperexponential,
    Search::trigonometric,
    Search::waves,
    Search::special_call,
    Search::by_simplifying_substitution,
    Search::with_cleared_roots,
    Search::polylogarithmic,
    Search::by_parts_on_a_primitive,
    Search::group_by_group,
    Search::by_parts_on_a_polynomial,
    Search::by_any_substitution,
    Search::with_split_powers,
    Search::parallel_risch,
    Search::in_exponentials,
];

/// The integrals that a search may attempt for one term, of which a large one counts as several.
/// Counting them, and not seconds, makes the outcome the same on every machine.
const STEPS: usize = 400;
/// How deeply methods may call each other.
const DEEPEST: usize = 40;
/// A larger integrand is attempted only term by term, unless it is rational.
const LARGEST: usize = 1500;

/// The state of one integration.
pub(super) struct Search {
    steps_left: usize,
    depth: usize,
    /// The integrands that have failed or are under way.
    attempted: Set<Ex>,
    /// The symbols of the problem, which no new one may be.
    taken: Vec<Symbol>,
    symbols_made: usize,
    /// Set while a root stands for a value that may be another root than the principal one.
    pub roots_are_formal: bool,
    /// Set while the variable is one in which polylogarithms would come out needlessly long.
    pub avoids_polylogarithms: bool,
}

/// Takes an error for the failure of an attempt, unless it is an interruption.
pub fn attempt<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    crate::algebra::simplify::attempt(outcome).map(Option::flatten)
}

impl Search {
    pub fn new(problem: &Ex) -> Self {
        Self {
            steps_left: STEPS,
            depth: 0,
            attempted: Set::default(),
            taken: problem.symbols(),
            symbols_made: 0,
            roots_are_formal: false,
            avoids_polylogarithms: false,
        }
    }

    /// Returns a symbol that is not in use. Symbols are never freed, so searches share their names.
    pub fn fresh(&mut self, domain: Domain) -> Symbol {
        loop {
            self.symbols_made += 1;
            let symbol = Symbol::named_in(&format!("_t{}", self.symbols_made), domain);
            if !self.taken.contains(&symbol) {
                return symbol;
            }
        }
    }

    /// Tells whether so many `steps` were left.
    pub fn spend(&mut self, steps: usize) -> bool {
        let suffices = self.steps_left >= steps;
        self.steps_left = self.steps_left.saturating_sub(steps);
        suffices
    }

    /// Integrates an [opened] expression.
    pub fn find(&mut self, f: &Ex, x: Symbol) -> Found {
        budget::poll()?;
        if !depends(f, x) {
            return f.times(&x.into()).map(Some);
        }
        let (constant, f) = split_constant(f, x)?;
        if let Some(integral) = super::rational::sum_of_powers(&f, x)? {
            return integral.times(&constant).map(Some);
        }
        let steps = if f.is_sum() || is_rational(&f, x) { 1 } else { 1 + size(&f) / 12 };
        if self.depth >= DEEPEST || !self.spend(steps) {
            return Ok(None);
        }
        let key = f.subs(x, Symbol::named("_variable"))?;
        if !self.attempted.insert(key.clone()) {
            return Ok(None);
        }
        self.depth += 1;
        let found = with_stack(|| self.try_methods(&f, x));
        self.depth -= 1;
        let Some(integral) = found? else { return Ok(None) };
        self.attempted.remove(&key);
        integral.times(&constant).map(Some)
    }

    fn try_methods(&mut self, f: &Ex, x: Symbol) -> Found {
        let is_large = size(f) > LARGEST && !is_rational(f, x);
        for method in &METHODS[..if is_large { 1 } else { METHODS.len() }] {
            let found = attempt(method(self, f, x))?;
            if found.is_some() || self.steps_left == 0 {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Integrates `g` by the new variable `t`, and returns the answer tidied, still in `t`.
    pub fn find_in(&mut self, g: &Ex, t: Symbol) -> Found {
        self.find(&opened(g, t)?, t)?.map(|integral| tidy(&integral, t, None)).transpose()
    }

    /// Integrates `g` by the new variable `t`, and puts `value` in its place.
    pub fn find_and_restore(&mut self, g: &Ex, t: Symbol, value: &Ex) -> Found {
        self.find_in(g, t)?.map(|integral| integral.subs(t, value)).transpose()
    }

    fn term_by_term(&mut self, f: &Ex, x: Symbol) -> Found {
        if !f.is_sum() {
            return Ok(None);
        }
        let terms = f.terms().map(|(monomial, coefficient)| monomial.scale(coefficient));
        self.sum(&terms.gather::<Result<Vec<_>>>()?, x)
    }

    fn group_by_group(&mut self, f: &Ex, x: Symbol) -> Found {
        let terms =
            groups(f, x)?.into_iter().map(|group| group.coefficient.normal()?.times(&group.key));
        let terms = terms.map(|term| opened(&term?, x)).gather::<Result<Vec<_>>>()?;
        match &terms[..] {
            [only] => self.find(only, x),
            _ => self.sum(&terms, x),
        }
    }

    /// The terms that have no integral of their own may have one together.
    fn sum(&mut self, terms: &[Ex], x: Symbol) -> Found {
        /// With more failures than this, the rest of a long sum is not worth the time.
        const MOST_FAILURES: usize = 12;
        let (mut done, mut failed) = (Vec::new(), Vec::new());
        for term in terms {
            let before = self.steps_left;
            // A term that fails leaves steps for the others, and for the sum as a whole.
            let reserve = before / 2;
            self.steps_left -= reserve;
            let found = self.find(term, x)?;
            self.steps_left += reserve;
            match found {
                Some(integral) => {
                    done.push(integral);
                    self.steps_left = if self.depth <= 1 { before } else { self.steps_left };
                }
                None if failed.len() == MOST_FAILURES => return Ok(None),
                None => failed.push(term),
            }
        }
        if done.is_empty() && !failed.is_empty() {
            return Ok(None);
        }
        let rest = self.find(&failed.into_iter().sum(), x)?;
        rest.map(|rest| done.iter().sum::<Ex>().try_add(rest)).transpose()
    }
}
