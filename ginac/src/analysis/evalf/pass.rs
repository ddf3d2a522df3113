//! Running a [`Tape`] at one precision.
//!
//! A step without a value gives the unknown ball and leaves a note of its fault, since the result
//! may not depend on it: a branch of `piecewise` that is not taken can have a pole.

use smallvec::SmallVec;

use super::probe::{self, is_narrow};
use super::tape::{Operation, Outcome, Step, Stop, Tape};
use crate::analysis::quadrature::Quadrature;
use crate::compact::Gather;
use crate::expr::{Constant, Ex, Function, Head, Relation, Symbol, View};
use crate::functions::hypergeometric_function::enclose_hypergeometric;
use crate::kernel::ball::{Ball, Bound, Real, Role, SHORT_BITS};
use crate::kernel::number::Number;
use crate::{Error, Limit, budget};

/// Up to this precision, a step takes too little time to look at the budget before each.
const QUICK_BITS: u32 = 1000;

/// What a run found out beside its value.
#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// The first error that no precision would mend.
    pub fault: Option<Error>,
    /// Whether a function without an enclosure was guessed over a wide ball, from two samples.
    pub is_guessed: bool,
}

pub(crate) struct Pass<'a> {
    pub(super) tape: &'a Tape,
    pub bits: u32,
    pub(super) values: Vec<Ball>,
    pub notes: Notes,
    /// Those of the steps that do not vary, which are run once.
    constant_fault: Option<Error>,
    /// Whether a function without an enclosure may be guessed over a wide ball.
    pub guesses: bool,
    /// Whether integrals get exact parameters, since the error of one has hidden how close a point
    /// is to a singular end.
    probes_integrals: bool,
    /// For each step, the radius below which a part that holds an integer is taken for that.
    pub(super) snaps: Vec<Bound>,
    /// The least precision among the floats met, those that hooks work from included.
    pub input_digits: Option<u32>,
    /// Steps whose value may be smaller than their operands suggest, with the bits of that.
    pub(super) hidden_scales: Vec<(usize, f64)>,
    /// The node whose hook found no number.
    pub(super) symbolic: Option<&'a Ex>,
}

impl<'a> Pass<'a> {
    pub fn new(tape: &'a Tape, bits: u32) -> Self {
        Self {
            tape,
            bits,
            values: Vec::new(),
            notes: Notes::default(),
            constant_fault: None,
            guesses: false,
            probes_integrals: false,
            snaps: Vec::new(),
            input_digits: tape.input_digits,
            hidden_scales: Vec::new(),
            symbolic: None,
        }
    }

    /// Encloses the value at the `inputs`.
    pub fn run(&mut self, inputs: &[Ball]) -> Outcome<&Ball> {
        let steps = &self.tape.steps;
        self.notes = Notes { fault: self.constant_fault.clone(), is_guessed: false };
        if self.values.is_empty() {
            budget::charge(steps.len() * (size_of::<Ball>() + self.bits as usize / 4))?;
            self.values.reserve_exact(steps.len());
        }
        for (place, step) in steps.iter().enumerate() {
            let is_new = place == self.values.len();
            if !is_new && !step.varies {
                continue;
            }
            if self.bits > QUICK_BITS {
                budget::poll()?
            } else {
                budget::tick()?
            }
            let mut failure = None;
            let mut value = self.evaluate(step, inputs, &mut failure);
            if let Some(stop) = failure {
                value = self.recover(step, Err(stop))?;
            }
            if !value.is_finite() {
                // A long function that the budget has stopped leaves an unbounded ball.
                budget::poll()?;
                self.explain(step)?;
            } else if let Some(&radius) = self.snaps.get(place) {
                value = snapped(value, radius);
            }
            if is_new { self.values.push(value) } else { self.values[place] = value }
        }
        Ok(&self.values[self.tape.result])
    }

