//! Integrals and sums in closed form.

use super::Command;

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "integrate",
        parameters: "expression, symbol [, lower, upper]",
        counts: 2..=4,
        help: "an antiderivative, or the definite integral; a limit may be Infinity or -Infinity",
        handler: |_, args| match args.len() {
            2 => args[0].integrate(args.symbol(1)?),
            3 => Err(args.mismatch(2, "followed by an upper limit")),
            _ => args[0].integrate_over(args.symbol(1)?, &args[2], &args[3]),
        },
    },
    Command {
        name: "sum",
        parameters: "expression, symbol, lower, upper",
        counts: 4..=4,
        help: "the sum over a range of integers; a limit may be symbolic, Infinity or -Infinity",
        handler: |_, args| args[0].sum_over(args.symbol(1)?, &args[2], &args[3]),
    },
];
