//! Expansion, against values and against multiplying term by term.

use ginac::{Domain, Error, Ex, ExpandOptions, Kind, Limit, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{assert_close, at, ex, exact_number, expression, for_all, point};

#[track_caller]
fn expands(cases: &[(&str, &str)]) {
    for (input, expanded) in cases {
        assert_eq!(ex(input).expand().unwrap(), ex(expanded), "{input}");
    }
}

fn terms(sum: &Ex) -> Vec<Ex> {
    if matches!(sum.kind(), Kind::Sum(_)) { sum.operands().collect() } else { vec![sum.clone()] }
}

fn naive_product(a: &Ex, b: &Ex) -> Ex {
    let row = |s: Ex| terms(b).into_iter().map(move |t| (&s * t).expand().unwrap());
    terms(a).into_iter().flat_map(row).sum()
}

/// Sums long enough for the kernel, in every kind of atom and exponent.
fn long_sum() -> impl Strategy<Value = Ex> {
    const ATOMS: [&str; 14] = [
        "x",
        "y",
        "z",
        "1/x",
        "y^(1/3)",
        "z^(-1/2)",
        "sin(x)",
        "exp(y)",
        "sqrt(2)",
        "x^y",
        "sqrt(x + 1)",
        "1/(y + 2)",
        "2^40*Pi",
        "z^(2^40)",
    ];
    (1..=ATOMS.len()).prop_flat_map(|kinds| {
        let term = (exact_number(), vec(0..kinds, 0..4)).prop_map(|(coefficient, atoms)| {
            coefficient * atoms.into_iter().map(|atom| ex(ATOMS[atom])).product::<Ex>()
        });
        vec(term, 5..14).prop_map(|terms| terms.iter().sum::<Ex>().expand().unwrap())
    })
}

#[test]
fn the_kernel_agrees_with_multiplying_term_by_term() {
    for_all(60, (long_sum(), long_sum(), long_sum()), |(a, b, c)| {
        let product = (&a * &b).expand().unwrap();
        assert_eq!(product, naive_product(&a, &b));
        assert_eq!((&a * &b - &c).expand().unwrap(), &product - &c);
        assert_eq!((&product * &c).expand().unwrap(), naive_product(&product, &c));
        let c = c.subs(ex("sqrt(x + 1)"), ex("sqrt(3)")).unwrap();
        assert_eq!(c.pow(3).expand().unwrap(), naive_product(&naive_product(&c, &c), &c));
    });
}

#[test]
fn expansion_keeps_the_value_and_is_final() {
    const EXPONENTS: &[(i64, i64)] = &[(2, 1), (3, 1), (4, 1), (-1, 1), (1, 2), (-3, 2)];
    for_all(1000, (expression(EXPONENTS, &["sin"]), point()), |(original, point)| {
        let Ok(expanded) = original.expand() else { return };
        assert_eq!(expanded.expand().unwrap(), expanded);
        if let Ok(value) = at(&original, &point) {
            assert_close(&value, &at(&expanded, &point).unwrap(), 20);
        }
    });
}

#[test]
fn multiplication_distributes_over_addition() {
    let part = || expression(&[(2, 1), (3, 1)], &["sin", "exp"]);
    for_all(500, (part(), part(), part()), |(a, b, c)| {
        assert_eq!((&a * (&b + &c)).expand(), (&a * &b + &a * &c).expand());
    });
}

#[test]
fn a_packed_sum_is_an_ordinary_expression() {
    let packed = || ex("(x/2 + y + 1/z + 1)^6").expand().unwrap();
    let written: Ex = packed().operands().sum();
    assert_eq!(packed().nops(), 84);
    assert_eq!(packed(), written);
    assert_eq!(packed().to_string(), written.to_string());
    assert_eq!(-3 * packed(), -3 * &written);
    assert_eq!(packed() + 1 - &written, Ex::ONE);
    assert_eq!(packed() / written, Ex::ONE);
}

#[test]
fn what_the_kernel_cannot_hold_is_expanded_too() {
    expands(&[
        ("(x^(2^70) - 1)*(x^(2^70) + 1)", "x^(2^71) - 1"),
        ("(x^I + 1)^2", "x^(2*I) + 2*x^I + 1"),
        ("(0.5*x + y)^3", "0.125*x^3 + 0.75*x^2*y + 1.5*x*y^2 + y^3"),
    ]);
    assert_eq!(ex("(x^(2^61) + y + 1)^10").expand().unwrap().nops(), 66);
    let many: Ex = (0..200).map(|i| Symbol::named(&format!("a{i}"))).sum();
    assert_eq!(many.pow(2).expand().unwrap(), naive_product(&many, &many));
}

#[test]
fn radicals_combine_as_they_are_multiplied_out() {
    expands(&[
        ("(1 + 3^(1/5) - 3^(2/5))^3", "10 - 5*3^(3/5)"),
        ("(sqrt(x + 9) + y)^2*z", "x*z + y^2*z + 2*y*z*sqrt(x + 9) + 9*z"),
        ("(1/2 + I*sqrt(3)/2)^6003", "-1"),
        ("(sqrt(x - 4) - y)^3", "(x - 4)^(3/2) - 3*x*y + 12*y + 3*y^2*sqrt(x - 4) - y^3"),
        ("(exp(x) + exp(-x))^2", "exp(2*x) + exp(-2*x) + 2"),
    ]);
}

#[test]
fn exponentials_of_one_argument_are_one_variable() {
    let expanded = ex("(exp(x) + exp(2*x) + exp(3*x) + exp(-x) + 1)^230").expand().unwrap();
    assert_eq!((expanded.nops(), expanded.subs(ex("x"), 0)), (921, Ok(ex("5^230"))));
}

#[test]
fn exponents_split_and_positive_factors_leave_a_root() {
    expands(&[
        ("(x + y)^(a + 1)", "x*(x + y)^a + y*(x + y)^a"),
        ("(x*y)^a", "(x*y)^a"),
        ("0^(a - 1)", "0^(a - 1)"),
    ]);
    let (m, x) = (Symbol::named_in("m", Domain::Positive), Symbol::named("x"));
    assert_eq!((m * m * x).pow(ex("1/2")).expand().unwrap(), m * ex("sqrt(x)"));
}

#[test]
fn options_reach_into_functions() {
    let call = ex("exp((x + y)^2)");
    let with = |options| call.expand_with(options).unwrap();
    let plain = ExpandOptions::new();
    assert_eq!(with(plain), call);
    assert_eq!(with(plain.transcendental()), call);
    assert_eq!(with(plain.function_args()), ex("exp(x^2 + 2*x*y + y^2)"));
    assert_eq!(with(plain.function_args().transcendental()), ex("exp(x^2)*exp(2*x*y)*exp(y^2)"));
}

#[test]
fn hopeless_expansions_are_refused() {
    let binomials: Ex = (0..40).map(|i| ex(&format!("a{i} + b{i}"))).product();
    for hopeless in [
        binomials,
        ex("(x + 1)^(2^70)"),
        ex("(x + 0.5)^(10^9)"),
        ex("(a + b + c + d + e + f)^1000"),
    ] {
        assert_eq!(hopeless.expand(), Err(Error::Limit(Limit::Terms)));
    }
    assert!(matches!(ex("(x + 1)^(10^7)").expand(), Err(Error::Limit(_))));
    assert_eq!(ex("1/((x + 1)^2 - x^2 - 2*x - 1)").expand(), Err(Error::DivisionByZero));
}

#[test]
fn products_in_hundreds_of_symbols_agree_with_those_of_their_terms() {
    let form = |name: &str, count: i64| -> Ex {
        (0..count).map(|i| Symbol::named(&format!("{name}{i}")) * ex(&format!("{i}/3 - 2"))).sum()
    };
    let (long, short, few) = (form("u", 140) + 1, form("u", 5) - ex("I*v^2"), form("w", 3) + 2);
    let addend = ex("u1*u2 - 4*u0^2 + 7");
    let square = naive_product(&short, &short);
    let cases = [
        (long.pow(2), naive_product(&long, &long)),
        (&long * &short * ex("3*u7"), naive_product(&naive_product(&long, &short), &ex("3*u7"))),
        (short.pow(3) + &long * &few, naive_product(&square, &short) + naive_product(&long, &few)),
        (short.pow(2) * &long, naive_product(&square, &long)),
        // A monomial of this degree is too long for a word.
        (&long * ex("v^7 + u1"), naive_product(&long, &ex("v^7 + u1"))),
    ];
    for (product, expected) in cases {
        assert!((product + &addend).expand().unwrap() == expected + &addend);
    }
}
