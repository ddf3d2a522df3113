//! `matches`, `has` and `find` on given expressions.

use ginac::prelude::*;
use ginac::{Matrix, PatternOptions};

use crate::support::ex;

declare_function! {
    fn field(x, t);
    fn bond(a, b) { symmetry: symmetric }
    fn skew(factors..) { symmetry: antisymmetric }
    fn ring(members..) { symmetry: cyclic }
}

/// Asserts that there is a match, that it gives the subject back, and that it has these values.
#[track_caller]
fn assert_match(subject: &str, pattern: &str, values: &str) {
    let (subject, pattern) = (ex(subject), ex(pattern));
    let found = subject.matches(&pattern).unwrap_or_else(|| panic!("{subject} is not {pattern}"));
    assert_eq!(found.substitute(&pattern), Ok(subject));
    assert_eq!(Ex::list(found.iter().map(|(_, value)| value)), ex(values));
}

#[test]
fn fixed_places_match_one_by_one() {
    assert_match("(x + y)^a", "(x + y)^a", "{}");
    assert_match("(x + y)^a", "$1^$2", "{x + y, a}");
    assert_match("1/x", "$0^$1", "{x, -1}");
    assert_match("atan2(y, x^2)", "atan2(y, $0)", "{x^2}");
    assert_match("{a, b + 1} == c", "{$1, $2 + 1} == $3", "{a, b, c}");
    assert_match("[[a, 1], [2, a]]", "[[$0, 1], [$1, $0]]", "{a, 2}");
    assert_match("D[1](field)(a, b)", "D[1](field)($0, $1)", "{a, b}");
    assert_match("sin($1)", "sin($0)", "{$1}");
}

#[test]
fn a_lone_wildcard_takes_what_is_left() {
    assert_match("a + b + c + 1", "b + $0", "{a + c + 1}");
    assert_match("a + b", "a + b + $0", "{0}");
    assert_match("x*y", "x*y*$0", "{1}");
    assert_match("-x", "$0*x", "{-1}");
    assert_match("2*x*y + z", "2*$0 + z", "{x*y}");
    assert_match("x - y", "$0 - $1", "{x, y}");
    assert_match("2*x", "$0*$1", "{x, 2}");
    assert_match("x + y", "$0 + $1 + $2", "{x, y, 0}");
}

#[test]
fn a_lone_wildcard_with_a_value_takes_the_operands_of_that_value() {
    assert_match("x*atan2(x, x^2)", "$0*atan2($0, $0^2)", "{x}");
    assert_match("a + b + c + sin(a + b)", "$0 + $1 + sin($0)", "{a + b, c}");
    assert_match("2*x*y*sin(2*x)", "$0*$1*sin($0)", "{2*x, y}");
    assert_match("(2*x + 2)*sin(2*x + 2)", "$0*sin($0)", "{2*x + 2}");
}

#[test]
fn an_early_choice_is_taken_back() {
    assert_match("(a + c)*(b + c)", "($1 + $2)*($1 + $3)", "{c, a, b}");
    assert_match("sin(a) + sin(b) + cos(b)", "sin($0) + cos($0) + $1", "{b, sin(a)}");
    assert_match("{a*b*c, sin(c) + sin(d)}", "{$0*$1, sin($0) + $2}", "{c, a*b, sin(d)}");
    assert_match("{a + b + c, (a + b)*d}", "{$0 + $1, $0*$2}", "{a + b, c, d}");
    sym!(a, b, c);
    let last = (a + b + c).matches_if(ex("$0 + $1"), |found| found.get(1) == Some(&b.into()));
    assert_eq!(last.unwrap().get(0), Some(&(a + c)));
}

#[test]
fn the_sign_that_a_sum_has_in_a_product_does_not_matter() {
    assert_match("y*(x - z)", "y*($0 - z)", "{x}");
    assert_match("3*y*(x - z)", "$1*($0 - z)", "{x, 3*y}");
    assert_match("y*(2*x^2 - z)", "y*($0 - z)", "{2*x^2}");
    assert_match("y*(z + 2*zz - w)", "y*(z + $0 - w)", "{2*zz}");
    assert_match("(x - z)^3", "($0 - z)^3", "{x}");
    assert_match("1/(x - z)^2", "1/($0 - z)^2", "{x}");
    assert_match("y*(x + I*z)", "y*($0 + I*z)", "{x}");
}

#[test]
fn arguments_match_in_any_order_that_their_symmetry_allows() {
    assert_match("bond(a, b)", "bond($0, b)", "{a}");
    assert_match("skew(a, b)", "skew($0, b)", "{a}");
    assert_match("x*skew(a, b, c)", "x*skew($0, $1, b)", "{c, a}");
    assert_match("ring(a, b, c)", "ring($0, $1, b)", "{c, a}");
}

