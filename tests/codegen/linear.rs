//! The linear solve for code.

use ginac::codegen::Program;
use ginac::math::*;
use ginac::{Error, Result, lsolve_lu};

use crate::derivatives::values;
use crate::support::ex;

#[test]
fn the_solution_is_that_of_solve() -> Result<()> {
    sym!(a, b, t);
    for matrix in [
        matrix![[a, 1, b], [2, b, 0], [a * b, 3, 1]],
        matrix![[0, 1, a], [0, b, 2], [a, 1, 1]],
        matrix![[1, a + 1, 2], [a - 1, a ^ 2 - 1, b], [0, 1, 1]],
        matrix![[1 / 1000, 2, 3], [4, 5, 6], [7, 8, 10]],
    ] {
        let rhs = matrix![[1, t], [a, 0], [0, b]];
        let normal = matrix.solve_lu(&rhs)?.map(|entry| entry.subs(a, 3)?.normal())?;
        assert_eq!(normal, matrix.solve(&rhs)?.map(|entry| entry.subs(a, 3)?.normal())?);
    }
    Ok(())
}

#[test]
fn the_code_grows_as_the_cube_of_the_size() -> Result<()> {
    let (matrix, rhs) = (Matrix::symbolic(12, 12, "a"), Matrix::symbolic(12, 1, "b"));
    let inputs: Vec<Symbol> = matrix.iter().chain(&rhs).filter_map(Ex::as_symbol).collect();
    let program = Program::new([matrix.solve_lu(&rhs)?], &inputs)?;
    assert!(program.operation_count() < 12 * 12 * 12, "{}", program.operation_count());
    let entry = |k: usize| (k as f64).sin() + if k.is_multiple_of(13) { 9.0 } else { 0.0 };
    let point: Vec<f64> = (0..inputs.len()).map(entry).collect();
    let solution = values(&program, &point);
    for (row, wanted) in point.chunks(12).zip(&point[144..]) {
        assert!(
            (row.iter().zip(&solution).map(|(a, x)| a * x).sum::<f64>() - wanted).abs() < 1e-13
        );
    }
    Ok(())
}

#[test]
fn a_column_of_numbers_gives_its_largest_pivot() -> Result<()> {
    let solution = matrix![[1e-30, 1.0], [1.0, 1.0]].solve_lu(&matrix![[1.0], [2.0]])?;
    assert_eq!([solution[(0, 0)].to_f64()?, solution[(1, 0)].to_f64()?], [1.0, 1.0]);
    Ok(())
}

#[test]
fn what_has_no_one_solution_is_refused() {
    sym!(x, y, t);
    let disguised = matrix![[cos(t), sin(t)], [1, tan(t)]].solve_lu(&matrix![[1], [2]]);
    assert!(matches!(disguised, Err(Error::Singular { size: 2, rank: 1, .. })));
    let refusal = |equations: &str| lsolve_lu(ex(equations).operands(), [x, y]).unwrap_err();
    assert!(matches!(refusal("{x == y}"), Error::ShapeMismatch { .. }));
    assert_eq!(refusal("{x == y, x + y}").to_string(), "x + y is not an equation");
    for term in ["x*y", "floor(x)", "1/y"] {
        let message = refusal(&format!("{{x == t, y + t*({term} + 1) == 0}}")).to_string();
        assert!(message.ends_with(&format!("because of the term {term}")), "{message}");
    }
}
