//! Numerical values of polylogarithms: recorded ones, laws in all four quadrants, and extremes.

use ginac::{Error, Ex, Limit, Result, expr};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::numerical::assert_parts;
use crate::support::{assert_close, at, ex, for_all, point};

/// Asserts that each pair of formulas in `x`, `y` and `z` agrees wherever both have a value.
fn assert_laws(laws: &[(&str, &str)]) {
    for_all(14, point(), |point| {
        for (left, right) in laws {
            let [left, right] = [left, right].map(|side| at(&ex(side), &point));
            if let (Ok(left), Ok(right)) = (left, right)
                && left.to_number(3).and(right.to_number(3)).is_ok()
            {
                assert_close(&left, &right, 15);
            }
        }
    });
}

fn shuffles(u: &[Ex], v: &[Ex]) -> Vec<Vec<Ex>> {
    let ([a, u_rest @ ..], [b, v_rest @ ..]) = (u, v) else { return vec![[u, v].concat()] };
    let branches = [(a, shuffles(u_rest, v)), (b, shuffles(u, v_rest))].into_iter();
    let prefixed = |(first, words): (&Ex, Vec<Vec<Ex>>)| {
        words.into_iter().map(|word| [vec![first.clone()], word].concat()).collect::<Vec<_>>()
    };
    branches.flat_map(prefixed).collect()
}

/// Up to some 35 digits polylogarithms are computed in fixed point, and beyond that in floats.
#[test]
fn short_values_are_the_long_ones_rounded() {
    let calls = [
        "Li2(x)",
        "Li3(x/3)",
        "Li(7, 40*y)",
        "Li(12, z/2)",
        "Li2(1 + x/1000)",
        "Li(4, y/10^4)",
        "G({0, x}, y)",
        "G({x, 0, y}, z/3)",
        "G({x, y, 0, 0}, z)",
        "H({1, 0, -1, 1}, x/4)",
        "H({-1, 2, 0}, y/5)",
        "G({x}, y)",
    ];
    for_all(12, point(), |point| {
        for call in calls.map(|call| at(&ex(call), &point).unwrap()) {
            let Ok(long) = call.to_number(40) else { continue };
            for digits in [17, 23] {
                assert_eq!(
                    call.to_number(digits).unwrap().to_string(),
                    long.to_float(digits).to_string(),
                    "{call}"
                );
            }
        }
    });
}

#[test]
fn values_agree_with_the_recorded_ones() {
    for case in include_str!("polylogs.tsv").lines().skip(1) {
        let (call, value) = case.split_once('\t').unwrap();
        assert_close(&ex(call), &ex(value), 47);
    }
}

#[test]
fn more_digits_confirm_fewer_in_each_part() {
    let calls = "Li2(x) Li(7,x) S(2,3,x) H({-1,2,0},x) Li({2,1},{x,y}) G({x,0,y,x},z)";
    for_all(12, (point(), 1..25u32), |(point, digits)| {
        for call in calls.split(' ').map(|call| at(&ex(call), &point).unwrap()) {
            if let Ok(precise) = call.to_number(digits + 20) {
                assert_parts(&call.to_number(digits).unwrap(), &precise, digits, &call.to_string());
            }
        }
    });
}

#[test]
fn integrals_obey_the_shuffle_product() {
    // Repeated letters, zeros, and letters on the path and at its end are all likely.
    let letters = ["0", "x", "y", "z/3", "z/2", "z"];
    let word =
        || vec(select(letters.to_vec()), 1..3).prop_filter("diverges", |word| word[0] != "z");
    for_all(20, (point(), word(), word()), |(point, u, v)| {
        let read =
            |word: Vec<&str>| word.iter().map(|a| at(&ex(a), &point).unwrap()).collect::<Vec<_>>();
        let (u, v, end) = (read(u), read(v), &point[2]);
        if u[0] != *end && v[0] != *end {
            let sum: Ex = shuffles(&u, &v).iter().map(|word| expr!(G(word, end))).sum();
            assert_close(&expr!(G(u, end) * G(v, end)), &sum, 12);
        }
    });
}

#[test]
fn sums_obey_the_stuffle_product() {
    // Neither factor is real, so that no two of the sums disagree on the side of a cut.
    assert_laws(&[(
        "Li(2, x + I/7)*Li(1, y - I/9)",
        "Li({2, 1}, {x + I/7, y - I/9}) + Li({1, 2}, {y - I/9, x + I/7}) + Li(3, (x + I/7)*(y - I/9))",
    )]);
    for (left, right) in [
        (
            "zeta(2)*zeta({3, 1})",
            "zeta({2, 3, 1}) + zeta({3, 2, 1}) + zeta({3, 1, 2}) + zeta({5, 1}) + zeta({3, 3})",
        ),
        ("zeta(1, -1)*zeta(3, -1)", "zeta({1, 3}, {-1, -1}) + zeta({3, 1}, {-1, -1}) + zeta(4)"),
        ("zeta({3, 1, 3, 1, 3, 1})", "2*Pi^12/14!"),
        ("zeta({2, 1, 2, 1}, {-1, 1, -1, 1})", "zeta({3, 3})/64"),
    ] {
        assert_close(&ex(left), &ex(right), 400);
    }
}

