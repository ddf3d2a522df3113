//! A truncated series approximates its function to its order, from every side.

use std::cell::Cell;

use ginac::{Error, Ex, Number, SeriesOptions, Symbol, expr};
use proptest::sample::select;

use crate::support::{Formula, assert_close, ex, for_all, variables};
use crate::{coefficient, series, x};

const QUADRANTS: &[&str] = &["3 + 4*I", "-4 + 3*I", "-5 - 2*I", "1 - 3*I"];
const AXES: &[&str] = &["1", "I", "-1", "-I"];

/// At a distance of 10^-20, the error must be far nearer to the remainder than to the term before.
#[track_caller]
#[rustfmt::skip::macros(expr)]
fn assert_approximates(function: &Ex, poly: &Ex, (point, order): (&Ex, i64), directions: &[&str]) {
    for direction in directions {
        let near = expr!(point + #(ex(direction))/10^20);
        let [exact, truncated] =
            [function, poly].map(|side| side.subs(x(), &near).unwrap().to_number(150).unwrap());
        let tolerance = expr!(10^(2*(14 - 20*order))).to_number(5).unwrap();
        let is_close = (exact - truncated).norm_sqr().cmp_value(&tolerance).is_lt();
        assert!(is_close, "{function} at {point} from {direction} is not {poly}");
    }
}

#[track_caller]
fn check_around(functions: &[&str], points: &[&str], directions: &[&str]) {
    for function in functions {
        for point in points {
            let poly = series(function, point, 3).to_poly();
            assert_approximates(&ex(function), &poly, (&ex(point), 3), directions);
        }
    }
}

#[test]
fn elementary_functions_are_right_on_all_sides_of_their_cuts() {
    let functions = [
        "log(x)",
        "sqrt(x)",
        "x^(2/3)",
        "x^(1 + I)",
        "x^x",
        "asin(x)",
        "acos(x)",
        "atan(x)",
        "asinh(x)",
        "acosh(x)",
        "atanh(x)",
        "tan(x)",
        "tanh(x)",
    ];
    let points = ["2", "-3", "1/2", "-1/3", "2*I", "-3*I", "1 + I"];
    check_around(&functions, &points, QUADRANTS);
    check_around(&functions, &points, AXES);
}

#[test]
fn branch_points_are_right_from_every_quadrant() {
    let at_zero = [
        "log(-3*x + x^2)",
        "log(x^2 + x^3)",
        "log(1 + 1/x)",
        "log(I*sin(x)^3)",
        "sqrt(x^2 + x^3)",
        "(x^4 - x^3)^(-1/3)",
        "x^x",
        "x^(x - 1)",
        "1/(log(x) + x)",
        "log(log(x) + x)",
        "atan(x*log(x))",
        "acos(1 - x^2)",
        "asin(x^2 + x^3 - 1)",
        "acosh(cos(x))",
        "acosh(x^2 - 1)",
        "asinh(I + x^2)",
        "atan(I + x)",
        "atan(x - I)",
        "atanh(exp(x))",
        "atanh(x - 1)",
        "atan(1/x)",
        "atanh(1/x)",
        "asin(1/x)",
        "acos(1/x)",
        "asinh(1/x)",
        "acosh(1/x)",
        "atan2(x, x - 1)",
        "atan2(x, x + x^2)",
        "atan2(1 + x, x - 2)",
        "csgn(x)*exp(x)",
        "step(x - 1) + step(x + I)",
        "eta(x - 1, x + I)",
        "exp(lgamma(x))",
    ];
    check_around(&at_zero, &["0"], QUADRANTS);
}

#[test]
fn the_angle_is_right_on_its_cut() {
    let angles = ["atan2(x, -1)", "atan2(x, x - 1)", "atan2(x^2, -2)"];
    check_around(&angles, &["0"], AXES);
    check_around(&angles, &["0"], QUADRANTS);
}

#[test]
fn a_nested_sum_is_expanded_where_an_inner_argument_vanishes() {
    let sums =
        ["Li({2, 1}, {1/2, x})", "Li({1, 2, 1}, {1/3, x, 1/2})", "Li({2, 1, 1}, {1/3, 1/2, x})"];
    check_around(&sums, &["0"], &QUADRANTS[..1]);
}

#[test]
fn gamma_functions_are_right_at_poles_and_on_the_cut() {
    let functions = ["tgamma(x)", "lgamma(x)", "psi(x)", "psi(2, x)", "beta(x, 2*x + 1/2)"];
    check_around(&functions, &["0", "-3", "-5/2", "1/3"], &QUADRANTS[1..3]);
    check_around(&["lgamma(x)"], &["-2", "-1/3"], AXES);
    check_around(&["1/tgamma(sin(x)^2 - 1)", "beta(x, -x - 1 + x^2)"], &["0"], &QUADRANTS[..1]);
}

#[test]
fn zeta_and_the_elliptic_integrals_are_right_at_their_singular_points() {
    check_around(&["zeta(x)", "zetaderiv(2, x^2)"], &["1"], &QUADRANTS[..1]);
    check_around(&["EllipticK(x)", "EllipticE(x)"], &["0", "1", "-1", "1/2"], QUADRANTS);
    check_around(&["EllipticK(x)", "EllipticE(x)"], &["2", "-3"], QUADRANTS);
    check_around(&["EllipticK(x)", "EllipticE(x)"], &["2", "-3"], AXES);
}

#[test]
fn the_absolute_value_is_right_along_the_real_axis() {
    check_around(&["abs(x)", "abs(sin(x)^3 + I*x^2)", "abs(1/x + I)"], &["0", "-2"], &["1", "-1"]);
}

#[test]
fn a_suppressed_cut_continues_the_values_to_the_right() {
    let options = SeriesOptions::new().suppress_branch_cut();
    for function in ["log(x - 1)", "sqrt(x - 2)", "asin(x + 2)", "sqrt(x^3 - x^2)", "lgamma(x - 2)"]
    {
        let function = ex(function);
        let poly = function.series_with(x(), 0, 3, options).unwrap().to_poly();
        assert!(!poly.to_string().contains("csgn"), "{poly}");
        assert_approximates(&function, &poly, (&Ex::ZERO, 3), &["1"]);
    }
}

const FUNCTIONS: &[&str] = &["sin", "cos", "tan", "exp", "log", "atan", "asinh", "cosh", "tanh"];

#[test]
#[rustfmt::skip::macros(expr)]
fn random_formulas_are_approximated_to_their_order() {
    let formulas = Formula::arbitrary(&[(2, 1), (3, 1), (-1, 1), (-2, 1), (1, 2)], FUNCTIONS);
    let expanded = Cell::new(0);
    for_all(
        200,
        (formulas, select(&["0", "0", "1", "I"][..]), -1..5_i64),
        |(formula, point, order)| {
            let (x, point) = (x(), ex(point));
            let Ok(function) = formula.at(&[x.into(), expr!(sin(x)), expr!(exp(x) - 1)]) else {
                return;
            };
            match function.series(x, &point, order) {
                Ok(series) => {
                    assert!(series.order().is_none_or(|reached| reached == order), "{function}");
                    assert_approximates(
                        &function,
                        &series.to_poly(),
                        (&point, order),
                        &QUADRANTS[1..3],
                    );
                    expanded.set(expanded.get() + 1);
                }
                Err(Error::EssentialSingularity { .. } | Error::FractionalPower { .. }) => {}
                Err(error) => panic!("{function} at {point}: {error}"),
            }
        },
    );
    assert!(expanded.get() > 150);
}

/// The other two symbols stay in the coefficients, so this runs on polynomials.
#[test]
fn recurrences_agree_with_taylors_formula() {
    let formulas = Formula::arbitrary(&[(2, 1), (-1, 1), (1, 3)], FUNCTIONS);
    let [x, y, z]: [Symbol; 3] = variables();
    let (point, others) = (ex("2/7 + I/3"), [(y, ex("3/5 - I/4")), (z, ex("5/11 + I/9"))]);
    for_all(80, formulas, |formula| {
        let Ok(mut derivative) = formula.to_ex() else { return };
        let series = derivative.series(x, &point, 4).unwrap();
        for k in 0..4 {
            let expected = derivative.subs(x, &point).unwrap().subs_all(&others).unwrap();
            assert_close(&coefficient(&series, k).subs_all(&others).unwrap(), &expected, 15);
            derivative = derivative.diff(x).unwrap() / Number::from(k + 1);
        }
    });
}

#[test]
fn the_jump_of_lgamma_counts_every_pole_to_the_right() {
    for (point, poles) in [
        ("-1 - 1/10^30", "2"),
        ("-1 + 1/10^30", "1"),
        ("-3 - exp(-100)", "4"),
        ("-10^30 - 1/2", "10^30 + 1"),
        ("-10^30 - sqrt(2)", "10^30 + 2"),
        ("-abs(p) - 1", "4"),
    ] {
        let first =
            coefficient(&series("lgamma(x)", point, 1), 0).subs(ex("p"), ex("5/2")).unwrap();
        let [above, below] = ["I", "-I"].map(|side| first.subs(x(), ex(side)).unwrap());
        assert_close(&(below - above), &ex(&format!("2*Pi*I*({poles})")), 40);
    }
}
