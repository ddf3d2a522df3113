//! The walk that turns an expression into its series.
//!
//! **Invariant.** Asked for an order, a node reaches it, unless an `Order` term below stands in
//! the way. To that end it first asks its children for order 1, which shows their poles, and then
//! for just what it needs. Only the search for the leading term of a divisor has to guess.
//!
//! **Cost.** Each distinct node keeps its best series, and is redone only for a higher order.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic::{EXACT, FAR, Truncated, cancelled};
use super::calculus::logarithms;
use super::class::{Series, is_order_one};
use crate::expr::{Center, Dependence, Ex, Head, SeriesOptions, Symbol, View, with_stack};
use crate::{Error, Limit, Result, try_expr};

/// The search for a leading term doubles its steps. At this one it checks that there is any.
const SUSPICIOUS_STEP: i64 = 8;
/// After this one, with about twice as many terms cancelled, it gives up.
const LAST_STEP: i64 = 512;

struct Known {
    series: Rc<Truncated>,
    /// It fell short of the order asked, so asking for more is of no use.
    is_final: bool,
}

/// One expansion. Hooks call back into it, so its state is in cells, never borrowed across a step.
pub(super) struct Engine {
    pub center: Center,
    known: RefCell<FxHashMap<Ex, Known>>,
    varying: RefCell<Dependence>,
    /// The calls and objects whose hooks are running.
    pub in_hook: RefCell<FxHashSet<Ex>>,
    /// The number of series that hooks have been given.
    pub issued: Cell<usize>,
    /// By serial number, the expressions that those series stand for, where that is known.
    pub sources: RefCell<FxHashMap<usize, Ex>>,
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
        let series = with_stack(|| self.expand_node(ex, order))?;
        if series.low() < -FAR {
            return Err(Error::Limit(Limit::SeriesOrder));
        }
        let series = Rc::new(series.cut(FAR));
        let known = Known { series: series.clone(), is_final: series.order < order };
        self.known.borrow_mut().insert(ex.clone(), known);
        Ok(series)
    }

    fn expand_node(&self, ex: &Ex, order: i64) -> Result<Truncated> {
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
        Ok(Truncated::sum(summands.collect::<Result<Vec<_>>>()?))
    }

    /// A power whose exponent varies.
    #[inline(never)]
    fn exponential(&self, base: &Ex, exponent: &Ex, order: i64) -> Result<Truncated> {
        let start = self.limit_of(exponent)?.filter(|c| !self.varies(c)).unwrap_or_default();
        let rewritten = try_expr!(base^start*exp((exponent - start)*log(base)))?;
        self.expand(&rewritten, order).map(Rc::unwrap_or_clone)
    }

    /// A list or a matrix has coefficients of its own shape.
    #[inline(never)]
    fn entrywise(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        let entries = ex.children().map(|entry| self.expand(entry, order));
        let entries = entries.collect::<Result<Vec<_>>>()?;
        let marks = entries.iter().map(|entry| entry.map(|_, _| Ok(Ex::ONE)));
        Truncated::sum(marks.collect::<Result<Vec<_>>>()?).map(|k, _| {
            ex.with_operands(&entries.iter().map(|entry| entry.coefficient(k)).collect::<Vec<_>>())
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
        let series = self.expand(ex, 1)?.cut(1).stripped(0);
        if series.terms.first().is_some_and(|(exponent, _)| *exponent < 0) {
            return Ok(None);
        }
        if series.order < 1 {
            return Err(Error::NoLeadingTerm { term: ex.brief() });
        }
        let value = cancelled(&series.coefficient(0))?;
        let is_bounded =
            !self.varies(&value) || logarithms(&value, self.center.variable).is_empty();
        Ok(is_bounded.then_some(value))
    }

    /// The series of an argument that must have a limit.
    pub fn expand_bounded(&self, argument: &Ex, order: i64) -> Result<Rc<Truncated>> {
        match self.limit_of(argument)? {
            Some(_) => self.expand(argument, order),
            None => Err(Error::EssentialSingularity { argument: argument.brief() }),
        }
    }

    /// The exponent of the first term of `ex` that is not zero, even in disguise.
    pub fn valuation(&self, ex: &Ex) -> Result<i64> {
        let (mut order, mut step) = (1, 1);
        loop {
            let series = self.expand(ex, order)?.stripped(EXACT);
            if !series.terms.is_empty() {
                return Ok(series.low());
            }
            if series.is_exact() || (step == SUSPICIOUS_STEP && self.vanishes_nearby(ex)) {
                return Err(Error::DivisionByZero);
            }
            if series.order < order || step > LAST_STEP {
                return Err(Error::NoLeadingTerm { term: ex.brief() });
            }
            order = series.order + step;
            step *= 2;
        }
    }

    /// Tests within a fifth of the point, since `sqrt((1 + x)^2) - 1 - x` is zero only there.
    fn vanishes_nearby(&self, ex: &Ex) -> bool {
        let Center { variable, point, .. } = &self.center;
        // The step is bounded, however large a value the variable is tried with.
        let near = try_expr!(point + variable/(32 + variable*conjugate(variable)));
        let nearby = near.and_then(|near| ex.subs(*variable, near));
        nearby.is_ok_and(|nearby| nearby.vanishes())
    }

    /// The series of `ex` from its `valuation` on, with `length` exponents known.
    pub fn expand_from(&self, ex: &Ex, valuation: i64, length: i64) -> Result<Truncated> {
        Ok(self.expand(ex, valuation + length)?.cut(valuation + length).starting_at(valuation))
    }
}
