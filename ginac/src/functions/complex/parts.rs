//! Real and imaginary parts.
//!
//! **Cost.** Each node is asked once for each part. A product is split in halves, so that even
//! written out its parts grow only with the square of its length.

use super::along_real_axis;
use super::rectangular::{Rectangular, collapsed};
use super::series;
use crate::expr::{Factor, Head, ProductBuilder, SumBuilder, Task, View};
use crate::{Ex, Info, Number, Result, declare_function};

declare_function! {
    #![builtin]

    /// The real part, as [`Ex::real_part`] gives it.
    pub fn real_part(x) {
        eval: Ex::real_part,
        evalf: |x, _| x.as_number().map(Number::real_part),
        enclosure: |x| x.real_part(),
        chain_rule: |x, symbol, diff| along_real_axis(Ex::real_part, &x[0], symbol, diff),
        series: |x, at| series::of_linear(Ex::real_part, x, at),
        info: |_, flag| flag == Info::Real,
        latex: r"\Re",
    }

    /// The imaginary part, as [`Ex::imag_part`] gives it.
    pub fn imag_part(x) {
        eval: Ex::imag_part,
        evalf: |x, _| x.as_number().map(Number::imag_part),
        enclosure: |x| x.imag_part(),
        chain_rule: |x, symbol, diff| along_real_axis(Ex::imag_part, &x[0], symbol, diff),
        series: |x, at| series::of_linear(Ex::imag_part, x, at),
        info: |_, flag| flag == Info::Real,
        latex: r"\Im",
    }
}

impl Ex {
    /// Returns the real part. What cannot be taken apart stays as `real_part(..)` or
    /// `imag_part(..)`. Lists and relations are treated entry by entry.
    ///
    /// # Errors
    ///
    /// Whatever a hook, or evaluating the result, reports.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(z, a: real, b: real);
    /// assert_eq!(expr!(exp(a + I*b)).real_part()?, expr!(exp(a)*cos(b)));
    /// assert_eq!(expr!(z^2).real_part()?, expr!(real_part(z)^2 - imag_part(z)^2));
    /// assert_eq!(expr!(1/(a + I*b)).imag_part()?, expr!(-b/(a^2 + b^2)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn real_part(&self) -> Result<Ex> {
        Part::Real.of(self)
    }

    /// Returns the imaginary part, which is real; see [`Ex::real_part`].
    ///
    /// # Errors
    ///
    /// As [`Ex::real_part`].
    pub fn imag_part(&self) -> Result<Ex> {
        Part::Imaginary.of(self)
    }
}

#[derive(Clone, Copy)]
enum Part {
    Real,
    Imaginary,
}

impl Part {
    fn choose<T>(self, real: T, imaginary: T) -> T {
        match self {
            Self::Real => real,
            Self::Imaginary => imaginary,
        }
    }

    fn of(self, x: &Ex) -> Result<Ex> {
        if x.info(Info::Real) {
            return Ok(match self {
                Self::Real => collapsed(x.clone()),
                Self::Imaginary => Ex::ZERO,
            });
        }
        Task::new(self.choose("real_part", "imag_part"), 0)
            .once(x, || Ok(self.by_rule(x)?.map_or_else(|| self.held(x), collapsed)))
    }

    fn held(self, x: &Ex) -> Ex {
        self.choose(real_part::FUNCTION, imag_part::FUNCTION).hold(std::slice::from_ref(x))
    }

    fn by_rule(self, x: &Ex) -> Result<Option<Ex>> {
        match x.view() {
            View::Number(number) => {
                Ok(Some(self.choose(number.real_part(), number.imag_part()).into()))
            }
            View::Sum(_) | View::Scaled(..) => self.of_terms(x).map(Some),
            View::Monomial(_) | View::Compound(Head::Power, _) => {
                // Both parts come from one computation, and are remembered as a list.
                let both = Task::new("parts", 0)
                    .once(x, || of_product(x).map(|Rectangular { re, im }| Ex::list([re, im])))?;
                Ok(both.op(self.choose(0, 1)))
            }
            View::Compound(Head::List | Head::Relation(_), _) => {
                x.map_children(|entry| self.of(entry)).map(Some)
            }
            View::Compound(Head::Call(function), arguments) => {
                let definition = function.definition();
                let rule = self.choose(definition.real_part, definition.imag_part);
                rule.map_or(Ok(None), |rule| rule(arguments))
            }
            View::Compound(Head::Object(object), _) => match self {
                Self::Real => object.real_part(),
                Self::Imaginary => object.imag_part(),
            },
            _ => Ok(None),
        }
    }

    #[inline(never)]
    fn of_terms(self, x: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in x.terms() {
            let (c, d) = (coefficient.real_part(), coefficient.imag_part());
            let weights = self.choose([c.clone(), -&d], [d, c]);
            for (part, weight) in [Self::Real, Self::Imaginary].into_iter().zip(weights) {
                if !weight.is_zero() {
                    sum.add_scaled(part.of(monomial)?, weight)?;
                }
            }
        }
        Ok(sum.finish())
    }
}

#[inline(never)]
fn of_product(x: &Ex) -> Result<Rectangular> {
    if let View::Compound(Head::Power, [base, exponent]) = x.view() {
        return Ok(Rectangular::of_power(base, exponent)?.unwrap_or_else(|| both_held(x)));
    }
    let (mut real, mut others) = (ProductBuilder::new(), Vec::new());
    for (base, exponent) in x.factors() {
        let factor = Factor { base: base.clone(), exponent: exponent.clone() };
        let power = factor.to_ex();
        if power.info(Info::Real) {
            real.push_factor(factor)?;
        } else {
            let parts = Rectangular::of_power(base, &exponent.into())?;
            others.push(parts.unwrap_or_else(|| both_held(&power)));
        }
    }
    Rectangular::product(&others)?.times_real(&real.finish()?)
}

fn both_held(x: &Ex) -> Rectangular {
    Rectangular { re: Part::Real.held(x), im: Part::Imaginary.held(x) }
}
