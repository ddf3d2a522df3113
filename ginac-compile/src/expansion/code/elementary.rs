//! The methods of `f64` that `core` lacks, for programs without `std`.
//!
//! Each reduces its argument exactly, or to twice the precision, and sums a Taylor series until the
//! terms are below 2^-56 of the result. A pair `[high, low]` stands for the unrounded sum of the two.
//!
//! **Reference.** The pairs are those of T. J. Dekker, Numer. Math. 18, 1971. Angles are reduced as
//! by M. H. Payne and R. N. Hanek, SIGNUM Newsletter 18(1), 1983.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI, SQRT_2};

/// `log(2)`. The high part has 32 bits, so its product with an exponent is exact.
const LN_2_PAIR: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];

const HALF_PI_PAIR: [f64; 2] = [FRAC_PI_2, 6.123_233_995_736_766e-17];

const TWO_THIRDS_PAIR: [f64; 2] = [2.0 / 3.0, 3.700_743_415_417_188e-17];

/// The bits of `2/Pi`: one word before the binary point, and enough after it for the largest `f64`.
#[rustfmt::skip]
const TWO_OVER_PI: [u64; 20] = [
    0, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041, 0xfe5163abdebbc561,
    0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e, 0xe88235f52ebb4484,
    0xe99c7026b45f7e41, 0x3991d639835339f4, 0x9c845f8bbdf9283b, 0x1ff897ffde05980f,
    0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7, 0x4f463f669e5fea2d, 0x7527bac7ebe5f17b,
    0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab,
];

/// `atan(k/8)` for `k` from 0.
#[rustfmt::skip]
const ARCTANGENTS: [f64; 9] = [
    0.0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225, 0.4636476090008061,
    0.5585993153435624, 0.6435011087932844, 0.7188299996216245, FRAC_PI_4,
];

/// `1/k!` for `k` from 0.
const INVERSE_FACTORIALS: [f64; 19] = inverses(true);

/// `1/(2*k + 1)` for `k` from 0.
const INVERSE_ODDS: [f64; 19] = inverses(false);

const fn inverses(of_factorials: bool) -> [f64; 19] {
    let (mut table, mut factorial, mut k) = ([1.0; 19], 1.0, 1);
    while k < 19 {
        factorial *= k as f64;
        table[k] = 1.0 / if of_factorials { factorial } else { (2 * k + 1) as f64 };
        k += 1;
    }
    table
}

/// The polynomial whose coefficients are every `step`-th of `terms`, the lowest first.
fn polynomial(terms: &[f64], step: usize, x: f64) -> f64 {
    terms.iter().step_by(step).rev().fold(0.0, |sum, term| sum * x + term)
}

fn exact_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let from_b = sum - a;
    [sum, (a - (sum - from_b)) + (b - from_b)]
}

