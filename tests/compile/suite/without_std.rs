//! The routines that a program without `std` gets, against `libm` and the library.

use ginac::Ex;
use ginac_firmware as own;

/// Edge cases, then seeded numbers of every size, of moderate size, and near 1.
fn samples() -> impl Iterator<Item = f64> {
    // The last is the `f64` that is nearest to a multiple of a right angle.
    let edges = [
        0.0,
        0.5,
        1.0,
        2.0,
        3.0,
        5e-324,
        709.7,
        710.4,
        745.0,
        1e22,
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
        std::f64::consts::PI,
        6_381_956_970_095_103.0 * 2_f64.powi(797),
    ];
    let mut state = 1_u64;
    let random = (0..3000).map(move |index| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let unit = (state >> 11) as f64 / 2_f64.powi(53);
        [f64::from_bits(state >> 1), unit, 40.0 * unit, 760.0 * unit, 1.0 + (unit - 0.5).powi(9)]
            [index % 5]
    });
    edges.into_iter().chain(random).flat_map(|x| [x, -x])
}

/// The number of steps from one `f64` to the other. The signs of zeros must agree too.
fn distance(a: f64, b: f64) -> u64 {
    if a.is_nan() && b.is_nan() { 0 } else { a.to_bits().abs_diff(b.to_bits()) }
}

type Unary = fn(f64) -> f64;

#[test]
fn elementary_functions_are_within_a_few_steps_of_libm() {
    let functions: [(&str, Unary, Unary, u64); 17] = [
        ("sqrt", own::sqrt, libm::sqrt, 0),
        ("floor", own::floor, libm::floor, 0),
        ("ceil", own::ceil, libm::ceil, 0),
        ("abs", own::abs, libm::fabs, 0),
        ("exp", own::exp, libm::exp, 1),
        ("log", own::log, libm::log, 1),
        ("sin", own::sin, libm::sin, 1),
        ("cos", own::cos, libm::cos, 1),
        ("tan", own::tan, libm::tan, 3),
        ("asin", own::asin, libm::asin, 3),
        ("acos", own::acos, libm::acos, 3),
        ("atan", own::atan, libm::atan, 3),
        ("sinh", own::sinh, libm::sinh, 3),
        ("cosh", own::cosh, libm::cosh, 3),
        ("tanh", own::tanh, libm::tanh, 3),
        ("asinh", own::asinh, libm::asinh, 3),
        ("atanh", own::atanh, libm::atanh, 3),
    ];
    for (name, function, reference, steps) in functions {
        for x in samples() {
            let (value, expected) = (function(x), reference(x));
            assert!(
                distance(value, expected) <= steps,
                "{name}({x:e}) is {expected:e}, not {value:e}"
            );
        }
    }
    assert!(samples().filter(|&x| x >= 1.0).all(|x| distance(own::acosh(x), libm::acosh(x)) <= 3));
}

#[test]
fn powers_and_angles_are_within_a_few_steps_of_libm() {
    let numbers: Vec<f64> = samples().filter(|x| !x.is_nan()).take(130).collect();
    for (x, y) in numbers.iter().flat_map(|&x| numbers.iter().map(move |&y| (x, y))) {
        assert!(distance(own::pow(x, y), libm::pow(x, y)) <= 1, "pow({x:e}, {y:e})");
        assert!(
            distance(own::atan2(y, x), libm::atan2(y + 0.0, x + 0.0)) <= 3,
            "atan2({y:e}, {x:e})"
        );
    }
    // The largest results magnify an error of the logarithm most. Beyond an exponent of 2^31,
    // the `pow` of `libm` is itself off by more than a step, so the reference is that of `std`.
    for x in samples().filter(|&x| x > 0.0 && x.is_finite() && x != 1.0) {
        let y = 700.0 / x.ln();
        assert!(distance(own::pow(x, y), x.powf(y)) <= 1, "pow({x:e}, {y:e})");
    }
}

#[test]
fn other_functions_agree_with_evalf() {
    let functions: [(&str, Unary); 20] = [
        ("erf", own::erf),
        ("erfc", own::erfc),
        ("tgamma", own::tgamma),
        ("lgamma", own::lgamma),
        ("psi", own::psi),
        ("sec", own::sec),
        ("csc", own::csc),
        ("cot", own::cot),
        ("sech", own::sech),
        ("csch", own::csch),
        ("coth", own::coth),
        ("asec", own::asec),
        ("acsc", own::acsc),
        ("acot", own::acot),
        ("asech", own::asech),
        ("acsch", own::acsch),
        ("acoth", own::acoth),
        ("Li2", |x| own::special(x)[0]),
        ("EllipticK", |x| own::special(x)[1]),
        ("EllipticE", |x| own::special(x)[2]),
    ];
    for (name, function) in functions {
        for x in [-12.25, -1.5, -0.375, 0.125, 0.875, 2.5, 20.5] {
            let exact = format!("{name}({x:?})").parse::<Ex>().unwrap().to_f64();
            match (function(x), exact) {
                (value, Ok(exact)) => assert!((value / exact - 1.0).abs() < 1e-14, "{name}({x})"),
                (value, Err(_)) => assert!(value.is_nan(), "{name}({x})"),
            }
        }
    }
}

#[test]
fn the_routines_of_the_source_output_work_too() {
    for x in [0.25, 3.5, 40.0] {
        let calls = ["BesselJ(2, ", "BesselK(0, ", "AiryAi(", "Si(", "LambertW("];
        for (value, call) in own::waves(x).into_iter().zip(calls) {
            let exact = format!("{call}{x:?})").parse::<Ex>().unwrap().to_f64().unwrap();
            assert!((value / exact - 1.0).abs() < 1e-12, "{call}{x})");
        }
    }
}

#[test]
fn single_precision_is_rounded_from_double() {
    use own::single;
    for x in samples().map(|x| x as f32).take(600) {
        let wide = f64::from(x);
        let values = [
            single::sqrt,
            single::exp,
            single::log,
            single::sin,
            single::erf,
            single::tgamma,
            single::sec,
        ];
        let expected = [own::sqrt, own::exp, own::log, own::sin, own::erf, own::tgamma, own::sec];
        for (function, reference) in values.into_iter().zip(expected) {
            assert_eq!(
                distance(function(x).into(), (reference(wide) as f32).into()),
                0,
                "at {x:e}"
            );
        }
    }
    let [along, across] = own::force(&[0.0, 2.0], 1.5);
    assert!((along + (-2_f32).exp()).abs() < 1e-7 && (across + 1.0).abs() < 1e-6);
}

#[test]
fn the_routines_are_used_without_std_and_only_there() {
    ginac_compile::compile! { fn tangent(x: f64) -> f64 { tan(x) } }
    assert!(samples().all(|x| distance(tangent(x), x.tan()) == 0));
    assert!(samples().any(|x| distance(own::tan(x), x.tan()) > 0));
}
