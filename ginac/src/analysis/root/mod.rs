//! Finding a real root inside an interval.
//!
//! The equation is compiled once. [`bracket`] finds two points at which its signs are certain and
//! opposite, and [`refine`] brings them together. A change of sign is a root only if the function is
//! continuous there, which an enclosure over the last bracket proves.

mod bracket;
mod refine;

use super::evalf::{Ladder, Outcome, Stop, Tape, first_bits, wanted_bits};
use crate::expr::{Ex, Relation, Symbol};
use crate::kernel::ball::{Ball, Real};
use crate::kernel::number::{Number, check_digits};
use crate::{Error, Result};

const GAVE_UP: Error = Error::NoConvergence { method: "fsolve" };

/// A point, and the value there, whose sign is certain.
#[derive(Clone)]
struct Sample {
    x: Real,
    y: Real,
}

/// What the function is at a point.
enum Reading {
    Signed(Sample),
    /// Exactly zero.
    Zero,
    /// It has no value, or one that could not be told from zero.
    Unclear,
}

struct Search<'a> {
    function: &'a Ex,
    x: Symbol,
    values: Ladder<'a>,
    /// The digits asked, or those of the floats in the function.
    digits: u32,
    /// The precision of the points.
    bits: u32,
}

impl Search<'_> {
    /// The bits by which the constants in the function are far from 1.
    fn scale(&self) -> u32 {
        self.values.first_pass().map_or(0, |pass| pass.scale_of_constants() as u32)
    }

    /// Evaluates at `bits`, and then at ever more up to `most_bits`, until the sign is certain.
    fn read(&mut self, x: &Real, mut bits: u32, most_bits: u32) -> Outcome<Reading> {
        loop {
            let (y, notes) = self.values.at(Ball::real(x.clone()), bits)?;
            match y.re.sign() {
                _ if !y.im.contains_zero() => {
                    let x = Ball::real(x.clone()).to_number(self.digits.min(17))?;
                    let value = self.function.subs(self.x, x)?;
                    return Err(not_real(&value).into());
                }
                Some(0) if y.is_zero() => return Ok(Reading::Zero),
                // An imaginary part that only cancels is taken for zero.
                Some(1 | -1) if y.im.most().scale(16) <= y.re.least() => {
                    return Ok(Reading::Signed(Sample { x: x.clone(), y: y.re.clone() }));
                }
                _ if bits >= most_bits || notes.fault.is_some() => return Ok(Reading::Unclear),
                _ => bits = most_bits.min(2 * bits),
            }
        }
    }

    /// As [`Search::read`], with all the precision that a root of high order can need.
    fn read_closely(&mut self, x: &Real) -> Outcome<Reading> {
        /// The order of a root up to which cancellation is followed.
        const ORDER: u32 = 8;
        let smallness = if x.is_zero() { 0 } else { x.rough().exponent().unsigned_abs().min(4000) };
        let order = if self.values.has_integral() { 1 } else { ORDER };
        self.read(x, self.bits, order * (self.bits + self.scale() + smallness as u32) + 200)
    }

    fn to_number(&self, x: &Real) -> Result<Number> {
        let digits = self.values.input_digits().map_or(self.digits, |own| own.min(self.digits));
        Ball::real(x.clone()).to_number(digits)
    }

    fn solve(&mut self, limits: &[Ex; 2]) -> Outcome<Number> {
        let root = match self.bracket(limits)? {
            bracket::Start::Root(root) => root,
            bracket::Start::Between(ends) => {
                self.root_between(ends, wanted_bits(self.digits) + 4)?
            }
        };
        Ok(self.to_number(&root)?)
    }
}

fn not_real(ex: &Ex) -> Error {
    Error::invalid_argument(format!("fsolve needs real values, but {} is not real", ex.brief()))
}

impl Ex {
    /// Finds a root of this equation, or a zero of this expression, between `a` and `b`, to `digits`
    /// decimal digits. The function must be real there, and differ in sign at the two ends. At an
    /// end where it has a pole or overflows, the sign just inside counts.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the sign does not change, changes at a pole or a jump, or if
    ///   a value is not real.
    /// - [`Error::NotNumeric`] if something other than `x` is symbolic.
    /// - [`Error::NoConvergence`] if the function cannot be told from zero over a whole stretch.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(cos(x) == x).fsolve(x, 0, 2, 12)?.to_string(), "0.739085133215");
    /// assert_eq!(expr!(log(x) == -3).fsolve(x, 0, 1, 5)?.to_string(), "0.049787");
    /// assert!(expr!(x^2 + 1).fsolve(x, -1, 1, 12).is_err());
    /// assert!(expr!(tan(x)).fsolve(x, 1, 2, 12).is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn fsolve(
        &self,
        x: Symbol,
        a: impl Into<Ex>,
        b: impl Into<Ex>,
        digits: u32,
    ) -> Result<Number> {
        self.root_in(x, &[Ex::from_argument(a)?, Ex::from_argument(b)?], digits)
    }

    fn root_in(&self, x: Symbol, limits: &[Ex; 2], digits: u32) -> Result<Number> {
        check_digits(digits)?;
        let function = &match self.as_relation() {
            Some((lhs, Relation::Equal, rhs)) => lhs.try_sub(rhs)?,
            _ => self.clone(),
        };
        let root = Tape::new(function, &[x]).and_then(|tape| {
            let digits = tape.input_digits.map_or(digits, |own| own.min(digits));
            let bits = Ladder::rung(first_bits(digits));
            Search { function, x, values: Ladder::new(&tape, &[]), digits, bits }.solve(limits)
        });
        root.map_err(|stop| match stop {
            Stop::Failed(error) => error,
            Stop::Symbolic => {
                let other = function.symbols().into_iter().find(|&symbol| symbol != x);
                Error::NotNumeric { term: other.map_or(function.clone(), Ex::from).brief() }
            }
        })
    }
}
