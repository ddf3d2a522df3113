//! Commands that show something in place of a result.

use std::fmt::Display;

use crate::codegen::Language;
use crate::{Ex, Result};

use super::session::Session;
use super::{Arguments, Command};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "iprint",
        parameters: "integer",
        counts: 1..=1,
        help: "shows an integer in decimal, octal and hexadecimal",
        handler: iprint,
    },
    Command {
        name: "pretty",
        parameters: "expression[, width]",
        counts: 1..=2,
        help: "shows the expression in two dimensions, as people write it",
        handler: |session, args| {
            let width = if args.len() > 1 { args.integer(1)? } else { session.width };
            report(session, args, args[0].pretty().width(width))
        },
    },
    Command {
        name: "pretty_latex",
        parameters: "expression",
        counts: 1..=1,
        help: "shows the expression in LaTeX, with the signs and the order of pretty",
        handler: |session, args| report(session, args, args[0].pretty().latex()),
    },
    Command {
        name: "print",
        parameters: "expression",
        counts: 1..=1,
        help: "shows the structure of the expression, one node a line",
        handler: |session, args| report(session, args, args[0].tree()),
    },
    Command {
        name: "print_csrc",
        parameters: "expression",
        counts: 1..=1,
        help: "shows the expression in C",
        handler: |session, args| report(session, args, args[0].to_source(Language::C)?),
    },
    Command {
        name: "print_latex",
        parameters: "expression",
        counts: 1..=1,
        help: "shows the expression in LaTeX",
        handler: |session, args| report(session, args, args[0].latex()),
    },
    Command {
        name: "time",
        parameters: "expression",
        counts: 1..=1,
        help: "shows the seconds that evaluating the expression takes",
        handler: |session, args| {
            report(session, args, format!("{:.6}s", session.elapsed().as_secs_f64()))
        },
    },
];

fn report(session: &mut Session, args: Arguments<'_>, text: impl Display) -> Result<Ex> {
    session.report(text)?;
    Ok(args[0].clone())
}

fn iprint(session: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    let integer = args.big_integer(0)?;
    let sign = if integer.is_negative() { "-" } else { "" };
    let size = integer.to_bigint().unwrap_or_default().into_parts().1;
    report(session, args, format!("{integer}\n{sign}#o{size:o}\n{sign}#x{size:x}"))
}
