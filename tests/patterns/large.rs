//! Long, deep and shared expressions, on which a careless search would never end.

use ginac::functions::{atan2, cos, sin};
use ginac::{Ex, Symbol};

use crate::support::ex;

fn symbol(index: u32) -> Ex {
    Symbol::named(&format!("s{index}")).into()
}

fn sines(count: u32, angle: fn(u32) -> Ex) -> Ex {
    (0..count).map(|index| sin(angle(index))).sum()
}

#[test]
fn a_hopeless_match_fails_without_trying_every_order() {
    let (subject, pattern) = (sines(30, symbol), sines(30, Ex::wildcard));
    assert!(subject.matches(&pattern).is_some());
    let pairs: Ex = (0..40).map(|index| atan2(symbol(index), symbol(index + 1))).sum();
    let cosines = |angle: fn(u32) -> Ex| (0..30).map(|index| cos(angle(index))).sum::<Ex>();
    for (subject, pattern) in [
        (&subject + ex("tan(x)"), &pattern + ex("cos($50)")),
        (&subject + &pairs, sines(31, Ex::wildcard) + ex("$50")),
        (&subject + &pairs, &pattern + ex("atan2($50, $50) + $51")),
        (Ex::list([subject.clone(), ex("1")]), Ex::list([pattern.clone(), ex("2")])),
        (Ex::list([subject.clone(), ex("a*b")]), Ex::list([pattern.clone(), ex("c*$50")])),
        (
            Ex::list([subject.clone(), cosines(|i| symbol(i + 30))]),
            Ex::list([pattern.clone(), cosines(Ex::wildcard)]),
        ),
        (sin(&subject) + sin(cosines(symbol)), sin(&pattern) + sin(ex("tan($50) + $51"))),
    ] {
        assert_eq!(subject.matches(&pattern), None, "{pattern}");
    }
}

#[test]
fn related_terms_are_found_in_a_long_sum() {
    let count = 2000;
    let sum = sines(count, symbol) + (0..count).map(|i| cos(symbol(count - 1 + i))).sum::<Ex>();
    let found = sum.matches(ex("sin($0) + cos($0) + $1")).unwrap();
    assert_eq!(found.get(0), Some(&symbol(count - 1)));
    assert_eq!(found.get(1).map(Ex::nops), Some(2 * 2000 - 2));
}

#[test]
fn a_shared_part_is_visited_once() {
    let tower =
        |seed: &str, f: fn(Ex) -> Ex| (0..200).fold(ex(seed), |e, _| atan2(f(e.clone()), e + 1));
    let subject = tower("x", sin);
    assert!(!subject.has(ex("cos($0)^2")));
    assert_eq!(subject.find(ex("sin(x + $0)")), []);
    assert_eq!(subject.subs(ex("sin($0)"), ex("cos($0)")).unwrap(), tower("x", cos));
    assert_eq!(subject.matches(tower("$0", sin)).unwrap().get(0), Some(&ex("x")));
    assert_eq!(subject.trig_reduce().unwrap(), subject);
}

#[test]
fn depth_is_no_obstacle() {
    let chain = |seed: &str, f: fn(Ex) -> Ex| (0..20_000).fold(ex(seed), |e, _| f(e + 1));
    let subject = chain("x", sin);
    assert!(subject.has(ex("sin(x + $0)")));
    assert_eq!(subject.subs(ex("sin($0)"), ex("cos($0)")).unwrap(), chain("x", cos));
    assert_eq!(subject.matches(chain("$0", sin)).unwrap().get(0), Some(&ex("x")));
}
