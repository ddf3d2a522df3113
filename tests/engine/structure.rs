//! Operands, traversal, substitution, and questions about an expression.

use ginac::{Domain, Ex, Flow, Info, Symbol, Visitor};

use crate::support::{at, ex, expression, for_all, point};

/// Parses with `r` real and `m` positive.
fn with_domains(text: &str) -> Ex {
    let (r, m) = (Symbol::named_in("r", Domain::Real), Symbol::named_in("m", Domain::Positive));
    ex(text).subs_all([(ex("r"), r), (ex("m"), m)]).unwrap()
}

#[test]
fn an_expression_is_rebuilt_from_its_operands() {
    for_all(500, expression(&[(2, 1), (-1, 1), (1, 2)], &["sin"]), |original| {
        assert_eq!(original.operands().len(), original.nops());
        assert_eq!(original.op(original.nops()), None);
        for (index, operand) in original.operands().enumerate() {
            assert!(original.has(&operand));
            let mut copy = original.clone();
            copy.let_op(index, operand).unwrap();
            assert_eq!(copy, original);
        }
    });
}

#[test]
fn the_number_is_the_last_operand() {
    for (whole, parts) in [
        ("3 + 2*x + y", "{2*x, y, 3}"),
        ("2*x^2*y", "{x^2, y, 2}"),
        ("-x^2", "{x^2, -1}"),
        ("sqrt(x)", "{x, 1/2}"),
    ] {
        assert_eq!(Ex::list(ex(whole).operands()), ex(parts));
    }
}

#[test]
fn a_failed_edit_loses_nothing() {
    let mut quotient = ex("1/x");
    assert!(quotient.let_op(0, 0).is_err() && quotient.let_op(2, 1).is_err());
    assert_eq!(quotient, ex("1/x"));
}

#[test]
fn traversals_run_in_their_order() {
    struct Trace(Vec<String>);
    impl Visitor for Trace {
        fn enter(&mut self, ex: &Ex) -> Flow {
            self.0.push(format!("+{ex}"));
            match ex.to_string().as_str() {
                "{a, b}" => Flow::Skip,
                "d" => Flow::Stop,
                _ => Flow::Descend,
            }
        }

        fn leave(&mut self, ex: &Ex) {
            self.0.push(format!("-{ex}"));
        }
    }
    let list = ex("{{a, b}, c}");
    assert_eq!(Ex::list(list.preorder()), ex("{{{a, b}, c}, {a, b}, a, b, c}"));
    assert_eq!(Ex::list(list.postorder()), ex("{a, b, {a, b}, c, {{a, b}, c}}"));
    let mut trace = Trace(Vec::new());
    ex("{{a, b}, c, d, e}").visit(&mut trace);
    assert_eq!(trace.0[1..], ["+{a, b}", "-{a, b}", "+c", "-c", "+d"]);
}

#[test]
fn substitution_is_simultaneous_and_syntactic() {
    for (original, from, to, result) in [
        ("(x + y)^2", "x + y", "4", "16"),
        ("x + y + z", "x + y", "4", "x + y + z"),
        ("sin(x)*cos(x)", "sin(x)", "cos(x)", "cos(x)^2"),
        ("exp(u)", "u", "log(u)", "u"),
        ("2*x + y*x^2", "x^2", "z", "2*x + y*z"),
        ("2*x + y", "2*x", "z", "y + z"),
        ("2*sin(2)", "2", "z", "2*sin(z)"),
        ("y/(1 + I*w)", "1 + I*w", "s", "y/s"),
        ("y*(1 - x)^3", "1 - x", "s", "y*s^3"),
        ("Pi*x", "Pi", "3", "3*x"),
    ] {
        assert_eq!(ex(original).subs(ex(from), ex(to)), Ok(ex(result)), "{original}");
    }
    let symbols: Vec<_> = (0..100).map(|_| Symbol::unique("s")).collect();
    let rotated = Ex::list(&symbols).subs_all(symbols.iter().zip(symbols.iter().cycle().skip(1)));
    assert_eq!(rotated, Ok(Ex::list(symbols[1..].iter().chain(&symbols[..1]))));
}

