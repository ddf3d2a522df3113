//! A sum in a folder: one archive for each rank, and a manifest that lists them.
//!
//! **Invariant.** The manifest names only files that are whole and on disk. Each checkpoint writes
//! its archives under a new generation, then replaces the manifest by one rename, and only then
//! removes the older archives. So a job that is killed at any moment leaves a whole checkpoint.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{self, Write as _};
use std::path::Path;

use ginac::Archive;

use crate::cluster::Cluster;
use crate::error::{Cause, Fault, Outcome, Result, guarded};
use crate::exchange::Item;
use crate::owner::hash_bytes;
use crate::sum::Sum;
use crate::terms::sum_of;
use crate::transport::Call;
use crate::wire::{not_portable, portable_bytes, read};

const MANIFEST: &str = "manifest";
const SIGNATURE: &str = "ginac-mpi checkpoint 1";
/// An archive holds sums of so many terms, named `0`, `1` and so on, which are read one at a time.
const TERMS_PER_ENTRY: usize = 1 << 14;

struct Manifest {
    generation: u64,
    stage: u64,
    /// That of the archive of each rank.
    hashes: Vec<u64>,
}

impl Manifest {
    /// The signature, the generation, the stage and the hashes, one a line, and a hash of those lines.
    fn to_text(&self) -> String {
        let mut text = format!("{SIGNATURE}\n");
        for number in [self.generation, self.stage].iter().chain(&self.hashes) {
            _ = writeln!(text, "{number}");
        }
        format!("{text}{}\n", hash_bytes(text.as_bytes()))
    }

    fn parse(text: &str) -> Option<Self> {
        let numbers = text.lines().skip(1).map(|line| line.parse().ok());
        let [generation, stage, ref hashes @ .., _] = numbers.collect::<Option<Vec<u64>>>()?[..]
        else {
            return None;
        };
        Some(Self { generation, stage, hashes: hashes.to_vec() })
            .filter(|own| own.to_text() == text)
    }

    /// `None` if the folder has none.
    fn read(folder: &Path) -> Outcome<Option<Self>> {
        let path = folder.join(MANIFEST);
        match fs::read_to_string(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            text => {
                let text = text.map_err(failed("read", &path))?;
                Self::parse(&text).map(Some).ok_or_else(|| damaged(&path))
            }
        }
    }
}

fn archive_name(generation: u64, rank: usize) -> String {
    format!("sum-{generation}-{rank}.gar")
}

/// The generation of a file with such a name.
fn generation_of(name: &str) -> Option<u64> {
    let (generation, rank) = name.strip_prefix("sum-")?.strip_suffix(".gar")?.split_once('-')?;
    rank.parse::<usize>().ok().and(generation.parse().ok())
}

fn failed(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Fault {
    move |error| Cause::Checkpoint.because(format!("cannot {action} {}: {error}", path.display()))
}

fn damaged(path: &Path) -> Fault {
    Cause::Checkpoint
        .because(format!("{} is damaged, or is not of this checkpoint", path.display()))
}

/// Writes a file, and waits until it and its name are on disk.
fn write_durably(folder: &Path, name: &str, bytes: &[u8]) -> Outcome<()> {
    let path = folder.join(name);
    let write = |mut file: File| file.write_all(bytes).and_then(|()| file.sync_all());
    File::create(&path).and_then(write).map_err(failed("write", &path))?;
    sync_names(folder);
    Ok(())
}

/// Not every system can do this for a folder.
fn sync_names(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}

impl Sum<'_> {
    /// Stores the sum in `folder`, which all ranks must see, in place of its earlier checkpoint.
    ///
    /// `stage` is yours to choose, and comes back from [`Cluster::resume`]. Each rank writes one
    /// [`Archive`], which it builds in memory. The earlier checkpoint stays until this one is whole.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if a file cannot be written, the folder has a damaged
    /// manifest, or a term cannot be archived. The earlier checkpoint is then as it was.
    pub fn checkpoint(&self, folder: impl AsRef<Path>, stage: u64) -> Result<()> {
        let (folder, transport) = (folder.as_ref(), &self.cluster.transport);
        let is_root = self.cluster.rank() == 0;
        let next_generation = || {
            fs::create_dir_all(folder).map_err(failed("make", folder))?;
            Ok(Manifest::read(folder)?.map_or(1, |earlier| earlier.generation + 1))
        };
        let own = if is_root { next_generation() } else { Ok(0) };
        let generation = transport.total(transport.agree(Call::Checkpoint, own)?);
        let name = archive_name(generation, self.cluster.rank());
        let hash =
            transport.agree(Call::Checkpoint, guarded(|| self.write_archive(folder, &name)))?;
        let manifest = Manifest { generation, stage, hashes: transport.collect(&[hash]) };
        transport.agree(Call::Checkpoint, if is_root { commit(&manifest, folder) } else { Ok(()) })
    }

    /// Returns the hash of the file.
    fn write_archive(&self, folder: &Path, name: &str) -> Outcome<u64> {
        let (mut archive, mut terms) = (Archive::new(), self.terms.iter());
        while terms.len() > 0 {
            let entry = sum_of(terms.by_ref().take(TERMS_PER_ENTRY))?;
            archive.insert(&archive.len().to_string(), entry).map_err(not_portable)?;
        }
        let bytes = portable_bytes(&archive)?;
        write_durably(folder, name, &bytes)?;
        Ok(hash_bytes(&bytes))
    }
}

