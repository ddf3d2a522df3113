//! Jacobians, gradients and Hessians on the graph of operations.

use ginac::codegen::Program;
use ginac::math::*;
use ginac::{Complex64, Error, Result};

use crate::graphs::{POINTS, check, graph, variables};
use crate::support::ex;

declare_function! {
    fn cube_sum(a, b) {
        f64: |a, b| a * a * a + b,
        derivative(a): |a, _| expr!(3*a^2),
        derivative(b): |_, _| expr!(1),
    }
    fn without_rule(a) { f64: |a| 2.0 * a }
}

pub fn values(program: &Program, point: &[f64]) -> Vec<f64> {
    let mut values = vec![0.0; program.output_count()];
    program.compile().unwrap().eval_into(point, &mut values).unwrap();
    values
}

fn symbols(stem: &str, count: usize) -> Vec<Symbol> {
    (0..count).map(|index| Symbol::named(&format!("{stem}{index}"))).collect()
}

/// The value, the gradient and the Hessian by `diff`.
fn by_diff(formula: &Ex, inputs: &[Symbol]) -> Result<Program> {
    let (gradient, hessian) =
        (Matrix::jacobian([formula], inputs)?, Matrix::hessian(formula, inputs)?);
    Program::new([formula].into_iter().chain(&gradient).chain(&hessian), inputs)
}

#[test]
fn hessians_of_random_graphs_are_those_of_diff() -> Result<()> {
    for seed in 100..116 {
        let formula: Ex = graph(seed, 8).into_iter().sum();
        let (program, reference) =
            (Program::with_hessian(&formula, variables(), [])?, by_diff(&formula, &variables())?);
        for point in &POINTS {
            check("a Hessian", &values(&program, point), &values(&reference, point), 1e-9);
        }
    }
    Ok(())
}

#[test]
fn at_complex_points_derivatives_are_those_along_the_real_axis() -> Result<()> {
    const STEP: f64 = 1e-6;
    let inputs = ["x", "y"].map(Symbol::named);
    let calls = crate::samples::FUNCTIONS.iter().map(|name| format!("{name}(x*y - y^2)"));
    let others = "x^y; (x*y)^(1/3); 2^x*y^(5/2); atan2(x, y); erf(x*y); tgamma(x)*psi(y); Li(3, x*y); sign(x*y)";
    for text in calls.chain(others.split(';').map(Into::into)) {
        let compiled = Program::with_hessian(ex(&text), inputs, [])?.compile_complex()?;
        let at = |dx: f64, dy: f64| {
            let (point, mut values) = (
                [Complex64::new(dx - 0.75, 0.5), Complex64::new(dy + 1.25, 0.25)],
                [Complex64::ZERO; 7],
            );
            compiled.eval_into(&point, &mut values).unwrap();
            values
        };
        let sides = [(at(STEP, 0.0), at(-STEP, 0.0)), (at(0.0, STEP), at(0.0, -STEP))];
        let slopes = (0..3)
            .flat_map(|row| sides.map(|(above, below)| (above[row] - below[row]) / (2.0 * STEP)));
        let expected: Vec<f64> = slopes.flat_map(|z| [z.re, z.im]).collect();
        check(&text, &at(0.0, 0.0).map(|z| [z.re, z.im]).concat()[2..], &expected, 1e-7);
    }
    Ok(())
}

#[test]
fn real_code_has_the_derivatives_of_conjugate() -> Result<()> {
    sym!(x);
    let curvature = expr!(abs(x) ^ 3).diff_n(x, 2)?;
    assert_eq!(curvature.compile([x])?.eval(&[-2.0])?, 12.0);
    assert!(matches!(curvature.compile_complex([x]), Err(Error::NotNumeric { .. })));
    Ok(())
}

#[test]
fn a_declared_function_takes_part_through_its_rules() -> Result<()> {
    sym!(x, y);
    let program = Program::with_hessian(cube_sum(x * y, x), [x], [y])?;
    assert_eq!(values(&program, &[2.0, 3.0]), [218.0, 325.0, 324.0]);
    let formula = x * without_rule(y);
    assert_eq!(values(&Program::with_gradient(&formula, [x], [y])?, &[2.0, 3.0]), [12.0, 6.0]);
    let error = Program::with_gradient(&formula, [x, y], []).unwrap_err();
    assert!(
        matches!(error, Error::NotNumeric { .. }) && error.to_string().contains("without_rule")
    );
    Ok(())
}

#[test]
fn a_branch_that_is_not_taken_may_have_a_pole() -> Result<()> {
    let inputs = ["x", "y"].map(Symbol::named);
    for (formula, point, expected) in [
        (
            "y*piecewise(x > 0, sqrt(x)*log(x), 2*x)",
            [0.0, 3.0],
            [0.0, 6.0, 0.0, 0.0, 2.0, 2.0, 0.0],
        ),
        (
            "piecewise(x > 0, x, exp(x) - 1)*y",
            [800.0, 1.0],
            [800.0, 1.0, 800.0, 0.0, 1.0, 1.0, 0.0],
        ),
        ("sqrt(max(x, 0)) + y", [-1.0, 3.0], [3.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0]),
        ("min(y, 1/x^2)", [0.0, 3.0], [3.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0]),
        (
            "piecewise(x > 0 && log(x) > 1, 1/x, y)",
            [-1.0, 3.0],
            [3.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0],
        ),
        // At a tie and in a gap, the derivatives are those of `diff`.
        ("max(x, y)", [1.0, 1.0], [1.0, 0.5, 0.5, 0.0, 0.0, 0.0, 0.0]),
        ("min(x, 1/y)", [1.0, 1.0], [1.0, 0.5, -0.5, 0.0, 0.0, 0.0, 1.0]),
        (
            "-y*piecewise(x == 0, 1, (exp(x) - 1)/x)",
            [0.0, 3.0],
            [-3.0, -1.5, -1.0, -1.0, -0.5, -0.5, 0.0],
        ),
    ] {
        check(
            formula,
            &values(&Program::with_hessian(ex(formula), inputs, [])?, &point),
            &expected,
            1e-15,
        );
    }
    Ok(())
}

