//! An asymptotic series: one leading term after another.

use super::Side;
use super::approach::{Approach, tidy};
use super::large_arguments::is_inner;
use super::leading::Lead;
use super::not_found;
use super::oscillation::with_sines;
use super::scale::Scale;
use crate::algebra::simplify::attempt;
use crate::analysis::series::powers::with_powers;
use crate::analysis::series::times;
use crate::budget::stoppable;
use crate::expr::{Domain, Ex, Flow, Memo, Symbol, checked};
use crate::{AsymptoticSeries, Extended, Result, try_expr};

impl Ex {
    /// Returns the `count` largest terms as `x` tends to `point`: to a finite one from above.
    ///
    /// A term is a constant or a bounded oscillation, times real powers of the variable, of its
    /// logarithms and of exponentials. The remainder has the size of the next term. There are fewer terms
    /// if the series ends, or if only a bound on the rest is known, as for `floor(x)`.
    ///
    /// # Errors
    ///
    /// As [`Ex::limit`], except that there need be no limit.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::Extended;
    /// use ginac::math::*;
    ///
    /// sym!(x);
    /// let series = expr!(erfc(x)).asymptotic_series(x, Extended::Infinity, 2)?;
    /// assert_eq!(series.sum()?, expr!(exp(-x^2)/sqrt(Pi)*(1/x - 1/(2*x^3))).expand()?);
    /// assert_eq!(series.remainder(), Some(&expr!(exp(-x^2)/x^5)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn asymptotic_series(
        &self,
        x: Symbol,
        point: impl Into<Extended>,
        count: usize,
    ) -> Result<AsymptoticSeries> {
        Approach::new(self, x, &checked(|| point.into())?)?.series(count)
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Approach {
    fn series(&self, count: usize) -> Result<AsymptoticSeries> {
        stoppable(|| self.leading_terms(count))
            .map_err(|error| self.explain("the asymptotic series", error))
    }

    fn leading_terms(&self, count: usize) -> Result<AsymptoticSeries> {
        let (mut scale, function) = self.enter(&self.function, Side::Above)?;
        let (first, effort) = (scale.levels[0].symbol, scale.effort_left);
        let (mut rest, mut leads) = (scale.rewrite(&function)?, Vec::new());
        let remainder = loop {
            scale.effort_left = effort;
            let Some(lead) = scale.lead(&rest)? else { break None };
            if leads.len() == count || scale.holds_bounded(&lead.coefficient) {
                break Some(lead);
            }
            rest = rest.minus(&times(&lead.coefficient, &lead.gauge()?)?)?;
            leads.push(lead);
        };
        // A positive symbol stands for the distance, or the size of the variable, until the forms are final.
        let size = Symbol::unique_in(self.x.name(), Domain::Positive);
        let (power, value) = match &self.point {
            Extended::Finite(point) => (1, try_expr!(self.x - point)?),
            Extended::Infinity => (-1, self.x.into()),
            Extended::NegativeInfinity => (-1, try_expr!(-self.x)?),
        };
        let logs = scale.logarithms(first, try_expr!(power*log(size))?)?;
        let mut parts = Vec::new();
        for lead in leads {
            let lead = scale.with_complex_exponents(lead)?;
            let mut c = with_sines(&lead.coefficient, &mut Memo::default())?;
            for (level, log) in scale.levels.iter().zip(&logs) {
                c = c.subs(level.phase, try_expr!(-log)?)?;
            }
            parts.extend([self.rounded(tidy(&c)?)?, scale.gauge(&lead, &logs)?]);
        }
        if let Some(lead) = remainder {
            let lead = scale.with_complex_exponents(lead)?;
            parts.push(scale.gauge(&lead, &logs)?);
        }
        for part in &mut parts {
            *part = part.subs(size, &value)?;
        }
        // The exponent in a gauge is exact, so it may hold what has no name outside.
        let all = Ex::list(&parts);
        if scale.holds_bounded(&all)
            || all.search(|ex| if is_inner(ex) { Flow::Stop } else { Flow::Descend })
        {
            return Err(not_found());
        }
        Ok(AsymptoticSeries::new(self.x, parts))
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// The logarithms of all levels in terms of the variable, given the `log` of the `first` that there was.
    fn logarithms(&self, first: Symbol, log: Ex) -> Result<Vec<Ex>> {
        let mut logs = vec![None; self.levels.len()];
        // Down the chain of logarithms first: there each level's is -1 over a slower symbol.
        let mut chain = self.rank(Some(first)).zip(Some(log));
        while let Some((rank, log)) = chain.take() {
            if let Some(own) = &self.levels[rank].log {
                chain = self.rank(own.symbols().pop()).zip(Some(try_expr!(-log(-log))?));
            }
            logs[rank] = Some(log);
        }
        let (mut values, mut all) = (Vec::new(), Vec::new());
        for (level, known) in self.levels.iter().zip(logs) {
            let log = known
                .map_or_else(|| level.log.clone().unwrap_or_default().subs_all(&values), Ok)?;
            values.extend([(level.symbol, try_expr!(exp(log))?), (level.phase, try_expr!(-log)?)]);
            all.push(log);
        }
        Ok(all)
    }

    /// The scale splits `w^z` into a real power and an oscillation. This joins them, if that leaves none.
    fn with_complex_exponents(&mut self, lead: Lead) -> Result<Lead> {
        let (mut joined, y) = (lead.clone(), Ex::wildcard(0));
        for (w, exponent) in &mut joined.powers {
            let whole = exponent.subs(try_expr!(real_part(y))?, &y)?;
            let phase = self.levels[self.rank(Some(*w)).unwrap_or(0)].phase;
            joined.coefficient = try_expr!(joined.coefficient*exp(I*imag_part(whole)*phase))?;
            *exponent = whole;
        }
        if joined.powers == lead.powers {
            return Ok(lead);
        }
        joined.coefficient = self.nonzero_constant(&joined.coefficient)?.unwrap_or_default();
        Ok(if self.oscillates(&joined.coefficient) { lead } else { joined })
    }

    /// The powers of `lead` in terms of the variable, given the `logs` of the levels.
    fn gauge(&self, lead: &Lead, logs: &[Ex]) -> Result<Ex> {
        let mut sum = Ex::ZERO;
        for (w, exponent) in &lead.powers {
            sum = try_expr!(sum + exponent*#(&logs[self.rank(Some(*w)).unwrap_or(0)]))?;
        }
        let sum = attempt(sum.expand())?.unwrap_or(sum);
        with_powers(&try_expr!(exp(sum))?)
    }
}
