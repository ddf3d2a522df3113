//! The evaluator against `evalf`, and what it refuses.

use ginac::codegen::{Compiled, Program};
use ginac::prelude::*;
use ginac::{Complex64, Error, Number};

use crate::samples::{
    EXPONENTS, FUNCTIONS, POINTS, check_real, is_close, real_formulas, reference,
};
use crate::support::{ex, expression, for_all, point, variables};

declare_function! {
    fn quick(a, b) { f64: |a, b| a - 2.0 * b }
    fn total(first, rest..) { f64: |first, rest| first * rest.iter().sum::<f64>() }
    fn slow(x) { evalf: |x, digits| try_expr!(sqrt(x))?.evalf_digits(digits) }
    fn both(x) {
        f64: f64::sqrt,
        evalf: |x, digits| try_expr!(sqrt(x))?.evalf_digits(digits),
    }
    fn opaque(x);
}

fn real(text: &str, point: [f64; 3]) -> f64 {
    ex(text).compile(variables()).unwrap().eval(&point).unwrap()
}

#[track_caller]
fn check_complex(formula: &Ex, point: &[Ex; 3]) {
    let Some(expected) = reference(formula, point) else { return };
    let compiled = formula.compile_complex(variables()).unwrap();
    for zero in [0.0, -0.0] {
        let signed = |part: f64| if part == 0.0 { zero } else { part };
        let inputs = point.each_ref().map(|z| z.as_number().unwrap().to_complex_f64());
        let inputs = inputs.map(|z| Complex64::new(signed(z.re), signed(z.im)));
        let value = compiled.eval(&inputs).unwrap();
        assert!(
            is_close(value, expected, 1e-11),
            "{formula} at {point:?}: {value:?}, {expected:?}"
        );
    }
}

#[test]
fn real_values_are_those_of_evalf() {
    let formulas = real_formulas();
    let compiled = Program::new(&formulas, variables()).unwrap().compile().unwrap();
    assert_eq!((compiled.input_count(), compiled.output_count()), (3, formulas.len()));
    let mut values = vec![0.0; formulas.len()];
    for point in POINTS {
        compiled.eval_into(&point, &mut values).unwrap();
        for (formula, &value) in formulas.iter().zip(&values) {
            check_real(formula, point, value, 1e-11);
            let alone = formula.compile(variables()).unwrap().eval(&point).unwrap();
            check_real(formula, point, alone, 1e-11);
        }
    }
}

#[test]
fn complex_values_are_those_of_evalf() {
    for_all(600, (expression(EXPONENTS, FUNCTIONS), point()), |(formula, point)| {
        if Program::new([&formula], variables()).is_ok() {
            check_complex(&formula, &point);
        }
    });
}

#[test]
fn cuts_are_the_librarys_whatever_the_sign_of_zero() {
    let calls = FUNCTIONS.iter().map(|name| format!("{name}(x)"));
    let others = "sqrt(x); x^(1/3); x^(-5/2); x^y; y^x; log(x^66); atan2(x, y); atan2(y, x); 1/x";
    let parts = ["-2", "-1", "-1/2", "0", "1/2", "1", "2"];
    for formula in calls.chain(others.split(';').map(Into::into)).map(|text| ex(&text)) {
        for (re, im) in parts.iter().flat_map(|re| parts.map(|im| (re, im))) {
            if formula != ex("log(x^66)") || *re == "0" || im == "0" {
                check_complex(&formula, &[ex(&format!("{re} + ({im})*I")), ex("-3"), ex("0")]);
            }
        }
    }
    assert_eq!(real("atan2(x, y)", [-0.0, -1.0, 0.0]), std::f64::consts::PI);
    assert_eq!(real("atan2(x, y)", [0.0, -0.0, 0.0]), 0.0);
}

#[test]
fn complex_functions_survive_large_arguments() {
    for (formula, x) in [
        ("tanh(x)", "1000 + I"),
        ("tan(x)", "1 - 1000*I"),
        ("atan(x)", "10^200*(1 + I)"),
        ("asin(x)", "10^200*(1 - I)"),
        ("acosh(x)", "-10^200"),
        ("y/x", "10^200*(1 + 2*I)"),
        ("log(x)", "17*10^307*(1 + I)"),
        ("sqrt(x)/10^154", "17*10^307*(I - 1)"),
        ("atan2(x, y)", "10^200*(1 + 2*I)"),
    ] {
        check_complex(&ex(formula), &[ex(x), ex("10^200"), ex("0")]);
    }
}

#[test]
fn inverse_hyperbolic_functions_keep_their_digits_at_the_ends_of_their_domains() {
    let near_one = 1.0 - f64::EPSILON / 2.0;
    let ends = [
        ("atanh(x)", near_one, 18.714_973_875_118_524),
        ("atanh(x)", -near_one, -18.714_973_875_118_524),
        ("asinh(x)", -f64::MAX, -710.475_860_073_943_9),
        ("acosh(x)", f64::MAX, 710.475_860_073_943_9),
    ];
    for (formula, x, expected) in ends {
        assert!((real(formula, [x, 0.0, 0.0]) / expected - 1.0).abs() < 1e-15, "{formula} at {x}");
    }
}

