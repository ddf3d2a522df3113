//! Mapping the terms of a sum on threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ginac::prelude::*;
use ginac::{Budget, CancelToken, Error, Result};

fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

#[rustfmt::skip::macros(expr)]
fn polynomial() -> Ex {
    sym!(x, y, z);
    expr!((1 + x + 2*y - z/3)^12).expand().unwrap()
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_linear_map_of_the_terms_is_that_of_the_sum() -> Result<()> {
    sym!(x, y, z);
    let shift = |ex: &Ex| ex.subs(x, expr!(z/3 - y))?.expand();
    for threads in [1, 4] {
        assert_eq!(
            on_threads(threads, || polynomial().map_terms(shift))?,
            expr!((1 + y)^12).expand()?
        );
    }
    let count = |ex: Ex| ex.map_terms(|_| Ok(Ex::ONE));
    assert_eq!(
        [expr!(0), expr!(5), expr!(2*x*(y + 1)), expr!(x + 1)].map(count),
        [0, 1, 1, 2].map(|n| Ok(n.into()))
    );
    Ok(())
}

#[test]
fn floats_are_added_in_the_order_of_the_terms() -> Result<()> {
    sym!(x, y);
    let map = |term: &Ex| term.subs_all([(x, 0.7), (y, -1.3e3)]);
    let bytes = |threads| {
        let mut archive = ginac::Archive::new();
        archive.insert("sum", on_threads(threads, || polynomial().map_terms(map))?)?;
        Ok::<_, Error>(archive.to_bytes())
    };
    let expected = bytes(1)?;
    for threads in [2, 3, 8] {
        assert_eq!(bytes(threads)?, expected);
    }
    Ok(())
}

#[test]
fn the_error_is_that_of_the_first_term_that_fails() {
    let terms: Vec<_> = polynomial().operands().collect();
    let map = |term: &Ex| match terms[200..].contains(term) {
        true => Err(Error::invalid_argument(term.to_string())),
        false => Ok(term.clone()),
    };
    let expected = Err(Error::invalid_argument(terms[200].to_string()));
    assert_eq!(on_threads(4, || polynomial().map_terms(map)), expected);
}

#[test]
fn progress_rises_to_the_number_of_terms() -> Result<()> {
    let (sum, mut reports) = (polynomial(), Vec::new());
    let note = |done, all| reports.push((done, all));
    assert_eq!(on_threads(3, || sum.map_terms_with_progress(|term| Ok(term.clone()), note))?, sum);
    assert!(reports.len() > 10 && reports.is_sorted_by(|a, b| a < b));
    assert_eq!(reports.last(), Some(&(sum.nops(), sum.nops())));
    Ok(())
}

#[test]
fn cancelling_stops_every_thread() {
    let (token, calls) = (CancelToken::new(), AtomicUsize::new(0));
    let map = |term: &Ex| {
        calls.fetch_add(1, Relaxed);
        token.cancel();
        Ok(term.clone())
    };
    let outcome =
        on_threads(4, || Budget::new().cancel_by(&token).run(|| polynomial().map_terms(map)));
    assert_eq!(outcome, Err(Error::Cancelled));
    assert!(calls.into_inner() <= 4);
}

#[test]
fn a_panic_reaches_the_caller() {
    let map = |term: &Ex| if term.is_one() { panic!("the constant") } else { Ok(term.clone()) };
    assert!(std::panic::catch_unwind(|| on_threads(4, || polynomial().map_terms(map))).is_err());
}
