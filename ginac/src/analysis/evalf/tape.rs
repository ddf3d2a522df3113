//! An expression as a list of steps on balls, made once and run at any point and precision.

use smallvec::SmallVec;

use crate::analysis::quadrature::Quadrature;
use crate::expr::{Constant, Ex, Function, Head, Memo, Relation, Symbol, View};
use crate::functions::definite_integral::Integral;
use crate::functions::{csgn, real_part, step};
use crate::kernel::number::Number;
use crate::{Error, budget};

/// Why an expression has no ball.
pub(crate) enum Stop {
    /// Some part is no number.
    Symbolic,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl budget::Interruptible for Stop {
    fn tick() -> Result<(), Self> {
        Ok(budget::tick()?)
    }
}

pub(crate) type Outcome<T> = Result<T, Stop>;

/// The places of earlier steps.
pub(super) type Operands = SmallVec<[usize; 2]>;

pub(super) enum Operation {
    Input(usize),
    Number(Number),
    Constant(Constant),
    Sum,
    Product,
    Quotient,
    IntegerPower(i64),
    SquareRoot,
    Power,
    /// 1 if the operand has this relation to zero, and else 0.
    Condition(Relation),
    /// The call is kept for the shape of its arguments, whose lists are flattened into operands.
    Call(Function, Ex),
    /// Something that only its own hook can evaluate, once the operands replace the symbols.
    Opaque(Ex, Vec<Symbol>),
    Integral(Ex, Box<Quadrature>),
}

pub(super) struct Step {
    pub operation: Operation,
    pub operands: Operands,
    /// Whether the value depends on an input.
    pub varies: bool,
}

pub(crate) struct Tape {
    pub(super) steps: Vec<Step>,
    pub(super) result: usize,
    /// In the tape of an integrand, the last of the steps that describe the path.
    pub(super) place: Option<usize>,
    /// The least precision among the floats in the expression.
    pub input_digits: Option<u32>,
}

impl Tape {
    /// Compiles `ex` as a function of the `inputs`.
    pub fn new(ex: &Ex, inputs: &[Symbol]) -> Outcome<Self> {
        Compiler::new(inputs, &mut Memo::default()).finish(ex)
    }

    pub fn has_integral(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.operation, Operation::Integral(..)))
    }
}

pub(crate) struct Compiler<'a> {
    tape: Tape,
    /// The step that gives each symbol's value. A later entry hides an earlier one.
    bindings: Vec<(Symbol, usize)>,
    memo: Memo<usize>,
    /// Nodes that are known to be no numbers.
    symbolic: &'a mut Memo<()>,
}

impl<'a> Compiler<'a> {
    pub fn new(inputs: &[Symbol], symbolic: &'a mut Memo<()>) -> Self {
        let tape =
            Tape { steps: Vec::with_capacity(12), result: 0, place: None, input_digits: None };
        let mut this = Self { tape, bindings: Vec::new(), memo: Memo::default(), symbolic };
        for (index, &symbol) in inputs.iter().enumerate() {
            let step = this.push(Operation::Input(index), &[]);
            this.bindings.push((symbol, step));
        }
        this
    }

    pub fn finish(mut self, ex: &Ex) -> Outcome<Tape> {
        self.tape.result = self.compile(ex)?;
        Ok(self.tape)
    }

    /// Compiles `weight*ex`, where `x` stands for `place` in `ex` alone.
    pub fn finish_at(mut self, ex: &Ex, x: Symbol, place: &Ex, weight: &Ex) -> Outcome<Tape> {
        let (weight, place) = (self.compile(weight)?, self.compile(place)?);
        self.bindings.push((x, place));
        self.tape.place = self.tape.steps.len().checked_sub(1);
        self.memo = Memo::default();
        let value = self.compile(ex)?;
        self.tape.result = self.push(Operation::Product, &[value, weight]);
        Ok(self.tape)
    }

    fn push(&mut self, operation: Operation, operands: &[usize]) -> usize {
        let steps = &mut self.tape.steps;
        let varies = matches!(operation, Operation::Input(_))
            || operands.iter().any(|&operand| steps[operand].varies);
        let operands = match *operands {
            [] => Operands::new(),
            [a] => Operands::from_buf_and_len([a, 0], 1),
            [a, b] => Operands::from_buf([a, b]),
            _ => operands.into(),
        };
        steps.push(Step { operation, operands, varies });
        steps.len() - 1
    }

    fn limit_digits(&mut self, digits: Option<u32>) {
        self.tape.input_digits = self.tape.input_digits.into_iter().chain(digits).min();
    }

    fn number(&mut self, number: &Number) -> usize {
        self.limit_digits(number.digits());
        self.push(Operation::Number(number.clone()), &[])
    }

    fn compile(&mut self, ex: &Ex) -> Outcome<usize> {
        if self.symbolic.get(ex).is_some() {
            return Err(Stop::Symbolic);
        }
        let outcome = Memo::once_in(self, |this| &mut this.memo, ex, |this| this.compile_node(ex));
        if matches!(outcome, Err(Stop::Symbolic)) {
            self.symbolic.insert(ex, ());
        }
        outcome
    }

