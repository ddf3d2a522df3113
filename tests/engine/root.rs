//! Root finding.

use crate::support::{ex, for_all, rational, variables};

fn solve(function: &str, a: &str, b: &str) -> String {
    let root = ex(function).fsolve(variables()[0], ex(a), ex(b), 20);
    root.map_or_else(|error| error.to_string(), |root| root.to_string())
}

#[test]
fn a_planted_root_is_found_to_every_digit() {
    let x = variables()[0];
    for_all(30, (rational(), 5..200_u32, 0..3_i32), |(shift, digits, flatness)| {
        let root = shift + ex("sqrt(2)");
        let function = (x - &root).pow(2 * flatness + 1) * ex("exp(x/3)");
        assert_eq!(
            function.fsolve(x, 12, -11, digits).unwrap().to_string(),
            root.to_number(digits).unwrap().to_string()
        );
    });
}

#[test]
fn roots_at_the_ends_and_near_zero_are_found() {
    assert_eq!(solve("sin(x)", "Pi", "4"), "3.1415926535897932385");
    assert_eq!(solve("atan(x)", "-1", "5"), "0.0");
    assert_eq!(solve("sinh(x) == 10^-500", "-1", "1000"), "1.0E-500");
    assert_eq!(solve("x^2 == 2.0", "0", "2"), "1.414213562373095");
}

#[test]
fn an_interval_without_a_root_is_an_error_that_says_why() {
    assert_eq!(solve("x^2 + 4", "0", "1"), "x^2 + 4 has the same sign at 0 and at 1");
    assert!(solve("tan(x)", "1", "2").ends_with("by a pole or a jump"));
    assert!(solve("x + csgn(x - 1/3) - 1/3", "0", "1").ends_with("by a pole or a jump"));
    assert!(solve("sqrt(x) - 1", "-1", "2").ends_with("is not real"));
    assert_eq!(solve("x - a", "0", "1"), "a has no numerical value");
}

#[test]
fn a_point_without_a_value_is_stepped_over() {
    assert!(solve("(exp(x) - 1)/x - 2", "-1", "3").starts_with("1.25643120862616"));
    assert_eq!(solve("x*log(abs(x))", "-1/2", "1/3"), "0.0");
    assert!(solve("1/x", "-1", "2").ends_with("by a pole or a jump"));
}

#[test]
fn a_planted_pole_or_jump_is_no_root() {
    for_all(20, (1..100, 0..60), |(place, k)| {
        let offset = format!("(x - {place}/101)");
        for fault in [format!("1/{offset}"), format!("csgn({offset})")] {
            let answer = solve(&format!("{offset} + {fault}/10^{k}"), "0", "1");
            assert!(answer.ends_with("by a pole or a jump"), "{fault}: {answer}");
        }
    });
    assert!(solve("step(x) - 7/10", "0", "10").ends_with("by a pole or a jump"));
}

#[test]
fn an_asymptote_is_no_root() {
    for (function, end) in [("exp(-x)", "10^30"), ("tanh(x) - 1", "1000"), ("erf(x) - 1", "30")] {
        assert!(solve(function, "0", end).contains("the same sign"), "{function}");
    }
}

#[test]
fn a_root_at_a_kink_or_beside_a_singular_end_is_found() {
    for (function, a, b, root) in [
        ("csgn(x - 1/3)*abs(x - 1/3)^(1/3)", "-1", "2", "1/3"),
        ("tan(x) == 3", "-Pi/2", "Pi/2", "atan(3)"),
        ("tan(x) == 10^15", "0", "Pi/2", "atan(10^15)"),
        ("log(x) + 10^6", "0", "1", "exp(-10^6)"),
        ("exp(x) == 10^100", "0", "10^30", "100*log(10)"),
        ("integral(t, 0, x, 1/(1 + t^2)) == 1", "0", "2", "tan(1)"),
    ] {
        assert_eq!(solve(function, a, b), ex(root).to_number(20).unwrap().to_string());
    }
}
