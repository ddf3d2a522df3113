//! Running a program.

use std::ops::Range;

use super::chain::{Weight, invert_ranges, negate_ranges, product, sum};
use super::environment::{Environment, built_in};
use super::fault::{Cause, Fault, Located};
use super::grammar::{Dialect, translate};
use super::mistakes::{DECIMAL_COMMA, find_function};
use super::program::{Operation, Step};
use crate::algebra::matrix::Matrix;
use crate::compact::Gather;
use crate::expr::{Ex, Function, with_stack};
use crate::functions::kernels;
use crate::kernel::number::Number;
use crate::math::{and, not, or};
use crate::{Error, Limit, Result, budget};

/// Evaluates texts, and keeps its buffers from one to the next.
#[derive(Debug, Default)]
pub(super) struct Evaluator {
    steps: Vec<Step>,
    stacks: Stacks,
}

#[derive(Debug, Default)]
struct Stacks {
    values: Vec<Ex>,
    weights: Vec<Weight>,
    /// The ranges of weights whose signs are yet to be changed.
    negated: Vec<Range<usize>>,
    /// The arguments that have no value, by their ascending places in `values`.
    failed: Vec<(usize, Box<Fault>)>,
}

impl Evaluator {
    /// Returns the value of the expression that fills `text` from `offset` on.
    pub fn evaluate(
        &mut self,
        text: &str,
        offset: usize,
        dialect: Dialect,
        environment: &mut dyn Environment,
    ) -> Located<Ex> {
        translate(text, offset, dialect, &mut self.steps)?;
        let outcome = self.stacks.run_all(&self.steps, text, environment);
        let value = self.stacks.pop();
        self.stacks.values.clear();
        self.stacks.weights.clear();
        self.stacks.negated.clear();
        self.stacks.failed.clear();
        outcome.map(|()| value)
    }
}

impl Stacks {
    /// The grammar has seen to it that every operation finds its operands.
    #[inline]
    fn pop(&mut self) -> Ex {
        self.values.pop().unwrap_or_default()
    }

    /// Removes the last `count` values, and returns what `combine` makes of them.
    #[inline]
    fn reduce<T>(&mut self, count: usize, combine: impl FnOnce(&mut [Ex]) -> T) -> T {
        let first = self.values.len() - count;
        let result = combine(&mut self.values[first..]);
        self.values.truncate(first);
        result
    }

    #[inline]
    fn reduce_weighted<T>(&mut self, count: usize, combine: fn(&mut [Ex], &[Weight]) -> T) -> T {
        let (values, weights) = (self.values.len() - count, self.weights.len() - count);
        let result = combine(&mut self.values[values..], &self.weights[weights..]);
        self.values.truncate(values);
        self.weights.truncate(weights);
        result
    }

    fn run_all(
        &mut self,
        mut steps: &[Step],
        text: &str,
        environment: &mut dyn Environment,
    ) -> Located<()> {
        while let [step, rest @ ..] = steps {
            steps = rest;
            if let Operation::Attempt(length) = step.operation {
                let argument;
                (argument, steps) = rest.split_at(length);
                with_stack(|| self.attempt(argument, text, environment))?;
            } else {
                self.run(step, text, environment)?;
            }
        }
        Ok(())
    }

