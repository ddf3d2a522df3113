//! `iterated_integral`, over the one-forms of [`kernels`].

pub mod kernels;

use kernels::{OneForm, UserDefinedKernel, one_form, parameter, value_of};

use crate::compact::Gather;
use crate::kernel::special::{self, Form, Integrand, Reach};
use crate::{Error, Ex, Function, Number, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The iterated integral from 0 to `y` of a list of [`kernels`], the outermost first.
    ///
    /// The integral of `dy/y` is taken as `log(y)`. A numerical value needs `y` within the disc where
    /// the series of the kernels converge, unless all are those of polylogarithms.
    ///
    /// # Panics
    ///
    /// If `y` is a float and the value cannot be computed.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::expr;
    /// use ginac::functions::kernels::{BasicLogKernel, EisensteinKernel};
    ///
    /// let e4 = EisensteinKernel::new(4, 1, 1, 1, 2, 3);
    /// assert_eq!(expr!(iterated_integral({e4}, 1/10)).evalf_digits(8)?.to_string(), "-0.013093036");
    /// assert_eq!(expr!(iterated_integral({BasicLogKernel}, 2)).evalf()?, expr!(log(2)).evalf()?);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn iterated_integral(a, y) {
        eval: |a, y| evaluate(a, y, None),
        evalf: |a, y, digits| approximate(a, y, None, digits),
        evalf_params: false,
        explicit_derivative: differentiate,
        latex: r"\mathrm{iterated\_integral}",
    }

    /// The series in `y` of an iterated integral, up to and including `y^n`; for `n = 0`, all of it.
    pub fn iterated_integral(a, y, n) {
        eval: |a, y, n| evaluate(a, y, Some(n)),
        evalf: |a, y, n, digits| approximate(a, y, Some(n), digits),
        evalf_params: false,
        latex: r"\mathrm{iterated\_integral}",
    }
}

fn evaluate(a: &Ex, y: &Ex, truncation: Option<&Ex>) -> Result<Option<Ex>> {
    if a.entries().is_empty() {
        return Ok(Some(Ex::ONE));
    }
    let Some(digits) = y.as_number().and_then(Number::digits) else { return Ok(None) };
    Ok(approximate(a, y, truncation, digits)?.map(Ex::from))
}

/// Returns the value, unless a symbol is in the way or the integral diverges.
fn approximate(a: &Ex, y: &Ex, truncation: Option<&Ex>, digits: u32) -> Result<Option<Number>> {
    match value(a, y, truncation, digits) {
        Err(Error::NotNumeric { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn value(a: &Ex, y: &Ex, truncation: Option<&Ex>, digits: u32) -> Result<Number> {
    let kernels = a.entries().iter().map(one_form).gather::<Result<Vec<_>>>()?;
    let truncation = truncation.map(|n| parameter::<u32>(n, "the truncation", 0)).transpose()?;
    let truncation = truncation.filter(|&n| n > 0);
    let letters: Option<Vec<_>> = kernels.iter().map(|kernel| kernel.pole()).gather();
    if let Some(letters) = letters.filter(|_| truncation.is_none()) {
        return try_expr!(G(letters, y))?.to_number(digits);
    }
    let (end, mut parameters) = (value_of(y, digits)?, Vec::new());
    for part in a.preorder().distinct().chain(y.preorder().distinct()) {
        parameters.extend(part.terms().map(|(_, coefficient)| coefficient.clone()));
    }
    let digits = parameters.iter().filter_map(Number::digits).fold(digits, u32::min);
    if end.is_zero() {
        // Only the product of the residues, which multiplies a power of `log(y)`, can remain.
        let unit = Integral { kernels, y: &try_expr!(2)? };
        let logarithmic = special::iterated_integral(&unit, &[], Some(0), digits)?;
        return if logarithmic.is_zero() {
            Ok(Number::ZERO)
        } else {
            Err(Error::NotNumeric { term: y.brief() })
        };
    }
    // A symbolic parameter is to be found before a series is built on it.
    kernels.iter().try_for_each(|kernel| kernel.form(2, digits).map(drop))?;
    let parameters: Vec<_> = parameters.iter().gather();
    special::iterated_integral(&Integral { kernels, y }, &parameters, truncation, digits)
}

struct Integral<'a> {
    kernels: Vec<&'a dyn OneForm>,
    y: &'a Ex,
}

impl Integrand for Integral<'_> {
    fn end(&self, digits: u32) -> Result<Number> {
        value_of(self.y, digits)
    }

    fn reach(&self, digits: u32) -> Result<Reach> {
        let end = self.end(digits)?;
        let mut reaches = self.kernels.iter().map(|kernel| kernel.reach(&end, digits));
        reaches.try_fold(Reach::LINEAR, |product, reach| Ok(product.times(reach?)))
    }

    fn forms(&self, terms: usize, digits: u32) -> Result<Vec<Form>> {
        self.kernels.iter().map(|kernel| kernel.form(terms, digits)).gather()
    }
}

/// Differentiates by the upper limit. Only polylogarithms have a rule for their parameters.
#[rustfmt::skip::macros(try_expr)]
fn differentiate(a: &Ex, y: &Ex, x: Symbol) -> Result<Ex> {
    let depends = |kernel: &&Ex| {
        let is_bound = kernel.downcast_ref::<UserDefinedKernel>().is_some_and(|own| own.binds(x));
        !is_bound && kernel.contains(&x.into())
    };
    if let Some(kernel) = a.entries().iter().find(depends) {
        let letters = a.entries().iter().map(|kernel| one_form(kernel).ok()?.pole());
        return match letters.gather::<Option<Vec<_>>>() {
            Some(letters) => try_expr!(G(letters, y))?.diff(x),
            None => Err(Error::NoDerivative {
                class: kernel
                    .as_object()
                    .map_or("integration_kernel", |object| object.class_name()),
            }),
        };
    }
    let (inner, Some((first, rest))) = (y.diff(x)?, a.entries().split_first()) else {
        return Ok(Ex::ZERO);
    };
    match one_form(first).ok().map(|kernel| kernel.density(y)).transpose()?.flatten() {
        Some(density) => try_expr!(inner*density*iterated_integral(rest, y)),
        None => {
            let function = Function::find("iterated_integral", 2)?;
            function.derivative([1], [a, y])?.try_mul(inner)
        }
    }
}
