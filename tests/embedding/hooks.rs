//! A user's classes that panic, or nest deeply where the library cannot see it.

use std::cell::Cell;
use std::panic::catch_unwind;

use ginac::prelude::*;

thread_local! {
    static IS_BROKEN: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(compare = |a, b| {
    assert!(!IS_BROKEN.get(), "a fault in the hook");
    a.0.cmp(&b.0)
}, hash = |fragile| fragile.0)]
struct Fragile(u32);

#[test]
fn a_long_sum_survives_a_panic_in_compare() {
    let term = |k| Ex::from(Fragile(k));
    let long: Ex = (0..100).map(term).sum();
    let longer = &long + term(200) + term(50);
    IS_BROKEN.set(true);
    assert!(catch_unwind(|| longer.nops()).is_err());
    IS_BROKEN.set(false);
    assert_eq!(longer, (0..100).chain([200, 50]).map(term).sum::<Ex>());
}

#[derive(Clone, Debug, Algebraic)]
struct Sealed(#[algebraic(opaque)] Ex);

#[test]
fn deeply_nested_opaque_objects_are_compared_and_dropped() {
    let nest = |depth| (0..depth).fold(Ex::ONE, |inner, _| Sealed(inner).into());
    assert!(nest(20_000) == nest(20_000));
    drop(nest(200_000));
}

#[test]
fn a_small_stack_is_enough_for_any_depth() {
    let work = || {
        sym!(x, y);
        let deep: Ex = format!("{}x{}", "sin(1 + ".repeat(3000), ")".repeat(3000)).parse()?;
        Ok::<_, ginac::Error>(deep.subs(x, y)?.subs(y, x)? == deep && !deep.diff(x)?.is_zero())
    };
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(work);
    assert_eq!(thread.unwrap().join().unwrap(), Ok(true));
}
