//! Matrices and linear systems.

use crate::compact::Gather;
use crate::{Error, Ex, Limit, Matrix, Result, lsolve};

use super::{Arguments, Command};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "charpoly",
        parameters: "matrix, symbol",
        counts: 2..=2,
        help: "the characteristic polynomial",
        handler: |_, args| matrix(args)?.charpoly(args.symbol(1)?),
    },
    Command {
        name: "determinant",
        parameters: "matrix",
        counts: 1..=1,
        help: "the determinant",
        handler: |_, args| matrix(args)?.determinant(),
    },
    Command {
        name: "diag",
        parameters: "expression...",
        counts: 1..=usize::MAX,
        help: "the square matrix with this diagonal",
        handler: |_, args| match (args.len() as u64).saturating_pow(2) > Limit::Terms.value() {
            true => Err(Error::Limit(Limit::Terms)),
            false => Ok(Matrix::diagonal(args.iter()).into()),
        },
    },
    Command {
        name: "evalm",
        parameters: "expression",
        counts: 1..=1,
        help: "computes sums, products and integer powers of matrices",
        handler: |_, args| args[0].evalm(),
    },
    Command {
        name: "inverse",
        parameters: "matrix",
        counts: 1..=1,
        help: "the inverse",
        handler: |_, args| Ok(matrix(args)?.inverse()?.into()),
    },
    Command {
        name: "lsolve",
        parameters: "equation-list, symbol-list",
        counts: 2..=2,
        help: "solves linear equations; the list is empty if nothing does",
        handler: |_, args| solve(args),
    },
    Command {
        name: "rank",
        parameters: "matrix",
        counts: 1..=1,
        help: "the number of independent rows",
        handler: |_, args| Ok(matrix(args)?.rank()?.into()),
    },
    Command {
        name: "trace",
        parameters: "matrix",
        counts: 1..=1,
        help: "the sum of the diagonal",
        handler: |_, args| matrix(args)?.trace(),
    },
    Command {
        name: "transpose",
        parameters: "matrix",
        counts: 1..=1,
        help: "the matrix with rows and columns exchanged",
        handler: |_, args| Ok(matrix(args)?.transpose().into()),
    },
];

fn matrix(args: Arguments<'_>) -> Result<Matrix> {
    args.matrix(0).cloned()
}

/// A lone equation in a lone symbol is answered by the value alone.
fn solve(args: Arguments<'_>) -> Result<Ex> {
    let Some(equations) = args[0].as_list() else {
        let unknown = args.symbol(1)?;
        let complaint = || Error::invalid_argument("lsolve: the equation has no solution");
        return Ok(lsolve([&args[0]], [unknown])?.ok_or_else(complaint)?[unknown].clone());
    };
    let unknowns: Option<Vec<_>> = args.list(1)?.iter().map(Ex::as_symbol).gather();
    let unknowns = unknowns.ok_or_else(|| args.mismatch(1, "a list of symbols"))?;
    Ok(lsolve(equations, unknowns)?.map_or_else(|| Ex::list([Ex::ZERO; 0]), Ex::from))
}
