//! Running one of the programs to its end.

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// Starts `program` with a pipe for each of its streams.
pub fn start(program: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// Returns the output, the errors and the exit status.
pub fn run(
    program: &str,
    arguments: &[&str],
    input: impl AsRef<[u8]>,
) -> (String, String, Option<i32>) {
    let mut child = start(program, arguments);
    // The program may have left before its input is written.
    child.stdin.take().unwrap().write_all(input.as_ref()).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr), output.status.code())
}
