//! Parts that the canonical form stores differently from how they were typed.

use ginac::Ex;

use crate::support::ex;

/// Runs `check` with the letters `A` and `B` standing for two symbols, in both orders.
fn under_both_names(check: impl Fn(&dyn Fn(&str) -> Ex)) {
    for (a, b) in [("a", "b"), ("b", "a")] {
        check(&|text| ex(&text.replace('A', a).replace('B', b)));
    }
}

const SUMS: &[&str] =
    &["A - B", "1 - A", "1 + I*A", "I*A - B", "A/2 - B/3", "2*A + 4*B", "A*B - I", "-A - B"];

#[test]
fn a_sum_is_found_as_it_was_typed_whatever_the_names() {
    under_both_names(|ex| {
        for (sum, n) in SUMS.iter().flat_map(|sum| [-2, -1, 1, 2, 3].map(|n| (sum, n))) {
            let (typed, subject) = (ex(sum), ex(&format!("z*({sum})^({n}) + 7")));
            assert!(subject.has(&typed), "{typed} in {subject}");
            assert_eq!(subject.find(&typed), std::slice::from_ref(&typed));
            assert_eq!(subject.subs(&typed, ex("q")), Ok(ex(&format!("z*q^({n}) + 7"))));
            let rules = [(ex("x*y"), ex("0")), (typed.clone(), ex("q"))];
            assert_eq!(subject.subs_all(rules), Ok(ex(&format!("z*q^({n}) + 7"))));
            assert_eq!(subject.coeff(&typed, n), Ok(ex("z")), "{typed} in {subject}");
            assert_eq!(subject.degree(&typed), Ok(n.max(0)));
            assert_eq!(subject.ldegree(&typed), Ok(n.min(0)));
            assert_eq!(subject.is_polynomial(&typed), n > 0);
            let twice = ex(&format!("z*({sum})^({n}) + y*({sum})^({n})"));
            assert_eq!(twice.collect(&typed), Ok(ex(&format!("(y + z)*({sum})^({n})"))));
        }
    });
}

#[test]
fn a_power_of_a_sum_is_found_as_it_was_typed() {
    under_both_names(|ex| {
        for (sum, n) in SUMS.iter().flat_map(|sum| [-3, -1, 2, 3].map(|n| (sum, n))) {
            let power = ex(&format!("({sum})^({n})"));
            let subject = ex("5*z") * &power + ex("y");
            assert!(subject.has(&power), "{power} in {subject}");
            assert_eq!(subject.find(&power), std::slice::from_ref(&power));
            assert_eq!(subject.subs(&power, ex("q")), Ok(ex("5*q*z + y")), "{power}");
            assert_eq!(subject.coeff(&power, 1), Ok(ex("5*z")));
        }
    });
}

#[test]
fn a_pattern_takes_a_sum_that_gave_up_its_content() {
    under_both_names(|ex| {
        for (subject, from, to, expected) in [
            ("v*(1 - cos(A)^2)", "1 - cos($0)^2", "sin($0)^2", "v*sin(A)^2"),
            ("v/(B - sin(A))^3", "$1 - sin($0)", "$0*$1", "v/(A*B)^3"),
            ("v*(exp(A) - log(B))", "exp($0) - log($1)", "$0^$1", "v*A^B"),
            ("v*(1 + I*A)", "1 + I*$0", "$0", "v*A"),
            ("v/(1 - A/2)", "1 - $0/2", "$0", "v/A"),
            ("v*(2 - A)^3", "(2 - $0)^3", "$0", "v*A"),
            ("v*(A - B)^3", "(A - B)^$0", "q^$0", "v*q^3"),
            ("A*(4 - A^3)", "A*($1 + $2*A^3)", "$1*$2", "-4"),
            ("v/exp(2*A)", "exp(2*$0)", "$0", "v/A"),
        ] {
            let (subject, from) = (ex(subject), ex(from));
            assert!(subject.has(&from) && subject.find(&from).len() == 1, "{from} in {subject}");
            assert_eq!(subject.subs(&from, ex(to)), Ok(ex(expected)), "{from} in {subject}");
        }
    });
}

#[test]
fn a_match_gives_back_the_subject() {
    under_both_names(|ex| {
        for (subject, pattern) in [
            ("1/(A - B)", "(A - B)^$0"),
            ("z*(A - B)^3", "z*(A - B)^$0"),
            ("1/(4 - A^3)", "($0 + $1*A^3)^$2"),
            ("z/(1 + I*A)", "z/(1 + $0)"),
            ("exp(A - B) + 1/exp(A - B)", "exp($0) + 1/exp($0)"),
        ] {
            let (subject, pattern) = (ex(subject), ex(pattern));
            let found = subject.matches(&pattern).unwrap_or_else(|| panic!("{subject}, {pattern}"));
            assert_eq!(found.substitute(&pattern), Ok(subject));
        }
    });
}

#[test]
fn an_exponential_is_found_in_its_reciprocal() {
    under_both_names(|ex| {
        for call in ["exp(A)", "exp(A - B)", "exp(I*A*B)", "exp(2*A + 1)"] {
            let (subject, call) = (ex(&format!("y/{call} + z*{call}")), ex(call));
            assert_eq!(subject.subs(&call, ex("q")), Ok(ex("y/q + z*q")));
            assert_eq!((subject.ldegree(&call), subject.coeff(&call, -1)), (Ok(-1), Ok(ex("y"))));
            assert!(!subject.is_polynomial(&call) && subject.coeffs(&call).is_err());
            assert_eq!((ex("y") / &call).find(&call), [call]);
        }
    });
}

#[test]
fn what_nobody_typed_is_not_found() {
    assert_eq!(ex("exp(x) + exp(-x)").subs(ex("exp(-x)"), 0), Ok(ex("exp(x)")));
    for (subject, part) in [
        ("exp(2*x)", "exp(x)"),
        ("y*(x + 1)", "2*x + 2"),
        ("sin(x - 1)", "1 - x"),
        ("y*sqrt(x - 1)", "1 - x"),
        ("y*(x + 1)^2", "-(x + 1)^2"),
        ("y*(x + z)", "$0 - z"),
    ] {
        assert!(!ex(subject).has(ex(part)), "{part} in {subject}");
    }
}
