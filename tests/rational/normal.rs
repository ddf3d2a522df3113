use ginac::{Algebraic, Error, Ex, Limit, Symbol, expr};
use proptest::collection::vec;

use crate::support::{assert_close, at, ex, expression, for_all, point};
use crate::{assert_same_polynomial, check, expanded, nonzero_polynomial, polynomial, x};

const WHOLE: &[(i64, i64)] = &[(-2, 1), (-1, 1), (-1, 1), (2, 1), (3, 1)];
const ROOTS: &[(i64, i64)] = &[(-1, 1), (-1, 1), (2, 1), (1, 2), (-1, 2), (3, 2), (-5, 3)];

#[test]
fn the_value_is_kept_on_the_cuts_too() {
    for_all(600, (expression(ROOTS, &["exp", "sin", "abs"]), point()), |(f, point)| {
        let Ok(value) = at(&f, &point) else { return };
        if value.to_number(20).is_ok() {
            assert_close(&at(&f.normal().unwrap(), &point).unwrap(), &value, 15);
            let (numer, denom) = f.numer_denom().unwrap();
            assert_close(&at(&numer, &point).unwrap(), &(value * at(&denom, &point).unwrap()), 15);
        }
    });
}

#[test]
fn equal_functions_have_equal_numerators_and_denominators() {
    let fraction = (polynomial(3), nonzero_polynomial(3), 1..3);
    for_all(100, (vec(fraction, 1..4), nonzero_polynomial(3)), |(fractions, common)| {
        let (mut sum, mut above, mut below) = (Ex::ZERO, Ex::ZERO, common);
        for (numer, denom, power) in fractions {
            let denom = denom.pow(power);
            sum += &numer / &denom;
            (above, below) = (above * &denom + numer * &below, below * denom);
        }
        let (numer, denom) = sum.numer_denom().unwrap();
        assert_same_polynomial(&(&numer * &below), &(&denom * &above));
        assert_eq!(expanded(numer.clone()).gcd(expanded(denom.clone())), Ok(Ex::ONE));
        let other = (expanded(above) / expanded(below)).numer_denom().unwrap();
        assert_same_polynomial(&other.0, &numer);
        assert_same_polynomial(&other.1, &denom);
    });
}

#[test]
fn a_normal_form_is_its_own_and_differs_from_the_input_by_zero() {
    for_all(300, expression(WHOLE, &["sin"]), |f| {
        let Ok(normal) = f.normal() else { return };
        assert_eq!((&normal - &f).normal(), Ok(Ex::ZERO));
        assert_eq!(normal.normal(), Ok(normal));
    });
}

#[test]
fn sums_are_multiplied_out_and_products_are_not() {
    check(
        Ex::normal,
        &[
            ("(x+1)^2 + 1", "x^2 + 2*x + 2"),
            ("(x+1)^2*(x+2)/(y+1)^3", "(x+1)^2*(x+2)/(y+1)^3"),
            ("1/(x+1)^2 + 1/(x+2)", "(x^2 + 3*x + 3)/((x+1)^2*(x+2))"),
            ("(x^3 + x^2)/x", "x^2 + x"),
            ("(x+1)^3/(x^2-1)", "(x+1)^2/(x-1)"),
        ],
    );
}

#[test]
fn related_powers_share_a_variable() {
    check(
        Ex::normal,
        &[
            ("(exp(x) - 1)/(exp(x/2) - 1)", "exp(x/2) + 1"),
            ("(exp(2*x + 2*y) - 1)/(exp(x + y) - 1)", "exp(x + y) + 1"),
            ("(exp(I*x) - exp(-I*x))/(exp(2*I*x) - 1)", "exp(-I*x)"),
            ("(exp(x) - 1)/(sqrt(exp(x)) - 1)", "sqrt(exp(x)) + 1"),
            ("(x - 1)/(sqrt(x) - 1)", "sqrt(x) + 1"),
            ("(x^(2*a) - 1)/(x^a - 1)", "x^a + 1"),
            ("(x^(2*I) - 1)/(x^I - 1)", "x^I + 1"),
        ],
    );
}

#[test]
fn relations_between_atoms_apply() {
    check(
        Ex::normal,
        &[
            ("(x+1)^(3/2) - x*sqrt(x+1) - sqrt(x+1)", "0"),
            ("(x^2 + 2*x + 1)/(x+1)^(3/2)", "sqrt(x+1)"),
            ("(x+1)^(3/2) + 1", "(x+1)^(3/2) + 1"),
            ("1/sqrt(x^2+1) - x^2/(x^2+1)^(3/2)", "(x^2+1)^(-3/2)"),
            ("((x + I)*(x - I) - 2)/(x + 1)", "x - 1"),
            ("((x + sqrt(2))*(x - sqrt(2)) + 1)/(x + 1)", "x - 1"),
        ],
    );
    assert_eq!(ex("1/((1 + sqrt(2))^2 - 3 - 2*sqrt(2))").normal(), Err(Error::DivisionByZero));
}