#[test]
fn real_code_gives_nan_off_the_real_domain() {
    let formulas = "sqrt(x); log(x); x^(1/3); asin(x); acosh(x); atanh(x); lgamma(x); Li2(-x);
        step(sqrt(x)); csgn(log(x)); slow(x); Li(3, -x); zeta(log(x))";
    for formula in formulas.split(';') {
        assert!(real(formula, [-2.5, 0.0, 0.0]).is_nan(), "{formula}");
    }
}

#[test]
fn special_functions_work_compiled() {
    let formulas = "tgamma(x); lgamma(y); psi(x); psi(2, x); beta(x, y); zeta(x); Li2(x); Li3(x);
        Li(4, x); Li({2, 1}, {x/4, 1/2}); S(2, 2, x/2); H({1, 0}, x/2); G({3, y + 4}, x);
        EllipticK(x); EllipticE(x); zetaderiv(1, x); zeta(3)*x; eta(x, y)";
    for formula in formulas.split(';').map(ex) {
        for point in POINTS {
            let value = formula.compile(variables()).unwrap().eval(&point).unwrap();
            check_real(&formula, point, value, 1e-13);
        }
        check_complex(&formula, &[ex("1/3 - I/2"), ex("-5/4"), ex("0")]);
        check_complex(&formula, &[ex("-5/4"), ex("-3/2"), ex("0")]);
    }
    assert_eq!(real("factorial(x)", [10.0, 0.0, 0.0]), 3_628_800.0);
    assert_eq!(real("binomial(x, y)", [10.0, 3.0, 0.0]), 120.0);
    assert!((real("integral(t, 0, x, exp(y*t))", [1.0, 1.0, 0.0]) - 1_f64.exp_m1()).abs() < 1e-12);
}

#[test]
fn quick_special_functions_are_accurate_over_their_range() {
    let sizes = [1e-300, 1e-9, 0.3, 0.5, 0.75, 1.0 - 1e-12, 1.0, 1.5, 2.0, 7.3, 10.0, 23.0, 170.6];
    for name in ["tgamma", "lgamma", "psi", "Li2", "EllipticK", "EllipticE"] {
        let formula = ex(&format!("{name}(x)"));
        let compiled = formula.compile([variables()[0]]).unwrap();
        for x in sizes.into_iter().flat_map(|size| [size, -size]).chain([0.0]) {
            let exact = Number::from(num_rational::BigRational::from_float(x).unwrap());
            let expected = formula.subs(variables()[0], exact).and_then(|call| call.to_f64());
            let value = compiled.eval(&[x]).unwrap();
            let Ok(expected) = expected else {
                assert!(value.is_nan(), "{name}({x}) is not {value}");
                continue;
            };
            let scale =
                expected.abs().max(if matches!(name, "lgamma" | "psi") { 1.0 } else { 0.0 });
            assert!((value - expected).abs() <= 4e-15 * scale, "{name}({x}): {value}, {expected}");
        }
        assert!(compiled.eval(&[f64::NAN]).unwrap().is_nan());
    }
}

#[test]
fn a_declared_function_takes_part_through_its_hooks() {
    assert_eq!(real("quick(x, 3) + quick(1, 2)*y", [10.0, 2.0, 0.0]), -2.0);
    assert_eq!(real("total(x, y, z, 4)", [2.0, 3.0, 5.0]), 24.0);
    assert_eq!(real("slow(x) + both(y)", [9.0, 4.0, 0.0]), 5.0);
    let complex = |text, x: f64| ex(text).compile_complex([variables()[0]])?.eval(&[x.into()]);
    assert_eq!(complex("both(x)", -4.0), Ok(Complex64::new(0.0, 2.0)));
    assert_eq!(complex("quick(x, 1)", 5.0), Ok(3.0.into()));
    assert!(complex("quick(x, I)", 5.0).unwrap().re.is_nan());
}

#[test]
fn a_batch_equals_its_points_to_the_last_bit() {
    let program = Program::new(real_formulas(), variables()).unwrap();
    let (compiled, width) = (program.compile().unwrap(), program.output_count());
    for points in [0, 1, 31, 32, 33, 700] {
        let inputs: Vec<_> = (0..3 * points).map(|i| 2.0 * (i as f64).sin()).collect();
        let (mut batch, mut single) = (vec![0.0; points * width], vec![0.0; width]);
        compiled.eval_batch(&inputs, &mut batch).unwrap();
        for (point, values) in inputs.chunks(3).zip(batch.chunks(width)) {
            compiled.eval_into(point, &mut single).unwrap();
            assert!(values.iter().zip(&single).all(|(a, b)| a == b || (a.is_nan() && b.is_nan())));
        }
    }
}

