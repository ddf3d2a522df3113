//! The counterpart of `unix.rs` where a process cannot replace itself. Ctrl-C during a computation
//! keeps its usual effect there, and ends the shell.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus};

pub fn on_ctrl_c(_handler: impl Fn() + Send + 'static) -> io::Result<()> {
    Ok(())
}

pub fn run_system_command(line: &str) -> io::Result<ExitStatus> {
    Command::new("cmd").args(["/C", line]).status()
}

pub fn create_private(path: &Path) -> io::Result<File> {
    File::create_new(path)
}

pub fn replace_process(_arguments: Vec<OsString>) -> io::Error {
    io::ErrorKind::Unsupported.into()
}