    /// Runs the `steps` of an argument. If it has no value, notes why, and leaves a placeholder.
    #[inline(never)]
    fn attempt(
        &mut self,
        steps: &[Step],
        text: &str,
        environment: &mut dyn Environment,
    ) -> Located<()> {
        let (place, weights) = (self.values.len(), self.weights.len());
        let (negated, failed) = (self.negated.len(), self.failed.len());
        match self.run_all(steps, text, environment) {
            Err(fault) if matches!(&fault.cause, Cause::Value(error) if !error.is_interruption()) =>
            {
                self.values.truncate(place);
                self.weights.truncate(weights);
                self.negated.truncate(negated);
                self.failed.truncate(failed);
                self.values.push(Ex::ZERO);
                self.failed.push((place, fault));
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn has_failure_among(&self, count: usize) -> bool {
        self.failed.last().is_some_and(|(place, _)| place + count >= self.values.len())
    }

    /// Applies `function` to the last `count` values, of which some may have failed.
    #[inline(never)]
    fn call_lazily(&mut self, function: Function, count: usize, at: usize) -> Located<Ex> {
        let first = self.values.len() - count;
        let mut failed = self.failed.split_off(self.failed.partition_point(|own| own.0 < first));
        let mut needed = None;
        let value = self.reduce(count, |arguments| {
            function.apply_lazily(count, &mut |index| {
                needed = failed.binary_search_by_key(&(first + index), |own| own.0).ok();
                // The error only stops the function; the fault of the argument is reported.
                needed.map_or_else(|| Ok(arguments[index].clone()), |_| Err(Error::DivisionByZero))
            })
        });
        value.map_err(|error| match needed {
            Some(index) => failed.swap_remove(index).1,
            None => Fault::value(at, error),
        })
    }

    #[inline]
    fn run(&mut self, step: &Step, text: &str, environment: &mut dyn Environment) -> Located<()> {
        let at = step.start;
        budget::tick().map_err(|error| Fault::value(at, error))?;
        let spelling = || &text[at..step.end];
        let value = match step.operation {
            Operation::Weight(weight) => {
                self.weights.push((weight, at));
                return Ok(());
            }
            Operation::NegateWeights(count) => {
                self.negated.push(self.weights.len() - count..self.weights.len());
                return Ok(());
            }
            Operation::Integer(value) => {
                // Written straight to its place, it is spared a copy that would stall the processor.
                self.values.extend([value].into_iter().map(Ex::from));
                return Ok(());
            }
            Operation::Decimal => {
                Number::from_literal(spelling(), environment.digits()).map(Ex::from)
            }
            Operation::Radix(radix) => Number::from_radix(spelling(), radix.into()).map(Ex::from),
            Operation::Wildcard(label) => Ok(Ex::wildcard(label)),
            Operation::Name => match environment.value(spelling()).or_else(|| built_in(spelling()))
            {
                Some(value) => Ok(value),
                None => Ok(symbol(environment, spelling(), at)?),
            },
            Operation::Quoted => Ok(symbol(environment, spelling(), at)?),
            Operation::Text => environment.text(&text[at + 1..step.end - 1]),
            Operation::Assign => {
                let value = self.pop();
                // The value outlives the budget, so it must be from before that was spent.
                budget::poll().and_then(|()| environment.assign(spelling(), &value)).map(|()| value)
            }
            Operation::Negate => self.pop().scale(&Number::MINUS_ONE),
            Operation::Factorial => find_function("factorial", 1, false, at)?.apply(&[self.pop()]),
            Operation::Power => self.reduce(2, |pair| pair[0].raised_to(&pair[1])),
            Operation::Sum(count) => {
                negate_ranges(&mut self.weights, count, &mut self.negated);
                budget::stoppable(|| self.reduce_weighted(count, sum))
            }
            Operation::Product(count) => {
                invert_ranges(&mut self.values, &mut self.weights, count, &mut self.negated)?;
                Ok(self.reduce_weighted(count, product)?)
            }
            Operation::Relation(relation) => {
                Ok(self.reduce(2, |sides| Ex::relation(&sides[0], relation, &sides[1])))
            }
            Operation::And(count) => Ok(self.call_lazily(and::FUNCTION, count, at)?),
            Operation::Or(count) => Ok(self.call_lazily(or::FUNCTION, count, at)?),
            Operation::Not => not::FUNCTION.apply(&[self.pop()]),
            Operation::Attempt(_) => return Ok(()),
            Operation::Call { count, has_tight_comma } if self.has_failure_among(count) => {
                let function = find_function(spelling(), count, has_tight_comma, at)?;
                Ok(self.call_lazily(function, count, at)?)
            }
            Operation::List(count) => Ok(self.reduce(count, |entries| Ex::list(&*entries))),
            Operation::Matrix(count) => self.reduce(count, |rows| matrix(rows)),
            Operation::Call { count, has_tight_comma } => self.reduce(count, |arguments| {
                let name = spelling();
                Located::Ok(match (environment.command(name, arguments), name, &*arguments) {
                    (Some(Err(error @ Error::InvalidArgument { .. })), ..)
                        if has_tight_comma && environment.had_extra_argument() =>
                    {
                        return Err(Fault::text(at, format_args!("{error}; {DECIMAL_COMMA}")));
                    }
                    (Some(result), ..) => result,
                    (None, "pow" | "power", [base, exponent]) => base.raised_to(exponent),
                    _ => match find_function(name, count, has_tight_comma, at) {
                        Ok(function) => function.apply(arguments),
                        Err(fault) => kernels::from_call(name, arguments)
                            .ok_or(fault)?
                            .map(Ok)
                            .map_err(|error| Fault::text(at, error))?,
                    },
                })
            })?,
            Operation::Derivative(count) => {
                let function = find_function(spelling(), count, false, at)?;
                let derivative = self.reduce(count + 1, |parts| derivative(function, parts));
                Ok(derivative.map_err(|error| Fault::text(at, error))?)
            }
        };
        self.values.push(value.map_err(|error| Fault::value(at, error))?);
        Ok(())
    }
}

fn symbol(environment: &mut dyn Environment, name: &str, at: usize) -> Located<Ex> {
    environment.symbol(name).map(Ex::from).map_err(|error| Fault::text(at, error))
}

/// Makes a matrix from lists, unless filling up the short ones would make it too large.
fn matrix(rows: &[Ex]) -> Result<Ex> {
    /// The zeros that may be filled in, beyond one for each entry that is written.
    const FREE_ZEROS: usize = 10_000_000;
    let width = rows.iter().map(Ex::nops).max().unwrap_or(0);
    let (size, written) =
        (rows.len().saturating_mul(width), rows.iter().map(Ex::nops).sum::<usize>());
    Limit::Terms.check(size as u64)?;
    if size > 2 * written + FREE_ZEROS {
        return Err(crate::Error::invalid_argument(format!(
            "filling up the short rows of this {}x{width} matrix takes more than 10^7 zeros",
            rows.len()
        )));
    }
    Ok(Matrix::from_rows(rows.iter().map(Ex::entries)).into())
}

/// `parts` are a list of parameter indices, and the arguments.
fn derivative(function: Function, parts: &[Ex]) -> Result<Ex> {
    let index = |entry: &Ex| {
        let index = entry.as_number().and_then(Number::to_i64);
        index.and_then(|index| usize::try_from(index).ok()).unwrap_or(usize::MAX)
    };
    let parameters: Vec<usize> = parts[0].entries().iter().map(index).gather();
    function.derivative(parameters, &parts[1..])
}
