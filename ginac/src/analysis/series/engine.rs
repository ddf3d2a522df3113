//! The walk that turns an expression into its series.
//!
//! **Invariant.** Asked for an order, a node reaches it, unless an `Order` term below stands in
//! the way. To that end it first asks its children for order 1, which shows their poles, and then
//! for just what it needs. Only the search for the leading term of a divisor has to guess.
//!
//! **Cost.** Each distinct node keeps its best series, and is redone only for a higher order.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::arithmetic::{EXACT, FAR, Truncated, cancelled};
use super::calculus::logarithms;
use super::class::{Series, is_order_one};
use super::jumps::Jump;
use crate::compact::{Gather, Map, Set};
use crate::expr::{Center, Dependence, Ex, Head, SeriesOptions, Symbol, View, with_stack};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result, try_expr};

/// The search for a leading term doubles its steps. At this one it checks that there is any.
const SUSPICIOUS_STEP: i64 = 8;
/// After this one, with about twice as many terms cancelled, it gives up.
const LAST_STEP: i64 = 512;
/// On one side of a cut, a function may be zero without that check seeing it.
const LAST_STEP_ON_SIDE: i64 = 16;

pub(super) struct Known {
    series: Rc<Truncated>,
    /// It fell short of the order asked, so asking for more is of no use.
    is_final: bool,
}

/// One expansion. Hooks call back into it, so its state is in cells, never borrowed across a step.
pub(super) struct Engine {
    pub center: Center,
    /// The series so far, which hold under the values that are `assumed`.
    pub known: RefCell<Map<Ex, Known>>,
    varying: RefCell<Dependence>,
    /// The calls and objects whose hooks are running.
    pub in_hook: RefCell<Set<Ex>>,
    /// The number of series that hooks have been given.
    pub issued: Cell<usize>,
    /// By serial number, the expressions that those series stand for, where that is known.
    pub sources: RefCell<Map<usize, Ex>>,
    /// The jump at which the step that is running has asked for a split.
    pub split: RefCell<Option<Jump>>,
    /// The keys of the jumps that are split at present, with their values on the side at hand.
    pub assumed: RefCell<Vec<(Ex, Ex)>>,
    /// The calls that tell the sides of a cut apart, each with its key and its factor in the sign.
    pub cut_signs: RefCell<Map<Ex, (Ex, Number)>>,
    /// The degree of the root of the distance that a power lacked; 0 if no root would do.
    pub missing_root: Cell<Option<i64>>,
}

#[rustfmt::skip::macros(try_expr)]
impl Engine {
    pub fn new(variable: Symbol, point: Ex, options: SeriesOptions) -> Result<Self> {
        let distance = Ex::from(variable).minus(&point)?;
        Ok(Self {
            center: Center { variable, point, distance, options },
            known: RefCell::default(),
            varying: RefCell::new(Dependence::on(variable)),
            in_hook: RefCell::default(),
            issued: Cell::new(0),
            sources: RefCell::default(),
            split: RefCell::default(),
            assumed: RefCell::default(),
            cut_signs: RefCell::default(),
            missing_root: Cell::new(None),
        })
    }

    /// Tells whether `ex` holds the variable.
    pub fn varies(&self, ex: &Ex) -> bool {
        self.varying.borrow_mut().holds_for(ex)
    }

    /// The series of `ex`, to `order` or beyond, and in any case to order 1.
    pub fn expand(&self, ex: &Ex, order: i64) -> Result<Rc<Truncated>> {
        if !self.varies(ex) {
            let value = if is_order_one(ex) {
                Truncated::remainder(0)
            } else {
                Truncated::constant(ex.clone())
            };
            return Ok(Rc::new(value));
        }
        let order = order.max(1);
        if let Some(known) = self.known.borrow().get(ex)
            && (known.is_final || known.series.order >= order)
        {
            return Ok(known.series.clone());
        }
        // A hook may have swallowed the error by which its own step asked for a split.
        let pending = self.split.take();
        let series = with_stack(|| self.expand_on_all_sides(ex, order));
        self.split.replace(pending);
        let series = series?;
        if series.low() < -FAR {
            return Err(Error::Limit(Limit::SeriesOrder));
        }
        let series = Rc::new(series.cut(FAR));
        let known = Known { series: series.clone(), is_final: series.order < order };
        self.known.borrow_mut().insert(ex.clone(), known);
        Ok(series)
    }

    pub fn expand_node(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        match ex.view() {
            View::Sum(_) | View::Scaled(..) => self.sum(ex, order),
            View::Monomial(_) | View::Compound(Head::NoncommutativeProduct, _) => {
                self.product(ex, order)
            }
            View::Compound(Head::Power, [base, exponent]) if self.varies(exponent) => {
                self.exponential(base, exponent, order)
            }
            View::Compound(Head::Power, _) => self.product(ex, order),
            View::Compound(Head::Relation(_), _) => {
                Err(Error::invalid_argument(format!("the relation {} has no series", ex.brief())))
            }
            View::Compound(Head::List, _) => self.entrywise(ex, order),
            View::Compound(..) if ex.as_matrix().is_some() => self.entrywise(ex, order),
            View::Compound(..) => match ex.downcast_ref::<Series>() {
                Some(series) => self.reexpand(series, order),
                None => self.call_or_object(ex, order),
            },
            _ => Ok(Truncated::new(vec![(0, self.center.point.clone()), (1, Ex::ONE)], EXACT)),
        }
    }

