//! A summand as a sum of terms `rational*kernel*other`.
//!
//! The *kernel* is [hypergeometric](super::shape). Terms whose quotient is rational are *similar*, and
//! are added into one.

use super::range::Range;
use super::shape::{LONGEST_SHIFT, Shape, quotient, rising};
use super::single_terms::added_up;
use crate::algebra::simplify::Trig;
use crate::analysis::integration::shared::{
    Found, builtin, groups, is_rational, rewrite_kernels, slope,
};
use crate::expr::{Ex, Symbol};
use crate::{Error, Limit, Result, budget, try_expr};

#[derive(Clone)]
pub struct Term {
    pub k: Symbol,
    pub rational: Ex,
    /// As the caller wrote it.
    pub kernel: Ex,
    pub shape: Shape,
    /// The factors that are not hypergeometric.
    pub other: Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Term {
    fn new(rational: Ex, product: &Ex, k: Symbol) -> Result<Self> {
        let mut term =
            Self { k, rational, kernel: Ex::ONE, shape: Shape::default(), other: Ex::ONE };
        for (factor, n) in product.factors() {
            let part =
                if term.shape.push(factor, n, k)? { &mut term.kernel } else { &mut term.other };
            *part = part.times(&factor.power(n)?)?;
        }
        Ok(term)
    }

    /// The terms of `f`, with the similar ones joined.
    pub fn all(f: &Ex, range: &Range) -> Result<Vec<Self>> {
        let (k, mut terms) = (range.k, Vec::<Self>::new());
        'groups: for group in groups(&by_exponentials(f, k)?, k)? {
            budget::poll()?;
            let mut term = Self::new(group.coefficient, &group.key, k)?;
            if !term.has_irregular_start(&range.lower, false)?
                && let Some(rational) = term.shape.without_gammas(k)?
            {
                term.shape.gammas.clear();
                term.kernel = term.shape.powers_with(&|e| Ok(e.clone()))?;
                term.rational = term.rational.times(&rational)?;
            }
            for known in terms.iter_mut().filter(|known| known.other == term.other) {
                if term.is_regular(range)?
                    && known.is_regular(range)?
                    && let Some(ratio) = quotient(&term.kernel, &known.kernel, k)?
                {
                    known.rational = known.rational.try_add(ratio.times(&term.rational)?)?;
                    continue 'groups;
                }
            }
            terms.push(term);
        }
        for term in &mut terms {
            term.rational = term.rational.normal()?;
        }
        terms.retain(|term| !term.rational.is_zero());
        Ok(terms)
    }

    /// The value of `f` at a point where one of its gamma functions has a pole.
    pub fn value_of(f: &Ex, k: Symbol, point: &Ex) -> Found {
        let mut total = Ex::ZERO;
        for group in groups(f, k)? {
            let term = Self::new(Ex::ONE, &group.key, k)?;
            let rest = group.coefficient.times(&term.other)?.subs(k, point)?;
            total = total.try_add(term.kernel_times(&Ex::ONE, point)?.times(&rest)?)?;
        }
        Ok(Some(total))
    }

    pub fn to_ex(&self) -> Result<Ex> {
        self.rational.times(&self.kernel)?.times(&self.other)
    }

    /// Tells whether this is a rational function times `z^k`.
    pub fn is_geometric(&self) -> bool {
        self.other.is_one() && self.shape.gammas.is_empty()
    }

    /// The quotient of the kernel at `x + 1` and at `x`, if it is rational.
    pub fn ratio(&self, x: Symbol) -> Found {
        let next = self.kernel.subs(x, Ex::from(x).try_add(1)?)?;
        Ok(quotient(&next, &self.kernel, self.k)?.filter(|ratio| is_rational(ratio, x)))
    }

    /// The leading coefficient of the quotient of two successive terms.
    pub fn limiting_ratio(&self) -> Result<Ex> {
        let (above, below) = self.ratio(self.k)?.unwrap_or(Ex::ONE).numer_denom()?;
        above.expand()?.lcoeff(self.k)?.over(&below.expand()?.lcoeff(self.k)?)?.normal()
    }

