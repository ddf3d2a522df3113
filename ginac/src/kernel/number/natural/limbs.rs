//! Arithmetic on natural numbers given as words ("limbs"), least significant first.
//!
//! Short operands use the schoolbook methods in the caller's buffer, without allocating. Long ones
//! go to the subquadratic methods of `medium` and [`long`].
//!
//! **Reference.** D. E. Knuth, The Art of Computer Programming 2, section 4.3.1.

use num_bigint::BigUint;
use num_traits::Zero;

use super::long;
use super::medium::{LEAST_LIMBS, Schoolbook};
pub(crate) use super::word::divide_by_word;

/// The length from which recursive division repays the conversion to `BigUint`.
pub(super) const LONG_DIVISION: usize = 256;

/// Up to this length, half a product row by row is quicker than any whole one. Its result is not
/// exact, so the length must not depend on the processor.
const SHORT_HALF_PRODUCT: usize = 64;

/// Up to this length a row stays in line, where constant lengths unroll.
#[cfg(target_arch = "x86_64")]
const SHORT_ROW: usize = 8;

#[inline]
pub(in crate::kernel::number) fn wide_mul(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline]
pub(in crate::kernel::number) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
    let mut short = [[0; 2]; 16];
    let Some(short) = short.get_mut(..limbs.len()) else {
        return BigUint::from_slice(Vec::from_iter(limbs.iter().map(halves)).as_flattened());
    };
    short.iter_mut().zip(limbs).for_each(|(slot, limb)| *slot = halves(limb));
    BigUint::from_slice(short.as_flattened())
}

/// Writes `n` into the low limbs of `out`.
pub(in crate::kernel::number) fn store(out: &mut [u64], n: &BigUint) {
    out.iter_mut().zip(n.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
}

/// Lends `len` zeroed limbs, on the stack if they are few.
#[inline]
pub(in crate::kernel::number) fn with_scratch<R>(
    len: usize,
    work: impl FnOnce(&mut [u64]) -> R,
) -> R {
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
pub(in crate::kernel::number) fn add(sum: &mut [u64], addend: &[u64]) -> bool {
    sum.iter_mut().zip(addend).fold(false, |carry, (slot, &limb)| {
        let (partial, first) = slot.overflowing_add(limb);
        let (total, second) = partial.overflowing_add(carry.into());
        *slot = total;
        first | second
    })
}

/// Subtracts from a `minuend` that is no less.
pub(super) fn subtract(minuend: &mut [u64], subtrahend: &[u64]) {
    let (low, high) = minuend.split_at_mut(subtrahend.len());
    let mut borrow = low.iter_mut().zip(subtrahend).fold(false, |borrow, (slot, &limb)| {
        let (partial, first) = slot.overflowing_sub(limb);
        let (total, second) = partial.overflowing_sub(borrow.into());
        *slot = total;
        first | second
    });
    for slot in high {
        (*slot, borrow) = slot.overflowing_sub(borrow.into());
    }
}

/// Replaces `subtrahend` by `minuend - subtrahend`, given a `borrow` from below.
#[inline]
pub(crate) fn subtract_from(subtrahend: &mut [u64], minuend: &[u64], borrow: bool) {
    subtrahend.iter_mut().zip(minuend).fold(borrow, |borrow, (slot, &limb)| {
        let (partial, first) = limb.overflowing_sub(*slot);
        let (total, second) = partial.overflowing_sub(borrow.into());
        *slot = total;
        first | second
    });
}

/// Negates in two's complement, and returns the borrow.
#[inline]
pub(crate) fn negate(limbs: &mut [u64]) -> bool {
    let Some(lowest) = limbs.iter().position(|&limb| limb != 0) else { return false };
    limbs[lowest] -= 1;
    limbs[lowest..].iter_mut().for_each(|slot| *slot = !*slot);
    true
}

/// Adds a word, and returns the carry.
#[inline]
pub(crate) fn add_word(limbs: &mut [u64], mut word: u64) -> bool {
    limbs.iter_mut().all(|slot| {
        let carry;
        (*slot, carry) = slot.overflowing_add(word);
        word = 1;
        carry
    })
}

/// Shifts left in place by less than a word; what leaves the top is lost.
#[inline]
pub(in crate::kernel::number) fn shift_left(limbs: &mut [u64], shift: u32) {
    if shift != 0 {
        limbs
            .iter_mut()
            .fold(0, |below, slot| std::mem::replace(slot, *slot << shift | below >> (64 - shift)));
    }
}

/// Writes `limbs * 2^(64 - shift)` to `out`, which is one limb longer; `shift` is below 64.
#[inline]
pub(in crate::kernel::number) fn store_shifted_right(out: &mut [u64], limbs: &[u64], shift: u32) {
    let mut below = 0;
    for (slot, &limb) in out.iter_mut().zip(limbs) {
        *slot = (join(limb, below) >> (shift % 64)) as u64;
        below = limb;
    }
    out[limbs.len()] = below >> shift;
}

/// Adds `limbs * factor` to as many limbs of `sum`, and returns the carry.
#[inline]
pub(crate) fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if sum.len().min(limbs.len()) > SHORT_ROW
        && let Some(carry) = super::adx::accumulate::<false>(sum, limbs, factor)
    {
        return carry;
    }
    sum.iter_mut().zip(limbs).fold(0, |carry, (slot, &limb)| {
        let total = wide_mul(limb, factor) + u128::from(*slot) + u128::from(carry);
        *slot = total as u64;
        (total >> 64) as u64
    })
}

/// Subtracts `limbs * factor` from as many limbs of `rest`, and returns the borrow.
#[inline]
pub(in crate::kernel::number) fn subtract_multiple(
    rest: &mut [u64],
    limbs: &[u64],
    factor: u64,
) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if rest.len().min(limbs.len()) > SHORT_ROW
        && let Some(carry) = super::adx::accumulate::<true>(rest, limbs, factor)
    {
        return carry;
    }
    rest.iter_mut().zip(limbs).fold(0, |borrow, (slot, &limb)| {
        let product = wide_mul(limb, factor) + u128::from(borrow);
        let (difference, wrapped) = slot.overflowing_sub(product as u64);
        *slot = difference;
        (product >> 64) as u64 + u64::from(wrapped)
    })
}

