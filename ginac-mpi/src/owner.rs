//! Which rank owns a monomial.
//!
//! The hash of an `Ex` depends on the order in which a process made its symbols. This one reads
//! only names and numbers, in the canonical order, and so is the same in every process.

use ginac::{Ex, Kind, Number};
use rustc_hash::FxHashMap;

use crate::error::{Cause, Fault, Outcome};
use crate::terms::factors;

/// The hashes of so many bases are kept.
const MOST_BASES: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Owners {
    bases: FxHashMap<Ex, u64>,
}

impl Owners {
    /// The owner among `size` ranks.
    pub fn of(&mut self, monomial: &Ex, size: usize) -> Outcome<usize> {
        let mut hash = 0;
        for (base, exponent) in factors(monomial) {
            hash = mix(mix(hash, self.hash_base(base)?), hash_number(exponent));
        }
        Ok((hash % size as u64) as usize)
    }

    fn hash_base(&mut self, base: &Ex) -> Outcome<u64> {
        if let Some(&known) = self.bases.get(base) {
            return Ok(known);
        }
        let mut hash = 0;
        for part in base.preorder().distinct() {
            let own = match part.kind() {
                Kind::Symbol(symbol) if symbol.is_unique() => {
                    return Err(unique_symbol(symbol.name()));
                }
                Kind::Symbol(symbol) => hash_bytes(symbol.name().as_bytes()),
                Kind::Number(number) => hash_number(number),
                Kind::Call(call) => hash_bytes(call.function().name().as_bytes()),
                // Only its text tells of the fields of an object that are no expressions.
                _ if part.nops() == 0 => hash_bytes(part.to_string().as_bytes()),
                Kind::Object(object) => hash_bytes(object.class_name().as_bytes()),
                _ => part.nops() as u64,
            };
            hash = mix(hash, own);
        }
        if self.bases.len() >= MOST_BASES {
            self.bases.clear();
        }
        self.bases.insert(base.clone(), hash);
        Ok(hash)
    }
}

pub(crate) fn unique_symbol(name: &str) -> Fault {
    Cause::NotPortable.because(format!(
        "the unique symbol `{name}` means nothing to another rank: use a named one, or \
         `simplify_indexed` if it is a dummy index"
    ))
}

/// The finaliser of SplitMix64, on the hash so far and one more word.
fn mix(hash: u64, word: u64) -> u64 {
    let word = (hash.rotate_left(23) ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// Equal numbers hash alike, exact or not.
fn hash_number(number: &Number) -> u64 {
    let value =
        number.to_i64().map_or_else(|| number.to_complex_f64(), |whole| (whole as f64).into());
    // Adding zero takes the sign off a zero.
    (value.re + 0.0).to_bits() ^ (value.im + 0.0).to_bits().rotate_left(32)
}

pub(crate) fn hash_bytes(bytes: &[u8]) -> u64 {
    bytes.chunks(8).fold(bytes.len() as u64, |hash, chunk| {
        let mut word = [0; 8];
        word[..chunk.len()].copy_from_slice(chunk);
        mix(hash, u64::from_le_bytes(word))
    })
}
