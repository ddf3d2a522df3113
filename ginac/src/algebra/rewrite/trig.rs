//! What the trigonometric rewrites share: the two families of functions, and the traversal.

use crate::Result;
use crate::expr::{Ex, Function, Head, Memo, View};
use crate::functions::{cos, cosh, sin, sinh, tan, tanh};
use crate::kernel::number::Number;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Family {
    Circular,
    Hyperbolic,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ratio {
    Cosine,
    Sine,
    Tangent,
}

impl Family {
    pub const BOTH: [Self; 2] = [Self::Circular, Self::Hyperbolic];

    fn function(self, ratio: Ratio) -> Function {
        let functions = match self {
            Self::Circular => [cos::FUNCTION, sin::FUNCTION, tan::FUNCTION],
            Self::Hyperbolic => [cosh::FUNCTION, sinh::FUNCTION, tanh::FUNCTION],
        };
        functions[ratio as usize]
    }

    pub fn call(self, ratio: Ratio, angle: &Ex) -> Result<Ex> {
        self.function(ratio).apply(std::slice::from_ref(angle))
    }

    /// The `j` in `exp(j*t) = cosine(t) + j*sine(t)`.
    pub fn unit(self) -> Number {
        match self {
            Self::Circular => Number::i(),
            Self::Hyperbolic => Number::ONE,
        }
    }

    /// `j^2`, so that `cosine^2 - j^2*sine^2 = 1`.
    pub fn unit_squared(self) -> Number {
        self.unit() * self.unit()
    }
}

/// Reads a call of one of the six functions.
pub(super) fn as_trig(ex: &Ex) -> Option<(Family, Ratio, &Ex)> {
    let View::Compound(Head::Call(function), [angle]) = ex.view() else { return None };
    let ratios = [Ratio::Cosine, Ratio::Sine, Ratio::Tangent];
    Family::BOTH.into_iter().find_map(|family| {
        let ratio = ratios.into_iter().find(|&ratio| family.function(ratio) == *function)?;
        Some((family, ratio, angle))
    })
}

/// A rewrite of the polynomials in trigonometric calls, wherever they stand in an expression.
pub(super) trait Rewrite {
    /// Rewrites a call whose `angle` is rewritten and expanded.
    fn call(&self, family: Family, ratio: Ratio, angle: &Ex) -> Result<Ex>;

    /// Rewrites an expanded sum of products of rewritten calls, and of anything else.
    fn polynomial(&self, expanded: &Ex) -> Result<Ex>;
}

/// An expression after the rewrite, and whether it had a trigonometric call.
type Rewritten = (Ex, bool);

/// Applies `rewrite` from the inside out. A part without a trigonometric call stays as it is, unless
/// it is a term or a factor beside one.
pub(super) fn apply(rewrite: &dyn Rewrite, ex: &Ex) -> Result<Ex> {
    Ok(Walk { rewrite, wholes: Memo::default(), parts: Memo::default() }.whole(ex)?.0)
}

/// Tells whether `ex` is a sum or a product of any kind, or a call that counts as a polynomial.
fn is_arithmetic(ex: &Ex) -> bool {
    match ex.view() {
        View::Compound(Head::NoncommutativeProduct, _) => true,
        View::Compound(..) => as_trig(ex).is_some(),
        _ => true,
    }
}

struct Walk<'a> {
    rewrite: &'a dyn Rewrite,
    wholes: Memo<Rewritten>,
    parts: Memo<Rewritten>,
}

impl Walk<'_> {
    /// Rewrites `ex` as a polynomial of its own.
    fn whole(&mut self, ex: &Ex) -> Result<Rewritten> {
        let work = |walk: &mut Self| match walk.part(ex)? {
            (image, true) if is_arithmetic(&image) => {
                Ok((walk.rewrite.polynomial(&image.expand()?)?, true))
            }
            done => Ok(done),
        };
        Memo::once_in(self, |walk| &mut walk.wholes, ex, work)
    }

    /// Rewrites the calls in `ex`, which is part of a polynomial.
    fn part(&mut self, ex: &Ex) -> Result<Rewritten> {
        Memo::once_in(self, |walk| &mut walk.parts, ex, |walk| walk.operands(ex))
    }

    fn operands(&mut self, ex: &Ex) -> Result<Rewritten> {
        if let Some((family, ratio, angle)) = as_trig(ex) {
            let angle = self.whole(angle)?.0.expand()?;
            return Ok((self.rewrite.call(family, ratio, &angle)?, true));
        }
        let mut exponents = ex.factors().map(|(_, exponent)| exponent);
        let mut has_trig = false;
        let image = ex.map_children(|child| {
            let is_part = match ex.view() {
                View::Monomial(_) => exponents.next().is_some_and(Number::is_positive_integer),
                _ => is_arithmetic(ex),
            };
            let (image, found) = if is_part { self.part(child) } else { self.whole(child) }?;
            has_trig |= found;
            Ok(image)
        })?;
        Ok((image, has_trig))
    }
}
