use ginac::{Domain, Error, Ex, Limit, Parser, Symbol};

use crate::support::ex;

#[track_caller]
fn check_same(pairs: &[(&str, &str)]) {
    for (text, meaning) in pairs {
        assert_eq!(ex(text), ex(meaning), "{text}");
    }
}

#[track_caller]
fn check_refused(text: &str, place: (u32, u32), advice: &str) {
    match text.parse::<Ex>() {
        Err(Error::Parse { line, column, message, .. }) => {
            assert_eq!((line, column), place, "{text}: {message}");
            assert!(message.contains(advice), "{text}: {message}");
        }
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn operators_bind_as_in_ginsh() {
    check_same(&[
        ("2^3^2", "512"),
        ("-2^2", "0 - 4"),
        ("2^-1^2", "1/2"),
        ("2^-2*3", "3/4"),
        ("2-+-+3", "5"),
        ("1/2/3", "1/6"),
        ("2-3-4", "-5"),
        ("x/y^2/z^0*2^3", "8*x*y^(-2)"),
        ("x*y^2^3", "x*y^8"),
        ("1<2==1+1", "(1<2)==2"),
        ("a==b<c", "a==(b<c)"),
        ("power(x, 2)*pow(x, 3)", "x^5"),
    ]);
}

#[test]
fn a_factorial_binds_tightest() {
    check_same(&[("2^3!", "64"), ("-3!^2", "-36"), ("3!!", "720"), ("3!=6", "3 != 6")]);
}

#[test]
fn literals_have_any_length_and_base() {
    check_same(&[
        ("007", "7"),
        ("9223372036854775808", "2^63"),
        ("0+#xDeadBeef", "3735928559"),
        ("(#b1011)*#o7", "77"),
        (" #36RZZ", "1295"),
        (".5+5.+25e-2+1.5E+1", "20.75"),
    ]);
}

#[test]
fn pasted_text_reads_as_clean_text() {
    check_same(&[
        ("\u{feff}# note\r\nx\u{a0}−\u{202f}1 // more\r+ y", "x - 1 + y"),
        ("2×x·y**2", "2*x*y^2"),
        ("π", "Pi"),
    ]);
    assert_eq!(ex("α_1*Δx"), Symbol::named("α_1") * Symbol::named("Δx"));
}

#[test]
fn a_syntax_error_says_where_it_is_and_what_to_write() {
    check_refused("2x", (1, 2), "`2*x`");
    check_refused("α +\r\n\r  (1,5)", (3, 5), "`1.5`");
    check_refused("x = 1", (1, 3), "`==`");
    check_refused("x²", (1, 2), "`^`");
    check_refused("(1 + 2", (1, 7), "expected `)`");
    check_refused("{1, 2]", (1, 6), "`}`");
    check_refused("1 + 2)", (1, 6), "closes nothing");
    check_refused("", (1, 1), "expected an expression");
    check_refused("% + 'x'", (1, 1), "expected an expression");
    check_refused("[1, 2]", (1, 2), "[[a, b], [c, d]]");
    check_refused("[[]]", (1, 2), "at least one");
    check_refused("1 + #b12", (1, 5), "base 2");
    check_refused("1 + #37R1", (1, 5), "between 2 and 36");
    check_refused("$x", (1, 1), "`$0`");
    check_refused("/* c */ 1", (1, 1), "`//`");
    check_refused("1/0 +", (1, 6), "expected an expression");
}

#[test]
fn a_wrong_call_says_what_to_write() {
    check_refused("1 + a(x + 1)", (1, 5), "`a*(...)`");
    check_refused("Sin(x)", (1, 1), "`sin`");
    check_refused("ln(x)", (1, 1), "write `log`");
    check_refused("2*Gamma(x)", (1, 3), "write `tgamma`");
    check_refused("ArcTan(x)", (1, 1), "write `atan`");
    check_refused("arcsinh(x)", (1, 1), "write `asinh`");
    check_refused("log10(x)", (1, 1), "write `log(x)/log(10)`");
    check_refused("sin(x, y)", (1, 1), "takes 1 argument");
    check_refused("sin(1,5)", (1, 1), "`1.5`");
    check_refused("D[1](sin)(x)", (1, 6), "no parameter 1");
}

#[test]
fn an_error_of_evaluation_keeps_its_kind() {
    assert_eq!("x/(y - y)".parse::<Ex>(), Err(Error::DivisionByZero));
    assert_eq!("x*y/0^2".parse::<Ex>(), Err(Error::DivisionByZero));
    assert_eq!("2^2^2^2^2^2".parse::<Ex>(), Err(Error::Limit(Limit::NumberBits)));
    assert!(matches!("x*0^0".parse::<Ex>(), Err(Error::Undefined { .. })));
}

#[test]
fn the_table_gives_names_their_meaning_and_collects_new_ones() {
    let mut parser = Parser::new().with("I", ex("x + 1")).domain(Domain::Real);
    let t = Symbol::named_in("t", Domain::Real);
    assert_eq!(parser.parse("I*t"), Ok(ex("x + 1") * t));
    assert!(parser.parse("u +").is_err());
    assert_eq!(parser.table().map(|entry| entry.0).collect::<Vec<_>>(), ["I", "t"]);
    let mut strict = parser.strict();
    assert_eq!(strict.parse("Pi*t"), Ok(ex("Pi") * t));
    assert!(matches!(strict.parse("t + u"), Err(Error::Parse { column: 5, .. })));
}

#[test]
fn floats_have_the_precision_asked() {
    let third = Parser::new().digits(25).parse("1.0/3").unwrap();
    assert_eq!(third.to_string(), format!("0.{}", "3".repeat(25)));
}

#[test]
fn brackets_nest_up_to_the_limit() {
    let nested = |depth| format!("{}x{}", "({".repeat(depth), "})".repeat(depth));
    assert_eq!(ex(&nested(50_000)).to_string().len(), 100_001);
    assert_eq!(format!("({})", nested(50_000)).parse::<Ex>(), Err(Error::Limit(Limit::Nesting)));
}

#[test]
fn chains_have_any_length() {
    let chain = |operator| (0..120_000).map(|i| format!("x{i}")).collect::<Vec<_>>().join(operator);
    assert_eq!(ex(&chain("-")).nops(), 120_000);
    assert_eq!(ex(&chain("/")).nops(), 120_000);
    assert_eq!(ex(&chain("^")).op(0), Some(ex("x0")));
    assert_eq!(ex(&format!("{}x", "-".repeat(200_001))), ex("-x"));
}

#[test]
fn the_micro_and_ohm_signs_are_greek_letters() {
    check_same(&[("\u{b5}*R_\u{2126}", "\u{3bc}*R_\u{3a9}")]);
    assert_eq!(Symbol::named("\u{b5}"), Symbol::named("\u{3bc}"));
    assert_eq!(Parser::new().with("\u{b5}", 2).parse("\u{3bc} + \u{b5}"), Ok(ex("4")));
}
