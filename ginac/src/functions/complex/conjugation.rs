//! Complex conjugation.

use super::along_real_axis;
use super::series;
use crate::compact::Gather;
use crate::expr::{Factor, Head, ProductBuilder, SumBuilder, Task, View};
use crate::functions::common::cuts::Cut;
use crate::functions::common::hooks::enclose;
use crate::{Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The complex conjugate, as [`Ex::conjugate`] gives it.
    pub fn conjugate(x) {
        eval: Ex::conjugate,
        evalf: |x, _| x.as_number().map(Number::conjugate),
        enclosure: |x| x.conjugate(),
        chain_rule: |x, symbol, diff| along_real_axis(Ex::conjugate, &x[0], symbol, diff),
        series: |x, at| series::of_linear(Ex::conjugate, x, at),
        conjugate: Ex::clone,
        real_part: Ex::real_part,
        imag_part: |x| try_expr!(-imag_part(x)),
        print_latex: |x, out| enclose(r"\overline{", x, "}", out),
    }
}

impl Ex {
    /// Returns the complex conjugate.
    ///
    /// It moves into a function or a power only where no branch cut can be in the way, and
    /// otherwise stays as `conjugate(..)`. The factors of a non-commutative product change order.
    /// Lists and relations are conjugated entry by entry.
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
    /// sym!(z, r: real);
    /// assert_eq!(expr!(I*z*exp(I*r)).conjugate()?, expr!(-I*conjugate(z)*exp(-I*r)));
    /// assert_eq!(expr!(log(r + I)).conjugate()?, expr!(log(r - I)));
    /// assert_eq!(expr!(log(r)).conjugate()?.to_string(), "conjugate(log(r))");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn conjugate(&self) -> Result<Ex> {
        if self.info(Info::Real) {
            return Ok(self.clone());
        }
        let task = Task::new("conjugate", 0);
        task.once(self, || {
            let image = by_rule(self)?.unwrap_or_else(|| held(self));
            // Noting the way back keeps conjugates of conjugates from being ever new copies.
            if image.is_tall() {
                _ = task.once(&image, || Result::<_>::Ok(self.clone()))?;
            }
            Ok(image)
        })
    }
}

fn held(x: &Ex) -> Ex {
    conjugate::FUNCTION.hold(std::slice::from_ref(x))
}

fn by_rule(x: &Ex) -> Result<Option<Ex>> {
    match x.view() {
        View::Number(number) => Ok(Some(number.conjugate().into())),
        View::Sum(_) | View::Scaled(..) => of_terms(x).map(Some),
        View::Monomial(factors) => of_factors(factors).map(Some),
        View::Compound(Head::Power, [base, exponent]) => of_power(base, exponent),
        // Matrices are conjugated entry by entry, which keeps the order of a product.
        View::Compound(Head::NoncommutativeProduct, _) if x.is_matrix_like() => {
            x.map_children(Ex::conjugate).map(Some)
        }
        View::Compound(Head::NoncommutativeProduct, factors) => {
            let reversed = factors.iter().rev().map(Ex::conjugate);
            Ex::try_product(reversed.gather::<Result<Vec<_>>>()?).map(Some)
        }
        View::Compound(Head::List | Head::Relation(_), _) => {
            x.map_children(Ex::conjugate).map(Some)
        }
        View::Compound(Head::Call(function), arguments) => {
            function.definition().conjugate.map_or(Ok(None), |rule| rule(arguments))
        }
        View::Compound(Head::Object(object), _) => object.conjugate(),
        _ => Ok(None),
    }
}

#[inline(never)]
fn of_terms(x: &Ex) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (monomial, coefficient) in x.terms() {
        sum.add_scaled(monomial.conjugate()?, coefficient.conjugate())?;
    }
    Ok(sum.finish())
}

#[inline(never)]
fn of_factors(factors: &[Factor]) -> Result<Ex> {
    let mut product = ProductBuilder::new();
    for factor in factors {
        let image = of_power(&factor.base, &Ex::from(&factor.exponent))?;
        product.push(&image.unwrap_or_else(|| held(&factor.to_ex())))?;
    }
    product.finish()
}

#[rustfmt::skip::macros(try_expr)]
fn of_power(base: &Ex, exponent: &Ex) -> Result<Option<Ex>> {
    if exponent.info(Info::Integer) || Cut::BelowZero.is_avoided_by(base) {
        return base.conjugate()?.raised_to(&exponent.conjugate()?).map(Some);
    }
    let is_half_odd = |e: &Number| e.is_rational() && e.denom() == Number::TWO;
    let is_imaginary = exponent.as_number().is_some_and(is_half_odd) && base.info(Info::Negative);
    is_imaginary.then(|| try_expr!(-base^exponent)).transpose()
}
