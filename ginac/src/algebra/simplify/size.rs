//! The measure by which one form is simpler than another.

use super::radicals::{has_root, hides_perfect_power};
use crate::algebra::solve::AlgebraicNumber;
use crate::expr::{Ex, Memo, View};
use crate::kernel::number::Number;

/// The size of an expression as it is printed. The fields are compared in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    /// Names and numbers, with more for each root of numbers that a textbook would not leave.
    pub leaves: u64,
    /// Minus signs and the bits of numbers.
    marks: u64,
    /// How deeply sums are nested.
    pub depth: u32,
}

impl Size {
    const LEAF: Self = Self::leaves(1);

    const fn leaves(leaves: u64) -> Self {
        Self { leaves, marks: 0, depth: 0 }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            leaves: self.leaves.saturating_add(other.leaves),
            marks: self.marks.saturating_add(other.marks),
            depth: self.depth.max(other.depth),
        }
    }

    /// Of a coefficient or an exponent, which is not written if it is 1 or -1.
    fn of_weight(weight: &Number) -> Self {
        let is_written = *weight != Number::ONE && *weight != Number::MINUS_ONE;
        let bits = if is_written && weight.is_exact() { weight.exact_bits() } else { 0 };
        Self { leaves: is_written.into(), marks: bits + u64::from(weight.csgn() < 0), depth: 0 }
    }

    fn of_number(number: &Number) -> Self {
        Self { leaves: 1, ..Self::of_weight(number) }
    }
}

/// Tells whether a term of `sum` is printed as 1 over something.
fn has_reciprocal(sum: &Ex) -> bool {
    sum.terms().any(|(monomial, coefficient)| {
        Size::of_weight(coefficient).leaves == 0
            && !monomial.is_one()
            && monomial.factors().all(|factor| factor.1.is_negative())
    })
}

/// The sizes found so far.
#[derive(Default)]
pub(super) struct Sizes(Memo<Size>);

impl Sizes {
    pub fn of(&mut self, ex: &Ex) -> Size {
        if ex.address().is_none() {
            return ex.as_number().map_or(Size::LEAF, Size::of_number);
        }
        self.0.get(ex).unwrap_or_else(|| {
            let size = ex.descend(|| self.of_node(ex));
            self.0.insert(ex, size);
            size
        })
    }

    fn of_node(&mut self, ex: &Ex) -> Size {
        let mut size = Size::default();
        match ex.view() {
            View::Sum(_) | View::Scaled(..) => {
                for (monomial, coefficient) in ex.terms() {
                    size = size.plus(match monomial.is_one() {
                        true => Size::of_number(coefficient),
                        false => self.of(monomial).plus(Size::of_weight(coefficient)),
                    });
                }
                size.depth += u32::from(ex.is_sum());
            }
            View::Monomial(_) => {
                for (base, exponent) in ex.factors() {
                    size = size.plus(self.of_power(base, exponent));
                }
            }
            _ if ex.downcast_ref::<AlgebraicNumber>().is_some() => size = Size::leaves(4),
            _ => {
                let is_power = matches!(ex.kind(), crate::Kind::Power(_));
                size.leaves = u64::from(!is_power);
                ex.children().for_each(|child| size = size.plus(self.of(child)));
                size.depth = 0;
            }
        }
        size
    }

    fn of_power(&mut self, base: &Ex, exponent: &Number) -> Size {
        let inner = self.of(base);
        let roughness = match base.as_number() {
            Some(number) => 2 * u64::from(hides_perfect_power(number, exponent)),
            None if base.symbol_bits() == 0 && base.is_sum() && has_root(base) => {
                let in_denominator =
                    if exponent.is_negative() { inner.leaves.saturating_mul(3) } else { 0 };
                in_denominator.saturating_add(3 * u64::from(!exponent.is_integer()))
            }
            // The 1 of an inner `1/x` counts, so that a continued fraction is not the shortest form.
            None => u64::from(exponent.is_negative() && base.is_sum() && has_reciprocal(base)),
        };
        inner.plus(Size::of_weight(exponent)).plus(Size::leaves(roughness))
    }

    /// Replaces `best` by `candidate` if that is smaller.
    pub fn improve(&mut self, best: &mut Ex, candidate: Ex) {
        if self.of(&candidate) < self.of(best) {
            *best = candidate;
        }
    }
}
