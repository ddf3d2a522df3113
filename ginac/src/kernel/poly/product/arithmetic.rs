//! The ways to add up products of coefficients, from one word to any size.
//!
//! Every product algorithm is generic over an [`Arithmetic`], which is chosen once from a bound on
//! the sums, so inner loops never test for overflow.

use crate::kernel::poly::packed::{Accumulator, Coefficient, Coefficients, Poly};

/// Sums of products of a coefficient of the left factor and one of the right factor.
///
/// Sums live in a list of cells, in slots of [`Self::width`] cells each; default cells are zero.
pub(super) trait Arithmetic: Sync {
    type Factor: Copy;
    type Cell: Clone + Default;

    /// Returns the coefficients of both factors, in the form that `add_product` takes.
    fn factors(&self) -> [&[Self::Factor]; 2];

    #[inline]
    fn width(&self) -> usize {
        1
    }

    fn add_product(&self, cells: &mut [Self::Cell], slot: usize, a: Self::Factor, b: Self::Factor);

    /// Resets a slot, after appending its sum to `out` unless it is zero. Tells whether it did.
    fn take(&self, cells: &mut [Self::Cell], slot: usize, out: &mut Coefficients) -> bool;
}

/// Returns bounds on the bits of the coefficients of `a`, of `b` and of any partial sum of `a * b`.
pub(super) fn bit_bounds(a: &Poly, b: &Poly) -> [u64; 3] {
    let (left, right) = (a.coefficient_bits(), b.coefficient_bits());
    [left, right, left + right + u64::from(a.len().min(b.len()).next_power_of_two().ilog2())]
}

/// Evaluates `$body` with `$arithmetic` bound to the quickest arithmetic that holds `$a * $b`.
///
/// [`OneWord`] is left out: it gains only in a dense array, where it halves the memory.
macro_rules! with_arithmetic {
    ($a:expr, $b:expr, $arithmetic:ident => $body:expr) => {{
        use $crate::kernel::poly::product::arithmetic::{Digits, Limbs, TwoWords};
        if let Some($arithmetic) = &TwoWords::new($a, $b) {
            $body
        } else if let Some($arithmetic) = &Digits::new($a, $b) {
            $body
        } else {
            let $arithmetic = &Limbs::new($a, $b);
            $body
        }
    }};
}
pub(super) use with_arithmetic;

/// Bounds the bits of any partial sum by the 1-norm of one factor times the height of the other.
fn sum_bits(left: &[i64], right: &[i64]) -> u32 {
    let bits = |words: &[i64]| {
        let magnitudes = words.iter().map(|word| u128::from(word.unsigned_abs()));
        let (sum, all) = magnitudes.fold((0, 0), |(sum, all), m| (sum + m, all | m));
        (128 - u128::leading_zeros(sum), 128 - u128::leading_zeros(all))
    };
    let ((left_norm, left_height), (right_norm, right_height)) = (bits(left), bits(right));
    (left_norm + right_height).min(left_height + right_norm)
}

/// Defines the arithmetic of word-size coefficients whose sums fit `$cell`.
macro_rules! word_arithmetic {
    ($(#[$doc:meta])* $name:ident, $cell:ty) => {
        $(#[$doc])*
        pub(super) struct $name<'a>([&'a [i64]; 2]);

        impl<'a> $name<'a> {
            /// Returns `None` if a coefficient or a sum is too long.
            pub(super) fn new(a: &'a Poly, b: &'a Poly) -> Option<Self> {
                let (left, right) = (a.coefficients.as_words()?, b.coefficients.as_words()?);
                (sum_bits(left, right) < <$cell>::BITS).then_some(Self([left, right]))
            }
        }

        impl Arithmetic for $name<'_> {
            type Factor = i64;
            type Cell = $cell;

            #[inline]
            fn factors(&self) -> [&[i64]; 2] {
                self.0
            }

            #[inline]
            fn add_product(&self, cells: &mut [$cell], slot: usize, a: i64, b: i64) {
                cells[slot] += <$cell>::from(a) * <$cell>::from(b);
            }

            #[inline(always)]
            fn take(&self, cells: &mut [$cell], slot: usize, out: &mut Coefficients) -> bool {
                let nonzero = cells[slot] != 0;
                if nonzero {
                    out.push_i128(std::mem::take(&mut cells[slot]).into());
                }
                nonzero
            }
        }
    };
}

word_arithmetic!(
    /// Sums below 2^63.
    OneWord,
    i64
);
word_arithmetic!(
    /// Sums below 2^127.
    TwoWords,
    i128
);

/// The most digits that a slot of [`Digits`] has.
const MAX_WIDTH: usize = 24;

/// Up to this many digits, padding with zeros costs less than loops of varying length.
const MAX_PADDED: usize = 4;

/// Coefficients of a few words, cut into signed digits so short that the sum for each place fits
/// a cell. Carries wait until a sum is taken.
pub(super) struct Digits {
    digit_bits: u32,
    width: usize,
    /// The number of digits of every coefficient, or 0 if it varies.
    padded: usize,
    digits: Vec<i64>,
    /// The range in `digits` of each coefficient.
    factors: [Vec<(u32, u32)>; 2],
}

