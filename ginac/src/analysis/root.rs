//! Finding a real root inside an interval, by quadratic interval refinement.
//!
//! The secant predicts which of `N` equal parts holds the root, and two signs check that. `N` is
//! squared after a success and shrinks after a failure, down to bisection.
//!
//! **Invariant.** The function has opposite signs at the two ends, which are exact, so every digit
//! that they share is right. Near a simple root the digits double with each step.
//!
//! **Reference.** J. Abbott, "Quadratic interval refinement for real roots", ACM Commun. Comput.
//! Algebra 48, 2014.

use std::f64::consts::LOG2_10;

use crate::expr::{Ex, Relation, Symbol};
use crate::kernel::number::{Number, check_digits};
use crate::{Error, Result};

/// The last bits of the search, over which the function must shrink to count as continuous.
const CONTINUITY_BITS: f64 = 16.0;
/// How close to a point without a value the function is looked at, in bits beyond the precision.
const BESIDE_BITS: u32 = 200;
/// How far below the size of the interval a root is looked for, in bits.
const DEEPEST_ROOT: u32 = 10_000;

#[derive(Clone)]
struct Sample {
    x: Number,
    y: Number,
}

struct Search<'a> {
    function: &'a Ex,
    x: Symbol,
    /// The digits asked, or those of the floats in the function.
    digits: u32,
    /// They coincide once a root is hit.
    ends: [Sample; 2],
    /// The logarithm of `N`.
    boldness: u32,
}

fn real_value(ex: &Ex, digits: u32) -> Result<Number> {
    let complaint = || {
        Error::invalid_argument(format!("fsolve needs real values, but {} is not real", ex.brief()))
    };
    Some(ex.to_number(digits)?).filter(Number::is_real).ok_or_else(complaint)
}

impl Search<'_> {
    /// The value to as many digits as the next secant can use.
    fn sample(&mut self, x: Number) -> Result<Sample> {
        let wanted = (2.0 * f64::from(self.boldness) / LOG2_10) as u32 + 10;
        let wanted = wanted.min(self.digits.max(10));
        let y = real_value(&self.function.evalf_at(self.x, x.clone().into(), wanted)?, wanted)?;
        if let Some(own) = y.digits().filter(|&own| own < wanted && !y.is_zero()) {
            self.digits = self.digits.min(own);
        }
        Ok(Sample { x, y })
    }

    /// Moves an end to `x`, if that is inside.
    fn cut_at(&mut self, x: Number) -> Result<()> {
        if self.ends[0].x < x && x < self.ends[1].x {
            let sample = match self.sample(x.clone()) {
                // An isolated point without a value, as 0 is for `sin(x)/x`.
                Err(Error::DivisionByZero | Error::Pole { .. }) => return self.cut_around(&x),
                sample => sample?,
            };
            self.accept(sample);
        }
        Ok(())
    }

    /// Cuts just beside `x` on either side. If the sign changes in between and the function is small
    /// there, `x` is the root.
    fn cut_around(&mut self, x: &Number) -> Result<()> {
        let room = (x - &self.ends[0].x).min(&self.ends[1].x - x);
        let step = room.try_mul(&Number::HALF.pow_integer(BESIDE_BITS + 4 * self.digits)?)?;
        let spread = self.spread().log2_abs();
        for beside in [x - &step, x + &step] {
            if self.ends[0].x < beside && beside < self.ends[1].x {
                let sample = self.sample(beside)?;
                self.accept(sample);
            }
        }
        if self.ends[0].x < *x && *x < self.ends[1].x {
            if self.spread().log2_abs() > spread - CONTINUITY_BITS {
                return Err(self.discontinuity(x));
            }
            self.accept(Sample { x: x.clone(), y: Number::ZERO });
        }
        Ok(())
    }

    fn accept(&mut self, sample: Sample) {
        if sample.y.is_zero() {
            self.ends = [sample.clone(), sample];
        } else {
            let side = usize::from(sample.y.csgn() != self.ends[0].y.csgn());
            self.ends[side] = sample;
        }
    }

    fn discontinuity(&self, x: &Number) -> Error {
        let function = self.function.brief();
        Error::invalid_argument(format!("{function} changes sign at {x} by a pole or a jump"))
    }

    fn width(&self) -> Number {
        &self.ends[1].x - &self.ends[0].x
    }

    fn spread(&self) -> Number {
        &self.ends[0].y - &self.ends[1].y
    }

    /// Where the secant crosses zero, as a fraction of the interval.
    fn crossing(&self) -> Result<Number> {
        self.ends[0].y.try_div(&self.spread())
    }

    /// Narrows the interval until it is within `2^slack` of the precision.
    fn narrow(&mut self, slack: f64) -> Result<()> {
        for _ in 0..DEEPEST_ROOT + 8 * self.digits {
            let (start, width) = (self.ends[0].x.clone(), self.width());
            let size = start.log2_abs().min(self.ends[1].x.log2_abs());
            let missing = width.log2_abs() - size + f64::from(self.digits + 2) * LOG2_10 - slack;
            if width.is_zero() || missing <= 0.0 {
                return Ok(());
            }
            let bits = self
                .boldness
                .min((missing as u32).saturating_add(2))
                .min(DEEPEST_ROOT + 4 * self.digits);
            let parts = Number::TWO.pow_integer(bits)?;
            let part = width.try_div(&parts)?;
            let nearest = (self.crossing()?.try_mul(&parts)? + Number::HALF).floor();
            let guess = start + nearest * &part;
            self.boldness = bits;
            for x in [guess.clone(), &guess - &part, &guess + &part] {
                self.cut_at(x)?;
            }
            if self.width() <= part {
                self.boldness = 2 * bits;
            } else {
                self.boldness = (bits / 2).max(2);
                self.cut_at((&self.ends[0].x + &self.ends[1].x) * Number::HALF)?;
            }
        }
        Err(Error::NoConvergence { method: "fsolve" })
    }
}

