//! Parts that the canonical form stores differently from how they were typed.
//!
//! | Typed | Stored | The part that is hidden |
//! |---|---|---|
//! | `z/(1 - x)`, `z*(1 + I*w)`, `z*(x/2 + 1)` | `-z/(x - 1)`, `I*z*(w - I)`, `z*(x + 2)/2` | the sum |
//! | `z*(2 - x)^3` | `-z*(x - 2)^3` | the power |
//! | `z/exp(x)` | `z*exp(-x)` | `exp(x)` |
//!
//! Searching, substitution and the algorithms on polynomials ask a [`Disguise`] how a stored part
//! may have been typed. Which multiple of a sum is stored depends on the names of its symbols; what
//! they find does not.

use smallvec::SmallVec;

use crate::compact::Gather;
use crate::expr::{Ex, Function, Head, View};
use crate::kernel::number::Number;

/// How the instances of one pattern, or one expression without wildcards, can be hidden.
pub(crate) enum Disguise {
    /// A sum that is a factor has given up a number.
    Sum(Multiples),
    /// So has a whole power of a sum.
    PowerOfSum(Multiples),
    /// The reciprocal of a call of this function is a call with the opposite argument.
    Exponential(Function),
}

/// The numbers that an instance may have given up.
pub(crate) struct Multiples {
    /// The pattern is `content * primitive`.
    pub content: Number,
    pub primitive: Ex,
    /// With wildcards, the sign and a factor `I` depend on their values.
    has_wildcards: bool,
}

/// How a stored part may have been typed.
#[derive(Clone)]
pub(crate) enum Reading {
    /// As this multiple of it.
    Times(Number),
    Reciprocal,
}

impl Reading {
    /// What was typed, from the stored `part`.
    pub fn typed(&self, part: &Ex) -> crate::Result<Ex> {
        match self {
            Self::Times(number) => part.scale(number),
            Self::Reciprocal => part.power(&Number::MINUS_ONE),
        }
    }

    /// The inverse of [`Reading::typed`].
    pub fn stored(&self, typed: &Ex) -> crate::Result<Ex> {
        match self {
            Self::Times(number) => typed.scale(&number.inverse()?),
            Self::Reciprocal => typed.power(&Number::MINUS_ONE),
        }
    }
}

/// Tells whether a term of `ex` is printed with a minus sign.
pub(crate) fn has_minus_sign(ex: &Ex) -> bool {
    ex.terms().any(|(_, coefficient)| coefficient.csgn() < 0)
}

/// Tells whether `ex` has a coefficient that is not real.
pub(crate) fn has_imaginary_unit(ex: &Ex) -> bool {
    ex.terms().any(|(_, coefficient)| !coefficient.is_real())
}

/// The function of a call like `exp(-x)` or `exp(x - y)`, which may have been typed as a reciprocal.
/// `exp(x)` is never taken for `1/exp(-x)`: a rule that sets `exp(-x)` to 0 must leave it alone.
pub(crate) fn as_reciprocal(ex: &Ex) -> Option<Function> {
    as_exponential(ex).filter(|(_, argument)| has_minus_sign(argument)).map(|call| call.0)
}

fn as_exponential(ex: &Ex) -> Option<(Function, &Ex)> {
    match ex.view() {
        View::Compound(Head::Call(function), [argument]) if function.definition().exponential => {
            Some((*function, argument))
        }
        _ => None,
    }
}

/// The base and the exponent of a whole power of a sum.
pub(crate) fn as_power_of_sum(ex: &Ex) -> Option<(&Ex, &Number)> {
    match ex.view() {
        View::Monomial([power]) if power.base.is_sum() && power.exponent.is_integer() => {
            Some(power.parts())
        }
        _ => None,
    }
}

/// The units by which the stored `sum` may differ from what was typed, for a pattern that does not
/// show it. Nobody types `x + y` as `-x - y` unawares, nor a real sum with `I`.
fn plausible_units(sum: &Ex) -> SmallVec<[Number; 4]> {
    let all = [Number::ONE, Number::MINUS_ONE, Number::i(), -Number::i()];
    let count = if has_imaginary_unit(sum) { 4 } else { 1 + usize::from(has_minus_sign(sum)) };
    all.into_iter().take(count).gather()
}

impl Multiples {
    /// The readings of `sum^exponent` other than the stored one.
    fn readings(&self, sum: &Ex, exponent: &Number) -> SmallVec<[Reading; 4]> {
        let mut numbers = SmallVec::<[Number; 4]>::from_elem(self.content.clone(), 1);
        if self.has_wildcards {
            for unit in plausible_units(sum).iter().skip(1) {
                numbers.extend(unit.pow_integer(exponent).and_then(|u| u.try_mul(&self.content)));
            }
        }
        numbers.into_iter().filter(|number| !number.is_one()).map(Reading::Times).gather()
    }
}

