//! Automatic evaluation: it gives one form for each bracketing, and never changes a value.

use std::hash::{BuildHasher, RandomState};

use ginac::{Domain, Error, Ex, Limit, Symbol};
use proptest::collection::vec;

use crate::support::{Formula, assert_close, at, ex, expression, for_all, point};

const WHOLE: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (-2, 1)];
const ANY: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (-2, 1), (1, 2), (-1, 2), (3, 2), (2, 3)];

#[track_caller]
fn prints(cases: &[(&str, &str)]) {
    for (input, printed) in cases {
        assert_eq!(ex(input).to_string(), *printed, "{input}");
    }
}

#[test]
fn ring_laws_give_equal_expressions() {
    let part = || expression(WHOLE, &["sin", "exp"]);
    for_all(1500, (part(), part(), part()), |(a, b, c)| {
        assert_eq!(&a + &b, &b + &a);
        assert_eq!(&a * &b, &b * &a);
        assert_eq!((&a + &b) + &c, &a + (&b + &c));
        assert_eq!((&a * &b) * &c, &a * (&b * &c));
        assert_eq!(&a + &b - &b, a);
        assert_eq!(&a * &a * &a, a.pow(3));
        if !b.is_zero() {
            assert_eq!(&a * &b / &b, a);
        }
    });
}

#[test]
fn a_long_sum_is_the_same_however_it_is_added_up() {
    for_all(40, vec(expression(ANY, &["sin"]), 150..300), |terms| {
        let all: Ex = terms.iter().sum();
        let (mut in_place, mut shared, mut history) = (Ex::ZERO, Ex::ZERO, Vec::new());
        for term in &terms {
            in_place += term;
            shared = &shared + term;
            history.push(shared.clone());
        }
        assert_eq!(in_place, all);
        assert_eq!(shared, all);
        assert_eq!(history[99], terms[..100].iter().sum());
        for term in terms.iter().rev() {
            in_place -= term;
        }
        assert_eq!(in_place, Ex::ZERO);
    });
}

#[test]
fn a_running_total_of_short_sums_is_their_sum() {
    let x = Symbol::named("x");
    let parts: Vec<_> = (1..400).map(|k| x.pow(k) - x.pow(k / 2) + x.pow(k * k % 97) + k).collect();
    let mut total = parts.iter().fold(Ex::ZERO, |total, part| part + total);
    assert_eq!(total, parts.iter().sum());
    parts[1..].iter().for_each(|part| total -= part);
    assert_eq!(total, parts[0]);
}

#[test]
fn symbols_are_ordered_by_their_whole_names() {
    let names = ["", "a", "a1", "a100", "a1000", "a1001", "a2", "b", "θ", "θθθ"];
    let symbols: Vec<_> =
        names.iter().flat_map(|n| [Symbol::named(n), Symbol::unique(n)]).collect();
    for (i, a) in symbols.iter().enumerate() {
        symbols.iter().enumerate().for_each(|(j, b)| assert_eq!(a.cmp(b), i.cmp(&j), "{a} {b}"));
    }
}

#[test]
fn looking_at_a_partial_sum_does_not_change_how_floats_round() {
    let y = Symbol::named("y");
    let start = (1..40).map(|k| y.pow(k)).sum::<Ex>() + ex("1e40*x + 1e40");
    let addends = ["-1e40*x", "x - 1e40", "z/2", "0.5*z", "z/3 + 1/3"].map(ex);
    let totals = [false, true].map(|looks| {
        let add = |sum: Ex, addend| Some(sum + addend).filter(|sum| !looks || sum.nops() > 0);
        addends.iter().try_fold(start.clone(), add).unwrap()
    });
    assert_eq!(totals[0], totals[1]);
    assert_eq!(totals[0].subs(y, 0), Ok(ex("x + 4*z/3 + 1/3")));
}

#[test]
fn a_long_sum_shrinks_to_its_last_term() {
    let x = Symbol::named("x");
    let mut sum: Ex = (1..=200).map(|k| x.pow(k)).sum();
    (2..=200).for_each(|k| sum -= x.pow(k));
    assert_eq!(sum.as_symbol(), Some(x));
}

#[test]
fn the_order_is_total_and_agrees_with_equality_and_hashing() {
    let hasher = RandomState::new();
    for_all(100, vec(Formula::arbitrary(ANY, &["sin"]), 12), |formulas| {
        let build = || formulas.iter().filter_map(|f| f.to_ex().ok()).collect::<Vec<_>>();
        let (mut first, mut second) = (build(), build());
        second.reverse();
        first.sort();
        second.sort();
        for (i, a) in first.iter().enumerate() {
            assert_eq!(hasher.hash_one(a), hasher.hash_one(&second[i]));
            for b in &second[i..] {
                assert!(a <= b && b.cmp(a) == a.cmp(b).reverse());
                assert_eq!(a == b, a.cmp(b).is_eq());
            }
        }
    });
}

#[test]
fn every_rewrite_keeps_the_value_at_complex_points_and_on_the_cuts() {
    for_all(3000, (Formula::arbitrary(ANY, &["exp", "log"]), point()), |(formula, point)| {
        // With floats for the variables, next to nothing is left to rewrite.
        let floats = point.each_ref().map(|value| value.evalf_digits(60).unwrap());
        if formula.at(&point).is_ok()
            && let Ok(direct) = formula.at(&floats)
            && direct.to_number(30).is_ok_and(|value| value.norm_sqr() < 1_000_000_000.into())
        {
            assert_close(&at(&formula.to_ex().unwrap(), &point).unwrap(), &direct, 20);
        }
    });
}

