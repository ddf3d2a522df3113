//! Arithmetic on natural numbers given as words ("limbs"), least significant first.
//!
//! Short operands use the schoolbook methods in the caller's buffer, without allocating. Long ones
//! go to `num-bigint`'s subquadratic methods.
//!
//! **Reference.** D. E. Knuth, The Art of Computer Programming 2, section 4.3.1.

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_traits::Zero;

/// The length from which Karatsuba's product repays the conversion to `BigUint`.
const LONG_PRODUCT: usize = 64;
/// The length from which recursive division does.
const LONG_DIVISION: usize = 256;

#[inline]
pub(super) fn wide_mul(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

pub(super) fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Writes `n` into the low limbs of `out`.
pub(super) fn store(out: &mut [u64], n: &BigUint) {
    out.iter_mut().zip(n.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
}

/// Lends `len` zeroed limbs, on the stack if they are few.
#[inline]
pub(super) fn with_scratch<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut tiny, mut short, mut long);
    work(if len <= 12 {
        tiny = [0; 12];
        &mut tiny[..len]
    } else if len <= 64 {
        short = [0; 64];
        &mut short[..len]
    } else {
        long = vec![0; len];
        &mut long
    })
}

/// Adds the limbs of `addend` to as many of `sum`, and returns the carry.
#[inline]
pub(super) fn add(sum: &mut [u64], addend: &[u64]) -> bool {
    sum.iter_mut().zip(addend).fold(false, |carry, (slot, &limb)| {
        let (partial, first) = slot.overflowing_add(limb);
        let (total, second) = partial.overflowing_add(carry.into());
        *slot = total;
        first | second
    })
}

/// Replaces `subtrahend` by `minuend - subtrahend`, given a `borrow` from below.
#[inline]
pub(super) fn subtract_from(subtrahend: &mut [u64], minuend: &[u64], borrow: bool) {
    subtrahend.iter_mut().zip(minuend).fold(borrow, |borrow, (slot, &limb)| {
        let (partial, first) = limb.overflowing_sub(*slot);
        let (total, second) = partial.overflowing_sub(borrow.into());
        *slot = total;
        first | second
    });
}

/// Negates in two's complement, and returns the borrow.
#[inline]
pub(super) fn negate(limbs: &mut [u64]) -> bool {
    limbs.iter_mut().fold(false, |borrow, slot| {
        let next = borrow || *slot != 0;
        *slot = slot.wrapping_neg().wrapping_sub(borrow.into());
        next
    })
}

/// Adds a word, and returns the carry.
#[inline]
pub(super) fn add_word(limbs: &mut [u64], mut word: u64) -> bool {
    limbs.iter_mut().all(|slot| {
        let carry;
        (*slot, carry) = slot.overflowing_add(word);
        word = 1;
        carry
    })
}

/// Shifts left in place by less than a word; what leaves the top is lost.
#[inline]
pub(super) fn shift_left(limbs: &mut [u64], shift: u32) {
    if shift != 0 {
        limbs
            .iter_mut()
            .fold(0, |below, slot| std::mem::replace(slot, *slot << shift | below >> (64 - shift)));
    }
}

/// Writes `limbs * 2^(64 - shift)` to `out`, which is one limb longer; `shift` is below 64.
#[inline]
pub(super) fn store_shifted_right(out: &mut [u64], limbs: &[u64], shift: u32) {
    let mut below = 0;
    for (slot, &limb) in out.iter_mut().zip(limbs) {
        *slot = (join(limb, below) >> (shift % 64)) as u64;
        below = limb;
    }
    out[limbs.len()] = below >> shift;
}

/// Adds `limbs * factor` to as many limbs of `sum`, and returns the carry.
#[inline]
pub(super) fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    sum.iter_mut().zip(limbs).fold(0, |carry, (slot, &limb)| {
        let total = wide_mul(limb, factor) + u128::from(*slot) + u128::from(carry);
        *slot = total as u64;
        (total >> 64) as u64
    })
}

