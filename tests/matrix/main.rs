//! Matrices: every method against the others, and against the defining equations.

#[path = "../support/mod.rs"]
mod support;

mod numbers;
mod sparse;

use ginac::{DeterminantMethod, Elimination, Error, Ex, Limit, Matrix, Number, Symbol, lsolve};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use support::{ex, for_all, rational, variables};

const ELIMINATIONS: [Elimination; 3] =
    [Elimination::Automatic, Elimination::Gauss, Elimination::Bareiss];
const METHODS: [DeterminantMethod; 5] = {
    use DeterminantMethod::*;
    [Automatic, Minors, Bareiss, Gauss, DivisionFree]
};

fn matrix(text: &str) -> Matrix {
    ex(text).as_matrix().unwrap().clone()
}

fn symbolic(rows: usize, cols: usize) -> impl Strategy<Value = Matrix> {
    let atom = select(&["0", "0", "1", "1", "x", "y", "x*y - 1", "1/(x + 1)", "I", "sqrt(2)"][..]);
    let entry = (rational(), atom).prop_map(|(factor, atom)| factor * ex(atom));
    vec(entry, rows * cols).prop_map(move |entries| Matrix::new(rows, cols, entries).unwrap())
}

/// Rational entries, some beyond a machine word.
fn numeric(size: usize) -> impl Strategy<Value = Matrix> {
    let entry = prop_oneof![8 => rational(), 1 => any::<i128>().prop_map(Number::from)];
    vec(entry, size * size).prop_map(move |entries| Matrix::new(size, size, entries).unwrap())
}

fn square() -> impl Strategy<Value = Matrix> {
    prop_oneof![
        (0..=4_usize).prop_flat_map(|n| symbolic(n, n)),
        (1..=7_usize).prop_flat_map(numeric)
    ]
}

fn is_zero(value: &Ex) -> bool {
    value.numer().unwrap().expand().unwrap().is_zero()
}

#[track_caller]
fn assert_same(a: &Matrix, b: &Matrix) {
    assert!((a - b).entries().iter().all(is_zero), "{a} differs from {b}");
}

fn by_cofactors(m: &Matrix) -> Ex {
    let term =
        |j: usize| Ex::from(-1).pow(j) * &m[(0, j)] * by_cofactors(&m.reduced(0, j).unwrap());
    if m.rows() == 0 { Ex::ONE } else { (0..m.cols()).map(term).sum() }
}

#[test]
fn all_determinant_methods_agree_with_cofactor_expansion() {
    for_all(120, square(), |m| {
        let determinant = m.determinant().unwrap();
        assert!(is_zero(&(by_cofactors(&m) - &determinant)));
        for method in METHODS {
            assert_eq!(m.determinant_with(method).unwrap(), determinant, "{method:?}");
        }
    });
}

#[test]
fn the_inverse_inverts_unless_the_determinant_is_zero() {
    for_all(80, square(), |m| {
        let is_singular = m.determinant().unwrap().is_zero();
        for method in ELIMINATIONS {
            match m.inverse_with(method) {
                Ok(inverse) => assert_same(&(&m * inverse), &Matrix::identity(m.rows())),
                Err(error) => assert!(is_singular && matches!(error, Error::Singular { .. })),
            }
            assert_eq!(m.rank_with(method).unwrap() < m.rows(), is_singular);
        }
    });
}

#[test]
fn a_matrix_is_a_root_of_its_characteristic_polynomial() {
    let t = Symbol::named("t");
    for_all(40, prop_oneof![symbolic(2, 2), numeric(3), numeric(6)], |m| {
        let (polynomial, size) = (m.charpoly(t).unwrap(), m.rows());
        assert!(is_zero(&(polynomial.subs(t, 0).unwrap() - m.determinant().unwrap())));
        let zero = Matrix::zeros(size, size);
        let term = |k: usize| m.pow(k) * polynomial.coeff(t, k).unwrap();
        assert_same(&(0..=size).fold(zero.clone(), |sum, k| sum + term(k)), &zero);
    });
}

