//! Deciding whether an algebraic number is zero.
//!
//! An expression in rationals, `I`, roots, `RootOf` and roots of unity is a quotient `U/L` of two algebraic
//! integers in a field of degree at most `D`, the product of the degrees of its radicals. Let `u` and
//! `l` bound all conjugates of `U` and `L`. The norm of `U` is an integer, so the value is either zero
//! or at least `1/(u^(D - 1)*l)` in modulus. An enclosure tells which, whatever the branches.
//!
//! **Cost.** One evaluation with `D*log(u)` bits, if the number is zero.
//!
//! **Reference.** C. Burnikel, S. Funke, K. Mehlhorn, S. Schirra and S. Schmitt, "A separation bound
//! for real algebraic expressions", Algorithmica 55, 2009.

use super::estimate::{Estimate, FIRST_BITS};
use super::sign::Part;
use crate::compact::Map;
use crate::expr::{Ex, Memo, View};
use crate::kernel::number::Number;
use crate::{Result, budget};

/// Numbers that need more bits than this are not decided.
pub(super) const MOST_BITS: f64 = (1 << 20) as f64;

/// A number `U/(whole*L)`, with the binary logarithms of the bounds on the conjugates of `U` and
/// `L`. The integer `whole` is kept apart, so that the terms of a sum can share it.
#[derive(Clone)]
struct Height {
    above: f64,
    below: f64,
    whole: Number,
}

impl Height {
    const ONE: Self = Self { above: 0.0, below: 0.0, whole: Number::ONE };

    fn denominator(&self) -> f64 {
        self.below + self.whole.log2_abs()
    }

    /// Both bounds at once, for any rational `exponent`. The root `k` of `U/L` is that of
    /// `U*L^(k - 1)`, over `L`.
    fn power(&self, exponent: &Number) -> Option<Self> {
        let (mut above, mut below) = (self.above, self.denominator());
        let (count, degree) = (exponent.numer().abs().to_f64()?, exponent.denom().to_f64()?);
        above = (above + (degree - 1.0) * below) / degree;
        if exponent.is_negative() {
            (above, below) = (below, above);
        }
        Some(Self { above: count * above, below: count * below, whole: Number::ONE })
    }
}

/// The field in which an expression lies.
#[derive(Default)]
struct Field {
    /// For each radicand, the least common multiple of the degrees of its roots.
    radicals: Map<Ex, Number>,
    /// Each `RootOf`, with its degree.
    roots: Map<Ex, u64>,
    has_i: bool,
    memo: Memo<Height>,
}

/// The expression is not made of exact numbers and their rational powers.
struct NotAlgebraic;

impl budget::Interruptible for NotAlgebraic {}

impl Field {
    fn height(&mut self, ex: &Ex) -> Result<Height, NotAlgebraic> {
        // A root times the leading coefficient is an algebraic integer, within Cauchy's bound.
        #[cfg(feature = "solvers")]
        if let Some(root) = ex.downcast_ref::<crate::algebra::solve::AlgebraicNumber>() {
            let poly = root.minimal_polynomial();
            self.roots.insert(ex.clone(), poly.degree(0));
            let (above, whole) = (poly.coefficient_bits() as f64 + 1.0, poly.coefficient(0).into());
            return Ok(Height { above, below: 0.0, whole });
        }
        if !matches!(
            ex.view(),
            View::Number(_) | View::Sum(_) | View::Scaled(..) | View::Monomial(_)
        ) {
            return Err(NotAlgebraic);
        }
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.of_sum(ex))
    }

    fn of_sum(&mut self, ex: &Ex) -> Result<Height, NotAlgebraic> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in ex.terms() {
            if !coefficient.is_exact() {
                return Err(NotAlgebraic);
            }
            self.has_i |= !coefficient.is_real();
            let above = coefficient.numer().log2_abs();
            let mut term = Height { above, below: 0.0, whole: coefficient.denom() };
            for (base, exponent) in monomial.factors() {
                if !exponent.is_rational() {
                    return Err(NotAlgebraic);
                }
                let factor = self.height(base)?.power(exponent).ok_or(NotAlgebraic)?;
                (term.above, term.below) = (term.above + factor.above, term.below + factor.below);
                if !exponent.is_integer() {
                    let degree = self.radicals.entry(base.clone()).or_insert(Number::ONE);
                    *degree = degree.lcm(exponent.denom()).map_err(|_| NotAlgebraic)?;
                }
            }
            terms.push(term);
        }
        let mut sum = Height::ONE;
        for term in &terms {
            sum.whole = sum.whole.lcm(&term.whole).map_err(|_| NotAlgebraic)?;
            sum.below += term.below;
        }
        let expanded = |term: &Height| term.above + sum.denominator() - term.denominator();
        let largest = terms.iter().map(expanded).fold(0.0, f64::max);
        Ok(Height { above: largest + (terms.len().max(1) as f64).log2(), ..sum })
    }

    /// A bound on the degree. `I` and the roots of -1 together generate one cyclotomic field.
    fn degree(&self) -> f64 {
        let minus_one = Ex::from(-1);
        let others = self.radicals.iter().filter(|(base, _)| **base != minus_one);
        let degree: f64 = others.map(|(_, k)| k.to_f64().unwrap_or(f64::INFINITY)).product();
        let degree = self.roots.values().fold(degree, |degree, &own| degree * own as f64);
        let Some(half) = self.radicals.get(&minus_one).map_or(Some(1), Number::to_i64) else {
            return f64::INFINITY;
        };
        let order = half as u64 * if self.has_i && half % 2 == 1 { 4 } else { 2 };
        if order as f64 > MOST_BITS { f64::INFINITY } else { degree * totient(order) as f64 }
    }
}

