//! Limits and asymptotic series, by expanding in a scale of exponentials and logarithms.
//!
//! The variable becomes `point ± w` or `±1/w`, where the positive `w` tends to 0. From the leaves
//! upwards the expression is rewritten in further such symbols, for `exp(-1/w)`, `-1/log(w)` and so on,
//! each smaller than all powers of the one before. Its leading term is that of its series in the
//! fastest of them, whose exact coefficients are expanded in the slower ones in turn. This is Gruntz's
//! algorithm, with the most rapidly varying parts found once and kept in order. A limit that a plain
//! series decides is the case of one symbol.
//!
//! | Part              | Job                                                                |
//! |-------------------|--------------------------------------------------------------------|
//! | `approach`        | The change of variable, floats, and the form of a result           |
//! | `scale`           | The symbols, and the exponentials and logarithms that add to them  |
//! | `rewriting`       | The walk that brings an expression into the scale                  |
//! | `branches`        | Its step for logarithms and powers, and the sides of their cut     |
//! | `steps`           | Its step for `abs`, `floor`, `piecewise` and the like              |
//! | `large_arguments` | Its step for special functions at infinity                         |
//! | `identities`      | Its step for a function whose `series` hook is a formula           |
//! | `terms`           | Arithmetic on series with real exponents                           |
//! | `expansion`       | The series of a rewritten expression in one symbol                 |
//! | `leading`         | Its leading term in all of them                                    |
//! | `signs`           | Signs of coefficients, and conjugates                              |
//! | `oscillation`     | Coefficients that are bounded and never settle                     |
//! | `asymptotic`      | One leading term after another                                     |
//!
//! **References.** D. Gruntz, On Computing Limits in a Symbolic Manipulation System, ETH Zürich, 1996.
//! D. Richardson, B. Salvy, J. Shackell and J. van der Hoeven, "Asymptotic expansions of exp-log
//! functions", ISSAC 1996.

mod approach;
mod asymptotic;
mod branches;
mod expansion;
mod identities;
mod large_arguments;
mod leading;
mod oscillation;
mod rewriting;
mod scale;
mod signs;
mod steps;
mod terms;

use crate::algebra::simplify::attempt;
use crate::budget::stoppable;
use crate::expr::{Domain, Ex, Symbol, View, checked, with_stack};
use crate::{Error, Extended, NoLimit, Result, try_expr};
use approach::{Approach, tidy};
use scale::Scale;

/// The side from which a real variable tends to a point; see [`Ex::limit_from`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(clippy::exhaustive_enums, reason = "a line has two directions")]
pub enum Side {
    /// From smaller values.
    Below,
    /// From larger values.
    Above,
}

impl Ex {
    /// Returns the limit as `x` tends to `point` along the real axis, from both sides.
    ///
    /// A positive `x` tends to 0 from above only. Other symbols are generic constants: they are taken
    /// not to make a coefficient zero, but no sign is assumed beyond their domains.
    ///
    /// # Errors
    ///
    /// - [`Error::NoLimit`] if the sides differ, or the values oscillate or grow off the real axis.
    /// - [`Error::UnknownSign`] if the limit depends on the sign of a parameter.
    /// - [`Error::NoClosedForm`] if the limit was not found. There may be one all the same.
    /// - [`Error::DivisionByZero`] or [`Error::Pole`] if there are no values near the point.
    /// - [`Error::InvalidArgument`] if `point` holds `x`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, Extended, NoLimit, expr, sym};
    ///
    /// sym!(x, a);
    /// assert_eq!(expr!((1 - cos(a*x))/x^2).limit(x, 0)?, expr!(a^2/2).into());
    /// assert_eq!(expr!(x^x/factorial(x)).limit(x, Extended::Infinity)?, Extended::Infinity);
    /// let jump = expr!(abs(x)/x).limit(x, 0);
    /// assert!(matches!(jump, Err(Error::NoLimit { cause: NoLimit::SidesDiffer, .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn limit(&self, x: Symbol, point: impl Into<Extended>) -> Result<Extended> {
        self.limit_at(x, &checked(|| point.into())?, None)
    }

    /// Returns the limit as `x` tends to `point` from one `side`. An infinite point has one side only,
    /// and `side` is ignored there.
    ///
    /// # Errors
    ///
    /// As [`Ex::limit`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Extended, Side, expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(exp(1/x)).limit_from(x, 0, Side::Above)?, Extended::Infinity);
    /// assert_eq!(expr!(log(I*x - 1)).limit_from(x, 0, Side::Below)?, expr!(-I*Pi).into());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn limit_from(
        &self,
        x: Symbol,
        point: impl Into<Extended>,
        side: Side,
    ) -> Result<Extended> {
        self.limit_at(x, &checked(|| point.into())?, Some(side))
    }

    fn limit_at(&self, x: Symbol, point: &Extended, side: Option<Side>) -> Result<Extended> {
        if self.as_list().is_some() || self.as_matrix().is_some() {
            let entry = |entry: &Ex| Ok(with_stack(|| entry.limit_at(x, point, side))?.to_ex());
            return self.map_children(entry).map(Extended::Finite);
        }
        let approach = Approach::new(self, x, point)?;
        let is_one_sided =
            point.as_finite().is_none_or(|c| c.is_zero() && x.domain() == Domain::Positive);
        let limit = stoppable(|| match side.or(is_one_sided.then_some(Side::Above)) {
            Some(side) => approach.limit(side),
            None => approach.limit_from_both_sides(),
        });
        match limit.map_err(|error| approach.explain("the limit", error))? {
            Extended::Finite(value) => approach.rounded(value).map(Extended::Finite),
            infinity => Ok(infinity),
        }
    }
}