#[test]
fn a_planted_system_is_solved_with_as_many_parameters_as_its_rank_leaves() {
    let shapes = (1..=4_usize, 1..=3_usize, 1..=4_usize);
    let parts = shapes.prop_flat_map(|(m, r, n)| (symbolic(m, r), symbolic(r, n), symbolic(n, 1)));
    for_all(50, parts, |(left, right, planted)| {
        let system = &left * &right;
        let (unknowns, rhs) = (Matrix::symbolic(system.cols(), 1, "u"), &system * planted);
        let rank = system.rank().unwrap();
        assert!(rank <= left.cols() && rank == system.transpose().rank().unwrap());
        for method in ELIMINATIONS {
            let solution = system.solve_for_with(&unknowns, &rhs, method).unwrap().unwrap();
            assert_same(&(&system * &solution), &rhs);
            let free = solution.entries().iter().zip(unknowns.entries()).filter(|(a, b)| a == b);
            assert_eq!(free.count(), system.cols() - rank);
        }
    });
}

#[test]
fn large_structured_matrices_have_their_closed_forms() {
    let hilbert = Matrix::from_fn(30, 30, |i, j| Ex::ONE / (i + j + 1));
    assert_eq!(hilbert.inverse().unwrap().entries().iter().sum::<Ex>(), Ex::from(900));
    let x = variables()[0];
    let band = Matrix::from_fn(80, 80, |i, j| {
        [x.into(), Ex::ONE].get(i.abs_diff(j)).cloned().unwrap_or_default()
    });
    assert_eq!(band.determinant().unwrap().subs(x, 2), Ok(Ex::from(81)));
    let nodes = Matrix::symbolic(6, 1, "a");
    let vandermonde = Matrix::from_fn(6, 6, |i, j| nodes[(i, 0)].pow(j));
    let pairs = (0..6).flat_map(|i| (0..i).map(move |j| (i, j)));
    assert_eq!(
        vandermonde.determinant(),
        pairs.map(|(i, j)| &nodes[(i, 0)] - &nodes[(j, 0)]).product::<Ex>().expand()
    );
}

#[test]
fn a_matrix_that_is_singular_modulo_the_first_primes_is_still_inverted() {
    let primes = (1..2000).map(|k| Number::from((1_u64 << 63) - k)).filter(Number::is_prime);
    let m = Matrix::from_fn(5, 5, |i, j| 1 + u8::from(i == j)) * primes.take(4).product::<Number>();
    assert_eq!(&m * m.inverse().unwrap(), Matrix::identity(5));
}

#[test]
fn a_disguised_zero_is_no_pivot() {
    for zero in [
        "(sqrt(3) + 1)*(sqrt(3) - 1) - 2",
        "tan(t)*cos(t) - sin(t)",
        "sqrt(2)*sqrt(3) - sqrt(6)",
        "log(4) - 2*log(2)",
    ] {
        for method in ELIMINATIONS {
            assert_eq!(matrix(&format!("[[{zero}, 0], [0, 1]]")).rank_with(method), Ok(1));
            let inverse =
                matrix(&format!("[[{zero}, 1], [1, a + b + c]]")).inverse_with(method).unwrap();
            let at = Ex::from(inverse).subs_all(["a", "b", "c", "t"].map(|name| (ex(name), 1)));
            assert_eq!(at.unwrap().evalf(), ex("[[-3, 1], [1, 0]]").evalf(), "{zero}");
        }
    }
    for (entry, rank) in [
        ("sqrt(x^2) - x", 1),
        ("sqrt((x + 50)^2) - x - 50", 1),
        ("asin(sin(x/30)) - x/30", 1),
        ("tanh(500) - 1", 1),
        ("x!*(sin(x)^2 + cos(x)^2 - 1)", 0),
    ] {
        assert_eq!(Matrix::diagonal([ex(entry)]).rank(), Ok(rank), "{entry}");
        assert!(!Matrix::diagonal([ex(entry)]).determinant().unwrap().is_zero());
    }
}

#[test]
fn floats_count_as_the_decimals_that_they_print_as() {
    assert_eq!(matrix("[[1.0/3, 1], [1, 3]]").rank(), Ok(1));
    assert_eq!(matrix("[[0.1, 0.2], [0.3, 0.6]]").rank(), Ok(1));
    assert_eq!(
        matrix("[[1e-30, 1], [1, 1]]").inverse().unwrap().to_string(),
        "[[-1.0, 1.0], [1.0, -1.0E-30]]"
    );
    assert_eq!(
        matrix("[[0.5*x, 1], [1.5, x]]").determinant().unwrap().to_string(),
        "0.5*x^2 - 1.5"
    );
}

