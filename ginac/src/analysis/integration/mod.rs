//! Antiderivatives and definite integrals in closed form.
//!
//! | Part | Job |
//! |---|---|
//! | `search` | Tries the methods in their order, and bounds their work |
//! | `rational`, `algebraic`, `transcendental` | The methods for each kind of integrand |
//! | `substitution`, `locally_constant` | The methods that lead from one kind to another |
//! | `presentation` | The form of integrands and of answers |
//! | `check` | Differentiates each answer |
//! | `definite` | Ranges, with the poles and jumps in them |
//! | `tools` | Kernels, dense polynomials and constants |
//!
//! **Invariant.** A method uses only the derivative of a kernel and the equation that it satisfies,
//! never its sign or its branch. So an antiderivative holds wherever it and the integrand are
//! analytic, for parameters of either sign.

mod algebraic;
mod check;
mod definite;
mod locally_constant;
mod presentation;
mod rational;
mod search;
mod substitution;
mod tools;
mod transcendental;

/// What summation uses too.
pub(super) mod shared {
    pub use super::definite::{has_imaginary_unit, sign_of};
    pub use super::presentation::{closed, is_modest};
    pub use super::rational::poles::{Factors, Quotient, factors_of, product_of};
    pub use super::rational::splitting::roots;
    pub use super::search::{Found, attempt};
    pub use super::tools::constants::{apparent_sign, root};
    pub use super::tools::dense::{Dense, reduced};
    pub use super::tools::groups::groups;
    pub use super::tools::kernels::*;
    pub use super::transcendental::{Span, is_trigonometric};
    pub use super::{LARGEST_TERM, entrywise};
}

use presentation::{closed, on_real_branches, opened, tidy};
use search::{Found, Search, attempt};
use tools::kernels::{depends, is_rational, size};

use crate::algebra::floats::Floats;
use crate::budget::stoppable;
use crate::expr::{Dependence, Domain, Ex, Flow, Info, Memo, Symbol};
use crate::{Error, Extended, Matrix, Result};

/// The largest constant that the methods look into. A symbol stands for a larger one.
const LARGEST_CONSTANT: usize = 60;
/// The largest term, counted as a tree, that the methods are given.
pub const LARGEST_TERM: usize = 1500;

fn with_short_constants(f: &Ex, x: Symbol, search: &mut Search) -> Result<(Ex, Vec<(Symbol, Ex)>)> {
    struct Walk<'a> {
        search: &'a mut Search,
        dependence: Dependence,
        memo: Memo<Ex>,
        constants: Vec<(Symbol, Ex)>,
    }
    fn shorten(ex: &Ex, walk: &mut Walk<'_>) -> Result<Ex> {
        if walk.dependence.holds_for(ex) {
            return Memo::once_in(
                walk,
                |walk| &mut walk.memo,
                ex,
                |walk| ex.map_children(|child| shorten(child, walk)),
            );
        } else if let Some(known) = walk.constants.iter().find(|known| known.1 == *ex) {
            return Ok(known.0.into());
        } else if size(ex) <= LARGEST_CONSTANT || !ex.commutes() || ex.has_indices() {
            return Ok(ex.clone());
        }
        let domains = [(Info::Positive, Domain::Positive), (Info::Real, Domain::Real)];
        let domain =
            domains.into_iter().find(|own| ex.info(own.0)).map_or(Domain::Complex, |own| own.1);
        let symbol = walk.search.fresh(domain);
        walk.constants.push((symbol, ex.clone()));
        Ok(symbol.into())
    }
    let mut walk = Walk {
        search,
        dependence: Dependence::on(x),
        memo: Memo::default(),
        constants: Vec::new(),
    };
    let short = if size(f) > LARGEST_CONSTANT { shorten(f, &mut walk)? } else { f.clone() };
    Ok((short, walk.constants))
}

