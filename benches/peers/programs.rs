//! Building and running the peers' programs, in Cargo's scratch directory.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

pub fn scratch(file: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(file)
}

pub fn output_of(command: &mut Command) -> Outcome<String> {
    let program = command.get_program().display().to_string();
    let output = command.current_dir(scratch("")).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        let cause = complaint.lines().find(|line| line.contains("error")).unwrap_or(&complaint);
        return Err(format!("{program} failed: {cause}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The numbers that `command` prints.
pub fn numbers_from(command: &mut Command) -> Outcome<Vec<f64>> {
    output_of(command)?.split_whitespace().map(|number| Ok(number.parse()?)).collect()
}

/// Compiles C++ `source` with `g++ -O2` against GiNaC, and returns the program.
pub fn build_with_ginac(name: &str, source: &str) -> Outcome<PathBuf> {
    let file = format!("{name}.cpp");
    fs::write(scratch(&file), source)?;
    output_of(Command::new("g++").args(["-O2", &file, "-o", name, "-lginac", "-lcln"]))?;
    Ok(scratch(name))
}
