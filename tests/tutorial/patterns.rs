//! Substitution and pattern matching.

use std::collections::HashMap;

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Bindings, PatternOptions, Result};

/// The values of the wildcards by ascending label, as a list.
fn values(e: &Ex, pattern: Ex) -> Option<Ex> {
    e.matches(pattern).map(|found| Ex::list(found.iter().map(|(_, value)| value)))
}

#[test]
#[rustfmt::skip::macros(expr)]
fn rules_come_as_equations_maps_or_two_lists() -> Result<()> {
    sym!(x, y);
    assert_eq!(expr!(2*x*x - 4*x + 3).subs(x, 7)?, expr!(73));
    let e = expr!(x*y + x);
    assert_eq!(e.subs_all(expr!({x == -2, y == 4}).operands())?, expr!(-10));
    assert_eq!(e.subs_all(HashMap::from([(x, -2), (y, 4)]))?, expr!(-10));
    assert_eq!(e.subs_all([x, y].into_iter().zip([-2, 4]))?, expr!(-10));
    assert_eq!(e.subs_all([(x, y), (y, x)])?, expr!(x*y + y));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn subs_replaces_whole_operands_only() -> Result<()> {
    sym!(x, y, z);
    assert_eq!(expr!((x + y)^2).subs(x + y, 4)?, expr!(16));
    let product = expr!(sin(x)*sin(y)*cos(x));
    assert_eq!(product.subs(expr!(sin(x)), expr!(cos(x)))?, expr!(cos(x)^2*sin(y)));
    assert_eq!(expr!(x + y + z).subs(x + y, 4)?, x + y + z);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn wildcards_behave_like_symbols() -> Result<()> {
    sym!(x);
    assert_eq!(Ex::wildcard(0), expr!($0));
    assert_eq!(expr!({x^$0, atan2($1, $2), $0 + 2*$0}).to_string(), "{x^$0, atan2($1, $2), 3*$0}");
    let literal = PatternOptions::new().no_pattern();
    assert_eq!(expr!(x + $0).subs_with([expr!($0 == 1)], literal)?, x + 1);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_wildcard_stands_for_the_value_of_an_index_but_not_for_its_kind() -> Result<()> {
    sym!(A, B);
    idx!(i, j: 3);
    let any = Index::new(expr!($0), 3)?;
    assert_eq!(expr!(A[any]).to_string(), "A.$0");
    assert_eq!(values(&expr!(A[i]), expr!(A[any])), Some(Ex::list([i.value()])));
    assert_eq!(expr!(A[i]*A[j]).subs(expr!(A[any]), expr!(B[any]))?, expr!(B[i]*B[j]));
    assert_eq!(values(&expr!(A[i, j]), expr!(A[any, any])), None);
    assert_eq!(values(&expr!(A[i.with_dimension(4)?]), expr!(A[any])), None);

    varidx!(mu: 4);
    let (gamma, upper) = (Dirac::new(4), mu.with_value(expr!($0)));
    assert_eq!(
        expr!(gamma[mu]*A[-mu] + gamma[-mu]*B[mu]).find(expr!(gamma[upper])),
        [expr!(gamma[mu])]
    );
    assert_eq!(values(&expr!(A[-mu]), expr!(A[upper])), None);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_wildcard_stands_for_an_integrand() -> Result<()> {
    sym!(x, y);
    let area = expr!(integral(x, 0, y, sin(x)));
    assert_eq!(values(&area, expr!(integral(x, 0, $0, $1))), Some(expr!({y, sin(x)})));
    let doubling = expr!(integral(x, 0, y, $0) == integral(x, -y, y, $0));
    assert_eq!(area.subs_all([doubling])?, expr!(integral(x, -y, y, sin(x))));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_wildcard_stands_for_the_same_thing_everywhere() {
    sym!(a, b, x, y);
    let power = expr!((x + y)^a);
    assert_eq!(values(&power, expr!((x + y)^a)), Some(expr!({})));
    assert_eq!(values(&power, expr!((x + y)^b)), None);
    assert_eq!(values(&power, expr!($1^$2)), Some(expr!({x + y, a})));
    assert_eq!(values(&power, expr!($1^$1)), None);
    let tower = expr!((x + y)^(x + y));
    assert_eq!(values(&tower, expr!($1^$1)), Some(expr!({x + y})));
    assert_eq!(values(&tower, expr!($1^$2)), Some(expr!({x + y, x + y})));
    assert_eq!(values(&expr!(x*(x + 1)), expr!($0*($0 + 1))), Some(expr!({x})));
    assert_eq!(values(&expr!(x*(y + 1)), expr!($0*($0 + 1))), None);
    assert_eq!(values(&expr!(exp(x)), expr!(sin($0))), None);
    assert_eq!(values(&expr!(x*atan2(x, x^2)), expr!($0*atan2($0, $0^2))), Some(expr!({x})));
    assert_eq!(values(&expr!(atan2(y, x^2)), expr!(atan2(y, $0))), Some(expr!({x^2})));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_lone_wildcard_takes_the_terms_that_are_left() {
    sym!(a, b, c, d, e, f);
    let sum = a + b + c + d + e + f;
    assert_eq!(values(&sum, expr!(c)), None);
    assert_eq!(values(&sum, expr!(c + $0)), Some(expr!({a + b + d + e + f})));
    assert_eq!(values(&sum, expr!(c + e + $0)), Some(expr!({a + b + d + f})));
    assert_eq!(values(&(a + b), expr!(a + b + $0)), Some(expr!({0})));
    assert_eq!(values(&expr!(a*b^2), expr!(a^$1*b^$2)), None);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_ambiguous_pattern_always_finds_one_of_its_readings() -> Result<()> {
    sym!(a, b, c, x, y, z);
    let product = expr!((a + b)*(a + c));
    assert_eq!(values(&product, expr!(($1 + b)*($1 + c))), Some(expr!({a})));
    for (e, pattern) in [
        (&product, expr!((a + $1)*(a + $2))),
        (&product, expr!(($1 + $2)*($1 + $3))),
        (&expr!(a*(x + y) + a*z + b), expr!(a*$1 + $2)),
    ] {
        assert_eq!(&e.matches(&pattern).unwrap().substitute(&pattern)?, e);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_second_match_can_be_held_to_the_first() {
    sym!(x, y, z);
    let first = expr!(sin(y)).matches(expr!(sin($0))).unwrap();
    let agrees = |second: &Bindings| second.get(0) == first.get(0);
    let second = expr!(cos(x)*cos(y)).matches_if(expr!(cos($0)*$1), agrees).unwrap();
    assert_eq!(second.get(1), Some(&expr!(cos(x))));
    assert_eq!(expr!(cos(x)*cos(z)).matches_if(expr!(cos($0)*$1), agrees), None);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn has_looks_at_operands_as_they_are_stored() {
    sym!(a, x, y);
    let e = expr!(x*sin(x + y + 2*a));
    assert!(e.has(y) && !e.has(x + y) && e.has(expr!(x + y + $1)));
    assert!(!expr!(x*sin(2*(x + y) + 2*a)).has(x + y));
    assert!(!expr!(x + 1).has(expr!(x^$1)));
    assert!(expr!(4*x^2 - x + 3).has(expr!($1*x)));
    assert!(!expr!(4*x^2 + x + 3).has(expr!($1*x)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn find_lists_each_match_once() -> Result<()> {
    sym!(a, b, x, y);
    let e = expr!(1 + x + x^2 + x^3);
    assert_eq!(e.find(x), [expr!(x)]);
    assert!(e.find(y).is_empty());
    assert_eq!(e.find(expr!(x^$1)), [expr!(x^3), expr!(x^2)]);
    let sines = expr!((sin(x) + sin(y))*(a + b)).expand()?.find(expr!(sin($1)));
    assert_eq!(sines, [expr!(sin(x)), expr!(sin(y))]);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, rules)]
fn substitution_by_patterns_is_syntactic() -> Result<()> {
    sym!(a, b, c, x, y);
    let cubic = expr!(4*x^3 - 2*x^2 + 5*x - 1);
    for (e, rule, result) in [
        (expr!(a^2 + b^2 + (x + y)^2), expr!($1^2 == $1^3), expr!(a^3 + b^3 + (x + y)^3)),
        (expr!(a^4 + b^4 + (x + y)^4), expr!($1^2 == $1^3), expr!(a^4 + b^4 + (x + y)^4)),
        (expr!((a + b + c)^2), expr!(a + b == x), expr!((a + b + c)^2)),
        (expr!((a + b + c)^2), expr!(a + b + $1 == x + $1), expr!((x + c)^2)),
        (expr!(a + 2*b), expr!(a + b == x), expr!(a + 2*b)),
        (cubic.clone(), expr!(x == a), expr!(4*a^3 - 2*a^2 + 5*a - 1)),
        (cubic, expr!(x^$0 == a^$0), expr!(4*a^3 - 2*a^2 + 5*x - 1)),
        (expr!(sin(1 + sin(x))), expr!(sin($1) == cos($1)), expr!(cos(1 + cos(x)))),
    ] {
        assert_eq!(e.subs_all([rule])?, result);
    }
    let pythagoras = rules![cos(?t)^2 => 1 - sin(?t)^2];
    assert_eq!(expr!(a*sin(x + y)^2 + a*cos(x + y)^2 + b).subs_all(&pythagoras)?.expand()?, a + b);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn algebraic_matching_divides_products_but_not_sums() -> Result<()> {
    sym!(c, x, y, z);
    let algebraic = PatternOptions::new().algebraic();
    assert!((x * y * z).has_with(x * y, algebraic) && !(x * y * z).has(x * y));
    assert_eq!(expr!(x^5*y^2*z).subs_with([expr!(x^2*y^2 == c)], algebraic)?, expr!(x^3*c*z));
    assert_eq!(expr!(x^5*y^2*z).subs_with([expr!(x^2*y == c)], algebraic)?, expr!(x*c^2*z));
    assert_eq!(expr!(z/(x^3*y^2)).subs_with([expr!(1/(x*y) == c)], algebraic)?, expr!(c^2*z/x));
    assert!(!(x + y + z).has_with(x + y, algebraic));
    Ok(())
}
