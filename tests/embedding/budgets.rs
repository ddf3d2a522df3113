//! What a budget stops, what it leaves alone, and what is left afterwards.

use std::sync::Mutex;
use std::time::Duration;

use ginac::prelude::*;
use ginac::{Archive, Budget, CancelToken, Error, Limit, Result};

const TIME: Error = Error::Limit(Limit::Time);
const MEMORY: Error = Error::Limit(Limit::Memory);

fn brief() -> Budget {
    Budget::new().time(Duration::from_millis(20))
}

fn endless() -> Result<Ex> {
    sym!(x);
    (0..60).try_fold(expr!(x), |a, _| try_expr!(a + 1 / a))?.normal()
}

/// Runs `work` under a budget that is spent as it starts.
fn when_spent<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let token = CancelToken::new();
    Budget::new().cancel_by(&token).run(|| {
        token.cancel();
        work()
    })
}

macro_rules! stopped_by {
    ($budget:ident, $limit:ident, $error:ident; $($name:ident: $work:expr,)*) => {
        paste::paste! {$(
            #[test]
            fn [<$name _runs_out_of_ $limit>]() {
                assert_eq!($budget().run(|| $work.map(drop)), Err($error));
            }
        )*}
    };
}

fn ex(text: &str) -> Result<Ex> {
    text.parse()
}

stopped_by! { brief, time, TIME;
    normal: endless(),
    a_long_factorial: ex("(3*10^6)!/(3^(10^7) + 2)"),
    a_long_gcd: ex("(7^(10^6) + 1)/(3^(2*10^6) + 2)"),
    a_long_literal: ex(&"7".repeat(10_000_000)),
    a_long_text: ex(&("x*y + ".repeat(500_000) + "1")),
    a_polylogarithm: ex("G({1/3, 2 + I, 0, -1, 1/7}, 1)")?.evalf_digits(2000),
    a_logarithm: ex("log(3)")?.evalf_digits(1_000_000),
    a_constant: Number::euler(1_000_000),
    a_root: Number::TWO.pow(Number::ratio(1, 7)?, 1_000_000),
    a_bernoulli_number: Number::from(1_000_000).bernoulli(),
    a_zeta_value: ex("zeta(1/2 + 1000*I)")?.evalf_digits(3000),
    factoring: ex("x^3000 + 3*x^7 + 2*x + 5")?.factor(),
    a_determinant: Matrix::symbolic(11, 11, "m").determinant(),
    a_series: ex("tan(sin(x + y*x^2) + z*x)")?.series(Symbol::named("x"), 0, 2000),
}

fn small() -> Budget {
    Budget::new().memory(1 << 20)
}

stopped_by! { small, memory, MEMORY;
    a_power_of_a_sum: ex("(1 + x + y + z)^500")?.expand(),
    a_binomial: ex("(1 + x)^30000")?.expand(),
    a_sparse_product: ex("(1 + a + b + c + d + e)^12*(1 + v + w + x + y + z)^12")?.expand(),
    a_derivative: ex("sin(x*cos(x*tan(x + y*exp(x*z))))")?.diff_n(Symbol::named("x"), 60),
    many_long_numbers: ex(&format!("{{{}1}}", "3^300000 + 1,".repeat(300))),
}

#[test]
fn memory_that_was_freed_does_not_count() {
    sym!(x, y);
    let rounds =
        |k| expr!((x + y + k) ^ 12).expand()?.diff(x)?.subs(y, expr!(sin(x)))?.factor_all();
    assert_eq!(small().run(|| (1..120).try_for_each(|k| rounds(k).map(drop))), Ok(()));
}

#[test]
fn archives_obey_a_budget() -> Result<()> {
    sym!(x);
    let tall = (0..2000).fold(expr!(x), |a, _| expr!(sin(a)));
    let mut archive = Archive::new();
    assert_eq!(when_spent(|| archive.insert("cut", &tall)), Err(Error::Cancelled));
    archive.insert("whole", &tall)?;
    let bytes = archive.to_bytes();
    assert_eq!(when_spent(|| Archive::from_bytes(&bytes).map(drop)), Err(Error::Cancelled));
    let read = Archive::from_bytes(&bytes)?;
    assert_eq!(when_spent(|| read.get("whole")), Err(Error::Cancelled));
    assert_eq!((read.get("whole")?, read.get("cut").is_err()), (tall, true));
    Ok(())
}

#[test]
fn notation_runs_to_its_end() {
    sym!(x, y);
    let build = || {
        let power = expr!(3 ^ 20000 + 1).pow(2) / expr!(9000! + 1);
        let value = ginac::functions::log(Number::from(3).to_float(4000));
        let square = matrix![[x + 1, y], [1, x]].pow(9);
        let wide: Ex = (0..300).map(|k| expr!(sin(k * x) * (x + y) ^ k)).sum();
        (
            power,
            value,
            square,
            wide.has(expr!(cos($0))),
            wide.find(expr!(sin($0))),
            wide.to_string(),
        )
    };
    let mut inside = None;
    let outcome = when_spent(|| {
        assert_eq!(Budget::poll(), Err(Error::Cancelled));
        inside = Some(build());
        Ok(())
    });
    assert_eq!((outcome, inside), (Err(Error::Cancelled), Some(build())));
}

#[test]
fn code_inside_a_formula_keeps_its_budget() {
    assert_eq!(brief().run(|| Ok(expr!(1 + #(endless()?)))), Err(TIME));
}

#[test]
fn an_ignored_stop_is_still_reported() {
    assert_eq!(brief().run(|| Ok(endless().is_err())), Err(TIME));
}

#[test]
fn nested_budgets_both_hold_and_the_inner_spares_the_outer() {
    assert_eq!(brief().run(|| Budget::new().run(endless)), Err(TIME));
    let outer = Budget::new().run(|| {
        assert_eq!(brief().run(endless), Err(TIME));
        ex("(x + 1)^2")?.expand()
    });
    assert_eq!(outer, ex("x^2 + 2*x + 1"));
}

#[test]
fn a_budget_that_is_spent_starts_nothing() {
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(Budget::new().cancel_by(&token).run::<()>(|| unreachable!()), Err(Error::Cancelled));
    assert_eq!(Budget::new().time(Duration::ZERO).run::<()>(|| unreachable!()), Err(TIME));
    assert_eq!(Budget::new().time(Duration::MAX).memory(u64::MAX).run(|| Ok(1)), Ok(1));
}

#[test]
fn a_stop_poisons_no_lock_of_a_hook() {
    static LOCK: Mutex<()> = Mutex::new(());
    declare_function! {
        fn guarded(x) {
            eval: |x| {
                let _held = LOCK.lock().unwrap();
                x.as_number().map(|_| endless())
            }
        }
    }
    let mut session = ginac::script::Session::new();
    assert_eq!(brief().run(|| session.evaluate("subs(guarded(x), x == 1)")), Err(TIME));
    assert!(!LOCK.is_poisoned());
}

#[test]
fn constants_that_were_cut_short_are_right_afterwards() -> Result<()> {
    let value = || ex("Catalan + zeta(7/2) + tgamma(1/3)")?.evalf_digits(700);
    assert_eq!(when_spent(value), Err(Error::Cancelled));
    assert!(value()?.to_string().starts_with("4.72163799620202329513"));
    Ok(())
}
