//! Derivatives, integrals and numerical values.

use ginac::Environment;

use super::Command;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "diff",
        parameters: "expression, symbol [, order]",
        counts: 2..=3,
        help: "the partial derivative",
        handler: |_, args| match args.len() {
            2 => args[0].diff(args.symbol(1)?),
            _ => args[0].diff_n(args.symbol(1)?, args.integer(2)?),
        },
    },
    Command {
        name: "eval_integ",
        parameters: "expression",
        counts: 1..=1,
        help: "works out integrals of powers of the variable",
        handler: |_, args| args[0].eval_integ(),
    },
    Command {
        name: "fsolve",
        parameters: "expression, symbol, number, number",
        counts: 4..=4,
        help: "a real root between the two numbers, to Digits digits",
        handler: |session, args| {
            Ok(args[0].fsolve(args.symbol(1)?, &args[2], &args[3], session.digits())?.into())
        },
    },
    Command {
        name: "evalf",
        parameters: "expression",
        counts: 1..=1,
        help: "the numerical value, to Digits digits",
        handler: |session, args| args[0].evalf_digits(session.digits()),
    },
];
