//! `declare_function!`

use std::fmt::Write;
use std::sync::atomic::{AtomicUsize, Ordering};

use ginac::prelude::*;
use ginac::{Algebra, Arity, Call, Error, ExpandOptions, Function, Info, ReturnType};
use proptest::collection::vec;

use crate::support::for_all;

static LUCAS_CALLS: AtomicUsize = AtomicUsize::new(0);
static TALLY_CALLS: AtomicUsize = AtomicUsize::new(0);

fn reciprocal(x: &Ex) -> ginac::Result<Option<Ex>> {
    x.as_number().map(|number| Ex::ONE.try_div(number)).transpose()
}

declare_function! {
    fn unknown(x, t);
    fn nullary();

    fn by_path(x) { eval: reciprocal }
    fn by_option(x) { eval: |x| Some(x.as_number()?.conjugate()) }
    fn by_result(x) {
        eval: |x| {
            let inverse = try_expr!(1/x)?;
            if inverse.as_symbol().is_some() {
                return Ok(None);
            }
            Ok(Some(inverse))
        },
    }

    /// Behaves as `2^x`.
    fn growth(x) {
        evalf: |x, digits| try_expr!(2^x)?.evalf_digits(digits),
        derivative: |x| expr!(unknown(2, 2) * growth(x)),
        power: |x, exponent| exponent.info(Info::Integer).then(|| expr!(growth(exponent*x))),
        expand: |x, _options| x.info(Info::Real).then(|| expr!(2^x)),
        info: |x, flag| flag == Info::Positive && x.info(Info::Real),
        latex: r"\Gamma",
    }

    fn half_known(a, b) { derivative(b): |a, _| a }
    fn total(x) { explicit_derivative: |x, symbol| expr!(unknown(x, symbol)) }
    fn precision_seen(x) {
        evalf_params: false,
        evalf: |x: &Ex, _: u32| u8::from(x.as_number().is_some_and(Number::is_exact)),
    }
    fn operator(x) { return_type: ReturnType::Noncommutative(Algebra::new("operator")) }

    /// Of one argument.
    fn overloaded(x) { eval: |x| expr!(overloaded(1, x)) }
    /// Of two.
    fn overloaded(n, x);

    fn weighted(scale, terms..) {
        eval: |scale, terms| scale.is_one().then(|| terms.iter().sum::<Ex>()),
        derivative(terms): |scale, _, index| expr!(scale^index),
    }

    fn even(arguments..) { symmetry: symmetric }
    fn odd(arguments..) { symmetry: antisymmetric }
    fn ring(arguments..) { symmetry: cyclic }
    fn curvature(a, b, c, d) { symmetry: symmetric(antisymmetric(a, b), antisymmetric(c, d)) }
    fn pairs(a, b, c, d) { symmetry: antisymmetric(none(a, c), none(b, d)) }
    fn vertex(a, b, legs..) { symmetry: none(antisymmetric(a, b), cyclic(legs)) }

    fn lucas(n) {
        remember,
        eval: |n| {
            LUCAS_CALLS.fetch_add(1, Ordering::Relaxed);
            match n.as_number()?.to_i64()? {
                n @ 0..2 => Some(expr!(2 - n)),
                n => Some(expr!(lucas(n - 1) + lucas(n - 2))),
            }
        },
    }
    fn tally(x) { remember: 8, eval: |_| TALLY_CALLS.fetch_add(1, Ordering::Relaxed) }
    fn third(x) { remember, eval: |x| expr!(x/3) }

    fn floor(x) {
        print: |x, out| write!(out, "[{x}]"),
        print_latex: |x, out| {
            out.text(r"\lfloor ")?;
            out.expression(x)?;
            out.text(r" \rfloor")
        },
    }

    #[cfg(any())]
    fn absent(x) { eval: not_even_defined }
}

