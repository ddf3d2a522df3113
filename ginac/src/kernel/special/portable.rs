//! Special functions of a real `f64` whose text is also copied into generated source.
//!
//! Each is NaN at a pole and where its value is not real. The error is about 1e-15 of the value or,
//! near a zero, of its surroundings. Recurrences add to it with the order.
//!
//! **Invariant.** `codegen/source/routines.rs` translates this file to C line by line. So every value
//! is an `f64`, a statement is one line, `if` and `while` are statements, a library function is called
//! as `f64::name`, and a function stands after those that it calls.
//!
//! **Reference.** NIST Digital Library of Mathematical Functions, chapters 4, 6 to 10, and 18.

use std::f64::consts::{E, FRAC_2_SQRT_PI, PI};

const EULER: f64 = 0.5772156649015329;

/// `(-1)^n`.
fn parity(n: f64) -> f64 {
    1.0 - 2.0 * (n - 2.0 * f64::floor(0.5 * n))
}

/// The sum of `s^j*t^k/(k!*(k + c))` over `k = first + 2*j`, where `first` is 0, 1 or 2.
fn integrated_series(first: f64, t: f64, s: f64, c: f64) -> f64 {
    let mut k = first;
    let mut term = f64::powf(t, k) / f64::max(k, 1.0);
    let mut sum = 0.0;
    while f64::abs(term) > 1e-17 * f64::abs(sum) {
        sum += term / (k + c);
        term = s * term * t / (k + 1.0) * t / (k + 2.0);
        k += 2.0;
    }
    sum
}

/// The asymptotic sum of `c*(c + 1)*..*(c + k - 1)/t^k`, for `t` above 42.
fn rising_series(c: f64, t: f64) -> f64 {
    let mut k = 40.0;
    let mut sum = 1.0;
    while k >= 0.0 {
        sum = 1.0 + sum * (c + k) / t;
        k -= 1.0;
    }
    sum
}

/// `p*Re(f) + q*Im(f)` for `f = exp(z)*gamma_upper(a, z)/z^a` and `z = x + I*y`, by Legendre's
/// continued fraction.
fn gamma_fraction(a: f64, x: f64, y: f64, p: f64, q: f64) -> f64 {
    let size = f64::abs(x) + f64::abs(y);
    let mut k = f64::floor(220.0 / size) + 8.0;
    let mut re = x + 2.0 * k + 1.0 - a;
    let mut im = y;
    while k > 0.0 {
        let factor = k * (k - a) / (re * re + im * im);
        re = x + 2.0 * k - 1.0 - a - factor * re;
        im = y + factor * im;
        k -= 1.0;
    }
    (p * re - q * im) / size / (re / size * re + im / size * im)
}

pub(crate) fn erfi(x: f64) -> f64 {
    let size = f64::min(f64::abs(x), 27.0);
    if size < 1e-9 || f64::is_nan(x) {
        return FRAC_2_SQRT_PI * x;
    }
    // What rounding takes from the square is made up for to first order.
    let head = f64::floor(size * 1048576.0) / 1048576.0;
    let t = size * size;
    let factor = 0.5 * FRAC_2_SQRT_PI * (1.0 + (head * head - t + (size - head) * (size + head)));
    if t < 42.0 {
        let even = integrated_series(0.0, t, 1.0, 0.5);
        return factor * x * (even + integrated_series(1.0, t, 1.0, 0.5));
    }
    let half = f64::exp(0.5 * t);
    f64::copysign(factor * rising_series(0.5, t) * half / size * half, x)
}

pub(crate) fn ei(x: f64) -> f64 {
    if x == 0.0 || f64::is_nan(x) {
        return f64::NAN;
    }
    if x < -1.0 {
        return -f64::exp(x) * gamma_fraction(0.0, f64::min(-x, 800.0), 0.0, 1.0, 0.0);
    }
    if x < 42.0 {
        let sum = integrated_series(1.0, x, 1.0, 0.0) + integrated_series(2.0, x, 1.0, 0.0);
        return EULER + f64::ln(f64::abs(x)) + sum;
    }
    let half = f64::exp(0.5 * x);
    rising_series(1.0, x) * half / f64::min(x, 800.0) * half
}

pub(crate) fn li(x: f64) -> f64 {
    let t = f64::ln(x);
    if f64::abs(t) > 2.0 && f64::abs(t) < 708.0 {
        // This makes up for the rounding of the logarithm.
        return ei(t) * (x / f64::exp(t));
    }
    ei(t)
}

