//! Files of format version 1, which every later release must read.
//!
//! The fixtures are never written again. If a test here fails, mend the reader. A new class gets a
//! further archive beside these, which `ARCHIVES` then lists.

mod later_functions;
mod values;

use std::collections::BTreeSet;

use ginac::{Archive, Ex, Result, Symbol};
use values::Document;

const ARCHIVE: &[u8] = include_bytes!("every_class.gar");
const ARCHIVES: [&[u8]; 4] = [
    ARCHIVE,
    include_bytes!("asymptotic_series.gar"),
    include_bytes!("color_trace.gar"),
    include_bytes!("roots.gar"),
];
const JSON: &str = include_str!("every_class.json");
const POSTCARD: &[u8] = include_bytes!("every_class.postcard");

/// Names that only GiNaC writes. Its files are in `tests/archive/samples`.
const ONLY_READ: [&str; 2] = ["exprseq", "fail"];

/// Compares what `==` does, and what it ignores or cannot know: the precision of floats, and which
/// unique symbols are the same.
#[track_caller]
fn assert_same(name: &str, found: impl Into<Ex>, expected: impl Into<Ex>) {
    let (found, expected) = (found.into(), expected.into());
    assert_eq!(found.to_string(), expected.to_string(), "{name}");
    if !expected.symbols().into_iter().any(Symbol::is_unique) {
        assert_eq!(found, expected, "{name}");
    }
    let [found, expected] = [found, expected].map(|ex| {
        let mut archive = Archive::new();
        archive.insert(name, ex).unwrap();
        archive.to_bytes()
    });
    assert!(found == expected, "{name} would be written differently");
}

fn assert_document(read: impl FnOnce() -> Document) -> Result<()> {
    let expected = values::document()?;
    let (expressions, number, symbol, matrix, series) = read();
    assert_eq!(expressions.len(), expected.0.len());
    for ((name, found), (_, expected)) in expressions.into_iter().zip(expected.0) {
        assert_same(&name, found, expected);
    }
    assert_same("number", number, expected.1);
    assert_same("symbol", symbol, expected.2);
    assert_same("matrix", matrix, expected.3);
    assert_same("series", series, expected.4);
    Ok(())
}

#[test]
fn the_archive_gives_the_values_that_were_stored() -> Result<()> {
    let (archive, expected) = (Archive::from_bytes(ARCHIVE)?, values::expressions()?);
    assert_eq!(archive.len(), expected.len());
    for (name, ex) in expected {
        assert_same(name, archive.get(name)?, ex);
    }
    Ok(())
}

#[test]
fn the_json_document_gives_the_values_that_were_stored() -> Result<()> {
    assert_document(|| serde_json::from_str(JSON).unwrap())
}

#[test]
fn the_binary_document_gives_the_values_that_were_stored() -> Result<()> {
    assert_document(|| postcard::from_bytes(POSTCARD).unwrap())
}

#[test]
fn every_registered_class_is_in_a_fixture() -> Result<()> {
    let mut missing: BTreeSet<_> = ginac::archive::classes().collect();
    missing.retain(|class| !ONLY_READ.contains(class));
    assert!(missing.contains("add") && missing.contains("matrix"));
    for bytes in ARCHIVES {
        for node in Archive::from_bytes(bytes)?.nodes() {
            missing.remove(node.class());
        }
    }
    assert!(missing.is_empty(), "no fixture holds {missing:?}");
    Ok(())
}

#[test]
fn an_asymptotic_series_comes_back() -> Result<()> {
    let expected = "sqrt(x + a*x^2)".parse::<Ex>()?.puiseux_series(Symbol::named("x"), 0, 2)?;
    let found = Archive::from_bytes(include_bytes!("asymptotic_series.gar"))?.get("series")?;
    assert_same("series", found, expected);
    Ok(())
}
