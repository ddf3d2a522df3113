//! An asymptotic series: one leading term after another.

use super::Side;
use super::approach::{Approach, tidy, with_powers};
use super::leading::Lead;
use super::oscillation::with_sines;
use super::scale::Scale;
use crate::algebra::simplify::attempt;
use crate::analysis::series::times;
use crate::budget::stoppable;
use crate::expr::{Ex, Memo, Symbol, checked};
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
    /// assert_eq!(series.sum(), &expr!(exp(-x^2)/sqrt(Pi)*(1/x - 1/(2*x^3))).expand()?);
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
        let logs = self.logarithms(&scale, first)?;
        let mut terms = Vec::new();
        for lead in &leads {
            let mut c = with_sines(&lead.coefficient, &mut Memo::default())?;
            for (level, log) in scale.levels.iter().zip(&logs) {
                c = c.subs(level.phase, try_expr!(-log)?)?;
            }
            let c = if scale.oscillates(&lead.coefficient) {
                with_powers(&c, &mut Memo::default())
            } else {
                tidy(&c)
            };
            terms.push((self.rounded(c?)?, gauge(&scale, lead, &logs)?));
        }
        AsymptoticSeries::new(terms, remainder.map(|lead| gauge(&scale, &lead, &logs)).transpose()?)
    }

    /// The logarithms of the levels in terms of the variable. `first` is the level that it stood for.
    fn logarithms(&self, scale: &Scale, first: Symbol) -> Result<Vec<Ex>> {
        let (x, rank) = (self.x, scale.rank(Some(first)).unwrap_or(0));
        let log = match &self.point {
            Extended::Finite(point) => try_expr!(log(x - point)),
            Extended::Infinity => try_expr!(-log(x)),
            Extended::NegativeInfinity => try_expr!(-log(-x)),
        };
        let mut logs = vec![None; scale.levels.len()];
        // Down the chain of logarithms first: there each level's is `-1` over a slower symbol.
        let mut chain = Some((rank, log?));
        while let Some((rank, log)) = chain.take() {
            if let Some(own) = &scale.levels[rank].log {
                chain = scale.rank(own.symbols().pop()).zip(Some(try_expr!(-log(-log))?));
            }
            logs[rank] = Some(log);
        }
        let (mut values, mut all) = (Vec::new(), Vec::new());
        for (level, known) in scale.levels.iter().zip(logs) {
            let log = known
                .map_or_else(|| level.log.clone().unwrap_or_default().subs_all(&values), Ok)?;
            values.extend([(level.symbol, try_expr!(exp(log))?), (level.phase, try_expr!(-log)?)]);
            all.push(log);
        }
        Ok(all)
    }
}

/// The powers of `lead` in terms of the variable, given the `logs` of the levels.
#[rustfmt::skip::macros(try_expr)]
fn gauge(scale: &Scale, lead: &Lead, logs: &[Ex]) -> Result<Ex> {
    let mut sum = Ex::ZERO;
    for (w, exponent) in &lead.powers {
        sum = try_expr!(sum + exponent*#(&logs[scale.rank(Some(*w)).unwrap_or(0)]))?;
    }
    let sum = attempt(sum.expand())?.unwrap_or(sum);
    with_powers(&try_expr!(exp(sum))?, &mut Memo::default())
}