/// Subtracts `limbs * factor` from as many limbs of `rest`, and returns the borrow.
#[inline]
fn subtract_multiple(rest: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    rest.iter_mut().zip(limbs).fold(0, |borrow, (slot, &limb)| {
        let product = wide_mul(limb, factor) + u128::from(borrow);
        let (difference, wrapped) = slot.overflowing_sub(product as u64);
        *slot = difference;
        (product >> 64) as u64 + u64::from(wrapped)
    })
}

/// Writes `a * b` to `product`, which is zeroed and as long as both together.
#[inline]
pub(super) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() >= LONG_PRODUCT {
        return store(product, &(to_biguint(a) * to_biguint(b)));
    }
    for (i, &factor) in short.iter().enumerate() {
        product[i + long.len()] = add_multiple(&mut product[i..], long, factor);
    }
}

/// Writes the top `a.len() + 1` limbs of `a * b` to `high`, for `a` no shorter than `b`. The lowest
/// is not to be relied on, and the rest may be too small by `b.len()` units.
pub(super) fn multiply_high(high: &mut [u64], a: &[u64], b: &[u64]) {
    // Half a schoolbook product stays ahead for about three times the length.
    if b.len() < 3 * LONG_PRODUCT {
        return schoolbook_high(high, a, b);
    }
    let product = to_biguint(a) * to_biguint(b);
    high.fill(0);
    store(high, &(product >> (64 * (b.len() - 1))));
}

/// Is [`multiply_high`] for short operands, and unrolls where their lengths are constant.
#[inline(always)]
pub(super) fn schoolbook_high(high: &mut [u64], a: &[u64], b: &[u64]) {
    let extra = a.len() - b.len();
    high[..=extra].fill(0);
    for (i, &factor) in b.iter().enumerate() {
        high[extra + i + 1] = add_multiple(&mut high[..=extra + i], &a[b.len() - 1 - i..], factor);
    }
}

/// Multiplies in place; what leaves the top is lost.
#[inline]
pub(super) fn multiply_by_word(limbs: &mut [u64], factor: u64) {
    if factor != 1 {
        limbs.iter_mut().fold(0, |carry, slot| {
            let total = wide_mul(*slot, factor) + carry;
            *slot = total as u64;
            total >> 64
        });
    }
}

/// Divides in place, and returns the remainder.
pub(super) fn divide_by_word(limbs: &mut [u64], divisor: u64) -> u64 {
    limbs.iter_mut().rev().fold(0, |rest, slot| {
        let quotient = (join(rest, *slot) / u128::from(divisor)) as u64;
        std::mem::replace(slot, quotient).wrapping_sub(quotient.wrapping_mul(divisor))
    })
}

/// Returns `n / divisor` for a word that divides `n`.
///
/// Hensel's method works upwards, two limbs at a time, and multiplies by the inverse of the odd
/// part modulo 2^128, which is several times quicker than dividing.
pub(super) fn exact_quotient(n: &BigUint, divisor: u64) -> BigUint {
    let odd = divisor >> divisor.trailing_zeros();
    // An odd number is its own inverse to 3 bits, and each of Newton's steps doubles them.
    let inverse = (0..6).fold(u128::from(odd), |inverse, _| {
        inverse.wrapping_mul(2u128.wrapping_sub(inverse.wrapping_mul(odd.into())))
    });
    let mut limbs = n.iter_u64_digits();
    let mut halves = vec![0; 4 * limbs.len().div_ceil(2)];
    let mut borrow = 0;
    for slots in halves.chunks_exact_mut(4) {
        let (low, high) = (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0));
        let (rest, wrapped) = join(high, low).overflowing_sub(u128::from(borrow));
        let digit = rest.wrapping_mul(inverse);
        let middle = wide_mul((digit >> 64) as u64, odd) + (wide_mul(digit as u64, odd) >> 64);
        borrow = (middle >> 64) as u64 + u64::from(wrapped);
        slots.copy_from_slice(&[0, 32, 64, 96].map(|shift| (digit >> shift) as u32));
    }
    BigUint::new(halves) >> divisor.trailing_zeros()
}

