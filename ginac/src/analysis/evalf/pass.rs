//! One evaluation of a numerical expression at a fixed precision, with a running error bound.
//!
//! Sums and products pass errors on by the usual formulas. For a function, which may be a user's,
//! the error of each argument is added to it and the function evaluated again: the change in the
//! result is the error passed on, and it shows a branch cut or a step within reach too.

use std::f64::consts::LOG2_10;

use super::MOST_EXTRA_DIGITS;
use super::ball::{Ball, log_add, sizes};
use crate::Error;
use crate::expr::{Ex, Function, Head, Memo, Symbol, View};
use crate::kernel::number::Number;

/// By how many bits a function is probed beyond the error of a well-known argument.
const PROBE_BITS: f64 = 8.0;
/// The share of a bit added to a measured slope.
const SLOPE_MARGIN: f64 = 1.0 / 256.0;
/// The most bits that an argument is taken to hide; see [`Pass::call`].
const MOST_HIDDEN_BITS: f64 = 6000.0;

/// The logarithm of the bits up to which a power of an exact number is kept exact.
const LONGEST_EXACT_POWER: f64 = 12.0;

/// Why a pass has no value.
pub(super) enum Stop {
    /// Some part is no number.
    Symbolic,
    /// A singularity lies within the error of an argument; more precision may get past it.
    Unresolved,
    Failed(Error),
}

impl crate::budget::Interruptible for Stop {}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Outcome<T = Ball> = Result<T, Stop>;

pub(super) struct Pass<'a> {
    digits: u32,
    /// Whether what cannot be told from zero is taken for zero.
    snaps: bool,
    /// A symbol that has a value.
    binding: Option<&'a (Symbol, Ex)>,
    memo: Memo<Ball>,
    /// Nodes that are known to be no numbers, kept from pass to pass.
    symbolic: &'a mut Memo<()>,
    /// The least precision among the floats met.
    pub input_digits: Option<u32>,
    /// The most bits that the exact numbers met have, or by which a value was far from 1.
    pub scale_bits: f64,
    /// The largest error of a part that was taken for zero.
    pub snapped_radius: f64,
}

impl<'a> Pass<'a> {
    pub fn new(
        digits: u32,
        snaps: bool,
        binding: Option<&'a (Symbol, Ex)>,
        symbolic: &'a mut Memo<()>,
    ) -> Self {
        Self {
            digits,
            snaps,
            binding,
            memo: Memo::default(),
            symbolic,
            input_digits: None,
            scale_bits: 0.0,
            snapped_radius: f64::NEG_INFINITY,
        }
    }

    pub fn evaluate(&mut self, ex: &Ex) -> Outcome {
        if self.symbolic.get(ex).is_some() {
            return Err(Stop::Symbolic);
        }
        let evaluate_node = |this: &mut Self| this.evaluate_node(ex).map(|ball| this.review(ball));
        let outcome = Memo::once_in(self, |this| &mut this.memo, ex, evaluate_node);
        if matches!(outcome, Err(Stop::Symbolic)) {
            self.symbolic.insert(ex, ());
        }
        outcome
    }

    fn review(&mut self, mut ball: Ball) -> Ball {
        for (part, is_lost) in ball.unresolved().into_iter().enumerate() {
            if !is_lost && ball.size[part].is_finite() {
                // A scale that no search can reach is no reason to search further.
                let bits = ball.size[part].abs();
                if bits < f64::from(MOST_EXTRA_DIGITS) * LOG2_10 {
                    self.scale_bits = self.scale_bits.max(bits);
                }
            } else if is_lost && self.snaps {
                self.snapped_radius = self.snapped_radius.max(ball.radius[part]);
                ball.clear(part);
            }
        }
        ball
    }

    fn evaluate_node(&mut self, ex: &Ex) -> Outcome {
        match ex.view() {
            View::Number(number) => Ok(self.input(number)),
            View::Symbol(symbol) => match self.binding {
                Some((bound, value)) if *bound == symbol => self.evaluate(value),
                _ => Err(Stop::Symbolic),
            },
            View::Constant(constant) => Ok(self.computed(constant.value(self.digits)?)),
            View::Sum(_) | View::Scaled(..) => {
                let mut sum = Ball::exact(Number::ZERO);
                for (monomial, coefficient) in ex.terms() {
                    sum = sum.add(&self.evaluate(monomial)?.mul(&self.input(coefficient))?)?;
                }
                Ok(sum)
            }
            View::Monomial(factors) => {
                let mut product = Ball::exact(Number::ONE);
                for factor in factors {
                    let (base, exponent) =
                        (self.evaluate(&factor.base)?, self.input(&factor.exponent));
                    product = product.mul(&self.power(base, exponent)?)?;
                }
                Ok(product)
            }
            View::Compound(Head::Power, [base, exponent]) => {
                let (base, exponent) = (self.evaluate(base)?, self.evaluate(exponent)?);
                self.power(base, exponent)
            }
            View::Compound(Head::Call(function), arguments) => self.call(*function, arguments),
            View::Compound(Head::Object(object), _) if !self.binds_within(ex) => {
                let value = super::evaluate_object(ex, &**object, self.digits)?;
                Ok(self.computed(number(Some(value))?))
            }
            _ => Err(Stop::Symbolic),
        }
    }

    /// Tells whether `ex` may hold the bound symbol, whose value a hook would not see.
    fn binds_within(&self, ex: &Ex) -> bool {
        self.binding.is_some_and(|(bound, _)| ex.may_contain(*bound))
    }

