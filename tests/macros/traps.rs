//! What a new user gets wrong: each mistake shows, and what was legal before stays legal.
//! The compile errors are in `tests/ui`.

use std::cmp::Ordering::{Equal, Greater, Less};

use ginac::prelude::*;
use ginac::script::Session;
use ginac::{Error, Function, Parser, Result};

#[test]
fn debug_tells_apart_symbols_of_one_name() -> Result<()> {
    sym!(w: real, m: positive = r"\mu");
    let parsed: Ex = "w^2".parse()?;
    assert_eq!(format!("{:?}", &parsed + expr! {w^3/m}), r"w^2 + w[real]^3/m[positive, latex \mu]");
    assert_eq!(format!("{:?}", matrix![[w, parsed]]), "[[w[real], w^2]]");
    assert_eq!(format!("{:?}", expr!(exp(w)).series(w, 0, 1)?), "1 + Order(w[real])");
    assert_eq!(format!("{w:>8?} {w} {:.1?}", expr!(0.123 * w)), " w[real] w 0.1*w[real]");
    let long = format!("{:?}", expr! {(w + m + 1)^30}.expand()?);
    assert_eq!(long.matches('w').count(), long.matches("w[real]").count());
    let [first, second] = ["t", "t"].map(|name| format!("{:?}", Symbol::unique(name)));
    assert!(first.starts_with("t[unique ") && first != second);
    Ok(())
}

#[test]
fn a_field_that_is_printed_by_debug_keeps_its_bare_names() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Data(Symbol, Ex, u8);
    #[derive(Clone, Debug, Algebraic)]
    struct Tag(Data);

    sym!(w: real);
    assert_eq!(Ex::from(Tag(Data(w, w + 1, 7))).to_string(), "Tag(Data(w, w + 1, 7))");
}

#[test]
fn text_can_be_read_with_own_symbols() -> Result<()> {
    sym!(w: real, q[2]: positive, z);
    assert_eq!(Ex::parse_with("w^2 + z", [w])?, expr! {w^2 + z});
    assert_eq!(Ex::parse_with("sqrt(q1^2)", q)?, expr!(q[1]));
    Ok(())
}

#[test]
fn values_are_compared_or_the_comparison_is_refused() {
    sym!(z, x: real, m: positive);
    let compare = |a: &str, b: &str| {
        let [a, b] = [a, b].map(|text| Ex::parse_with(text, [z, x, m]).unwrap());
        assert_eq!(a.cmp_value(&b).ok(), b.cmp_value(&a).ok().map(std::cmp::Ordering::reverse));
        a.cmp_value(b)
    };
    assert_eq!(compare("Pi", "3"), Ok(Greater));
    assert_eq!(compare("sqrt(2)", "100"), Ok(Less));
    assert_eq!(compare("exp(Pi*sqrt(163))", "640320^3 + 744"), Ok(Less));
    assert_eq!(compare("sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)"), Ok(Equal));
    assert_eq!(compare("0.5", "1/2"), Ok(Equal));
    assert_eq!(compare("x^2 + m", "0"), Ok(Greater));
    assert_eq!(compare("x + 3", "x + Pi"), Ok(Less));
    for (a, b) in [("x", "0"), ("x^2", "0"), ("z^2 + 1", "0"), ("m", "1"), ("{1}", "0")] {
        assert!(compare(a, b).is_err(), "{a}");
    }
    assert!(matches!(compare("x", "m"), Err(Error::UnknownSign { .. })));
    assert!(matches!(compare("zeta({2, 1})", "zeta(3)"), Err(Error::Undecided { .. })));
    assert!(matches!(compare("I", "0"), Err(Error::InvalidArgument { .. })));
    assert!(matches!(compare("log(-2)", "1"), Err(Error::InvalidArgument { .. })));
    assert_eq!(ginac::math::max(expr!(sqrt(2)), 100), expr!(100));
}

#[test]
#[expect(deprecated)]
fn the_methods_that_warn_still_give_the_results_of_ord() {
    sym!(x, y);
    let (root, hundred) = (|| expr!(sqrt(2)), || expr!(100));
    assert_eq!(root().max(hundred()), Ord::max(root(), hundred()));
    assert_eq!(root().min(hundred()), Ord::min(root(), hundred()));
    assert_eq!((x.max(y), x.min(y), x.clamp(y, y)), (y, x, y));
}

#[test]
fn a_trait_may_give_an_expression_the_methods_of_a_matrix() -> Result<()> {
    trait Linear {
        fn determinant(&self) -> Result<Ex>;
    }
    impl Linear for Ex {
        fn determinant(&self) -> Result<Ex> {
            self.evalm()?.as_matrix().unwrap().determinant()
        }
    }

    sym!(x);
    let k = matrix![[1, 2], [3, 4]];
    assert_eq!((x * &k).determinant()?, (&k * x).determinant()?);
    assert_eq!(Ex::determinant(&(x * &k))?, expr! {-2*x^2});
    let error = Session::new().evaluate("determinant(x*[[1, 2], [3, 4]])").unwrap_err();
    assert!(error.to_string().contains("`evalm` computes"), "{error}");
    Ok(())
}

#[test]
fn a_program_may_take_the_names_that_other_systems_use() -> Result<()> {
    declare_function! {
        fn gamma(x) { derivative: |_x| 7 }
        fn cbrt(x);
        fn w(x);
    }
    sym!(x, w, gamma, pi);
    assert_eq!(expr!(gamma(x + 1) * pi * gamma).diff(x)?, expr!(7 * pi * gamma));
    assert_eq!(expr!(w * w(w + 1) + cbrt(8)), "w*w(w + 1) + cbrt(8)".parse()?);
    assert_eq!("gamma(pi)".parse::<Ex>()?, expr!(gamma(pi)));

    let ln = Function::named("ln", 1)?;
    assert_eq!("ln(1)".parse::<Ex>()?, ln.call([1]));
    assert!(!"ln(1, 2)".parse::<Ex>().unwrap_err().to_string().contains("log"));
    Ok(())
}

#[test]
fn a_symbol_that_was_meant_as_a_constant_leads_to_it() -> Result<()> {
    let error = "sin(pi/7)".parse::<Ex>()?.to_f64().unwrap_err();
    assert_eq!(error.to_string(), "pi has no numerical value; the constant is written `Pi`");
    assert!(Parser::new().strict().parse("e^2").unwrap_err().to_string().ends_with("`exp(1)`"));
    Ok(())
}