pub(crate) fn si(x: f64) -> f64 {
    if f64::abs(x) < 2.0 {
        return integrated_series(1.0, x, -1.0, 0.0);
    }
    if f64::abs(x) > 1e18 {
        return f64::copysign(0.5 * PI, x);
    }
    f64::copysign(0.5 * PI, x) + gamma_fraction(0.0, 0.0, x, -f64::sin(x), f64::cos(x))
}

pub(crate) fn ci(x: f64) -> f64 {
    if x <= 0.0 {
        return f64::NAN;
    }
    if x < 2.0 {
        return EULER + f64::ln(x) - integrated_series(2.0, x, -1.0, 0.0);
    }
    -gamma_fraction(0.0, 0.0, x, f64::cos(x), f64::sin(x))
}

pub(crate) fn shi(x: f64) -> f64 {
    if f64::abs(x) < 2.0 {
        return integrated_series(1.0, x, 1.0, 0.0);
    }
    0.5 * (ei(x) - ei(-x))
}

pub(crate) fn chi(x: f64) -> f64 {
    if x < 0.0 {
        return f64::NAN;
    }
    0.5 * (ei(x) + ei(-x))
}

/// `FresnelC` for `sine` 0, and `FresnelS` for 1.
pub(crate) fn fresnel(sine: f64, x: f64) -> f64 {
    let t = 0.5 * PI * x * x;
    if t < 2.0 {
        return 0.5 * x * integrated_series(sine, t, -1.0, 0.5);
    }
    if t > 1e36 {
        return f64::copysign(0.5, x);
    }
    // The square of the whole part is 0 or 1 modulo 4.
    let whole = f64::floor(x);
    let phase = 0.5 * PI * (0.5 - 0.5 * parity(whole) + (x - whole) * (x + whole) - sine);
    let rest = gamma_fraction(0.5, 0.0, -t, f64::cos(phase), -f64::sin(phase));
    f64::copysign(0.5, x) - 0.5 * x * rest
}

/// Halley's iteration on the two real branches.
pub(crate) fn lambert_w(branch: f64, x: f64) -> f64 {
    // The two constants add up to `1/e`.
    let gap = (x + 0.36787944117144233 - 1.2428753672788363e-17) * E;
    if !(branch == 0.0 || (branch == -1.0 && x < 0.0)) || gap < -2.3e-16 {
        return f64::NAN;
    }
    if x == 0.0 || x == f64::INFINITY {
        return x;
    }
    let p = f64::sqrt(2.0 * f64::max(gap, 0.0)) * (1.0 + 2.0 * branch);
    let mut w = f64::ln(f64::abs(x));
    if gap < 0.3 {
        w = 11.0 / 72.0 + p * (-43.0 / 540.0 + p * (769.0 / 17280.0 - p * 221.0 / 8505.0));
        w = -1.0 + p * (1.0 + p * (-1.0 / 3.0 + p * w));
        if f64::abs(p) < 0.01 {
            return w;
        }
    } else if branch < 0.0 || x > 3.0 {
        w -= f64::ln(f64::abs(w));
    } else {
        w = f64::ln_1p(x);
    }
    let mut steps = 5.0;
    while steps > 0.0 {
        let half = f64::exp(-0.5 * w);
        let excess = w - x * half * half;
        w -= excess / (w + 1.0 - (w + 2.0) * excess / (2.0 * w + 2.0));
        steps -= 1.0;
    }
    w
}

/// Hankel's asymptotic series, for `x` from 18 on: `p` times its even terms and `q` times its odd
/// ones, every other of each multiplied by `s`.
fn hankel(order: f64, x: f64, p: f64, q: f64, s: f64) -> f64 {
    let mut k = 1.0;
    let mut term = 1.0;
    let mut sum = 0.0;
    while f64::abs(term) > 1e-17 && k < 36.0 {
        let odd = term * (order - k + 0.5) * (order + k - 0.5) / (2.0 * k * x);
        sum += p * term + q * odd;
        term = s * odd * (order - k - 0.5) * (order + k + 0.5) / (2.0 * (k + 1.0) * x);
        k += 2.0;
    }
    sum
}

/// The power series of `J` for `s` -1, and of `I` for 1.
fn bessel_series(n: f64, x: f64, s: f64) -> f64 {
    let mut k = 1.0;
    let mut term = 1.0;
    while k <= n {
        term *= 0.5 * x / k;
        k += 1.0;
    }
    let mut sum = term;
    k = 1.0;
    while f64::abs(term) > 1e-17 * f64::abs(sum) {
        term *= s * (0.5 * x / k) * (0.5 * x / (n + k));
        sum += term;
        k += 1.0;
    }
    sum
}

