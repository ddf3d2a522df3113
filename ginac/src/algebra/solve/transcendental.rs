//! Equations with several kernels that a substitution brings down to one.
//!
//! Each method tells whether the equation was of its kind.
//!
//! **Reference.** R. M. Corless and others, "On the Lambert W function", Adv. Comput. Math. 5, 1996.

use super::equation::{Problem, Search};
use super::inversion::exact_angle;
use super::numerical::{is_off_the_axis, is_zero, value_of};
use super::polynomial::{roots_from, roots_in};
use crate::algebra::simplify::{Family, attempt};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Head, Info, Symbol, View};
use crate::functions::lambert::lambert;
use crate::functions::{exp, log};
use crate::kernel::number::{Number, gcd_u64};
use crate::kernel::poly::Poly;
use crate::{Limit, Result, try_expr};

/// Returns the angle that has this cosine and sine.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn angle_of(cosine: &Ex, sine: &Ex) -> Result<Ex> {
    let (c, s) = (value_of(cosine)?, value_of(sine)?);
    let Some((c, s)) = c.zip(s).filter(|(c, s)| c.is_real() && s.is_real()) else {
        return try_expr!(atan2(sine, cosine));
    };
    let half_turn = if s.is_negative() { try_expr!(-Pi)? } else { try_expr!(Pi)? };
    if c.is_zero() {
        return try_expr!(half_turn/2);
    }
    let slope = sine.over(cosine)?.simplify()?;
    let arc = exact_angle(try_expr!(atan(slope))?)?;
    if c.is_positive() { Ok(arc) } else { arc.plus(half_turn) }
}

