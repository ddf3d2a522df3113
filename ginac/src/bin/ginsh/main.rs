//! `ginsh`, a shell for symbolic algebra. It uses the library as any other program would.

mod commands;
mod directive;
mod help;
mod input;
mod options;
mod session;
mod shell;

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use options::Options;
use shell::Shell;

/// The status for a wrong command line.
const USAGE_ERROR: u8 = 2;

fn main() -> ExitCode {
    match Options::parse(std::env::args_os().skip(1)) {
        // Freeing the variables one node at a time would only delay the exit.
        Ok(options) => ManuallyDrop::new(Shell::new(options.stops_on_error)).run(&options.task),
        Err(message) => {
            shell::complain(format_args!("ginsh: {message}; see ginsh --help"));
            ExitCode::from(USAGE_ERROR)
        }
    }
}