    /// A ball is large, and would be copied into and out of a result. So a `failure` comes apart.
    #[inline(never)]
    fn evaluate(&mut self, step: &'a Step, inputs: &[Ball], failure: &mut Option<Stop>) -> Ball {
        let operand = |index: usize| &self.values[step.operands[index]];
        match &step.operation {
            Operation::Input(index) => inputs[*index].with_bits(self.bits),
            Operation::Number(number) => Ball::of_number(number, self.bits),
            Operation::Sum if step.operands.len() == 2 => operand(0) + operand(1),
            Operation::Sum => {
                (2..step.operands.len()).fold(operand(0) + operand(1), |sum, k| sum + operand(k))
            }
            Operation::Product => operand(0) * operand(1),
            Operation::Quotient => operand(0) / operand(1),
            Operation::IntegerPower(exponent) => operand(0).powi(*exponent),
            Operation::SquareRoot => operand(0).sqrt(),
            Operation::Power => operand(0).pow(operand(1)),
            Operation::Condition(relation) => condition(operand(0), *relation),
            _ => self.ask_hook(step).unwrap_or_else(|stop| {
                *failure = Some(stop);
                Ball::unknown()
            }),
        }
    }

    /// Turns the failure of a hook into a note.
    fn recover(&mut self, step: &'a Step, outcome: Outcome<Ball>) -> Outcome<Ball> {
        match outcome {
            Err(Stop::Failed(error)) if !error.is_interruption() => {
                let is_singular = matches!(
                    error,
                    Error::Pole { .. } | Error::DivisionByZero | Error::Undefined { .. }
                );
                if !is_singular || step.operands.iter().all(|&at| self.values[at].is_exact()) {
                    self.note(step, error);
                }
                Ok(Ball::unknown())
            }
            Err(Stop::Symbolic) => {
                if let Operation::Call(_, ex)
                | Operation::Opaque(ex, _)
                | Operation::Integral(ex, _) = &step.operation
                {
                    self.symbolic = Some(ex);
                }
                Err(Stop::Symbolic)
            }
            outcome => outcome,
        }
    }

    fn note(&mut self, step: &Step, error: Error) {
        if !step.varies {
            self.constant_fault.get_or_insert_with(|| error.clone());
        }
        self.notes.fault.get_or_insert(error);
    }

    /// Finds the fault of a step whose value is unbounded, if its operands are known well enough.
    #[cold]
    fn explain(&mut self, step: &'a Step) -> Outcome<()> {
        let operands: Vec<_> = step.operands.iter().map(|&at| self.values[at].clone()).gather();
        if self.notes.fault.is_some() || !operands.iter().all(|x| x.is_finite() && is_sharp(x)) {
            return Ok(());
        }
        let Ok(numbers) = operands.iter().map(Ball::to_argument).gather::<Result<Vec<_>, _>>()
        else {
            return Ok(());
        };
        let outcome = match (&step.operation, numbers.as_slice()) {
            (Operation::Call(function, ex), _) if function.definition().evalf.is_some() => {
                self.call_on_numbers(*function, ex, &numbers)
            }
            (Operation::Power, [base, exponent]) if base.is_zero() => {
                base.pow(exponent, 1).map(|_| Ball::unknown()).map_err(Stop::from)
            }
            (Operation::Quotient, [_, x]) | (Operation::IntegerPower(_), [x]) if x.is_zero() => {
                Err(Error::DivisionByZero.into())
            }
            (Operation::Power | Operation::IntegerPower(_) | Operation::Product, _) => {
                Err(Error::Limit(Limit::FloatExponent).into())
            }
            _ => return Ok(()),
        };
        match outcome {
            Err(Stop::Symbolic) if !operands.iter().all(Ball::is_exact) => Ok(()),
            outcome => self.recover(step, outcome).map(drop),
        }
    }

    fn ask_hook(&mut self, step: &'a Step) -> Outcome<Ball> {
        if let (Operation::Call(function, ex), &[only]) = (&step.operation, &*step.operands)
            && let Some(enclosure) = function.definition().enclosure
            && (self.values[only].role() != Role::Value || !self.prefers_numbers(step))
            && !has_list(ex)
            && let Some(value) = enclosure(std::slice::from_ref(&self.values[only]))?
        {
            return Ok(value);
        }
        let operands: SmallVec<[Ball; 2]> =
            step.operands.iter().map(|&at| self.values[at].clone()).gather();
        match &step.operation {
            Operation::Constant(pi) if *pi == Constant::PI => Ok(Ball::real(Real::pi(self.bits))),
            Operation::Constant(constant) => Ok(self.computed(&constant.value(self.digits())?)),
            Operation::Call(function, ex) => self.call(*function, ex, step, &operands),
            Operation::Opaque(ex, symbols) => {
                self.probe(&operands, &|this, point| this.opaque(ex, symbols, point))
            }
            Operation::Integral(_, quadrature) => self.integral(quadrature, &operands),
            _ => Err(Stop::Symbolic),
        }
    }