#[test]
fn terms_and_factors_stand_in_textbook_order() {
    prints(&[
        ("1 + y^2 + x*y + x + x^2", "x^2 + x*y + y^2 + x + 1"),
        ("1/x + 3 + x", "x + 1/x + 3"),
        ("sin(y) + x*cos(x) + z", "x*cos(x) + z + sin(y)"),
        ("sin(x)*(x + 1)*y*Pi*2", "2*Pi*y*(x + 1)*sin(x)"),
    ]);
}

#[test]
fn the_order_does_not_depend_on_when_symbols_were_made() {
    let [c, a, b] = ["order_c", "order_a", "order_b"].map(Symbol::unique);
    assert_eq!((c + a + b).to_string(), "order_a + order_b + order_c");
}

#[test]
fn radicals_are_exact() {
    prints(&[
        ("sqrt(49/121)", "7/11"),
        ("2^(-1/2)", "sqrt(2)/2"),
        ("sqrt(2/9)", "sqrt(2)/3"),
        ("5^(15/4)", "125*5^(3/4)"),
        ("sqrt(-4)", "2*I"),
        ("sqrt(3 + 4*I)", "2 + I"),
        ("(-1)^(1/3)*(-1)^(2/3)", "-1"),
        ("sqrt(-16*x)", "4*sqrt(-x)"),
        ("I^(2^100)", "1"),
        ("x^(2^70)/x", "x^1180591620717411303423"),
    ]);
}

#[test]
fn nested_powers_merge_only_where_the_cut_allows() {
    assert_ne!(ex("sqrt(1/x)"), ex("1/sqrt(x)"));
    assert_ne!(ex("sqrt(x^2)"), ex("x"));
    assert_eq!(ex("(x^(2/3))^(3/2)"), ex("x"));
    let m = Symbol::named_in("m", Domain::Positive);
    assert_eq!(m.pow(-2).pow(ex("1/2")), 1 / m);
    assert_eq!(m.pow(2).pow(ex("a")), m.pow(ex("2*a")));
}

#[test]
fn related_bases_merge() {
    assert_eq!(ex("exp(2*x)*exp(x)*exp(y)/exp(3*x)"), ex("exp(y)"));
    assert_eq!(ex("exp(x)*exp(I*x)").nops(), 2);
    assert_eq!(ex("(1 - x)*sqrt(1 - x)"), ex("(1 - x)^(3/2)"));
    assert_eq!(ex("(2*x + 2)/sqrt(4*x + 4)"), ex("sqrt(4*x + 4)/2"));
    assert_eq!(ex("(I*x + 1)/(x - I)"), ex("I"));
}

#[test]
fn a_complex_sum_stands_in_a_product_as_people_write_it() {
    prints(&[
        ("1/(1 + I*w*t)", "1/(I*t*w + 1)"),
        ("I/(I - w*t)", "1/(I*t*w + 1)"),
        ("1/(r + I*w*l)", "1/(I*l*w + r)"),
        ("1/(w + I*g + v)", "1/(I*g + v + w)"),
        ("(x + I)*(x - I*y)", "(x + I)*(x - I*y)"),
    ]);
    for sum in ["1 + I*w*t", "w*t + 2*I + I*w", "(2 + I)*w*t + 1"] {
        for unit in ["I", "-1", "-I/2", "3 + I"] {
            assert_eq!(ex(&format!("(({unit})*({sum}))/({sum})")), ex(unit));
        }
    }
}

#[test]
fn long_gaussian_coefficients_give_up_their_common_factor() {
    let sum = "(3 + 2*I)^900*x + (5 + 4*I)^700";
    for factor in ["1", "(2 + I)^800/7", "(2 - I)^3*(3 + 2*I)"] {
        assert_eq!(ex(&format!("(({factor})*({sum}))/({sum})")), ex(factor));
        assert_eq!(ex(factor) * ex(sum) * ex("y"), ex(factor) * (ex(sum) * ex("y")));
    }
}

#[test]
fn floats_spread_but_a_unit_coefficient_disappears() {
    prints(&[
        ("2.5*x + x/2", "3.0*x"),
        ("0.5*x + x/2", "x"),
        ("x + 1.5 - 3/2", "x"),
        ("2^0.5 > 0", "1.414213562373095 > 0"),
    ]);
    assert_ne!(ex("2"), ex("2.0"));
    assert_eq!(Ex::from(0.1), ex("0.1"));
}

#[test]
fn undefined_forms_and_limits_are_errors() {
    let error = |text: &str| text.parse::<Ex>().unwrap_err();
    assert_eq!(error("x/(y - y)"), Error::DivisionByZero);
    assert_eq!(error("0^(-1/2)"), Error::DivisionByZero);
    assert!(matches!(error("0^0"), Error::Undefined { .. }));
    assert!(matches!(error("0^I"), Error::Undefined { .. }));
    assert_eq!(error("2^(2^27)"), Error::Limit(Limit::NumberBits));
    assert_eq!(error("(2*x)^(2^70)"), Error::Limit(Limit::NumberBits));
}

#[test]
#[should_panic(expected = "division by zero")]
fn notation_panics_with_the_message_of_the_error() {
    let _ = Symbol::named("x") / 0;
}