/// Tells whether a constant divisor is a zero in disguise, as `n + 1` is for `n = cos(a)^2 + sin(a)^2 - 2`.
fn divides_by_zero(integral: &Ex, x: Symbol) -> Result<bool> {
    let mut divisors = Vec::new();
    integral.search(|part| {
        divisors.extend(
            part.factors()
                .filter(|(base, n)| n.is_negative() && base.is_sum())
                .map(|factor| factor.0),
        );
        Flow::Descend
    });
    for divisor in divisors {
        if !depends(divisor, x)
            && !divisor.info(Info::RationalPolynomial)
            && divisor.seems_to_vanish()?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A checked antiderivative of a scalar without floats.
fn antiderivative(f: &Ex, x: Symbol) -> Found {
    let mut search = Search::new(&Ex::list([f.clone(), x.into()]));
    let (mut f, constants) = with_short_constants(f, x, &mut search)?;
    if f.terms().any(|term| size(term.0) > LARGEST_TERM) {
        if !is_rational(&f, x) {
            return Ok(None);
        }
        f = f.normal()?;
    }
    let integral = match rational::sum_of_powers(&f, x)? {
        Some(integral) => integral,
        None => {
            let Some(found) = attempt(search.find(&opened(&f, x)?, x))? else { return Ok(None) };
            closed(&on_real_branches(&tidy(&found, x, None)?, &f, x)?)?
        }
    };
    if !check::is_antiderivative(&integral, &f, x)? {
        return Ok(None);
    }
    let integral = integral.subs_all(constants)?;
    Ok((!divides_by_zero(&integral, x)?).then_some(integral))
}

/// Applies `method` to each entry of a list, a relation or a matrix, with exact numbers for floats.
/// `noun` names the result in an error.
pub fn entrywise(
    f: &Ex,
    noun: &str,
    floats: &mut Floats,
    method: &dyn Fn(&Ex) -> Found,
) -> Result<Ex> {
    if f.as_list().is_some() || f.as_relation().is_some() || f.downcast_ref::<Matrix>().is_some() {
        return f.descend(|| f.map_children(|entry| entrywise(entry, noun, floats, method)));
    }
    let problem = || format!("the {noun} of {}", f.brief()).into();
    let result =
        method(&floats.exact(f)?)?.ok_or_else(|| Error::NoClosedForm { problem: problem() })?;
    floats.rounded(&result)
}

impl Ex {
    /// Returns an antiderivative by `x`, without a constant of integration.
    ///
    /// Its derivative is this expression wherever both are analytic, and is checked before it is
    /// returned. It may jump where the integrand does not, so use [`Ex::integrate_over`] for a range.
    /// Parameters are generic: the integral of `x^n` is `x^(n + 1)/(n + 1)`. Lists, relations and
    /// matrices go entry by entry.
    ///
    /// A function of your own takes part through its `antiderivative` or `derivative` hook.
    ///
    /// # Errors
    ///
    /// [`Error::NoClosedForm`] if no method finds one. That does not prove that there is none.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::Error;
    /// use ginac::math::*;
    ///
    /// sym!(x);
    /// assert_eq!(expr!(x*cos(x)).integrate(x)?, expr!(x*sin(x) + cos(x)));
    /// assert_eq!(expr!(1/(x^2 + 4)).integrate(x)?, expr!(atan(x/2)/2));
    /// assert_eq!(expr!(exp(-x^2)).integrate(x)?, expr!(sqrt(Pi)*erf(x)/2));
    /// assert!(matches!(expr!(x^x).integrate(x), Err(Error::NoClosedForm { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn integrate(&self, x: Symbol) -> Result<Ex> {
        stoppable(|| entrywise(self, "integral", &mut Floats::default(), &|f| antiderivative(f, x)))
    }

    /// Returns the integral by `x` from `lower` to `upper`, which may be [infinite](Extended).
    ///
    /// The path is the real axis, or the straight line between two complex limits; a symbol in a
    /// limit counts as real. Poles, steps and cuts on the path are found, and so are the jumps of the
    /// antiderivative. There are no principal values.
    ///
    /// # Errors
    ///
    /// - [`Error::Divergent`] if the integral has no value.
    /// - [`Error::UnknownSign`] if that, or the formula for it, depends on a parameter.
    /// - [`Error::NoClosedForm`] if no method applies; an [`Integral`](crate::Integral) can still be
    ///   evaluated numerically.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    /// use ginac::{Error, Extended};
    ///
    /// sym!(x, a: positive);
    /// assert_eq!(expr!(x^3*exp(-a*x)).integrate_over(x, 0, Extended::Infinity)?, expr!(6/a^4));
    /// assert_eq!(expr!(abs(x^2 - 1)).integrate_over(x, -2, 2)?, expr!(4));
    /// assert!(matches!(expr!(1/x^2).integrate_over(x, -1, 1), Err(Error::Divergent { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn integrate_over(
        &self,
        x: Symbol,
        lower: impl Into<Extended>,
        upper: impl Into<Extended>,
    ) -> Result<Ex> {
        between(self, x, crate::expr::checked(|| [lower.into(), upper.into()])?)
    }
}

fn between(f: &Ex, x: Symbol, mut ends: [Extended; 2]) -> Result<Ex> {
    let mut floats = Floats::default();
    for end in &mut ends {
        if let Extended::Finite(value) = end {
            if value.is_container() || !value.commutes() {
                return Err(Error::invalid_argument(format!(
                    "{} cannot be a limit of integration",
                    value.brief()
                )));
            }
            *end = Extended::of_limit(&floats.exact(value)?)?;
        }
    }
    let method = |f: &Ex| match &ends {
        [Extended::Finite(a), Extended::Finite(b)] if f.commutes() && f.is_polynomial(x) => {
            definite::of_polynomial(f, x, a, b)
        }
        _ if f.terms().any(|term| size(term.0) > LARGEST_TERM) => Ok(None),
        [lower, upper] => definite::integrate(f, x, lower, upper),
    };
    stoppable(|| entrywise(f, "integral", &mut floats, &method))
}
