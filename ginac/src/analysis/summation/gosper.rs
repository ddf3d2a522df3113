//! Gosper's algorithm, with the parameters that Zeilberger added to it.
//!
//! For a kernel `h` and a rational `r`, it finds a rational `y` for which `r*h` is the difference of
//! `y*h`, if there is one. With `d` the denominator of `r`, the ratio of successive values of `h/d`
//! is written `a(k)*c(k + 1)/(b(k)*c(k))`, where no factor of `a` is one of `b` moved to the left.
//! Then `y = b(k - 1)*x/(c*d)` for a polynomial `x` with `a*x(k + 1) - b(k - 1)*x = c*d*r`.
//!
//! **Reference.** M. Petkovšek, H. Wilf and D. Zeilberger, "A = B", 1996, chapters 5 and 6.

use super::range::Range;
use super::shape::shift_between;
use super::term::Term;
use crate::analysis::integration::shared::{
    Dense, Factors, Found, Span, argument_of, attempt, depends, factors_of, product_of, smaller,
};
use crate::expr::{Ex, Symbol};
use crate::{Result, budget};

const HIGHEST_DEGREE: i64 = 250;

/// Removes the pairs `p(k)/p(k - m)` with a positive `m` from the factors of a ratio, and returns
/// the factors of the polynomial `c` whose ratio `c(k + 1)/c(k)` they make up.
pub fn take_shifted_pairs(constant: &mut Ex, factors: &mut Factors) -> Result<Factors> {
    let mut taken = Factors::new();
    for i in 0..factors.len() {
        for j in 0..factors.len() {
            budget::poll()?;
            let ((p, above), (q, below)) = (&factors[i], &factors[j]);
            let count = (*above).min(-below);
            if count <= 0 || p.degree() != q.degree() {
                continue;
            }
            let Some(m @ 0..) = shift_between(&q.centre()?, &p.centre()?)? else { continue };
            if !q.monic()?.shifted(&m.into())?.sub(&p.monic()?)?.is_zero() {
                continue;
            }
            *constant = constant.times(&p.leading().over(&q.leading())?.try_pow(count)?)?;
            for step in 1..=m {
                taken.push((p.shifted(&(-step).into())?, count));
            }
            factors[i].1 -= count;
            factors[j].1 += count;
        }
    }
    factors.retain(|factor| factor.1 != 0);
    Ok(taken)
}

/// The highest degree of an `x` for which `a*x(k + 1) - b*x(k)` has at most the given one.
fn degree_bound(a: &Dense, b: &Dense, degree: i64) -> Result<i64> {
    let (gap, top) = (b.sub(a)?, a.degree().max(b.degree()));
    if !gap.is_zero() && gap.degree() == top {
        return Ok(degree - top as i64);
    }
    let cancelling = gap.coefficient(top.saturating_sub(1)).over(&a.leading())?.normal()?.as_i64();
    Ok((degree - top as i64 + 1).max(cancelling.filter(|m| *m <= HIGHEST_DEGREE).unwrap_or(0)))
}

/// Finds `y` and constant weights for which `r*h` is the difference of `y*h` plus the weighted sum
/// of `others` times `h`. Earlier ones are preferred. `ratio` is `h(k + 1)/h(k)`.
pub fn solve(ratio: &Ex, r: &Ex, others: &[Ex], k: Symbol) -> Result<Option<(Ex, Vec<Ex>)>> {
    let (next, mut d) = (Ex::from(k).try_add(1)?, Ex::ONE);
    for part in others.iter().chain([r]) {
        d = d.times(&part.times(&d)?.denom()?)?;
    }
    let (mut constant, mut factors) = factors_of(&ratio.times(&d)?.over(&d.subs(k, &next)?)?, k)?;
    let c = take_shifted_pairs(&mut constant, &mut factors)?;
    if c.iter().map(|(p, n)| p.degree() as i64 * n).sum::<i64>() > HIGHEST_DEGREE {
        return Ok(None);
    }
    let (above, mut below): (Factors, Factors) =
        factors.into_iter().partition(|factor| factor.1 > 0);
    below.iter_mut().for_each(|factor| factor.1 = -factor.1);
    let (a, b) =
        (product_of(&above)?.scale(&constant)?, product_of(&below)?.shifted(&(-1).into())?);
    let scale = product_of(&c)?.to_ex(k)?.times(&d)?;
    let (mut sides, mut degree) = (Vec::new(), 0);
    for part in others.iter().chain([r]) {
        let side = part.times(&scale)?.normal()?.expand()?;
        degree = degree.max(side.degree(k)?);
        sides.push(side);
    }
    let bound = degree_bound(&a, &b, degree)?;
    if bound > HIGHEST_DEGREE {
        return Ok(None);
    }
    let (mut span, count) = (Span::new(vec![k]), (bound + 1).max(0) as usize);
    let (mut left, b) = (a.to_ex(k)?.expand()?, b.to_ex(k)?);
    for j in 0..count {
        span.insert(j, &left.try_sub(b.times(&Ex::from(k).try_pow(j)?)?)?.expand()?)?;
        left = left.times(&next)?.expand()?;
    }
    for (j, side) in sides[..others.len()].iter().enumerate() {
        span.insert(count + j, side)?;
    }
    let Some(solution) = span.solve(&sides[others.len()])? else { return Ok(None) };
    let mut weights = vec![Ex::ZERO; count + others.len()];
    solution.into_iter().for_each(|(j, weight)| weights[j] = weight);
    let rest = weights.split_off(count);
    Ok(Some((Dense::new(weights)?.to_ex(k)?.times(&b)?.over(&scale)?.normal()?, rest)))
}

/// The `y` for which `y*kernel` is an antidifference of `r*kernel`.
pub fn antidifference(term: &Term, r: &Ex, range: &Range) -> Found {
    let Some(ratio) = term.ratio(range.k)? else { return Ok(None) };
    let Some((y, _)) = solve(&ratio, r, &[], range.k)? else { return Ok(None) };
    range.note_zeros(&y.denom()?)?;
    // A ratio such as `exp(14*Pi*I/n)` may be 1 for any `n` up to the number in it.
    for (factor, _) in term.shape.base(range.k)?.factors() {
        let terms = argument_of("exp", factor).into_iter().flat_map(Ex::terms);
        for (_, turns) in terms.filter(|term| range.far.iter().any(|own| depends(term.0, own.0))) {
            range.note_exception(turns.imag_part().abs().floor().to_i64().unwrap_or(i64::MAX) / 2);
        }
    }
    Ok(Some(y))
}

pub fn sum(term: &Term, range: &Range) -> Found {
    let Some(end) = range.end()?.filter(|_| term.other.is_one()) else { return Ok(None) };
    let Some(y) = antidifference(term, &term.rational, range)? else { return Ok(None) };
    // `y + r` gives the antidifference one step later, with the kernel as it is in the last term.
    let last = attempt(term.kernel_times(&y.try_add(&term.rational)?, &end.try_sub(1)?).map(Some))?;
    let top = match (term.kernel_times(&y, &end), last) {
        (Ok(top), Some(last)) => smaller(top, last),
        (Err(error), Some(last)) if !error.is_interruption() => last,
        (top, _) => top?,
    };
    top.try_sub(term.kernel_times(&y, &range.lower)?).map(Some)
}
