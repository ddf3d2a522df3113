//! The command line.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

const ABOUT: &str = "\
A shell for symbolic algebra.

It runs the files, then standard input. A statement ends with `;` to show its
result, or with `:` not to. Enter `??` for a list of help topics.";

const HISTORY: &str = "\
What is typed at a terminal is kept in ~/.ginsh_history, or in the file that
GINSH_HISTORY names. An empty GINSH_HISTORY keeps none.";

#[derive(Default)]
pub struct Options {
    pub sources: Vec<Source>,
    pub stops_on_error: bool,
    pub allows_escape: bool,
    pub allows_files: bool,
    pub skips_history: bool,
    pub is_pretty: bool,
    pub width: Option<u16>,
    /// For each statement.
    pub time_limit: Option<Duration>,
    /// For each statement, in bytes.
    pub memory_limit: Option<u64>,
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
            allows_files: matches.get_flag("allow-write") || matches.get_flag("allow-shell"),
            is_pretty: matches.get_flag("pretty"),
            width: matches.get_one("width").copied(),
            skips_history: matches.get_flag("no-history"),
            time_limit: matches.get_one("time-limit").copied(),
            memory_limit: matches.get_one("memory-limit").copied(),
        }
    }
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
        flag("pretty", "Show results in two dimensions, as `pretty` does").short('p'),
        option("width")
            .value_name("COLUMNS")
            .value_parser(value_parser!(u16).range(16..))
            .help("Fit pretty results and plots to this width, not the screen's"),
        flag("stop-on-error", "Stop at the first error, with status 1").short('s'),
        flag("allow-shell", "Let scripts run commands of the system with `!`"),
        flag("allow-write", "Let scripts write SVG files with `plot`"),
        flag("no-history", "Neither read nor write the history file"),
        option("time-limit")
            .value_name("SECONDS")
            .value_parser(duration)
            .help("Stop a statement after this time, such as 2.5 or 200ms"),
        option("memory-limit")
            .value_name("MEGABYTES")
            .value_parser(bytes)
            .help("Stop a statement that needs more, such as 500 or 2G"),
    ])
}

/// Reads a positive number and one of the `units`, in any case, and returns their product.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let unit = &text.trim()[number.len()..];
    let (_, scale) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    Some(number.trim().parse::<f64>().ok()? * scale).filter(|&amount| amount > 0.0)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("", 1.0), ("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0)];
    let seconds =
        quantity(text, &units).ok_or("give a positive time in seconds, or with ms, s, min or h")?;
    Ok(Duration::try_from_secs_f64(seconds.max(1e-6)).unwrap_or(Duration::MAX))
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let [kilo, mega, giga] = [10, 20, 30].map(|bits| f64::from(1 << bits));
    let units = [
        ("", mega),
        ("K", kilo),
        ("KB", kilo),
        ("KiB", kilo),
        ("M", mega),
        ("MB", mega),
        ("MiB", mega),
        ("G", giga),
        ("GB", giga),
        ("GiB", giga),
    ];
    let bytes =
        quantity(text, &units).ok_or("give a positive size in megabytes, or with K, M or G")?;
    Ok(bytes as u64)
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