/// Puts `manifest` in place, and removes the archives that it does not list.
fn commit(manifest: &Manifest, folder: &Path) -> Outcome<()> {
    // With a folder of its own on each machine, the checkpoint could never be read.
    for rank in 0..manifest.hashes.len() {
        let path = folder.join(archive_name(manifest.generation, rank));
        fs::metadata(&path)
            .map_err(failed("find, in a folder that all ranks must share,", &path))?;
    }
    let (draft, path) = (format!("{MANIFEST}.new"), folder.join(MANIFEST));
    write_durably(folder, &draft, manifest.to_text().as_bytes())?;
    fs::rename(folder.join(draft), &path).map_err(failed("write", &path))?;
    sync_names(folder);
    // A file that cannot be removed does no harm.
    let listed: Vec<_> =
        (0..manifest.hashes.len()).map(|rank| archive_name(manifest.generation, rank)).collect();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if generation_of(&name).is_some() && !listed.contains(&name) {
            _ = fs::remove_file(entry.path());
        }
    }
    Ok(())
}

impl Cluster {
    /// Returns the stage and the sum of the last whole [checkpoint](Sum::checkpoint) in `folder`, or
    /// `None` if it has none. Any number of ranks may have written it.
    ///
    /// # Errors
    ///
    /// [`Error::Rank`](crate::Error::Rank) if a file is missing or damaged, or holds a class that
    /// this program lacks.
    pub fn resume(&self, folder: impl AsRef<Path>) -> Result<Option<(u64, Sum<'_>)>> {
        let folder = folder.as_ref();
        let manifest = self.transport.agree(Call::Resume, Manifest::read(folder))?;
        let text = manifest.as_ref().map(Manifest::to_text).unwrap_or_default();
        let seen = self.transport.collect(&[hash_bytes(text.as_bytes())]);
        let is_shared = match seen[self.rank()] == seen[0] {
            true => Ok(()),
            false => Err(Cause::Checkpoint
                .because(format!("{} is not the folder that rank 0 sees", folder.display()))),
        };
        self.transport.agree(Call::Resume, is_shared)?;
        let Some(Manifest { generation, stage, hashes }) = manifest else { return Ok(None) };
        let own = hashes.into_iter().enumerate().skip(self.rank()).step_by(self.size());
        let mut entries = own.flat_map(|(rank, hash)| {
            let (archive, fault) = match open(&folder.join(archive_name(generation, rank)), hash) {
                Ok(archive) => (archive, None),
                Err(fault) => (Archive::new(), Some(Err(fault))),
            };
            let names = (0..archive.len()).map(|entry| entry.to_string());
            let entries = names.map(move |name| read(&archive, &name).map_err(not_portable));
            entries.map(|entry| entry.map(Item::Sum)).chain(fault)
        });
        Ok(Some((stage, self.spread(Call::Resume, &mut entries)?)))
    }
}

fn open(path: &Path, hash: u64) -> Outcome<Archive> {
    let bytes = fs::read(path).map_err(failed("read", path))?;
    if hash_bytes(&bytes) != hash {
        return Err(damaged(path));
    }
    Archive::from_bytes(&bytes).map_err(not_portable)
}
