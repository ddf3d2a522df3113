//! Derivatives, integrals and numerical values.

use crate::script::Environment;
use crate::{AsymptoticSeries, Error, Ex, Extended, Limit, Result};

use super::{Arguments, Command};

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
        help: "the Taylor or Laurent series, at 0 unless a point is given; the point may be Infinity",
        handler: |_, args| match args.approach(1)? {
            (x, Extended::Finite(point)) => args[0].series(x, point, order(args)?).map(Ex::from),
            _ => at_infinity(args),
        },
    },
    Command {
        name: "puiseux_series",
        parameters: "expression, symbol [== point], order",
        counts: 3..=3,
        help: "the series in fractional powers; at Infinity or -Infinity, in those of 1/symbol",
        handler: |_, args| puiseux_series(args),
    },
    Command {
        name: "series_to_poly",
        parameters: "series",
        counts: 1..=1,
        help: "the terms of a series, without its Order term",
        handler: |_, args| match args[0].downcast_ref::<AsymptoticSeries>() {
            Some(series) => series.sum(),
            None => args.read(0, "a series", Ex::as_series)?.try_to_poly(),
        },
    },
];

fn order(args: Arguments<'_>) -> Result<i64> {
    args.big_integer(2)?.to_i64().ok_or(Error::Limit(Limit::SeriesOrder))
}

fn puiseux_series(args: Arguments<'_>) -> Result<Ex> {
    let (x, point) = args.approach(1)?;
    args[0].puiseux_series_at(x, &point, order(args)?).map(Ex::from)
}

/// Where powers are not enough, the order is taken for a number of terms.
fn at_infinity(args: Arguments<'_>) -> Result<Ex> {
    match puiseux_series(args) {
        #[cfg(feature = "solvers")]
        Err(
            Error::EssentialSingularity { .. }
            | Error::FractionalPower { .. }
            | Error::InvalidArgument { .. },
        ) => {
            let (x, point) = args.approach(1)?;
            args[0].asymptotic_series(x, point, args.integer(2)?).map(Ex::from)
        }
        series => series,
    }
}
