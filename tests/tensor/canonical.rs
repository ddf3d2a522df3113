//! Equivalent products simplify to the identical expression.

use ginac::prelude::*;
use ginac::tensor::{Index, Indexable, Symmetry, Tensor, delta, epsilon};

use crate::assert_simplifies;
use crate::random::{Product, Species, dice};
use crate::support::for_all;

#[track_caller]
fn assert_canonical(cases: u32, kinds: &[Species], most_factors: usize, model: &Index) {
    for_all(cases, dice(), |mut dice| {
        let (count, free) = (1 + dice.below(most_factors), dice.below(2));
        let mut product = Product::random(&mut dice, kinds, count, model, free);
        let original = product.to_ex();
        let simplified = original.simplify_indexed().unwrap();
        product.disguise(&mut dice);
        assert_eq!(product.to_ex().simplify_indexed().unwrap(), simplified, "for {original}");
        assert_simplifies(simplified.clone(), simplified);
    });
}

#[test]
fn renaming_and_symmetry_moves_change_nothing() {
    idx!(i: 3);
    varidx!(mu: 4);
    spinidx!(s);
    for model in [i, mu, s] {
        assert_canonical(150, &Species::assorted(), 6, &model);
    }
}

#[test]
fn products_of_one_tensor_are_canonical() {
    varidx!(mu: 4);
    assert_canonical(100, &[Species::riemann()], 10, &mu);
    assert_canonical(60, &[Species::antisymmetric()], 14, &mu);
    assert_canonical(60, &[Species::symmetric()], 14, &mu);
}

#[test]
fn epsilons_are_contracted_alike_in_equivalent_terms() {
    idx!(i: 3);
    let eps =
        Species { tensor: Tensor::new(epsilon, Symmetry::none()), ..Species::antisymmetric() };
    assert_canonical(100, &[eps, Species::plain(Symbol::named("M"), 2)], 6, &i);
}

/// The square of the scalar, that of Ricci's tensor, and two full contractions that only the cyclic
/// identity relates.
#[test]
fn two_riemann_tensors_have_four_scalars() {
    varidx!(mu: 4);
    let found = std::cell::RefCell::new(std::collections::BTreeSet::new());
    for_all(300, dice(), |mut dice| {
        let product = Product::random(&mut dice, &[Species::riemann()], 2, &mu, 0);
        let scalar = product.to_ex().simplify_indexed().unwrap();
        found.borrow_mut().extend((!scalar.is_zero()).then(|| Ord::min(scalar.clone(), -scalar)));
    });
    assert_eq!(found.borrow().len(), 4, "{found:?}");
}

fn numbered(count: usize) -> Vec<Index> {
    (0..count).map(|n| Index::new(Symbol::named(&format!("k{n}")), 50).unwrap()).collect()
}

#[test]
#[rustfmt::skip::macros(expr)]
fn huge_symmetry_groups_are_not_searched() {
    let k = numbered(40);
    let tensor =
        |name, symmetry| Tensor::new(Symbol::named(name), symmetry).with_indices(&k).unwrap();
    let (s, a) = (tensor("S", Symmetry::symmetric()), tensor("A", Symmetry::antisymmetric()));
    assert_simplifies(expr!(s*a), expr!(0));
    for square in [expr!(s^2), expr!(a^2)] {
        assert_eq!(square.simplify_indexed().unwrap().dummy_indices().unwrap().len(), 40);
    }
}

#[test]
fn the_trace_of_an_odd_power_of_an_antisymmetric_matrix_vanishes() {
    let f = Tensor::new(Symbol::named("F"), Symmetry::antisymmetric());
    for length in [3, 4, 60, 61] {
        let k = numbered(length);
        let ring: Ex = (0..length).map(|n| expr!(f[k[n], k[(n + 1) % length]])).product();
        assert_eq!(ring.simplify_indexed().unwrap().is_zero(), length % 2 == 1);
    }
}

#[test]
fn a_long_ring_of_deltas_is_the_dimension() {
    let k = numbered(500);
    let links = (0..500).map(|n| expr!(delta[k[n], k[(n + 1) % 500]]));
    assert_simplifies(links.product(), expr!(50));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_long_sum_combines_across_names() {
    sym!(x);
    let k = numbered(7);
    let vector = |n: usize| Symbol::named(&format!("p{n}"));
    let term = |n: usize, i: &Index| {
        let (p, q) = (vector(n % 50), vector(50 + n / 50));
        expr!(x^n*p[i]*q[i])
    };
    let sum: Ex = (0..2000).map(|n| term(n, &k[n % 7]) - term(n, &k[n % 5])).sum();
    assert_simplifies(sum, expr!(0));
}
