//! The one-forms that [`iterated_integral`](fn@crate::functions::iterated_integral) integrates.
//!
//! Each is a class of expressions, whose parameters may stay symbolic until a value is asked for.
//! Forms in `dq/q` are integrated over the nome `q = exp(2 Pi I tau)`.

/// Declares a kernel whose parameters are all expressions, with its constructor.
macro_rules! kernel {
    ($(#[$doc:meta])* $Kernel:ident = $name:literal $(($($field:ident),*))?) => {
        kernel!(@class $(#[$doc])* $Kernel = $name $({ $($field),* })?);
        $(impl $Kernel {
            /// Makes the kernel from its parameters.
            pub fn new($($field: impl Into<crate::Ex>),*) -> Self {
                Self { $($field: $field.into()),* }
            }
        })?
    };
    (@class $(#[$doc:meta])* $Kernel:ident = $name:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, crate::Algebraic)]
        #[algebraic(name = $name, print = super::write_kernel)]
        pub struct $Kernel;
    };
    (@class $(#[$doc:meta])* $Kernel:ident = $name:literal { $($field:ident),* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, crate::Algebraic)]
        #[algebraic(name = $name, print = super::write_kernel)]
        pub struct $Kernel {
            $($field: crate::Ex),*
        }
    };
}

mod elliptic;
mod modular;
mod rational;
mod user_defined;

use std::fmt;

pub use elliptic::{ELiKernel, EbarKernel, KroneckerDtauKernel, KroneckerDzKernel};
pub use modular::{EisensteinHKernel, EisensteinKernel, ModularFormKernel};
pub use rational::{BasicLogKernel, IntegrationKernel, MultiplePolylogKernel};
pub use user_defined::UserDefinedKernel;

use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::kernel::special::{Form, Reach};
use crate::{Algebraic, Error, Ex, Format, Number, Output, Result};

/// What an integral asks of its kernels. A symbol in the way gives [`Error::NotNumeric`].
pub(super) trait OneForm {
    /// The first `terms` coefficients of the form over `dy/y`.
    fn form(&self, terms: usize, digits: u32) -> Result<Form>;

    /// How many of them matter at `end`.
    fn reach(&self, end: &Number, digits: u32) -> Result<Reach>;

    /// The `z` of a form `dy/(y - z)`.
    fn pole(&self) -> Option<Ex> {
        None
    }

    /// The form over `dy` at `y`, if an expression can say it.
    fn density(&self, y: &Ex) -> Result<Option<Ex>> {
        self.pole().map(|pole| Ex::ONE.try_div(y.try_sub(pole)?)).transpose()
    }
}

/// Returns the kernel that `ex` is.
pub(super) fn one_form(ex: &Ex) -> Result<&dyn OneForm> {
    fn as_class<T: Algebraic + OneForm>(ex: &Ex) -> Option<&dyn OneForm> {
        Some(ex.downcast_ref::<T>()?)
    }
    let classes = [
        as_class::<IntegrationKernel>,
        as_class::<BasicLogKernel>,
        as_class::<MultiplePolylogKernel>,
        as_class::<ELiKernel>,
        as_class::<EbarKernel>,
        as_class::<KroneckerDtauKernel>,
        as_class::<KroneckerDzKernel>,
        as_class::<EisensteinKernel>,
        as_class::<EisensteinHKernel>,
        as_class::<ModularFormKernel>,
        as_class::<UserDefinedKernel>,
    ];
    classes.iter().find_map(|as_class| as_class(ex)).ok_or_else(|| match ex.as_symbol() {
        Some(_) => Error::NotNumeric { term: ex.brief() },
        None => Error::invalid_argument(format!("{} is not an integration kernel", ex.brief())),
    })
}

/// Returns the kernel that is printed as this call, or `None` if no kernel has that `name`.
pub(crate) fn from_call(name: &str, arguments: &[Ex]) -> Option<Result<Ex>> {
    macro_rules! by_parameters {
        ($($Kernel:ident($($parameter:ident),*) => $kernel:expr,)*) => {
            match name {
                $($Kernel::NAME => match arguments {
                    [$($parameter),*] => $kernel.and_then(Ex::try_from_object),
                    _ => Err(Error::invalid_argument(format!(
                        "wrong number of arguments; write {name}({})",
                        stringify!($($parameter),*)
                    ))),
                },)*
                _ => return None,
            }
        };
    }
    Some(by_parameters! {
        IntegrationKernel() => Ok(IntegrationKernel),
        BasicLogKernel() => Ok(BasicLogKernel),
        MultiplePolylogKernel(z) => Ok(MultiplePolylogKernel::new(z)),
        ELiKernel(n, m, x, y) => Ok(ELiKernel::new(n, m, x, y)),
        EbarKernel(n, m, x, y) => Ok(EbarKernel::new(n, m, x, y)),
        KroneckerDtauKernel(k, z, scale, factor) => Ok(KroneckerDtauKernel::new(k, z, scale, factor)),
        KroneckerDzKernel(k, z, tau, scale, factor) => Ok(KroneckerDzKernel::new(k, z, tau, scale, factor)),
        EisensteinKernel(k, level, a, b, scale, factor) => Ok(EisensteinKernel::new(k, level, a, b, scale, factor)),
        EisensteinHKernel(k, level, r, s, factor) => Ok(EisensteinHKernel::new(k, level, r, s, factor)),
        ModularFormKernel(k, polynomial, factor) => Ok(ModularFormKernel::new(k, polynomial, factor)),
        UserDefinedKernel(f, y) => user_defined::variable(y).map(|y| UserDefinedKernel::new(f, y)),
    })
}

/// Returns a number as it is, and the value of anything else.
pub(super) fn value_of(ex: &Ex, digits: u32) -> Result<Number> {
    ex.as_number().cloned().map_or_else(|| ex.to_number(digits), Ok)
}

/// Returns the parameter that `name` describes, which must be an integer from `least` up.
pub(super) fn parameter<T: TryFrom<i64>>(ex: &Ex, name: &str, least: i32) -> Result<T> {
    value_of(ex, 1)?;
    let whole = ex.as_number().filter(|n| n.is_whole()).and_then(|n| n.floor().to_i64());
    let fitting = whole.filter(|n| (least.into()..=i32::MAX.into()).contains(n));
    fitting.and_then(|n| T::try_from(n).ok()).ok_or_else(|| {
        let range = format!("an integer from {least} to {}", i32::MAX);
        Error::invalid_argument(format!("{name} must be {range}, not {}", ex.brief()))
    })
}

/// Returns the form with these exact coefficients.
fn series_form(coefficients: &[Ex], digits: u32) -> Result<Form> {
    coefficients.iter().map(|c| value_of(c, digits)).gather::<Result<_>>().map(Form::Series)
}

/// Returns `factor * form`.
fn scaled(factor: &Ex, form: Form, digits: u32) -> Result<Form> {
    Ok(Form::Product(vec![Form::Series(vec![value_of(factor, digits)?]), form]))
}

/// Returns the first `terms` coefficients in `q` of `constant` plus the sum of
/// `term(j, k) * q^(stride*j*k)` over all positive `j` and `k`.
fn lambert_series(
    constant: Ex,
    stride: u32,
    terms: usize,
    term: &dyn Fn(i64, i64) -> Result<Ex>,
) -> Result<Vec<Ex>> {
    let mut sums: Vec<_> = (0..terms).map(|_| SumBuilder::new()).gather();
    if let Some(first) = sums.first_mut() {
        first.add(&constant);
    }
    for (j, step) in (1..).zip((0..terms).step_by(stride as usize).skip(1)) {
        for (k, sum) in (1..).zip(sums.iter_mut().step_by(step).skip(1)) {
            sum.add(&term(j, k)?);
        }
    }
    Ok(sums.into_iter().map(SumBuilder::finish).gather())
}

/// Writes a kernel as a call, with parentheses even if it has no parameters.
fn write_kernel<T: Algebraic>(kernel: &T, out: &mut Output<'_>) -> fmt::Result {
    write_call(T::NAME, &mut kernel.operands(), out)
}

fn write_call(
    name: &str,
    parameters: &mut dyn Iterator<Item = &Ex>,
    out: &mut Output<'_>,
) -> fmt::Result {
    let is_latex = out.format() == Format::Latex;
    if is_latex {
        out.text(&format!(r"\mathrm{{{}}}\left(", name.replace('_', r"\_")))?;
    } else {
        out.text(&format!("{name}("))?;
    }
    for (position, parameter) in parameters.enumerate() {
        out.text(if position == 0 { "" } else { ", " })?;
        out.expression(parameter)?;
    }
    out.text(if is_latex { r"\right)" } else { ")" })
}
