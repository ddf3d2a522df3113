//! Integration by parts, and the rules that functions bring with them.

use super::ratios::{by_exponentials, is_trigonometric};
use crate::algebra::simplify::Family;
use crate::analysis::integration::presentation::{closed, on_real_branches, opened};
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::groups::{Group, gathered, groups};
use crate::analysis::integration::tools::kernels::{
    builtin, depends, is_rational, kernels, size, slope, smaller, split_factors, split_rational,
};
use crate::compact::Gather;
use crate::expr::{Ex, Kind, Symbol};
use crate::sort::sort_by_key;
use crate::{Result, try_expr};

/// Tells whether `kernel` is a call that differentiation may remove, as it does a logarithm.
pub fn is_primitive(kernel: &Ex) -> bool {
    let is_call = matches!(kernel.kind(), Kind::Call(_));
    is_call && !is_trigonometric(kernel) && !matches!(builtin(kernel), Some(("exp", _)))
}

/// The coefficients of `f` as a polynomial in `kernel`, from the constant up.
fn coefficients_in(f: &Ex, kernel: &Ex, x: Symbol) -> Result<Option<Vec<Ex>>> {
    const HIGHEST_POWER: i64 = 100;
    let split = |term: &Ex| -> Result<Option<(usize, Ex)>> {
        let (rest, power) = split_factors(term, &|base, _| base == kernel)?;
        let n = power.factors().next().map_or(Some(0), |factor| factor.1.to_i64());
        Ok(n.filter(|n| (0..=HIGHEST_POWER).contains(n) && !rest.contains(kernel))
            .map(|n| (n as usize, rest)))
    };
    let terms = match split(f)? {
        Some(only) => Some(vec![only]),
        None => groups(f, x)?.iter().map(|group| split(&group.to_ex()?)).gather::<Result<_>>()?,
    };
    let Some(terms) = terms else { return Ok(None) };
    let mut coefficients = vec![Ex::ZERO; terms.iter().map(|term| term.0 + 1).max().unwrap_or(0)];
    for (n, term) in terms {
        coefficients[n] = coefficients[n].try_add(term)?;
    }
    Ok(Some(coefficients))
}

/// Splits `g` into `rest + c*primitive`, up to a constant, where `slope` is the derivative of the
/// primitive. `c` is constant between cuts, as for `acos(x)` and `asin(x)`, whatever their forms.
fn split_off(g: &Ex, slope: &Ex, x: Symbol) -> Result<(Ex, Ex)> {
    let (mut rest, mut multiple) = (Ex::ZERO, Ex::ZERO);
    let is_locally_constant =
        |ex: &Ex| Ok(!depends(ex, x) || gathered(&ex.diff(x)?, x)?.normal()?.is_zero());
    for group in groups(g, x)? {
        let (factor, call) =
            split_factors(&group.to_ex()?, &|base, _| is_primitive(base) && depends(base, x))?;
        if is_primitive(&call) && is_locally_constant(&factor)? {
            let ratio = call.diff(x)?.over(slope)?.normal()?;
            let square = ratio.try_pow(2)?.expand()?.normal()?;
            if !depends(&square, x) {
                multiple = multiple.try_add(factor.times(&ratio)?)?;
                continue;
            }
        }
        rest = rest.try_add(group.to_ex()?)?;
    }
    Ok((rest, multiple))
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// A call with an `antiderivative` hook, of which one argument is linear and the others constant.
    pub(in super::super) fn by_hook(&mut self, f: &Ex, x: Symbol) -> Found {
        let Kind::Call(call) = f.kind() else { return Ok(None) };
        let arguments = call.arguments();
        let mut varying = arguments.iter().enumerate().filter(|argument| depends(argument.1, x));
        let (Some((index, argument)), None) = (varying.next(), varying.next()) else {
            return Ok(None);
        };
        let Some(slope) = slope(argument, x)? else { return Ok(None) };
        let mut orders = call.derivatives().to_vec();
        let integral = match (
            orders.iter().position(|&by| by == index),
            call.function().definition().antiderivative,
        ) {
            (Some(place), _) => {
                orders.remove(place);
                Some(call.function().derivative(orders, arguments)?)
            }
            (None, Some(hook)) if orders.is_empty() => hook(arguments, index)?,
            _ => None,
        };
        integral.map(|integral| opened(&integral.over(&slope)?, x)).transpose()
    }

    /// A polynomial in a logarithm, an inverse function or the like, from the highest power down.
    pub(in super::super) fn by_parts_on_a_primitive(&mut self, f: &Ex, x: Symbol) -> Found {
        let mut primitives = kernels(f, x);
        primitives.retain(is_primitive);
        sort_by_key(&mut primitives, |kernel| std::cmp::Reverse(size(kernel)));
        for primitive in primitives.iter().take(3) {
            if let Some(coefficients) = coefficients_in(f, primitive, x)?
                && let Some(integral) = self.polynomial_in(primitive, coefficients, x)?
            {
                return Ok(Some(integral));
            }
        }
        Ok(None)
    }

    fn polynomial_in(&mut self, primitive: &Ex, mut coefficients: Vec<Ex>, x: Symbol) -> Found {
        let slope = opened(&primitive.diff(x)?, x)?;
        let slope = smaller(slope.normal()?, slope);
        let mut integral = Ex::ZERO;
        while let Some(top) = coefficients.pop() {
            let n = coefficients.len();
            let Some(g) = self.find_in(&top, x)? else { return Ok(None) };
            if n == 0 {
                return integral.try_add(g).map(Some);
            }
            let (g, c) = split_off(&on_real_branches(&g, &top, x)?, &slope, x)?;
            integral = try_expr!(integral + g*primitive^n + c*primitive^(n + 1)/(n + 1))?;
            let below = &coefficients[n - 1];
            coefficients[n - 1] = gathered(&try_expr!(below - n*g*slope)?, x)?;
        }
        Ok(Some(integral))
    }

    /// A polynomial times a function that can be integrated again and again.
    pub(in super::super) fn by_parts_on_a_polynomial(&mut self, f: &Ex, x: Symbol) -> Found {
        let (mut p, mut g) = split_rational(f, x)?;
        if !depends(&p, x) || !p.is_polynomial(x) || is_rational(&g, x) {
            return Ok(None);
        }
        let mut integral = Ex::ZERO;
        while !p.is_zero() {
            let Some(next) = self.find_in(&g, x)? else { return Ok(None) };
            // The logarithm of a cosine or the like leads on to polylogarithms of exponentials.
            let (mut logarithms, mut rest) = (Ex::ZERO, next.clone());
            if depends(&p, x) && kernels(&g, x).iter().all(is_trigonometric) {
                let is_logarithm = |group: &&Group| is_primitive(&group.key);
                logarithms = groups(&next, x)?
                    .iter()
                    .filter(is_logarithm)
                    .map(Group::to_ex)
                    .sum::<Result<_>>()?;
                rest = groups(&next, x)?
                    .iter()
                    .filter(|group| !is_logarithm(group))
                    .map(Group::to_ex)
                    .sum::<Result<_>>()?;
            }
            let families = [Family::Circular, Family::Hyperbolic];
            let slope = by_exponentials(&closed(&logarithms.diff(x)?.normal()?)?, x, &families)?
                .normal()?;
            let Some(part) = self.find(&p.times(&slope)?, x)? else { return Ok(None) };
            (integral, g) = (try_expr!(integral + part + p*rest)?, rest);
            p = p.diff(x)?.try_mul(-1)?.expand()?;
        }
        Ok(Some(integral))
    }
}
