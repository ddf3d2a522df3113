//! Terms as bytes.
//!
//! Many terms share a few powers and coefficients. An archive holds a list of those, and each term
//! is a row of places in that list: first their count, and the coefficient last. The bytes are the
//! length of the archive, the archive, and the rows. All numbers are in LEB128.

use ginac::archive::Property;
use ginac::{Archive, Budget, Ex, Kind, Number};
use rustc_hash::FxHashMap;

use crate::error::{Cause, Fault, Outcome};
use crate::owner::unique_symbol;
use crate::terms::{Terms, factors};

const PARTS: &str = "parts";
/// The budget is polled once in so many terms.
pub(crate) const TERMS_PER_POLL: usize = 1024;

/// No terms take no bytes.
pub(crate) fn encode(terms: &Terms) -> Outcome<Vec<u8>> {
    if terms.len() == 0 {
        return Ok(Vec::new());
    }
    let (mut parts, mut rows) = (Vec::new(), Vec::new());
    let mut places = FxHashMap::<(Option<&Ex>, &Number), usize>::default();
    for (count, (monomial, coefficient)) in terms.iter().enumerate() {
        if count % TERMS_PER_POLL == 0 {
            Budget::poll()?;
        }
        let powers = factors(monomial).map(|(base, exponent)| (Some(base), exponent));
        put(&mut rows, powers.clone().count());
        for (base, number) in powers.chain([(None, coefficient)]) {
            let place = *places.entry((base, number)).or_insert(parts.len());
            if place == parts.len() {
                parts.push(base.map_or(Ok(number.into()), |base| base.try_pow(number))?);
            }
            put(&mut rows, place);
        }
    }
    let mut archive = Archive::new();
    archive.insert(PARTS, Ex::list(parts)).map_err(not_portable)?;
    let archive = portable_bytes(&archive)?;
    let mut bytes = Vec::with_capacity(archive.len() + rows.len() + 10);
    put(&mut bytes, archive.len());
    bytes.extend(archive);
    bytes.extend(rows);
    Ok(bytes)
}

/// Adds the terms in `bytes` to `terms`.
pub(crate) fn decode(mut bytes: &[u8], terms: &mut Terms) -> Outcome<()> {
    if bytes.is_empty() {
        return Ok(());
    }
    let length = take(&mut bytes)?;
    let (archive, mut rows) = bytes.split_at_checked(length).ok_or_else(garbled)?;
    let list =
        Archive::from_bytes(archive).and_then(|own| read(&own, PARTS)).map_err(not_portable)?;
    let Kind::List(parts) = list.kind() else { return Err(garbled()) };
    let mut powers = Vec::new();
    for count in 0.. {
        if rows.is_empty() {
            break;
        } else if count % TERMS_PER_POLL == 0 {
            Budget::poll()?;
        }
        for _ in 0..=take(&mut rows)? {
            powers.push(parts.get(take(&mut rows)?).ok_or_else(garbled)?);
        }
        let coefficient = powers.pop().and_then(Ex::as_number).ok_or_else(garbled)?;
        terms.add(Ex::try_product(powers.drain(..))?, coefficient)?;
    }
    Ok(())
}

/// Builds an expression that this program has written, and that is therefore trusted. A function
/// may have been made at run time on the other rank alone.
pub(crate) fn read(archive: &Archive, name: &str) -> ginac::Result<Ex> {
    archive.reader().make_unknown_functions().allow_bytes(u64::MAX).get(name)
}

/// The bytes of `archive`, unless a unique symbol has come in by a field that is no operand.
pub(crate) fn portable_bytes(archive: &Archive) -> Outcome<Vec<u8>> {
    let mut symbols = archive.nodes().filter(|node| node.class().ends_with("symbol"));
    match symbols.find(|node| node.property("unique").is_some()) {
        Some(node) => Err(unique_symbol(match node.property("name") {
            Some(Property::String(name)) => name,
            _ => "",
        })),
        None => Ok(archive.to_bytes()),
    }
}

pub(crate) fn not_portable(error: ginac::Error) -> Fault {
    if error.is_interruption() {
        error.into()
    } else {
        Cause::NotPortable.because(error.to_string())
    }
}

fn garbled() -> Fault {
    Cause::NotPortable.because("a message cannot be read: the ranks must run the same program")
}

fn put(bytes: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take(bytes: &mut &[u8]) -> Outcome<usize> {
    let mut number = 0;
    for shift in (0..usize::BITS).step_by(7) {
        let byte = *bytes.split_off_first().ok_or_else(garbled)?;
        number |= usize::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Err(garbled())
}
