//! Machine code against `evalf` and the evaluator, and through each of its C entries.

#[path = "codegen/graphs.rs"]
mod graphs;
#[path = "codegen/samples.rs"]
mod samples;
mod support;

use ginac::codegen::{Native, Program};
use ginac::prelude::*;
use samples::{POINTS, check_real, real_formulas};
use support::{ex, variables};

declare_function! {
    fn weighted(terms..) { f64: |terms| terms.iter().zip(1..).map(|(x, k)| x * f64::from(k)).sum() }
}

fn native(outputs: &str, inputs: usize) -> Native {
    Program::new([ex(outputs)], &variables()[..inputs]).unwrap().jit().unwrap()
}

#[test]
fn values_are_those_of_evalf() {
    let mut formulas = real_formulas();
    formulas.extend(["tgamma(x)", "beta(x, y)", "Li(3, x/4)*psi(1, z)"].map(ex));
    let native = Program::new(&formulas, variables()).unwrap().jit().unwrap();
    let mut values = vec![0.0; formulas.len()];
    for point in POINTS {
        native.eval_into(&point, &mut values).unwrap();
        for (formula, &value) in formulas.iter().zip(&values) {
            check_real(formula, point, value, 1e-11);
        }
    }
}

#[test]
fn a_batch_on_threads_equals_the_evaluators() {
    let program = Program::new([ex("{x/y - exp(x), weighted(x, y, 2, z)}")], variables()).unwrap();
    let inputs: Vec<_> = (1..=90_000).map(|i| f64::from(i).sin()).collect();
    let (mut by_jit, mut by_evaluator) = (vec![0.0; 60_000], vec![1.0; 60_000]);
    program.jit().unwrap().eval_batch(&inputs, &mut by_jit).unwrap();
    program.compile().unwrap().eval_batch(&inputs, &mut by_evaluator).unwrap();
    assert!(by_jit == by_evaluator);
}

#[test]
fn code_outlives_its_program_and_moves_between_threads() {
    let native = native("weighted(x, 3) + 1/4", 1);
    assert_eq!(std::thread::spawn(move || native.eval(&[2.0])).join().unwrap(), Ok(8.25));
}

#[test]
fn a_clone_keeps_the_code_and_knows_its_sizes() {
    let clone = native("x - y", 2).clone();
    assert_eq!((clone.input_count(), clone.output_count()), (2, 1));
    assert_eq!(clone.eval(&[5.0, 3.0]), Ok(2.0));
}

#[test]
#[allow(unsafe_code)]
fn the_three_c_shapes_are_called() {
    assert_eq!(native("x^3 - 1", 1).one_argument().unwrap().call(2.0), 7.0);
    assert_eq!(native("5", 1).one_argument().unwrap().call(2.0), 5.0);
    assert_eq!(native("x/y", 2).two_arguments().unwrap().call(1.0, 4.0), 0.25);

    let (owner, mut outputs) = (native("{x*y, z, 1}", 3), [0.0; 3]);
    // SAFETY: the owner is alive, and both arrays have the program's lengths.
    unsafe { owner.cuba().as_ptr()(&3, [2.0, 3.0, 4.0].as_ptr(), &3, outputs.as_mut_ptr()) };
    assert_eq!(outputs, [6.0, 4.0, 1.0]);

    let (integrand, no_data) = (owner.cuba_integrand().as_ptr(), std::ptr::null_mut());
    // SAFETY: as above.
    let status =
        unsafe { integrand(&3, [5.0, 3.0, 7.0].as_ptr(), &3, outputs.as_mut_ptr(), no_data) };
    assert_eq!((status, outputs), (0, [15.0, 7.0, 1.0]));
}

#[test]
fn random_graphs_and_their_jacobians_are_those_of_evalf() {
    for (program, expected) in graphs::cases(12) {
        let (native, mut values) = (program.jit().unwrap(), [0.0; 12]);
        for (point, expected) in graphs::POINTS.iter().zip(&expected) {
            native.eval_into(point, &mut values).unwrap();
            graphs::check("machine code", &values, expected, 1e-11);
        }
    }
}

#[test]
fn what_is_not_finite_is_as_in_the_evaluator() {
    let softplus = native("log(1 + exp(x))", 1);
    assert_eq!(
        (softplus.eval(&[900.0]), softplus.one_argument().unwrap().call(900.0)),
        (Ok(900.0), 900.0)
    );
    assert_eq!(native("log(exp(x)*exp(y))", 2).two_arguments().unwrap().call(900.0, 1.0), 901.0);
    let many = Program::new((1..=20).map(|k| ex(&format!("log({k} + exp(x))"))), [variables()[0]]);
    let mut values = [0.0; 20];
    many.unwrap().jit().unwrap().eval_into(&[900.0], &mut values).unwrap();
    assert_eq!(values, [900.0; 20]);
    for formula in ["log(x)^y", "max(log(x), y)", "min(y, log(x))", "piecewise(log(x) != y, 1, 2)"]
    {
        assert!(native(formula, 2).eval(&[-1.0, 0.0]).unwrap().is_nan(), "{formula}");
    }
    assert_eq!(native("1/y", 2).eval(&[1.0, 0.0]), Ok(f64::INFINITY));
}

#[test]
fn errors_name_what_is_wrong() {
    let pair = native("{x, y}", 2);
    let error = pair.eval_into(&[1.0], &mut [0.0; 2]).unwrap_err();
    assert_eq!(error.to_string(), "the inputs need a slice of length 2, not 1");
    assert!(pair.eval(&[1.0; 2]).is_err() && pair.eval_batch(&[1.0; 4], &mut [0.0; 2]).is_err());
    assert!(pair.one_argument().is_err() && pair.two_arguments().is_err());
    let error = Program::new([ex("I*x")], variables()).unwrap().jit().unwrap_err();
    assert_eq!(error.to_string(), "real code cannot hold the constant I");
    let error = Program::new([ex("x + 10^400")], variables()).unwrap().jit().unwrap_err();
    assert!(matches!(error, ginac::Error::OutOfRange { .. }));
}