#[test]
fn operands_are_normalised() {
    check(
        Ex::normal,
        &[
            ("cos(1/x + 1/y) - cos((x + y)/(x*y))", "0"),
            ("x^((y^2 - 1)/(y - 1) - y)", "x"),
            ("sqrt((x^2 - 1)/(x - 1))", "sqrt(x + 1)"),
            ("{1/x + 1, {x/(x^2 + x)}}", "{(x + 1)/x, {1/(x + 1)}}"),
            ("1/x + 1 < 2", "(x + 1)/x < 2"),
        ],
    );
}

#[test]
fn floats_stay_as_they_are() {
    check(
        Ex::normal,
        &[("0.5/x - 1.5/y", "(0.5*y - 1.5*x)/(x*y)"), ("(1.5*x^2 - 1.5)/(x - 1)", "1.5*x + 1.5")],
    );
}

#[test]
fn numerator_and_denominator_have_no_fractions() {
    check(
        |f| f.numer_denom().map(|(numer, denom)| [numer, denom].into()),
        &[
            ("x/2 + y/3", "{3*x + 2*y, 6}"),
            ("1/(x - y^2)", "{-1, y^2 - x}"),
            ("2/3 + I/5", "{10 + 3*I, 15}"),
            ("x/sqrt(2)", "{sqrt(2)*x, 2}"),
            ("1/sqrt(x)", "{1, sqrt(x)}"),
            ("exp(x) + exp(-x)", "{exp(2*x) + 1, exp(x)}"),
            ("exp(-x) + 1", "{exp(-x) + 1, 1}"),
        ],
    );
}

#[test]
fn a_long_denominator_starts_with_a_positive_term() {
    let long = expanded(ex("(y + z + 1)^9 - x"));
    assert_eq!((1 / -&long).numer_denom(), Ok((expr!(-1), long)));
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(noncommutative)]
struct Operator(Ex);

#[test]
fn factors_that_do_not_commute_keep_their_order() {
    let [a, b] = ["1", "2"].map(|label| Ex::from(Operator(ex(label))));
    let (x, square) = (x(), (&a + &b).pow(2));
    assert_eq!((&a * &b / x - &b * &a).normal(), Ok((&a * &b - x * &b * &a) / x));
    assert_eq!((&square / x + 1).normal(), Ok((square + x) / x));
    assert_eq!((Ex::from(Operator(ex("(x^2 + x)/x - x"))) * &b).normal(), Ok(a * b));
}

#[test]
fn huge_exponents_work_where_the_form_allows() {
    check(
        Ex::normal,
        &[
            ("(x^(2^71) - 1)/(x^(2^70) - 1)", "x^(2^70) + 1"),
            ("(x + 1)^(2^70)/(x^2 - 1)", "(x + 1)^(2^70 - 1)/(x - 1)"),
            ("x^(2^70)/(x^2 + x)", "x^(2^70 - 1)/(x + 1)"),
            ("x^(2^70) + x", "x^(2^70) + x"),
            ("(x^1000001 + x^1000000)/x^1000000", "x + 1"),
        ],
    );
    assert_eq!(ex("(x^(2^70) + x + 1)/(x + 2)").normal(), Err(Error::Limit(Limit::Degree)));
}

#[test]
fn a_long_sum_telescopes() {
    let sum: Ex = (0..300).map(|k| 1 / expanded((x() + k) * (x() + k + 1))).sum();
    assert_eq!(sum.normal(), Ok(ex("300/(x*(x + 300))")));
}

#[test]
fn shared_nodes_are_done_once_at_any_depth() {
    let (x, y) = (x(), Symbol::named("y"));
    let (mut calls, mut shared, mut inverted) = (ex("(x^2 + x)/x"), Ex::from(x), Ex::from(x));
    let mut expected = x + 1;
    for _ in 0..20_000 {
        (calls, expected) = (expr!(sin(calls)), expr!(sin(expected)));
    }
    assert!(calls.normal() == Ok(expected));
    for _ in 0..200 {
        shared = &shared * (y + 1) - &shared * y;
    }
    assert!(shared.normal() == Ok(x.into()));
    // The map `t -> 1/(1 - t)` has order three.
    for _ in 0..30_000 {
        inverted = 1 / (1 - inverted);
    }
    assert!(inverted.normal() == Ok(x.into()));
}
