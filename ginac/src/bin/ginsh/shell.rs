//! The loop that reads, runs and shows statements, and the exit status that it comes to.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::process::{Command, ExitCode};

use ginac::Error;
use ginac::script::Session;

use crate::decoding::Lines;
use crate::directive::{self, Directive};
use crate::help;
use crate::input::Input;
use crate::interrupt::{Interrupted, Interrupts};
use crate::options::{Options, Source, VERSION};
use crate::output::{self, Output, Text, complain};
use crate::plot::Destination;
use crate::plotting_session::PlottingSession;
use crate::stopwatch::Stopwatch;
use crate::terminal::{self, Terminal, Typed};

/// The width of a screen that cannot be asked for it.
const USUAL_COLUMNS: usize = 80;

pub struct Shell<'a> {
    options: &'a Options,
    session: Session,
    output: Output,
    /// Whether someone is watching, and so wants each result at once.
    shows_at_once: bool,
    /// The width of pretty results and plots.
    columns: usize,
    has_colours: bool,
    interrupts: Interrupts,
    stopwatch: Stopwatch,
    terminal: Option<Terminal>,
}

/// Why the shell leaves a source before its end.
enum Stop {
    Quit,
    Interrupted,
    /// After an error that has been reported.
    Failure,
    Output(io::Error),
}

impl From<Interrupted> for Stop {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl<'a> Shell<'a> {
    pub fn new(options: &'a Options) -> Self {
        let is_on_screen = io::stdout().is_terminal();
        let mut shell = Self {
            options,
            session: Session::new().reserving(directive::keywords()),
            output: output::open(),
            shows_at_once: is_on_screen,
            columns: USUAL_COLUMNS,
            has_colours: is_on_screen && terminal::has_colours(),
            interrupts: Interrupts::new(options),
            stopwatch: Stopwatch::default(),
            terminal: None,
        };
        shell.session.set_pretty(options.is_pretty);
        shell.fit_to_screen();
        shell
    }

    /// Output that goes to no screen has the same width wherever it is made.
    fn fit_to_screen(&mut self) {
        self.columns = match (self.options.width, &mut self.terminal) {
            (Some(width), _) => Some(width.into()),
            _ if !io::stdout().is_terminal() => None,
            (_, Some(terminal)) => terminal.columns(),
            (_, None) => terminal::columns(),
        }
        .unwrap_or(USUAL_COLUMNS);
        self.session.set_width(self.columns);
    }

