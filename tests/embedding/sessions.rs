//! The ready environment of a shell, as a server uses it.

use std::time::Duration;

use ginac::script::{Script, Session};
use ginac::{Budget, Domain, Error, Limit};

fn answer(session: &mut Session, text: &str) -> String {
    session.evaluate(text).map_or_else(|error| error.to_string(), |value| value.to_string())
}

#[test]
fn variables_results_and_digits_last_from_one_text_to_the_next() {
    let mut session = Session::new();
    assert_eq!(
        answer(&mut session, "p = (x + 1)^2: Digits = 5; expand(p) // why not"),
        "x^2 + 2*x + 1"
    );
    assert_eq!(answer(&mut session, "{factor(%) - p, evalf(Pi)};\n"), "{0, 3.1416}");
    session.set_domain(Domain::Positive);
    assert_eq!(answer(&mut session, "{sqrt(m^2), sqrt(x^2)}"), "{m, sqrt(x^2)}");
    assert_eq!(answer(&mut Session::new(), "p"), "p");
}

#[test]
fn a_mistake_has_its_place_and_keeps_what_came_before() {
    let mut session = Session::new().reserving(["quit"]);
    assert_eq!(
        answer(&mut session, "a = 1:\nb = 1/0: a = 2"),
        "line 2, column 6: division by zero"
    );
    assert_eq!(answer(&mut session, "a"), "1");
    assert!(answer(&mut session, "quit = 1").contains("reserved"));
    assert!(matches!(session.evaluate("  // nothing"), Err(Error::Parse { .. })));
}

#[test]
fn showing_an_endless_result_can_be_stopped() {
    let (mut session, mut script) = (Session::new(), Script::new());
    _ = session.evaluate(&"a = {a, a}:".repeat(60)).unwrap();
    script.push("print_latex(x^2); x: a;");
    let mut show = |text: &mut String| {
        let statement = script.run_next(&mut session).unwrap()?;
        Budget::new().time(Duration::from_millis(200)).run(|| session.show(&statement, text))
    };
    let mut text = String::new();
    assert_eq!([show(&mut text), show(&mut text)], [Ok(Ok(())), Ok(Ok(()))]);
    assert_eq!(text, "x^{2}\n");
    assert_eq!(show(&mut text), Err(Error::Limit(Limit::Time)));
}
