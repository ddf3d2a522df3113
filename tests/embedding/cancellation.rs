//! Every command can be cancelled, and the session goes on.

use std::collections::BTreeSet;
use std::time::Duration;

use ginac::Error;
use ginac::script::Command;

use crate::commands::with_commands;
use crate::runner::{cancel_after, session_of_large_inputs};

#[track_caller]
fn check(statement: &str, delay: Duration) {
    let mut session = session_of_large_inputs();
    let (outcome, _) = cancel_after(&mut session, &format!("a = 5: {statement}: a = 6"), delay);
    assert_eq!(outcome.err(), Some(Error::Cancelled));
    let after = session.evaluate("{a, nops(dense), factor(x^2 - 1)}").unwrap();
    assert_eq!(after.to_string(), "{5, 3000, (x - 1)*(x + 1)}");
}

macro_rules! tests {
    (slow { $($slow:ident: $long:literal,)* } quick { $($quick:ident: $short:literal,)* }) => {
        paste::paste! {
            $(#[test]
            fn [<$slow:lower _stops_on_its_way>]() {
                check($long, Duration::from_millis(30));
            })*

            $(#[test]
            fn [<$quick:lower _is_cancelled_as_it_starts>]() {
                check($short, Duration::ZERO);
            })*
        }

        #[test]
        fn no_command_is_left_out() {
            let tested = BTreeSet::from([$(stringify!($slow),)* $(stringify!($quick),)*]);
            let all: BTreeSet<_> = Command::all().map(Command::name).collect();
            assert_eq!(all.symmetric_difference(&tested).collect::<Vec<_>>(), [&""; 0]);
        }
    };
}

with_commands!(tests);
