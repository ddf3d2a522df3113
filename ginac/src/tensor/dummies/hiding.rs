//! Contractions as variables, for algorithms that take every factor for one.
//!
//! Those would turn `1/(p~mu*p.mu)` into `1/p~mu * 1/p.mu`, and `(A.i*B.i + 1)^2` into a sum in
//! which `i` occurs four times.

use rustc_hash::FxHashMap;

use super::Census;
use crate::Result;
use crate::expr::{Ex, Factor, Memo, ProductBuilder, Symbol, View};
use crate::sort::sort_by_key;
use crate::tensor::objects::Indexed;

/// Each symbol, and the contraction that it stands for.
type Contractions = Vec<(Symbol, Ex)>;

#[derive(Default)]
struct Hider {
    symbols: FxHashMap<Ex, Symbol>,
    memo: Memo<Ex>,
}

impl Hider {
    fn hide(&mut self, ex: &Ex) -> Result<Ex> {
        if !ex.has_indices() || ex.downcast_ref::<Indexed>().is_some() {
            return Ok(ex.clone());
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| match ex.view() {
                View::Monomial(factors) if ex.commutes() && ex.is_contraction()? => {
                    this.hide_contraction(factors)
                }
                _ => ex.map_children(|child| this.hide(child)),
            },
        )
    }

    fn hide_contraction(&mut self, factors: &[Factor]) -> Result<Ex> {
        let (mut contraction, mut rest) = (ProductBuilder::new(), ProductBuilder::new());
        let mut has_sums = false;
        for factor in factors {
            if !Census::default().free(&factor.base)?.is_empty() {
                has_sums |= factor.is_power_of_sum();
                contraction.push_factor(factor.clone())?;
            } else {
                rest.push_power(&self.hide(&factor.base)?, &factor.exponent)?;
            }
        }
        let contraction = contraction.finish()?;
        let image = if has_sums {
            self.hide(&contraction.expand()?)?
        } else {
            Ex::from(*self.symbols.entry(contraction).or_insert_with(|| Symbol::unique("sum")))
        };
        rest.finish()?.times(&image)
    }
}

impl Ex {
    /// This expression with a new symbol for each contraction of commuting factors, if it has any.
    pub(crate) fn with_contractions_hidden(&self) -> Result<Option<(Ex, Contractions)>> {
        let mut hider = Hider::default();
        let hidden = hider.hide(self)?;
        let mut contractions: Vec<_> = hider.symbols.into_iter().map(|(ex, s)| (s, ex)).collect();
        sort_by_key(&mut contractions, |(symbol, _)| *symbol);
        Ok((!contractions.is_empty()).then_some((hidden, contractions)))
    }
}
