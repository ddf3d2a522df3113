//! What is kept of an item, and where it can stand.

use ginac_compile::compile;

use crate::expanded;

#[test]
fn attributes_and_visibility_are_kept() {
    let rust = expanded(
        "/** Text. */ #[inline] #[budget(seconds = 9)] pub(crate) fn f(#[positive] x: f64) -> f64 { x }",
    );
    let rust = rust.replace(' ', "");
    assert!(rust.contains("#[doc=\"Text.\"]#[inline]pub(crate)fnf(x:f64,)->f64{"), "{rust}");
}

#[test]
fn only_the_routines_that_are_called_are_written() {
    let routines = |formula: &str| {
        let rust = expanded(&format!("fn f(x: f64, sin: f64) -> f64 {{ {formula} }}"));
        ["fn sqrt", "fn sin", "fn tgamma"].map(|name| rust.contains(name))
    };
    assert_eq!(routines("x^2*sin + sqrt(2)"), [false; 3]);
    assert_eq!(routines("sqrt(x)"), [true, false, false]);
}

#[test]
fn constants_and_const_functions_run_in_constants() {
    compile! {
        const GOLDEN: f64 = (1 + sqrt(5))/2;
        const AXES: [[f32; 2]; 2] = inverse([[2, 0], [0, 4]]);
        const fn excess(x: f64) -> f64 { expand(GOLDEN^2 - GOLDEN)*max(abs(x), 1)^2 }
    }
    const EXCESS: f64 = excess(-3.0);
    assert_eq!((EXCESS, AXES), (9.0, [[0.5, 0.0], [0.0, 0.25]]));
}

#[test]
fn a_function_can_be_associated_or_foreign() {
    struct Pendulum;
    impl Pendulum {
        compile! {
            fn height(angle: f64) -> f64 { -cos(angle) }
            fn torque(angle: f64) -> f64 { -diff(height(angle), angle) }
        }
    }
    compile! { extern "C" fn cube(x: f32) -> f32 { x^3 } }
    let pointer: extern "C" fn(f32) -> f32 = cube;
    assert_eq!((Pendulum::torque(1.0), pointer(2.0)), (-1_f64.sin(), 8.0));
}

#[test]
fn single_precision_keeps_a_large_constant_in_range() {
    compile! { fn f(x: f32) -> f32 { gradient(10^40*x^2*exp(x), x) } }
    assert!((f(1e-10) / 2e30 - 1.0).abs() < 1e-6);
}

#[test]
fn libm_can_supply_the_functions() {
    compile! {
        #![math(libm)]
        fn double(x: f64) -> f64 { sin(x) }
        fn single(x: f32) -> f32 { exp(x) }
    }
    assert_eq!((double(0.7), single(0.7)), (libm::sin(0.7), libm::expf(0.7)));
}

#[test]
fn fragments_of_macro_rules_are_read_as_wholes() {
    macro_rules! scaled {
        ($(#[$meta:meta])* $visibility:vis $name:ident, $number:ty, $length:expr, $factor:expr) => {
            compile! { $(#[$meta])* $visibility fn $name(v: [$number; $length]) -> [$number; $length] { v*$factor } }
        };
    }
    scaled!(#[inline] pub(crate) single, f32, 2, 1 + 2);
    scaled!(double, f64, 1, -0.5);
    assert_eq!((single([1.0, 2.0]), double([1.0])), ([3.0, 6.0], [-0.5]));
}

#[no_implicit_prelude]
#[allow(non_upper_case_globals, dead_code)]
mod hostile {
    const t0: u8 = 0;
    const input: u8 = 0;
    const output: u8 = 0;
    mod core {}
    mod special {}
    struct Iterator;

    ::ginac_compile::compile! {
        pub fn f(r#type: f64, evaluate: f64, λ: f64, psi: f64) -> f64 {
            sin(r#type)^2 + cos(r#type)^2 + erf(evaluate) + λ + psi(psi) + Euler
        }
    }
}

#[test]
fn the_names_around_a_function_do_not_matter() {
    crate::assert_close(&[hostile::f(0.3, 0.0, 2.0, 1.0)], &[3.0]);
}
