//! Polynomials and rational functions.

use crate::compact::Gather;
use crate::{Ex, Result};

use super::session::fail;
use super::{Arguments, Command};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "collect_common_factors",
        parameters: "expression",
        counts: 1..=1,
        help: "takes out of sums the factors written in all terms",
        handler: |_, args| args[0].collect_common_factors(),
    },
    Command {
        name: "content",
        parameters: "polynomial, symbol",
        counts: 2..=2,
        help: "the gcd of the coefficients",
        handler: |_, args| args[0].content(args.symbol(1)?),
    },
    Command {
        name: "decomp_rational",
        parameters: "expression, symbol",
        counts: 2..=2,
        help: "a polynomial plus a proper fraction",
        handler: |_, args| args[0].decomp_rational(args.symbol(1)?),
    },
    Command {
        name: "denom",
        parameters: "expression",
        counts: 1..=1,
        help: "the denominator of the normal form",
        handler: |_, args| args[0].denom(),
    },
    Command {
        name: "divide",
        parameters: "polynomial, polynomial",
        counts: 2..=2,
        help: "the exact quotient, or FAIL",
        handler: |_, args| Ok(args[0].divide(&args[1])?.unwrap_or_else(fail)),
    },
    Command {
        name: "factor",
        parameters: "expression",
        counts: 1..=1,
        help: "factors a polynomial over the rationals",
        handler: |_, args| args[0].factor(),
    },
    Command {
        name: "factor_all",
        parameters: "expression",
        counts: 1..=1,
        help: "factors everywhere, inside calls and lists too",
        handler: |_, args| args[0].factor_all(),
    },
    Command {
        name: "factor_over_atoms",
        parameters: "expression",
        counts: 1..=1,
        help: "factors with calls, roots and constants taken as variables",
        handler: |_, args| args[0].factor_over_atoms(),
    },
    Command {
        name: "gcd",
        parameters: "polynomial, polynomial",
        counts: 2..=2,
        help: "the greatest common divisor",
        handler: |_, args| args[0].gcd(&args[1]),
    },
    Command {
        name: "integer_content",
        parameters: "polynomial",
        counts: 1..=1,
        help: "the gcd of the numerical coefficients",
        handler: |_, args| Ok(args[0].integer_content()?.into()),
    },
    Command {
        name: "lcm",
        parameters: "polynomial, polynomial",
        counts: 2..=2,
        help: "the least common multiple",
        handler: |_, args| args[0].lcm(&args[1]),
    },
    Command {
        name: "normal",
        parameters: "expression",
        counts: 1..=1,
        help: "one fraction in lowest terms",
        handler: |_, args| args[0].normal(),
    },
    Command {
        name: "numer",
        parameters: "expression",
        counts: 1..=1,
        help: "the numerator of the normal form",
        handler: |_, args| args[0].numer(),
    },
    Command {
        name: "numer_denom",
        parameters: "expression",
        counts: 1..=1,
        help: "the numerator and the denominator, as a list",
        handler: |_, args| Ok(Ex::list(<[Ex; 2]>::from(args[0].numer_denom()?))),
    },
    Command {
        name: "partial_fractions",
        parameters: "expression, symbol",
        counts: 2..=2,
        help: "partial fractions over the irreducible factors of the denominator",
        handler: |_, args| args[0].partial_fractions(args.symbol(1)?),
    },
    Command {
        name: "prem",
        parameters: "polynomial, polynomial, symbol",
        counts: 3..=3,
        help: "the pseudo-remainder",
        handler: |_, args| args[0].prem(&args[1], args.symbol(2)?),
    },
    Command {
        name: "primpart",
        parameters: "polynomial, symbol",
        counts: 2..=2,
        help: "the polynomial divided by its unit and content",
        handler: |_, args| args[0].primpart(args.symbol(1)?),
    },
    Command {
        name: "quo",
        parameters: "polynomial, polynomial, symbol",
        counts: 3..=3,
        help: "the quotient",
        handler: |_, args| args[0].quo(&args[1], args.symbol(2)?),
    },
    Command {
        name: "rem",
        parameters: "polynomial, polynomial, symbol",
        counts: 3..=3,
        help: "the remainder",
        handler: |_, args| args[0].rem(&args[1], args.symbol(2)?),
    },
    Command {
        name: "resultant",
        parameters: "polynomial, polynomial, symbol",
        counts: 3..=3,
        help: "the resultant",
        handler: |_, args| args[0].resultant(&args[1], args.symbol(2)?),
    },
    Command {
        name: "sprem",
        parameters: "polynomial, polynomial, symbol",
        counts: 3..=3,
        help: "the sparse pseudo-remainder",
        handler: |_, args| args[0].sprem(&args[1], args.symbol(2)?),
    },
    Command {
        name: "sqrfree",
        parameters: "polynomial [, symbol-list]",
        counts: 1..=2,
        help: "the square-free decomposition",
        handler: |_, args| sqrfree(args),
    },
    Command {
        name: "sqrfree_parfrac",
        parameters: "expression, symbol",
        counts: 2..=2,
        help: "partial fractions over the square-free factors of the denominator",
        handler: |_, args| args[0].sqrfree_parfrac(args.symbol(1)?),
    },
    Command {
        name: "unit",
        parameters: "polynomial, symbol",
        counts: 2..=2,
        help: "the sign of the leading coefficient",
        handler: |_, args| args[0].unit(args.symbol(1)?),
    },
];

fn sqrfree(args: Arguments<'_>) -> Result<Ex> {
    if args.len() == 1 {
        return args[0].sqrfree();
    }
    let symbols: Vec<_> =
        args.read(1, "a list of symbols", |ex| ex.as_list()?.iter().map(Ex::as_symbol).gather())?;
    args[0].sqrfree_in(symbols)
}
