//! Basic concepts: expressions, errors, symbols, constants, lists, relations and integrals.

use std::collections::{BTreeSet, HashMap, VecDeque};

use ginac::functions::sin;
use ginac::prelude::*;
use ginac::{Constant, Domain, Error, Integral, Kind, Relation, Result};

use crate::support::assert_close;

#[test]
#[rustfmt::skip::macros(expr)]
fn operators_and_formulas_build_the_same_expressions() {
    sym!(x, y, z);
    assert_eq!(Ex::from(5), expr!(5));
    assert_eq!(x + 2 * y, expr!(x + 2*y));
    assert_eq!((x + 1) / (x - 1), expr!((x + 1)/(x - 1)));
    let e = sin(x + 2 * y) + 3 * z + 41;
    assert_eq!(&e + 1, expr!(sin(x + 2*y) + 3*z + 42));
    assert!(e.has(y));
}

#[test]
fn expressions_are_keys_of_sorted_and_hashed_containers() {
    sym!(x, y);
    assert_eq!(BTreeSet::from([x + y, x * y, y + x]).len(), 2);
    let names = HashMap::from([(x + y, "sum"), (x * y, "product")]);
    assert_eq!(names[&(y * x)], "product");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn evaluation_is_automatic() {
    sym!(x, y, z);
    assert_eq!(expr!(2*x - 1 + x).to_string(), "3*x - 1");
    assert_eq!(expr!({x - x, cos(2*Pi), x*y/x, x/x}), expr!({0, 1, y, 1}));
    assert_eq!(expr!(2*(x + y)).to_string(), "2*x + 2*y");
    assert_eq!(expr!(z*(x + y)).to_string(), "z*(x + y)");
}

#[test]
#[rustfmt::skip::macros(try_expr)]
fn a_singularity_is_an_error_that_tells_its_order() {
    assert!(matches!(try_expr!(tan(Pi/2)), Err(Error::Pole { order: 1, .. })));
    assert!(matches!(try_expr!(psi(1, 0)), Err(Error::Pole { order: 2, .. })));
    assert!(matches!(try_expr!(log(0)), Err(Error::Pole { order: 0, .. })));
    assert_eq!(try_expr!(1/0), Err(Error::DivisionByZero));
    let boxed: Box<dyn std::error::Error> = try_expr!(1/0).unwrap_err().into();
    assert_eq!(boxed.to_string(), "division by zero");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn each_class_of_the_hierarchy_is_a_kind() -> Result<()> {
    sym!(x, y);
    idx!(i: 3);
    let class = |e: Ex| match e.kind() {
        Kind::Object(object) => object.class_name(),
        _ => "built in",
    };
    assert!(matches!(expr!(x).kind(), Kind::Symbol(_)));
    assert!(matches!(expr!(Pi).kind(), Kind::Constant(_)));
    assert!(matches!(expr!(7/3*I).kind(), Kind::Number(_)));
    assert!(matches!(expr!(x - 2*y + 3).kind(), Kind::Sum(_)));
    assert!(matches!(expr!(2*x^2*(x + y)/y).kind(), Kind::Product(_)));
    assert!(matches!(expr!([[x]]*[[y]]).kind(), Kind::NoncommutativeProduct(_)));
    assert!(matches!(expr!(sqrt(2)).kind(), Kind::Power(_)));
    assert!(matches!(expr!(sin(2*x)).kind(), Kind::Call(_)));
    assert!(matches!(expr!({x, 2*y}).kind(), Kind::List(_)));
    assert!(matches!(expr!(x == y).kind(), Kind::Relation(_)));
    assert!(matches!(expr!($0).kind(), Kind::Wildcard(0)));
    assert_eq!(class(sin(x).series(x, 0, 7)?.into()), "pseries");
    assert_eq!(class(expr!([[x, y]])), "matrix");
    assert_eq!(class(expr!(x[i])), "indexed");
    assert_eq!(class(i.into()), "idx");
    Ok(())
}

#[test]
fn a_named_symbol_is_shared_and_a_unique_one_is_not() -> Result<()> {
    sym!(x);
    assert_eq!(Symbol::named("x").pow(6).degree(x)?, 6);
    let stranger = Symbol::unique("x");
    assert_eq!(stranger.pow(6).to_string(), "x^6");
    assert_eq!(stranger.pow(6).degree(x)?, 0);
    assert_eq!(stranger.pow(6).degree(stranger)?, 6);
    assert!(!(x - stranger).is_zero());
    Ok(())
}

#[test]
fn a_symbol_has_a_name_and_a_latex_name() {
    sym!(x = r"\Box", alpha);
    assert_eq!((x.name(), x.latex_name()), ("x", Some(r"\Box")));
    assert_eq!(expr!(x).latex().to_string(), r"\Box");
    assert_eq!(expr!(alpha).latex().to_string(), r"\alpha");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_domain_of_a_symbol_allows_more_evaluation() {
    sym!(z, r: real, p: positive);
    assert_eq!([z, r, p].map(Symbol::domain), [Domain::Complex, Domain::Real, Domain::Positive]);
    assert_eq!(expr!({conjugate(z), log(exp(z))}).to_string(), "{conjugate(z), log(exp(z))}");
    assert_eq!(expr!({conjugate(r), log(exp(r))}), expr!({r, r}));
    assert_eq!(expr!({abs(r), abs(p)}).to_string(), "{abs(r), p}");
}

#[test]
fn constants_have_values() -> Result<()> {
    let digits = |constant: Constant| Ok::<_, Error>(constant.value(35)?.to_string());
    assert_eq!(digits(Constant::PI)?, "3.1415926535897932384626433832795029");
    assert_eq!(digits(Constant::CATALAN)?, "0.91596559417721901505460351493238411");
    assert_eq!(digits(Constant::EULER)?, "0.57721566490153286060651209008240243");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn powers_merge_only_where_that_is_safe() {
    sym!(a, b, x);
    assert_eq!(expr!(2*x^2), 2 * x.pow(2));
    assert_eq!(expr!(x^a^b), x.pow(a.pow(b)));
    assert_eq!(x.pow(2).pow(3), expr!(x^6));
    assert_eq!(x.pow(2).pow(a).to_string(), "(x^2)^a");
    assert_eq!(expr!(3*x + 4 - x).to_string(), "2*x + 4");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_list_is_read_by_position_and_by_iterator() {
    sym!(x, y);
    let list = expr!({x, 2, y, x + y});
    assert_eq!((list.nops(), list.op(2), list.op(4)), (4, Some(expr!(y)), None));
    assert_eq!(list.as_list().unwrap()[0], expr!(x));
    assert_eq!(Ex::list(list.operands().rev()), expr!({x + y, y, 2, x}));
    assert_eq!(list.operands().sum::<Ex>(), expr!(2 + 2*x + 2*y));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_list_is_edited_as_a_standard_collection() -> Result<()> {
    sym!(x, y);
    let mut list = expr!({x, 2, y, x + y});
    list.let_op(1, 7)?;
    let mut entries: VecDeque<Ex> = list.operands().collect();
    entries.push_back(4 * x);
    entries.push_front(Ex::ZERO);
    assert_eq!(Ex::list(&entries), expr!({0, x, 7, y, x + y, 4*x}));
    entries.pop_front();
    entries.pop_back();
    assert_eq!(Ex::list(&entries), expr!({x, 7, y, x + y}));
    entries.clear();
    assert_eq!(Ex::list(entries), expr!({}));

    let sorted = |list: Ex| list.operands().collect::<BTreeSet<_>>();
    assert_eq!(sorted(expr!({x, 2, y, x + y})), sorted(expr!({2, x + y, x, y})));
    let mut entries: Vec<Ex> = expr!({x, 2, 2, 2, y, x + y, y + x}).operands().collect();
    entries.dedup();
    assert_eq!(Ex::list(entries), expr!({x, 2, y, x + y}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_relation_is_decided_only_on_request_and_simplifies_nothing() -> Result<()> {
    sym!(a, b);
    let (square, terms) = (expr!((a + b)^2), expr!(a*a + 2*a*b + b*b));
    assert_eq!(expr!(square == terms), Ex::relation(&square, Relation::Equal, &terms));
    assert_eq!(expr!(square == terms).truth()?, None);
    assert_eq!(expr!(square == terms).expand()?.truth()?, Some(true));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_inequality_is_easier_with_zero_on_the_right() -> Result<()> {
    sym!(p: positive);
    let relation = expr!(p >= (p*p - 1)/p).canonical_relation()?.normal()?;
    assert_eq!(relation, expr!(1/p >= 0));
    assert!(relation.holds()?);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_integral_holds_its_four_parts() {
    sym!(x);
    let area = expr!(integral(x, 0, 1, x*x));
    assert_eq!(Ex::list(area.operands()), expr!({x, 0, 1, x^2}));
    assert_eq!(area.downcast_ref().map(Integral::integrand), Some(&expr!(x^2)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn integrals_are_evaluated_and_differentiated() -> Result<()> {
    sym!(x, y);
    assert_eq!(expr!(1 + integral(x, 0, 1, x*x)).eval_integ()?, expr!(4/3));
    assert_close(&expr!(integral(x, 0, Pi, sin(x))), &expr!(2), 20);
    let open = expr!(integral(x, 0, y, sin(x*y)));
    assert!(open.evalf()?.downcast_ref::<Integral>().is_some());
    assert_eq!(open.diff(y)?, expr!(sin(y^2) + integral(x, 0, y, x*cos(x*y))));
    assert!(matches!(expr!(integral(x, 0, 1, 1/x)).evalf(), Err(Error::NoConvergence { .. })));
    Ok(())
}
