//! `subs` with patterns and options.

use ginac::{Error, Ex, PatternOptions};

use crate::support::ex;

#[track_caller]
fn assert_subs(options: PatternOptions, cases: &[(&str, &str, &str)]) {
    for (subject, equations, expected) in cases {
        let equations = ex(&format!("{{{equations}}}"));
        let result = ex(subject).subs_with(equations.operands(), options);
        assert_eq!(result, Ok(ex(expected)), "{subject} with {equations}");
    }
}

#[test]
fn patterns_replace_whole_operands() {
    assert_subs(
        PatternOptions::new(),
        &[
            ("a^2 + b^4 + 3*(x + y)^2", "$1^2 == $1^3", "a^3 + b^4 + 3*(x + y)^3"),
            ("(a + b + c)^2", "a + b + $1 == x + $1", "(x + c)^2"),
            ("4*x^3 - 2*x^2*y + 5*x", "x^$0 == a^$0", "4*a^3 - 2*a^2*y + 5*x"),
            ("x*y*z", "x*y*$0 == w*$0", "w*z"),
            ("2*x + z", "$0*x == $0", "2 + z"),
            ("[[sin(a), 1]] == {sin(b)}", "sin($0) == $0", "[[a, 1]] == {b}"),
        ],
    );
}

#[test]
fn patterns_work_from_the_inside_out_and_never_on_their_own_results() {
    assert_subs(
        PatternOptions::new(),
        &[
            ("sin(1 + sin(x))", "sin($1) == cos($1)", "cos(1 + cos(x))"),
            ("(x^2 + 1)^2", "$0^2 == $0^3", "(x^3 + 1)^3"),
            ("sin(x)", "x == y, sin($0) == x*$0", "x*y"),
            ("sin(x)", "sin($0) == sin(sin($0))", "sin(sin(x))"),
            ("sin(x)^2", "sin($0) == cos($0), cos($0)^2 == z", "cos(x)^2"),
            ("sin(x) + cos(y)", "sin($0) == cos($0), cos($0) == sin($0)", "cos(x) + sin(y)"),
            ("sin(x) + sin(y)", "sin($0) == 1, sin(x) == 5", "6"),
            ("-(x - y)^3", "($0 - $1)^3 == ($0 - 2*$1)^3", "-(x - 2*y)^3"),
        ],
    );
}

#[test]
fn wildcards_can_be_replaced_themselves() {
    assert_subs(PatternOptions::new(), &[("sin($1)^$2 + y", "$1 == x, $2 == $1", "sin(x)^$1 + y")]);
    let literally = PatternOptions::new().no_pattern();
    assert_subs(
        literally,
        &[("sin(x) + sin($0)", "sin($0) == y", "sin(x) + y"), ("x", "$0 == y", "x")],
    );
}

#[test]
fn an_algebraic_rule_takes_factors_as_often_as_it_can() {
    assert_subs(
        PatternOptions::new().algebraic(),
        &[
            ("x^5*y^2*z", "x^2*y^2 == c", "x^3*c*z"),
            ("x^5*y^4*z", "x^2*y^2 == c", "x*c^2*z"),
            ("x^(-3)*y^(-2)*z", "1/(x*y) == c", "c^2*z/x"),
            ("x^5 + 1/x^2 + sin(2*x^4)", "x^2 == c", "x*c^2 + 1/x^2 + sin(2*c^2)"),
            ("x^2*y", "x*y == x^2*y", "x^3*y"),
            ("x^2*y", "y == x, x^3 == c", "x^3"),
            ("2*x^2*y + 3*x*y", "2*x == c", "c*x*y + 3*x*y"),
            ("sqrt(x)*y*z + x^(3/2)*y", "sqrt(x)*y == c", "c*z + x^(3/2)*y"),
            ("z*(y - x)*w", "z*(y - x) == c", "c*w"),
            ("a^3*b^4*c", "$0^2 == $0", "a^2*b^2*c"),
            ("sin(x)*cos(x)*sin(y)^2*cos(y)", "sin($0)*cos($0) == $0", "x*y*sin(y)"),
            ("sin(sin(x)^2)^3", "sin($0)^2 == $0", "x*sin(x)"),
            ("x + y + z", "x + y == c", "x + y + z"),
        ],
    );
}

#[test]
fn only_equations_are_rules() {
    for text in ["x", "x < 1", "{x == 1}"] {
        let error = ex("x").subs_all([ex(text)]).unwrap_err();
        assert_eq!(error.to_string(), format!("a substitution needs an equation, not {text}"));
    }
}

#[test]
fn a_replacement_without_a_value_is_an_error() {
    assert_eq!(
        ex("sin(x - 1)").subs(ex("sin(x + $0)"), ex("1/($0 + 1)")),
        Err(Error::DivisionByZero)
    );
    let long = ex("(1/x + y + z)^9").expand().unwrap();
    assert_eq!(long.subs(ex("x"), 0), Err(Error::DivisionByZero));
}

#[test]
fn an_expanded_sum_gives_what_its_terms_give() {
    for subject in ["(sin(x) + 2*cos(x) + sin(y) + z + 1)^4", "(sqrt(x)/3 + 1/y + sin(z) + z^2)^5"]
    {
        for equations in [
            "{sin($0) == $0 - 1, cos($0) == $0^2}",
            "{sin($0) == 2 - 4*$0, z == x - 1}",
            "{x == 4/9, y == -2/3}",
            "{x == 2, y == x/z^2, z == 0}",
            "{x == y, y == x}",
            "{x == 1 - y, y == 1/(y - 1), z == exp(x)}",
            "{y == I, z == Pi}",
            "{w == 1}",
        ] {
            let (packed, equations) = (ex(subject).expand().unwrap(), ex(equations));
            let whole = packed.subs_all(equations.operands()).unwrap();
            let terms = packed.operands().map(|term| term.subs_all(equations.operands()).unwrap());
            assert_eq!(whole, terms.sum::<Ex>(), "{subject} with {equations}");
        }
    }
}