#[test]
fn a_function_without_rules_holds_its_arguments() -> ginac::Result<()> {
    sym!(x, t);
    assert_eq!(expr!(unknown(x, 2)), unknown(x, 2));
    assert_eq!(unknown(x, t).as_call(unknown::FUNCTION), Some(&[expr!(x), expr!(t)][..]));
    assert_eq!(expr!(nullary()).as_call(nullary::FUNCTION), Some(&[][..]));
    assert_eq!(Function::find("unknown", 2)?, unknown::FUNCTION);
    assert!(Function::find("absent", 1).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn hooks_return_values_options_and_results() {
    sym!(x);
    assert_eq!(
        [by_path(2), by_option(expr!(I)), by_result(x)],
        [expr!(1/2), expr!(-I), expr!(1/x)]
    );
    assert!(by_path(x).as_call(by_path::FUNCTION).is_some());
    assert!(by_option(x).as_call(by_option::FUNCTION).is_some());
    assert!(by_result(1 / x).as_call(by_result::FUNCTION).is_some());
    assert_eq!(try_expr!(by_path(0)), Err(Error::DivisionByZero));
    assert_eq!(by_result::try_call([0]), Err(Error::DivisionByZero));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn each_hook_reaches_its_algorithm() -> ginac::Result<()> {
    sym!(x, r: real);
    assert_eq!(growth(3).evalf()?, expr!(8.0));
    assert_eq!(expr!(growth(x^2)).diff(x)?, expr!(2*x*unknown(2, 2) * growth(x^2)));
    assert_eq!(expr!(growth(x)^3), growth(3 * x));
    assert_eq!(growth(r).expand_with(ExpandOptions::new().transcendental())?, expr!(2^r));
    assert!(growth(r).info(Info::Positive) && !growth(x).info(Info::Positive));
    assert_eq!(growth::FUNCTION.latex_name(), Some(r"\Gamma"));
    assert_eq!(total(2 * x).diff(x)?, unknown(2 * x, x));
    assert_eq!(precision_seen(expr!(1/3)).evalf()?.to_f64()?.to_bits(), 1_f64.to_bits());
    assert_ne!(expr!(operator(1) * operator(2)), expr!(operator(2) * operator(1)));
    Ok(())
}

#[test]
fn a_missing_partial_derivative_stays_abstract() -> ginac::Result<()> {
    sym!(a, b);
    assert_eq!(half_known(a, b).diff(b)?, expr!(a));
    assert_eq!(half_known(a, b).diff(a)?, half_known::FUNCTION.derivative([0], [a, b])?);
    Ok(())
}

#[test]
fn overloads_are_told_apart_by_their_number_of_arguments() -> ginac::Result<()> {
    sym!(x);
    assert_eq!(overloaded(x), overloaded::call([Ex::ONE, x.into()]));
    assert_eq!(Function::find("overloaded", 2)?, <overloaded as Call<2>>::FUNCTION);
    assert_ne!(<overloaded as Call<1>>::FUNCTION, <overloaded as Call<2>>::FUNCTION);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_variadic_function_takes_the_rest_as_a_slice() -> ginac::Result<()> {
    sym!(s, x, y, z);
    assert_eq!(expr!({weighted(1), weighted(1, x, y)}), expr!({0, x + y}));
    assert_eq!(weighted(s, [x, y, z]).diff(z)?, expr!(s^2));
    assert_eq!(weighted::FUNCTION.arity(), Arity::AtLeast(1));
    assert!(weighted::FUNCTION.try_call([Ex::ZERO; 0]).is_err());
    Ok(())
}

#[test]
fn symmetry_is_restored_after_a_substitution() -> ginac::Result<()> {
    sym!(a, b, c);
    assert_eq!(expr!(odd(a, b) + odd(c, a)).subs(c, b)?, Ex::ZERO);
    assert_eq!(expr!(odd(a, b, c)).subs(c, a)?, Ex::ZERO);
    assert_ne!(expr!(ring(a, b, c)), expr!(ring(a, c, b)));
    Ok(())
}

#[test]
fn groups_of_arguments_follow_a_tree_of_symmetries() {
    for_all(300, proptest::array::uniform5(0..4), |[a, b, c, d, e]| {
        assert_eq!(curvature(a, b, c, d), curvature(c, d, a, b));
        assert_eq!(curvature(a, b, c, d), -curvature(b, a, c, d));
        assert_eq!(curvature(a, b, c, d).is_zero(), a == b || c == d);
        assert_eq!(pairs(a, b, c, d), -pairs(b, a, d, c));
        assert_eq!(pairs(a, b, c, d).is_zero(), a == b && c == d);
        assert_eq!(vertex(a, b, [c, d, e]), -vertex(b, a, [d, e, c]));
    });
    assert_ne!(curvature(0, 1, 2, 3), curvature(0, 2, 1, 3));
    assert_ne!(vertex(0, 1, [2, 3, 4]), vertex(0, 1, [2, 4, 3]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_pattern_permutes_only_what_the_symmetry_allows() {
    sym!(a, b, c, d);
    let found = curvature(a, b, c, d).matches(expr!(curvature(d, $0, b, $1))).unwrap();
    assert_eq!((found.get(0), found.get(1)), (Some(&expr!(c)), Some(&expr!(a))));
    assert_eq!(curvature(a, b, c, d).matches(expr!(curvature(a, c, $0, $1))), None);
}

#[test]
fn arguments_follow_their_symmetry() {
    for_all(500, (vec(0..3, 2..9), 0..8_usize), |(entries, at)| {
        let distinct: Vec<i32> =
            entries.iter().zip(0..).map(|(entry, index)| 10 * entry + index).collect();
        let at = at % (entries.len() - 1);
        let (mut swapped, mut rotated) = (distinct.clone(), entries.clone());
        swapped.swap(at, at + 1);
        rotated.rotate_left(at);
        assert_eq!(even(&swapped), even(&distinct));
        assert_eq!(odd(&swapped), -odd(&distinct));
        assert_eq!(ring(&rotated), ring(&entries));
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn each_format_has_its_own_printer() {
    sym!(x);
    assert_eq!(expr!(floor(x + 1)^2).to_string(), "[x + 1]^2");
    assert_eq!(floor(x).latex().to_string(), r"\lfloor x \rfloor");
}

#[test]
fn the_parser_knows_declared_functions() -> ginac::Result<()> {
    sym!(x);
    assert_eq!("overloaded(x) + odd(x, 1)".parse::<Ex>()?, expr!(overloaded(1, x) + odd(x, 1)));
    Ok(())
}

#[test]
fn remembered_calls_are_evaluated_once_for_all_threads() {
    assert_eq!(lucas(90), expr!(6440026026380244498));
    assert_eq!(std::thread::spawn(|| lucas(10)).join().unwrap(), expr!(123));
    assert_eq!(LUCAS_CALLS.load(Ordering::Relaxed), 91);
}

#[test]
fn a_full_memory_drops_what_is_not_asked_for() {
    let (kept, dropped) = (tally(-1), tally(-2));
    for k in 0..20 {
        assert_ne!(tally(k), kept);
        assert_eq!(tally(-1), kept);
    }
    assert_ne!(tally(-2), dropped);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_remembered_result_keeps_the_precision_of_its_arguments() {
    sym!(x);
    for digits in [10, 40] {
        let one = Number::ONE.to_float(digits);
        assert_eq!(third(&one).to_string(), expr!(one/3).to_string());
        assert_eq!(third(expr!(x + one)).to_string(), expr!((x + one)/3).to_string());
    }
}

#[test]
fn a_function_made_from_a_name_is_the_same_each_time() -> ginac::Result<()> {
    let made = Function::named(&format!("f{}", 1), 2)?;
    assert_eq!((made.name(), made.arity()), ("f1", Arity::Exactly(2)));
    assert_eq!([Function::named("f1", 2)?, Function::find("f1", 2)?], [made; 2]);
    assert_ne!(Function::named("f1", 3)?, made);
    assert_eq!(Function::named("unknown", 2)?, unknown::FUNCTION);
    for name in ["", "1f", "f(x)"] {
        assert!(matches!(Function::named(name, 1), Err(Error::InvalidArgument { .. })));
    }
    Ok(())
}

#[test]
fn two_declarations_of_one_name_are_distinct_and_cannot_be_found() {
    mod one {
        ginac::declare_function! { pub fn twin(x); }
    }
    mod other {
        ginac::declare_function! { pub fn twin(x); }
    }
    assert_ne!(expr!(one::twin(1)), expr!(other::twin(1)));
    assert!(Function::find("twin", 1).unwrap_err().to_string().contains("declared twice"));
    assert!(Function::named("twin", 1).is_err());
}
