//! A session on its way from one process to the next, as an archive in a temporary file.
//!
//! The first word of an entry's name says what it holds:
//!
//! | Name | Expression |
//! |---|---|
//! | `value NAME`, `symbol NAME` | the value and the symbol of a name |
//! | `result %`, `result %%`, `result %%%` | the last results |
//! | `digits`, `real` | `Digits`; 1 under `real_symbols` |
//! | `typed NUMBER TEXT` | none that matters |

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::time::UNIX_EPOCH;
use std::{env, fs, process};

use ginac::{Archive, Domain, Ex};

use super::platform;
use crate::memory::Snapshot;
use crate::options;

/// Replaces the process by one that resumes `snapshot`, and returns only if that fails.
pub fn restart(snapshot: &Snapshot) -> Box<dyn Error> {
    let moment = UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
    let path = env::temp_dir().join(format!("ginsh-{}-{moment}.gar", process::id()));
    let mut file = match platform::create_private(&path) {
        Ok(file) => file,
        Err(error) => return format!("cannot create {}: {error}", path.display()).into(),
    };
    let problem = match pack(snapshot).map(|archive| file.write_all(&archive.to_bytes())) {
        Ok(Ok(())) => platform::replace_process(options::resuming(&path)).into(),
        Ok(Err(error)) => format!("cannot write {}: {error}", path.display()).into(),
        Err(error) => error.into(),
    };
    fs::remove_file(&path).ok();
    problem
}

/// Fills `snapshot` from the file at `path`, and removes the file.
///
/// An entry that cannot be read spoils no other. The file then stays, and the error names it.
pub fn resume(path: &Path, snapshot: &mut Snapshot) -> Result<(), Box<dyn Error>> {
    let archive = Archive::from_bytes(&fs::read(path)?)?;
    let mut reader = archive.reader().allow_bytes(u64::MAX);
    let lost: Vec<_> = archive
        .roots()
        .filter_map(|(name, root)| {
            let restored = reader.build(root).ok().and_then(|ex| unpack(name, ex, snapshot));
            restored.is_none().then_some(name)
        })
        .collect();
    if !lost.is_empty() {
        return Err(format!("these are lost: {}", lost.join(", ")).into());
    }
    Ok(fs::remove_file(path)?)
}

fn pack(Snapshot { memory, entries }: &Snapshot) -> ginac::Result<Archive> {
    let mut archive = Archive::new();
    for (name, value) in &memory.values {
        archive.insert(&format!("value {name}"), value)?;
    }
    for (name, symbol) in &memory.symbols {
        archive.insert(&format!("symbol {name}"), *symbol)?;
    }
    for (age, result) in memory.results.iter().enumerate() {
        archive.insert(&format!("result {}", "%".repeat(age + 1)), result)?;
    }
    archive.insert("digits", memory.digits)?;
    archive.insert("real", u8::from(memory.domain == Domain::Real))?;
    for (number, text) in entries.iter().enumerate() {
        archive.insert(&format!("typed {number} {text}"), Ex::ZERO)?;
    }
    Ok(archive)
}

/// Returns `None` for an entry that [`pack`] would not write.
fn unpack(name: &str, ex: Ex, Snapshot { memory, entries }: &mut Snapshot) -> Option<()> {
    match name.split_once(' ').unwrap_or((name, "")) {
        ("value", name) => _ = memory.values.insert(name.into(), ex),
        ("symbol", name) => _ = memory.symbols.insert(name.into(), ex.as_symbol()?),
        ("result", marks) => *memory.results.get_mut(marks.len().checked_sub(1)?)? = ex,
        ("digits", _) => memory.digits = ex.as_number()?.to_i64()?.try_into().ok()?,
        ("real", _) => memory.domain = if ex.is_zero() { Domain::Complex } else { Domain::Real },
        ("typed", numbered) => entries.push(numbered.split_once(' ')?.1.into()),
        _ => return None,
    }
    Some(())
}