/// Writes `a * b` to `product`, which is zeroed and as long as both together.
#[inline]
pub(in crate::kernel::number) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() >= LEAST_LIMBS {
        return long_product(product, long, short);
    }
    by_rows(product, long, short);
}

/// Is [`multiply`], one limb of `short` at a time. Only as many limbs as `long` has need be zeroed.
#[inline]
pub(super) fn by_rows(product: &mut [u64], long: &[u64], short: &[u64]) {
    for (i, &factor) in short.iter().enumerate() {
        product[i + long.len()] = add_multiple(&mut product[i..], long, factor);
    }
}

fn long_product(product: &mut [u64], long: &[u64], short: &[u64]) {
    let schoolbook = Schoolbook::best();
    if (short.len() as u64) < schoolbook.transform_limbs {
        return schoolbook.product(product, long, short);
    }
    let left = to_biguint(long);
    let right = (long != short).then(|| to_biguint(short));
    store(product, &long::mul(&left, right.as_ref().unwrap_or(&left)));
}

/// Writes the top `a.len() + 1` limbs of `a * b` to `high`, for `a` no shorter than `b`. The lowest
/// is not to be relied on, and the rest may be too small by `b.len()` units.
pub(in crate::kernel::number) fn multiply_high(high: &mut [u64], a: &[u64], b: &[u64]) {
    if b.len() <= SHORT_HALF_PRODUCT {
        return schoolbook_high(high, a, b);
    }
    let mut product = vec![0; a.len() + b.len()];
    // The powers of a short argument end in zeros.
    let [m, n] = [a, b].map(|limbs| limbs.iter().take_while(|&&limb| limb == 0).count());
    multiply(&mut product[m + n..], &a[m..], &b[n..]);
    high.copy_from_slice(&product[b.len() - 1..]);
}

/// Is [`multiply_high`] for short operands, and unrolls where their lengths are constant.
#[inline(always)]
pub(in crate::kernel::number) fn schoolbook_high(high: &mut [u64], a: &[u64], b: &[u64]) {
    let extra = a.len() - b.len();
    high[..=extra].fill(0);
    for (i, &factor) in b.iter().enumerate() {
        high[extra + i + 1] = add_multiple(&mut high[..=extra + i], &a[b.len() - 1 - i..], factor);
    }
}

/// Multiplies in place; what leaves the top is lost.
#[inline]
pub(crate) fn multiply_by_word(limbs: &mut [u64], factor: u64) {
    if factor != 1 {
        limbs.iter_mut().fold(0, |carry, slot| {
            let total = wide_mul(*slot, factor) + carry;
            *slot = total as u64;
            total >> 64
        });
    }
}

/// Writes `dividend / divisor` to the zeroed `quotient`, and tells whether a remainder is left.
///
/// The divisor has its top bit set. The dividend is as long as divisor and quotient together, and its
/// top limb is below the divisor's. It is destroyed; a divisor of 2 limbs or more, and below
/// [`LONG_DIVISION`], leaves the remainder at its start.
pub(in crate::kernel::number) fn divide(
    quotient: &mut [u64],
    dividend: &mut [u64],
    divisor: &[u64],
) -> bool {
    let len = divisor.len();
    if len.min(quotient.len()) >= LONG_DIVISION {
        let (whole, rest) = long::div_rem(&to_biguint(dividend), &to_biguint(divisor));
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

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::number::tests::{limbs, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn rows_of_any_length_agree_with_biguint(a in limbs(1..22), b in limbs(22..23), f in limbs(1..2)) {
            let (mut sum, row) = (b[..a.len()].to_vec(), to_biguint(&a) * f[0]);
            let (before, carry) = (to_biguint(&sum), add_multiple(&mut sum, &a, f[0]));
            prop_assert_eq!(to_biguint(&[&sum[..], &[carry]].concat()), before + row);
            prop_assert_eq!(subtract_multiple(&mut sum, &a, f[0]), carry);
            prop_assert_eq!(&sum[..], &b[..a.len()]);
        }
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
    }
}
