//! The series of calls and objects: running their hooks, and answering what those ask.

use std::rc::Rc;

use super::arithmetic::{FAR, Truncated};
use super::branches::is_negative;
use super::class::Series;
use super::engine::Engine;
use super::order::Order;
use crate::Result;
use crate::expr::{Center, Ex, Head, Outer, SeriesContext, SeriesEngine, View};

impl Engine {
    #[inline(never)]
    pub(super) fn call_or_object(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        if let Some([bound]) = ex.as_call(Order::FUNCTION) {
            return self.valuation(bound).map(Truncated::remainder);
        }
        // A hook that asks for the series of its own call gets Taylor's.
        if self.in_hook.borrow_mut().insert(ex.clone()) {
            let series = self.by_hook(ex, order);
            self.in_hook.borrow_mut().remove(ex);
            if let Some(series) = series? {
                return Ok(Rc::unwrap_or_clone(series));
            }
        }
        self.taylor(ex, order)
    }

    /// Asks again, for as much more as is missing, while that helps.
    fn by_hook(&self, ex: &Ex, order: i64) -> Result<Option<Rc<Truncated>>> {
        let (mut asked, mut reached) = (order, i64::MIN);
        loop {
            let at = SeriesContext::new(self, asked);
            let formula = match ex.view() {
                View::Compound(Head::Object(object), _) => object.series(at)?,
                View::Compound(Head::Call(function), arguments) => {
                    function.definition().series.map_or(Ok(None), |rule| rule(arguments, at))?
                }
                _ => None,
            };
            let Some(formula) = formula else { return Ok(None) };
            let series = self.expand(&formula, order)?;
            if series.order >= order || series.order <= reached {
                return Ok(Some(series));
            }
            reached = series.order;
            asked += order - reached;
        }
    }

    /// Wraps a series for a hook. Its serial number keeps it from cancelling against another that
    /// has the same terms and a different remainder.
    fn issue(&self, value: Truncated) -> Ex {
        self.issued.set(self.issued.get() + 1);
        Ex::from_object_as_is(Series {
            serial: self.issued.get(),
            ..Series::new(&self.center, value)
        })
    }

    fn integral(&self, integrand: &Ex, argument: &Ex, order: i64) -> Result<Truncated> {
        let slope = |order| self.expand(argument, order)?.derivative(&self.center);
        let slope = slope(order - self.expand(integrand, 1)?.low())?;
        let integrand = self.expand(integrand, order - 1 - slope.low())?;
        integrand.mul(&slope, order - 1)?.integral(&self.center)
    }
}

impl SeriesEngine for Engine {
    fn center(&self) -> &Center {
        &self.center
    }

    fn limit(&self, ex: &Ex) -> Result<Option<Ex>> {
        self.limit_of(ex)
    }

    fn limit_with_jumps(&self, ex: &Ex) -> Result<Option<Ex>> {
        self.limit_with_jumps(ex)
    }

    fn side_of_cut(&self, w: &Ex) -> Result<Ex> {
        self.side_of_cut(w)
    }

    fn leading_term(&self, ex: &Ex) -> Result<(i64, Ex)> {
        let valuation = self.valuation(ex)?;
        let (first, _) = self.expand_from(ex, valuation, 1)?.split_leading()?;
        if valuation == 0 && self.varies(&first) {
            self.test_on_all_sides(&first, is_negative)?;
        }
        Ok((valuation, first))
    }

    fn apply(&self, outer: Outer<'_>, argument: &Ex, order: i64) -> Result<Ex> {
        let order = order.clamp(1, FAR);
        let bounded = || self.expand_bounded(argument, order);
        let value = match outer {
            Outer::Identity => {
                let series = self.issue(Rc::unwrap_or_clone(self.expand(argument, order)?));
                self.sources.borrow_mut().insert(self.issued.get(), argument.clone());
                return Ok(series);
            }
            Outer::PowerSeries(coefficient) => {
                bounded()?.compose(order, |k| coefficient(k).map(Truncated::constant))
            }
            Outer::Integral(integrand) => self.integral(integrand, argument, order),
            Outer::Exponential { value } => bounded()?.exp(order)?.scaled(&value),
            Outer::Oscillation { sign, value, slope } => {
                bounded()?.oscillation(sign, [value, slope], order)
            }
            Outer::LogarithmicTail => {
                let series = self.expand_from(argument, self.valuation(argument)?, order)?;
                series.split_leading()?.1.unit_log(order)
            }
            Outer::Linear(map) => self.expand(argument, order)?.map(|_, c| map(c)),
        };
        Ok(self.issue(value?))
    }

    fn constant(&self, coefficient: Ex) -> Ex {
        self.issue(Truncated::constant(coefficient))
    }
}
