//! Proving that an expansion is too large, without starting it.
//!
//! Nested or shared sums can double the size of their expansion at each level. With every variable on
//! the unit circle, the value of a polynomial is at most the number of its terms times its largest
//! coefficient. So a value beyond the product of their limits shows that one of them is passed.
//!
//! **Cost.** One pass over the graph in machine arithmetic, on logarithms and angles.

use std::convert::Infallible;
use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::compact::Map;
use crate::expr::{Ex, Head, Memo, View};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result};

/// From this many products of terms on, a look at the whole expression costs little beside them.
pub(super) const HEAVY_WORK: f64 = 1e4;

/// The angle of the first variable in each trial, since the values at one point may stay small.
const ANGLES: [f64; 3] = [0.3, 2.9, 1.6];

/// The angle from one variable to the next.
const SPACING: f64 = 0.07;

/// A sum of more terms is not written out for this, if it is packed.
const LONGEST_PACKED: usize = 1000;

/// Tells whether a sum with this exponent is multiplied out.
type Opens<'a> = &'a dyn Fn(&Ex, &Number) -> bool;

impl Ex {
    /// Fails if multiplying out the powers that it `opens` is certain to pass a limit.
    pub(crate) fn check_expansion(&self, opens: Opens<'_>) -> Result<()> {
        trials(self, opens, true)
    }

    /// Fails if multiplying out the sums in this expression is certain to pass a limit.
    pub(crate) fn check_expansion_of_sums(&self) -> Result<()> {
        trials(self, &|_, _| true, false)
    }
}

fn trials(ex: &Ex, opens: Opens<'_>, is_expanded_itself: bool) -> Result<()> {
    for angle in ANGLES {
        let (variables, memo) = Default::default();
        let mut trial =
            Trial { opens, angle, variables, memo, most_terms: 0.0, is_too_large: false };
        let whole = trial.of(ex);
        if is_expanded_itself {
            trial.note(whole);
        }
        if trial.is_too_large {
            Limit::Terms.check(trial.most_terms as u64)?;
            return Err(Error::Limit(Limit::NumberBits));
        } else if trial.most_terms < Limit::Terms.value() as f64 {
            break;
        }
    }
    Ok(())
}

/// What is known of an expansion.
#[derive(Clone, Copy)]
struct Estimate {
    /// The terms that it has at least, if none cancel. They tell which limit to name.
    terms: f64,
    /// The logarithm to base 2 of the magnitude of its value, and the angle of that value.
    log: f64,
    angle: f64,
    /// A bound on the error of its complex logarithm; infinite if the value is unknown.
    error: f64,
}

impl Estimate {
    const ONE: Self = Self { terms: 1.0, log: 0.0, angle: 0.0, error: 0.0 };
    const UNKNOWN: Self = Self { error: f64::INFINITY, ..Self::ONE };

    /// The largest error that is worked with.
    const MOST_ERROR: f64 = 1.0 / 64.0;
    /// Covers the difference between a relative error and that of a logarithm, there and back.
    const SECOND_ORDER: f64 = 1.0 + 2.0 * Self::MOST_ERROR;

    fn of_number(number: &Number) -> Self {
        let (size, angle) = number.to_complex_f64().to_polar();
        if !number.is_exact() || !size.is_normal() {
            return Self::UNKNOWN;
        }
        Self { log: size.log2(), angle, ..Self::ONE }.rounded()
    }

    /// Accounts for the rounding of a few operations.
    fn rounded(self) -> Self {
        let rounding = 4.0 * f64::EPSILON * (1.0 + self.log.abs() + self.angle.abs());
        Self { angle: self.angle % TAU, error: self.error + rounding, ..self }
    }

    fn times_power(self, base: Self, exponent: f64) -> Self {
        let product = Self {
            terms: self.terms + exponent * (base.terms - 1.0),
            log: self.log + exponent * base.log,
            angle: self.angle + exponent * base.angle,
            error: self.error + exponent.abs() * base.error,
        };
        product.rounded()
    }

    fn sum(terms: &[Self]) -> Self {
        let top = terms.iter().fold(f64::MIN, |top, term| top.max(term.log));
        let mut sum = Self { terms: 2.0, ..Self::ONE };
        let mut value = Complex64::ZERO;
        for term in terms {
            let size = (term.log - top).exp2();
            value += Complex64::from_polar(size, term.angle);
            sum.error += match term.error < Self::MOST_ERROR {
                true => {
                    Self::SECOND_ORDER * size * (term.error + terms.len() as f64 * f64::EPSILON)
                }
                false => f64::INFINITY,
            };
            sum.terms = sum.terms.max(term.terms);
        }
        let (size, angle) = value.to_polar();
        Self { log: top + size.log2(), angle, error: sum.error / size, ..sum }.rounded()
    }
}

/// The estimates at one point.
struct Trial<'a> {
    opens: Opens<'a>,
    angle: f64,
    /// The position of each variable, in the order in which they were met.
    variables: Map<Ex, usize>,
    memo: Memo<Estimate>,
    most_terms: f64,
    is_too_large: bool,
}

impl Trial<'_> {
    /// Takes note of something that would be multiplied out.
    fn note(&mut self, estimate: Estimate) -> Estimate {
        let most = Limit::NumberBits.value() + u64::from(Limit::Terms.value().ilog2()) + 2;
        self.is_too_large |= estimate.error < Estimate::MOST_ERROR && estimate.log > most as f64;
        self.most_terms = self.most_terms.max(estimate.terms);
        estimate
    }

    fn of(&mut self, ex: &Ex) -> Estimate {
        if ex.as_packed().is_some() && ex.term_count() > LONGEST_PACKED {
            return Estimate::UNKNOWN;
        }
        let work = |this: &mut Self| Ok::<_, Infallible>(this.of_terms(ex));
        let Ok(estimate) = Memo::once_in(self, |this| &mut this.memo, ex, work);
        estimate
    }

    fn of_terms(&mut self, ex: &Ex) -> Estimate {
        let mut terms = Vec::with_capacity(ex.term_count());
        for (monomial, coefficient) in ex.terms() {
            let _shared = monomial.share_bases();
            let mut term = Estimate::of_number(coefficient);
            for (base, exponent) in monomial.factors() {
                term = term.times_power(self.of_base(base, exponent), exponent.to_complex_f64().re);
            }
            terms.push(term);
        }
        if let [only] = terms[..] { only } else { self.note(Estimate::sum(&terms)) }
    }

    fn of_base(&mut self, base: &Ex, exponent: &Number) -> Estimate {
        match base.view() {
            View::Sum(_) if (self.opens)(base, exponent) => {
                let sum = self.of(base);
                if exponent.is_positive_integer() { sum } else { Estimate::UNKNOWN }
            }
            View::Number(number) if number.is_positive() && exponent.is_rational() => {
                Estimate::of_number(number)
            }
            View::Symbol(_) | View::Constant(_) | View::Compound(Head::Call(_), _)
                if exponent.is_integer() && base.is_inert() && base.commutes() =>
            {
                let count = self.variables.len();
                let position = *self.variables.entry(base.clone()).or_insert(count);
                Estimate { angle: self.angle + SPACING * position as f64, ..Estimate::ONE }
            }
            _ => Estimate::UNKNOWN,
        }
    }
}
