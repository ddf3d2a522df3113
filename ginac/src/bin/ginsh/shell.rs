//! The loop that reads, runs and shows statements, and the exit status that it comes to.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Read, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;

use ginac::{Script, Statement};

use crate::directive::Directive;
use crate::help;
use crate::input::Lines;
use crate::options::{Source, Task, VERSION};
use crate::session::Session;

const OUTPUT_BUFFER: usize = 1 << 16;

pub struct Shell {
    session: Session,
    output: BufWriter<StdoutLock<'static>>,
    /// Whether someone is watching, and so wants each result at once.
    shows_at_once: bool,
    stops_on_error: bool,
}

/// Why the shell ends before its input does.
enum Stop {
    Quit,
    /// After an error that has been reported.
    Failure,
    Output(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn complain(message: impl Display) {
    io::stderr().write_all(format!("{message}\n").as_bytes()).ok();
}

impl Shell {
    pub fn new(stops_on_error: bool) -> Self {
        let stdout = io::stdout().lock();
        Self {
            session: Session::new(),
            shows_at_once: stdout.is_terminal(),
            output: BufWriter::with_capacity(OUTPUT_BUFFER, stdout),
            stops_on_error,
        }
    }

    pub fn run(&mut self, task: &Task) -> ExitCode {
        let outcome = match task {
            Task::Show(text) => writeln!(self.output, "{text}").map_err(Stop::from),
            Task::Run(sources) => sources.iter().try_for_each(|source| self.run_source(source)),
        };
        match self.output.flush().map_err(Stop::from).and(outcome) {
            Ok(()) | Err(Stop::Quit) => ExitCode::SUCCESS,
            Err(Stop::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Err(Stop::Output(error)) => {
                complain(format_args!("ginsh: cannot write the output: {error}"));
                ExitCode::FAILURE
            }
            Err(Stop::Failure) => ExitCode::FAILURE,
        }
    }

    fn run_source(&mut self, source: &Source) -> Result<(), Stop> {
        match source {
            Source::File(path) => match File::open(path) {
                Ok(file) => self.run_stream(file, Some(path), false),
                Err(error) => self.fail(Some(path), format_args!("cannot open: {error}")),
            },
            Source::Argument(text) => {
                let mut script = Script::new();
                script.push(text);
                // The terminator goes on a line of its own only where a comment would swallow it.
                script.push(if text.contains("//") || text.contains('#') { "\n;" } else { ";" });
                self.run_pending(&mut script, None, true)
            }
            Source::StandardInput => {
                let is_interactive = io::stdin().is_terminal();
                if is_interactive {
                    writeln!(self.output, "{VERSION}. Enter ?? for help topics, quit to leave.")?;
                }
                self.run_stream(io::stdin().lock(), None, is_interactive)
            }
        }
    }

    fn run_stream(
        &mut self,
        stream: impl Read,
        path: Option<&Path>,
        prompts: bool,
    ) -> Result<(), Stop> {
        let (mut lines, mut script) = (Lines::new(stream), Script::new());
        loop {
            if prompts {
                write!(self.output, "{}", if script.pending().is_empty() { "> " } else { "  " })?;
            }
            // Whoever writes the input may be waiting for the output.
            self.output.flush()?;
            match lines.read() {
                Ok(Some(text)) => script.push(&text),
                Ok(None) => break,
                Err(error) => return self.fail(path, format_args!("cannot read: {error}")),
            }
            self.run_pending(&mut script, path, self.stops_on_error)?;
        }
        if prompts {
            writeln!(self.output)?;
        }
        script.finish().or_else(|error| self.fail(path, error))
    }

    /// Runs the statements that are complete.
    fn run_pending(
        &mut self,
        script: &mut Script,
        path: Option<&Path>,
        stops: bool,
    ) -> Result<(), Stop> {
        loop {
            let problem =
                if let Some((directive, length)) = Directive::at_start_of(script.pending()) {
                    script.skip(length);
                    self.obey(directive)?
                } else {
                    self.session.begin_statement();
                    match script.run_next(&mut self.session) {
                        None => return Ok(()),
                        Some(Ok(statement)) => self.show(statement).map(|()| None)?,
                        Some(Err(error)) => Some(error.to_string()),
                    }
                };
            match problem {
                Some(problem) if stops => return self.fail(path, problem),
                Some(problem) => self.warn(path, problem)?,
                None if self.shows_at_once => self.output.flush()?,
                None => {}
            }
        }
    }

    /// Returns what is wrong with the directive, if anything.
    fn obey(&mut self, directive: Directive) -> Result<Option<String>, Stop> {
        match directive {
            Directive::Nothing => {}
            Directive::Quit => return Err(Stop::Quit),
            Directive::Symbols(domain) => self.session.set_domain(domain),
            Directive::Help(topic) => match help::on(&topic) {
                Some(text) => writeln!(self.output, "{text}")?,
                None => return Ok(Some(format!("no help on `{topic}`; enter ?? for the topics"))),
            },
        }
        Ok(None)
    }

    fn show(&mut self, statement: Statement) -> io::Result<()> {
        let reports = self.session.reports();
        if !reports.is_empty() {
            return reports.iter().try_for_each(|report| writeln!(self.output, "{report}"));
        }
        if statement.is_shown {
            writeln!(self.output, "{}", statement.value)?;
        }
        self.session.remember(statement.value);
        Ok(())
    }

    /// Reports a problem, after the output that came before it.
    fn warn(&mut self, path: Option<&Path>, problem: impl Display) -> io::Result<()> {
        self.output.flush()?;
        match path {
            Some(path) => complain(format_args!("{}: {problem}", path.display())),
            None => complain(problem),
        }
        Ok(())
    }

    fn fail(&mut self, path: Option<&Path>, problem: impl Display) -> Result<(), Stop> {
        self.warn(path, problem)?;
        Err(Stop::Failure)
    }
}
