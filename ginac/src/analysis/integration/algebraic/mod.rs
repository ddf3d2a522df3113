//! Rational functions of `x` and of roots of rational functions.
//!
//! Roots are cleared from the denominator, which leaves a sum of terms `r/y`, where `r` and a power
//! of `y` are rational. Each is integrated on its [`curve`].

mod abel;
mod curve;
mod quadratic;
mod symmetry;

use super::search::{Found, Search};
use super::tools::dense::Dense;
use super::tools::groups::{Group, groups};
use super::tools::kernels::{as_root, is_rational, kernels, map_kernels, size, split_rational};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Symbol};
use crate::{Number, Result, try_expr};

/// The highest degree of a root that is cleared from a denominator.
const HIGHEST_CLEARED: i64 = 6;

/// The bases of the roots among `kernels`, each with the common denominator of its exponents.
pub(super) fn radicands(kernels: &[Ex]) -> Vec<(Ex, i64)> {
    let mut found: Vec<(Ex, i64)> = Vec::new();
    for (base, exponent) in kernels.iter().filter_map(as_root) {
        let degree = exponent.denom().to_i64().unwrap_or(i64::MAX).min(1 << 20);
        match found.iter_mut().find(|known| known.0 == *base) {
            Some(known) => known.1 = num_integer::lcm(known.1, degree).min(1 << 20),
            None => found.push((base.clone(), degree)),
        }
    }
    found
}

fn are_simple_roots(kernels: &[Ex], x: Symbol) -> bool {
    kernels.iter().all(|kernel| as_root(kernel).is_some_and(|root| is_rational(root.0, x)))
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// A rational function times a product of roots.
    pub(super) fn product_of_roots(&mut self, f: &Ex, x: Symbol) -> Found {
        let (r, roots) = split_rational(f, x)?;
        let is_simple = |(base, n): (&Ex, &Number)| n.is_rational() && is_rational(base, x);
        if roots.is_one() || !roots.factors().all(is_simple) {
            return Ok(None);
        }
        // Each root goes below the bar, with an exponent between 0 and 1.
        let (mut r, mut y, mut degree) = (r, Ex::ONE, Number::ONE);
        for (base, exponent) in roots.factors() {
            let whole = exponent.floor() + Number::ONE;
            r = r.times(&base.power(&whole)?)?;
            y = y.times(&base.power(&(whole - exponent))?)?;
            degree = degree.lcm(exponent.denom())?;
        }
        let Some(n) = degree.to_i64().filter(|n| *n <= 1000) else { return Ok(None) };
        self.over_root(&r, &y, n, &y.power(&degree)?, x)
    }

    /// Any rational function of `x` and of roots.
    pub(super) fn with_cleared_roots(&mut self, f: &Ex, x: Symbol) -> Found {
        let kernels = kernels(f, x);
        if kernels.is_empty() || !are_simple_roots(&kernels, x) {
            return Ok(None);
        }
        let Some(terms) = self.clear_roots(f, x, &radicands(&kernels))? else { return Ok(None) };
        let mut integral = Ex::ZERO;
        for Group { key, coefficient } in terms {
            let coefficient = coefficient.normal()?;
            let part = match key.is_one() || coefficient.is_zero() {
                true => self.find(&coefficient, x)?,
                false => self.product_of_roots(&coefficient.times(&key)?, x)?,
            };
            let Some(part) = part else { return Ok(None) };
            integral = integral.try_add(part)?;
        }
        Ok(Some(integral))
    }

    fn clear_roots(
        &mut self,
        f: &Ex,
        x: Symbol,
        roots: &[(Ex, i64)],
    ) -> Result<Option<Vec<Group>>> {
        let symbols: Vec<_> = roots.iter().map(|_| self.fresh(Domain::Complex)).gather();
        let frozen = map_kernels(f, x, &mut |kernel| {
            let Some((base, exponent)) = as_root(kernel) else { return Ok(None) };
            let Some(place) = roots.iter().position(|root| root.0 == *base) else {
                return Ok(None);
            };
            Ex::from(symbols[place]).power(&(exponent * Number::from(roots[place].1))).map(Some)
        })?;
        let (mut numer, mut denom) = frozen.numer_denom()?;
        for ((base, n), &y) in roots.iter().zip(&symbols) {
            let relation = Dense::of(&try_expr!(y^n - base)?, y)?;
            let below = Dense::of(&denom, y)?;
            if size(&denom) > 400 || (below.terms().count() > 1 && *n > HIGHEST_CLEARED) {
                return Ok(None);
            }
            let (above, rest) = below.inverse(&relation)?.to_ex(y)?.numer_denom()?;
            (numer, denom) = (numer.times(&above)?, rest);
            // Powers of the later roots are reduced as their turn comes.
            numer = Dense::of(&numer, y)?.rem(&relation)?.to_ex(y)?;
        }
        let values =
            roots.iter().zip(&symbols).map(|((base, n), &y)| Ok((y, try_expr!(base^(1/n))?)));
        let cleared = numer.subs_all(values.gather::<Result<Vec<_>>>()?)?;
        groups(&cleared.over(&denom)?, x).map(Some)
    }
}
