//! Prime fields with a subgroup of order 2^48, in which transforms, roots and logarithms are cheap.
//!
//! **Reference.** S. Pohlig and M. Hellman, "An improved algorithm for computing logarithms over
//! GF(p)", IEEE Trans. Information Theory 24(1), 1978; R. Moenck, "On the efficiency of algorithms
//! for polynomial factoring", Math. Comp. 31, 1977.

use crate::compact::{Gather, Map};
use crate::kernel::number::is_prime_u64;
use crate::kernel::poly::modular::{ModPoly, PrimeField, Random};

const ORDER_BITS: u32 = 48;

/// A logarithm is found this many bits at a time, by looking them up.
const DIGIT_BITS: u32 = 6;

/// The largest `k` for which `k 2^48 + 1` is a prime below 2^63.
const LARGEST_COFACTOR: u64 = 32_737;

/// A field of `k 2^48 + 1` elements.
pub(crate) struct FourierField {
    pub(crate) field: PrimeField,
    /// An element of order 2^48.
    generator: u64,
    /// The logarithms of the elements of order up to `2^DIGIT_BITS`.
    digits: Map<u64, u64>,
    /// For each digit of a logarithm, the generator to the power of minus its place value.
    places: Vec<u64>,
}

/// Returns some seven hundred such fields, all above 2^62, the largest first.
pub(crate) fn fourier_primes() -> impl Iterator<Item = FourierField> {
    let candidates = (1 << 14..=LARGEST_COFACTOR).rev().map(|k| (k << ORDER_BITS) + 1);
    candidates.filter(|&n| is_prime_u64(n)).map(|p| FourierField::new(PrimeField::new(p)))
}

impl FourierField {
    /// The order of the generator.
    pub(crate) const ORDER: u64 = 1 << ORDER_BITS;

    fn new(field: PrimeField) -> Self {
        let generator = field.root_of_unity(ORDER_BITS);
        let small = field.pow(generator, Self::ORDER >> DIGIT_BITS);
        let digits = field.powers(small, 1 << DIGIT_BITS).into_iter().zip(0..).gather();
        let next = |&place: &u64| Some(field.pow(place, 1 << DIGIT_BITS));
        let places = std::iter::successors(Some(field.inv(generator)), next);
        let places = places.take((ORDER_BITS / DIGIT_BITS) as usize).gather();
        Self { field, generator, digits, places }
    }

    /// Returns the generator to the power `exponent`.
    pub(super) fn exp(&self, exponent: u64) -> u64 {
        self.field.pow(self.generator, exponent)
    }

    /// Undoes [`Self::exp`], if `value` is a power of the generator.
    pub(super) fn log(&self, mut value: u64) -> Option<u64> {
        let (field, mut logarithm) = (self.field, 0);
        for (shift, &place) in (0..).step_by(DIGIT_BITS as usize).zip(&self.places) {
            if value == 1 {
                break;
            }
            let digit = self.digits.get(&field.pow(value, Self::ORDER >> (shift + DIGIT_BITS)))?;
            value = field.mul(value, field.pow(place, *digit));
            logarithm |= digit << shift;
        }
        Some(logarithm)
    }

    /// Returns the roots of a monic product of distinct linear factors.
    ///
    /// At each root, `h = (x + r)^k` is a power of the generator. Its repeated squares tell the
    /// bits of that logarithm, lowest first, and each bit splits the roots in two.
    pub(super) fn roots(&self, poly: ModPoly, random: &mut Random) -> Option<Vec<u64>> {
        let field = self.field;
        let mut squares = Vec::new();
        if poly.degree() > 1 {
            let shifted = ModPoly::new(vec![random.unit(field), 1]);
            squares.push(shifted.pow_mod(field.modulus() >> ORDER_BITS, &poly, field));
            for i in 1..ORDER_BITS as usize {
                squares.push(squares[i - 1].mul_mod(&squares[i - 1], &poly, field));
            }
        }
        // Each factor, the number of squares not yet used, and the logarithm of the last one used.
        let (mut pending, mut roots) = (vec![(poly, squares.len(), 0)], Vec::new());
        while let Some((factor, unused, logarithm)) = pending.pop() {
            if factor.degree() <= 1 {
                roots.extend((factor.degree() == 1).then(|| field.neg(factor.coefficient(0))));
                continue;
            }
            let square = squares[unused.checked_sub(1)?].clone().rem(&factor, field);
            let even = square.sub(&ModPoly::new(vec![self.exp(logarithm / 2)]), field);
            let even = factor.gcd(&even, field);
            pending.push((
                factor.quotient(&even, field),
                unused - 1,
                (logarithm + Self::ORDER) / 2,
            ));
            pending.push((even, unused - 1, logarithm / 2));
        }
        Some(roots)
    }
}
