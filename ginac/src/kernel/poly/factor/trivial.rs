//! The factors and symmetries that show in the terms: contents, monomials and strides.

use crate::Result;
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::packed::Poly;

/// A polynomial as `content` times powers of variables times `rest` with `strides` restored.
pub(super) struct Stripped {
    pub content: Integer,
    /// The variables that divide the polynomial, with their multiplicities.
    pub factors: Vec<(Poly, u64)>,
    /// Primitive, with a positive leading coefficient.
    pub rest: Poly,
    pub strides: Strides,
}

impl Stripped {
    pub(super) fn new(f: &Poly) -> Self {
        let (variables, low_degrees) = (f.variables(), f.low_degrees());
        let strides = Strides(f.strides().into_iter().map(|stride| stride.max(1)).gather());
        let powers = low_degrees.iter().enumerate().filter(|&(_, &power)| power > 0);
        let factors = powers.map(|(v, &power)| (Poly::variable(variables, v), power)).gather();
        if f.is_zero() {
            return Self { content: Integer::ZERO, factors, rest: Poly::one(variables), strides };
        }
        let content = f.signed_content();
        let rest = strides.deflate(f.div_integer(&content).div_monomial(&low_degrees));
        Self { content, factors, rest, strides }
    }
}

/// For each variable, a positive number that divides all its exponents.
pub(super) struct Strides(Vec<u64>);

impl Strides {
    pub(super) fn are_trivial(&self) -> bool {
        self.0.iter().all(|&stride| stride == 1)
    }

    fn deflate(&self, f: Poly) -> Poly {
        if self.are_trivial() { f } else { f.deflate(&self.0) }
    }

    pub(super) fn inflate(&self, f: Poly) -> Result<Poly> {
        if self.are_trivial() {
            return Ok(f);
        }
        f.remap(f.variables(), &self.0.iter().copied().enumerate().gather::<Vec<_>>())
    }
}

/// Returns the first variable of least positive degree, unless `f` is constant.
pub(super) fn main_variable(f: &Poly) -> Option<usize> {
    let degrees = f.degrees();
    (0..degrees.len()).filter(|&v| degrees[v] > 0).min_by_key(|&v| degrees[v])
}

/// Splits a positive primitive `f` into positive parts, each with a variable in which it has no
/// content.
pub(super) fn primitive_parts(mut f: Poly) -> Result<Vec<(Poly, usize)>> {
    let mut parts = Vec::new();
    while let Some(variable) = main_variable(&f) {
        let content = f.content_in(variable)?;
        if !content.is_one() {
            f = f.divide_by_factor(&content)?;
        }
        parts.push((f, variable));
        f = content;
    }
    Ok(parts)
}