/// Miller's downward recurrence. It gives `J(n, x)` for `second` 0. For `second` 1 it sums
/// Neumann's series of `Y(n, x)*Pi/2`, where `n` is 0 or 1.
fn miller(second: f64, n: f64, x: f64) -> f64 {
    let mut k = f64::floor(f64::max(n, x) + 12.0 * f64::powf(x, 1.0 / 3.0) + 12.0);
    let mut above = 0.0;
    let mut value = 1.0;
    let mut norm = 0.0;
    let mut sum = 0.0;
    while k >= 0.0 {
        norm += f64::min(k + 1.0, 2.0) * 0.5 * (1.0 + parity(k)) * value;
        if k == n {
            sum += value * (1.0 - second + second * (f64::ln(0.5 * x) + EULER - n));
        } else if second > 0.0 && k < n {
            sum -= value / x;
        } else if second > 0.0 && parity(k - n) > 0.0 {
            sum -= value * parity(0.5 * (k - n)) * 4.0 * k / (k * k - n * n);
        }
        let below = 2.0 * k / x * value - above;
        above = value;
        value = below;
        if f64::abs(value) > 1e200 {
            above *= 1e-200;
            value *= 1e-200;
            norm *= 1e-200;
            sum *= 1e-200;
        }
        k -= 1.0;
    }
    sum / norm
}

/// The upward recurrence of `J` and `Y` for `s` -1, or of `K` for 1, from the orders 0 and 1.
fn raise_order(n: f64, x: f64, at_zero: f64, at_one: f64, s: f64) -> f64 {
    let mut k = 0.0;
    let mut below = s * at_one;
    let mut value = at_zero;
    while k < n && f64::abs(value) < f64::INFINITY {
        let above = 2.0 * k / x * value + s * below;
        below = value;
        value = above;
        k += 1.0;
    }
    value
}

/// `BesselJ` for `second` 0, and `BesselY` for 1. The order is an integer up to 10^6 in size.
pub(crate) fn bessel(second: f64, n: f64, x: f64) -> f64 {
    if n != f64::floor(n) || f64::abs(n) > 1e6 || f64::is_nan(x) || (second > 0.0 && x <= 0.0) {
        return f64::NAN;
    }
    if n < 0.0 {
        return parity(n) * bessel(second, -n, x);
    }
    if x < 0.0 {
        return parity(n) * bessel(second, n, -x);
    }
    if x > 20.0 && (second > 0.0 || n < x) {
        let p = (1.0 - 2.0 * second) * f64::cos(x) + f64::sin(x);
        let q = f64::cos(x) - (1.0 - 2.0 * second) * f64::sin(x);
        let at_one = hankel(1.0, x, -q, p, -1.0);
        let size = 0.5 * FRAC_2_SQRT_PI / f64::sqrt(x);
        return raise_order(n, x, size * hankel(0.0, x, p, q, -1.0), size * at_one, -1.0);
    }
    if second == 0.0 && x < 1.0 {
        return bessel_series(n, x, -1.0);
    }
    if second == 0.0 {
        return miller(0.0, n, x);
    }
    if x < 1e-10 {
        return 2.0 / PI * raise_order(n, x, f64::ln(0.5 * x) + EULER, -1.0 / x, -1.0);
    }
    2.0 / PI * raise_order(n, x, miller(1.0, 0.0, x), miller(1.0, 1.0, x), -1.0)
}

/// Here and in `bessel_k`, the steps would leave the range for an order above an `x` above 700.
pub(crate) fn bessel_i(n: f64, x: f64) -> f64 {
    if n != f64::floor(n) || f64::abs(n) > 1e6 || f64::is_nan(x) {
        return f64::NAN;
    }
    if f64::abs(x) > 700.0 && f64::abs(n) > f64::abs(x) {
        return f64::NAN;
    }
    bessel_series(f64::abs(n), x, 1.0)
}

