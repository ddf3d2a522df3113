//! The answers to `?topic` and `??`, and the names that the shell knows.

mod topics;

use std::collections::BTreeSet;

use ginac::Function;
use ginac::script::Command;

use topics::{FUNCTIONS, RESERVED_WORDS, SUBJECTS};

pub const GREETING: &str = "End a statement with `;`. Enter ?? for help, quit to leave.";

const LINE_WIDTH: usize = 78;

/// The names of the commands and functions, some of them more than once.
pub fn callables() -> impl Iterator<Item = &'static str> {
    let commands = Command::all().map(Command::name);
    let described = FUNCTIONS.iter().map(|line| name_in(line));
    commands.chain(described).chain(Function::declared().map(Function::name))
}

pub fn reserved_words() -> impl Iterator<Item = &'static str> {
    RESERVED_WORDS.iter().map(|(word, _)| *word)
}

pub fn topics() -> BTreeSet<&'static str> {
    callables().chain(reserved_words()).chain(SUBJECTS.iter().map(|subject| subject.name)).collect()
}

/// Returns the help on `topic`, or says that there is none. The topic `?` is the list of all.
pub fn on(topic: &str) -> Result<String, String> {
    let topic = match name_in(topic) {
        "" | "?" => return Ok(index()),
        "π" => "Pi",
        name => name,
    };
    let words = RESERVED_WORDS.iter().filter(|(word, _)| *word == topic).map(|(_, text)| *text);
    let functions = FUNCTIONS.iter().copied().filter(|line| name_in(line) == topic);
    let subjects = SUBJECTS.iter().filter(|subject| {
        subject.name == topic || subject.signs.split(' ').any(|sign| sign == topic)
    });
    let texts = words.chain(functions).chain(subjects.map(|subject| subject.text));
    let commands =
        Command::all().filter(|command| command.name() == topic).map(ToString::to_string);
    let lines: Vec<_> = commands.chain(texts.map(String::from)).collect();
    if !lines.is_empty() {
        return Ok(lines.join("\n"));
    }
    if Function::declared().any(|function| function.name() == topic) {
        return Ok(format!("{topic}(...) - a symbolic function"));
    }
    let start = topic.to_lowercase();
    Err(match topics().into_iter().find(|known| known.to_lowercase().starts_with(&start)) {
        Some(known) => format!("no help on `{topic}`; try ?{known}, or ?? for all the topics"),
        None => format!("no help on `{topic}`; enter ?? for the topics"),
    })
}

/// The name with which a call starts.
fn name_in(call: &str) -> &str {
    call.split_once('(').map_or(call, |(name, _)| name)
}

fn index() -> String {
    let groups: [(_, BTreeSet<_>); 3] = [
        ("The language", SUBJECTS.iter().map(|subject| subject.name).collect()),
        ("Constants and keywords", reserved_words().collect()),
        ("Commands and functions", callables().collect()),
    ];
    let mut text = String::from("Enter ?topic for help on one of these.");
    for (heading, topics) in groups {
        text += &format!("\n\n{heading}:");
        let mut column = LINE_WIDTH;
        for topic in topics {
            let spaced = format!("  {topic}");
            if column + spaced.len() > LINE_WIDTH {
                text.push('\n');
                column = 0;
            }
            text += &spaced;
            column += spaced.len();
        }
    }
    text
}
