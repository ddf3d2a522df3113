//! Operators and functions on values.

use ginac::{Error, Ex, Matrix, Result};

use super::refusal;
use super::value::Value;
use crate::expansion::syntax::Operator;

pub fn operate(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    let misfit =
        |verb: &str, help: &str| refusal(format!("cannot {verb} {left} and {right}"), help);
    match (operator, left, right) {
        (_, Value::Single(a), Value::Single(b)) => scalar(operator, a, b).map(Value::Single),
        (Operator::Multiply | Operator::Divide, _, Value::Single(_))
        | (Operator::Multiply, Value::Single(_), _)
        | (Operator::Relate(_), ..) => {
            entrywise(&[left.clone(), right.clone()], &|pair| scalar(operator, &pair[0], &pair[1]))
        }
        (Operator::Add | Operator::Subtract, Value::Array(a), Value::Array(b))
            if a.len() == b.len() =>
        {
            let entries = a.iter().zip(b).map(|(a, b)| operate(operator, a, b));
            entries.collect::<Result<_>>().map(Value::Array)
        }
        // A row times a vector is a number, which must still fit an array of one.
        (Operator::Add | Operator::Subtract, Value::Array(only), Value::Single(_))
        | (Operator::Add | Operator::Subtract, Value::Single(_), Value::Array(only))
            if only.len() == 1 =>
        {
            let [a, b] = [left, right].map(|side| side.as_single().map_or(&only[0], |_| side));
            Ok(Value::Array(vec![operate(operator, a, b)?]))
        }
        (Operator::Add, ..) => Err(misfit("add", "both sides need the same shape")),
        (Operator::Subtract, ..) => Err(misfit("subtract", "both sides need the same shape")),
        (Operator::Multiply, ..) => product(left, right)?.ok_or_else(|| {
            misfit("multiply", "`*` is the matrix product; for two vectors write `dot(a, b)`")
        }),
        (Operator::Divide, ..) => {
            Err(refusal(format!("cannot divide by {right}"), "write `solve_lu(matrix, vector)`"))
        }
        (Operator::Power, ..) => match (left.as_matrix(), right) {
            (Some(base), Value::Single(exponent)) => {
                Ok(Value::from_ex(&base.try_pow(exponent)?.into()))
            }
            _ => Err(refusal(
                format!("cannot raise {left} to {right}"),
                "write `dot(v, v)`, or `map(v, $0^2)` for the power of each entry",
            )),
        },
    }
}

fn scalar(operator: Operator, a: &Ex, b: &Ex) -> Result<Ex> {
    match operator {
        Operator::Add => a.try_add(b),
        Operator::Subtract => a.try_sub(b),
        Operator::Multiply => a.try_mul(b),
        Operator::Divide => a.try_div(b),
        Operator::Power => a.try_pow(b),
        Operator::Relate(relation) => Ok(Ex::relation(a, relation, b)),
    }
}

/// The matrix product, if the shapes fit. A vector is a column, or on the left of a matrix of its
/// height a row. So `transpose(v)*w` is a number, and `v*transpose(w)` a matrix.
fn product(left: &Value, right: &Value) -> Result<Option<Value>> {
    let (Some(mut a), Some(b)) = (left.as_columns(), right.as_columns()) else { return Ok(None) };
    let (is_left_vector, is_right_vector) =
        (left.as_vector().is_some(), right.as_vector().is_some());
    let is_row = is_left_vector && !is_right_vector && a.rows() == b.rows();
    if is_row {
        a = a.transpose();
    }
    if a.cols() != b.rows() || (is_left_vector && is_right_vector) {
        return Ok(None);
    }
    let product: Matrix = a.try_mul(&b)?;
    Ok(Some(match product.entries() {
        [only] if is_right_vector => Value::Single(only.clone()),
        entries if is_right_vector || is_row => Value::vector(entries),
        _ => Value::from_ex(&product.into()),
    }))
}

/// Applies `function` to the matching entries of the arrays among `arguments`. An argument that is
/// no array goes to every entry.
pub fn entrywise(arguments: &[Value], function: &dyn Fn(&[Ex]) -> Result<Ex>) -> Result<Value> {
    let mut arrays = arguments.iter().filter_map(|argument| match argument {
        Value::Array(entries) => Some((argument, entries.len())),
        Value::Single(_) => None,
    });
    let Some((first, length)) = arrays.next() else {
        let scalars: Vec<_> = arguments.iter().map(Value::to_ex).collect();
        return function(&scalars).map(Value::Single);
    };
    if let Some((other, _)) = arrays.find(|own| own.1 != length) {
        return Err(Error::invalid_argument(format!("{first} and {other} differ in length")));
    }
    let entry = |index: usize| {
        let pick = |argument: &Value| match argument {
            Value::Array(entries) => entries[index].clone(),
            Value::Single(_) => argument.clone(),
        };
        entrywise(&arguments.iter().map(pick).collect::<Vec<_>>(), function)
    };
    (0..length).map(entry).collect::<Result<_>>().map(Value::Array)
}