/// The orders 0 and 1 are integrals of `exp(-x*cosh(t))*cosh(n*t)`, by the trapezoidal rule.
pub(crate) fn bessel_k(n: f64, x: f64) -> f64 {
    if n != f64::floor(n) || f64::abs(n) > 1e6 || x <= 0.0 || f64::is_nan(x) {
        return f64::NAN;
    }
    if x > 700.0 && f64::abs(n) > x {
        return f64::NAN;
    }
    if x < 1e-10 {
        return raise_order(f64::abs(n), x, -f64::ln(0.5 * x) - EULER, 1.0 / x, 1.0);
    }
    let step = f64::min(0.1875, 0.5 / f64::sqrt(f64::min(x, 1e4)));
    let mut k = 1.0;
    let mut term = 1.0;
    let mut at_zero = 0.5;
    let mut at_one = 0.5;
    while term > 1e-19 {
        let sine = f64::sinh(0.5 * k * step);
        term = f64::exp(-2.0 * x * sine * sine);
        at_zero += term;
        at_one += term * (1.0 + 2.0 * sine * sine);
        k += 1.0;
    }
    let factor = step * f64::exp(-f64::min(x, 700.0));
    let value = raise_order(f64::abs(n), x, factor * at_zero, factor * at_one, 1.0);
    value * f64::exp(f64::min(700.0 - x, 0.0))
}

/// Follows the solution of `y'' = x*y` from a point to `x`, by Taylor steps. It returns the value
/// for `derivative` 0, and the slope for 1.
fn follow_airy(derivative: f64, x: f64, from: f64, first_value: f64, first_slope: f64) -> f64 {
    let mut here = from;
    let mut value = first_value;
    let mut slope = first_slope;
    while here != x {
        let next = f64::max(here - 1.0, f64::min(here + 1.0, x));
        let h = next - here;
        let mut k = 2.0;
        let mut older = 0.0;
        let mut old = value;
        let mut term = slope * h;
        value += term;
        while k < 32.0 {
            let change = h * (here * old + h * older) / (k - 1.0);
            older = old;
            old = term;
            term = change * h / k;
            value += term;
            slope += change;
            k += 1.0;
        }
        here = next;
    }
    (1.0 - derivative) * value + derivative * slope
}

/// `AiryAi` for `second` 0 and `AiryBi` for 1, differentiated if `derivative` is 1.
pub(crate) fn airy(second: f64, derivative: f64, x: f64) -> f64 {
    if f64::is_nan(x) {
        return x;
    }
    if f64::abs(x) < 9.0 {
        if second > 0.0 {
            return follow_airy(derivative, x, 0.0, 0.6149266274460007, 0.4482883573538264);
        }
        if x < 1.0 {
            return follow_airy(derivative, x, 0.0, 0.3550280538878172, -0.2588194037928068);
        }
        // The solution that decays is followed backwards, which is stable.
        return follow_airy(derivative, x, 9.0, airy(0.0, 0.0, 9.0), airy(0.0, 1.0, 9.0));
    }
    let size = f64::abs(f64::min(x, 200.0));
    let zeta = 2.0 * size * f64::sqrt(size) / 3.0;
    let order = (1.0 + derivative) / 3.0;
    let factor = 0.5 * FRAC_2_SQRT_PI * f64::powf(size, 0.5 * derivative - 0.25);
    if x < 0.0 {
        let phase = zeta + 0.5 * PI * (second - derivative - 0.5);
        return factor * hankel(order, zeta, f64::cos(phase), -f64::sin(phase), -1.0);
    }
    if second > 0.0 {
        return factor * hankel(order, zeta, 1.0, -1.0, 1.0) * f64::exp(zeta);
    }
    (0.5 - derivative) * factor * hankel(order, zeta, 1.0, 1.0, 1.0) * f64::exp(-zeta)
}

/// For `kind` from 0 to 4: `ChebyshevT`, `LegendreP`, `ChebyshevU`, `HermiteH` and `LaguerreL`, of a
/// degree from 0 to 10^6, by their recurrences.
pub(crate) fn orthogonal(kind: f64, n: f64, x: f64) -> f64 {
    if n != f64::floor(n) || f64::abs(n - 5e5) > 5e5 || f64::is_nan(x) {
        return f64::NAN;
    }
    let mut k = 0.0;
    let mut below = 0.0;
    let mut value = 1.0;
    while k < n {
        let mut above = 2.0 * x * value - below;
        if kind == 4.0 {
            above = ((2.0 * k + 1.0 - x) * value - k * below) / (k + 1.0);
        } else if kind == 3.0 {
            above = 2.0 * (x * value - k * below);
        } else if kind == 1.0 {
            above = ((2.0 * k + 1.0) * x * value - k * below) / (k + 1.0);
        } else if kind == 0.0 && k == 0.0 {
            above = x;
        }
        below = value;
        value = above;
        k += 1.0;
    }
    value
}
