//! What the form of an expression proves about its value: sign, reality, integrality.
//!
//! Facts hold wherever the expression has a value. A node works them out when first asked, and
//! keeps them.

use std::ops::{BitAnd, BitOr};
use std::sync::atomic::Ordering::Relaxed;

use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::{Domain, Info};
use crate::kernel::number::Number;

/// A set of proven statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::expr) struct Facts(u8);

impl Facts {
    const NONE: Self = Self(0);
    pub const REAL: Self = Self(1);
    pub const NONNEGATIVE: Self = Self(1 | 2);
    const NONPOSITIVE: Self = Self(1 | 4);
    const NONZERO: Self = Self(8);
    pub const POSITIVE: Self = Self(1 | 2 | 8);
    pub const NEGATIVE: Self = Self(1 | 4 | 8);
    pub const INTEGER: Self = Self(1 | 16);
    pub const EVEN: Self = Self(1 | 16 | 32);
    /// Marks the cache of a node as filled.
    const KNOWN: u8 = 128;

    pub fn prove(self, claim: Self) -> bool {
        self & claim == claim
    }

    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    fn of_number(number: &Number) -> Self {
        Self::REAL.only_if(number.is_real())
            | Self::NONNEGATIVE.only_if(number.is_real() && !number.is_negative())
            | Self::NONPOSITIVE.only_if(number.is_real() && !number.is_positive())
            | Self::NONZERO.only_if(!number.is_zero())
            | Self::INTEGER.only_if(number.is_integer())
            | Self::EVEN.only_if(number.is_even())
    }

    fn of_domain(domain: Domain) -> Self {
        match domain {
            Domain::Complex => Self::NONE,
            Domain::Real => Self::REAL,
            Domain::Positive => Self::POSITIVE,
        }
    }

    fn of_hook(hook: impl Fn(Info) -> bool) -> Self {
        let questions = [
            (Info::Real, Self::REAL),
            (Info::Positive, Self::POSITIVE),
            (Info::Negative, Self::NEGATIVE),
            (Info::Nonnegative, Self::NONNEGATIVE),
            (Info::Integer, Self::INTEGER),
        ];
        questions.into_iter().fold(Self::NONE, |all, (flag, facts)| all | facts.only_if(hook(flag)))
    }

    fn plus(self, other: Self) -> Self {
        let both = self & other;
        let same_sign = both.prove(Self::NONNEGATIVE) || both.prove(Self::NONPOSITIVE);
        both & (Self::NONNEGATIVE | Self::NONPOSITIVE | Self::EVEN)
            | ((self | other) & Self::NONZERO).only_if(same_sign)
    }

    fn times(self, other: Self) -> Self {
        let signs = |a, b| (self.prove(a) && other.prove(b)) || (self.prove(b) && other.prove(a));
        let (up, down) = (Self::NONNEGATIVE, Self::NONPOSITIVE);
        let both = self & other;
        both & (Self::INTEGER | Self::NONZERO)
            | up.only_if(signs(up, up) || signs(down, down))
            | down.only_if(signs(up, down))
            | Self::EVEN.only_if(signs(Self::EVEN, Self::INTEGER))
    }

    fn raised_to(self, exponent: Self, is_odd: bool) -> Self {
        let real_power = if (self.prove(Self::NONNEGATIVE) && exponent.prove(Self::REAL))
            || (self.prove(Self::REAL) && exponent.prove(Self::EVEN))
        {
            Self::NONNEGATIVE
        } else if is_odd {
            self & Self::NONPOSITIVE
        } else {
            (self & Self::REAL).only_if(exponent.prove(Self::INTEGER))
        };
        real_power
            | self & Self::NONZERO
            | (self & Self::EVEN).only_if(exponent.prove(Self::INTEGER | Self::POSITIVE))
    }
}

impl BitAnd for Facts {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Facts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Ex {
    pub(in crate::expr) fn facts(&self) -> Facts {
        let Some(meta) = self.meta() else { return self.derive_facts() };
        let cached = meta.facts.load(Relaxed);
        if cached != 0 {
            return Facts(cached & !Facts::KNOWN);
        }
        let facts = self.descend(|| self.derive_facts());
        meta.facts.store(facts.0 | Facts::KNOWN, Relaxed);
        facts
    }

    fn derive_facts(&self) -> Facts {
        match self.view() {
            View::Number(number) => Facts::of_number(number),
            View::Symbol(symbol) => Facts::of_domain(symbol.domain()),
            View::Constant(constant) => Facts::of_domain(constant.domain()),
            View::Sum(_) | View::Scaled(..) => self
                .terms()
                .map(|(monomial, coefficient)| {
                    monomial.facts().times(Facts::of_number(coefficient))
                })
                .reduce(Facts::plus)
                .unwrap_or(Facts::NONE),
            View::Monomial(_) => self
                .factors()
                .map(|(base, power)| {
                    base.facts().raised_to(Facts::of_number(power), power.is_odd())
                })
                .reduce(Facts::times)
                .unwrap_or(Facts::NONE),
            View::Compound(Head::Power, [base, exponent]) => {
                base.facts().raised_to(exponent.facts(), false)
            }
            View::Compound(Head::Call(function), arguments) => match function.definition().info {
                Some(hook) => Facts::of_hook(|flag| hook(arguments, flag)),
                None => Facts::NONE,
            },
            View::Compound(Head::Object(object), _) => Facts::of_hook(|flag| object.info(flag)),
            View::Wildcard(_) | View::Compound(..) => Facts::NONE,
        }
    }

    /// Tells whether the form proves that the value is never zero.
    pub(crate) fn is_nonzero(&self) -> bool {
        self.facts().prove(Facts::NONZERO)
    }
}
