//! Lines typed by a person: editing, completion and history.

mod completion;

use std::io::{self, ErrorKind, IsTerminal};
use std::path::PathBuf;
use std::{env, mem};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use crate::output::complain;
use completion::Completion;

const HISTORY_ENTRIES: usize = 10_000;

/// More completions than this are listed only after a question. The built-in names are fewer.
const LISTED_COMPLETIONS: usize = 200;

pub struct Terminal {
    editor: Editor<Completion, FileHistory>,
    history_file: Option<PathBuf>,
    /// The lines of an unfinished statement, which enter the history as one.
    entry: String,
}

pub enum Typed {
    Line(String),
    /// Ctrl-C.
    Cancel,
    /// Ctrl-D.
    End,
}

/// Returns where the history is kept, if anywhere. A device such as `/dev/null` keeps none.
pub fn history_file() -> Option<PathBuf> {
    let default = || Some(env::home_dir()?.join(".ginsh_history"));
    let path = env::var_os("GINSH_HISTORY").map(PathBuf::from).or_else(default)?;
    (!path.as_os_str().is_empty() && (path.is_file() || !path.exists())).then_some(path)
}

/// Returns the width of the screen, where there is no prompt to ask.
pub fn columns() -> Option<usize> {
    Terminal::open(None).ok()?.columns()
}

pub fn has_colours() -> bool {
    env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_some_and(|name| name != "dumb")
}

impl Terminal {
    /// The history starts as that in the file.
    pub fn open(history_file: Option<PathBuf>) -> rustyline::Result<Self> {
        // The prompt belongs on the terminal even if the results go to a file.
        let is_redirected = !io::stdout().is_terminal();
        let config = Config::builder()
            .behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio })
            .completion_type(CompletionType::List)
            .completion_prompt_limit(LISTED_COMPLETIONS)
            .max_history_size(HISTORY_ENTRIES)?
            .build();
        let mut editor = Editor::with_config(config)?;
        if let Some(path) = &history_file {
            // There is none at the first start.
            editor.load_history(path).ok();
        }
        Ok(Self { editor, history_file, entry: String::new() })
    }

    /// Reads a line, which may go on with a statement. Completion offers the `names` too.
    pub fn read(&mut self, goes_on: bool, names: Vec<String>) -> rustyline::Result<Typed> {
        if !goes_on {
            self.close_entry();
        }
        self.editor.set_helper(Some(Completion::new(names)));
        let typed = match self.editor.readline(if goes_on { "... " } else { "> " }) {
            Ok(line) => Typed::Line(line + "\n"),
            Err(ReadlineError::Interrupted) => Typed::Cancel,
            Err(ReadlineError::Eof) => Typed::End,
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                complain("this is not UTF-8; set the terminal to UTF-8");
                Typed::Cancel
            }
            Err(error) => return Err(error),
        };
        if let Typed::Line(line) = &typed {
            self.entry.push_str(line);
        }
        // What is about to run is saved first, in case it never ends.
        if !matches!(&typed, Typed::Line(line) if !line.contains([';', ':'])) {
            self.close_entry();
        }
        Ok(typed)
    }

    pub fn columns(&mut self) -> Option<usize> {
        self.editor.dimensions().map(|(columns, _)| columns.into())
    }

    fn close_entry(&mut self) {
        let lines = mem::take(&mut self.entry);
        let entry = lines.trim_end();
        if !matches!(self.editor.add_history_entry(entry), Ok(true)) {
            return;
        }
        if let Some(path) = &self.history_file
            && let Err(error) = self.editor.append_history(path)
        {
            complain(format_args!("ginsh: cannot keep the history in {}: {error}", path.display()));
            self.history_file = None;
        }
    }
}
