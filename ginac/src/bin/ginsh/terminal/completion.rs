//! What the Tab key offers.

use std::collections::BTreeMap;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::directive::is_in_name;
use crate::help;

pub struct Completion {
    /// The user's variables and symbols.
    names: Vec<String>,
}

impl Completion {
    pub fn new(names: Vec<String>) -> Self {
        Self { names }
    }

    /// Every word that may follow `before`, and whether it is only ever called.
    fn words(&self, before: &str) -> BTreeMap<&str, bool> {
        if before.trim_end().ends_with('?') {
            return help::topics().into_iter().map(|topic| (topic, false)).collect();
        }
        let mut words: BTreeMap<&str, _> = help::callables().map(|name| (name, true)).collect();
        words.extend(help::reserved_words().map(|word| (word, false)));
        words.extend(self.names.iter().map(|name| (&**name, false)));
        words
    }
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = line[..cursor].trim_end_matches(is_in_name);
        let (typed, after) = (&line[before.len()..cursor], &line[cursor..]);
        let fitting = self.words(before).into_iter().filter(|(word, _)| word.starts_with(typed));
        let candidates = fitting.map(|(word, is_called)| {
            let bracket = if is_called && !after.starts_with('(') { "(" } else { "" };
            Pair { display: word.into(), replacement: format!("{word}{bracket}") }
        });
        Ok((before.len(), candidates.collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}
impl Validator for Completion {}
impl Helper for Completion {}