    pub fn run(&mut self) -> ExitCode {
        let outcome = self.run_sources();
        match self.output.flush().map_err(Stop::from).and(outcome) {
            Ok(()) | Err(Stop::Quit | Stop::Interrupted) => ExitCode::SUCCESS,
            Err(Stop::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Err(Stop::Output(error)) => {
                complain(format_args!("ginsh: cannot write the output: {error}"));
                ExitCode::FAILURE
            }
            Err(Stop::Failure) => ExitCode::FAILURE,
        }
    }

    /// If a terminal is among the sources, Ctrl-C leads from any of them to its prompt.
    fn run_sources(&mut self) -> Result<(), Stop> {
        let sources = &self.options.sources;
        let prompt = sources.iter().position(|source| *source == Source::Terminal);
        if prompt.is_some()
            && let Err(error) = self.open_terminal()
        {
            return self.fail(format!("ginsh: cannot use the terminal: {error}"));
        }
        let prompt = prompt.unwrap_or(0);
        let mut first = 0;
        loop {
            match sources[first..].iter().try_for_each(|source| self.run_source(source)) {
                Err(Stop::Interrupted) => first = prompt,
                outcome => return outcome,
            }
            self.interrupts.acknowledge();
            self.output.flush()?;
            complain(Interrupted);
        }
    }

    fn open_terminal(&mut self) -> Result<(), Box<dyn std::error::Error>> {
        self.interrupts.watch()?;
        self.stopwatch = Stopwatch::on_terminal()?;
        complain(format_args!("ginsh {VERSION}. {}", help::GREETING));
        self.shows_at_once = true;
        let history_file = terminal::history_file().filter(|_| !self.options.skips_history);
        self.terminal = Some(Terminal::open(history_file)?);
        Ok(())
    }

    fn run_source(&mut self, source: &Source) -> Result<(), Stop> {
        let input = &mut Input::new(source);
        match source {
            Source::File(path) => match File::open(path) {
                Ok(file) => self.run_stream(file, input),
                Err(error) => self.fail(input.attribute(format_args!("cannot open: {error}"))),
            },
            Source::Argument(text) => self.run_argument(text, input),
            Source::Redirected => self.run_stream(io::stdin().lock(), input),
            Source::Terminal => self.converse(input),
        }?;
        match input.finish() {
            Some(error) => {
                let problem = self.explain(input, &error);
                self.fail(problem)
            }
            None => Ok(()),
        }
    }

    fn run_stream(&mut self, stream: impl Read, input: &mut Input<'_>) -> Result<(), Stop> {
        let mut lines = Lines::new(stream);
        loop {
            // Whoever writes the input may be waiting for the output.
            self.output.flush()?;
            match lines.read() {
                Ok(Some(text)) => input.push(&text),
                Ok(None) => return Ok(()),
                Err(error) => {
                    return self.fail(input.attribute(format_args!("cannot read: {error}")));
                }
            }
            self.run_pending(input)?;
        }
    }

    fn run_argument(&mut self, text: &str, input: &mut Input<'_>) -> Result<(), Stop> {
        input.push(text);
        self.run_pending(input)?;
        if input.is_unfinished() {
            input.script.terminate();
        }
        self.run_pending(input)
    }

    fn converse(&mut self, input: &mut Input<'_>) -> Result<(), Stop> {
        while let Some(terminal) = &mut self.terminal {
            let names = self.session.names().map(String::from).collect();
            let typed = terminal.read(input.is_unfinished(), names);
            // Ctrl-C at the prompt was meant for the line editor.
            self.interrupts.acknowledge();
            self.fit_to_screen();
            match typed {
                Ok(Typed::Line(line)) => input.push(&line),
                Ok(Typed::Cancel) => *input = Input::new(input.source),
                Ok(Typed::End) => break,
                Err(error) => return self.fail(format!("ginsh: cannot read: {error}")),
            }
            self.run_pending(input)?;
        }
        Ok(())
    }

    /// Runs the statements that are complete.
    fn run_pending(&mut self, input: &mut Input<'_>) -> Result<(), Stop> {
        let stops = self.options.stops_on_error || matches!(input.source, Source::Argument(_));
        loop {
            let problem = match Directive::at_start_of(input.script.pending()) {
                Some((directive, length)) => {
                    input.script.skip(length);
                    self.obey(directive, input.source)?.map(|problem| input.attribute(problem))
                }
                None => match self.run_statement(input)? {
                    None => return Ok(()),
                    Some(outcome) => outcome.err().map(|error| self.explain(input, &error)),
                },
            };
            self.interrupts.check()?;
            match problem {
                Some(problem) if stops => return self.fail(problem),
                Some(problem) => self.warn(problem)?,
                None if self.shows_at_once => self.output.flush()?,
                None => {}
            }
        }
    }

    /// Returns what is wrong with the directive, if anything.
    fn obey(&mut self, directive: Directive, source: &Source) -> Result<Option<String>, Stop> {
        match directive {
            Directive::Nothing => {}
            Directive::Quit => return Err(Stop::Quit),
            Directive::Symbols(domain) => self.session.set_domain(domain),
            Directive::Help(topic) => match help::on(&topic) {
                Ok(text) => writeln!(self.output, "{text}")?,
                Err(problem) => return Ok(Some(problem)),
            },
            Directive::Escape(line) => return self.escape(&line, source),
        }
        Ok(None)
    }

    fn escape(&mut self, line: &str, source: &Source) -> Result<Option<String>, Stop> {
        if *source != Source::Terminal && !self.options.allows_escape {
            return Ok(Some(format!("`!{line}` runs only at a terminal, or with --allow-shell")));
        }
        self.output.flush()?;
        let (shell, option) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        let outcome = Command::new(shell).args([option, line]).status();
        // Ctrl-C meanwhile was meant for the command.
        self.interrupts.acknowledge();
        Ok(match outcome {
            Ok(status) if status.success() => None,
            Ok(status) => Some(format!("`!{line}` ended with {status}")),
            Err(error) => Some(format!("cannot run `!{line}`: {error}")),
        })
    }

    /// Runs and shows the next statement under one budget. `None` if its end has not arrived.
    fn run_statement(&mut self, input: &mut Input<'_>) -> io::Result<Option<ginac::Result<()>>> {
        let destination = Destination {
            columns: self.columns,
            has_colours: self.has_colours,
            allows_files: self.options.allows_files || *input.source == Source::Terminal,
        };
        let Self { session, output, interrupts, stopwatch, .. } = self;
        let (mut text, mut long_time) = (Text::new(output), None);
        let outcome = interrupts.run(|| {
            stopwatch.start();
            let statement = input.script.run_next(&mut PlottingSession { session, destination });
            long_time = stopwatch.stop();
            // `text` keeps the error of writing.
            statement.map(|statement| session.show(&statement?, &mut text).map(drop)).transpose()
        });
        text.finish()?;
        if let (Some(time), Ok(_)) = (long_time, &outcome) {
            self.warn(format!("({:.1} s)", time.as_secs_f64()))?;
        }
        Ok(outcome.transpose())
    }

    fn explain(&mut self, input: &Input<'_>, error: &Error) -> String {
        let columns = self.terminal.as_mut().and_then(Terminal::columns);
        input.explain(error, columns.unwrap_or(USUAL_COLUMNS))
    }

    /// Reports a problem, after the output that came before it.
    fn warn(&mut self, problem: String) -> io::Result<()> {
        self.output.flush()?;
        complain(problem);
        Ok(())
    }

    fn fail(&mut self, problem: String) -> Result<(), Stop> {
        self.warn(problem)?;
        Err(Stop::Failure)
    }
}