    /// The digits that a hook is asked for. The guard bits of its result make up the rest.
    pub(super) fn digits(&self) -> u32 {
        Ball::hook_digits(self.bits)
    }

    /// Tells whether a call had better get its arguments as the exact numbers that they are: then a
    /// part that vanishes is exactly zero, a long number loses nothing, and a series can profit from
    /// a short fraction. Otherwise a ball is quicker.
    fn prefers_numbers(&self, step: &Step) -> bool {
        let Operation::Call(function, _) = step.operation else { return false };
        let (definition, mut is_plain) = (function.definition(), true);
        for &at in &step.operands {
            let Operation::Number(number) = &self.tape.steps[at].operation else { return false };
            is_plain &= number.is_rational() && number.exact_bits() <= SHORT_BITS.into();
        }
        definition.evalf.is_some() && (definition.is_special || !is_plain)
    }

    fn call(&mut self, function: Function, ex: &Ex, step: &Step, balls: &[Ball]) -> Outcome<Ball> {
        if let Some(enclosure) = function.definition().enclosure
            && balls.len() != 1
            && !self.prefers_numbers(step)
            && !has_list(ex)
            && let Some(value) = enclosure(balls)?
        {
            return Ok(value);
        }
        if !self.prefers_numbers(step)
            && let Some(value) = enclose_hypergeometric(ex, balls)?
        {
            return Ok(value);
        }
        let tape = self.tape;
        let number = |index: usize| match &tape.steps[step.operands[index]].operation {
            Operation::Number(number) => Some(number),
            _ => None,
        };
        // A number is passed as it is, so it has no error to probe.
        let mut balls = balls.to_vec();
        for (_, ball) in balls.iter_mut().enumerate().filter(|(k, _)| number(*k).is_some()) {
            *ball = ball.centre();
        }
        self.probe(&balls, &|this, point| {
            let argument = |(k, x): (usize, &Ball)| match number(k) {
                Some(number) if number.is_exact() => Ok(number.clone()),
                Some(number) => {
                    Ok(number.to_float(this.digits().max(number.digits().unwrap_or(0))))
                }
                None => x.to_argument(),
            };
            let numbers = point.iter().enumerate().map(argument).gather::<Result<Vec<_>, _>>()?;
            this.call_on_numbers(function, ex, &numbers)
        })
    }

    pub(super) fn call_on_numbers(
        &mut self,
        function: Function,
        ex: &Ex,
        numbers: &[Number],
    ) -> Outcome<Ball> {
        let Some(evalf) = function.definition().evalf else { return Ok(Ball::unknown()) };
        let mut numbers = numbers.iter().map(Ex::from);
        let shaped = arguments(ex).iter().map(|argument| match argument.as_list() {
            Some(entries) => Ex::list(numbers.by_ref().take(entries.len())),
            None => numbers.next().unwrap_or_default(),
        });
        let is_special = function.definition().is_special;
        let digits = if is_special { Ball::special_digits(self.bits) } else { self.digits() };
        let value = evalf(&shaped.gather::<SmallVec<[Ex; 3]>>(), digits)?;
        let value = value.as_ref().and_then(Ex::as_number).ok_or(Stop::Symbolic)?;
        Ok(if is_special {
            Ball::of_special_result(value, self.bits)
        } else {
            self.computed(value)
        })
    }

    fn opaque(&mut self, ex: &Ex, symbols: &[Symbol], point: &[Ball]) -> Outcome<Ball> {
        let digits = self.digits();
        let value = match ex.view() {
            View::Compound(Head::Object(object), _) if symbols.is_empty() => {
                Some(super::evaluate_object(ex, &**object, digits)?)
            }
            View::Compound(Head::Call(function), arguments) if symbols.is_empty() => {
                function.definition().evalf.map_or(Ok(None), |evalf| evalf(arguments, digits))?
            }
            _ => {
                let values = point.iter().map(|x| x.to_argument()?.to_exact());
                let values = values.gather::<Result<Vec<_>, _>>()?;
                Some(ex.subs_all(symbols.iter().copied().zip(values))?.evalf_digits(digits)?)
            }
        };
        Ok(self.computed(value.as_ref().and_then(Ex::as_number).ok_or(Stop::Symbolic)?))
    }

