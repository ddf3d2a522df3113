//! The manual's table of GiNaC's names gives only Rust names that the other files here use, and
//! that the compiler has therefore found.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

const PAGE: &str = include_str!("../../docs/ginac-names.md");

/// The words of `code` outside comments and strings, each with the word or the sign before it:
/// `Ex::list(a).op(0)` has (`Ex`, `list`) and (`.`, `op`).
fn words(code: &str) -> Vec<(String, String)> {
    let lines = code.lines().filter_map(|line| line.split("//").next());
    let outside = lines.flat_map(|line| line.split('"').step_by(2)).collect::<Vec<_>>().join(" ");
    let is_in_path = |c: char| c.is_alphanumeric() || "_:.".contains(c);
    let mut words = Vec::new();
    for path in outside.replace('.', " .::").split(|c| !is_in_path(c)) {
        let segments: Vec<_> =
            [""].into_iter().chain(path.split(':').filter(|s| !s.is_empty())).collect();
        let pairs = segments.windows(2).filter(|pair| pair[1].starts_with(char::is_alphabetic));
        words.extend(pairs.map(|pair| (pair[0].to_owned(), pair[1].to_owned())));
    }
    words
}

/// The code in the column "Here" of each table, and the paths among the differences.
fn spans() -> impl Iterator<Item = &'static str> {
    let code = |cell: &'static str| cell.split('`').skip(1).step_by(2);
    PAGE.lines().filter(|line| line.starts_with("| ")).flat_map(move |row| {
        let cells: Vec<_> = row.split('|').collect();
        assert_eq!(cells.len(), 5, "{row}");
        code(cells[2])
            .chain(code(cells[3]).filter(|span| span.contains("::") || span.ends_with('!')))
    })
}

#[test]
fn every_rust_name_on_the_page_is_in_use() -> std::io::Result<()> {
    let mut used = HashSet::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tutorial"))? {
        let path = entry?.path();
        if !path.ends_with("names.rs") {
            used.extend(words(&fs::read_to_string(path)?));
        }
    }
    let known: HashSet<&str> = used.iter().map(|(_, word)| word.as_str()).collect();
    let is_used = |(owner, word): &(String, String)| {
        let follows = |before: &str| used.contains(&(before.to_owned(), word.clone()));
        match owner.as_str() {
            "" => known.contains(word.as_str()),
            _ => follows(owner) || follows("."),
        }
    };
    let unknown: Vec<_> = spans().filter(|span| !words(span).iter().all(is_used)).collect();
    assert!(unknown.is_empty(), "docs/ginac-names.md has {unknown:?}, which no test here uses");
    assert!(spans().any(|span| span == "Ex::diff"));
    Ok(())
}
