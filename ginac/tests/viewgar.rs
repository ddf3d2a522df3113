//! `viewgar` as a user meets it: a process with its streams and its exit status.

#[path = "support/process.rs"]
mod process;

use ginac::{Algebraic, Archive, Ex, Symbol};

/// Returns the output, the errors and the exit status, given `input` as the file `-`.
fn view(arguments: &[&str], input: &[u8]) -> (String, String, Option<i32>) {
    process::run(env!("CARGO_BIN_EXE_viewgar"), arguments, input)
}

fn file(entries: &[(&str, Ex)]) -> Vec<u8> {
    let mut archive = Archive::new();
    entries.iter().for_each(|(name, ex)| archive.insert(name, ex).unwrap());
    archive.to_bytes()
}

#[test]
fn an_unreadable_expression_or_file_is_reported_and_the_rest_is_shown() {
    #[derive(Clone, Debug, Algebraic)]
    struct Foreign;

    let bytes = file(&[("a", Foreign.into()), ("b c", Symbol::named("x") + 1)]);
    let (out, errors, status) = view(&["missing.gar", "-"], &bytes);
    assert_eq!((&*out, status), ("b c = x + 1\n", Some(1)));
    assert!(errors.starts_with("viewgar: missing.gar: "), "{errors}");
    assert!(errors.ends_with("viewgar: -: a: unknown class `Foreign`\n"), "{errors}");
    assert!(view(&["-"], &bytes[..bytes.len() - 1]).1.contains("truncated"));
}

#[test]
fn a_dump_has_the_layout_of_ginacs() {
    let listing = "Atoms:\n 0 class\n 1 label\n 2 wildcard\n 3 e\n\nExpressions:\n 0 \"e\" root node 0\n\n\
                   Nodes:\n 0 \n  string \"class\" 2\n  unsigned \"label\" 300\n\n";
    let shown = view(&["-d", "-"], &file(&[("e", Ex::wildcard(300))]));
    assert_eq!(shown, (listing.into(), String::new(), Some(0)));
}

#[test]
fn a_wrong_command_line_has_status_two() {
    assert_eq!(view(&[], b"").2, Some(2));
    assert_eq!(view(&["-x", "-"], b"").2, Some(2));
    assert!(view(&["--help"], b"").0.contains("Usage: viewgar"));
}
