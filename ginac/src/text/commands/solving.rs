//! Simplifying, solving and eigenproblems.

use super::{Arguments, Command, Session};
use crate::compact::Gather;
use crate::script::Environment;
use crate::{Ex, Matrix, MonomialOrder, Relation, Result, Symbol, groebner_basis};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "complex_roots",
        parameters: "polynomial, symbol",
        counts: 2..=2,
        help: "all roots as floats, each as often as it counts",
        handler: |session, args| {
            Ok(Ex::list(args[0].complex_roots(args.symbol(1)?, session.digits())?))
        },
    },
    Command {
        name: "eigenvalues",
        parameters: "matrix",
        counts: 1..=1,
        help: "the eigenvalues, each as often as it counts",
        handler: |_, args| Ok(Ex::list(matrix(args)?.eigenvalues()?)),
    },
    Command {
        name: "eigenvectors",
        parameters: "matrix",
        counts: 1..=1,
        help: "for each eigenvalue, a list of it, its multiplicity and a basis of its vectors",
        handler: |_, args| eigenvectors(matrix(args)?),
    },
    Command {
        name: "factor_over",
        parameters: "expression, number-list",
        counts: 2..=2,
        help: "factors with I or square roots adjoined",
        handler: |_, args| args[0].factor_over(args[1].entries()),
    },
    Command {
        name: "groebner_basis",
        parameters: "polynomial-list, symbol-list [, order]",
        counts: 2..=3,
        help: "the reduced Groebner basis, in the order lex or by default grevlex",
        handler: |_, args| {
            Ok(Ex::list(groebner_basis(args.list(0)?, symbols(args)?, order(args)?)?))
        },
    },
    Command {
        name: "matrix_exp",
        parameters: "matrix",
        counts: 1..=1,
        help: "the exponential of a matrix",
        handler: |_, args| Ok(matrix(args)?.exp()?.into()),
    },
    Command {
        name: "null_space",
        parameters: "matrix",
        counts: 1..=1,
        help: "a basis of the columns that the matrix takes to zero",
        handler: |_, args| Ok(Ex::list(matrix(args)?.null_space()?)),
    },
    Command {
        name: "partial_fractions_over",
        parameters: "expression, symbol, number-list",
        counts: 3..=3,
        help: "partial fractions with I or square roots adjoined",
        handler: |_, args| args[0].partial_fractions_over(args.symbol(1)?, args[2].entries()),
    },
    Command {
        name: "simplify",
        parameters: "expression",
        counts: 1..=1,
        help: "a short form with the same value, on the branch cuts too",
        handler: |_, args| args[0].simplify(),
    },
    Command {
        name: "solve",
        parameters: "equation[-list], symbol[-list]",
        counts: 2..=2,
        help: "the distinct solutions within the domains of the symbols",
        handler: solve,
    },
];

fn matrix<'a>(args: Arguments<'a>) -> Result<&'a Matrix> {
    args.matrix(0)
}

fn symbols(args: Arguments<'_>) -> Result<Vec<Symbol>> {
    args.read(1, "a symbol or a list of symbols", |ex| {
        ex.entries().iter().map(Ex::as_symbol).gather()
    })
}

fn order(args: Arguments<'_>) -> Result<MonomialOrder> {
    match args.get(2).map(|name| name.as_symbol().map(Symbol::name)) {
        None | Some(Some("grevlex")) => Ok(MonomialOrder::DegreeReverseLexicographic),
        Some(Some("lex")) => Ok(MonomialOrder::Lexicographic),
        Some(_) => Err(args.mismatch(2, "lex or grevlex")),
    }
}

fn eigenvectors(matrix: &Matrix) -> Result<Ex> {
    Ok(Ex::list(matrix.eigenvectors()?.iter().map(|space| {
        Ex::list([
            space.value().clone(),
            space.multiplicity().into(),
            Ex::list(space.vectors().to_vec()),
        ])
    })))
}

fn solve(session: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    let (is_complete, answer) =
        if let ([equation], Some(x)) = (args[0].entries(), args[1].as_symbol()) {
            let roots = equation.solve(x)?;
            (
                roots.is_complete(),
                Ex::list(roots.iter().map(|root| Ex::relation(x, Relation::Equal, root))),
            )
        } else {
            let solutions = crate::solve(args[0].entries(), symbols(args)?)?;
            (solutions.is_complete(), Ex::list(solutions))
        };
    if !is_complete {
        session
            .remark("these are only the principal values of what may be infinitely many solutions");
    }
    Ok(answer)
}
