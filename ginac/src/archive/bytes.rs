//! The bytes of a `.gar` file: a signature, a version, and the atoms, expressions and nodes, each
//! with their count in front. Numbers have 32 bits, in LEB128.

use std::borrow::Cow;

use super::Archive;
use super::collection::Entry;
use crate::budget::tick;
use crate::compact::Gather;
use crate::expr::{Graph, Slot, SlotType};
use crate::{ArchiveFault, Error, Result};

const SIGNATURE: &[u8] = b"GARC";
/// The version that is written. The earlier ones are read by the same rules.
const VERSION: u32 = 3;
/// A property's tag holds its type in the lowest bits, and above them the atom of its name.
const TYPE_BITS: u32 = 3;
/// The atoms that a tag can name.
pub(super) const MOST_ATOMS: usize = 1 << (u32::BITS - TYPE_BITS);
/// A zero byte ends an atom, so one inside is spelt as in Modified UTF-8, which no UTF-8 contains.
const INNER_ZERO: [u8; 2] = [0xC0, 0x80];

pub(super) fn encode(archive: &Archive) -> Vec<u8> {
    let mut out = SIGNATURE.to_vec();
    put(&mut out, VERSION);
    put(&mut out, archive.atoms().len() as u32);
    for atom in archive.atoms() {
        for byte in atom.bytes() {
            if byte == 0 { out.extend(INNER_ZERO) } else { out.push(byte) }
        }
        out.push(0);
    }
    put(&mut out, archive.len() as u32);
    for entry in &archive.entries {
        put(&mut out, entry.name);
        put(&mut out, entry.root);
    }
    put(&mut out, archive.graph.node_count());
    let ranks = archive.symbols.ranks(&archive.graph);
    for node in archive.nodes() {
        put(&mut out, node.slots().len() as u32);
        for slot in node.slots() {
            put(&mut out, slot.name << TYPE_BITS | slot.of as u32);
            put(&mut out, ranks.value(node, slot));
        }
    }
    out
}

fn put(out: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// Checks every reference to an atom, but none to a node.
pub(super) fn decode(bytes: &[u8]) -> Result<(Graph, Vec<Entry>)> {
    let Some(rest) = bytes.strip_prefix(SIGNATURE) else {
        let foreign = || ArchiveFault::UnknownFormat.because("not a GiNaC archive: no signature");
        return Err(if SIGNATURE.starts_with(bytes) { truncated() } else { foreign() });
    };
    let mut input = Input { rest, atoms: Vec::new() };
    let version = input.number()?;
    if version > VERSION {
        let message =
            format!("the archive has version {version}, and the latest known is {VERSION}");
        return Err(ArchiveFault::UnknownFormat.because(message));
    }
    let mut graph = Graph::default();
    for _ in 0..input.count("atoms", 1)? {
        tick()?;
        let atom = graph.intern(&input.text()?);
        input.atoms.push(atom);
    }
    let mut entries = Vec::new();
    for _ in 0..input.count("expressions", 2)? {
        let name = input.number()?;
        entries.push(Entry { name: input.atom(name)?, root: input.number()? });
    }
    let mut slots = Vec::new();
    for _ in 0..input.count("nodes", 1)? {
        tick()?;
        slots.clear();
        for _ in 0..input.count("properties", 2)? {
            slots.push(input.slot()?);
        }
        graph.push_node(&slots);
    }
    Ok((graph, entries))
}

fn truncated() -> Error {
    ArchiveFault::Truncated.because("the archive is truncated")
}

struct Input<'a> {
    rest: &'a [u8],
    /// The graph's id of each atom of the file, which may list one twice.
    atoms: Vec<u32>,
}

impl<'a> Input<'a> {
    fn number(&mut self) -> Result<u32> {
        let oversized =
            || ArchiveFault::Oversized.because("a number in the archive exceeds 32 bits");
        let mut number = 0_u64;
        for shift in (0..u32::BITS).step_by(7) {
            let byte = *self.rest.split_off_first().ok_or_else(truncated)?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return number.try_into().map_err(|_| oversized());
            }
        }
        Err(oversized())
    }

    /// Reads the number of `items`, each of which takes at least `least_bytes`.
    fn count(&mut self, items: &str, least_bytes: usize) -> Result<u32> {
        let (count, left) = (self.number()?, self.rest.len());
        if count as usize > left / least_bytes {
            return Err(ArchiveFault::Truncated.because(format!(
                "the archive is truncated, or a count oversized: {count} {items} in {left} bytes"
            )));
        }
        Ok(count)
    }

    /// Reads an atom. One that is not UTF-8 is taken for Latin-1, so that it stays distinct.
    fn text(&mut self) -> Result<Cow<'a, str>> {
        let length = self.rest.iter().position(|&byte| byte == 0).ok_or_else(truncated)?;
        let mut bytes = &self.rest[..length];
        self.rest = &self.rest[length + 1..];
        if let Ok(text) = str::from_utf8(bytes) {
            return Ok(text.into());
        }
        let mut plain = Vec::with_capacity(length);
        while let [first, others @ ..] = bytes {
            let (byte, rest) = bytes.strip_prefix(&INNER_ZERO).map_or((*first, others), |r| (0, r));
            plain.push(byte);
            bytes = rest;
        }
        let latin1 = |bytes: Vec<u8>| bytes.into_iter().map(char::from).gather();
        Ok(String::from_utf8(plain).unwrap_or_else(|error| latin1(error.into_bytes())).into())
    }

    fn atom(&self, id: u32) -> Result<u32> {
        self.atoms.get(id as usize).copied().ok_or_else(|| {
            let message = format!("the archive refers to atom {id}, but has {}", self.atoms.len());
            ArchiveFault::Malformed.because(message)
        })
    }

    fn slot(&mut self) -> Result<Slot> {
        let (tag, value) = (self.number()?, self.number()?);
        let code = tag % (1 << TYPE_BITS);
        let of = *SlotType::ALL.get(code as usize).ok_or_else(|| {
            ArchiveFault::Malformed.because(format!("the archive has a property of type {code}"))
        })?;
        let value = if of == SlotType::String { self.atom(value)? } else { value };
        Ok(Slot { name: self.atom(tag >> TYPE_BITS)?, of, value })
    }
}
