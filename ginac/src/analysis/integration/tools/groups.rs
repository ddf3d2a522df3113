//! An expression as a sum of rational functions times products of kernels.

use super::kernels::{depends, is_rational, split_rational};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, ProductBuilder, Symbol};
use crate::{Error, Limit, Number, Result, budget};

/// The most groups that an expression is multiplied out to.
const MOST_GROUPS: usize = 2000;

/// The terms that have the same kernels.
#[derive(Clone)]
pub struct Group {
    /// A product of kernels, and of denominators that hold one. A root of a rational function has
    /// an exponent between 0 and 1.
    pub key: Ex,
    /// A rational function of the variable.
    pub coefficient: Ex,
}

impl Group {
    pub fn to_ex(&self) -> Result<Ex> {
        self.coefficient.times(&self.key)
    }
}

#[derive(Default)]
struct Collector {
    places: Map<Ex, usize>,
    groups: Vec<(Ex, Vec<Ex>)>,
}

impl Collector {
    fn add(&mut self, key: &Ex, coefficient: &Ex, x: Symbol) -> Result<()> {
        budget::tick()?;
        let (mut rational, mut rest) = (ProductBuilder::new(), ProductBuilder::new());
        let (outside, inside) = split_rational(key, x)?;
        rational.push(coefficient)?;
        rational.push(&outside)?;
        for (base, exponent) in inside.factors() {
            let is_root = exponent.is_rational() && !exponent.is_integer() && is_rational(base, x);
            let whole = if is_root { exponent.floor() } else { Number::ZERO };
            if is_root {
                rational.push_power(base, &whole)?;
            }
            rest.push_power(base, &(exponent - whole))?;
        }
        let key = rest.finish()?;
        let place = *self.places.entry(key.clone()).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push((key, Vec::new()));
        }
        self.groups[place].1.push(rational.finish()?);
        if self.groups.len() > MOST_GROUPS { Err(Error::Limit(Limit::Terms)) } else { Ok(()) }
    }

    fn finish(self) -> Vec<Group> {
        let group = |(key, parts): (Ex, Vec<Ex>)| Group { key, coefficient: parts.iter().sum() };
        self.groups.into_iter().map(group).filter(|group| !group.coefficient.is_zero()).gather()
    }
}

/// Multiplies out the sums that hold kernels, and leaves the rational ones as they are.
pub fn groups(ex: &Ex, x: Symbol) -> Result<Vec<Group>> {
    let mut total = Collector::default();
    for (monomial, coefficient) in ex.terms() {
        let (mut plain, mut sums) = (ProductBuilder::new(), Vec::new());
        for (base, exponent) in monomial.factors() {
            match exponent.to_i64() {
                Some(n @ 1..=200) if base.is_sum() && depends(base, x) && !is_rational(base, x) => {
                    sums.push((base.descend(|| groups(base, x))?, n));
                }
                _ => plain.push_power(base, exponent)?,
            }
        }
        let mut product = vec![Group { key: plain.finish()?, coefficient: coefficient.into() }];
        for (sum, n) in &sums {
            for _ in 0..*n {
                let mut next = Collector::default();
                for (a, b) in product.iter().flat_map(|a| sum.iter().map(move |b| (a, b))) {
                    let coefficient = a.coefficient.times(&b.coefficient)?;
                    let coefficient = if *n > 2 { coefficient.normal()? } else { coefficient };
                    next.add(&a.key.times(&b.key)?, &coefficient, x)?;
                }
                product = next.finish();
            }
        }
        product.iter().try_for_each(|group| total.add(&group.key, &group.coefficient, x))?;
    }
    Ok(total.finish())
}

/// The sum of the [`groups`], each with its coefficient in normal form.
pub fn gathered(ex: &Ex, x: Symbol) -> Result<Ex> {
    let terms =
        groups(ex, x)?.into_iter().map(|group| group.coefficient.normal()?.times(&group.key));
    terms.sum()
}