fn pair_product([a, a_low]: [f64; 2], [b, b_low]: [f64; 2]) -> [f64; 2] {
    let halves = |x: f64| {
        let spread = x * 134_217_729.0;
        let high = spread - (spread - x);
        (high, x - high)
    };
    let (product, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
    [product, (a1 * b1 - product) + a1 * b2 + a2 * b1 + a2 * b2 + (a * b_low + a_low * b)]
}

/// `x*2^exponent`, for an exponent below 2044 in magnitude.
fn scaled(x: f64, exponent: i32) -> f64 {
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
    x * power(exponent / 2) * power(exponent - exponent / 2)
}

/// A positive, finite `x` as an integer of 53 bits and the power of 2 that multiplies it.
fn decomposed(x: f64) -> (u64, i32) {
    let shift = if x < f64::MIN_POSITIVE { 64 } else { 0 };
    let bits = scaled(x, shift).to_bits();
    ((bits & ((1 << 52) - 1)) | (1 << 52), (bits >> 52) as i32 - 1075 - shift)
}

fn floor(x: f64) -> f64 {
    if x.abs() >= 1.0 / f64::EPSILON || x.is_nan() {
        return x;
    }
    let whole = x as i64 as f64;
    (if whole > x { whole - 1.0 } else { whole }).copysign(x)
}

fn ceil(x: f64) -> f64 {
    -floor(-x)
}

fn round(x: f64) -> f64 {
    let whole = floor(x.abs());
    (if x.abs() - whole >= 0.5 { whole + 1.0 } else { whole }).copysign(x)
}

/// Correctly rounded: the integer root has two bits to spare, of which the last marks a remainder.
fn sqrt(x: f64) -> f64 {
    if x <= 0.0 || !x.is_finite() {
        return if x < 0.0 { f64::NAN } else { x };
    }
    let (mantissa, exponent) = decomposed(x);
    let shift = 56 + (exponent & 1);
    let square = u128::from(mantissa) << shift;
    let root = square.isqrt();
    scaled((root as u64 | u64::from(root * root != square)) as f64, (exponent - shift) / 2)
}

/// The `k` and the small `p` for which the exponential of the pair is `2^k*(1 + p)`.
fn exponential_parts([high, low]: [f64; 2]) -> (i32, f64) {
    let k = (high * LOG2_E + 0.5_f64.copysign(high)) as i32;
    let [r, error] =
        exact_sum(high - f64::from(k) * LN_2_PAIR[0], low - f64::from(k) * LN_2_PAIR[1]);
    (k, r + (error + r * r * polynomial(&INVERSE_FACTORIALS[2..15], 1, r)))
}

/// The exponential of the pair, times `2^shift`. Beyond 750 that is 0 or infinite anyway.
fn scaled_exponential([high, low]: [f64; 2], shift: i32) -> f64 {
    let (k, p) = exponential_parts([high.clamp(-750.0, 750.0), low]);
    scaled(1.0 + p, k + shift)
}

fn exp(x: f64) -> f64 {
    scaled_exponential([x, 0.0], 0)
}

fn exp_m1(x: f64) -> f64 {
    if x.abs() > 40.0 {
        return exp(x) - 1.0;
    }
    let (k, p) = exponential_parts([x, 0.0]);
    (scaled(p, k) + (scaled(1.0, k) - 1.0)).copysign(x)
}

/// The logarithm of a positive, finite `x = 2^k*m`, from `log(m) = 2*atanh((m - 1)/(m + 1))`.
fn logarithm_pair(x: f64) -> [f64; 2] {
    let (mantissa, exponent) = decomposed(x);
    let shift = if scaled(mantissa as f64, -52) > SQRT_2 { 53 } else { 52 };
    let (m, k) = (scaled(mantissa as f64, -shift), f64::from(exponent + shift));
    let divisor = exact_sum(m, 1.0);
    let quotient = (m - 1.0) / divisor[0];
    let back = pair_product([quotient, 0.0], divisor);
    let s = [quotient, (m - 1.0 - back[0] - back[1]) / divisor[0]];
    let square = pair_product(s, s);
    let tail = 2.0 * square[0] * polynomial(&INVERSE_ODDS[2..14], 1, square[0]);
    let factor = exact_sum(TWO_THIRDS_PAIR[0], tail + TWO_THIRDS_PAIR[1]);
    let cubic = pair_product(pair_product(square, s), factor);
    let [series, first_error] = exact_sum(2.0 * s[0], cubic[0]);
    let [sum, second_error] = exact_sum(k * LN_2_PAIR[0], series);
    exact_sum(sum, first_error + second_error + 2.0 * s[1] + cubic[1] + k * LN_2_PAIR[1])
}

fn ln(x: f64) -> f64 {
    match x {
        0.0 => f64::NEG_INFINITY,
        _ if x < 0.0 => f64::NAN,
        _ if x.is_finite() => logarithm_pair(x)[0],
        _ => x,
    }
}

fn ln_1p(x: f64) -> f64 {
    let [sum, lost] = exact_sum(1.0, x);
    if sum <= 0.0 || !sum.is_finite() {
        return ln(sum);
    }
    let [high, low] = logarithm_pair(sum);
    (high + (low + lost / sum)).copysign(x)
}

fn powf(x: f64, y: f64) -> f64 {
    let (is_integer, size) = (floor(y) == y, x.abs());
    if y == 0.0 || x == 1.0 {
        return 1.0;
    } else if x.is_nan() || y.is_nan() || (x < 0.0 && x.is_finite() && !is_integer) {
        return f64::NAN;
    }
    let magnitude = if size == 1.0 {
        1.0
    } else if size == 0.0 || size.is_infinite() || y.abs() > 1e20 {
        if (size > 1.0) == (y > 0.0) { f64::INFINITY } else { 0.0 }
    } else {
        let [high, low] = pair_product(logarithm_pair(size), [y, 0.0]);
        scaled_exponential([high, if high.abs() < 750.0 { low } else { 0.0 }], 0)
    };
    let is_odd = is_integer && floor(y / 2.0) != y / 2.0;
    if is_odd { magnitude.copysign(x) } else { magnitude }
}

fn powi(x: f64, exponent: i32) -> f64 {
    powf(x, f64::from(exponent))
}

/// A finite `x >= 0` as a number of right angles, modulo 4, and a rest of at most `Pi/4`.
fn reduced_angle(x: f64) -> (u32, [f64; 2]) {
    if x <= FRAC_PI_4 {
        return (0, [x, 0.0]);
    }
    // Earlier bits of `2/Pi` add whole turns. The product has 2 bits before its point, and 126 after.
    let (mantissa, exponent) = decomposed(x);
    let (word, offset) = ((exponent + 62) as usize / 64, (exponent + 62) % 64);
    let part = |index: usize| {
        let bits = (u128::from(TWO_OVER_PI[word + index]) << 64)
            | u128::from(TWO_OVER_PI[word + index + 1]);
        u128::from(mantissa) * ((bits << offset) >> 64)
    };
    let product = (part(0) << 64).wrapping_add(part(1)).wrapping_add(part(2) >> 64);
    let fraction = (product << 2) as i128;
    let high = fraction as f64;
    let rest = [scaled(high, -128), scaled((fraction - high as i128) as f64, -128)];
    let [high, low] = pair_product(rest, HALF_PI_PAIR);
    ((product.wrapping_add(1 << 125) >> 126) as u32, exact_sum(high, low))
}

/// The sine of a small pair plus so many right angles.
fn turned_sine(quarters: u32, [r, low]: [f64; 2]) -> f64 {
    let square = r * r;
    let value = if quarters & 1 == 0 {
        let tail = r * square * polynomial(&INVERSE_FACTORIALS[3..], 2, -square);
        r + (low * (1.0 - 0.5 * square) - tail)
    } else {
        let [head, lost] = exact_sum(1.0, -0.5 * square);
        head + (lost + square * square * polynomial(&INVERSE_FACTORIALS[4..], 2, -square) - r * low)
    };
    if quarters & 2 == 0 { value } else { -value }
}

fn sin(x: f64) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (quarters, rest) = reduced_angle(x.abs());
    x.signum() * turned_sine(quarters, rest)
}

