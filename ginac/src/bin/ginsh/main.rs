//! `ginsh`, a shell for symbolic algebra. It uses the library as any other program would.
//!
//! The [`shell`] feeds each source of text to an [`input`], runs its statements in the library's
//! session, and writes to the [`output`]. Only with a person at a [`terminal`] are there line
//! editing, a [`stopwatch`], and an [`interrupt`] at Ctrl-C. The shell adds one command, [`plot`].

mod decoding;
mod directive;
mod help;
mod input;
mod interrupt;
mod listing;
mod options;
mod output;
mod plot;
mod plotting_session;
mod shell;
mod stopwatch;
mod terminal;

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use options::Options;
use shell::Shell;

fn main() -> ExitCode {
    let options = Options::from_command_line();
    // Freeing the variables one node at a time would only delay the exit.
    ManuallyDrop::new(Shell::new(&options)).run()
}
