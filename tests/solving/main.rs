//! Simplifying, solving, eigenproblems and limits: laws on random inputs, and answers worked out on paper.

mod eigen;
mod equations;
mod functions;
mod limits;
mod polynomials;
mod program;
mod simplify;
#[path = "../support/mod.rs"]
mod support;
mod systems;

use ginac::{Domain, Ex, Symbol};
use support::ex;

/// Parses `text` with all its symbols in `domain`.
fn in_domain(text: &str, domain: Domain) -> Ex {
    let parsed = ex(text);
    let rules = parsed.symbols().into_iter().map(|x| (x, Symbol::named_in(x.name(), domain)));
    parsed.subs_all(rules).unwrap()
}
