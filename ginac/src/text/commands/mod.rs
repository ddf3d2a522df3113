//! The commands: calls that a [`Session`] carries out, as opposed to symbolic functions.
//!
//! Each subject has a file with a table of them, named in [`SUBJECTS`].

mod algebra;
mod arguments;
mod calculus;
#[cfg(feature = "solvers")]
mod integration;
#[cfg(feature = "solvers")]
mod limits;
mod matrix;
mod output;
mod rational;
mod session;
#[cfg(feature = "solvers")]
mod solving;
mod special;
mod structure;
mod writers;

use std::cell::Cell;
use std::fmt;
use std::ops::RangeInclusive;

use crate::{Error, Ex, Result};

use crate::budget::stoppable;
use arguments::Arguments;
pub use session::Session;

#[rustfmt::skip]
const SUBJECTS: &[&[Command]] = &[
    algebra::COMMANDS,
    calculus::COMMANDS,
    #[cfg(feature = "solvers")]
    integration::COMMANDS,
    #[cfg(feature = "solvers")]
    limits::COMMANDS,
    matrix::COMMANDS,
    output::COMMANDS,
    rational::COMMANDS,
    #[cfg(feature = "solvers")]
    solving::COMMANDS,
    special::COMMANDS,
    structure::COMMANDS,
];

/// A command of a [`Session`], such as `expand` or `lsolve`. It is displayed as its line of help.
#[derive(Debug)]
pub struct Command {
    name: &'static str,
    /// The parameters as the help shows them.
    parameters: &'static str,
    /// The numbers of arguments allowed; up to `usize::MAX` for any number.
    counts: RangeInclusive<usize>,
    help: &'static str,
    /// It is given only a number of arguments that `counts` allows.
    handler: fn(&mut Session, Arguments<'_>) -> Result<Ex>,
}

impl Command {
    /// Returns every command, by subject.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        SUBJECTS.iter().copied().flatten()
    }

    /// Returns the name by which a script calls it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    fn run(&self, session: &mut Session, arguments: &[Ex]) -> Result<Ex> {
        let Self { name, parameters, .. } = self;
        if self.counts.contains(&arguments.len()) {
            let has_mismatch = Cell::new(false);
            let result = stoppable(|| {
                (self.handler)(session, Arguments::new(name, arguments, &has_mismatch))
            });
            session.had_extra_argument =
                has_mismatch.get() && arguments.len() > *self.counts.start();
            return result;
        }
        session.had_extra_argument = arguments.len() > *self.counts.end();
        let counts = match (*self.counts.start(), *self.counts.end()) {
            (1, 1) => "1 argument".into(),
            (least, usize::MAX) => format!("{least} or more arguments"),
            (least, most) if least == most => format!("{least} arguments"),
            (least, most) if least + 1 == most => format!("{least} or {most} arguments"),
            (least, most) => format!("{least} to {most} arguments"),
        };
        let given = arguments.len();
        let message = format!("{name} takes {counts}, not {given}; write {name}({parameters})");
        Err(Error::invalid_argument(message))
    }
}

/// The line of help.
impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}) - {}", self.name, self.parameters, self.help)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_commands_share_a_name() {
        let names: std::collections::BTreeSet<_> =
            super::Command::all().map(|command| command.name).collect();
        assert_eq!(names.len(), super::Command::all().count());
    }
}
