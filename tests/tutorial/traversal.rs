//! Mapping over operands, and visitors.

use std::collections::BTreeSet;

use ginac::functions::sin;
use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Flow, Info, Kind, Result, Visitor};

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn a_trace_maps_over_sums_lists_and_relations() -> Result<()> {
    fn trace(e: &Ex) -> Result<Ex> {
        let is_product = matches!(e.kind(), Kind::NoncommutativeProduct(_) | Kind::Power(_));
        let e = if is_product { e.evalm()? } else { e.clone() };
        e.as_matrix().map_or_else(|| e.map(trace), ginac::Matrix::trace)
    }
    sym!(x);
    let (a, b) = (matrix![[1, 2], [3, 4]], matrix![[x, 0], [1, 1]]);
    assert_eq!(trace(&expr!({x*a + b, a*b == a^2}))?, expr!({6*x + 1, x + 6 == 29}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_recursive_map_drops_the_even_powers() -> Result<()> {
    fn drop_even_powers(e: &Ex, x: Symbol) -> Result<Ex> {
        match e.kind() {
            Kind::Sum(_) | Kind::Product(_) => e.map(|operand| drop_even_powers(operand, x)),
            Kind::Power(p) if p.base().as_symbol() == Some(x) && p.exponent().info(Info::Even) => {
                Ok(Ex::ZERO)
            }
            _ => Ok(e.clone()),
        }
    }
    sym!(x, y);
    let e: Ex = (0..8).map(|i| expr!(x^i*y^(8 - i)*(i + 1))).sum();
    assert_eq!(drop_even_powers(&e, x)?, expr!(8*x^7*y + 6*x^5*y^3 + 4*x^3*y^5 + 2*x*y^7 + y^8));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn map_goes_one_level_down_and_takes_any_closure() -> Result<()> {
    sym!(a, b, c);
    assert_eq!((a * b).map(|operand| Ok(sin(operand)))?, expr!(sin(a)*sin(b)));
    assert_eq!((a + 2 * b).map(|operand| Ok(sin(operand)))?, expr!(sin(a) + sin(2*b)));
    let list = expr!({a, b, c});
    assert_eq!(list.map(|entry| try_expr!(entry^2 + entry))?, expr!({a^2 + a, b^2 + b, c^2 + c}));
    assert_eq!(list.map(|entry| entry.diff(a))?, expr!({1, 0, 0}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_visitor_meets_each_part_again_after_its_operands() {
    struct Postfix(Vec<Ex>);

    impl Visitor for Postfix {
        fn leave(&mut self, e: &Ex) {
            self.0.push(e.clone());
        }
    }

    sym!(x, y);
    let mut visitor = Postfix(Vec::new());
    expr!(sin(x)^y).visit(&mut visitor);
    assert_eq!(Ex::list(visitor.0), expr!({x, sin(x), y, sin(x)^y}));
}

#[test]
fn a_match_on_the_kind_is_the_double_dispatch() {
    sym!(x);
    let describe = |e: Ex| match e.kind() {
        Kind::Number(_) => "number",
        Kind::Sum(_) => "sum",
        _ => "other",
    };
    assert_eq!([expr!(42), 4 * x - 3, 8 * x].map(describe), ["number", "sum", "other"]);
}

/// Gathers all indices, those with a variance in their lower form.
#[derive(Default)]
struct Indices(BTreeSet<Index>);

impl Visitor for Indices {
    fn enter(&mut self, e: &Ex) -> Flow {
        let Some(index) = e.downcast_ref::<Index>() else { return Flow::Descend };
        self.0.insert(if index.is_contravariant() { -index } else { index.clone() });
        Flow::Skip
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_visitor_and_the_iterators_gather_the_same_indices() {
    sym!(A, B);
    idx!(i: 3);
    varidx!(mu, nu: 4);
    let e = expr!(A[mu, i]*B[-mu] + sin(A[nu]*B[-nu])*B[i]);
    let expected = BTreeSet::from([i, -mu, -nu]);

    let mut visitor = Indices::default();
    e.visit(&mut visitor);
    assert_eq!(visitor.0, expected);

    let mut visitor = Indices::default();
    for part in e.postorder() {
        visitor.enter(&part);
    }
    assert_eq!(visitor.0, expected);
}
