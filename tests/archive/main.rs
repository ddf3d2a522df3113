//! Archives: GiNaC's files, round trips, classes of one's own, damaged input, and serde.

mod classes;
mod damage;
mod ginac_files;
mod round_trip;
mod serde;
#[path = "../support/mod.rs"]
mod support;
mod symbols;

use std::fmt::Debug;

use ginac::{Archive, ArchiveFault, Error, Ex};

/// The file that holds `ex` under the name `e`.
#[track_caller]
fn file_of(ex: impl Into<Ex>) -> Vec<u8> {
    let mut archive = Archive::new();
    archive.insert("e", ex).unwrap();
    archive.to_bytes()
}

fn read(file: &[u8]) -> ginac::Result<Ex> {
    Archive::from_bytes(file)?.get("e")
}

/// Equal files show that what `==` ignores, such as precision, is kept as well.
#[track_caller]
fn assert_round_trip(ex: impl Into<Ex>) {
    let ex = ex.into();
    let file = file_of(&ex);
    let copy = read(&file).unwrap();
    assert!(copy == ex, "{ex} is read as {copy}");
    assert!(file_of(copy) == file, "{ex} is written differently once it has been read");
}

#[track_caller]
fn assert_fault(outcome: ginac::Result<impl Debug>, expected: ArchiveFault, words: &str) {
    match outcome {
        Err(Error::Archive { fault, message, .. }) if fault == expected => {
            assert!(message.contains(words), "{message}");
        }
        other => panic!("expected {expected:?}, but found {other:?}"),
    }
}

/// The content of a file that GiNaC 1.8.6 wrote.
fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/archive/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
