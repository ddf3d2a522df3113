//! Getting information about expressions: types, operands, comparison and order.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use ginac::prelude::*;
use ginac::{Info, Kind, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn the_kind_is_that_of_the_outermost_operation() {
    sym!(x);
    assert_eq!(expr!(42).as_number(), Some(&Number::from(42)));
    assert_eq!(expr!(4*x - 3).as_number(), None);
    assert!(matches!(expr!(4*x - 3).kind(), Kind::Sum(sum) if *sum.constant() == Number::from(-3)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn flags_sort_numbers() {
    let samples = expr!({0, 7, -4, 2/3, 1.5, 2 - 3*I, I/2, Pi});
    let with = |flag| Ex::list(samples.operands().filter(|sample| sample.info(flag)));
    assert_eq!(with(Info::Numeric), expr!({0, 7, -4, 2/3, 1.5, 2 - 3*I, I/2}));
    assert_eq!(with(Info::Real), expr!({0, 7, -4, 2/3, 1.5, Pi}));
    assert_eq!(with(Info::Rational), expr!({0, 7, -4, 2/3}));
    assert_eq!(with(Info::Integer), expr!({0, 7, -4}));
    assert_eq!(with(Info::ComplexRational), expr!({0, 7, -4, 2/3, 2 - 3*I, I/2}));
    assert_eq!(with(Info::ComplexInteger), expr!({0, 7, -4, 2 - 3*I}));
    assert_eq!(with(Info::Positive), expr!({7, 2/3, 1.5, Pi}));
    assert_eq!(with(Info::Negative), expr!({-4}));
    assert_eq!(with(Info::Nonnegative), expr!({0, 7, 2/3, 1.5, Pi}));
    assert_eq!(with(Info::PositiveInteger), expr!({7}));
    assert_eq!(with(Info::NegativeInteger), expr!({-4}));
    assert_eq!(with(Info::NonnegativeInteger), expr!({0, 7}));
    assert_eq!(with(Info::Even), expr!({0, -4}));
    assert_eq!(with(Info::Odd), expr!({7}));
    assert_eq!(with(Info::Prime), expr!({7}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn flags_sort_relations_symbols_and_lists() {
    sym!(x);
    let samples = expr!({x == 1, x != 1, x < 1, x <= 1, x > 1, x >= 1, x, {x}});
    let flags = [
        Info::RelationEqual,
        Info::RelationNotEqual,
        Info::RelationLess,
        Info::RelationLessOrEqual,
        Info::RelationGreater,
        Info::RelationGreaterOrEqual,
        Info::Symbol,
        Info::List,
    ];
    for (sample, own) in samples.operands().zip(flags) {
        assert!(flags.iter().all(|&flag| sample.info(flag) == (flag == own)), "{sample}");
    }
    assert_eq!(samples.operands().filter(|sample| sample.info(Info::Relation)).count(), 6);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn flags_sort_polynomials_and_their_relatives() {
    sym!(x, y);
    let samples =
        expr!({x + y, I*x, x/2, I*x/2, 1.5*x, x/(x + y), sqrt(2), sqrt(x) - 1, sin(x), 2^x});
    let with = |flag| Ex::list(samples.operands().filter(|sample| sample.info(flag)));
    let first = |count| Ex::list(samples.operands().take(count));
    assert_eq!(with(Info::IntegerPolynomial), first(1));
    assert_eq!(with(Info::ComplexIntegerPolynomial), first(2));
    assert_eq!(with(Info::RationalPolynomial), expr!({x + y, x/2}));
    assert_eq!(with(Info::ComplexRationalPolynomial), first(4));
    assert_eq!(with(Info::Polynomial), first(5));
    assert_eq!(with(Info::RationalFunction), first(6));
    assert_eq!(with(Info::AlgebraicFunction), first(8));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn operands_are_reached_by_position_and_by_iterator() {
    sym!(x, y);
    let e = expr!(x^y + sin(y) + 3);
    assert!((0..e.nops()).filter_map(|i| e.op(i)).eq(e.operands()));
    assert_eq!((e.nops(), e.operands().sum::<Ex>()), (3, e));
    assert_eq!(Ex::list(expr!(x^y).operands()), expr!({x, y}));
    assert_eq!(expr!(x).operands().next(), None);
    let relation = expr!(x < y + 1);
    assert_eq!((relation.lhs(), relation.rhs()), (Some(&expr!(x)), Some(&expr!(y + 1))));
    assert_eq!(expr!(x + y).lhs(), None);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_tree_is_walked_in_preorder_or_postorder() {
    sym!(A, B, C);
    let e = expr!({{A, B}, C});
    assert_eq!(Ex::list(e.operands()), expr!({{A, B}, C}));
    assert_eq!(Ex::list(e.preorder()), expr!({e, {A, B}, A, B, C}));
    assert_eq!(Ex::list(e.postorder()), expr!({A, B, {A, B}, C, e}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn of_undecided_relations_only_the_inequality_holds() -> Result<()> {
    sym!(a, b, x);
    for relation in expr!({a == b, a < b, b < a, (x^2 + x)/x == x + 1}).operands() {
        assert_eq!((relation.truth()?, relation.holds()?), (None, false));
    }
    assert!(expr!(a != b).holds()?);
    assert!(expr!(a + 1 > a).holds()?);
    assert!(expr!(a + b - b - a).is_zero());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_canonical_order_is_total() {
    sym!(a, b);
    let (first, second) = (Ex::from(a), Ex::from(b));
    assert_eq!((first.cmp(&second), second.cmp(&first)), (Ordering::Less, Ordering::Greater));
    let names = BTreeMap::from([(first, "a"), (second, "b"), (a + b, "sum")]);
    assert_eq!(names[&(b + a)], "sum");

    let mut entries: Vec<Ex> = expr!({1, b, a/a, a + b, a}).operands().collect();
    assert_eq!(entries.iter().filter(|entry| entry.is_one()).count(), 2);
    entries.sort();
    entries.dedup();
    assert_eq!(entries.len(), 4);
}