#[test]
fn other_forms_do_not_match() {
    for (subject, pattern) in [
        ("(x + y)^a", "$1^$1"),
        ("x", "x^$0"),
        ("x", "x + $0"),
        ("x^2", "x^2*$0"),
        ("6*x", "2*$0"),
        ("x + y", "2*$0 + $1"),
        ("x + y", "$0 + $1 + $2 + $3"),
        ("a*b^2", "a^$1*b^$2"),
        ("2*sin(x)*y", "sin($0)*y"),
        ("sin(x) + cos(y)", "sin($0) + cos($0)"),
        ("x*sin(2*x)", "$0*sin($0)"),
        ("a < b", "$0 <= $1"),
        ("{a, b}", "{$0}"),
        ("[[a, b]]", "[[$0], [$1]]"),
        ("D[0](field)(a, b)", "D[1](field)($0, $1)"),
        ("field(a, b)", "D[1](field)($0, $1)"),
        ("y*(z - x)", "y*(x - z + $0)*w"),
        ("(x - 1)^2", "($0 + 1)^2"),
        ("skew(a, b, c)", "skew(b, a, $0)"),
        ("ring(a, b, c)", "ring(b, a, $0)"),
    ] {
        assert_eq!(ex(subject).matches(ex(pattern)), None, "{subject} against {pattern}");
    }
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(noncommutative)]
struct Operator {
    mode: u8,
    at: Ex,
}

fn op(mode: u8, at: impl Into<Ex>) -> Ex {
    Operator { mode, at: at.into() }.into()
}

#[test]
fn objects_match_by_their_operands_if_the_rest_agrees_and_keep_their_order() {
    sym!(x, y);
    let any = Ex::wildcard;
    assert_eq!(op(1, x).matches(op(1, any(0))).unwrap().get(0), Some(&x.into()));
    assert_eq!(op(2, x).matches(op(1, any(0))), None);
    assert_eq!(Ex::from(Matrix::from_rows([[x]])).matches(op(1, any(0))), None);
    let pattern = any(2) * op(1, any(0)) * op(2, any(1));
    let found = (3 * op(1, x) * y * op(2, y)).matches(&pattern).unwrap();
    assert_eq!([found.get(0), found.get(2)], [Some(&x.into()), Some(&(3 * y))]);
    assert_eq!((3 * op(2, y) * op(1, x)).matches(&pattern), None);
}

#[test]
fn has_sees_every_operand() {
    for (subject, pattern, expected) in [
        ("x*sin(x + y + 2*a)", "x + y", false),
        ("x*sin(x + y + 2*a)", "x + y + $1", true),
        ("4*x^2 - x + 3", "$1*x", true),
        ("4*x^2 + x + 3", "$1*x", false),
        ("3*y*x^2 + 1", "x^$0", true),
        ("x + 1", "x^$0", false),
        ("2*x*y + z", "x*y", false),
        ("x + 2*I*y", "I", true),
        ("x - 2", "2", true),
        ("x + 3 + 2*I", "3", true),
        ("x + 3 + 2*I", "5", false),
        ("x + 3", "I", false),
        ("x + 3", "0", false),
    ] {
        assert_eq!(ex(subject).has(ex(pattern)), expected, "{pattern} in {subject}");
    }
}

#[test]
fn has_takes_options() {
    let algebraic = PatternOptions::new().algebraic();
    for (subject, pattern, expected) in [
        ("1 + x*y*z", "x*y", true),
        ("sin(x^5)", "x^2", true),
        ("x/y", "x*y", false),
        ("x*y^2", "x^2*y", false),
        ("3*z*sin(x)^3*cos(x)", "sin($0)^2*cos($0)", true),
        ("sin(x)^3*cos(y)", "sin($0)^2*cos($0)", false),
        ("x + y + z", "x + y", false),
    ] {
        assert_eq!(
            ex(subject).has_with(ex(pattern), algebraic),
            expected,
            "{pattern} in {subject}"
        );
    }
    let literally = PatternOptions::new().no_pattern();
    assert!(!ex("sin(x)").has_with(ex("$0"), literally));
    assert!(ex("sin($0)").has_with(ex("$0"), literally));
}

#[test]
fn find_lists_each_outermost_match_once() {
    let find = |subject, pattern| Ex::list(ex(subject).find(ex(pattern)));
    assert_eq!(find("1 + x + 2*x^2 + y*x^2", "x^$0"), ex("{x^2}"));
    assert_eq!(find("sin(y)^2 + sin(sin(z))*sin(y)", "sin($0)"), ex("{sin(y), sin(sin(z))}"));
    assert_eq!(find("x + y", "z"), ex("{}"));
}

#[test]
fn a_recurring_wildcard_takes_a_part_of_each_sum() {
    let subject = ex("sin(a + b + c + d) + cos(a + b + e + f) + tan(c + d + e + f)");
    let pattern = ex("sin($0 + $1) + cos($0 + $2) + tan($1 + $2)");
    assert_eq!(subject.matches(&pattern).unwrap().substitute(&pattern), Ok(subject));
}

#[test]
fn a_sum_is_found_as_the_factor_that_was_typed() {
    for sum in ["1 - x", "1 + I*x", "1 - I*w*t"] {
        assert!(ex(&format!("y/({sum})")).has(ex(sum)), "{sum}");
    }
    assert!(!ex("sin(x - 1)*sqrt(x - 1)").has(ex("1 - x")));
    assert!(!ex("y*(x + 1)").has(ex("2*x + 2")));
}
