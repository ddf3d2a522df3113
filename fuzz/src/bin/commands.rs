//! Any command gives an answer or an error within its budget, and the answer can be printed and
//! archived. `simplify` keeps the value of a formula, and `diff` undoes `integrate`.

#![no_main]

use std::time::Duration;

use ginac::script::Session;
use ginac::{Budget, Domain, Ex, Result};
use ginac_fuzz::{Choices, check_output};

const POINT: &str = "{x == 3/7 + 2/11*I, y == -5/13 + 7/9*I, r == -8/17, a == 19/23}";

fn run(statement: &str) -> Result<Ex> {
    let mut session = Session::new();
    for (name, domain) in [("r", Domain::Real), ("a", Domain::Positive)] {
        session.set_domain(domain);
        _ = session.evaluate(name)?;
    }
    session.set_domain(Domain::Complex);
    let budget = Budget::new().time(Duration::from_millis(100)).memory(200 << 20);
    budget.run(|| session.evaluate(statement))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let law = choices.one_of(&[None, None, Some("simplify(f)"), Some("diff(integrate(f, x), x)")]);
    let statement = match law {
        None => choices.command(),
        Some(same) => format!(
            "f = {}: u = evalf(subs(f, {POINT})): v = evalf(subs({same}, {POINT})): \
             abs(u - v)/(1 + abs(u))",
            choices.formula()
        ),
    };
    if std::env::var_os("SHOW_STATEMENT").is_some() {
        eprintln!("{statement}");
    }
    let Ok(answer) = run(&statement) else { return };
    match law {
        None => check_output(&answer),
        // A float in the formula is rounded, and a steep function magnifies that.
        Some(_) if statement.contains('.') => {}
        Some(_) => assert!(!answer.to_f64().is_ok_and(|error| error > 1e-9), "{statement}"),
    }
});
