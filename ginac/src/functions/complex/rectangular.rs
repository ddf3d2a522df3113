//! Products and powers of expressions that are given by their real and imaginary parts.

use crate::expr::{Head, SumBuilder, View};
use crate::{Ex, Number, Result, try_expr};

/// The largest power that is written out by the binomial theorem; beyond it the polar form serves.
const LARGEST_BINOMIAL: u64 = 1000;
/// The most nodes, and the most terms once expanded, of a constant that is worth multiplying out.
const SMALL_CONSTANT: usize = 128;

/// The value `re + I*im`.
#[derive(Clone)]
pub(super) struct Rectangular {
    pub re: Ex,
    pub im: Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Rectangular {
    fn of(x: &Ex) -> Result<Self> {
        Ok(Self { re: x.real_part()?, im: x.imag_part()? })
    }

    /// The parts of `base^exponent`, unless the base is zero or something does not commute.
    pub fn of_power(base: &Ex, exponent: &Ex) -> Result<Option<Self>> {
        if *exponent == Ex::ONE {
            return Self::of(base).map(Some);
        }
        if base.is_zero() || !base.commutes() || !exponent.commutes() {
            return Ok(None);
        }
        let parts = Self::of(base)?;
        match exponent.as_number().and_then(Number::to_i64) {
            Some(n) if n.unsigned_abs() <= LARGEST_BINOMIAL => parts.integer_power(n),
            _ => parts.polar_power(&try_expr!(abs(base))?, &Self::of(exponent)?),
        }
        .map(Some)
    }

    pub fn product(factors: &[Self]) -> Result<Self> {
        match factors {
            [] => Ok(Self { re: Ex::ONE, im: Ex::ZERO }),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                let Self { re: a, im: b } = Self::product(left)?;
                let Self { re: c, im: d } = Self::product(right)?;
                Ok(Self { re: try_expr!(a*c - b*d)?, im: try_expr!(a*d + b*c)? })
            }
        }
    }

    pub fn times_real(&self, factor: &Ex) -> Result<Self> {
        Ok(Self { re: self.re.times(factor)?, im: self.im.times(factor)? })
    }

    fn integer_power(&self, n: i64) -> Result<Self> {
        let Self { re: a, im: b } = self;
        if n < 0 {
            let conjugate = Self { re: a.clone(), im: try_expr!(-b)? };
            return conjugate.integer_power(-n)?.times_real(&try_expr!((a^2 + b^2)^n)?);
        }
        let power = |x: &Ex, k: i64| if k == 0 { Ok(Ex::ONE) } else { x.try_pow(k) };
        let mut parts = [SumBuilder::new(), SumBuilder::new()];
        for k in 0..=n {
            let count = Number::from(n).binomial(k)?;
            let weight = if k % 4 < 2 { count } else { -count };
            let monomial = power(a, n - k)?.times(&power(b, k)?)?;
            parts[usize::from(k % 2 == 1)].add_scaled(monomial, weight)?;
        }
        let [re, im] = parts.map(SumBuilder::finish);
        Ok(Self { re, im })
    }

    /// The principal power `exp(exponent*(log(radius) + I*angle))`.
    fn polar_power(&self, radius: &Ex, exponent: &Self) -> Result<Self> {
        let Self { re: c, im: d } = exponent;
        let angle = try_expr!(atan2(self.im, self.re))?;
        let (mut length, mut turn) = (Ex::ONE, c.times(&angle)?);
        if !c.is_zero() {
            length = radius.raised_to(c)?;
        }
        if !d.is_zero() {
            length = try_expr!(length*exp(-d*angle))?;
            turn = try_expr!(turn + d*log(radius))?;
        }
        Self { re: try_expr!(cos(turn))?, im: try_expr!(sin(turn))? }.times_real(&length)
    }
}

/// Multiplies out a small constant if that shortens it, as it does `(sqrt(3) + 1)*(sqrt(3) - 1)`.
pub(super) fn collapsed(x: Ex) -> Ex {
    if x.symbol_bits() != 0 || !x.may_expand() {
        return x;
    }
    let size = |x: &Ex| x.preorder().take(SMALL_CONSTANT).count();
    let before = size(&x);
    if before == SMALL_CONSTANT || most_terms(&x) > SMALL_CONSTANT as f64 {
        return x;
    }
    x.expand().ok().filter(|expanded| size(expanded) < before).unwrap_or(x)
}

/// A bound on the terms of any sum that arises while `x` is expanded.
fn most_terms(x: &Ex) -> f64 {
    match x.view() {
        View::Sum(_) | View::Scaled(..) => x.terms().map(|term| most_terms(term.0)).sum(),
        View::Monomial(_) => x
            .factors()
            .map(|(base, exponent)| most_terms(base).powf(exponent.log2_abs().exp2().max(1.0)))
            .product(),
        View::Compound(Head::Call(_), _) => 1.0,
        View::Compound(..) => f64::INFINITY,
        _ => 1.0,
    }
}
