//! The error function and its complement, to a few units in the last place.
//!
//! Rust's standard library has neither, so the text of this function is copied into generated Rust.
//! The crate itself compiles it only for its test.
//!
//! The coefficients are Chebyshev interpolants, made with mpmath's `chebyfit`: of `erf(x)/x` in
//! `x^2` up to `x = 1/2`, and beyond that of `(1 + 2*x)*exp(x^2)*erfc(x)` in
//! `(x - 15/4)/(x + 15/4)`, up to 28, where `erfc` underflows. Both are within 2e-17.
//!
//! **Reference.** The change of variable is that of M. M. Shepherd and J. G. Laframboise, Math.
//! Comp. 36, 1981.

/// Returns `[erf(x), erfc(x)]`.
fn erf_and_erfc(x: f64) -> [f64; 2] {
    const NEAR_ZERO: [f64; 9] = [
        1.4725865480556744e-06,
        -1.4845849259707869e-05,
        0.00012053335124353741,
        -0.0008548297753674966,
        0.00522397737302147,
        -0.026866170632887928,
        0.11283791670925353,
        -0.37612638903183476,
        std::f64::consts::FRAC_2_SQRT_PI,
    ];
    const TAIL: [f64; 21] = [
        2.5265557531642926e-08,
        1.350875974161026e-08,
        -2.4233140808399475e-07,
        -4.5210823716014646e-08,
        1.740269903212129e-06,
        -9.82051742210998e-07,
        -1.1439294277760925e-05,
        2.238795673013135e-05,
        5.164780741855856e-05,
        -0.00029015511154243344,
        0.00029371387469142674,
        0.0017556260320963533,
        -0.009746579577035586,
        0.028362277400278118,
        -0.05869339858885731,
        0.09230432116144294,
        -0.10880393014175117,
        0.08227673849011752,
        0.0035854154854639947,
        -0.14024059858554674,
        1.2375126308378275,
    ];
    let horner = |terms: &[f64], t: f64| terms.iter().fold(0.0, |sum, term| sum * t + term);
    if x.abs() < 0.5 || x.is_nan() {
        let erf = x * horner(&NEAR_ZERO, x * x);
        return [erf, 1.0 - erf];
    }
    let size = x.abs().min(28.0);
    // The square of `head` is exact, so the exponential magnifies no rounding error.
    let head = f64::from(size as f32);
    let scaled = horner(&TAIL, (size - 3.75) / (size + 3.75)) / (1.0 + 2.0 * size);
    let tail = scaled * ((head - size) * (head + size)).exp() * (-head * head).exp();
    if x > 0.0 { [1.0 - tail, tail] } else { [tail - 1.0, 2.0 - tail] }
}

#[test]
fn both_agree_with_libm() {
    for x in (-2700..2600).map(|step| f64::from(step) * 0.010_03).chain([1e-300, f64::INFINITY]) {
        for (value, expected) in erf_and_erfc(x).into_iter().zip([libm::erf(x), libm::erfc(x)]) {
            assert!((value - expected).abs() <= 1e-15 * expected.abs(), "{value} at {x}");
        }
    }
    assert!(erf_and_erfc(f64::NAN).iter().all(|value| value.is_nan()));
}
