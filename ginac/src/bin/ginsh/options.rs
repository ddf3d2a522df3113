//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

pub const VERSION: &str = concat!("ginsh ", env!("CARGO_PKG_VERSION"));

const USAGE: &str = "\
A shell for symbolic algebra.

Usage: ginsh [OPTION]... [FILE]...

Runs the files, then standard input. A statement ends with `;` to show its
result, or with `:` not to. Enter `??` for a list of help topics.

Options:
  -e, --eval EXPR      Run EXPR, whose last `;` may be left out, instead of
                       standard input; may be repeated and mixed with files
  -s, --stop-on-error  Stop at the first error, with status 1
  -h, --help           Show this help
  -V, --version        Show the version";

pub struct Options {
    pub task: Task,
    pub stops_on_error: bool,
}

pub enum Task {
    Show(&'static str),
    Run(Vec<Source>),
}

pub enum Source {
    File(PathBuf),
    Argument(String),
    StandardInput,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let show = |text| Ok(Self { task: Task::Show(text), stops_on_error: false });
        let (mut sources, mut stops_on_error) = (Vec::new(), false);
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "-h" | "--help" => return show(USAGE),
                "-V" | "--version" => return show(VERSION),
                "-s" | "--stop-on-error" => stops_on_error = true,
                option @ ("-e" | "--eval") => {
                    let text = arguments.next().ok_or(format!("{option} needs an expression"))?;
                    sources.push(Source::Argument(text.to_string_lossy().into()));
                }
                "-" => sources.push(Source::StandardInput),
                "--" => sources.extend(arguments.by_ref().map(|path| Source::File(path.into()))),
                option if option.starts_with('-') => {
                    return Err(format!("unknown option {option}"));
                }
                _ => sources.push(Source::File(argument.into())),
            }
        }
        if sources.iter().all(|source| matches!(source, Source::File(_))) {
            sources.push(Source::StandardInput);
        }
        Ok(Self { task: Task::Run(sources), stops_on_error })
    }
}
