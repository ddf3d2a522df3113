//! Raising the precision until every digit of a value is right, or refusing it.
//!
//! A part whose ball keeps holding zero is followed to well past the [depth](Pass::depths) of the
//! cancellation that it can hide. A last pass then takes it for zero, and likewise a ball around
//! another integer for that integer, which settles steps and poles. A part whose depth is out of
//! reach is never taken for anything.

use std::f64::consts::LOG2_10;

use super::pass::Pass;
use super::tape::{Outcome, Stop, Tape};
use crate::compact::Gather;
use crate::expr::Memo;
use crate::kernel::ball::{Bound, SHORT_BITS};
use crate::kernel::number::Number;
use crate::{Error, Limit};

/// Bits that must be right beyond the digits asked, so that the last digit is rounded properly.
const ROUNDING_BITS: f64 = 18.0;
/// Extra bits in a first pass, which absorb the rounding errors of an ordinary formula.
const GUARD_BITS: u32 = 28;
/// Those that the fixed-size path must leave to be tried.
const LEAST_GUARD_BITS: u32 = 18;
/// A part counts as told from zero once it has this many right bits.
const MARGIN_BITS: f64 = 4.0;

/// How much cancellation is searched.
struct Patience {
    /// Bits beyond the depth that the scales suggest.
    search: f64,
    /// Bits that are never exceeded.
    most: f64,
}

/// 300 and 100,000 digits.
const FOR_FORMULAS: Patience = Patience { search: 300.0 * LOG2_10, most: 100_000.0 * LOG2_10 };
/// 100 and 1000 digits, since the cost of an integral grows with the cube of its precision.
const FOR_INTEGRALS: Patience = Patience { search: 100.0 * LOG2_10, most: 1000.0 * LOG2_10 };

/// The right bits that make `digits` right digits.
pub(crate) fn wanted_bits(digits: u32) -> u32 {
    (f64::from(digits) * LOG2_10 + ROUNDING_BITS) as u32 + 1
}

/// The precision at which to try for `digits` first.
pub(crate) fn first_bits(digits: u32) -> u32 {
    let wanted = wanted_bits(digits);
    if wanted + LEAST_GUARD_BITS <= SHORT_BITS { SHORT_BITS } else { wanted + GUARD_BITS }
}

/// The value of a tape without inputs. A node whose hook finds no number is noted as `symbolic`.
pub(super) fn value(tape: &Tape, digits: u32, symbolic: &mut Memo<()>) -> Outcome<Number> {
    let digits = tape.input_digits.map_or(digits, |own| own.min(digits));
    let has_integral = tape.has_integral();
    let patience = if has_integral { FOR_INTEGRALS } else { FOR_FORMULAS };
    let first = first_bits(digits);
    let most = first + patience.most as u32;
    let (mut bits, mut snaps, mut best) = (first, Vec::new(), 0.0);
    let mut refusal = Error::NoConvergence { method: "evalf" };
    loop {
        let mut pass = Pass::new(tape, bits);
        pass.snaps.clone_from(&snaps);
        if let Err(stop) = pass.run(&[]) {
            pass.symbolic.inspect(|node| symbolic.insert(node, ()));
            return Err(stop);
        }
        let value = &pass.values[tape.result];
        let digits = pass.input_digits.map_or(digits, |own| own.min(digits));
        // No hook can be asked for more digits than the limit.
        let wanted = wanted_bits(digits.min(Limit::Digits.value() as u32 - 10));
        let accuracy = value.re.accuracy().min(value.im.accuracy());
        if accuracy >= f64::from(wanted) {
            return Ok(value.to_number(digits)?);
        }
        if let Some(fault) = pass.notes.fault.take().filter(|_| !value.is_finite()) {
            return Err(fault.into());
        }
        // A step that is not settled keeps a ball as wide at any precision.
        if accuracy >= best + MARGIN_BITS && bits < most {
            best = accuracy;
            bits = most.min(bits + (wanted - accuracy as u32) + GUARD_BITS);
            continue;
        }
        if !snaps.is_empty() {
            return Err(Stop::Failed(refusal));
        }
        let depths = pass.depths()?;
        let is_searched = |depth: f64| depth + patience.search <= patience.most;
        // What is too deep to be taken for zero may still be found, if only its square is too deep.
        let worth_searching = depths.iter().copied().filter(|&depth| depth <= 2.0 * patience.most);
        let deepest = worth_searching.fold(0.0, f64::max);
        let needed = most.min(first + (deepest + patience.search) as u32);
        if bits < needed {
            bits = needed.min(
                bits + 2 * (bits - wanted.min(bits)) + wanted.min(patience.search as u32) + 64,
            );
            continue;
        }
        let radius = Bound::power_of_two(-i64::from(wanted));
        snaps = depths.iter().map(|&d| if is_searched(d) { radius } else { Bound::ZERO }).gather();
        refusal = match depths[tape.result] {
            depth if depth > (1_u64 << 59) as f64 => Error::Limit(Limit::FloatExponent),
            depth if !is_searched(depth) && !has_integral => Error::Limit(Limit::Digits),
            _ => refusal,
        };
    }
}
