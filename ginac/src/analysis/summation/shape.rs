//! A hypergeometric kernel, read as a product of powers `b^(c*k + d)` and of gamma functions
//! `Γ(m*k + d)` with whole `m`, as factorials and binomial coefficients are.

use crate::analysis::integration::shared::{Found, as_power, builtin, depends, slope};
use crate::expr::{Ex, Symbol};
use crate::{Number, Result, budget, try_expr};

/// Arguments that are further apart are not related to one another.
pub const LONGEST_SHIFT: i64 = 200;

/// The difference `a - b`, if it is a small integer.
pub fn shift_between(a: &Ex, b: &Ex) -> Result<Option<i64>> {
    Ok(a.try_sub(b)?.expand()?.as_i64().filter(|m| (-LONGEST_SHIFT..=LONGEST_SHIFT).contains(m)))
}

/// `Γ(a + m)/Γ(a)`.
pub fn rising(a: &Ex, m: i64) -> Result<Ex> {
    let mut product = Ex::ONE;
    for step in m.min(0)..m.max(0) {
        budget::tick()?;
        product = product.times(&a.try_add(step)?.try_pow(m.signum())?)?;
    }
    Ok(product)
}

/// A kernel as `powers*Π Γ(argument)^exponent`.
#[derive(Clone, Default)]
pub struct Shape {
    /// Bases and exponents. The base of `exp` is `None`.
    powers: Vec<(Option<Ex>, Ex)>,
    pub gammas: Vec<(Ex, i64)>,
}

#[rustfmt::skip::macros(try_expr)]
impl Shape {
    /// Takes in `factor^n`, and tells whether it is hypergeometric in `k`.
    pub fn push(&mut self, factor: &Ex, n: &Number, k: Symbol) -> Result<bool> {
        const STEEPEST: u64 = 24;
        let Some(n) = n.to_i64().filter(|n| n.unsigned_abs() <= STEEPEST) else { return Ok(false) };
        let gammas = match (builtin(factor), as_power(factor)) {
            (Some(("exp", [u])), _) => return self.push_power(None, u.try_mul(n)?, k),
            (_, Some((base, e))) if !depends(base, k) => {
                return self.push_power(Some(base.clone()), e.try_mul(n)?, k);
            }
            (Some(("factorial", [u])), _) => vec![(u.try_add(1)?, n)],
            (Some(("tgamma", [u])), _) => vec![(u.clone(), n)],
            (Some(("beta", [a, b])), _) => {
                vec![(a.clone(), n), (b.clone(), n), (a.try_add(b)?, -n)]
            }
            (Some(("binomial", [a, b])), _) if a.as_i64().is_some_and(|a| a < 0) => {
                self.push_power(Some((-1).into()), b.try_mul(n)?, k)?;
                vec![(b.try_sub(a)?, n), (b.try_add(1)?, -n), (try_expr!(-a)?, -n)]
            }
            (Some(("binomial", [a, b])), _) => {
                vec![(a.try_add(1)?, n), (b.try_add(1)?, -n), (try_expr!(a - b + 1)?, -n)]
            }
            _ => return Ok(false),
        };
        for (u, _) in &gammas {
            let m = if depends(u, k) { slope(u, k)?.and_then(|m| m.as_i64()) } else { Some(0) };
            if m.is_none_or(|m| m.unsigned_abs() > STEEPEST) {
                return Ok(false);
            }
        }
        for (u, n) in gammas {
            self.gammas.push((u.expand()?, n));
        }
        Ok(true)
    }

    fn push_power(&mut self, base: Option<Ex>, exponent: Ex, k: Symbol) -> Result<bool> {
        if slope(&exponent, k)?.is_none() {
            return Ok(false);
        }
        match self.powers.iter_mut().find(|power| power.0 == base) {
            Some(power) => power.1 = power.1.try_add(exponent)?.expand()?,
            None => self.powers.push((base, exponent.expand()?)),
        }
        Ok(true)
    }

    /// The product of the powers, with `exponent` applied to their exponents.
    pub fn powers_with(&self, exponent: &dyn Fn(&Ex) -> Result<Ex>) -> Result<Ex> {
        let mut product = Ex::ONE;
        for (base, e) in &self.powers {
            let e = exponent(e)?;
            product = product.times(&match base {
                Some(base) => base.raised_to(&e)?,
                None => try_expr!(exp(e))?,
            })?;
        }
        Ok(product)
    }

    /// The factor by which the powers grow in one step.
    pub fn base(&self, k: Symbol) -> Result<Ex> {
        let z = self.powers_with(&|e| e.diff(k))?;
        Ok(if z.try_sub(1)?.is_proved_zero()? { Ex::ONE } else { z })
    }

    /// Joins the gamma functions whose arguments differ by integers, and returns what that leaves:
    /// a rational function, and the constant gamma functions. `None` if others remain.
    pub fn without_gammas(&self, k: Symbol) -> Found {
        let (mut rational, mut classes) = (Ex::ONE, Vec::<(&Ex, i64)>::new());
        'gammas: for (u, n) in &self.gammas {
            for class in &mut classes {
                if let Some(m) = shift_between(u, class.0)? {
                    rational = rational.times(&rising(class.0, m)?.try_pow(*n)?)?;
                    class.1 += n;
                    continue 'gammas;
                }
            }
            classes.push((u, *n));
        }
        for (u, n) in classes.into_iter().filter(|class| class.1 != 0) {
            if depends(u, k) {
                return Ok(None);
            }
            rational = try_expr!(rational*tgamma(u)^n)?;
        }
        Ok(Some(rational))
    }
}

/// The quotient of two kernels, if it is rational in `k`.
pub fn quotient(above: &Ex, below: &Ex, k: Symbol) -> Found {
    let (product, mut shape) = (above.over(below)?, Shape::default());
    let (monomial, coefficient) = product.split_coefficient();
    let mut constant = Ex::from(coefficient);
    for (factor, n) in monomial.factors() {
        if !depends(factor, k) {
            constant = constant.times(&factor.power(n)?)?;
        } else if !shape.push(factor, n, k)? {
            return Ok(None);
        }
    }
    let Some(rational) = shape.without_gammas(k)? else { return Ok(None) };
    let powers = shape.powers_with(&|e| e.subs(k, 0))?;
    shape.base(k)?.is_one().then(|| rational.times(&powers)?.times(&constant)).transpose()
}