impl Ex {
    /// Finds a root of this equation, or a zero of this expression, between `a` and `b`, to `digits`
    /// decimal digits. The function must be real there, and differ in sign at the two ends.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the sign does not change, changes at a pole or a jump, or if
    ///   a value is not real.
    /// - [`Error::NotNumeric`] if something other than `x` is symbolic.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(cos(x) == x).fsolve(x, 0, 2, 12)?.to_string(), "0.739085133215");
    /// assert!(expr!(x^2 + 1).fsolve(x, -1, 1, 12).is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn fsolve(
        &self,
        x: Symbol,
        a: impl Into<Ex>,
        b: impl Into<Ex>,
        digits: u32,
    ) -> Result<Number> {
        check_digits(digits)?;
        let function = &match self.as_relation() {
            Some((lhs, Relation::Equal, rhs)) => lhs.try_sub(rhs)?,
            _ => self.clone(),
        };
        let limits = [a.into(), b.into()];
        let mut ends = Vec::new();
        for limit in &limits {
            let at = real_value(limit, digits)?;
            let y = real_value(&function.evalf_at(x, limit.clone(), 10)?, 10)?;
            if y.is_zero() {
                return Ok(at);
            }
            ends.push(Sample { x: limit.as_number().unwrap_or(&at).to_exact()?, y });
        }
        ends.sort_by(|a, b| a.x.cmp(&b.x));
        let ends = [ends[0].clone(), ends[1].clone()];
        if ends[0].y.csgn() == ends[1].y.csgn() {
            let [function, a, b] = [function, &limits[0], &limits[1]].map(Ex::brief);
            return Err(Error::invalid_argument(format!(
                "{function} has the same sign at {a} and at {b}"
            )));
        }

        let mut search = Search { function, x, digits, ends, boldness: 2 };
        // A root at zero has no leading digit to close in on.
        search.cut_at(Number::ZERO)?;
        search.narrow(CONTINUITY_BITS)?;
        let (width, spread) = (search.width().log2_abs(), search.spread().log2_abs());
        search.narrow(0.0)?;
        let start = &search.ends[0].x;
        if search.width().is_zero() {
            return Ok(start.to_float(search.digits));
        }
        let root =
            (start + search.crossing()?.to_exact()? * search.width()).to_float(search.digits);
        if search.width().log2_abs() < width && search.spread().log2_abs() > spread - 0.5 {
            return Err(search.discontinuity(&root));
        }
        Ok(root)
    }
}