    /// A float in the expression stands for its exact value.
    fn input(&mut self, number: &Number) -> Ball {
        let Some(digits) = number.digits() else {
            self.scale_bits = self.scale_bits.max(number.exact_bits() as f64);
            return Ball::exact(number.clone());
        };
        self.input_digits = Some(self.input_digits.map_or(digits, |least| least.min(digits)));
        Ball::exact(number.to_float(self.digits))
    }

    /// A hook that answers with fewer digits than asked works from floats of its own.
    fn computed(&mut self, value: Number) -> Ball {
        if value.digits().is_some_and(|digits| digits < self.digits) {
            return self.input(&value);
        }
        Ball::rounded(value)
    }

    fn power(&mut self, mut base: Ball, exponent: Ball) -> Outcome {
        if exponent.value == Number::ONE {
            return Ok(base);
        }
        let is_whole = exponent.value.is_integer();
        if is_whole && base.is_exact() && base.value.is_exact() {
            if (base.value.exact_bits() as f64).log2() + exponent.size[0] <= LONGEST_EXACT_POWER {
                return Ok(Ball::exact(base.value.pow_integer(&exponent.value)?));
            }
            base = Ball::rounded(base.value.to_float(self.digits));
        }
        let is_off_the_cut = base.is_real() && (is_whole || base.value.is_positive());
        let relative = exponent.value.log2_abs() + base.radius[0] - base.size[0];
        let digits = self.digits;
        let power = |base: &Number, exponent: &Number| {
            if is_whole {
                base.to_float(digits).pow_integer(exponent)
            } else {
                base.pow(exponent, digits)
            }
        };
        // While the relative error stays small, it grows by the factor of the exponent.
        if is_off_the_cut
            && exponent.is_exact()
            && exponent.is_real()
            && !base.may_be_zero()
            && relative < -4.0
        {
            let mut ball = Ball::rounded(power(&base.value, &exponent.value)?);
            ball.radius[0] =
                log_add(ball.radius[0], ball.size[0] + relative + 2.0 * relative.exp2());
            return Ok(ball);
        }
        if base.may_be_zero() && !base.is_exact() {
            return Err(Stop::Unresolved);
        }
        self.apply(&[base, exponent], |values| Ok(power(&values[0], &values[1])?))
    }

    fn call(&mut self, function: Function, arguments: &[Ex]) -> Outcome {
        let (definition, digits) = (function.definition(), self.digits);
        let evalf = definition.evalf.ok_or(Stop::Symbolic)?;
        if !definition.evalf_params {
            if arguments.iter().any(|argument| self.binds_within(argument)) {
                return Err(Stop::Symbolic);
            }
            return Ok(self.computed(number(evalf(arguments, digits)?)?));
        }
        let mut balls = Vec::with_capacity(arguments.len());
        for entry in arguments.iter().flat_map(Ex::entries) {
            let ball = self.evaluate(entry)?;
            // Functions such as `tanh` and `zeta` come within `exp(-2*x)` of a constant.
            let hidden_bits = 1.5 * ball.size[0].max(ball.size[1]).exp2();
            self.scale_bits = self.scale_bits.max(hidden_bits.min(MOST_HIDDEN_BITS));
            balls.push(ball);
        }
        self.apply(&balls, |values| {
            let mut values = values.iter().map(Ex::from);
            let shaped = arguments.iter().map(|argument| match argument.as_list() {
                Some(entries) => Ex::list(values.by_ref().take(entries.len())),
                None => values.next().unwrap_or_default(),
            });
            number(evalf(&shaped.collect::<Vec<_>>(), digits)?)
        })
    }

    /// Evaluates `function`, and once more for each direction in which an argument may be off.
    #[inline(never)]
    fn apply(
        &mut self,
        arguments: &[Ball],
        function: impl Fn(&[Number]) -> Outcome<Number>,
    ) -> Outcome {
        let may_be_off = !self.snaps && arguments.iter().any(|ball| !ball.is_exact());
        let function = |values: &[Number]| match function(values) {
            Err(Stop::Failed(
                Error::Pole { .. } | Error::DivisionByZero | Error::Undefined { .. },
            )) if may_be_off => Err(Stop::Unresolved),
            outcome => outcome,
        };
        let mut values: Vec<_> = arguments.iter().map(|ball| ball.value.clone()).collect();
        let mut result = self.computed(function(&values)?);
        for (index, ball) in arguments.iter().enumerate().filter(|(_, ball)| !ball.is_exact()) {
            for part in (0..2).filter(|&part| ball.radius[part].is_finite()) {
                // A step far above the rounding errors measures the slope, so that a long chain
                // of calls loses no bit a level. It must stay clear of any cut or zero.
                let reach = ball.radius[part].ceil()
                    + if ball.good_bits()[part] > 4.0 * PROBE_BITS { PROBE_BITS } else { 0.0 };
                let overshoot = reach - ball.radius[part] - SLOPE_MARGIN;
                let error = Number::power_of_two(reach as i64, self.digits);
                let step = if part == 0 { error } else { error * Number::i() };
                let both_ways = ball.unresolved()[part];
                for step in [Some(step.clone()), both_ways.then(|| -step)].into_iter().flatten() {
                    values[index] = ball.value.try_add(&step)?;
                    let moved = sizes(&(function(&values)? - &result.value));
                    result.radius = [0, 1].map(|p| log_add(result.radius[p], moved[p] - overshoot));
                }
            }
            values[index] = ball.value.clone();
        }
        Ok(result)
    }
}

fn number(value: Option<Ex>) -> Outcome<Number> {
    value.as_ref().and_then(Ex::as_number).cloned().ok_or(Stop::Symbolic)
}
