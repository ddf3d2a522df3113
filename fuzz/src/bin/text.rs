//! Any text is refused, or gives an expression that parses back from its printed form. As a
//! script, it has the same outcome whether it arrives at once or line by line.

#![no_main]

use std::collections::HashMap;

use ginac::script::{Environment, Script};
use ginac::{Ex, Result, Symbol};
use ginac_fuzz::{check_output, short_text};

#[derive(Default)]
struct Variables(HashMap<String, Ex>);

impl Environment for Variables {
    fn digits(&self) -> u32 {
        17
    }

    fn value(&self, name: &str) -> Option<Ex> {
        self.0.get(name).cloned()
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        Ok(Symbol::named(name))
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        self.0.insert(name.into(), value.clone());
        Ok(())
    }

    fn command(&mut self, _name: &str, _arguments: &[Ex]) -> Option<Result<Ex>> {
        None
    }
}

fn run<'a>(pieces: impl IntoIterator<Item = &'a str>) -> (Vec<Result<Ex>>, Result<()>) {
    let (mut script, mut variables, mut values) = (Script::new(), Variables::default(), Vec::new());
    for piece in pieces {
        script.push(piece);
        while let Some(outcome) = script.run_next(&mut variables) {
            values.push(outcome.map(|statement| statement.value));
        }
    }
    (values, script.finish())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    assert!(run([&*text]) == run(text.split_inclusive(['\n', '\r'])));

    let Ok(ex) = text.parse::<Ex>() else { return };
    check_output(&ex);
    let Some(printed) = short_text(&ex) else { return };
    let copy = printed.parse::<Ex>().unwrap_or_else(|error| panic!("{printed}: {error}"));
    // A float is printed rounded, and always with a point.
    assert!(copy == ex || printed.contains('.'), "{printed} parses as {copy}");
});
