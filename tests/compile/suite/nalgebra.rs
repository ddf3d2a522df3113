//! The feature `nalgebra`, and nalgebra's types in `compile!`.

use ginac::codegen::Program;
use ginac::nalgebra::{self as na, DMatrix, Matrix2, Matrix2x3, SMatrix, Vector2, Vector3};
use ginac::prelude::*;
use ginac::{Complex64, Error};

#[test]
fn conversions_keep_rows_and_columns() {
    let numbers = Matrix2x3::new(1, 2, 3, 4, 5, 6);
    let matrix = Matrix::from(&numbers);
    assert_eq!(matrix, matrix![[1, 2, 3], [4, 5, 6]]);
    assert_eq!(Matrix::from(&numbers.columns(1, 2)), matrix![[2, 3], [5, 6]]);
    assert_eq!(Matrix2x3::<f64>::try_from(&matrix), Ok(numbers.map(f64::from)));
    assert_eq!(Matrix::from(&DMatrix::<Ex>::try_from(&matrix).unwrap()), matrix);
    let complex = Vector2::<Complex64>::try_from(&matrix![[I], [sqrt(4)]]);
    assert_eq!(complex, Ok(Vector2::new(Complex64::I, 2.0.into())));
}

#[test]
fn a_wrong_shape_or_a_symbol_is_an_error() {
    sym!(x);
    assert!(matches!(Matrix2::<f64>::try_from(&matrix![[1, 2]]), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(DMatrix::<f64>::try_from(&matrix![[x]]), Err(Error::NotNumeric { .. })));
}

#[test]
fn the_arithmetic_of_nalgebra_works_on_expressions() {
    let (a, b) = (Matrix::symbolic(3, 3, "a"), Matrix::symbolic(3, 1, "b"));
    let (m, v) = (SMatrix::<Ex, 3, 3>::try_from(&a).unwrap(), Vector3::<Ex>::try_from(&b).unwrap());
    assert_eq!(Matrix::from(&(m.transpose() * &v - &v)), &a.transpose() * &b - &b);
    assert_eq!(Matrix::from(&v.cross(&(&m * &v))), b.cross(&(&a * &b)).unwrap());
    assert_eq!((m.trace(), v.dot(&v)), (a.trace().unwrap(), b.dot(&b).unwrap()));
}

#[test]
fn compiled_functions_read_and_fill_matrices() -> ginac::Result<()> {
    sym!(x, y, z);
    let code =
        Program::with_jacobian([expr!(x * y), expr!(y + z * z)], [x, y, z], [])?.compile()?;
    let (point, mut values, mut jacobian) =
        (Vector3::new(2.0, 3.0, 5.0), Vector2::zeros(), Matrix2x3::zeros());
    code.eval_jacobian(&point, &mut values, &mut jacobian)?;
    assert_eq!(
        (values, jacobian),
        (Vector2::new(6.0, 28.0), Matrix2x3::new(3.0, 2.0, 0.0, 0.0, 1.0, 10.0))
    );
    assert!(code.eval_jacobian(&point, &mut values, &mut jacobian.transpose()).is_err());

    let symbols = Matrix::symbolic(2, 2, "m");
    let inputs: Vec<_> = symbols.iter().filter_map(Ex::as_symbol).collect();
    let code = Program::new([&symbols * matrix![[1, 0], [1, 1]]], inputs)?.compile()?;
    let (m, mut product) = (Matrix2::new(1.0, 2.0, 3.0, 4.0), Matrix2::zeros());
    code.eval_matrix(&m, &mut product)?;
    assert_eq!(product, Matrix2::new(3.0, 2.0, 7.0, 4.0));
    assert!(code.eval_matrix(&point, &mut product).is_err());

    let (code, mut row) = (expr!(x - 2 * y).compile([x, y])?, DMatrix::zeros(1, 2));
    code.eval_columns(&m, &mut row)?;
    assert_eq!(row.as_slice(), [-5.0, -6.0]);
    assert!(code.eval_columns(&m, &mut values).is_err());
    Ok(())
}

#[test]
fn compile_takes_and_returns_them() {
    ginac_compile::compile! {
        fn f(m: &SMatrix<f64, 2, 3>, v: na::Vector3<f64>) -> (Vector2<f64>, Matrix2x3<f64>, Matrix2<f64>) {
            (m*v, jacobian(m*v, v), m*transpose(m))
        }
        fn g(v: na::SVector<f32, 1>) -> na::Vector1<f32> { 2*v }
    }
    let (m, v) = (Matrix2x3::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0), Vector3::new(1.0, -1.0, 2.0));
    assert_eq!(f(&m, v), (m * v, m, m * m.transpose()));
    assert_eq!(g(na::Vector1::new(2.0)).x, 4.0);
}
