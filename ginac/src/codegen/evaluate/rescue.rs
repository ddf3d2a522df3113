//! A second evaluation, without bounds on the exponent, of a point that gave an infinity or NaN.
//!
//! `log(1 + exp(u))` is 900 at 900, though `exp(900)` overflows. Here each operation is done as
//! before, unless its result leaves the range of `f64`; then it is a [`Number`] until it returns.
//! So a pole, or a value that is not real, costs one more pass in machine precision.

use num_complex::Complex64;

use super::element::Element;
use crate::codegen::graph::{Arguments, Binary, Graph, Op, Operator, Unary, complex};
use crate::{Ex, Number, Result, budget};

const DIGITS: u32 = Number::DEFAULT_DIGITS;

/// Replaces those `outputs` of one point that are not finite.
#[cold]
pub(crate) fn rescue<T: Element>(graph: &Graph, inputs: &[T], outputs: &mut [T]) -> Result<()> {
    let mut values = Vec::<Value<T>>::with_capacity(graph.ops.len());
    for op in &graph.ops {
        let value = match *op {
            Op::Input(index) => Value::from(inputs[index]),
            Op::Constant(index) => T::from_literal(&graph.constants[index])?.into(),
            _ => evaluate(graph, op, &values)?,
        };
        values.push(value);
    }
    for (output, &node) in outputs.iter_mut().zip(&graph.outputs) {
        if !output.is_finite() {
            *output = values[node].rounded;
        }
    }
    // A call that was interrupted has given NaN.
    budget::poll()
}

#[derive(Clone)]
struct Value<T> {
    rounded: T,
    /// The value itself, if it is out of range.
    extreme: Option<Number>,
}

impl<T> From<T> for Value<T> {
    fn from(rounded: T) -> Self {
        Self { rounded, extreme: None }
    }
}

fn evaluate<T: Element>(graph: &Graph, op: &Op, values: &[Value<T>]) -> Result<Value<T>> {
    if let Op::Select([condition, then, otherwise]) = *op {
        let truth = values[condition].rounded.to_complex().re;
        if truth != 0.0 {
            return Ok(values[if truth > 0.0 { then } else { otherwise }].clone());
        }
    }
    let operands = || op.operands().iter().map(|&node| &values[node]);
    let arguments: Arguments<T> = operands().map(|operand| operand.rounded).collect();
    let rounded = in_machine_precision(graph, op, &arguments);
    let has_extreme = operands().any(|operand| operand.extreme.is_some());
    if !has_extreme && !may_have_left_range(op, &arguments, rounded) {
        return Ok(rounded.into());
    }
    budget::poll()?;
    let widen = |operand: &Value<T>| match &operand.extreme {
        Some(number) => Ok(number.clone()),
        None => complex::to_number(operand.rounded.to_complex()),
    };
    let numbers: Result<Vec<Number>> = operands().map(widen).collect();
    match numbers.and_then(|numbers| in_full_range(graph, op, &numbers)) {
        Ok(Some(number)) => {
            let rounded = T::from_complex(number.to_complex_f64());
            let is_held = size(rounded.to_complex()).is_normal() || number.is_zero();
            let is_extreme = !is_held && (T::IS_COMPLEX || number.is_real());
            let rounded = if T::IS_COMPLEX || number.is_real() { rounded } else { T::NAN };
            Ok(Value { rounded, extreme: is_extreme.then_some(number) })
        }
        Err(error) if error.is_interruption() => Err(error),
        // A pole, or a limit that the machine's functions know, as of `atan` at infinity.
        Ok(None) | Err(_) => Ok(rounded.into()),
    }
}

fn size(z: Complex64) -> f64 {
    z.re.abs().max(z.im.abs())
}

