//! Iterated integrals from 0 of one-forms that have at most a simple pole there.
//!
//! Each form is `f(t) dt/t` with a power series `f`, so each integral is a polynomial in `log t`
//! over power series. Setting every constant of integration to zero regularises it at 0.
//!
//! **Cost.** For `N` terms, `N^2 / 2` complex products for each form and power of the logarithm.
//!
//! **Reference.** M. Walden, S. Weinzierl, "Numerical evaluation of iterated integrals related to
//! elliptic Feynman integrals", arXiv:2010.05271.

mod kronecker;

use std::f64::consts::LOG2_10;

use crate::budget::stoppable;
use crate::compact::Gather;
use crate::error::{Error, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::{Search, afford, loop_bits};
use crate::kernel::special::expansions::log_series::{LogSeries, truncated_product};
pub(crate) use kronecker::Kronecker;

/// The power series `f` of a form `f(t) dt/t`.
#[derive(Clone)]
pub(crate) enum Form {
    /// The leading coefficients; the others are zero or not needed.
    Series(Vec<Number>),
    Sum(Vec<Form>),
    Product(Vec<Form>),
    Kronecker(Kronecker),
}

/// How much of a power series matters at the end of the path.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The terms before all become negligible.
    pub(crate) terms: f64,
    /// The usual distance from one term that is not zero to the next.
    pub(crate) stride: f64,
}

impl Reach {
    /// That of a polynomial of degree 0 or 1.
    pub(crate) const LINEAR: Self = Self { terms: 1.0, stride: 1.0 };

    /// That of a series whose radius of convergence is `2^log2_radius`.
    pub(crate) fn within(log2_radius: f64, stride: u32, end: &Number, digits: u32) -> Result<Self> {
        /// Allows for coefficients that grow like a power of their index.
        const MARGIN: f64 = 1.2;
        let gain = log2_radius - end.log2_abs();
        if gain <= 0.0 {
            return Err(Error::invalid_argument(
                "the upper limit of iterated_integral is outside the disc where its kernels converge",
            ));
        }
        Ok(Self { terms: MARGIN * f64::from(digits) * LOG2_10 / gain, stride: stride.into() })
    }

    /// That of a product.
    pub(crate) fn times(self, other: Self) -> Self {
        Self { terms: self.terms.max(other.terms), stride: self.stride + other.stride }
    }
}

/// The forms and the upper limit of an integral, to any number of digits.
pub(crate) trait Integrand {
    /// The upper limit, which is not zero.
    fn end(&self, digits: u32) -> Result<Number>;

    /// The reach of the product of all forms.
    fn reach(&self, digits: u32) -> Result<Reach>;

    /// The forms, the outermost first, each to at least so many terms.
    fn forms(&self, terms: usize, digits: u32) -> Result<Vec<Form>>;
}

/// Returns the integral or, given a `truncation`, its series up to and including that power.
///
/// The lengths of `parameters` tell how much cancellation is plausible.
pub(crate) fn iterated_integral(
    integrand: &impl Integrand,
    parameters: &[&Number],
    truncation: Option<u32>,
    digits: u32,
) -> Result<Number> {
    /// The strides over which omitted terms are looked at.
    const LOOKAHEAD: f64 = 3.0;
    let search = Search::new("iterated_integral", parameters).with_vanishing_part();
    search.for_integrand().run(digits, &|wanted| {
        let bits = loop_bits(wanted, u64::from(wanted).pow(2));
        let digits = (f64::from(bits) / LOG2_10) as u32 + 2;
        let (kept, omitted) = match truncation {
            Some(power) => (f64::from(power) + 1.0, 0.0),
            None => {
                let Reach { terms, stride } = integrand.reach(digits)?;
                (terms + stride + 1.0, LOOKAHEAD * stride)
            }
        };
        let product_cost = (kept + omitted).powi(2);
        afford(product_cost, bits)?;
        let (kept, terms) = (kept as usize, (kept + omitted) as usize);
        let (end, forms) = (integrand.end(digits)?, integrand.forms(terms, digits)?);
        afford(product_cost * forms.iter().map(Form::products).sum::<f64>(), bits)?;

        let scaled = Scaled { end: Ball::approximate(&end.to_complex(bits), bits), terms, bits };
        let mut series = LogSeries::one(terms, bits);
        for form in forms.iter().rev() {
            stoppable(|| {
                series.multiply(&scaled.coefficients(form)?);
                series.integrate();
                Ok(())
            })?;
        }
        let is_at_one = end.is_one() && end.is_exact();
        let log = if is_at_one { Ball::integer(0, bits) } else { scaled.end.log() };
        Ok(series.value(&log, kept).with_margin(bits - wanted))
    })
}

impl Form {
    /// Counts the products of long series that it takes to find the form and to multiply by it.
    fn products(&self) -> f64 {
        match self {
            Self::Series(coefficients) => f64::from(coefficients.len() > 2),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().map(Self::products).sum(),
            Self::Kronecker(_) => 1.0,
        }
    }
}

/// Expands forms in `u = t / end`.
struct Scaled {
    end: Ball,
    terms: usize,
    bits: u32,
}

impl Scaled {
    fn coefficients(&self, form: &Form) -> Result<Vec<Ball>> {
        let [zero, one] = [0, 1].map(|n| Ball::integer(n, self.bits));
        match form {
            Form::Series(coefficients) => {
                let scaled = coefficients.iter().zip(0..).map(|(coefficient, power)| {
                    let coefficient =
                        Ball::approximate(&coefficient.to_complex(self.bits), self.bits);
                    if power == 0 { coefficient } else { coefficient * self.end.power(power) }
                });
                Ok(scaled.gather())
            }
            Form::Sum(terms) => terms.iter().try_fold(vec![zero; self.terms], |mut sum, term| {
                sum.iter_mut()
                    .zip(self.coefficients(term)?)
                    .for_each(|(sum, term)| *sum = term + &*sum);
                Ok(sum)
            }),
            Form::Product(factors) => factors.iter().try_fold(vec![one], |product, factor| {
                Ok(truncated_product(&product, &self.coefficients(factor)?, self.terms, self.bits))
            }),
            Form::Kronecker(form) => form.coefficients(&self.end, self.terms, self.bits),
        }
    }
}
