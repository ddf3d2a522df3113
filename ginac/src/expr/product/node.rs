//! The two nodes of a product.

use std::borrow::Borrow;
use std::{iter, mem};

use smallvec::SmallVec;

use crate::expr::Symbol;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, Repr, View};
use crate::expr::nodes::heap::Shared;
use crate::expr::nodes::meta::{EXPANDABLE, Meta, mix};
use crate::kernel::number::Number;

static ONE: Number = Number::ONE;

/// The factors of a product in the making.
pub(in crate::expr) type Factors = SmallVec<[Factor; 8]>;

/// A base raised to a number.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Factor {
    pub base: Ex,
    pub exponent: Number,
}

impl Factor {
    #[inline]
    pub fn parts(&self) -> (&Ex, &Number) {
        (&self.base, &self.exponent)
    }

    /// The power on its own. It must come from a monomial, and so be in canonical form.
    pub fn to_ex(&self) -> Ex {
        Ex::from_sorted_factors(&mut [self.clone()])
    }

    /// Tells whether `expand` multiplies this factor out.
    #[inline]
    pub fn is_power_of_sum(&self) -> bool {
        self.base.is_sum() && self.exponent.is_positive_integer()
    }

    /// The real part of the exponent, bounded so that sums of them stay finite.
    #[inline]
    fn rough_exponent(&self) -> f64 {
        match self.exponent.to_i64() {
            Some(small) => small as f64,
            None => self.exponent.to_complex_f64().re.clamp(-1e25, 1e25),
        }
    }
}

#[inline(always)]
fn summarise(factors: impl Iterator<Item = impl Borrow<Factor>>) -> Meta {
    let mut meta = Meta::new(7);
    let mut degree = 0.0;
    for factor in factors {
        let factor = factor.borrow();
        debug_assert!(!factor.exponent.is_zero());
        degree += f64::from(meta.absorb(&factor.base)) * factor.rough_exponent();
        meta.hash = mix(meta.hash, factor.exponent.hash64());
        if factor.is_power_of_sum() || factor.base.is_product() {
            meta.flags |= EXPANDABLE;
        }
    }
    meta.degree = degree as f32;
    meta
}

#[repr(C)]
pub(in crate::expr) struct Scaled {
    pub meta: Meta,
    pub term: Ex,
    pub coefficient: Number,
}

impl Ex {
    /// Makes `coefficient * monomial`; the monomial is anything but a number, a sum or scaled.
    pub(in crate::expr) fn from_term(monomial: Ex, coefficient: Number) -> Self {
        if coefficient.is_one() {
            return monomial;
        }
        debug_assert!(!coefficient.is_zero());
        debug_assert!(!matches!(monomial.repr(), Repr::Number(_) | Repr::Sum(_) | Repr::Scaled(_)));
        let mut meta = Meta::new(mix(6, coefficient.hash64()));
        meta.degree = meta.absorb(&monomial);
        Self::of(Repr::Scaled(Shared::new(|| Scaled { meta, term: monomial, coefficient })))
    }

    /// Makes the product of `factors` that are in canonical form, however few they are.
    /// It leaves `factors` in an unspecified state.
    pub(in crate::expr) fn from_sorted_factors(factors: &mut [Factor]) -> Self {
        match factors {
            [] => return Self::ONE,
            [lone] if lone.exponent.is_one() => return mem::take(&mut lone.base),
            _ => debug_assert!(factors.is_sorted_by(|a, b| a.base < b.base)),
        }
        let meta = summarise(factors.iter());
        let node = Shared::with_items(|| meta, factors.len(), |i| mem::take(&mut factors[i]));
        Self::of(Repr::Monomial(node))
    }

    /// As [`Ex::from_sorted_factors`], for the factors of a monomial with a new one between them.
    pub(super) fn from_factors_around(
        (before, after): (&[Factor], &[Factor]),
        new: &Factor,
    ) -> Self {
        let factor = |i: usize| match i.checked_sub(before.len()) {
            None => &before[i],
            Some(0) => new,
            Some(beyond) => &after[beyond - 1],
        };
        let count = before.len() + 1 + after.len();
        let meta = summarise((0..count).map(factor));
        Self::of(Repr::Monomial(Shared::with_items(|| meta, count, |i| factor(i).clone())))
    }

    /// As [`Ex::from_sorted_factors`], for whole powers of symbols.
    pub(crate) fn from_symbol_powers(powers: &[(Symbol, i64)]) -> Self {
        let factor =
            |&(symbol, n): &(Symbol, i64)| Factor { base: symbol.into(), exponent: n.into() };
        match powers {
            [] => Self::ONE,
            [(symbol, 1)] => symbol.into(),
            _ => {
                let meta = summarise(powers.iter().map(factor));
                Self::of(Repr::Monomial(Shared::with_items(
                    || meta,
                    powers.len(),
                    |i| factor(&powers[i]),
                )))
            }
        }
    }

    /// Tells whether this is a monomial or scaled: a product, or a power with a number as exponent.
    #[inline]
    pub(crate) fn is_product(&self) -> bool {
        matches!(self.repr(), Repr::Monomial(_) | Repr::Scaled(_))
    }

    /// Splits `2*x*y` into `x*y` and 2. Anything that is not scaled has coefficient 1.
    #[inline]
    pub(crate) fn split_coefficient(&self) -> (&Ex, &Number) {
        match self.repr() {
            Repr::Scaled(scaled) => (&scaled.term, &scaled.coefficient),
            _ => (self, &ONE),
        }
    }

    /// The (base, exponent) pairs, as of a monomial. The number 1 has none.
    #[inline]
    pub(crate) fn factors(&self) -> impl Iterator<Item = (&Ex, &Number)> + Clone {
        let (mut lone, many) = match self.repr() {
            Repr::Monomial(node) => (None, node.items()),
            Repr::Number(number) if *number == ONE => (None, &[][..]),
            _ => (Some((self, &ONE)), &[][..]),
        };
        let mut many = many.iter();
        iter::from_fn(move || many.next().map(Factor::parts).or_else(|| lone.take()))
    }

    /// Tells whether every numeric power of this base stays as it is, beside any other factor.
    #[inline]
    pub(crate) fn is_inert(&self) -> bool {
        match self.repr() {
            Repr::Symbol(_) | Repr::Constant(_) | Repr::Wildcard(_) => true,
            Repr::Compound(_) => match self.view() {
                View::Compound(Head::Call(function), _) => {
                    function.definition().power.is_none() && !function.definition().exponential
                }
                _ => true,
            },
            _ => false,
        }
    }
}