fn no_limit(cause: NoLimit, message: impl Into<Box<str>>) -> Error {
    Error::NoLimit { cause, message: message.into() }
}

/// The error of a step that has no method. [`Approach::explain`] names the problem.
fn not_found() -> Error {
    Error::NoClosedForm { problem: "".into() }
}

fn agree(one: &Extended, other: &Extended) -> Result<bool> {
    match (one.as_finite(), other.as_finite()) {
        (Some(a), Some(b)) if a != b => a.try_sub(b)?.vanishes(),
        _ => Ok(one == other),
    }
}

impl Approach {
    fn limit_from_both_sides(&self) -> Result<Extended> {
        let (below, above) = match (self.limit(Side::Below), self.limit(Side::Above)) {
            (Err(error), _) | (_, Err(error)) if error.is_interruption() => return Err(error),
            // One side without a limit settles the matter, whatever became of the other.
            (_, Err(error @ Error::NoLimit { .. })) => return Err(error),
            (below, above) => (below?, above?),
        };
        if agree(&below, &above)? {
            return Ok(above);
        }
        let (below, above) = (below.to_ex().brief(), above.to_ex().brief());
        Err(no_limit(
            NoLimit::SidesDiffer,
            format!("it is {below} from below and {above} from above"),
        ))
    }

    fn limit(&self, side: Side) -> Result<Extended> {
        /// The levels of sums and products that are taken apart after a failure.
        const DEPTH: u32 = 3;
        let mut limit = self.limit_of(&self.function, side, DEPTH);
        if matches!(limit, Err(Error::NoClosedForm { .. }))
            && let Some(simpler) =
                attempt(self.function.simplify())?.filter(|form| *form != self.function)
        {
            limit = self.limit_of(&simpler, side, 0);
        }
        match limit {
            Ok(Extended::Finite(value)) => tidy(&value).map(Extended::Finite),
            Err(Error::NoClosedForm { .. }) if self.has_two_limits(side)? => {
                Err(no_limit(NoLimit::Oscillation, "the values oscillate"))
            }
            limit => limit,
        }
    }

    /// Looks for two sequences with different limits, on each of which the oscillation stands still. That
    /// settles `tan(x)` and `x*(1 + sin(x))`, whose coefficients come arbitrarily near to 0.
    #[rustfmt::skip::macros(try_expr)]
    fn has_two_limits(&self, side: Side) -> Result<bool> {
        /// The part of the usual effort that each sequence gets.
        const SHARE: usize = 16;
        let mut first = None;
        for twelfths in [1, 5, 7, 0, 3, 6, 9] {
            let (mut scale, function) = self.enter(&self.function, side)?;
            scale.phases.fixed = Some(try_expr!(twelfths * Pi / 6)?);
            scale.effort_left /= SHARE;
            let limit = attempt(scale.limit(&function))?;
            if scale.phases.first.is_none() {
                break;
            } else if let Some(limit) = limit
                && attempt(agree(first.get_or_insert_with(|| limit.clone()), &limit))?
                    == Some(false)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sum of `exp(-x^a)` and `exp(-x)` tends to 0, although no scale holds both. So after a
    /// failure, the operands of a sum or a product are tried one by one.
    fn limit_of(&self, ex: &Ex, side: Side, depth: u32) -> Result<Extended> {
        let (mut scale, function) = self.enter(ex, side)?;
        let error = match scale.limit(&function) {
            Err(error @ Error::UnknownSign { .. }) => error,
            Err(error @ Error::NoClosedForm { .. }) => scale.bypassed.unwrap_or(error),
            limit => return limit,
        };
        let is_power = matches!(ex.view(), View::Monomial([_]));
        if depth == 0 || is_power || !(ex.is_sum() || ex.is_product()) {
            return Err(error);
        }
        let (mut finite, mut infinite) = (Vec::new(), None);
        for operand in ex.operands() {
            match attempt(self.limit_of(&operand, side, depth - 1))? {
                Some(Extended::Finite(value)) => finite.push(value),
                Some(end) if ex.is_sum() && infinite.as_ref().is_none_or(|own| *own == end) => {
                    infinite = Some(end);
                }
                _ => return Err(error),
            }
        }
        infinite.map_or_else(|| ex.with_operands(&finite).map(Extended::Finite), Ok)
    }
}

impl Scale {
    fn limit(&mut self, function: &Ex) -> Result<Extended> {
        let function = self.rewrite(function)?;
        if let Some(value) = self.bounded_part(&function)? {
            return self.settled(&value).map(Extended::Finite);
        }
        let direction = self.nonzero_lead(&function)?.coefficient;
        match self.sign(&direction)? {
            Some(1) => Ok(Extended::Infinity),
            Some(_) => Ok(Extended::NegativeInfinity),
            None if self.oscillates(&direction) => Err(self.unbounded_oscillation(&direction)?),
            None if matches!(self.sign(&direction.imag_part()?)?, Some(1 | -1)) => {
                let message = format!("the values grow in the direction of {}", direction.brief());
                Err(no_limit(NoLimit::ComplexInfinity, message))
            }
            None => Err(self.unknown_sign(&direction)),
        }
    }
}