fn totient(mut n: u64) -> u64 {
    let mut result = n;
    for p in 2.. {
        if p * p > n {
            break;
        }
        if n.is_multiple_of(p) {
            result -= result / p;
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
    }
    if n > 1 { result - result / n } else { result }
}

/// An algebraic number, with what bounds it away from zero.
pub(super) struct AlgebraicNumber<'a> {
    ex: &'a Ex,
    height: Height,
    degree: f64,
}

impl<'a> AlgebraicNumber<'a> {
    pub fn new(ex: &'a Ex) -> Option<Self> {
        let mut field = Field::default();
        let height = field.height(ex).ok()?;
        Some(Self { ex, height, degree: field.degree() })
    }

    /// If it is not zero, it is at least 2 to the minus this.
    fn gap(&self) -> f64 {
        (self.degree - 1.0) * self.height.above + self.height.denominator()
    }

    /// `None` if that takes more than `most_bits`.
    pub fn is_zero(&self, most_bits: f64) -> Result<Option<bool>> {
        self.refine(self.gap(), most_bits, &|estimate, least| {
            if estimate.excludes_zero() { Some(1) } else { (estimate.size() < least).then_some(0) }
        })
        .map(|outcome| outcome.map(|outcome| outcome == 0))
    }

    /// Twice a part is the sum or the difference of the number and its complex conjugate, which has
    /// the same bounds.
    pub fn sign(&self, part: Part) -> Result<Option<i32>> {
        let (above, below) = (self.height.above, self.height.denominator());
        let gap = (self.degree.powi(2) - 1.0) * (above + below + 1.0) + 2.0 * below + 1.0;
        self.refine(gap, MOST_BITS, &|estimate, least| {
            estimate.signs[part as usize].or((estimate.sizes[part as usize] < least).then_some(0))
        })
    }

    /// Raises the precision until `judge` gives a sign. It gets the size below which there is only
    /// zero. The root of a zero in disguise has half the bits, so it may take more than `gap`.
    fn refine(
        &self,
        gap: f64,
        most_bits: f64,
        judge: &dyn Fn(&Estimate, f64) -> Option<i32>,
    ) -> Result<Option<i32>> {
        // The bounds are summed in floats; this covers their rounding.
        let gap = gap * (1.0 + 1e-6) + 2.0;
        let enough = gap + self.height.above + f64::from(FIRST_BITS);
        if enough.is_nan() || enough > most_bits {
            return Ok(None);
        }
        let mut bits = f64::from(FIRST_BITS);
        while bits <= (16.0 * enough).min(2.0 * most_bits) {
            budget::poll()?;
            let Some(estimate) = Estimate::of(self.ex, bits as u32)? else { break };
            if let Some(sign) = judge(&estimate, -gap) {
                return Ok(Some(sign));
            }
            bits = if bits < enough { enough.min(8.0 * bits) } else { 2.0 * bits };
        }
        Ok(None)
    }
}
