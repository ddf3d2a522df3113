//! Matrices, and systems of linear equations.

use ginac::prelude::*;
use ginac::{DeterminantMethod, Elimination, Error, Matrix, Result, Solution, lsolve, lsolve_with};

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn every_way_to_make_a_matrix_gives_the_same() -> Result<()> {
    sym!(a, b);
    let m = matrix![[a, 0], [0, b]];
    assert_eq!(m.to_string(), "[[a, 0], [0, b]]");
    let mut filled = Matrix::zeros(2, 2);
    filled[(0, 0)] = a.into();
    filled[(1, 1)] = b.into();
    assert_eq!(filled, m);
    assert_eq!(Matrix::new(2, 2, expr!({a, 0, 0, b}).operands())?, m);
    assert_eq!(Matrix::from_list(&expr!({{a, 0}, {0, b}}))?, m);
    assert_eq!(Matrix::diagonal([a, b]), m);
    assert_eq!(Ex::from(m).op(3), Some(expr!(b)));
    Ok(())
}

#[test]
fn special_matrices_are_ready_made() {
    assert_eq!(Matrix::identity(3), matrix![[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    assert_eq!(Matrix::unit(2, 3), matrix![[1, 0, 0], [0, 1, 0]]);
    assert_eq!(Matrix::symbolic(2, 3, "x").to_string(), "[[x00, x01, x02], [x10, x11, x12]]");
    let greek = Matrix::symbolic_with_latex(2, 2, "s", r"\sigma");
    assert_eq!(greek[(0, 1)].latex().to_string(), r"\sigma_{01}");
}

#[test]
fn rows_and_columns_are_left_out() -> Result<()> {
    let m = matrix![[11, 12, 13], [21, 22, 23], [31, 32, 33]];
    assert_eq!(m.reduced(1, 1)?, matrix![[11, 13], [31, 33]]);
    assert_eq!(m.submatrix(1..3, 1..3)?, matrix![[22, 23], [32, 33]]);
    Ok(())
}

#[test]
fn zero_counts_as_a_zero_matrix() {
    assert!(Matrix::zeros(2, 3).is_zero() && !Matrix::identity(2).is_zero());
    assert!(expr!(0).is_zero_matrix() && expr!([[0, 0]]).is_zero_matrix());
    assert!(!expr!([[0, 1]]).is_zero_matrix() && !expr!([[0, 0]]).is_zero());
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn operators_evalm_and_indices_do_the_same_arithmetic() -> Result<()> {
    idx!(i, j, k: 2);
    let (a, b, c) = (matrix![[1, 2], [3, 4]], matrix![[-1, 0], [2, 1]], matrix![[8, 4], [2, 1]]);
    let result = matrix![[-13, -6], [1, 2]];
    assert_eq!(&a * &b - 2 * &c, result);
    assert_eq!(a.try_mul(&b)?.try_sub(&c.try_scale(2)?)?, result);
    assert_eq!(a.try_add(&b)?, matrix![[0, 2], [5, 5]]);
    assert_eq!(b.try_pow(-1)?, b);
    assert_eq!(a.pow(2).transpose(), matrix![[7, 15], [10, 22]]);

    assert_ne!(expr!(a*b), expr!(b*a));
    assert_eq!(expr!(a*b - 2*c).evalm()?.as_matrix(), Some(&result));
    assert_eq!(expr!(a[i, k]*b[k, j] - 2*c[i, j]).simplify_indexed()?, expr!(result[i, j]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn every_method_gives_the_same_invariants() -> Result<()> {
    sym!(a, t);
    let m = matrix![[1, -a], [a, 1]];
    assert_eq!((m.trace()?, m.charpoly(t)?.expand()?), (expr!(2), expr!(t^2 - 2*t + 1 + a^2)));
    assert_eq!((m.determinant()?, m.rank()?), (expr!(a^2 + 1), 2));
    for method in [
        DeterminantMethod::Minors,
        DeterminantMethod::Bareiss,
        DeterminantMethod::Gauss,
        DeterminantMethod::DivisionFree,
    ] {
        assert_eq!(m.determinant_with(method)?, expr!(a^2 + 1));
    }
    for method in [Elimination::Automatic, Elimination::Gauss, Elimination::Bareiss] {
        assert_eq!(matrix![[1, a], [a, a^2]].rank_with(method)?, 1);
        assert_eq!(m.inverse_with(method)?, matrix![[1, a], [-a, 1]] / expr!(a^2 + 1));
    }
    assert!(matches!(matrix![[1, a], [a, a^2]].inverse(), Err(Error::Singular { rank: 1, .. })));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(matrix)]
fn a_matrix_solves_systems_with_one_many_or_no_solutions() -> Result<()> {
    sym!(x, y);
    let unknowns = matrix![[x], [y]];
    let regular = matrix![[1, 2], [3, 4]];
    assert_eq!(regular.solve_for(&unknowns, &matrix![[5], [11]])?, Some(matrix![[1], [2]]));
    assert_eq!(regular.solve(&matrix![[5], [11]])?, matrix![[1], [2]]);
    let singular = matrix![[1, 2], [2, 4]];
    assert_eq!(singular.solve_for(&unknowns, &matrix![[5], [10]])?, Some(matrix![[5 - 2*y], [y]]));
    assert_eq!(singular.solve_for(&unknowns, &matrix![[5], [11]])?, None);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn lsolve_takes_equations() -> Result<()> {
    sym!(a, b, x, y);
    let equations = [expr!(a*x + b*y == 3), expr!(x - y == b)];
    let solution: Option<Solution> = lsolve(&equations, [x, y])?;
    let expected = expr!({x == (3 + b^2)/(a + b), y == (3 - a*b)/(a + b)});
    assert_eq!(solution.as_ref().map(Ex::from), Some(expected));
    assert_eq!(lsolve_with(&equations, [x, y], Elimination::Bareiss)?, solution);
    assert_eq!(
        lsolve([expr!(x - y == b)], [x, y])?.map(Ex::from),
        Some(expr!({x == b + y, y == y}))
    );
    assert_eq!(lsolve([expr!(x == 1), expr!(x == 2)], [x])?, None);
    Ok(())
}