#[test]
fn floats_may_stand_beside_roots() {
    let x = variables()[0];
    let solution = lsolve([ex("sqrt(2)*x == 0.5")], [x]).unwrap().unwrap();
    assert_eq!(solution.to_string(), "{x == 0.35355339059327376}");
    for (entry, determinant) in [
        ("sqrt(2)", "1.414213562373095"),
        ("x/3^(1/3)", "0.6933612743506347*x"),
        ("sqrt(-2)", "1.414213562373095*I"),
        ("sqrt(x)", "sqrt(x)"),
        ("x^0.5", "x^0.5"),
        ("sqrt(x + 0.5)", "sqrt(x + 0.5)"),
    ] {
        let m = matrix(&format!("[[{entry}, 0.5], [0, 1]]"));
        let error = (m.determinant().unwrap() - ex(determinant)).subs(x, 3).unwrap();
        assert!(error.to_complex_f64().unwrap().norm() < 1e-14, "{entry}");
        let unit = Ex::from(&m * m.inverse().unwrap()).subs(x, 3).unwrap();
        let corner = unit.as_matrix().unwrap()[(0, 0)].to_complex_f64().unwrap();
        assert!((corner - 1.0).norm() < 1e-14, "{entry}");
    }
    let inverse = matrix("[[0.5, sqrt(2)], [1, 1]]").inverse().unwrap();
    assert_eq!(inverse[(0, 0)].to_string(), "-1.0938363213560543");
}

#[test]
fn evalm_carries_out_the_arithmetic() {
    for (input, result) in [
        ("[[1, 2], [3, 4]]*[[-1, 0], [2, 1]] - 2*[[8, 4], [2, 1]]", "[[-13, -6], [1, 2]]"),
        ("[[0, 0, a], [b, 1, -b], [-1/a, 0, 0]]^(2^12345)", "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"),
        ("[[1, 2], [3, 4]]/[[1, 2], [3, 4]]", "[[1, 0], [0, 1]]"),
        ("[[1, x], [0, 1]]^(-10^30)", "[[1, -10^30*x], [0, 1]]"),
        ("{x*([[1, 2]] + [[3, 4]])*[[1], [y]]}", "{[[x*(6*y + 4)]]}"),
        ("[[2]]*[[3]]*exp([[x]])*[[5]]", "[[6]]*exp([[x]])*[[5]]"),
        ("[[2]] + exp([[x]]) + [[3]]", "[[5]] + exp([[x]])"),
    ] {
        assert_eq!(ex(input).evalm(), Ok(ex(result)), "{input}");
    }
}

#[test]
fn constructors_and_derivatives_fill_in_the_right_entries() {
    let [x, y, _] = variables();
    let m = Matrix::symbolic(3, 3, "m");
    assert_eq!(m.reduced(1, 1), Ok(matrix("[[m00, m02], [m20, m22]]")));
    assert_eq!(m.submatrix(1..3, 2..3), Ok(matrix("[[m12], [m22]]")));
    assert_eq!(Matrix::from_list(&ex("{{x}, {0, y}}")), Ok(Matrix::diagonal([x, y])));
    assert_eq!(Matrix::unit(1, 2).to_string(), "[[1, 0]]");
    assert_eq!(Matrix::jacobian([x, x], [y]), Ok(Matrix::zeros(2, 1)));
    assert_eq!(Matrix::hessian(ex("x^2*y"), [x, y]), Ok(matrix("[[2*y, 2*x], [2*x, 0]]")));
    assert_eq!(ex("[[I, 1]]*[[2], [I]]").conjugate(), Ok(ex("[[-I, 1]]*[[2], [-I]]")));
    assert_eq!(ex("[[x^2, y]]").diff(x), Ok(ex("[[2*x, 0]]")));
    let latex = Ex::from(Matrix::symbolic_with_latex(2, 1, "v", r"\nu")).latex().to_string();
    assert_eq!(latex, r"\left(\begin{array}{c}\nu_{0} \\ \nu_{1}\end{array}\right)");
}

