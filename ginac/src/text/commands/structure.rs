//! Looking into expressions, and replacing their parts.

use crate::{Error, Ex, PatternOptions, Relation, Result};

use super::session::{Session, fail};
use super::{Arguments, Command};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "find",
        parameters: "expression, pattern",
        counts: 2..=2,
        help: "the list of the distinct parts that match the pattern",
        handler: |_, args| Ok(args[0].find(&args[1]).into()),
    },
    Command {
        name: "has",
        parameters: "expression, pattern",
        counts: 2..=2,
        help: "1 if the pattern occurs in the expression, otherwise 0",
        handler: |_, args| Ok(u8::from(args[0].has(&args[1])).into()),
    },
    Command {
        name: "is",
        parameters: "relation",
        counts: 1..=1,
        help: "1 if the relation is known to hold, otherwise 0",
        handler: |_, args| {
            if !crate::functions::branching::is_connective(&args[0]) {
                args.relation(0)?;
            }
            Ok(u8::from(args[0].holds()?).into())
        },
    },
    Command {
        name: "map",
        parameters: "expression, pattern",
        counts: 2..=2,
        help: "replaces each operand by the pattern, in which $0 stands for the operand",
        handler: map,
    },
    Command {
        name: "match",
        parameters: "expression, pattern",
        counts: 2..=2,
        help: "the values of the wildcards as a list of equations, or FAIL",
        handler: |_, args| Ok(bindings(&args[0], &args[1])),
    },
    Command {
        name: "nops",
        parameters: "expression",
        counts: 1..=1,
        help: "the number of operands",
        handler: |_, args| Ok(args[0].nops().into()),
    },
    Command {
        name: "op",
        parameters: "expression, index",
        counts: 2..=2,
        help: "the operand at an index, counted from 0",
        handler: op,
    },
    Command {
        name: "subs",
        parameters: "expression, equations-or-list [, list]",
        counts: 2..=3,
        help: "substitutes by one or more equations, or the second list for the first",
        handler: subs,
    },
    Command {
        name: "unassign",
        parameters: "'symbol'",
        counts: 1..=1,
        help: "takes the value from a name, which must stand in quotes",
        handler: unassign,
    },
];

fn map(_: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    let literally = PatternOptions::new().no_pattern();
    args[0].map(|operand| args[1].subs_with([(Ex::wildcard(0), operand)], literally))
}

fn bindings(ex: &Ex, pattern: &Ex) -> Ex {
    let equation = |(label, value)| Ex::relation(Ex::wildcard(label), Relation::Equal, value);
    match ex.matches(pattern) {
        Some(found) => Ex::list(found.iter().map(equation)),
        None => fail(),
    }
}

fn op(_: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    let operand = args[0].op(args.integer(1)?);
    operand.ok_or_else(|| {
        args.mismatch(1, &format!("below {}, the number of operands", args[0].nops()))
    })
}

fn subs(_: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    if args.len() == 2 {
        return args[0].subs_all(args.equations(1)?);
    }
    let (from, to) = (args.list(1)?, args.list(2)?);
    if from.len() != to.len() {
        return Err(Error::invalid_argument("the two lists of subs must have the same length"));
    }
    args[0].subs_all(from.iter().zip(to))
}

fn unassign(session: &mut Session, args: Arguments<'_>) -> Result<Ex> {
    let symbol = args.read(0, "a name in quotes, as in unassign('x')", Ex::as_symbol)?;
    session.unassign(symbol);
    Ok(symbol.into())
}