#[test]
fn a_sparse_matrix_has_the_entries_of_the_dense_one() -> Result<()> {
    let x = symbols("x", 7);
    let point: Vec<f64> = (1..=7).map(f64::from).collect();
    let residuals: Vec<Ex> = x.windows(2).map(|w| expr!(w[1] - w[0] ^ 2 + floor(x[0]))).collect();
    let (dense, sparse) = (
        Program::with_jacobian(&residuals, &x, [])?,
        Program::with_sparse_jacobian(&residuals, &x, [])?,
    );
    assert_eq!(sparse.sparsity(), (0..6).flat_map(|i| [(i, i), (i, i + 1)]).collect::<Vec<_>>());
    assert_eq!(dense.sparsity(), sparse.sparsity());
    let mut filled = vec![0.0; 42];
    for (&(row, column), value) in sparse.sparsity().iter().zip(&values(&sparse, &point)[6..]) {
        filled[7 * row + column] = *value;
    }
    assert_eq!(filled, values(&dense, &point)[6..]);

    let loss: Ex = residuals.iter().map(|residual| residual * residual).sum();
    let (dense, sparse) =
        (Program::with_hessian(&loss, &x, [])?, Program::with_sparse_hessian(&loss, &x, [])?);
    assert_eq!(sparse.sparsity().len(), 7 + 6);
    let dense = values(&dense, &point);
    for (&(row, column), value) in sparse.sparsity().iter().zip(&values(&sparse, &point)[8..]) {
        assert!(
            row >= column
                && dense[8 + 7 * row + column] == *value
                && dense[8 + 7 * column + row] == *value
        );
    }
    Ok(())
}

#[test]
fn a_gradient_costs_a_few_evaluations_however_many_the_variables() -> Result<()> {
    let (weights, mut layer) =
        (symbols("w", 3 * 64), symbols("x", 8).iter().map(Ex::from).collect::<Vec<_>>());
    for matrix in weights.chunks(64) {
        let neuron = |row: &[Symbol]| tanh(row.iter().zip(&layer).map(|(w, x)| *w * x).sum::<Ex>());
        layer = matrix.chunks(8).map(neuron).collect();
    }
    let loss: Ex = layer.iter().map(|y| expr!((y - 1) ^ 2)).sum();
    let value =
        Program::new([&loss], [weights.clone(), symbols("x", 8)].concat())?.operation_count();
    let gradient = Program::with_gradient(loss, &weights, symbols("x", 8))?.operation_count();
    assert!(2 * gradient < 5 * value, "{gradient} operations for {value}");
    Ok(())
}

#[test]
fn an_arrowhead_needs_neither_mode_alone() -> Result<()> {
    // One row and one column are full, so forward and reverse mode each take quadratic time.
    let x = symbols("x", 300);
    let deep = |start: Ex| (0..300).fold(start, |inner, _| sin(inner));
    let (shared, total) = (deep(x[0].into()), deep(x.iter().map(|&x| x * x).sum()));
    let outputs = x.iter().map(|&x| x * &shared).chain([total]);
    let program = Program::with_sparse_jacobian(outputs, &x, [])?;
    assert_eq!(program.sparsity().len(), 599 + 300);
    assert!(program.operation_count() < 4000, "{}", program.operation_count());
    Ok(())
}

#[test]
fn a_hundred_steps_of_a_model_have_the_right_slope() -> Result<()> {
    sym!(x, h);
    let step = |(y, slope): (f64, f64), _| (y + y * (1.0 - y) / 100.0, slope * (1.01 - y / 50.0));
    let (value, slope) = (0..100).fold((0.3, 1.0), step);
    for rate in [expr!(1 / 100), expr!(0.01)] {
        let y = (0..100).fold(Ex::from(x), |y, _| expr!(y + rate * h * y * (1 - y)));
        for program in
            [Program::new([y.clone(), y.diff(x)?], [x, h])?, Program::with_gradient(y, [x], [h])?]
        {
            check("the model", &values(&program, &[0.3, 1.0]), &[value, slope], 1e-12);
            assert!(program.operation_count() < 2500, "{}", program.operation_count());
        }
    }
    Ok(())
}

#[test]
fn any_depth_is_differentiated() -> Result<()> {
    sym!(x);
    let formula = (0..5000).fold(Ex::from(x), |inner, _| sin(inner));
    let (value, slope) = (0..5000).fold((0.5_f64, 1.0), |(y, slope), _| (y.sin(), slope * y.cos()));
    check(
        "the chain",
        &values(&Program::with_gradient(formula, [x], [])?, &[0.5]),
        &[value, slope],
        1e-13,
    );
    Ok(())
}

#[test]
fn errors_name_what_is_wrong() {
    sym!(x, y);
    let message = |program: Result<Program>| program.unwrap_err().to_string();
    assert_eq!(message(Program::with_jacobian([x * y], [x], [])), "y has no numerical value");
    assert_eq!(message(Program::with_jacobian([x], [x], [x])), "the input x is given twice");
    assert_eq!(
        message(Program::with_hessian(ex("{x, y}"), [x, y], [])),
        "a gradient is that of one output, not of 2"
    );
    let x = symbols("x", 10_001);
    assert!(matches!(Program::with_jacobian(&x, &x, []), Err(Error::Limit(_))));
}