impl Disguise {
    /// `is_literal` tells whether `pattern` stands only for itself. `None` if it is never hidden.
    pub fn of(pattern: &Ex, is_literal: bool) -> Option<Self> {
        if let Some((function, _)) = as_exponential(pattern) {
            return Some(Self::Exponential(function));
        }
        let (monomial, coefficient) = pattern.split_coefficient();
        let multiples = |(content, primitive): (Number, Ex)| {
            let multiples = Multiples { content, primitive, has_wildcards: !is_literal };
            Some(multiples).filter(|own| own.has_wildcards || !own.content.is_one())
        };
        if pattern.is_sum() {
            let (content, primitive) = pattern.split_content().ok()?;
            // The sign of `$0 - z` is that of an instance, and `x + z` is none.
            if !is_literal && content.is_negative() && has_minus_sign(&primitive) {
                let negated = primitive.scale(&Number::MINUS_ONE).ok()?;
                return multiples((-content, negated)).map(Self::Sum);
            }
            return multiples((content, primitive)).map(Self::Sum);
        }
        let is_power_of_sum = match monomial.view() {
            View::Compound(Head::Power, [base, exponent]) => {
                !is_literal && coefficient.is_one() && base.is_sum() && exponent.has_wildcard()
            }
            _ => as_power_of_sum(monomial).is_some_and(|(sum, n)| is_content(coefficient, sum, n)),
        };
        is_power_of_sum
            .then(|| multiples((coefficient.clone(), monomial.clone())).map(Self::PowerOfSum))?
    }

    /// The readings of `part` under which it may be an instance. A sum must be a factor, or the base
    /// of a whole power.
    pub fn readings(&self, part: &Ex) -> SmallVec<[Reading; 4]> {
        match self {
            Self::Sum(multiples) if part.is_sum() => multiples.readings(part, &Number::ONE),
            Self::PowerOfSum(multiples) => match as_power_of_sum(part) {
                Some((sum, exponent)) => multiples.readings(sum, exponent),
                None => SmallVec::new(),
            },
            Self::Exponential(function) if as_reciprocal(part) == Some(*function) => {
                SmallVec::from_elem(Reading::Reciprocal, 1)
            }
            _ => SmallVec::new(),
        }
    }
}

/// Tells whether `coefficient` can have come out of the power `exponent` of a multiple of `sum`.
fn is_content(coefficient: &Number, sum: &Ex, exponent: &Number) -> bool {
    let units = if has_imaginary_unit(sum) {
        plausible_units(sum).into_vec()
    } else {
        vec![1.into(), (-1).into()]
    };
    units.iter().any(|unit| {
        let size = unit.pow_integer(exponent).and_then(|unit| coefficient.try_div(&unit));
        size.is_ok_and(|size| {
            (size.is_positive() || !size.is_real())
                && size.is_exact()
                && (exponent.is_minus_one() || size.exact_root(&exponent.abs()).is_some())
        })
    })
}

/// The variable of a polynomial, with the form in which it is stored among the factors of a product.
pub(crate) struct Variable<'a> {
    pub ex: &'a Ex,
    disguise: Option<Disguise>,
    /// For an exponential, its reciprocal, if that can hide it.
    reciprocal: Option<Ex>,
}

impl<'a> Variable<'a> {
    pub fn new(ex: &'a Ex) -> Self {
        let reciprocal = as_exponential(ex).and_then(|_| ex.power(&Number::MINUS_ONE).ok());
        let reciprocal = reciprocal.filter(|call| as_reciprocal(call).is_some());
        Self { ex, disguise: Disguise::of(ex, true), reciprocal }
    }

    /// The `k` and the `c` with which the factor `base^exponent` is `(variable/c)^k`, if it is.
    pub fn power_in(&self, base: &Ex, exponent: &Number) -> Option<(Number, Option<&Number>)> {
        let is_factor = |power: &Ex| matches!(power.view(), View::Monomial([own]) if own.parts() == (base, exponent));
        if base == self.ex {
            return Some((exponent.clone(), None));
        }
        match &self.disguise {
            None => is_factor(self.ex).then_some((Number::ONE, None)),
            Some(Disguise::Sum(own)) => (*base == own.primitive && exponent.is_integer())
                .then(|| (exponent.clone(), Some(&own.content))),
            Some(Disguise::PowerOfSum(own)) => {
                is_factor(&own.primitive).then_some((Number::ONE, Some(&own.content)))
            }
            Some(Disguise::Exponential(_)) => {
                (self.is_reciprocal(base) && exponent.is_integer()).then(|| (-exponent, None))
            }
        }
    }

    pub fn is_reciprocal(&self, ex: &Ex) -> bool {
        self.reciprocal.as_ref() == Some(ex)
    }
}
