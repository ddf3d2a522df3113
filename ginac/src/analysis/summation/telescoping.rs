//! Terms that cancel against shifts of one another, whatever functions they hold.
//!
//! `t(k)` is `t(k + m)` minus the difference of `t(k) + ... + t(k + m - 1)`. So each term moves up
//! to the last one that has the same factors beside its hypergeometric ones, and joins it.

use super::range::Range;
use super::single_terms::added_up;
use super::term::Term;
use crate::analysis::integration::shared::{as_root, depends, is_rational, rewrite_kernels};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Number, Result, budget, try_expr};

const LONGEST_SHIFT: i64 = 12;

/// Multiplies out the rational arguments and exponents, so that equal ones look the same.
fn canonical(ex: &Ex, k: Symbol) -> Result<Ex> {
    rewrite_kernels(ex, k, &mut |kernel| {
        let plain = |u: &Ex| match u.is_polynomial(k) {
            true => u.expand(),
            false if is_rational(u, k) => u.factor_over_atoms(),
            false => Ok(u.clone()),
        };
        kernel.map_children(plain).map(Some)
    })
}

/// Writes `1/(a + b)` as `(a - b)/(a^2 - b^2)` where `a` is a square root and that is constant.
#[rustfmt::skip::macros(try_expr)]
fn rationalised(f: &Ex, k: Symbol) -> Result<Ex> {
    let mut f = f.clone();
    for (base, n) in
        f.clone().split_coefficient().0.factors().filter(|factor| factor.1.is_minus_one())
    {
        let [(a, weight), (b, other)] = base.terms().gather::<Vec<_>>()[..] else { continue };
        let conjugate = try_expr!(weight*a - other*b)?;
        let norm = base.times(&conjugate)?.expand()?;
        if as_root(a).is_some_and(|root| *root.1 == Number::HALF) && !depends(&norm, k) {
            f = f.over(&base.power(n)?)?.times(&conjugate)?.over(&norm)?;
        }
    }
    Ok(f)
}

/// Terms and a constant whose total over a finite range is that of `f`.
pub fn aligned(f: &Ex, range: &Range) -> Result<(Vec<Term>, Ex)> {
    let (k, mut total) = (range.k, Ex::ZERO);
    let terms = Term::all(&canonical(&rationalised(f, k)?, k)?, range)?;
    let mut moved = Vec::new();
    for term in &terms {
        let mut own = term.to_ex()?;
        for m in (1..=LONGEST_SHIFT).rev().filter(|_| !term.other.is_one() && terms.len() > 1) {
            budget::poll()?;
            let shifted = |ex: &Ex| canonical(&ex.subs(k, Ex::from(k).try_add(m)?)?, k);
            let later = Term::all(&shifted(&term.other)?, range)?;
            if later.iter().any(|later| terms.iter().any(|known| known.other == later.other)) {
                let last = Ex::from(k).try_add(m - 1)?;
                let j = Symbol::named("_step");
                total = total.try_sub(range.across(&added_up(
                    &own.subs(k, j)?,
                    j,
                    &k.into(),
                    &last,
                )?)?)?;
                own = shifted(&own)?;
                break;
            }
        }
        moved.push(own);
    }
    Ok((if total.is_zero() { terms } else { Term::all(&moved.iter().sum(), range)? }, total))
}
