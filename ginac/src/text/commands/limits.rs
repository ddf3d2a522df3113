//! Limits and asymptotic series.

use super::Command;
use crate::{Ex, Side};

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "asymptotic_series",
        parameters: "expression, symbol [== point], count",
        counts: 3..=3,
        help: "the largest terms at Infinity, -Infinity or just above a point, with exp and log",
        handler: |_, args| {
            let (x, point) = args.approach(1)?;
            args[0].asymptotic_series(x, point, args.integer(2)?).map(Ex::from)
        },
    },
    Command {
        name: "limit",
        parameters: "expression, symbol [== point] [, side]",
        counts: 2..=3,
        help: "the limit along the real axis; side 1 is from above, -1 from below; Infinity is a point too",
        handler: |_, args| {
            let (x, point) = args.approach(1)?;
            let limit = match args.get(2).map(Ex::as_i64) {
                None => args[0].limit(x, point),
                Some(Some(1)) => args[0].limit_from(x, point, Side::Above),
                Some(Some(-1)) => args[0].limit_from(x, point, Side::Below),
                Some(_) => {
                    Err(args.mismatch(2, "1 for a limit from above, or -1 for one from below"))
                }
            };
            Ok(limit?.to_ex())
        },
    },
];
