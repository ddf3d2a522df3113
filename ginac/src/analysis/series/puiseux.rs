//! Series in a root of the distance.
//!
//! With `t = s^q`, a series in powers of `t^(1/q)` is a Laurent series in `s`. That holds in every
//! direction of `s`, and so for the principal root. The walk reports the root that it lacked, so `q`
//! grows until none is missing.

use super::arithmetic::{EXACT, Truncated};
use super::engine::Engine;
use super::{AsymptoticSeries, check_point};
use crate::expr::{Domain, Ex, Flow, Info, SeriesOptions, Symbol};
use crate::kernel::number::Number;
use crate::math::{abs, ceil, floor, max, min, piecewise, sign};
use crate::{Error, Extended, Limit, Result, try_expr};

/// The highest root that is tried.
const LARGEST_DEGREE: i64 = 10_000;

/// A series in `root`, which is the root of the distance of this `degree`.
pub(super) struct Ramified {
    value: Truncated,
    degree: i64,
    root: Ex,
}

impl Ramified {
    /// The same in powers of the distance, if the exponents allow it.
    pub fn into_laurent(self) -> Option<Truncated> {
        let Self { mut value, degree, .. } = self;
        for (exponent, _) in &mut value.terms {
            if *exponent % degree != 0 {
                return None;
            }
            *exponent /= degree;
        }
        if !value.is_exact() {
            value = Truncated::new(value.terms, value.order.div_euclid(degree));
        }
        Some(value)
    }
}

/// Tells whether `ex` has a function of `x` whose series holds only along the real axis. The root of a
/// negative distance leaves that axis.
fn needs_real_axis(ex: &Ex, x: Symbol) -> bool {
    let functions = [
        abs::FUNCTION,
        sign::FUNCTION,
        floor::FUNCTION,
        ceil::FUNCTION,
        min::FUNCTION,
        max::FUNCTION,
        piecewise::FUNCTION,
    ];
    ex.search(|part| {
        let is_one = functions.iter().any(|function| part.as_call(*function).is_some());
        if is_one && part.contains(&x.into()) { Flow::Stop } else { Flow::Descend }
    })
}

/// The series of `ex`, to `order` in the distance to the `point`, which at infinity is `1/abs(x)`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn ramified(
    ex: &Ex,
    (x, point): (Symbol, &Extended),
    order: i64,
    options: SeriesOptions,
) -> Result<Ramified> {
    // The variable is `start + sense*s^(power*degree)`.
    let (start, sense, power) = match point {
        Extended::Finite(point) => (point.clone(), 1, 1),
        Extended::Infinity => (Ex::ZERO, 1, -1),
        Extended::NegativeInfinity => (Ex::ZERO, -1, -1),
    };
    let base = try_expr!(sense*(x - start))?;
    let is_one_sided = power < 0 || base.info(Info::Positive);
    let s = Symbol::unique_in("t", if is_one_sided { Domain::Positive } else { Domain::Complex });
    let (mut degree, mut first_failure) = (1, None);
    loop {
        let root = try_expr!(base^(power/degree))?;
        let is_plain = degree == 1 && power > 0;
        let (engine, image) = if is_plain {
            (Engine::new(x, start.clone(), options)?, ex.clone())
        } else {
            let image = ex.subs(x, try_expr!(start + sense*s^(power*degree))?)?;
            (Engine::new(s, Ex::ZERO, options)?, image)
        };
        match engine.result(&image, order * degree) {
            Ok(value) if is_plain => return Ok(Ramified { value, degree, root }),
            Ok(value) => {
                let known = [
                    (try_expr!(log(s))?, try_expr!(power*log(base)/degree)?),
                    (try_expr!(csgn(s))?, Ex::ONE),
                ];
                let value = value.map(|_, c| c.subs_all(&known)?.subs(s, &root))?.simplified()?;
                return Ok(Ramified { value, degree, root });
            }
            Err(error @ Error::FractionalPower { .. }) => {
                let failure = first_failure.get_or_insert(error);
                // A hook that reports a branch point does not say of which degree.
                let missing = engine.missing_root.get().unwrap_or(2 * (degree % 2));
                degree = degree.saturating_mul(missing);
                if !(2..=LARGEST_DEGREE).contains(&degree)
                    || !is_one_sided && needs_real_axis(ex, x)
                {
                    return Err(failure.clone());
                }
            }
            Err(error) => return Err(error),
        }
    }
}

impl Ex {
    /// Expands in rational powers of `x - point`, up to but not including the power `order`. At an
    /// infinite `point` they are the powers of `1/x`, or of `-1/x`, along the real axis.
    ///
    /// The powers are principal values, and the coefficients are as those of [`Ex::series`].
    ///
    /// # Errors
    ///
    /// As [`Ex::series`]. [`Error::FractionalPower`] is left for an exponent that is not rational, and
    /// for a root beside `abs` or a like function, unless the distance is positive. At infinity an
    /// error calls the small variable `t`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Extended, expr, sym};
    ///
    /// sym!(x);
    /// let near = expr!(sqrt(x + x^2)).puiseux_series(x, 0, 2)?;
    /// assert_eq!(near.to_string(), "sqrt(x) + x^(3/2)/2 + Order(x^2)");
    /// let far = expr!(psi(x)).puiseux_series(x, Extended::Infinity, 3)?;
    /// assert_eq!(far.sum()?, expr!(log(x) - 1/(2*x) - 1/(12*x^2)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn puiseux_series(
        &self,
        x: Symbol,
        point: impl Into<Extended>,
        order: i64,
    ) -> Result<AsymptoticSeries> {
        self.puiseux_series_at(x, &crate::expr::checked(|| point.into())?, order)
    }

    pub(crate) fn puiseux_series_at(
        &self,
        x: Symbol,
        point: &Extended,
        order: i64,
    ) -> Result<AsymptoticSeries> {
        Limit::SeriesOrder.check(order.unsigned_abs())?;
        check_point(x, point.as_finite().unwrap_or(&Ex::ZERO))?;
        let Ramified { value, root, .. } = ramified(self, (x, point), order, SeriesOptions::new())?;
        let mut parts = Vec::new();
        for (exponent, coefficient) in value.terms {
            parts.extend([coefficient, root.power(&Number::from(exponent))?]);
        }
        if value.order != EXACT {
            parts.push(root.power(&Number::from(value.order))?);
        }
        Ok(AsymptoticSeries::new(x, parts))
    }
}