    fn integral(&mut self, quadrature: &Quadrature, parameters: &[Ball]) -> Outcome<Ball> {
        let integrate = |this: &mut Self, parameters: &[Ball]| {
            let found = quadrature.integrate(parameters, this.bits)?;
            this.limit_digits(found.input_digits);
            if this.values.len() < this.tape.steps.len() {
                this.hidden_scales.push((this.values.len(), found.hidden_scale));
            }
            Ok(found.value)
        };
        if parameters.iter().all(is_narrow) {
            if self.probes_integrals {
                return self.probe(parameters, &integrate);
            }
            match integrate(self, parameters) {
                Err(Stop::Failed(Error::NoConvergence { .. }))
                    if !parameters.iter().all(Ball::is_exact) =>
                {
                    self.probes_integrals = true
                }
                outcome => return outcome,
            }
        } else if let Some((bound, notes)) =
            quadrature.bound(parameters, self.bits, self.guesses)?
        {
            self.notes.is_guessed |= notes.is_guessed;
            return Ok(bound);
        }
        self.probe(parameters, &integrate)
    }

    fn probe(
        &mut self,
        arguments: &[Ball],
        function: &dyn Fn(&mut Self, &[Ball]) -> Outcome<Ball>,
    ) -> Outcome<Ball> {
        if arguments.iter().all(is_narrow) {
            return probe::narrow(arguments, &mut |point| function(self, point));
        }
        if !self.guesses || !arguments.iter().all(Ball::is_finite) {
            return Ok(Ball::unknown());
        }
        self.notes.is_guessed = true;
        probe::guess(arguments, &mut |point| function(self, point))
    }

    fn limit_digits(&mut self, digits: Option<u32>) {
        self.input_digits = self.input_digits.into_iter().chain(digits).min();
    }

    /// A hook that answers with fewer digits than asked works from floats of its own, and its
    /// answer counts as exact, like them.
    fn computed(&mut self, value: &Number) -> Ball {
        if value.digits().is_some_and(|digits| digits < self.digits()) && !value.is_zero() {
            self.limit_digits(value.digits());
            return Ball::of_number(value, self.bits);
        }
        Ball::of_result(value, self.bits)
    }
}

fn arguments(call: &Ex) -> &[Ex] {
    if let View::Compound(_, arguments) = call.view() { arguments } else { &[] }
}

pub(super) fn has_list(call: &Ex) -> bool {
    arguments(call).iter().any(|argument| argument.as_list().is_some())
}

/// Tells whether a ball is a number to many leading bits, if not to those after the point.
fn is_sharp(x: &Ball) -> bool {
    x.role() == Role::Value && x.radius().scale(40) <= x.least()
}

/// 1 if `difference` has the `relation` to zero, and else 0.
fn condition(difference: &Ball, relation: Relation) -> Ball {
    let truth = |holds: bool| Ball::from(i64::from(holds));
    let [below, equal, above] = match relation {
        Relation::Equal => [false, true, false],
        Relation::NotEqual => [true, false, true],
        Relation::Less => [true, false, false],
        Relation::LessOrEqual => [true, true, false],
        Relation::Greater => [false, false, true],
        Relation::GreaterOrEqual => [false, true, true],
    };
    let by_sign = |x: &Ball| x.select(&truth(below), &truth(equal), &truth(above));
    match difference {
        _ if difference.is_real() => by_sign(difference),
        _ if below == above => by_sign(&difference.abs()),
        _ => Ball::unknown(),
    }
}

/// Takes each part that holds an integer, and is narrower than `radius`, for that integer.
fn snapped(value: Ball, radius: Bound) -> Ball {
    let part = |x: &Real| {
        let nearest = Real::exact(x.mid().nearest_integer(), x.bits());
        let is_taken = x.radius() < radius && (x - &nearest).contains_zero();
        if is_taken { nearest } else { x.clone() }
    };
    Ball::new(part(&value.re), part(&value.im))
}
