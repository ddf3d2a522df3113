//! Derivatives, integrals and numerical values.

use crate::script::Environment;
use crate::{Error, Ex, Limit, Relation};

use super::Command;

pub(super) const COMMANDS: &[Command] = &[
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
    Command {
        name: "series",
        parameters: "expression, symbol [== point], order",
        counts: 3..=3,
        help: "the Taylor or Laurent series, at 0 unless a point is given",
        handler: |_, args| {
            let (x, point) =
                args.read(1, "a symbol, or a symbol == a point", |ex| match ex.as_relation() {
                    Some((x, Relation::Equal, point)) => Some((x.as_symbol()?, point.clone())),
                    _ => Some((ex.as_symbol()?, Ex::ZERO)),
                })?;
            let order = args.big_integer(2)?.to_i64().ok_or(Error::Limit(Limit::SeriesOrder))?;
            args[0].series(x, point, order).map(Ex::from)
        },
    },
    Command {
        name: "series_to_poly",
        parameters: "series",
        counts: 1..=1,
        help: "the terms of a series, without its Order term",
        handler: |_, args| args.read(0, "a series", Ex::as_series)?.try_to_poly(),
    },
];