#[test]
fn each_flag_has_an_example_and_a_counterexample() {
    use Info::*;
    for (flag, yes, no) in [
        (Numeric, "1.5 + I", "Pi"),
        (Real, "r^3/m + sin(r)", "sqrt(r)"),
        (Rational, "2/3", "0.5"),
        (Integer, "-4", "4.0"),
        (ComplexRational, "I/2", "0.5*I"),
        (ComplexInteger, "2 - 3*I", "I/2"),
        (Positive, "r^2 + m^r", "r^2"),
        (Negative, "-m - Pi", "m - Pi"),
        (Nonnegative, "r^2*m", "x^2"),
        (PositiveInteger, "1", "0"),
        (NegativeInteger, "-1", "-1/2"),
        (NonnegativeInteger, "0", "-1"),
        (Even, "0", "3"),
        (Odd, "-3", "2"),
        (Prime, "2^127 - 1", "2^128 + 1"),
        (Relation, "x < y", "x"),
        (RelationEqual, "x == y", "x != y"),
        (RelationNotEqual, "x != y", "x == y"),
        (RelationLess, "x < y", "x <= y"),
        (RelationLessOrEqual, "x <= y", "x < y"),
        (RelationGreater, "x > y", "x >= y"),
        (RelationGreaterOrEqual, "x >= y", "x > y"),
        (Symbol, "x", "Pi"),
        (List, "{}", "x"),
        (Polynomial, "0.5*(x + Pi)^2", "1/x"),
        (IntegerPolynomial, "2*x*(y + 1)", "x/2"),
        (ComplexIntegerPolynomial, "I*x", "I*x/2"),
        (RationalPolynomial, "x/2", "I*x"),
        (ComplexRationalPolynomial, "I*x/2", "0.5*x"),
        (RationalFunction, "z/(x + y)", "sqrt(x)"),
    ] {
        assert!(with_domains(yes).info(flag) && !with_domains(no).info(flag), "{flag:?}");
    }
}

#[test]
fn a_proven_sign_is_the_sign_of_the_value() {
    let formula = expression(&[(2, 1), (3, 1), (-1, 1), (1, 2)], &["exp"]);
    let typed = [with_domains("r"), with_domains("m"), with_domains("-m")];
    for_all(1500, (formula, point()), |(formula, [r, m, _])| {
        let (r, m) = (r.real_part().unwrap(), ginac::functions::abs(m));
        let (Ok(general), Ok(value)) = (at(&formula, &typed), at(&formula, &[r, m.clone(), -m]))
        else {
            return;
        };
        let Ok(value) = value.evalf() else { return };
        for flag in [Info::Real, Info::Positive, Info::Negative, Info::Nonnegative] {
            assert!(!general.info(flag) || value.info(flag), "{general} is not {flag:?}: {value}");
        }
    });
}

#[test]
fn relations_are_decided_where_the_difference_tells() {
    for (text, truth) in [
        ("x + y == y + x", Some(true)),
        ("1 == 1.0", Some(true)),
        ("x + 1 == x", Some(false)),
        ("x < x + 1", Some(true)),
        ("m >= -r^2", Some(true)),
        ("r^2 < 0", Some(false)),
        ("r^2 > 0", None),
        ("exp(Pi) > Pi^exp(1)", Some(true)),
        ("sin(1)^2 + cos(1)^2 == 1", Some(true)),
        ("x != y", None),
    ] {
        assert_eq!(with_domains(text).truth(), Ok(truth), "{text}");
    }
    assert_eq!((ex("x != y").holds(), ex("x > y").holds()), (Ok(true), Ok(false)));
    assert!(ex("I < 2").truth().is_err() && ex("x").truth().is_err());
    assert_eq!(ex("x >= y").canonical_relation(), Ok(ex("x - y >= 0")));
}

#[test]
fn symbols_are_told_apart_by_name_domain_and_serial() {
    let x = Symbol::named("x");
    assert_eq!(std::thread::spawn(|| Symbol::named("x")).join().unwrap(), x);
    let others = [Symbol::named_in("x", Domain::Real), Symbol::unique("x"), x.with_latex(r"\xi")];
    assert_eq!((others.iter().sum::<Ex>() + x).nops(), 4);
    assert_eq!(others.map(Symbol::name), ["x"; 3]);
    assert_eq!(others[2].latex_name(), Some(r"\xi"));
}