#[test]
fn a_batch_may_be_complex_or_have_no_inputs() {
    let compiled = ex("I*x^2 + both(x)").compile_complex([variables()[0]]).unwrap();
    let inputs: Vec<_> = (0..40).map(|i| Complex64::new(f64::from(i) - 9.0, 0.0)).collect();
    let mut outputs = [Complex64::default(); 40];
    compiled.eval_batch(&inputs, &mut outputs).unwrap();
    assert_eq!(outputs[5], Complex64::new(0.0, 18.0));
    assert!(inputs.iter().zip(outputs).all(|(&z, value)| compiled.eval(&[z]) == Ok(value)));

    let mut constant = [0.0; 50];
    ex("1/4").compile([]).unwrap().eval_batch(&[], &mut constant).unwrap();
    assert_eq!(constant, [0.25; 50]);
}

#[test]
fn lists_and_matrices_give_an_output_for_each_entry() {
    let [x, y, _] = variables();
    let jacobian = Matrix::jacobian([ex("x*y"), ex("x + 3*y")], [x, y]).unwrap();
    let program = Program::new([Ex::from(jacobian), ex("{x, x}")], [x, y]).unwrap();
    let mut values = [0.0; 6];
    program.compile().unwrap().eval_into(&[5.0, 7.0], &mut values).unwrap();
    assert_eq!(values, [7.0, 5.0, 1.0, 3.0, 5.0, 5.0]);
}

#[test]
fn compiled_code_crosses_threads() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(Program, Compiled, Compiled<Complex64>)>();
    // More registers than fit on the stack: all sines are alive between the two outputs.
    let x = variables()[0];
    let sines = || (1..=600).map(|k| ginac::functions::sin(x * Number::from(k)));
    let outputs = [sines().sum::<Ex>(), sines().map(|sine| &sine * &sine).sum()];
    let compiled = Program::new(outputs, [x]).unwrap().compile().unwrap();
    std::thread::scope(|scope| {
        for x in [0.25, 0.5] {
            let (compiled, mut values) = (&compiled, [0.0; 2]);
            scope.spawn(move || {
                compiled.eval_into(&[x], &mut values).unwrap();
                let expected: f64 = (1..=600).map(|k| (f64::from(k) * x).sin().powi(2)).sum();
                assert!((values[1] - expected).abs() < 1e-10);
            });
        }
    });
}

#[test]
fn errors_name_what_is_wrong() {
    let [x, y, _] = variables();
    let refusal = |text| ex(text).compile([x]).unwrap_err().to_string();
    assert_eq!(refusal("x*y"), "y has no numerical value");
    assert_eq!(refusal("1 + opaque(x)"), "opaque(x) has no numerical value");
    assert_eq!(refusal("x*opaque(1)"), "opaque(1) has no numerical value");
    assert_eq!(refusal("x == 1"), "x == 1 has no numerical value");
    assert_eq!(refusal("x + 2*I"), "real code cannot hold the constant 2*I");
    assert!(refusal("integral(t, 0, x, t*y)").contains("t*y"));
    assert!(matches!(
        ex("quick(x, 1)").diff(x).unwrap().compile([x]),
        Err(Error::NotNumeric { .. })
    ));
    assert_eq!(ex("x").compile([x, x]).unwrap_err().to_string(), "the input x is given twice");
    assert!(Program::new([Ex::ONE; 0], [x]).is_err());

    let pair = ex("{x, y}").compile([x, y]).unwrap();
    for (error, message) in [
        (pair.eval(&[1.0]).map(drop), "the inputs need a slice of length 2, not 1"),
        (pair.eval(&[1.0; 2]).map(drop), "the outputs need a slice of length 2, not 1"),
        (
            pair.eval_batch(&[1.0; 3], &mut []),
            "a slice of length 3 does not hold points of 2 inputs",
        ),
        (
            pair.eval_batch(&[1.0; 4], &mut [0.0]),
            "the outputs of the batch need a slice of length 4, not 1",
        ),
    ] {
        assert_eq!(error.unwrap_err().to_string(), message);
    }
}

#[test]
fn acosh_keeps_its_digits_near_one() {
    let [x, ..] = variables();
    let compiled = ex("acosh(x)").compile([x]).unwrap();
    for bits in [1, 10, 27, 40, 52] {
        let exact = ex(&format!("acosh(1 + 2^(-{bits}))")).to_number(40).unwrap();
        let expected = exact.to_complex_f64().re;
        let value = compiled.eval(&[1.0 + 1.0 / (1_u64 << bits) as f64]).unwrap();
        assert!((value / expected - 1.0).abs() < 1e-15, "{value} is not {expected}");
    }
}
