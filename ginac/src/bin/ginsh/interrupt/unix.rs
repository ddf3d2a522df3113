//! Signals and processes on Unix.
//!
//! `SIGINT` is blocked in every thread, and one of them waits for it. A blocked signal stays so in
//! the program that replaces this one, which a second Ctrl-C therefore cannot end as it starts.

use std::ffi::OsString;
use std::fs::File;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::{env, io, thread};

use nix::sys::signal::{SigSet, SigmaskHow, Signal};

/// Runs `handler` in a thread of its own at each Ctrl-C.
pub fn on_ctrl_c(handler: impl Fn() + Send + 'static) -> io::Result<()> {
    let signal = SigSet::from(Signal::SIGINT);
    signal.thread_block()?;
    let watch = move || {
        while signal.wait().is_ok() {
            handler();
        }
    };
    thread::Builder::new().name("ctrl-c".into()).spawn(watch).map(drop)
}

/// Runs a line in the shell of the system, where Ctrl-C has its usual effect.
pub fn run_system_command(line: &str) -> io::Result<ExitStatus> {
    let mask = SigSet::from(Signal::SIGINT).thread_swap_mask(SigmaskHow::SIG_UNBLOCK)?;
    let child = Command::new("sh").args(["-c", line]).spawn();
    mask.thread_set_mask()?;
    child?.wait()
}

/// Creates a file that did not exist, and that only its owner can read.
pub fn create_private(path: &Path) -> io::Result<File> {
    File::options().write(true).create_new(true).mode(0o600).open(path)
}

/// Replaces the process by this program with other arguments, and returns only if that fails.
pub fn replace_process(arguments: Vec<OsString>) -> io::Error {
    // Linux still has the program after its file has been replaced or removed.
    let program = env::current_exe().ok().filter(|path| path.exists());
    Command::new(program.unwrap_or_else(|| "/proc/self/exe".into())).args(arguments).exec()
}