#[test]
fn errors_name_the_shapes_or_the_term() {
    let [x, y, _] = variables();
    let evalm = |text: &str| ex(text).evalm().unwrap_err().to_string();
    assert_eq!(evalm("[[1, 2]]*[[3, 4]]"), "cannot multiply a 1x2 and a 1x2 matrix");
    assert_eq!(evalm("[[1, 2]] + x"), "cannot add x to a matrix");
    assert_eq!(evalm("[[1, 2]]^2"), "a power needs a square matrix, not 1x2");
    assert_eq!(evalm("[[x, x^2], [1, x]]^-1"), "the 2x2 matrix is singular: its rank is 1");
    assert_eq!(
        matrix("[[1, 1], [1, 0]]").try_pow(ex("2^70")),
        Err(Error::Limit(Limit::NumberBits))
    );
    assert_eq!(matrix("[[x, 1], [1, 0]]").try_pow(ex("2^70")), Err(Error::Limit(Limit::Terms)));
    let solve = |text: &str| lsolve([ex(text)], [x, y]).unwrap_err().to_string();
    assert_eq!(
        solve("x + a*sin(y) == 1"),
        "not linear in the unknowns, because of the term a*sin(y)"
    );
    assert_eq!(solve("x + 1"), "x + 1 is not an equation");
    assert!(lsolve([ex("x == 1")], [x, x]).is_err() && Matrix::new(2, 2, [1, 2, 3]).is_err());
    assert_eq!(lsolve([ex("x + y == 1"), ex("2*x + 2*y == 3")], [x, y]), Ok(None));
}

#[test]
fn gaussian_matrices_agree_with_plain_elimination() {
    let entry = || (-9_i64..10, -9_i64..10, 1_i64..4);
    for_all(
        12,
        (proptest::collection::vec(entry(), 36), proptest::bool::ANY),
        |(parts, repeats)| {
            let m = Matrix::from_fn(6, 6, |i, j| {
                let (re, im, denominator) = parts[if repeats { i % 5 } else { i } * 6 + j];
                Number::complex(re, im) / denominator
            });
            assert_eq!(m.determinant(), m.determinant_with(DeterminantMethod::DivisionFree));
            assert_eq!(m.rank(), m.rank_with(Elimination::Gauss));
            assert_eq!(m.inverse(), m.inverse_with(Elimination::Bareiss));
        },
    );
}

#[test]
fn the_rank_of_generic_matrices_needs_no_minors() {
    let generic =
        |rows, cols| Matrix::from_fn(rows, cols, |i, j| Symbol::named(&format!("g{i}_{j}")));
    for (rows, cols) in [(12, 12), (12, 15), (15, 12)] {
        assert_eq!(generic(rows, cols).rank(), Ok(12));
    }
    assert_eq!((generic(4, 2) * generic(2, 3)).rank(), Ok(2));
}

#[test]
fn a_square_system_has_one_solution_or_an_error() {
    let (a, b) = (matrix("[[x, 1], [1, y]]"), matrix("[[1, 0], [x, 2]]"));
    assert_eq!((&a * a.solve(&b).unwrap()).map(Ex::normal), Ok(b));
    let singular = matrix("[[1, 2], [2, 4]]");
    assert!(matches!(singular.solve(&matrix("[[1], [2]]")), Err(Error::Singular { rank: 1, .. })));
    assert!(matches!(a.solve(&matrix("[[1]]")), Err(Error::ShapeMismatch { .. })));
}

#[test]
fn substitution_and_derivatives_go_entry_by_entry() {
    let (x, mut m) = (Symbol::named("x"), matrix("[[x^2, sin(x)], [y, 1]]"));
    assert_eq!(m.diff(x), Ok(matrix("[[2*x, cos(x)], [0, 0]]")));
    assert_eq!(m.subs(x, 0), Ok(matrix("[[0, 0], [y, 1]]")));
    assert_eq!(m.subs(ex("sin($0)"), ex("$0")), Ok(matrix("[[x^2, x], [y, 1]]")));
    m *= Matrix::column([1, 0]);
    m -= Matrix::from([[0], [1]]);
    assert_eq!(m, matrix("[[x^2], [y - 1]]"));
}

#[test]
fn a_sparse_system_of_numbers_is_solved_exactly() {
    let entry = |i: usize, j: usize| match (7 * i + 11 * j + i * j) % 6 {
        _ if i == j => 100,
        0 => (i + 2 * j) % 9,
        _ => 0,
    };
    let (a, b) = (Matrix::from_fn(40, 40, entry), Matrix::column(0..40));
    assert_eq!(a.rank(), Ok(40));
    assert_eq!(&a * a.solve(&b).unwrap(), b);
}