#[test]
fn functional_equations_hold_on_the_cuts_too() {
    assert_laws(&[
        ("Li2(x) + Li2(1 - x)", "Pi^2/6 - log(x)*log(1 - x)"),
        ("Li(5, x + I/7) + Li(5, -x - I/7)", "Li(5, (x + I/7)^2)/16"),
        ("S(1, 2, x)", "zeta(3) - Li3(1 - x) + log(1 - x)*Li2(1 - x) + log(x)*log(1 - x)^2/2"),
        ("H({1, 0}, x)", "-log(x)*log(1 - x) - Li2(x)"),
        ("H({1, -1}, x) + H({-1, 1}, x)", "-log(1 - x)*log(1 + x)"),
        ("G({0, 0, 1/x, 0}, 1)", "3*Li(4, x)"),
        ("G({x, 0, 0}, 1)", "-Li3(1/x)"),
    ]);
}

#[test]
fn long_values_agree_for_short_and_long_letters() {
    for (call, value) in [
        ("G({1/3, 0, 0}, 1)", "-Li3(3)"),
        ("G({2/3 + I/7, 0}, 1)", "Li2(1/(2/3 + I/7))"),
        ("G({sqrt(2), 0}, 1)", "Li2(1/sqrt(2))"),
    ] {
        assert_close(&ex(call), &ex(value), 330);
    }
}

#[test]
fn a_sign_is_the_limit_of_a_small_imaginary_part() {
    for (signed, moved) in [
        ("G({1/3, 1/2, 1/3}, {1, -1, -1}, 1)", "G({1/3 + x, 1/2 - x, 1/3 - x}, 1)"),
        ("G({0, 1, 1, 0}, {1, -1, -1, 1}, 3)", "G({0, 1 - x, 1 - x, 0}, 3)"),
        ("G({2, -1}, -2)", "G({2, -1 + x}, -2)"),
        ("G({0, -1}, {1, -1}, -2)", "G({0, -1 - x}, -2)"),
        ("G({1, I}, 2*I)", "G({1, I + I*x}, 2*I)"),
    ] {
        assert_close(&ex(signed), &ex(moved).subs(ex("x"), ex("I/10^14")).unwrap(), 10);
    }
}

#[test]
fn each_part_is_right_at_extreme_arguments() -> Result<()> {
    for (call, value) in [
        ("Li2(I/10^1000)", "I/10^1000 - 1/4/10^2000"),
        ("Li(3, 1/2 + I/10^300)", "Li3(1/2) + 2*Li2(1/2)*I/10^300"),
        ("Li2(1 + 1/10^60)", "Pi^2/6 - Pi*I/10^60"),
        ("Li2(-10^5000)", "-log(10^5000)^2/2 - Pi^2/6"),
        ("Li(300, 3)", "3 - I*Pi*log(3)^299/299!"),
        ("Li(10^9, 1 + I)", "1 + I"),
        ("zeta({300, 2})", "1/2^300"),
        ("H({2, -1}, I/10^100)", "-1/4/10^200 - I/18/10^300"),
        (
            "G({2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2}, 3)",
            "(I*Pi - log(2))^20/20!",
        ),
        ("G({1/10^40, 1/10^40}, 1)", "(log(10^40) + I*Pi)^2/2"),
        ("G({1, 1}, 2)", "-Pi^2/2"),
    ] {
        assert_parts(&ex(call).to_number(20)?, &ex(value).to_number(30)?, 19, call);
    }
    Ok(())
}

#[test]
fn divergent_polylogarithms_have_no_value() {
    for call in [
        "zeta({1, 2})",
        "zeta({1, 2}, {1, -1})",
        "Li(1, 1)",
        "Li({1, 1}, {1, 1/2})",
        "H({-1, 2}, -1)",
        "H({1, 1, 0}, 1)",
        "H({0, 0}, 0)",
        "G({2, 1}, 2)",
        "G({1/2, 1/2}, {1, -1}, 1)",
        "S(0, 2, 1)",
    ] {
        assert!(matches!(ex(call).to_number(17), Err(Error::NotNumeric { .. })), "{call}");
    }
    assert_eq!(ex("zeta({1, 2})").evalf(), Ok(ex("zeta({1, 2})")));
}

#[test]
fn hopeless_values_are_refused() {
    for (call, digits) in
        [("zeta({10^8, 2})", 17), ("S(2, 10^9, 1/2)", 17), ("G({2, 3}, 1)", 900_000)]
    {
        assert_eq!(ex(call).to_number(digits), Err(Error::Limit(Limit::Effort)), "{call}");
    }
}
