//! Antiderivatives, definite integrals and sums in closed form.

mod definite;
mod indefinite;
mod random;
mod sums;
#[path = "../support/mod.rs"]
mod support;

use ginac::script::Session;
use ginac::{Complex64, Domain, Ex, Number, Symbol};

/// Reads text in which `x` is real, and the other symbols are in the given domain.
#[track_caller]
fn read(text: &str, domain: Domain) -> Ex {
    let mut session = Session::new();
    session.set_domain(Domain::Real);
    drop(session.evaluate("x").unwrap());
    session.set_domain(domain);
    session.evaluate(text).unwrap()
}

fn variable() -> Symbol {
    read("x", Domain::Real).as_symbol().unwrap()
}

/// The value with each symbol at a number that its name and the `round` choose.
fn value(ex: &Ex, round: i64) -> Option<Complex64> {
    let number = |symbol: Symbol| {
        let code = i64::from(symbol.name().as_bytes()[0]);
        let is_negative = symbol.domain() != Domain::Positive && (code + round) % 2 == 1;
        let size = Number::ratio(23 + (code * 37 + round * 89) % 300, 97).unwrap();
        if is_negative { -size } else { size }
    };
    let point = ex.symbols().into_iter().map(|symbol| (symbol, number(symbol)));
    ex.subs_all(point).and_then(|ex| ex.to_complex_f64()).ok()
}

#[track_caller]
fn assert_same_values(found: &Ex, expected: &Ex, context: &str) {
    let pairs = Vec::from_iter((0..4).filter_map(|k| value(found, k).zip(value(expected, k))));
    assert!(!pairs.is_empty(), "{context}: {found} has no value");
    for (a, b) in pairs {
        assert!((a - b).norm() <= 1e-9 * b.norm() + 1e-14, "{context}: {found} is {a}, not {b}");
    }
}
