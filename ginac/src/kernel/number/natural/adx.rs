//! A multiple of a long number added to another, with the two chains of carries that ADX keeps apart.
//!
//! It takes half the time of the compiler's loop, and gives the same limbs.
//!
//! **Safety.** The instructions run only once the processor is known to have them. They read and
//! write the same number of whole groups of limbs in two slices, which are cut to that length.

#![allow(unsafe_code, reason = "it makes products of 9 limbs or more twice as fast: benches/ginsh")]

use std::arch::asm;

use super::limbs::wide_mul;

#[inline]
pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2")
}

/// One limb: the product's low word, the high word from the limb `below`, and the slot. A difference
/// is the complement of the sum with the slot's complement. None of `mov`, `not` and `mulx` sets a flag.
#[rustfmt::skip]
macro_rules! limb {
    ($offset:literal, $below:literal, $above:literal, $not_slot:literal, $not_low:literal) => {
        concat!(
            "mulx {", $above, "}, {low}, [{limbs} + ", $offset, "]\n",
            "mov {slot}, [{sum} + ", $offset, "]\n", $not_slot, "\n",
            "adcx {low}, {", $below, "}\n",
            "adox {low}, {slot}\n", $not_low, "\n",
            "mov [{sum} + ", $offset, "], {low}",
        )
    };
}

/// Adds `limbs * factor` to as many limbs of `sum`, or else subtracts it. Returns the carry or the
/// borrow; or `None`, and does nothing, without ADX.
pub(super) fn accumulate<const SUBTRACTS: bool>(
    sum: &mut [u64],
    limbs: &[u64],
    factor: u64,
) -> Option<u64> {
    let len = sum.len().min(limbs.len());
    if len < 4 || !is_available() {
        return None;
    }
    let ((first, sum), (head, limbs)) =
        (sum[..len].split_at_mut(len % 4), limbs[..len].split_at(len % 4));
    let (mut carry, mask) = (0_u64, if SUBTRACTS { u64::MAX } else { 0 });
    for (slot, &limb) in first.iter_mut().zip(head) {
        let total = wide_mul(limb, factor) + u128::from(*slot ^ mask) + u128::from(carry);
        (*slot, carry) = (total as u64 ^ mask, (total >> 64) as u64);
    }
    macro_rules! groups {
        ($not_slot:literal, $not_low:literal) => {
            asm!(
                "xor {low:e}, {low:e}",
                "2:",
                limb!(0, "carry", "high", $not_slot, $not_low),
                limb!(8, "high", "carry", $not_slot, $not_low),
                limb!(16, "carry", "high", $not_slot, $not_low),
                limb!(24, "high", "carry", $not_slot, $not_low),
                "lea {limbs}, [{limbs} + 32]",
                "lea {sum}, [{sum} + 32]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                "adcx {carry}, rcx",
                "adox {carry}, rcx",
                carry = inout(reg) carry,
                sum = inout(reg) sum.as_mut_ptr() => _,
                limbs = inout(reg) limbs.as_ptr() => _,
                high = out(reg) _,
                low = out(reg) _,
                slot = out(reg) _,
                inout("rcx") len / 4 => _,
                in("rdx") factor,
                options(nostack),
            )
        };
    }
    // SAFETY: the processor has ADX and BMI2. Both slices have `len / 4` groups of four limbs, which
    // is at least one, and the loop visits each group once.
    unsafe { if SUBTRACTS { groups!("not {slot}", "not {low}") } else { groups!("", "") } }
    Some(carry)
}