/// Writes `dividend / divisor` to the zeroed `quotient`, and tells whether a remainder is left.
///
/// The divisor has its top bit set. The dividend, which is destroyed, is as long as divisor and
/// quotient together, and its top limb is 0.
pub(super) fn divide(quotient: &mut [u64], dividend: &mut [u64], divisor: &[u64]) -> bool {
    let len = divisor.len();
    if len.min(quotient.len()) >= LONG_DIVISION {
        let (whole, rest) = to_biguint(dividend).div_rem(&to_biguint(divisor));
        store(quotient, &whole);
        return !rest.is_zero();
    }
    let leading = divisor[len - 1];
    if len == 1 {
        quotient.copy_from_slice(&dividend[..quotient.len()]);
        return divide_by_word(quotient, leading) != 0;
    }
    for (i, slot) in quotient.iter_mut().enumerate().rev() {
        let window = &mut dividend[i..=i + len];
        let top = join(window[len], window[len - 1]);
        let mut digit =
            if window[len] < leading { (top / u128::from(leading)) as u64 } else { u64::MAX };
        while let Ok(rest) = u64::try_from(top - wide_mul(digit, leading))
            && wide_mul(digit, divisor[len - 2]) > join(rest, window[len - 2])
        {
            digit -= 1;
        }
        if subtract_multiple(window, divisor, digit) > window[len] {
            add(window, divisor);
            digit -= 1;
        }
        *slot = digit;
    }
    dividend[..len].iter().any(|&limb| limb != 0)
}

/// Returns `n mod modulus`.
pub(super) fn rem_word(n: &BigUint, modulus: u64) -> u64 {
    let reduce = |wide: u128| (wide % u128::from(modulus)) as u64;
    let step = |rest: u64, limb: u64| reduce(join(rest, limb));
    let mut limbs = n.iter_u64_digits().rev();
    if limbs.len() < 16 || modulus >> 61 != 0 {
        return limbs.fold(0, step);
    }
    // Horner's rule, four limbs at a time, on the residues of the powers of 2^64. Two words hold
    // the five products and a limb, so that the loop needs no division.
    let mut power = 1;
    let powers: [u64; 5] = std::array::from_fn(|_| {
        power = step(power, 0);
        power
    });
    let head = limbs.len() % 4;
    let mut rest = u128::from(limbs.by_ref().take(head).fold(0, step));
    while let (Some(a), Some(b), Some(c), Some(d)) =
        (limbs.next(), limbs.next(), limbs.next(), limbs.next())
    {
        let fresh = wide_mul(a, powers[2]) + wide_mul(b, powers[1]) + wide_mul(c, powers[0]);
        let carried = wide_mul((rest >> 64) as u64, powers[4]) + wide_mul(rest as u64, powers[3]);
        rest = fresh + u128::from(d) + carried;
    }
    reduce(rest)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::tests::seeded;

    /// Limbs that provoke carries and the rare corrections of a quotient digit.
    fn limbs(lengths: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u64>> {
        let limb = prop_oneof![Just(0), Just(1), Just(1 << 63), Just(u64::MAX), any::<u64>()];
        prop::collection::vec(limb, lengths)
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn division_agrees_with_biguint(mut a in limbs(5..9), mut b in limbs(1..5)) {
            *b.last_mut().unwrap() |= 1 << 63;
            a.push(0);
            let (whole, rest) = to_biguint(&a).div_rem(&to_biguint(&b));
            let mut quotient = vec![0; a.len() - b.len()];
            prop_assert_eq!(divide(&mut quotient, &mut a, &b), !rest.is_zero());
            prop_assert_eq!(to_biguint(&quotient), whole);
        }

        #[test]
        fn division_by_a_word_agrees_with_biguint(n in limbs(0..30), word: u64, shift in 0..64u32) {
            let (n, modulus) = (to_biguint(&n), (word >> shift).max(1));
            prop_assert_eq!(&exact_quotient(&(&n * modulus), modulus), &n);
            prop_assert_eq!(BigUint::from(rem_word(&n, modulus)), n % modulus);
        }
    }
}