impl Digits {
    /// Returns `None` if the coefficients are too long.
    pub(super) fn new(a: &Poly, b: &Poly) -> Option<Self> {
        let [left, right, sum] = bit_bounds(a, b);
        // A cell adds up to MAX_WIDTH / 2 < 2^4 products of digits for each pair of terms, and
        // leaves one bit for the carry and one for the sign.
        let digit_bits = (128 - 4 - 2 - (sum - left - right)) / 2;
        let counts = [left, right].map(|bits| bits.div_ceil(digit_bits) as usize);
        let (fewest, most) = (counts[0].min(counts[1]), counts[0].max(counts[1]));
        let padded = if most <= MAX_PADDED && most <= fewest + 1 { most } else { 0 };
        let width = counts[0].max(padded) + counts[1].max(padded) - 1;
        if width > MAX_WIDTH {
            return None;
        }
        let mut digits = Vec::with_capacity(2 * (a.len() + b.len()));
        let factors = [a, b].map(|factor| {
            let cut = |coefficient: Coefficient<'_>| {
                let start = digits.len() as u32;
                let sign = if coefficient.negative { -1 } else { 1 };
                let places = (0..coefficient.bits()).step_by(digit_bits as usize);
                digits
                    .extend(places.map(|at| sign * digit(coefficient.magnitude(), at, digit_bits)));
                digits.resize(digits.len().max(start as usize + padded), 0);
                (start, digits.len() as u32)
            };
            factor.coefficients.iter().map(cut).collect()
        });
        Some(Self { digit_bits: digit_bits as u32, width, padded, digits, factors })
    }
}

#[inline(always)]
fn convolve(cells: &mut [i128], left: &[i64], right: &[i64]) {
    for (place, &x) in left.iter().enumerate() {
        for (cell, &y) in cells[place..place + right.len()].iter_mut().zip(right) {
            *cell += i128::from(x) * i128::from(y);
        }
    }
}

/// Returns the `bits` bits of `limbs` from bit `at` on.
fn digit(limbs: &[u64], at: u64, bits: u64) -> i64 {
    let limb = |index| u128::from(limbs.get(index).copied().unwrap_or(0));
    let index = (at / 64) as usize;
    ((limb(index + 1) << 64 | limb(index)) >> (at % 64)) as i64 & ((1 << bits) - 1)
}

impl Arithmetic for Digits {
    type Factor = (u32, u32);
    type Cell = i128;

    #[inline]
    fn factors(&self) -> [&[(u32, u32)]; 2] {
        [&self.factors[0], &self.factors[1]]
    }

    #[inline]
    fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    fn add_product(&self, cells: &mut [i128], slot: usize, a: (u32, u32), b: (u32, u32)) {
        let (left, right) = (&self.digits[a.0 as usize..], &self.digits[b.0 as usize..]);
        match self.padded {
            2 => convolve(&mut cells[3 * slot..][..3], &left[..2], &right[..2]),
            3 => convolve(&mut cells[5 * slot..][..5], &left[..3], &right[..3]),
            4 => convolve(&mut cells[7 * slot..][..7], &left[..4], &right[..4]),
            _ => {
                let (left, right) = (&left[..(a.1 - a.0) as usize], &right[..(b.1 - b.0) as usize]);
                convolve(&mut cells[slot * self.width..], left, right);
            }
        }
    }

    #[inline]
    fn take(&self, cells: &mut [i128], slot: usize, out: &mut Coefficients) -> bool {
        let cells = &mut cells[slot * self.width..][..self.width];
        cells.iter().any(|&cell| cell != 0) && self.take_carried(cells, out)
    }
}

impl Digits {
    fn take_carried(&self, cells: &mut [i128], out: &mut Coefficients) -> bool {
        let bits = self.digit_bits as usize;
        // The last carry has the sign of the whole; negating the cells then gives the magnitude.
        let negative = cells.iter().fold(0, |carry, cell| (carry + cell) >> bits) < 0;
        let mut limbs = [0; MAX_WIDTH + 3];
        let (mut carry, mut place) = (0i128, 0);
        while place < cells.len() || carry != 0 {
            let cell = cells.get_mut(place).map_or(0, std::mem::take);
            carry += if negative { -cell } else { cell };
            let shifted = (carry as u128 & ((1 << bits) - 1)) << (place * bits % 64);
            limbs[place * bits / 64] |= shifted as u64;
            limbs[place * bits / 64 + 1] |= (shifted >> 64) as u64;
            (carry, place) = (carry >> bits, place + 1);
        }
        let value = Coefficient::new(negative, &limbs[..(place * bits).div_ceil(64)]);
        if !value.is_zero() {
            out.push(value);
        }
        !value.is_zero()
    }
}

/// Coefficients of any size.
pub(super) struct Limbs<'a>([Vec<Coefficient<'a>>; 2]);

impl<'a> Limbs<'a> {
    pub(super) fn new(a: &'a Poly, b: &'a Poly) -> Self {
        Self([a, b].map(|factor| factor.coefficients.iter().collect()))
    }
}

impl<'a> Arithmetic for Limbs<'a> {
    type Factor = Coefficient<'a>;
    type Cell = Accumulator;

    fn factors(&self) -> [&[Coefficient<'a>]; 2] {
        [&self.0[0], &self.0[1]]
    }

    fn add_product(
        &self,
        cells: &mut [Accumulator],
        slot: usize,
        a: Self::Factor,
        b: Self::Factor,
    ) {
        cells[slot].add_product(a, b);
    }

    fn take(&self, cells: &mut [Accumulator], slot: usize, out: &mut Coefficients) -> bool {
        cells[slot].take(out)
    }
}
