//! Pi, log 2, and Euler's, Catalan's and Apéry's constants, by binary splitting.
//!
//! **Cost.** `O(M(n) log(n)^2)` for `n` bits, once for each precision.

use std::f64::consts::LN_2;

use super::splitting::{split, sum_of_ratios};
use super::table::Constant;
use super::{Float, WORD};

impl Float {
    pub(crate) fn pi(bits: u32) -> Self {
        static PI: Constant = Constant::new(chudnovsky);
        PI.get(bits)
    }

    pub(crate) fn ln2(bits: u32) -> Self {
        static LN2: Constant = Constant::new(zuniga);
        LN2.get(bits)
    }

    pub(crate) fn euler(bits: u32) -> Self {
        static EULER: Constant = Constant::new(brent_mcmillan);
        EULER.get(bits)
    }

    pub(crate) fn catalan(bits: u32) -> Self {
        static CATALAN: Constant = Constant::new(pilehrood);
        CATALAN.get(bits)
    }

    /// Returns `zeta(3)`.
    pub(crate) fn apery(bits: u32) -> Self {
        static APERY: Constant = Constant::new(amdeberhan_zeilberger);
        APERY.get(bits)
    }
}

/// The Chudnovskys' series for `1/pi`, 47 bits a term.
fn chudnovsky(bits: u32) -> Float {
    /// `640320^3 / 24`.
    const CUBE: i64 = 10_939_058_860_032_000;
    let sum = hypergeometric(bits, 47, |n| {
        let k = n - 1;
        let q = if k == 0 { Float::from(1) } else { product([k, k, k, CUBE]) };
        [product([5 - 6 * n, 2 * n - 1, 6 * n - 1]), q, Float::from(13_591_409 + 545_140_134 * k)]
    });
    Float::from(10_005).sqrt(bits + WORD) * 426_880 / sum
}

/// J. Zuniga's series for `log 2`, 11 bits a term.
fn zuniga(bits: u32) -> Float {
    let term = |n| {
        [product([n, 2 * n - 1]), product([216, 6 * n - 1, 6 * n - 5]), Float::from(1794 * n - 297)]
    };
    hypergeometric(bits, 11, term).scale(-1)
}

/// The Hessami Pilehroods' series for Catalan's constant, 7 bits a term.
fn pilehrood(bits: u32) -> Float {
    let sum = hypergeometric(bits, 7, |n| {
        let root = 3 * (6 * n - 1) * (6 * n - 5);
        [
            product([32 * n, n, n, 2 * n - 1]),
            product([root, root]),
            Float::from((580 * n - 184) * n + 15),
        ]
    });
    sum.scale(-1)
}

/// Amdeberhan and Zeilberger's series for `zeta(3)`, 10 bits a term.
fn amdeberhan_zeilberger(bits: u32) -> Float {
    let sum = hypergeometric(bits, 10, |n| {
        [product([-n; 5]), product([4 * n - 2; 5]), Float::from((205 * n - 160) * n + 32)]
    });
    sum.scale(-1)
}

fn product<const N: usize>(factors: [i64; N]) -> Float {
    factors.into_iter().fold(Float::from(1), |product, factor| product.mul_exact(&factor.into()))
}

/// Sums a series as [`sum_of_ratios`] does, given the bits that each term gains.
fn hypergeometric(bits: u32, bits_per_term: u32, term: impl Fn(i64) -> [Float; 3]) -> Float {
    sum_of_ratios(((bits + WORD) / bits_per_term + 1).into(), bits + WORD, &term)
}

/// Brent and McMillan's formula: with `B(e)` the sum over `k >= 0` of
/// `(n^k / ((1 + e)...(k + e)))^2`, Euler's constant is `-B'(0) / 2B(0) - log n + O(exp(-4n))`.
fn brent_mcmillan(bits: u32) -> Float {
    /// The terms needed per unit of `n`: the root of `a (log a - 1) = 1`, rounded up.
    const TERMS_PER_UNIT: f64 = 3.5912;
    let work = bits + WORD;
    let n = (f64::from(work) * LN_2 / 4.0) as i64;
    let float = |value: i64| Float::from(value).round(work);

    // A pair holds a value and its derivative by `e`; `t / q` is the sum of the terms so far.
    type Part = (Float, [Float; 2], [Float; 2]);
    let times = |[a, da]: &[Float; 2], [b, db]: &[Float; 2]| [a * b, a * db + da * b];
    let leaf = |k| (float(n * n), [float(k * k), float(2 * k)], [float(n * n), float(0)]);
    let join = |(p, q, t): Part, (next_p, next_q, [next_t, next_dt]): Part| {
        let [t, dt] = times(&t, &next_q);
        (&p * next_p, times(&q, &next_q), [t + &p * next_t, dt + &p * next_dt])
    };
    let (_, [q, dq], [t, dt]) = split(1..(n as f64 * TERMS_PER_UNIT) as i64 + 2, &leaf, &join);
    (&dq / &q - (dt + dq) / (t + q)).scale(-1) - Float::from(n).log(work)
}
