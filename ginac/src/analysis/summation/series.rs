//! Hypergeometric series: `Σ r(k)*z^k*Π (a)_k/Π (b)_k` from 0 to infinity, with a rational `r`.
//!
//! Gosper's algorithm writes the term as a difference plus a combination of the terms of
//! [known series](super::known_series) whose parameters are the same up to integers. If it cannot,
//! the sum is the hypergeometric function.

use super::convergence::{self, degree_of};
use super::range::{Range, linear_roots};
use super::shape::{rising, shift_between};
use super::single_terms::added_up;
use super::term::Term;
use super::{gosper, known_series, lerch};
use crate::analysis::integration::shared::{Found, attempt, factors_of, roots, sign_of};
use crate::expr::{Ex, Symbol};
use crate::math::hypergeometric;
use crate::{Error, Result, try_expr};

/// No upper parameter differs from a lower one by an integer. The `k!` is among the lower ones.
#[derive(Clone)]
pub struct Series {
    pub k: Symbol,
    rational: Ex,
    pub z: Ex,
    /// The upper and the lower parameters.
    pub parameters: [Vec<Ex>; 2],
}

/// `(a + m)_k/(a)_k`.
fn moved(a: &Ex, m: i64, k: Symbol) -> Result<Ex> {
    rising(&a.try_add(k)?, m)?.over(&rising(a, m)?)
}

#[rustfmt::skip::macros(try_expr)]
impl Series {
    /// The terms from `start` on, where no gamma function may have a pole.
    fn new(term: &Term, start: &Ex, k: Symbol) -> Result<Self> {
        let rational = term.rational.subs(k, start.try_add(k)?)?;
        let mut rational = rational.times(&term.kernel_times(&Ex::ONE, start)?)?;
        let (mut z, mut parameters) = (term.shape.base(k)?, [Vec::new(), Vec::new()]);
        for (u, n) in &term.shape.gammas {
            let Some(m) = u.diff(k)?.as_i64().filter(|m| *m != 0) else { continue };
            // `Γ(c + m*k)/Γ(c)` is `(c)_(m*k)`, and `(c)_(-j)` is `(-1)^j/(1 - c)_j`.
            let c = if m > 0 { u.subs(k, start)? } else { Ex::ONE.try_sub(u.subs(k, start)?)? };
            z = try_expr!(z*m^(m*n))?;
            for j in 0..m.abs() {
                let a = c.try_add(j)?.try_div(m.abs())?.expand()?;
                parameters[usize::from(m * n < 0)].extend(vec![a; n.unsigned_abs() as usize]);
            }
        }
        let [all, mut lower] = parameters;
        let mut upper = Vec::new();
        for a in all {
            match take_partner(&a, &mut lower)? {
                Some((b, m)) => rational = rational.times(&moved(&b, m, k)?)?,
                None => upper.push(a),
            }
        }
        Ok(Self { k, rational: rational.normal()?, z, parameters: [upper, lower] })
    }

    /// The same series with other `parameters`, if they differ from its own by integers.
    pub fn with_parameters(&self, parameters: [Vec<Ex>; 2]) -> Result<Option<Self>> {
        let mut rational = self.rational.clone();
        for (side, sign) in [(0, 1), (1, -1)] {
            let mut unused = parameters[side].clone();
            for a in &self.parameters[side] {
                let Some((b, m)) = take_partner(a, &mut unused)? else { return Ok(None) };
                rational = rational.times(&moved(&b, m, self.k)?.try_pow(sign)?)?;
            }
        }
        Ok(Some(Self { rational, parameters, ..self.clone() }))
    }

    /// The power of `k` that `r` times the kernel grows as, beside `z^k` and powers of `k!`.
    fn growth(&self, r: &Ex) -> Result<Ex> {
        let [above, below] = self.parameters.each_ref().map(|side| side.iter().sum::<Ex>());
        above.try_sub(below)?.try_add(degree_of(r, self.k)?)
    }

    /// Fails unless `r` times the kernel has a sum.
    fn require_convergence(&self, r: &Ex, range: &Range) -> Result<()> {
        match self.parameters[0].len().cmp(&self.parameters[1].len()) {
            std::cmp::Ordering::Less => Ok(()),
            std::cmp::Ordering::Equal => convergence::require(&self.z, &self.growth(r)?, range),
            std::cmp::Ordering::Greater => Err(range.divergence()),
        }
    }

    /// The sum, from those of `known` series: pairs of a rational factor and a value.
    fn reduced_to(&self, mut known: Vec<(Ex, Ex)>, range: &Range) -> Found {
        let (k, [upper, lower]) = (self.k, &self.parameters);
        for place in (0..known.len()).rev() {
            if attempt(self.require_convergence(&known[place].0, range).map(Some))?.is_none() {
                drop(known.remove(place));
            }
        }
        let (mut ratio, mut gammas) = (self.z.clone(), Ex::ONE);
        for (a, n) in upper.iter().map(|a| (a, 1)).chain(lower.iter().map(|b| (b, -1))) {
            ratio = try_expr!(ratio*(k + a)^n)?;
        }
        let others = Vec::from_iter(known.iter().map(|member| member.0.clone()));
        let Some((y, weights)) = gosper::solve(&ratio, &self.rational, &others, k)? else {
            return Ok(None);
        };
        let mut total = y.subs(k, 0)?.try_mul(-1)?;
        for (weight, (_, value)) in weights.iter().zip(&known).filter(|pair| !pair.0.is_zero()) {
            total = total.try_add(weight.times(&known_series::evaluated(value, &self.z)?)?)?;
        }
        // The antidifference has a limit, which is zero unless it behaves as a rational function.
        if self.z.is_one()
            && upper.len() == lower.len()
            && self.growth(&y)?.is_zero()
            && !y.is_zero()
        {
            for (a, b) in upper.iter().zip(lower) {
                gammas = try_expr!(gammas*tgamma(b)/tgamma(a))?;
            }
            let (above, below) = y.numer_denom()?;
            let lead = above.expand()?.lcoeff(k)?.over(&below.expand()?.lcoeff(k)?)?;
            total = try_expr!(total + lead*gammas)?;
        }
        Ok(Some(total))
    }