    fn compile_node(&mut self, ex: &Ex) -> Outcome<usize> {
        match ex.view() {
            View::Number(number) => Ok(self.number(number)),
            View::Symbol(symbol) => {
                let binding = self.bindings.iter().rfind(|(bound, _)| *bound == symbol);
                binding.map(|&(_, step)| step).ok_or(Stop::Symbolic)
            }
            View::Constant(constant) => Ok(self.push(Operation::Constant(constant), &[])),
            View::Sum(_) | View::Scaled(..) => {
                let mut terms = Operands::new();
                for (monomial, coefficient) in ex.terms() {
                    terms.push(self.term(monomial, coefficient)?);
                }
                Ok(if terms.len() == 1 { terms[0] } else { self.push(Operation::Sum, &terms) })
            }
            View::Monomial(factors) => {
                let mut product = None;
                for factor in factors {
                    let base = self.compile(&factor.base)?;
                    product = Some(self.times_power(product, base, &factor.exponent));
                }
                product.ok_or(Stop::Symbolic)
            }
            View::Compound(Head::Power, [base, exponent]) => {
                let operands = [self.compile(base)?, self.compile(exponent)?];
                Ok(self.push(Operation::Power, &operands))
            }
            View::Compound(Head::Call(function), arguments) => self.call(*function, arguments, ex),
            View::Compound(Head::Derivative(function, _), arguments)
                if [step::FUNCTION, csgn::FUNCTION].contains(function)
                    && ex.symbol_bits() != 0
                    && self.tape.place.is_none() =>
            {
                // The quotient of two truths, which is 0 off the jump and unbounded on it.
                // An integrand does not get it, since quadrature would miss the weight of the jump.
                let real = self.call(real_part::FUNCTION, arguments, ex)?;
                let is_off = self.push(Operation::Condition(Relation::NotEqual), &[real]);
                let is_on = self.push(Operation::Condition(Relation::Equal), &[real]);
                Ok(self.push(Operation::Quotient, &[is_on, is_off]))
            }
            View::Compound(Head::Object(_), _) => self.object(ex),
            _ => Err(Stop::Symbolic),
        }
    }

    fn term(&mut self, monomial: &Ex, coefficient: &Number) -> Outcome<usize> {
        if *monomial == Ex::ONE {
            return Ok(self.number(coefficient));
        }
        let value = self.compile(monomial)?;
        if *coefficient == Number::ONE {
            return Ok(value);
        }
        let coefficient = self.number(coefficient);
        Ok(self.push(Operation::Product, &[value, coefficient]))
    }

    fn times_power(&mut self, product: Option<usize>, base: usize, exponent: &Number) -> usize {
        let power = match (exponent.to_i64(), product) {
            (Some(1), _) => base,
            (Some(-1), Some(product)) => return self.push(Operation::Quotient, &[product, base]),
            (Some(exponent), _) => self.push(Operation::IntegerPower(exponent), &[base]),
            _ if *exponent == Number::HALF => self.push(Operation::SquareRoot, &[base]),
            _ => {
                let exponent = self.number(exponent);
                self.push(Operation::Power, &[base, exponent])
            }
        };
        product.map_or(power, |product| self.push(Operation::Product, &[product, power]))
    }

    fn call(&mut self, function: Function, arguments: &[Ex], ex: &Ex) -> Outcome<usize> {
        let definition = function.definition();
        if definition.evalf.is_none() && definition.enclosure.is_none() {
            return Err(Stop::Symbolic);
        }
        if !definition.evalf_params {
            return Ok(self.opaque(ex));
        }
        let mut operands = Operands::new();
        for entry in arguments.iter().flat_map(Ex::entries) {
            operands.push(match entry.as_relation().filter(|_| definition.enclosure.is_some()) {
                Some((lhs, relation, rhs)) => {
                    let difference = self.compile(&lhs.try_sub(rhs)?)?;
                    self.push(Operation::Condition(relation), &[difference])
                }
                None => self.compile(entry)?,
            });
        }
        Ok(self.push(Operation::Call(function, ex.clone()), &operands))
    }

    /// The symbols in `ex` that have a value, and their steps.
    fn bound_in(&self, ex: &Ex) -> (Vec<Symbol>, Operands) {
        let (mut symbols, mut steps) = (Vec::new(), Operands::new());
        for &(symbol, step) in self.bindings.iter().rev() {
            if !symbols.contains(&symbol) && ex.contains(&symbol.into()) {
                symbols.push(symbol);
                steps.push(step);
            }
        }
        (symbols, steps)
    }

    fn opaque(&mut self, ex: &Ex) -> usize {
        let (symbols, operands) = self.bound_in(ex);
        self.push(Operation::Opaque(ex.clone(), symbols), &operands)
    }

    #[inline(never)]
    fn object(&mut self, ex: &Ex) -> Outcome<usize> {
        let Some(integral) = ex.downcast_ref::<Integral>() else { return Ok(self.opaque(ex)) };
        let (symbols, operands) = self.bound_in(ex);
        let quadrature = Quadrature::new(integral, &symbols)?;
        self.limit_digits(quadrature.input_digits());
        Ok(self.push(Operation::Integral(ex.clone(), Box::new(quadrature)), &operands))
    }
}