fn cos(x: f64) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (quarters, rest) = reduced_angle(x.abs());
    turned_sine(quarters + 1, rest)
}

fn tan(x: f64) -> f64 {
    sin(x) / cos(x)
}

fn atan(x: f64) -> f64 {
    let is_steep = x.abs() > 1.0;
    let slope = if is_steep { 1.0 / x.abs() } else { x.abs() };
    let eighths = ((8.0 * slope) as usize).min(8);
    let known = eighths as f64 / 8.0;
    let t = (slope - known) / (1.0 + slope * known);
    let angle =
        ARCTANGENTS[eighths] + (t - t * t * t * polynomial(&INVERSE_ODDS[1..10], 1, -t * t));
    (if is_steep { HALF_PI_PAIR[0] - (angle - HALF_PI_PAIR[1]) } else { angle }).copysign(x)
}

fn atan2(y: f64, x: f64) -> f64 {
    let angle = match (y.abs(), x.abs()) {
        (0.0, 0.0) => 0.0,
        (rise, run) if rise == run => FRAC_PI_4,
        (rise, run) => atan(rise / run),
    };
    (if x.is_sign_negative() { PI - (angle - 2.0 * HALF_PI_PAIR[1]) } else { angle }).copysign(y)
}

fn asin(x: f64) -> f64 {
    atan2(x, sqrt((1.0 - x) * (1.0 + x)))
}

fn acos(x: f64) -> f64 {
    atan2(sqrt((1.0 - x) * (1.0 + x)), x)
}

/// Beyond this, `exp(-x)` is lost beside `exp(x)`.
const ONE_SIDED: f64 = 22.0;

fn sinh(x: f64) -> f64 {
    if x.abs() > ONE_SIDED {
        return scaled_exponential([x.abs(), 0.0], -1).copysign(x);
    }
    let growth = exp_m1(x.abs());
    (0.5 * (growth + growth / (growth + 1.0))).copysign(x)
}

fn cosh(x: f64) -> f64 {
    let half = scaled_exponential([x.abs(), 0.0], -1);
    half + 0.25 / half
}

fn tanh(x: f64) -> f64 {
    let growth = exp_m1(2.0 * x.abs().clamp(0.0, ONE_SIDED));
    (growth / (growth + 2.0)).copysign(x)
}

fn asinh(x: f64) -> f64 {
    if x.abs() > 1e9 {
        return (ln(x.abs()) + LN_2).copysign(x);
    }
    ln_1p(x.abs() + x * x / (1.0 + sqrt(1.0 + x * x))).copysign(x)
}

fn atanh(x: f64) -> f64 {
    (0.5 * ln_1p(2.0 * x.abs() / (1.0 - x.abs()))).copysign(x)
}