    /// Each linear factor `k + a` of the rational function is `a*(a + 1)_k/(a)_k`.
    fn as_function(&self) -> Found {
        let (k, [mut upper, mut lower]) = (self.k, self.parameters.clone());
        upper.push(Ex::ONE);
        for (p, n) in factors_of(&self.rational, k)?.1 {
            let Some(zeros) = roots(&p, k)? else { return Ok(None) };
            for zero in zeros {
                let (a, next) = (try_expr!(-zero)?.expand()?, try_expr!(1 - zero)?.expand()?);
                let (above, below) = if n > 0 { (next, a) } else { (a, next) };
                upper.extend(vec![above; n.unsigned_abs() as usize]);
                lower.extend(vec![below; n.unsigned_abs() as usize]);
            }
        }
        upper.retain(|a| {
            lower.iter().position(|b| b == a).map(|place| lower.remove(place)).is_none()
        });
        let (first, z) = (self.rational.subs(k, 0)?, &self.z);
        let (upper, lower) = (Ex::list(upper), Ex::list(lower));
        try_expr!(first*hypergeometric(upper, lower, z)).map(Some)
    }
}

/// Takes out the first of the `candidates` that is `a - m` for a small integer `m`.
fn take_partner(a: &Ex, candidates: &mut Vec<Ex>) -> Result<Option<(Ex, i64)>> {
    for place in 0..candidates.len() {
        if let Some(m) = shift_between(a, &candidates[place])? {
            return Ok(Some((candidates.remove(place), m)));
        }
    }
    Ok(None)
}

/// The hypergeometric function, which starts after the last zero of the rational factor.
fn as_function(term: &Term, range: &Range) -> Found {
    let (k, mut skipped) = (range.k, 0);
    for zero in linear_roots(&term.rational, k)? {
        skipped =
            skipped.max(zero.try_sub(&range.lower)?.as_i64().map_or(0, |m| m.saturating_add(1)));
    }
    let start = range.lower.try_add(skipped)?;
    let first = added_up(&term.to_ex()?, k, &range.lower, &start.try_sub(1)?)?;
    Series::new(term, &start, k)?.as_function()?.map(|rest| rest.try_add(first)).transpose()
}

/// The sum of a hypergeometric term over an infinite range.
pub fn infinite(term: &Term, range: &Range) -> Found {
    let k = range.k;
    if let Some((steps, order)) = term.last_step(&range.lower)? {
        let last = range.lower.try_add(steps)?;
        return (order < 0).then(|| added_up(&term.to_ex()?, k, &range.lower, &last)).transpose();
    }
    let (first, range) = term.first_terms(range, true)?;
    let series = Series::new(term, &range.lower, k)?;
    let convergence = series.require_convergence(&series.rational, &range);
    for a in
        series.parameters[0].iter().filter(|_| matches!(convergence, Err(Error::Divergent { .. })))
    {
        if !a.symbols().is_empty()
            && sign_of(a)? != Some(1)
            && range.integer(a)?.is_none_or(|a| a.is_negative())
        {
            let condition = format!("{} is a natural number", a.try_mul(-1)?.brief());
            return Err(Error::UnknownConvergence { condition: condition.into() });
        }
    }
    convergence?;
    let mut rest = None;
    if term.is_geometric() {
        rest = attempt(lerch::sum(term, &range))?;
    } else if series.parameters[1].is_empty() {
        let (z, from_zero) = (&series.z, range.between(Ex::ZERO, None));
        if let [term] = &Term::all(&series.rational.times(&z.try_pow(k)?)?, &from_zero)?[..] {
            rest = attempt(lerch::sum(term, &from_zero))?;
        }
    }
    if rest.is_none() {
        rest = attempt(series.reduced_to(Vec::new(), &range))?;
    }
    if rest.is_none()
        && let Some((like, known)) = attempt(known_series::like(&series))?
    {
        rest = attempt(like.reduced_to(known, &range))?;
    }
    if rest.is_none() {
        rest = as_function(term, &range)?;
    }
    rest.map(|rest| rest.try_add(first)).transpose()
}

/// A finite sum as a series that ends by itself, or as the difference of two that converge everywhere.
pub fn finite(term: &Term, range: &Range) -> Found {
    let Some(end) = range.end()?.filter(|_| term.other.is_one()) else { return Ok(None) };
    let (first, range) = term.first_terms(range, true)?;
    if super::zeilberger::boundary_value(term, &term.rational, &end, &range)?.is_zero() {
        return as_function(term, &range)?.map(|rest| rest.try_add(first)).transpose();
    }
    let [upper, lower] = Series::new(term, &range.lower, range.k)?.parameters;
    if upper.len() >= lower.len() {
        return Ok(None);
    }
    let tail = |start: &Ex| infinite(term, &range.between(start.clone(), None));
    let tails = tail(&range.lower)?.zip(tail(&end)?);
    tails.map(|(whole, rest)| first.try_add(whole)?.try_sub(rest)).transpose()
}
