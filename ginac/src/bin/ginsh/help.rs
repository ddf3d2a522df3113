//! The answers to `?topic` and `??`.

use std::collections::BTreeSet;

use ginac::{Arity, Function};

use crate::commands;

/// The topics that are neither commands nor functions.
const TOPICS: &[(&str, &str)] = &[
    ("%", "%, %% and %%% - the last three results, shown or not"),
    ("Catalan", "Catalan - Catalan's constant, 0.91596..."),
    ("Digits", "Digits = integer - sets the precision of floats, in decimal digits"),
    ("Euler", "Euler - the Euler-Mascheroni constant, 0.57721..."),
    ("FAIL", "FAIL - the result of a command that found no answer"),
    ("I", "I - the imaginary unit"),
    ("Pi", "Pi - Archimedes' constant, 3.14159..."),
    ("complex_symbols", "complex_symbols - makes new symbols complex, as they are at the start"),
    ("exit", "exit - leaves the shell"),
    ("operators", OPERATORS),
    ("power", "power(base, exponent) - the same as base^exponent"),
    ("quit", "quit - leaves the shell"),
    ("real_symbols", "real_symbols - makes new symbols real"),
];

const OPERATORS: &str = "\
Operators, from the tightest to the loosest:
  !          factorial
  ^ **       power, binding to the right
  + -        sign
  * /        product, quotient
  + -        sum, difference
  < <= > >=  inequalities
  == !=      equal, not equal
  =          assignment, binding to the right";

const LINE_WIDTH: usize = 78;

/// Returns the help on `topic`, if there is any. The topic `?` is the list of all.
pub fn on(topic: &str) -> Option<String> {
    if matches!(topic, "" | "?") {
        return Some(index());
    }
    let is_operator = topic.chars().all(|character| "!^*+-/<>=".contains(character));
    let topic = match topic {
        _ if is_operator => "operators",
        "%%" | "%%%" => "%",
        _ => topic,
    };
    let fixed = TOPICS.iter().filter(|entry| entry.0 == topic).map(|entry| entry.1.to_owned());
    let commands = commands::all().filter(|command| command.name == topic).map(ToString::to_string);
    let functions = Function::declared().filter(|function| function.name() == topic).map(describe);
    let lines: Vec<_> = fixed.chain(commands).chain(functions).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn describe(function: Function) -> String {
    let parameters = match function.arity() {
        Arity::Exactly(count) => vec!["expression"; count].join(", "),
        _ => "expression...".into(),
    };
    format!("{function}({parameters}) - a symbolic function")
}

fn index() -> String {
    let fixed = TOPICS.iter().map(|entry| entry.0);
    let commands = commands::all().map(|command| command.name);
    let topics: BTreeSet<_> =
        fixed.chain(commands).chain(Function::declared().map(Function::name)).collect();
    let mut text = String::from("Enter ?topic for help on one of these:");
    let mut column = LINE_WIDTH;
    for topic in topics {
        if column + 2 + topic.len() > LINE_WIDTH {
            text.push('\n');
            column = 0;
        }
        text.push_str("  ");
        text.push_str(topic);
        column += 2 + topic.len();
    }
    text
}