    /// The value of `r*kernel` at `point`. Poles and zeros there cancel as in a limit.
    pub fn kernel_times(&self, r: &Ex, point: &Ex) -> Result<Ex> {
        let (k, mut r, mut is_plain) = (self.k, r.clone(), true);
        let mut value = self.shape.powers_with(&|e| e.subs(k, point)?.expand())?;
        for (u, n) in &self.shape.gammas {
            let argument = u.subs(k, point)?.expand()?;
            match argument.as_i64() {
                Some(m) if m < -10 * LONGEST_SHIFT => return Err(Error::Limit(Limit::Effort)),
                Some(m @ ..=0) => r = r.over(&rising(u, 1 - m)?.try_pow(*n)?)?,
                _ if self
                    .kernel
                    .factors()
                    .any(|f| matches!(builtin(f.0), Some(("tgamma" | "beta", _))))
                    || argument.terms().any(|term| !term.1.is_integer()) =>
                {
                    value = try_expr!(value*tgamma(argument)^n)?
                }
                _ => value = try_expr!(value*factorial(argument - 1)^n)?,
            }
            // `binomial(n, n - 1)` has a value only as a quotient of factorials.
            is_plain &= argument.as_i64().is_none_or(|m| m > 0 && point.as_number().is_some());
        }
        if is_plain {
            value = self.kernel.subs(k, point)?;
        }
        value.times(&r.normal()?.subs(k, point)?)
    }

    /// Tells whether a gamma function with a growing argument has a pole at `start`. Those that
    /// divide count only if `counts_zeros`.
    fn has_irregular_start(&self, start: &Ex, counts_zeros: bool) -> Result<bool> {
        for (u, n) in &self.shape.gammas {
            if (counts_zeros || *n > 0)
                && u.diff(self.k)?.as_i64() > Some(0)
                && u.subs(self.k, start)?.expand()?.as_i64().is_some_and(|m| m <= 0)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tells whether the quotient by a similar term is right wherever it is used. The first and the
    /// last terms of a series are added up, so there it must not divide by a zero of the kernel.
    fn is_regular(&self, range: &Range) -> Result<bool> {
        let is_series = range.upper.is_none();
        Ok(!self.has_irregular_start(&range.lower, is_series)?
            && (!is_series || self.last_step(&range.lower)?.is_none()))
    }

    /// If gamma functions with falling arguments meet their poles, a number of steps from `start`
    /// after which all have, and the order of the pole that they make together.
    pub fn last_step(&self, start: &Ex) -> Result<Option<(i64, i64)>> {
        let (mut last, mut order) = (None, 0);
        for (u, n) in &self.shape.gammas {
            let (m, c) = (u.diff(self.k)?.as_i64(), u.subs(self.k, start)?.expand()?.as_i64());
            if let (Some(m @ ..0), Some(c)) = (m, c) {
                (last, order) = (last.max(Some(c.max(0) / -m)), order + n);
            }
        }
        Ok(last.map(|last| (last, order)))
    }

    /// The sum of the first terms, as long as they are irregular, and the rest of the range.
    /// `binomial(2*k - 1, k)` is 1 at 0, where its gamma functions tend to 1/2.
    pub fn first_terms(&self, range: &Range, counts_zeros: bool) -> Result<(Ex, Range)> {
        let mut start = range.lower.clone();
        for _ in 0..10 * LONGEST_SHIFT {
            if !self.has_irregular_start(&start, counts_zeros)? {
                let first = added_up(&self.to_ex()?, self.k, &range.lower, &start.try_sub(1)?)?;
                return Ok((first, range.between(start, range.upper.clone())));
            }
            start = start.try_add(1)?;
        }
        Err(Error::Limit(Limit::Effort))
    }
}

/// Writes the sines and cosines of linear angles, circular or hyperbolic, by exponentials.
fn by_exponentials(f: &Ex, k: Symbol) -> Result<Ex> {
    rewrite_kernels(f, k, &mut |kernel| {
        let Some(wave) = Trig::of(kernel).filter(Trig::is_basic) else { return Ok(None) };
        slope(wave.angle, k)?.map(|_| wave.as_exponentials()).transpose()
    })
}
