//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

const ABOUT: &str = "\
A shell for symbolic algebra.

It runs the files, then standard input. A statement ends with `;` to show its
result, or with `:` not to. Enter `??` for a list of help topics.";

const HISTORY: &str = "\
What is typed at a terminal is kept in ~/.ginsh_history, or in the file that
GINSH_HISTORY names. An empty GINSH_HISTORY keeps none.";

/// The unlisted option by which the shell hands a session over to itself. It comes first.
const RESUME: &str = "--resume";

#[derive(Default)]
pub struct Options {
    pub sources: Vec<Source>,
    pub stops_on_error: bool,
    pub allows_escape: bool,
    pub skips_history: bool,
    /// The file that holds an interrupted session.
    pub handover: Option<PathBuf>,
}

#[derive(PartialEq)]
pub enum Source {
    File(PathBuf),
    Argument(String),
    /// Standard input, where it is no terminal.
    Redirected,
    Terminal,
}

impl Options {
    /// Ends the process after `--help`, `--version` or a mistake.
    pub fn from_command_line() -> Self {
        // Setting up the parser would be a twentieth of a short run.
        if std::env::args_os().len() <= 1 {
            return Self { sources: vec![standard_input()], ..Self::default() };
        }
        let matches = syntax().get_matches();
        Self {
            sources: sources(&matches),
            stops_on_error: matches.get_flag("stop-on-error"),
            allows_escape: matches.get_flag("allow-shell"),
            skips_history: matches.get_flag("no-history"),
            handover: matches.get_one("resume").cloned(),
        }
    }
}

/// Returns the arguments of this process, changed so as to resume the session in `handover`.
pub fn resuming(handover: &Path) -> Vec<OsString> {
    let has_resumed = std::env::args_os().nth(1).is_some_and(|first| first == RESUME);
    let original = std::env::args_os().skip(if has_resumed { 3 } else { 1 });
    [RESUME.into(), handover.into()].into_iter().chain(original).collect()
}

fn syntax() -> Command {
    let option = |name| Arg::new(name).long(name);
    let flag = |name, help: &'static str| option(name).action(ArgAction::SetTrue).help(help);
    let files = Arg::new("FILE")
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .help("A script to run; `-` is standard input");
    let expressions = option("eval")
        .short('e')
        .value_name("EXPR")
        .action(ArgAction::Append)
        .allow_hyphen_values(true)
        .help("Run EXPR instead of standard input; its last `;` may be\nleft out. May be repeated, and mixed with files");
    Command::new("ginsh").version(VERSION).about(ABOUT).after_help(HISTORY).args([
        files,
        expressions,
        flag("stop-on-error", "Stop at the first error, with status 1").short('s'),
        flag("allow-shell", "Let scripts run commands of the system with `!`"),
        flag("no-history", "Neither read nor write the history file"),
        option("resume").value_parser(value_parser!(PathBuf)).hide(true),
    ])
}

fn standard_input() -> Source {
    if io::stdin().is_terminal() { Source::Terminal } else { Source::Redirected }
}

/// The files and expressions, in the order in which they were given.
fn sources(matches: &ArgMatches) -> Vec<Source> {
    let files = matches.get_many::<PathBuf>("FILE").into_iter().flatten().map(|path| {
        if path.as_os_str() == "-" { standard_input() } else { Source::File(path.clone()) }
    });
    let expressions = matches.get_many("eval").into_iter().flatten().cloned().map(Source::Argument);
    let places = |name| matches.indices_of(name).into_iter().flatten();
    let mut placed: Vec<_> =
        places("FILE").zip(files).chain(places("eval").zip(expressions)).collect();
    placed.sort_by_key(|(place, _)| *place);

    let mut sources: Vec<_> = placed.into_iter().map(|(_, source)| source).collect();
    if sources.iter().all(|source| matches!(source, Source::File(_))) {
        sources.push(standard_input());
    }
    sources
}