fn may_have_left_range<T: Element>(op: &Op, arguments: &[T], result: T) -> bool {
    let result = result.to_complex();
    let is_scaling = matches!(
        op,
        Op::Arithmetic(Operator::Multiply | Operator::Divide, _)
            | Op::Unary(Unary::Exp | Unary::Erfc, _)
            | Op::Binary(Binary::Pow, _)
            | Op::Call(..)
    );
    let is_zero = |argument: &T| argument.to_complex() == Complex64::ZERO;
    let has_underflowed = is_scaling && size(result) < f64::MIN_POSITIVE;
    let has_overflowed = size(result).is_infinite() || (T::IS_COMPLEX && result.is_nan());
    arguments.iter().all(|argument| argument.is_finite())
        && (has_overflowed || (has_underflowed && !arguments.iter().any(is_zero)))
}

fn in_machine_precision<T: Element>(graph: &Graph, op: &Op, x: &[T]) -> T {
    match *op {
        Op::Input(_) | Op::Constant(_) => T::NAN,
        Op::Negate(_) => -x[0],
        Op::Arithmetic(Operator::Add, _) => x[0] + x[1],
        Op::Arithmetic(Operator::Subtract, _) => x[0] - x[1],
        Op::Arithmetic(Operator::Multiply, _) => x[0] * x[1],
        Op::Arithmetic(Operator::Divide, _) => x[0].divide(x[1]),
        Op::Unary(function, _) => T::unary(function)(x[0]),
        Op::Binary(function, _) => T::binary(function)(x[0], x[1]),
        Op::Select(_) => x[0].select(x[1], x[2]),
        Op::Call(callee, _) => T::call(&graph.callees[callee], x),
    }
}

/// The result of `op`, or `None` where that of the machine is to stand.
fn in_full_range(graph: &Graph, op: &Op, x: &[Number]) -> Result<Option<Number>> {
    // Most functions take time in proportion to the logarithm of their argument, or more.
    let is_huge = |number: &Number| size(number.to_complex_f64()).is_infinite();
    let has_huge = x.iter().any(is_huge);
    Ok(Some(match *op {
        Op::Negate(_) => -&x[0],
        Op::Arithmetic(Operator::Add, _) => x[0].try_add(&x[1])?,
        Op::Arithmetic(Operator::Subtract, _) => x[0].try_sub(&x[1])?,
        Op::Arithmetic(Operator::Multiply, _) => x[0].try_mul(&x[1])?,
        Op::Arithmetic(Operator::Divide, _) => x[0].try_div(&x[1])?,
        Op::Unary(Unary::Exp | Unary::Sin | Unary::Cos | Unary::Tan, _)
        | Op::Unary(Unary::Sinh | Unary::Cosh | Unary::Tanh | Unary::Erf | Unary::Erfc, _)
        | Op::Unary(Unary::Floor | Unary::Ceil, _)
        | Op::Call(..)
            if has_huge =>
        {
            return Ok(None);
        }
        Op::Unary(Unary::Sqrt, _) => x[0].sqrt(DIGITS)?,
        Op::Unary(unary, _) => {
            let Some(function) = unary.function() else { return Ok(None) };
            function.try_call([&x[0]])?.to_number(DIGITS)?
        }
        Op::Binary(Binary::Pow, _) if is_huge(&x[1]) => return Ok(None),
        // An exact exponent keeps the powers of a negative base real.
        Op::Binary(Binary::Pow, _) if x[1].is_whole() => x[0].pow(x[1].to_exact()?, DIGITS)?,
        Op::Binary(Binary::Pow, _) => x[0].pow(&x[1], DIGITS)?,
        Op::Binary(Binary::Atan2, _) => x[0].atan2(&x[1], DIGITS)?,
        Op::Binary(function, _) if x.iter().all(Number::is_real) => {
            let order = f64::from(x[0].cmp_value(&x[1]) as i8);
            match function {
                Binary::Min => x[usize::from(order > 0.0)].clone(),
                Binary::Max => x[usize::from(order < 0.0)].clone(),
                _ => Number::from(function.real(order, 0.0) as i64),
            }
        }
        Op::Call(callee, _) => graph.callees[callee].evalf(x.iter().map(Ex::from))?,
        _ => return Ok(None),
    }))
}