/// Returns the coefficients of the monomials in `variables`, each with the exponents.
fn by_monomials(poly: &Poly, variables: &[usize]) -> Vec<(Vec<i64>, Poly)> {
    variables.iter().fold(vec![(Vec::new(), poly.clone())], |parts, &variable| {
        let split = |(exponents, part): (Vec<i64>, Poly)| {
            let parts = part.coefficients_in(variable).into_iter();
            parts.map(move |(k, part)| ([&exponents[..], &[k as i64]].concat(), part))
        };
        parts.into_iter().flat_map(split).gather()
    })
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// `A(cos(g)) + B(cos(g))*sin(g)` is zero only where `A^2 - B^2*(1 - cos(g)^2)` is.
    pub fn one_angle(&mut self, Problem { ring, poly, kernels }: Problem<'_>) -> Result<bool> {
        let [(first, _), (second, _)] = kernels else { return Ok(false) };
        let angle = ring
            .angles
            .iter()
            .find(|a| a.variables == [*first, *second] && a.family == Family::Circular);
        let Some(angle) = angle else { return Ok(false) };
        let reduced = poly.scaled_remainder(&angle.relations[1], *second)?.0;
        let [a, b] = [0, 1].map(|k| ring.write(&reduced.coefficient_in(*second, k)));
        let (a, b, call) = (a?, b?, &kernels[0].1);
        if b.is_zero() {
            return self.zeros(&a).map(|()| true);
        }
        for cosine in roots_in(ring, &reduced.resultant(&angle.relations[1], *second)?, *first)? {
            let (a, b) = (a.subs(call, &cosine)?, b.subs(call, &cosine)?);
            if is_zero(&b)? {
                self.invert(call, &cosine)?;
            } else if !(angle.value.info(Info::Real) && is_off_the_axis(&cosine)?) {
                self.equate(&angle.value, angle_of(&cosine, &try_expr!(-a/b)?.simplify()?), true)?;
            }
        }
        Ok(true)
    }

    /// Solves a polynomial in one product of exponentials, or two such products with algebraic
    /// coefficients.
    pub fn exponentials(&mut self, Problem { ring, poly, kernels }: Problem<'_>) -> Result<bool> {
        let (mut variables, mut logarithms) = (Vec::new(), Vec::new());
        for (variable, kernel) in kernels {
            logarithms.push(match kernel.view() {
                View::Compound(Head::Call(f), [g]) if *f == exp::FUNCTION => g.clone(),
                View::Compound(Head::Power, [base, g]) if !self.varies(base) => {
                    try_expr!(g*log(base))?
                }
                _ => continue,
            });
            variables.push(*variable);
        }
        let parts = by_monomials(poly, &variables);
        let [(first, _), .., (last, _)] = &parts[..] else { return Ok(false) };
        // All monomials must lie on one line, a whole number of steps from the last.
        let offset =
            |exponents: &[i64]| Vec::from_iter(exponents.iter().zip(last).map(|(a, b)| a - b));
        let length =
            |offset: &[i64]| offset.iter().fold(0, |gcd, k| gcd_u64(gcd, k.unsigned_abs())) as i64;
        let degree = length(&offset(first));
        let step = Vec::from_iter(offset(first).iter().map(|k| k / degree));
        Limit::DenseDegree.check(degree as u64)?;
        let mut coefficients = vec![Ex::ZERO; degree as usize + 1];
        for (exponents, part) in &parts {
            let (offset, steps) = (offset(exponents), length(&offset(exponents)));
            if steps > degree || offset.iter().zip(&step).any(|(own, step)| *own != steps * step) {
                return Ok(false);
            }
            coefficients[steps as usize] = ring.write(part)?;
        }
        let g: Ex = logarithms
            .iter()
            .zip(&step)
            .map(|(g, &k)| g.scale(&k.into()))
            .gather::<Result<Vec<_>>>()?
            .iter()
            .sum();
        if variables.len() == kernels.len() {
            return roots_from(&coefficients)?
                .iter()
                .try_for_each(|u| self.equate_exponential(&g, u))
                .map(|()| true);
        } else if parts.len() > 2 {
            return Ok(false);
        }
        let (low, high) = (&coefficients[0], &coefficients[degree as usize]);
        self.lambert_form(&g.scale(&degree.into())?, &try_expr!(-low/high)?)
    }

    /// Solves `exp(g) == c*h^n` where `g` is `a*h^j + b`. With `m = -n/j` and `w = a*h^j/m`, the number
    /// `w*exp(w)*m/a` has `(exp(b)/c)^j` as its power `n`.
    fn lambert_form(&mut self, g: &Ex, right: &Ex) -> Result<bool> {
        let factored = right.factor_over_atoms()?;
        let varying =
            Vec::from_iter(factored.split_coefficient().0.factors().filter(|f| self.varies(f.0)));
        let [(h, n)] = varying[..] else { return Ok(false) };
        let c = factored.over(&h.power(n)?)?;
        let (h, n) = (h.power(&n.denom().inverse()?)?, n.numer());
        let Some(degree) = n.abs().to_i64().filter(|&n| n <= 64) else { return Ok(false) };
        for j in [1, 2, -1, 3, -2, 4] {
            let power = h.try_pow(j)?;
            let slopes = attempt(
                g.diff(self.x).and_then(|slope| slope.over(&power.diff(self.x)?)?.simplify()),
            )?;
            let Some(a) = slopes.filter(|a| !self.varies(a) && !a.is_zero()) else { continue };
            let b = try_expr!(g - a*power)?.simplify()?;
            if self.varies(&b) {
                continue;
            }
            let (scale, is_real) =
                (try_expr!(-a*j/n)?, a.info(Info::Real) && power.info(Info::Real));
            let mut binomial = vec![Ex::ZERO; degree as usize + 1];
            let exponent = j * i64::from(n.csgn());
            (binomial[0], binomial[degree as usize]) = (try_expr!(-(exp(b)/c)^exponent)?, Ex::ONE);
            for root in roots_from(&binomial)? {
                let z = root.times(&scale)?.simplify()?;
                // Only a negative argument has a real value on the lower branch.
                let may_be_negative = !z.info(Info::Nonnegative) && (is_real || z.info(Info::Real));
                for branch in [0, -1].into_iter().filter(|&k| k == 0 || may_be_negative) {
                    let w = lambert(branch, &z)?;
                    if branch == 0 || !is_off_the_axis(&w)? {
                        self.equate(&power, w.over(&scale), !is_real)?;
                    }
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Exponentiates a sum of rational multiples of logarithms, or else takes a lone logarithm as the
    /// unknown.
    pub fn logarithms(&mut self, Problem { ring, poly, kernels }: Problem<'_>) -> Result<bool> {
        let logarithms = Vec::from_iter(
            kernels.iter().filter_map(|(v, k)| Some((*v, k, &k.as_call(log::FUNCTION)?[0]))),
        );
        if let [(variable, logarithm, h)] = logarithms[..] {
            return Ok(poly.degree(variable) == 1
                && self.substitute_logarithm(&ring.write(poly)?, logarithm, h)?);
        }
        let parts =
            by_monomials(poly, &Vec::from_iter(logarithms.iter().map(|logarithm| logarithm.0)));
        if logarithms.len() < kernels.len()
            || parts.iter().any(|part| part.0.iter().sum::<i64>() > 1)
        {
            return Ok(false);
        }
        let (unit, mut multiples, mut constant) = (ring.write(&parts[0].1)?, Vec::new(), Ex::ZERO);
        for (exponents, part) in &parts {
            let ratio = ring.write(part)?.over(&unit)?.normal()?;
            match (
                exponents.iter().position(|&k| k == 1),
                ratio.as_number().filter(|r| r.is_rational()),
            ) {
                (Some(place), Some(ratio)) => multiples.push((logarithms[place].2, ratio.clone())),
                (Some(_), None) => return Ok(false),
                (None, _) => constant = ratio,
            }
        }
        let step =
            multiples.iter().fold(Number::ZERO, |gcd, multiple| gcd.rational_gcd(&multiple.1));
        let product = multiples
            .iter()
            .try_fold(Ex::ONE, |product, (g, k)| product.times(&g.power(&k.try_div(&step)?)?))?;
        self.zeros(&product.try_sub(try_expr!(exp(-constant/step))?.simplify()?)?).map(|()| true)
    }

    /// Solves `f`, which is linear in `log(h)`, for that logarithm, if `h` is linear in the unknown.
    fn substitute_logarithm(&mut self, f: &Ex, logarithm: &Ex, h: &Ex) -> Result<bool> {
        let x = self.x;
        if !h.is_polynomial(x) || h.degree(x)? != 1 {
            return Ok(false);
        }
        // If all else is real, so is the logarithm at a solution.
        let real = Symbol::unique_in("y", Domain::Real);
        let is_real = h.info(Info::Real)
            && f.subs(logarithm, real)?
                .subs(x, Symbol::unique_in("x", Domain::Positive))?
                .info(Info::Real);
        let y = if is_real { real } else { Symbol::unique("y") };
        let (offset, slope) = (h.subs(x, 0)?, h.diff(x)?);
        let (inverse, mut search) = (try_expr!((exp(y) - offset)/slope)?, Search::new(y));
        let g = f.subs(logarithm, y)?.subs(x, &inverse)?;
        if g.find(log(Ex::wildcard(0))).iter().any(|l| search.varies(l)) {
            return Ok(false);
        }
        match search.zeros(&g.opened()?) {
            Err(crate::Error::NoClosedForm { .. }) => return Ok(false),
            outcome => outcome?,
        }
        self.is_cut |= search.is_cut;
        for value in search.found {
            self.found.push(inverse.subs(y, value)?);
        }
        Ok(true)
    }
}