    #[inline(never)]
    fn sum(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let summands = ex.terms().map(|(monomial, coefficient)| {
            self.expand(monomial, order)?.scaled(&coefficient.into())
        });
        Ok(Truncated::sum(summands.gather::<Result<Vec<_>>>()?))
    }

    /// A power whose exponent varies.
    #[inline(never)]
    fn exponential(&self, base: &Ex, exponent: &Ex, order: i64) -> Result<Truncated> {
        let start =
            self.limit_with_jumps(exponent)?.filter(|c| !self.varies(c)).unwrap_or_default();
        let rewritten = try_expr!(base^start*exp((exponent - start)*log(base)))?;
        self.expand(&rewritten, order).map(Rc::unwrap_or_clone)
    }

    /// A list or a matrix has coefficients of its own shape.
    #[inline(never)]
    fn entrywise(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let entries = ex.children().map(|entry| self.expand(entry, order));
        let entries = entries.gather::<Result<Vec<_>>>()?;
        let marks = entries.iter().map(|entry| entry.map(|_, _| Ok(Ex::ONE)));
        Truncated::sum(marks.gather::<Result<Vec<_>>>()?).map(|k, _| {
            ex.with_operands(&entries.iter().map(|entry| entry.coefficient(k)).gather::<Vec<_>>())
        })
    }

    #[inline(never)]
    fn reexpand(&self, series: &Series, order: i64) -> Result<Truncated> {
        let value = &series.value;
        let is_here =
            series.variable() == self.center.variable && *series.point() == self.center.point;
        let is_settled = series.serial != 0 || !value.terms.iter().any(|(_, c)| self.varies(c));
        let source = match self.sources.borrow().get(&series.serial) {
            Some(source) if is_here && value.order < order => source.clone(),
            _ if is_here && is_settled => return Ok(value.clone()),
            _ => series.to_sum()?,
        };
        self.expand(&source, order).map(Rc::unwrap_or_clone)
    }

    /// See [`SeriesContext::limit`](crate::SeriesContext::limit).
    pub fn limit_of(&self, ex: &Ex) -> Result<Option<Ex>> {
        let limit = self.limit_with_jumps(ex)?;
        limit.iter().try_for_each(|value| self.split_at_any_jump(value))?;
        Ok(limit)
    }

    /// The limit, which may depend on the side.
    pub fn limit_with_jumps(&self, ex: &Ex) -> Result<Option<Ex>> {
        let series = self.expand(ex, 1)?.cut(1);
        if self.first_nonzero(&series, 0)? < series.order.min(0) {
            return Ok(None);
        }
        if series.order < 1 {
            return Err(Error::NoLeadingTerm { term: ex.brief() });
        }
        let value = cancelled(&series.coefficient(0))?;
        let is_bounded =
            !self.varies(&value) || logarithms(&value, self.center.variable).is_empty();
        if !is_bounded {
            // The logarithms may cancel, or be absent, on one side.
            self.split_at_any_jump(&value)?;
        }
        Ok(is_bounded.then_some(value))
    }

    /// The first exponent below `end` whose coefficient is not zero, in disguise or on one side; else
    /// `end`, or the order if that is lower.
    pub fn first_nonzero(&self, series: &Truncated, end: i64) -> Result<i64> {
        for (exponent, coefficient) in series.terms.iter().take_while(|term| term.0 < end) {
            if !self.test_on_all_sides(coefficient, Ex::vanishes)? {
                return Ok(*exponent);
            }
        }
        Ok(end.min(series.order))
    }

    /// The series of an argument that must have a limit.
    pub fn expand_bounded(&self, argument: &Ex, order: i64) -> Result<Rc<Truncated>> {
        match self.limit_with_jumps(argument)? {
            Some(_) => self.expand(argument, order),
            None => Err(Error::EssentialSingularity { argument: argument.brief() }),
        }
    }

    /// The exponent of the first term of `ex` that is not zero, even in disguise.
    pub fn valuation(&self, ex: &Ex) -> Result<i64> {
        let (mut order, mut step) = (1, 1);
        loop {
            let series = self.expand(ex, order)?;
            let first = self.first_nonzero(&series, EXACT)?;
            if first < series.order {
                return Ok(first);
            }
            if series.is_exact() || (step == SUSPICIOUS_STEP && self.vanishes_nearby(ex)?) {
                return Err(Error::DivisionByZero);
            }
            let last = if self.assumed.borrow().is_empty() { LAST_STEP } else { LAST_STEP_ON_SIDE };
            if series.order < order || step > last {
                return Err(Error::NoLeadingTerm { term: ex.brief() });
            }
            order = series.order + step;
            step *= 2;
        }
    }

    /// Tells whether `ex` is zero all around the point. `sqrt((1 + x)^2) - 1 - x` is so only near it,
    /// so values are sampled within a fifth.
    fn vanishes_nearby(&self, ex: &Ex) -> Result<bool> {
        let Center { variable, point, .. } = &self.center;
        // The step is bounded, however large a value the variable is tried with.
        let near = try_expr!(point + variable/(32 + variable*conjugate(variable)))?;
        match ex.subs(*variable, near) {
            Ok(nearby) => ex.vanishes_near((*variable, point), &nearby),
            Err(error) if error.is_interruption() => Err(error),
            Err(_) => Ok(false),
        }
    }

    /// The series of `ex` from its `valuation` on, with `length` exponents known.
    pub fn expand_from(&self, ex: &Ex, valuation: i64, length: i64) -> Result<Truncated> {
        Ok(self.expand(ex, valuation + length)?.cut(valuation + length).starting_at(valuation))
    }
}
