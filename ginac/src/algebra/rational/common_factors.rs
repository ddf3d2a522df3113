//! Taking out of a sum the factors that all its terms show.

use crate::Result;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Memo, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::sort::sort_by_key;

fn collect(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    if !ex.is_sum() && !ex.is_product() {
        return Ok(ex.clone());
    }
    memo.once(ex, |memo| {
        let ex = ex.map_children(|child| collect(child, memo))?;
        if ex.is_sum() { take_out(ex) } else { Ok(ex) }
    })
}

/// The exponent that two powers of one base share: the one nearer zero, if they lie a whole number
/// apart on one side of it.
fn shared_exponent<'a>(a: &'a Number, b: &'a Number) -> Option<&'a Number> {
    let difference = a - b;
    if a == b {
        Some(a)
    } else if !difference.is_integer() || !a.is_real() || a.is_negative() != b.is_negative() {
        None
    } else {
        Some(if difference.is_negative() == a.is_negative() { b } else { a })
    }
}

#[inline(never)]
fn take_out(sum: Ex) -> Result<Ex> {
    let mut monomials = sum.terms().map(|term| term.0);
    let first = monomials.next().into_iter().flat_map(Ex::factors);
    let mut common: Map<_, _> = first.filter(|(base, _)| base.commutes()).gather();
    for monomial in monomials {
        let shared = |(base, own)| Some((base, shared_exponent(own, common.get(base)?)?));
        common = monomial.factors().filter_map(shared).gather();
    }
    if common.is_empty() {
        return Ok(sum.clone());
    }
    let mut rest = SumBuilder::new();
    for (monomial, coefficient) in sum.terms() {
        let mut term = ProductBuilder::from(coefficient.clone());
        for (base, own) in monomial.factors() {
            term.push_power(
                base,
                &common.get(base).map_or_else(|| own.clone(), |shared| own - *shared),
            )?;
        }
        term.add_to(&mut rest)?;
    }
    let mut common: Vec<_> = common.into_iter().gather();
    sort_by_key(&mut common, |power| power.0);
    let mut product = ProductBuilder::new();
    common.into_iter().try_for_each(|(base, exponent)| product.push_power(base, exponent))?;
    product.push(&rest.finish())?;
    product.finish()
}

impl Ex {
    /// Takes out of each sum the factors that are written in all its terms, innermost sums first.
    /// It expands nothing, factors nothing, and leaves the arguments of calls alone.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if a number grows too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(a, x, y);
    /// let sum = expr!(2*a^2*x*sin(y) + 4*a*sin(y));
    /// assert_eq!(sum.collect_common_factors()?, expr!(2*a*(a*x + 2)*sin(y)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn collect_common_factors(&self) -> Result<Ex> {
        collect(self, &mut Memo::default())
    }
}
