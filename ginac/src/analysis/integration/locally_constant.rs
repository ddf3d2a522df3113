//! Factors that are constant between cuts, such as `sign(x)` and `sqrt(exp(x))/exp(x/2)`. A symbol
//! stands for each while the integral is found.

use super::presentation::opened;
use super::search::{Found, Search, attempt};
use super::tools::dense::Dense;
use super::tools::kernels::{
    argument_of, as_power, builtin, depends, is_rational, nested_kernels, replace_kernels, slope,
};
use crate::expr::{Domain, Ex, Symbol};
use crate::math::sign;
use crate::{Result, try_expr};

/// The argument of a function that changes its formula where that changes its sign.
pub(super) fn switch_of(kernel: &Ex) -> Option<&Ex> {
    match builtin(kernel) {
        Some(("abs" | "sign" | "csgn" | "step", [u])) => Some(u),
        _ => None,
    }
}

/// Writes `f` for the given sign of `u`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn with_sign(f: &Ex, x: Symbol, u: &Ex, unit: &Ex) -> Result<Ex> {
    replace_kernels(f, x, &mut |kernel| match builtin(kernel) {
        _ if switch_of(kernel) != Some(u) => Ok(None),
        Some(("abs", _)) => try_expr!(unit*u).map(Some),
        Some(("step", _)) => try_expr!((1 + unit)/2).map(Some),
        _ => Ok(Some(unit.clone())),
    })
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    pub(super) fn with_locally_constant_factors(&mut self, f: &Ex, x: Symbol) -> Found {
        for kernel in nested_kernels(f, x).iter().rev() {
            if let Some(u) = switch_of(kernel).filter(|u| u.info(crate::Info::Real)) {
                return self.on_both_sides(f, x, u);
            }
            let of_exponential = |ex| argument_of("exp", ex);
            let power = as_power(kernel).and_then(|(base, e)| Some((of_exponential(base)?, e)));
            let angle = argument_of("atan", kernel).and_then(|u| argument_of("tan", u));
            let unit = match (power, argument_of("log", kernel).and_then(of_exponential).or(angle))
            {
                (Some((b, e)), _) if !depends(&e, x) => {
                    let (unit, plain) = (self.fresh(Domain::Complex), try_expr!(exp(b*e))?);
                    (unit, plain.try_mul(unit)?, kernel.over(&plain)?)
                }
                (_, Some(b)) => {
                    let unit = self.fresh(Domain::Complex);
                    (unit, b.try_add(unit)?, kernel.try_sub(b)?)
                }
                _ => continue,
            };
            return self.with_constant(f, x, kernel, unit);
        }
        Ok(None)
    }

    /// Integrates with `image` in the place of `kernel`, where `unit` stands for `value`.
    fn with_constant(
        &mut self,
        f: &Ex,
        x: Symbol,
        kernel: &Ex,
        (unit, image, value): (Symbol, Ex, Ex),
    ) -> Found {
        let g = replace_kernels(f, x, &mut |other| Ok((other == kernel).then(|| image.clone())))?;
        self.find_in(&g, x)?.map(|integral| integral.subs(unit, value)).transpose()
    }

    /// The integrals for either sign of `u`, joined without a jump if `u` is linear.
    fn on_both_sides(&mut self, f: &Ex, x: Symbol, u: &Ex) -> Found {
        let Some(above) = self.find_in(&with_sign(f, x, u, &Ex::ONE)?, x)? else { return Ok(None) };
        let Some(below) = self.find_in(&with_sign(f, x, u, &(-1).into())?, x)? else {
            return Ok(None);
        };
        let mut gap = above.try_sub(&below)?;
        if slope(u, x)?.is_some() {
            let jump = attempt(gap.subs(x, Dense::of(u, x)?.centre()?).map(Some))?;
            gap = gap.try_sub(jump.unwrap_or(Ex::ZERO))?;
        }
        try_expr!((above + below + sign(u)*gap)/2).map(Some)
    }

    /// A root of a product that is not rational, as the product of the roots.
    pub(super) fn with_split_powers(&mut self, f: &Ex, x: Symbol) -> Found {
        for kernel in nested_kernels(f, x) {
            let Some((base, e)) = as_power(&kernel) else { continue };
            if depends(&e, x) || (is_rational(base, x) && e.as_number().is_some()) {
                continue;
            }
            let factored = base.factor_over_atoms()?;
            let (monomial, coefficient) = factored.split_coefficient();
            if !monomial.is_product() {
                continue;
            }
            let mut image = Ex::from(coefficient.abs()).raised_to(&e)?;
            let mut is_sign_due = coefficient.is_negative();
            for (factor, n) in monomial.factors() {
                let takes_sign = is_sign_due && factor.is_sum() && n.is_odd();
                is_sign_due &= !takes_sign;
                let factor = factor.try_mul(if takes_sign { -1 } else { 1 })?;
                image = image.times(&factor.raised_to(&e.scale(n)?)?)?;
            }
            if opened(&image, x)? != kernel {
                let unit = self.fresh(Domain::Complex);
                return self.with_constant(
                    f,
                    x,
                    &kernel,
                    (unit, image.try_mul(unit)?, kernel.over(&image)?),
                );
            }
        }
        Ok(None)
    }
}
