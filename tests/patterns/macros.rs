//! `rules!` and `match_expr!`. What they emit must pass the strictest lints.

#![deny(warnings, clippy::pedantic)]

use ginac::prelude::*;
use ginac::{Error, Info, Result};

#[rustfmt::skip::macros(expr, rules)]
#[test]
fn rules_have_named_wildcards_guards_and_rust_values() -> Result<()> {
    sym!(x, y, a);
    let pythagoras = rules![cos(?t)^2 => 1 - sin(?t)^2];
    assert_eq!(expr!(a*sin(x)^2 + a*cos(x)^2).subs_all(&pythagoras)?.expand()?, expr!(a));

    let order = 3;
    let truncate = rules![x^?n if n.as_number().and_then(Number::to_i64) >= Some(order) => 0,];
    assert_eq!(expr!(x^2 + y*x^3 + x^a).subs_all(truncate)?, expr!(x^2 + x^a));

    let mixed = rules![atan2(_, _) => a, sin(?u + $0) if ?u == expr!(y) => ?u*$0];
    assert_eq!(expr!(atan2(x, y) + sin(x + y + 1)).subs_all(mixed)?, expr!(a + y*(x + 1)));
    assert_eq!(expr!(x).subs_all(rules![])?, expr!(x));
    Ok(())
}

#[rustfmt::skip::macros(expr, rules)]
#[test]
fn rust_code_in_a_replacement_sees_the_values() -> Result<()> {
    fn count(ex: Ex) -> usize {
        ex.operands().chain([ex]).count()
    }
    sym!(x, y);
    let rules =
        rules![sin(?u) => u.diff(x)? * ?u, cos(?u) => #count(?u), tan(?u) => #(u.subs(y, 0)?)];
    assert_eq!(expr!(sin(x^2) + cos(x + y)).subs_all(&rules)?, expr!(2*x^3 + 3));
    assert_eq!(expr!(tan(1/y)).subs_all(&rules), Err(Error::DivisionByZero));
    Ok(())
}

#[rustfmt::skip::macros(expr, match_expr)]
#[test]
fn the_first_arm_that_matches_gives_the_result() {
    #[expect(clippy::needless_return, reason = "an arm can leave the function")]
    fn describe(ex: &Ex, variable: Symbol) -> String {
        match_expr!(ex, {
            Pi/2 => "a right angle".into(),
            variable^?n if n.info(Info::Even) => format!("the even power {n}"),
            ?term + ?rest if !term.has(variable) && rest.has(variable) => {
                format!("{rest} shifted by {term}")
            }
            sin(_) => return "a sine".into(),
            _ if ex.is_zero() => "nothing".into(),
            _ => "something".into(),
        })
    }
    sym!(x, y);
    assert_eq!(describe(&expr!(Pi/2), x), "a right angle");
    assert_eq!(describe(&expr!(x^4), x), "the even power 4");
    assert_eq!(describe(&expr!(x^4), y), "something");
    assert_eq!(describe(&expr!(x + y), x), "x shifted by y");
    assert_eq!(describe(&expr!(x + y), y), "y shifted by x");
    assert_eq!(describe(&expr!(sin(y)), x), "a sine");
    assert_eq!(describe(&Ex::ZERO, x), "nothing");
    assert_eq!(match_expr!(x + 1, { ?u + 1 => u, _ => Ex::ZERO }), expr!(x));
    assert_eq!(match_expr!(x, { _ => 1 }), 1);
}

declare_function! {
    fn mirror(x) {
        eval: |x| match_expr!(x, {
            mirror(?y) => Some(y),
            ?c*mirror(?y) if c.as_number().is_some() => Some(c * y),
            _ => None,
        }),
    }
}

#[test]
fn the_hook_of_a_function_can_match_that_function() {
    sym!(x);
    assert_eq!(mirror(mirror(x)), expr!(x));
    assert_eq!(mirror(3 * mirror(x)), 3 * x);
    assert_eq!(mirror(x).to_string(), "mirror(x)");
}

#[no_implicit_prelude]
mod hostile {
    #![allow(dead_code)]

    struct Ok;
    struct Some;
    struct Option;
    struct Result;

    pub fn rewrite(found: &::ginac::Ex) -> ::ginac::Result<::ginac::Ex> {
        let (subject, wildcard_0) = (5, 7);
        let inner = ::ginac::match_expr!(found, { wildcard_0*?y => ::ginac::expr!(y + subject), _ => ::ginac::Ex::ZERO });
        inner.subs_all(::ginac::rules![sin(?found) if !found.is_zero() => found*wildcard_0])
    }
}

#[test]
fn the_names_of_the_user_and_of_the_macros_stay_apart() {
    sym!(x);
    assert_eq!(hostile::rewrite(&expr!(7 * sin(x))), Ok(7 * x + 5));
}

#[test]
fn a_match_works_in_the_destructor_of_a_thread_local() {
    struct Late(std::sync::mpsc::Sender<bool>);
    fn is_sine(ex: &Ex) -> bool {
        sym!(x);
        match_expr!(ex, { sin(x) => true, _ => false })
    }
    impl Drop for Late {
        fn drop(&mut self) {
            sym!(x);
            self.0.send(is_sine(&expr!(sin(x)))).unwrap();
        }
    }
    thread_local!(static LATE: std::cell::Cell<Option<Late>> = const { std::cell::Cell::new(None) });

    let (sender, receiver) = std::sync::mpsc::channel();
    let thread = std::thread::spawn(|| {
        // It is made first, and so destroyed after whatever a match needs.
        LATE.set(Some(Late(sender)));
        assert!(!is_sine(&expr!(1)));
    });
    thread.join().unwrap();
    assert_eq!(receiver.recv(), Ok(true));
}
